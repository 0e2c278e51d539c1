"""What release 1.0 (commit 440b64c) offered still works, and the files that it wrote still open.

That release wrote everything in format_1/written, with the commands below. A later one may add an option, a case, a
JSON key, an XML attribute or an element about a flake, but may not drop or change one. --max-flakes is the upgrade step
of CHANGELOG.md.
"""

import json
import lzma
import re
import shutil
import xml.etree.ElementTree as ElementTree

from support import FAULT_LIBRARY, PROGRAM, ROOT, SOFTPIPE, Scenario

SAMPLES = ROOT / "suite/selftest/format_1"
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
# These depend on the machine, the moment or the release's number.
VARYING = {"target", "tool", "version", "seconds", "workerSeconds", "microseconds", "time"}


def xml_as_data(text):
    def convert(node):
        children = [convert(child) for child in node if child.tag not in ("flakyFailure", "system-out")]
        return {"tag": node.tag, **node.attrib, "text": (node.text or "").strip(), "children": children}
    return convert(ElementTree.fromstring(text.encode()))


def contents(path):
    """The file as data. Of pages, pictures and prose, only the name is promised."""
    if path.suffix in (".html", ".png", ".md", ".c"):
        return None
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return json.loads(text)
    if path.suffix == ".jsonl":
        return [json.loads(line) for line in text.splitlines()]
    if path.suffix == ".xml":
        return xml_as_data(text)
    if path.suffix == ".qpa":
        blocks = re.findall(r"(?s)#beginTestCaseResult (\S+)\n(.*?)#endTestCaseResult", text)
        return [[name, xml_as_data(xml)] for name, xml in blocks]
    return [line.split(",")[:2] for line in text.splitlines() if not line.startswith("#")]


def options_in(help_text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", help_text.split("Examples:")[0]))


class FirstRelease(Scenario):
    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)
        for file in [PROGRAM, FAULT_LIBRARY]:
            (self.folder / file.name).symlink_to(file)

    def repeat(self, name, *more):
        code, fault, command = COMMANDS[name]
        (self.folder / "out").mkdir(exist_ok=True)
        return self.expect(code, *command.split(), *more, program="./alphacts", fault=fault)

    def assert_keeps(self, now, then, place):
        if isinstance(then, dict):
            for key in then.keys() - VARYING:
                self.assertIn(key, now, place)
                self.assert_keeps(now[key], then[key], f"{place}/{key}")
            self.assertLessEqual(then.keys(), now.keys(), place)
        elif isinstance(then, list):
            self.assertEqual(len(now), len(then), place)
            for index, item in enumerate(then):
                self.assert_keeps(now[index], item, f"{place}/{index}")
        else:
            self.assertEqual(now, then, place)

    def assert_same_files(self, name, left_out=()):
        for file in set((WRITTEN / name / "files.txt").read_text().split()) - set(left_out):
            self.assertTrue((self.folder / "out" / file).exists(), file)
            self.assert_keeps(contents(self.folder / "out" / file), contents(WRITTEN / name / file), file)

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
