"""The project's own gate: each tracked target against its baseline."""

from support import BASELINES, Scenario


class Baselines(Scenario):
    def gate(self, target, *options):
        required = ["--require", "webgl2", "--require", "page", "--require", "EXT_color_buffer_float"]
        output = self.expect(0, "run", "--target", target, *required, "--baseline", BASELINES / f"{target}-fails.txt",
                             *options)
        self.assertNotIn("names no case", output)
        print(target, output.splitlines()[-1])

    def test_softpipe(self):
        self.gate("softpipe", "--tier", "full")

    def test_llvmpipe(self):
        self.gate("llvmpipe")

    def test_osmesa(self):
        self.gate("osmesa")

    def test_zink(self):
        self.gate("zink")

    def test_chromium(self):
        self.gate("chromium")

    def test_firefox(self):
        self.gate("firefox")
