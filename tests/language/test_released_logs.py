"""A log that a release wrote replays in every later one, with its element numbers and fingerprints."""
from pathlib import Path

from tests.support import WedgeTest


class ReleasedLogs(WedgeTest):
    def test_a_later_format_is_refused(self):
        for number in 2, 10:
            self.write("a.log", f"# wedge log, format {number}\nx = 1\n")
            self.error('FILE "a.log"', "a.log:1:1", "newer wedge")

    def test_format_1(self):
        log = Path(__file__).with_name("format1.log")
        answer = self.output(f'REPLAY "{log}"; PRINT volume(a), counts(a), volume(g.peg), 3 * lo(g.peg).z, volume(NOT room)')
        self.assertEqual(answer, ["69 [17, 25, 10, 2, 1, 1] 5 1 30"])
