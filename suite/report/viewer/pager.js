// Shows a long list a page at a time, so that the size of the document does not depend on the run's.
"use strict";
/* global element, button, formatCount */
/* exported Pager, paged */

/** @template Item */
class Pager {
  /**
   * @param {number} pageSize
   * @param {(items: Item[]) => HTMLElement} renderPage
   */
  constructor(pageSize, renderPage) {
    this.pageSize = pageSize;
    this.renderPage = renderPage;
    /** @type {Item[]} */
    this.items = [];
    this.page = 0;
    this.body = element("div");
    this.position = element("span", { class: "muted", "aria-live": "polite" });
    this.back = [button("First", () => this.turn(0)), button("Previous", () => this.turn(this.page - 1))];
    this.forward = [
      button("Next", () => this.turn(this.page + 1)),
      button("Last", () => this.turn(Infinity)),
    ];
    this.controls = element("div", { class: "row pager" }, this.position, this.back, this.forward);
    // Saves the reader who reaches the end of a page from climbing back to the controls.
    this.onward = element(
      "div",
      { class: "row pager onward" },
      button("Next page", () => {
        this.turn(this.page + 1);
        this.controls.scrollIntoView();
        this.forward[0].focus({ preventScroll: true });
      }),
    );
    // The controls come first: they then stay put from page to page, and are few tab stops away.
    this.node = element("div", {}, this.controls, this.body, this.onward);
  }

  /**
   * @param {Item[]} items
   * @param {number} [index] The item whose page to show.
   */
  show(items, index = 0) {
    this.items = items;
    this.turn(Math.floor(index / this.pageSize));
  }

  /** @param {number} page */
  turn(page) {
    const last = Math.max(0, Math.ceil(this.items.length / this.pageSize) - 1);
    this.page = Math.max(0, Math.min(page, last));
    const start = this.page * this.pageSize;
    const shown = this.items.slice(start, start + this.pageSize);
    this.body.replaceChildren(this.renderPage(shown));
    const [from, to, total] = [start + 1, start + shown.length, this.items.length].map(formatCount);
    this.position.textContent = `${from}–${to} of ${total}`;
    this.controls.hidden = last === 0;
    this.onward.hidden = this.page === last;
    // Not `disabled`, which would drop the keyboard focus on reaching either end.
    for (const node of this.back) node.setAttribute("aria-disabled", String(this.page === 0));
    for (const node of this.forward) node.setAttribute("aria-disabled", String(this.page === last));
  }
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {number} pageSize
 * @param {(items: Item[]) => HTMLElement} renderPage
 */
function paged(items, pageSize, renderPage) {
  const pager = new Pager(pageSize, renderPage);
  pager.show(items);
  return pager.node;
}
