// A case's textures by name, and the steps that fill them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/native/objects.h"

namespace alphacts {

class Textures {
 public:
  Textures(const Gl& gl, Objects& objects) : gl_(gl), objects_(objects) {}

  bool has(const std::string& name) const { return textures_.contains(name); }
  // 0 for an empty name.
  GLuint object(const std::string& name) const { return name.empty() ? 0 : textures_.at(name).object; }
  GlImage image(const std::string& name, ImagePlace place) const;

  void upload(const Upload& step, const Pixels& pixels);
  // WebGL fills the new storage with zeros. GL does not, so this does.
  void allocate(const TexStorage& step);
  void generate_mipmaps(const std::string& name);
  void adopt(const Framebuffer& step, const GlFramebuffer& made);
  // From the framebuffer that is bound. Returns the errors that it had to take to see whether the copy was
  // made.
  std::vector<Error> copy(const Copy& step, Size source);

 private:
  struct Entry {
    GLuint object = 0;
    TextureTarget target = TextureTarget::Texture2d;
    // Of level 0. They matter only if the texture is attached, and then the other levels follow from them.
    Size size;
    SizedFormat format = SizedFormat::Rgba8;
  };

  Entry& bind(const std::string& name);

  const Gl& gl_;
  Objects& objects_;
  std::map<std::string, Entry> textures_;
};

}  // namespace alphacts
