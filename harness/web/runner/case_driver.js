// Takes a case from one end of a frame to the next, and encodes what it saw.
/* global HELPERS, Refused, ShaderRefused, Unsupported, boxOf */
/* exported CaseDriver, needsTap, stopAt */

/**
 * @param {ArrayBufferView} view
 * @returns {string}
 */
function toBase64({ buffer, byteOffset, byteLength }) {
  const CHUNK = 0x4000;
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = "";
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return btoa(text);
}

/**
 * @param {{value: any, fileType?: string}} reading
 * @returns {Promise<Reading>}
 */
async function drawnReading({ value, fileType }) {
  const picture = await value;
  // A browser answers with a PNG if it cannot encode the type.
  const isOfType =
    typeof picture === "string" ? picture.startsWith(`data:${fileType}`) : picture?.type === fileType;
  if (fileType && !isOfType)
    throw new Unsupported(
      fileType === "image/jpeg" ? "jpegExport" : "webpExport",
      `the browser does not encode ${fileType}`,
    );
  return { kind: "imageData", value: await HELPERS.drawnPixels(picture) };
}

/**
 * @param {Reading} reading
 * @returns {Promise<object>} Fit for JSON.
 */
async function encodeReading(reading) {
  if (reading.kind === "picture") return encodeReading(await drawnReading(reading));
  if (reading.kind === "values") {
    const values = new Float32Array(4);
    values.set(
      typeof reading.value === "object" ? Array.from(reading.value ?? [NaN], Number) : [reading.value],
    );
    return { size: [1, 1], format: "RGBA", type: "FLOAT", data: toBase64(values) };
  }
  if (reading.kind === "imageData") {
    const { width, height, data } = reading.value;
    return {
      size: [width, height],
      format: "RGBA",
      type: "UNSIGNED_BYTE",
      data: toBase64(data),
      topFirst: true,
    };
  }
  if (reading.kind === "pixels") {
    const { size, format, type, value } = reading;
    return { size, format, type, data: toBase64(value) };
  }
  const file = await reading.value;
  if (typeof file === "string") return { png: file.slice(file.indexOf(",") + 1) };
  return { png: file ? toBase64(new Uint8Array(await file.arrayBuffer())) : "" };
}

/**
 * Whether it is how play() is refused without a gesture.
 * @param {unknown} error
 */
function needsTap(error) {
  return /** @type {Error | undefined} */ (error)?.name === "NotAllowedError";
}

/**
 * @param {number} step
 * @param {unknown} error Any but Unsupported or the refusal to play a video is thrown again.
 * @returns {Stop}
 */
function stopAt(step, error) {
  if (needsTap(error)) {
    const why = "the browser plays no video without a tap; turn off Low Power Mode, or allow autoplay";
    return stopAt(step, new Unsupported("autoplay", why));
  }
  if (!(error instanceof Unsupported)) throw error;
  return {
    step,
    message: error.message,
    feature: error.feature,
    refused: error instanceof Refused,
    inCompiler: error instanceof ShaderRefused,
  };
}

class CaseDriver {
  /**
   * @param {CaseRun} run
   * @param {() => Placed | Promise<Placed>} place Called once, when the case starts.
   */
  constructor(run, place) {
    this.run = run;
    this.place = place;
  }

  /**
   * Runs the case to the end of its next frame. Waiting between steps would end the frame early.
   * @returns {Promise<Progress>}
   */
  async advance() {
    const { run } = this;
    try {
      if (run.step === 0) {
        await run.prepare();
        run.start(await this.place());
      }
      while (!run.finished) {
        const wait = await run.runStep();
        if (wait === "capture")
          return { capture: { step: run.step - 1, size: boxOf(run.test, run.drawingBuffer.size) } };
        if (wait) return {};
      }
    } catch (error) {
      const stop = stopAt(run.step, error);
      if (run.gl) run.noteErrors();
      return this.finish(stop);
    }
    return this.finish();
  }

  /**
   * @param {Stop} [stop]
   * @returns {Promise<Progress>}
   */
  async finish(stop) {
    const { run } = this;
    const readings = [];
    for (const [step, reading] of run.readings) {
      try {
        readings.push([step, await encodeReading(reading)]);
      } catch (error) {
        stop = stopAt(step, error);
        break;
      }
    }
    run.release();
    return { result: { readings, errors: [...run.errors], stop } };
  }
}
