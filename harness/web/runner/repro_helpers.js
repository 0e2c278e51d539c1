// When a reproducer calls one of these functions, the function's source text is copied into it. Each function
// must therefore be self-contained, and comments for the reproducer's reader go inside the function body.
/* exported REPRO_HELPERS, loseAndRestore */

async function endFrame() {
  // Waits until the browser has composited the canvas.
  for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
}

/** @param {WebGLRenderingContext} gl */
async function loseAndRestore(gl) {
  const losing = /** @type {WEBGL_lose_context} */ (gl.getExtension("WEBGL_lose_context"));
  const restored = new Promise((done) => gl.canvas.addEventListener("webglcontextrestored", done));
  gl.canvas.addEventListener(
    "webglcontextlost",
    (lost) => {
      // Restoring is allowed only once this event has been cancelled and has ended.
      lost.preventDefault();
      setTimeout(() => losing.restoreContext());
    },
    { once: true },
  );
  losing.loseContext();
  gl.getError();
  await restored;
}

/** @param {any} value What a query returned. */
function asNumbers(value) {
  return [...(typeof value === "object" ? Array.from(value, Number) : [Number(value)]), 0, 0, 0];
}

/**
 * @param {ArrayLike<number>} rgba
 * @param {number} width
 */
function flipRows(rgba, width) {
  const rows = [];
  for (let i = 0; i < rgba.length; i += 4 * width) rows.unshift(Array.from(rgba).slice(i, i + 4 * width));
  return rows.flat();
}

/** @param {string | Blob} png */
async function decodePng(png) {
  // This goes through WebGL, because a 2D canvas would premultiply the pixels.
  const image = new Image();
  image.src = typeof png === "string" ? png : URL.createObjectURL(png);
  await image.decode();
  const gl = /** @type {WebGLRenderingContext} */ (document.createElement("canvas").getContext("webgl"));
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const rgba = new Uint8Array(4 * image.width * image.height);
  gl.readPixels(0, 0, image.width, image.height, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
  return rgba;
}

const REPRO_HELPERS = [endFrame, loseAndRestore, asNumbers, flipRows, decodePng];
