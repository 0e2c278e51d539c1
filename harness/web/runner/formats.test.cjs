const assert = require("node:assert/strict");
const { test } = require("node:test");
const { constant, fakeGl, textureArguments, typedArray } = require("./test_support.cjs");

test("a constant comes from the context unless only an extension has it", () => {
  const { gl } = fakeGl();
  for (const [name, webgl1, webgl2] of [
    ["SRC_ALPHA", "SRC_ALPHA", "SRC_ALPHA"],
    ["MIN", 0x8007, "MIN"],
    ["HALF_FLOAT", 0x8d61, "HALF_FLOAT"],
    ["RGBA16F", 0x881a, "RGBA16F"],
    ["ONE_MINUS_SRC1_ALPHA", 0x88fb, 0x88fb],
  ]) {
    assert.deepEqual([constant(gl, 1, name), constant(gl, 2, name)], [webgl1, webgl2]);
  }
});

test("an internal format is sized only where WebGL 2 needs that or the case asks", () => {
  for (const [version, upload, internalFormat] of [
    [1, { type: "FLOAT" }, "RGBA"],
    [2, {}, "RGBA"],
    [2, { format: "RGB", type: "UNSIGNED_SHORT_5_6_5" }, "RGB"],
    [2, { format: "LUMINANCE_ALPHA" }, "LUMINANCE_ALPHA"],
    [2, { type: "HALF_FLOAT" }, "RGBA16F"],
    [2, { type: "UNSIGNED_INT_2_10_10_10_REV" }, "RGB10_A2"],
    [2, { format: "RG" }, "RG8"],
    [2, { internalFormat: "SRGB8", format: "RGB" }, "SRGB8"],
  ]) {
    assert.equal(textureArguments(version, upload)[0], internalFormat);
  }
});

test("each type has the typed array that WebGL demands", () => {
  assert.deepEqual(typedArray("UNSIGNED_BYTE", [1]), Uint8Array.of(1));
  assert.deepEqual(typedArray("HALF_FLOAT", [0x3c00]), Uint16Array.of(0x3c00));
  assert.deepEqual(typedArray("UNSIGNED_INT_2_10_10_10_REV", [2 ** 31]), Uint32Array.of(2 ** 31));
  assert.deepEqual(typedArray("FLOAT", [0.5]), Float32Array.of(0.5));
});
