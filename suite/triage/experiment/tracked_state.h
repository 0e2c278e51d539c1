// Follows a context's state through its recorded calls. That includes the calls which the harness makes on
// its own account, such as the clear of a new framebuffer, because a driver's fault can be in those too.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/target/recording.h"
#include "reference/webgl/sized_format.h"

namespace alphacts {

// A texture or a renderbuffer.
struct TrackedStorage {
  std::optional<SizedFormat> format;
  int samples = 0;
  bool is_3d = false;
  std::string min_filter;
};

struct TrackedFramebuffer {
  // These describe the first colour attachment. `surface` is "texture", "renderbuffer", the name of the
  // default framebuffer, or empty for none.
  std::string surface;
  std::string object;
  int level = 0;
  int layer = 0;
  bool is_cube_face = false;
  bool is_layered = false;

  bool is_default = false;
  bool has_depth = false;
  bool has_stencil = false;
  int samples = 0;
  bool draws_to_second = false;
  bool reads_from_none = false;
};

class TrackedState {
 public:
  TrackedState(TrackedFramebuffer default_framebuffer, SizedFormat default_format);

  void apply(const Statement& call);

  // By GL's name without a prefix. A capability is "true" or "false", and a buffer binding is "bound" or
  // "none".
  const std::string& parameter(const std::string& name) const { return parameters_.at(name); }
  bool is_true(const std::string& name) const { return parameter(name) == "true"; }

  const TrackedFramebuffer& draw_framebuffer() const { return framebuffers_.at(draw_binding_); }
  const TrackedFramebuffer& read_framebuffer() const { return framebuffers_.at(read_binding_); }
  // Empty storage for an object that is not known.
  TrackedStorage storage(const std::string& object) const;
  const std::string& last_bound_texture() const { return texture_; }

 private:
  void set_parameters(const Statement& call);
  void bind(const Statement& call);
  void define_storage(const Statement& call);
  void attach(const Statement& call);

  std::map<std::string, std::string> parameters_;
  std::map<std::string, TrackedFramebuffer> framebuffers_;
  std::map<std::string, TrackedStorage> storages_;
  std::string draw_binding_;
  std::string read_binding_;
  std::string texture_;
  std::string renderbuffer_;
};

// Where the internal format, format and type of an upload or a read stand among its arguments. Empty for what
// the call does not have.
struct PixelArguments {
  std::string internal_format;
  std::string format;
  std::string type;
};
PixelArguments pixel_arguments_of(const Statement& call);

}  // namespace alphacts
