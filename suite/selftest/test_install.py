"""The installed tree, the packages and run_suite.py."""

import shutil
import sys
import tomllib

from support import BUILD, ROOT, SOFTPIPE, Scenario

SMOKE = ["run", *SOFTPIPE, "--filter", "alpha.techniques.*"]
RUN_SUITE = ROOT / "run_suite.py"


class Packages(Scenario):
    def test_an_installed_tree_can_be_moved(self):
        self.expect(0, "--install", BUILD, "--prefix", self.folder / "here", program="cmake")
        moved = (self.folder / "here").rename(self.folder / "thère now")
        self.expect(0, *SMOKE, program=moved / "bin/alphacts")
        shutil.rmtree(moved / "share/alphacts/cases")
        self.assertIn("the shipped cases are missing", self.expect(2, *SMOKE, program=moved / "bin/alphacts"))

    def run_as_deqp_runner_would(self, root):
        [suite] = tomllib.loads((root / "usr/share/alphacts/deqp-runner/alphacts.toml").read_text())["deqp"]
        names = (root / suite["caselists"][0][1:]).read_text().split()
        self.assertEqual(names, self.expect(0, "list").split())
        group = self.write("group.txt", "\n".join(names[:20]))
        output = self.expect(0, *suite["deqp_args"], f"--deqp-caselist-file={group}", program=root / suite["deqp"][1:])
        self.assertEqual(output.count("Test case '"), 20)

    def test_the_deb_and_the_tarball_run_the_cases(self):
        self.expect(0, "--config", BUILD / "CPackConfig.cmake", "-B", "packages", program="cpack")
        deb, tarball = (next((self.folder / "packages").glob(pattern)) for pattern in ["*.deb", "*.tar.gz"])
        depends = self.expect(0, "--field", deb, "Depends", program="dpkg-deb")
        for package in ["libegl1", "libcurl4", "liblodepng", "libre2", "libfmt", "libstdc++6"]:
            self.assertIn(package, depends)
        self.expect(0, "--extract", deb, "deb", program="dpkg-deb")
        self.expect(0, *SMOKE, program=self.folder / "deb/usr/bin/alphacts")
        self.run_as_deqp_runner_would(self.folder / "deb")
        self.expect(0, "xf", tarball, "--strip-components=1", program="tar")
        self.expect(0, *SMOKE, program=self.folder / "bin/alphacts")


class RunSuite(Scenario):
    def test_a_missing_package_gets_its_install_line_and_nothing_changes(self):
        script = self.write("copy/run_suite.py", RUN_SUITE.read_text())
        self.write("bin/dpkg-query", '#!/bin/sh\n[ "$3" = libfmt-dev ] || echo install ok installed\n').chmod(0o755)
        output = self.expect(2, script, program=sys.executable, environment={"PATH": str(self.folder / "bin")})
        self.assertRegex(output, r"apt-get install -y --no-install-recommends libfmt-dev\n$")
        self.assertEqual(list(script.parent.iterdir()), [script])

    def test_several_targets_end_in_one_table_and_one_exit_code(self):
        case = "alpha.blend.clamped_destination.canvas.clear"
        both = [*SOFTPIPE, "--target", "llvmpipe", "--filter", case]
        output = self.expect(1, *both, "--no-baseline", program=RUN_SUITE)
        self.assertRegex(output, r"softpipe +RED .*Fail: 1\nllvmpipe +GREEN .*Pass: 1\n")
        self.write("softpipe.txt", f"{case},Fail\n")
        self.write("llvmpipe.txt", "")
        self.expect(0, *both, "--baseline", "{target}.txt", program=RUN_SUITE)
        self.expect(1, *both, "--baseline", "llvmpipe.txt", "--baseline", "softpipe.txt", program=RUN_SUITE)
        self.assertTrue((self.folder / "results/compared/report.html").exists())
