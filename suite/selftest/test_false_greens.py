"""Faults that must not end green, on real drivers and in a real browser."""

from support import READ, thorough
from verdicts import BROWSER, DRIVER, FLOATS, Verdicts, on_renderbuffer

MASKED_CLEAR = [{"colorMask": [1, 1, 1, 0]}, {"clear": [0, 0, 0, 1]}, READ]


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


class Reads(Verdicts):
    def test_a_read_that_writes_nothing_does_not_pass_for_zero(self):
        self.write("cases/a.json", on_renderbuffer(2, FLOATS, format="$f") | {"axes": {"f": ["RGBA8", "RGBA32F"]}})
        for run in [self.on_driver, self.in_browser]:
            self.assertIn("the read wrote nothing", run(1, "read_writes_nothing"))
            self.assertEqual(list(self.statuses().values()), ["Fail", "Fail"])

    @thorough
    def test_the_reproducers_mark_their_memory_too(self):
        self.write("read.json", {"steps": [READ]})
        self.write("query.json", {"steps": [{"check": {"via": "getParameter", "parameter": "BLEND_DST_RGB"}}]})
        browser = ["--target", "chromium", *self.web_fault("read_writes_nothing")]
        for case, target, fault in [("read.json", DRIVER, "read_writes_nothing"),
                                    ("query.json", DRIVER, "query_writes_nothing"),
                                    ("read.json", browser, None)]:
            output = self.bug(case, *target, "--reduce-time", "2", fault=fault)
            self.assertIn("the reproducer shows the fault", output)


class Errors(Verdicts):
    def test_a_second_error_fails(self):
        self.write("cases/a.json", {"context": {"alpha": False},
                                    "steps": [{"copy": {"texture": "t"}}, {"check": {"via": "getError"}}]})
        for run in [self.on_driver, self.in_browser]:
            run(0, None)
            self.assertIn("step 1: getError gives INVALID_ENUM besides the expected INVALID_OPERATION",
                          run(1, "second_error"))
        self.assertIn("the reproducer shows the fault",
                      self.bug("cases/a.json", *DRIVER, fault="second_error"))


class Rules(Verdicts):
    def rules(self, target, name):
        self.expect(0, "run", "--target", target, "--filter", f"alpha.{name}", "--output", "out")
        result = self.record()["results"][0]
        return set(result["rules"]), set(result.get("harnessRules", []))

    def test_a_browsers_rule_does_not_count_for_a_driver(self):
        self.assertEqual(self.rules("softpipe", "upload.no_data.webgl1.rgba"), (set(), {"tex.null-zero"}))
        self.assertEqual(self.rules("chromium", "upload.no_data.webgl1.rgba"), ({"tex.null-zero"}, set()))

    def test_nor_does_a_rule_about_storage_that_the_harness_made_up(self):
        for target, canvas, by_harness in [("softpipe", "opaque", set()), ("llvmpipe", "opaque_msaa", set()),
                                           ("softpipe", "emulated", {"blend.no-dst-alpha"}),
                                           ("softpipe", "opaque_msaa", {"ms.blend-per-sample"})]:
            counted, left_out = self.rules(target, f"blend.factor_on_target.{canvas}.dst_alpha")
            self.assertEqual(left_out, by_harness)
            self.assertIn("blend.factors", counted)


class Pages(Verdicts):
    def setUp(self):
        super().setUp()
        self.write("cases/a.json", {"axes": {"n": "1..3"}, "steps": [{"clear": "red"}, {"check": {"via": "page"}}]})

    def test_paint_outside_the_canvas_fails(self):
        self.in_browser(0, None)
        self.assertIn("4 pixels of the page outside the canvas are painted; the first is at (4, 0)",
                      self.in_browser(1, "canvas_bleeds"))

    def test_a_fault_that_needs_two_canvases_is_no_flake(self):
        self.expect(1, "run", "cases", *BROWSER, "--output", "out", *self.web_fault("second_canvas_is_faded"))
        self.assertEqual(list(self.statuses().values()), ["Pass", "Fail", "Fail"])
        self.assertIn("Fail again in a group with alpha.a.1", self.record()["results"][1]["message"])


class SharperCases(Verdicts):
    def test_each_sees_a_fault_that_the_wide_case_beside_it_lets_through(self):
        for fault, wide, sharp, status in [
                ("mipmaps_are_not_made", "filter.fringe.webgl1.array.mipmap.flag_off",
                 "filter.mipmap_of_close_texels.webgl1.faint.linear.flag_off", "Fail"),
                ("srgb8_texture_is_linear", "filter.srgb", "filter.srgb_of_close_texels.srgb8", "Fail"),
                ("coverage_is_a_threshold", "multisample.sample_coverage.msaa.1.plain",
                 "multisample.partial_coverage.rgba8.value", "Warn"),
                ("multisampled_partial_coverage_inverted", "multisample.sample_coverage.msaa.1.plain",
                 "multisample.partial_coverage.rgba8.value", "Fail")]:
            with self.subTest(fault):
                self.expect(None, "run", *DRIVER, "--filter", f"alpha.{wide}", "--filter", f"alpha.{sharp}",
                            "--output", "out", fault=fault)
                self.assertEqual(self.statuses(), {wide: "Pass", sharp: status})
        output = self.bug(f"alpha.{sharp}", *DRIVER, fault=fault)
        self.assertIn("the reproducer shows the fault", output)
