// Any bytes must give a clear refusal, or cases that survive the reference and a trip through the writer.
#include <cstdlib>

#include "harness/case/case_file.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "reference/model/context/prediction.h"

namespace alphacts {
namespace {

// Large cases are legal, but would spend the fuzzer's time on arithmetic.
bool is_small(const Case& test) {
  const auto fits = [](Size size) { return size.area() <= 4096; };
  return fits(test.size) && std::ranges::all_of(test.steps, [&](const Step& step) {
           return std::visit(
               [&](const auto& call) {
                 if constexpr (requires { call.size; }) return fits(call.size);
                 return true;
               },
               step);
         });
}

void exercise(std::string_view bytes) {
  std::optional<Case> test;
  try {
    // The folder is the shipped cases', so that their axis files and PNGs are found.
    const auto file =
        std::make_shared<const CaseFile>(bytes, ALPHACTS_CASES "/png/input.json", "alpha.input");
    const std::vector<CaseEntry> entries = file->entries();
    test = file->load(entries[bytes.size() % entries.size()].combination);
    if (!is_small(*test)) return;
    predict(*test);
  } catch (const InputError&) {
    return;
  } catch (const InvalidCase&) {
    return;
  }
  const std::string written = case_file_text(*test);
  if (case_file_text(parse_case(written, "alpha.input")) != written) std::abort();
}

}  // namespace
}  // namespace alphacts

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  alphacts::exercise(alphacts::as_text({data, size}));
  return 0;
}
