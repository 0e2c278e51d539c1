// Lists of cases that have something in common: a cause, a value that was not judged, a reason to skip.
"use strict";
/* global element, reveal, muted, button, caseLink, paged, counted, groupResults, statusCounts */
/* exported showCauses, showFindings, showSkips, unjudgedLists */

/** @typedef {{title: string, results: Result[], remarks?: Child[]}} CaseGroup */

/**
 * @param {Run[]} runs
 * @param {ShowCases} showCases
 */
function showCauses(runs, showCases) {
  const lists = groupLists(runs, showCases, (run) =>
    run.causes.map((cause) => {
      const results = cause.cases.map((index) => run.results[index]);
      const remark = cause.shared ? `${cause.basis} · all have ${cause.shared}` : cause.basis;
      const remarks = [element("div", { class: "row" }, statusCounts(results), muted(remark))];
      return { title: cause.title, results, remarks };
    }),
  );
  reveal("causes", lists.length > 0 ? lists : muted("None to report."));
}

/**
 * @param {Run[]} runs
 * @param {ShowCases} showCases
 */
function showFindings(runs, showCases) {
  const lists = groupLists(runs, showCases, (run) =>
    run.findings.map(({ id, title, versions, cases }) => {
      const results = cases.map((index) => run.results[index]);
      const remarks = [element("div", { class: "row" }, statusCounts(results), muted(`${id} · ${versions}`))];
      return { title, results, remarks };
    }),
  );
  if (lists.length > 0) reveal("findings", lists);
}

/**
 * @param {Run[]} runs
 * @param {ShowCases} showCases
 */
function unjudgedLists(runs, showCases) {
  return groupLists(runs, showCases, (run) => groupsByText(run, (result) => result.unjudged ?? []));
}

/**
 * @param {Run[]} runs
 * @param {ShowCases} showCases
 */
function showSkips(runs, showCases) {
  const lists = groupLists(runs, showCases, (run) =>
    groupsByText(run, ({ status, message = "No reason given", feature }) =>
      status === "Skip" ? [feature ? `${message} [${feature}]` : message] : [],
    ),
  );
  if (lists.length > 0) reveal("skips", lists);
}

/**
 * @param {Run} run
 * @param {(result: Result) => string[]} textsOf
 * @returns {CaseGroup[]} The largest first.
 */
function groupsByText(run, textsOf) {
  return [...groupResults(run.results, textsOf)]
    .map(([title, results]) => ({ title, results }))
    .sort((a, b) => b.results.length - a.results.length);
}

/**
 * A list for each run that has any groups.
 * @param {Run[]} runs
 * @param {ShowCases} showCases
 * @param {(run: Run) => CaseGroup[]} groupsOf
 */
function groupLists(runs, showCases, groupsOf) {
  return runs.flatMap((run) => {
    const groups = groupsOf(run);
    if (groups.length === 0) return [];
    const list = paged(groups, 10, (page) =>
      element(
        "ul",
        { class: "groups" },
        page.map((group) => groupItem(group, showCases)),
      ),
    );
    return runs.length > 1 ? [element("h3", {}, run.label), list] : [list];
  });
}

/**
 * @param {CaseGroup} group
 * @param {ShowCases} showCases
 */
function groupItem({ title, results, remarks }, showCases) {
  const list = () =>
    showCases(
      title,
      results.map((result) => result.name),
    );
  return element(
    "li",
    {},
    element(
      "div",
      {},
      element("p", { class: "group-title" }, title),
      remarks,
      results.length > 0 &&
        element("p", { class: "muted" }, results.length > 1 && "For example ", caseLink(results[0].name)),
    ),
    button(`Show ${counted(results.length, "case")}`, list),
  );
}
