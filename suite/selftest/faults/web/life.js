// Faults on the occasions on which a browser makes or clears a drawing buffer by itself.
/* global FAULTS, fill, wrap */

// Calls `after` with the WebGL context of a canvas element whose height has just been set.
function afterResize(after) {
  const contexts = new WeakMap();
  wrap([HTMLCanvasElement], "getContext", (canvas, real, given) => {
    if (given[0].startsWith("webgl")) contexts.set(canvas, real(...given));
    return real(...given);
  });
  const { set } = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, "height");
  Object.defineProperty(HTMLCanvasElement.prototype, "height", {
    set(height) {
      set.call(this, height);
      if (contexts.has(this)) after(contexts.get(this));
    },
  });
}

Object.assign(FAULTS, {
  resize_clears_to_the_clear_color: () =>
    afterResize((gl) => fill(gl, gl.getParameter(gl.COLOR_CLEAR_VALUE))),
  resize_resets_mask: () => afterResize((gl) => gl.colorMask(true, true, true, true)),
  resize_binds_the_canvas: () => afterResize((gl) => gl.bindFramebuffer(gl.FRAMEBUFFER, null)),
  put_back_canvas_is_blank: () =>
    wrap([Comment], "replaceWith", (_, real, [canvas]) => {
      canvas.style.opacity = "0";
      real(canvas);
    }),
  restored_offscreen_context_keeps_mask: () =>
    wrap([OffscreenCanvas], "getContext", (canvas, real, given) => {
      const gl = real(...given);
      canvas.addEventListener("webglcontextrestored", () => gl.colorMask(true, false, true, false));
      return gl;
    }),
  desynchronized_canvas_is_always_premultiplied: () =>
    wrap([HTMLCanvasElement], "getContext", (_, real, [kind, given]) =>
      real(kind, given?.desynchronized ? { ...given, premultipliedAlpha: true } : given),
    ),
});
