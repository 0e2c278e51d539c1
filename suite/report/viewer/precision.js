// How exact the target is: the worst distance from the ideal value in each topic.
"use strict";
/* global element, reveal, muted, table, caseLink, paged, formatValue, groupResults, statusBadge */
/* exported showPrecision */

/** @param {Run[]} runs */
function showPrecision(runs) {
  const byRun = runs.map((run) =>
    groupResults(run.results, (result) =>
      typeof result.worstError === "number" ? [result.name.split(".")[1] ?? result.name] : [],
    ),
  );
  const topics = [...new Set(byRun.flatMap((groups) => [...groups.keys()]))].sort();
  if (topics.length === 0) return;
  const headings = ["Topic", ...runs.map((run) => (runs.length > 1 ? run.label : "Worst error"))];
  reveal(
    "precision",
    muted(
      "The worst distance from the ideal value, in units of the stored format. " +
        "One rounding to the nearest value gives at most 0.5.",
    ),
    paged(topics, 25, (page) =>
      table(
        headings,
        page.map((topic) => [topic, ...byRun.map((groups) => precisionCell(groups.get(topic) ?? []))]),
      ),
    ),
  );
}

/**
 * A fault's error dwarfs any rounding, so the worst passing case is shown as well as the worst of all.
 * @param {Result[]} results
 */
function precisionCell(results) {
  const worst = leastExact(results);
  if (!worst) return muted("Not measured");
  const worstPass = leastExact(results.filter((result) => result.status === "Pass"));
  return [worstPass && errorLine(worstPass), worst !== worstPass && errorLine(worst)];
}

/** @param {Result[]} results */
function leastExact(results) {
  let worst = results.at(0);
  for (const result of results) {
    if ((result.worstError ?? 0) > (worst?.worstError ?? 0)) worst = result;
  }
  return worst;
}

/** @param {Result} result */
function errorLine(result) {
  return element(
    "div",
    { class: "row error-line" },
    element("b", {}, formatValue(result.worstError ?? 0, 3)),
    statusBadge(result.status),
    caseLink(result.name),
  );
}
