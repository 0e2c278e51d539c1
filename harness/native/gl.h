// The one table of GL functions, and what the current context can do.
#pragma once

#include "harness/native/gl_function.h"

#define GL_GLES_PROTOTYPES 0
#include <GLES3/gl32.h>

#include <vector>

#include "reference/webgl/requirements.h"

namespace alphacts {

// Describes the context that is current when it is made.
class GlCapabilities {
 public:
  // Throws SetupError.
  explicit GlCapabilities(const Driver& driver);

  bool is_desktop() const { return api_ == Api::Gl; }
  // With --api gles2 the harness keeps to GL ES 2 even if the driver hands out a later version.
  bool is_es2() const { return api_ == Api::Gles2; }
  // What the driver is held to.
  ApiLevel level() const;
  std::string_view level_name() const;
  // Whether a browser could offer the WebGL extension on this driver.
  bool offers(Extension extension) const;
  // Throws Unsupported.
  void require_format(SizedFormat format) const;
  bool has_extension(std::string_view name) const;
  // glGetString.
  std::string text(GLenum name) const;

 protected:
  // What the names of the indexed blend functions end in, if the driver has them.
  std::optional<std::string> indexed_suffix() const;
  bool can_invalidate() const;

 private:
  Api api_;
  PFNGLGETSTRINGPROC get_string_;
  int version_;  // 32 for 3.2.
  std::string extensions_;
};

class Gl : public GlCapabilities {
  // These come first because the functions below are initialised from them.
  const Driver& driver_;
  GlListener* listener_ = nullptr;
  int max_samples_ = 0;

  // eglGetProcAddress may return a stub for any name, so the version and the extensions decide what exists.
  GlEntryPoint find(const std::string& name, bool exists) const;
  GlEntryPoint core(const std::string& name) const;
  GlEntryPoint es3(const std::string& name) const { return find(name, !is_es2()); }
  GlEntryPoint indexed(const std::string& name) const;
  GlEntryPoint invalidation(const std::string& name) const { return find(name, can_invalidate()); }

  using enum GlArgumentKind;

 public:
  // Throws SetupError.
  explicit Gl(const Driver& driver);
  Gl(const Gl&) = delete;
  Gl& operator=(const Gl&) = delete;

  // Null stops the recording.
  void set_listener(GlListener* listener) { listener_ = listener; }
  int max_samples() const { return max_samples_; }
  // Every error since the last call, which clears them. Throws TargetLost.
  std::vector<Error> take_errors() const;

  GlFunction<PFNGLATTACHSHADERPROC, ProgramId, ShaderId> AttachShader{core("glAttachShader")};
  GlFunction<PFNGLBINDATTRIBLOCATIONPROC, ProgramId, Int, String> BindAttribLocation{
      core("glBindAttribLocation")};
  GlFunction<PFNGLBINDBUFFERPROC, Constant, BufferId> BindBuffer{core("glBindBuffer")};
  GlFunction<PFNGLBINDFRAMEBUFFERPROC, Constant, FramebufferId> BindFramebuffer{core("glBindFramebuffer")};
  GlFunction<PFNGLBINDRENDERBUFFERPROC, Constant, RenderbufferId> BindRenderbuffer{
      core("glBindRenderbuffer")};
  GlFunction<PFNGLBINDTEXTUREPROC, Constant, TextureId> BindTexture{core("glBindTexture")};
  GlFunction<PFNGLBLENDCOLORPROC, Float, Float, Float, Float> BlendColor{core("glBlendColor")};
  GlFunction<PFNGLBLENDEQUATIONPROC, Constant> BlendEquation{core("glBlendEquation")};
  GlFunction<PFNGLBLENDEQUATIONSEPARATEPROC, Constant, Constant> BlendEquationSeparate{
      core("glBlendEquationSeparate")};
  GlFunction<PFNGLBLENDEQUATIONSEPARATEIPROC, Int, Constant, Constant> BlendEquationSeparatei{
      indexed("glBlendEquationSeparatei")};
  GlFunction<PFNGLBLENDEQUATIONIPROC, Int, Constant> BlendEquationi{indexed("glBlendEquationi")};
  GlFunction<PFNGLBLENDFUNCPROC, Constant, Constant> BlendFunc{core("glBlendFunc")};
  GlFunction<PFNGLBLENDFUNCSEPARATEPROC, Constant, Constant, Constant, Constant> BlendFuncSeparate{
      core("glBlendFuncSeparate")};
  GlFunction<PFNGLBLENDFUNCSEPARATEIPROC, Int, Constant, Constant, Constant, Constant> BlendFuncSeparatei{
      indexed("glBlendFuncSeparatei")};
  GlFunction<PFNGLBLENDFUNCIPROC, Int, Constant, Constant> BlendFunci{indexed("glBlendFunci")};
  GlFunction<PFNGLBLITFRAMEBUFFERPROC, Int, Int, Int, Int, Int, Int, Int, Int, Constant, Constant>
      BlitFramebuffer{es3("glBlitFramebuffer")};
  GlFunction<PFNGLBUFFERDATAPROC, Constant, Int, FloatBytes, Constant> BufferData{core("glBufferData")};
  GlFunction<PFNGLCLEARPROC, Constant> Clear{core("glClear")};
  GlFunction<PFNGLCLEARBUFFERFVPROC, Constant, Int, FourFloats> ClearBufferfv{es3("glClearBufferfv")};
  GlFunction<PFNGLCLEARCOLORPROC, Float, Float, Float, Float> ClearColor{core("glClearColor")};
  GlFunction<PFNGLCOLORMASKPROC, Bool, Bool, Bool, Bool> ColorMask{core("glColorMask")};
  GlFunction<PFNGLCOLORMASKIPROC, Int, Bool, Bool, Bool, Bool> ColorMaski{indexed("glColorMaski")};
  GlFunction<PFNGLCOMPILESHADERPROC, ShaderId> CompileShader{core("glCompileShader")};
  GlFunction<PFNGLCOPYTEXIMAGE2DPROC, Constant, Int, Constant, Int, Int, Int, Int, Int> CopyTexImage2D{
      core("glCopyTexImage2D")};
  GlFunction<PFNGLCOPYTEXSUBIMAGE2DPROC, Constant, Int, Int, Int, Int, Int, Int, Int> CopyTexSubImage2D{
      core("glCopyTexSubImage2D")};
  GlFunction<PFNGLCREATEPROGRAMPROC, ProgramId> CreateProgram{core("glCreateProgram")};
  GlFunction<PFNGLCREATESHADERPROC, Constant, ShaderId> CreateShader{core("glCreateShader")};
  GlFunction<PFNGLDISABLEPROC, Constant> Disable{core("glDisable")};
  GlFunction<PFNGLDISABLEIPROC, Constant, Int> Disablei{indexed("glDisablei")};
  GlFunction<PFNGLDRAWARRAYSPROC, Constant, Int, Int> DrawArrays{core("glDrawArrays")};
  GlFunction<PFNGLDRAWBUFFERSPROC, Int, Constants> DrawBuffers{es3("glDrawBuffers")};
  GlFunction<PFNGLENABLEPROC, Constant> Enable{core("glEnable")};
  GlFunction<PFNGLENABLEVERTEXATTRIBARRAYPROC, Int> EnableVertexAttribArray{
      core("glEnableVertexAttribArray")};
  GlFunction<PFNGLENABLEIPROC, Constant, Int> Enablei{indexed("glEnablei")};
  GlFunction<PFNGLFRAMEBUFFERRENDERBUFFERPROC, Constant, Constant, Constant, RenderbufferId>
      FramebufferRenderbuffer{core("glFramebufferRenderbuffer")};
  GlFunction<PFNGLFRAMEBUFFERTEXTURE2DPROC, Constant, Constant, Constant, TextureId, Int>
      FramebufferTexture2D{core("glFramebufferTexture2D")};
  GlFunction<PFNGLGENBUFFERSPROC, Int, NewBuffer> GenBuffers{core("glGenBuffers")};
  GlFunction<PFNGLGENFRAMEBUFFERSPROC, Int, NewFramebuffer> GenFramebuffers{core("glGenFramebuffers")};
  GlFunction<PFNGLGENRENDERBUFFERSPROC, Int, NewRenderbuffer> GenRenderbuffers{core("glGenRenderbuffers")};
  GlFunction<PFNGLGENTEXTURESPROC, Int, NewTexture> GenTextures{core("glGenTextures")};
  GlFunction<PFNGLGENERATEMIPMAPPROC, Constant> GenerateMipmap{core("glGenerateMipmap")};
  GlFunction<PFNGLGETFLOATVPROC, Constant, FourFloatsOut> GetFloatv{core("glGetFloatv")};
  GlFunction<PFNGLGETUNIFORMLOCATIONPROC, ProgramId, String, UniformId> GetUniformLocation{
      core("glGetUniformLocation")};
  GlFunction<PFNGLINVALIDATEFRAMEBUFFERPROC, Constant, Int, Constants> InvalidateFramebuffer{
      invalidation("glInvalidateFramebuffer")};
  GlFunction<PFNGLLINKPROGRAMPROC, ProgramId> LinkProgram{core("glLinkProgram")};
  GlFunction<PFNGLPIXELSTOREIPROC, Constant, Int> PixelStorei{core("glPixelStorei")};
  GlFunction<PFNGLREADBUFFERPROC, Constant> ReadBuffer{es3("glReadBuffer")};
  GlFunction<PFNGLREADPIXELSPROC, Int, Int, Int, Int, Constant, Constant, PixelsOut> ReadPixels{
      core("glReadPixels")};
  GlFunction<PFNGLRENDERBUFFERSTORAGEPROC, Constant, Constant, Int, Int> RenderbufferStorage{
      core("glRenderbufferStorage")};
  GlFunction<PFNGLRENDERBUFFERSTORAGEMULTISAMPLEPROC, Constant, Int, Constant, Int, Int>
      RenderbufferStorageMultisample{es3("glRenderbufferStorageMultisample")};
  GlFunction<PFNGLSAMPLECOVERAGEPROC, Float, Bool> SampleCoverage{core("glSampleCoverage")};
  GlFunction<PFNGLSCISSORPROC, Int, Int, Int, Int> Scissor{core("glScissor")};
  GlFunction<PFNGLSHADERSOURCEPROC, ShaderId, Int, ShaderText, Null> ShaderSource{core("glShaderSource")};
  GlFunction<PFNGLTEXIMAGE2DPROC, Constant, Int, Constant, Int, Int, Int, Constant, Constant, PixelsIn>
      TexImage2D{core("glTexImage2D")};
  GlFunction<PFNGLTEXPARAMETERIPROC, Constant, Constant, Constant> TexParameteri{core("glTexParameteri")};
  GlFunction<PFNGLTEXSUBIMAGE2DPROC, Constant, Int, Int, Int, Int, Int, Constant, Constant, PixelsIn>
      TexSubImage2D{core("glTexSubImage2D")};
  GlFunction<PFNGLUNIFORM4FVPROC, UniformId, Int, FourFloats> Uniform4fv{core("glUniform4fv")};
  GlFunction<PFNGLUSEPROGRAMPROC, ProgramId> UseProgram{core("glUseProgram")};
  GlFunction<PFNGLVERTEXATTRIBPOINTERPROC, Int, Int, Constant, Bool, Int, Null> VertexAttribPointer{
      core("glVertexAttribPointer")};
  GlFunction<PFNGLVIEWPORTPROC, Int, Int, Int, Int> Viewport{core("glViewport")};

  // These only ask questions or tidy up, so a reproducer needs none of them.
  UnrecordedGlFunction<PFNGLCHECKFRAMEBUFFERSTATUSPROC> CheckFramebufferStatus{
      core("glCheckFramebufferStatus")};
  UnrecordedGlFunction<PFNGLDELETEFRAMEBUFFERSPROC> DeleteFramebuffers{core("glDeleteFramebuffers")};
  UnrecordedGlFunction<PFNGLDELETERENDERBUFFERSPROC> DeleteRenderbuffers{core("glDeleteRenderbuffers")};
  UnrecordedGlFunction<PFNGLDELETETEXTURESPROC> DeleteTextures{core("glDeleteTextures")};
  UnrecordedGlFunction<PFNGLGETERRORPROC> GetError{core("glGetError")};
  UnrecordedGlFunction<PFNGLGETINTEGERVPROC> GetIntegerv{core("glGetIntegerv")};
  UnrecordedGlFunction<PFNGLGETPROGRAMINFOLOGPROC> GetProgramInfoLog{core("glGetProgramInfoLog")};
  UnrecordedGlFunction<PFNGLGETPROGRAMIVPROC> GetProgramiv{core("glGetProgramiv")};
  UnrecordedGlFunction<PFNGLGETSHADERINFOLOGPROC> GetShaderInfoLog{core("glGetShaderInfoLog")};
};

}  // namespace alphacts
