#!/usr/bin/env python3
"""Measure what docs/performance.md states. It needs a build, piglit and an otherwise idle machine."""

from __future__ import annotations

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIRST_RELEASE = "440b64c"
PIGLIT_STATES = 27_552
SEPARATE_STATES = 48_825
SEPARATE_CASES = ["--tier", "full", "--filter", "alpha.blend.separate.*"]
SEPARATE = ["--target", "softpipe", *SEPARATE_CASES]
TRIPLES = ["--target", "llvmpipe", "--jobs", "1", "--tier", "full", "--filter", "alpha.sweep.source_over.straight.*"]


@dataclass
class Usage:
    """Of a process with all its descendants."""

    seconds: float
    cpu_seconds: float
    peak_mebibytes: float


def measure(command: list[str], **environment: str) -> Usage:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env={**os.environ, **environment})
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise SystemExit(f"exit code {process.returncode}: {' '.join(command)}")
    return Usage(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def show(what: str, figure: str) -> None:
    print(f"{what:<62} {figure}", flush=True)


def show_limited(what: str, ratio: float, bound: str, limit: float) -> None:
    is_met = ratio <= limit if bound == "at most" else ratio >= limit
    show(what, f"{ratio:.2f} x ({bound} {limit:g}){'' if is_met else '  NOT MET'}")


def build_first_release() -> Path:
    """Builds it once, from the repository's history, as its own README says."""
    folder = ROOT / "build" / "first-release"
    if not (folder / "build/alphacts").exists():
        folder.mkdir(parents=True, exist_ok=True)
        sources = subprocess.run(["git", "-C", ROOT, "archive", FIRST_RELEASE], check=True, stdout=subprocess.PIPE)
        subprocess.run(["tar", "-x", "-C", folder], input=sources.stdout, check=True)
        subprocess.run(["cmake", "-S", folder, "-B", folder / "build"], check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["cmake", "--build", folder / "build", "--target", "alphacts", "--parallel",
                        str(os.cpu_count())], check=True, stdout=subprocess.DEVNULL)
    return folder / "build/alphacts"


class Benchmark:
    def __init__(self, program: Path, rounds: int, scratch: Path) -> None:
        self.program = str(program)
        self.rounds = rounds
        self.scratch = scratch

    def run(self, *options: str, **environment: str) -> Usage:
        return measure([self.program, "run", "--rerun-limit", "0", "--output", str(self.scratch / "out"), *options],
                       **environment)

    def worker_seconds(self) -> dict[str, float]:
        seconds: dict[str, float] = json.loads((self.scratch / "out/results.json").read_text())["workerSeconds"]
        return seconds

    def run_cold(self, *options: str) -> Usage:
        with tempfile.TemporaryDirectory(dir=self.scratch) as cache:
            return self.run("--target", "llvmpipe", *options, MESA_SHADER_CACHE_DIR=cache)

    def cases_run(self) -> int:
        """In the last run. Skipped cases cost nothing, so they do not count."""
        results = json.loads((self.scratch / "out/results.json").read_text())["results"]
        return sum(result["status"] != "Skip" for result in results)

    def medians(self, *measurements: Callable[[], float]) -> list[float]:
        """The measurements take turns, so that a change in the machine's load meets them all."""
        rounds = [[measurement() for measurement in measurements] for _ in range(self.rounds)]
        return [statistics.median(column) for column in zip(*rounds)]

    def separate_sweep(self) -> None:
        peer = next(Path("/usr/lib").glob("**/piglit/bin/gl-1.0-blend-func"), None)
        if peer is None:
            raise SystemExit("piglit is not installed")
        peak = []

        def ours(*options: str) -> float:
            usage = self.run(*SEPARATE, *options)
            peak.append(usage.peak_mebibytes)
            return usage.seconds

        piglit, default, one, two, tenth = self.medians(
            lambda: measure([str(peer), "-auto", "-fbo"], PIGLIT_PLATFORM="surfaceless_egl",
                            GALLIUM_DRIVER="softpipe", LIBGL_ALWAYS_SOFTWARE="1").seconds,
            ours, lambda: ours("--jobs", "1"), lambda: ours("--jobs", "2"), lambda: ours("--shard", "1/10"))
        theirs = PIGLIT_STATES / piglit
        show("piglit on softpipe", f"{theirs:.0f} states/s")
        for name, seconds in [("default jobs", default), ("one job", one)]:
            rate = SEPARATE_STATES / seconds
            show(f"separate-blend sweep, {name}", f"{rate:.0f} states/s, {rate / theirs:.2f} x piglit")
        show("two jobs against one", f"{one / two:.2f} x as fast")
        show("ten times the cases", f"{default / tenth:.1f} x the time")
        show("largest process of that sweep", f"{max(peak):.0f} MiB")

    def imitated_gpu(self) -> None:
        """softpipe with an H200's name and with its cost of waiting. The drawing still takes softpipe's time."""
        shared = self.scratch / "gpu"
        library = str(Path(self.program).with_name("liblegal_oddities.so"))
        variables = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "softpipe", "ALPHACTS_SHARED_GPU": str(shared),
                     "ALPHACTS_ODDITIES": "named_h200,slow_waits"}
        known_faults = ["--baseline", str(self.softpipe_rows())]

        def seconds(*options: str) -> Callable[[], float]:
            return lambda: self.run("--egl-library", library, *options, **variables).seconds

        every_core = ["--jobs", str(len(os.sched_getaffinity(0)))]
        for name, cases in [("separate-blend sweep", SEPARATE_CASES), ("standard tier", known_faults)]:
            default, one, unbatched_all, unbatched_one = self.medians(
                seconds(*cases), seconds(*cases, "--jobs", "1"), seconds(*cases, "--no-batches", *every_core),
                seconds(*cases, "--no-batches", "--jobs", "1"))
            show(f"imitated GPU, {name}, default options", f"{default:.1f} s")
            show("  against a job for each core with --no-batches", f"{unbatched_all / default:.2f} x as fast")
            show("  against one job", f"{one / default:.2f} x as fast")
            show("  one job against one with --no-batches", f"{unbatched_one / one:.2f} x as fast")

    def softpipe_rows(self) -> Path:
        """softpipe's baseline, for any renderer."""
        lines = (ROOT / "suite/baselines/softpipe-fails.txt").read_text().splitlines(keepends=True)
        path = self.scratch / "softpipe-rows.txt"
        path.write_text("".join(line for line in lines if not line.startswith("# recorded on:")))
        return path

    def triple_sweep(self) -> None:
        def ratio() -> float:
            self.run(*TRIPLES)
            seconds = self.worker_seconds()
            return (seconds["reference"] + seconds["judging"]) / seconds["target"]

        show("2^24 sweep: reference and judging against llvmpipe", f"{self.medians(ratio)[0]:.2f} x the time")

    def one_case(self) -> None:
        case, context = self.medians(
            lambda: self.run("--target", "softpipe", "--filter", "alpha.blend.separate.one.one.one.one").seconds,
            lambda: measure([self.program, "targets", "softpipe"]).seconds)
        show("one named case, beyond starting the target", f"{case - context:.3f} s")

    def against(self, other: Benchmark) -> None:
        """Each figure is this build's divided by the other's, so below 1 is better."""
        workloads = {"separate-blend sweep, default jobs": SEPARATE,
                     "separate-blend sweep, one job": [*SEPARATE, "--jobs", "1"],
                     "2^24 sweep on llvmpipe": TRIPLES,
                     "standard tier on softpipe": ["--target", "softpipe"]}
        for name, options in workloads.items():
            pairs = [(self.run(*options), other.run(*options)) for _ in range(self.rounds)]
            seconds = statistics.median(ours.seconds / theirs.seconds for ours, theirs in pairs)
            memory = statistics.median(ours.peak_mebibytes / theirs.peak_mebibytes for ours, theirs in pairs)
            show(name, f"{seconds:.2f} x the time, {memory:.2f} x the memory")

    def budget(self, release: Benchmark) -> None:
        """The limits that keep the suite usable as a gate, as ratios to the first release."""
        pairs = [(self.run_cold(), release.run_cold()) for _ in range(self.rounds)]
        ours, theirs = sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[len(pairs) // 2]
        show("standard tier on cold llvmpipe", f"{ours.seconds:.0f} s against {theirs.seconds:.0f} s")
        show_limited("  time", ours.seconds / theirs.seconds, "at most", 2)
        show_limited("  peak memory", ours.peak_mebibytes / theirs.peak_mebibytes, "at most", 1.5)

        smoke, their_smoke = self.medians(lambda: self.run_cold("--tier", "smoke").seconds,
                                          lambda: release.run_cold("--tier", "smoke").seconds)
        show_limited("smoke tier on cold llvmpipe, time", smoke / their_smoke, "at most", 1.5)

        # The release runs before and after, so that a drift in the machine's speed cancels.
        before = release.run("--target", "chromium")
        ours, cases = self.run("--target", "chromium"), self.cases_run()
        theirs, their_cases = release.run("--target", "chromium"), release.cases_run()
        theirs.seconds = (before.seconds + theirs.seconds) / 2
        show("standard tier in Chromium", f"{ours.seconds:.0f} s against {theirs.seconds:.0f} s")
        show_limited("  time", ours.seconds / theirs.seconds, "at most", 2)
        show_limited("  cases a second", cases / ours.seconds / (their_cases / theirs.seconds), "at least", 1.5)
        show_limited("  peak memory", ours.peak_mebibytes / theirs.peak_mebibytes, "at most", 1.5)

    def cold_standard_tier(self) -> None:
        usage = self.run("--target", "llvmpipe", MESA_SHADER_CACHE_DIR=str(self.scratch / "empty-cache"))
        # With its shaders cached the driver has little left to do, and alphacts has as much as before.
        ours = self.run("--target", "llvmpipe", MESA_SHADER_CACHE_DIR=str(self.scratch / "empty-cache")).cpu_seconds
        show("cold standard tier on llvmpipe", f"{usage.seconds:.0f} s")
        show("  the driver's share of its CPU time, at least", f"{100 * (1 - ours / usage.cpu_seconds):.0f}%")
        show("  its largest process, the driver's memory included", f"{usage.peak_mebibytes:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build/alphacts")
    parser.add_argument("--rounds", type=int, default=3, help="how often short measurements are repeated for a median")
    parser.add_argument("--skip-cold", action="store_true", help="leave out the slowest measurement")
    parser.add_argument("--against", type=Path, metavar="PROGRAM", help="instead, compare with another build")
    parser.add_argument("--budget", type=Path, nargs="?", const=True, metavar="PROGRAM",
                        help="instead, check the time budget against the first release, which is built unless given")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options.program, options.rounds, Path(scratch))
        if options.against:
            benchmark.against(Benchmark(options.against, options.rounds, Path(scratch)))
            return
        if options.budget:
            release = build_first_release() if options.budget is True else options.budget
            benchmark.budget(Benchmark(release, options.rounds, Path(scratch)))
        benchmark.separate_sweep()
        if options.budget:
            return
        benchmark.imitated_gpu()
        benchmark.triple_sweep()
        benchmark.one_case()
        if not options.skip_cold:
            benchmark.cold_standard_tier()


if __name__ == "__main__":
    main()
