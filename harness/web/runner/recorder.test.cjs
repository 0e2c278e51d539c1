const assert = require("node:assert/strict");
const { test } = require("node:test");
const { caseOf, fakeGl, recordCase, runCase } = require("./test_support.cjs");

const textOf = (statements) => statements.map(({ code }) => code).join("");
const codeOf = ({ setup, steps }) => textOf([...setup, ...steps.flatMap(({ statements }) => statements)]);

test("running a recording makes the same calls as running the case", async () => {
  const drawn = caseOf([
    { upload: { texture: "t", from: "array", size: [1, 1], data: [1, 2, 3, 4] } },
    { framebuffer: { name: "f", format: "RGBA4", size: [2, 1], attachment: "texture" } },
    { draw: { texture: "t" } },
    { check: { via: "readPixels" } },
  ]);
  const { gl, calls } = fakeGl();
  new Function("createContext", codeOf(await recordCase(drawn, false)))(() => gl);
  assert.ok(calls.includes("drawArrays(TRIANGLE_STRIP, 0, 4)"));
  assert.deepEqual(calls, (await runCase(drawn)).calls);
});

test("a recording has only the variables and helpers that it uses", async () => {
  const recording = await recordCase(caseOf([{ enable: "BLEND" }, { check: { via: "toDataURL" } }]), true);
  assert.equal(textOf(recording.steps[0].statements), "gl.enable(gl.BLEND);\n");
  assert.match(
    textOf(recording.steps[1].statements),
    new RegExp(`const ${recording.steps[1].observed} = await decodePng`),
  );
  assert.deepEqual(recording.helpers.match(/(?<=function )\w+/g), ["decodePng"]);
});

test("a constant that only an extension has keeps its name", async () => {
  const upload = { texture: "t", from: "array", size: [1, 1], type: "HALF_FLOAT" };
  const recording = await recordCase(caseOf([{ upload }], { context: { version: 1 } }), true);
  assert.ok(codeOf(recording).includes("0x8d61 /* HALF_FLOAT_OES */"));
});

test("only a WebGL context is called gl", async () => {
  const shown = caseOf([{ check: { via: "page" } }], { canvas: "bitmaprenderer" });
  const code = codeOf(await recordCase(shown, true));
  assert.match(code, /const context = canvas.getContext\("bitmaprenderer"\)/);
  assert.match(code, /const gl = offscreenCanvas.getContext/);
});

test("text cannot end the script element of a reproducer", async () => {
  const recording = await recordCase(caseOf([], { background: ["</script>"] }), true);
  assert.match(codeOf(recording), /\\u003c\/script>/);
});

test("a recording for a worker posts the canvas and the sources that need a document", async () => {
  const bitmap = { premultiplyAlpha: "none" };
  const source = { name: "s", from: "image", size: [2, 1], url: "data:,", needsDocument: true, bitmap };
  const steps = [{ source }, { upload: { texture: "t", source: "s", size: [2, 1] } }];
  const recording = await recordCase(caseOf(steps, { canvas: "transferred", worker: true }), true);
  assert.match(recording.launch, /createImageBitmap[^]*transferControlToOffscreen[^]*runInWorker/);
  assert.match(codeOf(recording), /given\.canvas\.getContext[^]*texImage2D\(.*given\.source1\)/);
  assert.doesNotMatch(codeOf(recording), /document|new Image/);
});

test("an export in the middle of a frame is not awaited before the frame's later steps", async () => {
  const steps = [{ check: { via: "toBlob" } }, { enable: "BLEND" }];
  const recording = await recordCase(caseOf(steps), true);
  assert.doesNotMatch(codeOf(recording), /await/);
  assert.match(recording.steps[0].observed, /await decodePng/);
});

test("no variable hides a helper", async () => {
  const recording = await recordCase(caseOf([{ restoreContext: true }]), true);
  assert.match(codeOf(recording), /^await loseAndRestore\(gl\);$/m);
});
