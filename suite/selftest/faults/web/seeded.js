// The browser's counterpart of faults/seeded.h, with the same notation. FAULTS.seeded(text) plants a fault,
// and FAULTS.seeded() writes each call to the console.
/* global CONTEXTS, FAULTS, IN_WORKER, fill, withFlag, wrap, wrapFunction */

const SEEDED_CALLS = {
  draw: ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"],
  clear: ["clear", "clearBufferfv"],
  upload: ["texImage2D", "texSubImage2D", "texImage3D", "texSubImage3D"],
  copy: ["copyTexSubImage2D", "copyTexSubImage3D"],
  blit: ["blitFramebuffer"],
  read: ["readPixels"],
};

const USUAL_ATTRIBUTES = {
  alpha: true,
  premultipliedAlpha: true,
  antialias: false,
  preserveDrawingBuffer: false,
  stencil: false,
  desynchronized: false,
};

// By name, a function that gives the fact, and its usual value.
function seededFacts(gl, { name, given, previous }) {
  const query = (parameter) => () => gl.getParameter(gl[parameter]);
  const whileBlending = (parameter) => () =>
    gl.isEnabled(gl.BLEND) ? gl.getParameter(gl[parameter]) : "unused";
  const facts = {
    previous: [() => previous, "none"],
    function: [() => name, name],
    version: [() => (gl.blitFramebuffer ? 2 : 1), 2],
    offscreen: [() => gl.canvas instanceof OffscreenCanvas, false],
    framebuffer_bound: [() => gl.getParameter(gl.FRAMEBUFFER_BINDING) !== null, false],
    "COLOR_WRITEMASK.r": [() => gl.getParameter(gl.COLOR_WRITEMASK)[0], true],
    "COLOR_WRITEMASK.a": [() => gl.getParameter(gl.COLOR_WRITEMASK)[3], true],
  };
  for (const [attribute, usual] of Object.entries(USUAL_ATTRIBUTES))
    facts[attribute] = [() => gl.getContextAttributes()[attribute], usual];
  for (const parameter of [
    "BLEND",
    "SCISSOR_TEST",
    "DITHER",
    "DEPTH_TEST",
    "STENCIL_TEST",
    "UNPACK_PREMULTIPLY_ALPHA_WEBGL",
    "UNPACK_FLIP_Y_WEBGL",
  ])
    facts[parameter] = [query(parameter), false];
  for (const parameter of ["BLEND_SRC_RGB", "BLEND_DST_ALPHA", "BLEND_EQUATION_RGB"])
    facts[parameter] = [whileBlending(parameter), "unused"];
  if (!name.startsWith("tex")) return facts;
  const source = given.at(-1);
  return {
    ...facts,
    source: [() => (ArrayBuffer.isView(source) ? "array" : (source?.constructor.name ?? "none")), "array"],
    format: [() => given.at(-3), gl.RGBA],
    type: [() => given.at(-2), gl.UNSIGNED_BYTE],
  };
}

function withoutCapability(capability) {
  return (gl, perform) => {
    const wasOn = gl.isEnabled(gl[capability]);
    gl.disable(gl[capability]);
    perform();
    if (wasOn) gl.enable(gl[capability]);
  };
}

function underMask(gl, mask, work) {
  const asked = gl.getParameter(gl.COLOR_WRITEMASK);
  gl.colorMask(...mask);
  work();
  gl.colorMask(...asked);
}

// Leaves the context's state as it was.
function overwriteAlpha(gl, framebuffer, alpha) {
  const [bound, color] = [gl.FRAMEBUFFER_BINDING, gl.COLOR_CLEAR_VALUE].map((name) => gl.getParameter(name));
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  underMask(gl, [false, false, false, true], () => fill(gl, [0, 0, 0, alpha]));
  gl.clearColor(...color);
  gl.bindFramebuffer(gl.FRAMEBUFFER, bound);
}

// Each has the kinds of call that it suits, perhaps a fact that it needs, and the wrong way to perform it.
const SEEDED_EFFECTS = {
  lost: { kinds: "draw clear copy blit read", perform() {} },
  twice: { kinds: "draw", needs: "BLEND=true", perform: (_, perform) => [perform(), perform()] },
  ignores_blending: { kinds: "draw", needs: "BLEND=true", perform: withoutCapability("BLEND") },
  ignores_scissor: {
    kinds: "draw clear blit",
    needs: "SCISSOR_TEST=true",
    perform: withoutCapability("SCISSOR_TEST"),
  },
  ignores_mask: {
    kinds: "draw clear",
    needs: "COLOR_WRITEMASK.a=false",
    perform: (gl, perform) => underMask(gl, [true, true, true, true], perform),
  },
  leaves_alpha_one: {
    kinds: "draw clear blit",
    perform(gl, perform) {
      perform();
      overwriteAlpha(gl, gl.getParameter(gl.FRAMEBUFFER_BINDING), 1);
    },
  },
  flag_inverted: {
    kinds: "upload",
    perform: (gl, perform) => withFlag(gl, !gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL), perform),
  },
  read_as_opaque: {
    kinds: "read",
    perform(_, perform, given) {
      perform();
      if (given[6] instanceof Uint8Array)
        given[6].forEach((byte, i, data) => (data[i] = i % 4 === 3 ? 255 : byte));
    },
  },
  canvas_made_opaque: {
    kinds: "export frame",
    perform(gl, perform) {
      overwriteAlpha(gl, null, 1);
      return perform();
    },
  },
  canvas_loses_alpha_afterwards: {
    kinds: "export read",
    perform(gl, perform) {
      const result = perform();
      overwriteAlpha(gl, null, 0);
      return result;
    },
  },
};

function logSeededCall(kind, facts) {
  const words = Object.entries(facts).map(
    ([name, [value, usual]]) => `${value() === usual ? "~" : ""}${name}=${value()}`,
  );
  const effects = Object.entries(SEEDED_EFFECTS).filter(
    ([, { kinds, needs }]) => kinds.includes(kind) && (!needs || words.includes(needs)),
  );
  const suitable = effects.map(([name, { needs = "" }]) => `${name}:${needs}`);
  console.log(`<call>${kind}\t${words.join(" ")}\t${suitable.join(" ")}</call>`);
}

FAULTS.seeded = (text) => {
  const [faultyKind, effect, ...conditions] = text?.split(" ") ?? [];
  const contextOf = new WeakMap();
  const previousOf = new WeakMap();
  const drawnTo = new Set();
  let isInEffect = false;

  function handle(gl, kind, name, given, perform) {
    if (!gl || isInEffect || gl.isContextLost()) return perform();
    const facts = seededFacts(gl, { name, given, previous: previousOf.get(gl) ?? "none" });
    previousOf.set(gl, name);
    if (["draw", "clear", "blit"].includes(kind) && gl.canvas.isConnected) drawnTo.add(gl);
    if (!text) logSeededCall(kind, facts);
    const holds = (condition) => condition.endsWith(`=${facts[condition.split("=")[0]]?.[0]()}`);
    if (kind !== faultyKind || !conditions.every(holds)) return perform();
    isInEffect = true;
    const result = SEEDED_EFFECTS[effect].perform(gl, perform, given);
    isInEffect = false;
    return result;
  }

  for (const [kind, names] of Object.entries(SEEDED_CALLS)) {
    for (const name of names)
      wrap(CONTEXTS, name, (gl, real, given) => handle(gl, kind, name, given, () => real(...given)));
  }
  const canvases = IN_WORKER ? [OffscreenCanvas] : [OffscreenCanvas, HTMLCanvasElement];
  wrap(canvases, "getContext", (canvas, real, given) => {
    const context = real(...given);
    if (given[0].startsWith("webgl")) contextOf.set(canvas, context);
    return context;
  });
  const exporting = (canvas, name, real, given) =>
    handle(contextOf.get(canvas), "export", name, given, () => real(...given));
  for (const name of ["toDataURL", "toBlob", "convertToBlob", "transferToImageBitmap"])
    wrap(canvases, name, (canvas, real, given) => exporting(canvas, name, real, given));
  const painters = IN_WORKER
    ? [OffscreenCanvasRenderingContext2D]
    : [OffscreenCanvasRenderingContext2D, CanvasRenderingContext2D];
  wrap(painters, "drawImage", (_, real, given) => exporting(given[0], "drawImage", real, given));
  wrapFunction("createImageBitmap", (real, given) => exporting(given[0], "createImageBitmap", real, given));
  // The runner asks for an animation frame when a frame is complete.
  wrapFunction("requestAnimationFrame", (real, given) => {
    for (const gl of drawnTo) handle(gl, "frame", "frame", [], () => {});
    drawnTo.clear();
    return real(...given);
  });
};
