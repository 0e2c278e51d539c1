// Draws magnified pictures on canvases.
"use strict";
/* global judgePixel, channelExcess, shownColour */
/* exported magnification, paintValues, paintDifference */

/** @typedef {(x: number, y: number) => number[]} Shader RGB bytes for a point of the canvas. */

const PANEL_SIZE = 192;
const THINNEST_PANEL = 32;
const CHECKER_SIZE = 8;

/** @type {Record<string, number[][]>} The two colours of each backdrop's squares. */
const BACKDROPS = {
  checkerboard: [
    [255, 255, 255],
    [190, 190, 190],
  ],
  red: [
    [255, 0, 0],
    [255, 0, 0],
  ],
  black: [
    [0, 0, 0],
    [0, 0, 0],
  ],
  white: [
    [255, 255, 255],
    [255, 255, 255],
  ],
};

/** @type {Record<string, number[]>} */
const CHANNELS_IN_VIEW = { rgba: [0, 1, 2, 3], rgb: [0, 1, 2], alpha: [3] };

/**
 * The size of a magnified pixel: whole numbers, so that all are equal. It is square, except that a thin
 * strip is stretched until it can be seen and pointed at.
 * @param {Picture} picture
 */
function magnification({ width, height }) {
  const side = Math.max(4, Math.floor(PANEL_SIZE / Math.max(width, height)));
  return {
    across: Math.max(side, Math.ceil(THINNEST_PANEL / width)),
    down: Math.max(side, Math.ceil(THINNEST_PANEL / height)),
  };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 * @param {(pixel: number) => Shader} shaderOf
 */
function paintPixels(canvas, picture, shaderOf) {
  const { across, down } = magnification(picture);
  const image = new ImageData(picture.width * across, picture.height * down);
  image.data.fill(255);
  for (let pixel = 0; pixel < picture.width * picture.height; pixel++) {
    const shade = shaderOf(pixel);
    const left = (pixel % picture.width) * across;
    const top = (picture.height - 1 - Math.floor(pixel / picture.width)) * down;
    for (let y = top; y < top + down; y++) {
      for (let x = left; x < left + across; x++) image.data.set(shade(x, y), (y * image.width + x) * 4);
    }
  }
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * Diagonal stripes mean "not judged".
 * @param {Shader} shade What lies under the stripes.
 * @returns {Shader}
 */
function striped(shade) {
  // A light line beside a dark one shows on any colour.
  const lines = [
    [200, 200, 200],
    [40, 40, 40],
  ];
  return (x, y) => lines[(x + y) % 6] ?? shade(x, y);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 * @param {(number | null)[]} values The picture's ideal or actual values.
 * @param {ViewSettings} settings
 */
function paintValues(canvas, picture, values, { view, backdrop }) {
  paintPixels(canvas, picture, (pixel) => {
    const squares = BACKDROPS[backdrop].map((under) => shownColour(picture, values, pixel, view, under));
    /** @type {Shader} */
    const shade = (x, y) => squares[(Math.floor(x / CHECKER_SIZE) + Math.floor(y / CHECKER_SIZE)) % 2];
    // Where any value is legal, the ideal one must not look like a requirement.
    const unjudged = judgePixel(picture, pixel, CHANNELS_IN_VIEW[view]) === "unjudged";
    return unjudged && values === picture.ideal ? striped(shade) : shade;
  });
}

/**
 * Legal pixels are dark and wrong ones bright, however small the error, and brighter as it grows.
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 * @param {ViewSettings} settings
 */
function paintDifference(canvas, picture, { view }) {
  const channels = CHANNELS_IN_VIEW[view];
  const dark = [32, 36, 42];
  paintPixels(canvas, picture, (pixel) => {
    const judgement = judgePixel(picture, pixel, channels);
    if (judgement === "right") return () => dark;
    if (judgement === "unjudged") return striped(() => dark);
    const error = Math.max(
      ...channels.map(
        (channel) => Math.abs(channelExcess(picture, pixel * 4 + channel)) / picture.scale[channel],
      ),
    );
    const strength = Number.isNaN(error) ? 1 : Math.sqrt(Math.min(error, 1));
    const bright = [255, 120 + 125 * strength, 60 + 110 * strength];
    return () => bright;
  });
}
