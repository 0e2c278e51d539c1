// Draws a quad over the viewport, in a colour or with a texture.
/* exported Painter, linkProgram, makeTexture */

/**
 * @param {Gl} gl
 * @param {string} [filter]
 * @param {string} [target]
 * @returns {WebGLTexture} Bound, clamped to its edges, and without storage.
 */
function makeTexture(gl, filter = "NEAREST", target = "TEXTURE_2D") {
  const texture = gl.createTexture();
  gl.bindTexture(gl[target], texture);
  gl.texParameteri(gl[target], gl.TEXTURE_MIN_FILTER, gl[filter]);
  gl.texParameteri(gl[target], gl.TEXTURE_MAG_FILTER, filter.startsWith("LINEAR") ? gl.LINEAR : gl.NEAREST);
  for (const axis of target === "TEXTURE_3D" ? "STR" : "ST")
    gl.texParameteri(gl[target], gl[`TEXTURE_WRAP_${axis}`], gl.CLAMP_TO_EDGE);
  return texture;
}

/**
 * The link status is not queried, because a program that failed to link makes the draw raise an error.
 * @param {Gl} gl
 * @param {[string, string]} sources
 * @param {Record<string, number>} locations Of the attributes.
 * @returns {{program: WebGLProgram, shaders: WebGLShader[]}}
 */
function linkProgram(gl, sources, locations) {
  const program = gl.createProgram();
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage, i) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
    gl.shaderSource(shader, sources[i]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  for (const [name, location] of Object.entries(locations)) gl.bindAttribLocation(program, location, name);
  gl.linkProgram(program);
  return { program, shaders };
}

/**
 * Uses GLSL ES 1.00, unless the dialect, several outputs or a second source colour need GLSL ES 3.00.
 * @param {Dialect} dialect
 * @param {boolean} textured
 * @param {number} outputs
 * @param {boolean} dual Whether there is a second source colour.
 * @returns {[string, string]} The vertex and the fragment shader.
 */
function shaderSources({ glsl300, lacksHighp }, textured, outputs, dual) {
  const precision = lacksHighp ? "mediump" : "highp";
  const modern = glsl300 || outputs > 1 || dual;
  const version = modern ? ["#version 300 es"] : [];
  const names = modern ? Array.from({ length: outputs }, (_, i) => `output${i}`) : ["gl_FragColor"];
  const value = textured ? `${modern ? "texture" : "texture2D"}(image, uv)` : "color";
  const vertex = [
    ...version,
    modern ? "in vec2 corner; out vec2 uv;" : "attribute vec2 corner; varying vec2 uv;",
    "void main() { uv = corner; gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0); }",
  ];
  const fragment = [
    ...version,
    ...(dual ? ["#extension GL_EXT_blend_func_extended : require"] : []),
    `precision ${precision} float;`,
    textured
      ? `uniform ${precision} sampler2D image; ${modern ? "in" : "varying"} vec2 uv;`
      : "uniform vec4 color;",
    ...(modern ? names.map((name, i) => `layout(location = ${i}) out vec4 ${name};`) : []),
    ...(dual ? ["uniform vec4 second; layout(location = 0, index = 1) out vec4 secondOutput;"] : []),
    `void main() { ${names.map((name) => `${name} = ${value};`).join(" ")}`,
    dual ? "secondOutput = second; }" : "}",
  ];
  return [vertex.join("\n"), fragment.join("\n")];
}

class Painter {
  /** @param {Gl} gl */
  constructor(gl) {
    this.gl = gl;
    /** @type {Map<string, WebGLProgram>} */
    this.programs = new Map();
    this.cornersAreBound = false;
  }

  /**
   * @param {{color?: Color, texture?: WebGLTexture | null, secondColor?: Color}} quad
   * @param {number} outputs
   * @param {Dialect} dialect
   */
  draw({ color, texture = null, secondColor }, outputs, dialect) {
    const gl = this.gl;
    if (!this.cornersAreBound) this.bindCorners();
    const program = this.program(shaderSources(dialect, !color, outputs, Boolean(secondColor)));
    gl.useProgram(program);
    if (color) gl.uniform4fv(gl.getUniformLocation(program, "color"), color);
    else gl.bindTexture(gl.TEXTURE_2D, texture);
    if (secondColor) gl.uniform4fv(gl.getUniformLocation(program, "second"), secondColor);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  }

  /** @param {[string, string]} sources
   * @returns {WebGLProgram}
   */
  program(sources) {
    const known = this.programs.get(sources[1]);
    if (known) return known;
    const { program } = linkProgram(this.gl, sources, { corner: 0 });
    this.programs.set(sources[1], program);
    return program;
  }

  bindCorners() {
    const gl = this.gl;
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([0, 0, 1, 0, 0, 1, 1, 1]), gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    this.cornersAreBound = true;
  }
}
