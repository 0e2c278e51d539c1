"""Files as encoders write them by default raise no false alarm, and still show a fault."""

import random
import subprocess

from support import READ, Scenario, thorough

SIZE = [21, 14]
FFMPEG = "ffmpeg -v error -loop 1 -i given.png -t 0.2"
COMMANDS = {
    "vp9.webm": FFMPEG,
    "vp8.webm": f"{FFMPEG} -c:v libvpx -auto-alt-ref 0",
    "bt709.webm": f"{FFMPEG} -colorspace bt709 -color_primaries bt709 -color_trc bt709",
    "animated.webp": f"{FFMPEG} -vf hue=h=t*900",
    "lossy.webp": "cwebp -quiet -alpha_q 20 given.png -o",
    "lossless.webp": "cwebp -quiet -lossless given.png -o",
    "dithered.gif": "ffmpeg -v error -i given.png",
    "coarse.jpg": "ffmpeg -v error -i given.png",
    "p3.png": "ffmpeg -v error -i given.png -vf setparams=color_primaries=smpte432:color_trc=bt470bg",
    "deep.avif": "avifenc -d 12 --minalpha 20 --maxalpha 30 given.png",
    "limited.avif": "avifenc -d 10 -r limited -y 420 given.png",
}


class Encoders(Scenario):
    def encode(self, *endings):
        noise = random.Random(1).randbytes(4 * SIZE[0] * SIZE[1])
        subprocess.run(f"ffmpeg -v error -f rawvideo -s {SIZE[0]}x{SIZE[1]} -pix_fmt rgba -i - given.png".split(),
                       input=noise, cwd=self.folder, check=True)
        names = [name for name in COMMANDS if name.endswith(endings)]
        for name in names:
            subprocess.run([*COMMANDS[name].split(), name], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        files = {name.replace(".", "_"): {"name": name, "from": "video" if name.endswith("webm") else "image"}
                 for name in names}
        self.write("a.json", {
            "axes": {"file": files}, "size": SIZE, "context": {"antialias": False},
            "steps": [{"source": {"name": "s", "from": "$file.from", "file": "given.png",
                                  "media": {"file": "$file.name"}}},
                      {"upload": {"texture": "t", "source": "s"}}, {"draw": {"texture": "t"}}, READ,
                      {"check": {"via": "drawImage", "source": "s"}}]})
        return len(names)

    def assert_all(self, status, count):
        self.assertEqual(list(self.statuses().values()), [status] * count)

    # Each browser leaves out the type on which it has a finding.
    def test_in_chromium(self):
        count = self.encode("webm", "webp", "gif", "jpg", "png")
        self.expect(0, "run", "a.json", "--target", "chromium", "--output", "out")
        self.assert_all("Pass", count)

    @thorough
    def test_in_firefox(self):
        count = self.encode("avif", "webp", "gif", "jpg", "png")
        self.expect(0, "run", "a.json", "--target", "firefox", "--output", "out")
        self.assert_all("Pass", count)

    def test_an_upload_that_premultiplies_still_fails(self):
        count = self.encode("webm", "webp", "png")
        self.write("fault.js", """
            const { prototype } = WebGLRenderingContext;
            const { texImage2D } = prototype;
            prototype.texImage2D = function (...given) {
              this.pixelStorei(this.UNPACK_PREMULTIPLY_ALPHA_WEBGL, given.length === 6);
              texImage2D.apply(this, given);
            };""")
        self.expect(1, "run", "a.json", "--target", "chromium", "--output", "out", "--preload-script", "fault.js",
                    "--rerun-limit", "0", "--trace-time", "0")
        self.assert_all("Fail", count)

    def test_what_cannot_be_judged_is_refused_with_its_cause(self):
        self.encode("webm", "avif")
        (self.folder / "short.webm").write_bytes((self.folder / "vp9.webm").read_bytes()[:-99])
        subprocess.run("avifenc --irot 1 given.png turned.avif".split(), cwd=self.folder, stdout=subprocess.DEVNULL)
        subprocess.run(f"{FFMPEG} -s 16x16 opaque.mp4".split(), cwd=self.folder, check=True)
        for name, keys, cause in [("short.webm", {}, "cut short"), ("turned.avif", {}, "its metadata turns"),
                                  ("vp9.webm", {"size": [4, 4]}, "the media file is 21 by 14"),
                                  ("vp9.webm", {"data": [0, 0, 0, 30]}, "but the picture of 30"),
                                  ("opaque.mp4", {}, "no decoder for this file")]:
            with self.subTest(cause):
                source = {"name": "s", "from": "image" if name.endswith("avif") else "video", "media": {"file": name}}
                self.write("b.json", {"steps": [{"source": {**source, **keys}}, READ]})
                self.assertIn(cause, self.expect(2, "validate", "b.json"))
