"""The page, in real Chromium. Each test does what a person would, and then asks the shell about its model."""
import math

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

from tests.workbench.page import FIT_MARGIN, PageTest

QUARTER_TURN = 196    # pixels of dragging
HALVING_SCROLL = 462  # pixels of the wheel


class Page(PageTest):
    def shown_area(self):
        """The share that the model covers of the square on the picture's shorter side."""
        covered, side = self.pixels()
        return covered / side**2

    def hovered(self, right, down):
        self.page.pointer("#overlay", right, down).perform()
        return self.page.text("#view-pick")

    def test_the_view_shows_the_result(self):
        def ticked():
            self.page.settle()
            return [self.page.find(f"[aria-label='Show {name}']").is_selected() for name in ("box", "lid", "scrap")]
        self.page.enter("box = BOX 1 1 1; lid = BOX 2 2 2; RESULT box lid; scrap = BOX 3 3 3; lid = MOVE lid 5 0 0")
        self.assertEqual(ticked(), [True, True, False])
        self.page.enter("RESULT")
        self.assertEqual(ticked(), [False, True, False])

    def test_the_file_that_the_browser_is_given_leads_to_the_page(self):
        server, argument = self.serve_with_browser()
        self.page.open(argument)
        self.assertEqual(self.page.driver.current_url, server.address)

    def test_dragging_orbits_and_with_shift_pans(self):
        self.page.enter("a = BOX 1 2 4")
        self.page.click("[data-view=front]")
        front = self.shown_area()
        self.page.pointer("#overlay").click_and_hold().move_by_offset(-QUARTER_TURN, 0).release().perform()
        self.assertAlmostEqual(self.shown_area() / front, 2, delta=0.05)
        right_face, = self.server.output("PRINT face(a, (1,1,2))")
        self.assertEqual((self.hovered(0, 0), self.hovered(200, 0)), (right_face, ""))
        self.page.pointer("#overlay").key_down(Keys.SHIFT).click_and_hold().move_by_offset(200, 0).release() \
            .key_up(Keys.SHIFT).perform()
        self.shown_area()
        self.assertEqual((self.hovered(0, 0), self.hovered(200, 0)), ("", right_face))
        self.assertEqual(self.page.typed("#command-line"), "")

    def test_the_wheel_zooms_about_the_pointer_and_fit_undoes_it(self):
        self.page.enter("a = BOX 2 2 2")
        self.page.click("[data-view=front]")
        fitted = self.shown_area()
        to_corner = round(self.pixels()[1] / (2 * FIT_MARGIN * math.sqrt(3)))
        corner = self.hovered(to_corner, to_corner)
        self.assertRegex(corner, "^V/")
        origin = ScrollOrigin.from_element(self.page.find("#overlay"), to_corner, to_corner)
        ActionChains(self.page.driver).scroll_from_origin(origin, 0, HALVING_SCROLL).perform()
        self.page.until(lambda: abs(self.shown_area() / fitted - 1 / 4) < 0.02)
        self.assertEqual((self.hovered(-to_corner, -to_corner), self.hovered(to_corner, to_corner)), ("", corner))
        self.page.click("#fit")
        self.assertAlmostEqual(self.shown_area(), fitted, delta=0.005)

    def test_play_shows_each_step_in_turn_and_stops(self):
        self.server.run("MBFLV (0,0,0); MEV V/1 (4,0,0); MEV V/2 (0,4,0)")
        self.wait_for("#history-count", "3 / 3")
        self.page.script("""const count = document.querySelector('#history-count');
            window.shown = [];
            new MutationObserver(() => shown.push(count.textContent)).observe(count, {childList: true});""")
        self.page.click("#play")
        self.page.until(lambda: self.page.text("#play") == "Play")
        self.assertEqual(self.page.script("return shown"), [f"{step} / 3" for step in range(4)])
        self.assertEqual(self.server.ask("frame")["last"], 3)

    def test_typing_a_script(self):
        self.page.type_in("#editor", "part = BOX 4 4 4\nSUBTRACT part (BOX 2 2 4 AT(1,1,0))\n")
        self.page.click("#run")
        self.assert_prints("volume(part) counts(part)", "48 [16, 24, 10, 2, 1, 1]")
        self.wait_for("#tree", "volume 48")
        self.assertEqual(self.page.text("#editor .cm-command").split(), ["BOX", "SUBTRACT", "BOX"])
        # From the top it is a square with a hole: 12 units of area, in a view that holds the ball around it.
        self.page.click("[data-view=top]")
        self.assertAlmostEqual(self.shown_area(), 12 / (2 * FIT_MARGIN * math.sqrt(12))**2, delta=0.01)

    def test_an_error_is_marked_at_its_place_and_as_text(self):
        self.run_script('PRINT "<img src=x><b>"\nBOX 1 -2 3')
        self.wait_for("#editor .marked", "2")
        self.assertEqual(self.page.text("#editor .marked").replace("\n", ""), "-2")
        self.assertIn("<img src=x><b>", self.page.text("#transcript .output"))
        self.assertEqual(self.page.script("return document.querySelectorAll('main img, main b').length"), 0)

    def test_completion(self):
        self.page.type_in("#command-line", "ELLIPS", Keys.TAB)
        self.page.until(lambda: self.page.typed("#command-line") == "ELLIPSOID ")
        self.page.enter("4 1 2 3")
        self.assert_prints("volume()", "8")

    def test_parameters_become_sliders_and_fields(self):
        self.run_script("PARAM side = 2 # 1..9\nPARAM tall = false\nBOX side side 1\nIF tall { SCALE B/1 1 1 10 }")
        self.page.find("[data-name=side] [type=range]").send_keys(Keys.END)
        self.assert_prints("volume()", "81")
        self.page.click("[data-name=tall] input")
        self.page.fill("[data-name=side] [type=text]", "3/2", Keys.ENTER)
        self.assert_prints("volume()", "22.5")
        self.assertIn("PARAM side = 3/2 # 1..9", self.page.typed("#editor"))

    def test_an_openscad_program_is_edited_and_has_sliders(self):
        self.write("lib.scad", "function twice(x) = 2 * x;")
        self.write("part.scad", 'side = 2; // [1:9]\n/* [Hidden] */\nfixed = 1;\nuse <lib.scad>\ncube([side, twice(1), len("\\n")]);')
        self.server = self.serve("part.scad")
        self.page.open(self.server.address)
        self.assertEqual(self.page.text("#view-size"), "2 × 2 × 1 mm")
        self.page.find("[data-name=side] [type=range]").send_keys(Keys.END)
        self.assert_prints("volume()", "18")
        self.assertIn("side = 9; // [1:9]", self.page.typed("#editor"))
        self.assertNotIn("fixed", self.page.text("#parameters"))

    def test_an_axis_gets_a_slider(self):
        self.page.enter("arm = BOX 4 1 1; AXIS hinge arm TURN (0,0,0) (0,0,1) LIMITS(0, 90)")
        self.page.find("#axes [type=range]").send_keys(Keys.END)
        self.assert_prints("lo(arm) hi(arm)", "(-1, 0, 0) (0, 4, 1)")

    def test_a_form_previews_and_then_writes_its_statement(self):
        self.open_form("BOX")
        self.page.driver.switch_to.active_element.send_keys("2", Keys.TAB, "1 + 2", Keys.TAB, "4")
        self.page.fill("#form [name=at]", "1 1 1")
        self.page.fill("#form [name=result]", "brick")
        self.wait_for("#view-note", "Preview")
        self.assertEqual(self.page.text("#form-offer code"), "brick = BOX 2 (1 + 2) 4 AT((1, 1, 1))")
        self.assertEqual(self.server.ask("frame")["bodies"], [])
        self.page.click("#form-offer .primary")
        self.assert_prints("volume(brick) hi(brick)", "24 (3, 4, 5)")

    def test_every_command_has_a_form(self):
        self.page.click("[data-panel=forms]")
        opened = self.page.script("""return [...document.querySelectorAll('#command-list button')].map((button) => {
            button.click();
            return document.querySelector('#form-offer code').textContent.split(' ')[0];
        })""")
        self.assertCountEqual(opened, [command["name"] for command in self.server.ask("grammar")])

    def test_an_extension_has_its_form_at_once(self):
        self.write("slab.cmd", "$COMMAND SLAB $HELP 'A <i>slab</i>.'; $LEVEL1; $R:side; .;"
                               " $DO { RETURN BOX side side 1 } $END;")
        self.page.enter('EXTEND "slab.cmd"')
        self.open_form("SLAB")
        self.assertIn("A <i>slab</i>.", self.page.text("#form p"))
        self.page.fill("#form [name=side]", "7", Keys.ENTER)
        self.assert_prints("volume()", "49")

    def test_picking_a_face_an_edge_and_a_vertex(self):
        self.page.enter("a = BOX 2 2 2")
        self.page.click("[data-view=iso]")
        self.page.type_in("#command-line", "PRINT")
        self.page.pointer("#overlay").click().perform()
        self.page.pointer("#overlay", 0, 120).click().perform()
        self.page.type_in("#command-line", Keys.END)
        expected, = self.server.output("PRINT vertex(a, (2,0,2)) edge(a, (2,0,1))")
        self.assertEqual(self.page.typed("#command-line"), f"PRINT {expected}")
        self.page.type_in("#command-line", Keys.CONTROL, "a", Keys.NULL, "SWEEP")
        self.page.pointer("#overlay", 0, -120).click().perform()
        self.page.enter(" (0,0,3)")
        self.assert_prints("volume(a) hi(a)", "20 (2, 2, 5)")

    def test_sketching_and_sweeping(self):
        self.page.click("[data-panel=sketch]")
        self.sketch((0, 0), (10, 0), (10, 4), (4, 4), (4, 8), (0, 8), (0, 0), (1, 1), (3, 1), (3, 3), (1, 1))
        self.page.fill("#sketch-settings [name=height]", "2")
        self.page.click("#sketch-offer .primary")
        self.assert_prints("volume(sketch) counts(sketch)[5]", f"{(40 + 16 - 2) * 2} 1")

    def test_sketching_and_revolving(self):
        self.page.click("[data-panel=sketch]")
        self.sketch((1, 0), (3, 0), (3, 5), (1, 5), (1, 0))
        self.page.find("#sketch-settings select").send_keys("Revolve")
        self.page.fill("#sketch-settings [name=sides]", "4")
        self.page.click("#sketch-offer .primary")
        self.assert_prints("volume(sketch)", f"{(2 * 3**2 - 2 * 1**2) * 5}")

    def test_scrubbing_the_history(self):
        self.server.run("MBFLV (0,0,0); MEV V/1 (4,0,0); MEV V/2 (0,4,0); MEF V/3 V/1")
        self.wait_for("#history-count", "4 / 4")
        self.page.click("[data-view=top]")
        face, _ = self.pixels()
        self.page.find("#history-slider").send_keys(Keys.LEFT, Keys.LEFT)
        self.wait_for("#history-statement", "MEV V/1")
        self.assertLess(self.pixels()[0], face / 10)
        self.assertEqual(self.server.ask("frame")["last"], 4)
        self.page.click("#rewind")
        self.assert_prints("counts()", "[2, 1, 1, 0, 1, 0]")

    def test_moving_and_turning_a_piece_of_a_net(self):
        self.page.enter("a = BOX 20 20 20")
        self.page.click("[data-panel=net]")
        self.page.fill("#net-file", "net.svg")
        self.page.click("#net-offer .primary")
        packed = (self.folder / "net.svg").read_text()
        self.page.pointer(".piece .faces").click_and_hold().move_by_offset(30, 40).release().perform()
        self.page.click("#net-left")
        dragged = self.page.text("#net-offer code")
        self.page.find("#net-pages").send_keys("n", Keys.UP)
        self.assertNotEqual(self.page.text("#net-offer code"), dragged)
        self.assertRegex(self.page.text("#net-offer code"), r"PLACE\(1, 1, ")
        statement = self.page.text("#net-offer code")
        self.page.click("#net-offer .primary")
        self.assertEqual(self.server.ask("frame")["statement"], statement)
        self.assertNotEqual((self.folder / "net.svg").read_text(), packed)

    def test_opening_and_saving_in_tabs(self):
        self.write("parts/peg.wedge", "BOX 1 1 5")
        self.page.type_in("#editor", "# a draft")
        self.page.click("#open")
        self.page.click("#file-list button")
        self.wait_for("#file-list", "peg.wedge")
        self.page.click("#file-list button:last-child")
        self.page.click("#file-dialog .primary")
        self.wait_for("#file-tabs", "peg.wedge")
        self.page.type_in("#editor", Keys.END, "0", Keys.CONTROL, "s", Keys.ENTER)
        self.assert_prints("volume()", "50")
        self.assertEqual((self.folder / "parts/peg.wedge").read_text(), "BOX 1 1 50")
        self.page.click(".file-tab button")
        self.assertEqual(self.page.typed("#editor"), "# a draft")

    def test_a_long_statement_survives_a_reload_and_can_be_stopped(self):
        self.page.type_in("#editor", "a = BOX 1 1 1\nWHILE true { MOVE a (1,0,0) }", Keys.CONTROL, Keys.ENTER)
        self.page.until(lambda: self.server.ask("events")["steps"] == 2)
        self.page.type_in("#editor", " # typed meanwhile")
        self.page.driver.refresh()
        self.page.until(lambda: "typed meanwhile" in self.page.text("#editor") and self.page.text("#status"))
        self.page.click("#stop")
        self.assert_prints("lo(a)", "(0, 0, 0)")

    def test_a_lost_connection_loses_no_work(self):
        self.page.driver.set_network_conditions(offline=True, latency=0, throughput=-1)
        self.addCleanup(self.page.driver.delete_network_conditions)
        self.server.run("PRINT 1")
        self.page.until(lambda: "does not answer" in self.page.text("#status"))
        self.page.type_in("#editor", "BOX 3 3 3")
        self.page.driver.set_network_conditions(offline=False, latency=0, throughput=-1)
        self.page.until(lambda: "BOX 3 3 3" in str(self.server.ask("autosave")))
        # The next workbench in this folder has another address, and the same unsaved work.
        self.server = self.serve()
        self.page.open(self.server.address)
        self.page.click("#run")
        self.assert_prints("volume()", "27")
