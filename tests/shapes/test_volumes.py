"""Every shape's volume against its closed formula, over seeded random parameters."""
import math
import random
from fractions import Fraction

from tests.support import WedgeTest

GOLDEN = (1 + math.sqrt(5)) / 2


def sin(degrees):
    return math.sin(math.radians(degrees))


def polygon_area(sides, radius):
    return sides / 2 * radius**2 * sin(360 / sides)


def edges(outline):
    return zip(outline, outline[1:] + outline[:1])


def area(outline):
    return abs(sum(x * v - u * y for (x, y), (u, v) in edges(outline))) / 2


def moment(outline):
    """The integral of x over the outline. Turned through a step of d, it sweeps sin(d) times this."""
    return abs(sum((x + u) * (x * v - u * y) for (x, y), (u, v) in edges(outline))) / 6


def swept(sides, degrees):
    steps, rest = divmod(degrees, 360 / sides)
    return steps * sin(360 / sides) + sin(rest)


def unit_ball(sides):
    bands = max(sides // 2, 2)
    return 2 / 3 * polygon_area(sides, 1) * (1 + math.cos(math.pi / bands))


def written(points):
    return "[" + ", ".join(str(tuple(point)) for point in points) + "]"


class Volumes(WedgeTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(self.id().rsplit(".", 1)[1])

    def size(self, lo=0.1, hi=9):
        return round(self.random.uniform(lo, hi), 2)

    def sides(self):
        return self.random.randint(3, 20)

    def star(self, centre):
        count = self.random.randint(4, 9)
        points = []
        for k in range(count):
            reach = self.size(1, 3)
            points.append((round(centre + reach * sin(90 + 360 * k / count), 2), round(reach * sin(360 * k / count), 2)))
        return points[:: self.random.choice((1, -1))]

    def check(self, make, rounds=12):
        cases = [make() for _ in range(rounds)]
        lines = self.output("\n".join(f"a = {shape}; VERIFY a; PRINT volume(a)" for shape, _ in cases))
        self.assertEqual(len(lines), rounds)
        for (shape, expected), line in zip(cases, lines):
            self.assertAlmostEqual(float(line) / expected, 1, delta=1e-12, msg=shape)

    def test_box(self):
        def make():
            x, y, z = self.size(), self.size(), self.size()
            return f"BOX {x} {y} {z} CENTER AT({y}, {z}, {x})", x * y * z
        self.check(make)

    def test_cylinder_and_pyramid(self):
        for name, share in (("CYLINDER", 1), ("PYRAMID", 1 / 3)):
            def make():
                n, r, h = self.sides(), self.size(), self.size()
                return f"{name} {n} {r} {h}", polygon_area(n, r) * h * share
            self.check(make)

    def test_pyramid_on_an_outline(self):
        def make():
            outline, h = self.star(self.size(-5, 5)), self.size()
            return f"PYRAMID {written(outline)} {h}", area(outline) * h / 3
        self.check(make)

    def test_sphere(self):
        def make():
            n, r = self.sides(), self.size()
            return f"SPHERE {n} {r}", unit_ball(n) * r**3
        self.check(make)

    def test_ellipsoid(self):
        def make():
            n, x, y, z = self.sides(), self.size(), self.size(), self.size()
            return f"ELLIPSOID {n} {x} {y} {z}", unit_ball(n) * x * y * z
        self.check(make)

    def test_torus(self):
        def make():
            n, major, minor = self.sides(), self.size(4, 9), self.size(0.1, 4)
            return f"TORUS {n} {major} {minor}", swept(n, 360) * major * polygon_area(max(n // 2, 3), minor)
        self.check(make)

    def test_hedra(self):
        root5 = math.sqrt(5)
        # The 80 has 20 triangles between raised midpoints, and 60 between two of those and a tip.
        tip, second, third = (0, 1, GOLDEN), (0, -1, GOLDEN), (GOLDEN, 0, 1)

        def cone(*corners):
            a, b, c = ([x / math.hypot(*p) for x in p] for p in corners)
            return abs(sum(a[k] * (b[k - 2] * c[k - 1] - b[k - 1] * c[k - 2]) for k in range(3))) / 6

        middles = [[x + y for x, y in zip(p, q)] for p, q in ((tip, second), (tip, third), (second, third))]
        unit_volumes = {
            4: 8 * math.sqrt(3) / 27,
            6: 8 * math.sqrt(3) / 9,
            8: 4 / 3,
            12: (15 + 7 * root5) / 4 / (math.sqrt(3) * GOLDEN / 2) ** 3,
            20: 5 * (3 + root5) / 12 / sin(72) ** 3,
            32: (125 + 43 * root5) / 4 / (math.sqrt(58 + 18 * root5) / 4) ** 3,
            80: 20 * cone(*middles) + 60 * cone(tip, *middles[:2]),
        }
        for faces, volume in unit_volumes.items():
            r = self.size()
            self.check(lambda: (f"HEDRON {faces} {r}; ASSERT counts(a)[2] == {faces}\n"
                                f"FOR v IN vertices(a) {{ ASSERT abs(norm(position(v)) - {r}) < 1e-14 }}",
                                volume * r**3), rounds=1)

    def test_revolve(self):
        def make():
            n, profile = self.sides(), self.star(self.size(3, 9))
            angle = self.random.choice((360, 180, -90, self.size(1, 359), -self.size(1, 359)))
            return f"REVOLVE {n} {written(profile)} ANGLE({angle})", swept(n, abs(angle)) * moment(profile)
        self.check(make, rounds=30)

    def test_helix(self):
        def make():
            n, pitch, turns = self.sides(), self.size(2.1, 5), self.size(0.2, 2.5)
            r, w, h = self.size(1, 5), self.size(0.5, 2), self.size(0.1, 1)
            profile = [(r, -1), (round(r + w, 2), -h), (round(r + w, 2), h), (r, 1)]
            hand = self.random.choice(("", "LEFT"))
            return f"HELIX {n} {written(profile)} {pitch} {turns} {hand}", swept(n, 360 * turns) * moment(profile)
        self.check(make)

    def test_spiral(self):
        def make():
            n, major, minor, turns = self.sides(), self.size(4, 9), self.size(0.1, 1), self.size(0.2, 2.5)
            return (f"SPIRAL {n} {major} {minor} {self.size(2.1, 5)} {turns}",
                    swept(n, 360 * turns) * major * polygon_area(max(n // 2, 3), minor))
        self.check(make, rounds=6)

    def test_tube(self):
        def make():
            n, r = self.sides(), self.size(0.1, 0.5)
            path = [(5 * i, self.size(-3, 3), self.size(-3, 3)) for i in range(self.random.randint(2, 6))]
            return f"TUBE {n} {written(path)} {r}", polygon_area(n, r) * sum(map(math.dist, path, path[1:]))
        self.check(make, rounds=6)

    def test_closed_tube(self):
        def make():
            n, m, major, r = self.sides(), self.sides(), self.size(3, 9), self.size(0.1, 0.5)
            return (f"TUBE {n} [({major}*cos(360*k/{m}), {major}*sin(360*k/{m}), 0) FOR k = 0 TO {m}] {r}",
                    polygon_area(n, r) * 2 * m * major * sin(180 / m))
        self.check(make, rounds=4)

    def test_plate(self):
        def make():
            a, b, t = self.size(-2, 2), self.size(-2, 2), self.size()
            return (f"PLATE [[(x, y, {a}*x + {b}*y) FOR x = 0 TO 3] FOR y = 0 TO 4] {t}; ASSERT counts(a)[2] == 6",
                    12 * math.hypot(1, a, b) * t)
        self.check(make, rounds=6)

    def test_polyhedron_and_hull(self):
        def make():
            x, y, z = self.size(), self.size(), self.size()
            points = written([(0, 0, 0), (x, 0, 0), (self.size(), y, 0), (self.size(), self.size(), z)])
            faces = [face[:: self.random.choice((1, -1))] for face in ([0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3])]
            return f"POLYHEDRON {points} {faces}; ASSERT same(a, (HULL {points}))", x * y * z / 6
        self.check(make)


class RotationRule(WedgeTest):
    """Logs depend on the very matrix, so it is worked out here afresh from the rule in the manual."""

    @staticmethod
    def tangent(x):
        terms = [Fraction(1)]
        for k in range(1, 60):
            terms.append((terms[-1] * x / k).limit_denominator(10**60))
        return (sum(terms[1::4]) - sum(terms[3::4])) / (sum(terms[0::4]) - sum(terms[2::4]))

    def simplest(self, lo, hi):
        if math.ceil(lo) <= hi:
            return Fraction(math.ceil(lo))
        whole = math.floor(lo)
        return whole + 1 / self.simplest(1 / (hi - whole), 1 / (lo - whole))

    def test_the_matrix_is_the_documented_one(self):
        pi = Fraction("3.14159265358979323846264338327950288419716939937510")
        for axis, degrees in (((0, 0, 1), 30), ((1, 2, 3), 17), ((1, 1, 0), 179), ((0, 0, 1), Fraction(1, 10**6))):
            square = sum(a * a for a in axis)
            length = Fraction(math.isqrt(square * 10**100), 10**50)
            t = self.simplest(*(self.tangent((pi * degrees / 180 + Fraction(side, 2**50)) / 2) / length
                                for side in (-1, 1)))
            x, y, z = (t * a for a in axis)
            image = [value / (1 + t * t * square) for value in (1 + x * x - y * y - z * z, 2 * (x * y + z), 2 * (x * z - y))]
            script = (f"a = ROTATE (LINE (0,0,0) (1,0,0)) {axis} {degrees}\n"
                      "p = position(vertices(a)[1]); PRINT exact(p.x), exact(p.y), exact(p.z)")
            self.assertEqual(self.output(script), [" ".join(map(str, image))])
