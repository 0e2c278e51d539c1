"""Conditions that are found by experiment: in a bundle's title and table, and as the causes of a run."""

import os
import re
import signal
import subprocess
import unittest.mock

from seeded_faults import Browser, Driver, witnessed_faults
from seeded_titles import grade, grade_all
from support import PLANTED, PROGRAM, READ, Scenario, thorough

LOST_CLEAR = "clear lost GL_SCISSOR_TEST=1 draw.RED_SIZE=4"
LOST_CLEAR_TITLE = "glClear to a GL_RGBA4 framebuffer with GL_SCISSOR_TEST enabled has no effect"


class Conditions(Scenario):
    def planting(self, fault):
        options, variables = Driver(self.folder).planting(fault)
        self.environment.update(variables)
        return ["--target", Driver.target, *options]

    def write_scissored_clears(self):
        steps = [{"framebuffer": {"name": "f", "format": "$format"}}, {"enable": "BLEND"}, {"draw": {"color": "blue"}},
                 {"enable": "SCISSOR_TEST"}, {"scissor": [1, 1, "$width", 2]}, {"clear": "red"}, READ]
        return self.write("a.json", {"description": "About something else", "context": {"version": 2}, "steps": steps,
                                     "axes": {"format": ["RGBA4", "RGBA8"], "width": [1, 2, 3, 4, 5, 6]}})

    def test_a_report_names_the_conditions_and_a_variation_that_passes(self):
        target = self.planting(LOST_CLEAR)
        self.bug(self.write_scissored_clears(), "--filter", "*rgba4.3", *target)
        report = self.read("bug/report.md")
        self.assertEqual(report.splitlines()[0], f"# llvmpipe: {LOST_CLEAR_TITLE}")
        self.assertRegex(report, r"\| format \| GL_RGBA4 \| \*\*yes\*\* \|  \| .*GL_RGB10_A2")
        self.assertRegex(report, "still fails after a change to any of these: .*GL_BLEND")
        for gone in ["About something else", "glEnable(GL_BLEND)", "glDrawArrays("]:
            self.assertNotIn(gone, report)
        self.assertEqual(report.count("https://"), 1)
        self.expect(1, "run", "bug/case.json", *target)
        self.expect(0, "run", "bug/passing.json", *target)

    def test_a_fault_in_the_clear_of_a_new_framebuffer_is_not_blamed_on_the_read(self):
        case = self.write("a.json", {"context": {"antialias": False}, "size": [3, 1], "steps": [READ]})
        self.bug(case, *self.planting("clear leaves_alpha_one GL_VIEWPORT.is_power_of_two=0 previous=glTexImage2D"))
        self.assertEqual(self.read("bug/report.md").splitlines()[0],
                         "# llvmpipe: glClear with a viewport width that is no power of two, "
                         "directly after glTexImage2D, gives alpha 255 instead of 0")

    @thorough
    def test_an_offscreen_canvas_is_exported_by_its_own_function(self):
        steps = [{"clear": [0.2, 0.2, 0.2, 0.4]}, {"check": {"via": "toBlob"}}]
        options, _ = Browser(self.folder).planting("export canvas_made_opaque function=convertToBlob")
        self.bug(self.write("a.json", {"canvas": "offscreen", "size": [1, 1], "steps": steps}),
                 "--target", Browser.target, *options, "--reduce-time", "3")
        self.assertRegex(self.read("bug/report.md"), "^# chromium: convertToBlob")

    @thorough
    def test_a_title_says_which_argument_of_texel_fetch_is_out_of_range(self):
        ignores_level = self.write("fault.js", """{
            const real = WebGL2RenderingContext.prototype.shaderSource;
            WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
              real.call(this, shader, source.replace("at.z", "0"));
            };
        }""")
        self.bug("alpha.image.fetch_out_of_range.last_level", "--target", "chromium", "--preload-script", ignores_level)
        self.assertIn("with texelFetch from a level that the texture lacks", self.read("bug/report.md").splitlines()[0])

    def test_a_run_groups_its_failures_by_their_conditions(self):
        run = ["run", self.write_scissored_clears(), *self.planting(LOST_CLEAR), "--output", "out"]
        self.assertIn(f"6 cases: {LOST_CLEAR_TITLE}\n", self.expect(1, *run))
        self.assertEqual({(result["status"], result.get("cause")) for result in self.record()["results"]},
                         {("Fail", LOST_CLEAR_TITLE), ("Pass", None)})
        self.assertIn(f"6 cases: {LOST_CLEAR_TITLE}\n", self.expect(1, "report", "out", "--output", "again"))
        self.assertNotIn("glClear", self.expect(1, *run, "--trace-time", "0"))

    def test_the_verdict_is_on_disk_before_the_tracing_and_outlasts_its_interruption(self):
        run = ["run", self.write_scissored_clears(), *self.planting(LOST_CLEAR), "--output", "out"]
        with subprocess.Popen([PROGRAM, *run], cwd=self.folder, env={**os.environ, **self.environment},
                              stdout=subprocess.PIPE, text=True) as process:
            next(line for line in process.stdout if "tracing the causes" in line)
            process.send_signal(signal.SIGSTOP)
            statuses = list(self.statuses().values())
            process.send_signal(signal.SIGINT)
            process.send_signal(signal.SIGCONT)
            self.assertIn("RED", process.stdout.read())
        self.assertEqual((statuses.count("Fail"), process.returncode), (6, -signal.SIGINT))

    def test_two_faults_with_one_symptom_are_two_causes(self):
        self.write_scissored_clears()
        steps = [{"enable": "SCISSOR_TEST"}, {"scissor": [1, 2, 5, 3]}, {"draw": {"color": "red"}}, READ]
        self.write("b.json", {"context": {"antialias": True}, "steps": steps})
        output = self.expect(1, "run", "a.json", "b.json", *self.planting(LOST_CLEAR))
        self.assertIn(f"6 cases: {LOST_CLEAR_TITLE}\n", output)
        self.assertIn("1 case: glDrawArrays to a 4-sample framebuffer with GL_SCISSOR_TEST enabled", output)

    def test_each_of_nvidias_faults_is_one_cause(self):
        filters = ["combined.transfers.*.discard*", "route.transfers_under_discard.*", "route.upload_layout.*",
                   "shader.highp_macro.*"]
        output = self.expect(1, "run", *PLANTED, *(f"--filter=alpha.{part}" for part in filters), "--rerun-limit", "1",
                             fault="blit_obeys_rasterizer_discard,unpack_buffer_needs_padded_last_row,"
                                   "highp_macro_is_undefined")
        causes = re.findall(r"(?m)^\d+ cases?: (gl\w+) (.*)", output)
        self.assertCountEqual([function for function, _ in causes],
                              ["glBlitFramebuffer", "glTexImage2D", "glDrawArrays"])
        self.assertIn(("glBlitFramebuffer", "with GL_RASTERIZER_DISCARD enabled has no effect"), causes)

    def test_a_fault_in_the_resolve_of_the_canvas_is_blamed_on_the_blit(self):
        case = self.write("a.json", {"context": {"alpha": False}, "steps": [{"clear": "red"}, READ]})
        self.bug(case, *self.planting("blit lost draw.ALPHA_SIZE=0 read.OBJECT_TYPE=0x8D41"))
        self.assertRegex(self.read("bug/report.md"),
                         "^# llvmpipe: glBlitFramebuffer from a renderbuffer to .* without alpha")

    @thorough
    def test_most_titles_of_seeded_faults_name_every_condition(self):
        with unittest.mock.patch.dict(os.environ, self.environment):
            grades = grade_all(Driver, witnessed_faults(Driver, 1, 10, jobs=2), jobs=2)
        self.assertGreaterEqual(sum(not one.missing for one in grades), 8)
        self.assertEqual([one for one in grades if one.false], [])

    def test_the_grader_notices_a_missing_and_a_false_condition(self):
        named = [{"subject": "GL_SCISSOR_TEST", "phrase": "GL_SCISSOR_TEST enabled"},
                 {"subject": "GL_DITHER", "phrase": "GL_DITHER enabled"}]
        found = {"title": "glClear with GL_SCISSOR_TEST enabled and GL_DITHER enabled has no effect", "kind": "clear",
                 "function": "glClear", "conditions": named}
        graded = grade(LOST_CLEAR, found)
        self.assertEqual((graded.missing, graded.false), (["draw.RED_SIZE=4"], ["GL_DITHER"]))
