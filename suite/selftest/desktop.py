"""Browsers that nobody drives, as a user would start them, on a virtual screen."""

import contextlib
import os
import signal
import subprocess
import tempfile
from pathlib import Path

from browser import ARGUMENTS

CAPTURE_COMMAND = "xwd -root -silent | xwdtopnm -quiet | pnmtopng -force -compression 1"
FIREFOX_PREFERENCES = {
    "webgl.force-enabled": "true", "gfx.color_management.mode": "0", "network.dns.disabled": "true",
    "network.captive-portal-service.enabled": "false", "network.connectivity-service.enabled": "false",
    "browser.shell.checkDefaultBrowser": "false", "browser.aboutwelcome.enabled": "false",
    "datareporting.policy.dataSubmissionEnabled": "false", "termsofuse.bypassNotification": "true",
    "browser.preonboarding.enabled": "false", "dom.max_script_run_time": "0",
}


class Desktop:
    def __init__(self, scenario):
        self.scenario = scenario
        self.homes = tempfile.TemporaryDirectory(dir=scenario.folder)
        self.screen = scenario.start("-displayfd", "1", "-screen", "0", "900x900x24", "-nolisten", "tcp", "-nocursor",
                                     "-noreset", program="Xvfb", stderr=subprocess.DEVNULL)
        self.environment = {"DISPLAY": ":" + self.screen.stdout.readline().strip()}
        self.browsers = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close_browsers()
        self.screen.terminate()
        self.screen.communicate()
        self.homes.cleanup()

    def command_of(self, browser, home):
        if browser == "chromium":
            return ["chromium", *(flag for flag in ARGUMENTS if not flag.startswith(("--headless", "--window-size"))),
                    "--window-size=900,900", "--window-position=0,0", "--test-type", f"--user-data-dir={home}"]
        if browser == "firefox":
            lines = [f'user_pref("{name}", {value});\n' for name, value in FIREFOX_PREFERENCES.items()]
            (home / "user.js").write_text("".join(lines))
            return ["firefox-esr", "--no-remote", "--profile", home, "--width", "900", "--height", "900"]
        return [next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")), "--geometry=900x900"]

    def open(self, browser, url, *arguments):
        home = Path(tempfile.mkdtemp(dir=self.homes.name))
        program, *usual = self.command_of(browser, home)
        variables = {"HOME": str(home), "TMPDIR": str(home), "XDG_RUNTIME_DIR": str(home), "NO_AT_BRIDGE": "1",
                     "DBUS_SESSION_BUS_ADDRESS": "disabled:", "WEBKIT_DMABUF_RENDERER_FORCE_SHM": "1",
                     "MOZ_CRASHREPORTER_DISABLE": "1"}
        self.browsers.append(self.scenario.start(*usual, *arguments, url, program=program, start_new_session=True,
                                                 stdout=subprocess.DEVNULL,
                                                 environment={**self.environment, **variables}))

    def close_browsers(self):
        while self.browsers:
            browser = self.browsers.pop()
            with contextlib.suppress(ProcessLookupError):
                os.killpg(browser.pid, signal.SIGKILL)
            browser.wait()

    def pixels(self):
        """The screen's rows, three bytes to a pixel."""
        picture = subprocess.run("xwd -root -silent | xwdtopnm -quiet | pamdepth 255", shell=True, check=True,
                                 capture_output=True, env={**os.environ, **self.environment}).stdout[-900 * 900 * 3:]
        return [picture[start:start + 2700] for start in range(0, len(picture), 2700)]
