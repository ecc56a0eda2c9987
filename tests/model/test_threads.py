"""Threads change nothing but the time, and a batch of models can be shared among processes."""
import re

from tests.support import ROOT, WEDGE, WedgeTest

MODEL = """
ball = SPHERE 200 10
a = ball - (MOVE (ROTATE ball (1, 2, 3) 17) (5, 3, 2))
FOR i = 0 TO 199 { a = a + (ROTATE (CYLINDER 12 0.4 12) (cos(7 * i), sin(7 * i), 0) 5 * i) }
INFO a JSON
PRINT fingerprint(a), position(V/777), predicates()[1] > 0
"""


class Threads(WedgeTest):
    def test_any_number_of_threads_gives_one_answer(self):
        answers = {self.wedge("--threads", str(threads), "-e", MODEL).stdout for threads in (1, 2, 5)}
        self.assertEqual(len(answers), 1)
        self.assertRegex(answers.pop(), r"true\n$")

    def test_the_manuals_recipe_for_a_sweep(self):
        page = (ROOT / "docs/performance.md").read_text(encoding="utf-8")
        self.write("tray.wedge", re.search(r"```wedge file=tray.wedge\n(.*?)```", page, re.S)[1])
        local, remote = re.findall(r"```sh\n(parallel .*?)```", page, re.S)
        # The login ":" is this machine, reached without ssh.
        for recipe in (local, remote.replace("--sshlogin one,two", "--sshlogin :")):
            self.program("sh", "-ec", f'PATH="{WEDGE.parent}:$PATH"; HOME="$PWD"; rm -f *.stl; {recipe}')
            for width, wall in ((20, 1), (40, 2), (60, 1)):
                volume = self.output(f'PRINT volume(IMPORT "tray-{width}-{wall}.stl")')
                self.assertEqual(int(volume[0]), width * 30 * 10 - (width - 2 * wall) * (30 - 2 * wall) * (10 - wall))
