// A program that shows one fault and needs nothing else: a recording of the calls, and a verdict at its end.
#pragma once

#include "harness/target/target.h"
#include "suite/triage/reduce/reduce.h"

namespace alphacts {

struct Reproducer {
  std::string file_name;
  std::string source;
  std::string how_to_run;  // A shell command, or a sentence.
};

// The recording without what comes after the failing step.
Recording up_to_failure(Recording recording, const Failure& failure);

// Makes a C program, a web page or a Node script from such a recording, according to its kind. `timeout` is
// how many seconds the C program waits before it reports a hang.
Reproducer make_reproducer(const FailingCase& failing, const Recording& recording, double timeout);

Reproducer c_reproducer(const FailingCase& failing, const Recording& recording, double timeout);
Reproducer html_reproducer(const FailingCase& failing, const Recording& recording);
Reproducer node_reproducer(const FailingCase& failing, const Recording& recording);

// How much repro.html magnifies a canvas.
int html_zoom(const PageStyle& page, Size canvas);

// Whether the wrong pixel is on the composited page, which no script can read.
bool fails_on_page(const FailingCase& failing);

// All that the wrong pixel may be.
std::vector<RangePixel> legal_alternatives(const FailingCase& failing);

// How many samples the bound framebuffer must have after a step that was refused.
int samples_needed(const FailingCase& failing);

// The source text that the three kinds of reproducer share. It is valid in both C and JavaScript.
struct ReproParts {
  std::string body;  // The recorded calls, with the checks that they went as planned.
  // Expressions for the legal range and the actual value of each channel of the first wrong pixel. They are
  // empty if the failure has no wrong pixels.
  std::array<std::string, 4> low;
  std::array<std::string, 4> high;
  std::array<std::string, 4> actual;
  // If the pixel may be covered or not: a row for each thing that it may be, with the low and high of each
  // channel.
  std::vector<std::string> alternatives;
};

// Statements in the reproducer's language. Those that require something end it without a verdict otherwise.
struct ReproChecks {
  std::string drain_errors;
  std::string require_no_error;
  std::string require_complete_framebuffer;
};
ReproParts repro_parts(const FailingCase& failing, const Recording& recording, const ReproChecks& checks);
std::string indent_lines(std::string_view code);

}  // namespace alphacts
