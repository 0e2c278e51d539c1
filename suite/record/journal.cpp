#include "suite/record/journal.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "harness/system/errors.h"
#include "suite/record/result_json.h"

namespace alphacts {
namespace {

std::string header_line(const RunRecord& run) {
  return to_line({{"version", tool_version()},
                  {"target", run.target},
                  {"selection", {run.digest, run.shard.index, run.shard.count}},
                  {"grading", run.strict ? "strict" : "lenient"}});
}

}  // namespace

Journal::Journal(const Path& folder) : path_(folder / kJournalFile) {
  make_folder(folder);
  file_ = Descriptor(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  require_written(static_cast<bool>(file_));
  if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw OutputError(folder.string() + ": another run is writing to this folder");
  }
}

bool Journal::resume(const RunRecord& run, const std::function<void(Result)>& on_result) {
  Inbox inbox;
  std::optional<std::string> line = inbox.receive_line(file_);
  if (!line) return false;
  // Unlike Json, nlohmann::json does not keep the order of keys, so the comparison below ignores it.
  const auto header = nlohmann::json::parse(*line, nullptr, /*allow_exceptions=*/false);
  const auto wanted = nlohmann::json::parse(header_line(run));
  for (const char* part : {"version", "target", "selection", "grading"}) {
    if (header.contains(part) && header[part] == wanted[part]) continue;
    throw InputError(
        fmt::format("{}: cannot resume: the journal is from another {}; leave out --resume to start afresh",
                    path_.string(), part));
  }

  // A kill or a power cut can leave a broken line. It is dropped with all that follows, and those cases run
  // again.
  size_t sound_bytes = line->size() + 1;
  try {
    for (; (line = inbox.receive_line(file_)); sound_bytes += line->size() + 1)
      on_result(from_journal_entry(Json::parse(*line)));
  } catch (const std::exception&) {
    line.reset();
  }
  cut_to(sound_bytes);
  return true;
}

void Journal::begin(const RunRecord& run) {
  cut_to(0);
  write(header_line(run) + "\n");
}

void Journal::append(const Result& result) { write(to_line(journal_entry(result)) + "\n"); }

void Journal::write(const std::string& line) { require_written(file_.write_all(line)); }

void Journal::cut_to(size_t bytes) {
  require_written(ftruncate(file_.get(), static_cast<off_t>(bytes)) == 0);
}

void Journal::require_written(bool success) const {
  if (!success) throw OutputError(fmt::format("{}: cannot write: {}", path_.string(), errno_text()));
}

}  // namespace alphacts
