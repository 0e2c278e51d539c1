#!/usr/bin/env python3
"""Write the baselines' comments and the tables of docs/findings.md from the findings' records."""

from __future__ import annotations

import argparse
import re
import sys
from fnmatch import fnmatchcase
from pathlib import Path

from finding_records import BASES, ROOT, Finding, RecordError, read_findings

DOC = ROOT / "docs" / "findings.md"
FIRST_LINE = "<!-- suite/findings/update.py writes these tables from the records. -->\n"
LAST_LINE = "<!-- The tables end here. -->\n"
HEADING = re.compile(r"# ([a-z0-9]+(?:-[a-z0-9]+)+):")


def updated_baseline(path: Path, findings: dict[str, Finding]) -> str:
    """Each row of a failure must stand under a line "# ID:" of a finding that lists its case."""
    lines = []
    finding = None
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if heading := HEADING.match(line):
            if heading[1] not in findings:
                raise RecordError(f"{path}:{number}: no finding has the id {heading[1]}")
            finding = findings[heading[1]]
            line = f"# {finding.id}: {finding.title}."
        elif line and not line.startswith("#") and not line.endswith(",Warn"):
            name = line.split(",")[0]
            if finding is None or not any(fnmatchcase(name, pattern) for pattern in finding.cases):
                raise RecordError(f"{path}:{number}: {name} must stand under a finding whose record lists it")
        lines.append(line + "\n")
    return "".join(lines)


def cell(text: str) -> str:
    return text.replace("|", "\\|").replace("<", "&lt;")


def table_row(finding: Finding) -> str:
    link = f"[{finding.id}](../{finding.reproducer.relative_to(ROOT)})"
    versions = ", ".join(finding.seen) + (f". **Fixed in {finding.fixed}**" if finding.fixed else "")
    basis = f"{BASES[finding.basis]}: {', '.join(f'`{rule}`' for rule in finding.rules)}"
    text = f"{finding.title}. {finding.note}".strip()
    if finding.unconfirmed:
        text += f" **Unconfirmed.** {finding.unconfirmed}"
    return f"| {link} | {cell(text)} | {cell(versions)} | {basis} |\n"


def updated_doc(findings: dict[str, Finding]) -> str:
    tables = "\n"
    for implementation in sorted({finding.implementation for finding in findings.values()}, key=str.lower):
        tables += f"## {implementation}\n\n| Finding | What goes wrong | Seen in | Basis |\n|---|---|---|---|\n"
        tables += "".join(table_row(one) for one in findings.values() if one.implementation == implementation) + "\n"
    before, _, rest = DOC.read_text(encoding="utf-8").partition(FIRST_LINE)
    _, last_line, after = rest.partition(LAST_LINE)
    if not last_line:
        raise RecordError(f"{DOC}: the tables need these lines around them:\n{FIRST_LINE}{LAST_LINE}")
    return before + FIRST_LINE + tables + LAST_LINE + after


def outdated_files() -> dict[Path, str]:
    """With the text that each should have."""
    findings = read_findings()
    for finding in findings.values():
        if not finding.reproducer.exists():
            raise RecordError(f"{finding.reproducer}: it is missing; make_bundles.py --save-reproducers writes it")
    texts = {path: updated_baseline(path, findings) for path in (ROOT / "suite" / "baselines").glob("*-fails.txt")}
    texts[DOC] = updated_doc(findings)
    return {path: text for path, text in texts.items() if text != path.read_text(encoding="utf-8")}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and exit with 1 if a file is out of date")
    check = parser.parse_args().check
    try:
        outdated = outdated_files()
    except RecordError as error:
        print(error, file=sys.stderr)
        return 2
    for path, text in sorted(outdated.items()):
        print(f"{path.relative_to(ROOT)} {'is out of date' if check else 'was rewritten'}")
        if not check:
            path.write_text(text, encoding="utf-8")
    return 1 if check and outdated else 0


if __name__ == "__main__":
    sys.exit(main())
