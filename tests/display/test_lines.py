"""Hidden lines, read back from DXF drawings."""
import itertools
import math
import os
import random

import ezdxf

from tests.display import DisplayTest, bounds, lengths, read_lines
from tests.display.rays import Oracle
from tests.display.scenes import random_scene

ISO_EDGE = math.sqrt(2 / 3)
LAYERS = ("HIDDEN", "VISIBLE")
DRILLED = "a = (BOX 10 10 4) - (CYLINDER 2 4 AT(5,5,0))\n"


class Styles(DisplayTest):
    def test_unit_cube_in_iso(self):
        for style, visible, hidden in (("DASHED", 9, 3), ("", 9, 3), ("HIDDEN", 9, 0), ("BACKFACE", 9, 0),
                                       ("SMOOTH", 9, 0)):
            with self.subTest(style):
                lines = self.lines(f"BOX 1 1 1; DISPLAY ISO {style}")
                self.assert_close(lengths(lines, "VISIBLE"), [ISO_EDGE] * visible)
                self.assert_close(lengths(lines, "HIDDEN"), [ISO_EDGE] * hidden)

    def test_wire_joins_the_edges_that_meet_in_the_middle(self):
        self.assert_close(lengths(self.lines("BOX 1 1 1; DISPLAY WIRE"), "VISIBLE"), [ISO_EDGE] * 6 + [2 * ISO_EDGE] * 3)

    def test_backface_keeps_what_another_body_covers(self):
        script = "a = BOX 4 1 4; b = BOX 1 1 1 AT(1,3,1); DISPLAY a b FRONT "
        self.assert_close(lengths(self.lines(script + "BACKFACE"), "VISIBLE"), [1] * 4 + [4] * 4)
        self.assert_close(lengths(self.lines(script + "HIDDEN"), "VISIBLE"), [4] * 4)

    def test_standard_views_are_in_model_coordinates(self):
        for view, box in (("FRONT", (1, 3, 5, 9)), ("TOP", (1, 2, 5, 7)), ("RIGHT", (2, 3, 7, 9)),
                          ("REAR", (-5, 3, -1, 9)), ("LEFT", (-7, 3, -2, 9)), ("BOTTOM", (1, -7, 5, -2))):
            with self.subTest(view):
                lines = self.lines(f"BOX 4 5 6 AT(1,2,3); DISPLAY DASHED {view}")
                self.assertEqual([line.layer for line in lines], ["VISIBLE"] * 4)
                self.assert_close(bounds(lines), box)

    def test_a_cylinder_shows_its_outline_and_a_prism_its_edges(self):
        self.assert_close(lengths(self.lines("CYLINDER 16 1 3; DISPLAY FRONT DASHED"), "VISIBLE"), [2, 2, 3, 3])
        for script in ("CYLINDER 16 1 3; DISPLAY FACETS", "PRISM 16 1 3; DISPLAY"):
            lines = self.lines(script + " FRONT DASHED")
            self.assert_close(lengths(lines, "VISIBLE"), [2, 2] + [3] * 9)
            self.assertEqual(lengths(lines, "HIDDEN"), [])

    def test_a_hole_is_two_hidden_lines(self):
        lines = self.lines(DRILLED + "DISPLAY FRONT DASHED")
        self.assert_close(lengths(lines, "VISIBLE"), [4, 4, 10, 10])
        self.assert_close(sorted(line.start[0] for line in lines if line.layer == "HIDDEN"), [3, 7])

    def test_a_sphere_is_its_outline(self):
        lines = self.lines("SPHERE 24 1; DISPLAY TOP DASHED")
        self.assert_close(lengths(lines, "VISIBLE"), [2 * math.sin(math.pi / 24)] * 24)
        self.assertEqual(len(lines), 24)

    def test_a_bar_through_a_block(self):
        lines = self.lines("a = BOX 4 4 4; b = BOX 8 2 2 AT(-2,1,1); DISPLAY a b FRONT DASHED")
        self.assert_close(lengths(lines, "VISIBLE"), [2] * 6 + [4] * 4)
        self.assert_close(lengths(lines, "HIDDEN"), [4, 4])

    def test_a_plate_through_a_pyramid_draws_where_they_meet(self):
        lines = self.lines("a = PYRAMID [(-2,-2),(2,-2),(2,2),(-2,2)] 4; b = BOX 6 6 1 AT(-3,-3,1); DISPLAY a b TOP")
        self.assert_close(lengths(lines, "VISIBLE"), [2] * 4 + [2 * math.sqrt(2)] * 2 + [6] * 4)
        self.assert_close(lengths(lines, "HIDDEN"), [math.sqrt(2)] * 4 + [3] * 4 + [4] * 4)

    def test_crossing_bodies_look_like_their_exact_union(self):
        script = """a = ROTATE (CYLINDER 200 2 9 CENTER) (1,2,0) 40; b = ROTATE (TORUS 24 2.5 1) (1,-2,1) 70
            c = SPHERE 16 2 AT(1,-1,2); u = a + b + c; DSSET HIDDEN PERSPECTIVE; EYE e FROM(9,-20,7)\n"""
        for facets in ("FACETS", "NOFACETS"):
            apart, joined = (sum(lengths(self.lines(f"{script}DISPLAY {bodies} EYE(e) {facets}"), "VISIBLE"))
                             for bodies in ("a b c", "u"))
            self.assertAlmostEqual(apart, joined, delta=1e-6)

    def test_a_shaft_in_its_hole_shows_no_facets(self):
        lines = self.lines(DRILLED + "b = CYLINDER 2 4 AT(5,5,0); DISPLAY a b FRONT DASHED")
        self.assert_close(lengths(lines, "HIDDEN"), [4, 4])

    def test_unfinished_bodies(self):
        struts = "MBFLV (0,0,0); MEV V/1 (3,0,0); MEV V/2 (3,4,0); "
        skew = struts + "MEV V/3 (0,4,1); MEF V/4 V/1; "
        for script, wanted in (("MBFLV (1,2,3); ", []), (struts, [3, 4]), (struts + "MEF V/3 V/1; ", [3, 4, 5]),
                               (skew, [3, 3, 4, 4])):
            for style in ("HIDDEN", "BACKFACE"):
                with self.subTest(script + style):
                    self.assert_close(lengths(self.lines(f"{script}DISPLAY TOP {style}"), "VISIBLE"), wanted)

    def test_a_lamina_covers_from_both_sides(self):
        script = "a = LAMINA [(0,0),(2,0),(2,2),(0,2)]; b = LINE (-1,1,{0}) (3,1,{0}); DISPLAY a b DASHED {1}"
        for height, view in ((-1, "TOP"), (1, "BOTTOM")):
            self.assert_close(lengths(self.lines(script.format(height, view)), "HIDDEN"), [2])

    def test_any_size_and_place(self):
        for size, place in (("1e-30", "0"), ("1e15", "0"), ("1", "1e6")):
            with self.subTest(size):
                lines = self.lines(f"BOX {size} {size} {size} AT({place},{place},0); DISPLAY")
                self.assert_close([length / float(size) for length in lengths(lines, "VISIBLE")], [ISO_EDGE] * 9, 1e-7)
                self.assertEqual(len(lines), 12)

    def test_edges_coincide_under_a_turned_eye(self):
        turn = "".join(f"ROTATE {name} (1,2,3) 37; " for name in "ae")
        lines = self.lines(DRILLED + f"EYE e FROM(0,-50,0); {turn}DISPLAY a EYE(e)")
        self.assert_close(lengths(lines, "VISIBLE"), [4, 4, 10, 10])
        self.assert_close(lengths(lines, "HIDDEN"), [4, 4])

    def test_ezdxf_reads_the_drawing(self):
        self.lines("BOX 1 1 1; DISPLAY DASHED")
        drawing = ezdxf.readfile(self.folder / "lines.dxf")
        self.assertFalse(drawing.audit().has_errors)
        self.assertEqual(sorted(entity.dxf.layer for entity in drawing.modelspace()), ["HIDDEN"] * 3 + ["VISIBLE"] * 9)
        self.assertNotEqual(drawing.layers.get("HIDDEN").dxf.linetype, "CONTINUOUS")


class BehindManyFaces(DisplayTest):
    """Lines that pass behind hundreds of facets."""

    def parts(self, script):
        """The level line at a height of 1 in a front view, as (from x, to x, layer)."""
        level = [line for line in self.lines(script + " FRONT DASHED") if line.start[1] == line.end[1] == 1]
        return sorted((*sorted(round(end[0], 6) for end in (line.start, line.end)), line.layer) for line in level)

    def test_a_line_behind_through_and_before_a_cylinder(self):
        for y, hidden in (("9", 5), ("0", 5), ("-5 * sin(60)", 2.5)):
            with self.subTest(y):
                self.assertEqual(self.parts(f"DISPLAY (CYLINDER 1200 5 2) (LINE (-8,{y},1) (8,{y},1))"),
                                 [(-8, -hidden, "VISIBLE"), (-hidden, hidden, "HIDDEN"), (hidden, 8, "VISIBLE")])
        self.assertEqual(self.parts("DISPLAY (CYLINDER 1200 5 2) (LINE (-8,-5,1) (8,-5,1))"), [(-8, 8, "VISIBLE")])

    def test_a_line_shows_in_each_gap_of_a_fence(self):
        for posts in (3, 60):
            parts = self.parts(f"a = NCOPY (CYLINDER 200 1 2) {posts} (3,0,0); DISPLAY a (LINE (-1,5,1) ({3 * posts - 2},5,1))")
            ends = [x for post in range(posts) for x in (3 * post - 1, 3 * post + 1)]
            self.assertEqual(parts, [(*pair, layer) for pair, layer in zip(itertools.pairwise(ends), itertools.cycle(LAYERS))])

    def test_glass_hides_nothing_solid(self):
        parts = self.parts("DISPLAY (CYLINDER 1200 5 2) (NOT (CYLINDER 1200 7 2 AT(0,-20,0))) (LINE (-8,9,1) (8,9,1))")
        self.assertEqual(parts, [(-8, -5, "VISIBLE"), (-5, 5, "HIDDEN"), (5, 8, "VISIBLE")])


class AgainstRays(DisplayTest):
    SCENES = int(os.environ.get("WEDGE_SCENES", 60))

    def test_random_scenes(self):
        dice = random.Random(7)
        scenes = [random_scene(dice) for _ in range(self.SCENES)]
        self.write("scenes.wedge", "".join(f'{script}DISPLAY b0 b1 b2 EYE(e) DASHED TO("{i}.dxf")\n'
                                           for i, (script, _, _) in enumerate(scenes)))
        self.output('FILE "scenes.wedge"')
        for i, (script, bodies, view) in enumerate(scenes):
            with self.subTest(script):
                drawn = read_lines(self.folder / f"{i}.dxf")
                self.check_against(Oracle(bodies, view), drawn, dice)
                self.check_maximal(drawn)

    def check_against(self, oracle, drawn, dice):
        for line in drawn + [line for _, line in oracle.lines]:
            for _ in range(2):
                place = line.at(dice.uniform(0.02, 0.98))
                self.assertEqual([other.layer for other in drawn if other.holds(place)], [oracle.layer_at(place)], place)

    def check_maximal(self, drawn):
        for a, b in itertools.permutations(drawn, 2):
            if a.layer == b.layer:
                step = 1e-4 / a.length
                for end, beyond in ((a.start, a.at(-step)), (a.end, a.at(1 + step))):
                    self.assertFalse(b.holds(end) and b.holds(beyond), (a, b))


class Layouts(DisplayTest):
    def views(self, settings):
        """The bounds of the front, top and right views of a box whose sides are 3, 5 and 8, and the other lines."""
        lines = self.lines(f"BOX 3 5 8 AT(10,20,30); DISPLAY HIDDEN {settings}")
        level = [line for line in lines if abs(line.start[1] - line.end[1]) < 1e-9]
        found = {}
        for a, b in itertools.combinations(level, 2):
            left, bottom, right, top = box = bounds([a, b])
            if abs(right - left - a.length) < 1e-9:
                found[round(right - left, 6), round(top - bottom, 6)] = box
        return found[3, 8], found[3, 5], found[5, 8], lines

    def test_views_line_up_at_one_scale(self):
        for settings, sign in (("THREE", 1), ("THREE FIRSTANGLE", -1), ("FOUR", 1), ("FOUR FIRSTANGLE", -1)):
            with self.subTest(settings):
                front, top, right, lines = self.views(settings)
                self.assert_close((top[0], right[1]), front[:2])
                self.assertGreater(sign * (top[1] + top[3] - front[1] - front[3]) / 2, (8 + 5) / 2)
                self.assertGreater(sign * (right[0] + right[2] - front[0] - front[2]) / 2, (3 + 5) / 2)
                extra = 3 * 16 * ISO_EDGE if "FOUR" in settings else 0
                self.assertAlmostEqual(sum(line.length for line in lines), 4 * 16 + extra)


class Eyes(DisplayTest):
    def test_perspective_shrinks_what_is_far(self):
        lines = self.lines("BOX 2 2 2 CENTER; EYE e FROM(0,-5,0) PERSPECTIVE; DISPLAY EYE(e) DASHED")
        self.assert_close(lengths(lines, "VISIBLE"), [2 * 5 / 4] * 4)
        self.assert_close(lengths(lines, "HIDDEN")[4:], [2 * 5 / 6] * 4)

    def test_an_eye_inside_a_body_sees_its_far_wall(self):
        lines = self.lines("BOX 2 2 2 CENTER; EYE e FROM(0,0,0) TOWARD(0,1,0) PERSPECTIVE; DISPLAY EYE(e) HIDDEN")
        self.assertEqual(len(lines), 8)

    def test_eyes_move_turn_and_come_back(self):
        start = "a = BOX 3 5 8; EYE e FROM(0,-20,0) HIDDEN\n"
        for change, sides in (("", (3, 8)), ("ROTATE e Z 90", (5, 8)), ("MOVE e (5,5,5)", (3, 8)),
                              ("MOVE e (0,-20,-9) TARGET", (3, 5)), ("ROTATE e Z 90; UNDO", (3, 8)),
                              ("f = e; ROTATE f Z 90", (3, 8)),
                              ('ROTATE e Z 90; SAVE "m.wdb"; NEW; LOAD "m.wdb"', (5, 8))):
            with self.subTest(change):
                self.assert_close(lengths(self.lines(f"{start}{change}\nDISPLAY a EYE(e)"), "VISIBLE"), sorted(sides * 2))

    def test_the_default_view_follows_its_eye(self):
        lines = self.lines("a = BOX 3 5 8; EYE e FROM(0,-20,0); DSSET EYE(e); EYE e FROM(9,0,0); DISPLAY a")
        self.assert_close(lengths(lines, "VISIBLE"), [5, 5, 8, 8])

    def test_a_statement_goes_over_its_eye_and_that_over_the_defaults(self):
        script = "BOX 1 1 1; DSSET WIRE; EYE e FROM(1,-1,1) HIDDEN; DISPLAY EYE(e) "
        self.assertEqual(len(self.lines(script)), 9)
        self.assertEqual(len(self.lines(script + "DASHED")), 12)
