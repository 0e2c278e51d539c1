// One case in one context. It knows no expected values: it makes the calls and keeps what it saw.
/* global Painter, Refused, STEPS, Unsupported, constant, makeCanvas, makeContext, makeSource */
/* global needDom, releaseContext, releaseSource */
/* exported CaseRun */

class CaseRun {
  /**
   * @param {Environment} environment
   * @param {Case} test
   * @param {boolean} [locatesErrors] Whether to call getError after every step.
   */
  constructor(environment, test, locatesErrors = false) {
    this.locatesErrors = locatesErrors;
    this.environment = environment;
    this.test = test;
    this.version = test.context.version;
    this.step = 0;
    /** How many cases have used the context before this one. */
    this.earlierCases = 0;
    this.hasStream = test.steps.some(({ check }) => check?.via === "captureStream");
    /** @type {Gl[]} */
    this.contexts = [];
    /** @type {unknown[]} Each object that a source has been, from the first to the last conversion. */
    this.objects = [];
    /** @type {{object: MediaStream} | undefined} For the captureStream check that ends this frame. */
    this.stream = undefined;
    /** @type {Map<number, Source | Unsupported>} By step, the sources that were made in advance. */
    this.prepared = new Map();
    /** @type {Map<string, Source>} By name. */
    this.sources = new Map();
    /** @type {Map<number, Reading>} By step. */
    this.readings = new Map();
    /** @type {Map<number, number[]>} What getError gave, for each step after which it was called. */
    this.errors = new Map();
    /** @type {Map<string, any>} */
    this.extensions = new Map();
    /** @type {Map<string, Texture>} */
    this.textures = new Map();
    /** @type {Map<string, {program: WebGLProgram, shaders: WebGLShader[]}>} Of draws that are not plain. */
    this.programs = new Map();
    /** @type {Framebuffer} */
    this.drawingBuffer = {
      object: null,
      size: test.size,
      multisampled: false,
      formats: ["RGBA8"],
      readBuffer: "BACK",
    };
    this.framebuffers = new Map([["canvas", this.drawingBuffer]]);
    this.bound = this.drawingBuffer;
    /** @type {Rect | undefined} Absent while it is the whole of the bound framebuffer. */
    this.viewport = undefined;
    /** @type {Set<string>} The capabilities that are on. */
    this.enabled = new Set();
    // These are set by start().
    this.canvas = /** @type {HTMLCanvasElement & OffscreenCanvas} */ (/** @type {unknown} */ (null));
    /** @type {HTMLCanvasElement | undefined} What is on the page. A worker has none. */
    this.element = undefined;
    /** @type {ImageBitmapRenderingContext | null} It gets each frame, if the case asks for that. */
    this.renderer = null;
    /** @type {Comment | undefined} It keeps the element's place while that is out of the document. */
    this.placeKeeper = undefined;
    /** @type {"display" | "visibility" | "opacity" | false} */
    this.hiddenBy = false;
    this.gl = /** @type {Gl} */ (/** @type {unknown} */ (null));
    this.painter = /** @type {Painter} */ (/** @type {unknown} */ (null));
  }

  /** Makes the sources that uploads bring along, because waiting for one later would end the frame. */
  async prepare() {
    for (const [index, { upload }] of this.test.steps.entries()) {
      if (!upload || upload.source || upload.from === "array") continue;
      // The layers of a texture come from one tall picture.
      const size = [upload.size[0], upload.size[1] * (upload.depth ?? 1)];
      try {
        this.prepared.set(index, await makeSource(this, { ...upload, size }));
      } catch (error) {
        // The steps before this upload can still run.
        if (!(error instanceof Unsupported)) throw error;
        this.prepared.set(index, error);
        return;
      }
    }
  }

  /** @returns {Source | undefined} What was made in advance for the current step. */
  preparedSource() {
    const source = this.prepared.get(this.step);
    if (source instanceof Unsupported) throw source;
    return source;
  }

  /**
   * @param {string} name
   * @returns {Source}
   */
  sourceNamed(name) {
    needDom(this.environment, "a source");
    if (name === "canvas") return { object: this.canvas, size: this.drawingBuffer.size };
    return /** @type {Source} */ (this.sources.get(name));
  }

  /** @param {Placed} placed */
  start({ element, transferred }) {
    const { environment, test } = this;
    const shared = test.sharesContext && environment.sharedContexts?.take(test);
    if (shared) return this.startIn(shared);
    const shown = /** @type {any} */ (transferred ?? element ?? null);
    const isApart = test.canvas === "offscreen" || test.canvas === "bitmaprenderer";
    this.element = element;
    this.canvas = isApart ? makeCanvas(environment, test.size, true) : shown;
    if (test.canvas === "bitmaprenderer") {
      this.renderer = shown.getContext("bitmaprenderer");
      if (!this.renderer) throw new Unsupported("bitmaprenderer", "the browser has no bitmaprenderer");
    }
    this.gl = makeContext(environment, this.canvas, test.size, test.context);
    this.contexts.push(this.gl);
    this.setUpContext();
  }

  /** @param {SharedContext} shared */
  startIn({ gl, painter, programs, cases }) {
    this.gl = gl;
    this.contexts.push(gl);
    this.setUpContext();
    Object.assign(this, { canvas: gl.canvas, painter, programs, earlierCases: cases });
  }

  /** Forgets all that a lost context has taken along. */
  noteRestored() {
    for (const known of [this.textures, this.programs, this.enabled]) known.clear();
    this.drawingBuffer.readBuffer = "BACK";
    this.framebuffers = new Map([["canvas", this.drawingBuffer]]);
    this.bound = this.drawingBuffer;
    this.viewport = undefined;
    this.setUpContext();
  }

  setUpContext() {
    const { environment, test, gl } = this;
    this.painter = new Painter(gl);
    gl.disable(gl.DITHER);
    for (const name of environment.live ? (test.impliedExtensions ?? []) : []) {
      if (!gl.getSupportedExtensions()?.includes(name))
        throw new Unsupported(name, `the implementation has no ${name}`);
    }
    for (const name of test.extensions ?? []) {
      this.extensions.set(name, gl.getExtension(name));
      if (this.extensions.get(name)) continue;
      if (!gl.getSupportedExtensions()?.includes(name))
        throw new Unsupported(name, `the implementation has no ${name}`);
      throw new Refused(`getSupportedExtensions lists ${name}, but getExtension refuses it`);
    }
    if (!test.steps.some((step) => step.upload)) return;
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    const hasSources = test.steps.some(({ upload }) => upload && upload.from !== "array");
    if (hasSources && !environment.createContext)
      gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
  }

  get finished() {
    return this.step === this.test.steps.length;
  }

  /** A stream owes a frame only for what is drawn after it was opened, so that comes first in its frame. */
  openStreamIfDue() {
    if (this.stream || !this.canvas?.captureStream) return;
    const mayEndFrame = (/** @type {Record<string, any>} */ { present, source, restoreContext, check }) =>
      present || source || restoreContext || ["page", "captureStream"].includes(check?.via);
    if (this.test.steps.slice(this.step).find(mayEndFrame)?.check?.via === "captureStream")
      this.stream = { object: this.canvas.captureStream() };
  }

  /** @returns {Promise<Wait>} What has to happen before the next step. */
  async runStep() {
    if (this.hasStream) this.openStreamIfDue();
    const [[name, argument]] = Object.entries(this.test.steps[this.step]);
    const wait = await STEPS[name](this, argument, name);
    // getError makes a browser wait for its GPU process, which could hide a fault in how it batches calls. So
    // it is called only where the case asks for it, and at the end.
    const isLast = this.step === this.test.steps.length - 1;
    if (this.locatesErrors || isLast || argument.via === "getError") this.noteErrors();
    if (wait) this.renderer?.transferFromImageBitmap(this.canvas.transferToImageBitmap());
    this.step++;
    return wait;
  }

  /** @returns {number[]} The errors since those of an earlier step were noted. */
  noteErrors() {
    const MOST_FLAGS = 16;
    const errors = this.errors.get(this.step) ?? [];
    this.errors.set(this.step, errors);
    for (let i = 0; this.environment.live && i < MOST_FLAGS; i++) {
      const error = this.gl.getError();
      if (error === this.gl.NO_ERROR) break;
      if (error === this.gl.CONTEXT_LOST_WEBGL) throw new Error("the WebGL context was lost");
      errors.push(error);
    }
    return errors;
  }

  /** @param {string} name */
  constant(name) {
    return constant(this.gl, this.version, name);
  }

  /**
   * @param {Framebuffer} target
   * @param {Rect} [viewport]
   */
  bind(target, viewport) {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, target.object);
    this.bound = target;
    this.setViewport(viewport);
  }

  /** @param {Rect} [viewport] Without one, it is the whole of the bound framebuffer. */
  setViewport(viewport) {
    this.viewport = viewport;
    this.gl.viewport(...(viewport ?? [0, 0, ...this.bound.size]));
  }

  /**
   * Stops the case if `target` is the canvas, and an attribute that WebGL 1 may decline was requested but not
   * granted.
   * @param {Framebuffer} target
   * @param {"antialias" | "depth" | "stencil"} attribute
   */
  needGranted(target, attribute) {
    const requested = this.test.context[attribute] ?? attribute !== "stencil";
    if (!this.environment.live || target !== this.drawingBuffer || !requested) return;
    if (this.gl.getContextAttributes()?.[attribute]) return;
    const lack =
      attribute === "antialias" ? "the canvas is not antialiased" : `the canvas has no ${attribute} buffer`;
    if (this.version === 1)
      throw new Unsupported(attribute === "antialias" ? "antialias" : "depthStencil", lack);
    throw new Refused(`${lack}, although WebGL 2 requires that when it is asked for`);
  }

  release() {
    const lost = this.contexts.some((gl) => gl.isContextLost?.());
    const isKept = !lost && this.test.sharesContext && this.environment.sharedContexts?.keep(this);
    for (const gl of this.contexts.splice(0)) {
      if (!isKept || gl !== this.gl) releaseContext(gl);
    }
    this.objects.splice(0).forEach(releaseSource);
    if (lost) throw new Error("the WebGL context was lost");
  }
}
