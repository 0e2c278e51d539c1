// What the targets gave where the specification is silent, side by side where they differ.
"use strict";
/* global element, reveal, muted, table, caseLink, paged, unjudgedLists */
/* exported showUnjudged */

/**
 * @param {Result | undefined} result
 * @returns {string[]} What was seen, without the inputs, which are the same in every run.
 */
function sightings(result) {
  return (result?.unjudged ?? []).map((note) => note.split(";")[0]);
}

/** @param {CaseRow} row */
function isSeenDifferently({ results }) {
  return new Set(results.map((result) => sightings(result).join()).filter(Boolean)).size > 1;
}

/**
 * @param {Run[]} runs
 * @param {CaseRow[]} rows
 * @param {ShowCases} showCases
 */
function showUnjudged(runs, rows, showCases) {
  const lists = unjudgedLists(runs, showCases);
  if (lists.length === 0) return;
  const cell = (/** @type {Result | undefined} */ result) =>
    sightings(result).map((seen) => element("div", {}, seen));
  const differing = rows.filter(isSeenDifferently);
  const sideBySide =
    differing.length > 0 &&
    paged(differing, 10, (page) =>
      table(
        ["Case", ...runs.map((run) => run.label)],
        page.map((row) => [caseLink(row.name), ...row.results.map(cell)]),
      ),
    );
  reveal(
    "unjudged",
    muted("No specification fixes these results. They are only reported."),
    sideBySide,
    lists,
  );
}
