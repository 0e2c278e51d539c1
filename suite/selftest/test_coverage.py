"""`alphacts coverage`, and covering arrays in a user's own file."""

import re

from support import READ, SOFTPIPE, Scenario

OWN = {"axes": {"alpha": [0, 0.4, 1], "format": ["RGBA8", "RGBA4"], "samples": [0, 4], "mask": [0, 1]},
       "exclude": [{"format": "rgba4", "samples": 4}], "cover": {}, "context": {"version": 2},
       "steps": [{"framebuffer": {"name": "f", "format": "$format", "samples": "$samples"}},
                 {"colorMask": [1, 1, 1, "$mask"]}, {"clear": [0, 0, 0, "$alpha"]}, READ]}


def section(output, family):
    return re.search(rf"(?m)^alpha\.{family}\b.*\n((?:  .*\n)+)", output)[1]


def counts(output, family):
    return {name: (int(reached), int(legal))
            for name, reached, legal in re.findall(r"(?m)^  (\S.*?) +(\d+) of +(\d+)", section(output, family))}


class Coverage(Scenario):
    def test_the_standard_tier_has_no_gap(self):
        output = self.expect(0, "coverage")
        self.assertEqual(set(re.findall(r"[\d.]+%", output)), {"100.0%"})
        self.assertNotRegex(output, "gap|never reached")
        self.assertGreater(counts(output, "combined.orders")["orders under a state"][1], 10_000)

    def test_cases_outside_the_generated_families_count_for_what_they_do(self):
        output = section(self.expect(0, "coverage", "--filter", "alpha.blend.pairs.*", "--all-gaps"), "combined.writes")
        self.assertIn("never reached: format=rgb565", output)
        self.assertNotIn("never reached: src=", output)
        self.assertIn("gap: src=dst_a srcAlpha=one", output)
        self.assertNotIn("gap: src=dst_a dst=one", output)

    def test_results_count_only_what_the_target_judged(self):
        self.write("own.json", OWN)
        self.assertEqual(counts(self.expect(0, "coverage", "own.json"), "own")["pairs"], (29, 29))
        self.expect(1, "run", "own.json", "--tier", "standard", *SOFTPIPE, "--rerun-limit", "0", "--output", "out")
        self.assertLess(len(self.statuses()), 10)
        output = self.expect(0, "coverage", "out", "own.json")
        self.assertEqual(counts(output, "own")["values"], (8, 9))
        self.assertIn("never reached: samples=4", output)
        self.assertIn("give their files", self.expect(2, "coverage", "out"))

    def test_a_combination_outside_the_array_runs_by_its_name(self):
        self.write("own.json", {**OWN, "cover": {"strength": 1}})
        listed = self.expect(0, "list", "own.json").split()
        name = next(name for name in [f"alpha.own.{alpha}.rgba8.0.{mask}" for alpha in (0, 1) for mask in (0, 1)]
                    if name not in listed)
        self.assertIn("Pass: 1", self.expect(0, "run", "own.json", *SOFTPIPE, "--filter", name))
        self.expect(2, "run", "own.json", *SOFTPIPE, "--filter", "alpha.own.0.rgba4.4.0")
