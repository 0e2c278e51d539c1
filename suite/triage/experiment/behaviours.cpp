#include "suite/triage/experiment/behaviours.h"

namespace alphacts {
namespace {

Behaviour behaviour_of_fault(Fault fault) {
  using enum Fault;
  switch (fault) {
    case BlendingNotApplied: return {"draw", "blend.equations"};
    case BlendingStaysOn: return {"draw", "blend.disabled"};
    case BlendColorIgnored:
    case BlendColorAlphaIsOne: return {"draw", "blend.factors"};
    case AlphaUsesColorFactors:
    case AlphaUsesColorEquation: return {"draw", "blend.separate"};
    case BlendFuncKeepsAlphaFactors:
    case BlendEquationKeepsAlphaEquation: return {"draw", "blend.func-sets-alpha-too"};
    case IndexedBlendFuncSetsAll:
    case IndexedMaskSetsAll: return {"draw clear", "dbi.per-buffer"};
    case DestinationAlphaNotOne: return {"draw", "blend.no-dst-alpha"};
    case MaskIgnored:
    case MaskSwapsRedAndBlue: return {"draw clear", "mask.keeps-channel"};
    case AlphaNotWritten: return {"draw clear", ""};
    case ScissorIgnored: return {"draw clear blit", "scissor.limits"};
    case AlphaToCoverageIgnored: return {"draw", "ms.a2c-mask"};
    case ClearWritesAlphaOne:
    case ClearPremultiplies: return {"clear", "clear.value"};
    case ClearIsBlended: return {"clear", "clear.stages"};
    case BlitActsAsDraw: return {"blit", "blit.no-blend"};
    case CanvasIsOpaque: return {"frame export", "ctx.alpha-true"};
    case StraightTakenAsPremultiplied:
    case PremultipliedTakenAsStraight: return {"frame export", ""};
    case PreserveDrawingBufferIgnored: return {"frame export", "buf.preserve"};
    case SrgbMissing:
    case SrgbOnLinearTarget: return {"draw clear", "srgb.encode-rgb-only"};
    case UploadNotPremultiplied:
    case UploadPremultipliedUnasked:
    case UploadPremultipliedTwice:
    case TextureAlphaBecomesOne: return {"upload", ""};
    case LinearActsAsNearest: return {"draw", "tex.filter-linear"};
    case CopyLosesAlpha: return {"copy", "copy.as-read"};
    case UpsideDown:
    case RedAndBlueSwapped:
    case ResultPremultiplied: return {"draw blit copy upload read frame export", ""};
    case HiddenAlphaShows:
    case AlphaReadsAsOne:
    case PrecisionOnly: break;
  }
  return {};
}

}  // namespace

Behaviour behaviour_of(const Diagnosis& diagnosis) {
  if (const auto* fault = std::get_if<Fault>(&diagnosis)) return behaviour_of_fault(*fault);
  return {"draw",
          std::holds_alternative<Substitution<Factor>>(diagnosis) ? "blend.factors" : "blend.equations"};
}

}  // namespace alphacts
