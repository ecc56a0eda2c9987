"""Smooth face groups come through the operations that take a body apart and put it together again."""
import re
from collections import Counter

from tests.support import WedgeTest


class StretchTest(WedgeTest):
    def group_sizes(self, body):
        return sorted(Counter(re.findall(r"group (\d+)", "\n".join(self.output(f"a = {body}; LIST a")))).values())

    def test_a_stretched_sphere_is_one_surface(self):
        self.assertEqual(self.group_sizes("STRETCH (SPHERE 8 1) (0,0,0.1) (0,0,3)"), [32 + 8 + 8])

    def test_two_surfaces_stay_two(self):
        pair = "(SPHERE 8 1) + (SPHERE 4 1 AT(5,0,0))"
        self.assertEqual(self.group_sizes(f"STRETCH ({pair}) (0,0,0) (0,0,3)"), [8 + 4, 32 + 8])
