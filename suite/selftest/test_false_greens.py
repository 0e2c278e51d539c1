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

class Reads(Verdicts):
    def test_a_read_that_writes_nothing_does_not_pass_for_zero(self):
        self.write("cases/a.json", on_renderbuffer(2, FLOATS, format="$f") | {"axes": {"f": ["RGBA8", "RGBA32F"]}})
        for run in [self.on_driver, self.in_browser]:
            self.assertIn("the read wrote nothing", run(1, "read_writes_nothing"))
            self.assertEqual(list(self.statuses().values()), ["Fail", "Fail"])

    def test_the_reproducers_mark_their_memory_too(self):
        self.write("read.json", {"steps": [READ]})
        self.write("query.json", {"steps": [{"check": {"via": "getParameter", "parameter": "BLEND_DST_RGB"}}]})
        for case, target, fault in [("read.json", DRIVER, "read_writes_nothing"),
                                    ("query.json", DRIVER, "query_writes_nothing"),
                                    ("read.json", ["--target", "chromium", *self.web_fault("read_writes_nothing")], None)]:
            output = self.expect(0, "bug", case, *target, "--output", "bug", fault=fault)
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
                      self.expect(0, "bug", "cases/a.json", *DRIVER, "--output", "bug", fault="second_error"))

def on_renderbuffer(version=2, extensions=(), **keys):
    made = {"framebuffer": {"name": "f", "attachment": "renderbuffer", **keys}}
    return {"context": {"version": version}, "extensions": list(extensions), "steps": [made, READ]}


FLOATS = ["EXT_color_buffer_float"]


class RequiredFeatures(Verdicts):
    def outcome(self, run, case, fault, *options):
        """The status of a case that runs beside one that passes."""
        self.write("cases/a.json", case)
        self.write("cases/b.json", {"context": {"antialias": False}, "steps": [READ]})
        run(None, fault, *options)
        result = self.record()["results"][0]
        if result["status"] == "Fail":
            self.assertEqual(result["failure"]["kind"], "refused")
        return result["status"]

    def test_a_driver_fails_where_it_refuses_what_its_version_or_an_extension_requires(self):
        for case, fault, options, status in [
                (on_renderbuffer(format="RGBA4"), None, [], "Pass"),
                (on_renderbuffer(format="RGBA4"), "no_rgba4", [], "Fail"),
                (on_renderbuffer(1, format="RGBA4"), "no_rgba4", ["--api", "gles2"], "Skip"),
                (on_renderbuffer(2, FLOATS, format="RGBA16F"), "no_rgba16f", [], "Fail"),
                (on_renderbuffer(samples=4), "samples_ignored", [], "Fail"),
                (on_renderbuffer(samples=16), None, [], "Skip"),
                (on_renderbuffer(2, FLOATS, format="RGBA16F", samples=4), "samples_ignored", [], "Skip"),
                ({"context": {"version": 2}, "steps": [{"clearBufferfv": ["COLOR", 0, "red"]}, READ]},
                 "no_clear_buffer", [], "Fail")]:
            with self.subTest(case=case, fault=fault):
                self.assertEqual(self.outcome(self.on_driver, case, fault, *options), status)

    def test_a_browser_does_too(self):
        for version, status in [(1, "Skip"), (2, "Fail")]:
            case = on_renderbuffer(version, format="RGBA4")
            self.assertEqual(self.outcome(self.in_browser, case, "nothing_is_renderable"), status)
        output = self.expect(0, "bug", "cases/a.json", "--target", "chromium", "--output", "bug",
                             *self.web_fault("nothing_is_renderable"))
        self.assertIn("the reproducer shows the fault", output)

    def test_an_offscreen_canvas_that_has_webgl_must_have_it_with_any_attributes(self):
        case = {"canvas": "offscreen", "context": {"alpha": False}, "steps": [READ]}
        self.assertEqual(self.outcome(self.in_browser, case, "no_opaque_offscreen"), "Fail")

    def test_a_refusal_has_a_reproducer(self):
        self.write("a.json", on_renderbuffer(format="RGBA4"))
        self.assertIn("the reproducer shows the fault",
                      self.expect(0, "bug", "a.json", *DRIVER, "--output", "bug", fault="no_rgba4"))

class Require(Verdicts):
    def setUp(self):
        super().setUp()
        self.write("cases/a.json", {"axes": {"v": [1, 2]}, "context": {"version": "$v"}, "steps": [READ]})

    def test_a_driver_that_lacks_a_feature_is_red_and_its_cases_still_run(self):
        wanted = ["--require", "webgl2", "--require", "EXT_color_buffer_float", "--require", "GL_OES_texture_float"]
        self.on_driver(0, None, *wanted, "--require", "page", "--require", "antialias", "--require", "pbuffer")
        self.on_driver(0, None, "--api", "gles2")
        output = self.on_driver(1, None, "--api", "gles2", *wanted)
        self.assertEqual(output.count("which --require demands"), 2)
        self.assertEqual(list(self.statuses().values()), ["Pass", "Skip"])
        self.assertIn("lacks webgl2", self.read("out/junit.xml"))
        self.assertIn("lacks webgl2", self.expect(1, "report", "out", "--output", "again"))

    def test_so_is_a_browser(self):
        self.in_browser(0, None, *[f"--require={name}" for name in [
            "webgl2", "page", "antialias", "dom", "offscreen", "drawingBufferStorage", "EXT_color_buffer_float"]])
        output = self.in_browser(1, "no_webgl2", "--require", "webgl2", "--capture", "none", "--require", "page")
        self.assertRegex(output, "(?s)lacks webgl2.*lacks page")

    def test_an_exception_from_webgl2_needs_no_option_to_be_red(self):
        self.assertIn("context throws", self.in_browser(1, "webgl2_throws"))

    def test_a_misspelt_feature_is_bad_usage_and_an_adapter_does_not_start_without_one(self):
        self.assertIn('unknown feature "webgl3"', self.on_driver(2, None, "--require", "webgl3"))
        self.assertIn("lacks dom", self.expect(3, "cases", *DRIVER, "--require", "dom", "--deqp-case=alpha.*"))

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
        output = self.expect(0, "bug", f"alpha.{sharp}", *DRIVER, "--output", "bug", fault=fault)
        self.assertIn("the reproducer shows the fault", output)
