#include "harness/target/software_fallback.h"

#include <gmock/gmock.h>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

TEST(SoftwareFallback, ARenderNodeIsAGpuAndADisplayControllerIsNot) {
  const TemporaryFolder devices;
  make_folder(devices.path() / "dri");
  write_file(devices.path() / "dri/card0", "");
  EXPECT_THAT(gpu_device_files(devices.path()), testing::IsEmpty());
  write_file(devices.path() / "dri/renderD128", "");
  EXPECT_THAT(gpu_device_files(devices.path()), testing::ElementsAre(testing::EndsWith("renderD128")));
}

TEST(SoftwareFallback, IsKnownBehindALayer) {
  EXPECT_TRUE(is_software_renderer("zink Vulkan 1.4(llvmpipe (LLVM 19.1.7, 256 bits) (MESA_LLVMPIPE))"));
  EXPECT_TRUE(is_software_renderer("ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero)))"));
  EXPECT_FALSE(is_software_renderer("AMD Radeon Graphics (radeonsi, navi31, LLVM 15.0.6)"));
}

}  // namespace
}  // namespace alphacts
