// One entry for each step of the case format.
/* global CHECKS, Unsupported, attach, bindTexture, blit, copy, drawMesh, invalidate, makeFramebuffer */
/* global makeSource, needDom, texStorage, upload, useSource */
/* exported STEPS */

/**
 * Returns "frame" if the frame must end before the next step, and "capture" if the page must also be captured
 * then.
 * @typedef {"frame" | "capture" | void} Wait
 * @typedef {(run: CaseRun, argument: any, name: string) => Wait | Promise<Wait>} Step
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
  run.enabled[name === "enable" ? "add" : "delete"](capability);
  plainCall(run, capability, name);
}

/**
 * @param {CaseRun} run
 * @param {Color | {color?: Color, depth?: number, stencil?: number}} step
 */
function clear({ gl, environment }, step) {
  const { color, depth, stencil } = Array.isArray(step) ? { color: step } : step;
  if (color) gl.clearColor(...color);
  if (depth !== undefined) gl.clearDepth(depth);
  if (stencil !== undefined) gl.clearStencil(stencil);
  const cleared = Object.entries({ COLOR: color, DEPTH: depth, STENCIL: stencil }).filter(
    ([, value]) => value !== undefined,
  );
  const bits = cleared.map(([name]) => gl[`${name}_BUFFER_BIT`]);
  gl.clear(environment.combine?.(bits) ?? bits.reduce((all, bit) => all | bit));
}

/**
 * @param {CaseRun} run
 * @param {MeshDraw | {color?: Color, texture?: string, secondColor?: Color}} step
 */
function draw(run, step) {
  const { bound, enabled } = run;
  if (enabled.has("SAMPLE_COVERAGE") || enabled.has("SAMPLE_ALPHA_TO_COVERAGE"))
    run.needGranted(bound, "antialias");
  if (enabled.has("DEPTH_TEST")) run.needGranted(bound, "depth");
  if (enabled.has("STENCIL_TEST")) run.needGranted(bound, "stencil");
  if ("program" in step) return drawMesh(run, step);
  run.painter.draw(
    { ...step, texture: run.textures.get(step.texture ?? "")?.object },
    Math.max(bound.formats.length, 1),
    run.test,
  );
}

/**
 * @param {CaseRun} run
 * @param {Pair} size
 */
function noteCanvasSize(run, size) {
  run.drawingBuffer.size = size;
  if (run.bound === run.drawingBuffer) run.setViewport();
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
  depthFunc: plainCall,
  depthMask: plainCall,
  stencilFunc: plainCall,
  stencilOp: plainCall,
  stencilMask: plainCall,
  clearBufferfv: plainCall,
  clearBufferiv: plainCall,
  clearBufferuiv: plainCall,
  clearBufferfi: plainCall,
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
  viewport: (run, box) => run.setViewport(box),
  drawBuffers(run, buffers) {
    run.gl.drawBuffers(/** @type {number[]} */ (callArguments(run, buffers)));
  },
  readBuffer(run, buffer) {
    run.bound.readBuffer = buffer;
    run.gl.readBuffer(run.gl[buffer]);
  },
  clear,
  upload,
  texStorage,
  generateMipmap(run, name) {
    run.gl.generateMipmap(run.gl[bindTexture(run, name).target]);
  },
  framebuffer(run, wanted) {
    makeFramebuffer(run, wanted);
  },
  attach,
  bind: (run, name) => run.bind(/** @type {Framebuffer} */ (run.framebuffers.get(name))),
  draw,
  copy,
  blit(run, { from, ...how }) {
    const source = /** @type {Framebuffer} */ (run.framebuffers.get(from));
    [source, run.bound].forEach((target) => run.needGranted(target, "antialias"));
    blit(run, source, how);
  },
  invalidate,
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
    if (!run.gl.drawingBufferStorage)
      throw new Unsupported("drawingBufferStorage", "the implementation has no drawingBufferStorage");
    run.gl.drawingBufferStorage(run.constant(format), ...size);
    const { drawingBufferFormat, drawingBufferWidth, drawingBufferHeight } = run.gl;
    const tookEffect =
      drawingBufferFormat === run.constant(format) &&
      drawingBufferWidth === size[0] &&
      drawingBufferHeight === size[1];
    if (run.environment.live && !tookEffect) return;
    run.drawingBuffer.formats = [format];
    noteCanvasSize(run, size);
  },
  drawingBufferColorSpace(run, space) {
    if (run.environment.live && !("drawingBufferColorSpace" in run.gl))
      throw new Unsupported("drawingBufferColorSpace", "the implementation has no drawingBufferColorSpace");
    run.gl.drawingBufferColorSpace = space;
  },

  getContext(run, attributes) {
    needDom(run.environment, "a second getContext");
    run.canvas.getContext(run.version === 2 ? "webgl2" : "webgl", attributes);
  },

  async restoreContext(run) {
    needDom(run.environment, "restoring a context");
    if (run.environment.live && !run.gl.getExtension("WEBGL_lose_context"))
      throw new Unsupported("WEBGL_lose_context", "the implementation has no WEBGL_lose_context");
    run.noteErrors();
    await run.environment.helpers.loseAndRestore(run.gl);
    run.noteRestored();
  },
  async source(run, /** @type {SourceStep & {name: string}} */ step) {
    const known = step.of ? run.sourceNamed(step.of) : run.sources.get(step.name);
    run.sources.set(step.name, run.preparedSource() ?? (await makeSource(run, step, known)));
  },
  use: useSource,
  inDocument(run, /** @type {boolean} */ isIn) {
    needDom(run.environment, "the document");
    if (isIn === !run.placeKeeper) return;
    if (isIn) run.placeKeeper?.replaceWith(run.canvas);
    run.placeKeeper = isIn ? undefined : run.environment.scope.document.createComment("the canvas");
    if (run.placeKeeper) run.canvas.replaceWith(run.placeKeeper);
  },
  hide(run, /** @type {"display" | "visibility" | "opacity" | false} */ by) {
    needDom(run.environment, "the document");
    const { style } = /** @type {HTMLElement} */ (run.element);
    const shown = { display: "block", visibility: "", opacity: String(run.test.opacity ?? "") };
    if (run.hiddenBy) style[run.hiddenBy] = shown[run.hiddenBy];
    if (by) style[by] = { display: "none", visibility: "hidden", opacity: "0" }[by];
    run.hiddenBy = by;
  },
  flush({ gl }) {
    gl.flush();
  },

  async check(run, /** @type {Check} */ check) {
    if (check.via === "getError") return; // CaseRun makes the call.
    if (check.via === "page") {
      needDom(run.environment, "the page");
      return "capture";
    }
    run.readings.set(run.step, await CHECKS[check.via](run, check));
    if (check.via === "captureStream") return "frame";
  },
};
