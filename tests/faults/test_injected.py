"""Each allocation and each write fails in turn. Outside `make faults`, an even sample of them does."""
import itertools
import resource
import unittest
from pathlib import Path

from tests.faults.jobs import EXHAUSTIVE, JOBS, JobTest, report
from tests.support import SANITIZED

SAMPLES = 30


def places(count):
    return range(1, count + 1, 1 if EXHAUSTIVE else count // SAMPLES + 1)


@unittest.skipIf(SANITIZED, "the sanitizer has its own allocator")
class Injected(JobTest):
    def setUp(self):
        super().setUp()
        self.library = self.home / "refuse.so"
        built = self.program("cc", "-shared", "-fPIC", Path(__file__).with_name("refuse.c"), "-o", self.library)
        self.assertEqual(built.returncode, 0, built.stderr)

    def attempt_with(self, setting, place):
        return self.attempt(env={"LD_PRELOAD": str(self.library), setting: str(place)})

    def test_allocations(self):
        for job in JOBS:
            self.begin(job)
            count = int(self.attempt_with("COUNT_ALLOCATIONS", 1).stderr)
            met = 0
            for place in places(count):
                result = self.attempt_with("REFUSE_ALLOCATION", place)
                met += "(refused)" in result.stderr
                with self.subTest(job.name, place=place):
                    self.check(result)
            self.assertGreater(met, SAMPLES // 2)
            report(f"allocations refused: {job.name}", met)

    def sweep_writes(self, setting, what):
        for job in JOBS:
            self.begin(job)
            for count, place in enumerate(itertools.count(1, 1 if EXHAUSTIVE or job is JOBS[0] else 3)):
                result = self.attempt_with(setting, place)
                if "(refused)" not in result.stderr:
                    break
                with self.subTest(job.name, place=place):
                    self.assertNotEqual(result.returncode, 0)
                    self.check(result, killed=setting == "KILL_AT_WRITE")
            self.assertGreater(count, 3)
            report(f"{what}: {job.name}", count)

    def test_writes(self):
        self.sweep_writes("REFUSE_WRITE", "writes refused")

    def test_kills(self):
        self.sweep_writes("KILL_AT_WRITE", "kills at a write")

    def test_a_disk_that_fills_at_any_byte(self):
        self.begin(JOBS[0])
        sizes = [place - 1 for place in places(max(map(len, self.whole.values())))]
        for size in sizes:
            with self.subTest(size):
                result = self.attempt(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
                self.assertEqual(result.returncode, 1)
                self.check(result)
        report("full disks", len(sizes))
