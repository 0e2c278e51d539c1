#include <turbojpeg.h>

#include <memory>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"
#include "harness/system/text.h"

namespace alphacts {

StoredPicture decode_jpeg(const DecodeRequest& request) {
  const std::unique_ptr<void, decltype(&tjDestroy)> decoder(tjInitDecompress(), tjDestroy);
  const auto require_success = [&](int status) {
    if (status != 0)
      throw std::invalid_argument(std::string("libjpeg-turbo says: ") + tjGetErrorStr2(decoder.get()));
  };
  Size size{0, 0};
  int subsampling = 0;
  int color_space = 0;
  require_success(tjDecompressHeader3(decoder.get(), request.file.data(), request.file.size(), &size.width,
                                      &size.height, &subsampling, &color_space));
  require_upright(request.file);
  StoredPicture picture = empty_picture(size.width, size.height, request.max_side);
  picture.matrix = ColorMatrix::Other;
  if (as_text(request.file).find("ICC_PROFILE") != std::string_view::npos) picture.tag = ColorTag::Other;

  std::array<SamplePlane, 4> planes{};
  std::array<std::vector<uint8_t>, 3> buffers;
  if (subsampling >= 0 && is_among<int>(color_space, {TJCS_YCbCr, TJCS_GRAY})) {
    picture.matrix = ColorMatrix::Bt601;
    const Size block{tjMCUWidth[subsampling] / 8, tjMCUHeight[subsampling] / 8};
    std::array<uint8_t*, 3> starts{};
    for (int i = 0; i < (subsampling == TJSAMP_GRAY ? 1 : 3); ++i) {
      buffers[i].resize(tjPlaneSizeYUV(i, size.width, 0, size.height, subsampling));
      starts[i] = buffers[i].data();
      planes[i] = {starts[i], tjPlaneWidth(i, size.width, subsampling), i == 0 ? Size{1, 1} : block};
    }
    require_success(tjDecompressToYUVPlanes(decoder.get(), request.file.data(), request.file.size(),
                                            starts.data(), 0, nullptr, 0, TJFLAG_ACCURATEDCT));
  }
  copy_planes(planes, {{}, size}, picture);
  return picture;
}

}  // namespace alphacts
