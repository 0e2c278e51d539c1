"""`alphacts survey` runs on each API of each GPU, and packs the results."""

import tarfile

from support import FAULT_LIBRARY, Scenario

FEW = ["--filter", "alpha.techniques.2*"]


class Survey(Scenario):
    def survey(self, code, fault, *options, **variables):
        return self.expect(code, "survey", "--egl-library", FAULT_LIBRARY, *FEW, *options, fault=fault,
                           environment={"GALLIUM_DRIVER": "softpipe", **variables})

    def packed(self, name):
        with tarfile.open(self.folder / name) as archive:
            return {member.removeprefix("./") for member in archive.getnames()}

    def test_each_api_of_each_gpu_is_in_the_archive_and_a_broken_gpu_is_not_green(self):
        self.assertRegex(self.survey(3, "three_devices", "--output", "all/"), "send back: .*/all.tar.gz")
        self.assertLessEqual({f"all/{file}" for api in ["gles3", "gles2", "gl"]
                              for file in [f"gpu0-{api}/error.txt", f"gpu2-{api}/results.json"]},
                             self.packed("all.tar.gz"))
        self.assertEqual(self.record("all/gpu2-gl")["target"]["details"]["api"], "gl")
        self.assertNotIn("gpu1", self.read("all/summary.txt"))

    def test_a_missing_api_is_no_failure_but_a_fault_is(self):
        self.assertRegex(self.survey(0, "another_renderer", "--output", "old", MESA_GLES_VERSION_OVERRIDE="2.0"),
                         "gpu0-gles3 +not offered.*\ngpu0-gles2 +GREEN")
        self.assertRegex(self.survey(1, "another_renderer,rgb_reads_alpha_zero", "--filter", "alpha.clear.values.*"),
                         r"(?s)gpu0-gles3 +RED.*alphacts-survey-\d+-\d+.tar.gz")

    def test_software_is_surveyed_only_if_it_is_asked_for(self):
        self.assertIn("there is no GPU here", self.survey(3, "no_platforms", "--output", "none"))
        self.assertIn("none/error.txt", self.packed("none.tar.gz"))
        self.survey(0, "no_platforms", LIBGL_ALWAYS_SOFTWARE="1")

    def test_a_driver_that_crashes_for_one_api_is_an_error(self):
        self.assertRegex(self.survey(3, "another_renderer,desktop_gl_crashes"), "gpu0-gles2 +GREEN\ngpu0-gl +ERROR")

    def test_nothing_is_replaced(self):
        self.write("mine.tar.gz", "mine")
        self.assertIn("exists already", self.survey(2, "another_renderer", "--output", "mine"))
        self.assertEqual(self.read("mine.tar.gz"), "mine")
