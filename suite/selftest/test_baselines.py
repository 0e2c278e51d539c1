"""The project's own gate: the whole standard tier on three targets, each against its baseline."""

import re

from support import BASELINES, Scenario


class Baselines(Scenario):
    def gate(self, target, *options):
        output = self.expect(0, "run", "--target", target, "--require", "EXT_color_buffer_float",
                             "--baseline", BASELINES / f"{target}-fails.txt", "--output", "out", *options)
        self.assertNotIn("note:", output)
        self.assert_findings_named(target)
        print(target, output.splitlines()[-2])

    def assert_findings_named(self, target):
        """Each known failure must get the finding that its row stands under."""
        text = (BASELINES / f"{target}-fails.txt").read_text()
        expected = {name: finding for finding, rows in re.findall(r"(?m)^# ([a-z0-9-]+):.*\n((?:alpha.*\n)+)", text)
                    for name in re.findall("(?m)^[^,]+", rows.strip())}
        named = {result["name"]: result.get("finding") for result in self.record()["results"]
                 if result["status"] == "ExpectedFail" and result["observed"] != "Warn"}
        self.assertEqual(named, {name: expected[name] for name in named})

    def test_softpipe(self):
        self.gate("softpipe")
        self.gate("softpipe", "--tier", "full", "--filter", "alpha.blend.*", "--filter", "alpha.sweep.*")

    def test_llvmpipe(self):
        self.gate("llvmpipe")

    def test_chromium(self):
        self.gate("chromium")
