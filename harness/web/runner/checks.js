// One function for each kind of check. None of them waits, because waiting could end the frame.
/* global TABLES, blit, makeCanvas, makeFramebuffer, needDom, typedArray */
/* exported CHECKS */

/**
 * A multisampled framebuffer is resolved first, with the case's mask still set.
 * @param {CaseRun} run
 * @param {Check} check
 * @returns {Reading}
 */
function readPixels(run, { attachment = 0, asBytes = false }) {
  const { gl, bound } = run;
  const { format, size } = bound;
  if (attachment > 0) gl.readBuffer(gl[`COLOR_ATTACHMENT${attachment}`]);
  if (bound.multisampled) {
    makeFramebuffer(run, { format, size, attachment: "renderbuffer" });
    if (run.scissorTest) gl.disable(gl.SCISSOR_TEST);
    blit(run, bound);
    if (run.scissorTest) gl.enable(gl.SCISSOR_TEST);
  }
  const type = asBytes ? "UNSIGNED_BYTE" : TABLES.sizedFormats[format].readType;
  const length = size[0] * size[1] * (TABLES.types[type].packed ? 1 : 4);
  const value = /** @type {Uint8Array} */ (typedArray(type, Array(length)));
  new Uint8Array(value.buffer).fill(TABLES.unreadMarker);
  gl.readPixels(0, 0, ...size, gl.RGBA, gl[type], value);
  if (bound.multisampled) run.bind(bound);
  if (attachment > 0) gl.readBuffer(gl.COLOR_ATTACHMENT0);
  return { kind: "pixels", size, value };
}

/**
 * @param {CaseRun} run
 * @param {CanvasImageSource} picture
 * @returns {Reading}
 */
function through2dCanvas({ environment, drawingBuffer: { size } }, picture) {
  const context = /** @type {CanvasRenderingContext2D} */ (makeCanvas(environment, size).getContext("2d"));
  context.drawImage(picture, 0, 0);
  return { kind: "imageData", size, value: context.getImageData(0, 0, ...size).data };
}

/**
 * @param {(run: CaseRun) => Reading} read
 * @returns {(run: CaseRun, check: Check) => Reading}
 */
function inDom(read) {
  return (run, { via }) => {
    needDom(run.environment, via);
    return read(run);
  };
}

/** @type {Record<string, (run: CaseRun, check: Check) => Reading>} All but page and getError. */
const CHECKS = {
  readPixels,
  getParameter: ({ gl }, { parameter = "" }) => ({ kind: "values", value: gl.getParameter(gl[parameter]) }),
  getContextAttributes: ({ gl }) => {
    const given = gl.getContextAttributes() ?? {};
    const value = [given.alpha, given.premultipliedAlpha, given.preserveDrawingBuffer, given.antialias];
    return { kind: "values", value };
  },
  toDataURL: inDom(({ canvas }) => ({ kind: "png", value: canvas.toDataURL("image/png") })),
  toBlob: inDom(({ canvas, test }) => {
    const offscreen = test.canvas === "offscreen" || test.canvas === "transferred";
    return {
      kind: "png",
      value: offscreen ? canvas.convertToBlob() : new Promise((done) => canvas.toBlob(done)),
    };
  }),
  drawImage: inDom((run) => through2dCanvas(run, run.canvas)),
  transferToImageBitmap: inDom((run) => through2dCanvas(run, run.canvas.transferToImageBitmap())),
};
