// Tells whether the browser adds noise to what a page reads back, as protection against fingerprinting does.
/* global makeCanvas, makeContext, releaseContext */
/* exported addsNoiseToReads */

const NOISE_PROBE_SIDE = 64;
const LARGEST_FAINT_NOISE = 3;

/**
 * The probe is opaque, so that no fault of alpha can look like noise. It has upright stripes, because some
 * browsers leave a picture of one colour alone.
 */
const NOISE_STRIPES = Array.from({ length: 16 }, (_, i) => [
  60 + 11 * i,
  240 - 13 * i,
  90 + ((7 * i) % 32),
  255,
]);
const NOISE_STRIPE_WIDTH = NOISE_PROBE_SIDE / NOISE_STRIPES.length;

/**
 * A fault gives one colour one wrong result, or two if it depends on the place. Noise gives it many, or is
 * faint and uneven.
 * @param {ArrayLike<number>} rgba
 */
function looksLikeNoise(rgba) {
  const results = NOISE_STRIPES.map(() => new Set());
  let [least, most] = [0, 0];
  for (let pixel = 0; pixel < NOISE_PROBE_SIDE ** 2; pixel++) {
    const stripe = Math.floor((pixel % NOISE_PROBE_SIDE) / NOISE_STRIPE_WIDTH);
    const errors = NOISE_STRIPES[stripe].map((value, channel) => rgba[4 * pixel + channel] - value);
    results[stripe].add(errors.join());
    [least, most] = [Math.min(least, ...errors), Math.max(most, ...errors)];
  }
  const mostResults = Math.max(...results.map(({ size }) => size));
  const isFaint = Math.max(most, -least) <= LARGEST_FAINT_NOISE;
  return mostResults > 2 || (isFaint && (mostResults > 1 || (least < 0 && most > 0)));
}

/** @param {Environment} environment */
function readStripesBy2d(environment) {
  const canvas = makeCanvas(environment, [NOISE_PROBE_SIDE, NOISE_PROBE_SIDE]);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  for (const [i, [red, green, blue]] of NOISE_STRIPES.entries()) {
    context.fillStyle = `rgb(${red}, ${green}, ${blue})`;
    context.fillRect(i * NOISE_STRIPE_WIDTH, 0, NOISE_STRIPE_WIDTH, NOISE_PROBE_SIDE);
  }
  return context.getImageData(0, 0, NOISE_PROBE_SIDE, NOISE_PROBE_SIDE).data;
}

/** @param {Environment} environment */
function readStripesByWebGl(environment) {
  /** @type {Pair} */
  const size = [NOISE_PROBE_SIDE, NOISE_PROBE_SIDE];
  const gl = makeContext(environment, makeCanvas(environment, size), size, { version: 1, antialias: false });
  gl.disable(gl.DITHER);
  gl.enable(gl.SCISSOR_TEST);
  for (const [i, [red, green, blue]] of NOISE_STRIPES.entries()) {
    gl.scissor(i * NOISE_STRIPE_WIDTH, 0, NOISE_STRIPE_WIDTH, NOISE_PROBE_SIDE);
    gl.clearColor(red / 255, green / 255, blue / 255, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }
  const rgba = new Uint8Array(4 * NOISE_PROBE_SIDE ** 2);
  gl.readPixels(0, 0, ...size, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
  releaseContext(gl);
  return rgba;
}

/**
 * A read that goes wrong only once, or throws, is a fault for the cases to find.
 * @param {Environment} environment
 */
function addsNoiseToReads(environment) {
  const isNoisy = (/** @type {(environment: Environment) => ArrayLike<number>} */ read) => {
    try {
      return looksLikeNoise(read(environment)) && looksLikeNoise(read(environment));
    } catch {
      return false;
    }
  };
  return !environment.createContext && [readStripesBy2d, readStripesByWebGl].some(isNoisy);
}
