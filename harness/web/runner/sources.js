// The images, videos, frames and canvases that a case uploads or draws.
/* global Painter, Refused, Unsupported, makeCanvas, makeContext, makeTexture, needDom, typedArray */
/* global DECODERS, needsTap, needVideoFrame */
/* exported CONVERSIONS, SOURCE_KINDS, makeSource, releaseSource, useSource */

/**
 * Gives a WebGL canvas the bytes as they are.
 * @param {Gl} gl
 * @param {Pair} size
 * @param {number[]} data Top row first.
 * @param {Dialect} dialect
 */
function fillWebGlCanvas(gl, size, data, dialect) {
  const row = 4 * size[0];
  const bottomFirst = new Uint8Array(data.length);
  for (let y = 0; y < size[1]; y++) {
    bottomFirst.set(data.slice(y * row, (y + 1) * row), (size[1] - 1 - y) * row);
  }
  const texture = makeTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, ...size, 0, gl.RGBA, gl.UNSIGNED_BYTE, bottomFirst);
  new Painter(gl).draw({ texture }, 1, dialect);
}

/**
 * Stops the case if `load` fails, which for a media file means that the browser lacks its codec.
 * @param {SourceStep} step
 * @param {() => Promise<void>} load
 */
async function needCodec({ media, url = "" }, load) {
  try {
    await load();
  } catch (error) {
    const type = url.slice("data:".length, url.indexOf(";"));
    if (!media || type === "image/png" || error instanceof Unsupported || needsTap(error)) throw error;
    throw new Unsupported(DECODERS[type], `the browser cannot decode ${media.name}`);
  }
}

/**
 * Another Blob is decoded, without options, so that the case's own has no history and its faults are no skip.
 * @param {Environment} environment
 * @param {SourceStep} step
 */
async function needDecodableBlob(environment, step) {
  if (!environment.live || !step.media || !environment.scope.createImageBitmap) return;
  await needCodec(step, async () => {
    const bitmap = await environment.scope.createImageBitmap(environment.helpers.blobOf(step.url ?? ""));
    needSize(environment, step, [bitmap.width, bitmap.height]);
    bitmap.close();
  });
}

/**
 * Only the browser can tell how large a media file's picture is.
 * @param {Environment} environment
 * @param {SourceStep} step
 * @param {Pair} actual
 */
function needSize({ live }, { media, size }, [width, height]) {
  if (live && media && (width !== size[0] || height !== size[1]))
    throw new Unsupported(
      "mediaFiles",
      `${media.name} is ${width} by ${height}, but the case says ${size.join(" by ")}`,
    );
}

/**
 * Bitmaps, frames and videos hold on to a decoder or to the GPU's memory, of which a browser has little.
 * @param {any} object
 */
function releaseSource(object) {
  object.close?.();
  if (!object.pause) return;
  for (const track of object.srcObject?.getTracks() ?? []) track.stop();
  object.removeAttribute("src");
  object.srcObject = null;
  object.load();
}

/**
 * @param {Environment} environment
 * @param {SourceStep} step
 * @param {Source} source It gets a new canvas, or its canvas gets the step's size.
 */
function provideCanvas(environment, { size, offscreen }, source) {
  if (!source.object) {
    source.object = makeCanvas(environment, size, offscreen);
    source.isOffscreen = offscreen;
    return;
  }
  if (source.size[0] !== size[0]) source.object.width = size[0];
  if (source.size[1] !== size[1]) source.object.height = size[1];
  if (String(source.size) !== String(size)) source.gl?.viewport(0, 0, ...size);
}

/**
 * Each makes an object, or gives new contents to the one that `source` has.
 * @type {Record<string, (owner: SourceOwner, step: SourceStep, source: Source) => void | Promise<void>>}
 */
const SOURCE_KINDS = {
  async image({ environment }, step, source) {
    source.object ??= new environment.scope.Image();
    await needCodec(step, async () => {
      await environment.helpers.loadImage(source.object, step.url ?? "");
    });
    needSize(environment, step, [source.object.naturalWidth, source.object.naturalHeight]);
  },
  svg: (owner, step, source) => SOURCE_KINDS.image(owner, step, source),
  async blob({ environment }, step, source) {
    await needDecodableBlob(environment, step);
    source.object = environment.helpers.blobOf(step.url ?? "");
  },
  async video({ environment }, step, source) {
    await needCodec(step, async () => {
      source.object ??= await environment.helpers.loadVideo(step.url ?? "");
    });
    needSize(environment, step, [source.object.videoWidth, source.object.videoHeight]);
    if (environment.live && (step.media?.time ?? 0) > source.object.duration)
      throw new Unsupported(
        "mediaFiles",
        `${step.media?.name} ends at ${source.object.duration} s, before the case's "time"`,
      );
    await environment.helpers.seekVideo(source.object, step.media?.time ?? 0);
    if (step.media?.play) await environment.helpers.playToEnd(source.object);
  },
  videoFrame({ environment: { scope } }, { size, data = [], frameFormat: format = "RGBA" }, source) {
    needVideoFrame(scope);
    const isRgb = /RGB|BGR/.test(format);
    /** @type {any} The standard's enumerations have outgrown the type checker's. */
    const init = { format, codedWidth: size[0], codedHeight: size[1], timestamp: 0 };
    if (!isRgb)
      init.colorSpace = {
        matrix: "smpte170m",
        fullRange: false,
        primaries: "bt709",
        transfer: "iec61966-2-1",
      };
    try {
      source.object = new scope.VideoFrame(typedArray("UNSIGNED_BYTE", data), init);
    } catch (error) {
      const isUnknown = ["TypeError", "NotSupportedError"].includes(/** @type {Error} */ (error).name);
      if (isUnknown)
        throw new Unsupported("frameFormats", `the browser makes no VideoFrame of the format ${format}`);
      throw new Refused(`the browser knows the format ${format}, but new VideoFrame throws ${error}`);
    }
  },
  imageData({ environment }, { size, data = [] }, source) {
    const bytes = new Uint8ClampedArray(data);
    if (source.object) source.object.data.set(bytes);
    else source.object = new environment.scope.ImageData(bytes, ...size);
  },
  canvas({ environment }, step, source) {
    const { size, data = [] } = step;
    provideCanvas(environment, step, source);
    source.context2d ??= source.object.getContext("2d");
    source.context2d.putImageData(
      new environment.scope.ImageData(new Uint8ClampedArray(data), ...size),
      0,
      0,
    );
  },
  paintedCanvas({ environment }, step, source) {
    provideCanvas(environment, step, source);
    source.context2d ??= source.object.getContext("2d");
    environment.helpers.paintPixels(source.context2d, new Uint8Array(step.data ?? []));
  },
  webgl({ environment, contexts, test }, step, source) {
    const { size, data = [], context } = step;
    provideCanvas(environment, step, source);
    if (!source.gl) {
      source.gl = makeContext(environment, source.object, size, /** @type {Attributes} */ (context));
      contexts.push(source.gl);
      source.gl.disable(source.gl.DITHER);
    }
    fillWebGlCanvas(source.gl, size, data, { lacksHighp: test.lacksHighp });
  },
};

/** @type {Record<string, (environment: Environment, source: Source) => Source | Promise<Source>>} */
const CONVERSIONS = {
  videoFrame({ scope }, { object, size }) {
    needVideoFrame(scope);
    try {
      return { object: new scope.VideoFrame(object, { timestamp: 0 }), size };
    } catch (error) {
      throw new Refused(`a VideoFrame can be made of any usable image, but the browser throws ${error}`);
    }
  },
  drawImage(environment, { object, size }) {
    const canvas = makeCanvas(environment, size);
    const context2d = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context2d.drawImage(object, 0, 0);
    return { object: canvas, size, context2d, isCopy: true };
  },
  bitmaprenderer(environment, { object, size }) {
    const canvas = makeCanvas(environment, size);
    const renderer = canvas.getContext("bitmaprenderer");
    if (!renderer) throw new Unsupported("bitmaprenderer", "the browser has no bitmaprenderer");
    renderer.transferFromImageBitmap(object);
    return { object: canvas, size };
  },
  transfer: async ({ helpers }, { object, size }) => ({
    object: await helpers.postAndReturn(object, true),
    size,
  }),
  clone: async ({ helpers }, { object, size }) => ({
    object: await helpers.postAndReturn(object, false),
    size,
  }),
};

/**
 * @param {Environment} environment
 * @param {Source} source
 * @param {BitmapOptions} wanted
 * @returns {Promise<Source>}
 */
async function bitmapOf({ scope }, { object, size }, { premultiplyAlpha, crop, resize, ...wanted }) {
  if (!scope.createImageBitmap) throw new Unsupported("imageBitmap", "the browser has no createImageBitmap");
  /** @type {ImageBitmapOptions} */
  const options = {
    premultiplyAlpha,
    colorSpaceConversion: wanted.colorSpaceConversion ? "default" : "none",
  };
  if (wanted.flipY) options.imageOrientation = "flipY";
  if (resize)
    Object.assign(options, {
      resizeWidth: resize[0],
      resizeHeight: resize[1],
      resizeQuality: wanted.resizeQuality,
    });
  if (!crop) return { object: await scope.createImageBitmap(object, options), size: resize ?? size };
  return {
    object: await scope.createImageBitmap(object, ...crop, options),
    size: resize ?? [crop[2], crop[3]],
  };
}

/**
 * It returns to the event loop only where the browser makes it wait.
 * @param {SourceOwner} owner
 * @param {SourceStep} step
 * @param {Source} [known] The source that "of" names, or the one that is to be changed.
 * @returns {Promise<Source>}
 */
async function makeSource(owner, step, known) {
  const { environment } = owner;
  const { from, bitmap, through = [] } = step;
  needDom(environment, "an upload from anything but an array");
  let source = known ?? { object: null, size: step.size };
  if (!step.of) {
    await SOURCE_KINDS[from](owner, step, source);
    source.size = step.size;
    owner.objects.push(source.object);
  }
  if (bitmap) {
    source = await bitmapOf(environment, source, bitmap);
    owner.objects.push(source.object);
  }
  for (const conversion of through) {
    source = await CONVERSIONS[conversion](environment, source);
    owner.objects.push(source.object);
  }
  return source;
}

/**
 * Leaves in the browser whatever it caches for that use.
 * @param {CaseRun} run
 * @param {{source: string, by: string}} step
 */
function useSource(run, { source: name, by }) {
  const { environment } = run;
  const source = run.sourceNamed(name);
  if (by === "drawImage") {
    // A 2D canvas may put off its drawing until it is read.
    /** @type {Source} */ (CONVERSIONS.drawImage(environment, source)).context2d.getImageData(0, 0, 1, 1);
    return;
  }
  const gl = makeContext(environment, makeCanvas(environment, [1, 1]), [1, 1], { version: run.version });
  run.contexts.push(gl);
  makeTexture(gl);
  gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, by === "premultipliedUpload");
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source.object);
}
