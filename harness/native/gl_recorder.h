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

  void before(const GlSignature& function, std::span<const GlArgument> arguments) override;
  void after(const GlSignature& function, std::span<const GlArgument> arguments, int64_t result) override;

 private:
  std::string& code() { return recording_.steps.empty() ? recording_.setup : recording_.steps.back().code; }
  std::string new_variable(char kind);
  std::string argument_text(char letter, std::span<const GlArgument> arguments, size_t index);
  std::string pixels_argument(const GlArgument& argument);
  std::string output_argument(std::string_view type, size_t count);

  Recording recording_;
  std::function<void(const Recording&)> report_;
  std::map<char, int> counts_;
  std::map<std::pair<char, int64_t>, std::string> objects_;
  std::string last_variable_;
  Pixels last_read_;  // So that pixels which are read and uploaded again pass through their variable.
  const void* last_read_address_ = nullptr;
  std::string last_read_variable_;
};

}  // namespace alphacts
