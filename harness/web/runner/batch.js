// Runs cases side by side, so that one capture serves all their canvases.
/* global CaseRun, Unsupported, nextFrames */
/* exported Batch */

/**
 * @param {ArrayBufferView} view
 * @returns {string}
 */
function toBase64({ buffer, byteOffset, byteLength }) {
  const CHUNK = 0x4000;
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = "";
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return btoa(text);
}

/**
 * @param {Sight} sight
 * @returns {Promise<object>} Fit for JSON.
 */
async function encodeSight(sight) {
  if (sight.kind === "values") {
    const values = new Float32Array(4);
    values.set(typeof sight.value === "object" ? Array.from(sight.value ?? [NaN], Number) : [sight.value]);
    return { size: [1, 1], type: "Float32Array", data: toBase64(values) };
  }
  if (sight.kind !== "png") {
    const { size, value } = sight;
    return {
      size,
      type: value.constructor.name,
      data: toBase64(value),
      topFirst: sight.kind === "imageData",
    };
  }
  const file = await sight.value;
  if (typeof file === "string") return { png: file.slice(file.indexOf(",") + 1) };
  return { png: file ? toBase64(new Uint8Array(await file.arrayBuffer())) : "" };
}

// An OffscreenCanvas reaches its placeholder outside the page's own frames, and no event says when.
const PLACEHOLDER_FRAMES = 30;

class Batch {
  /**
   * @param {Environment} environment
   * @param {{test: Case, slot: HTMLElement | null}[]} entries
   */
  constructor(environment, entries) {
    this.entries = entries.map(({ test, slot }) => ({ run: new CaseRun(environment, test), slot }));
    /** @type {(object | null)[]} One for each case, once it has finished. */
    this.results = entries.map(() => null);
  }

  /**
   * Gives a case's turn to `work`, and finishes the case if it turns out to be unsupported.
   * @param {number} index
   * @param {(run: CaseRun) => unknown} work
   */
  async attempt(index, work) {
    const { run } = this.entries[index];
    try {
      if (!this.results[index]) await work(run);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      run.release();
      this.results[index] = { unsupported: error.message };
    }
  }

  /**
   * Steps run without a pause from one end of a frame to the next.
   * @param {number} index
   * @param {object[]} captures Gets what this case needs captured, if anything.
   */
  async takeTurn(index, captures) {
    const { run, slot } = this.entries[index];
    if (run.step === 0) {
      await run.prepare();
      run.start(slot);
    }
    while (!run.finished) {
      const wait = run.runStep();
      if (wait === "capture") captures.push({ index, step: run.step - 1, size: run.drawingBuffer.size });
      if (wait) return;
    }
    const sights = [];
    for (const [step, sight] of run.sights) sights.push([step, await encodeSight(sight)]);
    run.release();
    this.results[index] = { sights, errors: run.errors };
  }

  /** @returns {Promise<object[]>} What to capture before the next call. Empty when all have finished. */
  async advance() {
    for (;;) {
      /** @type {object[]} */
      const captures = [];
      for (const index of this.entries.keys())
        await this.attempt(index, () => this.takeTurn(index, captures));
      if (this.entries.some(({ run }) => run.test.canvas === "transferred"))
        await nextFrames(PLACEHOLDER_FRAMES);
      if (captures.length > 0 || this.results.every(Boolean)) return captures;
      await nextFrames();
    }
  }
}
