// Faults of a context on a plain canvas element.
/* global CONTEXTS, FAULTS, addStyle, fill, forceAttributes, forceFlag, wrap */

Object.assign(FAULTS, {
  untouched_canvas_is_invisible() {
    addStyle("canvas.untouched { visibility: hidden; }");
    wrap([HTMLCanvasElement], "getContext", (canvas, real, given) => {
      if (given[0].startsWith("webgl")) canvas.classList.add("untouched");
      return real(...given);
    });
    wrap(CONTEXTS, "clear", (gl, real, given) => {
      gl.canvas.classList?.remove("untouched");
      real(...given);
    });
  },
  transfer_clear_obeys_mask() {
    wrap([OffscreenCanvas], "transferToImageBitmap", (canvas, real) => {
      const gl = canvas.getContext("webgl2");
      const mask = gl.getParameter(gl.COLOR_WRITEMASK);
      const color = gl.getParameter(gl.COLOR_CLEAR_VALUE);
      const bitmap = real();
      gl.colorMask(...mask.map((written) => !written));
      fill(gl, color);
      gl.colorMask(...mask);
      return bitmap;
    });
  },
  flag_skips_large_canvases: () => forceFlag("texImage2D", false, (_, given) => given[5]?.width > 256),
  srgb_export_is_divided_when_linear() {
    const decode = (value) => ((value + 0.055) / 1.055) ** 2.4;
    const encode = (value) => 1.055 * value ** (1 / 2.4) - 0.055;
    wrap([CanvasRenderingContext2D], "getImageData", (_, real, given) => {
      const picture = real(...given);
      picture.data.forEach((byte, i, data) => {
        const alpha = data[i | 3] / 255;
        if (i % 4 < 3) data[i] = 255 * encode(decode((byte / 255) * alpha) / alpha);
      });
      return picture;
    });
  },
  discarded_draw_counts_as_filling() {
    wrap([WebGL2RenderingContext], "drawArrays", (gl, real, given) => {
      if (!gl.isEnabled(gl.RASTERIZER_DISCARD)) return real(...given);
      gl.disable(gl.RASTERIZER_DISCARD);
      fill(gl, [0.3, 0.1, 0.2, 0.7]);
      gl.enable(gl.RASTERIZER_DISCARD);
    });
  },
  blend_mode_is_dropped: () => addStyle("canvas { mix-blend-mode: normal !important; }"),
  restored_context_keeps_flag() {
    wrap([HTMLCanvasElement], "getContext", (canvas, real, given) => {
      const gl = real(...given);
      canvas.addEventListener("webglcontextrestored", () =>
        gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true),
      );
      return gl;
    });
  },
  frame_clear_obeys_draw_buffer() {
    wrap([WebGL2RenderingContext], "drawBuffers", (gl, real, [buffers]) => {
      real(buffers);
      if (buffers[0] === gl.BACK) fill(gl, gl.getParameter(gl.COLOR_CLEAR_VALUE));
    });
  },
  straight_canvas_composited_as_premultiplied: () => forceAttributes({ premultipliedAlpha: true }),
  premultiplied_canvas_composited_as_straight: () => forceAttributes({ premultipliedAlpha: false }),
  alpha_false_ignored: () => forceAttributes({ alpha: true }),
  alpha_dropped: () => forceAttributes({ alpha: false }),
  never_cleared_after_compositing: () => forceAttributes({ preserveDrawingBuffer: true }),
  always_cleared_after_compositing: () => forceAttributes({ preserveDrawingBuffer: false }),
  flag_does_nothing: () => forceFlag("texImage2D", false, () => true),
  flag_skips_sub_images: () => forceFlag("texSubImage2D", false, () => true),
  flag_skips_packed_types: () =>
    forceFlag("texImage2D", false, (_, given) => given[8] instanceof Uint16Array),
  images_arrive_premultiplied: () => forceFlag("texImage2D", true, (_, given) => given[5] instanceof Image),
  canvas_is_not_divided: () =>
    forceFlag("texImage2D", true, (_, given) => given[5] instanceof HTMLCanvasElement),
  bitmap_option_lost() {
    const real = createImageBitmap;
    globalThis.createImageBitmap = (source, options) =>
      real(source, { ...options, premultiplyAlpha: "none" });
  },
  straight_export_upside_down() {
    wrap([CanvasRenderingContext2D], "drawImage", (context, real, [source]) => {
      const straight = source.getContext?.("webgl")?.getContextAttributes().premultipliedAlpha === false;
      if (straight) context.setTransform(1, 0, 0, -1, 0, source.height);
      real(source, 0, 0);
    });
  },
  exported_alpha_off_by_one() {
    const { toDataURL } = HTMLCanvasElement.prototype;
    wrap([HTMLCanvasElement], "toDataURL", (canvas) => {
      const copy = Object.assign(document.createElement("canvas"), {
        width: canvas.width,
        height: canvas.height,
      });
      const context = Object.assign(copy.getContext("2d"), { globalAlpha: 254 / 255 });
      context.drawImage(canvas, 0, 0);
      return toDataURL.call(copy);
    });
  },
  clear_ignores_mask() {
    wrap(CONTEXTS, "clear", (gl, real, given) => {
      const mask = gl.getParameter(gl.COLOR_WRITEMASK);
      gl.colorMask(true, true, true, true);
      real(...given);
      gl.colorMask(...mask);
    });
  },
  constant_mix_accepted() {
    wrap(CONTEXTS, "blendFunc", (gl, real, given) => {
      real(...given);
      gl.getError();
    });
  },
  alpha_bits_of_hidden_storage() {
    wrap(CONTEXTS, "getParameter", (gl, real, [name]) => (name === gl.ALPHA_BITS ? 8 : real(name)));
  },
  compositor_slightly_transparent: () => addStyle("canvas { filter: opacity(0.98); }"),
});
