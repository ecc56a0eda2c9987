#!/usr/bin/env python3
"""Runs the tests against $WEDGE (build/wedge): cmocka programs, Python tests, cases and the manual's examples."""
import argparse
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.support import BUILD, ROOT, environment, run
from tests.support.scripts import all_scripts, name_of

PROGRAM_SECONDS = 900


@dataclass
class Outcome:
    passed: int = 0
    failed: int = 0
    skipped: int = 0
    report: str = ""


def run_program(command):
    with tempfile.TemporaryDirectory(prefix="wedge-test-") as home:
        result = run(command, cwd=ROOT, env=environment(home), timeout=PROGRAM_SECONDS)
    return result.returncode, result.stdout + result.stderr


def outcome_of(status, output, ran, failed, skipped):
    """A program that crashes, leaks or runs no test has failed, whatever it counted."""
    passed = max(ran - failed - skipped, 0)
    if status != 0 or ran == 0:
        return Outcome(passed, max(failed, 1), skipped, f"exit {status}\n{output[-8000:]}")
    return Outcome(passed, failed, skipped)


def run_cmocka(source):
    status, output = run_program([BUILD / "tests" / source.stem])
    ran = output.count("[ RUN      ]")
    skipped = sum(map(int, re.findall(r"\[  SKIPPED \] (\d+) test", output)))
    failed = ran - skipped - output.count("[       OK ]")
    return outcome_of(status, re.sub(r"(?m)^\[ (RUN     |      OK) \].*\n", "", output), ran, failed, skipped)


def run_unittest(source):
    status, output = run_program([sys.executable, "-m", "unittest", name_of(source)])
    summary = output.rpartition("\nRan ")[2]

    def count(pattern):
        return sum(map(int, re.findall(pattern, summary)))

    return outcome_of(status, output, count(r"^(\d+) test"), count(r"(?:failures|errors)=(\d+)"),
                      count(r"skipped=(\d+)"))


def run_script(script):
    fault = script.fault()
    return Outcome(failed=1, report=fault) if fault else Outcome(passed=1)


def all_jobs():
    """Names and functions. The long kinds come first, so that no core idles at the end."""
    for source in sorted(ROOT.glob("tests/**/test_*.py")):
        yield name_of(source), partial(run_unittest, source)
    for source in sorted(ROOT.glob("tests/unit/*.c")):
        yield name_of(source), partial(run_cmocka, source)
    for script in all_scripts():
        yield script.name, partial(run_script, script)


def timed(job):
    start = time.monotonic()
    try:
        outcome = job()
    except (subprocess.TimeoutExpired, OSError) as error:
        outcome = Outcome(failed=1, report=str(error))
    return outcome, time.monotonic() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only what has one of these in its path or title")
    parser.add_argument("-j", "--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("-v", "--verbose", action="store_true", help="list what passes too, with its time")
    options = parser.parse_args()
    # A shell's background job ignores Ctrl-C, and the programs under test would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    total = Outcome()
    with ThreadPoolExecutor(options.jobs) as pool:
        names = {pool.submit(timed, job): name for name, job in all_jobs()
                 if not options.words or any(word in name for word in options.words)}
        try:
            for finished in as_completed(names):
                outcome, seconds = finished.result()
                total.passed += outcome.passed
                total.failed += outcome.failed
                total.skipped += outcome.skipped
                if outcome.failed:
                    print(f"FAILED {names[finished]}: {outcome.report}", flush=True)
                elif options.verbose or seconds > 1:
                    print(f"ok {seconds:6.1f} s  {names[finished]}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    print(f"{total.passed} passed, {total.failed} failed" + (f", {total.skipped} skipped" if total.skipped else ""))
    return int(total.failed > 0 or total.passed == 0)


if __name__ == "__main__":
    sys.exit(main())
