"""What phones and their browsers do that desktop ones do not. None of it may be blamed on a case."""

from support import Scenario

CHROMIUM = ["run", "--target", "chromium", "--rerun-limit", "0"]
ONE_CASE = ["--filter", "alpha.clear.values.canvas"]


class Noise(Scenario):
    def test_a_browser_that_adds_noise_to_reads_is_not_judged(self):
        for fault, change in [("noisy_read_pixels", "() => Math.random() * 256"),
                              ("noisy_read_pixels", "(byte, i) => (i % 997 ? byte : byte ^ 1)"),
                              ("noisy_image_data", "(byte, i) => (i % 4 ? byte : byte ^ 1)")]:
            with self.subTest(change):
                self.assertIn("fingerprinting protection",
                              self.expect(3, *CHROMIUM, *ONE_CASE, *self.web_fault(fault, change)))

    def test_a_steady_fault_of_reads_is_no_noise(self):
        self.expect(1, *CHROMIUM, *ONE_CASE, *self.web_fault("noisy_read_pixels", "(byte) => byte - 1"))
