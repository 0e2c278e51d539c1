// Turns what the runner saw at a check into numbers on the scale of the legal ranges.
/* global PIXEL_TYPES, decodePng, fromBase64 */
/* exported pictureOf */

/** @param {number} bits */
function halfFloatValue(bits) {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/**
 * @param {{png?: string, size: number[], type: string, data: string, topFirst?: boolean}} reading
 * @param {LegalCheck["layout"]} layout
 * @returns {Promise<Picture>}
 */
async function pictureOf({ png, size, type, data, topFirst }, layout = [1, 0, 0, 0]) {
  if (png !== undefined) return decodePng(fromBase64(png));
  const { array, fields } = PIXEL_TYPES[type];
  const elements = new /** @type {any} */ (globalThis)[array](fromBase64(data).buffer);
  const [width, height] = size;
  const [alignment, rowLength, skipPixels, skipRows] = layout;
  const perPixel = fields ? 1 : 4;
  const alignedTo = Math.max(alignment / elements.BYTES_PER_ELEMENT, 1);
  const stride = Math.ceil((perPixel * (rowLength || width)) / alignedTo) * alignedTo;
  const valueOf = type === "HALF_FLOAT" ? halfFloatValue : Math.fround;

  const values = [];
  for (let y = 0; y < height; y++) {
    const row = (skipRows + (topFirst ? height - 1 - y : y)) * stride + skipPixels * perPixel;
    for (const element of elements.subarray(row, row + width * perPixel)) {
      if (fields) values.push(...fields.map(([shift, bits]) => (element >>> shift) % 2 ** bits));
      else values.push(valueOf(element));
    }
  }
  return { size, values };
}
