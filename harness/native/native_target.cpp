#include "harness/native/native_target.h"

#include <fmt/core.h>

#include <set>

#include "harness/native/gl_formats.h"
#include "harness/native/gl_recorder.h"
#include "harness/native/presets.h"
#include "harness/native/series.h"
#include "harness/native/webgl_layer.h"
#include "harness/system/errors.h"
#include "harness/system/machine.h"
#include "harness/system/text.h"
#include "harness/target/features.h"
#include "harness/target/software_fallback.h"

namespace alphacts {
namespace {

constexpr double kCompileSeconds = 60;
// Each format of pbuffer needs a context of its own, which takes several MiB and keeps its own shaders.
constexpr size_t kMostPbufferContexts = 2;

// With more, the cases' pictures and predictions would no longer stay in the processor's caches.
constexpr size_t kCasesInBatch = 64;

// A context and what is kept with it from case to case.
struct ContextSession {
  ContextSession(const Driver& driver, std::unique_ptr<Context> current)
      : context(std::move(current)), gl(driver), painters{QuadPainter(gl), MeshPainter(gl)}, reads(gl) {}

  std::unique_ptr<Context> context;
  Gl gl;
  Painters painters;
  DeferredReads reads;
  bool prepared = false;
};

// Sets, once for each context, the state that cases rely on: what the case format promises (an unpack
// alignment of 1 and no dithering), and the sRGB encoding of writes that WebGL has by default.
void prepare(ContextSession& session, bool on_pbuffer) {
  if (std::exchange(session.prepared, true)) return;
  session.gl.PixelStorei(GL_UNPACK_ALIGNMENT, 1);
  session.gl.Disable(GL_DITHER);
  if (session.gl.is_desktop() && !on_pbuffer) session.gl.Enable(GL_FRAMEBUFFER_SRGB);
}

// `step_at` gives the step to run for an index, or null.
template <class StepAt>
Observation observe(const Gl& gl, WebGlLayer& layer, size_t steps, const StepAt& step_at) {
  Observation observation;
  size_t index = 0;
  try {
    for (; index < steps; ++index) {
      if (const Step* step = step_at(index)) layer.run_step(*step, index, observation);
    }
  } catch (const Unsupported& unsupported) {
    observation.stop = Stop{index, unsupported.lack, unsupported.what()};
  } catch (const ShaderRefused& refusal) {
    observation.stop = Stop{index, {}, refusal.what(), true};
  } catch (const Refused& refusal) {
    observation.stop = Stop{index, {}, refusal.what()};
  }
  if (observation.stop) observation.errors[index] = gl.take_errors();
  observation.stand_ins = layer.stand_ins();
  return observation;
}

// The pbuffer must be bound, as it is between cases.
Recording::Pbuffer describe_pbuffer(const Gl& gl) {
  const auto query = [&](GLenum name) {
    GLint value = 0;
    gl.GetIntegerv(name, &value);
    return value;
  };
  return {query(GL_SAMPLES), query(GL_ALPHA_BITS) > 0, query(GL_DEPTH_BITS) > 0, query(GL_STENCIL_BITS) > 0};
}

bool went_smoothly(const Observation& observation) {
  return !observation.stop && std::ranges::all_of(observation.errors, [](const auto& after_step) {
    return after_step.second.empty();
  });
}

// A series with the objects of its first case. Their context stays current for as long as it lasts.
struct OpenSeries {
  OpenSeries(ContextSession& session, Series started)
      : gl(session.gl),
        series(std::move(started)),
        layer(gl, session.painters, session.reads, series.first(), std::nullopt) {}

  const Gl& gl;
  Series series;
  WebGlLayer layer;
};

// A native target has a page, because the harness composites one on the driver.
std::set<std::string> features_of(const Driver& driver, const Gl& gl) {
  std::set<std::string> features{std::string(name_of(Feature::Page)), std::string(name_of(Feature::Native))};
  if (!gl.is_es2()) features.emplace(name_of(Feature::WebGl2));
  if (gl.has_highp()) features.emplace(name_of(Feature::Highp));
  if (gl.max_samples() > 1) features.emplace(name_of(Feature::Antialias));
  if (driver.has_pbuffers()) features.emplace(name_of(Feature::Pbuffer));
  for (const auto& [extension, name] : all_named<Extension>()) {
    if (gl.offers(extension)) features.emplace(name);
  }
  return features;
}

class NativeTarget final : public Target {
 public:
  NativeTarget(const std::string& name, std::unique_ptr<Driver> driver, const NativeOptions& options,
               Environment environment)
      : surface_(options.surface),
        egl_library_(options.egl_library),
        on_next_case_(options.on_next_case),
        environment_(std::move(environment)),
        driver_(std::move(driver)) {
    if (surface_ == NativeSurface::Pbuffer) make_current_session(PbufferFormat{}, {1, 1});
    const Gl& gl = make_current_session({}, {1, 1}).gl;
    info_ = {name,
             gl.text(GL_RENDERER),
             gl.text(GL_VENDOR),
             gl.text(GL_VERSION),
             operating_system(),
             driver_->details()};
    for (const std::string extensions = gl.text(GL_EXTENSIONS);
         const std::string_view extension : split(trim(extensions), ' '))
      info_.extensions.emplace_back(extension);
    info_.features = features_of(*driver_, gl);
    info_.is_gpu = !is_software_renderer(info_.renderer);
    info_.gpu_numbers = driver_->gpu_numbers();
    // GL ES 2 has no pack buffers.
    if (info_.is_gpu && options.batches && !gl.is_es2()) info_.batch_size = kCasesInBatch;
    info_.details["api"] = name_of(driver_->api());
    info_.details["surface"] = name_of(surface_);
    info_.details["shading language"] = gl.text(GL_SHADING_LANGUAGE_VERSION);
    if (!options.egl_library.empty())
      info_.details["egl library"] = Path(options.egl_library).filename().string();
  }

  TargetInfo info() const override { return info_; }

  // Desktop GL allows much that GL ES refuses, and an emulated RGB canvas looks like RGBA to the driver.
  ErrorSource error_source(const Case& test) const override {
    const bool emulated = test.native.emulate_opaque && !test.context.alpha;
    return driver_->api() == Api::Gl || emulated ? ErrorSource::Neither : ErrorSource::GlEs;
  }

  std::vector<Observation> run(std::span<const Case> cases) override {
    DeferredReads& reads = sessions_.at(std::nullopt).reads;
    std::vector<Observation> observations;
    for (const Case& test : cases) {
      const bool is_alone =
          must_run_alone(test) || test.native.surface.value_or(surface_) != NativeSurface::Fbo;
      if (is_alone || reads.is_nearly_full()) reads.collect(observations);
      // The batch ends with a wait anyway, so its last case reads into client memory.
      const bool defers = !is_alone && &test != &cases.back();
      reads.set_observation(defers ? std::optional(observations.size()) : std::nullopt);
      on_next_case_();
      observations.push_back(run_or_stop(test));
    }
    reads.collect(observations);
    return observations;
  }

  void record(const Case& test, const std::function<void(const Recording&)>& report) override {
    end_series();
    const auto pbuffer = pbuffer_for(test);
    ContextSession& session = make_current_session(pbuffer, test.size);
    Recording start{.kind = ReproducerKind::CProgram,
                    .declarations = driver_->declarations_code(),
                    .opening = choice_of_driver_code(environment_) + session.context->setup_code(test.size),
                    .library = driver_->library(),
                    .environment = {{"variables", graphics_variables()}}};
    if (pbuffer) start.pbuffer = describe_pbuffer(session.gl);
    GlRecorder recorder(std::move(start), report);
    run_alone(session, test, pbuffer, &recorder);
    report(recorder.recording());
  }

  Replay replay(const Path& file, double seconds) override {
    const TemporaryFolder folder;
    const std::string program = folder.path() / "repro";
    const Finished built =
        run_to_end({{"cc", file, "-o", program, "-l" + driver_->library()}}, kCompileSeconds);
    if (built.exit_code != 0) throw SetupError("it does not compile here:\n" + built.output);
    // The program has to choose its driver as it will for whoever gets it.
    Command command{{program}};
    if (environment_.contains("GALLIUM_DRIVER")) command.environment["GALLIUM_DRIVER"] = "";
    if (!egl_library_.empty()) command.environment["LD_PRELOAD"] = egl_library_;
    return {run_to_end(command, seconds), {}};
  }

 private:
  std::optional<PbufferFormat> pbuffer_for(const Case& test) {
    if (test.native.surface.value_or(surface_) == NativeSurface::Fbo) return {};
    PbufferFormat format{test.context.alpha || test.native.emulate_opaque, test.context.antialias};
    if (uses_depth_or_stencil(test)) {
      format.depth = test.context.depth;
      format.stencil = test.context.stencil;
    }
    try {
      if (format.multisampled && !sessions_.contains(format)) make_current_session(format, test.size);
    } catch (const Unsupported&) {
      format.multisampled = false;
    }
    return format;
  }

  ContextSession& make_current_session(std::optional<PbufferFormat> pbuffer, Size size) {
    auto found = sessions_.find(pbuffer);
    if (found == sessions_.end()) {
      current_ = nullptr;
      std::unique_ptr<Context> context = driver_->make_context(pbuffer);
      context->make_current(size);
      found = sessions_.try_emplace(pbuffer, *driver_, std::move(context)).first;
    } else if (pbuffer || current_ != &found->second) {
      found->second.context->make_current(size);
    }
    current_ = &found->second;
    if (pbuffer) note_use_of(*pbuffer);
    return *current_;
  }

  void note_use_of(PbufferFormat pbuffer) {
    std::erase(recent_pbuffers_, pbuffer);
    recent_pbuffers_.push_back(pbuffer);
    if (recent_pbuffers_.size() <= kMostPbufferContexts) return;
    sessions_.erase(recent_pbuffers_.front());
    recent_pbuffers_.erase(recent_pbuffers_.begin());
  }

  Observation run_or_stop(const Case& test) {
    try {
      return run_one(test);
    } catch (const Unsupported& unsupported) {
      return {.stop = Stop{0, unsupported.lack, unsupported.what()}};
    } catch (const Refused& refusal) {
      return {.stop = Stop{0, {}, refusal.what()}};
    }
  }

  Observation run_one(const Case& test) {
    if (open_ && open_->series.is_continued_by(test))
      return run_in_series(test, [&](size_t index) { return open_->series.step_to_run(test, index); });
    end_series();
    const auto pbuffer = pbuffer_for(test);
    ContextSession& session = make_current_session(pbuffer, test.size);
    std::optional<Series> series = Series::starting_with(test);
    if (!series || pbuffer) return run_alone(session, test, pbuffer, nullptr);
    open_.emplace(session, std::move(*series));
    prepare(session, false);
    return run_in_series(test, [&](size_t index) { return &test.steps[index]; });
  }

  template <class StepAt>
  Observation run_in_series(const Case& test, const StepAt& step_at) {
    Observation observation = observe(open_->gl, open_->layer, test.steps.size(), step_at);
    open_->layer.reset_state();
    if (!went_smoothly(observation)) end_series();
    return observation;
  }

  void end_series() {
    if (open_) open_->layer.clean_up();
    open_.reset();
  }

  static Observation run_alone(ContextSession& session, const Case& test,
                               std::optional<PbufferFormat> pbuffer, GlRecorder* recorder) {
    WebGlLayer layer(session.gl, session.painters, session.reads, test, pbuffer);
    session.gl.set_listener(recorder);
    prepare(session, pbuffer.has_value());
    Observation observation = observe(session.gl, layer, test.steps.size(), [&](size_t index) {
      if (recorder != nullptr) recorder->begin_step();
      return &test.steps[index];
    });
    observation.window_system_resolves = pbuffer && pbuffer->multisampled;
    session.gl.set_listener(nullptr);
    layer.clean_up();
    return observation;
  }

  NativeSurface surface_;
  std::string egl_library_;
  std::function<void()> on_next_case_;
  Environment environment_;
  std::unique_ptr<Driver> driver_;
  std::map<std::optional<PbufferFormat>, ContextSession> sessions_;
  ContextSession* current_ = nullptr;
  std::vector<PbufferFormat> recent_pbuffers_;  // The last is the latest.
  std::optional<OpenSeries> open_;
  TargetInfo info_;
};

}  // namespace

std::unique_ptr<Target> make_native_target(const std::string& name, std::unique_ptr<Driver> driver,
                                           const NativeOptions& options, Environment environment) {
  return std::make_unique<NativeTarget>(name, std::move(driver), options, std::move(environment));
}

}  // namespace alphacts
