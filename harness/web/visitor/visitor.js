// The page of the url target. It fetches the runner's requests from alphacts, and shows how the run goes.
// visitor_routes.cpp is the other end.
(function visit() {
  "use strict";
  const MILLISECONDS_BETWEEN_TRIES = 1000;
  const TICKET_KEY = `alphacts ${location.pathname}`;

  // A preload script may replace these.
  const { fetch, setTimeout } = window;
  const service = /** @type {any} */ (window).alphacts;
  let ticket = sessionStorage.getItem(TICKET_KEY) ?? "";
  let isOver = false;

  // It lies outside the body, which may be zoomed, and below the part of the page that is captured.
  const statusBar = document.createElement("output");
  statusBar.style.cssText = `position: fixed; left: 0; right: 0; bottom: 0; height: 12vh; padding: 1vh 2vw;
    box-sizing: border-box; overflow: hidden; background: #222; color: white; font: 2.8vh sans-serif`;
  document.documentElement.append(statusBar);
  service.usableHeight = 0.87;

  /** @param {string} status */
  function show(status) {
    if (statusBar.value !== status) statusBar.value = status;
  }

  function pause() {
    return new Promise((done) => setTimeout(done, MILLISECONDS_BETWEEN_TRIES));
  }

  /**
   * @param {object} header
   * @param {string} [rest]
   */
  function messageOf(header, rest = "") {
    return `${JSON.stringify({ ticket, ...header })}\n${rest}`;
  }

  /**
   * @param {string} path
   * @param {object} [header]
   * @param {string} [rest]
   * @returns {Promise<Record<string, any>>} The answer's header, with its `rest`.
   */
  async function post(path, header = {}, rest = "") {
    const response = await fetch(path, { method: "POST", body: messageOf(header, rest) });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    const end = text.indexOf("\n");
    return { ...JSON.parse(text.slice(0, end)), rest: text.slice(end + 1) };
  }

  function rendererName() {
    const gl = document.createElement("canvas").getContext("webgl");
    const unmasked = gl?.getExtension("WEBGL_debug_renderer_info");
    const name = String(gl?.getParameter(unmasked?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
    gl?.getExtension("WEBGL_lose_context")?.loseContext();
    return name;
  }

  /** @returns {Promise<boolean>} Whether this page has the run. */
  async function join() {
    const visitor = { userAgent: navigator.userAgent, renderer: rendererName() };
    for (; ; await pause()) {
      if (document.hidden) continue;
      const admission = await post("join", visitor);
      show(admission.status);
      if (admission.ticket) {
        sessionStorage.setItem(TICKET_KEY, (ticket = admission.ticket));
        return true;
      }
      if (!admission.mayTryAgain) return false;
    }
  }

  /** @param {Record<string, any>} answer */
  function obey({ order, status }) {
    if (isOver) return;
    show(status);
    isOver = order === "stop" || order === "reload";
    if (order === "reload") location.reload();
  }

  /**
   * Gives up the cases in flight, and comes back as a new load once that is possible.
   * @param {string} how It completes "the page ...".
   * @param {string} status
   */
  async function leave(how, status) {
    if (isOver) return;
    isOver = true;
    show(status);
    navigator.sendBeacon("leave", messageOf({ how }));
    for (;;) {
      await pause();
      const answer = document.hidden ? null : await post("heartbeat").catch(() => null);
      if (answer?.order === "stop") return show(answer.status);
      if (answer) return location.reload();
    }
  }

  async function runRequests() {
    for (let reply = ""; !isOver;) {
      const answer = await post("next", {}, reply);
      obey(answer);
      reply = answer.order === "run" && !isOver ? await service.handle(answer.rest) : "";
    }
  }

  // A case may wait for ever, and alphacts must still be able to have the page reloaded.
  async function keepInTouch() {
    for (; !isOver; await pause()) obey(await post("heartbeat"));
  }

  async function main() {
    if (!(await join())) return;
    // A hidden page gets no animation frames, and a phone takes its contexts away.
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) leave("was hidden, reloaded or closed", "Paused.");
    });
    addEventListener("pagehide", () => leave("was reloaded or closed", "Paused."));
    navigator.wakeLock?.request("screen").catch(() => {});
    await Promise.all([runRequests(), keepInTouch()]);
  }

  main().catch((error) =>
    leave(`lost contact: ${error.message}`, `alphacts does not answer: ${error.message}`),
  );
})();
