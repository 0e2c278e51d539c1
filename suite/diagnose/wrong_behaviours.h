// Ways in which implementations go wrong. Each is a rewrite of a case into one that a correct implementation
// would render as the faulty one renders the original, so the reference model knows of none of them.
#pragma once

#include <functional>

#include "harness/case/case_edits.h"

namespace alphacts {

struct WrongBehaviour {
  std::string title;  // Variants of one behaviour share it.
  // False if the behaviour makes no difference to the case. The last step is the failing check and must stay
  // so.
  std::function<bool(Case&)> rewrite;
  bool alpha_reads_as_one = false;  // The rewrite gives an RGB target an alpha channel that stays hidden.
};

using WrongBehaviours = std::vector<WrongBehaviour>;

// A rewrite that edits every step of one kind.
template <class Kind>
std::function<bool(Case&)> for_each(bool (*edit)(Kind&)) {
  return [edit](Case& test) { return edit_steps<Kind>(test, edit); };
}

// Only the mask keeps the alpha of an emulated RGB canvas at 1, so what shows there is a fault of masking.
inline bool emulates_opaque(const Case& test) { return test.native.emulate_opaque && !test.context.alpha; }

void add_wrong_blending(WrongBehaviours& list, const Case& test);
void add_wrong_writes(WrongBehaviours& list);
void add_wrong_storage(WrongBehaviours& list, const Case& original);
void add_wrong_uploads(WrongBehaviours& list);

constexpr const char* kDestinationAlphaNotOne = "destination alpha is not 1 on a target without alpha";
constexpr const char* kHiddenAlphaShows = "a target without alpha does not read as alpha 1";
constexpr const char* kMaskIgnored = "the colour mask is ignored";
constexpr const char* kBlitIsDraw = "the colour mask or blending is applied to a blit or resolve";
constexpr const char* kFlipped = "the picture is upside down";

}  // namespace alphacts
