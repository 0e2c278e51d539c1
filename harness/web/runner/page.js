// A case's canvas element and its place on the page. This runs on the page, even for a case in a worker.
/* global Unsupported, makeCanvas, makeSource, needDom */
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
 * @returns {Promise<{element: HTMLElement}>} It lies where the next element in the flow will be.
 */
async function makeLayer(owner, layer, size) {
  if (typeof layer === "string") {
    const box = owner.environment.scope.document.createElement("div");
    box.style.cssText = `position: absolute; width: ${size[0]}px; height: ${size[1]}px; background: ${layer}`;
    return { element: box };
  }
  const { object: element } = await makeSource(owner, { from: "canvas", ...layer, size });
  element.style.position = "absolute";
  return { element };
}

/**
 * Puts a canvas between its layers and over its backgrounds. The last background is the canvas's own.
 * @param {SourceOwner} owner
 * @param {Case} test
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLElement} parent
 */
async function mount(owner, test, canvas, parent) {
  const { background = [], behind, under = [], over = [] } = test;
  for (const color of background.slice(0, -1)) {
    const layer = owner.environment.scope.document.createElement("div");
    layer.style.background = color;
    parent.append(layer);
    parent = layer;
  }
  const size = boxOf(test, test.size);
  for (const layer of behind ? [behind, ...under] : under)
    parent.append((await makeLayer(owner, layer, size)).element);
  for (const layer of over) {
    const { element } = await makeLayer(owner, layer, size);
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
 * @returns {Promise<Placed>}
 */
async function placeCanvas(owner, test, slot) {
  const { environment } = owner;
  if (test.canvas) needDom(environment, "this kind of canvas");
  if (environment.createContext || test.canvas === "offscreen") return {};
  const element = makeCanvas(environment, test.size);
  if (slot && test.canvas !== "detached") await mount(owner, test, element, slot);
  if (test.canvas !== "transferred" && !test.worker) return { element };
  if (!environment.scope.OffscreenCanvas) throw new Unsupported("offscreen", "there is no OffscreenCanvas");
  return { element, transferred: element.transferControlToOffscreen() };
}
