#include <fmt/format.h>

#include <cmath>

#include "suite/bundle/repro.h"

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
const GLenum error = GL(glGetError)(), second = GL(glGetError)();
printf("expected GL_{0} (%#x) and no other error, actual %#x and then %#x\n", GL_{0}, error, second);
return error != GL_{0} || second != GL_NO_ERROR;
)";

constexpr const char* kRefusalVerdict = R"(
const GLenum error = GL(glGetError)(), status = GL(glCheckFramebufferStatus)(GL_FRAMEBUFFER);
GLint samples = 0;
GL(glGetIntegerv)(GL_SAMPLES, &samples);
printf("expected: no error, and a complete framebuffer (%#x) of {0} or more samples\n", GL_FRAMEBUFFER_COMPLETE);
printf("actual: error %#x, status %#x, %d samples\n", error, status, samples);
return error != GL_NO_ERROR || status != GL_FRAMEBUFFER_COMPLETE || samples < {0};
)";

constexpr const char* kSurvivalVerdict = R"(
GL(glFinish)();
puts("expected: the calls return; actual: they returned");
return 0;
)";

constexpr const char* kSignalHandler = R"(#include <signal.h>
#include <unistd.h>

static void stopped(int signal_number) {
  printf("expected: the calls return; actual: %s\n", signal_number == SIGALRM ? "a hang" : "a crash");
  fflush(stdout);
  _exit(1);
}

)";

constexpr const char* kSignalSetup = R"(/* Remove these three lines to get a core dump or a backtrace. */
const int signals[] = {{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, SIGALRM}};
for (int i = 0; i < 7; i++) signal(signals[i], stopped);
alarm({});

)";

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
  const ReproParts parts =
      repro_parts(failing, recording, "while (GL(glGetError)() != GL_NO_ERROR) continue;\n");
  const bool stops = failure.kind == FailureKind::Stopped;
  const std::string command = fmt::format("cc repro.c -l{} && ./a.out", recording.library);
  const std::string main = (stops ? fmt::format(kSignalSetup, std::ceil(timeout)) : "") + recording.setup +
                           parts.body + verdict_of(failing, parts);
  return {
      "repro.c",
      fmt::format(
          "/* Reduced from {}.\n * {}\n * Exits with 1 if the fault shows, 0 if it does not, and "
          "2 without a context. */\n"
          "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\n{}\n{}int main(void) {{\n{}}}\n",
          failing.test.name, command, recording.declarations, stops ? kSignalHandler : "",
          indent_lines(main)),
      command};
}

}  // namespace alphacts
