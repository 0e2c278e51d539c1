// Faults of workers, of OffscreenCanvas, and of what is posted between threads.
/* global CONTEXTS, FAULTS, IN_WORKER, forceFlag, multiplied, paintedCopy, withFlag, wrap */

function forceInWorker(forcedFor) {
  if (!IN_WORKER) return;
  wrap([OffscreenCanvas], "getContext", (_, real, [kind, given = {}]) =>
    real(kind, { ...given, ...forcedFor(given) }),
  );
}

Object.assign(FAULTS, {
  flag_does_nothing_in_workers: () => forceFlag("texImage2D", false, () => IN_WORKER),
  worker_canvas_is_always_premultiplied: () => forceInWorker(() => ({ premultipliedAlpha: true })),
  desynchronized_worker_canvas_is_opaque: () =>
    forceInWorker(({ desynchronized }) => (desynchronized ? { alpha: false } : {})),
  posted_bitmap_is_premultiplied_again: () =>
    wrap(CONTEXTS, "texImage2D", (gl, real, given) => {
      if (!IN_WORKER || !(given[5] instanceof ImageBitmap)) return real(...given);
      withFlag(gl, true, () => real(...given.slice(0, 5), multiplied(given[5])));
    }),
  posted_frame_loses_alpha: () =>
    wrap([Worker], "postMessage", (_, real, [message, moved]) => {
      if (!(message instanceof VideoFrame)) return real(message, moved);
      real(new VideoFrame(paintedCopy(message, { alpha: false }).canvas, { timestamp: 0 }));
    }),
  bitmaprenderer_is_opaque: () =>
    wrap([HTMLCanvasElement], "getContext", (canvas, real, given) => {
      if (given[0] === "bitmaprenderer") canvas.style.background = "black";
      return real(...given);
    }),
});
