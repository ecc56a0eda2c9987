"""The .csg import: against OpenSCAD's own render of the same model, and on what it must refuse."""
import re

import ezdxf
from PIL import Image

from tests.support import WedgeTest

ELL = "polygon([[1,0],[5,0],[5,1],[2,1],[2,4],[1,4]])"
CORNERS = "[[0,0,0],[4,0,0],[4,3,0],[0,3,0],[0,0,2],[4,0,2],[4,3,2],[0,3,2]]"
SIDES = [[0, 1, 2, 3], [4, 5, 1, 0], [7, 6, 5, 4], [5, 6, 2, 1], [6, 7, 3, 2], [7, 4, 0, 3]]

MODELS = {
    "sphere": "sphere(3.3);",
    "odd sphere": "sphere(2, $fn=7);",
    "fineness": "cylinder(h=2, r=9, $fa=20, $fs=0.5);",
    "cone on its tip": "cylinder(h=2, r1=0, r2=3, center=true, $fn=5);",
    "mirror": "mirror([1,2,0]) translate([1,0,0]) cube([1,2,3]);",
    "resize": "resize([6,0,1]) translate([1,1,1]) cube([2,3,4]);",
    "resize auto": "resize([0,6,0], auto=[true,false,false]) sphere(1, $fn=6);",
    "resize 2D": f"linear_extrude(1) resize([8,0], auto=true) {ELL};",
    "hull": "hull() { sphere(2, $fn=8); translate([5,1,0]) rotate(20) { cube(1); cylinder(h=4, r=1); } }",
    "hull of a difference": "hull() difference() { cube(4); translate([2,2,2]) cube(4); }",
    "hull of loose points": "hull() { translate([0,0,1]) polyhedron([[0,0,0],[3,0,0],[0,3,0],[9,9,9]], [[0,1,2]]); cube(1); }",
    "hull of a flattened shape": "hull() { cube(1); translate([3,0,0]) scale([1,1,0]) cube(1); }",
    "hull 2D": "linear_extrude(2) hull() { circle(2); translate([6,1]) square(1); }",
    "2D tree": "linear_extrude(3, center=true) difference() { intersection() { circle(5); square(8, center=true); }"
               " mirror([1,0]) translate([1,0]) square(2); }",
    "2D under a tilt": "linear_extrude(1) rotate([60,0,0]) translate([0,0,7]) square(2);",
    "paths": "linear_extrude(1) polygon([[0,0],[9,0],[0,9],[1,1],[4,1],[1,4]], [[0,1,2],[3,4,5]]);",
    "paths even-odd": "linear_extrude(1) polygon([[0,0],[4,0],[4,4],[0,4],[2,2],[6,2],[6,6],[2,6]],"
                      " [[0,1,2,3],[4,5,6,7]]);",
    "pentagram": "linear_extrude(1) polygon([for (i=[0:4]) 5*[cos(144*i), sin(144*i)]]);",
    "straight corners": "linear_extrude(1) polygon([[0,0],[0,2],[0,2],[2,2],[2,1],[2,0],[5,0],[1,0]]);",
    "twist": f"linear_extrude(6, twist=100, slices=5) {ELL};",
    "twist with a hole": "linear_extrude(9, twist=-70) difference() { square(6, center=true); circle(1); }",
    "twist and scale": "linear_extrude(9, twist=200, scale=0.5, $fn=12) square([4,2], center=true);",
    "taper": f"linear_extrude(4, scale=1.5) {ELL};",
    "uneven taper": "linear_extrude(4, scale=[2,0.5]) circle(2, $fn=6);",
    "apex": f"linear_extrude(4, scale=0) {ELL};",
    "ridge": "linear_extrude(4, scale=[1,0]) square([2,3], center=true);",
    "ring": "rotate_extrude($fn=7) translate([4,0]) difference() { circle(2, $fn=5); square(1); }",
    "part of a ring": f"rotate_extrude(angle=100, $fn=20) {ELL};",
    "backwards": "rotate_extrude(angle=-250) square([3,1]);",
    "half": "rotate_extrude(angle=180, $fn=8) square([3,1]);",
    "from the left": f"rotate_extrude(angle=60, $fn=24) mirror([1,0]) {ELL};",
    "a corner on the axis": "rotate_extrude($fn=12) translate([sqrt(2),0]) rotate(45) square(2, center=true);",
    "a seam": "polyhedron([[0,0,0],[3,0,0],[0,3,0],[0,0,3],[1e-17,2e-16,3]], [[0,1,2],[0,3,1],[1,4,2],[0,2,3]]);",
    "a T-junction": "polyhedron([[0,0,0],[3,0,0],[0,3,0],[0,0,3],[1,0,0]], [[0,4,2],[4,1,2],[0,3,1],[1,3,2],[0,2,3]]);",
    "polyhedron": f"polyhedron({CORNERS}, {SIDES});",
    "repeated points": "polyhedron([[0,0,0],[2,0,0],[0,2,0],[0,0,2],[0,0,2]], [[0,1,2],[0,3,1],[1,4,3,2],[2,4,0]]);",
    "an index too many": "polyhedron([[0,0,0],[3,0,0],[0,3,0],[0,0,3]], [[0,1,2,9],[0,3,1],[1,3,2],[0,2,3]]);",
    "round offsets": f"linear_extrude(1) offset(r=-0.7, $fn=17) offset(r=1.2, $fn=7) {ELL};",
    "coarse offset": f"linear_extrude(1) offset(r=2, $fn=3) rotate(10) {ELL};",
    "mitres and chamfers": "linear_extrude(1) offset(delta=0.5, chamfer=true) offset(delta=-0.2) difference()"
                           " { circle(6, $fn=5); circle(3, $fn=3); }",
    "text": 'linear_extrude(1) text("Wag, 8 f!", 7, halign="right", valign="center", spacing=0.8);',
    "text downwards": 'linear_extrude(1) text("Ig", 9, "DejaVu Sans", direction="ttb", halign="center", valign="top");',
    "text from the right": 'linear_extrude(1) text("سلام", 9, "DejaVu Sans", valign="bottom", $fn=16);',
    "shadow": "linear_extrude(1) projection() rotate([30,20,0]) difference() { cube(6, true); cylinder(9, 2, 2, true); }",
    "slice": "linear_extrude(1) projection(cut=true) { rotate([30,20,0]) cube(6, true); translate([9,0,-1]) cube(1); }",
    "flat sum": f"linear_extrude(1) minkowski() {{ {ELL}; circle(1); square([0.5,0.2]); }}",
    "flat sum with nothing": "cube(1); linear_extrude(1) minkowski() { square(5); circle(0); }",
    "solid sum": f"minkowski() {{ linear_extrude(1) {ELL}; cube(0); sphere(1, $fn=5); }}",
    "heights": 'surface("heights.dat", center=true);',
    "ragged heights": 'surface("ragged.dat");',
    "picture": 'surface("picture.png"); translate([9,0,0]) surface("picture.png", invert=true);',
    "drawing": 'linear_extrude(1) import("drawing.dxf", layer="a", origin=[1,-2], scale=3);',
    "drawing as an argument": 'rotate_extrude(file="drawing.dxf", $fn=5);',
    "2D among solids": "difference() { cube(3); square(1); cube(2); } hull() { translate([5,0,0]) cube(1); circle(9); }",
    "solids among 2D": "linear_extrude(1) { cube(5); offset(1) { sphere(7); square(2); } }",
    "faults": 'cube(1); import("gone.stl"); surface("gone.dat"); rotate_extrude() square(1, true);',
    "endless sizes": "cylinder(h=1, r=2, $fn=1/0); cylinder(h=9, r1=1, r2=1/0);",
    "modifiers": "difference() { %cube(9); cube(3); #cube(1); *cube(2); }",
    "root": "translate([9,0,0]) { cube(1); !translate([0,5,0]) cube(2); }",
    "nothing": "cube(1); cube(0); sphere(-1); difference() { cube([0,1,1]); cube(5); } hull(); linear_extrude(1);",
    "empty group first": "cube(1); difference() { group(); cube(5); cube(2); }",
    "empty group in an intersection": "cube(1); intersection() { cube(5); group(); }",
}


def measure(stl):
    """Volume, area and bounds of an ASCII STL."""
    volume = area = 0
    corners = [tuple(map(float, line.split())) for line in re.findall(r"vertex (.*)", stl)]
    for (ax, ay, az), (bx, by, bz), (cx, cy, cz) in zip(corners[0::3], corners[1::3], corners[2::3]):
        u, v = (bx - ax, by - ay, bz - az), (cx - ax, cy - ay, cz - az)
        normal = [u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3)]
        volume += (ax * normal[0] + ay * normal[1] + az * normal[2]) / 6
        area += sum(n * n for n in normal) ** 0.5 / 2
    return [volume, area, *map(min, zip(*corners)), *map(max, zip(*corners))]


class AgainstOpenSCAD(WedgeTest):
    def setUp(self):
        super().setUp()
        self.write("heights.dat", "# a comment\n1 2.5 -3\n\n4\t0 6e-1\n")
        self.write("ragged.dat", "5 6 7\n7 8 9\n3\n")
        picture = Image.new("RGBA", (3, 2))
        picture.putdata([(255, 0, 0, 255), (9, 200, 30, 40), (0, 0, 255, 0), (7, 7, 7, 255), (90, 90, 90, 9), (255,) * 4])
        picture.save(self.folder / "picture.png")
        drawing = ezdxf.new()
        drawing.modelspace().add_circle((9, 4), 3, dxfattribs={"layer": "a"})
        drawing.modelspace().add_lwpolyline([(1, 0), (3, 0), (2, 5)], close=True, dxfattribs={"layer": "b"})
        drawing.saveas(self.folder / "drawing.dxf")

    def test_models(self):
        for title, model in MODELS.items():
            with self.subTest(title):
                self.write("m.scad", model)
                self.assertEqual(self.program("openscad", "m.scad", "-o", "m.csg", "-o", "m.stl").returncode, 0)
                info = self.info('IMPORT "m.csg"; VERIFY')
                ours = [info["volume"], info["area"], *info["lo"], *info["hi"]]
                for got, expected in zip(ours, measure((self.folder / "m.stl").read_text())):
                    self.assertAlmostEqual(got, expected, delta=1e-4 * max(abs(expected), 1))


class Reading(WedgeTest):
    def printed(self, text, expression):
        self.write("m.csg", text)
        return self.output(f'a = IMPORT "m.csg"; VERIFY a; PRINT {expression}')[-1]

    def refused(self, text, *words):
        self.write("m.csg", text)
        self.error('IMPORT "m.csg"', *words)

    def test_decimals_are_exact(self):
        text = "cube(size = [0.1, 1, 1]); multmatrix([[1,0,0,1e-1],[0,1,0,0],[0,0,1,0],[0,0,0,1]]) cube([0.2,1,1]);"
        self.assertEqual(self.printed(text, "exact(volume(a)), counts(a)"), "3/10 [8, 12, 6, 0, 1, 0]")

    def test_a_lone_shape_is_in_minimal_form(self):
        text = "linear_extrude(height = 1) polygon(points = [[1,0], [2,0], [2,1], [2,2], [0,2], [0,0]]);"
        self.assertEqual(self.printed(text, "counts(a)"), "[8, 12, 6, 0, 1, 0]")

    def test_what_is_left_of_each_circle_is_one_smooth_group(self):
        bite = "circle(r = 2, $fn = 16);"
        self.write("m.csg", f"linear_extrude(1) multmatrix([[-1,0,0,0],[0,1,0,0]]) difference() {{ square(4); {bite}"
                            f" multmatrix([[1,0,0,4],[0,1,0,4]]) {bite} multmatrix([[1,0,0,4]]) circle(r = 1, $fn = 8); }}")
        groups = re.findall(r"group (\d+)", "\n".join(self.output('IMPORT "m.csg"; LIST')))
        self.assertEqual(sorted(groups), ["1"] * 4 + ["2"] * 4)

    def test_undef_is_the_default(self):
        self.assertEqual(self.printed("cube(size = undef, center = undef); sphere(r = nan);", "hi(a)"), "(1, 1, 1)")

    def test_a_flattened_shape_is_nothing(self):
        text = "cube(1); multmatrix([[1,0,0,0],[0,0,0,0],[0,0,1,0],[0,0,0,1]]) cube(5);"
        self.assertEqual(self.printed(text, "hi(a)"), "(1, 1, 1)")

    def test_comments_and_text_may_hold_brackets(self):
        self.assertEqual(self.printed('// ) {\nrender(x = ")\\"" /* ) */) { cube(2); }', "volume(a)"), "8")

    def test_the_outermost_colour_wins(self):
        text = "color([1, 0, 0, 1]) { color([0, 0, 1, 1]) { cube(2); } }"
        self.assertEqual(self.printed(text, 'fingerprint(a) == fingerprint(COLOR (BOX 2 2 2) "red")'), "true")

    def test_one_subtree_in_two_colours(self):
        part = "group() { cube(1); }"
        text = (f"color([1, 0, 0, 1]) {part} multmatrix([[1,0,0,1],[0,1,0,0],[0,0,1,0],[0,0,0,1]])"
                f" color([0, 1, 0, 1]) {part}")
        self.assertEqual(self.printed(text, "counts(a)[2]"), "10")

    def test_polyhedra_are_mended(self):
        inside_out = [face[::-1] for face in SIDES]
        self.assertEqual(self.printed(f"polyhedron(points = {CORNERS}, faces = {inside_out});", "volume(a)"), "24")

    def test_faces_of_no_area_make_nothing(self):
        self.assertEqual(self.printed(f"polyhedron(points = {CORNERS}, faces = [[0, 1], [2, 2, 2]]);", "empty(a)"), "true")

    def test_a_mesh_lies_beside_the_file(self):
        self.write("parts/m.csg", 'difference() { import(file = "a \\"b\\".stl", layer = "", timestamp = 1); cube(1); }')
        self.output('EXPORT (BOX 2 2 2) "parts/mesh.stl"')
        (self.folder / "parts/mesh.stl").rename(self.folder / 'parts/a "b".stl')
        self.assertEqual(self.output('PRINT volume(IMPORT "parts/m.csg")'), ["7"])

    def test_a_2d_model_is_a_lamina(self):
        self.write("m.csg", "difference() { square(4); square(1); }")
        self.assertEqual(self.output('a = IMPORT "m.csg"; PRINT area(a) / 2, volume(PRISM a 2)'), ["15 30"])

    def test_heights_as_people_save_them(self):
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            self.write("h.dat", "# Höhe\r\n 1\t+2 \r\n\r\n3e0  4.\r\n".encode(encoding))
            self.assertEqual(self.printed('surface("h.dat");', "volume(a)"), "2.5", encoding)

    def test_fill_closes_holes(self):
        text = "linear_extrude(1) fill() { difference() { square(6, true); square(4, true); } square(1); }"
        self.assertEqual(self.printed(text, "volume(a), counts(a)[0]"), "36 8")

    def test_what_is_passed_over_is_told(self):
        self.write("short.png", b"\x89PNG\r\n")
        self.write("m.csg", 'cube(1);\nunion() { cube(1); square(2); }\nimport("gone.stl");\n'
                            'linear_extrude(1) text("I", font = "No Such");')
        result = self.wedge("m.csg")
        self.assertEqual(result.returncode, 0, result.stderr)
        for words in "m.csg:2: union: a 2D shape", "m.csg:3: import", '"No Such" is not installed':
            self.assertIn(words, result.stderr)
        self.refused('cube(1); surface("short.png");', "short.png", "damaged")

    def test_refusals_give_the_name_and_the_line(self):
        """What would be passed over is an error if it leaves nothing."""
        self.refused("cube(1);\r\n\r\nroof() { square(1); }", "m.csg:3", "roof")
        self.refused("linear_extrude(height = 1) cube(1);", "linear_extrude", "3D")
        self.refused("rotate_extrude() square(1, true);", "rotate_extrude", "axis")
        self.refused(f"polyhedron(points = {CORNERS}, faces = [[0,1,2,3]]);", "polyhedron", "hole", "(2, 1.5, 0)")
        self.refused('import(file = "gone.stl");', "m.csg:1", "gone.stl")
        self.refused('import(file = "m.csg");', "m.csg")

    def test_broken_text(self):
        self.refused("union() {\ncube(1);\n", "m.csg:2", "'}'")
        self.refused("cube(size = [1, 2 3]);", "m.csg:1", "','")
        self.refused("\n", "empty")
        self.refused("cube(size = 1.2.3);", "1.2.3")
        self.refused("w = 5;\ncube(w);", "m.csg:1", "openscad -o")
        self.refused("cube(1);\ncube(size = 2 * 3);", "m.csg:2:13", ".scad")
        self.refused("cube(1); use <m.scad>", "m.csg:1:10", ".scad")
        self.refused("cube(1); include <m.scad>", "m.csg:1:10", ".scad")
        self.refused('cube(1); import(file = "a);', "m.csg:1:24", "closing quote")

    def test_numbers_stay_exact_however_a_list_is_laid_out(self):
        long = "0.10000000000000000000001"
        for rows in [f"[[1,0,0,-{long}],[0,1,0,0]]", f"[ [ 1 , 0,0,\n-{long} ] ,\t[0,1.,.0,0e+0] , ]",
                     f"[[+1, 0, false, /* x */ -{long}/**/,], [0, true]]"]:
            self.assertEqual(self.printed(f"multmatrix ({rows}) cube(1);", f"lo(a) == (-{long}, 0, 0), volume(a)"), "true 1")

    def test_the_first_root_is_the_model(self):
        text = "cube(9); *!union() { cube(2); %cube(5); !cube(1); } !cube(3);"
        self.assertEqual(self.printed(text, "volume(a)"), "8")

    def test_limits(self):
        self.refused("sphere(r = 1, $fn = 2e9);", "sphere", "limit")
        self.refused("linear_extrude(height = 1, twist = 5, slices = 1e12) square(1);", "limit")
        self.refused("cube(1e999999999);", "limit")
        self.refused("group() {" * 1000000, "deep")
        self.refused("cube(" + "[" * 1000000 + ");", "m.csg:1")
