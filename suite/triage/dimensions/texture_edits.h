// Edits that change every step which defines, fills or attaches one texture. Each tells whether it changed
// any.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

// Without `format`, the texture gets the unsized format of `transfer`.
bool reformat_texture(Case& test, const std::string& texture, std::optional<SizedFormat> format,
                      Transfer transfer);

// It keeps its layers only if it is made by texStorage3D and can have them.
bool retarget_texture(Case& test, const std::string& texture, TextureTarget target);

bool move_to_first_level(Case& test, const std::string& texture);
bool move_to_first_layer(Case& test, const std::string& texture);

// The texels of an upload as RGBA, or a colour that shows most faults if they cannot be had.
Pixels as_rgba(const Upload& upload);

}  // namespace alphacts
