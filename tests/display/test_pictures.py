"""Pictures, read back by programs that are not ours."""
import itertools
import random
import re
from xml.etree import ElementTree

from PIL import ImageChops, ImageStat

from tests.display import DisplayTest
from tests.display.rays import part_inside
from tests.display.scenes import random_scene

SVG = "{http://www.w3.org/2000/svg}"
STYLES = ("WIRE", "BACKFACE", "HIDDEN", "DASHED", "FLAT", "SHADED", "SMOOTH")
PART = "a = (BOX 40 20 10) - (CYLINDER 5 10 AT(20,10,0)); b = SPHERE 8 AT(40,10,10); COLOR b 1 0.5 0\n"
WHITE = (255, 255, 255)


def inked_box(image):
    return ImageChops.invert(image).getbbox()


def difference(a, b):
    return max(ImageStat.Stat(ImageChops.difference(a, b)).mean)


class Pixels(DisplayTest):
    def test_every_style_is_framed_and_differs(self):
        choices = list(itertools.product(STYLES, ("PARALLEL", "PERSPECTIVE"), ("ONE", "FOUR")))
        self.output(PART + "".join(f'DISPLAY a b {" ".join(c)} SIZE(200,150) TO("{i}.png")\n' for i, c in enumerate(choices)))
        images = [self.image(f"{i}.png") for i in range(len(choices))]
        for choice, image in zip(choices, images):
            left, top, right, bottom = inked_box(image)
            self.assertEqual(image.size, (200, 150))
            self.assertTrue(left > 0 and top > 0 and right < 200 and bottom <= 150, choice)
            self.assertTrue(right - left > 160 or bottom - top > 120, choice)
        self.assertEqual(len({image.tobytes() for image in images}), len(choices))

    def test_the_nearest_body_gives_the_colour(self):
        dice = random.Random(11)
        scenes = [random_scene(dice) for _ in range(12)]
        colours = "COLOR b0 1 0 0; COLOR b1 0 1 0; COLOR b2 0 0 1\n"
        self.output("".join(f'{script}{colours}DISPLAY b0 b1 b2 EYE(e) {style} NOEDGES SIZE(240,180) TO("{i}{style}.png")\n'
                            for i, (script, _, _) in enumerate(scenes) for style in ("FLAT", "SHADED")))
        for (i, (script, bodies, view)), style in itertools.product(enumerate(scenes), ("FLAT", "SHADED")):
            with self.subTest(script + style):
                self.check_colours(self.image(f"{i}{style}.png"), script, bodies, view, dice)

    def check_colours(self, image, script, bodies, view, dice):
        corners = re.findall(r"\((\d), (\d), (\d)\)", script[:script.index("EYE")])
        xs, ys = zip(*(view.project(tuple(map(int, corner))) for corner in corners))
        pixel = max((max(xs) - min(xs)) / (240 - 30), (max(ys) - min(ys)) / (180 - 30))
        checked = 0
        for x, y in ((dice.randrange(240), dice.randrange(180)) for _ in range(100)):
            around = {self.nearest(bodies, view, ((min(xs) + max(xs)) / 2 + (x + dx - 119.5) * pixel,
                                                  (min(ys) + max(ys)) / 2 - (y + dy - 89.5) * pixel))
                      for dx, dy in itertools.product((-2, 0, 2), repeat=2)}
            if len(around) == 1:
                colour = image.getpixel((x, y))
                self.assertIn(None if colour == WHITE else colour.index(max(colour)), around.pop(), (x, y))
                checked += 1
        self.assertGreater(checked, 50)

    @staticmethod
    def nearest(bodies, view, place):
        """The bodies that a ray meets first; several, where their faces are flush."""
        parts = [part_inside(*view.ray_through(place), body) for body in bodies]
        first = max((part[1] for part in parts if part), default=None)
        return tuple(i for i, part in enumerate(parts) if part and part[1] > first - 1e-9) or (None,)

    def test_crossing_slivers_are_filled_as_they_are_shaded(self):
        script = """a = ROTATE (CYLINDER 4000 2 12 CENTER) (1,2,0) 50; b = ROTATE (CYLINDER 4000 3 12 CENTER) (1,-2,1) 50
            COLOR a 1 0 0; DISPLAY a b NOEDGES SIZE(200,150) """
        self.assertLess(difference(self.picture(script + "FLAT"), self.picture(script + "SHADED")), 2)

    def test_smooth_rounds_only_face_groups(self):
        def shades(script):
            image = self.picture(script + " FRONT NOEDGES SIZE(200,200)")
            return len({image.getpixel((x, 100)) for x in range(30, 170)})

        self.assertGreater(shades("CYLINDER 8 1 2; DISPLAY SMOOTH"), 40)
        self.assertLess(shades("CYLINDER 8 1 2; DISPLAY SHADED"), 9)
        self.assertLess(shades("PRISM 8 1 2; DISPLAY SMOOTH"), 9)

    def test_outlines_are_anti_aliased(self):
        image = self.picture("BOX 1 1 1; COLOR B/1 0 0 0; ROTATE B/1 Z 20; DISPLAY TOP SHADED NOEDGES SIZE(99,99)")
        self.assertGreater(len(image.getcolors()), 6)

    def test_edges_have_their_own_colour(self):
        image = self.picture("a = BOX 1 1 1; COLOR a 0 0 1; COLOR a 1 0 0 EDGES; DISPLAY SIZE(1440,1440)")
        self.assertIn((255, 0, 0), [colour for _, colour in image.getcolors(1 << 16)])
        self.assertEqual(image.getpixel((720, 300))[:2], (0, 0))

    def test_an_anti_volume_is_red_glass(self):
        for style in ("FLAT", "SMOOTH"):
            image = self.picture("a = BOX 1 1 2; COLOR a 0 1 0; b = OR a (NOT (BOX 2 1 2 AT(0,-2,0)))\n"
                                 f"DISPLAY FRONT {style} SIZE(100,100)")
            (red, green, _), (pale_red, pale_green, _) = image.getpixel((30, 50)), image.getpixel((70, 50))
            self.assertTrue(green > red > 40)
            self.assertTrue(pale_red > pale_green + 30 > 150)

    def test_a_lone_vertex_is_a_dot_and_an_empty_body_nothing(self):
        left, top, right, bottom = inked_box(self.picture("MBFLV (5,6,7); DISPLAY SIZE(100,100)"))
        self.assertEqual((left + right, top + bottom), (100, 100))
        self.assertIsNone(inked_box(self.picture("a = BOX 1 1 1; b = a - a; DISPLAY b")))


class Formats(DisplayTest):
    def svg(self, script):
        self.output(script + ' TO("a.svg")')
        return ElementTree.parse(self.folder / "a.svg").getroot()

    def test_all_formats_show_the_same(self):
        for style in ("DASHED LABELS", "FLAT", "SMOOTH FOUR"):
            self.output(PART + "".join(f'DISPLAY a {style} SIZE(400,300) TO("a.{kind}")\n'
                                       for kind in ("png", "JPG", "svg", "pdf")))
            self.program("rsvg-convert", "-b", "white", "-w", 400, "-h", 300, "-o", "svg.png", "a.svg", check=True)
            self.program("pdftoppm", "-scale-to", 400, "-singlefile", "a.pdf", "pdf", check=True)
            for name in ("a.JPG", "svg.png", "pdf.ppm"):
                with self.subTest(f"{style} {name}"):
                    self.assertLess(difference(self.image("a.png"), self.image(name)), 6)

    def test_svg_has_true_scale_and_joined_paths(self):
        for setting, scale in (("", 1), ("SCALE(2.5)", 2.5)):
            root = self.svg(f"DSSET SIZE(99,99); BOX 40 20 10; DISPLAY FRONT HIDDEN {setting}")
            self.assertEqual([root.get("width"), root.get("height")], [n + "mm" for n in root.get("viewBox").split()[2:]])
            (path,) = root.iter(SVG + "path")
            self.assertEqual(re.sub("[^A-Z]", "", path.get("d")), "MLLLZ")
            numbers = [float(n) for n in re.findall(r"[\d.]+", path.get("d"))]
            self.assert_close([max(numbers[k::2]) - min(numbers[k::2]) for k in (0, 1)], [40 * scale, 10 * scale], 1e-3)

    def test_pdf_has_true_scale(self):
        self.output('BOX 40 20 10; DISPLAY FRONT HIDDEN TO("a.pdf")')
        self.program("pdftoppm", "-r", 254, "-singlefile", "a.pdf", "a", check=True)
        left, top, right, bottom = inked_box(self.image("a.ppm"))
        self.assert_close((right - left, bottom - top), (400, 100), 4)

    def test_a_model_that_fits_no_page_is_scaled_with_a_warning(self):
        result = self.wedge("-e", 'BOX 1e6 1e6 1e6; DISPLAY FRONT TO("a.pdf")')
        self.assertEqual(result.returncode, 0)
        self.assertIn("SCALE(0.001)", result.stderr)

    def test_the_same_bytes_on_every_run(self):
        kinds = ("png", "jpg", "svg", "pdf", "dxf")
        script = PART + "c = SPHERE 64 9; DSSET SIZE(300,200) FOUR FACETS\n"
        script += "".join(f'DISPLAY a b c TO("a.{kind}")\n' for kind in kinds)
        runs = []
        for threads, locale in ((1, "C"), (2, "de_DE.UTF-8")):
            self.wedge("--threads", threads, "-e", script, env={"LC_ALL": locale}, check=True)
            runs.append([(self.folder / f"a.{kind}").read_bytes() for kind in kinds])
        self.assertTrue(runs[0] == runs[1])
        self.assertNotIn(b"CreationDate", runs[0][3])

    def test_the_output_flag_draws(self):
        self.output("BOX 1 2 3", "-o", "a.png", "-o", "a.svg")
        self.assertEqual(self.image("a.png").size, (1200, 900))
        self.assertTrue((self.folder / "a.svg").exists())

    def test_a_failure_keeps_the_old_file(self):
        self.write("a.png", "old")
        self.error('BOX 1e90 1 1; DISPLAY TO("a.png")', "too far")
        self.assertEqual((self.folder / "a.png").read_text(), "old")

    def labels(self, script):
        """Each label's text, and the box that its backing takes."""
        (layer,) = [group for group in self.svg(script).iter(SVG + "g") if group.get("id") == "LABELS"]
        for backing, text in itertools.pairwise(layer):
            if text.tag == SVG + "text":
                numbers = [float(n) for n in re.findall(r"[\d.]+", backing.get("d"))]
                yield text.text, (min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2]))

    def test_every_element_has_a_label_of_its_own(self):
        for body, counts in (("BOX 1 1 1", (8, 12, 6)), ("PRISM 12 4 1", (24, 36, 14)), ("HEDRON 12 1", (20, 30, 12))):
            for view in ("ISO", "TOP"):
                with self.subTest(body + view):
                    texts, boxes = zip(*self.labels(f"{body}; DISPLAY LABELS {view} SIZE(1200,900)"))
                    self.assertCountEqual([text.strip("()") for text in texts],
                                          [f"{kind}/{n + 1}" for kind, count in zip("VEF", counts) for n in range(count)])
                    for a, b in itertools.combinations(boxes, 2):
                        self.assertLess(min(min(a[k + 2], b[k + 2]) - max(a[k], b[k]) for k in (0, 1)), 1e-3)

    def test_hidden_elements_are_marked_or_left_out(self):
        def kinds(style):
            return sorted(text[:2] for text, _ in self.labels(f"BOX 1 2 3; DISPLAY LABELS {style}"))

        visible = ["E/"] * 9 + ["F/"] * 3 + ["V/"] * 7
        self.assertEqual(kinds("HIDDEN"), visible)
        self.assertEqual(kinds("BACKFACE"), visible)
        self.assertEqual(kinds("DASHED"), ["(E"] * 3 + ["(F"] * 3 + ["(V"] + visible)
