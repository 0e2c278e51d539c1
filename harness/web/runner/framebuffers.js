// The steps that make and copy between framebuffers.
/* global TABLES, Refused, Unsupported, makeTexture, textureArguments */
/* exported attachTexture, blit, makeFramebuffer */

/** @typedef {{format: string, attachment: string, samples?: number}} Wanted */

/**
 * @param {CaseRun} run
 * @param {Wanted} wanted
 * @param {string} how
 * @returns {Unsupported} Refused, if the implementation is required to support `wanted`.
 */
function declined({ version }, { format, attachment, samples = 0 }, how) {
  const withSamples = samples > 0 ? ` with ${samples} samples` : "";
  const what = `the implementation cannot render to this ${format} ${attachment}${withSamples}`;
  const requiredSamples = TABLES.requiredSamples[version][attachment][format] ?? -1;
  if (samples > requiredSamples) return new Unsupported(what);
  const byExtension = TABLES.sizedFormats[format].readType === "FLOAT";
  return new Refused(
    `${what}, which ${byExtension ? "the enabled extension" : `WebGL ${version}`} requires: ${how}`,
  );
}

/**
 * @param {CaseRun} run
 * @param {Wanted} wanted
 */
function needComplete(run, wanted) {
  const { gl, environment } = run;
  if (!environment.live) return;
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  if (status !== gl.FRAMEBUFFER_COMPLETE)
    throw declined(run, wanted, `its status is 0x${status.toString(16)}`);
  if (!wanted.samples) return;
  const samples = gl.getParameter(gl.SAMPLES);
  if (samples < wanted.samples) throw declined(run, wanted, `SAMPLES is ${samples}`);
}

/**
 * @param {CaseRun} run
 * @param {number} attachment
 * @param {{format: string, size: Pair, samples?: number}} storage
 */
function attachRenderbuffer(run, attachment, { format, size, samples = 0 }) {
  const { gl } = run;
  if (samples > 0 && run.environment.live) {
    const offered = gl.getInternalformatParameter(gl.RENDERBUFFER, gl[format], gl.SAMPLES);
    const most = offered?.[0] ?? 0;
    if (most < samples)
      throw declined(run, { format, attachment: "renderbuffer", samples }, `it offers ${most}`);
  }
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  if (samples > 0) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[format], ...size);
  else gl.renderbufferStorage(gl.RENDERBUFFER, run.constant(format), ...size);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer);
}

/**
 * @param {CaseRun} run
 * @param {number} attachment
 * @param {{format: string, size: Pair}} storage
 * @returns {WebGLTexture}
 */
function attachNewTexture(run, attachment, { format: internalFormat, size }) {
  const { gl } = run;
  const { format, type } = TABLES.sizedFormats[internalFormat];
  const as = textureArguments(run.version, { internalFormat, format, type }).map((name) =>
    run.constant(name),
  );
  const texture = makeTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, as[0], ...size, 0, as[1], as[2], null);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
  return texture;
}

/**
 * @param {CaseRun} run
 * @param {{name?: string, format: string, size: Pair, attachment: string, samples?: number,
 *   attachments?: number}} wanted
 * @returns {Framebuffer} Bound.
 */
function makeFramebuffer(run, wanted) {
  const { gl } = run;
  const { name, format, size, attachments = 1, samples = 0 } = wanted;
  const target = { object: gl.createFramebuffer(), format, size, attachments, multisampled: samples > 0 };
  run.bind(target);
  const points = Array.from({ length: attachments }, (_, i) => gl[`COLOR_ATTACHMENT${i}`]);
  points.forEach((point, i) => {
    if (wanted.attachment === "renderbuffer") return attachRenderbuffer(run, point, wanted);
    const object = attachNewTexture(run, point, wanted);
    if (name && i === 0) run.textures.set(name, { object, size, format });
  });
  if (attachments > 1) gl.drawBuffers(points);
  needComplete(run, wanted);
  if (name) run.framebuffers.set(name, target);
  return target;
}

/**
 * @param {CaseRun} run
 * @param {string} name
 */
function attachTexture(run, name) {
  const { gl } = run;
  const { object = null, size = run.test.size, format = "RGBA8" } = run.textures.get(name) ?? {};
  const target = { object: gl.createFramebuffer(), format, size, attachments: 1, multisampled: false };
  run.bind(target);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, object, 0);
  needComplete(run, { format, attachment: "texture" });
  run.framebuffers.set(name, target);
}

/**
 * Blits into the bound framebuffer.
 * @param {CaseRun} run
 * @param {Framebuffer} source
 */
function blit({ gl, bound }, source) {
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source.object);
  gl.blitFramebuffer(0, 0, ...source.size, 0, 0, ...source.size, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound.object);
}
