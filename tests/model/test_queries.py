"""Many point queries on one body, between its edits, against the geometry of a plate with square holes."""
import itertools
import random
from fractions import Fraction

from tests.support import WedgeTest

SIDE = 12
WIDTH = 2 * SIDE + 1


def spelled(point):
    return "(" + ", ".join(map(str, point)) + ")"


def in_plate(holes, x, y, z):
    in_hole = any(i < x < i + 1 and j < y < j + 1 for i, j in holes)
    return 0 <= x <= WIDTH and 0 <= y <= WIDTH and 0 <= z <= 1 and not in_hole


def corners(holes):
    squares = [(0, 0, WIDTH)] + [(i, j, 1) for i, j in holes]
    return [(i + size * u, j + size * v, z) for i, j, size in squares for u, v, z in itertools.product((0, 1), repeat=3)]


class Queries(WedgeTest):
    def test_sign_and_vertex_follow_cuts_and_their_undoing(self):
        rng = random.Random(1)
        holes = list(itertools.product(range(1, WIDTH, 2), repeat=2))
        rng.shuffle(holes)
        script, expected, drilled = [f"a = BOX {WIDTH} {WIDTH} 1"], [], 0
        while drilled < len(holes):
            if drilled and rng.random() < 0.2:
                script.append("UNDO")
                drilled -= 1
            else:
                script.append(f"SUBTRACT a (BOX 1 1 1 AT{spelled((*holes[drilled], 0))})")
                drilled += 1
            for _ in range(12):
                i, j = holes[rng.randrange(max(drilled - 3, 0), min(drilled + 2, len(holes)))]
                point = [origin + Fraction(rng.randint(-1, 3), 2) for origin in (i, j, 0)]
                script.append(f"PRINT sign(a, {spelled(point)})")
                expected.append(str(int(in_plate(holes[:drilled], *point))))
        for _ in range(200):
            point = [rng.randint(-5, WIDTH + 5) for _ in range(3)]
            script.append(f"d = position(vertex(a, {spelled(point)})) - {spelled(point)}; PRINT dot(d, d)")
            expected.append(str(min(sum((a - b)**2 for a, b in zip(point, c)) for c in corners(holes))))
        self.assertEqual(self.output("\n".join(script)), expected)

    def test_a_face_with_many_rings_is_nearest_only_beside_its_holes(self):
        drill = f"FOR i = 0 TO {SIDE - 1} {{ FOR j = 0 TO {SIDE - 1} {{ %s }} }}"
        self.assertEqual(self.output(f"""
            a = BOX {WIDTH} {WIDTH} 1
            {drill % "SUBTRACT a (BOX 1 1 1 AT(2*i + 1, 2*j + 1, 0))"}
            top = face(a, (0.5, 0.5, 9)); tops = 0; walls = 0
            {drill % "IF face(a, (2*i + 0.9, 2*j + 1.5, 1.05)) == top { tops = tops + 1 }"}
            {drill % "IF face(a, (2*i + 1.4, 2*j + 1.5, 0.99)) != top { walls = walls + 1 }"}
            PRINT tops, walls"""), [f"{SIDE**2} {SIDE**2}"])

    def test_the_nearest_elements_follow_operators(self):
        self.assertEqual(self.output("""
            MBFLV (0, 0, 0)
            FOR i = 1 TO 1500 { MEV vertex(B/1, (i, 1, 0)) (i, 0, 0) }
            FOR i = 1 TO 1500 { ASSERT edge(B/1, (i - 0.5, 3, 0)) == E/(i) }
            FOR i = 1 TO 1500 { SEMV E/(i) (i - 0.5, 1, 0); ASSERT edge(B/1, (i - 0.2, 0.5, 0)) == E/(1500 + i) }
            UNDO
            PRINT vertex(B/1, (700.4, 1, 0)), edge(B/1, (700.8, 0.5, 0))"""), ["V/701 E/701"])
