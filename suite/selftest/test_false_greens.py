"""Faults that must not end green, on real drivers and in a real browser."""

from support import FAULT_LIBRARY, READ, Scenario

DRIVER = ["--target", "llvmpipe", "--egl-library", FAULT_LIBRARY]
BROWSER = ["--target", "chromium", "--jobs", "1"]
MASKED_CLEAR = [{"colorMask": [1, 1, 1, 0]}, {"clear": [0, 0, 0, 1]}, READ]


class Verdicts(Scenario):
    def on_driver(self, code, fault, *options):
        return self.expect(code, "run", "cases", *DRIVER, "--output", "out", *options, fault=fault)

    def in_browser(self, code, fault, *options):
        planted = self.web_fault(fault) if fault else []
        return self.expect(code, "run", "cases", *BROWSER, "--output", "out", "--rerun-limit", "0", *planted, *options)


class LateSkips(Verdicts):
    def test_a_driver_fails_before_a_step_that_only_a_browser_can_make(self):
        late = {"export": {"check": {"via": "toBlob"}}, "error": {"blendEquation": "MIN"},
                "css": {"check": {"via": "page"}}}
        self.write("cases/a.json", {"axes": {"late": late}, "opacity": 0.5, "steps": [*MASKED_CLEAR, "$late"]})
        self.on_driver(1, None)
        self.assertEqual([result["skipReason"] for result in self.record()["results"]], ["not-applicable"] * 3)
        self.on_driver(1, "clear_ignores_mask")
        self.assertEqual(list(self.statuses().values()), ["Fail"] * 3)

    def test_a_browser_fails_before_a_page_that_is_not_captured(self):
        self.write("cases/a.json", {"steps": [*MASKED_CLEAR, {"check": {"via": "page"}}]})
        self.in_browser(1, None, "--capture", "none")
        self.assertEqual(self.record()["results"][0]["skipReason"], "harness-limit")
        self.in_browser(1, "clear_ignores_mask", "--capture", "none")
        self.assertEqual(self.statuses(), {"a": "Fail"})

class Errors(Verdicts):
    def test_a_second_error_fails(self):
        self.write("cases/a.json", {"context": {"alpha": False},
                                    "steps": [{"copy": {"texture": "t"}}, {"check": {"via": "getError"}}]})
        for run in [self.on_driver, self.in_browser]:
            run(0, None)
            self.assertIn("step 1: getError gives INVALID_ENUM besides the expected INVALID_OPERATION",
                          run(1, "second_error"))
        self.assertIn("the reproducer shows the fault",
                      self.expect(0, "bug", "cases/a.json", *DRIVER, "--output", "bug", fault="second_error"))
