const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Batch, HELPERS, Service, caseOf, fakeGl, request } = require("./test_support.cjs");

test("only attributes that are not WebGL's defaults are passed, and the context is released", async () => {
  const seen = [];
  const getExtension = (name) =>
    name === "WEBGL_lose_context" ? { loseContext: () => seen.push("released") } : null;
  const service = new Service((...given) => {
    seen.push(given);
    return fakeGl({ getExtension }).gl;
  });
  const context = { version: 1, alpha: false, preserveDrawingBuffer: true };
  await request(service, "advance", { cases: [{ test: caseOf([], { context }) }] });
  assert.deepEqual(seen, [[2, 1, { alpha: false, preserveDrawingBuffer: true }], "released"]);
});

test("an implementation without WebGL 2 says so", async () => {
  for (const [overrides, webgl2] of [
    [{}, true],
    [{ blitFramebuffer: undefined }, false],
  ]) {
    const { value } = await request(new Service(() => fakeGl(overrides).gl), "features");
    assert.deepEqual([value.features.includes("webgl2"), value.webgl2Error], [webgl2, undefined]);
  }
});

test("an exception is not taken for a lack of WebGL 2", async () => {
  const service = new Service((_, __, { version }) => (version === 2 ? JSON.parse("{") : fakeGl().gl));
  assert.match((await request(service, "features")).value.webgl2Error, /^SyntaxError/);
});

test("an exception becomes an error reply", async () => {
  assert.match((await request(new Service(() => null), "preload", "(")).error, /^SyntaxError/);
});

test("cases on one page share a capture, and each waits for it before its next step", async () => {
  globalThis.requestAnimationFrame = setImmediate;
  const { gl, calls } = fakeGl();
  const scope = { document: { createElement: () => ({ getContext: () => gl }) } };
  const page = { check: { via: "page" } };
  const cases = [caseOf([page, { enable: "BLEND" }, page]), caseOf([{ enable: "DITHER" }, page])];
  const batch = new Batch(
    { scope, helpers: HELPERS, createContext: null, live: true },
    cases.map((one) => ({ test: one, slot: null })),
  );
  const nextCaptures = async () => (await batch.advance()).map(({ index, step }) => [index, step]);

  assert.deepEqual(await nextCaptures(), [
    [0, 0],
    [1, 1],
  ]);
  assert.deepEqual(calls, ["disable(DITHER)", "disable(DITHER)", "enable(DITHER)"]);
  assert.deepEqual(await nextCaptures(), [[0, 2]]);
  assert.deepEqual(await nextCaptures(), []);
  assert.equal(batch.results.filter(Boolean).length, 2);
});
