"""Exported pages give the verdicts of `alphacts run` by themselves."""

import re

from browser import Browser
from export_harness import statuses_of_export
from support import BROWSERS, READ, THOROUGH, Scenario, thorough, wait_until, web_fault_script

PAGE_CASES = ["techniques.[0-3]*.webgl1.red", "page.flat_color.webgl1.*", "page.scaled_smoothly.premultiplied"]
FOR_SCRIPTS = {
    "flag_does_nothing": "upload.array.webgl1.rgba.flag_on.upright",
    "exported_alpha_off_by_one": "export.scissored_clears.premultiplied.to_data_url",
    "clear_ignores_mask": "mask.clear.canvas.a",
    "constant_mix_accepted": "errors.constant_mix.webgl1.constant_color.constant_alpha.color_first",
}


def filters(*names):
    return [part for name in names for part in ["--filter", f"alpha.{name}"]]


def green_as_pass(statuses):
    return {name: "Pass" if status in ["Warn", "Flake"] else status for name, status in statuses.items()}


class Exporting(Scenario):
    def export(self, kind, *selection, faults=()):
        self.expect(0, "export", "--format", kind, "--output", "pages", *selection)
        script = self.folder / "pages/resources/alphacts.js"
        planted = "".join(f"(() => {{\n{web_fault_script(fault)}\n}})();\n" for fault in faults)
        script.write_text(planted + script.read_text())
        return self.folder / "pages"


class InBrowsers(Exporting):
    def run_itself(self, browser, *selection):
        self.expect(None, "run", "--target", browser, *selection, "--rerun-limit", "0", "--output", "out")
        return green_as_pass(self.statuses())

    def test_khronos_pages_agree_with_a_run(self):
        selection = ["--shard", "1/5" if THOROUGH else "1/199", *self.without_crashes()]
        pages = self.export("khronos", *selection)
        for browser in BROWSERS:
            with self.subTest(browser):
                exported = green_as_pass(statuses_of_export(self, browser, pages))
                own = self.run_itself(browser, *selection)
                # No script sees that a case is wrong on the page.
                for result in self.record()["results"]:
                    failure = result.get("failure")
                    if failure and '"page"' in failure["steps"][failure["step"]]:
                        exported.pop(result["name"].removeprefix("alpha."), None)
                self.assertGreater(len(exported), 0.8 * len(own))
                self.assertEqual(exported, {name: own[name] for name in exported})

    @thorough
    def test_wpt_pages_agree_with_a_run(self):
        selection = filters(*PAGE_CASES, *FOR_SCRIPTS.values(), "thread.frames.worker.straight.aliased.discarded")
        selection += filters("page.*", "thread.frames.*") + ["--shard", "1/7"] if THOROUGH else []
        pages = self.export("wpt", *selection)
        for browser in BROWSERS:
            with self.subTest(browser):
                own = self.run_itself(browser, *selection)
                reftests = "".join(page.read_text() for page in pages.glob("page/*.html"))
                # A reftest cannot be skipped.
                own = {name: "Fail" if status == "Skip" and f'"alpha.{name}"' in reftests else status
                       for name, status in own.items()}
                self.assertEqual(statuses_of_export(self, browser, pages), own)

    def test_planted_faults_fail_the_pages(self):
        on_page = {"alpha_false_ignored": "techniques.2_alpha_false.webgl1.red",
                   "canvas_bleeds": "page.flat_color.webgl1.premultiplied"}
        for browser in BROWSERS if THOROUGH else ["chromium"]:
            for kind, cases in [("khronos", FOR_SCRIPTS), ("wpt", {**FOR_SCRIPTS, **on_page})]:
                with self.subTest(browser=browser, kind=kind):
                    pages = self.export(kind, *filters(*cases.values()), faults=cases)
                    self.assertEqual(statuses_of_export(self, browser, pages), dict.fromkeys(cases.values(), "Fail"))

    def test_a_page_fails_without_a_usual_feature_and_a_reftest_without_any_that_it_needs(self):
        cases = ["clear.values.canvas", "page.flat_color.webgl2.straight"]
        pages = self.export("wpt", *filters(*cases), faults=["no_webgl2"])
        self.assertEqual(statuses_of_export(self, "chromium", pages), dict.fromkeys(cases, "Fail"))

    def test_a_png_that_the_page_cannot_read_is_a_skip(self):
        case = FOR_SCRIPTS["exported_alpha_off_by_one"]
        pages = self.export("khronos", *filters(case), faults=["no_decompression"])
        self.assertEqual(statuses_of_export(self, "chromium", pages), {case: "Skip"})

    def test_from_disk_the_index_runs_every_page_and_a_page_shows_its_own_results(self):
        hostile = "</script><img src=x onerror='document.title = `run`'><!--"
        self.write("cases/clears.json", {"description": hostile, "steps": [
            {"colorMask": [1, 1, 1, 0]}, {"clear": [1, 1, 1, 1]}, READ]})
        self.write("cases/reads.json", {"context": {"version": 2}, "steps": [READ]})
        pages = self.export("khronos", "cases", faults=["clear_ignores_mask"])
        with Browser(self) as browser:
            for page, shown in [("index.html", "Finished: 1 passed, 1 failed"),
                                ("conformance/clears-webgl1-1.html", "Finished: 1 of 1 cases failed")]:
                browser.open(pages / page)
                wait_until(lambda: "Finished" in browser.evaluate("document.body.innerText"))
                self.assertIn(shown, browser.evaluate("document.body.innerText"))
            self.assertIn(hostile, browser.evaluate("document.body.innerText"))


class TheFolder(Exporting):
    def test_the_test_list_names_each_page_with_its_version(self):
        pages = self.export("khronos", "--tier", "smoke")
        listed = [line.split() for line in self.read("pages/00_test_list.txt").splitlines()]
        self.assertEqual(sorted(pages / path for _, _, path in listed), sorted(pages.glob("*/*.html")))
        self.assertEqual({(version, path.split("/")[0]) for _, version, path in listed},
                         {("1.0.4", "conformance"), ("2.0.1", "conformance2")})

    def test_wpt_pages_keep_its_lint_rules(self):
        pages = self.export("wpt", "--shard", "1/40")
        for path in pages.glob("*/*"):
            self.assertRegex(str(path.relative_to(pages)), r"^[\w/-]{1,110}\.(html|js)$")
            self.assertIsNone(re.search(r"setTimeout|console\.|[\t\r]| \n", path.read_text()), path)

    def test_an_export_replaces_an_earlier_one_and_nothing_else(self):
        self.export("wpt", *filters(*PAGE_CASES))
        self.write("pages/notes.txt", "mine")
        pages = self.export("khronos", *filters("clear.values.canvas"))
        self.assertEqual(list(pages.glob("page/*")), [])
        self.assertEqual(self.read("pages/notes.txt"), "mine")
        self.write("other/index.html", "mine")
        self.assertIn("no export wrote", self.expect(2, "export", "--format", "khronos", "--output", "other"))
        self.assertEqual(self.read("other/index.html"), "mine")

    def test_a_file_of_the_users_that_has_the_name_of_a_page_stops_the_export(self):
        pages = self.export("wpt", *filters(*PAGE_CASES))
        self.write("pages/index.html", "mine")
        before = sorted(pages.rglob("*"))
        output = self.expect(2, "export", "--format", "khronos", "--output", "pages", *filters("clear.values.canvas"))
        self.assertIn("pages/index.html: this would be replaced", output)
        self.assertEqual((self.read("pages/index.html"), sorted(pages.rglob("*"))), ("mine", before))

    def test_a_skips_list_leaves_cases_out(self):
        output = self.expect(0, "export", "--format", "khronos", "--output", "pages", *filters("mask.clear.canvas.?"),
                             "--skips", self.write("skips.txt", r"\.[rg]$"))
        self.assertRegex(output, "left out: 2, because a skips list.*\nwrote 2 cases")

    def test_cases_that_a_format_cannot_hold_are_counted_and_replace_nothing(self):
        pages = self.export("khronos", *filters("clear.values.canvas"))
        self.write("cases/page.json", {"steps": [{"clear": [1, 0, 0, 1]}, {"check": {"via": "page"}}]})
        output = self.expect(2, "export", "cases", "--format", "khronos", "--output", "pages")
        self.assertRegex(output, "(?s)left out: 1, because they check only the composited page.*none of these")
        self.assertEqual(len(list(pages.glob("conformance*/*.html"))), 1)
