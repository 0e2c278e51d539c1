// The keys of a case that describe its page.
#pragma once

#include "harness/case/read/texel_reader.h"
#include "reference/webgl/page_style.h"

namespace alphacts {

PageStyle read_page(const Object& top, Size canvas, TexelReader& texels);

}  // namespace alphacts
