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
  return data_url(type, std::vector<uint8_t>(bytes.begin(), bytes.end()));
}

// A WebP is a list of chunks, each with a name and a length, and only a lossy one has a chunk "VP8 ".
bool is_lossy_webp(std::span<const uint8_t> file) {
  constexpr size_t kFileHeader = 12;
  constexpr size_t kChunkHeader = 8;
  constexpr size_t kFrameHeader = 16;
  for (size_t at = kFileHeader; at + kChunkHeader <= file.size();) {
    const std::string_view name = as_text(file.subspan(at, 4));
    if (name == "VP8 ") return true;
    size_t length = 0;
    for (size_t byte = kChunkHeader; byte-- > 4;) length = 256 * length + file[at + byte];
    // A frame of an animation holds chunks of its own.
    at += kChunkHeader + (name == "ANMF" ? kFrameHeader : length + length % 2);
  }
  return false;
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

Coding usual_coding(std::string_view url) {
  if (url.starts_with("data:video/")) return Coding::YCbCr;
  if (url.starts_with("data:image/jpeg")) return Coding::Jpeg;
  const std::string webp = data_url_start("image/webp");
  return url.starts_with(webp) && is_lossy_webp(from_base64(url.substr(webp.size()))) ? Coding::YCbCr
                                                                                      : Coding::Exact;
}

}  // namespace alphacts
