// How much of one case has been read. An axis value counts each time that a step uses it.
#pragma once

#include <array>

#include "harness/case/json/json_document.h"

namespace alphacts {

class ReadBudget {
 public:
  enum class Item : uint8_t { Values, TextBytes, GlslBytes, PictureBytes };

  // Throws InputError, with the place of `node`, if that goes past the item's limit.
  void charge(Item item, size_t amount, const JsonNode& node);

  bool is_exceeded() const { return is_exceeded_; }

 private:
  std::array<size_t, 4> spent_{};
  bool is_exceeded_ = false;
};

}  // namespace alphacts
