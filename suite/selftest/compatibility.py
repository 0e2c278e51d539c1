"""Compares the files that a release wrote with today's, which may have more in them but not less."""

import json
import re
import xml.etree.ElementTree as ElementTree

from support import ROOT, Scenario

SAMPLES = ROOT / "suite/selftest/format_1"
# These depend on the machine, the moment or the release's number.
VARYING = {"target", "tool", "version", "seconds", "workerSeconds", "microseconds", "time"}


def xml_as_data(text):
    def convert(node):
        children = [convert(child) for child in node if child.tag not in ("flakyFailure", "system-out")]
        return {"tag": node.tag, **node.attrib, "text": (node.text or "").strip(), "children": children}
    return convert(ElementTree.fromstring(text.encode()))


def contents(path):
    """The file as data. Of pages, pictures and prose, only the name is promised."""
    if path.suffix in (".html", ".png", ".md", ".c"):
        return None
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return json.loads(text)
    if path.suffix == ".jsonl":
        return [json.loads(line) for line in text.splitlines()]
    if path.suffix == ".xml":
        return xml_as_data(text)
    if path.suffix == ".qpa":
        blocks = re.findall(r"(?s)#beginTestCaseResult (\S+)\n(.*?)#endTestCaseResult", text)
        return [[name, xml_as_data(xml)] for name, xml in blocks]
    return [line.split(",")[:2] for line in text.splitlines() if not line.startswith("#")]


def options_in(help_text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", help_text.split("Examples:")[0]))


class Compatibility(Scenario):
    def assert_keeps(self, now, then, place):
        if isinstance(then, dict):
            for key in then.keys() - VARYING:
                self.assertIn(key, now, place)
                self.assert_keeps(now[key], then[key], f"{place}/{key}")
            self.assertLessEqual(then.keys(), now.keys(), place)
        elif isinstance(then, list):
            self.assertEqual(len(now), len(then), place)
            for index, item in enumerate(then):
                self.assert_keeps(now[index], item, f"{place}/{index}")
        else:
            self.assertEqual(now, then, place)

    def assert_same_file(self, now, then):
        self.assertTrue(now.exists(), now)
        self.assert_keeps(contents(now), contents(then), now.name)
