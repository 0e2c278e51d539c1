#include "suite/record/diagnosis.h"

#include <fmt/core.h>

#include <map>
#include <string>
#include <string_view>
#include <variant>

#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// Empty for a number that is no Fault.
std::string_view wording_of(Fault fault) {
  using enum Fault;
  switch (fault) {
    case BlendingNotApplied: return "blending is not applied";
    case BlendingStaysOn: return "blending stays on";
    case BlendColorIgnored: return "the blend colour is ignored";
    case BlendColorAlphaIsOne: return "the blend colour's alpha is taken as 1";
    case AlphaUsesColorFactors: return "alpha is blended with the colour's factors";
    case AlphaUsesColorEquation: return "alpha is blended with the colour's equation";
    case BlendFuncKeepsAlphaFactors: return "blendFunc keeps the alpha factors of blendFuncSeparate";
    case BlendEquationKeepsAlphaEquation:
      return "blendEquation keeps the alpha equation of blendEquationSeparate";
    case IndexedBlendFuncSetsAll: return "a per-buffer blendFunc sets every buffer";
    case DestinationAlphaNotOne: return "destination alpha is not 1 on a target without alpha";
    case MaskIgnored: return "the colour mask is ignored";
    case MaskSwapsRedAndBlue: return "the colour mask has red and blue swapped";
    case AlphaNotWritten: return "alpha is not written";
    case IndexedMaskSetsAll: return "a per-buffer colour mask sets every buffer";
    case ScissorIgnored: return "the scissor is ignored";
    case AlphaToCoverageIgnored: return "alpha-to-coverage is ignored";
    case ClearWritesAlphaOne: return "a clear writes alpha 1";
    case ClearPremultiplies: return "a clear premultiplies its colour";
    case ClearIsBlended: return "a clear is blended like a draw";
    case BlitActsAsDraw: return "the colour mask or blending is applied to a blit or resolve";
    case HiddenAlphaShows: return "a target without alpha does not read as alpha 1";
    case CanvasIsOpaque: return "the canvas is opaque though it has alpha";
    case StraightTakenAsPremultiplied: return "a straight canvas is composited or exported as premultiplied";
    case PremultipliedTakenAsStraight: return "a premultiplied canvas is composited or exported as straight";
    case PreserveDrawingBufferIgnored: return "preserveDrawingBuffer is ignored";
    case SrgbMissing: return "sRGB conversion is missing";
    case SrgbOnLinearTarget: return "sRGB conversion is applied to a linear target";
    case UploadNotPremultiplied: return "an upload is not premultiplied";
    case UploadPremultipliedUnasked: return "an upload is premultiplied unasked";
    case UploadPremultipliedTwice: return "an upload is premultiplied twice";
    case TextureAlphaBecomesOne: return "a texture's alpha becomes 1";
    case LinearActsAsNearest: return "LINEAR filtering acts as NEAREST";
    case CopyLosesAlpha: return "a copy loses alpha";
    case UpsideDown: return "the picture is upside down";
    case RedAndBlueSwapped: return "red and blue are swapped";
    case AlphaReadsAsOne: return "alpha reads as 1";
    case ResultPremultiplied: return "the result is premultiplied once too often";
    case PrecisionOnly: return "precision only: no value is more than 3 steps outside its range";
  }
  return {};
}

using DiagnosesByTitle = std::map<std::string, Diagnosis>;

template <class Enum>
void add_substitutions(DiagnosesByTitle& all) {
  for (const auto& asked : all_named<Enum>()) {
    for (const auto& used : all_named<Enum>()) {
      const Diagnosis substitution = Substitution<Enum>{asked.value, used.value};
      all.emplace(title_of(substitution), substitution);
    }
  }
}

DiagnosesByTitle all_diagnoses() {
  DiagnosesByTitle all;
  for (int number = 0; !wording_of(static_cast<Fault>(number)).empty(); ++number) {
    const auto fault = static_cast<Fault>(number);
    all.emplace(wording_of(fault), fault);
  }
  add_substitutions<Factor>(all);
  add_substitutions<Equation>(all);
  return all;
}

}  // namespace

std::string title_of(const Diagnosis& diagnosis) {
  return std::visit(Overloaded{[](Fault fault) { return std::string(wording_of(fault)); },
                               []<class Enum>(Substitution<Enum> substitution) {
                                 return fmt::format("{} is used for {}", name_of(substitution.used),
                                                    name_of(substitution.asked));
                               },
                               [](const UnknownDiagnosis& unknown) { return unknown.title; }},
                    diagnosis);
}

Diagnosis diagnosis_titled(const std::string& title) {
  static const DiagnosesByTitle kKnown = all_diagnoses();
  const auto found = kKnown.find(title);
  return found != kKnown.end() ? found->second : UnknownDiagnosis{title};
}

bool is_generic(const Diagnosis& diagnosis) {
  const auto* fault = std::get_if<Fault>(&diagnosis);
  return fault != nullptr && (*fault == Fault::RedAndBlueSwapped || *fault == Fault::AlphaReadsAsOne ||
                              *fault == Fault::ResultPremultiplied);
}

Diagnosis with_alpha_factor(const Diagnosis& diagnosis) {
  using enum Factor;
  static const std::map<Factor, Factor> kInAlphaSlot{
      {SrcColor, SrcAlpha},           {OneMinusSrcColor, OneMinusSrcAlpha},
      {DstColor, DstAlpha},           {OneMinusDstColor, OneMinusDstAlpha},
      {ConstantColor, ConstantAlpha}, {OneMinusConstantColor, OneMinusConstantAlpha},
      {Src1Color, Src1Alpha},         {OneMinusSrc1Color, OneMinusSrc1Alpha},
      {SrcAlphaSaturate, One}};
  const auto* substitution = std::get_if<Substitution<Factor>>(&diagnosis);
  if (substitution == nullptr || !kInAlphaSlot.contains(substitution->used)) return diagnosis;
  return Substitution<Factor>{substitution->asked, kInAlphaSlot.at(substitution->used)};
}

}  // namespace alphacts
