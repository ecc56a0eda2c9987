"""Finishing a part in the page, in real Chromium: sliders, measures, blends, sections, files and the keyboard."""
import base64
import math
import struct

from selenium.webdriver import Keys

from tests.workbench.page import PageTest

SIDES = 32
TETRAHEDRON = "v 0 0 0\nv 6 0 0\nv 0 6 0\nv 0 0 6\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"


def disc(radius):
    """The area of a round shape's polygon."""
    return SIDES / 2 * radius**2 * math.sin(2 * math.pi / SIDES)


def spandrel(radius):
    """What a fillet takes from a square corner."""
    return radius**2 - disc(radius) / 4


def stl_volume(data):
    total = 0
    for facet in struct.iter_unpack("<12fH", data[84:]):
        a, b, c = facet[3:6], facet[6:9], facet[9:12]
        total += sum(a[k] * (b[k - 2] * c[k - 1] - b[k - 1] * c[k - 2]) for k in range(3)) / 6
    return total


class Parts(PageTest):
    def shape(self, tool, size, *points):
        self.page.click(f"[data-tool={tool}]")
        self.page.fill("#shape [type=text]", str(size), Keys.TAB)
        self.pick(*points)
        self.page.click("#shape-apply")

    def export(self, name):
        self.page.click("#export-more")
        self.page.click(f"[data-format='{name}']")

    def drop(self, files):
        self.page.script("""const dataTransfer = new DataTransfer();
            for (const [name, text] of Object.entries(arguments[0]))
                dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
            for (const type of ['dragenter', 'drop'])
                document.querySelector('#editor .CodeMirror-scroll').dispatchEvent(
                    new DragEvent(type, {dataTransfer, bubbles: true, cancelable: true}));""",
                         {name: base64.b64encode(text.encode()).decode() for name, text in files.items()})
        self.page.settle()

    def test_from_the_empty_page_to_a_downloaded_part(self):
        self.server = self.serve("--log", "session.log")
        self.page.open(self.server.address)
        self.page.click("#welcome [data-example='plate.wedge']")
        self.page.find("[data-name=length] [type=range]").send_keys(Keys.END)
        self.wait_for("#view-size", "120 × 40 × 8 mm")
        self.look_at((120, 40, 8))

        self.page.click("[data-tool=fillet]")
        self.pick((120, 0, 4))
        self.page.mouse("Pressed", *self.page.along("#shape [type=range]", 0.2))
        self.page.mouse("Moved", *self.page.along("#shape [type=range]", 0.5))
        self.wait_for("#view-note", "Preview")
        self.assertAlmostEqual(self.number("volume(plate)"), 8 * (120 * 40 - disc(8)))
        self.page.mouse("Released", *self.page.along("#shape [type=range]", 0.5))
        radius = float(self.page.find("#shape [type=text]").get_property("value"))
        self.assertTrue(5 < radius < 15, radius)
        self.page.click("#shape-apply")
        self.assertIn(f"FILLET plate {radius:g} edge(plate, (length, 0, height/2))", self.page.typed("#editor"))

        self.pick((120 - radius * (1 - math.sqrt(0.5)), radius * (1 - math.sqrt(0.5)), 4))
        self.assertEqual(self.readings()["Radius"], f"{radius:g} mm")
        self.set_parameter("height", 5)
        self.page.click("#export")
        expected = 5 * (120 * 40 - disc(8) - spandrel(radius))
        self.assertAlmostEqual(stl_volume(self.downloaded("plate.stl")), expected, delta=0.02)

        (self.folder / "plate.stl").unlink()
        self.assertAlmostEqual(float(self.wedge("session.log", "-e", "PRINT volume(plate)").stdout), expected)
        self.assertEqual((self.folder / "plate.stl").read_bytes(), self.downloaded("plate.stl"))

    def test_run_on_the_first_screen_makes_something_and_so_does_every_example(self):
        self.page.click("#run")
        self.assertAlmostEqual(self.number("volume()"), 8 * (60 * 40 - disc(8)))
        self.assertIn("PARAM length", self.page.typed("#editor"))
        for file in self.page.script("return [...document.querySelectorAll('#examples-menu button')].map(b => b.dataset.example)"):
            self.assertEqual(self.server.request("GET", file)[0], 200, file)
        self.page.click("#examples")
        self.page.click("#examples-menu [data-example='enclosure.wedge']")
        self.assertEqual(self.page.text("#view-size"), "70 × 100 × 24 mm")
        self.page.click("#export")
        self.assertAlmostEqual(stl_volume(self.downloaded("enclosure.stl")), self.number("volume(box) + volume(lid)"), delta=0.1)

    def test_a_slider_always_ends_in_the_model(self):
        self.run_script("PARAM side = 2 # 1..9\na = BOX side 1 1\nAXIS way a SLIDE (0,0,0) (0,0,1) LIMITS(0, 8)")
        slider = "[data-name=side] [type=range]"
        self.page.pointer(slider).click().perform()
        self.assertEqual((self.number("volume(a)"), self.page.text("#view-note")), (5, ""))
        # A drag that ends where it began changes nothing, and the browser says nothing of its end.
        self.page.mouse("Pressed", *self.page.along(slider, 0.5))
        self.page.mouse("Moved", *self.page.along(slider, 0.9))
        self.wait_for("#view-note", "Preview")
        for action in "Moved", "Released":
            self.page.mouse(action, *self.page.along(slider, 0.5))
        self.assertEqual((self.number("volume(a)"), self.page.text("#view-note")), (5, ""))
        self.page.pointer("#axes [type=range]").click().perform()
        self.assertAlmostEqual(self.number("lo(a).z"), 4, delta=0.1)
        self.assertEqual(self.page.text("#view-note"), "")
        # Export takes a value that was typed and not yet entered.
        self.page.fill("[data-name=side] [type=text]", "7")
        self.page.click("#export")
        self.assertAlmostEqual(stl_volume(self.downloaded("a.stl")), 7)
        # One that is typed in the editor is shown beside the others, and so is marked.
        self.assertFalse(self.page.find("#unrun").is_displayed())
        self.page.type_in("#editor", Keys.CONTROL, Keys.HOME, Keys.NULL, "PARAM other = 1\n")
        self.assertTrue(self.page.find("#unrun").is_displayed())
        self.page.click("#run")
        self.assertFalse(self.page.find("#unrun").is_displayed())

    def test_what_is_not_the_model_is_marked_and_is_not_exported(self):
        self.run_script("a = BOX 1 1 1\nSCALE a 2\nSCALE a 0")
        self.wait_for("#view-note", "stopped")
        self.page.click("#step-back")
        self.assertIn("step 1 of 2", self.page.text("#view-note"))
        self.page.click("#export")
        self.assertIn("earlier step", self.page.text("#notice"))
        self.open_form("SPHERE")
        self.page.fill("#form [name=radius]", "3")
        self.page.click("#export")
        self.assertIn("preview", self.page.text("#notice"))
        self.assertEqual(list(self.folder.iterdir()), [])
        self.page.click("#show-model")
        self.page.click("#export")
        self.assertAlmostEqual(stl_volume(self.downloaded("a.stl")), 8)

    def test_a_slider_leaves_a_scripts_files_alone_and_the_history_short(self):
        self.run_script('PARAM side = 2 # 1..9\na = BOX side 1 1\nFOR n IN ["a"] { EXPORT a n + ".stl" }\n'
                        'UNFOLD a TO("net.svg")\nIF side == 9 { ECHO OFF }\nPRINT side')
        written = {path: path.read_bytes() for path in self.folder.iterdir()}
        self.assertEqual((len(written), self.page.text("#history-count")), (2, "6 / 6"))
        slider = "[data-name=side] [type=range]"
        self.page.mouse("Pressed", *self.page.along(slider, 0.5))
        self.wait_for("#view-size", "5 × 1 × 1")
        self.assertIn("Preview", self.page.text("#view-note"))
        self.page.mouse("Moved", *self.page.along(slider, 0.99))
        self.wait_for("#view-note", "No preview: ECHO")
        self.page.mouse("Released", *self.page.along(slider, 0.99))
        self.assertEqual(self.number("volume(a)"), 9)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, written)
        self.assertIn("a.stl, net.svg", self.page.text("#withheld"))
        self.page.click("#run")
        self.assertAlmostEqual(stl_volume((self.folder / "a.stl").read_bytes()), 9)
        self.assertEqual([self.page.text(part) for part in ("#withheld", "#history-count", "#transcript .output")], ["", "6 / 6", "9"])

    def test_measuring(self):
        self.run_script("a = (BOX 60 40 10) - (CYLINDER 5 10 AT(15,20,0)) - (CYLINDER 4 10 AT(45,20,0))\n"
                        "CHAMFER a 6 edge(a, (60,0,5))")
        self.look_at((60, 40, 10))
        for points, expected in [
            ([(0, 0, 10)], {"Position": "0, 0, 10"}),
            ([(0, 0, 10), (60, 40, 0)], {"Distance": f"{math.hypot(60, 40, 10):.3f} mm", "Along x, y, z": "60, 40, -10"}),
            ([(30, 0, 10)], {"Length": "54 mm", "Faces meet at": "90°"}),
            ([(30, 0, 5), (57, 3, 5)], {"Area": "540 mm²", "Distance": "0 mm", "Angle": "135°"}),
            ([(30, 0, 5), (60, 25, 5)], {"Distance": f"{math.hypot(6, 6):.3f} mm", "Angle": "90°"}),
            ([(30, 0, 0), (30, 40, 10)], {"Distance": f"{math.hypot(40, 10):.3f} mm", "Angle": "0°, parallel"}),
            ([(20, 20, 10), (49, 20, 10)], {"Diameter": "10 mm", "Distance": "21 mm", "Between centres": "30 mm"}),
            ([(11.46, 23.54, 7), (30, 0, 5)], {"Radius": "5 mm", "Distance": "15 mm", "From the centre": "20 mm",
                                                "Area": f"{10 * SIDES * 10 * math.sin(math.pi / SIDES):.3f} mm²"}),
        ]:
            self.pick(*points)
            readings = self.readings()
            self.assertEqual({label: readings.get(label) for label in expected}, expected, points)
            self.page.press(Keys.ESCAPE)
        self.assertEqual((self.page.text("#history-count"), self.page.typed("#command-line")), ("2 / 2", ""))
        # A straight side is not taken together with the arcs that it runs into.
        self.run_script("FILLET (LAMINA [(0,0), (60,0), (60,40), (0,40)]) 10")
        self.look_at((60, 40, 0))
        self.pick((30, 0, 0), (50 + math.sqrt(50), 30 + math.sqrt(50), 0))
        self.assertEqual([self.readings()[label] for label in ("Length", "Radius", "From the centre")], ["40 mm", "10 mm", "30 mm"])

    def test_a_section_is_capped_and_can_be_dragged(self):
        self.run_script('a = COLOR ((BOX 40 40 40) - (BOX 20 30 20 AT(10,10,10))) "blue"')
        self.look_at((40, 40, 40))
        self.page.click("#section")
        self.wait_for("#section-area", "1200 mm²")
        _, _, gone, *cap = self.pixels(self.on_screen((2, 0, 2)), *[self.on_screen((4 + step / 4, 20, 20)) for step in range(4)])
        self.assertEqual(gone, [255, 255, 255])
        self.assertGreater(max(red for red, _, _ in cap), 100, "a cap is paler than any face")
        # The cavity's floor can be picked, and nothing through a cap.
        self.pick((15, 24, 10), (5, 20, 20), (15, 24, 10))
        self.assertEqual(self.readings()["Area"], "600 mm²")
        (x, y), (to_x, to_y) = self.on_screen((0, 20, 0)), self.on_screen((0, 5, 0))
        self.page.pointer("#section-handle").click_and_hold().move_by_offset(round(to_x - x), round(to_y - y)).release().perform()
        self.wait_for("#section-area", "1600 mm²")
        self.assertAlmostEqual(float(self.page.find("#section-at").get_property("value")), 5, delta=0.3)
        self.export("SVG drawing")
        self.assertIn("SECTION((0, ", self.server.ask("frame")["statement"])
        self.assertIn(b"<svg", self.downloaded("a-drawing.svg"))

    def test_picked_blends_follow_the_parameters_and_undo(self):
        script = "PARAM long = 40\nPARAM step = 10\nPARAM high = 6\na = (BOX long 20 high) + (BOX step 20 high+14)\n"
        self.run_script(script + 'EXPORT a "part.stl"\n')
        self.look_at((40, 20, 20))
        self.shape("chamfer", 2, (10, 10, 6), (40, 10, 6), (40, 10, 0))
        self.shape("extrude", 3, (5, 10, 20))
        for name, value in ("long", 90), ("step", 55), ("high", 17):
            self.set_parameter(name, value)
        section = 90 * 17 + 55 * (14 + 3) + 2 - 2 - 2
        self.assertEqual(self.number("volume(a)"), 20 * section)
        self.page.click("#run")
        self.assertAlmostEqual(stl_volume((self.folder / "part.stl").read_bytes()), 20 * section)

        self.run_script("PARAM high = 10\na = BOX 30 20 high")
        self.look_at((30, 20, 10))
        self.shape("shell", 2, (15, 10, 10))
        self.page.click("#undo")
        self.assertNotIn("SHELL", self.page.typed("#editor"))
        self.page.click("#redo")
        self.set_parameter("high", 50)
        self.assertEqual(self.number("volume(a)"), 30 * 20 * 50 - 26 * 16 * 48)

    def test_a_size_that_cannot_be_had_is_explained(self):
        self.run_script("a = BOX 30 20 10")
        self.look_at((30, 20, 10))
        self.shape("fillet", 11, (15, 0, 10))
        self.assertIn("the largest is 10", self.page.text("#shape-remark"))
        self.assertEqual((self.number("volume(a)"), self.page.typed("#editor")), (6000, "a = BOX 30 20 10"))

    def test_a_dropped_program_has_sliders_and_takes_a_fillet(self):
        self.drop({"peg.scad": 'use <lib.scad>\nlong = 30; // [10:50]\nsize = "S"; // [S:Small, L:Large]\n'
                               'cube([long, twice(10), size == "S" ? 10 : 15]);', "lib.scad": "function twice(x) = 2 * x;"})
        self.assertEqual(self.number("volume(peg)"), 6000)
        self.page.find("[data-name=size] select").send_keys("Large")
        self.assertEqual(self.number("volume(peg)"), 9000)
        self.look_at((30, 20, 15))
        self.shape("fillet", 4, (30, 0, 7))
        self.page.find("[data-name=long] [type=range]").send_keys(Keys.END)
        self.assertAlmostEqual(self.number("volume(peg)"), 15 * (50 * 20 - spandrel(4)))
        self.assertEqual(self.number("sign(peg, (49.9, 0.1, 5))"), 0)
        self.page.click(".file-tab [title='peg.scad']")
        self.run_script("cube(1);\ncube(2;")
        self.assertEqual(self.page.text("#editor .marked"), ";")

    def test_dropping_meshes_and_drawings_and_exporting_replace_no_file(self):
        self.write("tip.obj", "another file")
        self.run_script("forgotten = BOX 1 1 1")
        self.page.click("#new-file")
        self.page.enter("NEW")
        self.drop({"tip.obj": TETRAHEDRON})
        self.assertEqual(self.number("volume(tip_2)"), 36)
        self.drop({"photo.jpg": "?"})
        self.assertIn("imports STL", self.page.text("#notice"))
        self.drop({"tag.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="20mm" viewBox="0 0 30 20">'
                              '<rect width="30" height="20"/></svg>'})
        drawing = (self.folder / "tag.svg").read_text()
        self.assertEqual(self.page.text("#export"), "Export SVG")
        self.page.click("#export")
        self.assertIn(b"<path", self.downloaded("tag-2.svg"))
        self.shape("extrude", 3)
        self.page.click("#run")
        self.assertEqual(self.number("volume(tag) + volume(tip_2)"), 1836)
        self.assertEqual([(self.folder / name).read_text() for name in ("tip.obj", "tag.svg")], ["another file", drawing])

    def test_every_format_in_the_menu(self):
        for script in 'a = COLOR (CYLINDER 8 5 4) "red"', "b = LAMINA (CIRCLE 8 5)":
            self.run_script(script)
            self.page.click("#export-more")
            for name in self.page.script("return [...document.querySelectorAll('[data-format]')].map(b => b.dataset.format)"):
                self.page.script("document.querySelector(`[data-format='${arguments[0]}']`).click()", name)
                self.page.settle()
                self.assertRegex(self.page.text("#notice"), "^Exported", name)
        files = list(self.folder.iterdir())
        self.assertLessEqual({"a.stl", "a.3mf", "a.step", "a.obj", "a.mtl", "a-drawing.pdf", "b.dxf"}, {path.name for path in files})
        for path in files:
            self.assertEqual(self.downloaded(path.name), path.read_bytes())

    def test_forms_begin_with_the_current_body_and_take_picks(self):
        self.run_script("PARAM high = 10\na = BOX 30 20 high")
        self.look_at((30, 20, 10))
        self.open_form("EXPORT")
        self.page.driver.switch_to.active_element.send_keys("a.stl")
        self.assertEqual(self.page.text("#form-offer code"), 'EXPORT a "a.stl"')
        self.open_form("SHELL")
        self.assertFalse(self.page.find("#form [name=keep]").is_displayed())
        self.page.click("#form .more")
        self.assertTrue(self.page.find("#form [name=keep]").is_displayed())
        self.pick((15, 10, 10), (15, 0, 5))
        self.assertRegex(self.page.text("#form-offer code"), r"^SHELL a OPEN\(\[F/\d, F/\d\]\)$")
        self.open_form("SWEEP")
        self.pick((15, 10, 10))
        self.page.fill("#form [name=vector]", "0 0 5", Keys.ENTER)
        self.set_parameter("high", 40)
        self.assertEqual((self.number("volume(a)"), self.page.typed("#command-line")), (30 * 20 * 45, ""))
        self.open_form("BOX")
        self.page.driver.switch_to.active_element.send_keys("1", Keys.TAB, "2", Keys.TAB, "3", Keys.ENTER)
        self.open_form("SUBTRACT")
        self.assertEqual(self.page.text("#form-offer code"), "SUBTRACT a B/2")

    def test_a_sketch_replaces_nothing_unasked_and_shows_beside_the_result(self):
        self.run_script("part = BOX 1 1 1; sketch = 7; RESULT part")
        self.page.click("[data-panel=sketch]")
        self.sketch((0, 0), (4, 0), (4, 3), (0, 0))
        self.page.click("#sketch-offer .primary")
        self.assertEqual([self.number(each) for each in ("volume(part)", "sketch", "volume(sketch2)")], [1, 7, 30])
        self.assertEqual(self.page.text("#view-size"), "4 × 3 × 5 mm")
        self.page.fill("#sketch-settings [name=name]", "part")
        self.assertIn("replaces part", self.page.text("#sketch-offer"))

    def test_the_keyboard_alone(self):
        self.page.type_in("#editor", "a = BOX 30 20 10", Keys.CONTROL, Keys.ENTER)
        self.page.press(Keys.F6, "3", "h", "n", " ")
        self.wait_for("#view-note", "Preview")
        self.page.press(Keys.F6, "2", Keys.ENTER)
        self.wait_for("#editor", "SHELL")
        self.page.press("e", holding=[Keys.CONTROL, Keys.SHIFT])
        self.page.until(lambda: self.page.driver.switch_to.active_element.get_attribute("data-format") == "STL")
        self.page.press(Keys.DOWN, Keys.UP, Keys.ENTER)
        self.assertAlmostEqual(stl_volume(self.downloaded("a.stl")), 6000 - 26 * 16 * 8)
        self.page.press("z", holding=[Keys.CONTROL])
        self.assertEqual(self.number("volume(a)"), 6000)
        self.page.press("3", holding=[Keys.ALT])
        self.page.find("#sketch-pad").send_keys(" ", Keys.RIGHT, Keys.RIGHT, " ", Keys.UP, " ", Keys.DOWN, Keys.LEFT, Keys.LEFT, " ", Keys.ENTER)
        self.assertEqual(self.number("volume(sketch)"), 5)

    def test_a_small_window_and_the_dark_theme(self):
        def brightness(selector, style):
            colour = self.page.find(selector).value_of_css_property(style)
            return sum(map(float, colour[colour.index("(") + 1:-1].split(",")[:3])) / 3

        self.addCleanup(self.page.emulate)
        self.page.click("#run")
        self.assertGreater(brightness("body", "background-color"), 200)
        self.page.emulate(size=(800, 600), scheme="dark")
        self.assertTrue(brightness("body", "background-color") < 60 and brightness("body", "color") > 180)
        for selector in "#overlay", "#run", "#export", "#view-more", "#command-line", "[data-name=hole] [type=range]":
            place = self.page.find(selector).rect
            self.assertTrue(place["x"] + place["width"] <= 800 and place["y"] + place["height"] <= 600, (selector, place))
        self.assertGreater(min(self.page.find("#overlay").size.values()), 450)
        self.assertRegex(self.page.text("#view-scale"), "^[125]0? mm$")
