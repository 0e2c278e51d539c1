// Faults of decoders, and of the copies that a browser keeps of a source.
/* global CONTEXTS, FAULTS, forceFlag, multiplied, paintedCopy, replaceUploads, withFlag */
/* global wrap, wrapFunction */

const isVideo = (source) => source instanceof HTMLVideoElement;
const isFile = (source, type) => source?.src?.startsWith(`data:${type}`);

// Draws each source of a kind over the last one of that context.
function pileUp(applies) {
  const piles = new WeakMap();
  replaceUploads((source, gl) => {
    if (!applies(source)) return null;
    if (piles.has(gl)) piles.get(gl).drawImage(source, 0, 0);
    else piles.set(gl, paintedCopy(source));
    return piles.get(gl).canvas;
  });
}

// An image is uploaded with the flag that it first had in the contexts that `keyOf` does not tell apart.
function cacheFirstFlag(keyOf) {
  const caches = new WeakMap();
  wrap(CONTEXTS, "texImage2D", (gl, real, given) => {
    const image = given.at(-1);
    if (!(image instanceof Image)) return real(...given);
    if (!caches.has(image)) caches.set(image, new Map());
    const flags = caches.get(image);
    if (!flags.has(keyOf(gl))) flags.set(keyOf(gl), gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL));
    withFlag(gl, flags.get(keyOf(gl)), () => real(...given));
  });
}

function forceBitmapOption(applies) {
  wrapFunction("createImageBitmap", (real, given) => {
    if (!applies(given)) return real(...given);
    return real(...given.slice(0, -1), { ...given.at(-1), premultiplyAlpha: "premultiply" });
  });
}

Object.assign(FAULTS, {
  video_is_premultiplied_twice: () => replaceUploads((source) => isVideo(source) && multiplied(source)),
  video_upload_is_opaque: () =>
    replaceUploads((source) => isVideo(source) && paintedCopy(source, { alpha: false }).canvas),
  video_frames_pile_up: () => pileUp(isVideo),
  flag_skips_played_video: () => forceFlag("texSubImage2D", false, (_, given) => given[6]?.played?.length),
  svg_images_pile_up: () => pileUp((source) => isFile(source, "image/svg")),
  flag_skips_avif: () => forceFlag("texImage2D", false, (_, given) => isFile(given[5], "image/avif")),
  premultiplied_avif_is_taken_as_straight: () =>
    replaceUploads(
      (source) =>
        isFile(source, "image/avif") && atob(source.src.split(",")[1]).includes("prem") && multiplied(source),
    ),
  webp_arrives_premultiplied: () =>
    forceFlag("texImage2D", true, (_, given) => isFile(given[5], "image/webp")),
  flag_skips_planar_frames: () => forceFlag("texImage2D", false, (_, given) => given[5]?.format === "I444A"),
  flag_skips_layers: () => forceFlag("texSubImage3D", false, () => true),
  image_height_is_ignored: () =>
    wrap(CONTEXTS, "pixelStorei", (gl, real, given) => given[0] === gl.UNPACK_IMAGE_HEIGHT || real(...given)),
  flag_skips_offscreen_sources: () =>
    forceFlag("texImage2D", false, (_, given) => given[5] instanceof OffscreenCanvas),
  cropped_bitmap_is_premultiplied: () => forceBitmapOption((given) => given.length === 6),
  resized_bitmap_is_premultiplied: () => forceBitmapOption((given) => given.at(-1).resizeWidth),

  context_caches_first_upload: () => cacheFirstFlag((gl) => gl),
  contexts_share_first_upload: () => cacheFirstFlag(() => "any"),
  drawn_image_stays_premultiplied() {
    const drawn = new WeakSet();
    wrap([CanvasRenderingContext2D], "drawImage", (_, real, given) => {
      drawn.add(given[0]);
      real(...given);
    });
    replaceUploads((source) => source instanceof Image && drawn.has(source) && paintedCopy(source).canvas);
  },
  changed_canvas_is_stale() {
    const copies = new WeakMap();
    replaceUploads((source) => {
      if (source instanceof HTMLCanvasElement && !copies.has(source)) copies.set(source, paintedCopy(source));
      return copies.get(source)?.canvas;
    });
  },
});
