// Contexts that are handed from case to case, with their programs. context_sharing.cpp says which cases may.
/* global releaseContext */
/* exported SharedContexts */

/**
 * @typedef {object} SharedContext
 * @property {string} key Its attributes and extensions, neither of which can be taken back.
 * @property {Gl} gl
 * @property {Painter} painter
 * @property {CaseRun["programs"]} programs
 * @property {number} cases How many have used it.
 */

// With a case's own context and those of its sources, this stays below a desktop browser's limit of 16.
const MOST_IDLE_CONTEXTS = 8;
// Only releasing a context frees the objects of its cases.
const MOST_CASES_PER_CONTEXT = 100;

/**
 * Gives all the state that a sharing case can set the values of a new context.
 * @param {CaseRun} run
 */
function undoCase({ gl, enabled, version }) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  for (const capability of enabled) gl.disable(gl[capability]);
  if (version === 2) {
    gl.drawBuffers([gl.BACK]);
    gl.readBuffer(gl.BACK);
  }
  gl.colorMask(true, true, true, true);
  gl.blendFunc(gl.ONE, gl.ZERO);
  gl.blendEquation(gl.FUNC_ADD);
  gl.blendColor(0, 0, 0, 0);
  gl.sampleCoverage(1, false);
  gl.depthFunc(gl.LESS);
  gl.depthMask(true);
  gl.stencilFunc(gl.ALWAYS, 0, 0xff);
  gl.stencilOp(gl.KEEP, gl.KEEP, gl.KEEP);
  gl.stencilMask(0xff);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
  gl.clearColor(0, 0, 0, 0);
  gl.clearDepth(1);
  gl.clearStencil(0);
}

class SharedContexts {
  constructor() {
    /** @type {SharedContext[]} The one that has been idle longest comes first. */
    this.idle = [];
  }

  /** @param {Case} test */
  static keyOf({ context, extensions }) {
    return JSON.stringify([context, extensions]);
  }

  /**
   * @param {Case} test
   * @returns {SharedContext | undefined} In its initial state, at the size of the case.
   */
  take(test) {
    // A browser that runs out of contexts takes away the one that has been idle longest.
    this.idle = this.idle.filter(({ gl }) => !gl.isContextLost());
    const index = this.idle.findIndex(({ key }) => key === SharedContexts.keyOf(test));
    if (index < 0) return undefined;
    const [taken] = this.idle.splice(index, 1);
    const { gl } = taken;
    const [width, height] = test.size;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.scissor(0, 0, width, height);
    // Clearing now, and not when it was put aside, also makes it the last that the browser would take away.
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    return taken;
  }

  /**
   * Takes over the context of a case that has ended, unless anything about it is in doubt.
   * @param {CaseRun} run
   * @returns {boolean} Whether it did.
   */
  keep(run) {
    const { gl, painter, programs, test } = run;
    const cases = run.earlierCases + 1;
    const raisedErrors = [...run.errors.values()].some((errors) => errors.length > 0);
    if (!run.finished || raisedErrors || cases >= MOST_CASES_PER_CONTEXT) return false;
    undoCase(run);
    this.idle.push({ key: SharedContexts.keyOf(test), gl, painter, programs, cases });
    this.releaseAllBut(MOST_IDLE_CONTEXTS);
    return true;
  }

  /** @param {number} count */
  releaseAllBut(count) {
    for (const { gl } of this.idle.splice(0, Math.max(this.idle.length - count, 0))) releaseContext(gl);
  }
}
