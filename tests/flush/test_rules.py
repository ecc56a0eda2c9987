"""Which numbers count as rounded, where that is kept, and how it is turned off."""
import struct
from pathlib import Path

from tests.support import WedgeTest

HEXAGONS = "a = PRISM 6 10 5; b = ROTATE a Z 60\n"
ASK = "PRINT empty(a - b)"
WEDGE_SHAPE = "a = ROTATE (SWEEP (LAMINA [(0,0),(30,0),(10,17)]) (0,0,9)) (1,2,3) 40\n"


def cube_at(x, size):
    return f"multmatrix([[1,0,0,{x}],[0,1,0,0],[0,0,1,0],[0,0,0,1]]) {{ cube(size=[{size},10,10]); }}\n"


class Rules(WedgeTest):
    def test_literal_takes_numbers_at_their_word(self):
        self.assertEqual(self.output(HEXAGONS + ASK), ["true"])
        self.assertEqual(self.output(HEXAGONS + ASK, "--literal"), ["false"])

    def test_a_log_replays_by_the_rules_that_it_ran_under(self):
        for options, answer in ([], "true"), (["--literal"], "false"):
            self.output(HEXAGONS + "gone = empty(a - b)", "--log", "made.log", *options)
            for other in [], ["--literal"]:
                self.assertEqual(self.output('FILE "made.log"; PRINT gone', *other)[-1], answer)
            (self.folder / "made.log").unlink()

    def test_uncertainty_is_saved_with_bodies_and_numbers(self):
        self.output(HEXAGONS + 'x = sqrt(2) * sqrt(2); c = (ROTATE (BOX 9 9 9) Z 20) * a; SAVE "m.wdb"')
        self.assertEqual(self.output(f'LOAD "m.wdb"; {ASK}, x == 2, counts((BOX 2 1 1) + (BOX 1 1 1 AT(x,0,0)))[4], empty(c - b)'),
                         ["true false 1 true"])

    def test_a_model_of_version_1_is_exact(self):
        old = Path(__file__).parents[1] / "model" / "version1.wdb"
        ask = "PRINT empty(painted - (MOVE painted (0, 0, 1e-25)))"
        self.assertEqual(self.output(f'LOAD "{old}"; {ask}; painted = ROTATE (CONE 5 1 2) (1,2,3) 17; {ask}'), ["false", "true"])

    def test_round_makes_a_body_exact(self):
        self.assertEqual(self.output("a = ROUND (ROTATE (ROTATE (BOX 1 1 1) Z 45) Z 315) 0.001\n"
                                     "PRINT counts(a + (BOX 1 1 1 AT(1 + 1e-30, 0, 0)))[4]"), ["2"])

    def test_threads_do_not_change_the_result(self):
        script = """cell = PRISM 6 10 5
            comb = UNION [(MOVE (ROTATE cell Z 60 * (i + j)) (15 * i, 5 * sqrt(3) * (2 * j + i), 0)) FOR i = 0 TO 11 FOR j = 0 TO 11]
            PRINT counts(comb)[4], counts(comb)[5]; PRINT fingerprint(comb)"""
        answers = [self.output(script, "--threads", count) for count in "124"]
        self.assertEqual(answers[0][0], "1 0")
        self.assertEqual(answers[1:], answers[:1] * 2)


class Files(WedgeTest):
    def shells(self, text, *options):
        self.write("a.csg", text)
        return int(self.output('PRINT counts(IMPORT "a.csg")[4]', *options)[0])

    def test_six_digits_are_rounded(self):
        row = "".join(cube_at(f"{i * 100 / 7:.6g}", "14.2857") for i in range(7))
        self.assertEqual(self.shells(row), 1)
        self.assertEqual(self.shells(row, "--literal"), 2)
        self.assertAlmostEqual(self.info('IMPORT "a.csg"')["area"], 4200, delta=0.01)

    def test_an_offset_that_ends_in_zeros_is_rounded_like_those_before_it(self):
        step = 115.29955 / 12
        row = "".join(cube_at(f"{i * step:.6g}", f"{step:.6g}") for i in range(14))
        self.assertIn(",115.3]", row)
        self.assertEqual(self.shells(row), 1)

    def test_a_gap_between_short_numbers_stays(self):
        self.assertEqual(self.shells(cube_at(-10, 10) + cube_at("1e-09", 10)), 2)
        self.assertEqual(self.shells(cube_at(0, 10) + cube_at("10.001", 10)), 2)

    def test_a_single_means_its_shortest_decimal(self):
        self.output('EXPORT (BOX 20 10 2.4) "a.stl"')
        single = struct.unpack("f", struct.pack("f", 2.4))[0]
        self.assertEqual(self.output('PRINT exact(hi(IMPORT "a.stl").z)'), ["12/5"])
        self.assertEqual(self.output('PRINT exact(hi(IMPORT "a.stl").z)', "--literal"), ["%d/%d" % single.as_integer_ratio()])

    def test_a_slanted_face_from_a_mesh_draws_and_unfolds_as_one(self):
        self.output(WEDGE_SHAPE + 'EXPORT a "a.stl"')
        for drawing in 'DISPLAY {} WIRE TO("out.svg")', 'DISPLAY {} HIDDEN TO("out.svg")', 'UNFOLD {} TO("out.svg")':
            strokes = []
            for body in "a", "b":
                self.output(WEDGE_SHAPE + 'b = IMPORT "a.stl"\n' + drawing.format(body))
                text = (self.folder / "out.svg").read_text(encoding="utf-8")
                if drawing.startswith("UNFOLD"):  # the two may be cut open along different edges, but fold as often
                    text = "".join(path for path in text.split("<") if "stroke-dasharray" in path)
                strokes.append([text.count(mark) for mark in ("L", "path")])
            self.assertEqual(strokes[1], strokes[0], drawing)
        self.assertGreater(self.info('IMPORT "a.stl"')["counts"][2], 5)
