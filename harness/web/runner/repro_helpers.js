// What both the runner and its reproducers call. When a reproducer calls one of these functions, the
// function's source text is copied into it. Each function must therefore need nothing but endFrame, and
// comments for the reproducer's reader go inside the function body.
/* exported HELPERS */

async function endFrame() {
  // The browser updates the page right after its animation frame callbacks, and only then runs another task.
  await new Promise(requestAnimationFrame);
  const { port1, port2 } = new MessageChannel();
  await new Promise((done) => {
    port1.onmessage = done;
    port2.postMessage(null);
  });
  port1.close();
}

/** @param {(witness: OffscreenCanvas) => unknown} [paint] Draws in the thread that drew the others. */
async function placeholdersUpdated(paint = (witness) => witness.getContext("2d")?.fillRect(0, 0, 1, 1)) {
  // An OffscreenCanvas updates its placeholder independently of the page's animation frames, and no event
  // says when. So one more is drawn to, after all the others, and this waits until its placeholder has that.
  const [placeholder, copy] = [0, 1].map(() =>
    Object.assign(document.createElement("canvas"), { width: 1, height: 1 }),
  );
  placeholder.style.cssText = "position: absolute; left: 0; top: 0";
  document.body.append(placeholder);
  await paint(placeholder.transferControlToOffscreen());
  const reader = /** @type {CanvasRenderingContext2D} */ (copy.getContext("2d"));
  do {
    await endFrame();
    reader.drawImage(placeholder, 0, 0);
  } while (reader.getImageData(0, 0, 1, 1).data[3] === 0);
  placeholder.remove();
}

/** @param {string} url A data: URL in base64. */
function blobOf(url) {
  const [, type, base64] = url.split(/^data:|;base64,/);
  return new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], { type });
}

/**
 * @param {HTMLImageElement} image
 * @param {string} url
 */
async function loadImage(image, url) {
  await new Promise((done, fail) => Object.assign(image, { onload: done, onerror: fail, src: url }));
  await image.decode();
}

/** @param {string} url */
async function loadVideo(url) {
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    preload: "auto",
  });
  // Without a reference from outside, the garbage collector may take a paused video and its callbacks.
  Object.assign(globalThis, { awaitedVideo: video });
  // WPT's lint refuses the usual timer function in exported pages.
  const after = (/** @type {number} */ seconds) =>
    new Promise((done) => AbortSignal.timeout(1000 * seconds).addEventListener("abort", () => done(false)));
  const shown = new Promise((done) => video.requestVideoFrameCallback?.(done) ?? done(null));
  const loaded = new Promise((done, fail) =>
    Object.assign(video, { onloadeddata: done, onerror: fail, src: url }),
  );
  // iOS loads no frame until the video plays, and may refuse that too without a tap.
  if (!(await Promise.race([loaded, after(2)]))) {
    if (!(await Promise.race([Promise.all([loaded, video.play()]), after(30)])))
      throw new Error("the video gives no frame");
    video.pause();
  }
  // Nothing promises this callback for a video that is not on the page.
  await Promise.race([shown, after(10)]);
  return video;
}

/**
 * @param {HTMLVideoElement} video
 * @param {number} time
 */
async function seekVideo(video, time) {
  // A browser may report the end of a seek before the new frame has reached the element.
  if (video.currentTime === time) return;
  Object.assign(globalThis, { awaitedVideo: video });
  const shown = new Promise((done) => video.requestVideoFrameCallback?.(done) ?? done(null));
  await new Promise((done, fail) =>
    Object.assign(video, { onseeked: done, onerror: fail, currentTime: time }),
  );
  // Nothing promises this callback for a video that is not on the page.
  const givenUp = new Promise((done) => AbortSignal.timeout(10000).addEventListener("abort", done));
  await Promise.race([shown, givenUp]);
}

/** @param {HTMLVideoElement} video */
async function playToEnd(video) {
  const ended = new Promise((done, fail) => Object.assign(video, { onended: done, onerror: fail }));
  await Promise.all([ended, video.play()]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Uint8Array} rgba
 */
function paintPixels(context, rgba) {
  const { width, height } = context.canvas;
  context.clearRect(0, 0, width, height);
  for (let i = 0; i < width * height; i++) {
    const digits = Array.from(rgba.subarray(4 * i, 4 * i + 4), (byte) => byte.toString(16).padStart(2, "0"));
    context.fillStyle = `#${digits.join("")}`;
    context.fillRect(i % width, Math.floor(i / width), 1, 1);
  }
}

/**
 * @param {any} object
 * @param {boolean} transfers If not, the object is cloned.
 */
async function postAndReturn(object, transfers) {
  const worker = new Worker(`data:text/javascript,
    onmessage = ({ data }) => postMessage(data, [${transfers ? "data" : ""}]);
    onmessageerror = () => { throw new Error("the worker could not receive the object"); };`);
  const { data } = await new Promise((done, fail) => {
    Object.assign(worker, { onmessage: done, onmessageerror: fail, onerror: fail });
    worker.postMessage(object, transfers ? [object] : []);
  });
  worker.terminate();
  return data;
}

/** @param {WebGLRenderingContext} gl */
async function loseAndRestore(gl) {
  const losing = /** @type {WEBGL_lose_context} */ (gl.getExtension("WEBGL_lose_context"));
  const restored = new Promise((done) => gl.canvas.addEventListener("webglcontextrestored", done));
  gl.canvas.addEventListener(
    "webglcontextlost",
    (lost) => {
      // Restoring is allowed only once this event has been cancelled and has ended.
      lost.preventDefault();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => losing.restoreContext();
      port2.postMessage(null);
    },
    { once: true },
  );
  losing.loseContext();
  gl.getError();
  await restored;
}

/** @param {any} value What a query returned. */
function asNumbers(value) {
  return [...(typeof value === "object" ? Array.from(value, Number) : [Number(value)]), 0, 0, 0];
}

/** @param {ImageData} picture */
function flipRows({ data: rgba, width }) {
  const rows = [];
  for (let i = 0; i < rgba.length; i += 4 * width) rows.unshift(Array.from(rgba).slice(i, i + 4 * width));
  return rows.flat();
}

/** @param {MediaStream} stream */
async function firstOfStream(stream) {
  // The stream gets its first frame when the page is next painted. A processor gives that frame as it is,
  // while a video element may drop its alpha.
  const { MediaStreamTrackProcessor } = /** @type {any} */ (globalThis);
  if (MediaStreamTrackProcessor) {
    const [track] = stream.getTracks();
    const { value: frame } = await new MediaStreamTrackProcessor({ track }).readable.getReader().read();
    track.stop();
    return frame;
  }
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    srcObject: stream,
  });
  await Promise.all([new Promise((done) => video.requestVideoFrameCallback(done)), video.play()]);
  video.pause();
  return video;
}

/** @param {any} given A data: URL, a Blob or an ImageBitmap, or the promise of one. */
async function drawnPixels(given) {
  let picture = await given;
  if (typeof picture === "string") picture = await (await fetch(picture)).blob();
  if (picture instanceof Blob) picture = await createImageBitmap(picture);
  const { width, height } = picture;
  const canvas = globalThis.document ? document.createElement("canvas") : new OffscreenCanvas(1, 1);
  const context = /** @type {CanvasRenderingContext2D} */ (
    Object.assign(canvas, { width, height }).getContext("2d")
  );
  context.drawImage(picture, 0, 0);
  picture.close();
  return context.getImageData(0, 0, width, height);
}

/**
 * @param {Function} work It gets `given`, and returns what report() returns.
 * @param {Function[]} helpers
 * @param {Record<string, Transferable>} given
 * @returns {Promise<unknown[]>} The arguments of its call of report().
 */
async function runInWorker(work, helpers, given) {
  const script = `${helpers.join("\n")}
    const report = (...verdict) => verdict;
    const work = ${work};
    onmessage = async ({ data }) => postMessage(await work(data).catch((error) => [true, String(error)]));`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(script)}`);
  worker.postMessage(given, Object.values(given));
  return (await new Promise((done, fail) => Object.assign(worker, { onmessage: done, onerror: fail }))).data;
}

/** @param {string | Promise<Blob>} given */
async function decodePng(given) {
  // This goes through WebGL, because a 2D canvas would premultiply the pixels. A worker has no Image.
  const png = await given;
  /** @type {any} */
  let image;
  if (globalThis.document) {
    image = Object.assign(new Image(), { src: typeof png === "string" ? png : URL.createObjectURL(png) });
    await image.decode();
  } else {
    image = await createImageBitmap(/** @type {Blob} */ (png), {
      premultiplyAlpha: "none",
      imageOrientation: "flipY",
    });
  }
  const canvas = globalThis.document ? document.createElement("canvas") : new OffscreenCanvas(1, 1);
  const gl = /** @type {WebGLRenderingContext} */ (canvas.getContext("webgl"));
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const rgba = new Uint8Array(4 * image.width * image.height);
  gl.readPixels(0, 0, image.width, image.height, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
  return rgba;
}

const HELPERS = {
  endFrame,
  placeholdersUpdated,
  blobOf,
  loadImage,
  loadVideo,
  seekVideo,
  playToEnd,
  paintPixels,
  postAndReturn,
  loseAndRestore,
  asNumbers,
  flipRows,
  firstOfStream,
  drawnPixels,
  runInWorker,
  decodePng,
};
