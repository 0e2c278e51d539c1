// The DOM sources of uploads. They are made before a case starts, because waiting for one in the middle would
// end the frame.
/* global Painter, Unsupported, make2dCanvas, makeCanvas, makeContext, makeTexture, needDom */
/* exported makeSource */

/**
 * A canvas whose drawing buffer holds the upload's bytes as they are.
 * @param {Environment} environment
 * @param {Upload} upload
 * @param {Gl[]} contexts Gets the new context, for the caller to release.
 * @returns {HTMLCanvasElement}
 */
function makeWebGlCanvas(environment, { size, data = [], context }, contexts) {
  const canvas = makeCanvas(environment, size);
  const gl = makeContext(environment, canvas, size, /** @type {Attributes} */ (context));
  contexts.push(gl);
  gl.disable(gl.DITHER);
  const row = 4 * size[0];
  const bottomFirst = new Uint8Array(data.length);
  for (let y = 0; y < size[1]; y++) {
    bottomFirst.set(data.slice(y * row, (y + 1) * row), (size[1] - 1 - y) * row);
  }
  const texture = makeTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, ...size, 0, gl.RGBA, gl.UNSIGNED_BYTE, bottomFirst);
  new Painter(gl).draw({ texture }, 1);
  return canvas;
}

/**
 * @param {Environment} environment
 * @param {Upload} upload
 * @param {Gl[]} contexts
 * @returns {Promise<{source: TexImageSource}>} The source is wrapped in an object, because a recorder's
 *   stand-in has a `then` method and would be awaited like a promise.
 */
async function makeSource(environment, upload, contexts) {
  needDom(environment, "an upload from anything but an array");
  const { scope } = environment;
  const { from, data = [], depth = 1, bitmap } = upload;
  /** @type {Pair} The layers of a texture come from one tall picture. */
  const size = [upload.size[0], upload.size[1] * depth];
  /** @type {HTMLImageElement | ImageData | HTMLCanvasElement} */
  let source;
  if (from === "image") {
    source = new scope.Image();
    source.src = `data:image/png;base64,${upload.png}`;
    await source.decode();
  } else if (from === "imageData") {
    source = new scope.ImageData(new Uint8ClampedArray(data), ...size);
  } else if (from === "canvas") {
    source = make2dCanvas(environment, size, data);
  } else {
    source = makeWebGlCanvas(environment, { ...upload, size }, contexts);
  }
  if (!bitmap) return { source };

  if (!scope.createImageBitmap) throw new Unsupported("the browser has no createImageBitmap");
  /** @type {ImageBitmapOptions} */
  const options = { premultiplyAlpha: bitmap.premultiplyAlpha, colorSpaceConversion: "none" };
  if (bitmap.flipY) options.imageOrientation = "flipY";
  return { source: await scope.createImageBitmap(source, options) };
}
