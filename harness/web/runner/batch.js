// Runs cases side by side, so that one capture serves all their canvases.
/* global CaseDriver, CaseRun, HELPERS, WorkerDriver, paintWitness, placeCanvas */
/* exported Batch */

class Batch {
  /**
   * @param {Environment} environment
   * @param {{test: Case, slot: HTMLElement | null}[]} entries
   * @param {boolean} [locatesErrors] Whether to call getError after every step.
   */
  constructor(environment, entries, locatesErrors = false) {
    this.environment = environment;
    this.tests = entries.map(({ test }) => test);
    this.drivers = entries.map(({ test, slot }) => {
      if (test.worker) return new WorkerDriver(environment, test, slot, locatesErrors);
      const run = new CaseRun(environment, test, locatesErrors);
      return new CaseDriver(run, () => placeCanvas(run, test, slot));
    });
    /** @type {(object | null)[]} One for each case, once it has finished. */
    this.results = entries.map(() => null);
  }

  async waitForPlaceholders() {
    const running = this.tests.filter((_, index) => !this.results[index]);
    if (running.some((test) => test.canvas === "transferred" && !test.worker))
      await HELPERS.placeholdersUpdated(paintWitness);
    if (running.some((test) => test.worker))
      await HELPERS.placeholdersUpdated((witness) =>
        this.environment.worker?.call("paint", witness, [witness]),
      );
  }

  /** @returns {Promise<object[]>} What to capture before the next call. Empty when all have finished. */
  async advance() {
    for (;;) {
      /** @type {object[]} */
      const captures = [];
      for (const [index, driver] of this.drivers.entries()) {
        if (this.results[index]) continue;
        const { capture, result = null } = await driver.advance();
        if (capture) captures.push({ index, ...capture });
        this.results[index] = result;
      }
      await this.waitForPlaceholders();
      if (captures.length > 0 || this.results.every(Boolean)) return captures;
      await HELPERS.endFrame();
    }
  }
}
