// Values as the C of a reproducer spells them.
#pragma once

#include <string>
#include <string_view>

#include "harness/native/gl.h"

namespace alphacts {

// The name of a constant, or its number where the headers of some kind of GL lack the name.
std::string constant_text(GLenum value);
// Like constant_text(), but 0 is GL_NONE.
std::string buffer_text(GLenum value);
std::string buffer_bits_text(GLbitfield bits);
std::string float_text(float value);
// The type of an array's elements.
std::string_view element_type(PixelType type);
// The argument of glShaderSource, for any text.
std::string source_literal(std::string_view source);

}  // namespace alphacts
