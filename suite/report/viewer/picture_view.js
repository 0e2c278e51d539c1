// A picture's panels, with one cursor across them that follows the pointer and the keyboard.
"use strict";
/* global element, muted, viewSettings, followViewSettings, magnification, paintValues, paintDifference */
/* global wrongPixelsOf, pixelReadout */
/* exported pictureView */

/** @typedef {{title: string, paint: (canvas: HTMLCanvasElement) => void}} Panel */

/**
 * @param {Picture} picture
 * @param {string} [title] For the panel of ideal values.
 */
function pictureView(picture, title = "Expected") {
  const wrong = wrongPixelsOf(picture);
  const readout = element("div", { class: "readout", "aria-live": "polite" });
  const panels = element("div", {
    class: "panels",
    tabindex: "0",
    role: "application",
    "aria-label": `Pixels. ${keyHelp(picture)}`,
  });
  panels.style.setProperty("--columns", String(picture.width));
  panels.style.setProperty("--rows", String(picture.height));
  panels.style.setProperty("--width", `${picture.width * magnification(picture).across}px`);

  let cursor = -1;
  /** @param {number} pixel */
  const moveTo = (pixel) => {
    if (pixel === cursor) return;
    cursor = pixel;
    panels.style.setProperty("--column", String(pixel % picture.width));
    panels.style.setProperty("--row", String(Math.floor(pixel / picture.width)));
    readout.replaceChildren(pixelReadout(picture, pixel));
  };
  moveTo(wrong[0] ?? 0);

  panels.append(...panelsOf(picture, title).map((panel) => panelFigure(picture, panel, moveTo)));
  panels.addEventListener("keydown", (event) => {
    const pixel = pixelAfterKey(picture, cursor, wrong, event);
    if (pixel === undefined) return;
    event.preventDefault();
    moveTo(pixel);
  });
  return element("div", { class: "picture" }, panels, readout, muted(pictureLegend(picture)));
}

/**
 * @param {Picture} picture
 * @param {string} title
 * @returns {Panel[]}
 */
function panelsOf(picture, title) {
  const { ideal, actual } = picture;
  /** @type {Panel} */
  const expected = { title, paint: (canvas) => paintValues(canvas, picture, ideal, viewSettings) };
  if (!actual) return [expected];
  return [
    expected,
    { title: "Actual", paint: (canvas) => paintValues(canvas, picture, actual, viewSettings) },
    { title: "Difference", paint: (canvas) => paintDifference(canvas, picture, viewSettings) },
  ];
}

/**
 * @param {Picture} picture
 * @param {Panel} panel
 * @param {(pixel: number) => void} moveTo
 */
function panelFigure(picture, { title, paint }, moveTo) {
  const canvas = element("canvas", { role: "img", "aria-label": title });
  followViewSettings(canvas, () => paint(canvas));
  /** @param {PointerEvent} event */
  const point = (event) => {
    const box = canvas.getBoundingClientRect();
    const column = Math.floor(((event.clientX - box.left) / box.width) * picture.width);
    const rowFromTop = Math.floor(((event.clientY - box.top) / box.height) * picture.height);
    moveTo(nearestPixel(picture, column, picture.height - 1 - rowFromTop));
  };
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerdown", point);
  return element(
    "figure",
    {},
    element("figcaption", {}, title),
    element("div", { class: "frame" }, canvas, element("div", { class: "cursor" })),
  );
}

/**
 * @param {Picture} picture
 * @param {number} column
 * @param {number} row From the bottom.
 */
function nearestPixel({ width, height }, column, row) {
  return Math.min(Math.max(row, 0), height - 1) * width + Math.min(Math.max(column, 0), width - 1);
}

/**
 * @param {Picture} picture
 * @param {number} cursor
 * @param {number[]} wrong The wrong pixels, in order.
 * @param {KeyboardEvent} event
 * @returns {number | undefined} Undefined for a key that belongs to the browser.
 */
function pixelAfterKey(picture, cursor, wrong, event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const column = cursor % picture.width;
  const row = Math.floor(cursor / picture.width);
  const stride = event.shiftKey ? 8 : 1;
  switch (event.key) {
    case "ArrowLeft":
      return nearestPixel(picture, column - stride, row);
    case "ArrowRight":
      return nearestPixel(picture, column + stride, row);
    case "ArrowDown":
      return nearestPixel(picture, column, row - stride);
    case "ArrowUp":
      return nearestPixel(picture, column, row + stride);
    case "n":
    case "N":
      return wrong.find((pixel) => pixel > cursor) ?? wrong.at(0);
    default:
      return undefined;
  }
}

/** @param {Picture} picture */
function keyHelp(picture) {
  const arrows = "Point at a pixel, or use the arrow keys (with Shift, by 8)";
  return picture.actual ? `${arrows}; N finds the next wrong one.` : `${arrows}.`;
}

/** @param {Picture} picture */
function pictureLegend(picture) {
  const { width, height, x, y, premultiplied, actual } = picture;
  const shape =
    `${width} × ${height} pixels from ${x}, ${y} at the bottom left, ` +
    `${premultiplied ? "premultiplied" : "straight"} alpha.`;
  if (!actual) return shape;
  return (
    `${shape} In the difference, bright is wrong, dark is legal and striped is not judged. ` +
    keyHelp(picture)
  );
}
