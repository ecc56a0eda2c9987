"""Joints against closed formulas."""
import math
import random

from tests.support import WedgeTest

CRANK, ROD = 2, 7
MECHANISM = f"""
GROUP engine {{
  GROUP crank {{
    web = LINE (0,0,0) ({CRANK},0,0)
    rod = LINE ({CRANK},0,0) ({CRANK + ROD},0,0)
    AXIS pin rod TURN ({CRANK},0,0) (0,0,1)
  }}
  slider = BOX 2 2 2 CENTER AT({CRANK + ROD},0,0)
  AXIS shaft crank TURN (0,0,0) (0,0,1)
  AXIS guide slider SLIDE (0,0,0) (1,0,0)
}}
FUNCTION rod_end() = position(vertices(engine.crank.rod)[1])
DEFINE CRANK_TO angle {{
  POSE engine.shaft angle
  POSE engine.crank.pin (-angle - asin({CRANK} * sin(angle) / {ROD}))
  POSE engine.guide rod_end().x - {CRANK + ROD}
}}
"""


class Motion(WedgeTest):
    def test_the_slider_is_where_the_closed_formula_puts_it(self):
        angles = [*range(0, 361, 15), *(round(random.Random(i).uniform(-720, 720), 3) for i in range(40))]
        lines = self.output(MECHANISM + f"FOR t IN {angles} {{ CRANK_TO t; PRINT centroid(engine.slider).x, rod_end().y }}")
        self.assertEqual(len(lines), len(angles))
        for angle, line in zip(map(math.radians, angles), lines):
            x, y = map(float, line.split())
            self.assertAlmostEqual(x, CRANK * math.cos(angle) + math.sqrt(ROD**2 - (CRANK * math.sin(angle))**2), places=12)
            self.assertAlmostEqual(y, 0, places=12)

    def test_a_pose_is_exactly_the_same_after_any_others(self):
        look = "CRANK_TO 33; PRINT fingerprint(engine), exact(rod_end().y)"
        wander = "FOR i = 1 TO 500 { POSE engine.crank.pin i * 0.37; POSE engine.shaft i * 1.13; x = rod_end() }\n"
        self.assertEqual(self.output(MECHANISM + wander + look), self.output(MECHANISM + look))

    def test_tree_shows_groups_bodies_axes_and_memory(self):
        lines = self.output(MECHANISM + "PRISM 3 1 1; MOVE engine (0,0,5); POSE engine.shaft 90; TREE")
        self.assertEqual([line.split(":")[0] for line in lines],
                         ["engine", "  crank", "    web", "    rod", "    pin", "  slider", "  shaft", "  guide",
                          "(no name)", "memory"])
        self.assertEqual(lines[4], "    pin: axis, turns rod about (0, 0, 1) through (0, 2, 5), at 0")
        self.assertIn("in 4 bodies", lines[-1])
