"""Runs the benchmarks against $WEDGE (build/wedge)."""
import argparse
import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

from tools.bench import Bench, WrongAnswer


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.bench", description=__doc__)
    parser.add_argument("words", nargs="*", help="parts of the names to run, and NAME=VALUE options for them")
    parser.add_argument("--runs", type=int, default=3, help="each figure is the median of this many runs")
    arguments = parser.parse_args()
    options = dict(word.split("=", 1) for word in arguments.words if "=" in word)
    wanted = [word for word in arguments.words if "=" not in word] or [""]
    ran = failed = 0
    for found in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if found.name == "__main__" or not any(word in found.name for word in wanted):
            continue
        module = importlib.import_module(f"tools.bench.{found.name}")
        if not hasattr(module, "run"):
            continue
        ran += 1
        print(f"{found.name}: {(module.__doc__ or '').strip().partition(chr(10))[0]}", flush=True)
        with tempfile.TemporaryDirectory(prefix="wedge-bench-") as folder:
            try:
                module.run(Bench(Path(folder), arguments.runs, options))
            except WrongAnswer as wrong:
                print(f"  FAILED: {wrong}")
                failed += 1
    if not ran:
        parser.error("no benchmark has such a name")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
