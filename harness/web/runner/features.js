// Finds out what the implementation is and what it offers.
"use strict";
/* global NoContext, makeCanvas, makeContext, releaseContext */
/* exported describeImplementation, probeFeatures, worksOffscreen */

/**
 * @template T
 * @param {Environment} environment
 * @param {number} version
 * @param {(gl: Gl) => T} ask
 * @param {OffscreenCanvas} [offscreen] The canvas to use instead of an element.
 * @returns {T}
 */
function askNewContext(environment, version, ask, offscreen) {
  const canvas = environment.createContext ? null : (offscreen ?? makeCanvas(environment, [1, 1]));
  const gl = makeContext(environment, canvas, [1, 1], { version });
  const answer = ask(gl);
  releaseContext(gl);
  return answer;
}

/** @param {Environment} environment */
function describeImplementation(environment) {
  return askNewContext(environment, 1, (gl) => {
    const unmasked = gl.getExtension("WEBGL_debug_renderer_info");
    return {
      renderer: String(gl.getParameter(unmasked?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)),
      vendor: String(gl.getParameter(unmasked?.UNMASKED_VENDOR_WEBGL ?? gl.VENDOR)),
      version: String(gl.getParameter(gl.VERSION)),
      extensions: gl.getSupportedExtensions() ?? [],
    };
  });
}

/**
 * @param {Gl} gl
 * @returns {string[]}
 */
function featuresOfContext(gl) {
  const features = [...(gl.getSupportedExtensions() ?? [])];
  if (gl.getShaderPrecisionFormat(gl.FRAGMENT_SHADER, gl.HIGH_FLOAT)?.precision) features.push("highp");
  if (gl.getContextAttributes()?.antialias) features.push("antialias");
  if (gl.drawingBufferStorage) features.push("drawingBufferStorage");
  if ("drawingBufferColorSpace" in gl) features.push("drawingBufferColorSpace");
  return features;
}

/**
 * @param {typeof globalThis} scope
 * @returns {string[]}
 */
function featuresOfPage(scope) {
  const interfaces = {
    dom: scope.document,
    worker: scope.Worker,
    imageBitmap: scope.createImageBitmap,
    videoFrame: scope.VideoFrame,
    captureStream: scope.HTMLCanvasElement?.prototype.captureStream,
  };
  return Object.entries(interfaces).flatMap(([feature, found]) => (found ? [feature] : []));
}

/**
 * @param {Environment} environment
 * @param {number} version
 */
function worksOffscreen(environment, version) {
  const { createContext, scope } = environment;
  try {
    return (
      !createContext &&
      Boolean(scope.OffscreenCanvas) &&
      askNewContext(environment, version, () => true, new scope.OffscreenCanvas(1, 1))
    );
  } catch {
    // A browser that does not know the kind of context throws a TypeError.
    return false;
  }
}

/**
 * The names are those of harness/target/features.h. An implementation says that it has no WebGL 2 by giving
 * no such context. An exception is a fault instead, and comes back as `webgl2Error`. This also sets the
 * environment's `offscreenVersions`.
 * @param {Environment} environment
 * @returns {{features: string[], webgl2Error?: string}}
 */
function probeFeatures(environment) {
  const features = askNewContext(environment, 1, featuresOfContext);
  if (!environment.createContext) features.push(...featuresOfPage(environment.scope));
  environment.offscreenVersions = [1, 2].filter((version) => worksOffscreen(environment, version));
  if (environment.offscreenVersions.includes(1)) features.push("offscreen");
  try {
    features.push(...askNewContext(environment, 2, featuresOfContext), "webgl2");
  } catch (error) {
    if (!(error instanceof NoContext)) return { features, webgl2Error: String(error) };
  }
  return { features };
}
