"""Replaying a million Euler operators, and the memory that an edge takes."""
import json
from collections.abc import Iterator
from pathlib import Path

from tools.bench import WEDGE, Bench, Sample

HEIGHT = 2


def prism(sides: int) -> Iterator[str]:
    """3 * sides + 1 operators: a prism on points of the parabola y = x^2. Each MEF's new face is the long one."""
    yield "MBFLV (0, 0, 0)"
    for k in range(1, sides):
        yield f"MEV V/{k} ({k}, {k * k}, 0)"
    yield f"MEF V/{sides} V/1"
    for k in range(sides):
        yield f"MEV V/{k + 1} ({k}, {k * k}, {HEIGHT}) E/{k + 1}(CW)"
    for k in range(sides):
        this, following = sides + 1 + k, sides + 1 + (k + 1) % sides
        yield f"MEF V/{this} E/{this}(CW) V/{following} E/{following}(CCW)"


def write_prism(bench: Bench, sides: int) -> Path:
    return bench.write(f"prism{sides}.wedge", "\n".join(prism(sides)) + "\nINFO JSON\n")


def check_prism(bench: Bench, sample: Sample, sides: int) -> None:
    info = json.loads(sample.output)
    volume = HEIGHT * (sides - 2) * (sides - 1) * sides / 6
    bench.check(info["counts"] == [2 * sides, 3 * sides, sides + 2, 0, 1, 0], f"counts {info['counts']}")
    bench.check(abs(info["volume"] - volume) <= 1e-9 * volume, f"volume {info['volume']}, not {volume}")


def run(bench: Bench) -> None:
    few, many = 33_333, 333_333
    small, large = write_prism(bench, few), write_prism(bench, many)
    tenth, whole, without_undo, idle = bench.paired(
        [WEDGE, small], [WEDGE, large], [WEDGE, "--limit", "undo=1", large], [WEDGE, "-e", "x = 1"])
    check_prism(bench, tenth, few)
    check_prism(bench, whole, many)
    check_prism(bench, without_undo, many)
    bench.figure("replaying 100,000 operators", tenth.seconds, "s")
    bench.figure("replaying 1,000,000 operators", whole.seconds, "s")
    bench.figure("ten times the operators take", whole.seconds / tenth.seconds, "times as long", at_most=12)
    edges = 3 * many
    bench.figure("peak memory per edge, with no UNDO", (without_undo.peak_bytes - idle.peak_bytes) / edges, "bytes",
                 at_most=150)
    bench.figure("the same, with every operator kept for UNDO", (whole.peak_bytes - idle.peak_bytes) / edges, "bytes")
