"""`run` and the commands around it, on Mesa's drivers."""

import os
import pty
import shlex

from support import FAULT_LIBRARY, PLANTED, READ, SOFTPIPE, Scenario, case_that_asks_for

TECHNIQUES = ["--filter", "alpha.techniques.*"]


class Running(Scenario):
    def test_the_techniques_pass_on_every_native_target(self):
        for target in ["egl", "llvmpipe", "softpipe", "zink", "osmesa"]:
            with self.subTest(target):
                self.expect(0, "run", "--target", target, *TECHNIQUES, "--output", "out")
                self.assertEqual(set(self.statuses().values()), {"Pass"})
                about = self.record()["target"]
                self.assertIn("Linux", about["os"])
                self.assertIn(about["renderer"].replace(",", ""), self.read("out/results.csv").splitlines()[0])

    def test_every_api_and_surface(self):
        for api, version in [("gles2", "OpenGL ES"), ("gles3", "OpenGL ES 3"), ("gl", "Compatibility")]:
            for surface in ["fbo", "pbuffer"]:
                with self.subTest(api=api, surface=surface):
                    self.expect(0, "run", *SOFTPIPE, "--api", api, "--surface", surface, "--output", "out",
                                "--filter", "alpha.canvas.attributes.*")
                    self.assertIn(version, self.record()["target"]["version"])
                    for name, status in self.statuses().items():
                        self.assertEqual(status, "Skip" if api == "gles2" and "webgl2" in name else "Pass")

    def test_a_wrong_pixel_turns_the_run_red_and_the_repeat_command_repeats_it(self):
        output = self.expect(1, "run", *PLANTED, "--filter", "alpha.techniques.3*", fault="clear_ignores_mask")
        for part in ["step 10: 16 of 16 pixels are wrong; the first is at (0, 0)", "legal:  (0, 102, 0, 255)",
                     "actual: (255, 255, 255, 255)", "colorMask: (0, 0, 0, 1)", "rule:   mask.keeps-channel",
                     "6 cases: glClear with a colour mask: the colour mask is ignored"]:
            self.assertIn(part, output)
        program, *arguments = shlex.split(output.split("repeat: ")[1].splitlines()[0])
        self.assertIn("RED 1 case ", self.expect(1, *arguments, program=program, fault="clear_ignores_mask"))
        self.expect(0, *arguments, program=program)

    def test_a_crash_a_hang_or_a_lost_context_costs_one_case(self):
        self.write_requests("fine", "crash", "fine", "hang", "fine", "lost", "fine", "error")
        output = self.run_requests(1, "--timeout", "2", "--jobs", "1")
        self.assertEqual(list(self.statuses().values()),
                         ["Pass", "Crash", "Pass", "Timeout", "Pass", "Crash", "Pass", "Fail"])
        for part in ["Segmentation fault", "the driver's last words", "context was lost", "gives INVALID_ENUM"]:
            self.assertIn(part, output)

    def test_no_case_sees_the_state_of_another(self):
        mess = [{"enable": "BLEND"}, {"blendFunc": ["ZERO", "CONSTANT_COLOR"]}, {"blendEquation": "FUNC_SUBTRACT"},
                {"blendColor": [1, 1, 1, 1]}, {"colorMask": [0, 0, 0, 0]}, {"enable": "SCISSOR_TEST"},
                {"scissor": [0, 0, 1, 1]}, {"pixelStorei": ["UNPACK_PREMULTIPLY_ALPHA_WEBGL", 1]}]
        self.write("cases/a.json", {"steps": [{"clear": [1, 1, 1, 1]}, *mess, READ]})
        self.write("cases/b.json", {"steps": [
            READ, {"enable": "SCISSOR_TEST"}, {"enable": "BLEND"}, {"upload": {"texture": "t", "pattern": "source"}},
            {"draw": {"texture": "t"}}, READ, {"blendFunc": ["CONSTANT_COLOR", "ONE"]}, {"draw": {"texture": "t"}},
            READ]})
        self.expect(0, "run", "cases", *SOFTPIPE, "--jobs", "1")

    def test_what_is_not_judged_is_not_a_pass(self):
        self.write("cases/undefined.json", {"steps": [{"clear": [1, 0, 0, 0]}, {"check": {"via": "page"}}]})
        self.write("cases/export.json", {"steps": [{"check": {"via": "toDataURL"}}]})
        self.write("cases/refused.json", {"steps": [{"blendEquation": "MIN"}, {"check": {"via": "getError"}}]})
        output = self.expect(1, "run", "cases", *SOFTPIPE, "--output", "out")
        self.assertRegex(output, "(?s)would test only the harness.*so nothing was judged")
        self.assertEqual(self.statuses(), {"export": "Skip", "refused": "Skip", "undefined": "Warn"})

    def on_terminal(self, **environment):
        self.write("cases/slow.json", case_that_asks_for("slow", axes={"n": "1..20"}))
        ours, theirs = pty.openpty()
        process = self.start("run", "cases", *PLANTED, "-j", "1", fault="on_request", stdout=theirs,
                             environment={"TERM": "xterm", "NO_COLOR": "", **environment})
        self.assertEqual(process.wait(), 0)
        shown = os.read(ours, 65536).decode()
        os.close(ours)
        os.close(theirs)
        return shown

    def test_a_terminal_gets_a_bar_and_colour_and_a_pipe_neither(self):
        self.assertRegex(self.on_terminal(), r"(?s)\[#+ *\].*\x1b\[1;32mGREEN")
        self.assertNotRegex(self.on_terminal(NO_COLOR="1"), r"\x1b\[[0-9;]*m")
        self.assertNotIn("\x1b", self.run_requests(0))


class Commands(Scenario):
    def test_bad_usage_is_2_and_a_target_that_does_not_start_is_3(self):
        for code, arguments, message in [
                (2, ["run", "--filter", "alpha.techniqes.*"], "did you mean 'alpha.techniques.*'"),
                (2, ["list", "--filter", "alpha.upload.integer", "--filter", "alpha.nope"], "matches alpha.nope"),
                (2, ["list", "--filter", "alpha.upload.*", "--filter", "alpha.nope*"], "matches alpha.nope*"),
                (2, ["--deqp-case=alpha.clear.values.canvas,alpha.nope"], "no case matches alpha.nope"),
                (2, ["list", "--filter", "alpha.sweep.*"], "--tier full has"),
                (2, ["run", "--target", "sofpipe"], 'did you mean "softpipe"'),
                (2, ["run", "--shard", "0/2"], "counts from 1"),
                (2, ["run", "--jobs", "many"], "--jobs: expected a whole number"),
                (2, ["run", "--preload-script", "x.js"], "has no use for --preload-script"),
                (2, ["run", "missing.json"], "missing.json: cannot read"),
                (2, [], "Usage"),
                (3, ["run", "--egl-library", "./missing.so"], "cannot load ./missing.so"),
                (3, ["run", "--device", "99"], "there is no EGL device 99"),
                (3, ["run", "--target", "firefox", "--browser", "/missing"], "/missing is not a program")]:
            with self.subTest(arguments):
                self.assertIn(message, self.expect(code, *arguments))

    def test_an_empty_value_is_bad_usage(self):
        for option in ["--egl-library", "--expect-renderer", "--previous", "--output", "--baseline", "--skips",
                       "--flakes", "--filter", "--browser", "--preload-script"]:
            for given in [[option, ""], [f"{option}=", "--strict"]]:
                self.assertIn(f"{option}: the value is empty", self.expect(2, "run", *given))
        self.assertIn("the value is empty", self.expect(2, "run", ""))
        self.assertIn("the value is empty", self.expect(2, "--deqp-log-filename="))

    def test_targets_says_why_one_cannot_start(self):
        output = self.expect(3, "targets", "egl", "softpipe", "--egl-library", FAULT_LIBRARY, fault="another_renderer")
        self.assertRegex(output, "egl +ready +Another")
        self.assertRegex(output, "softpipe +cannot +the target softpipe ended up on another renderer")

    def test_explain_needs_no_driver(self):
        output = self.expect(0, "explain", "alpha.techniques.0_blending_makes_a_hole.webgl1.red",
                             environment={"__EGL_VENDOR_LIBRARY_FILENAMES": "/missing"})
        self.assertIn("buffer      (0, 102, 0, 193..194), ideally (0, 102, 0, 193.8)", output)
        self.assertRegex(output, r"page +\(60..63, ")

    def test_every_command_has_examples(self):
        self.assertRegex(self.expect(0, "--version"), r"^alphacts \d+\.\d+\.\d+\n$")
        for command in ["run", "report", "list", "validate", "explain", "rules", "targets", "bug", "fuzz", "coverage",
                        "export"]:
            self.assertIn(f"Examples:\n  alphacts {command}", self.expect(0, command, "--help"))

    def test_fuzz_finds_a_planted_fault_and_reduces_it_to_a_case_file(self):
        fuzz = ["fuzz", *PLANTED, "--count", "40", "--output", "found"]
        self.assertRegex(self.expect(0, *fuzz), r"0 failed.*\n.*too wide")
        self.expect(1, *fuzz, fault="draw_ignores_mask")
        for found in (self.folder / "found").iterdir():
            self.assertLess(found.read_text().count("\n"), 18)
        self.expect(1, "run", "found", *PLANTED, fault="draw_ignores_mask")
        self.expect(0, "run", "found", *PLANTED)

    def test_fuzz_says_if_it_ran_out_of_time_to_reduce(self):
        output = self.expect(1, "fuzz", *PLANTED, "--count", "10", "--reduce-time", "0", fault="draw_ignores_mask")
        self.assertIn("reducing was unfinished", output)
