"""What the end-to-end tests share. They run the built programs on the real drivers and browsers."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ALPHACTS_BUILD", ROOT / "build"))
PROGRAM = BUILD / "alphacts"
FAULT_LIBRARY = BUILD / "libplanted_faults.so"
BASELINES = ROOT / "suite" / "baselines"
# The slowest tests run only if .ci/thorough asks for them, and some others take a sample otherwise.
THOROUGH = "ALPHACTS_THOROUGH" in os.environ
thorough = unittest.skipUnless(THOROUGH, ".ci/thorough runs this")
BROWSERS = ["chromium", *(["firefox", "webkit"] if THOROUGH else [])]
# Every case but those of cases/combined, which take as long as all the others.
NOT_COMBINED = ["alpha.[!c]*", "alpha.c[!o]*", "alpha.co[!m]*"]
SOFTPIPE = ["--target", "softpipe"]
PLANTED = [*SOFTPIPE, "--egl-library", FAULT_LIBRARY]
READ = {"check": {"via": "readPixels"}}

# With the planted fault "on_request", a case asks the driver to misbehave by the red of its clear colour.
RED_FOR = {"fine": 0.2, "crash": 0.11, "hang": 0.12, "flake": 0.13, "poison": 0.14, "victim": 0.15, "lost": 0.16,
           "slow": 0.17, "chatter": 0.18, "error": 0.19, "crash_once": 0.1, "leak": 0.21}


def case_that_asks_for(misbehaviour, **keys):
    return {"steps": [{"clear": [RED_FOR[misbehaviour], 0, 0, 1]}, READ], **keys}


def own_faults(target: str, statuses=("Fail", "Crash", "Timeout")) -> str:
    """A skips list of the cases that the driver fails by itself, which would mix with what a test adds to it."""
    rows = (BASELINES / f"{target}-fails.txt").read_text().splitlines()
    cells = [row.split(",") for row in rows if row.startswith("alpha.")]
    names = [name for name, listed, *_ in cells if listed in statuses]
    names += [row.removeprefix("# alphacts flakes: ").strip("^$") for row in rows
              if row.startswith("# alphacts flakes: ^") and "Fail" in statuses]
    # A few long patterns are matched much sooner than hundreds of short ones.
    return "".join(f"^({'|'.join(names[start:start + 200])})$\n" for start in range(0, len(names), 200))


def web_fault_script(name: str, arguments: str = "") -> str:
    """A preload script that plants a fault in a browser."""
    script = "".join(path.read_text() for path in sorted((Path(__file__).parent / "faults" / "web").glob("*.js")))
    return f"{script}\nFAULTS.{name}({arguments});"


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"still not so after {seconds} s")
        time.sleep(0.02)


class Scenario(unittest.TestCase):
    """Each test gets a working folder and a TMPDIR of its own, and must leave no process or temporary file."""

    maxDiff = None

    def without_crashes(self):
        """Options for a browser that nobody drives, where nobody would reload a crashed tab."""
        return ["--skips", self.write("crashes.txt", "".join(own_faults(browser, ["Crash"]) for browser in BROWSERS))]

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="at")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.scratch = self.folder / "tmp"
        self.scratch.mkdir()
        self.environment = {**os.environ, "TMPDIR": str(self.scratch), "ALPHACTS_TEST_FOLDER": str(self.folder),
                            "MESA_SHADER_CACHE_DIR": os.environ.get("MESA_SHADER_CACHE_DIR", str(BUILD / "shaders")),
                            "ALPHACTS_FLAKE_MARKER": str(self.folder / "flaked")}

    def tearDown(self):
        wait_until(lambda: not self.processes() and not list(self.scratch.iterdir()), 20)

    def processes(self):
        """The id and command line of every process that this test has started, however indirectly."""
        found = {}
        for entry in Path("/proc").glob("[0-9]*"):
            try:
                command = (entry / "cmdline").read_bytes()
                if bytes(self.folder) in command + (entry / "environ").read_bytes():
                    found[int(entry.name)] = command.decode(errors="replace").replace("\0", " ")
            except OSError:
                continue
        return found

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not isinstance(content, (str, bytes)):
            content = json.dumps(content, indent=1)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def write_requests(self, *misbehaviours):
        """One case for each misbehaviour, named alpha.0_crash and so on, in the folder "cases"."""
        for index, misbehaviour in enumerate(misbehaviours):
            self.write(f"cases/{index}_{misbehaviour}.json", case_that_asks_for(misbehaviour))

    def start(self, *arguments, program=PROGRAM, fault=None, environment=None, **options):
        planted = {"ALPHACTS_FAULT": fault} if fault else {}
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.Popen([str(part) for part in (program, *arguments)], cwd=self.folder, encoding="utf-8",
                                env={**self.environment, **planted, **(environment or {})}, **{**streams, **options})

    def expect(self, code, *arguments, **options):
        """Runs a program to its end, checks its exit code, and returns all that it printed.

        With None for `code`, a run may be green or red.
        """
        with self.start(*arguments, **options) as process:
            output = process.communicate()[0]
        self.assertIn(process.returncode, [0, 1] if code is None else [code], output)
        return output

    def bug(self, case, *options, **keywords):
        """Makes a bundle in the folder "bug". Starting every other target as well would take most of the time."""
        return self.expect(0, "bug", case, "--output", "bug", "--compare", "none", *options, **keywords)

    def run_requests(self, code, *arguments, **options):
        return self.expect(code, "run", "cases", *PLANTED, "--output", "out", *arguments, fault="on_request", **options)

    def record(self, folder="out"):
        return json.loads(self.read(f"{folder}/results.json"))

    def statuses(self, folder="out"):
        rows = [line.split(",") for line in self.read(f"{folder}/results.csv").splitlines() if line[0] != "#"]
        return {name.removeprefix("alpha."): status for name, status, _ in rows}

    def web_fault(self, name, arguments=""):
        """The options that plant a fault in a browser."""
        return ["--preload-script", self.write(f"{name}.js", web_fault_script(name, arguments))]
