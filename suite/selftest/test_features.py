"""A feature that is required, by a specification or by --require, cannot be skipped."""

from support import READ
from verdicts import DRIVER, FLOATS, Verdicts, on_renderbuffer


class RequiredFeatures(Verdicts):
    def outcome(self, run, case, fault, *options):
        """The status of a case that runs beside one that passes."""
        self.write("cases/a.json", case)
        self.write("cases/b.json", {"context": {"antialias": False}, "steps": [READ]})
        run(None, fault, *options)
        result = self.record()["results"][0]
        if result["status"] == "Fail":
            self.assertEqual((result["failure"]["kind"], result["rules"]), ("refused", ["impl.required-features"]))
        return result["status"]

    def test_a_driver_fails_where_it_refuses_what_its_version_or_an_extension_requires(self):
        for case, fault, options, status in [
                (on_renderbuffer(format="RGBA4"), None, [], "Pass"),
                (on_renderbuffer(format="RGBA4"), "no_rgba4", [], "Fail"),
                (on_renderbuffer(1, format="RGBA4"), "no_rgba4", ["--api", "gles2"], "Skip"),
                (on_renderbuffer(2, FLOATS, format="RGBA16F"), "no_rgba16f", [], "Fail"),
                (on_renderbuffer(samples=4), "samples_ignored", [], "Fail"),
                (on_renderbuffer(samples=16), None, [], "Skip"),
                ({"native": {"surface": "pbuffer"}, "steps": [READ]}, "pbuffers_fail", [], "Fail"),
                (on_renderbuffer(2, FLOATS, format="RGBA16F", samples=4), "samples_ignored", [], "Skip"),
                ({"context": {"version": 2}, "steps": [{"clearBufferfv": ["COLOR", 0, "red"]}, READ]},
                 "no_clear_buffer", [], "Fail")]:
            with self.subTest(case=case, fault=fault):
                self.assertEqual(self.outcome(self.on_driver, case, fault, *options), status)

    def test_a_browser_does_too(self):
        for version, status in [(1, "Skip"), (2, "Fail")]:
            case = on_renderbuffer(version, format="RGBA4")
            self.assertEqual(self.outcome(self.in_browser, case, "nothing_is_renderable"), status)
        output = self.bug("cases/a.json", "--target", "chromium", "--reduce-time", "2",
                          *self.web_fault("nothing_is_renderable"))
        self.assertIn("the reproducer shows the fault", output)

    def test_an_offscreen_canvas_that_has_webgl_must_have_it_with_any_attributes(self):
        case = {"canvas": "offscreen", "context": {"alpha": False}, "steps": [READ]}
        self.assertEqual(self.outcome(self.in_browser, case, "no_opaque_offscreen"), "Fail")

    def test_a_refusal_has_a_reproducer(self):
        self.write("a.json", on_renderbuffer(format="RGBA4"))
        self.assertIn("the reproducer shows the fault",
                      self.bug("a.json", *DRIVER, fault="no_rgba4"))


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
