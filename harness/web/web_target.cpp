#include "harness/web/web_target.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "harness/target/features.h"
#include "harness/target/software_fallback.h"
#include "harness/web/batching.h"
#include "harness/web/capture/page_capture.h"
#include "harness/web/context_sharing.h"
#include "harness/web/error_location.h"
#include "harness/web/wire/malformed_reply.h"
#include "harness/web/wire/runner_result.h"
#include "harness/web/wire/wire.h"

namespace alphacts {
namespace {

constexpr int kLargestViewport = 1 << 16;

Size size_from(const Json& pair) { return {pair.at(0), pair.at(1)}; }

// `context` is the variable of the case's own context. Sources may have contexts too.
std::vector<Statement> statements_from(const Json& recorded, const std::string& context) {
  std::vector<Statement> statements;
  for (const Json& one : recorded) {
    Statement& statement = statements.emplace_back(Statement{one.at("code")});
    const std::string callee = one.at("callee");
    if (!callee.starts_with(context + ".") && !callee.starts_with("extension")) continue;
    statement.function = replace_all(callee.substr(callee.find('.') + 1), "OES", "");
    for (const Json& argument : one.at("given"))
      statement.arguments.push_back(plain_argument(argument, context + "."));
  }
  return statements;
}

// When the runner calls getError.
enum class ErrorCalls : uint8_t { WhereAsked, AfterEachStep };

class WebTarget final : public Target {
 public:
  WebTarget(const std::string& name, const StartHost& start, const WebOptions& options, const Path& scratch) {
    const std::string& file = options.preload_script;
    const std::string preload = file.empty() ? "" : decode_text(read_file(file, kMaxFileBytes), file);
    host_ = start(options, scratch);
    describe(name);
    if (options.gl == BrowserGl::System) {
      refuse_software_fallback(
          info_.renderer, gpu_device_files(),
          "to test the software renderer, leave out --browser-gl or set LIBGL_ALWAYS_SOFTWARE=1");
    }
    // Flags can change what a browser draws, so runs with other flags must not be resumed or merged as one.
    if (!options.browser_arguments.empty())
      info_.details["browser arguments"] = join(options.browser_arguments, " ");
    set_up_capture(options, scratch);
    if (!file.empty()) run_preload_script(file, preload);
    if (const std::string obstacle = host_->call("obstacle", nullptr); !obstacle.empty())
      throw SetupError(obstacle);
    // A preload script may add or remove features.
    probe_features();
  }

  TargetInfo info() const override { return info_; }
  ErrorSource error_source(const Case&) const override { return ErrorSource::WebGl; }

  std::vector<Observation> run(std::span<const Case> cases) override {
    std::vector<Observation> observations(cases.size());
    // Each case runs as far as it can, so that a skip hides no failure.
    std::vector<Case> shortened(cases.begin(), cases.end());
    std::vector<size_t> runnable;
    for (size_t i = 0; i < cases.size(); ++i) {
      const std::optional<Stop>& stop = observations[i].stop = planned_stop(cases[i]);
      if (stop) shortened[i] = first_steps(cases[i], stop->step);
      if (!stop || stop->step > 0) runnable.push_back(i);
    }
    run_batches(shortened, runnable, ErrorCalls::WhereAsked, observations);

    std::erase_if(runnable, [&](size_t i) { return !has_unlocated_errors(observations[i]); });
    std::vector<Observation> stepwise(cases.size());
    run_batches(shortened, runnable, ErrorCalls::AfterEachStep, stepwise);
    for (const size_t i : runnable) locate_errors(observations[i], stepwise[i]);
    return observations;
  }

  void record(const Case& test, const std::function<void(const Recording&)>& report) override {
    const Json recorded = host_->call("record", to_runner_json(test));
    const std::string context = recorded.at("context");
    Recording recording{.kind = host_->reproducer_kind(),
                        .declarations = recorded.at("helpers"),
                        .setup = {statements_from(recorded.at("setup"), context), {}},
                        .context = context,
                        .launch = recorded.at("launch"),
                        .environment = host_->environment()};
    for (const Json& step : recorded.at("steps"))
      recording.steps.push_back({statements_from(step.at("statements"), context), step.at("observed")});
    report(recording);
  }

  Replay replay(const Path& file, double seconds) override {
    if (const auto command = host_->script_command(file)) return {run_to_end(*command, seconds), {}};
    const Rect frame = area();
    const Json shown = host_->call("replay", {{"html", read_file(file, kMaxFileBytes)},
                                              {"at", {frame.x, frame.y}},
                                              {"size", {frame.width, frame.height}}});
    Replay replay{{shown.value("shows", false) ? 1 : 0, shown.at("output")}, {}};
    const Json& box = shown.at("canvas");
    const Rect canvas{{box.at(0), box.at(1)}, {box.at(2), box.at(3)}};
    if (capture_ && fits_in(canvas, frame.size())) {
      host_->call("showFrameColor", capture_->next_frame_color());
      capture_->take();
      replay.page = capture_->crop({{frame.x + canvas.x, frame.y + canvas.y}, canvas.size()});
    }
    return replay;
  }

 private:
  void describe(std::string_view name) {
    const Json seen = host_->call("describe", nullptr);
    viewport_ = size_from(seen.at("viewport"));
    if (viewport_.width < 0 || viewport_.height < 0 || viewport_.width > kLargestViewport ||
        viewport_.height > kLargestViewport)
      throw MalformedReply("the window's size is out of range");
    info_ = {std::string(name),
             seen.at("renderer"),
             seen.at("vendor"),
             host_->product(),
             host_->operating_system(),
             {{"webgl", seen.at("version")}, {"capture", std::string(name_of(host_->capture_method()))}},
             seen.at("extensions")};
    if (const std::string hidden = host_->hidden_renderer(); !hidden.empty())
      info_.renderer += " (" + hidden + ")";
    if (!host_->compositing().empty()) info_.details["compositing"] = host_->compositing();
  }

  void set_up_capture(const WebOptions& options, const Path& scratch) {
    const Capture method = host_->capture_method();
    if (!options.capture_command.empty()) {
      info_.details["capture"] = "command";
      const auto take = [=] {
        options.pause_timeout(true);
        ScreenPicture picture = picture_from_command(options.capture_command, scratch);
        options.pause_timeout(false);
        return picture;
      };
      capture_.emplace(*host_, viewport_, PictureSource{take, true});
      return;
    }
    if (host_->ends_frames_uncaptured()) host_->call("openStage", nullptr);
    if (method == Capture::None) return;
    capture_.emplace(*host_, viewport_,
                     PictureSource{[this] { return host_->capture(); }, method == Capture::Screen});
    if (method == Capture::Screenshot && to_lower(info_.version).starts_with("firefox")) {
      info_.details["warning"] =
          "Firefox redraws the page in software for a screenshot, so the page checks say "
          "nothing of its compositor; capture the screen to test that";
    }
  }

  void run_preload_script(const std::string& file, const std::string& script) {
    info_.details["preload script"] =
        fmt::format("{} ({:016x})", Path(file).filename().string(), stable_hash(script));
    try {
      host_->call("preload", script);
    } catch (const PageLeft&) {
      throw;
    } catch (const TargetLost& error) {
      throw InputError(fmt::format("{}: {}", file, error.what()));
    }
  }

  void probe_features() {
    const Json probed = host_->call("features", nullptr);
    probed.at("features").get_to(info_.features);
    info_.features.merge(host_->call("decoders", nullptr).get<std::set<std::string>>());
    info_.features.emplace(name_of(Feature::Browser));
    if (capture_) info_.features.emplace(name_of(Feature::Page));
    webgl2_error_ = probed.value("webgl2Error", "");
  }

  Rect area() const { return capture_ ? capture_->free_area() : Rect{{}, viewport_}; }

  std::optional<Stop> planned_stop(const Case& test) const {
    using enum SkipReason;
    if (test.context.version == 2 && !info_.features.contains(std::string(name_of(Feature::WebGl2)))) {
      if (webgl2_error_.empty())
        return Stop{0, Lack(Optional, Feature::WebGl2), "the implementation has no WebGL 2"};
      return Stop{
          0, {}, "asking for a WebGL 2 context throws instead of giving one or null: " + webgl2_error_};
    }
    if (test.native != NativeSetup{})
      return Stop{0, Lack(NotApplicable, Feature::Native), "this set-up of the canvas is for native targets"};
    const size_t frame_end = std::ranges::find_if(test.steps, ends_frame) - test.steps.begin();
    if (ends_frames(test) && !capture_ && !host_->ends_frames_uncaptured())
      return Stop{frame_end, Lack(HarnessLimit, Feature::Page), "there is no page to capture"};
    if (checks_page(test) && !capture_) {
      const size_t check = std::ranges::find_if(test.steps, is_page_check) - test.steps.begin();
      return Stop{check, Lack(HarnessLimit, Feature::Page),
                  "a page cannot capture itself; give --capture-command, or --capture none to do without"};
    }
    if (checks_page(test) && !fits_in({{}, largest_canvas(test)}, area().size())) {
      return Stop{frame_end, Lack(HarnessLimit, Feature::LargePage), "the canvas is larger than the window"};
    }
    return {};
  }

  void run_batches(std::span<const Case> cases, const std::vector<size_t>& indices, ErrorCalls calls,
                   std::vector<Observation>& observations) {
    for (const Batch& batch : plan_batches(cases, indices, area()))
      reading_replies([&] { run_batch(cases, batch, calls, observations); });
  }

  void run_batch(std::span<const Case> cases, const Batch& batch, ErrorCalls calls,
                 std::vector<Observation>& observations) {
    Json entries = Json::array();
    for (const auto& [index, at] : batch) {
      Json test = to_runner_json(cases[index]);
      test["sharesContext"] = can_share_context(cases[index]);
      entries.push_back({{"test", std::move(test)}, {"at", at ? Json{at->x, at->y} : Json()}});
    }
    Json reply =
        advance({{"cases", std::move(entries)}, {"locateErrors", calls == ErrorCalls::AfterEachStep}});
    for (; reply.contains("captures"); reply = advance(Json::object())) {
      if (!capture_) throw MalformedReply("it asks for a capture that no case needs");
      capture_->take();
      for (const Json& wanted : reply["captures"]) add_capture(cases, batch, wanted, observations);
    }
    for (size_t i = 0; i < batch.size(); ++i)
      add_runner_result(cases[batch[i].index], reply.at("results").at(i), observations[batch[i].index]);
  }

  void add_capture(std::span<const Case> cases, const Batch& batch, const Json& wanted,
                   std::vector<Observation>& observations) const {
    const size_t position = wanted.at("index");
    if (position >= batch.size() || !batch[position].at)
      throw MalformedReply("it asks for a canvas that is not shown");
    const auto& [index, at] = batch[position];
    const size_t step = step_in_reply(cases[index], wanted.at("step"));
    const Rect canvas{*at, size_from(wanted.at("size"))};
    if (!is_page_check(cases[index].steps[step]) || canvas.width < 1 || canvas.height < 1 ||
        !fits_in({{}, canvas.size()}, largest_canvas(cases[index])))
      throw MalformedReply("it asks for a capture that the case does not make");
    observations[index].checks[step] = capture_->crop(canvas);
    observations[index].surroundings[step] = capture_->crop(grown(canvas, kPageMargin));
  }

  // A request with "cases" starts a batch, and one without goes on with the current one.
  Json advance(Json request) {
    if (capture_) request["color"] = capture_->next_frame_color();
    return host_->call("advance", std::move(request));
  }

  std::unique_ptr<Host> host_;
  std::optional<PageCapture> capture_;
  Size viewport_;
  std::string webgl2_error_;
  TargetInfo info_;
};

}  // namespace

std::unique_ptr<Target> open_web_target(const std::string& name, const StartHost& start,
                                        const WebOptions& options, const Path& scratch) {
  // No case has run yet, so a page that comes back can simply start again.
  constexpr int kMostTries = 10;
  for (int tries = 1;; ++tries) {
    try {
      std::unique_ptr<Target> target;
      reading_replies([&] { target = std::make_unique<WebTarget>(name, start, options, scratch); });
      return target;
    } catch (const PageLeft&) {
      if (tries == kMostTries) throw;
    }
  }
}

}  // namespace alphacts
