// The page of `alphacts explain`: each step of a case, with what the reference expects after it.
"use strict";
/* global element, reveal, muted, pictureControls, pictureView */
/* exported showExplanation */

/** @param {Explanation} explanation */
function showExplanation({ name, description, steps }) {
  document.title = `${name} – alphacts`;
  reveal(
    "explanation",
    element("h1", {}, name),
    element("p", {}, description),
    steps.some((step) => step.pictures.length > 0) && [
      muted(
        "The pictures show the ideal values; stripes mark what is not judged. " +
          "Point at a pixel, or use the arrow keys, to read its legal range.",
      ),
      pictureControls(),
    ],
    element("ol", { class: "explained" }, steps.map(explainedStep)),
  );
}

/** @param {ExplainedStep} step */
function explainedStep({ text, note, pictures }) {
  return element(
    "li",
    {},
    element("pre", {}, text),
    note && element("p", {}, note),
    pictures.length > 0 &&
      element(
        "div",
        { class: "row" },
        pictures.map(({ title, picture }) => pictureView(picture, title)),
      ),
  );
}
