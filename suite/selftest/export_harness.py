"""Stands in for other people's harnesses: it opens exported pages in a browser and collects what they report."""

import http.server
import json
import re
import threading

from desktop import Desktop
from support import wait_until

# It runs each page in a frame, by whose border a screenshot is cropped. The screen lags behind the page, so the
# border takes a new colour when a page is ready.
HARNESS = """<!doctype html><body style="margin: 8px">
<iframe style="width: 600px; height: 600px; border: 2px solid white"></iframe>
<script>
const frame = document.querySelector("iframe");
const post = async (path, body) => (await fetch(path, {method: "POST", body: JSON.stringify(body)})).json();
const nextFrame = () => new Promise(requestAnimationFrame);
async function run({page, green}) {
  const results = [];
  const finished = new Promise((done) => {
    window.webglTestHarness = {reportResults: (...given) => results.push(given), notifyFinished: done};
  });
  await new Promise((done) => Object.assign(frame, {onload: done, src: page}));
  if (!page.startsWith("page/")) return finished.then(() => results);
  while (frame.contentDocument.documentElement.classList.contains("reftest-wait")) await nextFrame();
  for (let i = 0; i < 4; i++) await nextFrame();
  frame.style.borderColor = `rgb(255, ${green}, 255)`;
  return frame.contentDocument.title;
}
(async () => {
  for (let job = await post("/", null); job; job = await post("/", {...job, outcome: await run(job)}));
})();
</script>"""

# As much of testharness.js as the pages use, reporting as a Khronos page would.
TESTHARNESS = """let queue = Promise.resolve();
function assert_unreached(message) { throw `Fail NAME: ${message}`; }
function assert_implements_optional(condition, message) { if (!condition) throw `Skip NAME: ${message}`; }
function promise_test(test, name) {
  queue = queue.then(test).then(() => "Pass NAME", String).then((text) =>
    parent.webglTestHarness.reportResults(location.pathname, !text.startsWith("Fail"), text.replace("NAME", name)));
}
addEventListener("load", () => queue.then(() => parent.webglTestHarness.notifyFinished(location.pathname)));"""


def frame_in(rows, green):
    border = bytes([255, green, 255]) * 604
    edges = [y for y, row in enumerate(rows) if border in row]
    if len(edges) < 4:
        return None
    top, left = edges[0] + 2, rows[edges[0]].index(border) + 6
    return [row[left:left + 1800] for row in rows[top:top + 600]]


def steady_frame(desktop, green):
    """A screenshot may catch the screen half drawn, so two in a row must agree."""
    seen = [None]

    def is_steady():
        seen.append(frame_in(desktop.pixels(), green))
        return seen[-1] and seen[-1] == seen[-2]

    wait_until(is_steady)
    return seen[-1]


def matches(page_text, seen, expected):
    most_difference, most_pixels = map(int, re.search(r'"fuzzy" content="0-(\d+);0-(\d+)"', page_text).groups())
    differences = [max(abs(a - b) for a, b in zip(row[x:x + 3], other[x:x + 3]))
                   for row, other in zip(seen, expected) if row != other for x in range(0, len(row), 3)]
    return max(differences, default=0) <= most_difference and sum(map(bool, differences)) <= most_pixels


def run_pages(scenario, browser, folder, pages):
    """The outcome of each page, and the screenshot of each that is a reftest or a reference."""
    outcomes, screenshots, waiting, finished = {}, {}, list(pages), threading.Event()
    own_files = {"/": HARNESS, "/resources/testharness.js": TESTHARNESS, "/resources/testharnessreport.js": ""}

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

        def answer(self, text, kind):
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.end_headers()
            self.wfile.write(text.encode())

        def do_GET(self):
            if self.path not in own_files:
                return super().do_GET()
            self.answer(own_files[self.path], "text/html" if self.path == "/" else "text/javascript")

        def do_POST(self):
            if report := json.loads(self.rfile.read(int(self.headers["Content-Length"]))):
                outcomes[report["page"]] = report["outcome"]
                if report["page"].startswith("page/"):
                    screenshots[report["page"]] = steady_frame(desktop, report["green"])
            job = {"page": waiting.pop(0), "green": len(waiting) % 100} if waiting else None
            self.answer(json.dumps(job), "application/json")
            if len(outcomes) == len(pages):
                finished.set()

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), lambda *given: Handler(*given, directory=folder))
    with server, Desktop(scenario) as desktop:
        threading.Thread(target=server.serve_forever).start()
        desktop.open(browser, f"http://127.0.0.1:{server.server_port}/")
        in_time = finished.wait(120 + 5 * len(pages))
        server.shutdown()
    scenario.assertTrue(in_time, f"no report from {pages[len(outcomes):][:1]}")
    return outcomes, screenshots


def statuses_of_export(scenario, browser, folder):
    """For each case, the worst that any of its pages gives."""
    pages = sorted(str(path.relative_to(folder)) for path in folder.glob("*/*.html"))
    outcomes, screenshots = run_pages(scenario, browser, folder, pages)
    found = []
    for page, outcome in outcomes.items():
        if not page.startswith("page/"):
            for path, is_green, text, *_ in outcome:
                status, name = re.match(r"(\w+) ([\w.]+)", text).groups()
                scenario.assertEqual((path, is_green), ("/" + page, status != "Fail"))
                found.append((name, status))
        elif not page.endswith("-ref.html"):
            text = (folder / page).read_text()
            is_same = matches(text, screenshots[page], screenshots[page.replace(".html", "-ref.html")])
            found.append((re.search(r'"name":"([^"]+)"', text)[1], "Pass" if is_same else "Fail"))
    found.sort(key=lambda pair: ["Pass", "Warn", "Skip", "Fail"].index(pair[1]))
    return {name.removeprefix("alpha."): status for name, status in found}
