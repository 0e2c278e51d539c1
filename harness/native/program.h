// Compiles and links a pair of shaders.
#pragma once

#include <map>
#include <string>

#include "harness/native/gl.h"

namespace alphacts {

// Throws ShaderRefused with the compiler's log.
GLuint link_program(const Gl& gl, const std::string& vertex, const std::string& fragment,
                    const std::map<std::string, int>& attribute_locations);

}  // namespace alphacts
