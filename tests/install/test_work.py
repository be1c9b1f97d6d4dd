"""The main jobs, done by an installed Tenon."""

import json
import subprocess
import time
import unittest
from urllib.parse import unquote

from installation import APP_ID, BUILD, LONGEST_SECONDS, ROOT, User, moved, run, unpacked

LANGUAGES = [line for line in (ROOT / "po/LINGUAS").read_text().splitlines() if line and line[0] != "#"]


def wait_until(condition, program):
    deadline = time.monotonic() + LONGEST_SECONDS
    while not condition():
        if program.poll() is not None or time.monotonic() > deadline:
            raise AssertionError(f"The window ended or hung; its status is {program.returncode}")
        time.sleep(0.1)


class Work:
    def setUp(self):
        self.user = User(self.prefix())

    def ask(self, *arguments):
        return json.loads(self.user.cli(*arguments, "--json"))

    def features(self, *arguments):
        return [feature["definition"] for feature in self.ask("recognize", *arguments)["features"]]

    def start(self, command, **options):
        program = self.enterContext(subprocess.Popen(command, **options))
        self.addCleanup(program.terminate)
        return program

    def test_checkout_is_out_of_reach(self):
        self.assertEqual(self.user.run("ls", "-A", ROOT), "")

    def test_recognize(self):
        self.assertLessEqual({"dovetail", "flanged_bush", "t_slot"}, set(self.features(self.user.sample("vice"))))

    def test_teach(self):
        vice = self.user.sample("vice")
        # The XML form is read through its schema.
        self.ask("teach", vice, "--parts", "Base", "Moving jaw", "--name", "slideway", "--output", "own.xml")
        # The vice has a second dovetail, under its stop.
        self.assertEqual(self.features(vice, "--library", "own.xml"), ["slideway"] * 2)

    def test_starter_library_is_not_taken_for_the_users(self):
        """As under the prefix ~/.local, where both are below one folder."""
        together = self.user.cli("library", "list", "--json", XDG_DATA_HOME=f"{self.user.prefix}/share")
        self.assertEqual(json.loads(together), self.ask("library", "list"))

    def test_report(self):
        self.ask("report", self.user.sample("vice"), "--output", "vice.html")
        page = (self.user.home / "vice.html").read_text(encoding="utf-8")
        self.assertIn("Moving jaw", page)
        self.assertIn("data:image/png;base64,", page)

    def test_adapt(self):
        sketch = self.user.sample("crank-sketch")
        self.ask("adapt", sketch, self.user.sample("crank-drive"), "--output", "new.step")
        self.assertIn("Flywheel", [part["name"] for part in self.ask("info", "new.step")["parts"]])

    def test_import_module(self):
        (self.user.home / "torn.brep").write_text("DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\n")
        self.user.cli("info", "torn.brep", status=2, LD_DEBUG="files", LD_DEBUG_OUTPUT="loaded")
        loaded = "".join(log.read_text(encoding="utf-8") for log in self.user.home.glob("loaded.*"))
        self.assertIn(f"calling init: {self.user.prefix}/libexec/tenon/tenon-import.so", loaded)

    @unittest.skipUnless(LANGUAGES, "there is no translation")
    def test_translations(self):
        for language in LANGUAGES:
            built = run(BUILD / "app/tenon-cli", "--help", env=self.user.env | {"LANGUAGE": language})
            self.assertNotEqual(built, self.user.cli("--help"))
            self.assertEqual(built, self.user.cli("--help", LANGUAGE=language))

    def test_window_opens_a_sample_and_help(self):
        home = self.user.home
        browser = home / ".local/share/applications/browser.desktop"
        browser.parent.mkdir(parents=True)
        browser.write_text("[Desktop Entry]\nType=Application\nName=Browser\nExec=ln -s %u opened\n")
        browser.with_name("mimeapps.list").write_text("[Default Applications]\ntext/html=browser.desktop\n")

        server = self.start(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"], stdout=subprocess.PIPE)
        env = self.user.env | {"DISPLAY": f":{int(server.stdout.readline())}", "G_DEBUG": "fatal-criticals"}
        tenon = self.start(self.user.apart("tenon", self.user.sample("vice")), cwd=home, env=env | {"GTK_A11Y": "none"})
        wait_until(lambda: any(home.glob(".cache/tenon/models/*")), tenon)
        window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "vice.step", env=env).split()[0]

        run("xdotool", "windowfocus", "--sync", window, "key", "F1", env=env)
        wait_until((home / "opened").is_symlink, tenon)
        opened = unquote(str((home / "opened").readlink())).removeprefix("file:")
        self.assertEqual(opened, f"{self.user.prefix}/share/{APP_ID}/manual/index.html")

        run("xdotool", "key", "ctrl+q", env=env)
        self.assertEqual(tenon.wait(LONGEST_SECONDS), 0)


class Packaged(Work, unittest.TestCase):
    prefix = staticmethod(unpacked)


class InstalledByMeson(Work, unittest.TestCase):
    prefix = staticmethod(moved)
