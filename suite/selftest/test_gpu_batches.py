"""On a GPU, cases are submitted in batches. That saves waits and changes no verdict.

The GPU is Mesa behind the oddities that give it a GPU's name and count its waits.
"""

import json
import struct

from support import BUILD, FAULT_LIBRARY, NOT_COMBINED, Scenario, case_that_asks_for, own_faults, thorough
from test_planted_faults import planted_faults, target_for


class Batches(Scenario):
    def on_gpu(self, code, *arguments, fault=None):
        """Returns how often the run waited for the GPU."""
        shared = self.write("gpu", b"")
        variables = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "softpipe", "ALPHACTS_SHARED_GPU": str(shared),
                     "ALPHACTS_ODDITIES": "named_h200,slow_waits", "ALPHACTS_EGL_BELOW_ODDITIES": str(FAULT_LIBRARY)}
        self.expect(code, "run", "--egl-library", BUILD / "liblegal_oddities.so", "--output", "out",
                    "--trace-time", "0", *arguments, fault=fault, environment=variables)
        return struct.unpack("qq", shared.read_bytes())[1]

    def verdicts(self):
        return [(result["name"], result["status"], result.get("worstError"), result.get("failure", {}).get("digest"))
                for result in self.record()["results"]]

    def test_every_standard_case_gets_the_verdict_that_it_gets_alone(self):
        alone = self.on_gpu(1, "--rerun-limit", "0", "--jobs", "1", "--no-batches")
        expected = self.verdicts()
        self.assertLess(self.on_gpu(1, "--rerun-limit", "0", "--jobs", "1"), 0.6 * alone)
        self.assertEqual([pair for pair in zip(self.verdicts(), expected) if pair[0] != pair[1]], [])

    def test_a_sweep_waits_about_once_for_each_batch_and_cases_about_order_do_not(self):
        self.assertLess(self.on_gpu(0, "--tier", "full", "--filter", "alpha.blend.separate.one.*"), 3375 / 50)
        orders = ["--filter", "alpha.order.*", "--skips", self.write("own.txt", own_faults("softpipe"))]
        self.assertEqual(self.on_gpu(0, *orders), self.on_gpu(0, *orders, "--no-batches"))

    def test_a_full_buffer_is_emptied_and_used_again(self):
        self.write("cases/large.json", case_that_asks_for("fine", size=[128, 128], axes={"n": "1..64"}))
        self.assertLess(self.on_gpu(0, "cases"), 20)

    def test_a_fault_of_one_way_to_read_fails_the_same_cases_in_batches(self):
        cases = ["--filter", "alpha.route.*", "--filter", "alpha.blend.factor_on_target.opaque.*", "--rerun-limit", "0",
                 "--skips", self.write("own.txt", own_faults("softpipe"))]
        for fault in ["pack_buffer_gets_padding_for_alpha", "rgb_reads_alpha_zero"]:
            with self.subTest(fault):
                self.on_gpu(1, *cases, "--no-batches", fault=fault)
                alone = self.statuses()
                self.on_gpu(1, *cases, fault=fault)
                self.assertEqual(self.statuses(), alone)

    @thorough
    def test_every_planted_fault_that_softpipe_shows_is_caught_in_batches(self):
        skips = self.write("own.txt", own_faults("softpipe"))
        for fault, (_, cases) in planted_faults().items():
            if target_for(fault) != "softpipe":
                continue
            with self.subTest(fault):
                filters = [f"--filter={pattern}" for pattern in ([f"alpha.{cases}"] if cases else NOT_COMBINED)]
                self.on_gpu(1, *filters, "--skips", skips, "--fail-fast", fault=fault)
                self.assertIn("Fail", self.statuses().values())

    def test_a_crash_or_a_hang_costs_one_case_and_the_timeout_is_for_each(self):
        self.write_requests("fine", "crash", "fine", "hang", *["slow"] * 50)
        self.on_gpu(1, "cases", "--timeout", "1", "--rerun-limit", "0", fault="on_request")
        self.assertEqual({name: status for name, status in self.statuses().items() if status != "Pass"},
                         {"1_crash": "Crash", "3_hang": "Timeout"})
        self.on_gpu(0, "cases", "--timeout", "1", "--filter", "*slow", fault="on_request")

    def test_a_small_run_has_one_process_unless_more_are_asked_for(self):
        for options, processes in [([], 1), (["--jobs", "2"], 2)]:
            self.on_gpu(0, "--tier", "full", "--filter", "alpha.blend.separate.one.one*", *options)
            journal = self.read("out/journal.jsonl").splitlines()[1:]
            self.assertEqual(len({json.loads(line)["process"] for line in journal}), processes)
