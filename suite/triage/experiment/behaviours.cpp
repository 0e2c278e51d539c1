#include "suite/triage/experiment/behaviours.h"

namespace alphacts {
namespace {

Behaviour behaviour_of_fault(Fault fault) {
  using enum Fault;
  using enum CallKind;
  switch (fault) {
    case BlendingNotApplied: return {{Drawing}, "blend.equations"};
    case BlendingStaysOn: return {{Drawing}, "blend.disabled"};
    case BlendColorIgnored:
    case BlendColorAlphaIsOne: return {{Drawing}, "blend.factors"};
    case AlphaUsesColorFactors:
    case AlphaUsesColorEquation: return {{Drawing}, "blend.separate"};
    case BlendFuncKeepsAlphaFactors:
    case BlendEquationKeepsAlphaEquation: return {{Drawing}, "blend.func-sets-alpha-too"};
    case IndexedBlendFuncSetsAll:
    case IndexedMaskSetsAll: return {{Drawing, Clearing}, "dbi.per-buffer"};
    case DestinationAlphaNotOne: return {{Drawing}, "blend.no-dst-alpha"};
    case MaskIgnored:
    case MaskSwapsRedAndBlue: return {{Drawing, Clearing}, "mask.keeps-channel"};
    case AlphaNotWritten: return {{Drawing, Clearing}, ""};
    case ScissorIgnored: return {{Drawing, Clearing, Blitting}, "scissor.limits"};
    case AlphaToCoverageIgnored: return {{Drawing}, "ms.a2c-mask"};
    case ClearWritesAlphaOne:
    case ClearPremultiplies: return {{Clearing}, "clear.value"};
    case ClearIsBlended: return {{Clearing}, "clear.stages"};
    case BlitActsAsDraw: return {{Blitting}, "blit.no-blend"};
    case CanvasIsOpaque: return {{Compositing, Exporting}, "ctx.alpha-true"};
    case StraightTakenAsPremultiplied:
    case PremultipliedTakenAsStraight: return {{Compositing, Exporting}, ""};
    case PreserveDrawingBufferIgnored: return {{Compositing, Exporting}, "buf.preserve"};
    case SrgbMissing:
    case SrgbOnLinearTarget: return {{Drawing, Clearing}, "srgb.encode-rgb-only"};
    case UploadNotPremultiplied:
    case UploadPremultipliedUnasked:
    case UploadPremultipliedTwice:
    case TextureAlphaBecomesOne: return {{Uploading}, ""};
    case LinearActsAsNearest: return {{Drawing}, "tex.filter-linear"};
    case CopyLosesAlpha: return {{Copying}, "copy.as-read"};
    case UpsideDown:
    case RedAndBlueSwapped:
    case ResultPremultiplied:
      return {{Drawing, Blitting, Copying, Uploading, Reading, Compositing, Exporting}, ""};
    case HiddenAlphaShows:
    case AlphaReadsAsOne:
    case PrecisionOnly: break;
  }
  return {};
}

}  // namespace

Behaviour behaviour_of(const Diagnosis& diagnosis) {
  if (const auto* fault = std::get_if<Fault>(&diagnosis)) return behaviour_of_fault(*fault);
  return {{CallKind::Drawing},
          std::holds_alternative<Substitution<Factor>>(diagnosis) ? "blend.factors" : "blend.equations"};
}

}  // namespace alphacts
