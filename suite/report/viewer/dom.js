// Building blocks for the page. Strings only ever become text nodes, so markup in a case stays text.
"use strict";
/* exported byId, element, fill, reveal, button, muted, table, facts, choice, caseLink */

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  fill(node, ...children);
  return node;
}

/**
 * @param {HTMLElement} parent
 * @param {(Child | Child[])[]} children
 */
function fill(parent, ...children) {
  for (const child of children.flat()) {
    if (child) parent.append(child);
  }
}

/**
 * Fills one of the template's sections, which stay hidden until they have something to say.
 * @param {string} id
 * @param {(Child | Child[])[]} children
 */
function reveal(id, ...children) {
  fill(byId(id), ...children);
  byId(id).hidden = false;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const node = element("button", { type: "button" }, label);
  node.addEventListener("click", action);
  return node;
}

/** @param {string} text */
function muted(text) {
  return element("p", { class: "muted" }, text);
}

/**
 * A table that scrolls by itself in a narrow window. The first cell of a row is its heading.
 * @param {string[]} headings
 * @param {(Child | Child[])[][]} rows
 */
function table(headings, rows) {
  const head = element(
    "tr",
    {},
    headings.map((text) => element("th", { scope: "col" }, text)),
  );
  const body = rows.map(([first, ...rest]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, first),
      rest.map((cell) => element("td", {}, cell)),
    ),
  );
  return element(
    "div",
    { class: "table" },
    element("table", {}, element("thead", {}, head), element("tbody", {}, body)),
  );
}

/**
 * Terms and their values, without the terms that have none.
 * @param {[string, Child][]} pairs
 */
function facts(pairs) {
  const known = pairs.filter(([, value]) => value);
  return element(
    "dl",
    {},
    known.flatMap(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]),
  );
}

/**
 * @param {string} name
 * @param {Record<string, string>} labels By value.
 */
function choice(name, labels) {
  const options = Object.entries(labels).map(([value, label]) => element("option", { value }, label));
  return element("select", { name }, options);
}

/**
 * @param {string} name
 * @param {string} [label]
 */
function caseLink(name, label = name) {
  return element("a", { class: "case-link", href: `#case=${encodeURIComponent(name)}` }, label);
}
