"""A case that brings its own GLSL."""

from support import PLANTED, READ, Scenario

TARGETS = ["softpipe", "osmesa", "chromium"]
# This would end a string, a comment or a script in a reproducer, or be a trigraph or a format.
AWKWARD = '// " \\" ??/ */ </script> <!-- ${x} `%s` {0} x'
# Its attributes are where the harness would not put them, and its uniform is part of an array.
PLACED = {"context": {"version": 2}, "steps": [{"draw": {
    "attributes": {"tint": [[1, 0.4, 0, 1]] * 4}, "uniforms": {"fades[1]": 0.6},
    "shader": {
        "vertex": ["#version 300 es", "layout(location = 3) in vec4 position; layout(location = 0) in vec4 tint;",
                   "out vec4 color; void main() { color = tint; gl_Position = position; }"],
        "fragment": ["#version 300 es", "precision highp float; uniform float fades[2]; in vec4 color; out vec4 o;",
                     "void main() { o = color * fades[1]; }"],
        "outputs": "tint * 0.6"}}}, READ]}


def case_with(statement, comment="//"):
    fragment = ["precision mediump float;", comment, "uniform vec4 tint;", "void main() {", statement, "}"]
    shader = {"fragment": fragment, "outputs": "tint"}
    return {"steps": [{"draw": {"uniforms": {"tint": [0.2, 0.4, 0, 0.6]}, "shader": shader}}, READ]}


class OwnGlsl(Scenario):
    def test_it_is_judged_by_its_declared_output(self):
        self.write("cases/right.json", case_with("gl_FragColor = tint;"))
        self.write("cases/wrong.json", case_with("gl_FragColor = vec4(tint.rgb, 1.0);"))
        self.write("cases/broken.json", case_with("gl_FragColor = tnit;", comment=""))
        self.write("cases/placed.json", PLACED)
        for target in TARGETS:
            with self.subTest(target):
                output = self.expect(1, "run", "cases", "--target", target, "--rerun-limit", "0", "--output", "out")
                self.assertEqual(self.statuses(),
                                 {"broken": "Fail", "placed": "Pass", "right": "Pass", "wrong": "Fail"})
                self.assertRegex(output, r"do not compile and link:\s+fragment shader: .*0:5.*tnit")
                self.assertEqual(self.record()["results"][0]["rules"], ["impl.shaders-compile"])

    def test_a_report_shows_it_and_says_that_it_may_be_at_fault(self):
        output = self.bug(self.write("a.json", case_with("gl_FragColor = tnit;")), *PLANTED)
        self.assertIn("the reproducer shows the fault", output)
        self.assertRegex(self.read("bug/report.md"), r"(?s)own GLSL.*gl_FragColor = tnit;")

    def test_it_stays_text_in_a_c_reproducer(self):
        case = case_with("vec4 color = tint; float opacity = 1.0; color.a *= opacity; gl_FragColor = color;", AWKWARD)
        output = self.bug(self.write("a.json", case), *PLANTED, fault="alpha_product_in_place_is_zero")
        self.assertIn("the reproducer shows the fault", output)
        self.assertIn("</script>", self.read("bug/repro.c"))
        self.expect(0, "bug/repro.c", "-Wall", "-Werror", "-trigraphs", "-lEGL", program="cc")
        self.expect(0, program="./a.out")

    def test_it_stays_text_in_a_page(self):
        case = case_with("gl_FragColor = vec4(tint.rgb, 1.0);", AWKWARD)
        output = self.bug(self.write("a.json", case), "--target", "chromium", "--reduce-time", "1")
        self.assertIn("the reproducer shows the fault\nFAIL: pixel", output)
        self.assertIn("${x}", self.read("bug/repro.html"))
        self.assertEqual(self.read("bug/repro.html").count("</script>"), 1)
