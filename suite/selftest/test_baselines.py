"""The project's own gate: the whole standard tier on three targets and an imitated GPU, each against its baseline."""

import re

from support import BASELINES, BUILD, FAULT_LIBRARY, Scenario, own_faults, thorough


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

    def gate_imitated_h200(self, oddities):
        """llvmpipe under NVIDIA's faults must fail the cases of that driver's baseline, and no others."""
        variables = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe", "ALPHACTS_SHARED_GPU": "gpu",
                     "ALPHACTS_ODDITIES": oddities, "ALPHACTS_EGL_BELOW_ODDITIES": str(FAULT_LIBRARY)}
        self.expect(0, "run", "--egl-library", BUILD / "liblegal_oddities.so", "--output", "out",
                    "--baseline", BASELINES / "nvidia-580-fails.txt",
                    "--skips", self.write("own.txt", own_faults("llvmpipe")), environment=variables,
                    fault="blit_obeys_rasterizer_discard,unpack_buffer_needs_padded_last_row,highp_macro_is_undefined")
        self.assert_findings_named("nvidia-580")
        self.assertEqual(self.statuses()["shader.highp_macro.no_version"], "KnownFlake")

    def test_nvidia_by_its_faults(self):
        self.gate_imitated_h200("named_h200,slow_waits")

    @thorough
    def test_nvidia_by_its_faults_and_its_oddities(self):
        self.gate_imitated_h200("named_h200,coarse_srgb_blend,srgb_resolve,multisample_blit")
        self.assertEqual(self.statuses()["geometry.antialiased_edge.pbuffer.blended"], "ExpectedFail")

    def test_chromium(self):
        self.gate("chromium")
