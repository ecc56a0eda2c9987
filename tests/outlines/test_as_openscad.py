"""import() of drawings in an OpenSCAD model, against OpenSCAD itself."""
import re

from tests.outlines.drawings import DrawingTest, shoelace
from tests.outlines.test_dxf import RECTANGLE, bare, lines

SHAPES = """<style>.wide{stroke-width:9}</style>
<rect width="8" height="8" rx="2" fill="none" display="none"/><circle cx="20" cy="5" r="4"/>
<path d="M30 0h9v9h-9z M32 2h3v3h-3z"/><path d="M40 0c5 0 9 4 9 9a9 9 0 0 1-9-9z"/>
<path d="M55 0h9l-9 2" style="stroke-width:2"/><line class="wide" x1="70" x2="75" y2="9"/>
<polyline points="0 20 9 20 9 29" stroke-width="2" stroke-linejoin="bevel" stroke-linecap="butt"/>
<path d="M20 20q9 0 9 9h9" stroke-width="3" stroke-linejoin="round" stroke-linecap="round"/>"""


class AsOpenscadTest(DrawingTest):
    def agrees(self, call):
        self.write("a.scad", call + ";")
        self.assertEqual(self.program("openscad", "-o", "theirs.svg", "a.scad").returncode, 0)
        data = re.search(' d="([^"]*)"', (self.folder / "theirs.svg").read_text())[1]
        loops = [[(float(x), -float(y)) for x, y in re.findall(r"(\S+),(\S+)", loop)] for loop in data.split("z")[:-1]]
        xs, ys = zip(*(point for loop in loops for point in loop))
        area, bounds, pieces, holes = self.measure("a.scad")
        self.assertAlmostEqual(area / sum(map(shoelace, loops)), 1, 3, call)
        self.assertEqual(pieces + holes, len(loops))
        for found, wanted in zip(bounds, (min(xs), min(ys), max(xs), max(ys))):
            self.assertAlmostEqual(found, wanted, delta=0.003, msg=call)

    def test_a_right_angle_of_some_steps_and_a_half(self):
        self.write("a.scad", "for (n = [6:4:130]) translate([n * 5, 0]) offset(r = 3, $fn = n) square(5);")
        self.assertEqual(self.program("openscad", "-o", "theirs.svg", "a.scad").returncode, 0)
        corners = re.findall(r"\S+,\S+", re.search(' d="([^"]*)"', (self.folder / "theirs.svg").read_text())[1])
        self.assertEqual(self.output('PRINT counts(IMPORT "a.scad")[0]'), [str(len(corners))])

    def test_a_font_with_only_a_style(self):
        self.agrees('text("Fog", font = ":style=Bold")')

    def test_svg(self):
        for page in 'width="80mm" height="40mm" viewBox="5 7 80 30"', 'width="160px" height="60" viewBox="0 0 80 30"', 'width="80" height="30"':
            self.write("a.svg", f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{SHAPES}</svg>')
            self.agrees('import("a.svg", dpi = 100)')

    def test_dxf(self):
        twice = [("CIRCLE", 10, 20, 20, 9, 40, 2)] * 2
        self.write("a.dxf", bare(*lines(RECTANGLE)[:3], *twice, ("CIRCLE", 10, 9, 20, 9, 40, 3), ("ARC", 8, "cap", 10, 50, 20, 0, 40, 9, 50, 10, 51, 200)))
        self.agrees('import("a.dxf")')
        self.agrees('import("a.dxf", layer = "cap", origin = [3, 4], scale = 2, $fn = 17)')
