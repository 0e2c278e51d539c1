// The runner's input is the case format with axes, patterns and files already resolved.
// The files of this folder are joined into one script, so they share one scope.

/** @typedef {[number, number]} Pair */
/** @typedef {[number, number, number, number]} Color */
/** @typedef {[number, number, number, number]} Rect */
/**
 * @typedef {Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array
 *   | Float32Array} TypedArray
 */
/**
 * @typedef {{alignment?: number, rowLength?: number, skipPixels?: number, skipRows?: number,
 *   imageHeight?: number, skipImages?: number}} Layout
 */
/** @typedef {WebGLContextAttributes & {version: number}} Attributes */

/**
 * @typedef {object} Case
 * @property {Attributes} context
 * @property {Pair} size
 * @property {string[]} [extensions]
 * @property {string[]} [impliedExtensions]
 * @property {"detached" | "transferred" | "offscreen" | "bitmaprenderer"} [canvas]
 * @property {boolean} [worker]
 * @property {boolean} [glsl300] As in Dialect.
 * @property {boolean} [lacksHighp] As in Dialect.
 * @property {boolean} [sharesContext] It may run in a context that other cases use before and after it.
 * @property {string[]} [background]
 * @property {{data: number[]}} [behind]
 * @property {Layer[]} [under]
 * @property {Layer[]} [over]
 * @property {Style} [style]
 * @property {number} [opacity]
 * @property {string} [blendMode]
 * @property {Record<string, any>[]} steps Each has one key.
 */

/** @typedef {string | Partial<SourceStep>} Layer A CSS colour, or an element. The default is a 2D canvas. */

/**
 * @typedef {object} Style
 * @property {number} [scale]
 * @property {boolean} [smooth]
 * @property {string} [transform]
 * @property {[string, number]} [filter]
 * @property {Rect} [inset]
 * @property {number} [borderRadius]
 * @property {number[]} [mask]
 */

/** @typedef {{element?: HTMLCanvasElement, transferred?: OffscreenCanvas}} Placed */
/** @typedef {{step: number, message: string, feature: string, refused: boolean, inCompiler: boolean}} Stop */

/**
 * @typedef {object} Progress Where a case has got to. With neither property, it waits for the frame to end.
 * @property {{step: number, size: Pair}} [capture]
 * @property {{readings: unknown[], errors: unknown[], stop?: Stop}} [result]
 */

/**
 * @typedef {object} Upload
 * @property {string} texture
 * @property {"array" | "image" | "imageData" | "canvas" | "webgl"} [from] With the keys of a SourceStep.
 * @property {string} [source]
 * @property {Rect} [rect]
 * @property {number} [imageHeight]
 * @property {number} [skipImages]
 * @property {Pair} size
 * @property {Pair} [at]
 * @property {string} [internalFormat]
 * @property {string} [format]
 * @property {string} [type]
 * @property {string} [filter]
 * @property {number[]} [data]
 * @property {string} [target]
 * @property {number} [level]
 * @property {number} [layer]
 * @property {number} [depth]
 * @property {Layout} [layout]
 * @property {boolean} [buffer]
 */

/**
 * @typedef {object} BitmapOptions
 * @property {PremultiplyAlpha} premultiplyAlpha
 * @property {boolean} flipY
 * @property {Rect} [crop]
 * @property {Pair} [resize]
 * @property {ResizeQuality} [resizeQuality]
 * @property {boolean} [colorSpaceConversion]
 */

/**
 * @typedef {object} SourceStep
 * @property {string} from
 * @property {string} [of] In place of `from` and the contents.
 * @property {Pair} size
 * @property {number[]} [data]
 * @property {string} [url] Of an image, blob or video.
 * @property {{name: string, time?: number, play?: boolean}} [media] If the file is the case's own.
 * @property {boolean} [needsDocument]
 * @property {boolean} [offscreen]
 * @property {Attributes} [context]
 * @property {string} [frameFormat]
 * @property {BitmapOptions} [bitmap]
 * @property {string[]} [through]
 */

/**
 * The wrapper also keeps a recorder's stand-in, which has a `then` method, from being awaited by mistake.
 * @typedef {object} Source
 * @property {any} object
 * @property {Pair} size
 * @property {any} [context2d]
 * @property {boolean} [isCopy] Whether it is a 2D canvas to which another source was drawn.
 * @property {boolean} [isOffscreen]
 * @property {Gl} [gl]
 */

/**
 * It releases the contexts and the objects in the end.
 * @typedef {{environment: Environment, contexts: Gl[], objects: unknown[], test: Case}} SourceOwner
 */

/**
 * @typedef {object} Texture
 * @property {WebGLTexture} object
 * @property {string} target
 * @property {Pair} size Of level 0, like the format.
 * @property {string} format
 */

/**
 * @typedef {object} Attribute
 * @property {number} location
 * @property {number[]} data
 * @property {number} size
 * @property {string} [type]
 * @property {boolean} [normalized]
 * @property {"instance" | "draw"} [per]
 * @property {string} [as]
 */

/**
 * @typedef {object} Program
 * @property {string} vertex
 * @property {string} fragment
 * @property {boolean} own Whether the GLSL is the case's.
 * @property {Record<string, number>} locations
 * @property {number} positionLocation
 * @property {number} offsetLocation
 * @property {Attribute[]} attributes
 * @property {Record<string, number[] | {int: number}>} uniforms
 * @property {{name: string, texture: string, target: string}[]} samplers
 */

/**
 * @typedef {object} MeshDraw
 * @property {Program} program
 * @property {number} z Of the quad over the viewport, which is drawn if there are no vertices.
 * @property {string} [mode]
 * @property {number[][]} [vertices]
 * @property {number[]} [indices]
 * @property {string} [indexType]
 * @property {Pair[]} [instances]
 * @property {number} [pointSize]
 */

/**
 * @typedef {object} Check
 * @property {string} via
 * @property {string} [source]
 * @property {boolean} [placeholder]
 * @property {string} [fileType]
 * @property {string} [parameter]
 * @property {number} [attachment]
 * @property {boolean} [asBytes]
 * @property {Rect} [rect]
 * @property {string} [type]
 * @property {Layout} [layout]
 * @property {boolean} [buffer]
 */

/**
 * @typedef {object} Framebuffer
 * @property {WebGLFramebuffer | null} object
 * @property {Pair} size
 * @property {boolean} multisampled
 * @property {string[]} formats By attachment, with holes where there is none.
 * @property {string} readBuffer
 * @property {WebGLRenderbuffer} [firstRenderbuffer]
 * @property {string} [depthStencil]
 */

/**
 * What a check saw, in the form that the API gave it.
 * @typedef {{kind: "pixels", size: Pair, format: string, type: string, value: TypedArray}
 *   | {kind: "imageData", value: ImageData}
 *   | {kind: "picture", fileType?: string, value: string | Promise<Blob | ImageBitmap | null>}
 *   | {kind: "png", value: string | Promise<Blob | null>}
 *   | {kind: "values", value: any}} Reading
 */

/**
 * @typedef {object} Statement
 * @property {string} code
 * @property {string} variable The name for its result; may be empty.
 * @property {string} callee Empty unless it is a call.
 * @property {string[]} given The code of each argument.
 */

/**
 * @typedef {object} Recording A case as plain JavaScript.
 * @property {string} helpers The functions that the steps call.
 * @property {string} launch The page's code, if the rest runs in a worker.
 * @property {Statement[]} setup
 * @property {{statements: Statement[], observed: string}[]} steps `observed` gives a check's values.
 * @property {string} context The variable that holds the WebGL context.
 */

/**
 * The runner reaches the browser or Node only through this object, so that a recorder can replace them.
 * @typedef {object} Environment
 * @property {typeof globalThis} scope
 * @property {typeof HELPERS} helpers
 * @property {((width: number, height: number, attributes: object) => any) | null} createContext In Node.
 * @property {number[]} [offscreenVersions] The versions of WebGL that an OffscreenCanvas is known to give.
 * @property {(flags: any[]) => number} [combine] While recording, it stands for the bitwise or of constants.
 * @property {WorkerLink} [worker] On a browser's page.
 * @property {SharedContexts} [sharedContexts] On a browser's page.
 * @property {boolean} [inWorker]
 * @property {boolean} live False while recording, when no call has a real result.
 */

/** @typedef {WebGL2RenderingContext & Record<string, any>} Gl Constants are looked up by name. */

/**
 * @typedef {object} Dialect The GLSL of a plain draw, as in reference/webgl/dialect.h.
 * @property {boolean} [glsl300] It is GLSL ES 3.00 even where 1.00 would do.
 * @property {boolean} [lacksHighp] Its fragment shader is mediump.
 */
