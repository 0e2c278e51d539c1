#include "suite/triage/coverage/events.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>
#include <variant>

#include "reference/model/context/context.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

// An image carries no more than its latest events, because copies could double them at each step.
constexpr size_t kMostEventsPerImage = 256;

bool judges_anything(const Expectation& expectation) {
  for (int channel = 0; channel < 4; ++channel) {
    for (size_t index = 0; index < expectation.values.size.area(); ++index) {
      if (!is_unconstrained(expectation, channel, expectation.values.planes[channel][index])) return true;
    }
  }
  return false;
}

bool overwrites_whole_image(const StepWithState& now, Size size) {
  const State& state = now.state;
  if (const auto* upload = std::get_if<Upload>(&now.step())) return upload->size == size;
  if (const auto* copy = std::get_if<Copy>(&now.step()))
    return (copy->rect ? copy->rect->size() : state.bound().size) == size;
  if (state.writable_area().size() != size) return false;
  if (const auto* blit = std::get_if<Blit>(&now.step()))
    return rect_of(blit->destination.value_or(corners_of(size))).size() == size;
  if (state.rasterizer_discard || state.buffers[0].write != DrawBufferState{}.write) return false;
  const auto* draw = std::get_if<Draw>(&now.step());
  if (draw == nullptr) return std::holds_alternative<Clear>(now.step());
  return draw->is_plain() && !state.viewport && !state.buffers[0].blend && !state.tests_depth_or_stencil() &&
         !state.alpha_to_coverage && !state.use_sample_coverage;
}

// The operation that takes a write's pixels on, as a value of the axis "observation".
std::string observation_by(std::string_view operation) {
  return std::string(operation.substr(0, operation.find("_out")));
}

class EventWalker {
 public:
  explicit EventWalker(const Case& test) : test_(test), model_(test, NarrowFormats::AsNamed) {}

  std::vector<Event> walk() {
    for (size_t index = 0; index < test_.steps.size(); ++index) {
      const State before = model_.state();
      model_.run_step();
      if (!model_.prediction().errors.contains(index)) follow({test_, before, index});
    }
    return std::move(judged_);
  }

 private:
  struct ImageRecord {
    std::vector<Event> pending;
    std::string contents = "new";  // "mixed", or the class of the alpha that it was last cleared to.
  };

  void follow(const StepWithState& now) {
    const std::vector<ImageOperation> operations = operations_at(now);
    const auto* invalidation = std::get_if<Invalidate>(&now.step());
    for (const ImageOperation& operation : operations) {
      if (operation.writes) note_write(now, operation, operations);
      if (operation.name == "resize") images_.erase(canvas_id());
      if (invalidation != nullptr && invalidation->color && !invalidation->rect)
        images_[operation.subject] = {.contents = "mixed"};
    }
    for (const ImageOperation& operation : operations) {
      if (operation.receiver) pass_on(operation);
    }
    note_orders(now, operations);
    note_canvas_history(now, operations);
    if (const auto* check = std::get_if<Check>(&now.step()); check != nullptr && !operations.empty())
      judge(*check, model_.prediction().checks.at(now.index), operations.front().subject);
    if (model_.state().canvas.expired && !now.state.canvas.expired) images_.erase(canvas_id());
    note_previous(now, operations);
  }

  // Binding another framebuffer and straight back is the operation "bind".
  std::vector<ImageOperation> operations_at(const StepWithState& now) {
    const auto* bind = std::get_if<Bind>(&now.step());
    const std::string left = std::exchange(just_left_, bind != nullptr ? now.state.bound_name : "");
    if (bind == nullptr) return operations_of(now.step(), now.state, model_.state());
    const ImageId target = attachment_id(now.state, bind->framebuffer, 0);
    if (!target || bind->framebuffer != left || left == now.state.bound_name) return {};
    return {{"bind", target}};
  }

  void note_write(const StepWithState& now, const ImageOperation& write,
                  const std::vector<ImageOperation>& operations) {
    const bool is_overwrite = overwrites_whole_image(now, image_with_id(now.state, write.subject).size());
    Labels labels = write_labels(now, write);
    for (const ImageOperation& other : operations) {
      if (other.receiver == write.subject && other.name != "sample")
        labels["value"] = images_[other.subject].contents;
    }
    ImageRecord& image = images_[write.subject];
    labels["destination"] = "on_" + image.contents;
    labels["previous"] = std::ranges::count(last_filled_, write.subject) > 0 ? "fill" : previous_;
    if (is_overwrite) image.pending.clear();
    image.contents = is_overwrite && std::holds_alternative<Clear>(now.step()) ? labels["value"] : "mixed";
    add(write.subject, {EventKind::Write, std::move(labels)});

    const auto* upload = std::get_if<Upload>(&now.step());
    if (upload == nullptr) return;
    if (upload->from == Source::NamedSource)
      return add(write.subject, {EventKind::Source, source_labels(now, *upload)});
    Event event{EventKind::Upload, upload_labels(now, *upload, model_.state().textures.at(upload->texture))};
    event.labels["previous"] = previous_.empty() ? "none" : previous_;
    add(write.subject, std::move(event));
  }

  void pass_on(const ImageOperation& operation) {
    for (Event event : std::vector(images_[operation.subject].pending)) {
      event.labels.try_emplace("observation", observation_by(operation.name));
      add(operation.receiver, std::move(event));
    }
  }

  // A lost or misplaced operation may show in the images of either.
  void note_orders(const StepWithState& now, const std::vector<ImageOperation>& operations) {
    if (operations.empty()) return;
    for (const ImageOperation& first : std::exchange(last_operations_, operations)) {
      for (const ImageOperation& second : operations) {
        const Event event{EventKind::Order, order_labels(now, first, second)};
        for (const ImageId& image :
             std::set{first.subject, first.receiver, second.subject, second.receiver}) {
          if (image) add(image, event);
        }
      }
    }
  }

  void note_canvas_history(const StepWithState& now, const std::vector<ImageOperation>& operations) {
    for (const ImageOperation& operation : operations) {
      if (operation.subject != canvas_id()) continue;
      if (operation.writes) last_canvas_write_ = {{"history", history_}, {"route", canvas_route_label(now)}};
      const bool is_looked_at = operation.name == "export" ||
                                (operation.name == "frame" && std::holds_alternative<Check>(now.step()));
      if (!is_looked_at) continue;
      Labels labels = frame_labels(now);
      labels.insert(last_canvas_write_.begin(), last_canvas_write_.end());
      // Only this very look counts for it, and no later read of the canvas.
      if (operation.receiver) {
        add(operation.receiver, {EventKind::Frame, std::move(labels)});
      } else if (judges_anything(model_.prediction().checks.at(now.index))) {
        judged_.push_back({EventKind::Frame, std::move(labels)});
      }
    }
    if (const std::string history = history_label(now.step()); !history.empty()) history_ = history;
  }

  void note_previous(const StepWithState& now, const std::vector<ImageOperation>& operations) {
    const Step& step = now.step();
    const bool fills = std::holds_alternative<Clear>(step) || std::holds_alternative<Draw>(step) ||
                       std::holds_alternative<Framebuffer>(step) || std::holds_alternative<Attach>(step);
    if (!fills && (operations.empty() || std::holds_alternative<Bind>(step))) return;
    previous_ = previous_label(now);
    last_filled_.clear();
    for (int i = 0; fills && i < kDrawBuffers; ++i)
      last_filled_.push_back(attachment_id(model_.state(), model_.state().bound_name, i));
  }

  void judge(const Check& check, const Expectation& expectation, const ImageId& image) {
    // A part of the image may miss what was written.
    if (check.rect || !judges_anything(expectation)) return;
    for (Event& event : std::exchange(images_[image].pending, {})) {
      if (check.via == Via::ReadPixels)
        event.labels.try_emplace("observation", check.through_buffer ? "buffer" : "read");
      judged_.push_back(std::move(event));
    }
  }

  void add(const ImageId& image, Event event) {
    std::vector<Event>& pending = images_[image].pending;
    if (pending.size() == kMostEventsPerImage) pending.erase(pending.begin());
    pending.push_back(std::move(event));
  }

  const Case& test_;
  ModelContext model_;
  std::map<ImageId, ImageRecord> images_;
  std::vector<Event> judged_;
  std::vector<ImageOperation> last_operations_;
  std::string just_left_;  // The framebuffer that the last step unbound, if that was a bind.
  std::string previous_;
  std::vector<ImageId> last_filled_;  // What the last operation made, cleared or drew to.
  std::string history_ = "new";
  Labels last_canvas_write_;
};

}  // namespace

std::vector<Event> judged_events(const Case& test) { return EventWalker(test).walk(); }

}  // namespace alphacts
