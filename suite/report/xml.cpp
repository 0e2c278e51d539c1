#include "suite/report/xml.h"

#include <string_view>

#include "harness/system/unicode.h"

namespace alphacts {
namespace {

class SinkWriter final : public pugi::xml_writer {
 public:
  explicit SinkWriter(const Sink& sink) : sink_(sink) {}
  void write(const void* data, size_t size) override { sink_({static_cast<const char*>(data), size}); }

 private:
  const Sink& sink_;
};

}  // namespace

void set_attribute(pugi::xml_node element, const char* name, std::string_view value) {
  element.append_attribute(name) = printable(value).c_str();
}

pugi::xml_node append_element(pugi::xml_node parent, const char* name, std::string_view text) {
  pugi::xml_node element = parent.append_child(name);
  if (!text.empty()) element.text() = printable(text).c_str();
  return element;
}

void write_xml(const pugi::xml_document& document, const char* indent, const Sink& sink) {
  sink("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  SinkWriter writer(sink);
  document.save(writer, indent, pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
}

}  // namespace alphacts
