#include "harness/case/json/json_document.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/json.h"
#include "harness/system/unicode.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

// The parser reports no positions for what it accepts, so its input iterator notes how far it has read.
struct TrackingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** furthest;

  reference operator*() const { return *at; }
  TrackingIterator& operator++() {
    *furthest = ++at;
    return *this;
  }
  bool operator==(const TrackingIterator& other) const { return at == other.at; }
};

// The offset of the first token from `offset` on, passing over white space, comments and `separators`.
size_t next_token(std::string_view text, size_t offset, std::string_view separators) {
  while (offset < text.size()) {
    const std::string_view rest = text.substr(offset);
    if (rest.starts_with("//")) {
      offset = std::min(text.find('\n', offset), text.size());
    } else if (rest.starts_with("/*")) {
      const size_t end = text.find("*/", offset + 2);
      if (end == std::string_view::npos) break;
      offset = end + 2;
    } else if (rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\t' ||
               separators.find(rest[0]) != std::string_view::npos) {
      ++offset;
    } else {
      break;
    }
  }
  return offset;
}

// Implements nlohmann's SAX interface.
class TreeBuilder {
 public:
  TreeBuilder(const JsonDocument& document, std::string_view text) : document_(document), text_(text) {}

  JsonNode build() {
    Json::sax_parse(TrackingIterator{text_.data(), &read_},
                    TrackingIterator{text_.data() + text_.size(), &read_}, this, Json::input_format_t::json,
                    true, /*ignore_comments=*/true);
    return std::move(root_);
  }

  bool null() { return add(make(Kind::Null)); }
  bool boolean(bool value) { return add(make(Kind::Boolean, value ? 1 : 0)); }
  bool number_integer(int64_t value) { return add(make(Kind::Number, static_cast<double>(value))); }
  bool number_unsigned(uint64_t value) { return add(make(Kind::Number, static_cast<double>(value))); }
  bool number_float(double value, const std::string&) { return add(make(Kind::Number, value)); }
  bool string(std::string& value) { return add(make(Kind::String, 0, std::move(value))); }
  static bool binary(Json::binary_t&) { return false; }
  bool start_array(size_t) { return open(Kind::List); }
  bool start_object(size_t) { return open(Kind::Object); }
  bool end_array() { return close(); }
  bool end_object() { return close(); }

  bool key(std::string& name) {
    JsonNode node = make(Kind::String, 0, std::move(name));
    if (!open_.back().keys.insert(node.text).second)
      node.fail(fmt::format("duplicate key \"{}\"", node.text));
    return add(std::move(node));
  }

  bool parse_error(size_t, const std::string&, const Json::exception& error) {
    const size_t separator = next_token(text_, token_end_, "");
    if (text_.substr(separator).starts_with(',')) {
      const std::string_view after = text_.substr(next_token(text_, separator + 1, ""));
      if (after.starts_with(']') || after.starts_with('}'))
        fail(separator, "trailing comma: JSON allows none here");
    }
    if (values_ == 0 && separator == text_.size()) fail(0, "the file is empty");
    // The library's own prefix repeats the place, counted in bytes.
    std::string_view cause = error.what();
    const size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    fail(next_token(text_, token_end_, ",:"), "not JSON: " + printable(cause.substr(0, 200)));
  }

 private:
  struct OpenNode {
    JsonNode node;
    std::set<std::string> keys;
  };

  JsonNode make(Kind kind, double number = 0, std::string text = {}) {
    const size_t start = next_token(text_, token_end_, ",:");
    // The end of a number is only seen by reading past it.
    token_end_ = kind == Kind::Number
                     ? std::min(text_.find_first_not_of("0123456789+-.eE", start), text_.size())
                     : static_cast<size_t>(read_ - text_.data());
    if (++values_ > kMaxJsonValues)
      fail(start, fmt::format("more than the limit of {} values", kMaxJsonValues));
    return {kind, static_cast<uint32_t>(start), &document_, number, std::move(text), {}};
  }

  bool add(JsonNode node) {
    if (open_.empty()) {
      root_ = std::move(node);
    } else {
      open_.back().node.items.push_back(std::move(node));
    }
    return true;
  }

  bool open(Kind kind) {
    open_.push_back({make(kind), {}});
    if (open_.size() > kMaxNesting)
      open_.back().node.fail(fmt::format("nested deeper than the limit of {}", kMaxNesting));
    return true;
  }

  bool close() {
    token_end_ = read_ - text_.data();
    JsonNode node = std::move(open_.back().node);
    open_.pop_back();
    return add(std::move(node));
  }

  [[noreturn]] void fail(size_t offset, const std::string& cause) const {
    throw InputError(document_.place(offset) + ": " + cause);
  }

  const JsonDocument& document_;
  std::string_view text_;
  const char* read_ = nullptr;
  size_t token_end_ = 0;
  size_t values_ = 0;
  std::vector<OpenNode> open_;
  JsonNode root_;
};

}  // namespace

const JsonNode* JsonNode::find(std::string_view key) const {
  if (kind != Kind::Object) return nullptr;
  for (size_t i = 0; i < items.size(); i += 2) {
    if (items[i].text == key) return &items[i + 1];
  }
  return nullptr;
}

std::string JsonNode::place() const { return document->place(offset); }

void JsonNode::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

JsonDocument::JsonDocument(std::string_view bytes, std::string file)
    : file_(std::move(file)), text_(decode_text(bytes, file_)), root_(TreeBuilder(*this, text_).build()) {}

JsonDocument::JsonDocument(const Path& path) : JsonDocument(read_file(path, kMaxFileBytes), path.string()) {}

std::string JsonDocument::place(size_t offset) const { return file_ + ":" + place_in(text_, offset); }

}  // namespace alphacts
