// The steps that make and copy between framebuffers.
/* global TABLES, Refused, Unsupported, hasLayers, imageTarget, makeTexture, textureArguments */
/* exported attach, blit, invalidate, makeFramebuffer */

/** @typedef {{format: string, attachment: string, samples?: number, depthStencil?: string}} Wanted */

/**
 * @param {CaseRun} run
 * @param {Wanted} wanted
 * @param {string} how
 * @returns {Unsupported} Refused, if the implementation is required to support `wanted`.
 */
function declined({ version }, { format, attachment, samples = 0, depthStencil }, how) {
  const beside = depthStencil ? ` beside ${depthStencil}` : "";
  const withSamples = samples > 0 ? ` with ${samples} samples` : "";
  const what = `the implementation cannot render to this ${format} ${attachment}${withSamples}${beside}`;
  const requiredSamples = TABLES.requiredSamples[version][attachment][format] ?? -1;
  if (samples > requiredSamples || depthStencil === "STENCIL_INDEX8")
    return new Unsupported("optionalFramebuffers", what);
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
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  if (!environment.live) return;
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
 * @returns {WebGLRenderbuffer}
 */
function attachRenderbuffer(run, attachment, { format, size, samples = 0 }) {
  const { gl } = run;
  if (samples > 0 && run.environment.live) {
    const offered = gl.getInternalformatParameter(gl.RENDERBUFFER, gl[format], gl.SAMPLES);
    const most = offered?.[0] ?? 0;
    if (most < samples)
      throw declined(
        run,
        { format: format in TABLES.sizedFormats ? format : "RGBA8", attachment: "renderbuffer", samples },
        `it offers ${most} for ${format}`,
      );
  }
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  if (samples > 0) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[format], ...size);
  else gl.renderbufferStorage(gl.RENDERBUFFER, run.constant(format), ...size);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer);
  return renderbuffer;
}

/**
 * @param {CaseRun} run
 * @param {string} format
 * @param {{size: Pair, samples?: number}} storage
 */
function attachDepthStencil(run, format, storage) {
  const aspects = ["DEPTH", "STENCIL"].filter((aspect) => format.includes(aspect));
  // WebGL 1 has one format for both together, under another name.
  const named = run.version === 1 && aspects.length === 2 ? "DEPTH_STENCIL" : format;
  attachRenderbuffer(run, run.gl[`${aspects.join("_")}_ATTACHMENT`], { ...storage, format: named });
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
 *   attachments?: number, depthStencil?: string}} wanted
 * @returns {Framebuffer} Bound.
 */
function makeFramebuffer(run, wanted) {
  const { gl } = run;
  const { name, format, size, attachments = 1, samples = 0, depthStencil } = wanted;
  const target = bindNewFramebuffer(run, { size, multisampled: samples > 0, depthStencil });
  const points = Array.from({ length: attachments }, (_, i) => gl[`COLOR_ATTACHMENT${i}`]);
  points.forEach((point, i) => {
    target.formats[i] = format;
    if (wanted.attachment === "renderbuffer") {
      const renderbuffer = attachRenderbuffer(run, point, wanted);
      target.firstRenderbuffer ??= renderbuffer;
      return;
    }
    const object = attachNewTexture(run, point, wanted);
    if (name)
      run.textures.set(i === 0 ? name : `${name}.${i}`, { object, target: "TEXTURE_2D", size, format });
  });
  if (attachments > 1) gl.drawBuffers(points);
  if (depthStencil) attachDepthStencil(run, depthStencil, wanted);
  needComplete(run, wanted);
  if (name) run.framebuffers.set(name, target);
  return target;
}

/**
 * @param {CaseRun} run
 * @param {{size: Pair, multisampled: boolean, depthStencil?: string}} properties
 * @returns {Framebuffer}
 */
function bindNewFramebuffer(run, properties) {
  const target = {
    object: run.gl.createFramebuffer(),
    formats: [],
    readBuffer: "COLOR_ATTACHMENT0",
    ...properties,
  };
  run.bind(target);
  return target;
}

/**
 * @param {CaseRun} run
 * @param {string | {image: string, level?: number, layer?: number, name?: string, to?: number}} step
 */
function attach(run, step) {
  const { gl } = run;
  const { image, level = 0, layer = 0, name = image, to } = typeof step === "string" ? { image: step } : step;
  const texture = run.textures.get(image);
  if (texture && to === undefined) {
    const size = /** @type {Pair} */ (texture.size.map((side) => Math.max(side >> level, 1)));
    run.framebuffers.set(name, bindNewFramebuffer(run, { size, multisampled: false }));
  }

  const point = gl[`COLOR_ATTACHMENT${to ?? 0}`];
  const lender = /** @type {Framebuffer} */ (run.framebuffers.get(image));
  if (!texture)
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, lender.firstRenderbuffer ?? null);
  else if (hasLayers(texture.target))
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, point, texture.object, level, layer);
  else
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      point,
      imageTarget(gl, texture.target, layer),
      texture.object,
      level,
    );
  const format = (run.bound.formats[to ?? 0] = texture?.format ?? lender.formats[0]);
  needComplete(run, {
    format,
    attachment: texture ? "texture" : "renderbuffer",
    depthStencil: run.bound.depthStencil,
  });
}

/**
 * Blits into the bound framebuffer.
 * @param {CaseRun} run
 * @param {Framebuffer} from
 * @param {{source?: Rect, destination?: Rect, filter?: string}} [how] The rectangles are pairs of corners.
 */
function blit({ gl, bound }, from, how = {}) {
  const { source = [0, 0, ...from.size], destination = [0, 0, ...bound.size], filter = "NEAREST" } = how;
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from.object);
  gl.blitFramebuffer(...source, ...destination, gl.COLOR_BUFFER_BIT, gl[filter]);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound.object);
}

/**
 * @param {CaseRun} run
 * @param {true | {rect?: Rect, color?: boolean, depth?: boolean, stencil?: boolean}} step
 */
function invalidate({ gl, bound }, step) {
  const { rect, color = true, depth, stencil } = step === true ? {} : step;
  const names = color
    ? bound.formats.flatMap((_, i) => (bound.object ? `COLOR_ATTACHMENT${i}` : "COLOR"))
    : [];
  if (depth) names.push(bound.object ? "DEPTH_ATTACHMENT" : "DEPTH");
  if (stencil) names.push(bound.object ? "STENCIL_ATTACHMENT" : "STENCIL");
  const attachments = names.map((name) => gl[name]);
  if (rect) gl.invalidateSubFramebuffer(gl.FRAMEBUFFER, attachments, ...rect);
  else gl.invalidateFramebuffer(gl.FRAMEBUFFER, attachments);
}
