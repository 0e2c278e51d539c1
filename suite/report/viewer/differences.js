// The cases on which several runs disagree.
"use strict";
/* global element, reveal, muted, button, table, caseLink, paged, counted, formatCount */
/* global statusBadge */
/* exported showDifferences */

/**
 * @param {Run[]} runs
 * @param {CaseRow[]} rows
 * @param {ShowCases} showCases
 */
function showDifferences(runs, rows, showCases) {
  const differing = rows.filter((row) => disagree(row.results));
  if (differing.length === 0) {
    reveal("differences", muted("Every case has the same status and diagnosis in every run."));
    return;
  }
  // Targets of different kinds skip thousands of different cases, which must not bury the real conflicts.
  const conflicts = new Set(differing.filter((row) => disagree(row.results.filter(wasTried))));
  const gaps = differing.filter((row) => !conflicts.has(row));
  const summary =
    `The runs differ on ${formatCount(differing.length)} of ${counted(rows.length, "case")}.` +
    (gaps.length > 0 ? ` Listed last: ${formatCount(gaps.length)} where a run only skips or lacks it.` : "");
  const list = () =>
    showCases(
      "Cases where the runs differ",
      differing.map((row) => row.name),
    );
  const headings = ["Case", ...runs.map((run) => run.label)];
  reveal(
    "differences",
    element("div", { class: "row" }, muted(summary), button("Search these cases", list)),
    paged([...conflicts, ...gaps], 15, (page) =>
      table(
        headings,
        page.map((row) => [caseLink(row.name), ...row.results.map(outcomeCell)]),
      ),
    ),
  );
}

/** @param {(Result | undefined)[]} results */
function disagree(results) {
  const [first] = results;
  return results.some((result) => result?.status !== first?.status || result?.diagnosis !== first?.diagnosis);
}

/** @param {Result | undefined} result */
function wasTried(result) {
  return result !== undefined && result.status !== "Skip";
}

/** @param {Result | undefined} result */
function outcomeCell(result) {
  return [statusBadge(result?.status), result?.diagnosis && muted(result.diagnosis)];
}
