"""Web targets: planted faults, browsers that die and captures that lie."""

import json
import os
import signal

from support import THOROUGH, Scenario, case_that_asks_for, thorough

CHROMIUM = ["run", "--target", "chromium", "--jobs", "1", "--rerun-limit", "0", "--output", "out"]
RED_PAGE = ["--filter", "alpha.techniques.[0-3]*.webgl1.red"]

# Each fault, with one of the cases of the standard tier that catch it.
FAULTS = {
    "straight_canvas_composited_as_premultiplied": "page.flat_color.webgl1.straight",
    "premultiplied_canvas_composited_as_straight": "page.flat_color.webgl1.premultiplied",
    "alpha_false_ignored": "techniques.2_alpha_false.webgl1.red",
    "alpha_dropped": "page.content_behind.webgl2.straight",
    "never_cleared_after_compositing": "canvas.frames.webgl1.alpha.premultiplied.aliased.discarded",
    "always_cleared_after_compositing": "canvas.frames.webgl2.alpha.premultiplied.aliased.preserved",
    "flag_does_nothing": "upload.array.webgl1.rgba.flag_on.upright",
    "flag_skips_sub_images": "upload.sources.webgl2.image.rgba.flag_on",
    "flag_skips_packed_types": "upload.packed_texels.rgba4444_half",
    "images_arrive_premultiplied": "png.color_types.webgl1.grey_alpha8",
    "canvas_is_not_divided": "upload.sources.webgl1.canvas.rgba.flag_off",
    "bitmap_option_lost": "upload.bitmap.webgl1.image_data.premultiply.flag_off",
    "straight_export_upside_down": "export.picture.webgl1.straight.draw_image.aliased",
    "exported_alpha_off_by_one": "export.scissored_clears.premultiplied.to_data_url",
    "clear_ignores_mask": "mask.clear.canvas.a",
    "constant_mix_accepted": "errors.constant_mix.webgl1.constant_color.constant_alpha.color_first",
    "alpha_bits_of_hidden_storage": "canvas.alpha_bits.webgl1.opaque.aliased",
    "compositor_slightly_transparent": "page.backgrounds.opaque.black",
    "untouched_canvas_is_invisible": "canvas.untouched.webgl1.opaque.aliased.fresh",
    "transfer_clear_obeys_mask": "canvas.transfer_ignores_state.preserved.mask",
    "flag_skips_large_canvases": "upload.large_canvas.canvas.flag_on.upright",
    "srgb_export_is_divided_when_linear": "export.srgb",
    "discarded_draw_counts_as_filling": "image.no_data_first_use.rgba8.discarded_draw",
    "blend_mode_is_dropped": "page.blend_mode.multiply.premultiplied",
    "restored_context_keeps_flag": "canvas.restored.webgl1.premultiplied",
    "frame_clear_obeys_draw_buffer": "depth.frame_end_ignores_state.aliased.draw_buffer_none",
    # Sources, and their history.
    "video_is_premultiplied_twice": "source.video_white.flag_on",
    "video_upload_is_opaque": "source.kinds.webgl1.video.flag_off",
    "video_frames_pile_up": "source.video_after_opaque_frame.webgl1",
    "flag_skips_played_video": "source.video_played.flag_on",
    "svg_images_pile_up": "source.after_another.svg.another_object",
    "flag_skips_avif": "source.avif_forms.straight.flag_on",
    "premultiplied_avif_is_taken_as_straight": "source.avif_forms.premultiplied.flag_on",
    "webp_arrives_premultiplied": "source.kinds.webgl2.webp.flag_off",
    "flag_skips_planar_frames": "source.frame_formats.i444a.flag_on",
    "flag_skips_layers": "source.calls.png.part_of_volume.flag_on",
    "image_height_is_ignored": "source.unpack_parameters.png.spaced_layers.flag_on",
    "flag_skips_offscreen_sources": "source.large_painted.offscreen.flag_on",
    "cropped_bitmap_is_premultiplied": "source.bitmap_cropped.png.none.inside",
    "resized_bitmap_is_premultiplied": "source.bitmap_resized.png.none.low.up",
    "context_caches_first_upload": "source.history.png.straight_upload",
    "contexts_share_first_upload": "source.history.png.premultiplied_elsewhere",
    "drawn_image_stays_premultiplied": "source.history.png.drawn",
    "changed_canvas_is_stale": "source.changed.painted.flag_on",
    # Threads.
    "flag_does_nothing_in_workers": "thread.techniques.worker.webgl1.premultiply_on_upload",
    "worker_canvas_is_always_premultiplied": "thread.frames.worker.straight.aliased.discarded",
    "desynchronized_worker_canvas_is_opaque": "life.desynchronized_clear.worker.webgl1",
    "posted_bitmap_is_premultiplied_again": "thread.white_bitmap.png",
    "posted_frame_loses_alpha": "thread.frame_posted.rgba.clone",
    "bitmaprenderer_is_opaque": "thread.frames.bitmaprenderer.premultiplied.aliased.discarded",
    # A canvas's life.
    "resize_clears_to_the_clear_color": "life.implicit_clear.resize.clear_color.aliased",
    "resize_resets_mask": "life.opaque_implicit_clear.resize.no_alpha.aliased",
    "resize_binds_the_canvas": "life.implicit_clear.resize.framebuffer.antialiased",
    "put_back_canvas_is_blank": "life.put_back.premultiplied.preserved.after_it_was_shown",
    "restored_offscreen_context_keeps_mask": "life.restored.worker.premultiplied.aliased",
    "desynchronized_canvas_is_always_premultiplied": "life.desynchronized.element.straight.discarded",
    # Exports.
    "draw_image_is_put_off": "export.snapshot.drawimage.aliased.element.small",
    "convert_to_blob_is_upside_down": "export.kinds.worker_offscreen.to_blob.premultiplied.defaults",
    "jpeg_is_flattened_on_white": "export.lossy.jpeg.to_blob.premultiplied",
    "bitmap_of_canvas_is_premultiplied_twice": "export.kinds.element.bitmap.premultiplied.defaults",
    "frame_of_canvas_is_opaque": "export.kinds.detached.frame.straight.defaults",
    "stream_is_opaque": "export.stream.premultiplied.aliased.discarded",
    "second_export_is_stale": "export.several.to_data_url.to_blob.premultiplied",
    "float_buffer_is_exported_opaque": "export.other_formats.rgba16f.to_blob.premultiplied",
    # Pages.
    "canvas_is_always_on_top": "page.stacked.under_translucent_element.premultiplied",
    "canvas_hides_canvas_under_it": "page.stacked.over_straight.premultiplied",
    "pixelated_is_ignored": "page.scaled.2.premultiplied",
    "quarter_turn_goes_the_other_way": "page.transformed.rotate90.straight",
    "clip_is_ignored": "page.clipped.inset.bare.opaque",
    "mask_uses_luminance": "page.masked.bare.premultiplied",
    "filter_is_applied_twice": "page.filtered.brightness.premultiplied",
    "scaled_canvas_bleeds": "page.scaled_smoothly.premultiplied",
    "redrawn_canvas_loses_its_corners": "page.rounded_redrawn.element.alpha",
}


class PlantedFaults(Scenario):
    def test_each_is_caught_by_a_case_that_passes_without_it(self):
        every = [part for case in FAULTS.values() for part in ["--filter", f"alpha.{case}"]]
        self.expect(0, *CHROMIUM, "--tier", "standard", *every)
        self.assertEqual(self.statuses(), dict.fromkeys(FAULTS.values(), "Pass"))
        # A rerun, which could call a failure a flake, starts the browser anew.
        run = ["run", "--target", "chromium", "--output", "out"] if THOROUGH else CHROMIUM
        for fault, case in list(FAULTS.items())[::1 if THOROUGH else 9]:
            with self.subTest(fault):
                self.expect(1, *run, "--filter", f"alpha.{case}", *self.web_fault(fault))
                self.assertEqual(self.statuses(), {case: "Fail"})


class Mishaps(Scenario):
    def test_a_lost_context_or_a_hang_costs_one_case(self):
        self.write_requests("fine", "lost", "hang", "fine")
        self.expect(1, *CHROMIUM, "cases", *self.web_fault("loses_context"))
        self.assertEqual(list(self.statuses().values()), ["Pass", "Crash", "Pass", "Pass"])
        self.expect(1, *CHROMIUM, "cases", *self.web_fault("hangs"), "--timeout", "4")
        self.assertEqual(list(self.statuses().values()), ["Pass", "Pass", "Timeout", "Pass"])

    def test_a_browser_that_dies_is_replaced(self):
        self.write("cases/a.json", case_that_asks_for("fine", axes={"n": "1..100"}))
        with self.start(*CHROMIUM, "cases") as process:
            process.stdout.readline()
            for pid, command in self.processes().items():
                if "--user-data-dir" in command and "--type=" not in command:
                    os.kill(pid, signal.SIGKILL)
            self.assertRegex(process.communicate()[0], "1 flake is more than --max-flakes 0\nRED")
        self.assertEqual(json.loads(self.read("out/journal.jsonl").splitlines()[-1])["process"], 2)
        deaths = [result["status"] for result in self.record()["results"] if "workerDeath" in result]
        self.assertEqual(deaths, ["Flake"])

    def test_garbage_collection_does_not_stall_a_video(self):
        self.expect(0, *CHROMIUM, "--filter", "alpha.source.video_frames.*", "--timeout", "20", "--fail-fast",
                    "--browser-arg=--js-flags=--expose-gc", *self.web_fault("collects_loaded_videos"))

    def test_a_killed_run_takes_its_browser_along(self):
        for target, number in [("chromium", signal.SIGINT), ("firefox", signal.SIGKILL)]:
            with self.start("run", "--target", target, "--jobs", "1") as process:
                process.stdout.readline()
                self.assertGreater(len(self.processes()), 5)
                process.send_signal(number)
            self.tearDown()

    def test_a_capture_that_cannot_be_trusted_is_no_failure(self):
        output = self.expect(3, *CHROMIUM, *RED_PAGE, "--browser-arg=--force-color-profile=display-p3-d65")
        self.assertRegex(output, "the page capture cannot be trusted.*The picture has the (ICC|cICP)")

    @thorough
    def test_the_page_is_captured_at_any_device_scale(self):
        for scale in [1.25, 2]:
            scaled = [*CHROMIUM, *RED_PAGE, "--filter", "alpha.page.scaled.2.*",
                      "--filter", "alpha.page.clipped.inset.*", f"--browser-arg=--force-device-scale-factor={scale}"]
            self.expect(0, *scaled)
            self.assertEqual(set(self.statuses().values()), {"Pass"})
        self.expect(1, *scaled, *self.web_fault("alpha_false_ignored"))

    @thorough
    def test_firefoxs_screenshot_gets_a_warning(self):
        output = self.expect(0, "run", "--target", "firefox", "--capture", "screenshot", *RED_PAGE)
        self.assertIn("the page checks say nothing of its compositor", output)

    def test_a_broken_preload_script_is_bad_input(self):
        self.assertIn("a.js: SyntaxError", self.expect(2, *CHROMIUM, "--preload-script", self.write("a.js", "(")))

    @thorough
    def test_a_browser_with_other_flags_is_another_target(self):
        flagged = [*RED_PAGE, "--browser-arg=--disable-gpu-rasterization"]
        self.expect(0, *CHROMIUM, *RED_PAGE, "--shard", "1/2")
        self.assertIn("from another target", self.expect(2, *CHROMIUM, *flagged, "--shard", "1/2", "--resume"))
        self.expect(0, *CHROMIUM[:-1], "second", *flagged, "--shard", "2/2")
        self.assertIn("shard 2/2 is missing", self.expect(1, "report", "out", "second", "--output", "merged"))

    @thorough
    def test_the_capture_that_was_used_is_recorded(self):
        for options, capture in [(["--browser-gl", "system"], "screenshot"), (["--capture", "screen"], "screen")]:
            self.expect(0, *CHROMIUM, *RED_PAGE, *options)
            self.assertEqual(self.record()["target"]["details"]["capture"], capture)
            self.assertEqual(set(self.statuses().values()), {"Pass"})
