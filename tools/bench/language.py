"""Start-up beside OpenSCAD exporting one cube, and arithmetic loops beside python3."""
import sys

from tools.bench import WEDGE, Bench

ROUNDS = 5_000_000

# Python's loops stand in a function, where its variables are fastest. Its decimals are floats, and wedge's exact.
LOOPS = {
    "whole numbers": "s = (s + i * i) % 1000003",
    "decimals": "s = s + i * 0.25 - i / 10",
}


def start_up(bench: Bench) -> None:
    bench.write("cube.scad", "cube(1);\n")
    ours, theirs = bench.paired([WEDGE, "-e", "BOX 1 1 1", "-o", "ours.stl"], ["openscad", "-o", "theirs.stl", "cube.scad"],
                                runs=3 * bench.runs)
    volumes = bench.once([WEDGE, "-e", 'PRINT volume(IMPORT "ours.stl"), volume(IMPORT "theirs.stl")']).output
    bench.check(volumes == "1 1\n", f"two unit cubes have the volumes {volumes}")
    bench.compare("start, export a cube", ours, "openscad", theirs, at_most=0.25)


def loop(bench: Bench, name: str, step: str) -> None:
    script = f"s = 0; FOR i = 1 TO {ROUNDS} {{ {step} }}; PRINT s"
    program = f"def main():\n s = 0\n for i in range(1, {ROUNDS} + 1): {step}\n print(s)\nmain()"
    ours, theirs = bench.paired([WEDGE, "-e", script], [sys.executable, "-c", program])
    bench.check(round(float(ours.output)) == round(float(theirs.output)), f"{ours.output} is not {theirs.output}")
    bench.compare(f"loop, {name}", ours, "python3", theirs, at_most=1)


def run(bench: Bench) -> None:
    start_up(bench)
    for name, step in LOOPS.items():
        loop(bench, name, step)
