"""Reads the records of the known findings. docs/extending.md describes their keys."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]
BASES = {"specified": "Specified", "derived": "Derived", "khronos-test": "Khronos test",
         "open-question": "Open question", "arguable": "Arguable"}


class RecordError(Exception):
    """Names the file and the cause."""


@dataclass
class Finding:
    id: str
    implementation: str
    title: str
    seen: list[str]
    basis: str
    rules: list[str]
    target: str
    example: str
    matches: str
    symptoms: list[str]
    cases: list[str]
    note: str = ""
    fixed: str = ""
    unconfirmed: str = ""

    @property
    def reproducer(self) -> Path:
        return FOLDER / "reproducers" / f"{self.id}.json"


def read_record(path: Path, known_rules: set[str]) -> Finding:
    try:
        finding = Finding(**json.loads(path.read_text(encoding="utf-8")))
    except (ValueError, TypeError) as error:
        raise RecordError(f"{path}: {error}") from error
    if finding.id != path.stem:
        raise RecordError(f"{path}: the id must be the file's name, not {finding.id}")
    if finding.basis not in BASES:
        raise RecordError(f"{path}: the basis must be one of {', '.join(BASES)}")
    if not 1 <= len(finding.rules) <= 3 or not known_rules.issuperset(finding.rules):
        raise RecordError(f"{path}: it needs one to three rules that `alphacts rules` lists")
    return finding


def read_findings() -> dict[str, Finding]:
    """By id, in that order."""
    rules = json.loads((ROOT / "cases" / "webgl.rules.json").read_text(encoding="utf-8"))["rules"]
    return {path.stem: read_record(path, {rule["id"] for rule in rules})
            for path in sorted((FOLDER / "records").glob("*.json"))}
