// Cases whose steps run in a worker. The page places their canvas and makes the sources that need a document.
/* global CaseDriver, CaseRun, HELPERS, Unsupported, makeSource, paintWitness, placeCanvas, releaseContext */
/* global releaseSource, stopAt, worksOffscreen */
/* exported WorkerDriver, WorkerLink, makePostedSources, preloadIntoWorkers, serveInWorker */

const WORKER_URL_START = "data:text/javascript,";

/**
 * Makes the workers of the runner and of reproducers run `script` first. A script that was written for a page
 * may throw there, which only ends that script.
 * @param {any} scope
 * @param {string} script
 */
function preloadIntoWorkers(scope, script) {
  if (!scope.Worker || !script) return;
  const first = WORKER_URL_START + encodeURIComponent(`try { eval(${JSON.stringify(script)}); } catch {}\n`);
  scope.Worker = class extends scope.Worker {
    constructor(/** @type {string | URL} */ url, /** @type {WorkerOptions} */ options) {
      super(
        String(url).replace(WORKER_URL_START, () => first),
        options,
      );
    }
  };
}

/** The page's end of the one worker that all cases share. It starts when it is first needed. */
class WorkerLink {
  /** @param {string} script It calls serveInWorker. */
  constructor(script) {
    this.script = script;
    /** @type {Worker | null} */
    this.worker = null;
    this.cases = 0;
  }

  /**
   * @param {string} method
   * @param {unknown} argument
   * @param {Transferable[]} [transferred]
   * @returns {Promise<any>}
   */
  async call(method, argument, transferred = []) {
    const worker = (this.worker ??= new Worker(WORKER_URL_START + encodeURIComponent(this.script)));
    const { data } = await new Promise((done, fail) => {
      worker.onmessage = done;
      worker.onerror = ({ message }) => {
        this.worker = null;
        fail(new Error(`the worker failed: ${message}`));
      };
      worker.postMessage({ method, argument }, transferred);
    });
    if (data.error) throw new Error(`in the worker: ${data.error}`);
    return data.value;
  }
}

/**
 * @param {SourceOwner} owner
 * @param {Case} test
 * @returns {Promise<[number, Source][]>} By step, each a bitmap or a frame.
 */
async function makePostedSources(owner, test) {
  /** @type {[number, Source][]} */
  const made = [];
  for (const [index, { source }] of test.steps.entries()) {
    if (source?.needsDocument) made.push([index, await makeSource(owner, source)]);
  }
  return made;
}

/** It stands on the page for a CaseDriver in the worker. */
class WorkerDriver {
  /**
   * @param {Environment} environment
   * @param {Case} test
   * @param {HTMLElement | null} slot
   * @param {boolean} locatesErrors
   */
  constructor(environment, test, slot, locatesErrors) {
    this.environment = environment;
    this.test = test;
    this.slot = slot;
    this.locatesErrors = locatesErrors;
    /** @type {Gl[]} Those on the page. */
    this.contexts = [];
    /** @type {unknown[]} */
    this.objects = [];
    this.id = 0;
  }

  /** @param {WorkerLink} worker */
  async start(worker) {
    const { test, locatesErrors } = this;
    const sources = await makePostedSources(this, test);
    const { transferred } = await placeCanvas(this, test, this.slot);
    const moved = [transferred, ...sources.map(([, { object }]) => object)].filter(Boolean);
    this.id = ++worker.cases;
    await worker.call("start", { id: this.id, test, locatesErrors, sources, transferred }, moved);
  }

  /** @returns {Promise<Progress>} */
  async advance() {
    const { worker } = this.environment;
    /** @type {Progress} */
    let progress;
    try {
      if (!worker || !this.environment.scope.Worker) throw new Unsupported("worker", "there are no workers");
      if (!this.id) await this.start(worker);
      progress = await worker.call("advance", this.id);
    } catch (error) {
      progress = { result: { readings: [], errors: [], stop: stopAt(0, error) } };
    }
    if (progress.result) {
      this.contexts.splice(0).forEach(releaseContext);
      this.objects.splice(0).forEach(releaseSource);
    }
    return progress;
  }
}

function serveInWorker() {
  /** @type {Environment} */
  const environment = {
    scope: globalThis,
    helpers: HELPERS,
    createContext: null,
    live: true,
    inWorker: true,
  };
  environment.offscreenVersions = [1, 2].filter((version) => worksOffscreen(environment, version));
  /** @type {Map<number, CaseDriver>} */
  const drivers = new Map();
  /** @type {Record<string, (argument: any) => unknown>} */
  const methods = {
    start({ id, test, locatesErrors, sources, transferred }) {
      const run = new CaseRun(environment, test, locatesErrors);
      run.prepared = new Map(sources);
      run.objects = sources.map((/** @type {[number, Source]} */ [, { object }]) => object);
      drivers.set(id, new CaseDriver(run, () => ({ transferred })));
    },
    async advance(id) {
      const progress = await drivers.get(id)?.advance();
      if (progress?.result) drivers.delete(id);
      return progress;
    },
    paint: paintWitness,
  };
  globalThis.onmessage = async ({ data: { method, argument } }) => {
    try {
      postMessage({ value: await methods[method](argument) });
    } catch (error) {
      postMessage({ error: String(error) });
    }
  };
  globalThis.onmessageerror = () => postMessage({ error: "what the page posted could not be received" });
}
