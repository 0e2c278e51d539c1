// The draws that are not plain. Their GLSL comes ready from the C++ side.

/* global ShaderRefused, Unsupported, linkProgram, typedArray */
/* exported drawMesh */

/**
 * @param {CaseRun} run
 * @param {Program} wanted
 * @returns {WebGLProgram} In use.
 */
function useProgram({ gl, environment, programs }, { vertex, fragment, own, locations, uniforms }) {
  // A uniform keeps its value, so a program is shared only by draws that set the same ones.
  const key = JSON.stringify([vertex, fragment, locations, Object.keys(uniforms)]);
  const { program, shaders } = programs.get(key) ?? linkProgram(gl, [vertex, fragment], locations);
  programs.set(key, { program, shaders });
  if (own && environment.live && !gl.getProgramParameter(program, gl.LINK_STATUS)) {
    const logs = [
      ["vertex shader", gl.getShaderInfoLog(shaders[0])],
      ["fragment shader", gl.getShaderInfoLog(shaders[1])],
      ["linker", gl.getProgramInfoLog(program)],
    ];
    const lines = logs
      .filter(([, log]) => log)
      .map(([title, log]) => `\n${title}: ${log?.replaceAll("\0", "").trim()}`);
    throw new ShaderRefused(`the shaders do not compile and link:${lines.join("")}`);
  }
  gl.useProgram(program);
  return program;
}

/**
 * @param {Gl} gl
 * @param {WebGLProgram} program
 * @param {string} name
 * @param {number[] | {int: number}} value
 */
function setUniform(gl, program, name, value) {
  const location = gl.getUniformLocation(program, name);
  if ("int" in value) gl.uniform1i(location, value.int);
  else if (value.length <= 4) gl[`uniform${value.length}f`](location, ...value);
  else gl[`uniformMatrix${Math.sqrt(value.length)}fv`](location, false, value);
}

/**
 * @param {Gl} gl
 * @param {Attribute} attribute
 */
function setAttribute(gl, { location, data, size, type = "FLOAT", normalized = false, per, as }) {
  // The plain quad leaves array 0 on.
  if (per === "draw" && location === 0) gl.disableVertexAttribArray(0);
  if (per === "draw") return gl[`vertexAttrib${size}f`](location, ...data);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, typedArray(type, data), gl.STATIC_DRAW);
  if (as === "ivec4" || as === "uvec4") gl.vertexAttribIPointer(location, size, gl[type], 0, 0);
  else gl.vertexAttribPointer(location, size, gl[type], normalized, 0, 0);
  gl.enableVertexAttribArray(location);
  if (per === "instance") gl.vertexAttribDivisor(location, 1);
}

/**
 * The attributes that place the vertices and the instances.
 * @param {MeshDraw} step
 * @param {number[][]} vertices
 * @param {number[]} viewport Its width and height.
 * @returns {Attribute[]}
 */
function placement({ program, instances }, vertices, [width, height]) {
  const positions = vertices.flatMap(([x, y, z = 0.5, w = 1]) =>
    [(2 * x) / width - 1, (2 * y) / height - 1, 2 * z - 1, 1].map((value) => value * w),
  );
  /** @type {Attribute[]} */
  const attributes = [{ location: program.positionLocation, data: positions, size: 4 }];
  const offsets = instances?.flatMap(([x, y]) => [(2 * x) / width, (2 * y) / height]);
  if (offsets) attributes.push({ location: program.offsetLocation, data: offsets, size: 2, per: "instance" });
  return attributes;
}

/**
 * @param {Gl} gl
 * @param {MeshDraw} step
 * @param {number} vertexCount
 */
function drawCall(gl, { mode = "TRIANGLE_STRIP", indices, indexType = "", instances }, vertexCount) {
  if (!indices && !instances) return gl.drawArrays(gl[mode], 0, vertexCount);
  if (!indices) return gl.drawArraysInstanced(gl[mode], 0, vertexCount, instances?.length ?? 0);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, typedArray(indexType, indices), gl.STATIC_DRAW);
  if (!instances) return gl.drawElements(gl[mode], indices.length, gl[indexType], 0);
  gl.drawElementsInstanced(gl[mode], indices.length, gl[indexType], 0, instances.length);
}

/**
 * Leaves no attribute array enabled.
 * @param {CaseRun} run
 * @param {MeshDraw} step
 */
function drawMesh(run, step) {
  const { gl } = run;
  if (step.pointSize && run.environment.live) {
    const [, largest] = gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE);
    if (step.pointSize > largest) throw new Unsupported("largePoints", `points are at most ${largest} wide`);
  }
  const { uniforms, samplers } = step.program;
  const program = useProgram(run, step.program);
  for (const [name, value] of Object.entries(uniforms)) setUniform(gl, program, name, value);
  // The last unit comes first, so that unit 0 is active again in the end.
  for (const [unit, { name, texture, target }] of [...samplers.entries()].reverse()) {
    if (samplers.length > 1) gl.activeTexture(gl[`TEXTURE${unit}`]);
    gl.bindTexture(gl[target], run.textures.get(texture)?.object ?? null);
    setUniform(gl, program, name, { int: unit });
  }

  const [width, height] = run.viewport?.slice(2) ?? run.bound.size;
  const vertices =
    step.vertices ??
    [
      [0, 0],
      [width, 0],
      [0, height],
      [width, height],
    ].map((corner) => [...corner, step.z]);
  const attributes = [...step.program.attributes, ...placement(step, vertices, [width, height])];
  run.painter.cornersAreBound = false;
  for (const attribute of attributes) setAttribute(gl, attribute);
  drawCall(gl, step, vertices.length);
  for (const { location, per } of attributes) {
    if (per !== "draw") gl.disableVertexAttribArray(location);
    if (per === "instance") gl.vertexAttribDivisor(location, 0);
  }
}
