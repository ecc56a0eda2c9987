"""Reading and writing a million triangles, beside admesh."""
import json
import math
import re

from tools.bench import WEDGE, Bench

SIDES = 1000  # a torus has SIDES * SIDES triangles
RADIUS, TUBE = 30, 10


def run(bench: Bench) -> None:
    make = f"a = TORUS {SIDES} {RADIUS} {TUBE}"
    bench.once([WEDGE, "-e", make, "-o", "torus.stl"])
    volume = 2 * math.pi**2 * RADIUS * TUBE**2

    # admesh matches edges, checks the winding and measures; wedge also proves that nothing intersects.
    read, peer_read, copy, peer_copy, write = bench.paired(
        [WEDGE, "torus.stl", "-e", "INFO JSON"], ["admesh", "torus.stl"],
        [WEDGE, "torus.stl", "-o", "ours.stl"], ["admesh", "--write-binary-stl=theirs.stl", "torus.stl"],
        [WEDGE, "-e", make, "-o", "made.stl"])
    bench.check(abs(json.loads(read.output)["volume"] / volume - 1) < 1e-4, "wedge read another volume")
    report = bench.once(["admesh", "ours.stl"]).output
    bench.check(bool(re.search(r"Total disconnected facets *: *0 ", report)), "admesh finds our copy open")
    seen = re.search(r"Volume *: *([\d.]+)", report)
    bench.check(seen is not None and abs(float(seen[1]) / volume - 1) < 1e-2, "admesh reads another volume")
    bench.compare("read", read, "admesh", peer_read)
    bench.compare("read and write", copy, "admesh", peer_copy)
    bench.compare("make, round and write", write, "admesh copy", peer_copy)
