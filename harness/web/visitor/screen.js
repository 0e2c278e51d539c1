// What the page of the url target shows to whoever holds the device.
/* exported VisitorScreen */

class VisitorScreen {
  /** The share of the window's height that the bar leaves free. */
  static USABLE_HEIGHT = 0.87;

  constructor() {
    // It lies outside the body, which may be zoomed, and below the part of the page that is captured.
    this.bar = document.createElement("aside");
    this.bar.style.cssText = `position: fixed; left: 0; right: 0; bottom: 0; height: 12vh;
      padding: 0.8vh 12px; box-sizing: border-box; overflow: auto; background: #222; color: white;
      font: min(2vh, 18px) sans-serif;
      overflow-wrap: anywhere`;
    this.status = this.bar.appendChild(document.createElement("output"));
    this.advice = this.bar.appendChild(document.createElement("div"));
    this.advice.style.color = "#fd6";
    document.documentElement.append(this.bar);
  }

  /** @param {string} status */
  show(status) {
    if (this.status.value !== status) this.status.value = status;
  }

  /** @param {string} advice It stays below the status until it is replaced. */
  advise(advice) {
    this.advice.textContent = advice;
  }

  /**
   * Takes the whole window, since nothing more is captured.
   * @param {string[]} lines The first is the headline.
   */
  showEnding([headline, ...lines]) {
    this.bar.style.cssText += "; height: auto; top: 0; padding: 16px; font-size: 16px";
    const element = (/** @type {string} */ tag, /** @type {string} */ textContent) =>
      Object.assign(document.createElement(tag), { textContent });
    this.status.replaceChildren(element("h2", headline), ...lines.map((line) => element("p", line)));
    this.advise("");
  }
}
