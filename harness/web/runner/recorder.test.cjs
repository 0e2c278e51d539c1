const assert = require("node:assert/strict");
const { test } = require("node:test");
const { caseOf, fakeGl, recordCase, runCase } = require("./test_support.cjs");

const codeOf = ({ setup, steps }) => setup + steps.map(({ code }) => code).join("");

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
  assert.equal(recording.steps[0].code, "gl.enable(gl.BLEND);\n");
  assert.match(recording.steps[1].code, new RegExp(`const ${recording.steps[1].observed} = await decodePng`));
  assert.deepEqual(recording.helpers.match(/(?<=function )\w+/g), ["decodePng"]);
});

test("text cannot end the script element of a reproducer", async () => {
  const recording = await recordCase(caseOf([], { background: ["</script>"] }), true);
  assert.match(codeOf(recording), /\\u003c\/script>/);
});
