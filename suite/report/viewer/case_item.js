// One case: a line in the list, and everything known about it once it is opened.
"use strict";
/* global element, fill, button, muted, facts, caseLink, counted, formatCount, formatSeconds, formatValue */
/* global statusKind, statusBadge, ruleText, pictureControls, pictureView */
/* exported caseItem, openCaseItem */

/**
 * @param {CaseRow} row
 * @param {Run[]} runs
 * @param {Map<string, Rule>} rules
 */
function caseItem(row, runs, rules) {
  const several = runs.length > 1;
  const badges = row.results.map((result, column) =>
    element(
      "span",
      {},
      several && element("small", {}, `${runs[column].label} `),
      statusBadge(result?.status),
    ),
  );
  const hint = several ? undefined : (row.results[0]?.diagnosis ?? row.results[0]?.message?.split("\n")[0]);
  const item = element(
    "details",
    { class: "case", "data-name": row.name },
    element(
      "summary",
      {},
      element("code", {}, row.name),
      element("span", { class: "hint muted" }, hint),
      element("span", { class: "row" }, badges),
    ),
  );
  // Pictures are costly, so the body is built on the first opening.
  item.addEventListener("toggle", () => {
    if (item.open && item.childElementCount === 1) item.append(caseBody(row, runs, rules));
  });
  return item;
}

/** @param {HTMLDetailsElement} item */
function openCaseItem(item) {
  item.open = true;
  // The browser's own event comes later, and scrolling needs the body's height now.
  item.dispatchEvent(new Event("toggle"));
  item.scrollIntoView();
  item.querySelector("summary")?.focus({ preventScroll: true });
}

/**
 * @param {CaseRow} row
 * @param {Run[]} runs
 * @param {Map<string, Rule>} rules
 */
function caseBody(row, runs, rules) {
  const description = row.results.find((result) => result?.failure)?.failure?.description;
  const body = element("div", { class: "case-body" }, description && element("p", {}, description));
  row.results.forEach((result, column) => {
    if (runs.length > 1) fill(body, element("h3", {}, `${runs[column].label} `, statusBadge(result?.status)));
    if (result) fill(body, resultParts(result));
  });
  const cited = [...new Set(row.results.flatMap((result) => result?.rules ?? []))];
  fill(
    body,
    titled("Rules", cited.length > 0 && facts(cited.map((id) => [id, ruleText(rules.get(id))]))),
    element("p", {}, caseLink(row.name, "Link to this case")),
  );
  return body;
}

/**
 * @param {Result} result
 * @returns {Child[]}
 */
function resultParts(result) {
  const { failure, diagnosis, message, repeat, unjudged = [] } = result;
  return [
    muted(resultSummary(result)),
    diagnosis && element("p", { class: "callout warn" }, element("b", {}, "Diagnosis: "), diagnosis),
    message && element("pre", {}, message),
    failure?.picture && element("div", {}, pictureControls(), pictureView(failure.picture)),
    titled("Inputs", textList(failure?.inputs ?? [])),
    titled("Steps", failure && failure.steps.length > 0 && stepList(failure)),
    titled("Seen where the spec is silent", textList(unjudged)),
    titled("Rules that only the harness carried out", textList(result.harnessRules ?? [])),
    titled("Repeat", repeat && copyable(repeat)),
  ];
}

/** @param {Result} result */
function resultSummary({ status, seconds, worstError, failure, values }) {
  const parts = [statusKind(status).meaning];
  if (failure && failure.wrongPixels > 0) {
    parts.push(`Wrong: ${formatCount(failure.wrongPixels)} of ${counted(failure.totalPixels, "pixel")}.`);
  }
  if (values?.seen) {
    const { seen, judged, narrow } = values;
    parts.push(
      `Judged: ${formatCount(judged)} of ${counted(seen, "value")}, ${formatCount(narrow)} to within 1/8.`,
    );
  }
  if (typeof worstError === "number") parts.push(`Worst error, in steps: ${formatValue(worstError, 3)}.`);
  return [...parts, `Time: ${formatSeconds(seconds)}.`].join(" ");
}

/**
 * @param {string} title
 * @param {Child} content Without any, the title is left out too.
 */
function titled(title, content) {
  return content && element("div", {}, element("h4", {}, title), content);
}

/** @param {string[]} lines */
function textList(lines) {
  return (
    lines.length > 0 &&
    element(
      "ul",
      { class: "lines" },
      lines.map((line) => element("li", {}, line)),
    )
  );
}

/** @param {Failure} failure */
function stepList(failure) {
  return element(
    "ol",
    { class: "steps" },
    failure.steps.map((text, index) => {
      const code = element("code", {}, text);
      if (index !== failure.step) return element("li", {}, code);
      return element("li", { class: "failing bad" }, code, element("b", { class: "toned" }, " ← fails here"));
    }),
  );
}

/** @param {string} command */
function copyable(command) {
  const text = element("pre", {}, command);
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = "Copied";
    } catch {
      // Plain HTTP has no clipboard access; a selection is one key press from a copy.
      getSelection()?.selectAllChildren(text);
      copy.textContent = "Selected";
    }
  });
  copy.addEventListener("blur", () => copy.replaceChildren("Copy"));
  return element("div", { class: "command" }, text, copy);
}
