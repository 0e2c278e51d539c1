const assert = require("node:assert/strict");
const { test } = require("node:test");
const { definitions } = require("../../../cases/case.schema.json");
const { CHECKS, STEPS, caseOf, runCase } = require("./test_support.cjs");

const READ = { check: { via: "readPixels" } };
const framebuffer = (keys) => ({
  framebuffer: { name: "f", format: "RGBA8", size: [2, 1], attachment: "renderbuffer", ...keys },
});

test("the runner has every step and every check of the schema, and no others", () => {
  const steps = definitions.step.properties;
  assert.deepEqual(Object.keys(STEPS).sort(), Object.keys(steps).sort());
  const checks = steps.check.anyOf[0].properties.via.anyOf[0].enum;
  assert.deepEqual([...Object.keys(CHECKS), "page", "getError"].sort(), [...checks].sort());
});

test("steps become their WebGL calls and nothing more", async () => {
  const { calls } = await runCase(
    caseOf([
      { enable: "BLEND" },
      { blendFunc: ["ONE", "DST_ALPHA"] },
      { clear: [1, 0, 0, 0.5] },
      { invalidate: true },
      READ,
    ]),
  );
  assert.deepEqual(calls, [
    "disable(DITHER)",
    "enable(BLEND)",
    "blendFunc(ONE, DST_ALPHA)",
    "clearColor(1, 0, 0, 0.5)",
    "clear(COLOR_BUFFER_BIT)",
    "invalidateFramebuffer(FRAMEBUFFER, COLOR)",
    "readPixels(0, 0, 2, 1, RGBA, UNSIGNED_BYTE, Uint8Array(8))",
  ]);
});

test("each format is read at its full precision", async () => {
  for (const [format, check, ending] of [
    ["RGBA4", {}, "UNSIGNED_BYTE, Uint8Array(8))"],
    ["RGBA16F", {}, "FLOAT, Float32Array(8))"],
    ["RGB10_A2", {}, "UNSIGNED_INT_2_10_10_10_REV, Uint32Array(2))"],
    ["RGB10_A2", { asBytes: true }, "UNSIGNED_BYTE, Uint8Array(8))"],
  ]) {
    const { calls } = await runCase(
      caseOf([framebuffer({ format }), { check: { ...READ.check, ...check } }]),
    );
    assert.equal(calls.at(-1), `readPixels(0, 0, 2, 1, RGBA, ${ending}`);
  }
});

test("a resolve switches the scissor off and leaves the colour mask alone", async () => {
  const { calls } = await runCase(
    caseOf([{ enable: "SCISSOR_TEST" }, { colorMask: [0, 0, 0, 0] }, framebuffer({ samples: 4 }), READ]),
  );
  const names = calls.map((call) => call.split("(")[0]).filter((name) => /able|Mask|blit|read/.test(name));
  assert.deepEqual(names, [
    "disable",
    "enable",
    "colorMask",
    "disable",
    "blitFramebuffer",
    "enable",
    "readPixels",
  ]);
});

test("pixels come back as the context wrote them", async () => {
  const readPixels = (...given) => given.at(-1).set([1, 2, 3, 4, 5, 6, 7, 255]);
  const { result } = await runCase(caseOf([{ enable: "BLEND" }, READ]), { readPixels });
  const [[step, { size, data }]] = result.readings;
  assert.deepEqual([step, size, [...Buffer.from(data, "base64")]], [1, [2, 1], [1, 2, 3, 4, 5, 6, 7, 255]]);
});

test("getError is called only where the case asks and at its end, until it has no more", async () => {
  const pending = [];
  const overrides = {
    blendEquation: () => pending.push(0x500, 0x502),
    getError: () => pending.shift() ?? "NO_ERROR",
  };
  const steps = [
    { blendEquation: "MIN" },
    { copy: { texture: "t" } },
    { check: { via: "getError" } },
    { enable: "BLEND" },
    READ,
  ];
  const { result } = await runCase(caseOf(steps), overrides);
  assert.deepEqual(result.errors, [
    [2, [0x500, 0x502]],
    [4, []],
  ]);
});

test("what the implementation lacks is a skip with its reason", async () => {
  for (const [skipped, reason] of [
    [caseOf([READ], { extensions: ["EXT_float_blend"] }), "the implementation has no EXT_float_blend"],
    [
      caseOf([framebuffer({ samples: 8 }), READ]),
      "the implementation cannot render to this RGBA8 renderbuffer with 8 samples",
    ],
    [caseOf([{ check: { via: "toBlob" } }]), "toBlob needs a DOM"],
  ]) {
    assert.equal((await runCase(skipped)).result.stop.message, reason);
  }
});

test("what was read before a skip is kept", async () => {
  const upload = { texture: "t", from: "image", size: [1, 1] };
  for (const unsupported of [{ check: { via: "toBlob" } }, { upload }]) {
    const { result } = await runCase(caseOf([READ, unsupported]));
    assert.deepEqual([result.readings.length, result.stop.step], [1, 1]);
  }
});

test("a lost context is an error and no result", async () => {
  for (const overrides of [{ getError: () => "CONTEXT_LOST_WEBGL" }, { isContextLost: () => true }]) {
    assert.match((await runCase(caseOf([READ]), overrides)).error, /context was lost/);
  }
});

test("an earlier step's error is not taken for the refusal of a copy", async () => {
  const pending = [];
  const overrides = { blendEquation: () => pending.push(0x500), getError: () => pending.pop() ?? "NO_ERROR" };
  const copy = { copy: { texture: "t" } };
  const { calls } = await runCase(
    caseOf([copy, { blendEquation: "MIN" }, copy, { generateMipmap: "t" }]),
    overrides,
  );
  assert.equal(
    calls.at(-2),
    `bindTexture(TEXTURE_2D, createTexture#${calls.lastIndexOf("createTexture()") + 1})`,
  );
});

test("refusing what the version or an extension requires is no skip", async () => {
  const incomplete = { checkFramebufferStatus: () => 0x8cdd };
  const aliased = { getContextAttributes: () => ({ antialias: false }) };
  const coverage = [{ enable: "SAMPLE_COVERAGE" }, { draw: { color: [0, 0, 0, 0] } }];
  for (const [version, steps, overrides, refused] of [
    [1, [framebuffer({ attachment: "texture" })], incomplete, true],
    [1, [framebuffer({ format: "RGBA4" })], incomplete, false],
    [2, [framebuffer({ format: "RGBA4" })], incomplete, true],
    [2, [framebuffer({ format: "RGBA16F" })], incomplete, true],
    [2, [framebuffer({ format: "RGBA16F", samples: 4 })], incomplete, false],
    [2, [framebuffer({ samples: 4 })], { getInternalformatParameter: () => [2] }, true],
    [2, [framebuffer({ samples: 4 })], { getParameter: () => 0 }, true],
    [1, coverage, aliased, false],
    [2, coverage, aliased, true],
  ]) {
    const { result } = await runCase(caseOf(steps, { context: { version } }), overrides);
    assert.equal(result.stop.refused, refused, result.stop.message);
  }
  const listed = { getSupportedExtensions: () => ["EXT_float_blend"] };
  const { result } = await runCase(caseOf([READ], { extensions: ["EXT_float_blend"] }), listed);
  assert.equal(result.stop.refused, true);
});
