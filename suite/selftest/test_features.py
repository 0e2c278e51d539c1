"""A feature that a specification requires, that is usual, or that --require names, cannot be skipped."""

import re

from support import READ, ROOT, SOFTPIPE, thorough
from verdicts import BROWSER, DRIVER, FLOATS, Verdicts, on_renderbuffer


def media_case(name):
    source = {"name": "s", "media": {"file": str(ROOT / "cases/media" / name)}}
    return {"steps": [{"source": source}, READ]}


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

    @thorough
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
        self.assertRegex(output, "(?s)lacks page.*lacks webgl2")

    def test_an_exception_from_webgl2_needs_no_option_to_be_red(self):
        self.assertIn("context throws", self.in_browser(1, "webgl2_throws"))

    def test_a_misspelt_feature_is_bad_usage_and_an_adapter_does_not_start_without_one(self):
        self.assertIn('unknown feature "webgl3"', self.on_driver(2, None, "--require", "webgl3"))
        self.assertIn("lacks dom", self.expect(3, "cases", *DRIVER, "--require", "dom", "--deqp-case=alpha.*"))


class UsualFeatures(Verdicts):
    LOST_ES3 = {"MESA_GLES_VERSION_OVERRIDE": "2.0"}

    def setUp(self):
        super().setUp()
        self.write("cases/a.json", {"axes": {"v": [1, 2]}, "context": {"version": "$v"}, "steps": [READ]})

    def without_es3(self, code, *options):
        return self.expect(code, "run", "cases", *SOFTPIPE, "--output", "out", *options, environment=self.LOST_ES3)

    def test_a_driver_that_loses_gl_es_3_is_red_unless_the_user_says_so(self):
        self.assertIn("lacks webgl2, which every current implementation", self.without_es3(1))
        self.assertEqual(self.record()["results"][1]["feature"], "webgl2")
        self.without_es3(1, "--filter", "alpha.a.1")
        self.without_es3(0, "--api", "gles2")
        self.without_es3(0, "--allow-missing", "webgl2")

    def test_a_first_baseline_records_the_lack_and_a_later_update_does_not(self):
        self.without_es3(0, "--baseline", "new.txt", "--update-baseline")
        self.without_es3(0, "--baseline", "new.txt")
        self.without_es3(1, "--baseline", "new.txt", "--require", "webgl2")

        self.expect(0, "run", "cases", *SOFTPIPE, "--baseline", "old.txt", "--update-baseline")
        recorded = self.read("old.txt")
        self.assertIn("old.txt is left alone", self.without_es3(1, "--baseline", "old.txt", "--update-baseline"))
        self.assertEqual(self.read("old.txt"), recorded)

    def test_a_browser_without_the_common_decoders_is_red(self):
        self.write("cases/b.json", media_case("tinted.jpg"))
        output = self.in_browser(1, "no_decoders")
        self.assertEqual(re.findall(r"lacks (\w+), which every", output), ["avif", "gif", "jpeg", "webp"])
        self.assertEqual(self.record()["results"][2]["feature"], "jpeg")

    def test_a_video_that_ends_before_the_time_of_its_case_is_red(self):
        source = {"name": "s", "from": "video", "media": {"file": str(ROOT / "cases/media/flat.webm"), "time": 9}}
        self.write("cases/b.json", {"steps": [{"source": source}, READ]})
        self.assertRegex(self.in_browser(1, None), "lacks mediaFiles.*flat.webm ends at 3 s")

    def test_a_video_that_decodes_without_its_alpha_fails(self):
        self.expect(1, "run", *BROWSER, "--filter", "alpha.source.kinds.webgl1.video.flag_off", "--rerun-limit", "0",
                    "--output", "out", *self.web_fault("video_is_opaque"))
        self.assertEqual(list(self.statuses().values()), ["Fail"])

    def test_require_knows_the_feature_of_every_skip(self):
        run = ["run", *SOFTPIPE, "--api", "gles2", "--shard", "1/10", "--rerun-limit", "0"]
        self.expect(None, *run, "--output", "out")
        features = {result["feature"] for result in self.record()["results"] if result["status"] == "Skip"}
        self.assertGreater(len(features), 3)
        output = self.expect(1, *run, *(f"--require={feature}" for feature in features))
        self.assertEqual(set(re.findall(r"lacks (\w+), which --require", output)), features)

    def test_require_knows_every_name_in_the_browsers_runner(self):
        runner = "".join(path.read_text() for path in (ROOT / "harness/web/runner").glob("*.js"))
        names = set(re.findall(r'new Unsupported\(\s*"(\w+)"', runner))
        self.assertGreater(len(names), 10)
        self.on_driver(0, None, *(f"--allow-missing={name}" for name in names))
