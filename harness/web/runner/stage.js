// The part of the page that is captured: calibration marks, and a slot for each canvas.
/* global HELPERS, makeCanvas, releaseContext */
/* exported Stage, fitViewportToDevice, paintWitness */

/**
 * @param {HTMLElement} parent
 * @param {Pair} position
 * @param {string} [style]
 * @returns {HTMLElement}
 */
function placeBox(parent, [x, y], style = "") {
  const box = document.createElement("div");
  box.style.cssText = `position: absolute; left: ${x}px; top: ${y}px; ${style}`;
  parent.append(box);
  return box;
}

/** @type {Gl | null} */
let lastWitness = null;

/**
 * It draws with WebGL, because a 2D canvas could overtake the frames that still wait for the GPU.
 * @param {OffscreenCanvas} witness
 */
function paintWitness(witness) {
  if (lastWitness) releaseContext(lastWitness);
  lastWitness = /** @type {Gl | null} */ (witness.getContext("webgl", { antialias: false }));
  lastWitness?.clearColor(0, 0, 0, 1);
  lastWitness?.clear(lastWitness.COLOR_BUFFER_BIT);
}

/**
 * Gives each CSS pixel of the body one device pixel.
 * @returns {Promise<Pair>} The window's size in those.
 */
async function fitViewportToDevice() {
  // A phone's browser would otherwise zoom the page as it likes. Shrinking the page this way does not work,
  // because Chromium on Android snaps each box to device pixels first.
  const content = "width=device-width, initial-scale=1, minimum-scale=1, maximum-scale=1";
  document.head.append(Object.assign(document.createElement("meta"), { name: "viewport", content }));
  await HELPERS.endFrame();
  const magnification = devicePixelRatio * (visualViewport?.scale ?? 1);
  if (Math.abs(magnification - 1) < 0.001) return [innerWidth, innerHeight];
  document.body.style.setProperty("zoom", String(1 / magnification));
  return [Math.floor(innerWidth * magnification), Math.floor(innerHeight * magnification)];
}

class Stage {
  /** @param {{at: Pair, color: string}[]} marks Single pixels. The last is the frame counter. */
  constructor(marks) {
    document.documentElement.style.cssText = "background: white; overflow: hidden; color-scheme: only light";
    const pixels = marks.map(({ at, color }) => {
      return placeBox(document.body, at, `width: 1px; height: 1px; background: ${color}`);
    });
    this.counter = pixels.at(-1);
    this.slots = placeBox(document.body, [0, 0]);
  }

  /** @param {Pair} position */
  addSlot(position) {
    return placeBox(this.slots, position);
  }

  clear() {
    this.slots.replaceChildren();
  }

  /**
   * Shows one opaque green pixel of WebGL, because on some set-ups a capture shows the page but no WebGL
   * content.
   * @param {Pair} position
   * @returns {WebGLRenderingContext | null}
   */
  showWebGl(position) {
    const canvas = makeCanvas({ scope: globalThis }, [1, 1]);
    canvas.style.display = "block";
    this.addSlot(position).append(canvas);
    const gl = canvas.getContext("webgl");
    gl?.clearColor(0, 1, 0, 1);
    gl?.clear(gl.COLOR_BUFFER_BIT);
    return gl;
  }

  /** Under CSS zoom, Firefox makes a box as wide as its canvas would be without the zoom. */
  fitSlotsToCanvases() {
    for (const slot of /** @type {NodeListOf<HTMLElement>} */ (this.slots.childNodes)) {
      const inFlow = [...slot.querySelectorAll("canvas")].find(({ style }) => style.position !== "absolute");
      if (inFlow) slot.style.width = `${inFlow.offsetWidth}px`;
    }
  }

  /**
   * Ends the frame. A capture in which the counter has this colour holds everything drawn so far.
   * @param {string} color
   */
  async showFrameColor(color) {
    await HELPERS.endFrame();
    if (document.body.style.getPropertyValue("zoom")) this.fitSlotsToCanvases();
    if (this.counter) this.counter.style.background = color;
    await HELPERS.endFrame();
  }
}
