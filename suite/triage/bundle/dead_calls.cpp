#include "suite/triage/bundle/dead_calls.h"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

using Statements = std::span<const Statement* const>;

constexpr std::string_view kPlainSetters =
    "viewport scissor colorMask clearColor clearDepth clearDepthf clearStencil blendFunc blendFuncSeparate "
    "blendEquation blendEquationSeparate blendColor sampleCoverage depthFunc depthMask stencilFunc stencilOp "
    "stencilMask disableVertexAttribArray";

// Calls with the same key set the same state. Empty for any other statement.
std::string state_key(const Statement& statement) {
  const std::string& function = statement.function;
  if (function.empty()) return {};
  if (function == "enable" || function == "disable") return statement.arguments[0];
  if (function == "pixelStorei" || function == "bindFramebuffer") return function + statement.arguments[0];
  return has_word(kPlainSetters, function) ? function : "";
}

bool sets_pipeline(const Statement& statement) {
  return !state_key(statement).empty() && !has_word("pixelStorei bindFramebuffer", statement.function);
}

bool writes_pixels(const Statement& statement) {
  const std::string& function = statement.function;
  return function.starts_with("drawArrays") || function.starts_with("drawElements") ||
         function.starts_with("clearBuffer") || function == "clear" || function == "blitFramebuffer";
}

// Such a call uses none of the state that has a key.
bool is_about_texture_object(const Statement& statement) {
  return !statement.function.empty() &&
         has_word("createTexture genTextures bindTexture texParameteri", statement.function);
}

// Whether the state is set again, or the program ends, before anything could use it.
bool is_never_used(const std::string& key, Statements later) {
  for (const Statement* next : later) {
    const std::string next_key = state_key(*next);
    if (next_key == key) return true;
    const bool may_use_it = key.starts_with("clear") ? next->function == "clear"
                                                     : next_key.empty() && !is_about_texture_object(*next);
    if (may_use_it) return false;
  }
  return true;
}

// The harness clears each new framebuffer, and most cases then clear it themselves.
bool is_cleared_again(const Statement& clear, Statements later) {
  const auto next = std::ranges::find_if(later, [](const Statement* statement) {
    return !has_word("clearColor clearDepth clearDepthf clearStencil", statement->function) ||
           statement->function.empty();
  });
  return next != later.end() && (*next)->code == clear.code;
}

// What the program does anywhere.
struct Uses {
  bool draws = false;
  bool clears = false;
  bool samples = false;
  bool uploads_data = false;
  bool attaches_other_image = false;  // Than the first of a 2D texture.
  bool defines_other_image = false;  // Without texStorage, so that the filters decide whether it is complete.

  void note(const Statement& statement) {
    const std::string& function = statement.function;
    const std::vector<std::string>& arguments = statement.arguments;
    draws |= function.starts_with("drawArrays") || function.starts_with("drawElements");
    clears |= function == "clear" || function.starts_with("clearBuffer");
    samples |= function == "shaderSource" && statement.code.find("sampler") != std::string::npos;
    uploads_data |= (function.starts_with("texImage") && arguments.back() != "null") ||
                    function.starts_with("texSubImage") ||
                    (function == "bindBuffer" && arguments[0] == "PIXEL_UNPACK_BUFFER");
    defines_other_image |=
        function == "generateMipmap" ||
        (function.find("Image") != std::string::npos && function.find("Sub") == std::string::npos &&
         (arguments[0] != "TEXTURE_2D" || arguments[1] != "0"));
    attaches_other_image |=
        function == "framebufferTextureLayer" ||
        (function == "framebufferTexture2D" && (arguments[2] != "TEXTURE_2D" || arguments[4] != "0"));
  }

  bool has_no_use_for(const Statement& statement) const {
    const std::string& function = statement.function;
    if (function == "viewport") return !draws;
    if (function == "disable" && statement.arguments[0] == "DITHER") return !draws && !clears;
    if (function == "pixelStorei" && statement.arguments[0] == "UNPACK_ALIGNMENT") return !uploads_data;
    if (function != "texParameteri" || samples) return false;
    return !attaches_other_image || !defines_other_image ||
           statement.arguments[1].starts_with("TEXTURE_WRAP");
  }
};

bool is_dead(const Statement& statement, Statements later, const Uses& uses) {
  if (uses.has_no_use_for(statement)) return true;
  if (statement.function == "readBuffer") return later.empty();
  if (statement.function == "clear") return is_cleared_again(statement, later);
  const std::string key = state_key(statement);
  return !key.empty() && is_never_used(key, later);
}

bool attaches_color(const Statement& statement) {
  return statement.function.starts_with("framebuffer") && statement.arguments[1] == "COLOR_ATTACHMENT0";
}

// A new framebuffer gets a cleared texture of its own, which a case may replace at once. `at` attaches that.
void drop_if_replaced(std::span<Statement*> all, size_t at) {
  if (all[at]->function != "framebufferTexture2D" || !attaches_color(*all[at])) return;
  const std::string texture = all[at]->arguments[3];
  const auto names_it = [&](const Statement* statement) {
    return std::ranges::count(statement->arguments, texture) > 0;
  };
  const auto uses_framebuffer = [](const Statement* statement) {
    const std::string& function = statement->function;
    return attaches_color(*statement) || function.starts_with("draw") || function.starts_with("copyTex") ||
           has_word("bindFramebuffer blitFramebuffer readPixels", function) ||
           (function == "clear" && statement->arguments[0] != "COLOR_BUFFER_BIT");
  };
  const std::span later = all.subspan(at + 1);
  const auto next = std::ranges::find_if(later, uses_framebuffer);
  if (next == later.end() || !attaches_color(**next) || std::ranges::any_of(later, names_it)) return;
  for (Statement* statement : std::span(later.begin(), next)) {
    if (has_word("clear checkFramebufferStatus", statement->function) && !statement->function.empty())
      statement->code.clear();
  }
  // Its binding, parameters and storage come directly before.
  for (size_t earlier = at + 1; earlier-- > 0 && !all[earlier]->code.empty();) {
    all[earlier]->code.clear();
    if (all[earlier]->function == "bindTexture") break;
  }
}

void drop_repeated_bindings(std::span<Statement* const> all) {
  std::string bound;
  for (Statement* statement : all) {
    if (statement->code.empty()) continue;
    if (statement->function == "activeTexture") bound.clear();
    if (statement->function == "bindTexture" && std::exchange(bound, statement->code) == statement->code)
      statement->code.clear();
  }
}

}  // namespace

Recording without_dead_calls(Recording recording, LateState late_state) {
  std::vector<Recording::Part*> parts{&recording.setup};
  for (Recording::Part& part : recording.steps) parts.push_back(&part);
  std::vector<Statement*> all;
  Uses uses;
  for (Recording::Part* part : parts) {
    for (Statement& statement : part->statements) {
      all.push_back(&statement);
      uses.note(statement);
    }
  }

  for (size_t at = 0; at < all.size(); ++at) drop_if_replaced(all, at);

  // From the end, because taking a call out can leave an earlier one without a use.
  std::vector<const Statement*> later;
  bool is_late = late_state == LateState::Dead;
  for (auto statement = all.rbegin(); statement != all.rend(); ++statement) {
    if ((*statement)->code.empty()) continue;
    is_late &= !writes_pixels(**statement);
    if (is_dead(**statement, later, uses) || (is_late && sets_pipeline(**statement))) {
      (*statement)->code.clear();
    } else {
      later.insert(later.begin(), *statement);
    }
  }
  drop_repeated_bindings(all);
  for (Recording::Part* part : parts)
    std::erase_if(part->statements, [](const Statement& statement) { return statement.code.empty(); });
  return recording;
}

}  // namespace alphacts
