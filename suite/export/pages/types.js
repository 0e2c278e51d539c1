// What exported_case.cpp writes, after unpackNumbers. The files of this folder are joined into one script.

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} description
 * @property {{context: {version: number}, steps: object[]}} test For the runner.
 * @property {number[]} [at] Where its canvas goes, if it ever ends a frame.
 * @property {{checks: Record<number, LegalCheck>, errors: Record<number, number>}} legal By step.
 */

/**
 * @typedef {object} LegalCheck
 * @property {number[]} size
 * @property {number[]} [layout] Alignment, row length, skipped pixels and skipped rows.
 * @property {Ranges[]} ranges By the letter, and then those that give a Warn.
 * @property {{step: number, onlyWarns: boolean}} [sameAs]
 * @property {{step: number, channels: number[]}} [notBelow]
 */

/**
 * A pixel's bounds are eight numbers: the lowest and the highest legal red, green, blue and alpha.
 * @typedef {object} Ranges
 * @property {number[]} runs How many pixels in a row have each entry of `bounds`, from the bottom left.
 * @property {number[]} bounds
 * @property {{pixel: number, bounds: number[]}[]} [alternatives] All four channels must fit one of them.
 */

/** @typedef {{size: number[], values: number[]}} Picture Four values for each pixel, bottom row first. */

/**
 * @typedef {object} Observation The runner's result.
 * @property {[number, any][]} readings
 * @property {[number, number[]][]} errors
 * @property {{step: number, message: string, feature: string, refused: boolean}} [stop]
 */

/** @typedef {{status: "Pass" | "Warn" | "Fail" | "Skip", message: string}} Verdict */
