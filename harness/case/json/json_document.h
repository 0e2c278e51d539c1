// A JSON file in which every value remembers where it was written.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/system/files.h"

namespace alphacts {

class JsonDocument;

struct JsonNode {
  enum class Kind : uint8_t { Null, Boolean, Number, String, List, Object };

  Kind kind = Kind::Null;
  uint32_t offset = 0;
  const JsonDocument* document = nullptr;
  double number = 0;  // 0 or 1 for a boolean.
  std::string text;
  std::vector<JsonNode> items;  // An object's keys and values alternate.

  const JsonNode* find(std::string_view key) const;
  // "file:line:column".
  std::string place() const;
  // Throws InputError.
  [[noreturn]] void fail(const std::string& cause) const;
};

// Comments are allowed. Duplicate keys and trailing commas are not.
class JsonDocument {
 public:
  // These throw InputError.
  JsonDocument(std::string_view bytes, std::string file);
  explicit JsonDocument(const Path& path);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;

  const JsonNode& root() const { return root_; }
  const std::string& file() const { return file_; }
  const std::string& text() const { return text_; }
  std::string place(size_t offset) const;

 private:
  std::string file_;
  std::string text_;
  JsonNode root_;
};

}  // namespace alphacts
