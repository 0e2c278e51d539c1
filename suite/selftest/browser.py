"""A chromedriver on loopback that is not alphacts's own, and just enough of a client to look at a page."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import urllib.request

from support import wait_until

ARGUMENTS = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--force-color-profile=srgb",
             "--no-first-run", "--disable-quic", "--disable-background-networking", "--disable-component-update",
             "--disable-sync", "--disable-dev-shm-usage",
             "--host-resolver-rules=MAP lan.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
             "--window-size=1100,900", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
CAPABILITIES = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": ARGUMENTS}}


class Server:
    def __init__(self, scenario):
        self.scenario = scenario
        self.home = tempfile.TemporaryDirectory(dir=scenario.folder)
        self.process = scenario.start("--port=0", program="chromedriver", stderr=subprocess.DEVNULL,
                                      environment={"TMPDIR": self.home.name, "HOME": self.home.name})
        ports = (re.search(r"successfully on port (\d+)", line) for line in self.process.stdout)
        self.url = f"http://127.0.0.1:{next(filter(None, ports))[1]}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.request("GET", "/shutdown")
        self.process.communicate()
        wait_until(lambda: not any(self.home.name in command for command in self.scenario.processes().values()))
        self.home.cleanup()

    def request(self, method, path, body=None):
        data = None if body is None else json.dumps(body).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(urllib.request.Request(self.url + path, data, method=method)) as reply:
            return json.load(reply).get("value")


class Browser(Server):
    def __init__(self, scenario):
        super().__init__(scenario)
        session = self.request("POST", "/session", {"capabilities": {"alwaysMatch": CAPABILITIES}})
        self.session = f"/session/{session['sessionId']}"

    def open(self, path_or_url):
        url = path_or_url if isinstance(path_or_url, str) else path_or_url.as_uri()
        self.request("POST", f"{self.session}/url", {"url": url})

    def open_tab(self):
        """Brings a new tab to the front, and returns the handle of the one that it hides."""
        hidden = self.request("GET", f"{self.session}/window")
        self.switch_to(self.request("POST", f"{self.session}/window/new", {"type": "tab"})["handle"])
        return hidden

    def switch_to(self, handle):
        self.request("POST", f"{self.session}/window", {"handle": handle})

    def evaluate(self, expression):
        return self.request("POST", f"{self.session}/execute/sync", {"script": f"return {expression}", "args": []})

    def devtools(self, command, **parameters):
        return self.request("POST", f"{self.session}/goog/cdp/execute", {"cmd": command, "params": parameters})

    def press(self, selector, keys):
        wait_until(lambda: self.evaluate(f"document.querySelector({json.dumps(selector)})"), 20)
        found = self.request("POST", f"{self.session}/element", {"using": "css selector", "value": selector})
        self.request("POST", f"{self.session}/element/{next(iter(found.values()))}/value", {"text": keys})
