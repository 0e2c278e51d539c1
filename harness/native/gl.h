// The one table of GL functions, and what the current context can do.
#pragma once

#include "harness/native/gl_function.h"

#define GL_GLES_PROTOTYPES 0
#include <GLES3/gl32.h>

#include <functional>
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
  // Desktop GL takes shaders in GLSL ES only from some version on. Throws Unsupported.
  void require_glsl_es(bool glsl_300) const;
  // Whether signed normalized attributes are converted as WebGL 2 has it.
  bool has_exact_signed_zero() const { return !is_desktop() || version_ >= 42; }
  bool has_extension(std::string_view name) const;
  // glGetString.
  std::string text(GLenum name) const;

 protected:
  // What the names of the indexed blend functions end in, if the driver has them.
  std::optional<std::string> indexed_suffix() const;
  bool can_invalidate() const;
  // Whether a function of GL ES 3.0 is there, which desktop GL has from `version` on or with `extension`.
  bool has_es3_function(int version, std::string_view extension) const;

 private:
  bool offers_compression(Extension extension) const;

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
  bool has_highp_ = true;
  mutable std::vector<Error> held_errors_;

  // eglGetProcAddress may return a stub for any name, so the version and the extensions decide what exists.
  GlEntryPoint find(const std::string& name, bool exists) const;
  GlEntryPoint core(const std::string& name) const;
  GlEntryPoint es3(const std::string& name) const { return find(name, !is_es2()); }
  GlEntryPoint indexed(const std::string& name) const;
  GlEntryPoint storage(const std::string& name) const {
    return find(name, has_es3_function(42, "GL_ARB_texture_storage"));
  }
  GlEntryPoint es2(const std::string& name) const {
    return find(name, !is_desktop() || has_es3_function(41, "GL_ARB_ES2_compatibility"));
  }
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
  // In fragment shaders. Only GL ES 2 may lack it.
  bool has_highp() const { return has_highp_; }
  // Every error since the last call, which clears them. Throws TargetLost.
  std::vector<Error> take_errors() const;
  // Runs `work`, and keeps its errors from take_errors().
  bool raises_no_error(const std::function<void()>& work) const;
  // Copies the start of the pixel pack buffer. If it cannot be mapped, `pixels` stay as they are.
  void read_pack_buffer(Pixels& pixels) const;

  GlFunction<PFNGLACTIVETEXTUREPROC, Constant> ActiveTexture{core("glActiveTexture")};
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
  GlFunction<PFNGLBLITFRAMEBUFFERPROC, Int, Int, Int, Int, Int, Int, Int, Int, BufferBits, Constant>
      BlitFramebuffer{es3("glBlitFramebuffer")};
  GlFunction<PFNGLBUFFERDATAPROC, Constant, Int, PixelsIn, Constant> BufferData{core("glBufferData")};
  GlFunction<PFNGLCHECKFRAMEBUFFERSTATUSPROC, Constant, Constant> CheckFramebufferStatus{
      core("glCheckFramebufferStatus")};
  GlFunction<PFNGLCLEARPROC, BufferBits> Clear{core("glClear")};
  GlFunction<PFNGLCLEARBUFFERFIPROC, Constant, Int, Float, Int> ClearBufferfi{es3("glClearBufferfi")};
  GlFunction<PFNGLCLEARBUFFERFVPROC, Constant, Int, FourFloats> ClearBufferfv{es3("glClearBufferfv")};
  GlFunction<PFNGLCLEARBUFFERIVPROC, Constant, Int, FourInts> ClearBufferiv{es3("glClearBufferiv")};
  GlFunction<PFNGLCLEARBUFFERUIVPROC, Constant, Int, FourUnsigneds> ClearBufferuiv{es3("glClearBufferuiv")};
  GlFunction<PFNGLCLEARCOLORPROC, Float, Float, Float, Float> ClearColor{core("glClearColor")};
  GlFunction<PFNGLCLEARDEPTHFPROC, Float> ClearDepthf{es2("glClearDepthf")};
  GlFunction<PFNGLCLEARSTENCILPROC, Int> ClearStencil{core("glClearStencil")};
  GlFunction<PFNGLCOLORMASKPROC, Bool, Bool, Bool, Bool> ColorMask{core("glColorMask")};
  GlFunction<PFNGLCOLORMASKIPROC, Int, Bool, Bool, Bool, Bool> ColorMaski{indexed("glColorMaski")};
  GlFunction<PFNGLCOMPILESHADERPROC, ShaderId> CompileShader{core("glCompileShader")};
  GlFunction<PFNGLCOMPRESSEDTEXIMAGE2DPROC, Constant, Int, Constant, Int, Int, Int, Int, PixelsIn>
      CompressedTexImage2D{core("glCompressedTexImage2D")};
  GlFunction<PFNGLCOMPRESSEDTEXSUBIMAGE2DPROC, Constant, Int, Int, Int, Int, Int, Constant, Int, PixelsIn>
      CompressedTexSubImage2D{core("glCompressedTexSubImage2D")};
  GlFunction<PFNGLCOPYTEXIMAGE2DPROC, Constant, Int, Constant, Int, Int, Int, Int, Int> CopyTexImage2D{
      core("glCopyTexImage2D")};
  GlFunction<PFNGLCOPYTEXSUBIMAGE2DPROC, Constant, Int, Int, Int, Int, Int, Int, Int> CopyTexSubImage2D{
      core("glCopyTexSubImage2D")};
  GlFunction<PFNGLCOPYTEXSUBIMAGE3DPROC, Constant, Int, Int, Int, Int, Int, Int, Int, Int> CopyTexSubImage3D{
      es3("glCopyTexSubImage3D")};
  GlFunction<PFNGLCREATEPROGRAMPROC, ProgramId> CreateProgram{core("glCreateProgram")};
  GlFunction<PFNGLCREATESHADERPROC, Constant, ShaderId> CreateShader{core("glCreateShader")};
  GlFunction<PFNGLDEPTHFUNCPROC, Constant> DepthFunc{core("glDepthFunc")};
  GlFunction<PFNGLDEPTHMASKPROC, Bool> DepthMask{core("glDepthMask")};
  GlFunction<PFNGLDISABLEPROC, Constant> Disable{core("glDisable")};
  GlFunction<PFNGLDISABLEVERTEXATTRIBARRAYPROC, Int> DisableVertexAttribArray{
      core("glDisableVertexAttribArray")};
  GlFunction<PFNGLDISABLEIPROC, Constant, Int> Disablei{indexed("glDisablei")};
  GlFunction<PFNGLDRAWARRAYSPROC, Mode, Int, Int> DrawArrays{core("glDrawArrays")};
  GlFunction<PFNGLDRAWARRAYSINSTANCEDPROC, Mode, Int, Int, Int> DrawArraysInstanced{
      es3("glDrawArraysInstanced")};
  GlFunction<PFNGLDRAWBUFFERSPROC, Int, Constants> DrawBuffers{es3("glDrawBuffers")};
  GlFunction<PFNGLDRAWELEMENTSPROC, Mode, Int, Constant, Null> DrawElements{core("glDrawElements")};
  GlFunction<PFNGLDRAWELEMENTSINSTANCEDPROC, Mode, Int, Constant, Null, Int> DrawElementsInstanced{
      es3("glDrawElementsInstanced")};
  GlFunction<PFNGLENABLEPROC, Constant> Enable{core("glEnable")};
  GlFunction<PFNGLENABLEVERTEXATTRIBARRAYPROC, Int> EnableVertexAttribArray{
      core("glEnableVertexAttribArray")};
  GlFunction<PFNGLENABLEIPROC, Constant, Int> Enablei{indexed("glEnablei")};
  GlFunction<PFNGLFLUSHPROC> Flush{core("glFlush")};
  GlFunction<PFNGLFRAMEBUFFERRENDERBUFFERPROC, Constant, Constant, Constant, RenderbufferId>
      FramebufferRenderbuffer{core("glFramebufferRenderbuffer")};
  GlFunction<PFNGLFRAMEBUFFERTEXTURE2DPROC, Constant, Constant, Constant, TextureId, Int>
      FramebufferTexture2D{core("glFramebufferTexture2D")};
  GlFunction<PFNGLFRAMEBUFFERTEXTURELAYERPROC, Constant, Constant, TextureId, Int, Int>
      FramebufferTextureLayer{es3("glFramebufferTextureLayer")};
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
  GlFunction<PFNGLINVALIDATESUBFRAMEBUFFERPROC, Constant, Int, Constants, Int, Int, Int, Int>
      InvalidateSubFramebuffer{invalidation("glInvalidateSubFramebuffer")};
  GlFunction<PFNGLLINKPROGRAMPROC, ProgramId> LinkProgram{core("glLinkProgram")};
  GlFunction<PFNGLPIXELSTOREIPROC, Constant, Int> PixelStorei{core("glPixelStorei")};
  GlFunction<PFNGLREADBUFFERPROC, Buffer> ReadBuffer{es3("glReadBuffer")};
  GlFunction<PFNGLREADPIXELSPROC, Int, Int, Int, Int, Constant, Constant, PixelsOut> ReadPixels{
      core("glReadPixels")};
  GlFunction<PFNGLRENDERBUFFERSTORAGEPROC, Constant, Constant, Int, Int> RenderbufferStorage{
      core("glRenderbufferStorage")};
  GlFunction<PFNGLRENDERBUFFERSTORAGEMULTISAMPLEPROC, Constant, Int, Constant, Int, Int>
      RenderbufferStorageMultisample{es3("glRenderbufferStorageMultisample")};
  GlFunction<PFNGLSAMPLECOVERAGEPROC, Float, Bool> SampleCoverage{core("glSampleCoverage")};
  GlFunction<PFNGLSCISSORPROC, Int, Int, Int, Int> Scissor{core("glScissor")};
  GlFunction<PFNGLSHADERSOURCEPROC, ShaderId, Int, ShaderText, Null> ShaderSource{core("glShaderSource")};
  GlFunction<PFNGLSTENCILFUNCPROC, Constant, Int, Int> StencilFunc{core("glStencilFunc")};
  GlFunction<PFNGLSTENCILMASKPROC, Int> StencilMask{core("glStencilMask")};
  GlFunction<PFNGLSTENCILOPPROC, Constant, Constant, Constant> StencilOp{core("glStencilOp")};
  GlFunction<PFNGLTEXIMAGE2DPROC, Constant, Int, Constant, Int, Int, Int, Constant, Constant, PixelsIn>
      TexImage2D{core("glTexImage2D")};
  GlFunction<PFNGLTEXIMAGE3DPROC, Constant, Int, Constant, Int, Int, Int, Int, Constant, Constant, PixelsIn>
      TexImage3D{es3("glTexImage3D")};
  GlFunction<PFNGLTEXPARAMETERIPROC, Constant, Constant, Constant> TexParameteri{core("glTexParameteri")};
  GlFunction<PFNGLTEXSTORAGE2DPROC, Constant, Int, Constant, Int, Int> TexStorage2D{
      storage("glTexStorage2D")};
  GlFunction<PFNGLTEXSTORAGE3DPROC, Constant, Int, Constant, Int, Int, Int> TexStorage3D{
      storage("glTexStorage3D")};
  GlFunction<PFNGLTEXSUBIMAGE2DPROC, Constant, Int, Int, Int, Int, Int, Constant, Constant, PixelsIn>
      TexSubImage2D{core("glTexSubImage2D")};
  GlFunction<PFNGLTEXSUBIMAGE3DPROC, Constant, Int, Int, Int, Int, Int, Int, Int, Constant, Constant,
             PixelsIn>
      TexSubImage3D{es3("glTexSubImage3D")};
  GlFunction<PFNGLUNIFORM1FPROC, UniformId, Float> Uniform1f{core("glUniform1f")};
  GlFunction<PFNGLUNIFORM1IPROC, UniformId, Int> Uniform1i{core("glUniform1i")};
  GlFunction<PFNGLUNIFORM2FPROC, UniformId, Float, Float> Uniform2f{core("glUniform2f")};
  GlFunction<PFNGLUNIFORM3FPROC, UniformId, Float, Float, Float> Uniform3f{core("glUniform3f")};
  GlFunction<PFNGLUNIFORM4FVPROC, UniformId, Int, FourFloats> Uniform4fv{core("glUniform4fv")};
  GlFunction<PFNGLUNIFORMMATRIX3FVPROC, UniformId, Int, Bool, NineFloats> UniformMatrix3fv{
      core("glUniformMatrix3fv")};
  GlFunction<PFNGLUNIFORMMATRIX4FVPROC, UniformId, Int, Bool, SixteenFloats> UniformMatrix4fv{
      core("glUniformMatrix4fv")};
  GlFunction<PFNGLUSEPROGRAMPROC, ProgramId> UseProgram{core("glUseProgram")};
  GlFunction<PFNGLVERTEXATTRIB1FPROC, Int, Float> VertexAttrib1f{core("glVertexAttrib1f")};
  GlFunction<PFNGLVERTEXATTRIB2FPROC, Int, Float, Float> VertexAttrib2f{core("glVertexAttrib2f")};
  GlFunction<PFNGLVERTEXATTRIB3FPROC, Int, Float, Float, Float> VertexAttrib3f{core("glVertexAttrib3f")};
  GlFunction<PFNGLVERTEXATTRIB4FPROC, Int, Float, Float, Float, Float> VertexAttrib4f{
      core("glVertexAttrib4f")};
  GlFunction<PFNGLVERTEXATTRIBDIVISORPROC, Int, Int> VertexAttribDivisor{es3("glVertexAttribDivisor")};
  GlFunction<PFNGLVERTEXATTRIBIPOINTERPROC, Int, Int, Constant, Int, Null> VertexAttribIPointer{
      es3("glVertexAttribIPointer")};
  GlFunction<PFNGLVERTEXATTRIBPOINTERPROC, Int, Int, Constant, Bool, Int, Null> VertexAttribPointer{
      core("glVertexAttribPointer")};
  GlFunction<PFNGLVIEWPORTPROC, Int, Int, Int, Int> Viewport{core("glViewport")};

  // These only ask questions or tidy up, so a reproducer needs none of them.
  UnrecordedGlFunction<PFNGLDELETEBUFFERSPROC> DeleteBuffers{core("glDeleteBuffers")};
  UnrecordedGlFunction<PFNGLDELETEFRAMEBUFFERSPROC> DeleteFramebuffers{core("glDeleteFramebuffers")};
  UnrecordedGlFunction<PFNGLDELETEPROGRAMPROC> DeleteProgram{core("glDeleteProgram")};
  UnrecordedGlFunction<PFNGLDELETERENDERBUFFERSPROC> DeleteRenderbuffers{core("glDeleteRenderbuffers")};
  UnrecordedGlFunction<PFNGLDELETESHADERPROC> DeleteShader{core("glDeleteShader")};
  UnrecordedGlFunction<PFNGLDELETETEXTURESPROC> DeleteTextures{core("glDeleteTextures")};
  UnrecordedGlFunction<PFNGLGETERRORPROC> GetError{core("glGetError")};
  UnrecordedGlFunction<PFNGLGETINTEGERVPROC> GetIntegerv{core("glGetIntegerv")};
  UnrecordedGlFunction<PFNGLGETPROGRAMINFOLOGPROC> GetProgramInfoLog{core("glGetProgramInfoLog")};
  UnrecordedGlFunction<PFNGLGETPROGRAMIVPROC> GetProgramiv{core("glGetProgramiv")};
  UnrecordedGlFunction<PFNGLGETSHADERINFOLOGPROC> GetShaderInfoLog{core("glGetShaderInfoLog")};
  UnrecordedGlFunction<PFNGLGETSHADERPRECISIONFORMATPROC> GetShaderPrecisionFormat{
      es2("glGetShaderPrecisionFormat")};
  UnrecordedGlFunction<PFNGLMAPBUFFERRANGEPROC> MapBufferRange{es3("glMapBufferRange")};
  UnrecordedGlFunction<PFNGLUNMAPBUFFERPROC> UnmapBuffer{es3("glUnmapBuffer")};
};

}  // namespace alphacts
