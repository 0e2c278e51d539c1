// The only file that includes CLI11, which is slow to compile.
#include "suite/cli/command_line.h"

#include <CLI/CLI.hpp>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/cli/commands.h"
#include "suite/cli/deqp_arguments.h"
#include "suite/cli/help_texts.h"
#include "suite/cli/known_targets.h"
#include "suite/cli/option_checks.h"
#include "suite/triage/diagnose/diagnose.h"

namespace alphacts {
namespace {

using CLI::App;

template <class Enum, class Target>
CLI::Option* add_choice(App& app, const std::string& name, Target& target, const std::string& help) {
  std::vector<std::string> words;
  for (const auto& entry : all_named<Enum>()) words.emplace_back(entry.name);
  const auto assign = [&target](const std::string& word) {
    target = std::ranges::find(all_named<Enum>(), word, &Named<Enum>::name)->value;
  };
  return app.add_option_function<std::string>(name, assign, help)
      ->check(CLI::IsMember(words))
      ->option_text(join(words, "|"));
}

template <class Number, class Target>
CLI::Option* add_number(App& app, const std::string& name, Target& target, double least,
                        const std::string& help) {
  const auto assign = [&target, name, least](const std::string& text) {
    target = static_cast<Number>(parse_number(name, text, least, std::is_integral_v<Number>));
  };
  return app.add_option_function<std::string>(name, assign, help)
      ->option_text(std::is_integral_v<Number> ? "N" : "SECONDS");
}

// An unset variable in a CI script gives an empty value, which must not pass for "not given".
std::string refusal_of_empty(const std::string& value) { return value.empty() ? "the value is empty" : ""; }

CLI::Option* add_text(App& app, const std::string& name, std::string& target, const char* what,
                      const std::string& help) {
  return app.add_option(name, target, help)->check(refusal_of_empty)->option_text(what);
}

CLI::Option* add_repeatable(App& app, const std::string& name, std::vector<std::string>& target,
                            const char* what, const std::string& help) {
  return app.add_option(name, target, help + "; repeatable")
      ->check(refusal_of_empty)
      ->option_text(what)
      ->allow_extra_args(false);
}

CLI::Option* add_positionals(App& app, const std::string& name, std::vector<std::string>& target,
                             const char* what, const std::string& help) {
  return app.add_option(name, target, help)->check(refusal_of_empty)->option_text(what);
}

void add_case_paths(App& app, std::vector<std::string>& paths) {
  add_positionals(app, "paths", paths, "FILE|DIR...",
                  "Case files or folders; the shipped cases if there are none");
}

void add_allowed_folders(App& app, std::vector<std::string>& folders) {
  add_repeatable(app, "--allow-files", folders, "DIR", "Let cases bring files from there into the output");
}

// CLI11 wants the arguments in reverse. After "--name=", it would take the next argument for the value.
std::vector<std::string> in_parsing_order(std::vector<std::string> arguments) {
  for (const std::string& argument : arguments) {
    if (argument.starts_with("--") && argument.find('=') == argument.size() - 1)
      throw InputError(argument.substr(0, argument.size() - 1) + ": " + refusal_of_empty(""));
  }
  std::ranges::reverse(arguments);
  return arguments;
}

void add_selection(App& app, SelectionOptions& options) {
  add_case_paths(app, options.paths);
  app.option_defaults()->group("Selection");
  add_allowed_folders(app, options.allowed_folders);
  add_choice<Tier>(app, "--tier", options.tier, "Default: standard; any tier for files and exact names");
  add_repeatable(app, "--filter", options.filters, "GLOB", "Only the cases whose names match");
  app.add_option_function<std::string>(
         "--shard", [&options](const std::string& text) { options.shard = parse_shard(text); },
         "Only part I, counted from 1, of N equal parts")
      ->option_text("I/N");
}

void add_target_settings(App& app, WorkerOptions& options) {
  options.explain = explanations_for;
  NativeOptions& native = options.target.options.native;
  WebOptions& web = options.target.options.web;
  add_number<double>(app, "--timeout", options.timeout, 0.001, "For one case; default 60");
  app.add_flag("--verbose", options.verbose, "Pass on what the driver or browser prints");
  app.option_defaults()->group("Native targets");
  add_choice<Api>(app, "--api", native.api, "Default: the first that works of gles3, gles2 and gl");
  add_choice<Platform>(app, "--platform", native.platform,
                       "Default: a GPU device, else the first that works");
  add_number<int>(app, "--device", native.device, 0, "The EGL device, as `alphacts targets` numbers them");
  add_choice<NativeSurface>(app, "--surface", native.surface, "What holds the canvas; default fbo");
  add_text(app, "--egl-library", native.egl_library, "PATH", "Load this EGL instead of the system's");
  app.add_flag_callback(
      "--no-batches", [&native] { native.batches = false; }, "On a GPU too, wait for each read");
  app.option_defaults()->group("Web targets");
  add_text(app, "--browser", web.browser, "PATH", "The browser, or Node; default: from PATH");
  add_text(app, "--driver", web.driver, "PATH", "chromedriver or WebKitWebDriver; default: from PATH");
  add_repeatable(app, "--browser-arg", web.browser_arguments, "ARG", "Passed on, as in --browser-arg=--flag");
  add_choice<BrowserGl>(app, "--browser-gl", web.gl, "What Chromium draws with; default swiftshader");
  add_choice<Capture>(app, "--capture", web.capture, "How the page is captured");
  add_text(app, "--capture-command", web.capture_command, "COMMAND",
           "A shell command that prints a PNG of the device's screen")
      ->excludes("--capture");
  add_text(app, "--preload-script", web.preload_script, "FILE",
           "JavaScript to run before any case makes a context");
  add_text(app, "--webdriver-url", web.webdriver_url, "URL", "The server of the webdriver target");
  add_text(app, "--capabilities", web.capabilities, "JSON|FILE", "The capabilities of the webdriver target");
  add_text(app, "--listen", web.listen, "ADDRESS",
           "Where the url target listens, as HOST or HOST:PORT; default 127.0.0.1");
  add_number<double>(app, "--wait", web.seconds_to_wait, 0.001,
                     "For a browser to open the url target's address; default 300");
  add_text(app, "--node-module", web.node_module, "MODULE",
           "What makes contexts for the node target; default gl");
}

void add_target(App& app, WorkerOptions& options) {
  app.option_defaults()->group("Target");
  TargetKind& kind = options.target.kind;
  kind = target_kind_named(kDefaultTarget);
  app.add_option_function<std::string>(
         "--target", [&kind](const std::string& name) { kind = target_kind_named(name); },
         join(target_names(), ", ") + "; default " + kDefaultTarget)
      ->option_text("NAME");
  app.add_flag_callback(
      "--strict", [&options] { options.grading = Grading::Strict; },
      "Fail what is outside the letter, where it would be a Warn");
  add_target_settings(app, options);
}

void add_gate(App& app, RunOptions& options) {
  app.option_defaults()->group("Gate");
  add_text(app, "--baseline", options.gate.baseline, "FILE", "Known results, as name,Status");
  add_repeatable(app, "--skips", options.gate.skips, "FILE", "Regular expressions of cases not to run");
  add_repeatable(app, "--flakes", options.gate.flakes, "FILE", "Regular expressions of cases that may fail");
  add_text(app, "--expect-renderer", options.gate.expect_renderer, "REGEX",
           "Refuse to run on any other renderer");
  add_repeatable(app, "--require", options.gate.features.required, "FEATURE",
                 "Be red without this extension, or a feature that a skip or `alphacts targets NAME` names");
  add_repeatable(app, "--allow-missing", options.gate.features.allowed_missing, "FEATURE",
                 "Accept the lack of a feature that is usual, such as webgl2 or jpeg");
  add_number<size_t>(app, "--max-flakes", options.max_flakes, 0,
                     "Accept N flakes that no flakes list names; default 0");
  add_number<size_t>(app, "--rerun-limit", options.rerun_limit, 0,
                     "Stop repeating red cases once N are confirmed");
}

class CommandLine {
 public:
  explicit CommandLine(const std::string& program) {
    run_.program = program;
    app_.set_version_flag("--version", tool_version());
    app_.require_subcommand(0, 1);
    app_.get_formatter()->column_width(34);
    app_.footer(std::string(help_footer("")));
    add_run();
    add_survey();
    add_case_commands();
    add_target_commands();
  }

  int run(std::vector<std::string> arguments) {
    try {
      app_.parse(in_parsing_order(std::move(arguments)));
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? kGreen : kBadInput;
    }
    if (app_.get_subcommands().empty()) throw InputError(app_.help());
    return actions_.at(app_.get_subcommands().front()->get_name())();
  }

 private:
  App& add_command(const std::string& name, const std::string& summary, std::function<int()> action) {
    actions_[name] = std::move(action);
    return *app_.add_subcommand(name, summary)->footer(std::string(help_footer(name)));
  }

  static void add_case_argument(App& app, CaseArgument& which) {
    add_text(app, "case", which.name_or_file, "NAME|FILE", "A shipped case's name, or a case file")
        ->required();
    add_repeatable(app, "--filter", which.filters, "GLOB", "Picks one case of a file with axes");
    add_allowed_folders(app, which.allowed_folders);
  }

  void add_survey() {
    App& survey =
        add_command("survey", "Run on each API of each GPU, and pack the results for sending", [this] {
          check_target_options(run_.worker.target);
          return survey_command(run_);
        });
    add_text(survey, "--output", run_.output, "DIR",
             "A new folder for the results, which are packed as DIR.tar.gz; default: named after the time");
    add_text(survey, "--egl-library", run_.worker.target.options.native.egl_library, "PATH",
             "Load this EGL instead of the system's");
    add_selection(survey, run_.selection);
  }

  void add_run() {
    App& run = add_command("run", "Run cases on a target and judge them", [this] {
      check_target_options(run_.worker.target);
      return run_command(run_);
    });
    CLI::Option* output =
        add_text(run, "--output", run_.output, "DIR", "Write the results and report.html here");
    run.add_flag("--resume", run_.resume, "Finish the run that was interrupted in --output")->needs(output);
    add_number<int>(run, "-j,--jobs", run_.jobs, 0,
                    "Worker processes; default: one for each core, but on a GPU 1 to 4");
    run.add_flag("--fail-fast", run_.fail_fast, "Stop at the first confirmed red case");
    add_number<double>(run, "--trace-time", run_.trace_seconds, 0,
                       "Group many red cases by experiment for this long; default 60");
    add_selection(run, run_.selection);
    add_gate(run, run_);
    run.add_flag("--update-baseline", run_.gate.update_baseline, "Rewrite the baseline to match this run")
        ->needs("--baseline");
    add_text(run, "--previous", run_.gate.previous, "FILE|DIR",
             "Fail cases that passed there and are now skipped or gone");
    add_target(run, run_.worker);

    App& report = add_command("report", "Merge shards, or set runs side by side",
                              [this] { return report_command(positionals_, run_.output); });
    add_positionals(report, "folders", positionals_, "DIR...", "Output folders of earlier runs")->required();
    add_text(report, "--output", run_.output, "DIR", "Write the report here")->required();
  }

  void add_case_commands() {
    add_selection(
        add_command("list", "Print the names of cases", [this] { return list_command(run_.selection); }),
        run_.selection);
    add_case_paths(add_command("validate", "Check case files without running them",
                               [this] { return validate_command(positionals_); }),
                   positionals_);

    App& coverage =
        add_command("coverage", "Count the combinations and orders that cases reach, and list the gaps",
                    [this] { return coverage_command(run_.selection, all_gaps_); });
    coverage.add_flag("--all-gaps", all_gaps_, "List every gap, not just the first few");
    add_selection(coverage, run_.selection);
    coverage.get_option("paths")->description("Case files or folders, and the output folder of a run");

    App& pages = add_command(
        "export", "Write pages that judge themselves, for other people's harnesses",
        [this] { return export_command(run_.selection, run_.gate.skips, export_format_, run_.output); });
    add_choice<ExportFormat>(pages, "--format", export_format_,
                             "For the Khronos WebGL harness, or for web-platform-tests")
        ->required();
    add_text(pages, "--output", run_.output, "DIR", "A new folder, or that of an earlier export")->required();
    add_selection(pages, run_.selection);
    add_repeatable(pages, "--skips", run_.gate.skips, "FILE", "Regular expressions of cases to leave out");

    App& explain = add_command("explain", "Show what a case leaves in the buffer and on the page",
                               [this] { return explain_command(explain_); });
    add_case_argument(explain, explain_.which);
    explain
        .add_option_function<std::string>(
            "--at", [this](const std::string& text) { explain_.at = parse_point(text); },
            "Follow one pixel, counted from the bottom left")
        ->option_text("X,Y");
    add_text(explain, "--output", explain_.output, "DIR", "Also write the pictures, as explain.html");

    App& rules = add_command("rules", "List the rules with their cases",
                             [this] { return rules_command(positionals_, with_cases_); });
    add_positionals(rules, "ids", positionals_, "GLOB...", "Only the rules that match");
    rules.add_flag("--cases", with_cases_, "Name every case, not just every file");
  }

  void add_target_commands() {
    App& targets = add_command("targets", "Show which targets start here, and why the rest do not",
                               [this] { return targets_command(run_.worker, positionals_); });
    targets.add_option("names", positionals_, "Only these, with the whole reason")
        ->option_text("NAME...")
        ->check(CLI::IsMember(target_names()));
    add_target_settings(targets, run_.worker);

    App& bug = add_command("bug", "Reduce a failure and write a report for the vendor", [this] {
      check_target_options(bug_.worker.target);
      return bug_command(bug_);
    });
    add_case_argument(bug, bug_.which);
    add_text(bug, "--output", bug_.output, "DIR", "Write the bundle here")->required();
    add_repeatable(bug, "--results", bug_.results, "DIR",
                   "Earlier results, to tell how other targets behave");
    add_repeatable(bug, "--compare", bug_.compare, "NAME|none",
                   "Try the reduced case there too; default: on every installed target");
    add_number<double>(bug, "--reduce-time", bug_.reduce_seconds, 0,
                       "Stop reducing after this long, and then varying too; default 120");
    add_target(bug, bug_.worker);

    App& fuzz = add_command("fuzz", "Run random legal steps and reduce what fails", [this] {
      check_target_options(fuzz_.worker.target);
      return fuzz_command(fuzz_);
    });
    add_number<uint64_t>(fuzz, "--seed", fuzz_.seed, 0, "Default 1");
    CLI::Option* seconds =
        add_number<double>(fuzz, "--seconds", fuzz_.seconds, 0.001, "How long to go on; default 60");
    add_number<uint64_t>(fuzz, "--count", fuzz_.count, 1, "Run exactly this many cases instead")
        ->excludes(seconds);
    add_number<int>(fuzz, "-j,--jobs", fuzz_.jobs, 0,
                    "Worker processes; default: one for each core, but one on a GPU");
    add_number<double>(fuzz, "--reduce-time", fuzz_.reduce_seconds, 0,
                       "Stop reducing a failure after this long; default 120");
    add_text(fuzz, "--output", fuzz_.output, "DIR", "For the reduced cases; default fuzz-findings");
    add_target(fuzz, fuzz_.worker);
  }

  App app_{"Tells whether a GL driver, a browser or a WebGL runtime treats alpha as WebGL requires.",
           "alphacts"};
  std::map<std::string, std::function<int()>> actions_;
  RunOptions run_;
  ExplainOptions explain_;
  BugOptions bug_;
  FuzzOptions fuzz_;
  std::vector<std::string> positionals_;
  ExportFormat export_format_ = ExportFormat::Khronos;
  bool with_cases_ = false;
  bool all_gaps_ = false;
};

}  // namespace

int run_command_line(std::vector<std::string> arguments) {
  tune_allocator();
  return with_exit_code([&] {
    const std::vector<std::string> deqp = take_deqp_arguments(arguments);
    if (!deqp.empty()) return deqp_command(deqp, parse_adapter_options(arguments));
    return CommandLine(arguments.front()).run({arguments.begin() + 1, arguments.end()});
  });
}

RunOptions parse_adapter_options(const std::vector<std::string>& arguments) {
  RunOptions options{.jobs = 1, .program = Path(arguments.front()).replace_filename("alphacts")};
  App app("These options of `alphacts run` can be given too.", Path(arguments.front()).filename());
  add_selection(app, options.selection);
  add_gate(app, options);
  add_target(app, options.worker);
  try {
    app.parse(in_parsing_order({arguments.begin() + 1, arguments.end()}));
  } catch (const CLI::ParseError& error) {
    std::exit(app.exit(error) == 0 ? kGreen : kBadInput);
  }
  check_target_options(options.worker.target);
  return options;
}

}  // namespace alphacts
