#include <fmt/format.h>

#include "harness/case/pixels/css_color.h"
#include "harness/system/text.h"
#include "reference/model/interval/range_text.h"
#include "suite/triage/bundle/repro.h"

namespace alphacts {
namespace {

constexpr const char* kScriptPixelVerdict = R"(
const low = [{}], high = [{}];
const actual = [{}];
{}const wrong = actual.some((value, c) => !(value >= low[c] && value <= high[c]));
const expected = low.map((value, c) => (value === high[c] ? value : `${{value}}..${{high[c]}}`));
return report(wrong, `pixel ({}, {}): expected ${{expected.join(", ")}}; actual ${{actual.join(", ")}}`);
)";

constexpr const char* kScriptAlternatives =
    R"(// The pixel may be covered or not. Each row has the low and high of R, G, B and A.
const rows = [
  [{}]];
if (rows.some((row) => actual.every((value, c) => value >= row[2 * c] && value <= row[2 * c + 1])))
  return report(false, "the pixel is one of those that are legal");
)";

constexpr const char* kScriptErrorNames = R"(
const names = ["NO_ERROR", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION", "INVALID_FRAMEBUFFER_OPERATION",
  "OUT_OF_MEMORY", "CONTEXT_LOST_WEBGL"];
const nameOf = (code) => names.find((name) => {0}[name] === code) ?? code;)";

constexpr const char* kScriptErrorVerdict = R"(
const error = {0}.getError(), second = {0}.getError();
const actual = nameOf(error) + (second === {0}.NO_ERROR ? "" : ` and then ${{nameOf(second)}}`);
return report(actual !== "{1}", `expected {1}; actual ${{actual}}`);
)";

constexpr const char* kScriptRefusalVerdict = R"(
const missing = [{1}].filter((name) => !{0}.getExtension(name));
const error = {0}.getError(), samples = {0}.getParameter({0}.SAMPLES);
const complete = {0}.checkFramebufferStatus({0}.FRAMEBUFFER) === {0}.FRAMEBUFFER_COMPLETE;
return report(missing.length > 0 || error !== {0}.NO_ERROR || !complete || samples < {2},
  "expected: each extension, no error, and a complete framebuffer of {2} or more samples; " +
  `actual: missing [${{missing}}], ${{nameOf(error)}}, complete: ${{complete}}, ${{samples}} samples`);
)";

constexpr const char* kScriptExceptionVerdict = R"(try {{
{}}} catch (error) {{
  if (!(error instanceof DOMException)) throw error;
  return report(true, `expected no exception; actual ${{error}}`);
}}
return report(false, "no call has thrown an exception");
)";

constexpr const char* kScriptSurvivalVerdict = R"(
{0}.finish();
return report(Boolean({0}.isContextLost?.()), "expected: the calls return and the context survives");
)";

constexpr const char* kPage = R"(<!doctype html>
<meta charset="utf-8">
<title>WebGL reproducer</title>
<style>
  body {{ margin: 16px; font: 16px/24px sans-serif; background: white; color: black; }}
  section {{ display: flex; gap: 16px; align-items: start; }}
  figure {{ margin: 0; width: {column}px; }}
  #stage {{ width: fit-content; }}
  #stage canvas {{ width: {width}px; height: {height}px; image-rendering: pixelated; }}
</style>
<section>
  <figure><div id="stage"></div>The canvas</figure>
  <figure><div style="width: 64px; height: 64px; background: {swatch}"></div>{caption}</figure>
</section>
<p id="result">Running.</p>
<p id="renderer"></p>
<script>
const stage = document.getElementById("stage");

function report(wrong, text) {{
  const verdict = {{ true: "FAIL", false: "PASS" }}[wrong] ?? wrong;
  document.getElementById("result").textContent = `${{verdict}}: ${{text}}`;
  const probe = document.createElement("canvas").getContext("webgl");
  const name = probe?.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? probe?.RENDERER;
  document.getElementById("renderer").textContent = `${{probe?.getParameter(name)}}; ${{navigator.userAgent}}`;
  return wrong === true;
}}

{helpers}{functions}
const finished = main().catch((error) => report(true, error));
</script>
)";

constexpr const char* kMainOnPage = "async function main() {{\n{}}}\n";
constexpr const char* kMainWithWorker =
    "async function inWorker(given) {{\n{}}}\n\nasync function main() {{\n{}}}\n";

constexpr const char* kNodeScript = R"(// node repro.js [MODULE]
// Exits with 1 if the fault shows, 0 if it does not, and 2 if it cannot tell.
const loaded = require(require.resolve(process.argv[2] ?? "gl", {{ paths: [process.cwd()] }}));
const createContext = loaded.default ?? loaded;

function report(wrong, text) {{
  console.log(`${{{{ true: "FAIL", false: "PASS" }}[wrong] ?? wrong}}: ${{text}}`);
  const probe = createContext(1, 1);
  console.log(`${{probe.getParameter(probe.RENDERER)}}; ${{probe.getParameter(probe.VERSION)}}`);
  process.exitCode = {{ true: 1, false: 0 }}[wrong] ?? 2;
}}

{helpers}function main() {{
{main}}}

main();
)";

// A browser refuses to make a VideoFrame by throwing.
bool is_refused_by_exception(const FailingCase& failing) {
  const Step& step = failing.test.steps.at(failing.result.failure->step);
  const auto* check = std::get_if<Check>(&step);
  return std::holds_alternative<MakeSource>(step) || (check != nullptr && check->via == Via::VideoFrame);
}

ReproChecks checks_on(const std::string& context) {
  return {
      context + ".getError();\n",
      fmt::format(
          "if ({0}.getError() !== {0}.NO_ERROR) return report(\"SKIP\", \"a call has raised an error\");\n",
          context),
      fmt::format("if ({0}.checkFramebufferStatus({0}.FRAMEBUFFER) !== {0}.FRAMEBUFFER_COMPLETE)\n"
                  "  return report(\"SKIP\", \"the framebuffer is incomplete\");\n",
                  context)};
}

std::string main_code(const FailingCase& failing, const Recording& recording) {
  const Failure& failure = *failing.result.failure;
  ReproChecks checks = checks_on(recording.context);
  // A browser that fails to composite may raise an error of its own, which is then part of the verdict.
  if (fails_on_page(failing)) checks.require_no_error.clear();
  const ReproParts parts = repro_parts(failing, recording, checks);
  const std::string& steps = parts.body;
  const std::string error_names = fmt::format(kScriptErrorNames, recording.context);
  if (fails_on_page(failing)) {
    return steps + error_names +
           fmt::format(
               "\nreturn report(\"LOOK\", \"no script can see the page. Pixel {} should be {}, and "
               "was {}. getError gives \" + nameOf({}.getError()));\n",
               to_text(failure.pixel), alternatives_text(legal_alternatives(failing)),
               to_text(failure.actual), recording.context);
  }
  if (failure.kind == FailureKind::Bleeding) {
    return steps +
           "\nreturn report(\"LOOK\", \"no script can see the page. It should be white all around the "
           "canvas\");\n";
  }
  if (failure.kind == FailureKind::WrongError || failure.kind == FailureKind::Shader)
    return steps + error_names +
           fmt::format(kScriptErrorVerdict, recording.context, name_of(failure.legal_error));
  if (failure.kind == FailureKind::Refused && is_refused_by_exception(failing))
    return fmt::format(kScriptExceptionVerdict, indent_lines(steps));
  if (failure.kind == FailureKind::Refused) {
    std::vector<std::string> extensions;
    for (const Extension extension : failing.test.extensions)
      extensions.push_back(fmt::format("\"{}\"", name_of(extension)));
    return steps + error_names +
           fmt::format(kScriptRefusalVerdict, recording.context, join(extensions, ", "),
                       samples_needed(failing));
  }
  if (failure.kind == FailureKind::Stopped)
    return steps + fmt::format(kScriptSurvivalVerdict, recording.context);
  if (failure.kind == FailureKind::WrongSize) {
    return steps + fmt::format(
                       "\nconst pixels = {}.length / 4;\nreturn report(pixels !== {}, `expected {} pixels; "
                       "actual ${{pixels}}`);\n",
                       recording.steps.at(failure.step).observed, failure.size.area(), failure.size.area());
  }
  return steps + fmt::format(kScriptPixelVerdict, fmt::join(parts.low, ", "), fmt::join(parts.high, ", "),
                             fmt::join(parts.actual, ", "),
                             parts.alternatives.empty()
                                 ? ""
                                 : fmt::format(kScriptAlternatives, fmt::join(parts.alternatives, "],\n  [")),
                             failure.pixel.x, failure.pixel.y);
}

// What the wrong pixel should be, as a straight colour for the page's swatch.
Color right_color(const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  if (!failure.picture) return {};
  Color color{};
  for (int channel = 0; channel < 4; ++channel)
    color[channel] = failure.legal[channel].ideal / failure.picture->scale[channel];
  if (failure.picture->premultiplied && color[kAlpha] > 0) {
    for (int channel = 0; channel < kAlpha; ++channel) color[channel] /= color[kAlpha];
  }
  return color;
}

}  // namespace

int html_zoom(const PageStyle& page, Size canvas) {
  return page.has_fixed_size() ? 1 : std::max(64 / std::max(canvas.width, canvas.height), 1);
}

Reproducer html_reproducer(const FailingCase& failing, const Recording& recording) {
  const Failure& failure = *failing.result.failure;
  const Size size = fails_on_page(failing) ? failure.size : failing.test.size;
  const int zoom = html_zoom(failing.test.page, size);
  const std::string steps = indent_lines(main_code(failing, recording));
  const std::string functions = recording.launch.empty()
                                    ? fmt::format(kMainOnPage, steps)
                                    : fmt::format(kMainWithWorker, steps, indent_lines(recording.launch));
  return {
      "repro.html",
      fmt::format(kPage, fmt::arg("column", std::max(size.width * zoom, 200)),
                  fmt::arg("width", size.width * zoom), fmt::arg("height", size.height * zoom),
                  fmt::arg("swatch", to_css(right_color(failing))),
                  fmt::arg("caption", failure.picture ? "The right colour at " + to_text(failure.pixel) : ""),
                  fmt::arg("helpers", recording.declarations), fmt::arg("functions", functions)),
      "Open repro.html in the browser."};
}

Reproducer node_reproducer(const FailingCase& failing, const Recording& recording) {
  return {"repro.js",
          fmt::format(kNodeScript, fmt::arg("helpers", recording.declarations),
                      fmt::arg("main", indent_lines(main_code(failing, recording)))),
          "node repro.js"};
}

}  // namespace alphacts
