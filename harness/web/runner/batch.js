// Runs cases side by side, so that one capture serves all their canvases.
/* global CaseRun, HELPERS, Refused, ShaderRefused, Unsupported, placeholdersUpdated */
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
 * @param {Reading} reading
 * @returns {Promise<object>} Fit for JSON.
 */
async function encodeReading(reading) {
  if (reading.kind === "values") {
    const values = new Float32Array(4);
    values.set(
      typeof reading.value === "object" ? Array.from(reading.value ?? [NaN], Number) : [reading.value],
    );
    return { size: [1, 1], format: "RGBA", type: "FLOAT", data: toBase64(values) };
  }
  if (reading.kind !== "png") {
    const { size, value } = reading;
    const { format, type } = reading.kind === "pixels" ? reading : { format: "RGBA", type: "UNSIGNED_BYTE" };
    return { size, format, type, data: toBase64(value), topFirst: reading.kind === "imageData" };
  }
  const file = await reading.value;
  if (typeof file === "string") return { png: file.slice(file.indexOf(",") + 1) };
  return { png: file ? toBase64(new Uint8Array(await file.arrayBuffer())) : "" };
}

class Batch {
  /**
   * @param {Environment} environment
   * @param {{test: Case, slot: HTMLElement | null}[]} entries
   * @param {boolean} [locatesErrors] Whether to call getError after every step.
   */
  constructor(environment, entries, locatesErrors = false) {
    this.entries = entries.map(({ test, slot }) => ({
      run: new CaseRun(environment, test, locatesErrors),
      slot,
    }));
    /** @type {(object | null)[]} One for each case, once it has finished. */
    this.results = entries.map(() => null);
  }

  /**
   * Runs `work` unless the case has finished. If that throws Unsupported, the case stops there.
   * @param {number} index
   * @param {(run: CaseRun) => unknown} work
   */
  async unlessSkipped(index, work) {
    const { run } = this.entries[index];
    try {
      if (!this.results[index]) await work(run);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      if (run.gl) run.noteErrors();
      await this.finish(index, {
        step: run.step,
        message: error.message,
        refused: error instanceof Refused,
        inCompiler: error instanceof ShaderRefused,
      });
    }
  }

  /**
   * @param {number} index
   * @param {{step: number, message: string, refused: boolean, inCompiler: boolean}} [stop] Why it ends early.
   */
  async finish(index, stop) {
    const { run } = this.entries[index];
    const readings = [];
    for (const [step, reading] of run.readings) readings.push([step, await encodeReading(reading)]);
    run.release();
    this.results[index] = { readings, errors: [...run.errors], stop };
  }

  /**
   * Runs a case to the end of its next frame. Waiting between steps would end the frame early.
   * @param {number} index
   * @param {object[]} captures Gets what this case needs captured, if anything.
   */
  async runUntilFrameEnds(index, captures) {
    const { run, slot } = this.entries[index];
    if (run.step === 0) {
      await run.prepare();
      run.start(slot);
    }
    while (!run.finished) {
      const wait = await run.runStep();
      if (wait === "capture") captures.push({ index, step: run.step - 1, size: run.drawingBuffer.size });
      if (wait) return;
    }
    await this.finish(index);
  }

  /** @returns {Promise<object[]>} What to capture before the next call. Empty when all have finished. */
  async advance() {
    for (;;) {
      /** @type {object[]} */
      const captures = [];
      for (const index of this.entries.keys())
        await this.unlessSkipped(index, () => this.runUntilFrameEnds(index, captures));
      const waitsForPlaceholder = this.entries.some(
        ({ run }, index) => run.test.canvas === "transferred" && !this.results[index],
      );
      if (waitsForPlaceholder) await placeholdersUpdated();
      if (captures.length > 0 || this.results.every(Boolean)) return captures;
      await HELPERS.endFrame();
    }
  }
}
