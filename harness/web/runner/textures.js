// The steps that make and fill textures.

/* global makeTexture, sizedFormatOf, textureArguments, typedArray, withLayout */
/* exported bindTexture, copy, hasLayers, imageTarget, texStorage, upload */

/** @param {string} target */
function hasLayers(target) {
  return target === "TEXTURE_3D" || target === "TEXTURE_2D_ARRAY";
}

/**
 * @param {Gl} gl
 * @param {string} target
 * @param {number} layer
 * @returns {number} The target of a call on one image: a cube map's face, or else the texture's own.
 */
function imageTarget(gl, target, layer) {
  if (target !== "TEXTURE_CUBE_MAP") return gl[target];
  return gl[`TEXTURE_CUBE_MAP_${layer % 2 === 0 ? "POSITIVE" : "NEGATIVE"}_${"XYZ"[layer >> 1]}`];
}

/**
 * @param {CaseRun} run
 * @param {string} name
 * @returns {Texture}
 */
function bindTexture({ gl, textures }, name) {
  const texture = /** @type {Texture} */ (textures.get(name));
  gl.bindTexture(gl[texture.target], texture.object);
  return texture;
}

/**
 * @param {CaseRun} run
 * @param {Upload} step
 * @param {string} target
 * @param {unknown[]} source The last arguments of the call.
 */
function uploadCall(run, step, target, source) {
  const { size, at, level = 0, layer = 0, depth = 1 } = step;
  // The overloads of these functions are too many for their types to follow a spread list.
  const gl = /** @type {Record<string, Function>} */ (run.gl);
  const image = imageTarget(run.gl, target, layer);
  if (step.internalFormat?.startsWith("COMPRESSED_")) {
    const format = run.constant(step.internalFormat);
    if (at) return gl.compressedTexSubImage2D(image, level, ...at, ...size, format, ...source);
    return gl.compressedTexImage2D(image, level, format, ...size, 0, ...source);
  }

  const [internalFormat, ...layout] = textureArguments(run.version, step).map((name) => run.constant(name));
  const data = [...layout, ...source];
  if (hasLayers(target) && at) return gl.texSubImage3D(image, level, ...at, layer, ...size, depth, ...data);
  if (hasLayers(target)) return gl.texImage3D(image, level, internalFormat, ...size, depth, 0, ...data);
  const takesSize = step.from === "array" || step.rect;
  if (at) return gl.texSubImage2D(image, level, ...at, ...(takesSize ? size : []), ...data);
  gl.texImage2D(image, level, internalFormat, ...(takesSize ? [...size, 0] : []), ...data);
}

/**
 * @param {CaseRun} run
 * @param {Upload} given
 */
function upload(run, given) {
  const { gl } = run;
  const { rect, imageHeight, skipImages } = given;
  const layout = { ...given.layout, skipPixels: rect?.[0], skipRows: rect?.[1], imageHeight, skipImages };
  /** @type {Upload} */
  const step = rect ? { ...given, size: [rect[2], rect[3]], layout } : given;
  const { texture: name, size, at, data, level, target = "TEXTURE_2D" } = step;
  const source = (step.source ? run.sourceNamed(step.source) : run.preparedSource())?.object;

  const [, format, type] = textureArguments(run.version, step);
  const base = { size, format: step.internalFormat ?? sizedFormatOf(format, type) ?? "RGBA8" };
  const isNew = !at && (level === undefined || !run.textures.has(name));
  const texture = isNew
    ? { object: makeTexture(gl, step.filter, target), target, ...base }
    : bindTexture(run, name);
  run.textures.set(name, at || level ? texture : { ...texture, ...base });

  const array = data && !source ? typedArray(type, data) : null;
  withLayout(gl, "UNPACK", step.layout ?? {}, () => {
    if (!step.buffer || !array) return uploadCall(run, step, texture.target, [source ?? array]);
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer());
    gl.bufferData(gl.PIXEL_UNPACK_BUFFER, array, gl.STATIC_DRAW);
    uploadCall(run, step, texture.target, base.format.startsWith("COMPRESSED_") ? [array.length, 0] : [0]);
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
  });
}

/**
 * @param {CaseRun} run
 * @param {{texture: string, format: string, size: Pair, target: string, depth?: number, levels: number,
 *   filter?: string}} step
 */
function texStorage(run, { texture, format, size, target, depth = 1, levels, filter }) {
  const { gl } = run;
  run.textures.set(texture, { object: makeTexture(gl, filter, target), target, size, format });
  if (hasLayers(target)) gl.texStorage3D(gl[target], levels, run.constant(format), ...size, depth);
  else gl.texStorage2D(gl[target], levels, run.constant(format), ...size);
}

/**
 * @param {CaseRun} run
 * @param {{texture: string, format?: string, internalFormat?: string, at?: Pair, rect?: Rect, level?: number,
 *   layer?: number}} step
 */
function copy(run, { texture: name, format = "RGBA", internalFormat, at, rect, level, layer = 0 }) {
  const { gl } = run;
  /** @type {Rect} */
  const area = rect ?? [0, 0, ...run.bound.size];
  if (at) {
    const { target } = bindTexture(run, name);
    if (hasLayers(target)) gl.copyTexSubImage3D(gl[target], level ?? 0, ...at, layer, ...area);
    else gl.copyTexSubImage2D(imageTarget(gl, target, layer), level ?? 0, ...at, ...area);
    return;
  }

  // A refused copy leaves an earlier texture of that name in use, and only getError tells of a refusal.
  const errorsSoFar = () => (run.textures.has(name) ? run.noteErrors().length : 0);
  const errorsBefore = errorsSoFar();
  const { object, target } =
    level === undefined ? { object: makeTexture(gl), target: "TEXTURE_2D" } : bindTexture(run, name);
  gl.copyTexImage2D(imageTarget(gl, target, layer), level ?? 0, gl[internalFormat ?? format], ...area, 0);
  if (level || errorsSoFar() !== errorsBefore) return;
  run.textures.set(name, { object, target, size: [area[2], area[3]], format: internalFormat ?? "RGBA8" });
}
