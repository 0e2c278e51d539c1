#include "harness/case/media_file.h"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "harness/case/limits.h"
#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr std::pair<std::string_view, std::string_view> kMediaTypes[] = {
    {".png", "image/png"},   {".gif", "image/gif"},   {".jpg", "image/jpeg"},  {".jpeg", "image/jpeg"},
    {".webp", "image/webp"}, {".avif", "image/avif"}, {".webm", "video/webm"}, {".mp4", "video/mp4"}};

std::string data_url_start(std::string_view type) { return fmt::format("data:{};base64,", type); }

}  // namespace

std::string data_url(std::string_view type, std::span<const uint8_t> bytes) {
  return data_url_start(type) + to_base64(bytes);
}

std::string_view media_type_of(std::string_view file_name) {
  const std::string name = to_lower(file_name);
  for (const auto& [ending, type] : kMediaTypes) {
    if (name.ends_with(ending)) return type;
  }
  return {};
}

std::string read_media_file(const Value& file, const Path& folder) {
  const std::string_view type = media_type_of(file.text());
  if (type.empty()) file.fail("expected a name that ends in .png, .gif, .jpg, .webp, .avif, .webm or .mp4");
  try {
    // Its base64 has to fit into the case file of a bug report.
    const std::string bytes = read_file(folder / replace_all(file.text(), "\\", "/"), kMaxMediaBytes);
    return data_url(type, std::vector<uint8_t>(bytes.begin(), bytes.end()));
  } catch (const InputError& unreadable) {
    file.fail(unreadable.what());
  }
}

std::string read_media_url(const Value& url) {
  const std::string text = url.text();
  for (const auto& [ending, type] : kMediaTypes) {
    const std::string start = data_url_start(type);
    if (!text.starts_with(start)) continue;
    try {
      return data_url(type, from_base64(std::string_view(text).substr(start.size())));
    } catch (const std::invalid_argument& broken) {
      url.fail(broken.what());
    }
  }
  url.fail(R"(expected a data: URL of an image or video, such as "data:image/webp;base64,...")");
}

}  // namespace alphacts
