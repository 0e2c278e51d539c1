// Reading and writing whole files, with errors that name the file.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "harness/system/descriptor.h"

namespace alphacts {

using Path = std::filesystem::path;

constexpr size_t kMebibyte = size_t{1} << 20;

// Throws InputError if the file cannot be read or holds more than `limit` bytes.
std::string read_file(const Path& path, size_t limit);

// Readers see the old file or the new one, never a part. The methods throw OutputError.
class AtomicFile {
 public:
  explicit AtomicFile(const Path& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  // Leaves the old file in place unless commit() succeeded.
  ~AtomicFile();

  void write(std::string_view bytes);
  // Gets everything onto the disk, so that commit() has only a rename left that could fail.
  void finish();
  void commit();

 private:
  void flush();
  [[noreturn]] void fail() const;

  Path path_;
  Path temporary_path_;
  Descriptor file_;
  std::string pending_;
};

void write_file(const Path& path, std::string_view bytes);

// Absolute, and without links or "..". The file need not exist.
Path real_path(const Path& path);

// Whether `path` is `folder` or lies under it, once all links are followed.
bool is_inside(const Path& path, const Path& folder);

// False if either does not exist.
bool is_same_file(const Path& a, const Path& b);

// Throws OutputError.
void make_folder(const Path& folder);

// A new folder under TMPDIR, which is removed with everything in it. If its process is killed first, the next
// TemporaryFolder of that user removes it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const Path& path() const { return path_; }

 private:
  Path path_;
  Descriptor lock_;
};

}  // namespace alphacts
