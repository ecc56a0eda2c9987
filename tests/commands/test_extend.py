"""--new, EXTEND and --link."""
import os
import shutil

from tests.support import BUILD, CPG, WEDGE, WedgeTest

NUMBER = "$COMMAND {name} $LEVEL1; .; $DO {{ RETURN {value} }} $END;"

TYPED_GRAMMAR = """
$RULE placing $ANY { AT($POINT:at = (0, 1/2)) | CENTER:center }; $END;
$COMMAND TYPED
  $LEVEL1; $A:int; $S:words...; { LEFT | RIGHT }:side = RIGHT; <placing>:place; .;
  $LEVEL2; $BODIES:parts...; [ HOLE($POINTS:holes) ]...; .;
$END;
"""
TYPED_ACTION = r"""
#include "typed.cmd.h"
bool typed_action(wg_call *call, const typed_args *args) {
    if (wg_level(call) == 2 && args->holes.count == 3)
        return wg_fail_at(call, &args->holes.at[1], "the second hole");
    if (wg_level(call) == 2)
        return wg_output(call, "%zu %zu %g\n", args->parts.count, args->holes.count,
                         wg_number_to_double(args->holes.at[1].at[1].y));
    return wg_output(call, "%d %s %d %g %d %d\n", (int)args->int_, args->words.at[args->words.count - 1],
                     args->side == TYPED_SIDE_RIGHT, wg_number_to_double(args->place.at.y),
                     wg_given(call, &args->place.at), args->place.center);
}
"""


class Extend(WedgeTest):
    def test_new_writes_a_working_command(self):
        self.assertEqual(self.wedge("--new", "Spike").returncode, 0)
        result = self.wedge("-e", 'a = BOX 1 2 3; EXTEND "spike.cmd"; SPIKE 4 3 5 RETURN(M(2)); SPIKE; USE M(2)\n'
                                  "PRINT counts(), volume(), solid(), volume(a)")
        self.assertEqual((result.stdout, result.stderr), ("[5, 8, 5, 0, 1, 0] 30 true 6\n", ""))
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["spike.c", "spike.cmd"])

    def test_new_overwrites_nothing(self):
        mine = self.write("spike.c", "mine")
        for name, cause in [("SPIKE", "exists"), ("../up", "name"), ("prism", "already")]:
            result = self.wedge("--new", name)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(cause, result.stderr)
        self.assertEqual((mine.read_text(), list(self.folder.iterdir())), ("mine", [mine]))

    def test_arguments_arrive_typed(self):
        self.write("typed.cmd", TYPED_GRAMMAR)
        self.write("typed.c", TYPED_ACTION)
        start = 'EXTEND "typed.cmd"; a = BOX 1 1 1\n'
        self.assertEqual(self.output(start + 'TYPED 3 "a" "b"; TYPED 4 "c" LEFT CENTER AT(1,2,3)\n'
                                             "TYPED a [a, a] HOLE([]) HOLE([(1,2), (3,4)])"),
                         ["3 b 1 0.5 0 0", "4 c 0 2 1 1", "3 2 4"])
        self.error(start + "TYPED a HOLE([]) HOLE([]) HOLE([])", ":2:23: error:", "the second hole")

    def test_the_cache_goes_by_content(self):
        self.write("n.cmd", "$COMMAND NUMERAL $LEVEL1; .; $END;")
        action = self.write("n.c", '#include "n.cmd.h"\n#include "value.h"\nbool numeral_action(wg_call *call, '
                                   "const numeral_args *args) { return wg_yield(call, wg_integer_value(VALUE)); }")
        self.write("value.h", "#define VALUE 1\n")
        script = ["--extend", "n.cmd", "-e", "PRINT (NUMERAL)"]
        self.assertEqual(self.wedge(*script).stdout, "1\n")
        os.utime(action, (1, 1))
        self.assertEqual(self.wedge(*script, env={"CC": "false"}).stdout, "1\n")
        self.write("value.h", "#define VALUE 2\n")
        self.assertEqual(self.wedge(*script).stdout, "2\n")
        for cached in (self.home / "cache/wedge").iterdir():
            cached.write_text("damaged")
        self.assertEqual(self.wedge(*script).stdout, "2\n")
        self.assertEqual(self.wedge(*script, env={"XDG_CACHE_HOME": str(action)}).stdout, "2\n")

    def test_the_cache_keeps_the_hundred_that_were_used_last(self):
        cache = self.home / "cache/wedge"
        self.write("one.cmd", NUMBER.format(name="NUMERAL", value=1))
        self.write("two.cmd", NUMBER.format(name="NUMERAL", value=2))
        self.output('EXTEND "one.cmd"')
        [first] = cache.iterdir()
        for age in range(120):
            os.utime(self.write(cache / f"{age}.so", "old"), (0, 1000 - age))
        self.write(cache / "wedge-killed/x.cmd.c", "")
        for path in first, cache / "wedge-killed":
            os.utime(path, (0, 1))
        self.output('EXTEND "one.cmd"; EXTEND "two.cmd"')
        kept = {path.name for path in cache.iterdir()}
        self.assertEqual((len(kept), first.name in kept, "97.so" in kept, "98.so" in kept), (100, True, True, False))

    def test_a_later_file_replaces_a_command(self):
        self.write("one.cmd", NUMBER.format(name="NUMERAL", value=1))
        self.write("two.cmd", NUMBER.format(name="NUMERAL", value=2))
        self.assertEqual(self.output('EXTEND "one.cmd"; PRINT (NUMERAL); EXTEND "two.cmd"; PRINT (NUMERAL)'), ["1", "2"])

    def test_failures_leave_the_shell_running(self):
        self.write("syntax.cmd", "$COMMAND A $LEVEL1; $Q; .; $END;")
        self.write("script.cmd", NUMBER.format(name="FINE", value=1) + "\n" + NUMBER.format(name="WRONG", value="1 +* 2"))
        self.write("taken.cmd", NUMBER.format(name="BOX", value=1))
        for name in "broken", "lonely":
            self.write(f"{name}.cmd", f"$COMMAND {name} $LEVEL1; .; $END;")
        self.write("broken.c", '#include "broken.cmd.h"\nint x = ;\n')
        self.write("old.c", "extern int gone(void); int use(void) { return gone(); } const int wg_extension = 0;")
        self.program("cc", "-shared", "-fPIC", "old.c", "-o", "old.so")
        for file, *words in [("syntax.cmd", "syntax.cmd:1:21:"), ("script.cmd", "script.cmd:2:"),
                             ("taken.cmd", "duplicate", "$REPLACE"), ("broken.cmd", "broken.c:2:", "cannot compile"),
                             ("lonely.cmd", "lonely_action", "lonely.c"), ("old.so", "interface version 0"),
                             ("missing.cmd", "missing.cmd")]:
            with self.subTest(file):
                result = self.wedge("-k", "-e", f'a = BOX 1 2 3\nEXTEND "{file}"\nPRINT volume(a)\nPRINT (FINE)')
                self.assertEqual((result.returncode, result.stdout), (1, "6\n"))
                for word in words:
                    self.assertIn(word, result.stderr)

    def test_a_missing_compiler_is_named(self):
        self.write("n.cmd", NUMBER.format(name="NUMERAL", value=1))
        self.assertIn("no-such-cc cannot be run", self.wedge("--extend", "n.cmd", env={"CC": "no-such-cc"}).stderr)

    def test_paths_are_only_paths(self):
        name = "-o größe 箱; $(touch x) 'y'/@a b.cmd"
        self.write(name, NUMBER.format(name="NUMERAL", value=7))
        self.assertEqual(self.output(f'EXTEND "{name}"; PRINT (NUMERAL)'), ["7"])
        self.assertEqual(len(list(self.folder.iterdir())), 1)

    def test_safe_refuses_it(self):
        self.write("n.cmd", NUMBER.format(name="NUMERAL", value=1))
        self.assertIn("--safe", self.wedge("--safe", "-e", 'EXTEND "n.cmd"').stderr)

    def test_prefixes_keep_their_meaning(self):
        self.write("n.cmd", NUMBER.format(name="PRISMOID", value=1) + NUMBER.format(name="CYL", value=2))
        result = self.wedge("--extend", "n.cmd", "-e", "PRINT volume(pris 4 1 2), (prismo), (CYL)")
        self.assertEqual(result.stdout, "4 1 2\n")
        self.assertRegex(result.stderr, "warning: .*CYLINDER")

    def test_replace_and_builtin(self):
        self.write("n.cmd", "$COMMAND BOX $REPLACE; $LEVEL1; $R:side; .; $DO { RETURN BUILTIN BOX side side side } $END;")
        self.assertEqual(self.output("PRINT volume(BOX 2), volume(BUILTIN BOX 1 2 3)", "--extend", "n.cmd"), ["8 6"])

    def test_an_object_built_by_hand(self):
        self.write("n.cmd", NUMBER.format(name="NUMERAL", value=5))
        self.program(CPG, "--symbol", "wg_extension", "n.cmd")
        self.program("cc", "-shared", "-fPIC", f"-I{BUILD}/include", "n.cmd.c", "-o", "n.so")
        self.assertEqual(self.output('EXTEND "n.so"; PRINT (NUMERAL)'), ["5"])

    def test_it_needs_no_checkout(self):
        home = self.home / "moved home"
        shutil.copytree(BUILD / "include", home / "include")
        for program in WEDGE, CPG:
            shutil.copy(program, home)
        self.program(home / "wedge", "--new", "SPIKE")
        self.assertEqual(self.program(home / "wedge", "--extend", "spike.cmd", "-e", "PRINT volume(SPIKE 4 3 5)").stdout,
                         "30\n")

    def test_link_builds_the_commands_in(self):
        self.wedge("--new", "SPIKE")
        self.write("more/box.cmd", "$COMMAND BOX $REPLACE $LEVEL1; .; $END;")
        self.write("more/box.c", '#include "box.cmd.h"\nbool box_action(wg_call *call, const box_args *args) '
                                 "{ return wg_yield(call, wg_integer_value(9)); }")
        linked = self.wedge("--link", "mine", "spike.cmd", "more/box.cmd")
        self.assertEqual((linked.returncode, linked.stderr), (0, ""))
        shutil.rmtree(self.folder / "more")
        shutil.rmtree(self.home / "cache")
        result = self.program("./mine", "-e", "PRINT volume(SPIKE 4 3 5), (BOX), volume(BUILTIN BOX 1 2 3)", env={"CC": "false"})
        self.assertEqual(result.stdout, "30 9 6\n")

    def test_link_does_not_write_over_a_grammar_file(self):
        text = NUMBER.format(name="NUMERAL", value=1)
        first, second = self.write("a.cmd", text), self.write("b.cmd", text)
        self.assertNotEqual(self.wedge("--link", first, second).returncode, 0)
        self.assertIn("duplicate", self.wedge("--link", "mine", first, second).stderr)
        self.assertEqual((first.read_text(), (self.folder / "mine").exists()), (text, False))
