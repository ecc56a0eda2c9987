"""OpenSCAD programs as models: their geometry, their parameters, and the files that they read."""
import json
import signal

from tests.support import WedgeTest
from tests.support.running import Running

BOX = 'width = 2; // [1:10]\nlabel = "ab";\nsize = [1, 1];\ncube([width, len(label), size.x * size.y + $t]);\n'


class ProgramTest(WedgeTest):
    def volume(self, *arguments, **options):
        result = self.wedge(*arguments, "-e", "PRINT exact(volume())", **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.strip()

    def counts(self, program):
        self.write("p.scad", program)
        return self.info('IMPORT "p.scad"; VERIFY')["counts"]

    def test_a_short_decimal_means_itself(self):
        self.write("p.scad", "cube([0.1, 1.23456789, 1e-9]);")
        self.assertEqual(self.volume("p.scad"), "123456789/1000000000000000000")

    def test_rounded_numbers_are_flush(self):
        box = [8, 12, 6, 0, 1, 0]
        self.assertEqual(self.counts("cube([0.3, 1, 1]); translate([0.1 + 0.2, 0, 0]) cube(1);"), box)
        self.assertEqual(self.counts("cube([1/3, 1, 1]); translate([100 + 1/3 - 100, 0, 0]) cube(1);"), box)
        self.assertEqual(self.counts("rotate(17) cube(1); rotate(7) rotate(10) translate([1, 0, 0]) cube(1);"), box)
        self.assertEqual(self.counts("cube(1); translate([1.000000001, 0, 0]) cube(1);")[4], 2)
        self.write("p.scad", "difference() { cylinder(1, 5, 5, $fn = 6); rotate(60) cylinder(1, 5, 5, $fn = 6); }")
        self.assertEqual(self.volume("p.scad"), "0")

    def test_root_and_background(self):
        self.write("p.scad", "cube(9); translate([5, 0, 0]) !union() { #cube(2); %cube(3); *cube(4); }")
        self.assertEqual(self.info('IMPORT "p.scad"')["hi"], [2, 2, 2])

    def test_a_builder_names_the_place(self):
        self.write("p.scad", "\n  polyhedron([[0,0,0], [1,0,0], [0,1,0], [0,0,1]], [[0,1,2], [0,3,1]]);")
        self.error('IMPORT "p.scad"', "p.scad:2:3: error: polyhedron")

    def test_sloppy_lists_come_to_what_openscad_makes_of_them(self):
        corners, faces = "[0,0,0], [6,0,0], [0,6,0], [0,0,6]", "[0,1,2], [0,3,1], [0,2,3], [1,3,2]"
        for shape, volume in [(f"polyhedron([{corners}, undef, [1, 0/0, 2]], [{faces}])", 36),
                              (f"polyhedron([{corners}], [{faces}, 5, []])", 36),
                              (f"polyhedron([{corners}], [{faces.replace('0', 'undef', 1)}])", 36),
                              (f"polyhedron([{corners.replace('6', '1/0', 1)}], [{faces}])", 0),
                              ("linear_extrude(1) polygon([[0,0,0], [2,0,0], [0,2,0]])", 0),
                              ("linear_extrude(1) polygon([[0,0], [2,0], [true,2]])", 0)]:
            self.write("p.scad", f"translate([-5, 0, 0]) cube(1); {shape};")
            self.assertEqual(self.volume("p.scad"), str(1 + volume), shape)

    def test_a_warning_points_at_its_node(self):
        self.write("p.scad", "cube(1);\n translate([2, 0]) linear_extrude(1) polygon([[0,0], [1,0], [0,1]], [[0,1,2,7]]);\n"
                             "union() { cube(1); square(1); }")
        said = self.wedge("p.scad", "-o", "p.stl").stderr
        self.assertIn("p.scad:2:38: warning: path 0 names a point", said)
        self.assertIn("p.scad:3:1: warning: union: a 2D shape", said)

    def test_only_a_crack_that_openscad_would_see_is_told(self):
        self.write("p.scad", "polyhedron([[0,0,0], [1,0,0], [0,1,0], [0,0,1], [0,0,1 + gap]], [[0,1,2], [0,3,1], [0,2,3], [1,4,2]]);")
        for gap, told in ("1e-15", False), ("1e-5", True):
            result = self.wedge("p.scad", "-D", f"gap={gap}", "-e", "VERIFY; PRINT counts()")
            self.assertEqual((result.stdout.strip(), "mended" in result.stderr), ("[4, 6, 4, 0, 1, 0]", told))

    def test_parameters(self):
        self.write("box.scad", BOX)
        self.assertEqual(self.volume("box.scad"), "4")
        self.assertEqual(self.volume("box.scad", "-D", "width=3", "-D", 'label=str("a", 123); $t=1'), "24")
        self.assertEqual(self.volume("-e", 'IMPORT "box.scad" SET("size", (2, 3)) SET("label", "\\"") SET("$t", 1/2)'), "13")
        self.assertEqual(self.volume("-e", 'IMPORT "box.scad" WITH("width = 5")'), "10")
        self.assertEqual(self.volume("-D", "width=7/2", "-e", 'IMPORT "box.scad"'), "7")
        self.assertEqual(self.volume("-D", "width=7", "-e", 'IMPORT "box.scad" SET("width", 1)'), "2")
        self.error('IMPORT "box.scad" SET("a b", 1)', "no name")
        self.error('IMPORT "box.scad" SET("width", (BOX 1 1 1))', "takes numbers")
        self.error('IMPORT "box.stl" SET("width", 1)', "only a .scad")

    def test_parameter_sets(self):
        self.write("box.scad", BOX)
        sets = {"small": {"width": "1"}, "large": {"width": "5", "label": "123", "size": "[2, 2]", "gone": "1"}}
        self.write("box.json", json.dumps({"fileFormatVersion": "1", "parameterSets": sets}))
        self.assertEqual(self.volume("box.scad", "-p", "box.json", "-P", "large"), "60")
        self.assertIn('no parameter set called "huge"', self.wedge("box.scad", "-p", "box.json", "-P", "huge").stderr)
        self.assertEqual(self.wedge("box.scad", "-P", "large").returncode, 2)

    def test_animation(self):
        self.write("box.scad", BOX)
        self.assertEqual(self.output('ANIMATE t 0 1 FRAMES(2) SIZE(40,30) TO("box.gif") '
                                     '{ a = IMPORT "box.scad" SET("$t", t); PRINT volume(a) }')[:2], ["4", "8"])

    def library(self):
        self.write("../libraries/kit/kit.scad", 'include <side.scad>\nmodule kit() import("part.stl");')
        self.write("../libraries/kit/side.scad", "function side() = 3;")
        self.output('EXPORT (BOX 1 1 5) "../libraries/kit/part.stl"')
        self.write("my part.scad", "use <kit/kit.scad>\nkit(); translate([2, 0, 0]) cube(side());")
        return {"OPENSCADPATH": f"{self.home}/absent:{self.home}/libraries"}

    def test_libraries_and_dependencies(self):
        self.assertEqual(self.volume("my part.scad", "-o", "a.stl", "-d", "a.d", env=self.library()), "32")
        kit = f"{self.home}/libraries/kit"
        self.assertEqual((self.folder / "a.d").read_text().split(" \\\n\t"),
                         ["a.stl:", "my\\ part.scad", f"{kit}/kit.scad", f"{kit}/side.scad", f"{kit}/part.stl\n"])

    def test_a_library_may_name_data_beside_the_program(self):
        self.write("kit/kit.scad", 'module kit() import("part.stl");')
        self.write("p.scad", "use <kit/kit.scad>\nkit(); translate([5, 0, 0]) kit();")
        self.output('EXPORT (BOX 1 1 5) "part.stl"')
        result = self.wedge("--log", "a.log", "p.scad", "-e", "PRINT volume()")
        self.assertEqual((result.stdout, result.stderr.count("DEPRECATED")), ("10\n", 1))
        self.output('EXPORT (BOX 1 1 2) "kit/part.stl"')
        self.assertEqual(self.volume("p.scad"), "4")
        self.assertEqual(self.output('REPLAY "a.log"')[-1], "10")

    def test_a_log_replays_without_the_files(self):
        env = self.library()
        self.write("chance.scad", "n = 1; cube(n + rands(1, 2, 1)[0]);")
        first = self.volume("--log", "a.log", "-D", "n=5", "-e", 'a = (IMPORT "my part.scad") + (IMPORT "chance.scad")', env=env)
        (self.home / "libraries").rename(self.home / "gone")
        (self.folder / "chance.scad").unlink()
        self.assertEqual(self.output('REPLAY "a.log"')[-1], first)

    def test_safe(self):
        env = self.library()
        self.write("../secret.scad", "echo(1234);")
        for program in ["include <../secret.scad>", "use <../secret.scad>", "use <kit/kit.scad>", 'surface("../secret.scad");',
                        'import("../libraries/kit/part.stl");', 'echo(dxf_dim(file = "../secret.scad"));']:
            self.write("p.scad", program + "\ncube();")
            result = self.wedge("--safe", "p.scad", env=env)
            self.assertEqual(result.returncode, 1, program)
            self.assertIn("--safe", result.stderr)
            self.assertNotIn("1234", result.stderr)

    def test_files_as_people_save_them(self):
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            self.write("lib.scad", '// café\r\nword = "é";\r\n'.encode(encoding))
            self.write("p.scad", 'include <lib.scad>\r\n// é\r\ncube([ord(word), len("é"),\u00a01]);'.encode(encoding))
            self.assertEqual(self.volume("p.scad"), "233", encoding)

    def test_watch_follows_includes(self):
        self.write("lib.scad", "side = 1;")
        self.write("p.scad", "include <lib.scad>\ncube(side);")
        with Running(self, "--watch", "p.scad", "-e", "PRINT volume()") as wedge:
            self.assertEqual(wedge.line(), "1")
            self.write("lib.scad", "side = 10;")
            self.assertEqual(wedge.line(), "1000")

    def test_ctrl_c(self):
        self.write("p.scad", 'echo("begun"); for (i = [1:9e5], j = [1:9e5]) if (i < 0) cube();')
        with Running(self, "p.scad") as wedge:
            self.assertIn(b"begun", wedge.process.stderr.readline())
            wedge.process.send_signal(signal.SIGINT)
            self.assertIn("interrupted", wedge.finish().stderr)
