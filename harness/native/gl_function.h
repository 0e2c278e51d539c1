// A GL function whose calls can be recorded as C. That is where a bug report's repro.c comes from.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

#include "harness/native/driver.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// How an argument is written in C, which its C type alone does not tell: a GLuint may be a count or a
// texture.
enum class GlArgumentKind : uint8_t {
  Int,
  Float,
  Bool,
  Constant,
  Null,
  String,
  ShaderText,
  FourFloats,
  FourFloatsOut,
  FourInts,
  FourUnsigneds,
  NineFloats,
  SixteenFloats,
  Mode,    // Of a draw.
  Buffer,  // Of readBuffer.
  BufferBits,
  Constants,  // As many as the argument before says.
  PixelsIn,
  PixelsOut,
  // Objects. The recording refers to each by the variable that it was created into.
  TextureId,
  RenderbufferId,
  FramebufferId,
  BufferId,
  ProgramId,
  ShaderId,
  UniformId,
  // Where a glGen function puts one new object.
  NewTexture,
  NewRenderbuffer,
  NewFramebuffer,
  NewBuffer,
};

// Whether a parameter or result of type T can be of that kind.
template <class T>
constexpr bool can_be(GlArgumentKind kind) {
  using enum GlArgumentKind;
  switch (kind) {
    case Int: return std::is_integral_v<T>;
    case Float: return std::is_same_v<T, float>;
    case Bool: return std::is_same_v<T, unsigned char>;
    case Constant:
    case Mode:
    case Buffer:
    case BufferBits: return std::is_same_v<T, unsigned> || std::is_same_v<T, int>;
    case Null: return std::is_pointer_v<T>;
    case String: return std::is_same_v<T, const char*>;
    case ShaderText: return std::is_same_v<T, const char* const*>;
    case FourFloats:
    case NineFloats:
    case SixteenFloats: return std::is_same_v<T, const float*>;
    case FourInts: return std::is_same_v<T, const int*>;
    case FourFloatsOut: return std::is_same_v<T, float*>;
    case Constants:
    case FourUnsigneds: return std::is_same_v<T, const unsigned*>;
    case PixelsIn: return std::is_same_v<T, const void*>;
    case PixelsOut: return std::is_same_v<T, void*>;
    case TextureId:
    case RenderbufferId:
    case FramebufferId:
    case BufferId:
    case ProgramId:
    case ShaderId: return std::is_same_v<T, unsigned>;
    case UniformId: return std::is_same_v<T, int>;
    case NewTexture:
    case NewRenderbuffer:
    case NewFramebuffer:
    case NewBuffer: return std::is_same_v<T, unsigned*>;
  }
  return false;
}

template <class... Types>
constexpr bool can_all_be(std::span<const GlArgumentKind> kinds) {
  size_t next = 0;
  return kinds.size() == sizeof...(Types) && (can_be<Types>(kinds[next++]) && ...);
}

// An argument as GL gets it. Pixel data is passed as the Pixels themselves, so that its layout is known.
using GlArgument = std::variant<int64_t, float, const void*, const Pixels*>;

struct GlCall {
  std::string_view function;
  std::span<const GlArgument> arguments;
  std::span<const GlArgumentKind> kinds;  // One for each argument, then one for the result if there is one.

  bool has_result() const { return kinds.size() > arguments.size(); }
};

class GlListener {
 public:
  virtual ~GlListener() = default;
  virtual void before(const GlCall& call) = 0;
  virtual void after(const GlCall& call, int64_t result) = 0;
  // The whole of the pixel pack buffer is about to be mapped and copied into `pixels`.
  virtual void before_mapping(const Pixels& pixels) = 0;
};

struct GlEntryPoint {
  std::string name;
  void* address;                // Null if the driver lacks the function.
  GlListener* const* listener;  // Points to null while nothing is being recorded.
  bool promised;                // By the driver's version or extensions.

  [[noreturn]] void throw_missing() const {
    if (promised)
      throw Refused("the driver has no " + name + ", which its version or its extensions promise");
    throw Unsupported({SkipReason::Optional, Feature::PlainGles}, "the driver has no " + name);
  }
};

template <class Pointer>
class UnrecordedGlFunction;

template <class Return, class... Parameters>
class UnrecordedGlFunction<Return (*)(Parameters...)> {
 public:
  explicit UnrecordedGlFunction(GlEntryPoint entry) : entry_(std::move(entry)) {}

  // Takes the enumerations of reference/webgl, and Pixels where GL takes a pointer to pixel data.
  template <class... Given>
  Return operator()(Given&&... given) const {
    if (entry_.address == nullptr) entry_.throw_missing();
    return reinterpret_cast<Return (*)(Parameters...)>(entry_.address)(convert<Parameters>(given)...);
  }

  const GlEntryPoint& entry() const { return entry_; }

 private:
  template <class Parameter, class Given>
  static Parameter convert(Given& given) {
    if constexpr (std::is_same_v<std::remove_const_t<Given>, Pixels>) {
      return given.bytes().data();
    } else {
      return static_cast<Parameter>(given);
    }
  }

  GlEntryPoint entry_;
};

// `kKinds` are as in GlCall. The compiler checks them against the function's C type.
template <class Pointer, GlArgumentKind... kKinds>
class GlFunction;

template <class Return, class... Parameters, GlArgumentKind... kKinds>
class GlFunction<Return (*)(Parameters...), kKinds...> {
 public:
  explicit GlFunction(GlEntryPoint entry) : function_(std::move(entry)) {}

  template <class... Given>
  Return operator()(Given&&... given) const {
    const GlEntryPoint& entry = function_.entry();
    GlListener* listener = *entry.listener;
    if (listener == nullptr || entry.address == nullptr) return function_(given...);
    const std::array<GlArgument, sizeof...(Given)> arguments{as_argument<Parameters>(given)...};
    const GlCall call{entry.name, arguments, kAllKinds};
    listener->before(call);
    if constexpr (std::is_void_v<Return>) {
      function_(given...);
      listener->after(call, 0);
    } else {
      const Return result = function_(given...);
      listener->after(call, result);
      return result;
    }
  }

 private:
  static constexpr std::array<GlArgumentKind, sizeof...(kKinds)> kAllKinds{kKinds...};
  static_assert(std::is_void_v<Return> ? can_all_be<Parameters...>(kAllKinds)
                                       : can_all_be<Parameters..., Return>(kAllKinds),
                "the kinds do not match the function's parameters and result");

  template <class Parameter, class Given>
  static GlArgument as_argument(Given& given) {
    if constexpr (std::is_same_v<std::remove_const_t<Given>, Pixels>) {
      return static_cast<const Pixels*>(&given);
    } else if constexpr (std::is_pointer_v<Parameter>) {
      return static_cast<const void*>(static_cast<Parameter>(given));
    } else if constexpr (std::is_floating_point_v<Parameter>) {
      return static_cast<Parameter>(given);
    } else {
      return static_cast<int64_t>(static_cast<Parameter>(given));
    }
  }

  UnrecordedGlFunction<Return (*)(Parameters...)> function_;
};

}  // namespace alphacts
