#include "suite/record/run_record.h"

#include <fmt/core.h>

#include <future>
#include <nlohmann/json.hpp>

#include "harness/system/errors.h"
#include "harness/system/unicode.h"
#include "suite/record/result_json.h"

namespace alphacts {
namespace {

constexpr size_t kMaxResultsBytes = 1024 * kMebibyte;
constexpr int kMaxResultsDepth = 16;
// These are worked out anew whenever they are needed, because they may not hold once shards are merged.
std::vector<std::string> problems_of_results(const RunRecord& run) {
  std::vector<std::string> problems;
  if (std::ranges::all_of(run.results,
                          [](const Result& result) { return result.observed == Status::Skip; })) {
    problems.emplace_back("every case was skipped, so nothing was tested");
  } else if (std::ranges::none_of(run.results, was_judged)) {
    problems.emplace_back(kNothingWasJudged);
  }
  const size_t flakes = std::ranges::count_if(run.results, is_flake);
  if (run.max_flakes && flakes > *run.max_flakes) {
    problems.push_back(fmt::format("{} {} more than --max-flakes {}", flakes,
                                   flakes == 1 ? "flake is" : "flakes are", *run.max_flakes));
  }
  return problems;
}

// Results are converted as they are parsed, so that the whole file is never held as a tree.
Json parse_taking_results(const std::string& text, const std::string& file, std::vector<Result>& results) {
  bool in_results = false;
  return Json::parse(text, [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > kMaxResultsDepth) throw InputError(file + ": nested too deeply to be a results file");
    if (depth == 1 && event == Json::parse_event_t::key) in_results = value == "results";
    if (depth != 2 || event != Json::parse_event_t::object_end || !in_results) return true;
    results.push_back(value);
    return false;
  });
}

// The version is looked at first, because the rest of a newer file need not make sense.
void require_known_format(const std::string& text, const std::string& file) {
  const Json top = Json::parse(text, [](int depth, Json::parse_event_t, const Json&) { return depth <= 1; });
  const int format = top.at("format");
  if (format > kResultsFormat) {
    throw InputError(fmt::format("{}: format {} is newer than this alphacts, which reads up to {}", file,
                                 format, kResultsFormat));
  }
}

// Shards may come from different machines, but not from differently set-up targets.
bool is_same_run(const RunRecord& a, const RunRecord& b) {
  const auto detail = [](const RunRecord& run, const char* key) {
    return run.target.details.contains(key) ? run.target.details.at(key) : "";
  };
  for (const char* key :
       {"api", "surface", "egl library", "preload script", "capture", "browser arguments"}) {
    if (detail(a, key) != detail(b, key)) return false;
  }
  return a.strict == b.strict && a.shard.count == b.shard.count && a.digest == b.digest &&
         a.target.name == b.target.name && a.target.renderer == b.target.renderer &&
         a.target.version == b.target.version;
}

template <class Items>
void append_new(Items& to, const Items& from) {
  for (const auto& item : from) {
    if (std::ranges::find(to, item) == to.end()) to.push_back(item);
  }
}

RunRecord merged(std::span<RunRecord> shards) {
  RunRecord whole{shards[0].target, shards[0].digest, shards[0].selected};
  whole.tier = shards[0].tier;
  whole.strict = shards[0].strict;
  const int count = shards[0].shard.count;
  std::set<int> seen;
  for (RunRecord& shard : shards) {
    if (!seen.insert(shard.shard.index).second) {
      whole.problems.push_back(fmt::format("shard {}/{} is given more than once", shard.shard.index, count));
      continue;
    }
    std::ranges::move(shard.results, std::back_inserter(whole.results));
    append_new(whole.problems, shard.problems);
    append_new(whole.notes, shard.notes);
    if (shard.max_flakes) whole.max_flakes = std::min(*shard.max_flakes, whole.max_flakes.value_or(SIZE_MAX));
    whole.seconds += shard.seconds;
    add_to(whole.timing, shard.timing);
  }
  for (int index = 1; index <= count; ++index) {
    if (!seen.contains(index))
      whole.problems.push_back(
          fmt::format("shard {}/{} is missing, or ran another selection or target", index, count));
  }
  if (whole.problems.empty() && whole.results.size() < whole.selected) {
    whole.problems.push_back(
        fmt::format("the shards have results for only {} of {} cases", whole.results.size(), whole.selected));
  }
  std::ranges::sort(whole.results, {}, &Result::name);
  return whole;
}

}  // namespace

std::vector<std::string> RunRecord::all_problems() const {
  std::vector<std::string> all = problems;
  append_new(all, problems_of_results(*this));
  return all;
}

bool RunRecord::is_green() const {
  return all_problems().empty() && std::ranges::none_of(results, is_red, &Result::status);
}

ResultLines result_lines(const RunRecord& run) {
  ResultLines lines(run.results.size());
  const auto convert = [&](size_t from, size_t to) {
    for (size_t i = from; i < to; ++i) lines[i] = to_line(run.results[i]);
  };
  const size_t half = lines.size() / 2;
  std::future<void> first_half = std::async(std::launch::async | std::launch::deferred, convert, 0, half);
  convert(half, lines.size());
  first_half.get();
  return lines;
}

void write_record_members(const RunRecord& run, const ResultLines& results, JsonStream& out) {
  const Timing& timing = run.timing;
  out.key("target").value(run.target);
  out.key("selection")
      .value({{"digest", run.digest},
              {"cases", run.selected},
              {"tier", name_of(run.tier)},
              {"shard", {run.shard.index, run.shard.count}}});
  out.key("strict").value(run.strict);
  if (run.max_flakes) out.key("maxFlakes").value(*run.max_flakes);
  out.key("green").value(run.is_green());
  out.key("problems").value(run.all_problems());
  out.key("notes").value(run.notes);
  out.key("seconds").value(run.seconds);
  out.key("workerSeconds")
      .value({{"loading", timing.loading},
              {"reference", timing.reference},
              {"target", timing.target},
              {"judging", timing.judging}});
  out.key("results").begin_list();
  for (const std::string& line : results) out.line(line);
  out.end();
}

void write_results_json(const RunRecord& run, const ResultLines& results, const Sink& sink) {
  JsonStream out(sink);
  out.begin_object();
  out.key("format").value(kResultsFormat);
  out.key("tool").value(tool_version());
  write_record_members(run, results, out);
  out.end();
  sink("\n");
}

Path results_json_at(const Path& file_or_folder) {
  std::error_code ignored;
  return std::filesystem::is_directory(file_or_folder, ignored) ? file_or_folder / kResultsJsonFile
                                                                : file_or_folder;
}

RunRecord read_results_json(const Path& file_or_folder) {
  const std::string file = results_json_at(file_or_folder);
  const std::string text = decode_text(read_file(file, kMaxResultsBytes), file);
  try {
    require_known_format(text, file);
    RunRecord run;
    const Json top = parse_taking_results(text, file, run.results);
    const Json& selection = top.at("selection");
    const Json& timing = top.at("workerSeconds");
    run = {top.at("target"),
           selection.at("digest"),
           selection.at("cases"),
           {selection.at("shard").at(0), selection.at("shard").at(1)},
           std::move(run.results),
           top.at("problems"),
           top.at("notes"),
           top.at("seconds"),
           {timing.at("loading"), timing.at("reference"), timing.at("target"), timing.at("judging")}};
    run.tier = enum_from<Tier>(selection.at("tier").get<std::string>());
    run.strict = top.value("strict", false);
    if (top.contains("maxFlakes")) run.max_flakes = top["maxFlakes"].get<size_t>();
    for (const std::string& problem : problems_of_results(run)) std::erase(run.problems, problem);
    if (run.shard.index < 1 || run.shard.index > run.shard.count || run.shard.count > kMaxShards)
      throw InputError(file + ": the shard is out of range");
    return run;
  } catch (const std::invalid_argument& error) {
    throw InputError(fmt::format("{}: not a results file of alphacts: {}", file, error.what()));
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(
        fmt::format("{}: not a results file of alphacts: {}", file, cause.substr(cause.find("] ") + 2)));
  }
}

std::vector<RunRecord> merge_shards(std::vector<RunRecord> records) {
  std::vector<RunRecord> runs;
  for (auto next = records.begin(); next != records.end();) {
    if (next->shard.count == 1) {
      runs.push_back(std::move(*next++));
      continue;
    }
    const auto others = std::stable_partition(
        next + 1, records.end(), [&](const RunRecord& other) { return is_same_run(*next, other); });
    runs.push_back(merged({next, others}));
    next = others;
  }
  return runs;
}

std::string tool_version() { return "alphacts " ALPHACTS_VERSION; }

void add_to(Timing& total, const Timing& part) {
  total = {total.loading + part.loading, total.reference + part.reference, total.target + part.target,
           total.judging + part.judging};
}

}  // namespace alphacts
