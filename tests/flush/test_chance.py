"""Heaps of nearly equal tools, far from the origin, in which six digits bring much together by chance.

Whatever is joined there, the result must be a solid, and as large as the one that --literal gives.
WEDGE_TRIALS is the number of heaps, and WEDGE_SEED the first seed.
"""
import json
import math
import os
import random

from tests.flush.trees import X, Y, Z, box, prism, union
from tests.support import WedgeTest

FIRST, TRIALS = int(os.environ.get("WEDGE_SEED") or 1), int(os.environ.get("WEDGE_TRIALS") or 30)
AT_ONCE = 50


def heap(rng):
    """A cutter that wavers along a path, and the block that it mills. Also gives the uncertainty of its place."""
    far, sides, stride = rng.choice([100, 100, 1000]), rng.choice([4, 6, 12, 24]), rng.choice([0.02, 0.2, 1])
    sway, phases = rng.choice([0.1, 2, 12]), [rng.uniform(0, 7) for _ in range(4)]
    tools = [prism(sides, 4, 10).turned(Z, rng.choice([0, 0, 0, i / 7])).turned(X, sway * math.sin(0.05 * i + phases[0]))
             .turned(Y, sway * math.cos(0.04 * i + phases[1]))
             .moved(far + stride * i + 1 / 3, far + math.sin(0.11 * i + phases[2]), far + math.sin(0.07 * i + phases[3]))
             for i in range(rng.randint(10, 40))]
    return (box(30, 8, 8).moved(far, far - 2, far - 4) - union(tools) if rng.random() < 0.5 else union(tools)), far * 5e-6


class Chance(WedgeTest):
    def measures(self, *options):
        result = self.wedge("--threads", "1", *options, "heaps.wedge")
        self.assertEqual(result.returncode, 0, result.stdout[-200:] + result.stderr[:300])
        return [json.loads(line) for line in result.stdout.splitlines() if line.startswith("{")]

    def test_what_is_joined_by_chance_stays_a_solid_of_the_same_size(self):
        for first in range(FIRST, FIRST + TRIALS, AT_ONCE):
            seeds, lines, doubts = range(first, min(first + AT_ONCE, FIRST + TRIALS)), [], []
            for seed in seeds:
                part, doubt = heap(random.Random(seed))
                self.write(f"{seed - first}.csg", part.csg)
                lines.append(f'PRINT {seed}; a = IMPORT "{seed - first}.csg"; IF solid(a) {{ VERIFY a }}; INFO a JSON\n')
                doubts.append(doubt)
            self.write("heaps.wedge", "".join(lines))
            for seed, doubt, joined, literal in zip(seeds, doubts, self.measures(), self.measures("--literal"), strict=True):
                self.assertAlmostEqual(joined["volume"], literal["volume"], delta=4 * doubt * literal["area"], msg=f"seed {seed}")
