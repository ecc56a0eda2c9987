"""The operators at full size, and the demo."""
import re

from tests.support import ROOT, WEDGE, WedgeTest
from tools.bench.operators import prism


class Operators(WedgeTest):
    def test_a_hundred_thousand_statements_can_be_undone_and_redone(self):
        first, *rest = prism(33_334)
        look = "PRINT counts(), fingerprint()"
        script = [first, look, *rest, look, f"UNDO {len(rest)}", look, f"REDO {len(rest)}", look]
        result = self.wedge(self.write("prism.wedge", "\n".join(script)))
        self.assertEqual(result.stderr, "")
        start, built, undone, redone = result.stdout.splitlines()
        self.assertTrue(built.startswith("[66668, 100002, 33336, 0, 1, 0]"))
        self.assertEqual((undone, redone), (start, built))

    def test_the_demo_builds_one_part_twice(self):
        result = self.program(ROOT / "tools/demo", env={"WEDGE": str(WEDGE)})
        self.assertEqual(result.returncode, 0, result.stderr)
        # A hexagon of area 90, less a square of 16, and 4 high.
        self.assertEqual(len(re.findall(r"counts \[20, 30, 12, 2, 1, 1\] +volume 296 +solid true", result.stdout)), 3)
        operators, commands = map(int, re.search(r"(\d+) operators, or (\d+) commands", result.stdout).groups())
        self.assertLess(5 * commands, operators)
