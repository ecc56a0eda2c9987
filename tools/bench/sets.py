"""Set operations beside Manifold.

PEER='COMMAND {}' adds a peer, which evaluates the .csg file {} and prints JSON with its `volume`; the aims are
those for native Manifold there. PEER_EACH is the same for a difference cut tool by tool, with the volume asked after
each. CORPUS=FOLDER also times the .csg files there.
"""
import json
import math
import shlex
import statistics
from collections.abc import Iterable
from pathlib import Path

from tools.bench import ROOT, WEDGE, Bench, Command, Sample, workloads

NPM: Command = ["node", ROOT / "tests/peers/manifold_csg.mjs"]
STAGES = ("identity", "filter", "words", "GMP")


def summing_up(model: Path, threads: int = 2, then: str = "") -> Command:
    return [WEDGE, "--threads", str(threads), model, "-e", f"INFO JSON; {then}"]


def given_peer(bench: Bench, option: str, model: Path) -> list[Command]:
    words = shlex.split(bench.options.get(option, ""))
    return [[word.replace("{}", str(model)) for word in words]] if words else []


def write_model(bench: Bench, name: str, scale: int) -> Path:
    return bench.write(f"{name}{scale}.csg", "".join(workloads.WORKLOADS[scale][name]().lines()))


def volume_in(sample: Sample) -> float:
    return float(json.loads(sample.output.splitlines()[0])["volume"])


def check_answer(bench: Bench, sample: Sample, name: str, scale: int) -> None:
    info = json.loads(sample.output.splitlines()[0])
    volume, area, holes, shells = workloads.ANSWERS[scale][name]
    # The answers take each number at its word. Some of the mill's cutters meet within six digits, and are joined.
    closeness = 1e-6 if name == "mill" else 2e-9
    bench.check(math.isclose(info["volume"], volume, rel_tol=closeness) and math.isclose(info["area"], area, rel_tol=closeness)
                and info["counts"][4:] == [shells, holes], f"{name} at scale {scale} gave {info}")


def race(bench: Bench, models: Iterable[Path], *, at_most: float | None) -> None:
    ratios: dict[str, list[float]] = {"manifold-3d": [], "peer": []}
    for model in models:
        ours, *theirs = bench.paired(summing_up(model), [*NPM, model], *given_peer(bench, "PEER", model))
        for (peer, found), sample in zip(ratios.items(), theirs):
            bench.check(math.isclose(volume_in(ours), volume_in(sample), rel_tol=1e-2), f"{peer} differs on {model.name}")
            bench.compare(model.stem, ours, peer, sample, at_most=at_most if peer == "peer" else None)
            found.append(ours.seconds / sample.seconds)
    for peer, found in ratios.items():
        if len(found) > 1:
            bench.figure(f"geometric mean beside {peer}", statistics.geometric_mean(found), "of its time",
                         at_most=0.5 if peer == "peer" else None)


def race_in_the_plane(bench: Bench) -> None:
    model = bench.write("flat2d.csg", "".join(workloads.flat2d().lines()))
    check_answer(bench, bench.once(summing_up(model)), "flat2d", 1)
    race(bench, [model], at_most=1)


def scale_up(bench: Bench, name: str, small: Path) -> None:
    large = write_model(bench, name, 10)
    tenth, whole, alone = bench.paired(summing_up(small), summing_up(large), summing_up(large, threads=1))
    check_answer(bench, whole, name, 10)
    prints = {bench.once(summing_up(large, threads, "PRINT fingerprint()")).output for threads in (1, 2, 3)}
    bench.check(len(prints) == 1, f"{name} depends on the number of threads")
    bench.figure(f"{name}: scale 10 ({whole.seconds:.2f} s, {whole.peak_bytes / 1e6:.0f} MB) takes",
                 whole.seconds / tenth.seconds, "times as long", at_most=15)
    bench.figure(f"{name}: two threads there are", alone.seconds / whole.seconds, "times as fast", at_least=1.6)


def count_predicates(bench: Bench, name: str, model: Path) -> None:
    sample = bench.once(summing_up(model, then="PRINT predicates()"))
    check_answer(bench, sample, name, 1)
    counts = json.loads(sample.output.splitlines()[1])
    shares = ", ".join(f"{stage} {100 * count / sum(counts):.3f}%" for stage, count in zip(STAGES, counts))
    print(f"  {name:<10}{sum(counts):>12,} signs: {shares}", flush=True)


def mill_at_the_console(bench: Bench, model: Path) -> None:
    lines = ["a = BOX 120 44 20", "cutter = CYLINDER 32 4 30"]
    for tool in workloads.WORKLOADS[1]["mill"]().children[1:]:
        rows = json.loads(tool.call.removeprefix("multmatrix(").removesuffix(")"))[:3]
        turn = ", ".join(f"({x}, {y}, {z})" for x, y, z, _ in rows)
        lines += [f"a = a - (MOVE (AFFINE cutter [{turn}]) {tuple(row[3] for row in rows)})", "PRINT volume(a)"]
    script = bench.write("cuts.wedge", "\n".join(lines) + "\n")
    ours, *theirs = bench.paired([WEDGE, script], [*NPM, model, "--each"], *given_peer(bench, "PEER_EACH", model),
                                 runs=1)
    last = float(ours.output.split()[-1])
    bench.check(math.isclose(last, workloads.ANSWERS[1]["mill"][0], rel_tol=2e-9), f"the last volume is {last}")
    for peer, sample in zip(("manifold-3d", "peer"), theirs):
        bench.compare("500 cuts, each measured", ours, peer, sample, at_most=0.25 if peer == "peer" else None)


def drill_holes(bench: Bench) -> None:
    """Times holes 1 to 600, and 2,701 to 3,300, whose middles are the 300th and the 3,000th."""
    script = bench.write("holes.wedge", """PARAM holes = 0
        a = BOX 300 305 3
        FOR i = 0 TO holes - 1 {
            a = a - (CYLINDER 32 1.5 3 AT(5 + 5 * (i % 55), 5 + 5 * floor(i / 55), 0))
            ASSERT volume(a) > 0
        }
        PRINT volume(a)""")
    commands: list[Command] = [[WEDGE, "-D", f"holes={n}", script] for n in (0, 600, 2700, 3300)]
    none, early, before, after = bench.paired(*commands)
    volume = 3 * (300 * 305 - 3300 * 16 * 1.5**2 * math.sin(math.tau / 32))
    bench.check(math.isclose(float(after.output), volume, rel_tol=1e-12), f"the plate's volume is {after.output}")
    first = early.seconds - none.seconds
    bench.figure("the 300th hole, with the volume after it", first / 600 * 1000, "ms")
    bench.figure("the 3,000th takes", (after.seconds - before.seconds) / first, "times as long")


def run(bench: Bench) -> None:
    models = {name: write_model(bench, name, 1) for name in workloads.WORKLOADS[1]}
    for name, model in models.items():
        count_predicates(bench, name, model)
    race(bench, models.values(), at_most=1)
    race_in_the_plane(bench)
    if "CORPUS" in bench.options:
        race(bench, sorted(Path(bench.options["CORPUS"]).resolve().glob("*.csg")), at_most=None)
    mill_at_the_console(bench, models["mill"])
    drill_holes(bench)
    for name, model in models.items():
        scale_up(bench, name, model)
