"""Fillets, chamfers and shells of ordinary parts, beside Open CASCADE.

Each program's time is given for its whole process, which starts, builds the part, blends it, checks it and measures
it; and for the blend alone. Open CASCADE times that itself. Ours is a process that only builds and blends, less
one that only builds.
"""
from __future__ import annotations

import math
import re
import statistics
import subprocess
import time
from dataclasses import dataclass

from tools.bench import WEDGE, Bench

Point = tuple[float, float, float]
SECONDS = 60  # after which Open CASCADE has failed
REPEATS = 4
AGREEMENT = 0.012  # a polygon of 32 sides lacks 0.64% of its circle, and a ball of them twice that


@dataclass(frozen=True)
class Shape:
    ours: str
    theirs: str  # Tcl that leaves the shape in s

    def combined(self, sign: str, command: str, other: Shape) -> Shape:
        return Shape(f"({self.ours} {sign} {other.ours})",
                     f"{self.theirs}; copy s a; {other.theirs}; {command} u a s; unifysamedom s u")

    def __add__(self, other: Shape) -> Shape:
        return self.combined("+", "bfuse", other)

    def __sub__(self, other: Shape) -> Shape:
        return self.combined("-", "bcut", other)

    def turned(self, axis: Point, degrees: float) -> Shape:
        return Shape(f"(ROTATE {self.ours} {axis} {degrees})", f"{self.theirs}; trotate s 0 0 0 {words(axis)} {degrees}")

    def moved(self, by: Point) -> Shape:
        return Shape(f"(MOVE {self.ours} {by})", f"{self.theirs}; ttranslate s {words(by)}")


def words(point: Point) -> str:
    return " ".join(map(str, point))


def box(x: float, y: float, z: float, at: Point = (0, 0, 0)) -> Shape:
    return Shape(f"(BOX {x} {y} {z} AT{at})", f"box s {words(at)} {x} {y} {z}")


def cylinder(radius: float, height: float, at: Point = (0, 0, 0)) -> Shape:
    return Shape(f"(CYLINDER {radius} {height})", f"pcylinder s {radius} {height}").moved(at)


def prism(corners: list[tuple[float, float]], height: float) -> Shape:
    closed = " ".join(f"{x} {y} 0" for x, y in [*corners, corners[0]])
    return Shape(f"(SWEEP {corners} (0,0,{height}))", f"polyline w {closed}; mkplane f w; prism s f 0 0 {height}")


@dataclass(frozen=True)
class Part:
    name: str
    shape: Shape
    command: str
    size: float
    near: tuple[Point, ...] = ()  # the edges nearest to these, or all; for a shell, the open faces

    def building(self) -> str:
        return f"a = {self.shape.ours}\nPRINT counts(a)\n"

    def blending(self) -> str:
        finder = "face" if self.command == "SHELL" else "edge"
        which = "[" + ", ".join(f"{finder}(a, {point})" for point in self.near) + "]" if self.near else ""
        which = f"OPEN({which})" if self.command == "SHELL" and which else which
        return f"b = {self.command} a {self.size} {which}\n"

    def script(self) -> str:
        return f"a = {self.shape.ours}\n{self.blending()}PRINT solid(b), volume(b)\n"

    def tcl(self) -> str:
        arguments = {"FILLET": f"{self.size} $e", "CHAMFER": f"$e {self.size}", "SHELL": "$e"}[self.command]
        command = {"FILLET": "blend r s", "CHAMFER": "chamf r s", "SHELL": f"offsetshape r s -{self.size}"}
        return TCL.format(shape=self.shape.theirs, kind="f" if self.command == "SHELL" else "e", arguments=arguments,
                          points=" ".join(f"{{{words(point)}}}" for point in self.near), command=command[self.command])


TCL = """pload MODELING
{shape}
set all [explode s {kind}]
set chosen {{}}
foreach point {{{points}}} {{
    vertex v {{*}}$point
    set least 1e9
    foreach e $all {{ distmini d v $e; if {{[dval d_val] < $least}} {{ set least [dval d_val]; set nearest $e }} }}
    lappend chosen $nearest
}}
set arguments {{}}
foreach e [expr {{[llength $chosen] ? $chosen : $all}}] {{ lappend arguments {arguments} }}
set start [clock microseconds]
{command} {{*}}$arguments
puts "took [expr {{[clock microseconds] - $start}}]"
puts [checkshape r]
puts [vprops r]
"""

CUBE = box(10, 10, 10)
UPRIGHT: tuple[Point, ...] = ((0, 0, 5), (10, 0, 5), (0, 10, 5), (10, 10, 5))
BRACKET = box(20, 10, 4) + box(4, 10, 15)
BOSS = box(30, 30, 3, (-15, -15, -3)) + cylinder(5, 10)
TEE = cylinder(10, 60, (0, 0, -30)) + cylinder(6, 25).turned((0, 1, 0), 90)
POCKET = box(30, 20, 10) - box(20, 10, 6, (5, 5, 4))
PLATE = box(40, 20, 5) - cylinder(3, 5, (10, 10, 0)) - cylinder(3, 5, (30, 10, 0))
HEXAGON = prism([(10 * math.cos(math.pi * i / 3), round(10 * math.sin(math.pi * i / 3), 9)) for i in range(6)], 8)
PARTS = [
    Part("one edge", CUBE, "FILLET", 2, UPRIGHT[:1]),
    Part("one edge, faces used up", CUBE, "FILLET", 10, UPRIGHT[:1]),
    Part("two edges in a mitre", CUBE, "FILLET", 3, ((5, 0, 10), (0, 5, 10))),
    Part("four edges", CUBE, "FILLET", 2, UPRIGHT),
    Part("four edges that meet", CUBE, "FILLET", 5, UPRIGHT),
    Part("cube", CUBE, "FILLET", 2),
    Part("cube into a ball", CUBE, "FILLET", 5),
    Part("turned box", box(10, 8, 6).turned((1, 2, 3), 17), "FILLET", 2),
    Part("plate with full rounds", box(30, 20, 4), "FILLET", 2),
    Part("wedge", prism([(0, 0), (30, 0), (0, 12)], 10), "FILLET", 1.5),
    Part("hexagon", HEXAGON, "FILLET", 1.5),
    Part("inside corner", BRACKET, "FILLET", 2, ((4, 5, 4),)),
    Part("bracket", BRACKET, "FILLET", 1),
    Part("bracket, walls used up", BRACKET, "FILLET", 2),
    Part("pocket", POCKET, "FILLET", 1.5),
    Part("block on a plate", box(30, 30, 5) + box(10, 10, 15, (10, 10, 0)), "FILLET", 2),
    Part("crossed beams", box(30, 8, 8, (0, 11, 0)) + box(8, 30, 8, (11, 0, 8)), "FILLET", 1.5),
    Part("rod", cylinder(5, 20), "FILLET", 1.5),
    Part("rod with a dome", cylinder(5, 20), "FILLET", 5, ((0.4, 5, 20),)),
    Part("tube, wall used up", cylinder(8, 10) - cylinder(5, 10), "FILLET", 1.5),
    Part("foot of a boss", BOSS, "FILLET", 2, ((0.4, 5, 0),)),
    Part("boss", BOSS, "FILLET", 1),
    Part("plate with holes", PLATE, "FILLET", 1),
    Part("over a hole", CUBE - cylinder(1, 10, (5, 1.5, 0)), "FILLET", 3, ((1, 0, 10),)),
    Part("under a step", CUBE + box(10, 9, 4, (0, 1, 10)), "FILLET", 3, ((5, 0, 10),)),
    Part("pipe tee", TEE, "FILLET", 2, ((10, 0.4, 6),)),
    Part("cross hole", cylinder(10, 40, (0, 0, -20)) - cylinder(4, 40, (0, 0, -20)).turned((1, 0, 0), 90), "FILLET", 1),
    Part("slanted boss", box(40, 40, 8, (-20, -20, -8)) + cylinder(5, 20, (0, 0, -4)).turned((0, 1, 0), 25), "FILLET", 1),
    Part("post on a corner", box(16, 16, 8) + cylinder(5, 13, (14, 3, 0)), "FILLET", 1.2),
    Part("chamfered cube", CUBE, "CHAMFER", 2),
    Part("chamfers that meet", CUBE, "CHAMFER", 5),
    Part("chamfered bracket", BRACKET, "CHAMFER", 1),
    Part("chamfered holes", PLATE, "CHAMFER", 1),
    Part("open box", box(40, 30, 20), "SHELL", 2, ((20, 15, 20),)),
    Part("cup", cylinder(15, 30), "SHELL", 2, ((0, 0, 30),)),
]


def run_peer(bench: Bench, part: Part) -> tuple[str, float, float, float]:
    """What became of it, its volume, and the seconds of the blend and of the whole process."""
    start = time.perf_counter()
    try:
        text = subprocess.run(["occt-draw", "-b", "-f", bench.write("part.tcl", part.tcl())], cwd=bench.folder,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=SECONDS).stdout
    except subprocess.TimeoutExpired:
        text = ""
    whole = time.perf_counter() - start
    took, mass = re.search(r"took (\d+)", text), re.search(r"Mass *: *(\S+)", text)
    if not took or not mass:
        return "failed", 0, 0, whole
    return "valid" if "seems to be valid" in text else "invalid", float(mass[1]), int(took[1]) / 1e6, whole


def time_blend(bench: Bench, part: Part) -> float:
    """The blend is repeated, since one may take less time than the noise in starting a process."""
    built, blended = bench.paired([WEDGE, bench.write("built.wedge", part.building())],
                                  [WEDGE, bench.write("blended.wedge", part.building() + REPEATS * part.blending())])
    return max(blended.seconds - built.seconds, 1e-4) / REPEATS


def run(bench: Bench) -> None:
    print(f"  {'part':<26}{'wedge':<8}{'volume':>10}{'ms':>7}{'blend':>7}   {'OCCT':<8}{'volume':>10}{'ms':>7}{'blend':>7}  volumes")
    made = agreed = 0
    ratios: list[tuple[float, float]] = []
    for part in PARTS:
        ours = bench.measure([WEDGE, bench.write("part.wedge", part.script())])
        solid, volume = ours.output.split()
        outcome, mass, blend, whole = run_peer(bench, part)
        made += solid == "true"
        line = f"  {part.name:<26}{'valid' if solid == 'true' else 'invalid':<8}{float(volume):10.2f}"
        alone = time_blend(bench, part)
        line += f"{1000 * ours.seconds:7.0f}{1000 * alone:7.1f}   {outcome:<8}"
        if outcome == "valid":
            agrees = abs(float(volume) / mass - 1) < AGREEMENT
            agreed += agrees
            ratios.append((ours.seconds / whole, alone / blend))
            line += f"{mass:10.2f}{1000 * whole:7.0f}{1000 * blend:7.1f}  {'agree' if agrees else 'DIFFER'}"
        print(line, flush=True)
    bench.check(bool(ratios), "Open CASCADE made no part")
    bench.figure("parts that wedge makes", made, at_least=len(PARTS))
    bench.figure("parts that Open CASCADE makes", len(ratios))
    bench.figure("of those, volumes that agree", agreed)
    bench.figure("time, of its whole process's (geometric mean)", statistics.geometric_mean(r[0] for r in ratios), at_most=1)
    bench.figure("time of the blend alone, of its", statistics.geometric_mean(r[1] for r in ratios), at_most=1)
    bench.check(made == len(PARTS), "wedge left a part that is no solid")
