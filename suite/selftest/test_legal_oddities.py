"""No legal behaviour of a GPU fails a standard case, and each imitation of one really changes something."""

import ctypes

from support import BUILD, READ, THOROUGH, Scenario, own_faults, thorough

LIBRARY = BUILD / "liblegal_oddities.so"
# What hardware is known or likely to do together.
COMBINATIONS = ["half_export,dither", "half_export,half_sampler,half_blend,deep_storage,short_highp",
                "half_export_truncated,half_arithmetic,byte_sampler,dirty_memory,coarse_srgb_blend"]
# The only oddities that go outside the specification, with the allowance that each needs.
NEEDS = {"coarse_filter": {"coarse-filter"}, "dither_es2": {"dither"}, "half_export,dither": {"dither"}}
# These need multisampling, which softpipe lacks.
ON_LLVMPIPE = ["multisample_blit", "srgb_resolve"]

# The first needs GL ES 2, and the others change no pixel.
TESTED_APART = ["no_highp", "named_h200", "slow_waits"]
# No standard case shows these two oddities, because none may judge what they change.
INVALIDATE = [{"clear": "red"}, {"invalidate": True}]
PROBES = {
    "dirty_memory": [{"framebuffer": {"name": "f"}}, *INVALIDATE, {"check": {"via": "readPixels", "label": "a"}},
                     *INVALIDATE, {"check": {"via": "readPixels", "sameAs": "a"}}],
    "byte_sampler": [{"upload": {"texture": "t", "pattern": "source", "format": "RGB", "type": "UNSIGNED_SHORT_5_6_5"}},
                     {"framebuffer": {"name": "f", "format": "SRGB8_ALPHA8"}}, {"draw": {"texture": "t"}}, READ],
}


def all_oddities():
    listing = ctypes.CDLL(str(LIBRARY)).alphacts_oddities
    listing.restype = ctypes.c_char_p
    return listing().decode().split()


def outcomes(results):
    return [(result["status"], result.get("worstError")) for result in results]


class LegalOddities(Scenario):
    def results(self, code, target, oddities, *options):
        self.expect(code, "run", "--target", target, "--egl-library", LIBRARY, "--output", "out",
                    "--skips", self.write("own.txt", own_faults(target)), *options,
                    environment={"ALPHACTS_ODDITIES": oddities})
        return self.record()["results"]

    def probe(self, oddities, steps):
        self.write("probe.json", {"context": {"version": 2}, "steps": steps})
        return outcomes(self.results(None, "softpipe", oddities, "probe.json"))

    def test_none_fails_a_standard_case(self):
        plain = outcomes(self.results(0, "softpipe", ""))
        alone = [name for name in all_oddities() if name not in ON_LLVMPIPE + TESTED_APART]
        for oddities in COMBINATIONS + (alone if THOROUGH else []):
            with self.subTest(oddities):
                results = self.results(0, "softpipe", oddities)
                # softpipe has a deep tile of its own.
                needed = {name for result in results for name in result.get("allowances", [])} - {"deep-tile"}
                self.assertEqual(needed, NEEDS.get(oddities, set()))
                if oddities in PROBES:
                    self.assertNotEqual(self.probe(oddities, PROBES[oddities]), self.probe("", PROBES[oddities]))
                else:
                    self.assertNotEqual(outcomes(results), plain, "the oddity has no effect")

    @thorough
    def test_dither_acts_only_in_the_cases_about_it(self):
        plain, dithered = (self.results(0, "softpipe", oddities) for oddities in ["", "dither"])
        changed = {before["name"].split(".")[1] for before, after in zip(plain, dithered)
                   if outcomes([before]) != outcomes([after])}
        self.assertEqual(changed, {"combined", "dither"})

    @thorough
    def test_none_fails_a_multisampled_case(self):
        oddities = ",".join([*ON_LLVMPIPE, "half_export,half_sampler,deep_storage,dirty_memory,other_rasterizer"])
        patterns = ["*msaa*", "alpha.multisample.*", "alpha.errors.*", "alpha.geometry.*edge*", "alpha.scenes.*"]
        results = self.results(0, "llvmpipe", oddities, *(f"--filter={pattern}" for pattern in patterns))
        skipped = [result["name"] for result in results if "GL_NV_framebuffer" in result.get("message", "")]
        self.assertEqual({name.split(".")[2] for name in skipped}, {"blit_into_multisampled"})

    def test_a_gpu_without_highp_is_judged_at_mediump(self):
        self.results(0, "softpipe", "no_highp", "--api", "gles2")
        self.assertNotIn("highp", self.record()["target"]["features"])
        own = {"fragment": "precision highp float; void main() { gl_FragColor = vec4(1); }", "outputs": "vec4(1)"}
        for name, shader in [("own", own), ("large", {"outputs": "vec4(uv, uv) * 1e5 / 1e5"}),
                             ("small", {"outputs": "vec4(uv, uv) * 0.3 / 0.7"})]:
            self.write(f"cases/{name}.json", {"steps": [{"draw": {"shader": shader}}, READ]})
        results = self.results(0, "softpipe", "no_highp", "--api", "gles2", "cases")
        self.assertEqual([result.get("feature", result["status"]) for result in results], ["highp", "highp", "Pass"])

    def test_a_pbuffer_that_is_resolved_as_srgb_warns(self):
        results = self.results(0, "llvmpipe", "srgb_resolve", "--filter", "alpha.geometry.antialiased_edge.pbuffer.*")
        self.assertEqual([result.get("allowances") for result in results], [["srgb-resolve"]] * 3)

    def test_strict_fails_those_that_go_beyond_the_letter(self):
        for oddities, allowances in NEEDS.items():
            results = self.results(1, "softpipe", oddities, "--strict", "--filter", "alpha.dither.*",
                                   "--filter", "alpha.filter.*", "--rerun-limit", "0", "--trace-time", "0")
            self.assertIn("Fail", [result["status"] for result in results], allowances)
