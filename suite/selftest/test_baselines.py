"""The project's own gate: each tracked target against its baseline."""

import re

from support import BASELINES, THOROUGH, Scenario

SAMPLE = [] if THOROUGH else ["--shard", "1/7"]


class Baselines(Scenario):
    def gate(self, target, *options):
        required = ["--require", "webgl2", "--require", "page", "--require", "EXT_color_buffer_float"]
        output = self.expect(0, "run", "--target", target, *required, "--baseline", BASELINES / f"{target}-fails.txt",
                             "--output", "out", *options)
        self.assertNotIn("names no case", output)
        self.assert_findings_named(target)
        print(target, output.splitlines()[-1])

    def assert_findings_named(self, target):
        """Each known failure must get the finding that its row stands under."""
        text = (BASELINES / f"{target}-fails.txt").read_text()
        expected = {name: finding for finding, rows in re.findall(r"(?m)^# ([a-z0-9-]+):.*\n((?:alpha.*\n)+)", text)
                    for name in re.findall("(?m)^[^,]+", rows.strip())}
        named = {result["name"]: result.get("finding") for result in self.record()["results"]
                 if result["status"] == "ExpectedFail"}
        self.assertEqual(named, {name: expected[name] for name in named})

    def test_softpipe(self):
        self.gate("softpipe")
        self.gate("softpipe", "--tier", "full", "--filter", "alpha.blend.*", "--filter", "alpha.sweep.*")

    def test_llvmpipe(self):
        self.gate("llvmpipe", *([] if THOROUGH else ["--shard", "1/3"]))

    def test_osmesa(self):
        self.gate("osmesa", *SAMPLE)

    def test_zink(self):
        self.gate("zink", *SAMPLE)

    def test_chromium(self):
        self.gate("chromium", *SAMPLE)

    def test_firefox(self):
        self.gate("firefox", *SAMPLE)
