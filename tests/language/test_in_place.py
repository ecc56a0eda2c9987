"""Lists and texts change in place, and UNDO keeps only the difference. Python's own values say what is right."""
import copy
import random

from tests.support import WedgeTest


def shown(value):
    return "[" + ", ".join(map(shown, value)) + "]" if isinstance(value, list) else str(value)


def change(chance, state):
    """Makes one random change, and returns the statement for it."""
    name, other = chance.sample("ab", 2)
    items, n = state[name], chance.randrange(100)
    index = chance.randrange(len(items))
    kind = chance.randrange(12)
    if kind < 4:
        items += [n, [n]]
        return f"{name} = {name} + [{n}] + [[{n}]]"
    if kind < 8 and isinstance(items[index], list):
        items[index][0] = n
        return f"{name}[{index}][0] = {n}"
    if kind < 8:
        items[index] = [n]
        return f"{name}[{index}] = [{n}]"
    if kind < 10:
        state["t"] += f"é{n}"
        return f't = t + "é{n}"'
    state[name] = copy.deepcopy(state[other]) if kind == 10 else list(range(40))
    return f"{name} = {other}" if kind == 10 else f"{name} = [i FOR i = 0 TO 39]"


class InPlace(WedgeTest):
    def session(self, chance):
        """Each statement, with the variables after it."""
        states, now = [{"a": list(range(40)), "b": [0], "t": ""}], 0
        yield 'IF true { a = [i FOR i = 0 TO 39]; b = [0]; t = "" }', states[0]
        for _ in range(400):
            state, draw = copy.deepcopy(states[now]), chance.random()
            block = "; ".join(change(chance, state) for _ in range(chance.choice((1, 1, 2, 6))))
            if draw < 0.3:
                steps = chance.randint(-min(now, 4), len(states) - 1 - now)
                now += steps
                yield f"UNDO {-steps}" if steps < 0 else f"REDO {steps}", states[now]
            elif draw < 0.4:
                yield f"IF true {{ {block}; ASSERT false }}", states[now]
            else:
                states[now + 1:] = [state]
                now += 1
                yield f"IF true {{ {block} }}" if ";" in block else block, state

    def test_random_changes_failures_undo_and_redo(self):
        for seed in range(4):
            steps = list(self.session(random.Random(seed)))
            self.write("a.wedge", "".join(f"{statement}\nPRINT a, b, t\n" for statement, _ in steps))
            printed = self.wedge("-k", "a.wedge", "--log", f"{seed}.log").stdout.splitlines()
            self.assertEqual(printed, [" ".join(map(shown, state.values())) for _, state in steps])

            # The fingerprint was kept up step by step, and must be that of the same values made at once.
            last = steps[-1][1]
            self.output(f'a = {last["a"]}; b = {last["b"]}; t = "{last["t"]}"', "--log", f"direct{seed}.log")
            self.assertEqual(*((self.folder / f"{name}.log").read_text().splitlines()[-1] for name in (seed, f"direct{seed}")))
            self.assertEqual(self.wedge("-e", f'REPLAY "{seed}.log"').stderr, "")

    def test_undo_keeps_no_copy_of_the_list(self):
        self.write("a.wedge", "l = [0 FOR i = 1 TO 10000]\n" + "l = l + [1]\nl[7] = l[7] + 1\n" * 200)
        self.assertEqual(self.output("UNDO 398; PRINT len(l), l[7]", "--limit", "undo=1M", "a.wedge"), ["10001 1"])

    def test_replaced_items_count_against_the_limit_on_undo(self):
        self.write("a.wedge", 't = "x"; REPEAT 17 { t = t + t }; l = [0 FOR i = 1 TO 100]\n' + 'l[7] = t + "a"\n' * 50)
        self.assertIn("cannot undo", self.wedge("--limit", "undo=1M", "a.wedge", "-e", "UNDO 40").stderr)
