// The list of cases, with its search, its status filters and its links.
"use strict";
/* global byId, element, fill, reveal, button, muted, Pager, counted, formatCount */
/* global countStatuses, statusBadge, caseItem, openCaseItem */
/* exported CaseList */

class CaseList {
  /**
   * @param {CaseRow[]} rows
   * @param {Run[]} runs
   * @param {Map<string, Rule>} rules
   */
  constructor(rows, runs, rules) {
    this.rows = rows;
    /** @type {{title: string, names: Set<string>} | undefined} A cause, rule or other group to keep to. */
    this.scope = undefined;
    this.search = /** @type {HTMLInputElement} */ (byId("search"));
    this.boxes = this.addStatusBoxes();
    this.tally = element("span", { class: "muted", role: "status", tabindex: "-1" });
    this.clear = button("Clear the filters", () => {
      this.resetFilters();
      this.update();
      this.search.focus();
    });
    /** @type {Pager<CaseRow>} */
    this.pager = new Pager(50, (page) =>
      page.length === 0
        ? muted("No case matches.")
        : element(
            "div",
            { class: "case-list" },
            page.map((row) => caseItem(row, runs, rules)),
          ),
    );

    this.search.addEventListener("input", () => this.update());
    byId("statuses").addEventListener("change", () => this.update());
    fill(byId("filter-summary"), this.tally, this.clear);
    fill(byId("cases"), this.pager.node);
    this.update();
    reveal("results");
  }

  addStatusBoxes() {
    // A case counts once under each status that it has in any run, as that is what the box shows.
    const statuses = this.rows.flatMap((row) =>
      [...new Set(row.results.map((result) => result?.status))].filter((status) => status !== undefined),
    );
    return countStatuses(statuses).map(([status, count]) => {
      const box = element("input", { type: "checkbox", "data-status": status, checked: "" });
      fill(byId("statuses"), element("label", {}, box, statusBadge(status, count)));
      return box;
    });
  }

  resetFilters() {
    this.scope = undefined;
    this.search.value = "";
    for (const box of this.boxes) box.checked = true;
  }

  update() {
    const statuses = new Set(this.boxes.filter((box) => box.checked).map((box) => box.dataset.status));
    // Splitting at * as well lets a pattern copied from --filter find its cases.
    const words = this.search.value
      .toLowerCase()
      .split(/[\s*]+/)
      .filter(Boolean);
    const matches = this.rows.filter(
      (row) =>
        (!this.scope || this.scope.names.has(row.name)) &&
        row.results.some((result) => result && statuses.has(result.status)) &&
        words.every((word) => searchTextOf(row).includes(word)),
    );
    this.pager.show(matches);

    const filtered = this.scope !== undefined || words.length > 0 || statuses.size < this.boxes.length;
    const total = counted(this.rows.length, "case");
    const tally = filtered ? `${formatCount(matches.length)} of ${total}` : `${total}, the worst first`;
    this.tally.textContent = this.scope ? `${tally} · ${this.scope.title}` : tally;
    this.clear.hidden = !filtered;
  }

  /**
   * @param {string} title
   * @param {string[]} names
   */
  showOnly(title, names) {
    this.resetFilters();
    this.scope = { title, names: new Set(names) };
    this.update();
    this.focusTally();
  }

  focusTally() {
    byId("results").scrollIntoView();
    this.tally.focus({ preventScroll: true });
  }

  /**
   * Turns to a case and opens it. The filters stay, unless they hide it.
   * @param {string} name
   */
  open(name) {
    const position = () => this.pager.items.findIndex((row) => row.name === name);
    if (position() < 0) {
      this.resetFilters();
      this.update();
    }
    const index = position();
    if (index < 0) {
      this.showOnly(`This report has no case named ${name}`, []);
      return;
    }
    // Leave the page alone if it is the right one, so that its other open cases stay open.
    const { pageSize, page, items, body } = this.pager;
    if (Math.floor(index / pageSize) !== page) this.pager.show(items, index);
    openCaseItem(/** @type {HTMLDetailsElement} */ (body.querySelectorAll("details.case")[index % pageSize]));
  }
}

/** @param {CaseRow} row */
function searchTextOf(row) {
  row.searchText ??= [
    row.name,
    ...row.results.flatMap((result) =>
      result ? [...result.rules, result.message, result.diagnosis, result.failure?.description] : [],
    ),
  ]
    .join("\n")
    .toLowerCase();
  return row.searchText;
}
