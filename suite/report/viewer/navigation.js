// Ways around the page: the list of sections, links to cases, and the search key.
"use strict";
/* global byId, element, fill */
/* exported startNavigation */

/** @param {(name: string) => void} openCase */
function startNavigation(openCase) {
  for (const section of document.querySelectorAll("main > section:not([hidden])")) {
    const title = section.querySelector(":scope > h2")?.textContent ?? "Verdict";
    fill(byId("contents"), element("a", { href: `#${section.id}` }, title));
  }

  const followHash = () => {
    const name = new URLSearchParams(location.hash.slice(1)).get("case");
    if (name !== null) openCase(name);
  };
  window.addEventListener("hashchange", followHash);
  // A link to the address that is already shown causes no hashchange.
  document.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.hash === location.hash) followHash();
  });
  followHash();

  document.addEventListener("keydown", (event) => {
    const search = byId("search");
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target === search) return;
    event.preventDefault();
    search.focus();
  });
}
