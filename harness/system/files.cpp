#include "harness/system/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>

#include "harness/system/errors.h"
#include "harness/system/process.h"

namespace alphacts {

namespace {

constexpr std::string_view kTemporaryPrefix = "alphacts-";
constexpr const char* kTemporaryMark = ".alphacts-temporary";

Descriptor open_folder(const Path& folder) {
  return Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
}

void remove_abandoned_folders(const Path& base) {
  std::error_code ignored;
  for (std::filesystem::directory_iterator entry(base, ignored), end; entry != end;
       entry.increment(ignored)) {
    if (!entry->path().filename().native().starts_with(kTemporaryPrefix)) continue;
    const Descriptor folder = open_folder(entry->path());
    struct stat status {};
    if (folder && fstat(folder.get(), &status) == 0 && status.st_uid == geteuid() &&
        std::filesystem::exists(entry->path() / kTemporaryMark, ignored) &&
        flock(folder.get(), LOCK_EX | LOCK_NB) == 0)
      std::filesystem::remove_all(entry->path(), ignored);
  }
}

}  // namespace

std::string read_file(const Path& path, size_t limit) {
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot read: {}", path.string(), errno_text()));
  };
  // Opening without blocking keeps a FIFO that nobody writes from hanging the command.
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!file || fcntl(file.get(), F_SETFL, 0) != 0) throw unreadable();
  std::string bytes;
  char chunk[65536];
  for (ssize_t count = 0; (count = read(file.get(), chunk, sizeof chunk)) != 0;) {
    if (count < 0) throw unreadable();
    if (bytes.size() + count > limit) {
      throw InputError(fmt::format("{}: larger than the limit of {} MiB", path.string(), limit / kMebibyte));
    }
    bytes.append(chunk, count);
  }
  return bytes;
}

AtomicFile::AtomicFile(const Path& path) : path_(path) {
  std::error_code ignored;
  if (std::filesystem::is_symlink(path, ignored) && std::filesystem::is_regular_file(path, ignored)) {
    path_ = std::filesystem::canonical(path);
  }
  temporary_path_ = path_.parent_path() / ("." + path_.filename().string() + ".part");
  file_ =
      Descriptor(open(temporary_path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666));
  if (!file_) fail();
  struct stat old {};
  if (stat(path_.c_str(), &old) == 0 && S_ISREG(old.st_mode)) fchmod(file_.get(), old.st_mode & 0777);
}

AtomicFile::~AtomicFile() { unlink(temporary_path_.c_str()); }

void AtomicFile::write(std::string_view bytes) {
  pending_ += bytes;
  if (pending_.size() >= kMebibyte) flush();
}

void AtomicFile::finish() {
  flush();
  if (file_ && fsync(file_.get()) != 0) fail();
  file_ = {};
}

void AtomicFile::commit() {
  finish();
  if (rename(temporary_path_.c_str(), path_.c_str()) != 0) fail();
}

void AtomicFile::flush() {
  if (!file_.write_all(pending_)) fail();
  pending_.clear();
}

void AtomicFile::fail() const {
  throw OutputError(fmt::format("{}: cannot write: {}", path_.string(), errno_text()));
}

void write_file(const Path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

Path real_path(const Path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

bool is_inside(const Path& path, const Path& folder) {
  const Path relative = real_path(path).lexically_relative(real_path(folder));
  return !relative.empty() && *relative.begin() != "..";
}

bool is_same_file(const Path& a, const Path& b) {
  std::error_code ignored;
  return std::filesystem::equivalent(a, b, ignored);
}

void make_folder(const Path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw OutputError(fmt::format("{}: cannot make the folder: {}", folder.string(), error.message()));
}

TemporaryFolder::TemporaryFolder() {
  const std::string chosen = environment_variable("TMPDIR");
  const Path base = std::filesystem::absolute(chosen.empty() ? "/tmp" : chosen);
  remove_abandoned_folders(base);
  std::string name = base / fmt::format("{}XXXXXX", kTemporaryPrefix);
  if (mkdtemp(name.data()) == nullptr) {
    throw SetupError(fmt::format("cannot make a temporary folder {}: {}", name, errno_text()));
  }
  path_ = name;
  // The mark comes after the lock, so a marked folder that nobody has locked is abandoned.
  lock_ = open_folder(path_);
  if (flock(lock_.get(), LOCK_SH) == 0) std::ofstream(path_ / kTemporaryMark).close();
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace alphacts
