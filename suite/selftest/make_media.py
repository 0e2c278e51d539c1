#!/usr/bin/env python3
"""Remakes cases/media from the project's patterns, and checks that each file holds what its cases say.

Usage: make_media.py BUILD. It needs Debian's packages ffmpeg, webp and libavif-bin.
"""
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import List, Union

MEDIA = Path(__file__).resolve().parents[2] / "cases" / "media"
SIDE = 16
PIXELS = SIDE * SIDE
FFMPEG = ["ffmpeg", "-v", "error", "-y"]
RAW_INPUT = ["-f", "rawvideo", "-s", f"{SIDE}x{SIDE}", "-r", "1"]
BIT_EXACT = ["-fflags", "+bitexact", "-flags", "+bitexact"]
# The matrix of BT.601 with the primaries and curve of sRGB, so that no browser has colours to convert.
VIDEO_COLOURS = ["-colorspace", "smpte170m", "-color_range", "tv", "-color_primaries", "bt709",
                 "-color_trc", "iec61966-2-1"]
FLAT_AVIF = (240, 90, 30, 113)
FLAT_FRAMES = [(255, 0, 0, 255), (0, 0, 0, 0), (255, 255, 255, 129)]
# How far a sample of luma or chroma may be from its ideal value.
SAMPLE_ERROR = 1.5


def run(*command: Union[str, Path], given: bytes = b"") -> bytes:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout


def pattern(build: Path, name: str, seed: int = 0) -> bytes:
    return run(build / "alphacts_print", name, str(SIDE), str(seed))


def ideal_planes(rgba: bytes, full_range: bool = False) -> List[float]:
    """Y, Cb and Cr in 4:2:0. The patterns that need it have one chroma, so any pixel of a block will do."""
    luma = [0.299 * rgba[i] + 0.587 * rgba[i + 1] + 0.114 * rgba[i + 2] for i in range(0, len(rgba), 4)]
    corners = [y * SIDE + x for y in range(0, SIDE, 2) for x in range(0, SIDE, 2)]
    offset, luma_steps, chroma_steps = (0, 255, 255) if full_range else (16, 219, 224)
    return ([offset + y * luma_steps / 255 for y in luma]
            + [128 + (rgba[4 * i + 2] - luma[i]) / 1.772 * chroma_steps / 255 for i in corners]
            + [128 + (rgba[4 * i] - luma[i]) / 1.402 * chroma_steps / 255 for i in corners])


def planes(rgba: bytes, full_range: bool = False) -> bytes:
    return bytes(round(sample) for sample in ideal_planes(rgba, full_range))


def require(holds: bool, name: str) -> None:
    if not holds:
        sys.exit(f"{name} does not decode to its pattern")


def require_samples(decoded: bytes, rgba: bytes, name: str, full_range: bool = False) -> None:
    ideal = ideal_planes(rgba, full_range)
    require(len(decoded) >= len(ideal) and all(abs(a - b) <= SAMPLE_ERROR for a, b in zip(decoded, ideal)), name)


def decode(file: Path, pixel_format: str, *decoder: str) -> bytes:
    return run(*FFMPEG, *decoder, "-i", file, "-f", "rawvideo", "-pix_fmt", pixel_format, "-")


def as_png(rgba: bytes, folder: Path) -> Path:
    run(*FFMPEG, *RAW_INPUT, "-pix_fmt", "rgba", "-i", "-", folder / "given.png", given=rgba)
    return folder / "given.png"


def make_video(name: str, frames: List[bytes]) -> None:
    """Lossless VP9 with alpha, at one frame a second."""
    raw = b"".join(planes(frame) + frame[3::4] for frame in frames)
    run(*FFMPEG, *RAW_INPUT, "-pix_fmt", "yuva420p", "-i", "-", "-c:v", "libvpx-vp9", "-lossless", "1", "-g", "1",
        *VIDEO_COLOURS, *BIT_EXACT, MEDIA / name, given=raw)
    require(decode(MEDIA / name, "yuva420p", "-c:v", "libvpx-vp9") == raw, name)


def make_jpeg(name: str, rgba: bytes) -> None:
    run(*FFMPEG, *RAW_INPUT, "-pix_fmt", "yuvj420p", "-i", "-", "-qmin", "1", "-q:v", "1", *BIT_EXACT, MEDIA / name,
        given=planes(rgba, full_range=True))
    require_samples(decode(MEDIA / name, "yuvj420p"), rgba, name, full_range=True)


def make_gif(name: str, rgba: bytes) -> None:
    pixels = [rgba[i:i + 4] if rgba[i + 3] else bytes(4) for i in range(0, len(rgba), 4)]
    colours = sorted(set(pixels))
    # The palette follows the indices, as 256 entries of blue, green, red and alpha.
    palette = b"".join(colour[2::-1] + colour[3:] for colour in colours).ljust(1024, b"\xff")
    run(*FFMPEG, *RAW_INPUT, "-pix_fmt", "pal8", "-i", "-", *BIT_EXACT, MEDIA / name,
        given=bytes(colours.index(pixel) for pixel in pixels) + palette)
    decoded = decode(MEDIA / name, "rgba")
    require(decoded[3::4] == rgba[3::4] and all(decoded[i] == rgba[i] for i in range(len(rgba)) if rgba[i | 3]), name)


def make_webp(name: str, rgba: bytes, folder: Path, lossless: bool) -> None:
    quality = ["-lossless"] if lossless else ["-q", "100", "-f", "0", "-alpha_q", "100"]
    run("cwebp", "-quiet", "-exact", *quality, as_png(rgba, folder), "-o", MEDIA / name)
    decoded = run("dwebp", "-quiet", "-pam" if lossless else "-yuv", MEDIA / name, "-o", "-")
    if lossless:
        require(decoded.endswith(rgba), name)
    else:
        require_samples(decoded, rgba, name)
        require(decoded[-PIXELS:] == rgba[3::4], name)


def make_avif(name: str, rgba: bytes, folder: Path, premultiplied: bool) -> None:
    # These options are what --lossless stands for, which refuses --premultiply.
    lossless = ["--min", "0", "--max", "0", "--minalpha", "0", "--maxalpha", "0", "--yuv", "444", "--range", "full",
                "--cicp", "1/13/0"]
    run("avifenc", *lossless, *(["--premultiply"] if premultiplied else []), as_png(rgba, folder), MEDIA / name)
    run("avifdec", MEDIA / name, folder / "decoded.png")
    decoded = decode(folder / "decoded.png", "rgba")
    if premultiplied:
        require(all(abs(decoded[i] - rgba[i]) * rgba[i | 3] <= 2 * 255 for i in range(len(rgba))), name)
    require(decoded[3::4] == rgba[3::4] and (premultiplied or decoded == rgba), name)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1])
    source, tinted = pattern(build, "source"), pattern(build, "tinted")
    MEDIA.mkdir(exist_ok=True)
    make_video("tinted.webm", [pattern(build, "tinted", seed) for seed in range(3)])
    make_video("flat.webm", [bytes(colour) * PIXELS for colour in FLAT_FRAMES])
    make_jpeg("tinted.jpg", tinted)
    make_gif("cutout.gif", pattern(build, "cutout"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        make_webp("source.webp", source, folder, lossless=True)
        make_webp("tinted.webp", tinted, folder, lossless=False)
        make_avif("source.avif", source, folder, premultiplied=False)
        make_avif("source_premultiplied.avif", source, folder, premultiplied=True)
        make_avif("flat.avif", bytes(FLAT_AVIF) * PIXELS, folder, premultiplied=False)
        make_avif("flat_premultiplied.avif", bytes(FLAT_AVIF) * PIXELS, folder, premultiplied=True)


if __name__ == "__main__":
    main()
