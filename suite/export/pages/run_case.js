// Drives the step runner, as web_target.cpp does from outside the page.
/* global judge, unpackNumbers */
/* exported observe, verdictOf */

/**
 * @param {string} method
 * @param {unknown} [argument]
 * @returns {Promise<any>}
 */
async function callRunner(method, argument) {
  const service = /** @type {any} */ (window).alphacts;
  const { value, error } = JSON.parse(await service.handle(JSON.stringify({ method, argument })));
  if (error) throw new Error(error);
  return value;
}

/** @returns {Promise<{features: string[], webgl2Error?: string}>} */
async function probeBrowser() {
  await callRunner("openStage");
  const obstacle = await callRunner("obstacle");
  if (obstacle) throw new Error(obstacle);
  return callRunner("features");
}

/** @type {Promise<{features: string[], webgl2Error?: string}> | undefined} */
let probed;

/**
 * @param {Entry} entry
 * @param {number} [shownStep] The case stops at this page check, with its canvas on the page.
 * @returns {Promise<Observation | null>} Null if it got there.
 */
async function observe({ test, at }, shownStep) {
  const { features, webgl2Error } = await (probed ??= probeBrowser());
  if (test.context.version === 2 && !features.includes("webgl2")) {
    const message = webgl2Error ?? "the implementation has no WebGL 2";
    return {
      readings: [],
      errors: [],
      stop: { step: 0, message, feature: "webgl2", refused: Boolean(webgl2Error) },
    };
  }
  if (test.context.version === 1 && !features.includes("highp")) {
    const message = "this page's legal values are for fragment shaders with highp";
    return { readings: [], errors: [], stop: { step: 0, message, feature: "highp", refused: false } };
  }
  let reply = await callRunner("advance", { cases: [{ test, at }] });
  for (; reply.captures; reply = await callRunner("advance", {})) {
    if (reply.captures[0].step === shownStep) return null;
  }
  await callRunner("clearStage");
  return reply.results[0];
}

/**
 * @param {Entry} entry
 * @returns {Promise<Verdict>}
 */
async function verdictOf(entry) {
  // A harness's own timers must get their turn between cases.
  await new Promise((done) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = done;
    port2.postMessage(null);
  });
  try {
    const observation = /** @type {Observation} */ (await observe(entry));
    return await judge({ ...entry, legal: unpackNumbers(entry.legal) }, observation);
  } catch (error) {
    return { status: "Fail", message: String(error) };
  }
}
