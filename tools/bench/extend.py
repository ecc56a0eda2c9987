"""EXTEND of one command, from nothing and from the cache, beside compiling an empty C program."""
import itertools

from tools.bench import WEDGE, Bench, Sample, median


def run(bench: Bench) -> None:
    bench.once([WEDGE, "--new", "SPIKE"])
    bench.write("empty.c", "#include <gmp.h>\nint main(void) { return 0; }\n")
    caches = itertools.count()

    def extend(cache: int) -> Sample:
        sample = bench.once([WEDGE, "--extend", "spike.cmd", "-e", "PRINT volume(SPIKE 4 3 5)"],
                            env={"XDG_CACHE_HOME": str(bench.folder / f"cache{cache}")})
        bench.check(sample.output == "30\n", f"a square pyramid of volume 30 came out as {sample.output}")
        return sample

    fresh = median([extend(next(caches)) for _ in range(bench.runs)])
    cached = median([extend(0) for _ in range(bench.runs)])
    bench.compare("EXTEND, compiled", fresh, "cc empty.c", bench.measure(["cc", "empty.c", "-o", "empty"]))
    bench.figure("EXTEND of one command", fresh.seconds, "s", at_most=1)
    bench.figure("the same from the cache", cached.seconds, "s")
