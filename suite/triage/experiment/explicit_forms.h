// A harness makes calls that no step asks for, and a driver's fault can be in those too. These forms of a
// case have them as steps, which can be traced, dropped and varied. A form may be invalid, and may not fail
// as the case does.
#pragma once

#include "suite/triage/dimensions/call.h"

namespace alphacts {

// What a new framebuffer or texture gets before the case's own first write.
enum class FirstContents : uint8_t {
  Implicit,
  AsTraced,  // The very calls of a native harness. They are for reading, since it would make them again.
  Zeros,     // These two overwrite what the harness wrote, unless the case is about to.
  Colors     // No fault can hide behind zeros.
};

struct ExplicitCalls {
  bool canvas =
      false;  // A framebuffer takes its place, if the case allows. On a driver, draws paint the page.
  bool resolves = false;  // A blit comes before each read of a multisampled framebuffer.
  FirstContents contents = FirstContents::Implicit;
};

struct ExplicitForm {
  Case test;
  std::vector<size_t> origins;  // For each step, that of the original which it comes from.
  std::vector<bool> is_added;
};

// `test` must be valid.
ExplicitForm explicit_form(const Case& test, TargetPlatform platform, ExplicitCalls calls);

// With a framebuffer for the canvas, most explicit first.
std::vector<Case> forms_without_canvas(const Case& test, TargetPlatform platform);

// Each framebuffer is made before the state that is set just ahead of it, so that its first clear does not
// meet a fault's conditions too.
Case with_early_framebuffers(Case test);

// A resolve needs the same format on both sides. In any other blit, each side can be varied alone.
Case with_single_sampled_blits(Case test);

// An upload that has nothing to do with any other step.
Upload unrelated_upload();

}  // namespace alphacts
