// Runs every page of a Khronos export in turn. They report by message, which also works from disk.
(async function runIndex() {
  "use strict";
  const MILLISECONDS_OF_SILENCE = 60_000;
  const element = (/** @type {string} */ selector) =>
    /** @type {HTMLElement} */ (document.querySelector(selector));
  const frame = /** @type {HTMLIFrameElement} */ (element("iframe"));
  /** @type {string[]} */
  const pages = JSON.parse(element("#pages").textContent ?? "");
  const counts = { passed: 0, failed: 0, skipped: 0 };

  /**
   * @param {string} page
   * @returns {Promise<string[]>} Its failures.
   */
  function run(page) {
    return new Promise((done) => {
      /** @type {string[]} */
      const failures = [];
      const giveUp = () => {
        counts.failed++;
        done([...failures, "The page stopped answering."]);
      };
      let timer = setTimeout(giveUp, MILLISECONDS_OF_SILENCE);
      onmessage = ({ source, data: { call, given } }) => {
        if (source !== frame.contentWindow || !given?.[0].endsWith(page)) return;
        clearTimeout(timer);
        if (call === "notifyFinished") return done(failures);
        timer = setTimeout(giveUp, MILLISECONDS_OF_SILENCE);
        const [, isGreen, text, isSkipped] = given;
        if (!isGreen) failures.push(text);
        if (isSkipped) counts.skipped++;
        else counts[isGreen ? "passed" : "failed"]++;
      };
      frame.src = page;
    });
  }

  /**
   * @param {string} page
   * @param {string[]} failures
   */
  function list(page, failures) {
    const item = document.createElement("li");
    const details = document.createElement("ul");
    details.append(
      ...failures.map((textContent) => Object.assign(document.createElement("li"), { textContent })),
    );
    item.append(Object.assign(document.createElement("a"), { href: page, textContent: page }), details);
    element(failures.length > 0 ? "#failed" : "#passed").append(item);
  }

  /** @param {string} state */
  function summarise(state) {
    const { passed, failed, skipped } = counts;
    element("#summary").textContent = `${state}: ${passed} passed, ${failed} failed, ${skipped} skipped.`;
  }

  for (const [index, page] of pages.entries()) {
    summarise(`Page ${index + 1} of ${pages.length}`);
    list(page, await run(page));
  }
  frame.remove();
  summarise("Finished");
})();
