"""What IMPORT mends, what it says of it, and what it refuses to guess."""
import math
import random

from tests.files.importing import ImportTest
from tests.files.meshes import ascii_stl, binary_stl, box, cube, inside_out, obj, sides, triangles

HOLLOW = "56 [16, 24, 12, 0, 2, 0]"


class WindingTest(ImportTest):
    def test_one_triangle_and_all_of_them(self):
        mesh = triangles(box())
        self.imports("a.stl", binary_stl(inside_out(mesh[:1]) + mesh[1:]), warning="turned 1 triangle ")
        self.imports("a.stl", binary_stl(inside_out(mesh)), warning="turned 12 triangles")

    def test_a_cavity_stays_a_cavity(self):
        outer, inner = cube(0, 4), cube(1, 3)
        self.imports("a.stl", binary_stl(outer + inside_out(inner)), HOLLOW)
        self.imports("a.stl", binary_stl(inner + inside_out(outer)), HOLLOW, "turned 24")
        self.imports("a.stl", binary_stl(inside_out(outer + inner)), HOLLOW, "turned 12")
        self.imports("a.stl", binary_stl(outer + inner[:1] + inside_out(inner[1:])), HOLLOW, "turned 1 ")

    def test_nested_shells_wound_at_random(self):
        choose = random.Random(1)
        for _ in range(5):
            mesh = []
            for shell in (cube(0, 6), cube(1, 5), cube(2, 4)):
                choose.shuffle(shell)
                mesh += shell[:6] + inside_out(shell[6:])
            self.imports("a.stl", binary_stl(mesh), "160 [24, 36, 18, 0, 3, 0]", "turned 18")

    def test_an_inverted_shell_beside_another_is_material(self):
        self.imports("a.stl", binary_stl(cube(0, 2) + inside_out(cube(5, 6))), "9 [16, 24, 12, 0, 2, 0]", "turned 12")
        touching = inside_out(triangles(box((2, 2, 0), (3, 3, 2))))
        self.imports("a.stl", binary_stl(cube(0, 2) + touching), "10 [16, 24, 12, 0, 2, 0]", "turned 12")
        self.imports("a.stl", binary_stl(cube(0, 3) + inside_out(cube(2, 4))), "34 [20, 30, 12, 0, 1, 0]", "turned 12")

    def test_a_wrong_triangle_where_shells_share_a_face(self):
        left, right = triangles(box(hi=(1, 3, 4))), triangles(box((1, 0, 0)))
        self.imports("a.stl", binary_stl(left[:-1] + inside_out(left[-1:]) + right), warning="turned 1 ")


class ShellTest(ImportTest):
    def test_overlapping_shells_are_united(self):
        self.imports("a.obj", obj(box(hi=(2, 3, 3)) + box((0, 0, 1))), warning="overlapping")
        self.imports("a.obj", obj(box() + cube(0.5, 1.5)), warning="overlapping")

    def test_repeated_triangles_and_inner_walls_go(self):
        mesh = triangles(box())
        self.imports("a.stl", binary_stl(mesh + mesh[:2]), warning="dropped 2")
        self.imports("a.obj", obj(box(hi=(2, 3, 1)) + box((0, 0, 1))[1:]), warning="dropped 2")

    def test_a_fin_or_a_skirt_does_not_make_a_wall_of_the_solid(self):
        fin = [[(0, 0, 0), (2, 0, 0), (1, -1, 0)]]
        self.imports("a.obj", obj(box() + fin), warning="dropped 1 stray triangle")
        self.imports("a.obj", obj(box() + fin), warning="filled 1 hole", option="FILL")
        rim, hem = box(hi=(2, 3, 1))[1], box((-1, -1, 0), (3, 4, 1))[1]
        skirt = [[a, c, d, b] for (a, b), (c, d) in zip(sides(rim), sides(hem))]
        halves = box(hi=(2, 3, 1))[:1] + box(hi=(2, 3, 1))[2:] + box((0, 0, 1))[1:]
        self.imports("a.obj", obj(halves + skirt), warning="filled", option="FILL")

    def test_strays_go_but_an_open_part_does_not(self):
        self.measures("a.stl", ascii_stl(cube(0, 20) + [[(30, 0, 0), (31, 0, 0), (30, 1, 0)]]), (8000, 2400, 1, 0),
                      r"stray triangle at \(30, 0, 0\)")
        self.imports("a.obj", obj(box() + box((-9, -9, 0), (9, 9, 1))[:1]), warning="2 stray triangles")
        self.refuses("a.obj", obj(box() + box((5, 0, 0), (6, 1, 1))[1:]), "hole")

    def test_two_sided_meshes(self):
        self.measures("a.obj", obj(cube(0, 20) + inside_out(cube(0, 20))), (8000, 2400, 1, 0), "12 backs")
        self.imports("a.obj", obj(inside_out(box()) + box()), warning="12 backs")
        self.imports("a.stl", binary_stl(cube(0, 2) + cube(5, 6) + inside_out(cube(5, 6))), "9 [16, 24, 12, 0, 2, 0]", "12 backs")
        hollow = cube(0, 4) + inside_out(cube(1, 3))
        self.imports("a.stl", binary_stl(hollow + inside_out(hollow)), HOLLOW, "24 backs")
        cup = box((5, 0, 0), (6, 1, 1))[1:]
        self.imports("a.obj", obj(box() + cup + inside_out(cup)), warning="10 stray")

    def test_an_insert_still_fills_its_cavity(self):
        self.imports("a.stl", binary_stl(box() + inside_out(cube(0.5, 1)) + cube(0.5, 1)), warning="overlapping")

    def test_triangles_of_no_area_do_no_harm(self):
        self.imports("a.stl", binary_stl(triangles(box()) + [[(0, 0, 0), (0, 0, 0), (7, 7, 7)]]))

    def test_a_warped_quadrilateral_is_split_from_its_first_corner(self):
        mesh = [[(1, 1, 2) if p == (1, 1, 1) else p for p in face] for face in box(hi=(1, 1, 1))]
        self.imports("a.obj", obj(mesh), "4/3 [8, 13, 7, 0, 1, 0]", "1 face that is not planar")

    def test_a_sheet_is_no_solid(self):
        self.refuses("a.obj", obj(box()[:1] + inside_out(box()[:1])), "no volume")


class ProofTest(ImportTest):
    """A mesh that is proved to be a solid skips the set operations. One that only looks like a solid must not."""

    def test_faces_are_merged_with_their_rings_and_without_needless_vertices(self):
        cells = {(x, y) for x in range(5) for y in range(3)} - {(1, 1), (3, 1)}
        steps = [None, None, (0, -1), (0, 1), (-1, 0), (1, 0)]
        mesh = [face for x, y in sorted(cells) for face, step in zip(box((x, y, 0), (x + 1, y + 1, 1)), steps)
                if not step or (x + step[0], y + step[1]) not in cells]
        self.imports("a.obj", obj(mesh), "13 [24, 36, 14, 4, 1, 2]")

    def test_shells_that_touch_at_a_corner(self):
        self.imports("a.stl", binary_stl(cube(0, 1) + cube(1, 2)), "2 [16, 24, 12, 0, 2, 0]")

    def test_facets_that_go_twice_round_a_point(self):
        star = [(0, 5, 0), (-3, -4, 0), (5, 2, 0), (-5, 2, 0), (3, -4, 0)]
        self.write("a.obj", obj([face for a, b in sides(star) for face in ([a, b, (0, 0, 1)], [b, a, (0, 0, -1)])]))
        self.assertIn("overlapping", self.wedge("-e", 'VERIFY (IMPORT "a.obj")').stderr)

    def test_a_few_faults_in_a_large_mesh(self):
        rim = [(x, x * x, 0) for x in range(-100, 101)]
        cones = [face for a, b in sides(rim) for face in ([a, b, (0, 50, 3)], [b, a, (0, 50, -3)])]
        area = sum(a[0] * b[1] - a[1] * b[0] for a, b in sides(rim)) // 2
        far = triangles(box((500, 0, 0), (502, 3, 4)))
        a, b, c = far.pop()
        middle = tuple((p + q) / 2 for p, q in zip(a, b))
        far += [[a, middle, c], [middle, b, c], [a, b, middle]]
        buried = [[(0, 50, 0), (0, 51, 0), (1, 50, 0)], [(0, 50, 0), (1, 50, 0), (0, 50, 1)],
                  [(0, 50, 0), (0, 50, 1), (0, 51, 0)], [(1, 50, 0), (0, 51, 0), (0, 50, 1)]]
        self.imports("a.stl", binary_stl(cones + far + buried), f"{2 * area + 24} [211, 615, 408, 0, 2, 0]", "overlapping")

    def test_one_crossing_among_long_slivers(self):
        rim = [(900 * math.cos(i / 100), 900 * math.sin(i / 100), 0) for i in range(628)]
        cone = [face for a, b in sides(rim) for face in ([a, b, (0, 0, 900)], [b, a, rim[0]]) if len(set(face)) == 3]
        for splinter, warned in [(cube(800, 801), False), (triangles(box((449, 0, 449), (452, 1, 452))), True)]:
            self.write("a.stl", binary_stl(cone + splinter))
            result = self.wedge("-e", 'a = IMPORT "a.stl"; VERIFY a; PRINT counts(a)[4]')
            self.assertEqual((result.stdout, "overlapping" in result.stderr), ("1\n" if warned else "2\n", warned))


class GapTest(ImportTest):
    def with_last_triangle_moved(self, distance):
        mesh = triangles(box())
        return mesh[:-1] + [[(x + distance, y, z) for x, y, z in mesh[-1]]]

    def test_a_crack_below_the_precision_closes(self):
        self.imports("a.stl", binary_stl(self.with_last_triangle_moved(3e-7)), warning="cracks up to 2e-07")
        self.imports("a.stl", ascii_stl(self.with_last_triangle_moved(1e-5)), warning="merged 3 vertices")

    def test_a_wider_gap_is_a_hole(self):
        self.refuses("a.stl", binary_stl(self.with_last_triangle_moved(1e-5)), "2 holes")
        self.refuses("a.stl", ascii_stl(self.with_last_triangle_moved(0.01)), "2 holes")

    def test_t_junctions(self):
        tiles = [box((x, y, 0), (x + 1, y + 1, 4))[1] for x in range(2) for y in range(3)]
        self.imports("a.stl", binary_stl(box()[:1] + tiles + box()[2:]), warning="6 T-junctions")

    def test_a_hole_is_placed_and_fill_closes_it(self):
        cup = box()[:1] + box()[2:]
        self.refuses("cup.obj", obj(cup), "hole", "4 edges", "(1, 1.5, 4)", "FILL")
        self.imports("cup.obj", obj(cup), warning="filled 1 hole", option="FILL")
        self.imports("tube.obj", obj(inside_out(box()[2:])), warning="turned 8.*filled 2 holes", option="FILL")

    def test_the_hint_keeps_the_folder(self):
        self.refuses("scans/cup.obj", obj(box()[1:]), 'IMPORT "scans/cup.obj" FILL')

    def test_fill_closes_any_tangle_of_faces(self):
        choose = random.Random(2)
        corners = [(x, y, z) for x in range(3) for y in range(3) for z in range(2)]
        for i in range(150):
            self.write(f"{i}.obj", obj([choose.sample(corners, choose.randint(3, 5)) for _ in range(8)]))
        result = self.wedge("-k", "-e", "\n".join(f'VERIFY (IMPORT "{i}.obj" FILL)' for i in range(150)))
        self.assertEqual([line for line in result.stderr.splitlines() if "error" in line and "no volume" not in line], [])

    def test_fill_on_the_command_line(self):
        self.write("cup.obj", obj(box()[1:]))
        self.assertEqual(self.output("PRINT volume()", "cup.obj", "--fill"), ["24"])

    def test_fill_closes_a_missing_face_with_a_ring(self):
        frame = box((0, 0, 0), (3, 3, 1))[2:] + inside_out(box((1, 1, 0), (2, 2, 1))[2:])
        self.imports("a.obj", obj(frame), "8 [16, 24, 10, 2, 1, 1]", "filled 4 holes", "FILL")

    def test_a_failed_import_changes_nothing(self):
        self.write("cup.obj", obj(box()[1:]))
        result = self.wedge("-k", "-e", 'a = BOX 1 1 1\na = IMPORT "cup.obj"\nPRINT volume(a)')
        self.assertEqual((result.returncode, result.stdout), (1, "1\n"))


class FineMeshTest(ImportTest):
    """Meshes with enough triangles to be checked by charts."""

    def counts_of_tube(self, path, around=128, along=160):
        """A tube of radius 1 round a closed path that is nearly level. Gives its shells and holes, and any warning."""
        def point(i, j):
            t, turn = math.tau * (i % along) / along, math.tau * (j % around + 0.5) / around
            (x, y, z), (u, v, _) = path(t), path(t + 1e-6)
            out = math.cos(turn) / math.hypot(u - x, v - y)
            return x + (v - y) * out, y - (u - x) * out, z + math.sin(turn)

        self.write("a.stl", binary_stl([[point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)]
                                        for i in range(along) for j in range(around)]))
        result = self.wedge("-e", 'a = IMPORT "a.stl"; VERIFY a; PRINT counts(a)[4], counts(a)[5]')
        return result.stdout.split(), "overlapping" in result.stderr

    def test_a_figure_of_eight_that_passes_through_itself_and_one_that_passes_over(self):
        for rise, expected in [(0.1, (["1", "2"], True)), (1.1, (["1", "1"], False))]:
            def eight(t, rise=rise):
                return 12 * math.sin(t), 6 * math.sin(2 * t), rise * math.cos(t)

            self.assertEqual(self.counts_of_tube(eight), expected)
