#include "harness/case/read/media_file.h"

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

// A browser could not tell a file that is none from a codec that it lacks.
std::string checked_data_url(const Value& where, std::string_view type, std::string_view bytes) {
  const auto has = [&](size_t at, std::string_view mark) {
    return bytes.size() >= at && bytes.substr(at).starts_with(mark);
  };
  const bool is_of_type = (type == "image/png" && has(1, "PNG")) || (type == "image/gif" && has(0, "GIF8")) ||
                          (type == "image/jpeg" && has(0, "\xFF\xD8")) ||
                          (type == "image/webp" && has(8, "WEBP")) ||
                          (type == "video/webm" && has(0, "\x1A\x45\xDF\xA3")) ||
                          ((type == "image/avif" || type == "video/mp4") && has(4, "ftyp"));
  if (!is_of_type) where.fail(fmt::format("this is no {} file", type));
  // Its base64 has to fit into the case file of a bug report.
  if (bytes.size() > kMaxMediaBytes)
    where.fail(fmt::format("larger than the limit of {} bytes", kMaxMediaBytes));
  return data_url(type, as_bytes(bytes));
}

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

std::string read_media_file(const Value& file, const CaseFolder& folder) {
  const std::string_view type = media_type_of(file.text());
  if (type.empty()) file.fail("expected a name that ends in .png, .gif, .jpg, .webp, .avif, .webm or .mp4");
  std::string bytes;
  try {
    bytes = read_file(folder.find(file.text()), kMaxMediaBytes);
  } catch (const InputError& unreadable) {
    file.fail(unreadable.what());
  }
  return checked_data_url(file, type, bytes);
}

std::string read_media_url(const Value& url) {
  const std::string text = url.text();
  for (const auto& [ending, type] : kMediaTypes) {
    const std::string start = data_url_start(type);
    if (!text.starts_with(start)) continue;
    try {
      return checked_data_url(url, type, as_text(from_base64(std::string_view(text).substr(start.size()))));
    } catch (const std::invalid_argument& broken) {
      url.fail(broken.what());
    }
  }
  url.fail(R"(expected a data: URL of an image or video, such as "data:image/webp;base64,...")");
}

std::string_view media_type_in(std::string_view url) {
  const std::string_view rest = url.substr(std::string_view("data:").size());
  return rest.substr(0, rest.find(';'));
}

std::vector<uint8_t> bytes_in(std::string_view url) { return from_base64(url.substr(url.find(',') + 1)); }

}  // namespace alphacts
