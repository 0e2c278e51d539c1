// The page of the url target. It fetches the runner's requests from alphacts, and shows how the run goes.
// visitor_routes.cpp is the other end.
/* global VisitorScreen */
(function visit() {
  "use strict";
  const MILLISECONDS_BETWEEN_TRIES = 1000;
  // After two crashes of its GPU process, Chromium gives a host no WebGL until the first is two minutes old.
  const SECONDS_OF_BLOCK = 150;
  const SECONDS_BETWEEN_CONTEXTS = 3;
  const TICKET_KEY = `alphacts ${location.pathname}`;
  const HAD_WEBGL_KEY = `${TICKET_KEY} had WebGL`;
  const ADVISED_KEY = `${TICKET_KEY} advised`;

  // A preload script may replace these.
  const { fetch, setTimeout } = window;
  const service = /** @type {any} */ (window).alphacts;
  let ticket = sessionStorage.getItem(TICKET_KEY) ?? "";
  let isOver = false;

  const screen = new VisitorScreen();
  service.usableHeight = VisitorScreen.USABLE_HEIGHT;
  let hasWebGl = true;

  /** @param {string} ending */
  function showEnding(ending) {
    const lines = ending.split("\n");
    if (!hasWebGl)
      lines.push("This browser gives no WebGL. Turn it on in its settings, restart it, or use another.");
    screen.showEnding([...lines, "This page is no longer connected. A new run prints its own address."]);
  }

  function pause(milliseconds = MILLISECONDS_BETWEEN_TRIES) {
    return new Promise((done) => setTimeout(done, milliseconds));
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

  /** @returns {string} Empty without WebGL. */
  function rendererName() {
    const gl = document.createElement("canvas").getContext("webgl");
    if (!gl) return "";
    const unmasked = gl.getExtension("WEBGL_debug_renderer_info");
    const name = String(gl.getParameter(unmasked?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
    gl.getExtension("WEBGL_lose_context")?.loseContext();
    return name;
  }

  /** @returns {Promise<string>} The renderer's name, once a browser that had WebGL gives it again. */
  async function awaitRenderer() {
    let renderer = rendererName();
    if (!renderer && sessionStorage.getItem(HAD_WEBGL_KEY)) {
      await post("trouble", { trouble: "blocked" });
      for (let left = SECONDS_OF_BLOCK; left > 0 && !renderer; left -= SECONDS_BETWEEN_CONTEXTS) {
        screen.show(
          `The browser has turned WebGL off after a crash. Waiting up to ${left} s for it to come back.`,
        );
        await pause(1000 * SECONDS_BETWEEN_CONTEXTS);
        renderer = rendererName();
      }
    }
    hasWebGl = Boolean(renderer);
    if (hasWebGl) sessionStorage.setItem(HAD_WEBGL_KEY, "yes");
    return renderer;
  }

  // Safari grants the lock only after a tap, and no browser grants it on plain HTTP.
  async function keepScreenOn() {
    if (await navigator.wakeLock?.request("screen").catch(() => null)) return screen.advise("");
    if (isOver) return;
    screen.advise(
      `${navigator.wakeLock ? "Tap here to keep the screen on, or turn" : "Turn"} auto-lock off.`,
    );
    addEventListener("click", keepScreenOn, { once: true });
    if (sessionStorage.getItem(ADVISED_KEY)) return;
    sessionStorage.setItem(ADVISED_KEY, "yes");
    await post("trouble", { trouble: "screen" });
  }

  /** @returns {Promise<boolean>} Whether this page has the run. */
  async function join() {
    const visitor = { userAgent: navigator.userAgent, renderer: await awaitRenderer() };
    for (; ; await pause()) {
      if (document.hidden) continue;
      const admission = await post("join", visitor);
      screen.show(admission.status);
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
    if (order === "stop") showEnding(status);
    else screen.show(status);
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
    screen.show(status);
    navigator.sendBeacon("leave", messageOf({ how }));
    for (;;) {
      await pause();
      // The beacon is lost if the device is offline, and a page that left without a word counts as crashed.
      const sayAgain = () => post("leave", { how }).then(() => post("heartbeat"));
      const answer = document.hidden ? null : await sayAgain().catch(() => null);
      if (answer?.order === "stop") return showEnding(answer.status);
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
    await Promise.all([runRequests(), keepInTouch(), keepScreenOn()]);
  }

  main().catch((error) =>
    leave(
      `lost contact: ${error.message}`,
      `alphacts does not answer (${error.message}). Check the network and the terminal; ` +
        "this page keeps trying.",
    ),
  );
})();
