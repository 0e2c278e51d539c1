#include <fmt/format.h>
#include <re2/re2.h>

#include <cmath>
#include <set>

#include "harness/system/text.h"
#include "suite/triage/bundle/repro.h"

namespace alphacts {
namespace {

constexpr const char* kPixelVerdict = R"(
const float low[] = {{{}}}, high[] = {{{}}};
const float actual[] = {{{}}};
{}int wrong = 0;
printf("pixel ({}, {})\n");
for (int c = 0; c < 4; c++) {{
  int legal = actual[c] >= low[c] && actual[c] <= high[c];
  printf("%c: expected %g..%g, actual %g%s\n", "RGBA"[c], low[c], high[c], actual[c], legal ? "" : "  <- wrong");
  wrong |= !legal;
}}
return wrong;
)";

constexpr const char* kAlternatives =
    R"(/* The pixel may be covered or not. Each row has the low and high of R, G, B and A. */
const float rows[][8] = {{
  {{{}}}}};
for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {{
  int fits = 1;
  for (int c = 0; c < 4; c++) fits &= actual[c] >= rows[i][2 * c] && actual[c] <= rows[i][2 * c + 1];
  if (fits) return puts("the pixel is one of those that are legal"), 0;
}}
)";

constexpr const char* kErrorVerdict = R"(
const GLenum error = glGetError(), second = glGetError();
printf("expected GL_{0}; actual %s\n", error_name(error));
if (second != GL_NO_ERROR) printf("and then %s\n", error_name(second));
return error != GL_{0} || second != GL_NO_ERROR;
)";

constexpr const char* kRefusalVerdict = R"(
const GLenum error = glGetError(), status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
GLint samples = 0;
glGetIntegerv(GL_SAMPLES, &samples);
puts("expected: GL_NO_ERROR, and a complete framebuffer of {0} or more samples");
printf("actual: %s, %d samples\n", error_name(error), samples);
if (status != GL_FRAMEBUFFER_COMPLETE) printf("the framebuffer is incomplete, with status %#x\n", status);
return error != GL_NO_ERROR || status != GL_FRAMEBUFFER_COMPLETE || samples < {0};
)";

constexpr const char* kSurvivalVerdict = R"(
glFinish();
puts("expected: the calls return; actual: they returned");
return 0;
)";

constexpr const char* kSignalHandler = R"(#include <signal.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <execinfo.h>
#endif

static void stopped(int signal_number) {
  printf("expected: the calls return; actual: %s\n", signal_number == SIGALRM ? "a hang" : strsignal(signal_number));
#ifdef __GLIBC__
  void *frames[32];
  backtrace_symbols_fd(frames, backtrace(frames, 32), STDOUT_FILENO);
#endif
  _exit(1);
}

)";

constexpr const char* kMessagePrinter =
    R"(static void print_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                          const GLchar *message, const void *user) {
  (void)source, (void)id, (void)user;
  if (severity != GL_DEBUG_SEVERITY_NOTIFICATION && type != GL_DEBUG_TYPE_PERFORMANCE)
    printf("KHR_debug: %.*s\n", (int)length, message);
}

)";

constexpr const char* kErrorNamer = R"(static const char *error_name(GLenum error) {
  switch (error) {
    case GL_NO_ERROR: return "GL_NO_ERROR";
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    case GL_OUT_OF_MEMORY: return "GL_OUT_OF_MEMORY";
    default: return "an error that WebGL does not have";
  }
}

)";

// {0} is the suffix that KHR_debug's function has in this API.
constexpr const char* kIntroduction =
    R"(printf("%s; %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
if (strstr((const char *)glGetString(GL_EXTENSIONS), "GL_KHR_debug")) {{
  glDebugMessageCallback{0}(print_message, NULL);
  glEnable(GL_DEBUG_OUTPUT);
}}
)";

constexpr const char* kSignalSetup = R"(/* Remove these three lines to get a core dump or a backtrace. */
const int signals[] = {{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, SIGALRM}};
for (int i = 0; i < 7; i++) signal(signals[i], stopped);
alarm({});

)";

// A LOAD for each function that `code` calls and whose name starts with `prefix`.
std::string loads_for(const std::string& code, const std::string& prefix) {
  constexpr size_t kLineWidth = 100;
  const RE2 call("\\b(" + prefix + "[A-Z]\\w+)\\(");
  std::set<std::string> names;
  re2::StringPiece rest(code);
  for (std::string name; RE2::FindAndConsume(&rest, call, &name);) names.insert(name);
  std::vector<std::string> lines;
  for (const std::string& name : names) {
    const std::string load = fmt::format("LOAD({});", name);
    if (lines.empty() || lines.back().size() + load.size() >= kLineWidth) {
      lines.push_back(load);
    } else {
      lines.back() += " " + load;
    }
  }
  return lines.empty() ? "" : join(lines, "\n") + "\n";
}

// The calls without the shaders, whose text is a user's and may look like anything.
std::string calls_in(const Recording& recording) {
  std::string code = recording.setup.code();
  for (const Recording::Part& step : recording.steps) {
    for (const Statement& statement : step.statements)
      code += statement.function == "shaderSource" ? "glShaderSource();" : statement.code;
  }
  return code;
}

std::string verdict_of(const FailingCase& failing, const ReproParts& parts) {
  const Failure& failure = *failing.result.failure;
  if (failure.kind == FailureKind::Refused) return fmt::format(kRefusalVerdict, samples_needed(failing));
  if (failure.kind == FailureKind::Stopped) return kSurvivalVerdict;
  if (failure.kind == FailureKind::WrongError || failure.kind == FailureKind::Shader)
    return fmt::format(kErrorVerdict, name_of(failure.legal_error));
  return fmt::format(
      kPixelVerdict, fmt::join(parts.low, ", "), fmt::join(parts.high, ", "), fmt::join(parts.actual, ", "),
      parts.alternatives.empty() ? "" : fmt::format(kAlternatives, fmt::join(parts.alternatives, "},\n  {")),
      failure.pixel.x, failure.pixel.y);
}

}  // namespace

Reproducer c_reproducer(const FailingCase& failing, const Recording& recording, double timeout) {
  const Failure& failure = *failing.result.failure;
  const ReproChecks checks{
      "while (glGetError() != GL_NO_ERROR) continue;\n",
      "if (glGetError() != GL_NO_ERROR) return puts(\"a call has raised an error\"), 2;\n",
      "if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)\n"
      "  return puts(\"the framebuffer is incomplete\"), 2;\n"};
  const ReproParts parts = repro_parts(failing, recording, checks);
  const bool stops = failure.kind == FailureKind::Stopped;
  const bool is_es = recording.declarations.find("GLES") != std::string::npos;
  const std::string introduction = fmt::format(kIntroduction, is_es ? "KHR" : "");
  const std::string verdict = verdict_of(failing, parts);
  const std::string checked = failure.wrong_pixels > 0 ? checks.require_no_error : "";
  const std::string command = fmt::format("cc repro.c -l{} && ./a.out", recording.library);
  const bool names_error = verdict.find("error_name(") != std::string::npos;
  const std::string helpers =
      std::string(stops ? kSignalHandler : "") + (names_error ? kErrorNamer : "") + kMessagePrinter;
  const std::string main = "setvbuf(stdout, NULL, _IONBF, 0);\n" +
                           (stops ? fmt::format(kSignalSetup, std::ceil(timeout)) : "") +
                           loads_for(recording.opening, "egl") + recording.opening + "\n" +
                           loads_for(introduction + calls_in(recording) + checked + verdict, "gl") +
                           introduction + "\n" + parts.body + verdict;
  return {
      "repro.c",
      fmt::format(
          "/* {}\n * Exits with 1 if the fault shows, 0 if it does not, and 2 if it cannot tell. */\n"
          "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\n{}\n{}int main(void) {{\n{}}}\n",
          command, recording.declarations, helpers, indent_lines(main)),
      command};
}

}  // namespace alphacts
