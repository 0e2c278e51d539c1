// The optional abilities of a target. A case that needs a missing one is skipped, unless --require names it.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "reference/webgl/enums.h"

namespace alphacts {

// Besides these, each WebGL extension is a feature under its own name.
enum class Feature : uint32_t { WebGl2, Page, Antialias, Dom, Offscreen, DrawingBufferStorage, Pbuffer };

template <>
std::span<const Named<Feature>> all_named();

// Throws InputError unless `name` is a Feature or has the form of an extension's name.
void require_feature_name(const std::string& name);

}  // namespace alphacts
