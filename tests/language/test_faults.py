"""Each allocation and each write fails in turn. With WEDGE_EXHAUSTIVE set none is passed over, and they are counted."""
import itertools
import os
import resource
import sys
import unittest
from pathlib import Path

from tests.support import SANITIZED, WedgeTest

EXHAUSTIVE = "WEDGE_EXHAUSTIVE" in os.environ
SCRIPT = """\
PARAM n = 3
DEFINE PEG r { RETURN CYLINDER 5 r 2^70 / 3^44 }
a = (BOX 2 2 1) - (MOVE (PEG 0.5) (1, 1, 0))
FOR i IN [sqrt(k) FOR k = 1 TO n] { MOVE a (i, 0, 0) }
MBFLV (0, 0, 0); MEV V/1 (1, 0, 0); UNDO
SAVE "m.wdb"
EXPORT a "a.stl"
PRINT counts(a)
"""
FILES = ("m.wdb", "a.stl")


@unittest.skipIf(SANITIZED, "the sanitizer has its own allocator")
class Faults(WedgeTest):
    def setUp(self):
        super().setUp()
        self.library = self.home / "refuse.so"
        built = self.program("cc", "-shared", "-fPIC", Path(__file__).with_name("refuse.c"), "-o", self.library)
        self.assertEqual(built.returncode, 0, built.stderr)
        self.write("a.wedge", SCRIPT)
        self.assertEqual(self.attempt().stdout, "[18, 27, 11, 2, 1, 1]\n")
        self.whole = {name: (self.folder / name).read_bytes() for name in (*FILES, "a.log")}

    def attempt(self, **options):
        (self.folder / "a.log").unlink(missing_ok=True)
        for name in FILES:
            self.write(name, "old")
        return self.wedge("--log", "a.log", "a.wedge", **options)

    def check(self, result, killed=False):
        if result.returncode == 0:
            self.assertEqual(result.stdout, "[18, 27, 11, 2, 1, 1]\n")
        elif not killed:
            self.assertEqual(result.returncode, 1, result.stderr)
            self.assertRegex(result.stderr, "error: .*(memory|space|Input/output|too large)|Out of memory|Thread creation")
        for name in FILES:
            self.assertIn((self.folder / name).read_bytes(), [self.whole[name]] + [b"old"] * (result.returncode != 0))
        self.assertLessEqual({path.name for path in self.folder.iterdir()}, {"a.wedge", *self.whole})
        log = (self.folder / "a.log").read_bytes() if (self.folder / "a.log").exists() else b""
        log = log.partition(b"# failed")[0]
        self.assertTrue(self.whole["a.log"].startswith(log), log)
        if killed and log:
            self.assertEqual(self.wedge("-e", 'REPLAY "a.log"').returncode, 0)
        elif log:
            self.assertTrue(log.endswith(b"\n"), log)

    def sweep(self, setting, stride):
        for count, place in enumerate(itertools.count(1, 1 if EXHAUSTIVE else stride)):
            result = self.attempt(env={"LD_PRELOAD": str(self.library), setting: str(place)})
            if "(refused)" not in result.stderr:
                self.assertGreater(count, 10)
                print(f"{setting}: {count} faults", file=sys.stderr)
                return
            with self.subTest(place):
                self.check(result, killed=setting == "KILL_AT_WRITE")

    def test_allocations(self):
        self.sweep("REFUSE_ALLOCATION", 23)

    def test_writes(self):
        self.sweep("REFUSE_WRITE", 1)

    def test_kills(self):
        self.sweep("KILL_AT_WRITE", 1)

    def test_a_full_disk(self):
        for size in range(0, max(map(len, self.whole.values())), 1 if EXHAUSTIVE else 47):
            with self.subTest(size):
                result = self.attempt(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
                self.assertEqual(result.returncode, 1)
                self.check(result)
