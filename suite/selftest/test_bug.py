"""Bug bundles: each reproducer is built and run with its fault and without."""

import json
import os
import re
import socket

from browser import Browser
from support import FAULT_LIBRARY, PLANTED, READ, SOFTPIPE, THOROUGH, Scenario, case_that_asks_for, thorough


class NativeBundles(Scenario):
    def bundle(self, case, *options, fault=None, library="-lEGL"):
        self.assertIn("the reproducer shows the fault",
                      self.bug(case, *options, fault=fault))
        self.expect(0, "bug/repro.c", "-Wall", "-Werror", library, program="cc")
        return json.loads(self.read("bug/case.json"))

    def assert_repro_tells(self, fault):
        preloaded = {"LD_PRELOAD": str(FAULT_LIBRARY)}
        output = self.expect(1, program="./a.out", fault=fault, environment=preloaded)
        self.assertRegex(output, "expected.*actual")
        self.expect(0, program="./a.out")

    def test_a_fault_of_each_kind(self):
        for fault, case, most_steps, *options in [
                ("clear_ignores_mask", "mask.clear.rgba4_texture.ga", 3),
                ("clear_ignores_mask", "techniques.3_clear_alpha_last.webgl2.red", 3, "--api", "gl"),
                ("rgb10_a2_dst_alpha", "blend.factor_on_target.rgb10_a2_texture.dst_alpha", 6),
                ("half_float_src_alpha", "blend.factor_on_target.rgba16f_texture.src_alpha", 5),
                ("pbuffer_dst_alpha", "blend.factor_on_target.pbuffer.dst_alpha", 5),
                ("product_is_skipped", "upload.array.webgl1.rgba.flag_on.flipped", 4),
                ("illegal_copy_is_accepted", "errors.copy_cannot_add_alpha.webgl1.opaque.luminance_alpha", 2)
        ][::1 if THOROUGH else 3]:
            with self.subTest(fault):
                reduced = self.bundle(f"alpha.{case}", *PLANTED, *options, fault=fault)
                self.assertEqual(reduced["size"], [1, 1])
                self.assertLessEqual(len(reduced["steps"]), most_steps)
                self.assert_repro_tells(fault)
                self.expect(1, "run", "bug/case.json", *PLANTED, fault=fault)

    def test_a_reproducer_calls_an_error_by_its_name(self):
        fault = "illegal_copy_is_accepted"
        self.bundle("alpha.errors.copy_cannot_add_alpha.webgl1.opaque.luminance_alpha", *PLANTED, fault=fault)
        self.assertIn("expected GL_INVALID_OPERATION; actual GL_NO_ERROR\n", self.read("bug/report.md"))
        self.assertIn("actual GL_INVALID_OPERATION\n", self.expect(0, program="./a.out"))

    @thorough
    def test_a_fault_of_geometry_shaders_tests_images_and_routes(self):
        for fault, case in [
                ("first_instance_is_drawn_twice", "geometry.in_order.rgba8.arrays_instanced"),
                ("second_output_takes_first_alpha", "shader.several_outputs.rgba8"),
                ("discarded_fragments_write_stencil", "depth.discard_with_stencil_only.all.passes"),
                ("srgb_etc2_alpha_is_signed", "image.compressed.etc2_srgb_alpha"),
                ("rgb16ui_storage_has_alpha_zero", "image.sampled_integers.rgb16ui"),
                ("first_layer_is_rendered_to", "image.rendered_to.rgba8.volume"),
                ("pack_buffer_gets_padding_for_alpha", "route.partial_read.opaque"),
                ("pack_skip_rows_is_ignored", "route.partial_read.canvas")]:
            with self.subTest(fault):
                self.bundle(f"alpha.{case}", *PLANTED, fault=fault)
                self.assert_repro_tells(fault)

    @thorough
    def test_crashes_and_hangs_are_reduced_too(self):
        # The reproducer's alarm takes this timeout too, and must outlast starting the driver on a busy machine.
        for misbehaviour in ["crash", "hang"]:
            steps = [{"enable": "BLEND"}, {"draw": {"color": "red"}}, *case_that_asks_for(misbehaviour)["steps"]]
            reduced = self.bundle(self.write("a.json", {"steps": steps}), *PLANTED, "--timeout", "3",
                                  "--reduce-time", "15", fault="on_request")
            self.assertEqual(len(reduced["steps"]), 2)
            self.assert_repro_tells("on_request")

    def test_softpipes_unrounded_alpha_with_how_other_targets_behave(self):
        case = "alpha.order.read_between_draws.rgb5_a1_renderbuffer"
        self.expect(0, "run", "--target", "llvmpipe", "--filter", case, "--output", "results/llvmpipe")
        self.bundle(case, *SOFTPIPE, "--results", "results", "--compare", "osmesa")
        self.expect(1, program="./a.out")
        self.expect(0, program="./a.out", environment={"GALLIUM_DRIVER": "llvmpipe"})
        self.assertRegex(self.read("bug/report.md"), r"(?s)softpipe: glDrawArrays with .* = GL_DST_ALPHA"
                                                     r".*System information.*Describe the issue.*glBlendFunc"
                                                     r".*Repeatability.*How to reproduce.*`osmesa`.*\| passes \|"
                                                     r".*`llvmpipe`.*\| Pass before it was reduced \|")
        self.assertEqual(sorted(os.listdir(self.folder / "bug")),
                         ["actual.png", "case.json", "conditions.json", "difference.png", "expected.png",
                          "passing.json", "report.md", "repro.c"])

    @thorough
    def test_a_reproducer_for_zink_says_its_renderer_and_can_be_pointed_at_another_driver(self):
        self.bundle("alpha.blend.factor_on_target.opaque_pbuffer.dst_alpha", "--target", "zink")
        self.assertRegex(self.expect(1, program="./a.out"), "(?m)^zink")
        self.assertRegex(self.expect(0, program="./a.out", environment={"GALLIUM_DRIVER": "llvmpipe"}), "(?m)^llvmpipe")

    @thorough
    def test_osmesa(self):
        self.bundle("alpha.multisample.scissor.rgba8_msaa", "--target", "osmesa", library="-lOSMesa")
        self.expect(1, program="./a.out")

    def test_text_stays_text_and_private_names_stay_out(self):
        name = '*/ #error "??/\n```'
        case = {"steps": [{"framebuffer": {"name": name, "format": "RGB565", "attachment": "renderbuffer"}}, READ]}
        self.environment["HOME"] = str(self.folder)
        self.environment["MESA_NOTE"] = f"{self.folder}/``` secret on {socket.gethostname()}"
        self.bundle(self.write("a.json", case), *PLANTED, fault="rgb565_renderbuffer_has_alpha")
        self.assertRegex(self.read("bug/report.md"), r"(?s)````\n.*~/``` secret on HOST.*\n````")

    @thorough
    def test_a_large_case(self):
        steps = [{"upload": {"texture": "t", "pattern": "source"}}, {"draw": {"texture": "t"}}, READ]
        self.bundle(self.write("a.json", {"size": [600, 600], "steps": steps}), *PLANTED, "--reduce-time", "3",
                    fault="invisible_color_is_lost")

    def test_a_reproducer_that_shows_nothing_has_an_exit_code_of_its_own(self):
        compiler = self.write("bin/cc", '#!/bin/sh\nprintf "#!/bin/sh\\n" >"$3"\nchmod +x "$3"\n')
        compiler.chmod(0o755)
        output = self.expect(4, "bug", "alpha.mask.clear.canvas.a", *PLANTED, "--output", "bug", "--compare", "none",
                             fault="clear_ignores_mask", environment={"PATH": f"{compiler.parent}:/usr/bin"})
        self.assertIn("does NOT show the fault", output)

    def test_a_passing_case_gets_no_bundle(self):
        output = self.expect(1, "bug", "alpha.techniques.2_alpha_false.webgl1.red", *SOFTPIPE, "--output", "bug")
        self.assertIn("passes on softpipe", output)
        self.assertFalse((self.folder / "bug").exists())


class WebBundles(Scenario):
    @thorough
    def test_a_page_waits_for_a_placeholder_before_it_exports_that(self):
        output = self.bug("alpha.export.placeholder.transferred.bitmap.premultiplied", "--target", "chromium",
                          *self.web_fault("bitmap_of_canvas_is_premultiplied_twice"), "--reduce-time", "1")
        self.assertIn("the reproducer shows the fault\nFAIL: pixel", output)
        with Browser(self) as browser:
            browser.open(self.folder / "bug/repro.html")
            self.assertIs(browser.evaluate("finished"), False)

    def test_a_page_that_tells_by_script_and_one_that_tells_by_sight(self):
        for fault, case, verdict in [
                ("images_arrive_premultiplied", "png.color_types.webgl1.rgba8", "FAIL: pixel"),
                ("exported_alpha_off_by_one", "export.scissored_clears.straight.to_data_url", "FAIL: pixel"),
                ("restored_context_keeps_flag", "canvas.restored.webgl1.premultiplied", "FAIL: pixel"),
                ("video_frames_pile_up", "source.video_after_opaque_frame.webgl1", "FAIL: pixel"),
                ("posted_bitmap_is_premultiplied_again", "thread.white_bitmap.png", "FAIL: pixel"),
                ("quarter_turn_goes_the_other_way", "page.transformed.rotate90.straight", "LOOK"),
                ("straight_canvas_composited_as_premultiplied", "page.flat_color.webgl1.straight", "LOOK")
        ][::1 if THOROUGH else 6]:
            with self.subTest(fault):
                output = self.bug(f"alpha.{case}", "--target", "chromium", *self.web_fault(fault),
                                  "--reduce-time", "120" if THOROUGH else "3")
                self.assertIn(f"the reproducer shows the fault\n{verdict}", output)
                if verdict == "LOOK":
                    self.assertIn("getError gives NO_ERROR", output)
                with Browser(self) as browser:
                    browser.open(self.folder / "bug/repro.html")
                    self.assertIs(browser.evaluate("finished"), False)


class WithoutACompiler(Scenario):
    def test_the_report_does_not_read_as_a_broken_reproducer(self):
        output = self.expect(4, "bug", "alpha.route.transfers_under_discard.blit", *PLANTED, "--compare", "none",
                             "--output", "bug", fault="blit_obeys_rasterizer_discard", environment={"PATH": "/none"})
        self.assertIn("cannot find the program cc", output)
        report = self.read("bug/report.md")
        self.assertIn("It has not been tried", report)
        self.assertNotIn("cannot find", report)
        self.assertEqual(re.findall(r"(?m)^[-+]gl.*", report), ["-glEnable(GL_RASTERIZER_DISCARD);"])
