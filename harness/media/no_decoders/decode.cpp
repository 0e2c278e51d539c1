// A build without the web targets runs no case that has a media file, so it needs none of the libraries.
#include "harness/media/decode.h"

namespace alphacts {

std::vector<StoredPicture> decode_media(std::string_view, const DecodeRequest&) { return {}; }

void require_upright(std::span<const uint8_t>) {}

}  // namespace alphacts
