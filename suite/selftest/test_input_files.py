"""Files as people write them, and files that must be refused quickly."""

import json
import random
import resource
import struct
import zlib

from support import READ, SOFTPIPE, Scenario

CASE = """// Comments are fine, é.
{"background": "Red", "context": {"premultipliedAlpha": 1}, "steps": [
  {"enable": 3042}, {"blendFunc": ["gl.ONE", "GL_ONE_MINUS_SRC_ALPHA"]}, {"blendEquation": "func_add"},
  {"draw": {"color": [0, 0.4, 0.2, 0.4]}}, /* the page */ {"check": {"via": "page", "expect": [153, 102, 51, 255]}}
]}
"""


def png(width, height, data=b""):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b"")


def upload(**keys):
    return {"steps": [{"upload": {"texture": "t", **keys}}, READ]}


def repeated(step, times=9_999, **keys):
    return {"axes": {"step": {"a": step}}, "steps": ["$step"] * times + [READ], **keys}


def crossing_triangles(count):
    dice = random.Random(1)
    vertices = [[dice.randrange(256) / 16, dice.randrange(256) / 16] for _ in range(3 * count)]
    return {"draw": {"color": [0.01, 0.01, 0.01, 0.01], "vertices": vertices}}


def cap_memory_and_time():
    resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


class OrdinaryFiles(Scenario):
    def test_encodings_names_and_locales(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16"]:
            self.write(f"my cases/été {encoding}.JSON", CASE.replace("\n", "\r\n").encode(encoding))
        self.write("known.txt", "name;status\r\n".encode("utf-16"))
        for locale in ["C", "tr_TR.ISO-8859-9", "de_DE.UTF-8"]:
            self.expect(0, "run", "my cases", *SOFTPIPE, "--baseline", "known.txt", "--output", "résultats 1",
                        environment={"LC_ALL": locale})
            self.assertEqual(list(self.statuses("résultats 1").values()), ["Pass"] * 3)
        self.assertIn("u00e9tu00e9_utf_8", self.statuses("résultats 1"))


class BadFiles(Scenario):
    def test_all_the_problems_of_a_folder_come_at_once_and_nothing_runs(self):
        self.write("cases/broken.png", png(1, 1)[:40])
        self.write("cases/Twin.json", {"steps": [READ]})
        files = {
            "comma": ('{"steps": [\n{},\n]}', "2:3: trailing comma"),
            "twice": ('{"steps": [{"a": 1},\n{"b": 1}]}', "2:2: unknown step"),
            "newer": ({"format": 2}, "2:12: format 2 is newer"),
            "short": (upload(size=[1, 1], data=[1]), r'\d+:\d+: "data" has 1 values'),
            "absent": (upload(file="absent.png"), r"\d+:\d+: cases/absent.png: cannot read"),
            "webp": (upload(file="a.webp"), r'\d+:\d+: "file" is a PNG; another type needs a "source"'),
            "broken": (upload(file="broken.png"), r"\d+:\d+: broken.png is not a usable PNG"),
            "never": ({"steps": [{"draw": {"texture": "t"}}, READ]}, '3:3: the texture "t" was never uploaded'),
            "expect": ({"steps": [{"check": {"via": "page", "expect": [0, 0, 0, 0]}}]},
                       r"3:3: .* is \(0, 0, 0, 0\), but .* \(254..255, 254..255, 254..255, 255\)"),
        }
        for name, (content, _) in files.items():
            self.write(f"cases/{name}.json", content)
        self.write("cases/twin.json", {"steps": [READ]})
        for command in [["validate"], ["run", *SOFTPIPE, "--output", "out"]]:
            output = self.expect(2, *command, "cases")
            for name, (_, message) in files.items():
                self.assertRegex(output, f"(?m)^cases/{name}.json:{message}")
            self.assertIn("two cases have the name alpha.twin", output)
        self.assertFalse((self.folder / "out").exists())

    def test_limits_are_met_before_memory_or_time_run_out(self):
        self.write("vast.png", png(60000, 60000))
        self.write("bomb.png", png(1, 1, bytes(100 << 20)))
        self.write("large.png", png(1, 1, bytes(5)).ljust(1 << 20, b"\0"))
        large = {"size": [2048, 2048]}
        mesh = {"color": "red", "vertices": [[0, 0]] * 30_000, "indices": [0, 1, 2]}
        glsl = {"fragment": "in a," * 13_000, "outputs": "vec4(1)"}
        for content, message in [
                (" " * (17 << 20), "limit of 16 MiB"),
                ("[" * 100_000, "nested deeper than the limit"),
                ("[" + "0," * 5_000_000 + "0]", "limit of 1200000 values"),
                ({"size": [100000, 100000], "steps": [READ]}, "from 1 to 2048"),
                (upload(file="vast.png"), "above the limit of 2048"),
                (upload(file="bomb.png"), "not a usable PNG"),
                (upload(file="/dev/zero"), "limit of 16 MiB"),
                ({"steps": [READ] * 10_001}, "limit of 10000"),
                ({**large, "steps": [READ] * 100}, "checks exceed the limit"),
                ({**large, "steps": [{"clear": "red"}] * 9000 + [READ]}, "steps together exceed"),
                ({**large, "steps": [{"framebuffer": {"name": str(n)}} for n in range(99)] + [READ]},
                 "exceed the limit"),
                ({**large, "steps": [{"upload": {"texture": "t", "pattern": "sweep", "seed": n}} for n in range(99)]},
                 "exceed the limit"),
                (repeated({"source": {"name": "s", "from": "imageData", **large, "data": [1, 2, 3, 4]}}),
                 "pictures and media files of this case exceed the limit of 256 MiB"),
                (repeated({"source": {"name": "s", "media": {"file": "large.png"}}}),
                 "pictures and media files of this case exceed"),
                (repeated({"draw": mesh}), "JSON values of this case exceed"),
                (repeated({"draw": {"shader": glsl}}), "shaders of this case exceed"),
                (repeated(crossing_triangles(10_000), 10), "steps together exceed.*more on an antialiased edge"),
                ({"steps": [{"enable": "BLEND"}, {"blendFunc": ["ONE", "ONE"]}, crossing_triangles(300),
                            *[{"colorMask": [1, 1, 1, 0]}, {"clear": "red"}] * 4_900, READ], "size": [16, 16]},
                 "parts of pixels .* exceed the limit"),
                ({"axes": {axis: "0..99" for axis in "abcdefgh"}, "steps": [READ]}, "limit of 250000 cases")]:
            with self.subTest(message):
                self.write("a.json", content if isinstance(content, str) else json.dumps(content))
                output = self.expect(2, "validate", "a.json", preexec_fn=cap_memory_and_time)
                self.assertRegex(output, f"^a.json:.*{message}")

    def test_a_name_cannot_steer_an_output_path(self):
        self.write("cases/a.json", {"axes": {"x": ["../../escaped"]}, "steps": [READ]})
        self.expect(0, "run", "cases", *SOFTPIPE, "--output", "out")
        self.assertEqual(self.statuses(), {"a.______escaped": "Pass"})
