"""OpenSCAD's language: what wedge echoes and warns of, beside what OpenSCAD itself does with the same program."""
import re

from tests.support import ROOT, WedgeTest

VALUES = r"""
echo(1e6, 100000, 1234567, 1e-5, 0.00001234, 2.5e-6, -0, 0.1 + 0.2, 1/0, -1/0, 0/0, 123456.5, 999999.5, 1e21, 1e-320);
echo([1,2] < [1,3], "a" < "b", true > false, 1 < "a", undef < 1, undef == undef, true == 1, [0:1] == [0:1:1.5]);
echo([1,2] + [1], [1,"a"] + [1,2], -[1,[2]], [1,2] * [1], 2 / [1,2], [1,2] % 2, -"a", [] * [], [1,[2]] * 2);
echo(-2^2, 2^-1, 2^3^2, !1 == 0, 5 % -3, -5 % 3, 5.5 % 2, 1 && "a", 0 || [], ![0:1], !(0/0));
m = [[1,2],[3,4]];
echo(m * m, m * [1,2], [1,2] * m, [1,2] * [3,4], m * [1,2,3], [[1,2],[3]] * [1,2], m * [1, 0/0], m / 2);
echo([1,2,3][1.7], [1,2][2], [1,2][-1], "añb"[1], "añb"[2], [1:2:5][1], [1:2:5].end, [1,2].y, [1,2].z, undef[1]);
echo("a\"b\\", "\x41\u00e9\U01F600", len("a\tñ"), str(1, "a", [1, "b"], undef, [1:2]), chr([65, [66:67]]), ord("é"));
echo([for (a = [0, 30, 45, 60, 90, 135, 180, 270, -30, 750, 1e20]) [sin(a), cos(a), tan(a)]]);
echo(asin(0.5) == 30, acos(0.5) == 60, atan(1) == 45, atan2(1, 1) == 45, sin(20) == cos(70), sin(45) == cos(45));
echo(round(-2.5), sign(-3), log(2, 8), ln(exp(1)), pow(2, 0.5), norm([3,4]), cross([1,2,3], [4,5,6]), cross([1,2], [3,4]));
echo(min(3, 1, 2), max([1, 5, 2]), max([]), len(3), abs("a"), abs(), concat(1, [2, [3]], "a"), version(), version_num());
echo(is_undef(nothing), is_num(0/0), is_list("a"), is_string(""), is_bool(0), is_function(function() 1), nothing);
echo(rands(0, 1, 3, 42), rands(-5, 5, 2, 0.5), rands(0, 1, 2, -3), rands(0, 1, 1, 1e12), rands(0, 1, 700, 1)[699]);
t = [["a", 1], ["b", 2], ["a", 3], [4, "c"]];
echo(search("ab", t), search("a", t, 0), search(["a", 4, 9], t), search(3, t, 1, 1), search("az", "banana", 2));
echo([for (k = [-1, 0, 0.5, 2, 9]) lookup(k, [[2, 20], [0, 5], [4, 0]])]);
"""

LISTS = """
echo([for (i = [0:0.1:0.3]) i], [for (i = [3:1]) i], [for (i = [3:1:1]) i], [for (c = "ab") c], [for (i = 3) i]);
echo([for (i = [1,2], j = [i:2]) if (i < j) [i,j] else each [0, 0]], [each each [[1,2],[3]]], [each "ab", each [1:2]]);
echo([for (i = 0, j = 1; i < 3; i = i + 1, j = i * 10) [i,j]], [let (a = 1) for (b = [a]) let (c = b) c], [,], [1,,2,]);
function up(n, l = []) = n ? up(n - 1, concat(l, [n])) : l;
function down(n, l = []) = n ? down(n - 1, [n, each l]) : l;
a = up(40); b = concat(a, ["b"]); c = concat(a, ["c"]); d = concat(["d"], b, [b]); e = [each b, "e"];
echo(a, b, c, d, e, down(40), concat([0], down(40)), up(3000)[2999]);
echo(len([for (i = [0:1e7]) i]));
"""

SCOPES = """
a = 7; y = 9;
function f(a, b = a, $c = 4) = [a, b, $c];
echo(f(1), f(b = 2, 3), f(1, undef), f(1, 2, 3, 4), f(1, a = 3));
function extra() = z; echo(extra(z = 5));
module m(a) { before = a; a = a + 1; function later() = y; early = later(); y = 2; echo(before, a, early, later()); }
m(1);
twice = 1; seen = twice; twice = 2; echo(seen, let (a = 1, a = 2) a);
make = function(n) function(k) n + k;
adders = [for (i = [1:3]) let (j = 10 * i) function() j];
echo(make(1)(2), [for (g = adders) g()], make, let (r = function(n) n ? r(n - 1) : w, w = 5) r(2));
function dynamic() = $d; function tail(n) = n ? let ($d = n) tail(n - 1) : dynamic();
echo(let ($d = 1) dynamic(), dynamic($d = 2), tail(3), [for ($d = [4]) dynamic()], dynamic());
function count(n, s = 0) = assert(n >= 0) n == 0 ? s : count(n - 1, s + 1); echo(count(100000));
module each_child() { for ($i = [0:$children - 1]) children($i); children([1]); children(7); }
module outer() { module inner() echo(parent_module(1), $parent_modules); each_child() { inner(); children(); } }
outer() echo(child = $i);
if (a > 9) echo("no"); else if (a > 1) { a = 1; echo(a); }
*echo("off"); %echo("background"); missing(); echo(missing(1));
"""

LIBRARY = """
size = 2 * $fn; $own = "library"; echo("never");
function sizes() = [size, $own]; function maker() = function() size;
module pick(c) if (c) echo("yes; }"); else if (0) { /* } */ } else echo("no"); // ;
function stepping() = [for (i = 0; i < 2; i = i + 1) i];
"""

NODES = """
translate([1,2]) rotate(30) rotate([10,20,30]) rotate(40, [1,2,3]) scale(2) mirror([1,1]) color("Red", 0.5) cube(2, true);
difference() { if (false) cube(); %cube(3); echo(); sphere(d = 3, $fn = 7); for (i = []) cube(); cylinder(1, 2, d2 = 3); }
linear_extrude(5, twist = 30, scale = [1,2]) offset(delta = 1) square([1,2]);
rotate_extrude(angle = 400) { $fn = 5; projection(true) resize([1,2], true) minkowski() hull() circle(); }
module ghosts() { %children(); %children(0); } ghosts() cube(4);
intersection_for (i = [1,2]) { cube(i); sphere(i); }
color("#f008") multmatrix([[1,2],[3]]) polygon([[0,0],[1,0],[0,1]]);
"""


def lines_of(text):
    return [line for line in text.splitlines() if line.startswith("ECHO")], \
        {line for line in text.splitlines() if line.startswith(("WARNING", "DEPRECATED"))}


class LanguageTest(WedgeTest):
    def said(self, program, *arguments):
        self.write("p.scad", program)
        result = self.wedge("p.scad", "-o", "ours.echo", *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return (self.folder / "ours.echo").read_text()

    def agrees(self, program):
        echoes, warnings = lines_of(self.said(program))
        self.program("openscad", "p.scad", "-o", "theirs.echo")
        wanted_echoes, wanted_warnings = lines_of((self.folder / "theirs.echo").read_text())
        self.assertTrue(wanted_echoes)
        self.assertEqual(echoes, wanted_echoes)
        self.assertEqual(warnings, wanted_warnings)

    def fails(self, program, *words, arguments=()):
        self.write("p.scad", program)
        result = self.wedge("p.scad", *arguments)
        self.assertEqual(result.returncode, 1, result.stderr)
        for word in words:
            self.assertIn(word, result.stderr)

    def test_values_and_functions(self):
        self.agrees(VALUES)

    def test_lists(self):
        self.agrees(LISTS)

    def test_scopes(self):
        self.agrees(SCOPES)

    def test_use(self):
        self.write("lib/sizes.scad", LIBRARY)
        self.agrees("use <lib/sizes.scad>\n$own = 1; pick(1); pick(0); echo(stepping(), size);\n"
                    "for ($fn = [1:12]) echo(sizes(), sizes($fn = 1), maker()());")

    def test_include(self):
        self.write("lib/sizes.scad", LIBRARY + "include <more.scad>")
        self.write("lib/more.scad", "function more() = size + 1;")
        self.agrees("include <lib/sizes.scad>\ninclude <absent.scad>\nsize = 5; pick(0); echo(sizes(), more());")

    def test_nodes(self):
        self.write("p.scad", NODES)
        result = self.program(ROOT / "tools/run-openscad", "trees", ".", "--cache", self.home / "cache")
        self.assertEqual(result.stdout, "1 agree\n", result.stderr)

    def test_the_tool_compares_solids(self):
        self.write("heights.dat", "1 2\n3 5\n")
        self.write("relief.scad", 'surface("heights.dat");')
        self.write("flat.scad", "circle(5);")
        self.write("film.scad", "difference() { cube(10); translate([1e-9, -1, 5]) cube(20); }")
        for more in [], ["--csg"]:
            result = self.program(ROOT / "tools/run-openscad", "solids", ".", "--cache", self.home / "cache", *more)
            self.assertEqual(result.stdout, "film.scad: differ: the area is 500, not 400\n2 agree, 1 differ\n", result.stderr)

    def test_later_versions(self):
        """The answers are those of OpenSCAD 2025."""
        said = self.said("echo(5 & 3, 5 | 2, ~5, 1 << 4, -16 >> 2, 0x1F, 1 | 2 == 3, 1 + 2 << 1, max(1, 2,));\n"
                         "module m(a,) { $x = 1; children(); } m() { y = $x; echo(y); }\n"
                         "echo([for (f = [for (i = [1:2]) function() i]) f()]);")
        self.assertEqual(said, "ECHO: 1, 7, -6, 16, -4, 31, true, 6, 2\nECHO: 1\nECHO: [1, 2]\n")

    def test_textmetrics_measures_the_text(self):
        text = '"Hello gy", size = 12, halign = "center", valign = "top"'
        said = self.said(f"m = textmetrics({text}); echo(m.position, m.position + m.size, m.ascent - m.descent);")
        self.write("text.scad", f"linear_extrude(1) text({text}, $fn = 64);")
        solid = self.info('IMPORT "text.scad"')
        wanted = [*solid["lo"][:2], *solid["hi"][:2], solid["hi"][1] - solid["lo"][1]]
        for got, value in zip(re.findall(r"-?[\d.]+(?:e-\d+)?", said), wanted, strict=True):
            self.assertAlmostEqual(float(got), value, places=3)

    def test_objects(self):
        """The values are those of OpenSCAD 2025.07."""
        said = self.said('a = object(a = 1, b = 2); echo(object(), object(a, c = 3, a = 5), object(a, [["b"], ["z", 9], ["b", 4]]));'
                         'echo(has_key(a, "a"), has_key(a, "q"), a == object(b = 2, a = 1), object() ? 1 : 0, a ? 1 : 0, a.b);')
        self.assertEqual(said, "ECHO: { }, { a = 5; b = 2; c = 3; }, { a = 1; z = 9; b = 4; }\nECHO: true, false, false, 0, 1, 2\n")
        self.assertIn("ECHO: undef, undef, undef", self.said('echo(object(5), object([["a", 1, 2]]), has_key([], "a"));'))

    def test_a_column_has_the_ascent_of_its_letters(self):
        said = self.said('m = textmetrics("abc", direction = "ttb"); echo(round(m.ascent * 10), round(m.descent * 10));')
        self.assertEqual(said, "ECHO: 101, -1\n")

    def test_fontmetrics(self):
        """Liberation Sans has Arial's metrics: an ascent of 1,854 and lines 2,355 apart, in an em of 2,048."""
        said = self.said("m = fontmetrics(2048 * 0.72); echo(m.nominal.ascent, m.interline, m.font);")
        self.assertEqual(said, 'ECHO: 1854, 2355, { family = "Liberation Sans"; style = "Regular"; }\n')

    def test_a_long_list_is_built_item_by_item(self):
        said = self.said("function up(n, l = []) = n ? up(n - 1, concat(l, [n])) : l; echo(len(up(500000)));")
        self.assertEqual(said, "ECHO: 500000\n")

    def test_syntax_errors(self):
        self.fails("cube(1);\n  sphere(2 3);", "p.scad:2:12: error: syntax error at '3'", "expected ')'")
        self.fails("a = 1\nb = 2;", "p.scad:2:1:", "expected ';'")
        self.fails("module m() {\n cube();", "p.scad:2:8:", "the end of the file")
        self.fails('echo("a);', "p.scad:1:6:", "no closing quote")
        self.fails("/* a", "no closing */")
        self.fails("a = “b”;", "p.scad:1:5:", "'“'")
        self.write("lib.scad", "function good() = 1;\nfunction bad() = 1 +;")
        self.fails("use <lib.scad>\ncube(bad());", "lib.scad:2:21:", "expected a value")

    def test_an_error_has_the_chain_of_calls(self):
        self.write("lib.scad", 'function half(x) =\n  assert(x > 0, "negative") x / 2;')
        self.fails("include <lib.scad>\nmodule m(x) cube(half(x));\nm(-1);",
                   "lib.scad:2:3: error: Assertion '(x > 0)' failed: \"negative\"",
                   "in half, called at p.scad:2:18", "in m, called at p.scad:3:1")

    def test_limits(self):
        few = ("--limit", "items=10000")
        self.fails("function f(n) = 1 + f(n); a = f(1);", "Recursion detected calling function 'f'", "recursion=N")
        self.fails("module m() m(); m();", "Recursion detected calling module 'm'")
        self.fails("function f(n) = 1 + f(n); a = f(1);", "stack", arguments=("--limit", "recursion=1e9"))
        self.fails("function f() = f(); a = f();", "tail calls", arguments=few)
        self.fails("a = [for (i = 0; true; i = i) if (false) 1];", "items=N", arguments=few)
        self.fails("function f(l) = f(concat(l, l)); a = f([1]);", "items=N", arguments=few)
        self.fails("function f(s) = f(str(s, s)); a = f(1);", "items=N", arguments=few)
        self.fails("a = [for (i = [0:999], j = [0:999]) 1];", "items=N", arguments=few)
        self.fails("a = rands(0, 1, 1e15);", "items=N")
        self.fails("a = " + "-" * 5000 + "b;", "depth=N")
        self.fails("module m(n) if (n) translate([1,0]) m(n - 1); m(3000);", "depth=N")
