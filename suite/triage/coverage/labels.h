// Reads the dimensions of cases/combined off a case's steps and the model's state, whoever wrote the case.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "suite/triage/coverage/operations.h"
#include "suite/triage/dimensions/dimension.h"

namespace alphacts {

// By the name of an axis: the label of one of its values, or the GL constant that is the value. A label that
// the axis lacks reaches nothing.
using Labels = std::map<std::string_view, std::string>;

// The canvas's drawing buffer for canvas_id().
const StoredImage& image_with_id(const State& state, const ImageId& id);

// labels.cpp: what several families share.
std::string size_label(Size size);
std::string mask_label(const std::array<bool, 4>& write);
std::string format_label(const StoredImage& image);
// "zero", "one", "mid", "over" or "under".
std::string class_label(float value);
// The dimensions that are axes, and the axes that combine dimensions of the context or of its state.
Labels common_labels(const StepWithState& now);
// Whether the scissor cuts pixels off on the left or at the bottom.
bool has_inner_scissor(const State& state);

// write_labels.cpp
Labels write_labels(const StepWithState& now, const ImageOperation& write);
// The step as a value of the axis "previous".
std::string previous_label(const StepWithState& now);
Labels order_labels(const StepWithState& now, const ImageOperation& first, const ImageOperation& second);

// upload_labels.cpp. `stored` is the texture after the upload.
Labels upload_labels(const StepWithState& now, const Upload& step, const Texture& stored);
Labels source_labels(const StepWithState& now, const Upload& step);

// frame_labels.cpp
// What the canvas has been through once the step has run. Empty if the step adds nothing to that.
std::string history_label(const Step& step);
// For a write to the canvas.
std::string canvas_route_label(const StepWithState& now);
// For a step that looks at the page or exports the canvas.
Labels frame_labels(const StepWithState& now);

}  // namespace alphacts
