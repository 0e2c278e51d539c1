// What an implementation does wrong, as a value. Only diagnosis.cpp puts one into words.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <variant>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class Fault : uint8_t {
  // Blending.
  BlendingNotApplied,
  BlendingStaysOn,
  BlendColorIgnored,
  BlendColorAlphaIsOne,
  AlphaUsesColorFactors,
  AlphaUsesColorEquation,
  BlendFuncKeepsAlphaFactors,
  BlendEquationKeepsAlphaEquation,
  IndexedBlendFuncSetsAll,
  DestinationAlphaNotOne,
  // Masks, scissor, coverage and clears.
  MaskIgnored,
  MaskSwapsRedAndBlue,
  AlphaNotWritten,
  IndexedMaskSetsAll,
  ScissorIgnored,
  AlphaToCoverageIgnored,
  ClearWritesAlphaOne,
  ClearPremultiplies,
  ClearIsBlended,
  BlitActsAsDraw,
  // Framebuffers and the canvas.
  HiddenAlphaShows,
  CanvasIsOpaque,
  StraightTakenAsPremultiplied,
  PremultipliedTakenAsStraight,
  PreserveDrawingBufferIgnored,
  SrgbMissing,
  SrgbOnLinearTarget,
  // Uploads, copies and sampling.
  UploadNotPremultiplied,
  UploadPremultipliedUnasked,
  UploadPremultipliedTwice,
  TextureAlphaBecomesOne,
  LinearActsAsNearest,
  CopyLosesAlpha,
  // The finished picture.
  UpsideDown,
  RedAndBlueSwapped,
  AlphaReadsAsOne,
  ResultPremultiplied,
  PrecisionOnly,
};

// One blend factor or equation is used where another was asked for.
template <class Enum>
struct Substitution {
  Enum asked;
  Enum used;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "!= 0" for a pointer.
  auto operator<=>(const Substitution&) const = default;
};

// A title that this release does not recognise. It comes from the results file of another release, which
// words a diagnosis differently or knows more diagnoses.
struct UnknownDiagnosis {
  std::string title;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "!= 0" for a pointer.
  auto operator<=>(const UnknownDiagnosis&) const = default;
};

using Diagnosis = std::variant<Fault, Substitution<Factor>, Substitution<Equation>, UnknownDiagnosis>;

// The words for reports and results.json.
std::string title_of(const Diagnosis& diagnosis);
// The inverse of title_of.
Diagnosis diagnosis_titled(const std::string& title);

// Whether it only says how the picture differs, such as "alpha reads as 1", and not at which stage.
bool is_generic(const Diagnosis& diagnosis);

// As an alpha factor of blendFuncSeparate, SRC_COLOR acts as SRC_ALPHA, DST_COLOR as DST_ALPHA and so on, so
// pixels cannot tell such factors apart. For a factor substitution, this replaces `used` with the factor that
// it acts as there. Any other diagnosis is returned unchanged.
Diagnosis with_alpha_factor(const Diagnosis& diagnosis);

}  // namespace alphacts
