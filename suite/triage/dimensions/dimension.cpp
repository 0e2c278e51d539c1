#include "suite/triage/dimensions/dimension.h"

#include <numeric>

#include "suite/triage/dimensions/table.h"

namespace alphacts {

bool Dimension::is_fact_at(const StepWithState& at, CallKind kind) const {
  return (at.platform.is_web || !is_web_only) && (kinds.empty() || std::ranges::count(kinds, kind) > 0) &&
         (governor == nullptr || governor->read(at).value_or(DimensionValue{}).code != 0);
}

std::optional<Variation> Dimension::with_value(const StepWithState& at, int code) const {
  Variation variation{at.test, side_effect};
  return set && set(variation, at, code) ? std::optional(std::move(variation)) : std::nullopt;
}

Dimension& Dimension::worded(std::string words, Role place) {
  phrase = std::move(words);
  return as(place);
}

Dimension& Dimension::as(Role place) {
  role = place;
  return *this;
}

Dimension& Dimension::at(std::vector<CallKind> calls) {
  kinds = std::move(calls);
  return *this;
}

Dimension& Dimension::under(const Dimension& capability) {
  governor = &capability;
  return *this;
}

Dimension& Dimension::in_browsers() {
  is_web_only = true;
  return *this;
}

Dimension& Dimension::derived() {
  is_derived = true;
  return *this;
}

Dimension& Dimension::trying(std::vector<int> codes) {
  values = std::move(codes);
  return *this;
}

Dimension& Dimension::reduced_to(std::vector<int> codes) {
  plain = std::move(codes);
  return *this;
}

Dimension& Dimension::with(SideEffect effect) {
  side_effect = effect;
  return *this;
}

Dimension& Dimension::never_masking() {
  is_never_masking = true;
  return *this;
}

Dimension& Dimension::breaking(std::string_view id, std::vector<CallKind> calls) {
  rule = id;
  rule_kinds = std::move(calls);
  return *this;
}

Dimension& Dimension::on_axis(std::string_view name, std::string_view off, std::string_view on) {
  axis = name;
  axis_labels = {off, on};
  return *this;
}

Dimension& DimensionTable::add(std::string subject, const Access& access, std::optional<int> usual,
                               const std::function<std::string(int)>& name) {
  Dimension& added = dimensions_.emplace_back(Dimension{.subject = subject,
                                                        .phrase = subject + " = {}",
                                                        .set = access.set,
                                                        .usual = usual,
                                                        .scope = access.scope});
  added.read = [get = access.get, name](const StepWithState& at) -> std::optional<DimensionValue> {
    const std::optional<int> code = get(at);
    if (!code) return {};
    return DimensionValue{*code, name ? name(*code) : std::to_string(*code)};
  };
  if (usual) added.values = added.plain = {*usual};
  return added;
}

Dimension& DimensionTable::add_choice(std::string subject, const Access& access,
                                      std::vector<std::string> names) {
  std::vector<int> codes(names.size());
  std::iota(codes.begin(), codes.end(), 0);
  return add(subject, access, 0, [names](int code) { return names.at(code); })
      .worded(subject + " {}")
      .trying(codes);
}

Dimension& DimensionTable::add_switch(std::string subject, const Access& access, std::string if_so,
                                      std::string if_not) {
  Dimension& added = add_choice(std::move(subject), access, {"no", "yes"}).worded(std::move(if_so));
  added.phrase_of_zero = std::move(if_not);
  return added;
}

Dimension& DimensionTable::add_presence(const std::string& subject, const Access& access,
                                        const std::string& phrase) {
  const auto if_present = [get = access.get](const StepWithState& at) {
    return get(at).value_or(0) != 0 ? std::optional(1) : std::nullopt;
  };
  return add_switch(subject, {if_present, access.set, access.scope}, phrase.empty() ? subject : phrase, {});
}

Dimension& DimensionTable::add_named(std::string subject,
                                     const std::function<std::string(const StepWithState&)>& name,
                                     std::string phrase) {
  Dimension& added =
      dimensions_.emplace_back(Dimension{.subject = std::move(subject), .phrase = std::move(phrase)});
  added.read = [name](const StepWithState& at) {
    std::string found = name(at);
    return found.empty() ? std::nullopt : std::optional(DimensionValue{1, std::move(found)});
  };
  return added;
}

Access in_webgl2(Access access) {
  access.set = [set = access.set](Variation& edited, const StepWithState& at, int code) {
    return set(edited, at, code) && (code == 0 || allow_format(edited.test, SizedFormat::Rgba8));
  };
  return access;
}

int class_of_alpha(float alpha) {
  if (alpha == 0 || alpha == 1) return static_cast<int>(alpha);
  return alpha > 0 && alpha < 1 ? 2 : 3;
}

// The reducer chooses colours as a whole.
Dimension& add_alpha_class(DimensionTable& table, const std::string& subject, const Access& access) {
  return table.add_choice(subject, access, {"0", "1", "between 0 and 1", "outside 0..1"}).reduced_to({});
}

const std::deque<Dimension>& all_dimensions() {
  static const std::deque<Dimension> kAll = [] {
    DimensionTable table;
    // A title starts with the function, so this needs no phrase.
    table.add_named("function", &StepWithState::function, "");
    for (const auto add :
         {add_draw_dimensions, add_transfer_dimensions, add_source_dimensions, add_canvas_dimensions,
          add_framebuffer_dimensions, add_state_dimensions, add_history_dimensions})
      add(table);
    return table.take();
  }();
  return kAll;
}

Call call_at(const StepWithState& at) {
  Call call{at.function(), at.kind(), at.index};
  for (const Dimension& dimension : all_dimensions()) {
    if (!dimension.is_fact_at(at, call.kind)) continue;
    if (std::optional<DimensionValue> value = dimension.read(at))
      call.facts.push_back({&dimension, std::move(*value)});
  }
  return call;
}

}  // namespace alphacts
