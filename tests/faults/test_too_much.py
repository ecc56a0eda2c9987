"""Every command and reader refuses a job that is too large before it takes the time or the memory."""
import struct
import zipfile
import zlib

from tests.files.meshes import box, package, xml_model, xml_object
from tests.language.test_limits import cap_process
from tests.support import SANITIZED, WedgeTest

# A size that is added up part by part meets the cap on memory first, where there is one.
RUNNING_TOTAL = "--limit elements=" if SANITIZED else "--limit memory="
MANY = 2_000_000_000
PROFILE = "[(4, 0), (5, 0.5), (4, 1)]"
DOUBLED = "l = [1]; m = [1]; n = [2]; REPEAT 60 { n = [m, n]; l = [l, l]; m = [m, m] }; "
PLY = "ply\nformat {} 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n{}end_header\n"


def nested_components(levels, transforms_at):
    def level(i):
        uses = "".join(f'<component objectid="{i - 1}" transform="{map}"/>' for map in transforms_at(i))
        return f'<object id="{i}"><components>{uses}</components></object>'

    objects = xml_object(box()) + "".join(map(level, range(2, levels + 1)))
    return package(xml_model(objects, f'<item objectid="{levels}"/>'))


class TooMuch(WedgeTest):
    def capped(self, script):
        return self.wedge("-e", script, preexec_fn=cap_process)

    def refuses(self, script, words):
        result = self.capped(script)
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertIn(words, result.stderr)
        self.assertLess(len(result.stderr), 2000)

    def refuses_each(self, words, *scripts):
        for script in scripts:
            with self.subTest(script):
                self.refuses(script, words)

    def refuses_files(self, command, *cases):
        for extension, content, words in cases:
            with self.subTest(extension, content=content[:60]):
                self.write("a" + extension, content)
                self.refuses(f'{command} "a{extension}"', words)

    def test_shapes(self):
        self.refuses_each(
            "--limit elements=",
            *(f"{shape} {MANY} 2 1" for shape in ("PRISM", "CYLINDER", "PYRAMID", "CONE", "TORUS")),
            "ELLIPSOID 100000 1 2 3", f"REVOLVE {MANY} {PROFILE} ANGLE(10)", f"HELIX {PROFILE} 1.5 1e9",
            "SPIRAL 5 1 3 1e9", f"TUBE {MANY} [(0, 0, 0), (0, 0, 1)] 1",
            "r = [(x, 0, 0) FOR x = 1 TO 6000]; PLATE [r FOR i = 1 TO 6000] 1",
            f"NCOPY (BOX 1 1 1) {MANY} AROUND(Z)", "NCOPY (SPHERE 100 1) 100000 (3, 0, 0)")
        self.refuses_each(RUNNING_TOTAL, "a = SPHERE 200 1; HULL [a FOR i = 1 TO 1e4]")
        self.refuses_each("--limit items=", f"CIRCLE {MANY} 1", f"ARCC {MANY} 1 0 90")

    def test_scalings_that_multiply(self):
        self.refuses_each("--limit digits=", "a = BOX 1 1 1; REPEAT 1000 { SCALE a 1e9999 }",
                          "a = BOX 1 1 1; REPEAT 1000 { SCALE a 1 1e-9999 1 }")
        self.assertEqual(self.output("a = BOX 1 2 3; SCALE a 1e99999; SCALE a 1e-99999; PRINT volume(a)"), ["6"])

    def test_pictures_and_memory(self):
        self.refuses_each("100000", f'ANIMATE t 0 1 FRAMES({MANY}) TO("a.gif") {{ }}',
                          'ANIMATE t 0 1 STEP(1e-12) TO("a.gif") { }')
        self.refuses_each("16384", 'BOX 1 1 1; DISPLAY SIZE(100000, 100000) TO("a.png")',
                          'UNFOLD (BOX 1 1 1) PAPER(20000, 20000) TO("a.png")')
        self.refuses_each("100000000", f"LAMINA M(1..{MANY})", f"CIRCLE 4 1 BASE({MANY})")

    def test_lists_that_share_their_items(self):
        self.refuses_each("too long", DOUBLED + "PRINT l")
        for script, printed in (
                (DOUBLED + "PRINT l == m, l == n", "true false"),
                (DOUBLED + 'GROUP g { x = l; b = BOX 1 2 3 }; EXPORT g "a.stl"; PRINT volume(IMPORT "a.stl")', "6"),
                ("l = [1, [2]]; PRINT [l, 3, [l, l]]", "[[1, [2]], 3, [[1, [2]], [1, [2]]]]"),
                ("PRINT empty(NCOPY ((BOX 1 1 1) - (BOX 2 2 2)) 40000000 (3, 0, 0))", "true")):
            with self.subTest(script):
                self.assertEqual(self.capped(script).stdout, printed + "\n")

    def test_a_text_grows_in_place_and_its_copies_stay(self):
        script = 't = "a"; u = t; REPEAT 1e6 { t = t + "b" + "c" }; PRINT len(t), u; u = u + u; u = u + u; UNDO; PRINT u'
        self.assertEqual(self.capped(script).stdout, "2000001 a\naa\n")
        self.assertEqual(self.output('l = [1]; l = l + [2] + l + [3]; t = "a"; t = t + "b" + t; PRINT l, t'), ["[1, 2, 1, 3] aba"])
        self.error('t = "a"; t = t + "b" + 1', ":1:14:", "text and a number")

    def test_ten_thousand_holes_are_not_too_many(self):
        holes = " ".join(f"HOLE([({x}, {y}), ({x}.5, {y}), ({x}, {y}.5)])" for x in range(100) for y in range(100))
        script = f"l = LAMINA [(-1, -1), (100, -1), (100, 100), (-1, 100)] {holes}; PRINT volume(SWEEP l (0, 0, 1))"
        self.assertEqual(self.wedge(self.write("a.wedge", script)).stdout, f"{101**2 - 10000 // 8}\n")

    def test_csg(self):
        self.refuses_files(
            "IMPORT", (".csg", "group() {" * 10**6, "--limit depth="), (".csg", "cube(" + "[" * 10**6, "a.csg:1"),
            (".csg", "cube(1e999999999);", "--limit digits="),
            (".csg", "multmatrix([[1e99999, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])" * 50 + "cube(1);",
             "--limit digits="),
            *((".csg", text, "--limit elements=") for text in (
                "cylinder(h = 1, r = 1, $fn = 2e9);", "circle(r = 1, $fn = 2e9);",
                "sphere(r = 1e6, $fa = 0.01, $fs = 0.01);", "rotate_extrude($fn = 2e9) square(1);",
                "linear_extrude(height = 1, twist = 1e12) square(1);")))

    def test_counts_in_meshes(self):
        faces = "element face 1\nproperty list uint int vertex_indices\n"
        self.refuses_files("IMPORT", *((extension, content, f"declares {MANY}") for extension, content in (
            (".off", f"OFF\n{MANY} {MANY} 0\n0 0 0\n"), (".off", f"OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n{MANY} 0 1 2\n"),
            (".off", b"OFF BINARY\n" + struct.pack(">3i", MANY, MANY, 0)),
            (".ply", PLY.format("binary_little_endian", MANY, "")),
            (".ply", PLY.format("ascii", 1, faces) + f"0 0 0\n{MANY} 0 0 0\n"),
            (".stl", bytes(80) + struct.pack("<I", MANY) + b"\1" * 50))))

    def test_3mf(self):
        doubling = nested_components(60, lambda i: [f"1 0 0 0 1 0 0 0 1 {x} 0 0" for x in (0, 3 * 2**i)])
        swelling = nested_components(1000, lambda i: ["1e9999 0 0 0 1 0 0 0 1 0 0 0"])
        self.refuses_files("IMPORT", (".3mf", doubling, RUNNING_TOTAL), (".3mf", swelling, "--limit digits="),
                           (".3mf", package(xml_model("<a>" * 10**6)), "--limit depth="))

    def test_a_3mf_that_unpacks_to_gigabytes(self):
        # After a full flush a deflate stream forgets its past, so one packed piece can be repeated.
        packer, piece, pieces = zlib.compressobj(wbits=-15), b" " * 2**20, 3000
        packed = (packer.compress(piece) + packer.flush(zlib.Z_FULL_FLUSH)) * pieces + packer.flush()
        for declared, words in ((pieces * len(piece), "--limit unpacked="), (1000, "more than it declares")):
            with self.subTest(words):
                with zipfile.ZipFile(self.folder / "a.3mf", "w") as archive:
                    archive.writestr("3D/3dmodel.model", packed)
                    archive.filelist[0].compress_type, archive.filelist[0].file_size = zipfile.ZIP_DEFLATED, declared
                self.refuses('IMPORT "a.3mf"', words)

    def test_a_wild_count_anywhere_in_a_saved_model(self):
        self.output('t = "x"; l = [1, [2]]; GROUP g { a = PYRAMID 3 1 1 }; SAVE "a.wdb"')
        saved = (self.folder / "a.wdb").read_bytes()
        head, contents = saved[:12], saved[20:-4]
        wild = b"\xff\xff\xff\xff\x07"
        for at in range(len(contents)):
            changed = contents[:at] + wild + contents[at + 1:]
            start = head + struct.pack("<Q", len(changed)) + changed
            self.write(f"{at}.wdb", start + struct.pack("<I", zlib.crc32(start)))
        script = "".join(f'LOAD "{at}.wdb"\n' for at in range(len(contents))) + 'PRINT "survived"'
        result = self.wedge("-k", self.write("a.wedge", script), preexec_fn=cap_process)
        self.assertEqual(result.stdout, "survived\n", result.stderr[-500:])
        self.assertGreater(result.stderr.count("error:"), len(contents) / 2)

    def test_grammar_files(self):
        form = "$COMMAND FOO $LEVEL1; "
        doubling = "$RULE r0 A; $END;" + "".join(f"$RULE r{i} <r{i - 1}>; <r{i - 1}>; $END;" for i in range(1, 60))
        self.refuses_files("EXTEND", *((".cmd", form + mark * 10**6, "nested too deeply") for mark in ("[", "{", "A(")),
                           (".cmd", doubling + form + "<r59>; .; $DO { } $END;", "2000 items"))
