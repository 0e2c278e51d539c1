#!/usr/bin/env python3
"""Time each command on a small input and on one ten times as large. Both are drawn from a seed."""

from __future__ import annotations

import argparse
import json
import random
import tempfile
from pathlib import Path

from benchmark import ROOT, Usage, measure, show

FACTORS = ["ZERO", "ONE", "SRC_COLOR", "SRC_ALPHA", "ONE_MINUS_SRC_ALPHA", "DST_ALPHA", "ONE_MINUS_DST_COLOR"]
READ = {"check": {"via": "readPixels"}}
SMALL_FILE_COUNT = 200
SMALL_FRAME_COUNT = 100
SMALL_SEQUENCE_COUNT = 100


def random_frame(dice: random.Random) -> list[object]:
    def color() -> list[float]:
        return [dice.randrange(256) / 255 for _ in range(4)]

    return [{"clear": color()}, {"enable": "BLEND"}, {"blendFunc": dice.choices(FACTORS, k=2)},
            {"draw": {"color": color()}}, READ]


def write_case(path: Path, steps: list[object]) -> str:
    context = {"antialias": False}
    path.write_text(json.dumps({"format": 1, "size": [16, 16], "context": context, "steps": steps}))
    return str(path)


def time_commands(program: Path, folder: Path, seed: int, scale: int) -> dict[str, Usage]:
    dice = random.Random(seed)
    cases = folder / "cases"
    cases.mkdir(parents=True)
    for index in range(scale * SMALL_FILE_COUNT):
        write_case(cases / f"case_{index}.json", random_frame(dice))
    steps = [step for _ in range(scale * SMALL_FRAME_COUNT) for step in random_frame(dice)]
    long_case = write_case(folder / "long.json", [*steps, {"colorMask": [1, 1, 1, 0]}, {"clear": [0, 0, 0, 0]},
                                                  {"colorMask": [0, 0, 0, 0]}, {"clear": [1, 1, 1, 1]}, READ])
    softpipe = ["--target", "softpipe"]
    commands = {
        "list": [str(cases)],
        "validate": [str(cases)],
        "explain": [long_case],
        "run": [str(cases), *softpipe],
        "report": [str(folder / "run")],
        "coverage": [str(cases)],
        "export": [str(cases), "--format", "khronos"],
        "bug": [long_case, *softpipe, "--compare", "none", "--egl-library",
                str(program.with_name("libplanted_faults.so"))],
        "fuzz": [*softpipe, "--seed", str(seed), "--count", str(scale * SMALL_SEQUENCE_COUNT), "--reduce-time", "0"],
    }
    for name in ["run", "report", "export", "bug", "fuzz"]:
        commands[name] += ["--output", str(folder / name)]
    # Only the library that `bug` is given reads this variable.
    return {name: measure([str(program), name, *arguments], ALPHACTS_FAULT="clear_ignores_mask")
            for name, arguments in commands.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build/alphacts")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (time_commands(options.program, Path(scratch) / str(scale), options.seed, scale)
                        for scale in (1, 10))
    for name, one in small.items():
        ten = large[name]
        show(f"{name}: {one.seconds:.2f} s and {ten.seconds:.2f} s, {ten.peak_mebibytes:.0f} MiB",
             f"{ten.seconds / one.seconds:.1f} x the time, {ten.peak_mebibytes / one.peak_mebibytes:.1f} x the memory")


if __name__ == "__main__":
    main()
