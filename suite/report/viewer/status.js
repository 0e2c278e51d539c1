// Statuses as badges and counts. What each one means comes with the report's data.
"use strict";
/* global element, formatCount */
/* exported setStatusKinds, statusKind, statusBadge, countStatuses, statusCounts */

/** @type {Record<string, StatusKind>} */
let statusKinds = {};

/** @param {Record<string, StatusKind>} kinds */
function setStatusKinds(kinds) {
  statusKinds = kinds;
}

/**
 * @param {string} status A name, which may be followed by a detail: "UnexpectedImprovement(Pass)".
 * @returns {StatusKind}
 */
function statusKind(status) {
  return statusKinds[status.split("(")[0]];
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
