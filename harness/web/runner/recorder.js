// Turns a case into plain JavaScript, by running it against stand-ins that write down what is done to them.
// No real call is made, so a case that crashes the browser can be recorded too.
/* global CaseRun, HELPERS, TABLES, makePostedSources, placeCanvas */
/* exported recordCase */

/** @type {Record<string, string>} For the calls whose own name would not do for their result. */
const RESULT_NAMES = {
  blobOf: "blob",
  loadVideo: "video",
  postAndReturn: "returned",
  firstOfStream: "frame",
  captureStream: "stream",
  transferControlToOffscreen: "offscreen",
};

/**
 * A stand-in is a Proxy for an expression, such as `gl`. Reading a property gives the stand-in for the longer
 * expression, and calling or assigning adds a statement to the recording.
 */
class Recorder {
  constructor() {
    /** @type {Statement[][]} The page's part before a worker starts, the set-up, and then one list for each
     *   step. */
    this.parts = [[]];
    /** @type {Map<unknown, string>} The expression for each stand-in and each typed array. */
    this.names = new Map();
    /** @type {Map<string, number>} */
    this.counts = new Map();
  }

  /**
   * @param {string} code
   * @param {string} [hint] What to call the result, if there is one.
   */
  emit(code, hint = "") {
    // Variables are named after the call: createTexture gives texture, then texture2. Uniform locations
    // always have a number, starting with uniform1.
    const noun = (RESULT_NAMES[hint] ?? hint)
      .replace(/^(create|get)|(Element|Location)$/g, "")
      .replace(/^./, (c) => c.toLowerCase());
    const count = (this.counts.get(noun) ?? 0) + 1;
    this.counts.set(noun, count);
    const numbered = noun !== "" && (count > 1 || noun === "uniform");
    /** @type {Statement} */
    const statement = { variable: numbered ? `${noun}${count}` : noun, code, callee: "", given: [] };
    this.parts[this.parts.length - 1].push(statement);
    return statement;
  }

  /**
   * @param {any} value
   * @returns {string}
   */
  print(value) {
    const known = this.names.get(value);
    if (known !== undefined) return known;
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(", ")}]`;
    if (!ArrayBuffer.isView(value)) return JSON.stringify(value).replaceAll("<", "\\u003c");
    const elements = Array.from(/** @type {Uint8Array} */ (value));
    const uniform = elements.length > 0 && elements.every((element) => element === elements[0]);
    const content = uniform ? `(${elements.length}).fill(${elements[0]})` : `([${elements.join(", ")}])`;
    const { variable } = this.emit(`new ${value.constructor.name}${content}`, "array");
    this.names.set(value, variable);
    return variable;
  }

  /**
   * Like print(), but a constant that the context lacks gets its name in a comment.
   * @param {any} value
   */
  printArgument(value) {
    const SMALLEST_EXTENSION_CONSTANT = 0x8000;
    const names = Object.keys(TABLES.constants);
    const name = names.find((known) => TABLES.constants[known] === value);
    if (!name || value < SMALLEST_EXTENSION_CONSTANT) return this.print(value);
    return `0x${value.toString(16)} /* ${name} */`;
  }

  /**
   * @param {string} callee
   * @param {any[]} given
   * @returns {any}
   */
  call(callee, given) {
    const callback = given.find((value) => typeof value === "function" && !this.names.has(value));
    const printed = given.map((value) => (value === callback ? "done" : this.printArgument(value)));
    const code = `${callee}(${printed.join(", ")})`;
    let hint = callee.split(/[ .]/).at(-1);
    if (hint === "createElement") hint = given[0];
    if (hint === "getContext" || hint === "createContext") {
      hint = given[0] === "2d" || given[0] === "bitmaprenderer" ? "context" : "gl";
    }
    const statement = this.emit(callback ? `new Promise((done) => ${code})` : code, hint);
    Object.assign(statement, { callee, given: printed });
    const settled = this.standIn(statement.variable);
    callback?.(settled);
    return this.standIn(statement.variable, (/** @type {(value: unknown) => void} */ resolve) => {
      if (!statement.code.startsWith("await")) statement.code = `await ${statement.code}`;
      resolve(settled);
    });
  }

  /**
   * @param {string} expression Empty for the global object.
   * @param {Function} [then] What awaiting it does.
   * @returns {any}
   */
  standIn(expression, then) {
    const member = (/** @type {string | symbol} */ key) =>
      [expression, String(key)].filter(Boolean).join(".");
    const proxy = new Proxy(function () {}, {
      get: (_, key) => (key === "then" ? then : this.standIn(member(key))),
      set: (_, key, value) => {
        this.emit(`${member(key)} = ${this.print(value)}`);
        return true;
      },
      apply: (_, __, given) => this.call(expression, given),
      construct: (_, given) => this.call(`new ${expression}`, given),
    });
    this.names.set(proxy, expression);
    return proxy;
  }

  /**
   * @param {Reading} reading
   * @param {boolean} mayWait If not, the waiting is left to whoever uses the result, because later steps
   *   belong to the same frame.
   * @returns {Promise<string>} An expression for the values as a flat array, bottom row first.
   */
  async observed(reading, mayWait) {
    const value = this.print(this.names.has(reading.value) ? reading.value : await reading.value);
    if (reading.kind === "pixels") return value;
    if (reading.kind === "values") return this.emit(`asNumbers(${value})`, "values").variable;
    if (reading.kind === "imageData") return this.emit(`flipRows(${value})`, "rows").variable;
    const code =
      reading.kind === "png" ? `await decodePng(${value})` : `flipRows(await drawnPixels(${value}))`;
    return mayWait ? this.emit(code, "decoded").variable : `(${code})`;
  }

  /**
   * @param {string[]} observed Variables that are used later.
   * @returns {Statement[][]} Each part, with whole lines of code. Only results that are used get a variable.
   */
  finish(observed) {
    const everything = [...observed, ...this.parts.flat().map(({ code }) => code)].join("\n");
    // A use is the name by itself: not a property, a function or part of a longer name, and not in quotes.
    const isUsed = (/** @type {string} */ name) =>
      new RegExp(`(?<![.\\w"])${name}\\b(?!["(])`).test(everything);
    const asLine = (/** @type {Statement} */ statement) => {
      const { variable, code } = statement;
      return {
        ...statement,
        code: variable && isUsed(variable) ? `const ${variable} = ${code};\n` : `${code};\n`,
      };
    };
    return this.parts.map((part) => part.map(asLine));
  }
}

/**
 * @param {string[]} code
 * @returns {Function[]}
 */
function helpersCalledBy(code) {
  return Object.values(HELPERS).filter(({ name }) => code.some((part) => part.includes(`${name}(`)));
}

/**
 * Records the page's part of a case that runs in a worker, and gives `run` what the worker receives.
 * @param {Recorder} recorder
 * @param {CaseRun} run
 * @returns {Promise<{placed: Placed, given: string}>} `given` is the code of the object that is posted.
 */
async function recordPosting(recorder, run) {
  const { environment, test } = run;
  const page = { environment: { ...environment, inWorker: false }, test, contexts: [], objects: [] };
  const sources = await makePostedSources(page, test);
  const { transferred } = await placeCanvas(page, test, recorder.standIn("stage"));
  /** @type {string[]} */
  const members = [];
  const post = (/** @type {string} */ name, /** @type {unknown} */ object) => {
    members.push(`${name}: ${recorder.print(object)}`);
    return recorder.standIn(`given.${name}`);
  };
  for (const [step, { object, size }] of sources)
    run.prepared.set(step, { object: post(`source${step + 1}`, object), size });
  return {
    placed: { transferred: transferred && post("canvas", transferred) },
    given: `{${members.join(", ")}}`,
  };
}

/**
 * @param {Case} test
 * @param {boolean} hasDom
 * @returns {Promise<Recording>}
 */
async function recordCase(test, hasDom) {
  const recorder = new Recorder();
  const createContext = hasDom ? null : recorder.standIn("createContext");
  const combine = (/** @type {any[]} */ flags) =>
    recorder.standIn(flags.map((flag) => recorder.print(flag)).join(" | "));
  const scope = recorder.standIn("");
  const run = new CaseRun(
    { scope, helpers: scope, createContext, combine, live: false, inWorker: test.worker },
    test,
  );
  const posted = test.worker ? await recordPosting(recorder, run) : null;
  recorder.parts.push([]);
  await run.prepare();
  run.start(posted?.placed ?? (await placeCanvas(run, test, recorder.standIn("stage"))));
  /** @type {string[]} */
  const observed = [];
  while (!run.finished) {
    recorder.parts.push([]);
    if (await run.runStep()) {
      recorder.emit("await endFrame()");
      if (test.canvas === "transferred" && !test.worker) recorder.emit("await placeholdersUpdated()");
    }
    const reading = run.readings.get(run.step - 1);
    observed.push(reading ? await recorder.observed(reading, run.finished) : "");
  }
  const context = recorder.print(run.gl);
  const [page, setup, ...steps] = recorder.finish([...observed, context, posted?.given ?? ""]);
  const ownCode = [...[setup, ...steps].flat().map(({ code }) => code), ...observed];
  const ownHelpers = helpersCalledBy(ownCode)
    .map(({ name }) => name)
    .join(", ");
  const onPage = page.map(({ code }) => code).join("");
  const launch = posted
    ? `${onPage}return report(...(await runInWorker(inWorker, [${ownHelpers}], ${posted.given})));\n`
    : "";
  return {
    helpers: helpersCalledBy([launch, ...ownCode])
      .map((helper) => `${helper}\n\n`)
      .join(""),
    launch,
    setup,
    steps: steps.map((statements, i) => ({ statements, observed: observed[i] })),
    context,
  };
}
