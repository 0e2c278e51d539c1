// The choice of channels and backdrop. It holds for the whole page, so that it carries from case to case.
"use strict";
/* global element, choice */
/* exported viewSettings, followViewSettings, pictureControls */

/** @type {ViewSettings} */
const viewSettings = { view: "rgba", backdrop: "checkerboard" };

/**
 * Calls `refresh` now and after each change. The listener lives on the node and so goes away with it.
 * @param {HTMLElement} node
 * @param {() => void} refresh
 */
function followViewSettings(node, refresh) {
  node.classList.add("follows-view");
  node.addEventListener("viewchange", refresh);
  refresh();
}

function pictureControls() {
  const view = choice("view", { rgba: "Colour and alpha", alpha: "Alpha alone", rgb: "Colour alone" });
  const backdrop = choice("backdrop", {
    checkerboard: "Checkerboard",
    red: "Red",
    black: "Black",
    white: "White",
  });
  const controls = element(
    "div",
    { class: "row picture-controls" },
    element("label", {}, "Show", view),
    element("label", {}, "Over", backdrop),
  );
  controls.addEventListener("change", () => {
    viewSettings.view = view.value;
    viewSettings.backdrop = backdrop.value;
    for (const node of document.querySelectorAll(".follows-view")) {
      node.dispatchEvent(new Event("viewchange"));
    }
  });
  followViewSettings(controls, () => {
    view.value = viewSettings.view;
    backdrop.value = viewSettings.backdrop;
    backdrop.disabled = viewSettings.view !== "rgba";
  });
  return controls;
}
