#include "harness/native/series.h"

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <variant>

namespace alphacts {
namespace {

// Of a whole new 2D texture, straight from an array.
bool is_plain(const Upload& upload) {
  return upload.from == Source::Array && upload.texels && !upload.at && !upload.place.level &&
         upload.target == TextureTarget::Texture2d && upload.layout == RowLayout{} && !upload.through_buffer;
}

bool is_plain(const Attach& attach) { return !attach.to && !attach.place.level && attach.name.empty(); }

bool is_setup(const Step& step) {
  const auto* upload = std::get_if<Upload>(&step);
  const auto* attach = std::get_if<Attach>(&step);
  return (upload != nullptr && is_plain(*upload)) || (attach != nullptr && is_plain(*attach));
}

// `first` is a step of the setup. Cases of one file share the pictures that they have in common.
bool is_same_setup(const Step& first, const Step& next) {
  if (first.index() != next.index() || !is_setup(next)) return false;
  if (const auto* attach = std::get_if<Attach>(&first)) return attach->image == std::get<Attach>(next).image;
  const auto& one = std::get<Upload>(first);
  const auto& other = std::get<Upload>(next);
  return one.texture == other.texture && one.texels == other.texels && one.transfer == other.transfer &&
         one.internal_format == other.internal_format && one.filter == other.filter;
}

// Whether it makes no object, and changes no picture but the bound one.
bool only_renders(const Step& step) {
  if (const auto* draw = std::get_if<Draw>(&step)) return draw->is_plain();
  if (const auto* check = std::get_if<Check>(&step))
    return check->via == Via::ReadPixels && !check->through_buffer;
  return std::holds_alternative<Enable>(step) || std::holds_alternative<ColorMask>(step) ||
         std::holds_alternative<BlendFunc>(step) || std::holds_alternative<BlendEquation>(step) ||
         std::holds_alternative<BlendColor>(step);
}

bool has_same_context(const Case& one, const Case& other) {
  return one.context == other.context && one.size == other.size && one.extensions == other.extensions &&
         one.implied_extensions == other.implied_extensions && one.canvas == other.canvas &&
         one.native == other.native && one.web_only == other.web_only;
}

}  // namespace

std::optional<Series> Series::starting_with(const Case& first) {
  const std::span setup(first.steps.begin(), std::ranges::find_if_not(first.steps, is_setup));
  const auto is_attach = [](const Step& step) { return std::holds_alternative<Attach>(step); };
  if (std::ranges::count_if(setup, is_attach) != 1 ||
      !std::ranges::all_of(std::span(first.steps).subspan(setup.size()), only_renders))
    return {};

  Series series(first);
  series.setup_steps_ = setup.size();
  const std::string& rendered_to = std::get<Attach>(*std::ranges::find_if(setup, is_attach)).image;
  std::set<std::string> uploaded;
  for (size_t index = 0; index < setup.size(); ++index) {
    if (is_attach(setup[index])) {
      series.replacements_[index] = Bind{rendered_to};
      continue;
    }
    Upload upload = std::get<Upload>(setup[index]);
    if (!uploaded.insert(upload.texture).second) return {};
    upload.place.level = 0;  // With a level, it goes into the texture that has this name.
    if (upload.texture == rendered_to) series.replacements_[index] = std::move(upload);
  }
  return series;
}

bool Series::is_continued_by(const Case& next) const {
  const std::span steps(next.steps);
  return has_same_context(first_, next) && steps.size() >= setup_steps_ &&
         std::ranges::equal(std::span(first_.steps).first(setup_steps_), steps.first(setup_steps_),
                            is_same_setup) &&
         std::ranges::all_of(steps.subspan(setup_steps_), only_renders);
}

const Step* Series::step_to_run(const Case& next, size_t index) const {
  if (index >= setup_steps_) return &next.steps[index];
  const auto found = replacements_.find(index);
  return found == replacements_.end() ? nullptr : &found->second;
}

}  // namespace alphacts
