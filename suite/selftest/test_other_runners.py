"""GoogleTest, CTest, dEQP's protocol and piglit."""

import base64
import bz2
import json
import re
import shutil
import xml.etree.ElementTree as ElementTree

from support import BUILD, PLANTED, PROGRAM, SOFTPIPE, Scenario

GTEST = BUILD / "alphacts_gtest"
MASKED = "alpha.techniques.3_clear_alpha_last.webgl1.red"
PLAIN = "alpha.techniques.2_alpha_false.webgl1.red"
WEB_ONLY = "alpha.canvas.detached.webgl1"


class GoogleTest(Scenario):
    def test_it_lists_every_case_without_a_target(self):
        listing = self.expect(0, "--gtest_list_tests", "--egl-library", "/missing", program=GTEST)
        names = [suite + test for suite, tests in re.findall(r"(?m)^(\S+)\n((?:  .*\n)+)", listing)
                 for test in tests.split()]
        self.assertEqual(sorted(names), self.expect(0, "list").split())

    def test_filter_and_statuses(self):
        self.write_requests("fine", "crash", "fine", "error")
        output = self.expect(1, "cases", *PLANTED, "--gtest_filter=-*error", program=GTEST, fault="on_request")
        self.assertEqual(re.findall(r"\[ +(OK|FAILED) +\] (\S+) \(", output),
                         [("OK", "alpha.0_fine"), ("FAILED", "alpha.1_crash"), ("OK", "alpha.2_fine")])
        self.assertIn("[  SKIPPED ]", self.expect(0, *SOFTPIPE, f"--gtest_filter={WEB_ONLY}:{PLAIN}", program=GTEST))

    def test_it_is_as_strict_as_a_run(self):
        self.assertIn("nothing was judged", self.expect(1, *SOFTPIPE, f"--gtest_filter={WEB_ONLY}", program=GTEST))
        self.assertIn("no case matches alpha.nope", self.expect(2, f"--gtest_filter={PLAIN}:alpha.nope", program=GTEST))
        self.assertIn("lacks webgl2", self.expect(3, *SOFTPIPE, f"--gtest_filter={PLAIN}", program=GTEST,
                                                  environment={"MESA_GLES_VERSION_OVERRIDE": "2.0"}))
        self.write_requests("fine", "flake")
        for code, options in [(1, []), (0, ["--max-flakes", "1"])]:
            output = self.expect(code, "cases", *PLANTED, *options, program=GTEST, fault="on_request")
            self.assertIn("flaky: Fail", output)
            (self.folder / "flaked").unlink()

    def test_sharding(self):
        self.write_requests("fine", "fine", "fine")
        output = self.expect(0, "cases", *SOFTPIPE, program=GTEST,
                             environment={"GTEST_TOTAL_SHARDS": "2", "GTEST_SHARD_INDEX": "1"})
        self.assertEqual(re.findall(r"OK \] (\S+)", output), ["alpha.1_fine"])

    def test_ctest_discovers_and_runs_the_cases(self):
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(user NONE)
            enable_testing()
            include(GoogleTest)
            add_executable(cts IMPORTED)
            set_target_properties(cts PROPERTIES IMPORTED_LOCATION "{GTEST}")
            gtest_discover_tests(cts DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 EXTRA_ARGS --target softpipe)""")
        self.expect(0, "-S", ".", "-B", "b", program="cmake")
        self.assertIn("0 tests failed out of 6",
                      self.expect(0, "--test-dir", "b", "-R", "techniques.2_alpha_false", program="ctest"))


class Deqp(Scenario):
    def logged(self):
        blocks = re.findall(r"(?s)#beginTestCaseResult (\S+)\n(.*?)#endTestCaseResult", self.read("log.qpa"))
        return {name: ElementTree.fromstring(xml.encode()) for name, xml in blocks}

    def test_the_info_probe(self):
        self.expect(0, *SOFTPIPE, "--deqp-case=alpha.info.renderer,alpha.info.version,alpha.info.extensions",
                    "--deqp-log-filename=log.qpa")
        self.assertEqual(self.logged()["alpha.info.renderer"].findtext("Text"), "softpipe")
        self.assertIn("GL_EXT_blend_minmax", [text.text for text in self.logged()["alpha.info.extensions"]])

    def test_verdicts_are_the_only_lines_of_their_shape(self):
        self.write_requests("chatter", "crash", "error", "fine")
        self.write("list.txt", "alpha.0_chatter\nalpha.1_crash\nalpha.2_error\n")
        output = self.expect(1, "cases", *PLANTED, "--deqp-caselist-file=list.txt", "--deqp-log-filename=log.qpa",
                             "--deqp-log-flush=disable", "--deqp-surface-width=256", fault="on_request")
        self.assertEqual(re.findall(r"(?m)^Test case '(.*)'\.\.\n  (\w+) \(.*\)$", output),
                         [("alpha.0_chatter", "Pass"), ("alpha.1_crash", "Crash"), ("alpha.2_error", "Fail")])
        self.assertEqual(len(re.findall(r"(?m)^  ", output)), 3)

    def test_skips_alone_are_red_unless_one_case_was_asked_for(self):
        self.assertIn("nothing was judged", self.expect(1, *SOFTPIPE, "--deqp-case=alpha.canvas.detached.*"))
        self.expect(0, *SOFTPIPE, f"--deqp-case={WEB_ONLY}")

    def test_a_skip_for_a_required_feature_fails(self):
        output = self.expect(1, *SOFTPIPE, "--api", "gl", "--require", "plainGles",
                             "--deqp-case=alpha.errors.copy_cannot_add_alpha.webgl1.opaque.luminance_alpha")
        self.assertIn("  Fail (the target lacks plainGles", output)

    def test_the_log_has_pictures(self):
        self.expect(1, *PLANTED, f"--deqp-case={MASKED}", "--deqp-log-filename=log.qpa", fault="clear_ignores_mask")
        images = self.logged()[MASKED].findall("ImageSet/Image")
        self.assertEqual([image.get("Name") for image in images], ["Result", "Reference", "ErrorMask"])
        self.assertTrue(all(base64.b64decode(image.text).startswith(b"\x89PNG") for image in images))

    def test_piglit_lists_and_runs_the_cases(self):
        # piglit has the list written beside the binary, under the name that its own profile expects.
        (self.folder / "alphacts").symlink_to(PROGRAM)
        extra = [*PLANTED, "--deqp-caselist-export-file=dEQP-GLES2-cases.txt"]
        picks = [part for name in [MASKED, PLAIN, WEB_ONLY] for part in ["-t", name]]
        self.expect(0, "run", "deqp_gles2", "results", *picks, program=shutil.which("piglit"),
                    fault="clear_ignores_mask",
                    environment={"PIGLIT_DEQP_GLES2_BIN": str(self.folder / "alphacts"), "PIGLIT_NO_FAST_SKIP": "1",
                                 "PIGLIT_DEQP_GLES2_EXTRA_ARGS": " ".join(map(str, extra)),
                                 "PIGLIT_COMPRESSION": "bz2", "PIGLIT_PLATFORM": "surfaceless_egl"})
        tests = json.loads(bz2.decompress((self.folder / "results/results.json.bz2").read_bytes()))["tests"]
        self.assertEqual({name.replace("@", "."): test["result"] for name, test in tests.items()},
                         {MASKED: "fail", PLAIN: "pass", WEB_ONLY: "skip"})
        shutil.rmtree(self.scratch)  # piglit leaves a folder of its own.
        self.scratch.mkdir()


class DeqpChoosesTheImplementation(Scenario):
    def test_a_display_type_is_opened_or_refused(self):
        probe = "--deqp-case=alpha.info.renderer"
        self.expect(0, probe, "--deqp-egl-display-type=surfaceless", "--deqp-gl-context-type=egl")
        self.assertIn("no angle-vulkan platform", self.expect(3, probe, "--deqp-egl-display-type=angle-vulkan"))
        self.assertIn('cannot open "angle-d3d11"', self.expect(2, probe, "--deqp-egl-display-type=angle-d3d11"))
        self.expect(2, probe, "--deqp-gl-context-type=glx")


class DeqpUnderLeakSanitizer(Scenario):
    def test_a_drivers_leak_is_reported(self):
        self.write_requests("leak")
        output = self.expect(None, "cases", *PLANTED, "--deqp-case=alpha.0_leak", fault="on_request",
                             environment={"LD_PRELOAD": "liblsan.so.0"})
        self.assertRegex(output, r"(?s)ERROR: LeakSanitizer.*libplanted_faults")
