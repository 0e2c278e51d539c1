#!/usr/bin/env python3
"""Measure the standard tier against faults that nobody chose. docs/testing.md describes the method."""

from __future__ import annotations

import argparse
import itertools
import json
import os
import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from support import BUILD, FAULT_LIBRARY, PROGRAM, own_faults, web_fault_script

ATTEMPTS_PER_SEED = 4
MOST_DRAWS = 100
MOST_SEEDS_PER_FAULT = 30
# The facts that one call sets together. A fault has at most one condition on each.
PIECES_OF_STATE = ["(GL_)?BLEND_(SRC|DST)", "(GL_)?BLEND_EQUATION", "(GL_)?COLOR_WRITEMASK", "has_(depth|stencil)",
                   r"draw\.(RED|ALPHA|COMPONENT|COLOR)", r"read\.(RED|ALPHA|COMPONENT|COLOR)",
                   "(internalformat|format|type)="]
# A parameter is a fact only while its capability is enabled.
IMPLIED_BY = {"(GL_)?BLEND=": "(GL_)?BLEND_", "GL_DEPTH_TEST": "GL_DEPTH_(FUNC|WRITE)",
              "GL_STENCIL_TEST": "GL_STENCIL_(FUNC|PASS|WRITE)"}


@dataclass
class Call:
    kind: str
    unusual: list[str]
    usual: list[str]
    effects: list[str]

    @staticmethod
    def parse(line: str) -> Call:
        kind, facts, effects = line.split("\t")
        return Call(kind, [fact for fact in facts.split() if fact[0] != "~"],
                    [fact[1:] for fact in facts.split() if fact[0] == "~"], effects.split())


class Implementation:
    """Runs alphacts with or without a seeded fault. `folder` is for this object alone."""

    name: str
    target: str
    # By kind of call, the families that are run before the rest of the tier. The order only saves time.
    likely_families: dict[str, list[str]]

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def planting(self, fault: str | None) -> tuple[list[str], dict[str, str]]:
        """The options and variables that plant a fault, or with None that log the calls."""
        raise NotImplementedError

    def logged_lines(self) -> list[str]:
        raise NotImplementedError

    def first_failure(self, fault: str | None, *selection: str) -> str | None:
        options, variables = self.planting(fault)
        output = self.folder / "out"
        command = [str(PROGRAM), "run", "--target", self.target, "--fail-fast", "--rerun-limit", "0",
                   "--output", str(output), *options, *selection]
        finished = subprocess.run(command, env={**os.environ, **variables}, capture_output=True, text=True)
        if finished.returncode not in (0, 1):
            raise RuntimeError(f"{' '.join(command)}\n{finished.stderr}")
        rows = (line.split(",") for line in (output / "results.csv").read_text().splitlines())
        return next((row[0] for row in rows if row[1:2] == ["Fail"]), None)

    def witness(self, seed: int) -> Path:
        """Writes the random case of this seed."""
        file = self.folder / "witness.json"
        printing = [str(BUILD / "alphacts_print"), "random", str(seed), self.name]
        file.write_bytes(subprocess.run(printing, check=True, capture_output=True).stdout)
        return file

    def witnessed_fault(self, seed: int) -> str | None:
        """A fault that fails the random case of this seed, which passes without it."""
        witness = self.witness(seed)
        if self.first_failure(None, str(witness)):
            return None
        calls = [Call.parse(line) for line in self.logged_lines()]
        for fault in itertools.islice(random_faults(calls, random.Random(seed)), ATTEMPTS_PER_SEED):
            if self.first_failure(fault, str(witness)):
                return fault
        return None

    def case_that_catches(self, fault: str) -> str | None:
        skips = self.folder / "skips.txt"
        skipped = own_faults(self.target)
        likely = [f"alpha.combined.{family}." for family in self.likely_families[fault.split()[0]]]
        for start in [*likely, "alpha."]:
            while True:
                skips.write_text(skipped)
                case = self.first_failure(fault, "--tier", "standard", "--filter", f"{start}*", "--skips", str(skips),
                                          "--jobs", "1")
                if case is None:
                    break
                # A flake, a fault of the implementation's own or the trace of another case is no catch.
                if self.first_failure(fault, "--filter", case) and not self.first_failure(None, "--filter", case):
                    return case
                skipped += f"^{re.escape(case)}$\n"
            skipped += f"^{re.escape(start)}\n"
        return None


class Driver(Implementation):
    name = "driver"
    target = "llvmpipe"
    likely_families = {"draw": ["writes", "orders"], "upload": ["uploads", "transfers", "writes"],
                       **{kind: ["transfers", "orders", "writes"] for kind in ["clear", "blit", "copy", "read"]}}

    def planting(self, fault: str | None) -> tuple[list[str], dict[str, str]]:
        log = self.folder / "calls.log"
        log.unlink(missing_ok=True)
        variables = {"ALPHACTS_SEEDED_FAULT": fault} if fault else {"ALPHACTS_CALL_LOG": str(log)}
        return ["--egl-library", str(FAULT_LIBRARY)], variables

    def logged_lines(self) -> list[str]:
        return (self.folder / "calls.log").read_text().splitlines()


class Browser(Implementation):
    name = "browser"
    target = "chromium"
    likely_families = {"draw": ["writes", "frames", "orders"], "upload": ["unblended", "sources", "uploads", "frames"],
                       **{kind: ["unblended", "frames"] for kind in ["export", "frame"]},
                       **{kind: ["unblended", "writes", "frames", "orders"]
                          for kind in ["clear", "blit", "copy", "read"]}}

    def planting(self, fault: str | None) -> tuple[list[str], dict[str, str]]:
        script = self.folder / "fault.js"
        script.write_text(web_fault_script("seeded", json.dumps(fault)))
        logging = ["--browser-arg=--enable-logging", f"--browser-arg=--log-file={self.folder / 'console.log'}"]
        return ["--preload-script", str(script), *([] if fault else logging)], {}

    def logged_lines(self) -> list[str]:
        return re.findall("<call>(.*)</call>", (self.folder / "console.log").read_text())


def piece_of_state(condition: str) -> str:
    return next((piece for piece in PIECES_OF_STATE if re.match(piece, condition)), condition)


def are_independent(conditions: list[str], needed: str) -> bool:
    """False if some condition adds nothing to another, or to the fact that the effect needs anyway."""
    implied = [enabled for enabled, parameter in IMPLIED_BY.items()
               if any(re.match(parameter, condition) for condition in conditions)]
    return (len({piece_of_state(condition) for condition in conditions}) == len(conditions)
            and needed not in conditions
            and not any(re.match(enabled, condition) for enabled in implied for condition in conditions))


def random_faults(calls: list[Call], dice: random.Random) -> Iterator[str]:
    """Each is triggered by one of the calls.

    Conditions that nearly every call meets would flatter the suite, so only a third one may be a usual value.
    """
    pairs = [(call, effect) for call in calls for effect in call.effects if len(call.unusual) >= 3]
    for _ in range(MOST_DRAWS if pairs else 0):
        kind = dice.choice(sorted({call.kind for call, _ in pairs}))
        call, effect = dice.choice([(call, effect) for call, effect in pairs if call.kind == kind])
        name, needed = effect.split(":")
        conditions = dice.sample(call.unusual, 2)
        if dice.random() < 0.5:
            conditions.append(dice.choice(call.usual if dice.random() < 1 / 3 else call.unusual))
        if are_independent(conditions, needed):
            yield " ".join([kind, name, *sorted(conditions)])


def witnessed_faults(kind: type[Implementation], first_seed: int, count: int, jobs: int) -> dict[str, int]:
    """The first `count` different faults from `first_seed` on, each with its seed."""
    def fault_of(seed: int) -> str | None:
        with tempfile.TemporaryDirectory() as folder:
            return kind(Path(folder)).witnessed_fault(seed)

    faults: dict[str, int] = {}
    last_seed = first_seed + MOST_SEEDS_PER_FAULT * count
    with ThreadPoolExecutor(jobs) as pool:
        while len(faults) < count:
            if first_seed > last_seed:
                raise SystemExit(f"only {len(faults)} faults have a witness by seed {last_seed}; is planting broken?")
            seeds = range(first_seed, first_seed + count - len(faults))
            for seed, fault in zip(seeds, pool.map(fault_of, seeds)):
                if fault:
                    faults.setdefault(fault, seed)
            first_seed = seeds.stop
    return faults


def count_caught(kind: type[Implementation], faults: dict[str, int], jobs: int) -> int:
    def case_for(fault: str) -> str | None:
        with tempfile.TemporaryDirectory() as folder:
            return kind(Path(folder)).case_that_catches(fault)

    caught = 0
    with ThreadPoolExecutor(jobs) as pool:
        for (fault, seed), case in zip(faults.items(), pool.map(case_for, faults)):
            print(f"seed {seed}: {fault}\n    {case or 'MISSED'}", flush=True)
            caught += case is not None
    return caught


def faults_from_command_line(description: str) -> tuple[type[Implementation], dict[str, int], int]:
    """The kind of implementation, its faults as witnessed_faults gives them, and the number of jobs."""
    kinds: dict[str, type[Implementation]] = {"driver": Driver, "browser": Browser}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=20, help="how many faults")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    options = parser.parse_args()
    kind = kinds[options.kind]
    return kind, witnessed_faults(kind, options.seed, options.count, options.jobs), options.jobs


def main() -> None:
    kind, faults, jobs = faults_from_command_line(__doc__)
    print(f"{count_caught(kind, faults, jobs)} of {len(faults)} are caught")


if __name__ == "__main__":
    main()
