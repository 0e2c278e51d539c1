// What the faults in this folder share. A test joins the files in the order of their names, appends a call
// that plants one fault, and passes that to --preload-script, which also runs it in workers.
/* exported FAULTS, IN_WORKER, addStyle, fill, forceAttributes, forceFlag, multiplied, paintedCopy */
/* exported replaceUploads, withFlag, wrapFunction */

const FAULTS = {};
const IN_WORKER = !globalThis.document;
const CONTEXTS = [WebGLRenderingContext, WebGL2RenderingContext];

// `replacement` gets the object, the original method bound to it, and the arguments.
function wrap(types, name, replacement) {
  for (const { prototype } of types) {
    const original = prototype[name];
    if (!original) continue;
    prototype[name] = function (...given) {
      return replacement(this, original.bind(this), given);
    };
  }
}

function forceAttributes(forced) {
  wrap([HTMLCanvasElement], "getContext", (_, real, [kind, given]) => real(kind, { ...given, ...forced }));
}

function withFlag(gl, value, work) {
  const asked = gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, value);
  work();
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, asked);
}

function forceFlag(method, value, applies) {
  wrap(CONTEXTS, method, (gl, real, given) => {
    return applies(gl, given) ? withFlag(gl, value, () => real(...given)) : real(...given);
  });
}

function addStyle(textContent) {
  document.head.append(Object.assign(document.createElement("style"), { textContent }));
}

function fill(gl, color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

function wrapFunction(name, replacement) {
  const original = globalThis[name].bind(globalThis);
  globalThis[name] = (...given) => replacement(original, given);
}

// `replace` gets the last argument of texImage2D and the context. It may return another source.
function replaceUploads(replace) {
  wrap(CONTEXTS, "texImage2D", (gl, real, given) => {
    const source = given.at(-1);
    real(...given.slice(0, -1), (source && replace(source, gl)) || source);
  });
}

// The 2D context of a new canvas that shows `source`.
function paintedCopy(source, attributes = {}) {
  const width = source.videoWidth ?? source.displayWidth ?? source.width;
  const height = source.videoHeight ?? source.displayHeight ?? source.height;
  const context = new OffscreenCanvas(width, height).getContext("2d", attributes);
  context.drawImage(source, 0, 0);
  return context;
}

// An ImageData that holds premultiplied colour as if it were straight.
function multiplied(source) {
  const context = paintedCopy(source);
  const picture = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  picture.data.forEach((byte, i, data) => {
    if (i % 4 < 3) data[i] = (byte * data[i | 3]) / 255;
  });
  return picture;
}
