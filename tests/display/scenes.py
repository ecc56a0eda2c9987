"""Random convex bodies on a small grid, where faces are often flush and edges often coincide in the view."""
import itertools

from tests.display.rays import View, cross, dot, half_spaces, minus

EYES = [(1, -1, 1), (0, -1, 0), (0, 0, 1), (1, 0, 0), (1, 1, 0), (-1, 1, -1), (2, -1, 1), (7, -3, 5)]


def random_corners(dice):
    while True:
        if dice.random() < 0.6:
            return list(itertools.product(*(sorted(dice.sample(range(5), 2)) for _ in range(3))))
        a, b, c, d = points = [tuple(dice.randrange(5) for _ in range(3)) for _ in range(4)]
        if dot(cross(minus(b, a), minus(c, a)), minus(d, a)):
            return points


def random_scene(dice):
    """A script that makes the bodies b0, b1, b2 and the eye e; their half-spaces; and the view."""
    corners = [random_corners(dice) for _ in range(3)]
    eye = tuple(12 * x for x in dice.choice(EYES))
    view = View(eye)
    if dice.random() < 0.3:
        centre = [(min(axis) + max(axis)) / 2 for axis in zip(*sum(corners, []))]
        view = View(eye, dot(minus(eye, centre), view.back))
    script = "".join(f"b{i} = HULL {points}\n" for i, points in enumerate(corners))
    script += f"EYE e FROM{eye} {'PERSPECTIVE' if view.focus else 'PARALLEL'}\n"
    return script, [half_spaces(points) for points in corners], view
