#!/usr/bin/env python3
"""Make the bug bundle of each known finding that an installed implementation shows."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

from finding_records import ROOT, Finding, RecordError, read_findings

BUILD = ROOT / "build"
# The exit codes with which `alphacts bug` has written a bundle.
REPRODUCED, NOT_REPRODUCED = 0, 4
TARGET_OPTIONS = {
    "chromium-software-compositing": ["chromium", "--browser-arg=--disable-gpu-compositing"],
    "chromium-system-gl": ["chromium", "--browser-gl", "system"],
    # run_suite.py --install-deps puts these two there.
    "angle": ["egl", "--egl-library", os.path.relpath(BUILD / "angle" / "libEGL.so"),
              "--platform", "angle-swiftshader"],
    "node": ["node", "--node-module", os.path.relpath(BUILD / "headless-gl" / "node_modules" / "gl")],
}


def make_bundle(finding: Finding, options: argparse.Namespace, rest: list[str]) -> str:
    """Returns the report's title, or why there is no report."""
    folder: Path = options.output / finding.id
    report = folder / "report.md"
    target = TARGET_OPTIONS.get(finding.target, [finding.target])
    done = subprocess.run([str(BUILD / "alphacts"), "bug", finding.example, "--target", *target,
                           "--output", str(folder), "--reduce-time", options.reduce_time, *rest],
                          capture_output=True, text=True)
    if done.returncode not in (REPRODUCED, NOT_REPRODUCED):
        return "no bundle: " + (done.stdout + done.stderr).strip().splitlines()[-1]
    if options.save_reproducers:
        shutil.copyfile(folder / "case.json", finding.reproducer)
    return report.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Every other option goes to `alphacts bug`.",
                                     allow_abbrev=False)
    parser.add_argument("--finding", action="append", metavar="GLOB", help="only these ids; repeatable")
    parser.add_argument("--output", type=Path, default=Path("bundles"), metavar="DIR", help="default: bundles")
    # A browser restarts after each crash, so those findings need longer than `bug` takes by default.
    parser.add_argument("--reduce-time", default="600", metavar="SECONDS", help="for each stage; default: 600")
    parser.add_argument("--save-reproducers", action="store_true", help="keep each reduced case beside the records")
    options, rest = parser.parse_known_args()
    try:
        findings = [finding for finding in read_findings().values()
                    if any(fnmatchcase(finding.id, pattern) for pattern in options.finding or ["*"])]
    except RecordError as error:
        parser.exit(2, f"{error}\n")
    if not findings:
        parser.error("no finding has such an id")
    if not (BUILD / "alphacts").exists():
        parser.error("alphacts is not built yet; ./run_suite.py builds it")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for finding, outcome in zip(findings, pool.map(lambda one: make_bundle(one, options, rest), findings)):
            print(f"{finding.id}: {outcome}", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
