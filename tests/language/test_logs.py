"""Logs, REPLAY, HISTORY and --recover."""
import os
import random
import re
import shutil
import time

from tests.faults.jobs import KILLS, report
from tests.support import WedgeTest
from tests.support.running import Running


class LogTest(WedgeTest):
    def statements(self, name="a.log"):
        return [line for line in (self.folder / name).read_text().splitlines() if line and not line.startswith("#")]

    def replayed(self, script, name="a.log", **options):
        """What a script prints after the log, which must replay with no warning."""
        result = self.wedge(self.folder / name, "-e", script, **options)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout.splitlines()

    def edit(self, old, new, name="a.log"):
        text = (self.folder / name).read_text()
        self.assertIn(old, text)
        self.write(name, text.replace(old, new))


class Contents(LogTest):
    def test_statements_are_spelled_in_full(self):
        self.output("p = pris 5, 2, 3 cen at(1,2,3)  # a note\nfor i = 1 t 2 { mov p (0,0,i) }\n"
                    "defi PEG r { retu cyl r 5 }; x = volume(peg 1)", "--log", "a.log")
        self.assertEqual(self.statements(), ["p = PRISM 5, 2, 3 CENTER AT(1,2,3)", "FOR i = 1 TO 2 { MOVE p (0,0,i) }",
                                             "DEFINE PEG r { RETURN CYLINDER r 5 }", "x = volume(PEG 1)"])

    def test_what_has_not_run_is_spelled_in_full_too(self):
        self.output("DEFINE PEGS r { RETURN box r 2 r cen at(1, 2) ret(m(3)) }\n"
                    "FUNCTION f(x) = volume(cyl 8 x 1 ba(3)) + area(peg x)\n"
                    "IF false { mev V/1 (0,0) E/1(cc); a = cyl r 5 cen; rot a z 90; c = 1; cyl 8 2 c }\n"
                    "REPEAT 0 { buil lami [] ho(circ 4 1); x = pi -1 }", "--log", "a.log")
        self.assertEqual(self.statements(), [
            "DEFINE PEGS r { RETURN BOX r 2 r CENTER AT(1, 2) RETURN(M(3)) }",
            "FUNCTION f(x) = volume(CYLINDER 8 x 1 BASE(3)) + area(PEGS x)",
            "IF false { MEV V/1 (0,0) E/1(CCW); a = CYLINDER r 5 CENTER; ROTATE a Z 90; c = 1; CYLINDER 8 2 c }",
            "REPEAT 0 { BUILTIN LAMINA [] HOLE(CIRCLE 4 1); x = pi -1 }"])

    def test_a_word_that_may_yet_be_a_variable_stays_as_typed(self):
        self.output("DEFINE POST { RETURN CYLINDER 4 1 cen }; cen = 5; v = volume(POST)", "--log", "a.log")
        self.assertEqual(self.replayed("PRINT v"), ["10"])

    def test_a_command_that_is_defined_after_its_caller_was_spelled_replays(self):
        self.write("late.wedge", "DEFINE CYL { RETURN 3 }")
        self.output("DEFINE PEGS { RETURN 1 }; DEFINE USER x { RETURN PEG x }; DEFINE PEGX { }; DEFINE PEG x { RETURN x }\n"
                    'a = USER 2; IF true { FILE "late.wedge"; CYL }', "--log", "a.log")
        self.assertEqual(self.wedge("-e", 'REPLAY "a.log"; PRINT a').stdout, "2\n")

    def test_a_full_spelling_never_turns_a_keyword_into_a_variable(self):
        self.output("CENTER = 7; a = CYLINDER 1 2 cen", "--log", "a.log")
        self.assertEqual(self.replayed("PRINT lo(a).z"), ["-1"])

    def test_a_later_define_that_takes_a_prefix_replays(self):
        self.output("DEFINE USER { RETURN CYL 3 }; DEFINE CYL n { RETURN n + 1 }; x = USER; UNDO 2; REDO 2", "--log", "a.log")
        self.assertEqual(self.wedge("a.log", "-e", "PRINT x").stdout, "4\n")

    def test_log_and_quit_are_left_out_and_a_failure_is_a_comment(self):
        self.wedge("-k", input='a = 1\nLOG "a.log"\nIF true {\n b = 1/0 }\nb = 2\nLOG "b.log"\nc = 3\nQUIT\n')
        self.assertEqual(self.statements(), ["a = 1", "b = 2"])
        self.assertEqual(self.statements("b.log"), ["a = 1", "b = 2", "c = 3"])
        self.assertIn("# failed: IF true {\n# failed:  b = 1/0 }\n", (self.folder / "a.log").read_text())

    def test_an_output_of_the_command_line_is_not_logged(self):
        self.output("BOX 1 1 1", "--log", "a.log", "-o", "a.stl")
        self.assertEqual(self.statements(), ["BOX 1 1 1"])

    def test_a_log_begun_late_at_the_console_has_each_fingerprint(self):
        self.wedge("-i", input='a = 1\nb = 2\nLOG "a.log"\n')
        self.edit("a = 1", "a = 5")
        self.error('REPLAY "a.log"', "a.log:2:1")

    def test_log_and_quit_inside_a_block_do_nothing_in_a_replay(self):
        self.output('IF true { LOG "a.log" }; FOR i = 1 TO 9 { IF i == 2 { QUIT } }')
        before = (self.folder / "a.log").read_text()
        self.assertEqual(self.replayed("PRINT i"), ["2"])
        self.assertEqual((self.folder / "a.log").read_text(), before)

    def test_a_log_holds_what_file_and_replay_ran(self):
        self.output("a = 1", "--log", "first.log")
        self.write("step.wedge", "a = a * 3")
        self.output('REPLAY "first.log"; FILE "step.wedge"; REPEAT 2 { FILE "step.wedge" }', "--log", "a.log")
        (self.folder / "first.log").unlink()
        (self.folder / "step.wedge").unlink()
        self.assertEqual(self.statements()[:2], ["a = 1", "a = a * 3"])
        self.assertEqual(self.replayed("PRINT a"), ["27"])

    def test_a_log_holds_scripts_that_cannot_stand_in_their_commands_place(self):
        self.output("BOX 1 1 5", "-o", "stock.stl")
        self.write("lib/s1.wedge", '# a note\n\na = a + len("\\"x")\nFILE "s2.wedge"')
        self.write("lib/s2.wedge", "a = a * 3\n")
        self.write("lib/stock.wedge", 'a = a + volume(IMPORT "../stock.stl")')
        self.write("logs/keep", "")
        self.output('DEFINE STEP a { FILE "lib/s1.wedge"; RETURN a }; a = STEP 1\n'
                    'FOR i = 1 TO 2 { FILE "lib/s" + text(i) + ".wedge" }\n'
                    'IF true { FILE "lib/stock.wedge" }; LOG "logs/a.log"')
        for script in (self.folder / "lib").iterdir():
            script.unlink()
        expected = [str((((1 + 2) * 3 + 2) * 3) * 3 + 5)]
        self.assertEqual(self.replayed("PRINT a", "logs/a.log"), expected)
        self.output('REPLAY "logs/a.log"', "--log", "b.log")
        self.assertEqual(self.replayed("PRINT a", "b.log"), expected)

    def test_a_param_is_logged_with_its_value_in_force(self):
        self.output('PARAM a = 1; PARAM b = 2; PARAM c = ""; PARAM d = 4', "--log", "a.log",
                    "-Da=2/6", "-Db=[(0.5,a)]", r'-Dc="\""')
        self.assertEqual(self.statements(), ["PARAM a = 1/3", "PARAM b = [(0.5, 1/3, 0)]", r'PARAM c = "\""', "PARAM d = 4"])

    def test_paths_resolve_from_the_logs_folder(self):
        self.write("parts/main.wedge", 'a = IMPORT "p" + "1.stl"\nt = 0\n'
                   'FOR i = 1 TO 2 { t = t + volume(IMPORT "p" + text(i) + ".stl") }\n'
                   'DEFINE SECOND { RETURN IMPORT "p2.stl" }')
        self.write("logs/deep/keep", "")
        self.output('EXPORT (BOX 1 1 1) "parts/p1.stl"; EXPORT (BOX 1 1 2) "parts/p2.stl"')
        self.output('b = SECOND; LOG "logs/deep/a.log"', "parts/p2.stl", "parts/main.wedge")
        self.assertIn('a = IMPORT "../../parts/p1.stl"', self.statements("logs/deep/a.log"))
        shutil.move(self.folder, self.home / "moved")
        self.folder.mkdir()
        self.assertEqual(self.replayed("PRINT volume(a), t, volume(b)", "../moved/logs/deep/a.log"), ["1 3 2"])

    def test_undo_new_and_else_replay(self):
        self.output("a = BOX 1 1 1; SCALE a 2; UNDO; b = a; NEW; UNDO 2; REDO\nIF false { }\nELSE { c = [a, b] }\n"
                    "DELETE b; BOX 3 3 3; USE a", "--log", "a.log")
        self.assertEqual(self.replayed("PRINT len(c), volume()"), ["2 1"])

    def test_a_long_past_is_carried_into_the_log(self):
        self.write("long.wedge", "n = 0\n" + f'n = n + len("{"x" * 500}")\n' * 5000)
        self.output('LOG "a.log"', "long.wedge")
        self.assertEqual(self.replayed("PRINT n"), ["2500000"])

    def test_history(self):
        result = self.wedge("-k", "-e", "x = 1; pris 3 1 1\nPRINT y\nIF true {\n x = 2 }\nHISTORY\nHISTORY 2")
        self.assertEqual(result.stdout.splitlines(), [
            "    1  x = 1", "    2  PRISM 3 1 1", "       # failed: PRINT y", "    3  IF true {", "        x = 2 }",
            "    3  IF true {", "        x = 2 }", "    4  HISTORY"])


class Replays(LogTest):
    def setUp(self):
        super().setUp()
        self.output("w = 2\na = BOX w 1 1\nMOVE a (0,0,1)\nb = BOX 3 3 3", "--log", "a.log")

    def test_an_edit_warns_once_at_its_line_and_fails_a_replay(self):
        self.edit("MOVE a (0,0,1)", "MOVE a (0,0,5)")
        line = (self.folder / "a.log").read_text().splitlines().index("MOVE a (0,0,5)") + 1
        result = self.wedge("a.log", "-e", "PRINT volume(b)")
        self.assertEqual((result.returncode, result.stdout), (0, "27\n"))
        self.assertEqual(re.findall(r"a.log:(\d+):1: warning", result.stderr), [str(line)])
        result = self.wedge("-k", "-e", 'REPLAY "a.log"; PRINT lo(a).z; PRINT b')
        self.assertEqual((result.returncode, result.stdout), (1, "5\n"))
        self.assertIn(f"a.log:{line}:1: error: the replay differs", result.stderr)

    def test_an_edited_variable_differs_where_it_is_set(self):
        self.edit("w = 2", "w = 3")
        self.error('REPLAY "a.log"', "a.log:2:1")

    def test_a_fingerprint_does_not_depend_on_when_the_log_began(self):
        self.output('DELETE a; UNDO; LOG "b.log"', "a.log")
        self.assertEqual(*((self.folder / name).read_text().splitlines()[-1] for name in ("a.log", "b.log")))

    def test_until(self):
        self.assertEqual(self.output('REPLAY "a.log" UNTIL(2); PRINT lo(a); HISTORY'),
                         ["(0, 0, 0)", "    1  w = 2", "    2  a = BOX w 1 1", "    3  PRINT lo(a)"])
        self.error('REPLAY "a.log" UNTIL(0); PRINT w', "not set")

    def test_step_waits_after_each_statement(self):
        for arguments, start in ((["-e", 'REPLAY "a.log" STEP; PRINT lo(a)'], ""), ([], 'REPLAY "a.log" STEP\n')):
            with self.subTest(arguments), Running(self, *arguments) as shell:
                self.assertEqual(shell.ask(start), "w = 2")
                self.assertFalse(shell.has_output(0.2))
                self.assertEqual(shell.ask("\n"), "a = BOX w 1 1")
                self.assertEqual(shell.ask("q\nPRINT lo(a)\n"), "(0, 0, 0)")
        self.assertEqual(self.output('REPLAY "a.log" STEP; PRINT volume(b)')[-1], "27")

    def test_a_cut_anywhere_in_the_last_entry_drops_only_what_is_unfinished(self):
        self.output("n = 1\nIF true {\n  n = 2345\n}", "--log", "b.log")
        whole = (self.folder / "b.log").read_text()
        start, end = whole.index("IF true"), whole.index("}\n") + 2
        for length in range(start + 1, len(whole) - 1):
            with self.subTest(length):
                self.write("cut.log", whole[:length])
                result = self.wedge("-e", 'REPLAY "cut.log"; PRINT n')
                self.assertEqual((result.returncode, result.stdout), (0, "1\n" if length < end else "2345\n"))
                self.assertEqual("cut short" in result.stderr, length != end)

    def test_zeros_left_by_a_power_cut_are_dropped(self):
        self.write("a.log", (self.folder / "a.log").read_bytes() + b"w = 9" + bytes(100))
        self.assertEqual(self.output("PRINT w", "a.log"), ["2"])

    def test_a_second_session_is_appended_and_starts_afresh(self):
        self.write("a.log", (self.folder / "a.log").read_text() + "c = BOX (1 +\n 2")
        self.output("BOX 1 1 5; SCALE B/1 2", "--log", "a.log")
        self.assertEqual(self.statements()[3:], ["b = BOX 3 3 3", "NEW", "BOX 1 1 5", "SCALE B/1 2"])
        self.assertEqual(self.replayed("PRINT volume(B/1)"), ["40"])

    def test_a_log_can_be_resumed(self):
        self.output("SCALE b 2", "--log", "a.log", "a.log")
        self.assertEqual(self.replayed("PRINT volume(b), w"), ["216 2"])

    def test_a_file_that_is_no_log_loses_nothing(self):
        self.write("notes.wedge", "x = 1")
        self.output("y = 2", "--log", "notes.wedge")
        self.assertEqual(self.statements("notes.wedge"), ["x = 1", "NEW", "y = 2"])
        self.output("BOX 1 1 1", "-o", "a.stl")
        before = (self.folder / "a.stl").read_bytes()
        self.error('LOG "a.stl"', "neither")
        self.assertEqual((self.folder / "a.stl").read_bytes(), before)


class Recovery(LogTest):
    def test_every_answered_statement_survives_a_kill(self):
        chance = random.Random(1)
        script = "".join(f"MEV V/{n} ({n}, {n % 5}, 0)\n" for n in range(1, 1500))
        for _ in range(KILLS):
            (self.folder / "a.log").unlink(missing_ok=True)
            with Running(self, "-i", "--log", "a.log") as shell:
                shell.ask("MBFLV (0, 0, 0)\n")
                shell.send(script)
                time.sleep(chance.uniform(0, 0.02))
                shell.process.kill()
                answered = 1 + shell.finish().stdout.count("made")
            for source in ("a.log", "--recover"):
                result = self.wedge(source, "-e", "PRINT counts()[0]")
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertNotIn("differs", result.stderr)
                self.assertIn(int(result.stdout) - answered, (0, 1))
        report("kills at random of a console", KILLS)

    def test_two_consoles_keep_apart(self):
        with Running(self, "-i", "--log", "a.log") as first, Running(self, "-i") as second:
            for size in (1, 2, 3):
                first.ask(f"a = BOX {size} 1 1\n")
                time.sleep(0.02)  # the clock of files ticks coarsely
                second.ask(f"a = BOX {size} 10 1\n")
            self.error('LOG "a.log"', "another wedge")
            first.process.kill()
            first.process.wait()
            self.assertEqual(self.output("PRINT volume(a)", "--recover"), ["3"])
        self.assertEqual(self.output("PRINT volume(a)", "--recover"), ["30"])
        self.assertEqual(self.replayed("PRINT volume(a)"), ["3"])

    def test_a_recovered_session_can_be_recovered_again(self):
        self.wedge("-e", "a = 1", "-i", input="b = 2\n")
        self.wedge("-i", input="")
        self.wedge("--recover", "-i", input="c = 3\n")
        self.assertEqual(self.wedge("--recover", input="PRINT a, b, c").stdout, "1 2 3\n")

    def test_scripts_leave_nothing_to_recover(self):
        self.wedge(input="a = 1")
        result = self.wedge("--recover")
        self.assertEqual(result.returncode, 1)
        self.assertIn("nothing to recover", result.stderr)

    def test_the_console_works_where_it_cannot_log(self):
        result = self.wedge("-i", input="a = 1\nPRINT a\n", env={"XDG_STATE_HOME": str(self.write("file", ""))})
        self.assertEqual((result.returncode, result.stdout, result.stderr.count("warning:")), (0, "1\n", 1))

    def test_only_the_last_hundred_logs_are_kept(self):
        for age in range(120):
            os.utime(self.write(f"../state/wedge/console-{age}.log", "x = 0\n"), (0, 1000 - age))
        self.wedge("-i", input="a = 1\n")
        kept = {path.name for path in (self.home / "state/wedge").glob("console-*")}
        self.assertEqual((len(kept), "console-98.log" in kept, "console-99.log" in kept), (100, True, False))
