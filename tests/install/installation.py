"""Tenon installed in a scratch folder, twice, and a way to run it with the checkout out of reach."""

import os
import re
import subprocess
import tempfile
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
APP_ID = "io.github.tenon.Tenon"
SCRATCH = tempfile.TemporaryDirectory(prefix="tenon-install-")
LONGEST_SECONDS = 120


def new_folder():
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


def run(*command, status=0, **options):
    """What it printed, on stdout and stderr."""
    options = {"encoding": "utf-8", "errors": "replace", "timeout": LONGEST_SECONDS, **options}
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    if result.returncode != status:
        raise AssertionError(f"{' '.join(map(str, command))} ended with {result.returncode}:\n{result.stdout}")
    return result.stdout


@cache
def package():
    return Path(run(ROOT / "tools/make-package").strip())


@cache
def unpacked():
    """The package's /usr."""
    folder = new_folder()
    run("dpkg-deb", "--extract", package(), folder)
    return folder / "usr"


@cache
def moved():
    """What meson install makes, under a prefix that it was not configured for."""
    stage = new_folder()
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", stage)
    return next(stage.rglob("bin/tenon")).parents[1].rename(new_folder() / "any präfix")


@cache
def helps():
    """Each command's --help."""
    user = User(unpacked())
    return {name: user.cli(name, "--help") for name in re.findall(r"^  (\S+)", user.cli("--help"), re.MULTILINE)}


def options_in(help_text):
    """Those that it lists, and those that only its usage line has."""
    usage = help_text.splitlines()[1]
    return set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", help_text, re.MULTILINE) + re.findall(r"--[\w-]+", usage))


class User:
    """Has an empty home to work in, and sees an empty folder in place of the checkout."""

    def __init__(self, prefix):
        self.prefix, self.home = prefix, new_folder()
        self.env = {"HOME": str(self.home), "PATH": f"{prefix}/bin:/usr/bin:/bin", "LC_ALL": "C.UTF-8"}

    def sample(self, name):
        return self.prefix / "share" / APP_ID / "samples" / f"{name}.step"

    def apart(self, *command):
        as_root = ["--map-root-user"] if os.getuid() != 0 else []
        hide = 'mount -t tmpfs hidden "$0" && exec "$@"'
        return ["unshare", *as_root, "--mount", "sh", "-c", hide, ROOT, *command]

    def run(self, *command, status=0, **env):
        return run(*self.apart(*command), status=status, cwd=self.home, env=self.env | env)

    def cli(self, *arguments, **options):
        return self.run("tenon-cli", *arguments, **options)
