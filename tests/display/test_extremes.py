"""Odd bodies under odd settings: each gives a picture or a clear refusal."""
import os
import random
import re

from tests.display import DisplayTest

BODIES = ["(BOX 1 1 1)", "(BOX 1e-40 1e-40 1e-40)", "(BOX 1e15 1 1e-9)", "(BOX 1e-90 1e-90 1e-90)", "(BOX 1e69 1 1e69)",
          "(BOX 1 1 1 AT(1e18,0,0))", "(LINE (0,0,0) (1,-1,1))", "(LAMINA [(0,0),(1,0),(0,1)])", "(~(BOX 1 1 1))",
          "((BOX 1 1 1) - (BOX 1 1 1))", "(NOT (SPHERE 8 1))", "(TORUS 8 2 1)", "(CONE 3 1 1)", "dot"]
EYES = ["(0.5,0.5,0.5)", "(1,1,1)", "(0,0,1e-30)", "(1e30,2,3)", "(0,0,9)", "(1e200,0,0)"]
SETTINGS = [["", "WIRE", "BACKFACE", "HIDDEN", "DASHED", "FLAT", "SHADED", "SMOOTH"], ["", "PERSPECTIVE"],
            ["", "FRONT", "TOP", "EYE(e)", "EYE(e)"], ["", "", "THREE", "FOUR FIRSTANGLE"], ["", "LABELS"],
            ["SIZE(1,1)", "SIZE(3,200)", "SIZE(90,70)"]]


class Extremes(DisplayTest):
    def test_random_mixtures(self):
        dice = random.Random(3)
        script = "dot = MBFLV (0,0,0)\n"
        for i in range(int(os.environ.get("WEDGE_SCENES", 100))):
            kind = dice.choice(("", "png", "jpg", "svg", "pdf", "dxf"))
            words = dice.choices(BODIES, k=dice.choice((1, 1, 2, 3))) + [dice.choice(some) for some in SETTINGS]
            script += f"EYE e FROM{dice.choice(EYES)} TOWARD{dice.choice(((0, 0, 0), (0.5, 9, 0.5)))}\n"
            script += f"DISPLAY {' '.join(words)} " + (f'TO("{i}.{kind}")\n' if kind else "\n")
        result = self.wedge("-k", self.write("mixtures.wedge", script))
        self.assertEqual(result.returncode, 1, result.stderr[-2000:])
        for cause in re.findall("error: (.*)", result.stderr):
            self.assertIn("the eye is too far", cause)
        for path in [*self.folder.glob("*.svg"), *self.folder.glob("*.dxf")]:
            self.assertNotRegex(re.sub("base64,[^\"]*", "", path.read_text()), r"nan|inf", path)

    def test_all_that_is_drawn_counts_against_the_limit_on_elements(self):
        for body in ("MOVE a (2*i,0,0)", "a - (BOX 1 1 1 AT(1/(i+1),0,0))"):
            script = f'a = BOX 1 1 1; l = [({body}) FOR i = 1 TO 10]; DISPLAY l TO("a.dxf")'
            self.assertEqual(self.wedge("--limit", "elements=260", "-e", script).stderr, "")
            self.assertIn("--limit elements", self.wedge("--limit", "elements=259", "-e", script).stderr)

    def test_a_model_that_doubles_cannot_resolve_gets_a_warning(self):
        for body in ("BOX 1 1 1 AT(1e18,0,0)", "BOX 1e-90 1e-90 1e-90"):
            self.assertIn("too small", self.wedge("-e", f"{body}; DISPLAY", check=True).stderr)
        self.assertEqual(self.wedge("-e", "MBFLV (1,2,3); DISPLAY", check=True).stderr, "")
