"""Somebody else's WebDriver server, and the proxies and services in front of one."""

import contextlib
import http.server
import json
import ssl
import threading
import urllib.error

from browser import ARGUMENTS, CAPABILITIES, Server
from support import THOROUGH, READ, Scenario, case_that_asks_for, thorough, wait_until

RED_PAGE = ["--filter", "alpha.techniques.[0-3]*.webgl1.red"]
ONE_CASE = ["--filter", "alpha.clear.values.canvas"]


@contextlib.contextmanager
def answering(answer, tls=None):
    """Gives a server's host and port. `answer` takes a method, a path and a body, and gives a status and a text."""
    class Handler(http.server.BaseHTTPRequestHandler):
        def log_message(self, *_):
            pass

        def do_POST(self):
            status, text = answer(self.command, self.path, self.rfile.read(int(self.headers["Content-Length"] or 0)))
            with contextlib.suppress(OSError):
                self.send_response(status)
                self.send_header("Location", "http://127.0.0.1:1/wd/hub?key=secret")
                self.end_headers()
                self.wfile.write(text.encode())

        do_GET = do_DELETE = do_POST

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield f"127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def forward(server, method, path, body):
    try:
        return 200, json.dumps({"value": server.request(method, path.split("?")[0], json.loads(body or "null"))})
    except urllib.error.HTTPError as error:
        return error.code, error.read().decode()


def remote(url):
    return ["run", "--target", "webdriver", "--webdriver-url", url, "--capabilities", json.dumps(CAPABILITIES),
            "--rerun-limit", "0", "--output", "out"]


class WebDriver(Scenario):
    def test_somebody_elses_server_is_used_and_left_without_a_session(self):
        with Server(self) as server:
            remote = ["run", "--target", "webdriver", "--webdriver-url", server.url,
                      "--capabilities", self.write("capabilities.json", CAPABILITIES)]
            self.expect(0, *remote, *RED_PAGE, "--output", "out")
            self.assertEqual(set(self.statuses().values()), {"Pass"})
            self.assertEqual(server.request("GET", "/sessions"), [])
            with self.start(*remote) as process:
                process.stdout.readline()
                self.assertEqual(len(server.request("GET", "/sessions")), 1)
                process.kill()
            wait_until(lambda: server.request("GET", "/sessions") == [])
            refused = self.expect(3, *remote[:5], "--capabilities", '{"browserName": "safari"}')
            self.assertIn("session not created", refused)

    def test_a_phone_gets_one_device_pixel_for_each_css_pixel(self):
        for ratio in [2.625, *([2.75, 3, 3.5] if THOROUGH else [])]:
            phone = {"deviceMetrics": {"width": 412, "height": 700, "pixelRatio": ratio, "mobile": True}}
            # Without this flag the page is laid out at the host's scale, which is not what Android does.
            arguments = [*ARGUMENTS, f"--force-device-scale-factor={ratio}"]
            options = {**CAPABILITIES["goog:chromeOptions"], "args": arguments, "mobileEmulation": phone}
            with self.subTest(ratio), Server(self) as server:
                self.expect(0, "run", "--target", "webdriver", "--webdriver-url", server.url, *RED_PAGE,
                            "--filter", "alpha.page.clipped.inset.*.opaque",
                            "--capabilities", json.dumps({"goog:chromeOptions": options}))

    @thorough
    def test_a_case_that_waits_for_ever_frees_its_session_for_the_next(self):
        self.write("cases/1_fine.json", case_that_asks_for("fine"))
        self.write("cases/0_stalls.json", {"steps": [{"clear": [0, 0, 0, 1]}, {"check": {"via": "toBlob"}}]})
        stall = self.write("stall.js", "HTMLCanvasElement.prototype.toBlob = () => {};")
        with Server(self) as server:
            self.expect(1, *remote(server.url), "cases", "--preload-script", stall, "--timeout", "4")
            self.assertEqual(server.request("GET", "/sessions"), [])
        self.assertEqual(self.statuses(), {"0_stalls": "Timeout", "1_fine": "Pass"})


class BehindAProxy(Scenario):
    def test_large_cases_get_through_its_limit_and_its_token_is_stored_nowhere(self):
        self.write("cases/large.json", {"size": [512, 512], "steps": [
            {"upload": {"texture": "t", "pattern": "source", "size": [512, 512]}}, {"draw": {"texture": "t"}}, READ]})
        stored = []

        def limited(method, path, body):
            stored.extend(file.read_text() for file in self.scratch.glob("*/webdriver-session"))
            is_allowed = len(body) < 2 ** 20 and path.endswith("?token=secret")
            return forward(server, method, path, body) if is_allowed else (413, "")

        with Server(self) as server, answering(limited) as host:
            self.expect(0, *remote(f"http://me:secret@{host}/?token=secret"), "cases")
            self.assertEqual(server.request("GET", "/sessions"), [])
        self.assertTrue(stored)
        self.assertNotIn("secret", "".join(stored + [file.read_text() for file in self.folder.glob("out/*")]))

    def test_its_refusal_blames_no_case_and_loses_no_result(self):
        self.write("cases/a.json", case_that_asks_for("fine", axes={"n": "10..30"}))
        self.write("cases/refused.json", {"steps": [{"depthMask": False}, READ]})

        def choosy(method, path, body):
            if b"depthMask\\\":" in body or method == "DELETE":
                return 413, "too much"
            return forward(server, method, path, body)

        with Server(self) as server, answering(choosy) as host:
            output = self.expect(3, *remote(f"http://{host}"), "cases", "--baseline", "fails.txt", "--update-baseline")
        self.assertIn("HTTP 413 and no WebDriver reply: too much", output)
        self.assertRegex(output, r"the WebDriver session \w+ could not be ended")
        self.assertEqual(list(self.statuses().values()), ["Pass"] * 21)
        self.assertFalse(self.record()["green"])
        self.assertFalse((self.folder / "fails.txt").exists())


class OtherServers(Scenario):
    def test_their_reason_is_given_without_the_secrets(self):
        for status, text, shown in [
                (401, "wrong password secret", "HTTP 401 and no WebDriver reply: wrong password ..."),
                (200, '{"status": 13, "value": {"message": "no such device"}}', "no such device"),
                (307, "", "it points to http://127.0.0.1:1/wd/hub"),
                (500, '{"value": {"error": "session not created", "message": null}}', "session not created")]:
            with self.subTest(status), answering(lambda *_: (status, text)) as host:
                output = self.expect(3, *remote(f"http://me:secret@{host}/secret/wd/hub?key=secret"), *ONE_CASE)
                self.assertIn(shown, output)
                self.assertNotIn("secret", output)

    def test_a_password_that_breaks_the_url_gets_a_hint_and_is_not_shown(self):
        for login in ["me:sec/ret", "me@corp:secret"]:
            output = self.expect(3, *remote(f"http://{login}@127.0.0.1:1"), *ONE_CASE)
            self.assertIn("write @ as %40", output)
            self.assertNotRegex(output, "sec/?ret")

    def test_broken_capabilities_are_placed_and_not_quoted(self):
        output = self.expect(2, *remote("http://127.0.0.1:1")[:5], *ONE_CASE, "--capabilities", '{"key": "secret}')
        self.assertIn("line 1, column 17", output)
        self.assertNotIn("secret", output)

    def test_a_private_authority_can_be_named(self):
        self.expect(0, "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test", "-keyout", "key.pem",
                    "-addext", "subjectAltName=IP:127.0.0.1", "-out", "own.pem", program="openssl")
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.folder / "own.pem", self.folder / "key.pem")
        self.expect(0, "rehash", self.write("authorities/own.pem", self.read("own.pem")).parent, program="openssl")
        variables = {"SSL_CERT_FILE": "own.pem", "CURL_CA_BUNDLE": "own.pem", "SSL_CERT_DIR": "authorities"}
        for name in variables:
            self.environment.pop(name, None)
        with answering(lambda *_: (503, "reached"), tls) as host:
            run = [*remote(f"https://{host}"), *ONE_CASE]
            self.assertIn("SSL_CERT_FILE can name", self.expect(3, *run, environment={"NO_PROXY": "*"}))
            for name, path in variables.items():
                self.assertIn("reached", self.expect(3, *run, environment={"NO_PROXY": "*", name: path}))
