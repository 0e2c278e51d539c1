// One function for each kind of check. Only captureStream waits, because waiting could end the frame.
/* global CONVERSIONS, TABLES, Unsupported, blit, makeFramebuffer, needDom, typedArray, withLayout */
/* global releaseSource */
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
  throw new Unsupported("optionalReadTypes", `the implementation does not read ${format} as ${type}`);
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
 * @param {Source} source One that drawImage has made is read as it is.
 * @returns {Reading}
 */
function through2dCanvas({ environment }, source) {
  const { context2d, size } = source.isCopy
    ? source
    : /** @type {Source} */ (CONVERSIONS.drawImage(environment, source));
  return { kind: "imageData", value: context2d.getImageData(0, 0, ...size) };
}

/**
 * @param {(run: CaseRun, exported: Source, check: Check) => Reading | Promise<Reading>} read
 * @returns {(run: CaseRun, check: Check) => Reading | Promise<Reading>}
 */
function exporting(read) {
  return (run, check) => {
    needDom(run.environment, check.via);
    const source = run.sourceNamed(check.source ?? "canvas");
    return read(run, check.placeholder ? { ...source, object: run.element } : source, check);
  };
}

/**
 * @param {CaseRun} run
 * @param {Source} source
 * @param {Check} check
 * @returns {Reading}
 */
function toBlob({ test }, { object, isOffscreen }, { fileType, placeholder, source = "canvas" }) {
  const isOwnElement = placeholder || !test.canvas || test.canvas === "detached";
  const isElement = source === "canvas" ? isOwnElement : !isOffscreen && !test.worker;
  const value = isElement
    ? new Promise((done) => (fileType ? object.toBlob(done, fileType, 1) : object.toBlob(done)))
    : object.convertToBlob(fileType ? { type: fileType, quality: 1 } : {});
  return fileType ? { kind: "picture", fileType, value } : { kind: "png", value };
}

/**
 * @param {CaseRun} run
 * @param {Source} source
 * @returns {Promise<Reading>}
 */
async function captureStream(run, { size }) {
  const { environment, stream } = run;
  if (!stream) throw new Unsupported("captureStream", "the browser has no captureStream");
  run.stream = undefined;
  const frame = await environment.helpers.firstOfStream(stream.object);
  const reading = through2dCanvas(run, { object: frame, size });
  if (environment.live) releaseSource(frame);
  return reading;
}

/**
 * Every check but page and getError.
 * @type {Record<string, (run: CaseRun, check: Check) => Reading | Promise<Reading>>}
 */
const CHECKS = {
  readPixels,
  getParameter: ({ gl }, { parameter = "" }) => ({ kind: "values", value: gl.getParameter(gl[parameter]) }),
  getContextAttributes: ({ gl }) => {
    const given = gl.getContextAttributes() ?? {};
    const value = [given.alpha, given.premultipliedAlpha, given.preserveDrawingBuffer, given.antialias];
    return { kind: "values", value };
  },
  toDataURL: exporting((_, { object }, { fileType }) =>
    fileType
      ? { kind: "picture", fileType, value: object.toDataURL(fileType, 1) }
      : { kind: "png", value: object.toDataURL("image/png") },
  ),
  toBlob: exporting(toBlob),
  drawImage: exporting(through2dCanvas),
  transferToImageBitmap: exporting((run, { object, size }) =>
    through2dCanvas(run, { object: object.transferToImageBitmap(), size }),
  ),
  createImageBitmap: exporting(({ environment: { scope } }, { object }) => {
    if (!scope.createImageBitmap)
      throw new Unsupported("imageBitmap", "the browser has no createImageBitmap");
    return { kind: "picture", value: scope.createImageBitmap(object) };
  }),
  videoFrame: exporting((run, source) => {
    const frame = /** @type {Source} */ (CONVERSIONS.videoFrame(run.environment, source));
    const reading = through2dCanvas(run, frame);
    frame.object.close();
    return reading;
  }),
  captureStream: exporting(captureStream),
};
