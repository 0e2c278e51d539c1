// What the C++ side calls. Requests and replies are JSON text, which every kind of host can carry.
/* global Batch, HELPERS, Stage, describeImplementation, fitViewportToDevice, probeFeatures, recordCase */
/* global SharedContexts, WorkerLink, preloadIntoWorkers, releaseContext, serveInWorker, unpackNumbers */
/* global addsNoiseToReads, probeDecoders */
/* exported Service, serve */

class Service {
  /** @param {Environment["createContext"]} createContext */
  constructor(createContext) {
    /** @type {Environment} */
    this.environment = { scope: globalThis, helpers: HELPERS, createContext, live: true };
    /** @type {Stage | null} */
    this.stage = null;
    /** @type {Batch | null} */
    this.batch = null;
    /** @type {Gl | null} */
    this.calibrationContext = null;
    this.preloaded = "";
    /** The share of the window's height that canvases may have. */
    this.usableHeight = 1;
  }

  /**
   * @param {string} request
   * @returns {Promise<string>}
   */
  async handle(request) {
    try {
      const { method, argument } = unpackNumbers(JSON.parse(request));
      return JSON.stringify({ value: (await /** @type {any} */ (this)[method](argument)) ?? null });
    } catch (error) {
      return JSON.stringify({ error: String(error) });
    }
  }

  async describe() {
    const [width, height] = this.environment.createContext ? [0, 0] : await fitViewportToDevice();
    return {
      ...describeImplementation(this.environment),
      viewport: [width, Math.floor(height * this.usableHeight)],
    };
  }

  features() {
    return probeFeatures(this.environment);
  }

  /** @returns {string} Why the browser cannot be judged. Empty if it can. */
  obstacle() {
    return addsNoiseToReads(this.environment)
      ? "the browser adds noise to the pixels that a page reads, so it cannot be judged. That is " +
          "fingerprinting protection: leave private browsing, or turn off Brave's shields, Firefox's " +
          "resistFingerprinting or a canvas-blocking extension for this page"
      : "";
  }

  decoders() {
    return probeDecoders(this.environment);
  }

  /** @param {{marks: {at: Pair, color: string}[], webglAt: Pair}} pattern */
  calibrate({ marks, webglAt }) {
    this.stage = new Stage(marks);
    this.calibrationContext = /** @type {Gl | null} */ (this.stage.showWebGl(webglAt));
  }

  /** For a page whose canvases are shown but never captured. */
  openStage() {
    this.stage = new Stage([]);
  }

  /** @param {string} color */
  async showFrameColor(color) {
    await this.stage?.showFrameColor(color);
  }

  /** @param {string} script */
  preload(script) {
    this.preloaded = script;
    preloadIntoWorkers(globalThis, script);
    globalThis.eval(script);
  }

  clearStage() {
    if (this.calibrationContext) releaseContext(this.calibrationContext);
    this.calibrationContext = null;
    this.stage?.clear();
  }

  /**
   * @param {{cases?: {test: Case, at?: Pair}[], locateErrors?: boolean, color: string}} request With cases, a
   *   new batch begins.
   */
  async advance({ cases, locateErrors, color }) {
    if (cases) {
      this.clearStage();
      const entries = cases.map(({ test, at }) => ({ test, slot: (at && this.stage?.addSlot(at)) ?? null }));
      // A page of canvases needs all the contexts that a browser keeps alive.
      if (entries.some(({ slot }) => slot)) this.environment.sharedContexts?.releaseAllBut(0);
      this.batch = new Batch(this.environment, entries, locateErrors);
    }
    const captures = (await this.batch?.advance()) ?? [];
    if (captures.length === 0) return { results: this.batch?.results };
    await this.showFrameColor(color);
    return { captures };
  }

  /** @param {Case} test */
  record(test) {
    return recordCase(test, !this.environment.createContext);
  }

  /**
   * Runs a reproducer in a frame of its own, after the same preload script.
   * @param {{html: string, at: Pair, size: Pair}} page
   */
  async replay({ html, at, size }) {
    this.clearStage();
    const frame = document.createElement("iframe");
    frame.style.cssText = `display: block; border: 0; width: ${size[0]}px; height: ${size[1]}px`;
    (this.stage?.addSlot(at) ?? document.body).append(frame);
    const inner = /** @type {any} */ (frame.contentWindow);
    inner.document.open();
    // The preload script finds a document with a head and a body, as it does in a run.
    const script = html.indexOf("<script");
    inner.document.write(html.slice(0, script));
    preloadIntoWorkers(inner, this.preloaded);
    inner.eval(this.preloaded);
    inner.document.write(html.slice(script));
    inner.document.close();
    const shows = await inner.eval("finished");
    inner.document.getElementById("stage").scrollIntoView();
    const { left, top, width, height } = inner.document.getElementById("stage").getBoundingClientRect();
    const output = inner.document.getElementById("result").textContent;
    return { shows, output, canvas: [left, top, width, height].map(Math.round) };
  }
}

/**
 * Where the runner starts in a browser.
 * @param {string} script The runner itself, which its worker runs too.
 */
function serve(script) {
  if (!globalThis.document) return serveInWorker();
  const service = new Service(null);
  service.environment.worker = new WorkerLink(script);
  service.environment.sharedContexts = new SharedContexts();
  Object.assign(globalThis, { alphacts: service });
}
