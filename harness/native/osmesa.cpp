// OSMesa: desktop GL in software, with no window system. Its few declarations are repeated here, so that
// alphacts builds without its header.
#include "harness/native/driver.h"
#include "harness/system/errors.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

using GetProcAddress = void* (*)(const char*);
using CreateContext = void* (*)(unsigned format, void* share);
using MakeCurrent = unsigned char (*)(void* context, void* buffer, unsigned type, int width, int height);

class OsMesaContext final : public Context {
 public:
  explicit OsMesaContext(GetProcAddress get)
      : make_current_(reinterpret_cast<MakeCurrent>(get("OSMesaMakeCurrent"))),
        context_(reinterpret_cast<CreateContext>(get("OSMesaCreateContext"))(number_of(PixelFormat::Rgba),
                                                                             nullptr)) {
    if (context_ == nullptr) throw SetupError("OSMesaCreateContext failed");
  }

  void make_current(Size) override {
    if (make_current_(context_, pixel_.data(), number_of(PixelType::UnsignedByte), 1, 1) == 0) {
      throw TargetLost("OSMesaMakeCurrent failed");
    }
  }

  std::string setup_code(Size) const override {
    return "static GLubyte unused_pixel[4];\n"
           "OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);\n"
           "if (!context || !OSMesaMakeCurrent(context, unused_pixel, GL_UNSIGNED_BYTE, 1, 1))\n"
           "  return puts(\"no OSMesa context\"), 2;\n";
  }

 private:
  MakeCurrent make_current_;
  void* context_;
  std::array<uint8_t, 4> pixel_{};  // OSMesa needs a buffer, though all drawing goes to framebuffer objects.
};

class OsMesaDriver final : public Driver {
 public:
  Api api() const override { return Api::Gl; }
  std::string library() const override { return "OSMesa"; }
  std::map<std::string, std::string> details() const override { return {{"platform", "osmesa"}}; }
  void* function(const char* name) const override { return get_(name); }

  bool has_pbuffers() const override { return false; }

  std::unique_ptr<Context> make_context(std::optional<PbufferFormat> pbuffer) override {
    if (pbuffer) throw Unsupported({SkipReason::Optional, Feature::Pbuffer}, "OSMesa has no EGL pbuffers");
    return std::make_unique<OsMesaContext>(get_);
  }

  std::string declarations_code() const override {
    return "#define GL_GLEXT_PROTOTYPES\n"
           "#include <GL/osmesa.h>\n\n"
           "#define LOAD(name) __typeof__(&name) name = (__typeof__(name))OSMesaGetProcAddress(#name)\n";
  }

 private:
  GetProcAddress get_ = reinterpret_cast<GetProcAddress>(
      load_entry_point({"libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so"}, "OSMesaGetProcAddress",
                       " (Debian package: libosmesa6)"));
};

}  // namespace

std::unique_ptr<Driver> open_osmesa() { return std::make_unique<OsMesaDriver>(); }

}  // namespace alphacts
