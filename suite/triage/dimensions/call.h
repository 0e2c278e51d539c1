// A step as the call that a target makes for it, and the facts that hold there.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "reference/model/context/state.h"
#include "reference/webgl/case.h"

namespace alphacts {

// Shared by the functions that do the same job. The last three move no pixels.
enum class CallKind : uint32_t {
  Drawing,
  Clearing,
  Blitting,
  Copying,
  Uploading,
  Reading,
  Invalidating,
  Mipmapping,
  Flushing,
  Compositing,
  Exporting,
  MakingSource,
  Allocating,
  SettingState
};
template <>
std::span<const Named<CallKind>> all_named();

// Whether it writes to the bound framebuffer.
inline bool is_rendering(CallKind kind) {
  return is_among(kind, {CallKind::Drawing, CallKind::Clearing, CallKind::Blitting});
}

// What the analysis must know of a target.
struct TargetPlatform {
  bool is_web = true;
  int canvas_samples = 4;          // Of an antialiased canvas on a driver.
  bool canvas_is_pbuffer = false;  // In a case that names no surface.

  // Takes text with GL's constants, and drops their prefix for WebGL.
  std::string spelled(std::string text) const;
  // Takes WebGL's name.
  std::string function(std::string name) const;
  bool has_pbuffer_in(const Case& test) const;
};

struct Dimension;

struct DimensionValue {
  int code = 0;  // A GL constant, a number, or 1 and 0 for yes and no.
  std::string name;

  bool operator==(const DimensionValue&) const = default;
};

struct Fact {
  const Dimension* dimension = nullptr;
  DimensionValue value;
  // In a fault's condition, the other values that meet it.
  std::vector<DimensionValue> alternatives;

  // Whether most calls have it. Changing it is then more likely to hide a fault than to remove it.
  bool is_usual() const;
  bool is_derived() const;
  // In GL's platform. Empty if the call's name says it already.
  std::string phrase() const;
};

struct Call {
  std::string function;  // As the vendor spells it.
  CallKind kind = CallKind::SettingState;
  size_t step = 0;
  std::vector<Fact> facts;  // In the order of the table.
  // It only prepares storage or looks at the result, and is not what the case is about.
  bool is_incidental = false;

  const Fact* find(const Dimension* dimension) const;
  bool has(const Fact& fact) const;
};

// A step that is about to run.
struct StepWithState {
  const Case& test;
  const State& state;
  size_t index = 0;
  TargetPlatform platform;
  std::span<const Call> earlier;  // The calls of the steps before it, if they have been traced.
  int draw_buffer = 0;            // The one whose blend state and mask are meant.

  const Step& step() const { return test.steps[index]; }
  // Null if the step is of another kind.
  template <class Kind>
  const Kind* as() const {
    return std::get_if<Kind>(&step());
  }

  CallKind kind() const;
  std::string function() const;
};

// `test` must be valid.
State state_before(const Case& test, size_t step);

}  // namespace alphacts
