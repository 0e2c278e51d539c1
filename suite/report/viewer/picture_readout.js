// The numbers behind one pixel.
"use strict";
/* global element, table, formatValue, judgeChannel, channelExcess */
/* exported pixelReadout */

/**
 * @param {Picture} picture
 * @param {number} pixel
 */
function pixelReadout(picture, pixel) {
  const x = picture.x + (pixel % picture.width);
  const y = picture.y + Math.floor(pixel / picture.width);
  const headings = [`Pixel ${x}, ${y}`, "Range", "Ideal", ...(picture.actual ? ["Actual", "Verdict"] : [])];
  return table(
    headings,
    ["Red", "Green", "Blue", "Alpha"].map((name, channel) => [
      name,
      ...channelCells(picture, pixel * 4 + channel),
    ]),
  );
}

/**
 * @param {Picture} picture
 * @param {number} offset Into the flat arrays.
 * @returns {Child[]}
 */
function channelCells(picture, offset) {
  const judgement = judgeChannel(picture, offset);
  const excess = channelExcess(picture, offset);
  const actual = picture.actual?.[offset];
  // A float just outside its range must not print as the bound that it misses.
  const digits = excess !== 0 && Math.abs(excess) < Math.abs(actual ?? 0) * 1e-5 ? 9 : 6;
  const [low, ideal, high] = [picture.low, picture.ideal, picture.high].map((values) =>
    formatValue(values[offset], digits),
  );
  const range = low === high ? low : `${low} to ${high}`;
  const expected = judgement === "unjudged" ? ["any", "–"] : [range, ideal];
  if (actual === undefined) return expected;
  return [...expected, formatValue(actual, digits), channelVerdict(judgement, excess)];
}

/**
 * @param {Judgement} judgement
 * @param {number} excess
 */
function channelVerdict(judgement, excess) {
  if (judgement === "right") return "✓ legal";
  if (judgement === "unjudged") return "not judged";
  const miss = `${formatValue(Math.abs(excess), 3)} too ${excess > 0 ? "high" : "low"}`;
  return element("b", { class: "toned bad" }, `✕ ${Number.isNaN(excess) ? "not a number" : miss}`);
}
