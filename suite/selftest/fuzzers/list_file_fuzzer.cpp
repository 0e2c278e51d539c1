// Any bytes as a baseline, a skips list and a dEQP case list. An updated baseline must be readable again.
#include <cstdlib>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/cli/deqp_arguments.h"
#include "suite/gate/baseline.h"
#include "suite/gate/pattern_list.h"

namespace alphacts {
namespace {

template <class Work>
bool accepted(Work work) {
  try {
    work();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void exercise(std::string_view bytes) {
  accepted([&] { parse_case_list(bytes, "input"); });
  accepted([&] {
    PatternList patterns;
    patterns.add_text(bytes, "/nonexistent/input");
    patterns.match("alpha.blend.pairs.add.one.zero");
  });
  Baseline baseline;
  if (!accepted([&] { baseline = Baseline(bytes, "input"); })) return;
  const Baseline::Row row{Status::Fail, Signature{FailureKind::Range, {3, 5}, "0123abcd"}};
  Baseline::Changes changes{{"alpha.new", row}};
  // Only the names of cases are ever updated.
  for (const auto& [name, entry] : baseline.entries()) {
    if (name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.") == std::string::npos)
      changes[name] = row;
  }
  const Baseline again(baseline.updated(changes, {}), "updated");
  for (const auto& change : changes) {
    const Baseline::Entry& entry = again.entries().at(change.first);
    if (entry.status != row.status || entry.signature != row.signature) std::abort();
  }
}

}  // namespace
}  // namespace alphacts

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  alphacts::exercise(alphacts::as_text({data, size}));
  return 0;
}
