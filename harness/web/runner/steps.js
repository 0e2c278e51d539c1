// One entry for each step of the case format.
/* global CHECKS, Unsupported, attachTexture, blit, makeFramebuffer, makeTexture, needDom */
/* global sizedFormatOf, textureArguments, typedArray */
/* exported STEPS */

/**
 * Returns "frame" if the frame must end before the next step, and "capture" if the page must also be captured
 * then.
 * @typedef {(run: CaseRun, argument: any, name: string) => "frame" | "capture" | void} Step
 */

/**
 * @param {CaseRun} run
 * @param {unknown} argument One argument, or a list of them. Strings name constants.
 * @returns {unknown[]}
 */
function callArguments(run, argument) {
  const given = Array.isArray(argument) ? argument : [argument];
  return given.map((value) => (typeof value === "string" ? run.constant(value) : value));
}

/** @type {Step} The WebGL call of the same name. */
function plainCall(run, argument, name) {
  run.gl[name](...callArguments(run, argument));
}

/** @type {Step} */
function indexedCall(run, argument, name) {
  run.extensions.get("OES_draw_buffers_indexed")[`${name}OES`](...callArguments(run, argument));
}

/** @type {Step} */
function toggle(run, capability, name) {
  if (capability === "SCISSOR_TEST") run.scissorTest = name === "enable";
  if (capability.startsWith("SAMPLE_")) run.usesCoverage = true;
  plainCall(run, capability, name);
}

/**
 * @param {CaseRun} run
 * @param {string} name
 */
function bindTexture({ gl, textures }, name) {
  gl.bindTexture(gl.TEXTURE_2D, textures.get(name)?.object ?? null);
}

/**
 * @param {CaseRun} run
 * @param {Upload} step
 */
function upload(run, step) {
  const { gl } = run;
  const { texture: name, size, at, data } = step;
  const names = textureArguments(run.version, step);
  const [internalFormat, format, type] = names.map((constant) => run.constant(constant));
  const source = run.sources.get(run.step);
  if (source instanceof Unsupported) throw source;
  const array = data && !source ? typedArray(names[2], data) : null;
  if (at) {
    bindTexture(run, name);
    if (source) gl.texSubImage2D(gl.TEXTURE_2D, 0, ...at, format, type, source);
    else gl.texSubImage2D(gl.TEXTURE_2D, 0, ...at, ...size, format, type, array);
    return;
  }
  const sized = sizedFormatOf(names[1], names[2]);
  run.textures.set(name, { object: makeTexture(gl, step.filter), size, format: sized ?? "RGBA8" });
  if (source) gl.texImage2D(gl.TEXTURE_2D, 0, internalFormat, format, type, source);
  else gl.texImage2D(gl.TEXTURE_2D, 0, internalFormat, ...size, 0, format, type, array);
}

/**
 * @param {CaseRun} run
 * @param {{texture: string, format?: string, internalFormat?: string, at?: Pair}} step
 */
function copy(run, { texture: name, format = "RGBA", internalFormat, at }) {
  const { gl } = run;
  const { size } = run.bound;
  if (at) {
    bindTexture(run, name);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, ...at, 0, 0, ...size);
    return;
  }
  // A refused copy leaves an earlier texture of that name in use, and only getError tells of a refusal.
  const errorsSoFar = () => (run.textures.has(name) ? run.noteErrors().length : 0);
  const errorsBefore = errorsSoFar();
  const object = makeTexture(gl);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl[internalFormat ?? format], 0, 0, ...size, 0);
  if (errorsSoFar() === errorsBefore)
    run.textures.set(name, { object, size, format: internalFormat ?? "RGBA8" });
}

/**
 * @param {CaseRun} run
 * @param {Pair} size
 */
function noteCanvasSize(run, size) {
  run.drawingBuffer.size = size;
  if (run.bound === run.drawingBuffer) run.gl.viewport(0, 0, ...size);
}

/** @type {Record<string, Step>} */
const STEPS = {
  enable: toggle,
  disable: toggle,
  colorMask: plainCall,
  scissor: plainCall,
  blendFunc: plainCall,
  blendFuncSeparate: plainCall,
  blendEquation: plainCall,
  blendEquationSeparate: plainCall,
  blendColor: plainCall,
  sampleCoverage: plainCall,
  clearBufferfv: plainCall,
  enablei: indexedCall,
  disablei: indexedCall,
  colorMaski: indexedCall,
  blendFunci: indexedCall,
  blendFuncSeparatei: indexedCall,
  blendEquationi: indexedCall,
  blendEquationSeparatei: indexedCall,
  pixelStorei({ gl }, [name, value]) {
    gl.pixelStorei(gl[name], Number(value));
  },
  clear({ gl }, /** @type {Color} */ color) {
    gl.clearColor(...color);
    gl.clear(gl.COLOR_BUFFER_BIT);
  },
  upload,
  generateMipmap(run, name) {
    bindTexture(run, name);
    run.gl.generateMipmap(run.gl.TEXTURE_2D);
  },
  framebuffer(run, wanted) {
    makeFramebuffer(run, wanted);
  },
  attach: attachTexture,
  bind: (run, name) => run.bind(/** @type {Framebuffer} */ (run.framebuffers.get(name))),
  draw(run, { color, texture, secondColor }) {
    if (run.usesCoverage) run.needRealAntialiasing(run.bound);
    run.painter.draw(
      { color, texture: run.textures.get(texture)?.object, secondColor },
      run.bound.attachments,
    );
  },
  copy,
  blit(run, { from }) {
    const source = /** @type {Framebuffer} */ (run.framebuffers.get(from));
    [source, run.bound].forEach((target) => run.needRealAntialiasing(target));
    blit(run, source);
  },
  invalidate({ gl, bound }) {
    const points = Array.from({ length: bound.attachments }, (_, i) => gl[`COLOR_ATTACHMENT${i}`]);
    gl.invalidateFramebuffer(gl.FRAMEBUFFER, bound.object ? points : [gl.COLOR]);
  },
  present(run) {
    needDom(run.environment, "ending a frame");
    return "frame";
  },
  resize(run, size) {
    needDom(run.environment, "resizing a canvas");
    [run.canvas.width, run.canvas.height] = size;
    noteCanvasSize(run, size);
  },
  drawingBufferStorage(run, { format, size }) {
    if (!run.gl.drawingBufferStorage) throw new Unsupported("the implementation has no drawingBufferStorage");
    run.gl.drawingBufferStorage(run.constant(format), ...size);
    const { drawingBufferFormat, drawingBufferWidth, drawingBufferHeight } = run.gl;
    const tookEffect =
      drawingBufferFormat === run.constant(format) &&
      drawingBufferWidth === size[0] &&
      drawingBufferHeight === size[1];
    if (run.environment.live && !tookEffect) return;
    run.drawingBuffer.format = format;
    noteCanvasSize(run, size);
  },
  check(run, /** @type {Check} */ check) {
    if (check.via === "getError") return; // CaseRun makes the call.
    if (check.via === "page") {
      needDom(run.environment, "the page");
      return "capture";
    }
    run.readings.set(run.step, CHECKS[check.via](run, check));
  },
};
