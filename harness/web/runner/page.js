// A case's canvas element and its place on the page. This runs on the page, even for a case in a worker.
/* global SOURCE_KINDS, Unsupported, makeCanvas, needDom */
/* exported boxOf, placeCanvas */

/** @type {Record<string, string>} */
const TRANSFORMS = {
  flipX: "scaleX(-1)",
  flipY: "scaleY(-1)",
  rotate90: "rotate(90deg)",
  rotate180: "rotate(180deg)",
  rotate270: "rotate(270deg)",
};

/**
 * @param {Case} test
 * @param {Pair} size The canvas's.
 * @returns {Pair} Its size on the page.
 */
function boxOf({ style: { scale = 1 } = {} }, [width, height]) {
  return [width * scale, height * scale];
}

/**
 * @param {number[]} alphas
 * @returns {string} A gradient of hard stops, which unlike a picture needs no loading.
 */
function stripes(alphas) {
  const edge = (/** @type {number} */ i) => `${(100 * i) / alphas.length}%`;
  const stops = alphas.map((alpha, i) => `rgba(0, 0, 0, ${alpha}) ${edge(i)} ${edge(i + 1)}`);
  return `linear-gradient(to right, ${stops.join(", ")})`;
}

/**
 * @param {Case} test
 * @returns {string}
 */
function canvasCss(test) {
  const { background = ["white"], opacity, blendMode, style = {} } = test;
  const { scale, smooth, transform, filter, inset, borderRadius, mask } = style;
  const [width, height] = boxOf(test, test.size);
  const declarations = [
    `display: block; position: relative; background: ${background.at(-1)}`,
    opacity !== undefined && `opacity: ${opacity}`,
    blendMode && `mix-blend-mode: ${blendMode}`,
    scale && `width: ${width}px; height: ${height}px; image-rendering: ${smooth ? "auto" : "pixelated"}`,
    transform && `transform: ${TRANSFORMS[transform]}`,
    filter && `filter: ${filter[0]}(${filter[1]})`,
    inset && `clip-path: inset(${inset.join("px ")}px)`,
    borderRadius && `border-radius: ${borderRadius}px`,
    mask && `mask-image: ${stripes(mask)}`,
  ];
  return declarations.filter(Boolean).join("; ");
}

/**
 * @param {SourceOwner} owner
 * @param {Layer} layer
 * @param {Pair} size
 * @returns {HTMLElement} It lies where the next element in the flow will be.
 */
function makeLayer(owner, layer, size) {
  if (typeof layer === "string") {
    const box = owner.environment.scope.document.createElement("div");
    box.style.cssText = `position: absolute; width: ${size[0]}px; height: ${size[1]}px; background: ${layer}`;
    return box;
  }
  const from = layer.context ? "webgl" : "canvas";
  /** @type {Source} */
  const source = { object: null, size };
  SOURCE_KINDS[from](owner, { ...layer, from, size }, source);
  source.object.style.position = "absolute";
  return source.object;
}

/**
 * Puts a canvas between its layers and over its backgrounds. The last background is the canvas's own.
 * @param {SourceOwner} owner
 * @param {Case} test
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLElement} parent
 */
function mount(owner, test, canvas, parent) {
  const { background = [], behind, under = [], over = [] } = test;
  for (const color of background.slice(0, -1)) {
    const layer = owner.environment.scope.document.createElement("div");
    layer.style.background = color;
    parent.append(layer);
    parent = layer;
  }
  const size = boxOf(test, test.size);
  for (const layer of behind ? [behind, ...under] : under) parent.append(makeLayer(owner, layer, size));
  for (const layer of over) {
    const element = makeLayer(owner, layer, size);
    element.style.zIndex = "1";
    parent.append(element);
  }
  canvas.style.cssText = canvasCss(test);
  parent.append(canvas);
}

/**
 * @param {SourceOwner} owner
 * @param {Case} test
 * @param {HTMLElement | null} slot Where the canvas goes, if the case ever ends a frame.
 * @returns {Placed}
 */
function placeCanvas(owner, test, slot) {
  const { environment } = owner;
  if (test.canvas) needDom(environment, "this kind of canvas");
  if (environment.createContext || test.canvas === "offscreen") return {};
  const element = makeCanvas(environment, test.size);
  if (slot && test.canvas !== "detached") mount(owner, test, element, slot);
  if (test.canvas !== "transferred" && !test.worker) return { element };
  if (!environment.scope.OffscreenCanvas) throw new Unsupported("offscreen", "there is no OffscreenCanvas");
  return { element, transferred: element.transferControlToOffscreen() };
}
