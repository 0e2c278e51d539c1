"""The build keeps the folders in their layers."""

import json
import re
import shlex

from support import BUILD, ROOT, SOFTPIPE, THOROUGH, Scenario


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
        for library, header in [("native", "reference/model/interval/range.h"),
                                ("web", "reference/model/interval/range.h"),
                                ("model", "harness/system/files.h"), ("judge", "suite/triage/diagnose/diagnose.h"),
                                ("report", "suite/workers/pool.h"), ("run", "harness/native/driver.h"),
                                ("run", "suite/triage/diagnose/diagnose.h"),
                                ("run", "suite/triage/dimensions/case_edits.h")]:
            with self.subTest(library):
                self.assertIn(header, self.include(1, library, header))

    def test_the_models_folders_use_only_those_before_them(self):
        layers = ["interval", "texture", "pipeline", "browser"]
        for count, layer in enumerate(layers, 1):
            sources = [path for path in (ROOT / "reference/model" / layer).iterdir() if "_test" not in path.name]
            used = re.findall(r'#include "reference/model/(\w+)/', "".join(path.read_text() for path in sources))
            self.assertIn(layer, used)
            self.assertLessEqual(set(used), set(layers[:count]))


class NativeBuild(Scenario):
    def test_it_needs_neither_libcurl_nor_googletest(self):
        self.expect(0, "-S", ROOT, "-B", "b", "-DALPHACTS_WEB=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_CURL=ON",
                    "-DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON", "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_UNITY_BUILD=ON",
                    program="cmake")
        self.assertNotIn("harness/web", self.read("b/compile_commands.json"))
        if not THOROUGH:
            return
        self.expect(0, "--build", "b", "--parallel", "2", program="cmake")
        program = self.folder / "b/alphacts"
        self.assertNotIn("curl", self.expect(0, "b/alphacts", program="ldd"))
        self.expect(0, "run", *SOFTPIPE, "--filter", "alpha.techniques.*", program=program)
        self.assertIn("-DALPHACTS_WEB=ON", self.expect(2, "run", "--target", "chromium", program=program))
