"""UNDO and REDO give back each state as it was, however its step is kept."""
import random
import re
import unittest

from tests.support import SANITIZED, WedgeTest
from tools.bench.operators import prism

LOOK = 'LIST a; PRINT fingerprint(a), volume(a), fingerprint(b), a == b, vertex(a, (1,1,1)), attributes(a), "#"'


def some_statement(rng, step):
    point = f"({rng.randint(0, 9)}, {rng.randint(0, 9)}/7, sqrt({step + 2}))"
    edge = f"edges(a)[{rng.randrange(99)} % len(edges(a))]"
    return rng.choice([
        *[f"SEMV {edge} {point}"] * 6, f"SEMV {edge} {point} RETURN(M(1))",
        f"REPEAT {rng.choice([3, 70])} {{ SEMV {edge} {point} }}",
        f"IF true {{ SEMV {edge} {point} RETURN(M(2)); JEKV M(2) }}",
        f"IF true {{ SEMV {edge} {point} RETURN(M(3)); MEV M(3) {point} M(3)(CW) RETURN(M(4)); KEMR M(4) }}",
        f"PAINT faces(a)[0] GROUP({step + 100})", "b = a", f"b = BOX 1 1 {step + 1}", f"x = {step}",
        "MOVE a (1, 0, 0)", f"ATTRIBUTE a k{step} edges(a)", f"SEMV edges(b)[0] {point}"])


class Undo(WedgeTest):
    def test_each_state_comes_back(self):
        for seed in range(12):
            rng = random.Random(seed)
            script = [rng.choice(["a = CYLINDER 20 3 1", "a = (BOX 3 3 3) - (BOX 1 1 1)"]), "b = a", LOOK]
            looks, history, at = [0], [0], 0
            for step in range(150):
                if rng.random() < 0.3 and len(history) > 1:
                    to = rng.choice([i for i in range(len(history)) if i != at])
                    script.append(f"UNDO {at - to}" if to < at else f"REDO {to - at}")
                    at = to
                else:
                    script.append(some_statement(rng, step))
                    at += 1
                    history[at:] = [len(looks)]
                script.append(LOOK)
                looks.append(history[at])
            states = "\n".join(self.output("\n".join(script))).split("#")
            self.assertEqual([state.strip() for state in states[:-1]], [states[i].strip() for i in looks], seed)

    def test_the_step_of_an_operator_takes_a_few_dozen_bytes(self):
        for start in ("", "kept = B/1"):
            first, *rest = prism(10_000)
            report = self.wedge(input="\n".join([first, start, "USE B/1", *rest, "TREE"])).stdout
            kilobytes, steps = map(int, re.search(r"and (\d+) kB for (\d+) steps", report).groups())
            self.assertGreater(steps, 30_000)
            self.assertLess(1000 * kilobytes / steps, 50)

    @unittest.skipIf(SANITIZED, "the sanitizer has its own allocator")
    def test_a_loop_keeps_no_copy_of_the_body_for_each_round(self):
        self.output("a = PRISM 600 1 1; REPEAT 100 { SWEEP F/3 (0.01, 0, 0) }", "--limit", "memory=20M")
