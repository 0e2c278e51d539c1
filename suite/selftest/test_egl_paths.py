"""Kinds of EGL that only the wrapping library can stand in for on a machine without a GPU."""

import subprocess
import unittest

from support import BUILD, FAULT_LIBRARY, PROGRAM, Scenario, own_faults


class OtherDrivers(Scenario):
    def details(self, fault, *arguments, environment=None):
        self.expect(0, "run", "--egl-library", FAULT_LIBRARY, "--filter", "alpha.techniques.*", "--output", "out",
                    *arguments, fault=fault, environment={"GALLIUM_DRIVER": "softpipe", **(environment or {})})
        return self.record()["target"]["details"]

    def test_the_first_gpu_that_works_is_taken_and_the_others_are_recorded(self):
        details = self.details("three_devices")
        self.assertEqual(details["platform"], "device 2 (/dev/dri/card1)")
        self.assertIn("device 0 (GPU): cannot be initialised", details["passed over"])

    def test_software_that_answers_for_a_broken_gpu_is_not_judged_unless_it_is_asked_for(self):
        run = ["run", "--egl-library", FAULT_LIBRARY, "--filter", "alpha.techniques.2*"]
        for variables in [{}, {"GALLIUM_DRIVER": "softpipe"}, {"EGL_PLATFORM": "surfaceless"}]:
            self.assertRegex(self.expect(3, *run, fault="broken_gpu", environment=variables),
                             "software renderer .* in place of this machine's GPU: /dev/dri/card0")
        self.expect(0, *run, fault="broken_gpu", environment={"LIBGL_ALWAYS_SOFTWARE": "1"})
        self.expect(0, *run, "--target", "softpipe", fault="broken_gpu")

    def test_mesa_picks_the_device_if_its_variables_ask_for_that(self):
        for variables in [{"LIBGL_ALWAYS_SOFTWARE": "1"}, {"EGL_PLATFORM": "surfaceless"}, {"DRI_PRIME": "1"}]:
            self.assertEqual(self.details("three_devices", environment=variables)["platform"], "surfaceless")

    def test_a_chosen_device_is_used_or_refused(self):
        self.assertEqual(self.details("three_devices", "--device", "1")["platform"], "device 1 (software)")
        self.expect(3, "run", "--egl-library", FAULT_LIBRARY, "--device", "0", fault="three_devices")

    def test_without_client_extensions_the_default_display_is_used(self):
        self.assertEqual(self.details("no_platforms")["platform"], "default")

    def test_on_android_the_default_display_is_used_and_angle_can_be_chosen(self):
        self.assertEqual(self.details("android")["platform"], "default")
        self.assertEqual(self.details("android", "--platform", "angle-vulkan")["platform"], "angle-vulkan")

    def test_without_surfaceless_contexts_a_pbuffer_stands_by(self):
        for fault in ["no_surfaceless_contexts", "surfaceless_contexts_refused"]:
            self.details(fault)
            self.assertEqual(set(self.statuses().values()), {"Pass"})

    def test_an_es2_driver_runs_webgl_1(self):
        details = self.details(None, "--filter", "alpha.*webgl1*", "--allow-missing", "webgl2", "--skips",
                               self.write("own.txt", own_faults("softpipe")),
                               environment={"MESA_GLES_VERSION_OVERRIDE": "2.0"})
        self.assertEqual(details["api"], "gles2")
        self.assertEqual(self.statuses()["techniques.2_alpha_false.webgl1.red"], "Pass")
        self.assertEqual(self.statuses()["techniques.2_alpha_false.webgl2.red"], "Skip")

    def test_an_es2_driver_whose_canvas_would_have_fewer_than_8_bits_skips(self):
        output = self.expect(1, "run", "--egl-library", FAULT_LIBRARY, "--api", "gles2",
                             "--filter", "alpha.techniques.2*webgl1*", fault="five_bit_textures")
        self.assertRegex(output, r"(?s)stores this texture of bytes in 5 bits.*every case was skipped")

    def test_a_driver_that_cannot_render_to_rgba8_fails_and_is_not_skipped(self):
        output = self.expect(1, "run", "--egl-library", FAULT_LIBRARY, "--filter", "alpha.clear.values.canvas",
                             fault="nothing_is_renderable")
        self.assertIn("cannot render to this RGBA8 texture, which GL ES 3.0 requires", output)

    def test_a_crash_while_starting_is_no_result(self):
        output = self.expect(3, "run", "--egl-library", FAULT_LIBRARY, fault="crash_at_start")
        self.assertIn("Segmentation fault", output)


# Runs a command with a /dev of its own, where Mesa takes the one card for a screen without a GPU.
WITH_A_CARD = """
mount -t tmpfs none dev && mkdir dev/dri && touch dev/null dev/urandom dev/dri/card0 &&
mount --bind /dev/null dev/null && mount --bind /dev/urandom dev/urandom && mount --bind /dev/zero dev/dri/card0 &&
mount --rbind dev /dev && exec "$@"
"""


@unittest.skipIf(subprocess.run(["unshare", "-rm", "true"], capture_output=True).returncode, "needs mount namespaces")
class BoardWithOnlyGbm(Scenario):
    def on_board(self, code, *arguments):
        (self.folder / "dev").mkdir(exist_ok=True)
        return self.expect(code, "-rm", "sh", "-c", WITH_A_CARD, "sh", PROGRAM, *arguments, "--egl-library",
                           FAULT_LIBRARY, program="unshare", fault="only_gbm,rgb_reads_alpha_zero",
                           environment={"GALLIUM_DRIVER": "softpipe"})

    def test_cases_run_and_a_reproducer_opens_the_same_device(self):
        self.on_board(0, "run", "--filter", "alpha.techniques.1*", "--output", "out")
        self.assertEqual(self.record()["target"]["details"]["platform"], "gbm (/dev/dri/card0)")
        self.on_board(0, "bug", "alpha.clear.values.opaque", "--output", "bug", "--compare", "none")
        self.assertIn('create_device(open("/dev/dri/card0"', self.read("bug/repro.c"))


class ZinkOnANamedDriver(Scenario):
    def test_a_gpu_and_a_cpu_are_both_reached(self):
        for library in [BUILD / "libpretend_gpu.so", "libvulkan_lvp.so"]:
            with self.subTest(library):
                driver = {"file_format_version": "1.0.0", "ICD": {"library_path": str(library), "api_version": "1.1.0"}}
                self.expect(0, "run", "--target", "zink", "--filter", "alpha.techniques.2*",
                            environment={"VK_DRIVER_FILES": str(self.write("driver.json", driver))})
