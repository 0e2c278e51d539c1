// What each status means, how it looks and how it sorts. Each has a mark and a word besides its colour.
"use strict";
/* global element, formatCount */
/* exported statusKind, statusBadge, countStatuses, statusCounts */

/** @typedef {{rank: number, tone: "bad" | "warn" | "good" | "quiet", mark: string, meaning: string}} Kind */

/** @type {Map<string, Kind>} The lower the rank, the sooner a reader needs to see it. */
const STATUS_KINDS = new Map([
  ["Crash", { rank: 0, tone: "bad", mark: "✕", meaning: "The target crashed." }],
  ["Timeout", { rank: 1, tone: "bad", mark: "✕", meaning: "The target did not answer in time." }],
  ["Fail", { rank: 2, tone: "bad", mark: "✕", meaning: "The target did what WebGL does not allow." }],
  ["Missing", { rank: 3, tone: "bad", mark: "✕", meaning: "The case has no result." }],
  ["Flake", { rank: 6, tone: "warn", mark: "↻", meaning: "The result changed on a second try." }],
  ["KnownFlake", { rank: 7, tone: "warn", mark: "↻", meaning: "Listed as a case whose result varies." }],
  ["ExpectedFail", { rank: 8, tone: "warn", mark: "◆", meaning: "It fails, as the baseline says." }],
  ["Warn", { rank: 9, tone: "warn", mark: "!", meaning: "The case ran but judged nothing." }],
  ["Pass", { rank: 10, tone: "good", mark: "✓", meaning: "Everything judged was legal." }],
  ["Skip", { rank: 11, tone: "quiet", mark: "○", meaning: "The case was skipped." }],
]);

/**
 * @param {string} status
 * @returns {Kind}
 */
function statusKind(status) {
  if (status.startsWith("UnexpectedImprovement")) {
    return { rank: 4, tone: "bad", mark: "↑", meaning: "Not what the baseline says: update the baseline." };
  }
  // An unknown status must not pass for a green one.
  return STATUS_KINDS.get(status) ?? { rank: 5, tone: "bad", mark: "?", meaning: "An unknown status." };
}

/**
 * @param {string | undefined} status Undefined for a case that the run lacks.
 * @param {number} [count]
 */
function statusBadge(status, count) {
  if (status === undefined) return element("span", { class: "badge absent" }, "Not run");
  const { tone, mark, meaning } = statusKind(status);
  return element(
    "span",
    { class: `badge ${tone}`, title: meaning },
    element("span", { "aria-hidden": "true" }, `${mark} `),
    count === undefined ? status : `${formatCount(count)} ${status}`,
  );
}

/**
 * @param {string[]} statuses
 * @returns {[string, number][]} The worst first.
 */
function countStatuses(statuses) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const status of statuses) counts.set(status, (counts.get(status) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => statusKind(a).rank - statusKind(b).rank);
}

/** @param {Result[]} results */
function statusCounts(results) {
  const counts = countStatuses(results.map((result) => result.status));
  return element(
    "div",
    { class: "row" },
    counts.map(([status, count]) => statusBadge(status, count)),
  );
}
