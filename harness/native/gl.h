// The one table of GL functions. Every call can be recorded, which is where a bug report's repro.c comes
// from.
#pragma once

#define GL_GLES_PROTOTYPES 0
#include <GLES3/gl32.h>

#include <array>
#include <span>
#include <string>
#include <variant>

#include "harness/native/driver.h"

namespace alphacts {

// The letters say how each argument is written in C; see gl_recorder.cpp. A function with "?" only asks
// questions or tidies up, and is not recorded. The last column marks functions that need more than GL ES 2.
// clang-format off
#define ALPHACTS_GL_FUNCTIONS(X) \
  X(AttachShader, ATTACHSHADER, "ps", Core) \
  X(BindAttribLocation, BINDATTRIBLOCATION, "pic", Core) \
  X(BindBuffer, BINDBUFFER, "ev", Core) \
  X(BindFramebuffer, BINDFRAMEBUFFER, "em", Core) \
  X(BindRenderbuffer, BINDRENDERBUFFER, "er", Core) \
  X(BindTexture, BINDTEXTURE, "et", Core) \
  X(BlendColor, BLENDCOLOR, "ffff", Core) \
  X(BlendEquation, BLENDEQUATION, "e", Core) \
  X(BlendEquationSeparate, BLENDEQUATIONSEPARATE, "ee", Core) \
  X(BlendEquationSeparatei, BLENDEQUATIONSEPARATEI, "iee", Indexed) \
  X(BlendEquationi, BLENDEQUATIONI, "ie", Indexed) \
  X(BlendFunc, BLENDFUNC, "ee", Core) \
  X(BlendFuncSeparate, BLENDFUNCSEPARATE, "eeee", Core) \
  X(BlendFuncSeparatei, BLENDFUNCSEPARATEI, "ieeee", Indexed) \
  X(BlendFunci, BLENDFUNCI, "iee", Indexed) \
  X(BlitFramebuffer, BLITFRAMEBUFFER, "iiiiiiiiee", Es3) \
  X(BufferData, BUFFERDATA, "eiDe", Core) \
  X(CheckFramebufferStatus, CHECKFRAMEBUFFERSTATUS, "?", Core) \
  X(Clear, CLEAR, "e", Core) \
  X(ClearBufferfv, CLEARBUFFERFV, "ei4", Es3) \
  X(ClearColor, CLEARCOLOR, "ffff", Core) \
  X(ColorMask, COLORMASK, "bbbb", Core) \
  X(ColorMaski, COLORMASKI, "ibbbb", Indexed) \
  X(CompileShader, COMPILESHADER, "s", Core) \
  X(CopyTexImage2D, COPYTEXIMAGE2D, "eieiiiii", Core) \
  X(CopyTexSubImage2D, COPYTEXSUBIMAGE2D, "eiiiiiii", Core) \
  X(CreateProgram, CREATEPROGRAM, "=p", Core) \
  X(CreateShader, CREATESHADER, "e=s", Core) \
  X(DeleteFramebuffers, DELETEFRAMEBUFFERS, "?", Core) \
  X(DeleteRenderbuffers, DELETERENDERBUFFERS, "?", Core) \
  X(DeleteTextures, DELETETEXTURES, "?", Core) \
  X(Disable, DISABLE, "e", Core) \
  X(Disablei, DISABLEI, "ei", Indexed) \
  X(DrawArrays, DRAWARRAYS, "eii", Core) \
  X(DrawBuffers, DRAWBUFFERS, "iE", Es3) \
  X(Enable, ENABLE, "e", Core) \
  X(EnableVertexAttribArray, ENABLEVERTEXATTRIBARRAY, "i", Core) \
  X(Enablei, ENABLEI, "ei", Indexed) \
  X(FramebufferRenderbuffer, FRAMEBUFFERRENDERBUFFER, "eeer", Core) \
  X(FramebufferTexture2D, FRAMEBUFFERTEXTURE2D, "eeeti", Core) \
  X(GenBuffers, GENBUFFERS, "iV", Core) \
  X(GenFramebuffers, GENFRAMEBUFFERS, "iM", Core) \
  X(GenRenderbuffers, GENRENDERBUFFERS, "iR", Core) \
  X(GenTextures, GENTEXTURES, "iT", Core) \
  X(GenerateMipmap, GENERATEMIPMAP, "e", Core) \
  X(GetError, GETERROR, "?", Core) \
  X(GetFloatv, GETFLOATV, "eQ", Core) \
  X(GetIntegerv, GETINTEGERV, "?", Core) \
  X(GetProgramInfoLog, GETPROGRAMINFOLOG, "?", Core) \
  X(GetProgramiv, GETPROGRAMIV, "?", Core) \
  X(GetShaderInfoLog, GETSHADERINFOLOG, "?", Core) \
  X(GetString, GETSTRING, "?", Core) \
  X(GetUniformLocation, GETUNIFORMLOCATION, "pc=l", Core) \
  X(InvalidateFramebuffer, INVALIDATEFRAMEBUFFER, "eiE", Es3) \
  X(LinkProgram, LINKPROGRAM, "p", Core) \
  X(PixelStorei, PIXELSTOREI, "ei", Core) \
  X(ReadBuffer, READBUFFER, "e", Es3) \
  X(ReadPixels, READPIXELS, "iiiieeO", Core) \
  X(RenderbufferStorage, RENDERBUFFERSTORAGE, "eeii", Core) \
  X(RenderbufferStorageMultisample, RENDERBUFFERSTORAGEMULTISAMPLE, "eieii", Es3) \
  X(SampleCoverage, SAMPLECOVERAGE, "fb", Core) \
  X(Scissor, SCISSOR, "iiii", Core) \
  X(ShaderSource, SHADERSOURCE, "siSn", Core) \
  X(TexImage2D, TEXIMAGE2D, "eieiiieeP", Core) \
  X(TexParameteri, TEXPARAMETERI, "eee", Core) \
  X(TexSubImage2D, TEXSUBIMAGE2D, "eiiiiieeP", Core) \
  X(Uniform4fv, UNIFORM4FV, "li4", Core) \
  X(UseProgram, USEPROGRAM, "p", Core) \
  X(VertexAttribPointer, VERTEXATTRIBPOINTER, "iiebin", Core) \
  X(Viewport, VIEWPORT, "iiii", Core)
// clang-format on

class Pixels;

// An argument as GL gets it. Pixel data is passed as the Pixels themselves, so that its layout is known.
using GlArgument = std::variant<int64_t, float, const void*, const Pixels*>;

struct GlSignature {
  std::string name;
  std::string_view letters;
};

class GlListener {
 public:
  virtual ~GlListener() = default;
  virtual void before(const GlSignature& function, std::span<const GlArgument> arguments) = 0;
  virtual void after(const GlSignature& function, std::span<const GlArgument> arguments, int64_t result) = 0;
};

template <class Pointer>
class GlFunction;

template <class Result, class... Parameters>
class GlFunction<Result (*)(Parameters...)> {
 public:
  void bind(GlSignature signature, void* address, GlListener* const* listener) {
    signature_ = std::move(signature);
    address_ = reinterpret_cast<Result (*)(Parameters...)>(address);
    listener_ = listener;
  }

  // Takes the vocabulary's enumerations, and Pixels where GL takes a pointer to pixel data.
  template <class... Given>
  Result operator()(Given&&... given) const {
    if (address_ == nullptr) throw Unsupported("the driver has no " + signature_.name);
    GlListener* listener = *listener_;
    if (listener == nullptr || signature_.letters == "?") return address_(pass<Parameters>(given)...);

    const std::array<GlArgument, sizeof...(Given)> arguments{note<Parameters>(given)...};
    listener->before(signature_, arguments);
    if constexpr (std::is_integral_v<Result>) {
      const Result result = address_(pass<Parameters>(given)...);
      listener->after(signature_, arguments, result);
      return result;
    } else if constexpr (std::is_void_v<Result>) {
      address_(pass<Parameters>(given)...);
      listener->after(signature_, arguments, 0);
    } else {
      return address_(pass<Parameters>(given)...);
    }
  }

 private:
  template <class Given>
  static constexpr bool kIsPixels = std::is_same_v<std::remove_const_t<Given>, Pixels>;

  template <class Parameter, class Given>
  static Parameter pass(Given& given) {
    if constexpr (kIsPixels<Given>) {
      return given.bytes().data();
    } else {
      return static_cast<Parameter>(given);
    }
  }

  template <class Parameter, class Given>
  static GlArgument note(Given& given) {
    if constexpr (kIsPixels<Given>) {
      return static_cast<const Pixels*>(&given);
    } else if constexpr (std::is_pointer_v<Parameter>) {
      return static_cast<const void*>(pass<Parameter>(given));
    } else if constexpr (std::is_floating_point_v<Parameter>) {
      return pass<Parameter>(given);
    } else {
      return static_cast<int64_t>(pass<Parameter>(given));
    }
  }

  GlSignature signature_;
  Result (*address_)(Parameters...) = nullptr;
  GlListener* const* listener_ = nullptr;
};

// The functions and abilities of the context that is current when it is made.
class Gl {
 public:
  // Throws SetupError.
  explicit Gl(const Driver& driver);
  Gl(const Gl&) = delete;
  Gl& operator=(const Gl&) = delete;

#define ALPHACTS_MEMBER(name, upper, letters, level) GlFunction<PFNGL##upper##PROC> name;
  ALPHACTS_GL_FUNCTIONS(ALPHACTS_MEMBER)
#undef ALPHACTS_MEMBER

  GlListener* listener = nullptr;

  bool is_desktop() const { return api_ == Api::Gl; }
  // With --api gles2 the harness keeps to GL ES 2 even if the driver hands out a later version.
  bool is_es2() const { return api_ == Api::Gles2; }
  bool offers(Extension extension) const;
  // Throws Unsupported.
  void require_format(SizedFormat format) const;
  bool has_extension(std::string_view name) const;
  std::string text(GLenum name) const;
  int max_samples() const { return max_samples_; }
  // The first error since the last call, which clears them all. Throws TargetLost.
  Error take_error() const;

 private:
  // What the indexed blend functions end in here, if there are any.
  std::optional<std::string> indexed_suffix() const;

  Api api_;
  int version_ = 0;  // 32 for 3.2.
  int max_samples_ = 0;
  std::string extensions_;
};

}  // namespace alphacts
