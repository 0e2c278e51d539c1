// Reads the PNG files that a browser exports. Its own decoder would premultiply them, and is under test.
/* exported UnreadablePng, decodePng */

/** The file may be legal, but this page cannot judge it. */
class UnreadablePng extends Error {}

/** For each colour type without a palette, which of a pixel's samples are its red, green, blue and alpha. */
const SAMPLES_OF_COLOR_TYPE = new Map([
  [0, [0, 0, 0]],
  [2, [0, 1, 2]],
  [4, [0, 0, 0, 1]],
  [6, [0, 1, 2, 3]],
]);

/**
 * @param {number} filter
 * @param {number} left
 * @param {number} above
 * @param {number} corner
 */
function predictedByte(filter, left, above, corner) {
  if (filter < 4) return [0, left, above, (left + above) >> 1][filter];
  const distance = (/** @type {number} */ byte) => Math.abs(left + above - corner - byte);
  return [left, above, corner].reduce((best, byte) => (distance(byte) < distance(best) ? byte : best));
}

/**
 * @param {Uint8Array} filtered Each row starts with the number of its filter.
 * @param {number} rowBytes
 * @param {number} pixelBytes
 * @returns {Uint8Array[]}
 */
function unfilteredRows(filtered, rowBytes, pixelBytes) {
  const rows = [];
  let above = new Uint8Array(rowBytes);
  for (let start = 0; start < filtered.length; start += rowBytes + 1) {
    const row = filtered.slice(start + 1, start + 1 + rowBytes);
    for (let i = 0; i < rowBytes; i++)
      row[i] += predictedByte(
        filtered[start],
        row[i - pixelBytes] ?? 0,
        above[i],
        above[i - pixelBytes] ?? 0,
      );
    rows.push(row);
    above = row;
  }
  return rows;
}

/**
 * @param {Uint8Array<ArrayBuffer>} file
 * @returns {Promise<Picture>} In bytes.
 */
async function decodePng(file) {
  if (String.fromCharCode(...file.subarray(1, 4)) !== "PNG")
    throw new Error("the canvas was exported as no PNG");
  const view = new DataView(file.buffer);
  const size = [view.getUint32(16), view.getUint32(20)];
  const [depth, colorType, , , interlace] = file.subarray(24, 29);
  const samples = SAMPLES_OF_COLOR_TYPE.get(colorType);
  if (!samples || depth < 8 || interlace)
    throw new UnreadablePng("this page cannot read a PNG with a palette, interlacing or under 8 bits");
  if (typeof DecompressionStream === "undefined")
    throw new UnreadablePng("this page needs DecompressionStream to read a PNG");

  const parts = [];
  for (let chunk = 8; chunk < file.length; chunk += 12 + view.getUint32(chunk)) {
    const data = file.subarray(chunk + 8, chunk + 8 + view.getUint32(chunk));
    if (String.fromCharCode(...file.subarray(chunk + 4, chunk + 8)) === "IDAT") parts.push(data);
  }
  const inflated = new Blob(parts).stream().pipeThrough(new DecompressionStream("deflate"));
  const filtered = new Uint8Array(await new Response(inflated).arrayBuffer());

  const sampleBytes = depth / 8;
  const pixelBytes = (Math.max(...samples) + 1) * sampleBytes;
  const values = [];
  for (const row of unfilteredRows(filtered, size[0] * pixelBytes, pixelBytes).reverse()) {
    for (let pixel = 0; pixel < row.length; pixel += pixelBytes) {
      for (const sample of samples) {
        const at = pixel + sample * sampleBytes;
        values.push(depth === 8 ? row[at] : Math.round((row[at] * 256 + row[at + 1]) / 257));
      }
      if (samples.length === 3) values.push(255);
    }
  }
  return { size, values };
}
