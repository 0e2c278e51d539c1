// What an exported page calls, and how its results reach each harness.
/* global assert_implements_optional, assert_unreached, observe, promise_test, verdictOf */

const STATUS_COLORS = { Pass: "green", Warn: "#850", Fail: "#c00", Skip: "#555" };

/** @returns {any} The Khronos harness, or a way to the export's own index, which needs no common origin. */
function findKhronosHarness() {
  try {
    const { webglTestHarness } = /** @type {any} */ (parent);
    if (webglTestHarness) return webglTestHarness;
  } catch {
    // Each file that is opened from disk is an origin of its own.
  }
  const forward =
    (/** @type {string} */ call) =>
    (/** @type {unknown[]} */ ...given) =>
      parent.postMessage({ call, given }, "*");
  return { reportResults: forward("reportResults"), notifyFinished: forward("notifyFinished") };
}

/**
 * @param {string} text
 * @param {string} color
 */
function showLine(text, color) {
  const line = document.createElement("p");
  line.style.cssText = `margin: 0.3em 0; font: 14px monospace; overflow-wrap: anywhere; color: ${color}`;
  line.textContent = text;
  document.body.append(line);
}

/** @param {Entry[]} entries */
async function runForKhronos(entries) {
  const harness = findKhronosHarness();
  let failures = 0;
  for (const entry of entries) {
    const { status, message } = await verdictOf(entry);
    const text = `${status} ${entry.name}${message && `: ${message}`}`;
    showLine(status === "Fail" ? `${text}. ${entry.description}` : text, STATUS_COLORS[status]);
    if (status === "Fail") failures++;
    harness.reportResults(location.pathname, status !== "Fail", text, status === "Skip");
  }
  showLine(`Finished: ${failures} of ${entries.length} cases failed.`, "black");
  document.documentElement.style.overflow = "auto";
  harness.notifyFinished(location.pathname);
}

/** @param {Entry[]} entries */
function runForTestharness(entries) {
  for (const entry of entries) {
    promise_test(async () => {
      const { status, message } = await verdictOf(entry);
      document.documentElement.style.overflow = "auto";
      if (status === "Fail") assert_unreached(message);
      assert_implements_optional(status !== "Skip", message);
    }, entry.name);
  }
}

/**
 * A reftest cannot be skipped. One that cannot run fails, because a pass would claim that it was tested.
 * @param {Entry} entry Its last step is the page check.
 */
async function showForReftest(entry) {
  try {
    const stop = (await observe(entry, entry.test.steps.length - 1))?.stop;
    if (stop) throw new Error(stop.message);
    await Promise.all(
      [...document.querySelectorAll("body > img")].map((image) =>
        /** @type {HTMLImageElement} */ (image).decode(),
      ),
    );
  } catch (error) {
    showLine(`Fail ${entry.name}: ${error}`, STATUS_COLORS.Fail);
  }
  document.documentElement.classList.remove("reftest-wait");
}

Object.assign(window, { alphactsPage: { runForKhronos, runForTestharness, showForReftest } });
