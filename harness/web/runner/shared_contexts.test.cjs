const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Batch, HELPERS, SharedContexts, caseOf, fakeGl } = require("./test_support.cjs");

/** Runs the cases one after another, and returns the calls of each context that was made. */
async function contextsFor(cases, overrides = {}) {
  const made = [];
  const createElement = () => ({
    getContext() {
      const getExtension = (name) =>
        name !== "STACKGL_destroy_context" ? { loseContext: () => calls.push("released") } : null;
      const { gl, calls } = fakeGl({ canvas: this, getExtension, ...overrides });
      made.push(calls);
      return gl;
    },
  });
  const scope = { document: { createElement } };
  const environment = { scope, helpers: HELPERS, live: true, sharedContexts: new SharedContexts() };
  await new Batch(
    environment,
    cases.map((one) => ({ test: one, slot: null })),
  ).advance();
  return made;
}

const sharing = (steps, keys) => caseOf(steps, { sharesContext: true, ...keys });
const FLUSH = [{ flush: true }];

test("the next case gets the context with its program, and without the state", async () => {
  const draw = { draw: { color: [0, 0, 0, 1] } };
  const [calls, ...others] = await contextsFor([sharing([{ enable: "BLEND" }, draw]), sharing([draw])]);
  assert.deepEqual(others, []);
  assert.deepEqual(
    calls.map((call) => call.match(/^(linkProgram|drawArrays|.*BLEND\))/)?.[0]).filter(Boolean),
    ["enable(BLEND)", "linkProgram", "drawArrays", "disable(BLEND)", "drawArrays"],
  );
});

test("other attributes, other extensions or a case that does not share get a new context", async () => {
  const others = [
    { context: { alpha: false } },
    { extensions: ["EXT_float_blend"] },
    { sharesContext: false },
  ];
  for (const keys of others)
    assert.equal((await contextsFor([sharing(FLUSH), sharing(FLUSH, keys)])).length, 2);
});

test("a context that has raised an error is not handed on", async () => {
  const errors = ["INVALID_OPERATION"];
  const made = await contextsFor([sharing(FLUSH), sharing(FLUSH)], {
    getError: () => errors.pop() ?? "NO_ERROR",
  });
  assert.deepEqual(
    made.map((calls) => calls.includes("released")),
    [true, false],
  );
});

test("the context that has been idle longest makes room", async () => {
  const made = await contextsFor([..."abcdefghi"].map((name) => sharing(FLUSH, { extensions: [name] })));
  assert.deepEqual(
    made.map((calls) => calls.includes("released")),
    [true, ...Array(8).fill(false)],
  );
});
