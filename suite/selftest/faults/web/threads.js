// Faults of workers, of OffscreenCanvas, and of what is posted between threads.
/* global FAULTS, IN_WORKER, forceFlag, multiplied, replaceUploads, wrap */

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
  posted_bitmap_is_premultiplied_again() {
    if (!IN_WORKER) return;
    forceFlag("texImage2D", true, (_, given) => given[5] instanceof ImageData);
    replaceUploads((source) => source instanceof ImageBitmap && multiplied(source));
  },
  posted_frame_loses_alpha: () =>
    wrap([Worker], "postMessage", (_, real, [message, moved]) =>
      real(message instanceof VideoFrame ? new VideoFrame(message, { alpha: "discard" }) : message, moved),
    ),
  bitmaprenderer_is_opaque: () =>
    wrap([HTMLCanvasElement], "getContext", (canvas, real, given) => {
      if (given[0] === "bitmaprenderer") canvas.style.background = "black";
      return real(...given);
    }),
});
