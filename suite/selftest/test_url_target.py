"""The url target: browsers that nobody drives, and what their users do to them."""

import contextlib
import http.client
import json
import os
import pty
import re
import signal
import urllib.parse

from browser import Browser
from desktop import CAPTURE_COMMAND, Desktop
from support import BROWSERS, THOROUGH, Scenario, case_that_asks_for, thorough, wait_until

ADDRESS = re.compile(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/")
ONE_CASE = ["--filter", "alpha.clear.values.canvas"]
RED_PAGE = ["--filter", "alpha.techniques.2_alpha_false.webgl1.red"]
# An address that ends in "#2" holds the run at toBlob in the first two loads of its tab. Reads are counted.
HOLDING = """const {toBlob} = HTMLCanvasElement.prototype, {readPixels} = WebGLRenderingContext.prototype;
const count = (what) => (sessionStorage[what] = Number(sessionStorage[what] ?? 0) + 1);
HTMLCanvasElement.prototype.toBlob = function (...given) {
  if (count("holds") > Number(location.hash.slice(1))) toBlob.apply(this, given);
};
WebGLRenderingContext.prototype.readPixels = function (...given) {
  count("reads");
  readPixels.apply(this, given);
};"""
# A case with this clear colour loses its context, and the next load gets none for four seconds.
BLOCKS_AFTER_A_CRASH = """const {getContext} = HTMLCanvasElement.prototype;
const {clearColor} = WebGLRenderingContext.prototype;
const blockedUntil = sessionStorage.crashed ? Date.now() + 4000 : 0;
delete sessionStorage.crashed;
HTMLCanvasElement.prototype.getContext = function (...given) {
  return Date.now() < blockedUntil ? null : getContext.apply(this, given);
};
WebGLRenderingContext.prototype.clearColor = function (...color) {
  if (color[0] !== 0.16) return clearColor.apply(this, color);
  sessionStorage.crashed = true;
  this.getExtension("WEBGL_lose_context").loseContext();
};"""
TO_BLOB = {"steps": [{"clear": [0, 0, 0, 1]}, {"check": {"via": "toBlob"}}]}


def flakes_as_passes(statuses):
    return {name: "Pass" if status == "Flake" else status for name, status in statuses.items()}


class UrlScenario(Scenario):
    @contextlib.contextmanager
    def serving(self, code, *arguments, command="run", **options):
        """Gives the address, and in the end checks the exit code and keeps the rest of the output."""
        with self.start(command, "--target", "url", "--output", "out", *arguments, **options) as self.process:
            try:
                yield next(filter(None, map(ADDRESS.search, self.process.stdout)))[0]
            except BaseException:
                self.process.kill()
                raise
            self.output = self.process.communicate()[0]
        self.assertIn(self.process.returncode, [0, 1] if code is None else [code], self.output)

    def results_so_far(self):
        journal = self.folder / "out/journal.jsonl"
        return max(journal.read_text().count("\n") - 1, 0)

    def cases_with_a_hold(self):
        """Two whole groups, and then one that HOLDING can hold up."""
        self.write("cases/a.json", case_that_asks_for("fine", axes={"n": "1..45"}))
        self.write("cases/b.json", TO_BLOB)
        return ["cases", "--preload-script", self.write("holding.js", HOLDING)]

    def assert_nothing_is_lost(self):
        self.assertEqual(len(self.statuses()), 46)
        self.assertLessEqual(set(self.statuses().values()), {"Pass", "Flake"})


class OnADesktop(UrlScenario):
    def test_each_browser_gives_the_statuses_of_its_own_target(self):
        sample = ["techniques.*.webgl1.*", "page.flat_color.*", "source.kinds.webgl2.*.flag_on",
                  "thread.frames.worker.*"]
        selection = ["--rerun-limit", "0", *self.without_crashes()]
        selection += [] if THOROUGH else [f"--filter=alpha.{name}" for name in sample]
        for browser in BROWSERS:
            with self.subTest(browser), Desktop(self) as desktop:
                self.expect(None, "run", "--target", browser, *selection, "--output", "own")
                with self.serving(None, *selection, "--capture-command", CAPTURE_COMMAND,
                                  environment=desktop.environment) as url:
                    desktop.open(browser, url)
                self.assertEqual(flakes_as_passes(self.statuses()), flakes_as_passes(self.statuses("own")))

    @thorough
    def test_a_screen_of_scale_two_gives_no_false_alarm(self):
        for browser in set(BROWSERS) - {"chromium"}:
            with self.subTest(browser), Desktop(self) as desktop:
                desktop.environment["GDK_SCALE"] = "2"
                with self.serving(0, "--filter", "alpha.page.clipped.inset.*.opaque", "--rerun-limit", "0",
                                  "--capture-command", CAPTURE_COMMAND, environment=desktop.environment) as url:
                    desktop.open(browser, url)
                self.assertEqual(set(self.statuses().values()), {"Pass"})

    @thorough
    def test_a_planted_fault_is_confirmed_on_a_reloaded_page_and_reported(self):
        faulty = ["--capture-command", CAPTURE_COMMAND, *self.web_fault("alpha_false_ignored")]
        with Desktop(self) as desktop:
            with self.serving(1, *RED_PAGE, *faulty, environment=desktop.environment) as url:
                desktop.open("chromium", url)
            self.assertTrue(self.record()["results"][0]["runAgain"])
            desktop.close_browsers()
            with self.serving(0, RED_PAGE[1], *faulty, "--compare", "none", "--reduce-time", "2", command="bug",
                              environment=desktop.environment) as url:
                desktop.open("chromium", url)
            self.assertIn("the reproducer shows the fault", self.output)

    @thorough
    def test_a_slow_capture_command_takes_none_of_the_timeout(self):
        # It is quick while the target starts, which is until the journal has its first line.
        slow = f"test -s out/journal.jsonl && sleep 3; {CAPTURE_COMMAND}"
        with Desktop(self) as desktop:
            with self.serving(0, *RED_PAGE, "--capture-command", slow, "--timeout", "5", "--rerun-limit", "0",
                              environment=desktop.environment) as url:
                desktop.open("chromium", url)
        self.assertGreater(self.record()["results"][0]["seconds"], 5)

    @thorough
    def test_a_killed_browser_can_come_back(self):
        with Desktop(self) as desktop, self.serving(0, *self.cases_with_a_hold(), "--max-flakes", "1") as url:
            desktop.open("chromium", url + "#1")
            wait_until(lambda: self.results_so_far() == 42)
            desktop.close_browsers()
            self.assertIn(url, next(line for line in self.process.stdout if line.startswith("the page")))
            desktop.open("chromium", url)
            self.process.wait()
        self.assert_nothing_is_lost()


class InABrowser(UrlScenario):
    def ending_shown(self, browser):
        wait_until(lambda: browser.evaluate("document.querySelector('output h2')"))
        return browser.evaluate("document.querySelector('output').value")

    def before_each_load(self, browser, script):
        browser.devtools("Page.addScriptToEvaluateOnNewDocument", source=script)

    def test_the_page_says_why_a_run_stopped_and_what_to_do(self):
        with Browser(self) as browser:
            with self.serving(-signal.SIGINT, *self.cases_with_a_hold()) as url:
                browser.open(url + "#1")
                wait_until(lambda: self.results_so_far() == 42)
                self.process.send_signal(signal.SIGINT)
            self.assertRegex(self.ending_shown(browser), "without a verdict.*interrupted.*--resume")
            self.before_each_load(browser, "HTMLCanvasElement.prototype.getContext = () => null;")
            with self.serving(3, *ONE_CASE) as url:
                browser.open(url)
            self.assertRegex(self.ending_shown(browser), "without a verdict.*no WebGL 1 context.*Turn it on")

    def test_a_device_that_is_offline_for_a_while_costs_no_flake(self):
        def set_offline(offline):
            browser.devtools("Network.emulateNetworkConditions", offline=offline, latency=0, downloadThroughput=-1,
                             uploadThroughput=-1)

        with Browser(self) as browser, self.serving(0, *self.cases_with_a_hold()) as url:
            browser.devtools("Network.enable")
            browser.open(url + "#1")
            wait_until(lambda: self.results_so_far() == 42)
            set_offline(True)
            wait_until(lambda: "does not answer" in browser.evaluate("document.querySelector('output').value"))
            set_offline(False)
            self.process.wait()
        self.assertEqual(set(self.statuses().values()), {"Pass"})

    def test_a_browser_that_blocks_webgl_after_a_crash_is_waited_for(self):
        self.write_requests("lost", "fine")
        with Browser(self) as browser:
            self.before_each_load(browser, BLOCKS_AFTER_A_CRASH)
            with self.serving(1, "cases", "--rerun-limit", "0") as url:
                browser.open(url)
        self.assertEqual(self.statuses(), {"0_lost": "Crash", "1_fine": "Pass"})
        self.assertIn("turned WebGL off", self.output)

    def test_the_page_shows_the_result_and_only_page_checks_are_skipped(self):
        self.write("cases/frame.json", {"steps": [{"clear": [1, 0, 0, 1]}, {"present": True},
                                                  {"check": {"via": "readPixels"}}]})
        self.write("cases/page.json", {"steps": [{"clear": [1, 0, 0, 1]}, {"check": {"via": "page"}}]})
        with Browser(self) as browser:
            with self.serving(1, "cases") as url:
                browser.open(url)
            self.assertIn("the target lacks page", self.output)
            with self.serving(0, "cases", "--capture", "none") as url:
                browser.open(url)
            self.assertRegex(self.ending_shown(browser),
                             "GREEN 2 cases.*Pass: 1, Skip: 1.*skipped 1: a page cannot capture itself.*Next: open")
        self.assertEqual(self.statuses(), {"frame": "Pass", "page": "Skip"})
        self.assertIn("--capture-command", self.record()["results"][1]["message"])
        self.assertNotIn(url.split("/")[-2], self.read("out/results.json") + self.read("out/journal.jsonl"))

    def test_a_reload_or_a_hidden_page_costs_only_the_cases_in_flight(self):
        with Browser(self) as browser:
            with self.serving(0, *self.cases_with_a_hold()) as url:
                browser.open(url + "#2")
                wait_until(lambda: browser.evaluate("sessionStorage.holds") == "1")
                browser.evaluate("location.reload()")
                wait_until(lambda: browser.evaluate("sessionStorage.holds") == "2")
                browser.switch_to(browser.open_tab())
            self.assertLess(int(browser.evaluate("sessionStorage.reads")), 2 * 42)
        self.assert_nothing_is_lost()

    @thorough
    def test_a_case_that_waits_for_ever_is_a_timeout_and_the_run_goes_on(self):
        self.write("cases/0_stalls.json", TO_BLOB)
        self.write("cases/1_fine.json", case_that_asks_for("fine"))
        stall = self.write("stall.js", "HTMLCanvasElement.prototype.toBlob = () => {};")
        with Browser(self) as browser:
            with self.serving(1, "cases", "--preload-script", stall, "--timeout", "5", "--rerun-limit", "0") as url:
                browser.open(url)
        self.assertEqual(self.statuses(), {"0_stalls": "Timeout", "1_fine": "Pass"})

    def test_a_visitor_who_leaves_for_good_leaves_a_run_that_can_be_resumed(self):
        cases = self.cases_with_a_hold()
        with Browser(self) as browser:
            with self.serving(3, *cases, "--wait", "15") as url:
                browser.open(url + "#1")
                wait_until(lambda: self.results_so_far() == 42)
                browser.open("about:blank")
            self.assertRegex(self.record()["problems"][0], "4 cases left: the page left and did not come back")
            with self.serving(0, *cases, "--resume") as url:
                browser.open(url)
        self.assert_nothing_is_lost()

    def test_plain_http_costs_no_case_but_the_user_is_told_to_keep_the_screen_on(self):
        with Browser(self) as browser:
            with self.serving(0, "--filter", "alpha.source.frame_formats.rgba.flag_on") as url:
                browser.open(url.replace("127.0.0.1", "lan.test"))
        self.assertEqual(set(self.statuses().values()), {"Pass"})
        self.assertEqual(self.output.count("turn auto-lock off"), 1)

    def test_a_malformed_reply_gets_a_plain_message(self):
        self.write("cases/a.json", case_that_asks_for("fine"))
        with Browser(self) as browser:
            for edit, cause in [
                    ("'<html>502'", "it starts with <html>502"),
                    ("'['.repeat(1e5)", "nested too deeply"),
                    ("{ delete result.readings; }", "a part is missing"),
                    ("{ result.readings = []; }", "it lacks what step 2 saw"),
                    ("{ result.readings[0][0] = 0; }", "pixels for step 1, which reads none"),
                    ("{ result.readings[0][1].size = [-4, 4]; }", "size is out of range"),
                    ("{ result.readings[0][1].format = 'ALPHA'; }", "do not have four channels"),
                    ("{ result.errors = []; }", "does not say what getError gave"),
                    ("{ result.errors.push([99, [1282]]); }", "a step that the case does not have"),
                    ("{ result.stop = {step: -5, message: 'm', refused: false}; }", "a step that the case does not"),
                    ("{ result.stop = {step: 0, message: 'm', refused: false, feature: 'x'}; }", "no known feature"),
                    ("{ reply.captures = []; }", "a capture that no case needs")]:
                fault = self.web_fault("edits_replies", f"(result, reply) => {edit}")
                with self.subTest(edit):
                    with self.serving(1, "cases", "--rerun-limit", "0", *fault) as url:
                        browser.open(url)
                    self.assertRegex(self.record()["results"][0]["message"], f"^the page's reply is not .*{cause}")

    def test_a_capture_command_that_fails_blames_no_case(self):
        with Browser(self) as browser:
            for command, cause in [("echo no device >&2; exit 7", "exit status 7\nno device"),
                                   ("echo text", "is no usable PNG"), (r"printf '\377\330'", "is a JPEG"),
                                   ("yes", "more than the limit of 256 MiB")]:
                with self.serving(3, *RED_PAGE, "--capture-command", command) as url:
                    browser.open(url)
                self.assertIn(cause, self.output)


class TheServer(UrlScenario):
    def ask(self, url, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection(urllib.parse.urlsplit(url).netloc)
        with contextlib.closing(connection):
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def test_it_serves_only_its_own_files_and_only_with_the_secret(self):
        with self.serving(-signal.SIGKILL, *ONE_CASE) as url:
            secret = urllib.parse.urlsplit(url).path
            for path, status in [(secret, 200), (secret + "runner.js", 200), ("/", 403), ("/runner.js", 403),
                                 (f"/{'0' * 32}/", 403), (secret + "../out/journal.jsonl", 404),
                                 (secret + "next", 404), (secret[:-1], 302), (secret[:-2], 403)]:
                self.assertEqual(self.ask(url, "GET", path)[0], status, path)
            self.assertEqual(self.ask(url, "POST", secret + "join", "not JSON\n")[0], 400)
            self.assertEqual(self.ask(url, "POST", secret + "next", headers={"Content-Length": 2 ** 28 + 1})[0], 413)
            self.assertEqual(self.ask(url, "POST", secret + "next", headers={"Transfer-Encoding": "chunked"})[0], 411)
            self.process.kill()

    def test_a_second_visitor_is_turned_away(self):
        with self.serving(-signal.SIGINT, *ONE_CASE) as url:
            def join(name):
                header = json.dumps({"ticket": "", "userAgent": name, "renderer": "a GPU"})
                return json.loads(self.ask(url, "POST", urllib.parse.urlsplit(url).path + "join", header + "\n")[1])

            self.assertTrue(join("first")["ticket"])
            self.assertEqual(join("second"), {"ticket": "", "status": "Another browser has this run.",
                                              "mayTryAgain": False})
            self.process.send_signal(signal.SIGINT)

    def test_nobody_coming_ends_in_a_message_and_a_terminal_gets_a_qr_code(self):
        waiting = ["run", "--target", "url", *ONE_CASE, "--wait", "0.2"]
        output = self.expect(3, *waiting)
        self.assertIn("no browser opened the address within 0.2 s", output)
        self.assertNotIn("█", output)
        terminal, its_other_end = pty.openpty()
        self.start(*waiting, stdout=its_other_end).wait()
        self.assertIn("█▀▀▀▀▀█", os.read(terminal, 4096).decode(errors="replace"))
        os.close(terminal)
        os.close(its_other_end)

    def test_bad_options_are_named(self):
        for options, cause in [(["--listen", "8000"], "--listen 8000: expected"), (["--jobs", "2"], "--jobs must be 1"),
                               (["--listen", "127.0.0.1:70000"], "expected something like")]:
            self.assertIn(cause, self.expect(2, "run", "--target", "url", *ONE_CASE, *options))
