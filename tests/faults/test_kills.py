"""Kills at random moments, and shells that write the same file at once."""
import random
import time

from tests.faults.jobs import KILLS, report
from tests.support import WedgeTest
from tests.support.running import Running


def saving(first, last):
    """Each saved model can vouch for itself: its prism has as many sides as n says."""
    return "".join(f'n = {n}; a = PRISM n 1 1; SAVE "m.wdb"; PRINT n\n' for n in range(first, last))


class Kills(WedgeTest):
    def sides_in(self, *arguments):
        result = self.wedge(*arguments, "-e", "PRINT n, counts(a)[0] / 2")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertNotIn("differs", result.stderr)
        return [int(word) for word in result.stdout.splitlines()[-1].split()]

    def test_a_kill_while_saving_and_logging_loses_nothing_that_was_answered(self):
        chance = random.Random(2)
        for _ in range(KILLS):
            (self.folder / "a.log").unlink(missing_ok=True)
            with Running(self, "--log", "a.log") as shell:
                self.assertEqual(shell.ask(saving(200, 201)), "200")
                shell.send(saving(201, 1000))
                time.sleep(chance.uniform(0, 0.03))
                shell.process.kill()
                answered = int(["200", *shell.finish().stdout.split()][-1])
            n, sides = self.sides_in("m.wdb")
            self.assertEqual(n, sides)
            self.assertGreaterEqual(n, answered)
            self.assertGreaterEqual(self.sides_in("a.log")[1], n)
        report("kills at random while saving and logging", KILLS)

    def test_two_shells_that_save_one_file_leave_it_whole(self):
        with Running(self) as first, Running(self) as second:
            first.ask(saving(100, 101))
            first.send(saving(101, 140))
            second.send(saving(300, 340))
            for _ in range(5):
                n, sides = self.sides_in("m.wdb")
                self.assertEqual(n, sides)
            self.assertEqual((first.finish().stderr, second.finish().stderr), ("", ""))
        self.assertIn(self.sides_in("m.wdb"), ([139, 139], [339, 339]))
        self.assertEqual([path.name for path in self.folder.iterdir()], ["m.wdb"])
