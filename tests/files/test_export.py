"""EXPORT: exact judgement of the meshes, and what holds for every format."""
import math
import os
import random
import re
from collections import Counter
from fractions import Fraction

from tests.files import meshes
from tests.support import WedgeTest

EXTENSIONS = ["stl", "3mf", "obj", "off", "ply", "glb", "dxf", "wrl", "step"]


class SafeRoundingTest(WedgeTest):
    def stays_solid(self, script):
        """Each file is a solid of the body's volume, whether its decimals are read exactly or rounded."""
        lines = self.output(script + '\nEXPORT a "a.stl"; EXPORT a "b.stl" ASCII; EXPORT a "a.3mf"; EXPORT a "a.obj"'
                            '\nPRINT volume(a), area(a) * max(norm(lo(a)), norm(hi(a)))')
        volume, room = map(float, lines[-1].split())
        for name, number in [("a.stl", None), ("b.stl", Fraction), ("a.3mf", meshes.as_float), ("a.obj", Fraction),
                             ("a.obj", float)]:
            with self.subTest(name=name, number=number):
                mesh = meshes.read(self.folder / name, number)
                self.assertIsNone(meshes.fault(mesh))
                exact = [[tuple(map(Fraction, p)) for p in face] for face in mesh]
                self.assertAlmostEqual(meshes.volume(exact), volume, delta=room * (1e-13 if "obj" in name else 1e-6))
        self.assert_manifold("a.3mf")

    def assert_manifold(self, name):
        edges = Counter(side for face in meshes.read_indexed(self.folder / name)[1] for side in meshes.sides(face))
        self.assertEqual({(count, edges[b, a]) for (a, b), count in edges.items()}, {(1, 1)})

    def test_the_judge_sees_faults(self):
        cube = meshes.cube(0, 2)
        self.assertIsNone(meshes.fault(cube + meshes.cube(2, 3)))
        self.assertEqual(meshes.fault(cube[1:]), "a crack")
        self.assertEqual(meshes.fault(cube + meshes.cube(1, 3)), "a self-intersection")
        self.assertEqual(meshes.fault(cube + meshes.triangles(meshes.box((2, 0, 0)))), "a degenerate triangle")

    def test_cubes_a_hair_apart(self):
        choose = random.Random(5)
        for angle in ("1e-4", "1e-5", "1e-7", "1e-14"):
            axes = [tuple(choose.randint(1, 9) * choose.choice((-1, 1)) for _ in range(3)) for _ in range(3)]
            turned = " + ".join(f"(ROTATE c {axis} {angle})" for axis in axes)
            self.stays_solid(f"c = BOX 2 2 2 CENTER; a = ROTATE (c + {turned}) (1,2,3) 25")

    def test_a_crowd_of_cubes_at_the_precision(self):
        lines = self.output('c = BOX 2 2 2 CENTER\n'
                            'a = ROTATE (UNION [(ROTATE c (sin(37*i),cos(91*i),sin(13*i+5)) 1e-4) FOR i = 1 TO 25]) (1,2,3) 31\n'
                            'EXPORT a "a.stl"; PRINT volume(a)')
        mesh = meshes.read(self.folder / "a.stl")
        self.assertIsNone(meshes.fault(mesh))
        self.assertAlmostEqual(meshes.volume(mesh), float(lines[0]), delta=1e-5)

    def test_walls_and_gaps_below_the_precision(self):
        self.stays_solid("a = ROTATE ((BOX 3 3 3) - (BOX 1 1 2 AT(1,1,1-1e-8)) - (BOX 1e-8 3 1 AT(0.5,0,0))) (3,1,2) 50")
        self.stays_solid("s = SPHERE 8 1; a = s - (SCALE s 1-3e-8) + (BOX 1 1 1)")

    def test_a_circle_finer_than_floats_stays_round(self):
        self.output('EXPORT (CYLINDER 12000 1 1) "a.stl"')
        self.assertAlmostEqual(meshes.volume(meshes.read(self.folder / "a.stl")), math.pi, delta=2 * math.pi * 3e-7)

    def test_long_slivers_at_a_slant(self):
        self.stays_solid("a = ROTATE ((CONE 60 1 20) - (CYLINDER 60 0.2 1)) (1,2,3) 40")

    def test_rollers_on_a_slanted_plate_come_back_unmended(self):
        made = """a = ROTATE ((BOX 3 100 20 AT(3,0,0)) + (UNION [(CYLINDER 8 3 8 AT(0,7*i,5)) FOR i = 1 TO 13])) (2,3,4) 50
                  EXPORT a "a.stl"; b = IMPORT "a.stl"; PRINT counts(b)[4], counts(b)[5]"""
        result = self.wedge("-e", made)
        self.assertEqual((result.stdout.split(), result.stderr), (["14", "0"], ""))
        self.assertIsNone(meshes.fault(meshes.read(self.folder / "a.stl")))

    def test_far_from_the_origin(self):
        self.stays_solid("a = MOVE ((SPHERE 12 1) - (ROTATE (CYLINDER 9 0.5 4 CENTER) (1,1,0) 30)) (1e6,-1e6,3e5)")

    def test_what_floats_can_hold_is_kept(self):
        self.output('EXPORT (BOX 1 1 1e-9) "a.stl"')
        self.assertAlmostEqual(meshes.volume(meshes.read(self.folder / "a.stl")), 1e-9, delta=1e-16)

    def test_what_they_cannot_is_refused(self):
        self.error('EXPORT (BOX 1 1 1e-9 AT(0,0,1)) "a.stl"', "nothing is left", "precision")
        self.error('EXPORT (BOX 1e39 1 1) "a.stl"', "too large")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_contact_along_an_edge(self):
        pinched = "a = (BOX 2 2 3) - (BOX 1 1 1 AT(0,0,1)) - (BOX 1 1 1 AT(1,1,1)); SCALE a 0.1"
        self.stays_solid(pinched)
        self.assertRegex(self.wedge("-e", pinched + '; EXPORT a "a.stl"').stderr, r"warning: .*edge .*\(0.1, 0.1, 0.1\)")
        self.assertEqual(self.wedge("-e", pinched + '; EXPORT a "a.3mf"').stderr, "")
        self.assertEqual(self.output(pinched + '; PRINT same(a, (IMPORT "a.3mf"))'), ["true"])


class DecimalTest(WedgeTest):
    def test_numbers_are_the_shortest_that_read_back(self):
        choose = random.Random(3)
        sizes = [choose.uniform(1, 10) * 10.0 ** choose.randint(-14, 20) for _ in range(60)] + [0.1, 2.0 ** -20, 1e22]
        boxes = [sizes[i:i + 3] for i in range(0, len(sizes), 3)]
        self.output("\n".join(f'a = BOX {x!r} {y!r} {z!r}; EXPORT a "{i}.off"; EXPORT a "{i}.3mf"'
                              for i, (x, y, z) in enumerate(boxes)))
        for i, box in enumerate(boxes):
            self.assertEqual(max(meshes.read_indexed(self.folder / f"{i}.off")[0]), tuple(Fraction(repr(x)) for x in box))
            for written, size in zip(max(meshes.read_indexed(self.folder / f"{i}.3mf")[0]), box):
                single = meshes.as_float(size)
                shortest = next(text for digits in range(9) if meshes.as_float(text := f"{single:.{digits}e}") == single)
                self.assertEqual(written, Fraction(shortest))


class EveryFormatTest(WedgeTest):
    def test_the_same_bytes_anywhere(self):
        script = "c = SPHERE 12 1; a = c + (ROTATE c (1,2,3) 1e-5) - (BOX 1 1 1); COLOR a 1 0 0\n"
        script += "\n".join(f'EXPORT a "a.{extension}"' for extension in EXTENSIONS)
        seen = []
        for threads, env in [(1, {"LC_ALL": "C", "TZ": "UTC"}), (2, {"LC_ALL": "de_DE.UTF-8", "TZ": "JST-9"})]:
            self.assertEqual(self.wedge("--threads", threads, "-e", script, env=env).returncode, 0)
            seen.append({path.name: path.read_bytes() for path in self.folder.iterdir()})
        self.assertEqual(seen[0], seen[1])

    def test_colours_come_back(self):
        self.output('a = (COLOR (BOX 1 1 1) "red") + (COLOR (BOX 1 1 1 AT(1,0,0)) 0 0.2 1)\n' + "\n".join(
            f'EXPORT a "my part.{x}"; ASSERT fingerprint(IMPORT "my part.{x}") == fingerprint(a) "{x}"'
            for x in ("3mf", "obj", "off", "ply")))

    def test_no_other_files_materials_are_replaced(self):
        theirs = self.write("c.mtl", "newmtl oak\nmap_Kd oak.png\n")
        colours = {"my_part.obj": "red", "my part.obj": "blue", "my#part.obj": "lime", "my_part.OBJ": "teal", "c.obj": "navy"}
        self.output("\n".join(f'EXPORT (COLOR (BOX 1 1 1) "{colour}") "{name}"' for name, colour in [*colours.items()] * 2))
        self.output("\n".join(f'ASSERT fingerprint(IMPORT "{name}") == fingerprint(COLOR (BOX 1 1 1) "{colour}")'
                              for name, colour in colours.items()))
        self.assertEqual((len(list(self.folder.glob("*.mtl"))), theirs.read_text()), (6, "newmtl oak\nmap_Kd oak.png\n"))

    def test_stl_says_that_it_loses_colours(self):
        result = self.wedge("-e", 'EXPORT [(COLOR (BOX 1 1 1) "red"), (COLOR (BOX 1 1 2) "blue")] "a.stl"')
        self.assertIn("colours are left out", result.stderr)

    def test_parts_are_united_where_a_format_has_none(self):
        self.output('GROUP g { a = BOX 2 2 2; b = BOX 2 2 2 AT(1,0,0); c = a - a }; EXPORT g "g.off"; EXPORT g "g.obj"')
        self.assertEqual(meshes.volume(meshes.read(self.folder / "g.off")), 12)
        self.assertEqual(re.findall(r"(?m)^o (.*)", (self.folder / "g.obj").read_text()), ["g.a", "g.b"])

    def test_the_current_body_by_default_and_by_option(self):
        self.output('BOX 1 2 3; EXPORT "a.stl" ASCII', "-o", "b.OFF")
        self.assertEqual(meshes.volume(meshes.read(self.folder / "a.stl")), 6)
        self.assertTrue((self.folder / "b.OFF").read_text().startswith("OFF\n8 12 18\n"))

    def test_a_lamina_goes_only_where_it_can(self):
        self.output('a = LAMINA [(0,0),(2,0),(2,2),(0,2)] HOLE([(0.5,0.5),(1,0.5),(1,1)]); EXPORT a "a.obj"; EXPORT a "a.dxf"')
        self.assertEqual(sum(abs(meshes.normal(*face)[2]) for face in meshes.read(self.folder / "a.obj")) / 2, 2 * 3.875)
        self.error('EXPORT (LAMINA [(0,0),(1,0),(0,1)]) "a.stl"', "lamina", "SWEEP")

    def test_refusals_keep_the_old_file(self):
        old = self.write("a.stl", "old")
        self.error('EXPORT (~(BOX 1 1 1)) "a.stl"', "unbounded")
        self.error('EXPORT (LINE (0,0,0) (1,1,1)) "a.stl"', "solid")
        self.error('EXPORT (BOX 1 1 1) "a.glb" ASCII', "ASCII")
        self.error('EXPORT (BOX 1 1 1) "a.png"', "DISPLAY")
        self.assertEqual((list(self.folder.iterdir()), old.read_text()), ([old], "old"))

    def test_the_parts_together_are_held_to_the_limit(self):
        self.error('s = SPHERE 1; EXPORT [(MOVE s (3*i,0,0)) FOR i = 1 TO 30000] "a.3mf"', "limit")

    def test_a_full_disk(self):
        for extension in EXTENSIONS:
            os.symlink("/dev/full", self.folder / f"a.{extension}")
            self.error(f'EXPORT (BOX 1 1 1) "a.{extension}"', "space")

    def test_an_anti_volume_is_left_out(self):
        result = self.wedge("-e", 'EXPORT (OR (BOX 1 1 1) (NOT (BOX 1 1 1 AT(3,0,0)))) "a.off"')
        self.assertIn("anti-volume", result.stderr)
        self.assertEqual(meshes.volume(meshes.read(self.folder / "a.off")), 1)
