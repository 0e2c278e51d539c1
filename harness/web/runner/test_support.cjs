// Loads the runner as Node's host does, and gives it a context that only writes down its calls.
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const vm = require("node:vm");

const build = process.env.ALPHACTS_BUILD ?? path.join(__dirname, "../../../build");
const script = execFileSync(path.join(build, "alphacts_print"), ["runner"], { encoding: "utf8" });
const exported = `Batch, CHECKS, HELPERS, STEPS, Service, SharedContexts, constant, recordCase,
  textureArguments, typedArray`;
const runner = vm.runInThisContext(`(() => {${script}\nreturn {${exported}};})()`);

/**
 * A fake context that logs its calls. Each constant evaluates to its own name, and each call returns its name
 * and position in the log, such as "createTexture#1". `overrides` replace methods.
 */
function fakeGl(overrides = {}) {
  const calls = [];
  const methods = {
    getError: () => "NO_ERROR",
    checkFramebufferStatus: () => "FRAMEBUFFER_COMPLETE",
    getInternalformatParameter: () => [4],
    getExtension: () => null,
    getSupportedExtensions: () => [],
    isContextLost: () => false,
    ...overrides,
  };
  const show = (value) =>
    ArrayBuffer.isView(value) ? `${value.constructor.name}(${value.length})` : String(value);
  const gl = new Proxy(
    {},
    {
      get(_, name) {
        if (name in methods) return methods[name];
        if (/^[A-Z]/.test(name)) return name;
        return (...given) => `${name}#${calls.push(`${name}(${given.map(show).join(", ")})`)}`;
      },
    },
  );
  return { gl, calls };
}

const DEFAULTS = {
  version: 2,
  alpha: true,
  premultipliedAlpha: true,
  antialias: true,
  preserveDrawingBuffer: false,
};

/** A case as the C++ side sends it. */
function caseOf(steps, { context = {}, ...keys } = {}) {
  return { size: [2, 1], context: { ...DEFAULTS, ...context }, steps, ...keys };
}

async function request(service, method, argument) {
  return JSON.parse(await service.handle(JSON.stringify({ method, argument })));
}

/** Runs one case without a DOM. */
async function runCase(test, overrides) {
  const { gl, calls } = fakeGl(overrides);
  const { value, error } = await request(new runner.Service(() => gl), "advance", { cases: [{ test }] });
  return { calls, result: value?.results[0], error };
}

module.exports = { ...runner, caseOf, fakeGl, request, runCase };
