// The one table of things that a fault can depend on. The reducer sets each to its usual value, experiments
// set the others, the fuzzer draws them, coverage reads them, and a title is made of their phrases.
#pragma once

#include <deque>
#include <functional>

#include "suite/triage/dimensions/call.h"
#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {

// What a dimension is a part of.
enum class DimensionScope : uint8_t {
  Setup,     // The context, the canvas or the page.
  Argument,  // The step, or an image that it uses.
  State      // The context's state. Setting it puts calls around the step.
};

// Where a phrase goes in a title. The order is that of the title.
enum class Role : uint8_t {
  Source,         // "of an SVG image"
  ReadAdjective,  // These three make "from a 4-sample renderbuffer without alpha".
  ReadNoun,
  ReadSuffix,
  DrawAdjective,  // Likewise for the framebuffer that is drawn to.
  DrawNoun,
  DrawSuffix,
  With,  // "with GL_DITHER enabled"
  When,  // "after glFlush"
};

// Gives the step of `at` a value, in a copy of its case. Returns false if there is nothing to change or no
// way. The result may be invalid.
using Setter = std::function<bool(Variation&, const StepWithState& at, int code)>;

// All text is in GL's platform.
struct Dimension {
  std::string subject;  // In the API's words, such as "GL_BLEND_SRC_RGB".
  std::string phrase;   // "{}" stands for the value.
  std::optional<std::string> phrase_of_zero;
  Role role = Role::With;

  // Nothing if the step has no such thing.
  std::function<std::optional<DimensionValue>(const StepWithState&)> read;
  Setter set;               // Empty if it changes only along with other dimensions.
  std::vector<int> values;  // Those that are worth setting.
  std::optional<int> usual;
  std::vector<int> plain;  // What the reducer tries, the plainest first.
  DimensionScope scope = DimensionScope::Argument;
  SideEffect side_effect = SideEffect::ChangesExpected;

  // It is a fact only at these kinds of call, if any are listed, and while `governor` is on.
  std::vector<CallKind> kinds;
  const Dimension* governor = nullptr;
  bool is_web_only = false;

  bool is_enumeration = false;  // A condition may list several of its values.
  bool is_derived = false;      // It follows from others, as "floating-point" does from a format.
  bool is_always_usual = false;
  // Its usual value seldom hides a fault, so a case that passes with it has lost the fault.
  bool is_never_masking = false;
  // No trial can change it alone at such a call, so a fault that always had an unusual value is taken to need
  // it.
  std::function<bool(const Call&)> cannot_be_varied;
  const Dimension* implied_by = nullptr;  // A title that has that one needs none about this.
  const Dimension* twin = nullptr;        // The same on the other side of a blit.

  std::string_view rule;  // What a fault that needs an unusual value breaks, at calls of `rule_kinds`.
  std::vector<CallKind> rule_kinds;

  std::string_view axis;  // In cases/combined. A switch has a label for each value.
  std::array<std::string_view, 2> axis_labels;

  bool is_fact_at(const StepWithState& at, CallKind kind) const;
  // Nothing if `set` has nothing to change.
  std::optional<Variation> with_value(const StepWithState& at, int code) const;

  // For writing the table.
  Dimension& worded(std::string words, Role place = Role::With);
  Dimension& as(Role place);
  Dimension& at(std::vector<CallKind> calls);
  Dimension& under(const Dimension& capability);
  Dimension& in_browsers();
  Dimension& derived();
  Dimension& trying(std::vector<int> codes);
  Dimension& reduced_to(std::vector<int> codes);
  Dimension& with(SideEffect effect);
  Dimension& never_masking();
  Dimension& breaking(std::string_view id, std::vector<CallKind> calls);
  Dimension& on_axis(std::string_view name, std::string_view off = {}, std::string_view on = {});
};

// The earlier of two dimensions is the more fundamental, and is named where both would explain a fault.
const std::deque<Dimension>& all_dimensions();

// The call that the step makes, with every fact that holds there.
Call call_at(const StepWithState& at);

}  // namespace alphacts
