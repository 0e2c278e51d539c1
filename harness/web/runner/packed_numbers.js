// The reverse of packed_numbers.cpp.
/* exported fromBase64, unpackNumbers */

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function fromBase64(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * @param {any} value It is changed in place.
 * @returns {any} With a plain array for each packed list.
 */
function unpackNumbers(value) {
  if (value === null || typeof value !== "object") return value;
  if (typeof value.$bytes === "string") return Array.from(fromBase64(value.$bytes));
  if (typeof value.$floats === "string")
    return Array.from(new Float32Array(fromBase64(value.$floats).buffer));
  if (typeof value[0] === "number") return value;
  for (const key of Object.keys(value)) value[key] = unpackNumbers(value[key]);
  return value;
}
