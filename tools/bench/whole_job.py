"""The whole job, from a .csg file to a binary STL, beside Manifold.

PEER='COMMAND {}' takes the place of npm's manifold-3d, and the aims are those for native Manifold there. It is given
`-o FILE` as well, and writes that STL. CORPUS=FOLDER also times the .csg files there. MODELS=a,b picks some by name.
"""
import math
import re
import statistics
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path

from tools.bench import WEDGE, Bench, Command, Sample, median, sets, workloads

# Everyday parts, each of another kind. OpenSCAD flattens them, so that neither side has a program to run.
PARTS = {
    "flat2d": """linear_extrude(5) difference() {
        circle(60, $fn = 360);
        for (a = [0:0.5:359.5]) rotate(a) translate([61, -a % 10 * 1.05 + 5]) polygon([[-6, -1], [3, -3], [3, 3], [-6, 1]]);
        for (r = [10:4:48], a = [0:360 / r:359]) rotate(a) translate([r, 0]) circle(2.2, $fn = 24); }""",
    "hullchain": """function p(t) = [(20 + 8 * cos(3 * t)) * cos(2 * t), (20 + 8 * cos(3 * t)) * sin(2 * t), 8 * sin(3 * t)];
        for (t = [0:3:357]) hull() { translate(p(t)) sphere(3, $fn = 24); translate(p(t + 3)) sphere(3, $fn = 24); }""",
    "knurl": """star = [for (i = [0:119]) (15 + i % 2) * [cos(3 * i), sin(3 * i)]];
        intersection() {
            linear_extrude(30, twist = 90, slices = 60) polygon(star);
            linear_extrude(30, twist = -90, slices = 60) polygon(star); }""",
    "minkowski": """$fs = 0.5; $fa = 6;
        minkowski() {
            difference() {
                cube([40, 30, 10]);
                translate([3, 3, 2]) cube([15, 24, 10]);
                translate([30, 15, -1]) cylinder(r = 6, h = 12); }
            sphere(1, $fn = 16); }""",
    "thread": """difference() {
        cylinder(r = 12, h = 40, $fn = 6);
        translate([0, 0, -1]) linear_extrude(42, twist = -360 * 21, slices = 21 * 48) translate([0.6, 0]) circle(7, $fn = 48); }""",
    "tilted": """rotate([33, 21, 47]) cube([200, 200, 3]);
        difference() {
            rotate([33, 21, 47]) translate([0, 0, 10]) cube([200, 200, 3]);
            for (i = [1:39], j = [1:39]) rotate([33, 21, 47]) translate([5 * i, 5 * j, 9]) cylinder(r = 1.5, h = 5, $fn = 24); }""",
}
# Manifold's twisted extrusions and snapped vertices are not quite OpenSCAD's.
SAME_VOLUME = 1e-3
# Threads cannot show in a job that takes less than this on one.
LARGE_SECONDS = 0.1


def volume_of(stl: Path) -> float:
    triangles = struct.iter_unpack("<12x9f2x", stl.read_bytes()[84:])
    return math.fsum(ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
                     for ax, ay, az, bx, by, bz, cx, cy, cz in triangles) / 6


def needs_mending(bench: Bench, stl: Path) -> bool:
    report = bench.once(["admesh", stl]).output
    counts = re.findall(r"(?:disconnected facets|Degenerate facets|Facets reversed|Backwards edges|Normals fixed) *: *(\d+)",
                        report)
    return len(counts) < 5 or any(map(int, counts))


def write_afresh(bench: Bench, command: Command, stl: Path) -> Sample:
    """A file that replaces another is flushed to the disk first, which would time the disk."""
    stl.unlink(missing_ok=True)
    return bench.once([*command, "-o", stl])


def race(bench: Bench, title: str, models: Iterable[Path], *, aims: bool) -> None:
    native = "PEER" in bench.options
    name = "peer" if native else "manifold-3d"
    files = [bench.folder / f"{who}.stl" for who in ("two", "one", "peer")]
    times, memories = [], []
    for model in models:
        peer = sets.given_peer(bench, "PEER", model)[0] if native else [*sets.NPM, model]
        commands: list[Command] = [[WEDGE, "--threads", "2", model], [WEDGE, "--threads", "1", model], peer]
        rounds = [[write_afresh(bench, *job) for job in zip(commands, files)] for _ in range(bench.runs)]
        ours, alone, theirs = (median(samples) for samples in zip(*rounds))
        bench.check(files[0].read_bytes() == files[1].read_bytes(), f"{model.stem} depends on the number of threads")
        bench.check(not needs_mending(bench, files[0]), f"admesh would mend {model.stem}")
        volume, expected = volume_of(files[0]), volume_of(files[2])
        if not math.isclose(volume, expected, rel_tol=SAME_VOLUME):
            bench.check(not aims, f"{model.stem} has the volume {volume}, and the peer's has {expected}")
            print(f"  {model.stem} is left out: its volume is {volume:.6g}, and the peer's is {expected:.6g}")
            continue
        bench.compare(model.stem, ours, name, theirs, at_most=0.7 if aims and native else None)
        if alone.seconds > LARGE_SECONDS:
            bench.figure("  two threads are", alone.seconds / ours.seconds, "times as fast as one", at_least=1.6)
        times.append(ours.seconds / theirs.seconds)
        memories.append(ours.peak_bytes / theirs.peak_bytes)
    if times:
        bench.figure(f"{title}: geometric mean of {len(times)}", statistics.geometric_mean(times), "of its time",
                     at_most=0.25 if aims and native else None)
        bench.figure(f"{title}: at most", max(memories), "of its memory", at_most=1 if native else None)


def is_wanted(bench: Bench, name: str) -> bool:
    return name in bench.options.get("MODELS", name).split(",")


def own_models(bench: Bench) -> Iterator[Path]:
    yield from (sets.write_model(bench, name, 1).rename(bench.folder / f"{name}.csg")
                for name in workloads.WORKLOADS[1] if is_wanted(bench, name))
    for name, program in PARTS.items():
        if is_wanted(bench, name):
            bench.once(["openscad", bench.write(f"{name}.scad", program), "-o", f"{name}.csg"])
            yield bench.folder / f"{name}.csg"


def run(bench: Bench) -> None:
    race(bench, "workloads and parts", own_models(bench), aims=True)
    if "CORPUS" in bench.options:
        models = sorted(Path(bench.options["CORPUS"]).resolve().glob("*.csg"))
        race(bench, "corpus", (model for model in models if is_wanted(bench, model.stem)), aims=False)
