// From an observation to a verdict, as suite/judge does it, but without the page checks.
/* global USUAL_FEATURES, UnreadablePng, pictureOf */
/* exported judge */

/**
 * @param {number[]} pixel
 * @param {number[]} bounds Of one alternative or more.
 */
function fitsBounds(pixel, bounds) {
  for (let at = 0; at < bounds.length; at += 8) {
    if (pixel.every((value, i) => value >= bounds[at + 2 * i] && value <= bounds[at + 2 * i + 1]))
      return true;
  }
  return false;
}

/** @param {number[]} bounds */
function boundsText(bounds) {
  const range = (/** @type {number} */ at) => [...new Set(bounds.slice(at, at + 2))].join("..");
  return `(${[0, 2, 4, 6].map(range).join(", ")})${bounds.length > 8 ? " or another alternative" : ""}`;
}

/**
 * @param {Picture} picture
 * @param {Ranges} ranges
 * @returns {string} Empty if there are none.
 */
function describeWrongPixels({ size: [width, height], values }, { runs, bounds, alternatives = [] }) {
  const tied = new Map(alternatives.map((listed) => [listed.pixel, listed.bounds]));
  let wrong = 0;
  let first = "";
  let index = 0;
  for (const [run, length] of runs.entries()) {
    const shared = bounds.slice(8 * run, 8 * run + 8);
    for (const end = index + length; index < end; index++) {
      const pixel = values.slice(4 * index, 4 * index + 4);
      const legal = tied.get(index) ?? shared;
      if (fitsBounds(pixel, legal)) continue;
      wrong++;
      const [x, y] = [index % width, Math.floor(index / width)];
      first ||= `(${x}, ${y}) is (${pixel.join(", ")}), not ${boundsText(legal)}`;
    }
  }
  return first && `${wrong} of ${width * height} pixels are wrong; ${first}`;
}

/**
 * @param {Picture} picture
 * @param {number} channel
 */
function sumOf({ values }, channel) {
  return values.reduce((sum, value, i) => (i % 4 === channel ? sum + value : sum), 0);
}

/**
 * @param {LegalCheck} legal
 * @param {Picture} picture
 * @param {Map<number, Picture>} earlier By step.
 * @returns {Verdict[]} What is amiss.
 */
function judgePicture({ size, ranges, sameAs, notBelow }, picture, earlier) {
  if (String(size) !== String(picture.size))
    return [
      {
        status: "Fail",
        message: `the picture is ${picture.size.join(" by ")} instead of ${size.join(" by ")}`,
      },
    ];
  /** @type {Verdict[]} */
  const found = [];
  const [wrong, wrongWithAllowances = wrong] = ranges.map((accepted) =>
    describeWrongPixels(picture, accepted),
  );
  if (wrong) found.push({ status: wrongWithAllowances ? "Fail" : "Warn", message: wrong });
  if (sameAs && earlier.get(sameAs.step)?.values.some((value, i) => value !== picture.values[i])) {
    const message = `the pixels differ from step ${sameAs.step + 1}, which did the same work`;
    found.push({ status: sameAs.onlyWarns ? "Warn" : "Fail", message });
  }
  const before = notBelow && earlier.get(notBelow.step);
  if (before && notBelow.channels.some((channel) => sumOf(picture, channel) < sumOf(before, channel)))
    found.push({ status: "Fail", message: `a channel's sum is below that of step ${notBelow.step + 1}` });
  return found;
}

/**
 * The first error that was due must be there. Later ones may be.
 * @param {number[]} due
 * @param {number[]} seen
 * @returns {Verdict[]} What is amiss.
 */
function judgeErrors(due, seen) {
  const count = (/** @type {number[]} */ errors, /** @type {number} */ error) =>
    errors.filter((other) => other === error).length;
  const isMissing = due.length > 0 && !seen.includes(due[0]);
  if (!isMissing && seen.every((error) => count(seen, error) <= count(due, error))) return [];
  const text = (/** @type {number[]} */ errors) =>
    errors.map((error) => `0x0${error.toString(16)}`).join(", ") || "NO_ERROR";
  return [{ status: "Fail", message: `getError gives ${text(seen)} instead of ${text(due.slice(0, 1))}` }];
}

/**
 * @param {NonNullable<Observation["stop"]>} stop
 * @returns {Verdict}
 */
function verdictOfStop({ refused, message, feature }) {
  if (refused) return { status: "Fail", message };
  return { status: USUAL_FEATURES.includes(feature) ? "Fail" : "Skip", message: `${message} [${feature}]` };
}

/**
 * @param {Entry} entry
 * @param {Observation} observation
 * @returns {Promise<Verdict>}
 */
async function judge({ test, legal }, observation) {
  const { stop } = observation;
  const readings = new Map(observation.readings);
  const errors = new Map(observation.errors);
  /** @type {Map<number, Picture>} */
  const pictures = new Map();
  /** @type {Verdict[]} */
  const found = [];
  const due = [];
  for (let step = 0; step < (stop ? stop.step + 1 : test.steps.length); step++) {
    const isCompleted = step !== stop?.step;
    if (isCompleted && legal.errors[step]) due.push(legal.errors[step]);
    const seenErrors = errors.get(step);
    const amiss = seenErrors ? judgeErrors(due.splice(0), seenErrors) : [];
    const check = legal.checks[step];
    if (isCompleted && check) {
      try {
        const picture = await pictureOf(readings.get(step), check.layout);
        amiss.push(...judgePicture(check, picture, pictures));
        pictures.set(step, picture);
      } catch (error) {
        if (!(error instanceof UnreadablePng)) throw error;
        amiss.push({ status: "Skip", message: error.message });
      }
    }
    found.push(...amiss.map(({ status, message }) => ({ status, message: `step ${step + 1}: ${message}` })));
  }
  if (stop) found.push(verdictOfStop(stop));
  const first = (/** @type {string} */ status) => found.find((verdict) => verdict.status === status);
  return first("Fail") ?? first("Skip") ?? first("Warn") ?? { status: "Pass", message: "" };
}
