"""Baselines, skips, flakes, shards and the files that CI reads."""

import xml.etree.ElementTree as ElementTree

from support import BASELINES, FAULT_LIBRARY, PLANTED, READ, SOFTPIPE, Scenario, case_that_asks_for


class Gate(Scenario):
    def test_failures_csv_is_a_baseline_and_an_improvement_names_its_line(self):
        self.write_requests("fine", "error", "crash")
        self.run_requests(1)
        self.write("known.txt", "# why\n" + self.read("out/failures.csv"))
        self.run_requests(0, "--baseline", "known.txt")
        self.assertEqual(list(self.statuses().values()), ["Pass", "ExpectedFail", "ExpectedFail"])
        self.assertEqual(self.read("out/failures.csv"), "")

        output = self.expect(1, "run", "cases", *SOFTPIPE, "--baseline", "known.txt", "--output", "out")
        self.assertIn("delete known.txt:2: alpha.1_error,Fail", output)
        self.assertIn("alpha.2_crash,UnexpectedImprovement(Pass)\n", self.read("out/failures.csv"))

    def test_an_update_keeps_comments_and_what_was_not_run(self):
        self.write_requests("fine", "error", "crash", "error")
        self.write("known.txt", "# why\nalpha.0_fine,Fail\nalpha.2_crash,Fail\nalpha.3_error,Crash\nalpha.typo,Fail\n")
        output = self.run_requests(0, "--baseline", "known.txt", "--update-baseline", "--filter", "alpha.[012]*")
        self.assertRegex(self.read("known.txt"),
                         "^# why\nalpha.2_crash,Crash\nalpha.3_error,Crash\nalpha.typo,Fail\n"
                         "alpha.1_error,Fail,failure=error steps=1 values=.{8}\n# alphacts format: 2\n$")
        self.assertIn("known.txt:4: alpha.typo names no case", output)
        self.assertNotIn("3_error names", output)

    def test_a_row_excuses_only_the_failure_that_was_recorded(self):
        self.write("a.json", {"steps": [{"colorMask": [0, 1, 0, 0]}, {"clear": [1, 0.6, 0.2, 0.4]}, READ]})
        run = ["run", "a.json", *PLANTED, "--baseline", "known.txt"]
        self.expect(0, *run, "--update-baseline", fault="clear_ignores_mask")
        self.expect(0, *run, fault="clear_ignores_mask")
        self.assertRegex(self.expect(1, *run, fault="clear_premultiplies"), "known.txt:1 has failure=range steps=3 ")

    def test_a_pass_that_becomes_a_warn_is_red_on_a_gated_target(self):
        name = "alpha.multisample.partial_coverage.rgba8.value"
        run = ["run", "--target", "llvmpipe", "--egl-library", FAULT_LIBRARY, "--filter", name]
        self.expect(0, *run, "--baseline", "known.txt", "--update-baseline", "--output", "before")
        self.environment["ALPHACTS_FAULT"] = "coverage_is_a_threshold"
        self.expect(0, *run)
        self.assertIn("it passed in before", self.expect(1, *run, "--previous", "before"))
        self.assertIn("known.txt has no row", self.expect(1, *run, "--baseline", "known.txt", "--output", "out"))
        self.assertEqual(self.read("out/failures.csv"), f"{name},Warn\n")
        self.expect(0, *run, "--baseline", "known.txt", "--update-baseline")
        self.assertIn("ExpectedFail: 1", self.expect(0, *run, "--baseline", "known.txt"))

    def test_a_shipped_baseline_excuses_nothing_on_another_renderer(self):
        run = ["run", "--egl-library", FAULT_LIBRARY, "--baseline", BASELINES / "llvmpipe-fails.txt",
               "--filter", "alpha.multisample.scissor.rgba8_msaa"]
        self.environment["LIBGL_ALWAYS_SOFTWARE"] = "1"
        self.expect(0, *run)
        self.assertIn("excuses nothing here", self.expect(1, *run, fault="another_renderer"))

    def test_strict_makes_a_warn_red_wherever_a_failure_can_go(self):
        # softpipe blends against values that it has not rounded yet.
        name = "alpha.order.read_between_draws.rgba4_texture"
        run = ["run", *SOFTPIPE, "--filter", name, "--output", "out"]
        self.assertIn(f"Warn {name}: blending saw more bits", self.expect(0, *run))
        self.assertEqual(self.record()["results"][0]["allowances"], ["deep-tile"])
        self.assertIn('message="Warn: blending saw more bits', self.read("out/junit.xml"))
        self.assertIn(f"--strict --filter {name}", self.expect(1, *run, "--strict"))
        self.expect(0, *run, "--strict", "--baseline", self.write("known.txt", self.read("out/failures.csv")))
        self.assertIn("the reproducer shows the fault",
                      self.bug(name, *SOFTPIPE))
        self.assertIn("only a Warn without --strict: blending saw", self.read("bug/report.md"))

    def test_skips_and_flakes(self):
        self.write_requests("fine", "crash", "error")
        self.write("more.txt", "crash$\n")
        self.run_requests(0, "--skips", self.write("skips.txt", "more.txt\n"),
                          "--flakes", self.write("flakes.txt", "err"))
        self.assertEqual(list(self.statuses().values()), ["Pass", "Skip", "KnownFlake"])
        self.assertIn("every case was skipped", self.run_requests(1, "--skips", self.write("all.txt", ".")))

    def test_a_flake_is_red_and_is_told_from_a_failure_after_other_cases(self):
        self.write_requests("fine", "flake")
        self.assertIn("1 flake is more than --max-flakes 0", self.run_requests(1, "--jobs", "1"))
        self.assertEqual(self.statuses()["1_flake"], "Flake")
        (self.folder / "flaked").unlink()
        self.run_requests(0, "--max-flakes", "1")

        self.write_requests("fine", "flake", "poison", "fine", "fine", "victim")
        output = self.run_requests(1, "--jobs", "1")
        self.assertEqual(self.statuses()["5_victim"], "Fail")
        self.assertIn("only after other cases: Pass by itself, but Fail again after alpha.2_poison", output)

    def test_a_case_that_fails_in_two_ways_is_no_flake(self):
        steps = case_that_asks_for("error")["steps"] + case_that_asks_for("crash_once")["steps"]
        self.write("cases/a.json", {"steps": steps})
        self.assertIn("in a fresh process: Fail", self.run_requests(1))

    def test_fail_fast_goes_past_a_flake_and_stops_at_a_failure(self):
        self.write_requests("flake", "fine", "error", "fine")
        self.run_requests(1, "--jobs", "1", "--fail-fast")
        self.assertEqual(list(self.statuses().values()), ["Flake", "Pass", "Fail"])

    def test_a_pass_that_is_now_skipped_or_gone_can_fail_the_gate(self):
        self.write_requests("fine", "fine", "fine")
        self.run_requests(0)
        (self.folder / "out").rename(self.folder / "before")
        (self.folder / "cases/1_fine.json").unlink()
        self.write("cases/2_fine.json", {"steps": [{"check": {"via": "toBlob"}}]})
        self.run_requests(0)
        self.run_requests(1, "--previous", "before")
        self.assertEqual(list(self.statuses().values()), ["Pass", "Missing", "Missing"])
        self.write("known.txt", self.read("out/failures.csv"))
        self.run_requests(0, "--previous", "before", "--baseline", "known.txt")
        self.write("cases/0_fine.json", case_that_asks_for("fine", tier="full"))
        self.assertIn("has left this tier", self.run_requests(1, "--previous", "before", "--baseline", "known.txt"))
        self.assertIn("would replace", self.run_requests(2, "--previous", "out"))

    def test_an_unexpected_renderer_runs_nothing(self):
        self.write_requests("fine")
        self.run_requests(0, "--expect-renderer", "^soft")
        self.assertIn("does not match", self.run_requests(3, "--expect-renderer", "radeonsi"))
        self.assertFalse((self.folder / "out/junit.xml").exists())

    def test_junit_is_well_formed_whatever_the_text(self):
        self.write("cases/a.json", case_that_asks_for("error", description="]]> <a> & \x01"))
        self.write("cases/<b>.json", case_that_asks_for("crash"))
        self.write("cases/c.json", case_that_asks_for("fine"))
        self.run_requests(1)
        suite = ElementTree.parse(self.folder / "out/junit.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ["tests", "failures", "errors"]], ["3", "1", "1"])
        self.assertIn("--filter alpha.a", suite.find("testcase[@name='a']/failure").text)
        self.assertEqual(suite.find("testcase[@name='_b_']").get("file"), "cases/<b>.json")

    def test_a_renderer_string_cannot_break_the_files(self):
        self.write_requests("fine")
        self.expect(0, "run", "cases", "--egl-library", FAULT_LIBRARY, "--output", "out", fault="another_renderer")
        self.assertEqual(self.record()["target"]["renderer"], "Another <GPU>, \ufffd")
        self.assertEqual(self.statuses(), {"0_fine": "Pass"})


class Shards(Scenario):
    def test_they_partition_the_tier_evenly(self):
        parts = [self.expect(0, "list", "--shard", f"{index}/7").split() for index in range(1, 8)]
        self.assertEqual(sorted(sum(parts, [])), self.expect(0, "list").split())
        self.assertLessEqual(max(map(len, parts)) - min(map(len, parts)), 1)

    def test_report_merges_them_and_misses_none(self):
        self.write("cases/a.json", case_that_asks_for("fine", axes={"n": "1..7"}))
        for index in "123":
            self.expect(0, "run", "cases", *SOFTPIPE, "--shard", f"{index}/3", "--output", index)
        self.expect(0, "report", "3", "1", "2", "--output", "out")
        self.assertEqual(self.statuses(), {f"a.{n}": "Pass" for n in range(1, 8)})
        self.assertIn("shard 2/3 is missing", self.expect(1, "report", "1", "3", "--output", "out"))
        self.assertIn("shard 2/3 is missing", self.read("out/junit.xml"))
        self.assertIn("1/3 is given more than once", self.expect(1, "report", "1", "2", "3", "1", "--output", "out"))
        self.expect(2, "report", "1", "2", "lost", "--output", "out")
