"""The benchmark harness. Every module here that has a function `run(bench)` is a benchmark.

It checks its answers, and reports each figure as a ratio to a peer that was measured in the same run.
"""
from __future__ import annotations

import os
import statistics
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEDGE = Path(os.environ.get("WEDGE", ROOT / "build/wedge")).resolve()
Command = Sequence[str | Path]


class WrongAnswer(Exception):
    """A program failed, or gave an answer that makes its time meaningless."""


@dataclass(frozen=True)
class Sample:
    seconds: float  # of the whole process, by the wall clock
    cpu_seconds: float
    peak_bytes: int
    output: str


def median(samples: Sequence[Sample]) -> Sample:
    return Sample(statistics.median(sample.seconds for sample in samples),
                  statistics.median(sample.cpu_seconds for sample in samples),
                  statistics.median_high(sample.peak_bytes for sample in samples), samples[-1].output)


class Bench:
    """One benchmark's empty working folder, its meters and its report."""

    def __init__(self, folder: Path, runs: int, options: Mapping[str, str]) -> None:
        self.folder = folder
        self.runs = runs
        self.options = options  # NAME=VALUE words from the command line
        self.env = {**os.environ, "XDG_STATE_HOME": str(folder / "state"), "XDG_CACHE_HOME": str(folder / "cache"),
                    "NODE_PATH": str(ROOT / "tools/node_modules")}

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def once(self, command: Command, *, stdin: str = "", env: Mapping[str, str] | None = None) -> Sample:
        """Runs a command once. GNU time starts it, since a child of Python inherits Python's peak memory."""
        usage = self.folder / ".usage"
        start = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", "-o", usage, *command], cwd=self.folder,
                                env={**self.env, **(env or {})}, input=stdin, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        self.check(result.returncode == 0, f"{command[0]} exited with {result.returncode}: {result.stderr[-500:]}")
        user, system, kilobytes = usage.read_text().split()
        return Sample(seconds, float(user) + float(system), int(kilobytes) * 1024, result.stdout)

    def paired(self, *commands: Command, runs: int | None = None) -> list[Sample]:
        """The median of each command. They run in turn, so that a change in the machine's load meets all alike."""
        rounds = [[self.once(command) for command in commands] for _ in range(runs or self.runs)]
        return [median(samples) for samples in zip(*rounds)]

    def measure(self, command: Command, runs: int | None = None) -> Sample:
        return self.paired(command, runs=runs)[0]

    def check(self, holds: bool, complaint: str) -> None:
        if not holds:
            raise WrongAnswer(complaint)

    def figure(self, what: str, value: float, unit: str = "", *, at_most: float | None = None,
               at_least: float | None = None) -> None:
        print(f"  {what:<46}{value:>10.4g} {unit}{verdict(value, at_most, at_least)}", flush=True)

    def compare(self, what: str, ours: Sample, peer: str, theirs: Sample, *, at_most: float | None = None) -> None:
        """Reports time and peak memory beside a peer's. `at_most` is the aim for the ratio of the times."""
        ratio = ours.seconds / theirs.seconds
        print(f"  {what:<28}{describe(ours)}  {peer:<12}{describe(theirs)}  time x{ratio:.3f}"
              f"  memory x{ours.peak_bytes / theirs.peak_bytes:.2f}{verdict(ratio, at_most, None)}", flush=True)


def describe(sample: Sample) -> str:
    return f"{sample.seconds:8.3f} s{sample.peak_bytes / 1e6:7.1f} MB"


def verdict(value: float, at_most: float | None, at_least: float | None) -> str:
    if at_most is not None:
        return f"  (aim: at most {at_most:g}; {'met' if value <= at_most else 'MISSED'})"
    if at_least is not None:
        return f"  (aim: at least {at_least:g}; {'met' if value >= at_least else 'MISSED'})"
    return ""
