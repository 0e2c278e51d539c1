// Building XML from text that may hold anything. pugixml escapes markup, and these replace what XML forbids.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "harness/system/sink.h"

namespace alphacts {

void set_attribute(pugi::xml_node element, const char* name, std::string_view value);
// Appends <name>text</name>.
pugi::xml_node append_element(pugi::xml_node parent, const char* name, std::string_view text = {});

// Writes the XML declaration and the document, with `indent` for each level.
void write_xml(const pugi::xml_document& document, const char* indent, const Sink& sink);

}  // namespace alphacts
