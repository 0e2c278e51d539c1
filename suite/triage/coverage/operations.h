// What a step does to which image, in the words of cases/dimensions.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "reference/model/context/state.h"
#include "reference/webgl/case.h"

namespace alphacts {

// It stands for an image. The canvas keeps its identity when it gets a new drawing buffer.
using ImageId = std::shared_ptr<const StoredImage>;

const ImageId& canvas_id();
// Null if nothing is attached.
ImageId attachment_id(const State& state, const std::string& framebuffer, int attachment);

// A step with two images is two operations: a copy is a copy_out of one image and a copy_in to the other.
struct ImageOperation {
  std::string_view name;
  ImageId subject;
  // The other image of a copy_out, blit_out, sample or mipmap, which gets the subject's pixels.
  ImageId receiver;
  bool writes = false;
};

// Empty for a step that only sets state. A bind is no operation by itself.
std::vector<ImageOperation> operations_of(const Step& step, const State& before, const State& after);

}  // namespace alphacts
