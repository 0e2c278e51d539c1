// The "media" of a source or of a page's layer: the file, and what it holds.
#pragma once

#include "harness/case/read/texel_reader.h"

namespace alphacts {

// Sets `media` and `texels`. `source` has "media", and may have a size and the picture that the file was made
// from.
void read_media(const Object& source, TexelReader& texels, Size default_size, MakeSource& made);

}  // namespace alphacts
