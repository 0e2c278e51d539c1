"""What the last release of 1.0 (commit 30251ea) offered still works, and the files that it wrote still open.

That release shipped or wrote everything in format_1/30251ea.
"""

import hashlib
import shutil
import tarfile

from compatibility import SAMPLES, Compatibility, options_in
from support import SOFTPIPE, THOROUGH

WRITTEN = SAMPLES / "30251ea"


class LastRelease(Compatibility):
    def unpack(self):
        with tarfile.open(WRITTEN / "shipped.tar.xz") as shipped:
            shipped.extractall(self.folder)

    def test_every_option_is_still_there(self):
        for file in (WRITTEN / "help").iterdir():
            self.assertEqual(options_in(file.read_text()) - options_in(self.expect(0, file.stem, "--help")), set())

    def test_its_case_files_give_the_same_cases_and_each_keeps_its_name_and_tier(self):
        self.unpack()
        digests = dict(line.split() for line in (WRITTEN / "names.sha256").read_text().splitlines())
        for tier in digests if THOROUGH else ["standard"]:
            # Listing a folder validates each case.
            then = self.expect(0, "list", "cases", "--tier", tier)
            self.assertEqual(hashlib.sha256(then.encode()).hexdigest(), digests[tier])
            self.assertEqual(set(then.split()) - set(self.expect(0, "list", "--tier", tier).split()), set())

    def test_its_baselines_open_and_their_rows_keep_their_meaning(self):
        self.unpack()
        for baseline in self.folder.glob("suite/baselines/*-fails.txt"):
            self.expect(0, "run", *SOFTPIPE, "--filter", "alpha.clear.values.canvas", "--baseline", baseline)
        self.expect(0, "run", *SOFTPIPE, "--filter", "alpha.blend.clamped*", "--filter", "alpha.order.read_*",
                    "--baseline", "suite/baselines/softpipe-fails.txt", "--output", "out")
        self.assertLessEqual({"Warn", "ExpectedFail"}, set(self.statuses().values()))

    def test_its_results_open_whole_and_keep_their_verdict(self):
        for name, code in [("softpipe", 1), ("flake", 0)]:
            with self.subTest(name):
                self.expect(code, "report", WRITTEN / name, "--output", "out")
                for file in ["results.json", "results.csv", "failures.csv"]:
                    self.assert_same_file(self.folder / "out" / file, WRITTEN / name / file)

    def test_its_output_folder_can_be_used_again(self):
        shutil.copytree(WRITTEN / "softpipe", self.folder / "out")
        self.expect(0, "run", *SOFTPIPE, "--filter", "alpha.clear.values.canvas", "--output", "out")
