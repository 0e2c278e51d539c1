// A program that shows one fault and needs nothing else: a recording of the calls, and a verdict at its end.
#pragma once

#include "harness/target/target.h"
#include "suite/investigate/reduce.h"

namespace alphacts {

struct Reproducer {
  std::string file_name;
  std::string source;
  std::string how_to_run;  // A shell command, or a sentence.
};

// Of the kind that the recording asks for. `timeout` is how long it waits for a hang, in seconds.
Reproducer make_reproducer(const FailingCase& failing, const Recording& recording, double timeout);

Reproducer c_reproducer(const FailingCase& failing, const Recording& recording, double timeout);
Reproducer html_reproducer(const FailingCase& failing, const Recording& recording);
Reproducer node_reproducer(const FailingCase& failing, const Recording& recording);

// How much repro.html magnifies a canvas.
int html_zoom(Size canvas);

// Whether the wrong pixel is on the composited page, which no script can read.
bool fails_on_page(const FailingCase& failing);

// What the three share. The pieces are valid in both C and JavaScript.
struct ReproParts {
  std::string body;  // The recorded steps up to the failing one, each under a comment.
  // Expressions, for a failure of pixels.
  std::array<std::string, 4> low;
  std::array<std::string, 4> high;
  std::array<std::string, 4> actual;
};
// `drain_errors` is a statement that clears the error flag.
ReproParts repro_parts(const FailingCase& failing, const Recording& recording, std::string_view drain_errors);
std::string indent_lines(std::string_view code);

}  // namespace alphacts
