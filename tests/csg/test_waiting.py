"""Hulls and flat shapes of a model wait, and are shared among threads. Nothing may depend on how."""
from tests.support import WedgeTest

# Each has its volume, from geometry.
MODELS = {
    # A row of 40 hulls of unit cubes, each 3 long.
    "hulls": ("for (i=[0:39]) color([1,0,0]) hull() { translate([2*i,0,0]) cube(1); translate([2*i+2,0,0]) cube(1); }", 81),
    "a hull that is used again":
        ("for (i=[0:5]) translate([0,3*i,0]) color([i/5,0,0]) hull() { cube(1); translate([4,0,0]) cube(1); }", 30),
    # Rings half a unit wide, within a row of 100 squares that is worked out once.
    "offsets": ("module row() for (i=[0:99]) translate([30*i,0]) square(20);"
                "linear_extrude(1) for (k=[1:4]) difference() { offset(delta=-k) row(); offset(delta=-k-0.5) row(); }",
                100 * sum((20 - 2 * k) ** 2 - (19 - 2 * k) ** 2 for k in range(1, 5))),
    # The first square is 100 by 100, and each of the others adds a step.
    "a heap": ("linear_extrude(1) for (i=[0:399]) translate([i/8,i/8]) square(100);", 100**2 + 399 * (100**2 - 99.875**2)),
    # Its walls are planar, and there are enough of them for it to be moved in place.
    "a stretched stack": ("translate([0,0,7]) linear_extrude(6, scale=[3,1], slices=3) for (i=[0:399]) translate([0,2*i]) square(1);",
                          400 * 2 * 6),
}


class Waiting(WedgeTest):
    def test_the_answer_is_right_and_the_same_on_any_number_of_threads(self):
        for title, (model, volume) in MODELS.items():
            with self.subTest(title):
                self.write("m.scad", model)
                self.assertAlmostEqual(self.info('IMPORT "m.scad"; VERIFY')["volume"], volume, delta=1e-9 * volume)
                files = set()
                for threads in "1", "2", "3":
                    self.assertEqual(self.wedge("--threads", threads, "m.scad", "-o", "m.stl").returncode, 0)
                    files.add((self.folder / "m.stl").read_bytes())
                self.assertEqual(len(files), 1)

    def test_an_offset_that_fails_among_threads_says_why(self):
        self.write("m.scad", "module row() for (i=[0:399]) translate([3*i,0]) square(2);"
                             "linear_extrude(1) { offset(delta=0.25) row(); offset(delta=0.1) scale(1e150) row(); }")
        self.error('IMPORT "m.scad"', "too large to offset")
