// Canvases and their contexts.
/* global TABLES, Refused, Unsupported */
/* exported NoContext, makeCanvas, makeContext, releaseContext, needDom, needVideoFrame */

/** The implementation gave no context of the version that was asked for. */
class NoContext extends Error {}

/**
 * @param {Environment} environment
 * @param {string} what
 */
function needDom(environment, what) {
  if (environment.createContext) throw new Unsupported("dom", `${what} needs a DOM`);
}

/** @param {typeof globalThis} scope */
function needVideoFrame(scope) {
  if (!scope.VideoFrame) throw new Unsupported("videoFrame", "the browser has no VideoFrame");
}

/**
 * @param {Pick<Environment, "scope" | "inWorker">} environment
 * @param {Pair} size
 * @param {boolean} [offscreen]
 * @returns {HTMLCanvasElement} Or an OffscreenCanvas, which the callers use in the same ways.
 */
function makeCanvas({ scope, inWorker }, [width, height], offscreen = inWorker) {
  if (offscreen && !scope.OffscreenCanvas) throw new Unsupported("offscreen", "there is no OffscreenCanvas");
  if (offscreen) return /** @type {any} */ (new scope.OffscreenCanvas(width, height));
  const canvas = scope.document.createElement("canvas");
  canvas.width = width;
  canvas.height = height;
  return canvas;
}

/**
 * Only attributes that differ from WebGL's defaults are passed, so that the defaults are tested too.
 * @param {Environment} environment
 * @param {HTMLCanvasElement | OffscreenCanvas | null} canvas Null without a DOM.
 * @param {Pair} size
 * @param {Attributes} attributes
 * @returns {Gl}
 */
function makeContext({ createContext, offscreenVersions = [] }, canvas, size, { version, ...attributes }) {
  const given = Object.fromEntries(
    Object.entries(attributes).filter(([name, value]) => value !== TABLES.defaultAttributes[name]),
  );
  const gl = createContext
    ? createContext(...size, version === 2 ? { ...given, version } : given)
    : canvas?.getContext(version === 2 ? "webgl2" : "webgl", given);
  if (!gl && canvas && "convertToBlob" in canvas) {
    // WebKitGTK has OffscreenCanvas, but cannot make a WebGL context on it.
    if (!offscreenVersions.includes(version))
      throw new Unsupported("offscreen", "there is no WebGL on OffscreenCanvas");
    throw new Refused(`an OffscreenCanvas gives WebGL ${version}, but not with these attributes`);
  }
  if (!gl || (version === 2 && !gl.blitFramebuffer))
    throw new NoContext(`no WebGL ${version} context could be made`);
  return gl;
}

/**
 * Browsers keep only a few contexts alive and do not wait for the garbage collector.
 * @param {Gl} gl
 */
function releaseContext(gl) {
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  gl.getExtension("STACKGL_destroy_context")?.destroy();
}
