"""The shipped cases, their schema and the rule catalogue."""

import json
import re

import jsonschema
from support import BASELINES, READ, ROOT, Scenario, thorough

CASES = ROOT / "cases"
CASE_FILES = [path for path in CASES.glob("*/*.json") if not path.name.endswith(".axis.json")]
SCHEMA = json.loads((CASES / "case.schema.json").read_text())


class ShippedCases(Scenario):
    @thorough
    def test_all_are_valid(self):
        self.assertIn("cases are valid", self.expect(0, "validate"))

    def test_all_say_what_they_test(self):
        for path in CASE_FILES:
            self.assertLessEqual({"format", "description", "rules"}, json.loads(path.read_text()).keys(), path)

    def test_the_tiers_nest_and_have_their_sizes(self):
        smoke, standard, full = (self.expect(0, "list", "--tier", tier).split()
                                 for tier in ["smoke", "standard", "full"])
        self.assertTrue(set(smoke) < set(standard) < set(full))
        self.assertGreaterEqual(len(standard), 3000)
        self.assertEqual(sum(name.startswith("alpha.blend.separate.") for name in full), 48825)
        self.assertEqual([name for name in full if not re.fullmatch(r"alpha(\.[a-z0-9_]+)+", name)], [])
        # A run would not notice such a row, because any combination of a covering array can be run by its name.
        rows = "".join(path.read_text() for path in BASELINES.glob("*-fails.txt"))
        self.assertEqual(set(re.findall(r"(?m)^[\w.]+", rows)) - set(full), set())

    def test_an_unknown_rule_is_refused(self):
        self.write("a.json", {"rules": ["mask.keep-channel"], "steps": [READ]})
        self.assertIn('a.json:3:3: unknown rule "mask.keep-channel"; did you mean "mask.keeps-channel"',
                      self.expect(2, "validate", "a.json"))

    def test_each_rule_has_cases_or_a_reason_and_not_both(self):
        listing = self.expect(0, "rules")
        used = set(re.findall(r"(?m)^(\S+) \(.*\n  .*\n    alpha\.", listing))
        rules = json.loads((CASES / "webgl.rules.json").read_text())["rules"]
        self.assertEqual([rule["id"] for rule in rules if (rule["id"] in used) == ("uncovered" in rule)], [])
        self.assertIn(f"{len(used)} of {len(rules)} rules are covered", listing)
        self.assertEqual(listing.count("not covered: "), len(rules) - len(used))


class Schema(Scenario):
    validator = jsonschema.Draft7Validator(SCHEMA)

    def test_it_accepts_every_shipped_file(self):
        self.validator.check_schema(SCHEMA)
        for path in CASE_FILES:
            self.assertEqual([error.message for error in self.validator.iter_errors(json.loads(path.read_text()))],
                             [], path)

    def test_it_refuses_what_the_loader_refuses(self):
        for case in [{}, {"steps": [READ], "tolerance": 1}, {"steps": [{"clear": [1, 2]}, READ]},
                     {"steps": [{"blendFunc": ["ONE", "TWO"]}, READ]}, {"steps": [{"check": {}}]},
                     {"steps": [{"present": True, "invalidate": True}, READ]}, {"size": [0, 4], "steps": [READ]}]:
            self.assertFalse(self.validator.is_valid(case), case)
            self.expect(2, "validate", self.write("a.json", case))
