"""A browser starts wherever a CI job may be, calls nobody, and says why if it cannot start."""

import contextlib
import http.server
import os
import signal
import subprocess
import threading

from support import BROWSERS, SOFTPIPE, Scenario, wait_until

TARGETS = sorted({*BROWSERS, "firefox"})
ONE_CASE = ["--filter", "alpha.techniques.2_alpha_false.webgl1.red"]


class Starting(Scenario):
    def test_a_browser_that_ends_is_quoted_and_not_waited_for(self):
        browser = self.write("browser", "#!/bin/sh\necho no such library >&2\nexit 7\n")
        browser.chmod(0o755)
        for target in TARGETS:
            with self.subTest(target):
                output = self.expect(3, "run", "--target", target, "--browser", browser, *ONE_CASE)
                self.assertRegex(output, "ended while it was starting\nits last output:\nno such library\n")

    def test_a_proxy_is_never_asked_and_a_long_tmpdir_is_no_obstacle(self):
        asked = []

        class Proxy(http.server.BaseHTTPRequestHandler):
            def do_CONNECT(self):
                asked.append(self.path)
                self.send_error(502)

            do_GET = do_POST = do_CONNECT

        long_folder = self.folder / ("long" * 30)
        long_folder.mkdir()
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as server:
            threading.Thread(target=server.serve_forever, args=[0.01]).start()
            self.addCleanup(server.shutdown)
            address = f"http://127.0.0.1:{server.server_port}"
            variables = {"http_proxy": address, "https_proxy": address, "no_proxy": "", "TMPDIR": str(long_folder)}
            for target in TARGETS:
                with self.subTest(target):
                    self.expect(0, "run", "--target", target, *ONE_CASE, environment=variables)
                    self.assertEqual(asked, [])
        self.assertEqual(os.listdir(long_folder), [])

    def test_the_next_run_removes_what_killed_supervisors_left(self):
        with self.start("run", *SOFTPIPE, "--jobs", "1") as process:
            process.stdout.readline()
            started = self.processes()
            for number in [signal.SIGSTOP, signal.SIGKILL]:
                for pid in started:
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(pid, number)
        wait_until(lambda: not self.processes())
        self.assertNotEqual(os.listdir(self.scratch), [])
        # A killed process keeps its lock until its memory is freed, which is after it has lost its name.
        for folder in self.scratch.iterdir():
            subprocess.run(["flock", "--timeout", "20", folder, "true"], check=True)
        self.expect(0, "run", *SOFTPIPE, *ONE_CASE)
        self.assertEqual(os.listdir(self.scratch), [])
