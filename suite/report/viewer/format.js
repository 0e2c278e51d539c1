// Numbers as people read them.
"use strict";
/* exported formatCount, counted, formatValue, formatSeconds */

/** @param {number} count */
function formatCount(count) {
  return count.toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun In the singular.
 */
function counted(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {number | null} value Null stands for NaN.
 * @param {number} [digits] Significant digits, at most.
 */
function formatValue(value, digits = 6) {
  if (value === null) return "NaN";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

/** @param {number} seconds */
function formatSeconds(seconds) {
  if (seconds < 0.001) return "under 1 ms";
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}
