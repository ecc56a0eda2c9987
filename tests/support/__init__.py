"""What the tests share: where things are, and a test case that runs wedge in a folder of its own."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEDGE = Path(os.environ.get("WEDGE", ROOT / "build/wedge")).resolve()
BUILD = WEDGE.parent
CPG = BUILD / "cpg"
SANITIZED = "WEDGE_SANITIZED" in os.environ
SECONDS = 240 if SANITIZED else 120


def environment(home, **changes):
    """An environment in which wedge keeps its logs and caches under `home`, and opens no browser."""
    inherited = {name: value for name, value in os.environ.items()
                 if name not in ("BROWSER", "DISPLAY", "WAYLAND_DISPLAY", "NO_COLOR", "MAKEFLAGS", "MAKELEVEL")}
    return {**inherited,
            "XDG_STATE_HOME": f"{home}/state",
            "XDG_CACHE_HOME": f"{home}/cache",
            "NODE_PATH": str(ROOT / "tools/node_modules"),
            # Tests run side by side, so an idle thread must not spin.
            "OMP_WAIT_POLICY": "passive",
            # A sanitizer's finding must not pass for a failed statement, which exits with 1.
            "ASAN_OPTIONS": "exitcode=99",
            "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
            **changes}


def run(command, *, cwd, env, input="", text=True, timeout=SECONDS, **options):
    """Runs a program to its end, and returns its status and all that it wrote."""
    if text:
        options.update(encoding="utf-8", errors="replace")
    elif isinstance(input, str):
        input = input.encode()
    return subprocess.run([str(word) for word in command], cwd=cwd, env=env, input=input,
                          capture_output=True, timeout=timeout, **options)


class WedgeTest(unittest.TestCase):
    """Each test has an empty working folder, `self.folder`, and an environment, `self.env`."""

    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="wedge-test-"))).resolve()
        self.folder = self.home / "work"
        self.folder.mkdir()
        self.env = environment(self.home)

    def write(self, name, content):
        """Writes text or bytes to a file in the working folder, and returns its path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def program(self, *command, env=None, cwd=None, **options):
        """Runs any program in the working folder; `env` adds to the environment."""
        return run(command, cwd=cwd or self.folder, env={**self.env, **(env or {})}, **options)

    def wedge(self, *arguments, **options):
        return self.program(WEDGE, *arguments, **options)

    def output(self, script, *arguments):
        """The lines that a script prints. It must succeed."""
        result = self.wedge(*arguments, "-e", script)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.splitlines()

    def error(self, script, *words):
        """The message with which a script fails. It must hold each of the words."""
        result = self.wedge("-e", script)
        self.assertEqual(result.returncode, 1, result.stderr)
        for word in words:
            self.assertIn(word.lower(), result.stderr.lower())
        return result.stderr

    def info(self, script):
        """INFO's JSON for the current body at the end of a script."""
        return json.loads(self.output(script + "\nINFO JSON")[-1])
