#!/usr/bin/env python3
"""Measure the titles of bug reports against seeded faults, whose triggers are known. See docs/testing.md."""

from __future__ import annotations

import json
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from seeded_faults import Implementation, faults_from_command_line
from support import PROGRAM

FORMAT = "format|red bits|alpha (bits|channel)|component type|encoding"
TRANSFER = "internalformat|pixel format|type|a float type"
BLENDING = "(GL_)?BLEND(_EQUATION)?|a factor .*"
# For each kind of seeded condition: the subjects of a title's conditions that name it, and those that say no more
# than follows from it. \1 is the pattern's first group.
MEANINGS = [
    (r"previous=", "previous .*", "earlier .*"),
    (r"(?:GL_)?BLEND=", "(GL_)?BLEND.*|a factor .*", ""),
    (r"BLEND_\w+=unused", "BLEND", ""),
    (r"(?:GL_)?(BLEND_(?:SRC|DST|EQUATION)_\w+)=", r"(GL_)?\1", BLENDING),
    (r"GL_BLEND_COLOR", "GL_BLEND_COLOR alpha", "GL_BLEND"),
    (r"GL_DEPTH_TEST=", "GL_DEPTH_.*", ""),
    (r"GL_(DEPTH_\w+)=", r"GL_\1", "GL_DEPTH_TEST"),
    (r"GL_STENCIL_TEST=", "GL_STENCIL_(TEST|FUNC|PASS.*)", ""),
    (r"GL_(STENCIL_\w+)[.=]", r"GL_\1", "GL_STENCIL_TEST"),
    (r"(?:GL_)?COLOR_WRITEMASK\.(.)=", r"(GL_)?COLOR_WRITEMASK \1.*", "a channel is masked"),
    (r"draw\.OBJECT_TYPE=", "surface", ""),
    (r"read\.OBJECT_TYPE=", "source surface", ""),
    (r"draw\.RED_SIZE=", "format|red bits", FORMAT),
    (r"draw\.ALPHA_SIZE=", "format|alpha (bits|channel)", FORMAT),
    (r"draw\.COMPONENT_TYPE=", "format|component type", FORMAT),
    (r"draw\.COLOR_ENCODING=", "format|encoding", FORMAT),
    (r"read\.RED_SIZE=", "source (format|red bits)", f"source ({FORMAT})"),
    (r"read\.ALPHA_SIZE=", "source (format|alpha (bits|channel))", f"source ({FORMAT})"),
    (r"read\.COMPONENT_TYPE=", "source (format|component type)", f"source ({FORMAT})"),
    (r"read\.COLOR_ENCODING=", "source (format|encoding)", f"source ({FORMAT})"),
    (r"draw\.TEXTURE_LEVEL=", "level", "surface"),
    (r"draw\.TEXTURE_LAYER=", "layer", "surface|layered|3D texture"),
    (r"draw\.is_cube_face=", "cube face", "surface"),
    (r"read\.TEXTURE_LEVEL=", "source level", "source surface"),
    (r"read\.TEXTURE_LAYER=", "source layer", "source (surface|layered|3D texture)"),
    (r"read\.is_cube_face=", "source cube face", "source surface"),
    (r"GL_SAMPLE_BUFFERS=", "multisampling", "surface"),
    (r"has_(depth|stencil)=", r"\1 buffer", ""),
    (r"has_second_draw_buffer=", "second draw buffer", ""),
    (r"GL_VIEWPORT", "viewport width", ""),
    (r"has_pack_row_length=", "GL_PACK_ROW_LENGTH", ""),
    (r"has_unpack_row_length=", "GL_UNPACK_ROW_LENGTH", ""),
    (r"has_pack_buffer=", "GL_PIXEL_PACK_BUFFER", ""),
    (r"has_unpack_buffer=", "GL_PIXEL_UNPACK_BUFFER", ""),
    (r"bits=", "buffers cleared", ""),
    (r"alpha=(?:0|1|between|outside)", "clear alpha", ""),
    (r"stretches=", "scaling or flipping", ""),
    (r"level=", "texture level", ""),
    (r"(internalformat|type)=", r"\1|internalformat", TRANSFER),
    (r"format=", "pixel format|internalformat", TRANSFER),
    (r"offscreen=", "OffscreenCanvas|canvas", ""),
    (r"framebuffer_bound=", "framebuffer object|surface", ""),
    (r"source=", "source|through .*|a VideoFrame|a TexImageSource", ""),
    (r"(\w+)=", r"\1", ""),
]
# The subjects without which an effect changes nothing, so that a title is right to name them.
PLAIN_BYTES = f"{TRANSFER}|GL_(UN)?PACK_(ROW_LENGTH|ALIGNMENT)|GL_PIXEL_(UN)?PACK_BUFFER"
NEEDS = {
    "twice": BLENDING, "ignores_blending": BLENDING, "alpha_uses_color_factors": BLENDING,
    "color_factors_swapped": BLENDING, "alpha_is_added": BLENDING, "constant_alpha_inverted": BLENDING,
    "ignores_mask": "(GL_)?COLOR_WRITEMASK alpha|a channel is masked", "ignores_scissor": "(GL_)?SCISSOR_TEST",
    "ignores_depth": "GL_DEPTH_TEST|depth buffer", "ignores_stencil": "GL_STENCIL_TEST|stencil buffer",
    "ignores_discard": "GL_RASTERIZER_DISCARD", "leaves_alpha_one": "component type|(GL_)?RASTERIZER_DISCARD",
    "premultiplied": PLAIN_BYTES, "opaque": PLAIN_BYTES, "alpha_from_red": PLAIN_BYTES,
    # These two are planted as a clear.
    "canvas_made_opaque": "RASTERIZER_DISCARD", "canvas_loses_alpha_afterwards": "RASTERIZER_DISCARD",
    "read_as_opaque": f"{TRANSFER}|PIXEL_PACK_BUFFER",
}
# Conditions that a phrase of a title states in other words.
ENTAILED_BY = {"draw.OBJECT_TYPE=0x8D41": "to a 4-sample", "draw.COMPONENT_TYPE=0x1404": "glReadPixels.* type = GL_INT",
               "draw.COMPONENT_TYPE=0x1405": r"glReadPixels.* type = GL_UNSIGNED_INT\b",
               "format=0x8D99": r"glReadPixels.* (type = GL_(UNSIGNED_)?INT\b|integer|GL_\w+I\b)"}


@dataclass
class Grade:
    title: str
    missing: list[str]
    false: list[str]


def meaning_of(condition: str) -> tuple[str, str]:
    for pattern, naming, implied in MEANINGS:
        if match := re.match(pattern, condition):
            return naming.replace(r"\1", match[1]) if match.groups() else naming, implied
    raise ValueError(condition)


def subject_of(entry: dict[str, str], conditions: list[str]) -> str:
    """A phrase about either side of a blit is taken to mean the side whose format is in the trigger."""
    if not entry["phrase"].startswith("a source or destination"):
        return entry["subject"]
    is_about_source = any(re.match(r"read\.\w*(SIZE|COMPONENT_TYPE|ENCODING)", one) for one in conditions)
    return ("source " if is_about_source else "") + entry["subject"].removeprefix("source ")


def grade(fault: str, found: dict[str, object]) -> Grade:
    """`found` is a bundle's conditions.json. Only what its title spells out counts."""
    kind, effect, *conditions = fault.split()
    title = str(found["title"])
    listed = found["conditions"]
    assert isinstance(listed, list)
    named = [subject_of(entry, conditions) for entry in listed if entry["phrase"] and entry["phrase"] in title]
    if kind != found["kind"]:
        return Grade(title, conditions, [str(found["function"])])
    missing = []
    allowed = [NEEDS.get(effect, "")]
    # That a clear of depth and stencil is lost shows only where there is such a buffer.
    if effect == "lost" and any(condition.startswith("bits=") for condition in conditions):
        allowed.append("(depth|stencil) buffer")
    # The planted code sees the frames of a canvas element in the document, and of no other canvas.
    if kind == "frame" or "previous=frame" in conditions:
        allowed.append("canvas")
    for condition in conditions:
        naming, implied = meaning_of(condition)
        allowed += [naming, implied]
        is_entailed = condition in ENTAILED_BY and re.search(ENTAILED_BY[condition], title)
        if is_entailed and kind == "read":
            allowed.append("type")
        is_function = condition == f"function={found['function']}"
        if not (is_entailed or is_function or any(re.fullmatch(naming, one) for one in named)):
            missing.append(condition)
    return Grade(title, missing, [one for one in named if not any(re.fullmatch(right, one) for right in allowed)])


def grade_bundle(kind: type[Implementation], fault: str, seed: int) -> Grade:
    """The bundle is made from the random case that the fault was drawn from."""
    with tempfile.TemporaryDirectory() as folder:
        implementation = kind(Path(folder))
        options, variables = implementation.planting(fault)
        bundle = Path(folder) / "bug"
        # The title is graded even if the reproducer shows nothing. Without a bundle, reading it fails.
        subprocess.run([str(PROGRAM), "bug", str(implementation.witness(seed)), "--target", kind.target, *options,
                        "--compare", "none", "--output", str(bundle)],
                       env={**os.environ, **variables}, stdout=subprocess.DEVNULL)
        return grade(fault, json.loads((bundle / "conditions.json").read_text()))


def grade_all(kind: type[Implementation], faults: dict[str, int], jobs: int) -> list[Grade]:
    grades = []
    with ThreadPoolExecutor(jobs) as pool:
        for (fault, seed), one in zip(faults.items(), pool.map(lambda item: grade_bundle(kind, *item), faults.items())):
            remarks = [f"\n    {word}: {', '.join(items)}"
                       for word, items in [("MISSING", one.missing), ("FALSE", one.false)] if items]
            print(f"seed {seed}: {fault}\n    {one.title}{''.join(remarks)}", flush=True)
            grades.append(one)
    return grades


def main() -> None:
    grades = grade_all(*faults_from_command_line(__doc__))
    print(f"of {len(grades)} titles, {sum(not one.missing for one in grades)} name every condition, "
          f"and {sum(bool(one.false) for one in grades)} name a false one")


if __name__ == "__main__":
    main()
