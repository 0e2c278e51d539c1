"""Runs the folder "cases" on a real driver or in a real browser, with a fault planted in it."""

from support import FAULT_LIBRARY, READ, Scenario

DRIVER = ["--target", "llvmpipe", "--egl-library", FAULT_LIBRARY]
BROWSER = ["--target", "chromium", "--jobs", "1"]
FLOATS = ["EXT_color_buffer_float"]


def on_renderbuffer(version=2, extensions=(), **keys):
    made = {"framebuffer": {"name": "f", "attachment": "renderbuffer", **keys}}
    return {"context": {"version": version}, "extensions": list(extensions), "steps": [made, READ]}


class Verdicts(Scenario):
    def on_driver(self, code, fault, *options):
        return self.expect(code, "run", "cases", *DRIVER, "--output", "out", *options, fault=fault)

    def in_browser(self, code, fault, *options):
        planted = self.web_fault(fault) if fault else []
        return self.expect(code, "run", "cases", *BROWSER, "--output", "out", "--rerun-limit", "0", *planted, *options)
