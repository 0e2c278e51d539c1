"""What phones and their browsers do that desktop ones do not. None of it may be blamed on a case."""

from support import Scenario, thorough

CHROMIUM = ["run", "--target", "chromium", "--rerun-limit", "0"]
ONE_CASE = ["--filter", "alpha.clear.values.canvas"]
VIDEO = "alpha.source.video_frames.webgl1.sub_image.flag_off"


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


class Videos(Scenario):
    def outcomes(self, fault, arguments=""):
        self.expect(0, *CHROMIUM, *ONE_CASE, "--filter", VIDEO, "--output", "out", *self.web_fault(fault, arguments))
        return [result.get("feature", result["status"]) for result in self.record()["results"]]

    def test_one_that_loads_only_when_it_plays_is_played(self):
        self.assertEqual(self.outcomes("videos_wait_for_play"), ["Pass", "Pass"])

    def test_one_that_needs_a_tap_is_skipped(self):
        self.assertEqual(self.outcomes("videos_wait_for_play", "true"), ["Pass", "autoplay"])

    @thorough
    def test_a_frame_callback_that_never_comes_is_not_awaited_for_ever(self):
        self.assertEqual(self.outcomes("no_frame_callbacks"), ["Pass", "Pass"])
