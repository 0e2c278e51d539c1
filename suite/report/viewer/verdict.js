// The top of the report: whether each run passed, and on what.
"use strict";
/* global element, reveal, muted, facts, counted, formatCount, formatSeconds, statusKind, statusCounts */
/* global caseLink */
/* exported showVerdict */

/** @param {Run[]} runs */
function showVerdict(runs) {
  const failed = runs.filter((run) => !run.green).length;
  if (runs.length === 1) {
    document.title = `${verdictWord(runs[0])}: ${runs[0].label} – alphacts`;
    reveal("verdict", runCard(runs[0], "h1"));
    return;
  }
  const headline = `${runs.length} runs compared: ${failed === 0 ? "all passed" : `${failed} failed`}`;
  document.title = `${headline} – alphacts`;
  reveal(
    "verdict",
    element("h1", {}, headline),
    element(
      "div",
      { class: "runs" },
      runs.map((run) => runCard(run, "h2")),
    ),
  );
}

/** @param {Run} run */
function verdictWord(run) {
  return run.green ? "Passed" : "Failed";
}

/**
 * @param {Run} run
 * @param {"h1" | "h2"} heading
 */
function runCard(run, heading) {
  const red = run.results.filter((result) => statusKind(result.status).tone === "bad").length;
  const flakes = run.results.filter((result) => result.status === "Flake" || result.workerDeath);
  const total = counted(run.results.length, "case");
  const tally = red === 0 ? total : `${formatCount(red)} of ${total} failed the gate`;
  return element(
    "div",
    { class: `run ${run.green ? "good" : "bad"}`, "data-green": String(run.green) },
    element(
      "div",
      {},
      element(
        heading,
        {},
        element(
          "span",
          { class: "toned" },
          element("span", { "aria-hidden": "true" }, run.green ? "✓ " : "✕ "),
          verdictWord(run),
        ),
        ` on ${run.label}`,
      ),
      muted(`${tally} · ${formatSeconds(run.seconds)}`),
      statusCounts(run.results),
      run.problems.map((text) => element("p", { class: "callout bad" }, element("b", {}, "Problem: "), text)),
      flakes.length > 0 &&
        element(
          "p",
          { class: "callout warn" },
          element("b", {}, `${counted(flakes.length, "flake")}: `),
          "something went wrong once and did not recur, first in ",
          caseLink(flakes[0].name, flakes[0].name),
        ),
      run.notes.map((text) => element("p", { class: "callout quiet" }, element("b", {}, "Note: "), text)),
    ),
    targetFacts(run.target),
  );
}

/** @param {Target} target */
function targetFacts(target) {
  const details = Object.entries(target.details);
  return element(
    "div",
    {},
    facts([
      ["Target", target.name],
      ["Renderer", target.renderer],
      ["Vendor", target.vendor],
      ["Version", target.version],
      ["System", target.os],
    ]),
    details.length > 0 &&
      element("details", {}, element("summary", { class: "muted" }, "More about the target"), facts(details)),
  );
}
