"""The build keeps the folders in their layers."""

import json
import shlex

from support import BUILD, Scenario


class Layers(Scenario):
    def include(self, code, library, header):
        """Preprocesses `header` with the flags of a library."""
        commands = json.loads((BUILD / "compile_commands.json").read_text())
        compiler, *flags = next(shlex.split(entry["command"]) for entry in commands
                                if f"alphacts_{library}.dir" in entry["command"])
        source = self.write("probe.cpp", f'#include "{header}"\n')
        return self.expect(code, *flags[:flags.index("-o")], "-E", source, "-o", "probe.ii", program=compiler)

    def test_a_folder_sees_the_folders_that_it_uses(self):
        self.include(0, "native", "reference/webgl/step.h")
        self.include(0, "report", "suite/judge/compare.h")

    def test_it_sees_no_others(self):
        for library, header in [("native", "reference/model/range.h"), ("web", "reference/model/range.h"),
                                ("model", "harness/system/files.h"), ("judge", "suite/diagnose/diagnose.h"),
                                ("report", "suite/workers/pool.h"), ("run", "harness/native/driver.h")]:
            with self.subTest(library):
                self.assertIn(header, self.include(1, library, header))
