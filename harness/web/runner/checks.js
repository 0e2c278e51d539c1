// One function for each kind of check. None of them waits, because waiting could end the frame.
/* global CONVERSIONS, TABLES, Unsupported, blit, makeFramebuffer, needDom, typedArray, withLayout */
/* exported CHECKS */

/**
 * Stops the case unless the bound framebuffer can be read as `type`, which is the implementation's choice.
 * @param {CaseRun} run
 * @param {string} format
 * @param {string} type
 */
function needReadable({ gl, environment }, format, type) {
  const { readFormat, readType } = TABLES.sizedFormats[format];
  if (!environment.live || type === readType || (readFormat === "RGBA" && type === "UNSIGNED_BYTE")) return;
  const ownFormat = gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_FORMAT);
  if (ownFormat === gl[readFormat] && gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_TYPE) === gl[type]) return;
  throw new Unsupported(`the implementation does not read ${format} as ${type}`);
}

/**
 * @param {CaseRun} run
 * @param {string} stored The format of the read buffer, which is not multisampled.
 * @param {Check} check
 * @returns {Reading}
 */
function readBoundFramebuffer(run, stored, { asBytes, rect = [0, 0, ...run.bound.size], layout, ...check }) {
  const { gl } = run;
  const { readFormat: format, readType } = TABLES.sizedFormats[stored];
  const type = check.type ?? (asBytes ? "UNSIGNED_BYTE" : readType);
  needReadable(run, stored, type);

  const [, , width, height] = rect;
  // A layout gets room for the most padding that an alignment can add to each row.
  const row = (layout?.rowLength ?? width) * (TABLES.types[type].packed ? 1 : 4) + (layout ? 8 : 0);
  const value = typedArray(type, Array(row * (height + (layout?.skipRows ?? 0))));
  new Uint8Array(value.buffer).fill(TABLES.unreadMarker);
  withLayout(gl, "PACK", layout ?? { alignment: type.startsWith("UNSIGNED_SHORT_") ? 2 : 4 }, () => {
    if (!check.buffer) return gl.readPixels(...rect, gl[format], gl[type], value);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
    gl.bufferData(gl.PIXEL_PACK_BUFFER, value, gl.STREAM_READ);
    gl.readPixels(...rect, gl[format], gl[type], 0);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, value);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  });
  return { kind: "pixels", size: [width, height], format, type, value };
}

/**
 * A multisampled framebuffer is resolved first, with the case's mask still set.
 * @param {CaseRun} run
 * @param {Check} check
 * @returns {Reading}
 */
function readPixels(run, check) {
  const { gl, bound, viewport } = run;
  const buffer = check.attachment ? `COLOR_ATTACHMENT${check.attachment}` : bound.readBuffer;
  const format = bound.formats[buffer === "BACK" ? 0 : Number(buffer.at(-1))];
  if (buffer !== bound.readBuffer) gl.readBuffer(gl[buffer]);
  if (bound.multisampled) {
    makeFramebuffer(run, { format, size: bound.size, attachment: "renderbuffer" });
    if (run.enabled.has("SCISSOR_TEST")) gl.disable(gl.SCISSOR_TEST);
    blit(run, bound);
    if (run.enabled.has("SCISSOR_TEST")) gl.enable(gl.SCISSOR_TEST);
  }

  const reading = readBoundFramebuffer(run, format, check);
  if (bound.multisampled) run.bind(bound, viewport);
  if (buffer !== bound.readBuffer) gl.readBuffer(gl[bound.readBuffer]);
  return reading;
}

/**
 * @param {CaseRun} run
 * @param {Source} source A 2D canvas is read as it is.
 * @returns {Reading}
 */
function through2dCanvas({ environment }, source) {
  const { context2d, size } = source.context2d
    ? source
    : /** @type {Source} */ (CONVERSIONS.drawImage(environment, source));
  return { kind: "imageData", size, value: context2d.getImageData(0, 0, ...size).data };
}

/**
 * @param {(run: CaseRun, check: Check) => Reading} read
 * @returns {(run: CaseRun, check: Check) => Reading}
 */
function inDom(read) {
  return (run, check) => {
    needDom(run.environment, check.via);
    return read(run, check);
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
  drawImage: inDom((run, { source = "canvas" }) => through2dCanvas(run, run.sourceNamed(source))),
  transferToImageBitmap: inDom((run) =>
    through2dCanvas(run, { object: run.canvas.transferToImageBitmap(), size: run.drawingBuffer.size }),
  ),
};
