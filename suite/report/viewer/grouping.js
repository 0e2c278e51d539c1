// Rearranges results for the views. Nothing here touches the page.
"use strict";
/* global statusKind */
/* exported groupResults, joinRuns */

/**
 * @param {Result[]} results
 * @param {(result: Result) => string[]} keysOf A result joins the group of each of its keys, once.
 */
function groupResults(results, keysOf) {
  /** @type {Map<string, Result[]>} */
  const groups = new Map();
  for (const result of results) {
    for (const key of keysOf(result)) {
      const group = groups.get(key);
      if (!group) groups.set(key, [result]);
      else if (group.at(-1) !== result) group.push(result);
    }
  }
  return groups;
}

/**
 * @param {Run[]} runs
 * @returns {CaseRow[]} One row for each name: the worst first, and otherwise in the order of the runs.
 */
function joinRuns(runs) {
  /** @type {Map<string, CaseRow>} */
  const rows = new Map();
  runs.forEach((run, column) => {
    for (const result of run.results) {
      let row = rows.get(result.name);
      if (!row) {
        row = { name: result.name, results: runs.map(() => undefined), rank: Infinity };
        rows.set(result.name, row);
      }
      row.results[column] = result;
      row.rank = Math.min(row.rank, statusKind(result.status).rank);
    }
  });
  return [...rows.values()].sort((a, b) => a.rank - b.rank);
}
