// How the case format's names are spelled in each version of WebGL.
/* global TABLES */
/* exported Refused, ShaderRefused, Unsupported */
/* exported constant, sizedFormatOf, textureArguments, typedArray, withLayout */

/** The implementation lacks something that the case needs. The case is skipped. */
class Unsupported extends Error {
  /**
   * @param {string} feature A name from harness/target/features.cpp, or an extension's.
   * @param {string} message
   */
  constructor(feature, message) {
    super(message);
    this.feature = feature;
  }
}

/** It lacks something that its WebGL version or one of its extensions requires. The case fails. */
class Refused extends Unsupported {
  /** @param {string} message */
  constructor(message) {
    super("", message);
  }
}

/** A shader does not compile or link. */
class ShaderRefused extends Refused {}

/** WebGL 1 has these only on extension objects. */
const EXTENSION_CONSTANTS_IN_WEBGL1 = ["MIN", "MAX", "RGBA8", "RGBA16F", "RGBA32F"];

/**
 * A constant is read from the context where it has one, so that a reproducer shows its name.
 * @param {Gl} gl
 * @param {number} version
 * @param {string} name
 * @returns {number}
 */
function constant(gl, version, name) {
  // Cases use the SRC1 factors without their extension too, to see them refused.
  if (name.includes("SRC1_") || name.startsWith("COMPRESSED_")) return TABLES.constants[name];
  if (version === 1 && name === "HALF_FLOAT") return TABLES.constants.HALF_FLOAT_OES;
  if (version === 1 && EXTENSION_CONSTANTS_IN_WEBGL1.includes(name)) return TABLES.constants[name];
  return gl[name];
}

/**
 * @param {string} format
 * @param {string} type
 * @returns {string | undefined} The linear sized format that they fill without conversion.
 */
function sizedFormatOf(format, type) {
  return Object.entries(TABLES.sizedFormats).find(
    ([, sized]) => sized.format === format && sized.type === type,
  )?.[0];
}

/**
 * @param {number} version
 * @param {{internalFormat?: string, format?: string, type?: string}} upload
 * @returns {string[]} The internal format, format and type of texImage2D.
 */
function textureArguments(version, { internalFormat, format = "RGBA", type = "UNSIGNED_BYTE" }) {
  if (version === 1) return [format, format, type];
  if (internalFormat) return [internalFormat, format, type];
  if (TABLES.formats[format].unsized && TABLES.types[type].unsized) return [format, format, type];
  return [sizedFormatOf(format, type) ?? format, format, type];
}

/**
 * @param {string} type
 * @param {number[]} elements
 * @returns {TypedArray}
 */
function typedArray(type, elements) {
  return new globalThis[TABLES.types[type].array](elements);
}

/**
 * Runs `call` with the pixel storage parameters of `layout`.
 * @param {Gl} gl
 * @param {"PACK" | "UNPACK"} direction
 * @param {Layout} layout
 * @param {() => void} call
 */
function withLayout(gl, direction, { alignment = 1, rowLength, skipPixels, skipRows, ...layers }, call) {
  const usualAlignment = direction === "PACK" ? 4 : 1;
  /** @type {[string, number | undefined, number][]} */
  const parameters = [
    ["ALIGNMENT", alignment, usualAlignment],
    ["ROW_LENGTH", rowLength, 0],
    ["SKIP_PIXELS", skipPixels, 0],
    ["SKIP_ROWS", skipRows, 0],
    ["IMAGE_HEIGHT", layers.imageHeight, 0],
    ["SKIP_IMAGES", layers.skipImages, 0],
  ];
  const changed = parameters.filter(([, value, usual]) => value && value !== usual);
  for (const [name, value = 0] of changed) gl.pixelStorei(gl[`${direction}_${name}`], value);
  call();
  for (const [name, , usual] of changed) gl.pixelStorei(gl[`${direction}_${name}`], usual);
}
