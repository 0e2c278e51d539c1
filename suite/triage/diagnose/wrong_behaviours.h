// Ways in which implementations go wrong, each as a rewrite of a case. For example, a driver that ignores the
// colour mask draws what a correct one would draw for the case without its colorMask steps. So the reference
// model can predict a fault's pixels without knowing of any fault.
#pragma once

#include <functional>

#include "suite/record/diagnosis.h"
#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {

struct WrongBehaviour {
  Diagnosis diagnosis;  // Several behaviours may share one.
  // Returns false if the behaviour makes no difference to the case. The failing check must stay the last
  // step.
  std::function<bool(Case&)> rewrite;
  bool alpha_reads_as_one =
      false;  // The rewrite gives an RGB target an alpha channel, which reads must not show.
};

using WrongBehaviours = std::vector<WrongBehaviour>;

// A rewrite that edits every step of one kind.
template <class Kind>
std::function<bool(Case&)> editing_each(bool (*edit)(Kind&)) {
  return [edit](Case& test) { return edit_steps<Kind>(test, edit); };
}

// Whether `alpha: false` is backed by RGBA storage and a write mask. A wrong alpha there is a fault of
// masking.
inline bool emulates_opaque(const Case& test) { return test.native.emulate_opaque && !test.context.alpha; }

void add_wrong_blending(WrongBehaviours& list, const Case& test);
void add_wrong_writes(WrongBehaviours& list);
void add_wrong_storage(WrongBehaviours& list, const Case& original);
void add_wrong_uploads(WrongBehaviours& list);

}  // namespace alphacts
