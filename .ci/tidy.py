#!/usr/bin/env python3
"""Run clang-tidy on each source of a build that has not passed with these very contents before."""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# One entry of compile_commands.json.
Compilation = dict[str, str]


def fingerprint(compilation: Compilation, linter: bytes) -> str:
    """Covers the command and every file that it reads, but not where the checkout lies."""
    command = shlex.split(compilation["command"])
    rule = subprocess.run([*command[:command.index("-o")], "-M", compilation["file"]], cwd=compilation["directory"],
                          stdout=subprocess.PIPE, text=True, check=True).stdout
    files = shlex.split(rule.replace("\\\n", " "))[1:]
    digest = hashlib.sha256(linter)
    for part in [compilation["command"].encode(), *(Path(file).read_bytes() for file in files)]:
        digest.update(part.replace(bytes(ROOT), b""))
    return digest.hexdigest()


def is_clean(compilation: Compilation, build: Path, stamp: Path) -> bool:
    done = subprocess.run(["clang-tidy", "-p", build, "--quiet", compilation["file"]], capture_output=True, text=True)
    if done.returncode == 0:
        stamp.touch()
    else:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("--cache", type=Path, required=True, help="the folder that remembers what has passed")
    options = parser.parse_args()
    cache: Path = options.cache
    cache.mkdir(parents=True, exist_ok=True)
    compilations: list[Compilation] = json.loads((options.build / "compile_commands.json").read_text())
    linter = subprocess.check_output(["clang-tidy", "--version"]) + (ROOT / ".clang-tidy").read_bytes()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        stamps = [cache / name for name in pool.map(lambda one: fingerprint(one, linter), compilations)]
        due = [(compilation, stamp) for compilation, stamp in zip(compilations, stamps) if not stamp.exists()]
        failed = list(pool.map(lambda job: is_clean(job[0], options.build, job[1]), due)).count(False)
    print(f"clang-tidy: {len(due)} of {len(compilations)} sources checked, the others unchanged; {failed} with faults")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
