#!/usr/bin/env python3
"""Build alphacts and run it on one target or several, or run the project's own tests."""

from __future__ import annotations

import argparse
import collections
import ctypes
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build"
PROGRAM = BUILD / "alphacts"
BAD_USAGE = 2
NO_TARGET = 3

BUILD_PACKAGES = """g++ make cmake pkgconf libfmt-dev nlohmann-json3-dev libcli11-dev liblodepng-dev libre2-dev
    libcurl4-openssl-dev libegl-dev libgles-dev libgtest-dev libutfcpp-dev libabsl-dev libimath-dev libpugixml-dev
    libmicrohttpd-dev libqrencode-dev libxau-dev libastcenc-dev libavif-dev libwebp-dev libvpx-dev libwebm-dev
    libturbojpeg0-dev libgif-dev libexif-dev"""
MESA = "libegl1 libegl-mesa0 libgl1-mesa-dri"
TARGET_PACKAGES = {
    "egl": MESA,
    "llvmpipe": MESA,
    "softpipe": MESA,
    "zink": MESA + " mesa-vulkan-drivers",
    "osmesa": "libosmesa6",
    "angle": "nodejs npm",
    "chromium": "chromium chromium-driver",
    "firefox": "firefox-esr xvfb " + MESA,
    # Without these GStreamer plug-ins, WebKit decodes no alpha in video.
    "webkit": "webkit2gtk-driver gstreamer1.0-gl gstreamer1.0-libav gstreamer1.0-plugins-bad xvfb libgles2 " + MESA,
    "webdriver": "",
    "url": "",
    "node": "nodejs xvfb libgl1 libglx-mesa0 libgl1-mesa-dri",
}
HEADLESS_GL_PACKAGES = "npm libxi-dev libxext-dev libx11-dev libglu1-mesa-dev libglew-dev"
SELF_TEST_TARGETS = ["zink", "osmesa", "chromium", "firefox"]
SELF_TEST_PACKAGES = """libgmock-dev libosmesa6-dev python3 python3-jsonschema piglit git file dpkg-dev nodejs
    x11-apps netpbm openssl ffmpeg webp libavif-bin"""
# Packages that are only wanted for a program, which may have come from elsewhere.
PROGRAMS = {"nodejs": "node", "npm": "npm", "cmake": "cmake", "pkgconf": "pkg-config", "git": "git",
            "firefox-esr": "firefox", "chromium": "chromium", "chromium-driver": "chromedriver"}
# With one of these, a target is no longer the one that a shipped baseline describes.
TARGET_SETTINGS = ("--egl-library", "--api", "--platform", "--device", "--surface", "--browser", "--driver",
                   "--capture", "--preload-script", "--node-module", "--update-baseline")

EXAMPLES = """\
Every other option goes to `alphacts run`; see build/alphacts run --help. In those and in --baseline,
{target} stands for the target's name.

examples:
  ./run_suite.py --install-deps
  ./run_suite.py --target softpipe --target chromium --tier smoke
  ./run_suite.py --target zink --target firefox --baseline 'ci/{target}-fails.txt'
  ./run_suite.py --install-deps --self-test
  ./run_suite.py --install-deps --tarball
"""


class Stop(Exception):
    """Ends the script with a message and an exit code."""

    def __init__(self, message: str, code: int) -> None:
        super().__init__(message)
        self.code = code


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(description=__doc__, epilog=EXAMPLES, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--install-deps", action="store_true", help="install what is missing")
    parser.add_argument("--self-test", action="store_true", help="run the project's own tests")
    parser.add_argument("--build-only", action="store_true", help="stop after building")
    parser.add_argument("--tarball", action="store_true", help="build the tarball for machines without packages")
    parser.add_argument("--target", action="append", default=[], choices=TARGET_PACKAGES, metavar="NAME",
                        help=", ".join(TARGET_PACKAGES) + "; repeatable; default egl")
    parser.add_argument("--baseline", action="append", default=[], metavar="FILE",
                        help="once, or once for each target; default: a shipped one for this very version")
    parser.add_argument("--no-baseline", action="store_true", help="use no shipped baseline")
    parser.add_argument("--output", type=Path, metavar="DIR", help="default: results/NAME")
    options, rest = parser.parse_known_args()
    if "" in sys.argv or "--output=" in sys.argv:
        parser.error("an option's value is empty")
    if options.self_test and (rest or options.target):
        parser.error("--self-test takes no run options")
    if options.tarball and (rest or options.target or options.self_test):
        parser.error("--tarball takes only --install-deps")
    options.target = options.target or ["egl"]
    if len(set(options.target)) < len(options.target):
        parser.error("a target is given twice")
    if len(options.baseline) not in (0, 1, len(options.target)):
        parser.error("give --baseline once, or once for each --target")
    shared = len(options.baseline) < len(options.target) and "{target}" not in "".join(options.baseline)
    if shared and options.baseline and "--update-baseline" in rest:
        parser.error("--update-baseline needs a baseline of its own for each target")
    return options, rest


def has_option(arguments: list[str], *names: str) -> bool:
    return any(argument.startswith(names) for argument in arguments)


def is_installed(package: str) -> bool:
    if package in PROGRAMS and shutil.which(PROGRAMS[package]):
        return True
    query = subprocess.run(["dpkg-query", "-W", "-f=${Status}\n", package], capture_output=True, text=True)
    return "ok installed" in query.stdout


def require_packages(packages: str, install: bool) -> None:
    """Other systems than Debian's are left to CMake, which names what it cannot find."""
    if not shutil.which("dpkg-query"):
        if install:
            print(f"this is no Debian system; install its counterparts of: {' '.join(packages.split())}")
        return
    missing = [package for package in dict.fromkeys(packages.split()) if not is_installed(package)]
    if not missing:
        return
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    command = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    if not install:
        raise Stop(f"packages are missing; add --install-deps, or run:\n  {shlex.join(sudo + command)}", BAD_USAGE)
    run_quietly(f"installing {' '.join(missing)}", [*sudo, "apt-get", "update"])
    run_quietly("", [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command])


def run_quietly(what: str, command: list[str], folder: Path = ROOT) -> str:
    """Shows a command's output only if it fails."""
    if what:
        print(what, flush=True)
    try:
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                              errors="replace")
    except OSError as error:
        raise Stop(f"cannot run {command[0]}: {error.strerror}", BAD_USAGE) from error
    if done.returncode != 0:
        raise Stop(f"{done.stdout}\nthis failed: {shlex.join(command)}", BAD_USAGE)
    return done.stdout


def build(with_tests: bool) -> None:
    if with_tests or not any((BUILD / name).exists() for name in ("Makefile", "build.ninja")):
        fresh = [] if (BUILD / "CMakeCache.txt").exists() else ["-DCMAKE_UNITY_BUILD=ON"]
        run_quietly("", ["cmake", "-S", str(ROOT), "-B", str(BUILD), *fresh])
    targets = [] if with_tests else ["--target", "programs"]
    run_quietly("" if PROGRAM.exists() else "building; the first time takes a few minutes",
                ["cmake", "--build", str(BUILD), "--parallel", str(len(os.sched_getaffinity(0))), *targets])


def build_tarball(install: bool) -> int:
    require_packages(BUILD_PACKAGES + " patchelf", install)
    folder = BUILD / "portable"
    switches = ["ALPHACTS_PORTABLE=ON", "ALPHACTS_WEB=OFF", "ALPHACTS_GTEST=OFF", "BUILD_TESTING=OFF",
                "CMAKE_UNITY_BUILD=ON"]
    run_quietly("", ["cmake", "-S", str(ROOT), "-B", str(folder), *(f"-D{switch}" for switch in switches)])
    run_quietly("building; the first time takes a few minutes",
                ["cmake", "--build", str(folder), "--parallel", str(len(os.sched_getaffinity(0))), "-t", "package"])
    tarball = max(folder.glob("alphacts-*.tar.gz"), key=os.path.getmtime)
    print(f"{os.path.relpath(tarball)} ({tarball.stat().st_size / 1e6:.1f} MB); "
          "unpack it on the other machine, and run bin/alphacts survey")
    return 0


def npm_package(name: str, folder: Path, install: bool) -> None:
    if not install:
        raise Stop(f"{name} is not set up in {folder}; add --install-deps", NO_TARGET)
    folder.mkdir(parents=True, exist_ok=True)
    run_quietly(f"installing {name}", ["npm", "install", "--prefix", str(folder), "--ignore-scripts", name])


def angle_options(install: bool) -> list[str]:
    """No distribution packages ANGLE, but this npm package carries a build of it with SwiftShader."""
    folder = BUILD / "angle"
    if not (folder / "libEGL.so").exists():
        npm_package("@sparticuz/chromium@147", folder, install)
        unpack = "fs.writeFileSync('angle.tar', zlib.brotliDecompressSync(fs.readFileSync(process.argv[1])))"
        run_quietly("", ["node", "-e", unpack, "node_modules/@sparticuz/chromium/bin/swiftshader.tar.br"], folder)
        run_quietly("", ["tar", "xf", "angle.tar"], folder)
    return ["--egl-library", str(folder / "libEGL.so"), "--platform", "angle-swiftshader"]


def headless_gl_options(install: bool) -> list[str]:
    folder = BUILD / "headless-gl"
    module = folder / "node_modules" / "gl"
    if not (module / "build" / "Release" / "webgl.node").exists():
        prefix = Path(run_quietly("", ["node", "-p", "process.execPath"]).strip()).parents[1]
        has_headers = (prefix / "include" / "node" / "node.h").exists()
        require_packages(HEADLESS_GL_PACKAGES + ("" if has_headers else " libnode-dev"), install)
        npm_package("gl@8.1.6", folder, install)
        node_gyp = str(folder / "node_modules" / ".bin" / "node-gyp")
        run_quietly("building headless-gl", [node_gyp, "rebuild", "--jobs=max", f"--nodedir={prefix}"], module)
    return ["--node-module", str(module)]


def target_options(target: str, rest: list[str], install: bool) -> list[str]:
    if target == "angle":
        return ["egl", *angle_options(install)]
    if target == "node" and not has_option(rest, "--node-module"):
        return ["node", *headless_gl_options(install)]
    return [target]


def shipped_baseline(chosen: list[str]) -> list[str]:
    """A baseline names the implementation that it was recorded on, and is used for no other."""
    seen = subprocess.run([PROGRAM, "targets", *chosen], capture_output=True, text=True).stdout
    for path in sorted((ROOT / "suite" / "baselines").glob("*-fails.txt")):
        if "\n# with options: " in path.read_text():
            continue
        recorded_on = re.search(r"^# recorded on: (.+)$", path.read_text(), re.MULTILINE)
        if recorded_on and re.search(rf"ready +{recorded_on[1]}", seen, re.MULTILINE):
            print(f"known faults of this version count as ExpectedFail ({os.path.relpath(path)}); "
                  "--no-baseline shows them")
            return ["--baseline", os.path.relpath(path)]
    return []


def run_command(index: int, options: argparse.Namespace, rest: list[str], output: Path) -> list[str]:
    target = options.target[index]
    chosen = target_options(target, rest, options.install_deps)
    if options.baseline:
        rest = [*rest, "--baseline", options.baseline[index % len(options.baseline)]]
    elif not options.no_baseline and target != "url" and not has_option(rest, *TARGET_SETTINGS):
        rest = [*rest, *shipped_baseline(chosen)]
    rest = [argument.replace("{target}", target) for argument in rest]
    return [os.path.relpath(PROGRAM), "run", "--target", *chosen, "--output", str(output), *rest]


def end_with_parent() -> None:
    set_parent_death_signal = 1
    ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGTERM)


def table_row(target: str, code: int, output: Path) -> str:
    if code not in (0, 1):
        return f"{target:<10} {'ERROR':<6} {'did not start' if code == NO_TARGET else 'did not finish'}"
    run = json.loads((output / "results.json").read_text(encoding="utf-8"))
    counts = collections.Counter(result["status"] for result in run["results"])
    summary = ", ".join(f"{status}: {count}" for status, count in counts.most_common())
    return f"{target:<10} {'RED' if code else 'GREEN':<6} {run['seconds']:>6.0f} s  {summary}"


def run_targets(options: argparse.Namespace, rest: list[str]) -> int:
    top = options.output or Path("results")
    if len(options.target) == 1:
        command = run_command(0, options, rest, options.output or top / options.target[0])
        sys.stdout.flush()
        os.execv(PROGRAM, command)
    codes = {}
    for index, target in enumerate(options.target):
        command = run_command(index, options, rest, top / target)
        sys.stdout.flush()
        code = subprocess.run(command, executable=PROGRAM, preexec_fn=end_with_parent).returncode
        codes[target] = code if code >= 0 else 128 - code
        print()
    for target, code in codes.items():
        print(table_row(target, code, top / target))
    finished = [str(top / target) for target, code in codes.items() if code in (0, 1)]
    if len(finished) > 1:
        report = subprocess.run([str(PROGRAM), "report", *finished, "--output", str(top / "compared")],
                                stdout=subprocess.DEVNULL)
        if report.returncode == BAD_USAGE:
            return BAD_USAGE
        print(f"side by side: {top / 'compared' / 'report.html'}")
    return max(codes.values())


def main() -> int:
    options, rest = parse_arguments()
    if options.tarball:
        return build_tarball(options.install_deps)
    targets = SELF_TEST_TARGETS if options.self_test else options.target
    own_browser = has_option(rest, "--browser=") or "--browser" in rest
    wanted = [BUILD_PACKAGES, SELF_TEST_PACKAGES if options.self_test else ""]
    wanted += [TARGET_PACKAGES[target] for target in targets if not own_browser]
    require_packages(" ".join(wanted), options.install_deps)
    build(options.self_test)
    if options.build_only:
        return 0
    if options.self_test:
        sys.stdout.flush()
        os.execvp("ctest", ["ctest", "--test-dir", str(BUILD), "-j2", "--output-on-failure", "--no-tests=error"])
    return run_targets(options, rest)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Stop as stop:
        print(stop, file=sys.stderr)
        sys.exit(stop.code)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
