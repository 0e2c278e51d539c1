// The data that the report writer embeds in the page, and the few shapes that the scripts share.
"use strict";

/**
 * @typedef {object} ReportData
 * @property {string} tool
 * @property {Record<string, StatusKind>} statuses
 * @property {Rule[]} rules May include rules that no result cites.
 * @property {Run[]} runs One for a plain report, several to compare, none for an explanation.
 * @property {Explanation} [explanation]
 */

/**
 * @typedef {object} StatusKind
 * @property {number} rank The lower, the sooner a reader needs to see it.
 * @property {"bad" | "warn" | "good" | "quiet"} tone
 * @property {string} mark
 * @property {string} meaning
 */

/** @typedef {{id: string, text: string, source: string}} Rule */

/**
 * @typedef {object} Run
 * @property {string} label
 * @property {boolean} green
 * @property {number} seconds
 * @property {string[]} problems Reasons for a red verdict that belong to no single case.
 * @property {string[]} notes
 * @property {Target} target
 * @property {Cause[]} causes
 * @property {SeenFinding[]} findings
 * @property {Result[]} results
 */

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {string} renderer
 * @property {string} vendor
 * @property {string} version
 * @property {string} os
 * @property {Record<string, string>} details
 */

/**
 * @typedef {object} Cause
 * @property {string} title
 * @property {string} basis What the title rests on, in words.
 * @property {string} shared The axis values that the cases have in common; may be empty.
 * @property {number[]} cases Indices into the run's results.
 */

/**
 * @typedef {object} SeenFinding
 * @property {string} id
 * @property {string} title
 * @property {string} versions Where it was seen and fixed, in words.
 * @property {number[]} cases Indices into the run's results.
 */

/**
 * @typedef {object} Result
 * @property {string} name
 * @property {string} status
 * @property {number} seconds
 * @property {string[]} rules
 * @property {string[]} [harnessRules] Cited by the case, but here the harness did that work.
 * @property {string} [message] A skip's reason, a crash's text or a failure's summary.
 * @property {number} [worstError] The distance from the ideal value, in steps of the stored format.
 * @property {{seen: number, judged: number, narrow: number}} [values] How much the verdict rests on.
 * @property {string[]} [unjudged] What was seen where the spec is silent.
 * @property {string} [feature] What a skipped case needs.
 * @property {{status: string, message: string}} [workerDeath] One that no single case causes.
 * @property {string} [repeat] A shell command.
 * @property {string} [diagnosis]
 * @property {Failure} [failure]
 */

/**
 * @typedef {object} Failure
 * @property {string} description
 * @property {string[]} steps One line of JSON each.
 * @property {number} step The failing step, from 0; -1 for a crash or a timeout.
 * @property {number} wrongPixels
 * @property {number} totalPixels
 * @property {string[]} inputs
 * @property {Picture} [picture]
 */

/**
 * A crop of a framebuffer. The value arrays are flat RGBA with row 0 at the bottom.
 * @typedef {object} Picture
 * @property {number} x Where the crop starts in the framebuffer.
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number[]} scale The value that means 1.0, for each channel.
 * @property {boolean} premultiplied
 * @property {number[]} low
 * @property {number[]} ideal
 * @property {number[]} high
 * @property {(number | null)[]} [actual] Null stands for NaN, which JSON lacks. Absent in explanations.
 */

/** @typedef {{name: string, description: string, steps: ExplainedStep[]}} Explanation */
/** @typedef {{text: string, note: string, pictures: {title: string, picture: Picture}[]}} ExplainedStep */

/**
 * One case across all the runs.
 * @typedef {object} CaseRow
 * @property {string} name
 * @property {(Result | undefined)[]} results One for each run; undefined where that run lacks the case.
 * @property {number} rank The rank of its worst status.
 * @property {string} [searchText] Filled in by the first search.
 */

/**
 * Narrows the case list to the named cases, and says why with the title.
 * @typedef {(title: string, names: string[]) => void} ShowCases
 */

/** @typedef {Node | string | false | undefined} Child False and undefined stand for nothing. */
/** @typedef {"right" | "wrong" | "unjudged"} Judgement */
/** @typedef {{view: string, backdrop: string}} ViewSettings Which channels to show, and over what. */
