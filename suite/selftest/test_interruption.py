"""Real signals, and disks that refuse."""

import os
import resource
import signal

from support import PLANTED, SOFTPIPE, Scenario, case_that_asks_for, wait_until


class Interruption(Scenario):
    def setUp(self):
        super().setUp()
        self.write("cases/a.json", case_that_asks_for("error"))
        self.write("cases/b.json", case_that_asks_for("slow", axes={"n": "1..40"}))
        self.write("cases/c.json", case_that_asks_for("crash"))

    def interrupt(self, stop):
        journal = self.folder / "out/journal.jsonl"
        journal.unlink(missing_ok=True)
        with self.start("run", "cases", *PLANTED, "--output", "out", "-j", "2", fault="on_request",
                        start_new_session=True) as process:
            wait_until(lambda: journal.exists() and journal.read_text().count("\n") > 5)
            stop(process.pid)
        wait_until(lambda: not self.processes() and not list(self.scratch.iterdir()), 20)
        return process.returncode

    def test_resume_gives_what_an_uninterrupted_run_gives(self):
        self.run_requests(1)
        whole = self.statuses()
        for number, send in [(signal.SIGINT, os.killpg), (signal.SIGTERM, os.kill), (signal.SIGKILL, os.kill),
                             (signal.SIGKILL, os.killpg)]:
            with self.subTest(number):
                self.assertEqual(self.interrupt(lambda pid: send(pid, number)), -number)
                self.assertEqual(os.listdir(self.folder / "out"), ["journal.jsonl"])
                kept = self.read("out/journal.jsonl")
                self.write("out/journal.jsonl", kept + '{"name": "torn')
                self.run_requests(1, "--resume")
                self.assertEqual(self.statuses(), whole)
                self.assertTrue(self.read("out/journal.jsonl").startswith(kept))
                self.assertEqual(self.read("out/journal.jsonl").count('"alpha.b.'), 40)

    def test_resume_refuses_another_run_and_keeps_its_journal(self):
        self.interrupt(lambda pid: os.kill(pid, signal.SIGTERM))
        kept = self.read("out/journal.jsonl")
        self.assertIn("another selection", self.run_requests(2, "--resume", "--filter", "alpha.b.*"))
        self.assertIn("another target", self.expect(2, "run", "cases", *SOFTPIPE, "--output", "out", "--resume"))
        self.write("cases/a.json", case_that_asks_for("fine"))
        self.assertIn("another selection", self.run_requests(2, "--resume"))
        self.assertEqual(self.read("out/journal.jsonl"), kept)

    def test_a_hung_worker_does_not_outlive_a_kill_and_no_two_runs_share_a_folder(self):
        self.write("cases/b.json", case_that_asks_for("hang"))
        with self.start("run", "cases", *PLANTED, "--output", "out", fault="on_request") as process:
            process.stdout.readline()
            self.assertIn("another run is writing", self.run_requests(2))
            process.kill()

    def test_a_disk_that_fills_up_is_an_error_and_leaves_no_part_of_a_report(self):
        def limit_files(size):
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        for size, file in [(9_000, "journal.jsonl"), (50_000, "report.html")]:
            output = self.run_requests(2, "--filter", "alpha.b.*", preexec_fn=lambda: limit_files(size))
            self.assertIn(f"out/{file}: cannot write", output)
            self.assertNotIn("GREEN", output)
            self.assertEqual(os.listdir(self.folder / "out"), ["journal.jsonl"])

    def test_a_folder_that_cannot_be_made_is_an_error(self):
        self.write("out", "a file")
        self.assertIn("out: cannot make the folder", self.run_requests(2))
