// How the case format's names are spelled in each version of WebGL.
/* exported Unsupported, TRANSFERS, constant, textureArguments, typedArray */

/** The implementation lacks something that the case needs. */
class Unsupported extends Error {}

/** @type {Record<string, [string, string]>} The format and type that fill each sized format. */
const TRANSFERS = {
  RGBA8: ["RGBA", "UNSIGNED_BYTE"],
  RGB8: ["RGB", "UNSIGNED_BYTE"],
  RG8: ["RG", "UNSIGNED_BYTE"],
  R8: ["RED", "UNSIGNED_BYTE"],
  RGB565: ["RGB", "UNSIGNED_SHORT_5_6_5"],
  RGBA4: ["RGBA", "UNSIGNED_SHORT_4_4_4_4"],
  RGB5_A1: ["RGBA", "UNSIGNED_SHORT_5_5_5_1"],
  RGB10_A2: ["RGBA", "UNSIGNED_INT_2_10_10_10_REV"],
  SRGB8_ALPHA8: ["RGBA", "UNSIGNED_BYTE"],
  RGBA16F: ["RGBA", "HALF_FLOAT"],
  RGBA32F: ["RGBA", "FLOAT"],
  RGBA16UI: ["RGBA_INTEGER", "UNSIGNED_SHORT"],
};

/** @type {Record<string, number>} Cases use these without their extension too, to see them refused. */
const SECOND_SOURCE_FACTORS = {
  SRC1_COLOR: 0x88f9,
  ONE_MINUS_SRC1_COLOR: 0x88fa,
  SRC1_ALPHA: 0x8589,
  ONE_MINUS_SRC1_ALPHA: 0x88fb,
};

/** @type {Record<string, number>} What WebGL 1 has only on extension objects. */
const WEBGL1_CONSTANTS = {
  MIN: 0x8007,
  MAX: 0x8008,
  HALF_FLOAT: 0x8d61,
  RGBA8: 0x8058,
  RGBA16F: 0x881a,
  RGBA32F: 0x8814,
};

/**
 * @param {Gl} gl
 * @param {number} version
 * @param {string} name
 * @returns {number}
 */
function constant(gl, version, name) {
  return SECOND_SOURCE_FACTORS[name] ?? (version === 1 ? WEBGL1_CONSTANTS[name] : undefined) ?? gl[name];
}

/**
 * @param {number} version
 * @param {{internalFormat?: string, format?: string, type?: string}} upload
 * @returns {string[]} The internal format, format and type of texImage2D.
 */
function textureArguments(version, { internalFormat, format = "RGBA", type = "UNSIGNED_BYTE" }) {
  if (version === 1) return [format, format, type];
  const unsized = /^(RGBA?|ALPHA|LUMINANCE.*)$/.test(format) && /BYTE|SHORT_/.test(type);
  const sized = Object.keys(TRANSFERS).find((name) => String(TRANSFERS[name]) === String([format, type]));
  return [internalFormat ?? (unsized ? format : (sized ?? format)), format, type];
}

/**
 * @param {string} type
 * @param {number[]} elements
 * @returns {Uint8Array | Uint16Array | Uint32Array | Float32Array}
 */
function typedArray(type, elements) {
  if (type === "UNSIGNED_BYTE") return new Uint8Array(elements);
  if (type === "FLOAT") return new Float32Array(elements);
  return type === "UNSIGNED_INT_2_10_10_10_REV" ? new Uint32Array(elements) : new Uint16Array(elements);
}
