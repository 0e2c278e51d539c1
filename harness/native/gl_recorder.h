// Writes down GL calls as C statements while they are made.
#pragma once

#include <map>

#include "harness/native/gl.h"
#include "harness/target/target.h"

namespace alphacts {

class GlRecorder final : public GlListener {
 public:
  // `report` is called before each GL call, with that call already written down.
  GlRecorder(Recording start, std::function<void(const Recording&)> report);

  void begin_step() { recording_.steps.emplace_back(); }
  const Recording& recording() const { return recording_; }

  void before(const GlCall& call) override;
  void after(const GlCall& call, int64_t result) override;
  void before_mapping(const Pixels& pixels) override;

 private:
  std::vector<Statement>& statements() {
    return (recording_.steps.empty() ? recording_.setup : recording_.steps.back()).statements;
  }
  void add(Statement statement) { statements().push_back(std::move(statement)); }
  // "texture1", then "texture2", and so on.
  std::string new_variable(const std::string& noun);
  std::string argument_text(const GlCall& call, size_t index);
  std::string pixels_argument(const GlArgument& argument);
  // An array for a call to write into. Its first `marked` elements are filled with kUnreadMarker.
  std::string output_argument(std::string_view type, size_t count, size_t marked);

  Recording recording_;
  std::function<void(const Recording&)> report_;
  std::map<std::string, int> counts_;  // By noun.
  std::map<std::pair<std::string, int64_t>, std::string>
      variables_;  // By noun and GL's number for the object.
  std::string last_variable_;
  // The harness reads pixels back and uploads them again to premultiply them. The recorded upload must use
  // the variable that glReadPixels filled, or the reproducer would hold one driver's output as a constant.
  Pixels last_read_;
  const void* last_read_address_ = nullptr;
  std::string last_read_variable_;
};

}  // namespace alphacts
