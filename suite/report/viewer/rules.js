// The table of rules: what each requires, and how the cases that cite it fared.
"use strict";
/* global element, reveal, muted, button, table, paged, counted, formatCount */
/* global groupResults, statusKind, statusCounts */
/* exported showRules, ruleText */

/**
 * @param {Run[]} runs
 * @param {Map<string, Rule>} rules
 * @param {ShowCases} showCases
 */
function showRules(runs, rules, showCases) {
  const byRun = runs.map((run) => groupResults(run.results, (result) => result.rules));
  const byHarness = runs.map((run) => new Set(run.results.flatMap((result) => result.harnessRules ?? [])));
  // A user's own case may cite a rule that the catalogue lacks.
  const ids = new Set([...rules.keys(), ...byRun.flatMap((groups) => [...groups.keys()])]);
  if (ids.size === 0) return;
  const rows = [...ids]
    .map((id) => {
      const columns = byRun.map((groups) => groups.get(id) ?? []);
      return { id, columns, rank: worstRank(columns) };
    })
    .sort((a, b) => a.rank - b.rank);
  const cited = rows.filter((row) => row.columns.some((results) => results.length > 0)).length;
  const headings = ["Rule", "Requirement", ...runs.map((run) => (runs.length > 1 ? run.label : "Cases"))];
  reveal(
    "rules",
    muted(`The results cite ${formatCount(cited)} of ${counted(ids.size, "rule")}. The worst come first.`),
    paged(rows, 25, (page) =>
      table(
        headings,
        page.map(({ id, columns }) => [
          ruleButton(id, columns, showCases),
          ruleText(rules.get(id)),
          ...columns.map((results, run) => {
            if (results.length > 0) return statusCounts(results);
            return muted(byHarness[run].has(id) ? "Not tested: the harness did this work" : "No cases");
          }),
        ]),
      ),
    ),
  );
}

/** @param {Result[][]} columns */
function worstRank(columns) {
  let rank = Number.MAX_SAFE_INTEGER;
  for (const results of columns) {
    for (const result of results) rank = Math.min(rank, statusKind(result.status).rank);
  }
  return rank;
}

/**
 * @param {string} id
 * @param {Result[][]} columns
 * @param {ShowCases} showCases
 */
function ruleButton(id, columns, showCases) {
  if (columns.every((results) => results.length === 0)) return element("code", {}, id);
  const node = button(id, () =>
    showCases(
      `Rule ${id}`,
      columns.flat().map((result) => result.name),
    ),
  );
  node.className = "link";
  node.title = "Show the cases that cite this rule";
  return node;
}

/** @param {Rule | undefined} rule */
function ruleText(rule) {
  if (!rule) return muted("Not in the rule catalogue.");
  return element("div", { class: "rule-text" }, rule.text, muted(rule.source));
}
