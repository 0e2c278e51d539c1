// EGL configs, contexts and pbuffers.
#include <GLES2/gl2.h>
#include <fmt/core.h>

#include "harness/native/driver.h"
#include "harness/native/egl_display.h"
#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/target/software_fallback.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

struct ApiTraits {
  EGLenum binding;
  EGLint renderable_bit;
  // 0 for desktop GL, where requesting no version gives the newest compatibility profile.
  EGLint client_version;
  const char* binding_name;
  const char* renderable_name;
};

ApiTraits traits_of(Api api) {
  if (api == Api::Gl) return {EGL_OPENGL_API, EGL_OPENGL_BIT, 0, "EGL_OPENGL_API", "EGL_OPENGL_BIT"};
  if (api == Api::Gles2)
    return {EGL_OPENGL_ES_API, EGL_OPENGL_ES2_BIT, 2, "EGL_OPENGL_ES_API", "EGL_OPENGL_ES2_BIT"};
  return {EGL_OPENGL_ES_API, EGL_OPENGL_ES3_BIT, 3, "EGL_OPENGL_ES_API", "EGL_OPENGL_ES3_BIT"};
}

class EglContext final : public Context {
 public:
  // Throws Unsupported if no config fits, and Refused if one does and EGL fails all the same.
  EglContext(const EglLibrary& egl, EglDisplay display, Api api, std::optional<PbufferFormat> pbuffer)
      : egl_(egl), display_(std::move(display)), api_(traits_of(api)), pbuffer_(pbuffer) {
    needs_surface_ = pbuffer || !has_extension("EGL_KHR_surfaceless_context");
    if (egl.need<PFNEGLBINDAPIPROC>("eglBindAPI")(api_.binding) == EGL_FALSE) fail("eglBindAPI");
    choose_config();
    context_ = create(true);
    if (context_ == EGL_NO_CONTEXT) context_ = create(false);
    if (context_ == EGL_NO_CONTEXT) fail("eglCreateContext");
  }

  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;

  ~EglContext() override {
    if (surface_ != EGL_NO_SURFACE) destroy_surface_(display_.handle, surface_);
    destroy_context_(display_.handle, context_);
  }

  void make_current(Size size) override {
    EGLSurface old = surface_;
    if (pbuffer_ || (needs_surface_ && surface_ == EGL_NO_SURFACE)) make_surface(size);
    const auto bind = egl_.need<PFNEGLMAKECURRENTPROC>("eglMakeCurrent");
    if (bind(display_.handle, surface_, surface_, context_) == EGL_FALSE) {
      const std::string error = egl_.take_error();
      // An ES context without GL_OES_surfaceless_context cannot be made current without a surface, even if
      // the display has EGL_KHR_surfaceless_context. In that case, try again with a pbuffer.
      if (needs_surface_ || error != "EGL_BAD_MATCH") throw TargetLost("eglMakeCurrent failed: " + error);
      needs_surface_ = true;
      return make_current(size);
    }
    if (old != surface_ && old != EGL_NO_SURFACE) destroy_surface_(display_.handle, old);
  }

  std::string setup_code(Size size) const override {
    std::string code =
        display_.code +
        fmt::format(
            "eglInitialize(display, NULL, NULL);\neglBindAPI({});\n"
            "const EGLint wanted[] = {{EGL_SURFACE_TYPE, {}, EGL_RENDERABLE_TYPE, {}, EGL_NONE}};\n"
            "EGLConfig configs[1024], config = NULL;\nEGLint count = 0;\n"
            "eglChooseConfig(display, wanted, configs, 1024, &count);\n",
            api_.binding_name, needs_surface_ ? "EGL_PBUFFER_BIT" : "0", api_.renderable_name);
    code += !pbuffer_ ? "if (count > 0) config = configs[0];\n"
                      : fmt::format(
                            "for (int i = 0; i < count && !config; i++) {{\n  EGLint red, alpha, samples, "
                            "depth, stencil;\n"
                            "  eglGetConfigAttrib(display, configs[i], EGL_RED_SIZE, &red);\n"
                            "  eglGetConfigAttrib(display, configs[i], EGL_ALPHA_SIZE, &alpha);\n"
                            "  eglGetConfigAttrib(display, configs[i], EGL_SAMPLES, &samples);\n"
                            "  eglGetConfigAttrib(display, configs[i], EGL_DEPTH_SIZE, &depth);\n"
                            "  eglGetConfigAttrib(display, configs[i], EGL_STENCIL_SIZE, &stencil);\n"
                            "  if (red == 8 && alpha == {} && samples == {} && depth == {} && stencil == {}) "
                            "config = configs[i];\n}}\n",
                            attribute(config_, EGL_ALPHA_SIZE), attribute(config_, EGL_SAMPLES),
                            attribute(config_, EGL_DEPTH_SIZE), attribute(config_, EGL_STENCIL_SIZE));
    code += api_.client_version == 0
                ? "const EGLint version[] = {EGL_NONE};\n"
                : fmt::format("const EGLint version[] = {{EGL_CONTEXT_CLIENT_VERSION, {}, EGL_NONE}};\n",
                              api_.client_version);
    code += "EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);\n";
    code += !needs_surface_ ? "EGLSurface surface = EGL_NO_SURFACE;\n"
                            : fmt::format(
                                  "const EGLint size[] = {{EGL_WIDTH, {}, EGL_HEIGHT, {}, EGL_NONE}};\n"
                                  "EGLSurface surface = eglCreatePbufferSurface(display, config, size);\n",
                                  size.width, size.height);
    return code +
           "if (!context || !eglMakeCurrent(display, surface, surface, context))\n"
           "  return puts(\"no EGL context\"), 2;\n";
  }

 private:
  [[noreturn]] void fail(const char* call) const {
    throw Refused(fmt::format("{} failed: {}", call, egl_.take_error()));
  }

  // A driver reports a context that was lost in a GPU reset only if `report_resets` asks it to.
  EGLContext create(bool report_resets) const {
    std::vector<EGLint> attributes;
    const bool es = api_.client_version != 0;
    if (es) attributes = {EGL_CONTEXT_CLIENT_VERSION, api_.client_version};
    if (report_resets && has_extension(es ? "EGL_EXT_create_context_robustness" : "EGL_KHR_create_context")) {
      attributes.push_back(es ? EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT
                              : EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR);
      attributes.push_back(EGL_LOSE_CONTEXT_ON_RESET_KHR);
    }
    attributes.push_back(EGL_NONE);
    return egl_.need<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display_.handle, config_, EGL_NO_CONTEXT,
                                                                  attributes.data());
  }

  bool has_extension(std::string_view name) const {
    return has_word(egl_.query(display_.handle, EGL_EXTENSIONS), name);
  }

  EGLint attribute(EGLConfig config, EGLint name) const {
    EGLint value = 0;
    egl_.need<PFNEGLGETCONFIGATTRIBPROC>("eglGetConfigAttrib")(display_.handle, config, name, &value);
    return value;
  }

  std::vector<EGLConfig> configs_with(EGLint surface_type) const {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, api_.renderable_bit,
                             EGL_NONE};
    const auto choose = egl_.need<PFNEGLCHOOSECONFIGPROC>("eglChooseConfig");
    EGLint count = 0;
    if (choose(display_.handle, wanted, nullptr, 0, &count) == EGL_FALSE) fail("eglChooseConfig");
    std::vector<EGLConfig> configs(count);
    if (count > 0) choose(display_.handle, wanted, configs.data(), count, &count);
    configs.resize(count);
    return configs;
  }

  // eglChooseConfig takes sizes as lower bounds, so a config without alpha can only be found by filtering the
  // configs that it returns.
  bool fits(EGLConfig config) const {
    if (!pbuffer_) return true;
    const auto is_as_wanted = [&](std::optional<bool> wanted, EGLint name, EGLint least) {
      return !wanted || (*wanted ? attribute(config, name) >= least : attribute(config, name) == 0);
    };
    if (!is_as_wanted(pbuffer_->depth, EGL_DEPTH_SIZE, 16) ||
        !is_as_wanted(pbuffer_->stencil, EGL_STENCIL_SIZE, 8))
      return false;
    return attribute(config, EGL_RED_SIZE) == 8 && attribute(config, EGL_GREEN_SIZE) == 8 &&
           attribute(config, EGL_BLUE_SIZE) == 8 &&
           attribute(config, EGL_ALPHA_SIZE) == (pbuffer_->alpha ? 8 : 0) &&
           (attribute(config, EGL_SAMPLES) > 1) == pbuffer_->multisampled;
  }

  void choose_config() {
    std::vector<EGLConfig> configs = configs_with(EGL_PBUFFER_BIT);
    if (configs.empty() && !needs_surface_) configs = configs_with(0);
    const auto found = std::ranges::find_if(configs, [this](EGLConfig config) { return fits(config); });
    if (found != configs.end()) {
      config_ = *found;
      return;
    }
    if (!pbuffer_) throw Unsupported({SkipReason::Optional, Feature::PbufferFormats}, "no EGL config");
    throw Unsupported({SkipReason::Optional, Feature::PbufferFormats},
                      fmt::format("no EGL config for a {} {} pbuffer{}",
                                  pbuffer_->multisampled ? "multisampled" : "single-sampled",
                                  pbuffer_->alpha ? "RGBA8" : "RGB8",
                                  pbuffer_->depth ? " with this depth and stencil" : ""));
  }

  void make_surface(Size size) {
    const EGLint attributes[] = {EGL_WIDTH, size.width, EGL_HEIGHT, size.height, EGL_NONE};
    EGLSurface made = egl_.need<PFNEGLCREATEPBUFFERSURFACEPROC>("eglCreatePbufferSurface")(
        display_.handle, config_, attributes);
    if (made == EGL_NO_SURFACE) fail("eglCreatePbufferSurface");
    surface_ = made;
  }

  const EglLibrary& egl_;
  EglDisplay display_;
  ApiTraits api_;
  std::optional<PbufferFormat> pbuffer_;
  PFNEGLDESTROYSURFACEPROC destroy_surface_ = egl_.need<PFNEGLDESTROYSURFACEPROC>("eglDestroySurface");
  PFNEGLDESTROYCONTEXTPROC destroy_context_ = egl_.need<PFNEGLDESTROYCONTEXTPROC>("eglDestroyContext");
  bool needs_surface_ = false;
  EGLConfig config_ = nullptr;
  EGLContext context_ = EGL_NO_CONTEXT;
  EGLSurface surface_ = EGL_NO_SURFACE;
};

class EglDriver final : public Driver {
 public:
  EglDriver(const NativeOptions& options, bool software) : egl_(options.egl_library), software_(software) {
    for (EglDisplay& display : candidate_displays(egl_, options, software)) {
      if (!start_on(display, options.api)) {
        if (!display.advice.empty()) refusals_.push_back(display.advice);
        gpu_refused_ = gpu_refused_ || display.is_gpu;
        continue;
      }
      const bool names_device = options.device || options.platform == Platform::Device;
      const bool asks_for_software =
          software || options.platform == Platform::AngleSwiftShader || (names_device && !display.is_gpu);
      if (!asks_for_software) require_gpu_if_there_is_one();
      return;
    }
    throw SetupError("no EGL display gives a context: " + join(refusals_, "; "));
  }

  Api api() const override { return api_; }
  std::string library() const override { return "EGL"; }
  void* function(const char* name) const override { return egl_.find<void*>(name); }

  std::map<std::string, std::string> details() const override {
    std::map<std::string, std::string> details{
        {"platform", display_.description},
        {"egl", egl_.query(display_.handle, EGL_VERSION) + " " + egl_.query(display_.handle, EGL_VENDOR)}};
    if (const auto devices = software_ ? std::vector<std::string>() : describe_devices(egl_);
        !devices.empty())
      details["devices"] = join(devices, ", ");
    if (!refusals_.empty()) details["passed over"] = join(refusals_, "; ");
    return details;
  }

  std::vector<int> gpu_numbers() const override {
    std::vector<int> numbers;
    if (software_) return numbers;
    for (const auto& [number, device] : gpu_devices(egl_)) numbers.push_back(number);
    return numbers;
  }

  bool has_pbuffers() const override {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             traits_of(api_).renderable_bit, EGL_NONE};
    EGLint count = 0;
    egl_.need<PFNEGLCHOOSECONFIGPROC>("eglChooseConfig")(display_.handle, wanted, nullptr, 0, &count);
    return count > 0;
  }

  std::unique_ptr<Context> make_context(std::optional<PbufferFormat> pbuffer) override {
    if (!pbuffer && first_context_) return std::move(first_context_);
    return std::make_unique<EglContext>(egl_, display_, api_, pbuffer);
  }

  std::string declarations_code() const override {
    return fmt::format(
        "#define EGL_EGLEXT_PROTOTYPES\n#define GL_GLEXT_PROTOTYPES\n"
        "{}#include <EGL/egl.h>\n#include <EGL/eglext.h>\n{}\n"
        "#define LOAD(name) __typeof__(&name) name = (__typeof__(name))eglGetProcAddress(#name)\n",
        display_.includes,
        api_ == Api::Gl ? "#include <GL/gl.h>\n" : "#include <GLES3/gl32.h>\n#include <GLES2/gl2ext.h>\n");
  }

 private:
  void require_gpu_if_there_is_one() const {
    const GLubyte* name = egl_.need<PFNGLGETSTRINGPROC>("glGetString")(GL_RENDERER);
    const std::string renderer = name != nullptr ? reinterpret_cast<const char*>(name) : "";
    // GALLIUM_DRIVER can name a software renderer outright. But it also picks the one that Mesa falls back
    // to.
    const bool fell_back = gpu_refused_ && !display_.is_gpu;
    if (is_software_renderer(environment_variable("GALLIUM_DRIVER")) && !fell_back) return;
    std::vector<std::string> gpus;
    for (const auto& [number, device] : gpu_devices(egl_)) gpus.push_back(device);
    if (gpus.empty()) gpus = gpu_device_files();
    std::vector<std::string> advice = refusals_;
    advice.emplace_back(
        "to test the software renderer, give --target llvmpipe or set LIBGL_ALWAYS_SOFTWARE=1");
    refuse_software_fallback(renderer, gpus, join(advice, "\n"));
  }

  // Throws SetupError.
  void initialise(EglDisplay& display) const {
    display.handle = display.open();
    if (display.handle == EGL_NO_DISPLAY) throw SetupError("EGL gives no such display");
    if (egl_.need<PFNEGLINITIALIZEPROC>("eglInitialize")(display.handle, nullptr, nullptr) == EGL_FALSE)
      throw SetupError(egl_.take_error());
  }

  bool start_on(EglDisplay& display, Api wanted) {
    try {
      initialise(display);
    } catch (const SetupError& refusal) {
      refusals_.push_back(fmt::format("{}: cannot be initialised ({})", display.description, refusal.what()));
      return false;
    }
    for (const Api api : {Api::Gles3, Api::Gles2, Api::Gl}) {
      if (wanted != Api::Auto && api != wanted) continue;
      try {
        first_context_ = std::make_unique<EglContext>(egl_, display, api, std::nullopt);
        first_context_->make_current({1, 1});
        display_ = display;
        api_ = api;
        return true;
      } catch (const std::runtime_error& refusal) {
        refusals_.push_back(fmt::format("{} with {}: {}", display.description, name_of(api), refusal.what()));
      }
    }
    return false;
  }

  EglLibrary egl_;
  bool software_;
  EglDisplay display_;
  Api api_ = Api::Gles3;
  std::unique_ptr<Context> first_context_;
  std::vector<std::string> refusals_;
  bool gpu_refused_ = false;
};

}  // namespace

std::unique_ptr<Driver> open_egl(const NativeOptions& options, bool software) {
  return std::make_unique<EglDriver>(options, software);
}

}  // namespace alphacts
