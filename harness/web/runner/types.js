// The runner's input is the case format with axes, patterns and files already resolved.
// The files of this folder are joined into one script, so they share one scope.

/** @typedef {[number, number]} Pair */
/** @typedef {[number, number, number, number]} Color */
/** @typedef {WebGLContextAttributes & {version: number}} Attributes */

/**
 * @typedef {object} Case
 * @property {Attributes} context
 * @property {Pair} size
 * @property {string[]} [extensions]
 * @property {"detached" | "transferred" | "offscreen"} [canvas]
 * @property {string[]} [background]
 * @property {{data: number[]}} [behind]
 * @property {number} [opacity]
 * @property {Record<string, any>[]} steps Each has one key.
 */

/**
 * @typedef {object} Upload
 * @property {string} texture
 * @property {"array" | "image" | "imageData" | "canvas" | "webgl"} from
 * @property {Pair} size
 * @property {Pair} [at]
 * @property {string} [internalFormat]
 * @property {string} [format]
 * @property {string} [type]
 * @property {string} [filter]
 * @property {number[]} [data]
 * @property {string} [png]
 * @property {Attributes} [context]
 * @property {{premultiplyAlpha: PremultiplyAlpha, flipY: boolean}} [bitmap]
 */

/**
 * @typedef {object} Check
 * @property {string} via
 * @property {string} [parameter]
 * @property {number} [attachment]
 * @property {boolean} [asBytes]
 */

/**
 * @typedef {object} Framebuffer
 * @property {WebGLFramebuffer | null} object
 * @property {string} format
 * @property {Pair} size
 * @property {number} attachments
 * @property {boolean} multisampled
 */

/**
 * What a check saw, in the form that the API gave it.
 * @typedef {{kind: "pixels", size: Pair, value: Uint8Array | Uint32Array | Float32Array}
 *   | {kind: "imageData", size: Pair, value: Uint8ClampedArray}
 *   | {kind: "png", value: string | Promise<Blob | null>}
 *   | {kind: "values", value: any}} Reading
 */

/**
 * @typedef {object} Recording A case as plain JavaScript.
 * @property {string} helpers The functions that the steps call.
 * @property {string} setup
 * @property {{code: string, observed: string}[]} steps `observed` is the variable with a check's values.
 * @property {string} context The variable that holds the WebGL context.
 */

/**
 * The runner reaches the browser or Node only through this object, so that a recorder can replace them.
 * @typedef {object} Environment
 * @property {typeof globalThis} scope
 * @property {((width: number, height: number, attributes: object) => any) | null} createContext In Node.
 * @property {number[]} [offscreenVersions] The versions of WebGL that an OffscreenCanvas is known to give.
 * @property {boolean} live False while recording, when no call has a real result.
 */

/** @typedef {WebGL2RenderingContext & Record<string, any>} Gl Constants are looked up by name. */
