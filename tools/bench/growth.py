"""How time and memory grow when a common job is made ten times as large."""
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from tools.bench import WEDGE, Bench


@dataclass(frozen=True)
class Job:
    name: str
    size: int
    script: Callable[[int], str]  # it must print the size that it was given


def lines(count: int, line: str) -> str:
    return "".join(line.replace("@", str(i)) + "\n" for i in range(1, count + 1))


def plate(holes: int) -> str:
    row = math.isqrt(holes)
    corners = [(3 * (i % row), 3 * (i // row)) for i in range(holes)]
    return (f"l = LAMINA [(-1, -1), ({3 * row}, -1), ({3 * row}, {4 * row}), (-1, {4 * row})] "
            + " ".join(f"HOLE([({x}, {y}), ({x + 1}, {y}), ({x}, {y + 1})])" for x, y in corners)
            + "\na = SWEEP l (0, 0, 1)\n")


def on_plate(name: str, holes: int, statements: str) -> Job:
    return Job(name, holes, lambda n: plate(n) + statements + "\nPRINT counts(a)[5]")


def row_of_holes(unit: str, far: str, holes: int) -> str:
    return (f"u = {unit}; o = ({far}, {far}, {far})\n"
            f"tools = [(CYLINDER 8, u/2, 3*u AT(o + u*(2*i, 1.5, -1))) FOR i = 1 TO {holes}]\n"
            f"PRINT counts((BOX {2 * holes + 2}*u, 3*u, u AT(o)) - (UNION tools))[5]")


JOBS = (
    Job("bodies made and dropped", 100_000, lambda n: f"FOR i = 1 TO {n} {{ b = BOX 1 1 i }}; PRINT volume(b)"),
    Job("l = l + [i]", 300_000, lambda n: f"l = []; FOR i = 1 TO {n} {{ l = l + [i] }}; PRINT len(l)"),
    Job("t = t + more", 300_000, lambda n: f't = ""; REPEAT {n} {{ t = t + "ab" }}; PRINT len(t) / 2'),
    Job("len(t), t[i]", 100_000, lambda n: f't = ""; WHILE len(t) < {n} {{ t = t + "a"; c = t[len(t) - 1] }}; PRINT len(t)'),
    Job("l = l + [i] as statements", 10_000, lambda n: "l = []\n" + lines(n, "l = l + [@]") + "PRINT len(l)"),
    Job("the same, logged", 5_000, lambda n: 'LOG "/dev/null"\nl = []\n' + lines(n, "l = l + [@]") + "PRINT len(l)"),
    Job("l[i] = x as statements", 10_000,
        lambda n: f"l = [0 FOR i = 0 TO {n}]\n" + lines(n, "l[@] = @") + f"PRINT l[{n}]"),
    Job("DEFINEs", 5_000, lambda n: lines(n, "DEFINE D@_ { RETURN @ }") + f"PRINT (D{n}_)"),
    Job("PARAMs", 10_000, lambda n: lines(n, "PARAM v@ = @") + f"PRINT v{n}"),
    Job("a long block, abbreviated", 5_000,
        lambda n: "IF true {\n" + lines(n, "b = box 1 1 @ cen") + "}\nPRINT volume(b)"),
    Job("a long script", 10_000, lambda n: lines(n, "v@ = @") + f"PRINT v{n}"),
    Job("a long log", 5_000,
        lambda n: 'LOG "/dev/null"\nMBFLV (0, 0, 0)\n' + lines(n, "MEV V/@ (@, 1, 0)") + "PRINT counts()[1]"),
    Job("SAVE, LOAD", 2_000, lambda n: lines(n, "b@ = BOX 1 1 @") + f'SAVE "m.wdb"; LOAD "m.wdb"; PRINT volume(b{n})'),
    Job("HULL", 3_000, lambda n: f"PRINT counts(HULL [(i, i^2, i^3) FOR i = 1 TO {n}])[0]"),
    Job("a group, copied and dropped", 10_000,
        lambda n: f"GROUP g {{ FOR i = 1 TO {n} {{ BOX 1 1 1 }} }}; h = g; g = 0; PRINT volume(h)"),
    Job("sign, vertex, edge, face", 2_000,
        lambda n: f"a = CYLINDER {n} 1 1; inside = 0; FOR p IN (CIRCLE {n} 0.99999 AT(0, 0, 0.00001)) {{ "
                  "inside = inside + sign(a, p); near = [vertex(a, p), edge(a, p), face(a, p)] }; PRINT inside"),
    Job("SWEEP F/n, up a tower", 1_000,
        lambda n: f"a = PRISM 4 1 1; REPEAT {n} {{ SWEEP F/2 (0, 0, 1) }}; PRINT (counts(a)[2] - 6) / 4"),
    Job("SWEEP F/n of each side", 1_000,
        lambda n: f"a = PRISM {n} 1000 1; FOR f IN faces(a) {{ IF normal(f)[2] == 0 {{ SWEEP f normal(f) }} }}\n"
                  f"PRINT (counts(a)[2] - 2) / 5"),
    Job("SWEEP F/n of each round stud", 300,
        lambda n: f"a = (BOX {3 * n} 3 1) + (NCOPY (CYLINDER 8 1 2 AT(1.5, 1.5, 0)) {n} (3, 0, 0))\n"
                  "FOR f IN faces(a) { IF centroid(f)[2] == 2 { SWEEP f (0, 0, 1) } }\n"
                  "PRINT (counts(a)[2] - 6) / 17"),
    on_plate("LAMINA with holes", 2_000, ""),
    on_plate("VERIFY", 1_000, "RESHAPE a [position(v) FOR v IN vertices(a)]; VERIFY a"),
    on_plate("CELLS", 100, "c = CELLS a"),
    Job("CELLS round a hollow", 12,
        lambda n: f"c = CELLS ((BOX 4 4 4 CENTER) - (SPHERE {2 * math.isqrt(16 * n)} 1)); ASSERT len(c) > 25 * {n}; PRINT {n}"),
    Job("EXPORT, IMPORT of long slivers", 2_000,
        lambda n: f"a = ROTATE ((CYLINDER {n} 1 10) - (CYLINDER {n} 0.5 10)) (1, 2, 3) 40\n"
                  f'EXPORT a "a.stl"; PRINT {n} * counts(IMPORT "a.stl")[5]'),
    Job("EXPORT, IMPORT of cavities in a row", 1_000,
        lambda n: f"a = (BOX {2 * n + 1} 3 3) - (NCOPY (BOX 1 1 1 AT(1, 1, 1)) {n} (2, 0, 0))\n"
                  'EXPORT a "a.stl"; PRINT counts(IMPORT "a.stl")[4] - 1'),
    on_plate("UNFOLD", 100, 'UNFOLD a TO("a.dxf")'),
    Job("crossing slanted cylinders", 2_000,
        lambda n: f"a = (ROTATE (CYLINDER {n} 2 12 CENTER) (1, 2, 3) 40) - (ROTATE (CYLINDER {n} 1.5 12 CENTER) (3, -1, 1) 70)\n"
                  f"PRINT {n} * counts(a)[5]"),
    Job("rings inside each other", 300,
        lambda n: f"PRINT counts(UNION [((CYLINDER 16 2*i+1 1) - (CYLINDER 16 2*i 1)) FOR i = 1 TO {n}])[5]"),
    *(Job(f"holes {where}", 500, partial(row_of_holes, unit, far))
      for where, unit, far in (("far from the origin", "1", "1e12"), ("of size 1e-40", "1e-40", "0"))),
    Job("UNFOLD of a cone", 4_000, lambda n: f'UNFOLD (CONE {n} 1 1) TO("a.dxf"); PRINT {n}'),
    Job("UNFOLD of a prism", 4_000, lambda n: f'UNFOLD (PRISM {n} 1 1) TO("a.dxf"); PRINT {n}'),
    Job("UNFOLD on many pages", 500, lambda n: f'UNFOLD (NCOPY (BOX 90 90 90) {n} (100, 0, 0)) TO("a.svg"); PRINT {n}'),
    Job("DISPLAY FLAT of crossing cylinders", 5_000,
        lambda n: f'DISPLAY [(ROTATE (CYLINDER {n} 2+i 12 CENTER) Y 70*i) FOR i = 0 TO 1] TO("a.svg"); PRINT {n}'),
    *(on_plate(f"EXPORT, IMPORT .{kind}", 500, f'EXPORT a "a.{kind}"; a = IMPORT "a.{kind}"')
      for kind in ("stl", "3mf", "obj", "off", "ply")),
    *(on_plate(f"EXPORT .{kind}", 500, f'EXPORT a "a.{kind}"') for kind in ("glb", "dxf", "wrl", "step", "wedge")),
)


def run(bench: Bench) -> None:
    for job in JOBS:
        small, large = bench.paired(*([WEDGE, bench.write(f"{size}.wedge", job.script(size))]
                                      for size in (job.size, 10 * job.size)))
        bench.check(large.output == f"{10 * job.size}\n", f"{job.name} gave {large.output}")
        # Sorting alone makes it about 13.
        bench.figure(f"{job.name}: time", large.seconds / small.seconds, "times", at_most=15)
        bench.figure(f"{job.name}: memory", large.peak_bytes / small.peak_bytes, "times", at_most=12)
