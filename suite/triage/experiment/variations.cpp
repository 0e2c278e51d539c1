#include "suite/triage/experiment/variations.h"

#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

// A case that could not be reduced is varied only near its end.
constexpr size_t kMostStepsVaried = 24;

Pixels repeated_to(const Pixels& pixels, int width) {
  const Size size = pixels.size();
  Pixels wider({width, size.height}, pixels.transfer());
  const size_t per_texel = elements_per_texel(pixels.transfer());
  for_each_pixel({{}, wider.size()}, [&](Point to) {
    const size_t from = index_of({to.x % size.width, to.y}, size);
    for (size_t i = 0; i < per_texel; ++i)
      wider.set_element(index_of(to, wider.size()) * per_texel + i, pixels.element(from * per_texel + i));
  });
  return wider;
}

// Everything that has the canvas's size gets wider, which also reaches the viewport of the harness's own
// calls.
bool widen_case(Case& test) {
  const Size old = test.size;
  test.size.width = next_width(old.width);
  const auto widen = [&](auto& call) { return call.size == old && change(call.size, test.size); };
  const auto lengthen = [&](RowLayout& rows) {
    return rows.row_length != 0 && change(rows.row_length, rows.row_length + test.size.width - old.width);
  };
  edit_steps<Framebuffer>(test, widen);
  edit_steps<TexStorage>(test, widen);
  edit_steps<Upload>(test, [&](Upload& upload) {
    if (upload.is_compressed() || upload.from == Source::NamedSource || !widen(upload)) return false;
    if (upload.texels) set_pixels(upload, repeated_to(upload.texels->pixels, test.size.width));
    return lengthen(upload.layout);
  });
  edit_steps<Check>(test, [&](Check& check) { return lengthen(check.layout); });
  return true;
}

// It is not opaque, since many faults give an alpha of 1.
Color unused_color(const Case& test) {
  const std::vector<Color> used = colors_of(test);
  for (const size_t index : {1, 3, 0}) {
    if (std::ranges::count(used, distinct_color(index)) == 0) return distinct_color(index);
  }
  return {0.6F, 0.8F, 0, 0.2F};
}

// The variations of one step.
class StepVarier {
 public:
  StepVarier(const Case& base, size_t step, TargetPlatform platform, std::vector<Variation>& made)
      : state_(state_before(base, step)), at_{base, state_, step, platform}, made_(made) {}

  void remove_unusual() {
    drop_if_aside();
    if (at_.kind() == CallKind::SettingState) return;
    for (const Dimension& dimension : all_dimensions()) {
      const std::optional<DimensionValue> own =
          is_varied(dimension) && !dimension.plain.empty() ? dimension.read(at_) : std::nullopt;
      if (own && own->code != dimension.plain.front()) set(dimension, dimension.plain.front());
    }
    const SideEffect side_effect =
        is_about_source(at_.step()) ? SideEffect::ReplacesObject : SideEffect::MayMaskFault;
    for (const Simplification& edit : structural_simplifications(at_.test, at_.index)) add(edit, side_effect);
    use_other_calls();
    put_calls_before();
  }

  void set_all(DimensionScope widest) {
    for (const Dimension& dimension : all_dimensions()) {
      if (dimension.scope > widest || !is_varied(dimension)) continue;
      for (const int code : dimension.values) set(dimension, code);
    }
    if (widest < DimensionScope::State) return;
    put_before({Check{}});
    std::vector<Step> clear_elsewhere = binding_again();
    clear_elsewhere.insert(clear_elsewhere.begin(), {scratch({1, 1}), Clear{}});
    put_before(clear_elsewhere);
  }

 private:
  static Step scratch(Size size) { return Framebuffer{"scratch", SizedFormat::Rgba8, size}; }

  // On a driver, the attributes of the context show in the facts of its framebuffer.
  bool is_varied(const Dimension& dimension) const {
    return dimension.set &&
           (dimension.scope == DimensionScope::Setup || dimension.is_fact_at(at_, at_.kind()));
  }

  void set(const Dimension& dimension, int code) {
    if (std::optional<Variation> variation = dimension.with_value(at_, code))
      made_.push_back(std::move(*variation));
  }

  void add(const Simplification& edit, SideEffect side_effect = SideEffect::ChangesExpected) {
    if (Case test = at_.test; edit(test)) made_.push_back({std::move(test), side_effect});
  }

  void put_before(const std::vector<Step>& before, const std::vector<Step>& after = {},
                  SideEffect side_effect = SideEffect::ChangesExpected) {
    made_.push_back({at_.test, side_effect});
    insert_around(made_.back().test, at_.index, before, after);
  }

  void replace_by(const Step& other, SideEffect side_effect = SideEffect::ChangesExpected) {
    made_.push_back({at_.test, side_effect});
    made_.back().test.steps[at_.index] = other;
  }

  std::vector<Step> binding_again() const {
    std::vector<Step> steps{Bind{state_.bound_name}};
    if (state_.viewport) steps.emplace_back(Viewport{*state_.viewport});
    return steps;
  }

  // Any other step draws nothing, or may matter only by having happened. The canvas takes a framebuffer's
  // place.
  void drop_if_aside() {
    const Clear* clear = at_.as<Clear>();
    const bool is_needed =
        is_among(at_.kind(), {CallKind::Drawing, CallKind::Blitting, CallKind::MakingSource}) ||
        at_.as<Upload>() != nullptr || (clear != nullptr && clear->clears_color);
    if (is_needed || at_.index + 1 == at_.test.steps.size()) return;
    made_.push_back({at_.test});
    std::vector<Step>& steps = made_.back().test.steps;
    steps.erase(steps.begin() + static_cast<ptrdiff_t>(at_.index));
  }

  // Other calls that do the same job.
  void use_other_calls() {
    if (const Clear* clear = at_.as<Clear>(); clear != nullptr && clear->clears_color) {
      replace_by(Draw{.color = clear->color});
      add(at_step<Clear>(at_.index, [](Clear& call) {
        return call.type == ComponentType::Float &&
               change(call.color[kAlpha], std::clamp(call.color[kAlpha], 0.0F, 1.0F));
      }));
    }
    if (const Draw* draw = at_.as<Draw>(); draw != nullptr && draw->is_plain() && draw->texture.empty())
      replace_by(Clear{draw->color});
    if (const Blit* blit = at_.as<Blit>()) replace_by(Bind{blit->from});
    const Check* check = at_.as<Check>();
    if (check == nullptr || !check->source.empty() || state_.bound_name != kCanvas) return;
    for (const Via via : {Via::ReadPixels, Via::DrawImage, Via::ToBlob, Via::Page}) {
      if (via != check->via) replace_by(Check{.via = via}, SideEffect::MayMaskFault);
    }
  }

  void put_calls_before() {
    put_before({Flush{}});
    put_before({unrelated_upload()});
    // An upload needs no framebuffer, so it can have another.
    if (at_.as<Upload>() != nullptr || at_.as<TexStorage>() != nullptr)
      put_before({scratch({1, 1})}, binding_again());
    // A draw that only shows a faulty texture can do so anywhere.
    if (at_.as<Draw>() != nullptr && !at_.as<Draw>()->texture.empty())
      put_before({scratch(state_.bound().size)}, {}, SideEffect::MayMaskFault);
    if (at_.index == 0 &&
        !is_among(at_.kind(), {CallKind::Compositing, CallKind::Reading, CallKind::Exporting}))
      return;
    const Color color = unused_color(at_.test);
    for (const Step& cover : {Step(Clear{color}), Step(Draw{.color = color})}) {
      put_before({cover}, {}, SideEffect::MayMaskFault);
      made_.back().covered_steps = at_.index;
    }
  }

  State state_;
  StepWithState at_;
  std::vector<Variation>& made_;
};

}  // namespace

std::vector<Variation> removals_from(const Case& base, TargetPlatform platform) {
  std::vector<Variation> made{{base}};
  widen_case(made.back().test);
  for (size_t step = base.steps.size() - std::min(base.steps.size(), kMostStepsVaried);
       step < base.steps.size(); ++step)
    StepVarier(base, step, platform, made).remove_unusual();
  return made;
}

std::vector<Variation> variations_at(const Case& base, size_t step, TargetPlatform platform,
                                     DimensionScope widest) {
  std::vector<Variation> made;
  StepVarier(base, step, platform, made).set_all(widest);
  return made;
}

}  // namespace alphacts
