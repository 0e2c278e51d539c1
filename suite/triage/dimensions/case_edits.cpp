#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {

Case cut_after(Case test, size_t last) {
  test = first_steps(std::move(test), last + 1);
  edit_steps<Check>(test, [](Check& check) {
    check.expect.clear();
    check.at.reset();
    check.expect_error.reset();
    return true;
  });
  return test;
}

void set_pixels(Upload& upload, Pixels pixels) {
  upload.size = {pixels.size().width, pixels.size().height / upload.depth};
  upload.texels = std::make_shared<const Texels>(Texels{std::move(pixels), {}, {}});
}

}  // namespace alphacts
