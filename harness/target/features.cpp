#include "harness/target/features.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

// A prefix in capitals and an underscore, as in EXT_float_blend and GL_OES_texture_float.
bool looks_like_extension(std::string_view name) {
  const size_t prefix = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return prefix > 0 && prefix < name.size() && name[prefix] == '_' &&
         name.find_first_of(", ") == std::string_view::npos;
}

}  // namespace

template <>
std::span<const Named<Feature>> all_named() {
  using enum Feature;
  static constexpr Named<Feature> kNames[] = {
      {WebGl2, "webgl2"},  {Page, "page"},           {Antialias, "antialias"},
      {Dom, "dom"},        {Offscreen, "offscreen"}, {DrawingBufferStorage, "drawingBufferStorage"},
      {Pbuffer, "pbuffer"}};
  return kNames;
}

void require_feature_name(const std::string& name) {
  std::vector<std::string> names;
  for (const auto& feature : all_named<Feature>()) names.emplace_back(feature.name);
  if (std::ranges::count(names, name) > 0 || looks_like_extension(name)) return;
  throw InputError(fmt::format(
      "--require: unknown feature \"{}\"; give one of {}, or an extension's name such as EXT_float_blend",
      name, join(names, ", ")));
}

}  // namespace alphacts
