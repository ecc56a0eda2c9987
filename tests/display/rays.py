"""An oracle for hidden lines: convex bodies as half-spaces, and rays cast through them."""
import itertools
import math

from tests.display import Line

SLACK = 1e-9


def minus(a, b):
    return tuple(x - y for x, y in zip(a, b))


def dot(a, b):
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a, b):
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a):
    return tuple(x / math.sqrt(dot(a, a)) for x in a)


def along(point, direction, t):
    return tuple(p + t * d for p, d in zip(point, direction))


def half_spaces(points):
    """Those of the hull of whole-numbered points, as (normal, offset) with normal . p <= offset inside."""
    found = set()
    for a, b, c in itertools.permutations(points, 3):
        normal = cross(minus(b, a), minus(c, a))
        if any(normal) and all(dot(normal, minus(p, a)) <= 0 for p in points):
            normal = tuple(x // math.gcd(*normal) for x in normal)
            found.add((normal, dot(normal, a)))
    return sorted(found)


def part_inside(point, direction, spaces, lo=-math.inf, hi=math.inf, margin=0.0):
    """The interval of a line that lies inside all the half-spaces by the margin, or None."""
    for normal, offset in spaces:
        room, speed = offset - dot(normal, point) - margin, dot(normal, direction)
        if abs(speed) < SLACK:
            if room < -SLACK / 2:
                return None
        elif speed > 0:
            hi = min(hi, room / speed)
        else:
            lo = max(lo, room / speed)
    return (lo, hi) if hi - lo > SLACK else None


def meeting(one, other, spaces):
    """The segment that two planes share inside the half-spaces, or None."""
    direction = cross(one[0], other[0])
    if not any(direction):
        return None
    square = dot(direction, direction)
    point = along(along((0, 0, 0), cross(other[0], direction), one[1] / square), cross(direction, one[0]),
                  other[1] / square)
    part = part_inside(point, direction, spaces)
    return part and (along(point, direction, part[0]), along(point, direction, part[1]))


def segments_of(bodies):
    """Each body's edges, and the lines where the faces of two bodies meet."""
    for a, b in itertools.combinations_with_replacement(bodies, 2):
        pairs = itertools.combinations(a, 2) if a is b else itertools.product(a, b)
        yield from filter(None, (meeting(one, other, a + b) for one, other in pairs))


class View:
    """From `eye` toward the origin. With a focus it is in perspective, and that far from the eye sizes are true."""

    def __init__(self, eye, focus=None):
        self.eye, self.focus, self.back = eye, focus, unit(eye)
        self.right = unit(cross((0, 0, 1), eye)) if any(eye[:2]) else (1, 0, 0)
        self.up = cross(self.back, self.right)

    def project(self, point):
        zoom = self.focus / dot(minus(self.eye, point), self.back) if self.focus else 1
        return dot(point, self.right) * zoom, dot(point, self.up) * zoom

    def to_eye(self, point):
        return unit(minus(self.eye, point)) if self.focus else self.back

    def ray_through(self, place):
        """A point that is seen at this place, and the direction from it to the eye."""
        point = along(along((0, 0, 0), self.right, place[0]), self.up, place[1])
        if self.focus:
            point = along(point, self.back, dot(self.eye, self.back) - self.focus)
        return point, self.to_eye(point)


class Oracle:
    def __init__(self, bodies, view):
        self.bodies, self.view = bodies, view
        seen = ((segment, Line(None, *map(view.project, segment))) for segment in segments_of(bodies))
        self.lines = [(segment, line) for segment, line in seen if line.length > 1e-6]

    def is_visible(self, point):
        return not any(part_inside(point, self.view.to_eye(point), body, lo=0, margin=1e-7) for body in self.bodies)

    def layer_at(self, place):
        """VISIBLE if any line that is drawn through the place is, else HIDDEN; None if there is no line."""
        origin, ray = self.view.ray_through(place)
        layers = []
        for (start, end), line in self.lines:
            if line.holds(place):
                across = cross(minus(end, start), ray)
                t = dot(cross(minus(origin, start), ray), across) / dot(across, across)
                layers.append("VISIBLE" if self.is_visible(along(start, minus(end, start), t)) else "HIDDEN")
        return max(layers, default=None)
