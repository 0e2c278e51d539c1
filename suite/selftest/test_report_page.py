"""report.html and explain.html, in Chromium."""

from browser import Browser
from support import PLANTED, READ, SOFTPIPE, Scenario

MARKUP = '</script><img src=x onerror="document.title=1"> <!-- @SCRIPT@'
MASKED = {"description": MARKUP, "steps": [{"colorMask": [0, 0, 0, 1]}, {"clear": [1, 0.6, 0, 0.4]}, READ]}
ENTER, RIGHT = "\ue007", "\ue014"


def text_of(selector):
    return f"document.querySelector('{selector}').textContent"


class ReportPage(Scenario):
    def setUp(self):
        super().setUp()
        self.write("cases/masked.json", MASKED)
        self.write("cases/plain.json", {"axes": {"n": "1..3"}, "steps": [READ]})
        self.expect(1, "run", "cases", *PLANTED, "--output", "out", fault="clear_ignores_mask")

    def test_a_failure_can_be_found_opened_and_read_by_keyboard(self):
        with Browser(self) as browser:
            browser.open(self.folder / "out/report.html")
            self.assertIn("softpipe", browser.evaluate(text_of("#verdict")))
            self.assertIn("the colour mask is ignored", browser.evaluate(text_of("#causes")))
            shown = "[...document.querySelectorAll('#cases details.case')].map((one) => one.dataset.name)"
            self.assertEqual(len(browser.evaluate(shown)), 4)
            browser.press("#search", "masked")
            self.assertEqual(browser.evaluate(shown), ["alpha.masked"])
            browser.press("#cases details.case summary", ENTER)
            browser.press("#cases .panels", RIGHT)
            self.assertIn("153", browser.evaluate(text_of("#cases .readout")))
            self.assertIn(MARKUP, browser.evaluate(text_of("#cases")))
            self.assertEqual(browser.evaluate("document.images.length"), 0)
            self.assertEqual(browser.evaluate("performance.getEntriesByType('resource').length"), 0)

    def test_what_is_only_recorded_is_shown_side_by_side(self):
        recorded = {"steps": [*MASKED["steps"][:2], {"check": {"via": "readPixels", "at": [1, 1]}}]}
        self.write("cases/masked.json", recorded)
        self.expect(1, "run", "cases", *PLANTED, "--output", "out", fault="clear_ignores_mask")
        self.expect(0, "run", "cases", *SOFTPIPE, "--output", "fixed")
        self.expect(1, "report", "out", "fixed", "--output", "both")
        with Browser(self) as browser:
            browser.open(self.folder / "both/report.html")
            self.assertRegex(browser.evaluate(text_of("#unjudged tbody tr")),
                             r"alpha\.masked.*\(255, 153, 0, 102\).*\(0, 0, 0, 102\)")

    def test_two_runs_lead_with_where_they_differ_and_explain_has_pictures(self):
        self.expect(0, "run", "cases", *SOFTPIPE, "--output", "fixed")
        self.assertIn("differ on 1 case,", self.expect(1, "report", "out", "fixed", "--output", "both"))
        self.expect(0, "explain", "cases/masked.json", "--output", "both")
        with Browser(self) as browser:
            browser.open(self.folder / "both/report.html")
            self.assertIn("alpha.masked", browser.evaluate(text_of("#differences")))
            self.assertNotIn("alpha.plain", browser.evaluate(text_of("#differences")))
            browser.open(self.folder / "both/explain.html")
            self.assertGreaterEqual(browser.evaluate("document.querySelectorAll('canvas').length"), 3)
            self.assertIn(MARKUP, browser.evaluate("document.body.innerText"))
