// Reads the embedded data and builds the page. The scripts are joined into one in alphabetical order, so
// nothing may run before DOMContentLoaded.
"use strict";
/* global byId, element, reveal, joinRuns, CaseList, startNavigation, showVerdict, showDifferences */
/* global showCauses, showFindings */
/* global showRules, showPrecision, showUnjudged, showSkips, showExplanation, setStatusKinds */

/** @param {ReportData} data */
function showRuns({ runs, rules: catalogue }) {
  const rules = new Map(catalogue.map((rule) => [rule.id, rule]));
  const rows = joinRuns(runs);
  const list = new CaseList(rows, runs, rules);
  /** @type {ShowCases} */
  const showCases = (title, names) => list.showOnly(title, names);
  showVerdict(runs);
  if (runs.length > 1) showDifferences(runs, rows, showCases);
  showCauses(runs, showCases);
  showFindings(runs, showCases);
  showRules(runs, rules, showCases);
  showPrecision(runs);
  showUnjudged(runs, rows, showCases);
  showSkips(runs, showCases);
  startNavigation((name) => list.open(name));
}

document.addEventListener("DOMContentLoaded", () => {
  try {
    /** @type {ReportData} */
    const data = JSON.parse(byId("data").textContent);
    byId("tool").textContent = data.tool;
    setStatusKinds(data.statuses);
    if (data.explanation) showExplanation(data.explanation);
    else if (data.runs.length > 0) showRuns(data);
    else throw new Error("it holds no runs");
  } catch (error) {
    // A blank or half-built page could be taken for a clean run.
    byId("verdict").replaceChildren();
    reveal(
      "verdict",
      element("h1", {}, "This report cannot be shown"),
      element("p", { class: "callout bad" }, String(error)),
    );
    throw error;
  }
});
