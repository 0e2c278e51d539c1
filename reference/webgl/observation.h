// What a target saw while it ran a case. It holds no verdict.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "reference/webgl/enums.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// Memory is filled with this byte before a read, so that a read that writes nothing cannot pass for
// transparent black. Four of them make a float of about -4e8.
constexpr uint8_t kUnreadMarker = 0xCD;

// How many pixels of the page around a canvas are looked at. Nothing may paint there, so they stay white.
constexpr int kPageMargin = 2;

// The only reasons for which a case may be skipped.
enum class SkipReason : uint32_t {
  Optional,       // The target lacks a feature that no specification requires of it.
  NotApplicable,  // The case is for another kind of target, or here it would test only the harness.
  HarnessLimit,   // The harness cannot observe the result in this set-up.
  Listed,         // The skips list names it.
};

template <>
std::span<const Named<SkipReason>> all_named();

// Where the harness stood in for the target, so that the case says nothing about some of its rules.
enum class StandIn : uint32_t {
  BrowserEmulated,  // It did the browser's share of the work.
  SingleSampled,    // It gave the case a plain canvas for an antialiased one.
  AlphaEmulated,    // It hid the alpha of an RGBA canvas behind a write mask.
};

template <>
std::span<const Named<StandIn>> all_named();

// Why a case is skipped.
struct Lack {
  // `needed` is a Feature of harness/target/features.h, or an Extension.
  template <class Enum>
  requires std::is_enum_v<Enum> Lack(SkipReason why, Enum needed) : Lack(why, std::string(name_of(needed))) {}
  Lack(SkipReason why, std::string needed) : reason(why), feature(std::move(needed)) {}

  SkipReason reason;
  std::string feature;
};

// Why a target did not get to the end of a case.
struct Stop {
  size_t step = 0;  // The first step that was not completed.
  // Absent if the target refused something that it is required to support, which fails the case.
  std::optional<Lack> skip;
  std::string message;
  bool in_compiler = false;  // What was refused is a shader.
};

// What was seen before a stop is kept, because it is judged all the same.
struct Observation {
  std::optional<Stop> stop;
  // By step: the RGBA pixels of each check, row 0 at the bottom. A query gives one pixel of floats.
  std::map<size_t, Pixels> checks;
  // By step, from a browser: the picture of a page check together with its margin.
  std::map<size_t, Pixels> surroundings;
  // An entry for each step after which getError was called until it gave NO_ERROR. It holds what the steps
  // since the entry before raised, in the order in which getError gave it.
  std::map<size_t, std::vector<Error>> errors;
  std::set<StandIn> stand_ins;
  bool window_system_resolves = false;  // The canvas was a multisampled pbuffer.
};

}  // namespace alphacts
