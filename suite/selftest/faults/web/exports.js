// Faults of the ways in which a picture leaves a canvas.
/* global FAULTS, multiplied, paintedCopy, wrap, wrapFunction */

Object.assign(FAULTS, {
  draw_image_is_put_off() {
    const waiting = new WeakMap();
    wrap([CanvasRenderingContext2D], "drawImage", (context, real, given) => {
      waiting.set(context, () => real(...given));
    });
    wrap([CanvasRenderingContext2D], "getImageData", (context, real, given) => {
      waiting.get(context)?.();
      waiting.delete(context);
      return real(...given);
    });
  },
  convert_to_blob_is_upside_down() {
    const { convertToBlob } = OffscreenCanvas.prototype;
    wrap([OffscreenCanvas], "convertToBlob", (canvas, _, given) => {
      const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      context.setTransform(1, 0, 0, -1, 0, canvas.height);
      context.drawImage(canvas, 0, 0);
      return convertToBlob.call(context.canvas, ...given);
    });
  },
  jpeg_is_flattened_on_white: () =>
    wrap([HTMLCanvasElement], "toBlob", (canvas, real, [done, type, quality]) => {
      if (type !== "image/jpeg") return real(done, type, quality);
      const context = paintedCopy(canvas);
      Object.assign(context, { globalCompositeOperation: "destination-over", fillStyle: "white" });
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.canvas.convertToBlob({ type, quality }).then(done);
    }),
  bitmap_of_canvas_is_premultiplied_twice: () =>
    wrapFunction("createImageBitmap", (real, [source, ...rest]) =>
      real(source instanceof HTMLCanvasElement ? multiplied(source) : source, ...rest),
    ),
  frame_of_canvas_is_opaque() {
    globalThis.VideoFrame = class extends VideoFrame {
      constructor(source, options) {
        super(
          source instanceof HTMLCanvasElement ? paintedCopy(source, { alpha: false }).canvas : source,
          options,
        );
      }
    };
  },
  stream_is_opaque() {
    const { captureStream } = HTMLCanvasElement.prototype;
    wrap([HTMLCanvasElement], "captureStream", (canvas) => {
      const copy = Object.assign(document.createElement("canvas"), {
        width: canvas.width,
        height: canvas.height,
      });
      requestAnimationFrame(() => copy.getContext("2d", { alpha: false }).drawImage(canvas, 0, 0));
      return captureStream.call(copy);
    });
  },
  second_export_is_stale() {
    const urls = new WeakMap();
    wrap([HTMLCanvasElement], "toDataURL", (canvas, real, given) => {
      if (!urls.has(canvas)) urls.set(canvas, real(...given));
      return urls.get(canvas);
    });
  },
  float_buffer_is_exported_opaque: () =>
    wrap([HTMLCanvasElement], "toBlob", (canvas, real, given) => {
      const gl = canvas.getContext("webgl2");
      if (!gl || gl.drawingBufferFormat !== gl.RGBA16F) return real(...given);
      paintedCopy(canvas, { alpha: false }).canvas.convertToBlob().then(given[0]);
    }),
});
