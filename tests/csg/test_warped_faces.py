"""Faces of a polyhedron that are not planar are split as OpenSCAD splits them."""
import math
import random

from tests.files import meshes
from tests.support import WedgeTest


def prism(choose, number):
    """Clockwise faces, as OpenSCAD wants them. Whole heights over a square give every kind of tie."""
    sides = 4 if number % 2 else choose.randint(5, 9)
    jitter = choose.choice((0, 0.01, 0.1)) if sides == 4 else 0
    outline = [(0, 0), (1, 0), (1, 1), (0, 1)] if sides == 4 else [
        (math.cos(k * math.tau / sides), math.sin(k * math.tau / sides)) for k in range(sides)]
    top = [(x + choose.uniform(-jitter, jitter), y + choose.uniform(-jitter, jitter),
            choose.choice((1, 1, 1.5, 2, 3)) if sides == 4 and not jitter else choose.uniform(1, 1.2)) for x, y in outline]
    turn = choose.randrange(3)
    points = [[round(p[(k + turn) % 3], 3) for k in range(3)] for p in [(x, y, 0) for x, y in outline] + top]
    faces = [list(range(sides)), list(range(2 * sides - 1, sides - 1, -1))]
    faces += [[k, k + sides, (k + 1) % sides + sides, (k + 1) % sides] for k in range(sides)]
    starts = [choose.randrange(len(face)) for face in faces]
    return points, [face[start:] + face[:start] for face, start in zip(faces, starts)]


def saddle(sides, lobes):
    """A prism whose top lies on a cylinder. Runs of its corners are nearly on one circle, which gives many ties."""
    turns = [k * math.tau / sides for k in range(sides)]
    outline = [(r * math.cos(a), r * math.sin(a)) for a in turns for r in [15 + 1.3 * math.sin(lobes * a)]]
    points = [[x, y, 0] for x, y in outline] + [[x, y, 40 - math.sqrt(900 - y * y)] for x, y in outline]
    walls = [[k, k + sides, (k + 1) % sides + sides, (k + 1) % sides] for k in range(sides)]
    return points, [list(range(sides)), list(range(2 * sides - 1, sides - 1, -1)), *walls]


class WarpedFaceTest(WedgeTest):
    def agrees(self, points, faces, delta):
        points = [[round(x, 3) for x in point] for point in points]
        self.write("a.csg", f"polyhedron(points = {points}, faces = {faces}, convexity = 1);")
        self.assertEqual(self.program("openscad", "-o", "a.stl", "a.csg").returncode, 0)
        text = (self.folder / "a.stl").read_text()
        corners = [tuple(map(float, line.split()[1:])) for line in text.splitlines() if " vertex " in line]
        volume = meshes.volume(corners[i:i + 3] for i in range(0, len(corners), 3))
        self.assertAlmostEqual(float(self.output('PRINT volume(IMPORT "a.csg")')[0]), volume, delta=delta)

    def test_large_faces_have_openscads_volume(self):
        for sides, lobes in (72, 0), (180, 6), (400, 3):
            with self.subTest(sides=sides):
                self.agrees(*saddle(sides, lobes), 0.5)

    def test_seeded_prisms_have_openscads_volume(self):
        choose, points, faces = random.Random(1), [], []
        for number in range(120):
            own_points, own_faces = prism(choose, number)
            faces += [[len(points) + i for i in face] for face in own_faces]
            points += [[x + 5 * (number % 11), y + 5 * (number // 11), z] for x, y, z in own_points]
        self.agrees(points, faces, 1e-3)
