"""What release 1.0 (commit 440b64c) offered still works, and the files that it wrote still open.

That release wrote everything in format_1/written, with the commands below. A later one may add an option, a case, a
JSON key, an XML attribute or an element about a flake, but may not drop or change one. --max-flakes is the upgrade step
of CHANGELOG.md.
"""

import lzma
import shutil

from compatibility import SAMPLES, Compatibility, contents, options_in
from support import FAULT_LIBRARY, PROGRAM, SOFTPIPE

WRITTEN = SAMPLES / "written"
TARGET = "--target softpipe --egl-library ./libplanted_faults.so"
# For each folder of format_1/written: the exit code, the planted fault, and the command that fills "out".
COMMANDS = {
    "masks": (1, "clear_ignores_mask", f"run masks {TARGET} --baseline baseline.txt --jobs 1 --output out"),
    "mishaps": (1, "on_request", f"run mishaps {TARGET} --jobs 1 --output out --max-flakes 1"),
    "deqp": (1, "clear_ignores_mask", f"masks {TARGET} --deqp-case=alpha.* --deqp-log-filename=out/log.qpa"),
    "bug": (0, "clear_ignores_mask", f"bug masks/masked.json --filter *.alpha {TARGET} --output out"),
}
SUBCOMMANDS = ["run", "report", "list", "validate", "explain", "rules", "targets", "bug", "fuzz"]


class FirstRelease(Compatibility):
    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)
        for file in [PROGRAM, FAULT_LIBRARY]:
            (self.folder / file.name).symlink_to(file)

    def repeat(self, name, *more):
        code, fault, command = COMMANDS[name]
        (self.folder / "out").mkdir(exist_ok=True)
        return self.expect(code, *command.split(), *more, program="./alphacts", fault=fault)

    def assert_same_files(self, name, left_out=()):
        for file in set((WRITTEN / name / "files.txt").read_text().split()) - set(left_out):
            self.assert_same_file(self.folder / "out" / file, WRITTEN / name / file)

    def test_each_command_writes_the_same_files(self):
        for name in COMMANDS:
            with self.subTest(name):
                shutil.rmtree(self.folder / "out", ignore_errors=True)
                self.repeat(name)
                self.assert_same_files(name, left_out=["case.json"])

    def test_a_bundle_still_has_a_reduced_case_that_fails(self):
        # Its description and colours are the reducer's choice, and no promise.
        self.repeat("bug", "--compare", "none")
        self.assertLessEqual(contents(WRITTEN / "bug/case.json").keys() - {"rules"},
                             contents(self.folder / "out/case.json").keys())
        self.expect(1, "run", "out/case.json", *TARGET.split(), program="./alphacts", fault="clear_ignores_mask")

    def test_its_results_open_whole(self):
        for name in ["masks", "mishaps"]:
            with self.subTest(name):
                self.expect(1, "report", WRITTEN / name, "--output", "out")
                self.assert_same_files(name, left_out=["journal.jsonl"])

    def test_its_results_open_however_they_are_laid_out(self):
        self.expect(1, "report", SAMPLES, "--output", "out")
        self.assertEqual(self.statuses(), {"case.masked": "Fail", "case.plain": "Pass"})
        self.expect(0, "run", "case.json", *SOFTPIPE, "--previous", SAMPLES)
        self.write("new/results.json", self.read("results.json").replace('"format": 1', '"format": 2'))
        self.assertIn("format 2 is newer", self.expect(2, "report", "new", "--output", "out"))

    def test_its_failures_are_still_a_baseline_and_its_reduced_case_still_runs(self):
        self.expect(0, "run", "mishaps", *TARGET.split(), "--baseline", WRITTEN / "mishaps/failures.csv",
                    "--max-flakes", "1", fault="on_request")
        self.expect(1, "run", WRITTEN / "bug/case.json", *TARGET.split(), fault="clear_ignores_mask")
        self.expect(0, "run", WRITTEN / "bug/case.json", *SOFTPIPE)

    def test_its_known_failures_can_be_told_from_new_ones(self):
        previous = ["--previous", WRITTEN / "masks"]
        self.assertNotIn("in a new way", self.repeat("masks", *previous))
        output = self.expect(1, *COMMANDS["masks"][2].split(), *previous, fault="clear_premultiplies")
        self.assertIn("alpha.masked.green is in the baseline, but fails in a new way", output)

    def test_every_option_is_still_there(self):
        for command in SUBCOMMANDS:
            then = options_in((WRITTEN / f"help/{command}.txt").read_text())
            self.assertEqual(then - options_in(self.expect(0, command, "--help")), set(), command)

    def test_every_case_keeps_its_name_and_its_tier(self):
        for tier in ["smoke", "standard", "full"]:
            then = lzma.decompress((WRITTEN / f"names/{tier}.txt.xz").read_bytes()).decode().split()
            self.assertEqual(set(then) - set(self.expect(0, "list", "--tier", tier).split()), set(), tier)
