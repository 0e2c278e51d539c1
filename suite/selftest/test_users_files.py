"""No command replaces a file that it did not write or that it reads, or passes on a file from elsewhere."""

import os
import shutil

from support import PLANTED, READ, ROOT, SOFTPIPE, Scenario

MASKED_CLEAR = {"steps": [{"colorMask": [0, 0, 0, 1]}, {"clear": [1, 1, 1, 1]}, READ]}
RUN_FILES = ["results.csv", "failures.csv", "junit.xml", "report.html", "results.json", "journal.jsonl"]


class Replacing(Scenario):
    def setUp(self):
        super().setUp()
        self.write("cases/a.json", MASKED_CLEAR)
        self.environment["ALPHACTS_FAULT"] = "clear_ignores_mask"

    def assert_refuses(self, file, *command):
        self.write(file, "mine\n")
        self.assertIn(f"{file}: this would be replaced", self.expect(2, *command))
        self.assertEqual(self.read(file), "mine\n")
        (self.folder / file).unlink()

    def test_run_and_report_keep_a_strangers_file(self):
        self.expect(1, "run", "cases", *PLANTED, "--output", "earlier")
        for name in RUN_FILES:
            self.assert_refuses(f"out/{name}", "run", "cases", *PLANTED, "--output", "out")
            self.assert_refuses(f"out/{name}", "report", "earlier", "--output", "out")
        self.assert_refuses("out/report.html", "report", "earlier", "earlier", "--output", "out")
        self.assertEqual(os.listdir(self.folder / "out"), [])

    def test_so_do_the_other_commands(self):
        self.assert_refuses("out/explain.html", "explain", "cases/a.json", "--output", "out")
        self.assert_refuses("TestResults.qpa", "cases", *PLANTED, "--deqp-case=alpha.a")
        self.assert_refuses("alpha-cases.txt", "cases", "--deqp-runmode=txt-caselist")

    def test_each_replaces_its_own_files(self):
        for _ in range(2):
            self.expect(1, "run", "cases", *PLANTED, "--output", "out")
            self.expect(0, "explain", "cases/a.json", "--output", "out")
            self.expect(1, "cases", *PLANTED, "--deqp-case=alpha.a")
            self.expect(0, "cases", "--deqp-runmode=txt-caselist")
            self.bug("cases/a.json", *PLANTED)
        self.assertEqual(self.read("TestResults.qpa").count("#beginSession"), 1)

    def test_a_run_does_not_replace_its_own_baseline(self):
        run = ["run", "cases", *PLANTED, "--output", "out"]
        (self.folder / "out").mkdir()
        self.assertIn("would replace", self.expect(2, *run, "--baseline", "out/failures.csv", "--update-baseline"))
        self.expect(1, *run)
        (self.folder / "link.txt").symlink_to("out/failures.csv")
        for baseline in ["out/failures.csv", "out/results.csv", "link.txt"]:
            self.assertIn("would replace", self.expect(2, *run, "--baseline", baseline))
        self.assertEqual(self.read("out/failures.csv"), "alpha.a,Fail\n")

    def test_a_report_in_place_keeps_the_results_that_it_reads(self):
        self.expect(1, "run", "cases", *PLANTED, "--output", "out")
        results = self.read("out/results.json").replace('"format"', '"note": "mine", "format"')
        self.write("out/results.json", results)
        self.expect(1, "report", "out", "--output", "out")
        self.assertEqual(self.read("out/results.json"), results)

    def test_a_bundle_keeps_what_was_added_or_edited(self):
        command = ["bug", "cases/a.json", *PLANTED, "--compare", "none", "--output", "bug"]
        for name in ["report.md", "case.json", "repro.html", "conditions.json", "second-fault/report.md"]:
            self.assert_refuses(f"bug/{name}", *command)
        self.expect(0, *command)
        for name in ["report.md", "repro.js"]:
            self.assert_refuses(f"bug/{name}", *command)

    def test_a_bundle_among_cases_runs_only_if_it_is_named(self):
        self.expect(0, "bug", "cases/a.json", *PLANTED, "--compare", "none", "--output", "cases/bug")
        self.assertEqual(self.expect(0, "list", "cases"), "alpha.a\n")
        self.assertEqual(self.expect(0, "list", "cases/bug"), "alpha.case\nalpha.passing\n")

    def test_fuzz_keeps_an_edited_finding(self):
        fuzz = ["fuzz", *PLANTED, "--count", "10", "--output", "found"]
        self.expect(1, *fuzz, fault="draw_ignores_mask")
        edited = next((self.folder / "found").iterdir())
        edited.write_text("mine")
        self.expect(1, *fuzz, fault="draw_ignores_mask")
        self.assertEqual(edited.read_text(), "mine")
        self.assertTrue(edited.with_stem(f"{edited.stem}_2").exists())


class PassingOn(Scenario):
    WRITERS = [["export", "--format", "khronos"], ["run", *SOFTPIPE], ["bug", *SOFTPIPE], ["explain"]]

    def setUp(self):
        super().setUp()
        self.write("private/x.axis.json", [1])
        shutil.copy(ROOT / "cases/png/rgba8.png", self.folder / "private/photo.png")
        shutil.copy(ROOT / "cases/media/tinted.jpg", self.folder / "private/photo.jpg")

    def write_upload(self, file, name="received/a.json"):
        return self.write(name, {"steps": [{"upload": {"texture": "t", "from": "image", "file": str(file)}}, READ]})

    def assert_refused(self, named):
        for command in self.WRITERS:
            output = self.expect(2, *command, "received", "--output", "out")
            self.assertRegex(output, f"^received/a.json:.*private/{named}, outside the folder that was given")
        self.assertFalse((self.folder / "out").exists())

    def test_a_file_from_outside_reaches_no_output(self):
        self.write("received/notes.txt", "")
        (self.folder / "received/link.png").symlink_to("../private/photo.png")
        for file in ["../private/photo.png", "..\\private\\photo.png", self.folder / "private/photo.png", "link.png"]:
            self.write_upload(file)
            self.assert_refused("photo.png")
        source = {"name": "s", "data": [0, 0, 0, 0], "media": {"file": "../private/photo.jpg"}}
        self.write("received/a.json", {"steps": [{"source": source}, READ]})
        self.assert_refused("photo.jpg")
        self.write("received/a.json", {"axes": {"x": "../private/x.axis.json"}, "steps": [READ]})
        self.assert_refused("x.axis.json")

    def test_it_may_lie_anywhere_in_a_given_folder_or_among_the_shipped_cases(self):
        export = ["export", "--format", "khronos", "--output", "out"]
        self.write_upload("../photo.png", "private/inner/a.json")
        self.expect(0, *export, "private")
        self.expect(0, *export, self.write_upload(ROOT / "cases/png/rgba8.png"))
        case = self.write_upload("../private/photo.png")
        self.expect(0, *export, case, "--allow-files", "private")
        self.expect(0, "validate", case)
