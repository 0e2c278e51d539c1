"""The findings' records, what is written from them, and their reproducers."""

import json
import re
import shutil

from support import BASELINES, BROWSERS, ROOT, Scenario

FINDINGS = ROOT / "suite" / "findings"
SCISSOR = "llvmpipe-multisample-scissor"


class Records(Scenario):
    def setUp(self):
        super().setUp()
        self.environment["PYTHONDONTWRITEBYTECODE"] = "1"
        for part in ["suite/findings", "suite/baselines", "docs"]:
            shutil.copytree(ROOT / part, self.folder / part)
        (self.folder / "cases").symlink_to(ROOT / "cases")

    def update(self, code, *options):
        return self.expect(code, *options, program="suite/findings/update.py")

    def edit_record(self, **keys):
        name = f"suite/findings/records/{SCISSOR}.json"
        self.write(name, {**json.loads(self.read(name)), **keys})

    def test_the_baselines_and_the_manual_say_what_the_records_do(self):
        self.update(0, "--check")
        self.edit_record(title="Another | title")
        self.assertRegex(self.update(1, "--check"), "(?s)docs/findings.md is out of date.*firefox-fails.txt is out")
        self.update(0)
        self.assertIn(f"# {SCISSOR}: Another | title.\n", self.read("suite/baselines/zink-fails.txt"))
        self.assertIn("| Another \\| title.", self.read("docs/findings.md"))
        self.update(0, "--check")

    def test_a_row_needs_a_finding_that_lists_it(self):
        name = "suite/baselines/llvmpipe-fails.txt"
        rows = self.read(name) + "alpha.clear.values.canvas,Fail\n"
        self.write(name, rows)
        self.assertIn(f"llvmpipe-fails.txt:{len(rows.splitlines())}: alpha.clear.values.canvas must", self.update(2))

    def test_a_bad_record_is_named(self):
        self.edit_record(rules=["no.such-rule"])
        self.assertIn(f"{SCISSOR}.json: it needs one to three rules", self.update(2))


class Runs(Scenario):
    def test_each_reproducer_shows_its_finding_on_a_target_whose_baseline_has_that(self):
        for target in ["softpipe", "zink", *BROWSERS]:
            with self.subTest(target):
                listed = re.findall(r"(?m)^# (\w+-[\w-]+):", (BASELINES / f"{target}-fails.txt").read_text())
                # A reproducer is reduced on its record's target, and ANGLE's own is too small for Chromium.
                listed = [finding for finding in listed if not finding.startswith("angle-")]
                filters = [f"--filter=alpha.{finding.replace('-', '_')}" for finding in listed]
                self.expect(1, "run", FINDINGS / "reproducers", *filters, "--target", target, "--jobs", "1",
                            "--rerun-limit", "0", "--output", "out")
                self.assertCountEqual([result.get("finding") for result in self.record()["results"]], listed)

    def test_a_run_names_a_known_finding_whether_it_is_red_or_expected(self):
        run = ["run", "--target", "llvmpipe", "--filter", "alpha.multisample.scissor.*"]
        self.assertRegex(self.expect(1, *run), f"(?s)4 cases: A scissored draw.*looks like the finding {SCISSOR}. Seen")
        self.assertRegex(self.expect(0, *run, "--baseline", BASELINES / "llvmpipe-fails.txt"),
                         f"known findings.*\n +4 {SCISSOR}: A scissored draw")
