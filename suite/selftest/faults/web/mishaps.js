// Faults that wrong pixels do not show, and browsers that hang or lose their context.
/* global CONTEXTS, FAULTS, addStyle, wrap */

function onClearColor(red, act) {
  wrap(CONTEXTS, "clearColor", (gl, real, given) => (given[0] === red ? act(gl) : real(...given)));
}

Object.assign(FAULTS, {
  nothing_is_renderable: () => wrap(CONTEXTS, "checkFramebufferStatus", (gl) => gl.FRAMEBUFFER_UNSUPPORTED),
  read_writes_nothing: () => wrap(CONTEXTS, "readPixels", () => {}),
  no_webgl2: () =>
    wrap([HTMLCanvasElement], "getContext", (_, real, given) =>
      given[0] === "webgl2" ? null : real(...given),
    ),
  webgl2_throws: () =>
    wrap([HTMLCanvasElement], "getContext", (_, real, given) =>
      given[0] === "webgl2" ? real() : real(...given),
    ),
  no_decoders() {
    const src = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, "src");
    Object.defineProperty(HTMLImageElement.prototype, "src", {
      ...src,
      set(url) {
        src.set.call(this, /^data:image\/(jpeg|gif|webp|avif)/.test(url) ? "data:," : url);
      },
    });
  },
  // As a decoder that ignores the alpha stream would, it shows in every use of the video.
  video_is_opaque() {
    FAULTS.video_upload_is_opaque();
    wrap([CanvasRenderingContext2D], "drawImage", (context, real, [source, ...place]) => {
      if (source instanceof HTMLVideoElement) context.fillRect(0, 0, source.videoWidth, source.videoHeight);
      real(source, ...place);
    });
  },
  // This is legal. It needs --js-flags=--expose-gc.
  collects_loaded_videos: () =>
    wrap([Document], "createElement", (_, real, given) => {
      const element = real(...given);
      element.addEventListener("loadeddata", () => setTimeout(globalThis.gc));
      return element;
    }),
  // This is legal, and what iOS does. With `refuses`, so is its Low Power Mode.
  videos_wait_for_play(refuses) {
    Object.defineProperty(HTMLVideoElement.prototype, "onloadeddata", {
      set(listener) {
        this.addEventListener("playing", listener);
      },
    });
    if (refuses)
      wrap([HTMLMediaElement], "play", () => Promise.reject(new DOMException("", "NotAllowedError")));
  },
  no_frame_callbacks: () => wrap([HTMLVideoElement], "requestVideoFrameCallback", () => 1),
  // `change` gets a byte and its index, as protection against fingerprinting does.
  noisy_read_pixels: (change) =>
    wrap(CONTEXTS, "readPixels", (_, real, given) => {
      real(...given);
      given[6].set(given[6].map(change));
    }),
  noisy_image_data: (change) =>
    wrap([CanvasRenderingContext2D], "getImageData", (_, real, given) => {
      const picture = real(...given);
      picture.data.set(picture.data.map(change));
      return picture;
    }),
  // `edit` gets each reply that holds results, and changes it or returns a text to send in its place.
  edits_replies(edit) {
    const handle = globalThis.alphacts.handle.bind(globalThis.alphacts);
    globalThis.alphacts.handle = async (request) => {
      const reply = JSON.parse(await handle(request));
      const text = reply.value?.results && edit(reply.value.results[0], reply.value);
      return typeof text === "string" ? text : JSON.stringify(reply);
    };
  },
  no_decompression: () => delete window.DecompressionStream,
  canvas_bleeds: () => addStyle("canvas { box-shadow: 1px 0 0 #eee; }"),
  // Only a canvas whose slot has a neighbour.
  second_canvas_is_faded: () => addStyle("body > div > div + div canvas { opacity: 0.5; }"),
  no_opaque_offscreen: () =>
    wrap([OffscreenCanvas], "getContext", (_, real, given) =>
      given[1]?.alpha === false ? null : real(...given),
    ),
  second_error() {
    let owed = false;
    wrap(CONTEXTS, "getError", (gl, real) => {
      const error = owed ? gl.INVALID_ENUM : real();
      owed = !owed && error !== gl.NO_ERROR;
      return error;
    });
  },
  // These are cued by the red of a clear colour, as the native ones are.
  hangs: () =>
    onClearColor(0.12, () => {
      for (;;);
    }),
  loses_context: () => onClearColor(0.16, (gl) => gl.getExtension("WEBGL_lose_context").loseContext()),
});
