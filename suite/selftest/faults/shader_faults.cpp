// Attributes, the shader compiler and several outputs.

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// The fourth component is fetched from the next vertex.
void fetch_four_of_three_floats() {
  INTERCEPT(glVertexAttribPointer, [](GLuint index, GLint size, GLenum type, GLboolean normalized,
                                      GLsizei stride, const void* offset) {
    if (size == 3 && type == GL_FLOAT)
      return REAL(glVertexAttribPointer)(index, 4, type, normalized, 3 * sizeof(GLfloat), offset);
    REAL(glVertexAttribPointer)(index, size, type, normalized, stride, offset);
  });
}

void keep_alpha_of_earlier_constant() {
  INTERCEPT(glVertexAttrib3f, [](GLuint index, GLfloat red, GLfloat green, GLfloat blue) {
    std::array<GLfloat, 4> earlier{};
    REAL(glGetVertexAttribfv)(index, GL_CURRENT_VERTEX_ATTRIB, earlier.data());
    REAL(glVertexAttrib4f)(index, red, green, blue, earlier[3]);
  });
}

void read_signed_packed_as_unsigned() {
  INTERCEPT(glVertexAttribPointer, [](GLuint index, GLint size, GLenum type, GLboolean normalized,
                                      GLsizei stride, const void* offset) {
    REAL(glVertexAttribPointer)
    (index, size, type == GL_INT_2_10_10_10_REV ? GL_UNSIGNED_INT_2_10_10_10_REV : type, normalized, stride,
     offset);
  });
}

void lose_product_in_place() {
  intercept_sources(
      [](GLenum, std::string& source) { replace_text(source, "color.a *= opacity", "color.a = 0.0"); });
}

void keep_discarded_fragments() {
  intercept_sources([](GLenum, std::string& source) { replace_text(source, "discard;", "{}"); });
}

void scale_second_output() {
  intercept_sources([](GLenum, std::string& source) {
    if (source.find("out vec4 output1") != std::string::npos)
      replace_text(source, "  output1 = ", "  output1 = 0.25 * ");
  });
}

void interpolate_without_perspective() {
  intercept_sources([](GLenum, std::string& source) {
    replace_text(source, "gl_Position = position;", "gl_Position = position / position.w;");
  });
}

void give_second_output_the_first_alpha() {
  intercept_sources([](GLenum, std::string& source) {
    if (source.find("vec4 output0") != std::string::npos &&
        source.find("out vec4 output1") != std::string::npos)
      source.insert(source.rfind('}'), "output1.a = output0.a;\n");
  });
}

void round_lowp_alpha() {
  intercept_sources([](GLenum, std::string& source) {
    if (source.find("precision lowp") != std::string::npos &&
        source.find("gl_FragColor") != std::string::npos)
      source.insert(source.rfind('}'), "gl_FragColor.a = floor(gl_FragColor.a * 16.0) / 16.0;\n");
  });
}

void hide_highp_macro() {
  intercept_sources(
      [](GLenum, std::string& source) { replace_text(source, "GL_FRAGMENT_PRECISION_HIGH", "UNDEFINED"); });
}

void cover_by_each_output() {
  distort([](Write, const Framebuffer&, Pipeline& pipeline) {
    pipeline.coverage &= integer(GL_DRAW_BUFFER1) == GL_NONE;
  });
}

}  // namespace

Faults shader_faults() {
  return {
      {"three_components_fetch_a_fourth", "", fetch_four_of_three_floats, "shader.*attribute_arrays.*"},
      {"constant_attribute_keeps_alpha", "", keep_alpha_of_earlier_constant, "shader.constant_attributes.*"},
      {"packed_attribute_loses_its_sign", "", read_signed_packed_as_unsigned, "shader.packed_attribute.*"},
      {"alpha_product_in_place_is_zero", "", lose_product_in_place, "shader.own_glsl.*"},
      {"discard_is_ignored", "", keep_discarded_fragments, "shader.discard.*"},
      {"second_output_is_scaled", "", scale_second_output, "scenes.weighted_transparency.*"},
      {"interpolation_lacks_perspective", "", interpolate_without_perspective, "shader.interpolation.*"},
      {"second_output_takes_first_alpha", "", give_second_output_the_first_alpha, "shader.several_outputs.*"},
      {"highp_macro_is_undefined", "", hide_highp_macro, "shader.highp_macro.*"},
      {"lowp_alpha_has_four_bits", "", round_lowp_alpha, "shader.precision.*"},
      {"multisampled_second_output_escapes_coverage", "alpha-to-coverage is ignored", cover_by_each_output,
       "shader.coverage_from_first_output.*"},
  };
}

}  // namespace planted
