"""Limits, growth of memory, and --safe."""
import resource
import unittest

from tests.support import SANITIZED, WEDGE, WedgeTest

HUGE = 't = "x"; REPEAT 22 { t = t + t }; '


def cap_process():
    """A refusal must come at once: so little processor time would not finish any of these jobs."""
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (3, 3))


class Limits(WedgeTest):
    def run_capped(self, script, *arguments):
        return self.wedge(*arguments, self.write("a.wedge", script), preexec_fn=cap_process)

    def test_refusals_name_the_flag(self):
        for script, limit in (
                ("SPHERE 2000000000 1", "elements"), ("PRINT 9^9^9^9", "digits"), ("PRINT 0.5^1e12", "digits"),
                ("PRINT 1e999999999", "digits"), ("PRINT exp(1e9)", "digits"), ("x = " + "7" * 200000, "digits"),
                ("x = 3; WHILE true { x = x * x }", "digits"), ("p = (0.3, 0); WHILE true { p = p * p.x }", "digits"),
                ("x = " + "(" * 10**6, "depth"), ("x = " + "[" * 10**6 + "]" * 10**6, "depth"),
                ("IF true {\n" * 10**5, "depth"), ("l = []; WHILE true { l = [l] }", "depth"),
                ("l = [i FOR i = 1 TO 1e12]", "items"), ("l = [[0 FOR i = 1 TO 1e6] FOR j = 1 TO 1e6]", "items"),
                ('t = "ab"; WHILE true { t = t + t }', "items"), ("l = [1]; WHILE true { l = l + l }", "items"),
                ("l = [10^99999 + i FOR i = 1 TO 1e6]", "items"), (HUGE + "l = [t + text(i) FOR i = 1 TO 1e6]", "items"),
                (HUGE + 'l = []; WHILE true { l = l + [[t + "a"]] }', "items"), (HUGE + "u = text([t, t, t])", "items"),
                (HUGE + 'l = [[0] FOR i = 0 TO 999]; FOR i = 0 TO 999 { l[i][0] = t + "a" }', "items"),
                *((f"GROUP g {{ l = 1 }}; WHILE true {{ {doubling} }}", "items")
                  for doubling in ("GROUP g { a = g; b = g }", "GROUP g { l = [g, g] }", "g.l = [g, g]")),
                ("FUNCTION f(x) = f(x); PRINT f(1)", "recursion"), ("DEFINE D1 { D1 }; D1", "recursion")):
            with self.subTest(script[:40]):
                result = self.run_capped(script)
                self.assertEqual(result.returncode, 1, result.stderr)
                self.assertIn(f"--limit {limit}=", result.stderr)
                self.assertLess(len(result.stderr), 2000)

    def test_each_limit_can_be_lowered_and_raised(self):
        countdown = "DEFINE DOWN n { IF n > 0 { DOWN n - 1 } }; DOWN %d"
        for script, low, high in (
                ("SPHERE 32 1", "elements=1K", "elements=1e4"), ("x = 10^200000", "digits=100000", "digits=1M"),
                ("x = " + "(" * 2500 + "1" + ")" * 2500, "depth=2000", "depth=3000"),
                (countdown % 11000, "recursion=10000", "recursion=12000"),
                ("l = [i FOR i = 1 TO 50]", "items=49", "items=50"), ("x = 1 # " + "." * 99, "file=100", "file=1k"),
                ('BOX 1 1 1; DISPLAY SIZE(40, 30) TO("a.png")', "pixels=1199", "pixels=1200"),
                ('ANIMATE t 1 3 STEP(1) SIZE(40, 30) TO("a.gif") { a = BOX 1 1 t }', "frames=2", "frames=3"),
                ('ANIMATE t 1 3 FRAMES(4) SIZE(40, 30) TO("a.gif") { a = BOX 1 1 t }', "frames=3", "frames=4"),
                ("GROUP g { x = 1; l = [(BOX 1 1 1), (BOX 1 1 1)] }", "items=191", "items=192"),
                ("a = BOX 1 2 3; REPEAT 40 { ROTATE a Z 0.1 }", "digits=1000", "digits=10000"),
                ("a = BOX 1 2 3; REPEAT 40 { ROTATE a Z 0.1; x = hi(a) }", "digits=1000", "digits=10000"),
                ("SPHERE 200 1", "memory=1M", "memory=1G"),
                ("x = 1; x = 2; x = 3; UNDO 2", "undo=1", "undo=1G")):
            with self.subTest(low):
                self.assertEqual(self.run_capped(script, "--limit", low).returncode, 1)
                self.assertEqual(self.run_capped(script, "--limit", high).stderr, "")

    @unittest.skipIf(SANITIZED, "the sanitizer cannot run under a cap")
    def test_a_body_that_cannot_fit_under_the_cap_is_refused(self):
        self.assertIn("--limit memory=", self.run_capped("SPHERE 4900 1").stderr)

    @unittest.skipIf(SANITIZED, "the sanitizer has its own allocator")
    def test_the_console_outlives_a_statement_that_takes_too_much_memory(self):
        for greedy in ("l = [(PRISM 1000 1 i) FOR i = 1 TO 1e5]",
                       "WHILE true { PRISM 1000 1 1 }", "l = [[i, [i], [i]] FOR i = 1 TO 1e6]"):
            with self.subTest(greedy):
                result = self.wedge("--limit", "memory=30M", "-i", input=f"a = BOX 1 2 3\n{greedy}\nPRINT volume()\n")
                self.assertIn("--limit memory=", result.stderr)
                self.assertEqual(result.stdout.split()[-1], "6")

    def test_the_greatest_depth_fits_the_stack(self):
        for script in ("x = " + "abs(" * 49999 + "1" + ")" * 49999, "IF true {" * 49999 + "}" * 49999,
                       "l = []; REPEAT 49999 { l = [l] }; t = text(l)"):
            result = self.wedge("--limit", "depth=50000", "--log", "a.log", self.write("a.wedge", script))
            self.assertTrue(result.returncode == 0 or "too deeply" in result.stderr, result.stderr[:300])
            (self.folder / "a.log").unlink()

    def test_long_chains_need_no_brackets_and_never_crash(self):
        self.assertEqual(self.run_capped("PRINT 0" + "+1" * 50000).stdout, "50000\n")
        self.assertEqual(self.run_capped("IF false { }" + " ELSE IF false { }" * 20000 + " ELSE { PRINT 1 }").stdout, "1\n")
        for script in ("x = " + "-" * 10**6 + "1", "FUNCTION f(x) = f(x); PRINT f(1)"):
            result = self.wedge("--limit", "recursion=1e9", self.write("a.wedge", script + "; ASSERT x == 1"))
            self.assertTrue(result.returncode == 0 or "too deeply" in result.stderr, result.stderr[:300])

    @unittest.skipIf(SANITIZED, "the sanitizer holds on to freed memory")
    def test_memory_is_level(self):
        def peak(script):
            self.write("a.wedge", script)
            result = self.program("/usr/bin/time", "-f", "%M", WEDGE, "--limit", "undo=1M", "a.wedge")
            self.assertEqual(result.returncode, 0, result.stderr)
            return int(result.stderr)

        for script in (lambda n: f"FOR i = 1 TO {n} {{ a = BOX 1 1 i; b = MOVE a (1, 0, 0) }}",
                       lambda n: f"DEFINE CUBE s {{ c = BOX s s s; RETURN c }}; FOR i = 1 TO {n} {{ v = volume(CUBE i) }}",
                       lambda n: "point = (1, 2, 3) * 1.5 + (4, 5, 6) * 2.5\n" * 3 * n):
            self.assertLess(peak(script(100000)), peak(script(10000)) + 4000)


class Safe(WedgeTest):
    def setUp(self):
        super().setUp()
        self.output("BOX 1 1 1", "-o", self.home / "outside.stl", "-o", "inside.stl")
        self.write("../outside.wedge", "PRINT 1")
        self.write("../work-too/near.wedge", "PRINT 1")
        (self.folder / "door").symlink_to(self.home)
        (self.folder / "linked.stl").symlink_to("../outside.stl")
        (self.folder / "dangling.stl").symlink_to("../new.stl")
        (self.folder / "beside.mtl").symlink_to("../new.mtl")
        (self.folder / "frame1.png").symlink_to("../new.png")
        self.write("mesh.csg", 'import(file = "../outside.stl");')
        self.write("moved.log", '# wedge log, format 1\n# folder ".."\nIMPORT "outside.stl"\n')

    def test_nothing_outside_is_read_or_written(self):
        before = {path: path.read_bytes() for path in self.home.glob("*.*")}
        for script in ('IMPORT "../outside.stl"', f'IMPORT "{self.home}/outside.stl"', 'IMPORT "linked.stl"',
                       'IMPORT "door/outside.stl"', 'IMPORT "door/work/../outside.stl"', 'IMPORT "mesh.csg"',
                       'FILE "../outside.wedge"', 'FILE "../work-too/near.wedge"', 'REPLAY "moved.log"',
                       'LOAD "../missing.wdb"', 'SAVE "../new.wdb"', 'LOG "../new.log"', 'LOG "door/new.log"',
                       'EXPORT a "linked.stl"', 'EXPORT a "dangling.stl"', 'EXPORT a "none/../../new.stl"',
                       'DISPLAY TO("../new.svg")', 'UNFOLD a TO("door/new.svg")', 'EXTEND "x.cmd"',
                       'COLOR a "red"; EXPORT a "beside.obj"', 'EXPORT a "door/new.wedge"', 'p = PORT "../outside.stl"',
                       'ANIMATE t 0 1 FRAMES(2) TO("door/new.gif") { }', 'ANIMATE t 0 1 FRAMES(2) TO("frame#.png") { }'):
            with self.subTest(script):
                result = self.wedge("--safe", "-e", "a = BOX 2 2 2; " + script)
                self.assertEqual(result.returncode, 1)
                self.assertIn("--safe", result.stderr)
        self.assertEqual({path: path.read_bytes() for path in self.home.glob("*.*")}, before)

    def test_the_materials_of_a_mesh_are_not_read_from_outside(self):
        self.output('a = BOX 1 1 1; COLOR a "red"; EXPORT a "../red.obj"')
        self.write("red.obj", (self.home / "red.obj").read_text().replace("red.mtl", "door/red.mtl"))
        for flags, coloured in (((), True), (("--safe",), False)):
            self.output('EXPORT (IMPORT "red.obj") "seen.off"', *flags)
            self.assertEqual(len((self.folder / "seen.off").read_text().splitlines()[-1].split()) > 4, coloured)

    def test_the_working_folder_and_the_scripts_folder_are_open(self):
        self.write("../theirs/lib/size.wedge", "size = 2")
        self.write("../theirs/main.wedge", 'FILE "lib/../lib/size.wedge"; BOX size 1 1; EXPORT current() "door/work/a.stl"')
        self.assertEqual(self.output('PRINT volume(IMPORT "a.stl")', "--safe", "../theirs/main.wedge"), ["2"])

    def test_a_model_on_the_command_line_does_not_open_its_folder(self):
        self.write("../uses.csg", 'import(file = "outside.stl");')
        for model in "../outside.stl", "../uses.csg":
            self.assertEqual(self.output("PRINT volume()", "--safe", model), ["1"])
            for script in 'EXPORT "../outside.stl"', 'SAVE "../new.wdb"':
                self.assertIn("--safe", self.wedge("--safe", model, "-e", script).stderr)
        self.assertIn("--safe", self.wedge("--safe", "../outside.stl", "-e", 'FILE "../outside.wedge"').stderr)

    def test_the_users_own_output_and_log_may_lie_anywhere(self):
        self.output("BOX 1 1 1", "--safe", "-o", "../mine.stl", "--log", "../mine.log")
        self.assertTrue((self.home / "mine.stl").exists())
        self.assertIn("BOX 1 1 1", (self.home / "mine.log").read_text())
