"""UNFOLD as a command: its files, read by other programs, and its errors."""
import re
from collections import Counter

import ezdxf

from tests.support import WedgeTest


class Unfold(WedgeTest):
    def drawing(self, statement):
        self.output(f'{statement} TO("net.dxf")')
        return ezdxf.readfile(self.folder / "net.dxf").modelspace()

    def lines(self, statement):
        """How many lines there are of each layer and length."""
        return Counter((line.dxf.layer, round(line.dxf.start.distance(line.dxf.end), 9))
                       for line in self.drawing(statement).query("LINE"))

    def test_a_cube_has_five_folds_and_seven_cuts_in_model_units(self):
        for options in ("ORDERED", "LARGEST", "SCALE(7)"):
            self.assertEqual(self.lines(f"UNFOLD (BOX 2 2 2) NOTABS {options}"), {("MOUNTAIN", 2): 5, ("CUT", 2): 14})

    def test_no_paper_limits_a_dxf(self):
        self.assertEqual(self.lines("UNFOLD (BOX 900 900 900) NOTABS"), {("MOUNTAIN", 900): 5, ("CUT", 900): 14})

    def test_each_cut_has_one_tab_and_two_numbers(self):
        lines = self.lines("UNFOLD (BOX 30 30 30)")
        self.assertEqual((lines["MOUNTAIN", 30], lines["CUT", 30], lines.total()), (12, 7, 12 + 7 + 3 * 7))
        numbers = Counter(text.dxf.text.rstrip(".") for text in self.drawing("UNFOLD (BOX 30 30 30)").query("TEXT"))
        self.assertEqual(numbers, {str(number): 2 for number in range(1, 8)})

    def test_the_wall_of_a_hole_folds_in_valleys(self):
        lines = self.lines("UNFOLD ((BOX 10 10 3 AT(-5,-5,0)) - (CYLINDER 12 2 3)) NOTABS")
        self.assertEqual(lines["VALLEY", 3], 11)

    def test_faces_in_one_plane_have_no_fold_between_them(self):
        lines = self.lines('UNFOLD ((COLOR (BOX 1 1 1) "red") + (BOX 1 1 1 AT(1,0,0))) NOTABS')
        self.assertEqual(2 * lines["MOUNTAIN", 1] + lines["CUT", 1], 2 * 16)

    def test_a_face_too_large_gets_a_scale_that_works(self):
        message = self.error('UNFOLD (BOX 1000 400 10) TO("net.pdf")', "too large", "F/")
        self.assertFalse((self.folder / "net.pdf").exists())
        scale = float(re.search(r"SCALE\(([\d.]+)\)", message)[1])
        self.output(f'UNFOLD (BOX 1000 400 10) TO("net.pdf") SCALE({scale})')
        self.error(f'UNFOLD (BOX 1000 400 10) TO("net.pdf") SCALE({scale * 1.1})', "too large")

    def test_pages_have_the_paper_and_state_the_scale(self):
        self.output('UNFOLD (BOX 100 100 100) TO("net.pdf") PAPER("a4 landscape") SCALE(1.5)')
        about = self.program("pdfinfo", "net.pdf").stdout
        self.assertRegex(about, r"Pages: +6\n")
        self.assertRegex(about, r"Page size: +841\.\d+ x 595\.\d+")

    def test_the_scale_is_written_on_the_page(self):
        self.output('UNFOLD (BOX 20 20 20) TO("net.svg") SCALE(0.25)')
        self.assertIn("scale 0.25:1", (self.folder / "net.svg").read_text())

    def test_every_format_is_written_and_repeats(self):
        for name, mark in (("n.pdf", b"%PDF"), ("n.svg", b"<svg"), ("n.png", b"PNG"), ("n.jpg", b"JFIF")):
            self.output(f'UNFOLD (HEDRON 12 1) TO("{name}"); UNFOLD (HEDRON 12 1) TO("again-{name}")')
            content = (self.folder / name).read_bytes()
            self.assertIn(mark, content[:200])
            self.assertEqual(content, (self.folder / f"again-{name}").read_bytes())

    def test_place_moves_and_turns_a_piece(self):
        def corners(place):
            lines = self.drawing(f"UNFOLD (BOX 10 20 30) NOTABS PLACE({place})").query("LINE")
            return {(round(end.x, 6), round(end.y, 6)) for line in lines for end in (line.dxf.start, line.dxf.end)}

        turned = {(round(200 - y, 6), round(x + 50, 6)) for x, y in corners("1, 1, 100, 100, 0")}
        self.assertEqual(corners("1, 1, 100, 150, 90"), turned)

    def test_bad_places_are_told(self):
        pair = 'UNFOLD (NCOPY (BOX 20 20 20) 2 (30,0,0)) TO("net.svg")'
        result = self.wedge("-e", f"{pair} PLACE(1,1,100,100,0) PLACE(2,1,105,100,0)")
        self.assertEqual(result.returncode, 0)
        self.assertIn("piece 2 overlaps", result.stderr)
        self.assertIn("runs off page 2", self.wedge("-e", f"{pair} PLACE(1,2,0,0,0)").stderr)
        self.assertEqual(self.wedge("-e", f"{pair} PLACE(1,2,100,100,30)").stderr, "")
        self.error(f"{pair} PLACE(3,1,0,0,0)", "no piece 3")
        self.error(f"{pair} PLACE(1,1000000,0,0,0)", "page")

    def test_bad_input_names_its_cause(self):
        self.error("UNFOLD (BOX 1 1 1)", "TO(")
        self.error('UNFOLD (BOX 1 1 1) TO("net.stl")', ".pdf")
        self.error('UNFOLD (BOX 1 1 1) TO("net.pdf") PAPER("A44")', "A44", "letter")
        self.error('UNFOLD (LINE (0,0,0) (1,0,0)) TO("net.pdf")', "solid")
        self.error('a = BOX 1 1 1; UNFOLD (a - a) TO("net.pdf")', "no faces")
        self.assertEqual(list(self.folder.iterdir()), [])
