"""Reading what DISPLAY writes."""
import math
from collections import namedtuple

from PIL import Image

from tests.support import WedgeTest


class Line(namedtuple("Line", "layer start end")):
    @property
    def length(self):
        return math.dist(self.start, self.end)

    def at(self, t):
        return tuple(a + t * (b - a) for a, b in zip(self.start, self.end))

    def holds(self, point, slack=1e-8):
        (x, y), (dx, dy) = self.start, (self.end[0] - self.start[0], self.end[1] - self.start[1])
        t = ((point[0] - x) * dx + (point[1] - y) * dy) / (dx * dx + dy * dy)
        return math.dist(self.at(min(1, max(0, t))), point) < slack


def read_lines(path):
    rows = path.read_text().splitlines()
    entities = []
    for code, value in zip(map(int, rows[::2]), rows[1::2]):
        if code == 0:
            entities.append({})
        entities[-1][code] = value
    return [Line(e[8], (float(e[10]), float(e[20])), (float(e[11]), float(e[21]))) for e in entities if e[0] == "LINE"]


def lengths(lines, layer):
    return sorted(line.length for line in lines if line.layer == layer)


def bounds(lines):
    xs, ys = zip(*(point for line in lines for point in (line.start, line.end)))
    return min(xs), min(ys), max(xs), max(ys)


class DisplayTest(WedgeTest):
    def lines(self, script):
        """The DXF lines of a script that ends in a DISPLAY."""
        self.output(script + ' TO("lines.dxf")')
        return read_lines(self.folder / "lines.dxf")

    def image(self, name):
        with Image.open(self.folder / name) as image:
            return image.convert("RGB")

    def picture(self, script):
        """The PNG of a script that ends in a DISPLAY."""
        self.output(script + ' TO("picture.png")')
        return self.image("picture.png")

    def assert_close(self, got, wanted, slack=1e-9):
        self.assertEqual(len(got), len(wanted), got)
        for a, b in zip(got, wanted):
            self.assertAlmostEqual(a, b, delta=slack, msg=got)
