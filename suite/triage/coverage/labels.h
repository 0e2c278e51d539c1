// Reads the dimensions of cases/combined off a case's steps and the model's state, whoever wrote the case.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "suite/triage/coverage/operations.h"

namespace alphacts {

// By the name of an axis: the label of one of its values, or the GL constant that is the value. A label that
// the axis lacks reaches nothing.
using Labels = std::map<std::string_view, std::string>;

// A step that is about to run.
struct Moment {
  const Case& test;
  const State& state;
  size_t index;

  const Step& step() const { return test.steps[index]; }
  // The canvas's drawing buffer for canvas_id().
  const StoredImage& image(const ImageId& id) const;
};

// labels.cpp: what several families share.
std::string size_label(Size size);
std::string mask_label(const std::array<bool, 4>& write);
std::string format_label(const StoredImage& image);
// "zero", "one", "mid", "over" or "under".
std::string class_label(float value);
// The attributes of the context, and the kind of its canvas.
Labels context_labels(const Case& test);
// Each piece of state that is on has its own name as its label.
Labels switch_labels(const State& state);

// Whether the scissor cuts pixels off on the left or at the bottom.
bool has_inner_scissor(const State& state);

// write_labels.cpp
Labels write_labels(const Moment& now, const ImageOperation& write);
// The step as a value of the axis "previous".
std::string previous_label(const Moment& now);
Labels order_labels(const Moment& now, const ImageOperation& first, const ImageOperation& second);

// upload_labels.cpp. `stored` is the texture after the upload.
Labels upload_labels(const Moment& now, const Upload& step, const Texture& stored);
Labels source_labels(const Moment& now, const Upload& step);

// frame_labels.cpp
// What the canvas has been through once the step has run. Empty if the step adds nothing to that.
std::string history_label(const Step& step);
// For a write to the canvas.
std::string canvas_route_label(const Moment& now);
// For a step that looks at the page or exports the canvas.
Labels frame_labels(const Moment& now);

}  // namespace alphacts
