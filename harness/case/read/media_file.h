// Images and videos that a browser gets as they are. A case holds them as data: URLs, so it can reach no
// network.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/case/case_folder.h"
#include "harness/case/json/value.h"
#include "reference/webgl/source.h"

namespace alphacts {

std::string data_url(std::string_view type, std::span<const uint8_t> bytes);

// Empty unless the name has the ending of a picture or video.
std::string_view media_type_of(std::string_view file_name);

// Both return a data: URL, and throw InputError with the value's place.
std::string read_media_file(const Value& file, const CaseFolder& folder);
std::string read_media_url(const Value& url);

// The two parts of such a URL.
std::string_view media_type_in(std::string_view url);
std::vector<uint8_t> bytes_in(std::string_view url);

}  // namespace alphacts
