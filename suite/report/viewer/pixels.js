// What a picture's numbers mean. A pixel is named by its index, counted from the bottom left.
"use strict";
/* exported judgeChannel, judgePixel, channelExcess, wrongPixelsOf, shownColour */

/**
 * How far the actual value lies outside its range: negative below it, 0 within, NaN for NaN.
 * @param {Picture} picture
 * @param {number} offset Into the flat arrays.
 */
function channelExcess({ actual, low, high }, offset) {
  if (!actual) return 0;
  const value = actual[offset] ?? NaN;
  return value - Math.min(Math.max(value, low[offset]), high[offset]);
}

/**
 * @param {Picture} picture
 * @param {number} offset Into the flat arrays.
 * @returns {Judgement}
 */
function judgeChannel(picture, offset) {
  if (channelExcess(picture, offset) !== 0) return "wrong";
  // Floats have a scale of 1 and can leave it, so even a range of 0..1 judges them.
  const scale = picture.scale[offset % 4];
  const anyValue = scale > 1 && picture.high[offset] - picture.low[offset] >= scale;
  return anyValue ? "unjudged" : "right";
}

/**
 * @param {Picture} picture
 * @param {number} pixel
 * @param {number[]} channels The ones to consider.
 * @returns {Judgement}
 */
function judgePixel(picture, pixel, channels) {
  const judgements = channels.map((channel) => judgeChannel(picture, pixel * 4 + channel));
  if (judgements.includes("wrong")) return "wrong";
  return judgements.includes("unjudged") ? "unjudged" : "right";
}

/** @param {Picture} picture */
function wrongPixelsOf(picture) {
  const pixels = Array.from({ length: picture.width * picture.height }, (_, pixel) => pixel);
  return pixels.filter((pixel) => judgePixel(picture, pixel, [0, 1, 2, 3]) === "wrong");
}

/**
 * The bytes to put on the screen for one pixel. The arithmetic is done here because a canvas cannot
 * hold premultiplied colour above its alpha, which is just what many faults produce.
 * @param {Picture} picture
 * @param {(number | null)[]} values The picture's ideal or actual values.
 * @param {number} pixel
 * @param {string} view "rgba" lays the pixel over the backdrop; "rgb" and "alpha" show those alone.
 * @param {number[]} backdrop RGB bytes.
 */
function shownColour(picture, values, pixel, view, backdrop) {
  const [red, green, blue, alpha] = picture.scale.map((one, channel) =>
    Math.min(Math.max((values[pixel * 4 + channel] ?? 0) / one, 0), 1),
  );
  return [red, green, blue].map((colour, channel) => {
    if (view === "alpha") return alpha * 255;
    if (view === "rgb") return colour * 255;
    const source = picture.premultiplied ? colour : colour * alpha;
    return Math.min(Math.round(source * 255 + (1 - alpha) * backdrop[channel]), 255);
  });
}
