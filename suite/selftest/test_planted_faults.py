"""The standard tier catches every planted driver fault, and mostly says what it is."""

import ctypes

from support import FAULT_LIBRARY, PLANTED, THOROUGH, NOT_COMBINED, Scenario, own_faults


def planted_faults():
    """For each fault by name, the diagnosis that it should get and the cases that are meant to catch it."""
    listing = ctypes.CDLL(str(FAULT_LIBRARY)).alphacts_planted_faults
    listing.restype = ctypes.c_char_p
    rows = (line.split("\t") for line in listing().decode().splitlines())
    return {name: (diagnosis, cases) for name, diagnosis, cases in rows}


def target_for(fault):
    # softpipe compiles nothing, which makes it thirty times as quick, but it has no multisampling.
    return "llvmpipe" if "multisampled" in (fault or "") else "softpipe"


class PlantedFaults(Scenario):
    def standard_tier(self, code, fault, cases=""):
        target = target_for(fault)
        patterns = ["alpha.[!c]*msaa*", "alpha.cl*msaa*", "alpha.multisample.*"]
        patterns = patterns if target == "llvmpipe" else NOT_COMBINED
        if cases:
            patterns = [f"alpha.{cases}", *(patterns if THOROUGH else [])]
        self.expect(code, "run", "--target", target, "--egl-library", FAULT_LIBRARY, "--rerun-limit", "0",
                    *(f"--filter={pattern}" for pattern in patterns), "--output", "out",
                    "--skips", self.write("own.txt", own_faults(target)), fault=fault)
        # softpipe warns of its own deep tile.
        return [result for result in self.record()["results"]
                if result["status"] not in ("Pass", "Skip") and result.get("allowances") != ["deep-tile"]]

    def assert_red_with_default_options(self, fault, failures):
        """A rerun could call a failure a flake. Each starts the driver anew, so this stops at one that is confirmed."""
        filters = [part for failure in failures[:20] for part in ["--filter", failure["name"]]]
        self.expect(1, "run", "--target", target_for(fault), "--egl-library", FAULT_LIBRARY, "--fail-fast", "--jobs=1",
                    *filters, fault=fault)

    def test_the_library_alone_changes_nothing(self):
        self.assertEqual(self.standard_tier(0, None), [])

    def test_each_is_caught_and_none_is_named_wrongly(self):
        faults = planted_faults()
        self.assertGreaterEqual(len(faults), 114)
        faults = dict(list(faults.items())[::1 if THOROUGH else 6])
        named = []
        for fault, (right_name, cases) in faults.items():
            with self.subTest(fault):
                failures = self.standard_tier(1, fault, cases)
                statuses = {failure["status"] for failure in failures}
                # A wrong formula is never a Warn. A fault of a unit or two can be, where dithering is on.
                self.assertEqual(statuses - ({"Warn"} if "precision only" in right_name else set()), {"Fail"})
                self.assert_red_with_default_options(fault, failures)
                names = [failure["diagnosis"] for failure in failures if "diagnosis" in failure]
                print(f"{fault}: {len(failures)} cases fail, {len(names)} with a diagnosis")
                self.assertLessEqual(set(names), {right_name})
                if 2 * len(names) > len(failures):
                    named.append(fault)
        nameable = [fault for fault, (right_name, _) in faults.items() if right_name]
        print(f"{len(named)} of the {len(nameable)} that have a name get it in most of their failures")
        self.assertGreaterEqual(len(named), 0.8 * len(nameable))

    def test_a_sweep_catches_a_fault_on_one_triple(self):
        self.expect(1, "run", *PLANTED, "--tier", "full", "--filter", "alpha.sweep.source_over.straight.*",
                    "--output", "out", fault="one_triple")
        failures = [result["failure"] for result in self.record()["results"] if "failure" in result]
        self.assertEqual([failure["wrongPixels"] for failure in failures], [1])
