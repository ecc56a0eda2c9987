"""The workbench's server: who may come in, what it lets them touch, and the model that it shares."""
import math
import re
import signal
import struct
from pathlib import Path
from urllib.parse import unquote, urlsplit

from tests.commands.test_console import Terminal
from tests.workbench.server import Client, ServerTest

ROUTES = [("GET", route) for route in ("", "main.js", "libraries.js", "about", "events", "frame", "mesh", "tree",
                                       "grammar", "files", "file", "autosave", "desk", "stamp", "download")]
ROUTES += [("POST", route) for route in ("run", "stop", "preview", "net", "completions", "file", "autosave", "desk",
                                        "evaluate", "measure", "upload")]
MAKES_A_BOX = {"text": "BOX 1 1 1", "path": "made.txt"}


class Door(ServerTest):
    def assert_all_refused(self, **how):
        for method, route in ROUTES:
            status, _ = self.server.request(method, route, MAKES_A_BOX if method == "POST" else None, **how)
            self.assertEqual(status, 403, (method, route, how))
        self.assertEqual(self.server.ask("frame")["last"], 0)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_every_route_needs_the_token(self):
        token = self.server.prefix.strip("/")
        near = token[:-1] + ("0" if token[-1] != "0" else "1")
        for prefix in ("/", f"/{near}/", f"/{token[:-1]}/", f"/{token}0/"):
            self.assert_all_refused(prefix=prefix)

    def test_a_foreign_origin_is_refused(self):
        for origin in ("http://foreign.test", "null", "http://127.0.0.1:1", f"http://{self.server.host}.foreign.test"):
            self.assert_all_refused(headers={"Origin": origin})
        self.assertEqual(self.server.request("GET", "about", headers={"Origin": f"http://{self.server.host}"})[0], 200)

    def test_a_foreign_host_is_refused(self):
        port = self.server.host.partition(":")[2]
        for host in (f"foreign.test:{port}", "127.0.0.1", f"127.0.0.1.foreign.test:{port}", ""):
            self.assert_all_refused(headers={"Host": host})
        self.assertEqual(self.server.request("GET", "about", headers={"Host": f"localhost:{port}"})[0], 200)

    def test_it_listens_on_loopback_alone(self):
        port = f":{int(self.server.host.partition(':')[2]):04X}"
        rows = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()]
        self.assertEqual([row[1] for row in rows if row[1].endswith(port) and row[3] == "0A"], ["0100007F" + port])

    def test_each_start_has_a_new_token(self):
        self.assertRegex(self.server.prefix, "^/[0-9a-f]{32}/$")
        self.assertNotEqual(self.server.prefix, self.serve().prefix)

    def test_bad_and_oversized_requests_are_refused(self):
        self.assertEqual(self.server.request("POST", "run", b"", {"Content-Length": str(1 << 30)})[0], 413)
        for body in (b"", b"[]", b"{}", b'{"text": 3}', b'{"text": "\xff"}', b"[" * 100000):
            self.assertEqual(self.server.request("POST", "run", body)[0], 400, body[:20])
        self.assertEqual(self.server.request("GET", "run?text=NEW")[0], 405)
        self.assertEqual(self.server.request("GET", "../Makefile")[0], 404)
        self.assertEqual(self.server.request("GET", "mesh?number=-5")[0], 404)

    def test_a_body_of_no_stated_length_is_cut_off_at_the_cap(self):
        with self.assertRaises(OSError):
            self.server.request("POST", "run", iter([b" " * (1 << 20)] * 17))
        self.assertEqual(self.server.output("PRINT 1"), ["1"])

    def test_the_page_may_load_nothing_from_elsewhere(self):
        self.server.request("GET", "")
        self.assertIn("default-src 'self';", self.server.headers["Content-Security-Policy"])


class Files(ServerTest):
    def test_files_outside_the_working_folder_are_out_of_reach(self):
        secret = self.home / "work-secret.wedge"
        secret.write_text("PRINT 7")
        (self.folder / "link.wedge").symlink_to(secret)
        (self.folder / "up").symlink_to(self.home)
        (self.folder / "dangling").symlink_to(self.home / "planted")
        for path in ("../work-secret.wedge", secret, "link.wedge", "up/work-secret.wedge", "dangling",
                     "none/../../planted"):
            for route in "file", "stamp", "download":
                self.assertEqual(self.server.request("GET", f"{route}?path={path}")[0], 403, path)
            self.assertEqual(self.server.request("POST", "file", {"path": str(path), "text": ""})[0], 403, path)
            self.assertFalse(self.server.run(f'FILE "{path}"')[-1]["ok"], path)
        for path in ("..", "up", "/"):
            self.assertEqual(self.server.request("GET", f"files?path={path}")[0], 403, path)
        self.assertFalse(self.server.run('EXPORT (BOX 1 1 1) "../planted.stl"')[-1]["ok"])
        self.assertFalse(self.server.run('FILE "work-secret.wedge"', name="../x.wedge")[-1]["ok"])
        self.assertEqual(self.server.ask("completions", {"text": 'FILE "../work-s'})["words"], [])
        self.assertEqual(secret.read_text(), "PRINT 7")
        self.assertEqual(list(self.home.glob("planted*")), [])

    def test_listing_and_reading(self):
        self.write("parts/歯車 1.wedge", "\ufeffBOX 1 2 3\r\n".encode("utf-16-le"))
        self.write("a.wedge", "")
        self.write("picture.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        self.assertEqual(self.server.ask("files"), ["parts/", "a.wedge", "picture.png"])
        self.assertEqual(self.server.ask("file?path=parts/%E6%AD%AF%E8%BB%8A%201.wedge")["text"], "BOX 1 2 3\n")
        self.assertEqual(self.server.request("GET", "file?path=picture.png")[0], 422)

    def test_a_file_that_changed_elsewhere_is_not_overwritten_unasked(self):
        path = self.write("a.wedge", "one")
        stamp = self.server.ask("file?path=a.wedge")["stamp"]
        stamp = self.server.ask("file", {"path": "a.wedge", "text": "two", "stamp": stamp})["stamp"]
        path.write_text("from another editor")
        for stale in (stamp, ""):
            status, _ = self.server.request("POST", "file", {"path": "a.wedge", "text": "x", "stamp": stale})
            self.assertEqual(status, 409)
        self.assertEqual(path.read_text(), "from another editor")

    def test_an_upload_comes_in_pieces_and_replaces_nothing(self):
        def upload(name, size, offset, piece):
            return self.server.request("POST", f"upload?name={name}&size={size}&offset={offset}", piece)

        self.assertEqual(upload("a.stl", 4, 0, b"\0\xff"), (200, b"{}"))
        self.assertEqual(self.server.ask("stamp?path=a.stl"), {"stamp": ""})
        self.assertEqual(upload("a.stl", 4, 2, b"ab"), (200, b'{"path":"a.stl"}'))
        self.assertEqual(upload("a.stl", 4, 0, b"\0\xffab"), (200, b'{"path":"a.stl"}'))
        (self.folder / "a-2.stl").symlink_to(self.home / "planted")
        self.assertEqual(upload("a.stl", 0, 0, b""), (200, b'{"path":"a-3.stl"}'))
        self.assertEqual(self.server.request("GET", "download?path=a.stl"), (200, b"\0\xffab"))
        for name, size, offset in ("../b", 1, 0), ("..", 1, 0), ("", 1, 0), ("b", 0, 0), ("b", 2, 1), ("b", "x", 0):
            self.assertEqual(upload(name, size, offset, b"b")[0], 400, (name, size, offset))
        self.assertEqual(upload("b", 1 << 50, 0, b"b")[0], 413)
        self.assertEqual([self.server.request("GET", f"download?path={path}")[0] for path in ("b", ".")], [404, 404])
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a-2.stl", "a-3.stl", "a.stl"])

    def test_withheld_files_stay_unwritten_and_the_log_still_replays(self):
        server = self.serve("--log", "../run.log")
        script = ('a = BOX 1 2 3; EXPORT a "a.stl"; SAVE "a.wdb"; REPEAT 2 { DRAWING a TO("a.svg") }\n'
                  'ANIMATE t 1 2 FRAMES(2) SIZE(40,30) TO("a.gif") { SCALE a t }')
        self.assertEqual(server.ask("evaluate", {"text": script + "; PRINT 1; PRINT volume(a)", "withhold": True}), {"line": "48"})
        end = server.run(script, withhold=True)[-1]
        self.assertEqual((end["ok"], end["withheld"]), (True, ["a.stl", "a.wdb", "a.svg", "a.gif"]))
        self.assertEqual(list(self.folder.iterdir()), [])
        self.assertEqual(server.run('EXPORT a "a.stl"')[-1]["withheld"], [])
        warning, = (event for event in server.run('EXPORT a "a.stl"; IMPORT "a.stl"', withhold=True) if "severity" in event)
        self.assertIn("as it was before", warning["message"])
        self.assertEqual(self.wedge("-e", 'REPLAY "../run.log"; PRINT volume(a)').stdout, "48\n")

    def test_unsaved_work_outlives_the_shell(self):
        self.server.ask("desk", {"editor": "unsaved"})
        later = self.serve()
        self.assertEqual([later.ask("autosave"), later.ask("desk")], [{"editor": "unsaved"}] * 2)
        self.assertEqual(list(self.folder.iterdir()), [])


class Model(ServerTest):
    def vertices_and_triangles(self, frame):
        mesh = self.server.request("GET", f"mesh?number={frame['bodies'][0]['mesh']}")[1]
        return struct.unpack_from("=I8xI", mesh, 56)

    def test_the_page_and_the_console_share_one_model_and_one_log(self):
        server = self.serve("--log", "both.wedge")
        self.assertEqual(server.console("a = BOX 1 2 3; PRINT volume()"), "6")
        server.run("SCALE a 2")
        self.assertEqual(server.console("PRINT volume(a)"), "48")
        server.ask("preview", {"text": "SCALE a 5"})
        self.assertEqual(self.wedge("both.wedge", "-e", "PRINT volume(a) + 1").stdout.split(), ["6", "48", "49"])

    def test_a_preview_changes_nothing(self):
        self.server.run("a = BOX 1 1 1")
        self.assertEqual(self.vertices_and_triangles(self.server.ask("preview", {"text": "a = PRISM 5 1 1"})), (10, 16))
        for text in ('EXPORT a "a.stl"', "QUIT", "UNDO", 'LOG "x"', "BOX 0 0 0"):
            self.assertEqual(self.server.request("POST", "preview", {"text": text})[0], 422, text)
        self.assertEqual(self.server.ask("frame")["last"], 1)
        self.assertEqual(self.server.output("PRINT volume(a)"), ["1"])
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_measuring_picks(self):
        self.server.run("a = (BOX 20 20 5) - (CYLINDER 3 5 AT(10,8,0)) + (CONE 2 2 AT(3,3,5))")
        mesh = self.server.ask("frame")["bodies"][0]["mesh"]

        def pick(expression):
            line = self.server.ask("evaluate", {"text": f"PRINT {expression}"})["line"]
            return {"mesh": mesh, "kind": line.strip("[")[0], "numbers": list(map(int, re.findall(r"\d+", line)))}

        hole, side = pick("[f FOR f IN faces(a) IF radius(f) == 3]"), pick("face(a, (10,0,2))")
        answer = self.server.ask("measure", {"picks": [hole, side]})
        self.assertEqual([(each["shape"], each.get("radius")) for each in answer["picks"]], [("cylinder", 3), ("plane", None)])
        self.assertEqual((answer["distance"], answer["picks"][1]["size"]), (5, 100))
        self.assertAlmostEqual(math.dist(answer["picks"][0]["point"], (10, 8, 2.5)), 0)
        picks = [pick("face(a, (4,3.1,6))"), pick("edge(a, (13,8.2,5))")]
        cone, arc = self.server.ask("measure", {"picks": picks})["picks"]
        self.assertEqual((cone["shape"], round(cone["angle"], 9), arc["shape"], arc["radius"]), ("cone", 90, "arc", 3))
        self.server.run('EXPORT a "a.stl"; a = IMPORT "a.stl"')
        mesh = self.server.ask("frame")["bodies"][0]["mesh"]
        rim, = self.server.ask("measure", {"picks": [pick("edges(loops(face(a, (1,1,0)))[1])")]})["picks"]
        self.assertAlmostEqual(math.dist([rim["radius"], *rim["point"]], (3, 10, 8, 0)), 0, places=5)
        for picks, status in [([], 400), ([side] * 3, 400), ([7], 400), ([{**side, "numbers": [0]}], 400), ([{**side, "kind": "B"}], 400),
                              ([{**side, "mesh": 99}], 404), ([hole, {**side, "numbers": [9999]}], 422)]:
            self.assertEqual(self.server.request("POST", "measure", {"picks": picks})[0], status, picks)

    def test_the_facets_of_an_imported_curve_are_not_drawn_as_edges(self):
        def drawn_edges(text):
            self.server.output(text)
            mesh = self.server.request("GET", f"mesh?number={self.server.ask('frame')['bodies'][0]['mesh']}")[1]
            return struct.unpack_from("=I", mesh, 64)[0]

        self.assertEqual(drawn_edges('a = CYLINDER 120 10 30; EXPORT a "a.stl"; a = IMPORT "a.stl"'), 2 * 120)
        self.assertEqual(drawn_edges("a = PRISM 40 10 30"), 3 * 40)

    def test_each_step_of_the_log_keeps_its_own_bodies(self):
        self.server.run("MBFLV (0,0,0); MEV V/1 (1,0,0); MEV V/2 (0,1,0); MEF V/3 V/1")
        counts = [self.vertices_and_triangles(self.server.ask(f"frame?step={step}")) for step in (3, 1, 4, 2)]
        self.assertEqual(counts, [(3, 0), (1, 0), (3, 2), (2, 0)])

    def test_each_step_has_the_bodies_that_its_statement_left(self):
        self.write("part.wedge", "p = BOX 1 1 1")
        steps = [("a = BOX 1 1 1", "a"), ("BOX 2 2 2", "a B/2"), ("GROUP g { b = a; c = a }", "a B/2 g.b g.c"),
                 ('SAVE "m.wdb"', "a B/2 g.b g.c"), ("DELETE g", "a B/2"), ("a = 3", "B/2"), ("UNDO 2", "a B/2 g.b g.c"),
                 ("REDO", "a B/2"), ("NEW", ""), ("FOR i = 1 TO 3 { z = BOX i 1 1 }", "z"),
                 ('LOAD "m.wdb"', "a B/2 g.b g.c"), ("UNDO", "z"), ('FILE "part.wedge"', "z p")]
        for statement, _ in steps:
            self.server.output(statement)
            self.assertFalse(self.server.run("IF true { x = BOX 1 1 1; BOX 0 0 0 }")[-1]["ok"])
        for step, (statement, names) in enumerate(steps, 1):
            self.assertEqual([body["name"] for body in self.server.ask(f"frame?step={step}")["bodies"]], names.split(), statement)

    def test_rewinding_follows_undo_and_redo(self):
        def rewinds():
            return [self.server.ask(f"frame?step={step}")["rewind"] for step in (1, 3, 4)]

        self.server.run("BOX 1 1 1; PRINT 1; BOX 2 2 2; BOX 3 3 3")
        self.assertEqual(rewinds(), ["UNDO 2", "UNDO 1", ""])
        self.server.run("UNDO 2; REDO")
        self.assertEqual(rewinds(), ["UNDO 1", "", "REDO 1"])
        self.server.run("BOX 4 4 4; BOX 5 5 5")
        self.assertEqual(rewinds(), ["UNDO 3", "UNDO 2", ""])

    def test_the_oldest_steps_are_dropped_at_the_undo_limit(self):
        server = self.serve("--limit", "undo=100K")
        server.run("a = PRISM 20 1 1\n" * 100)
        frame = server.ask("frame?step=0")
        self.assertEqual((frame["step"], frame["last"]), (frame["first"], 100))
        self.assertTrue(0 < frame["first"] < 100)

    def test_a_long_statement_can_be_stopped_and_changes_nothing(self):
        self.server.run("a = BOX 1 1 1")
        self.server.start("WHILE true { MOVE a (1,0,0); PRINT lo(a) }")
        self.server.events_until("started")
        self.server.start("DELETE a")
        self.assertEqual(self.server.request("GET", "")[0], 200)
        self.server.ask("stop", {})
        ends = [event["ok"] for event in self.server.events_until("finished") if event["type"] == "finished"]
        self.assertEqual(ends, [False, False])
        self.assertEqual(self.server.output("PRINT lo(a)"), ["(0, 0, 0)"])

    def test_stop_with_nothing_running_harms_nothing(self):
        for _ in range(20):
            self.server.ask("stop", {})
        self.assertEqual(self.server.output("PRINT 2"), ["2"])
        self.assertEqual(self.server.console("PRINT 3"), "3")

    def test_an_error_comes_with_its_place(self):
        events = self.server.run("é = 1\nBOX é -2 1", name="a.wedge")
        error, = (event for event in events if event["type"] == "diagnostic")
        self.assertEqual((error["file"], error["from"], error["to"]), ("a.wedge", [2, 7], [2, 9]))

    def test_the_tree_has_groups_bodies_and_axes(self):
        self.server.run("GROUP door { leaf = BOX 1 2 3; AXIS hinge leaf TURN (0,0,0) (0,0,1) LIMITS(0, 90) }; BOX 1 1 1")
        door, loose = self.server.ask("tree")["members"]
        leaf, hinge = door["members"]
        self.assertEqual((leaf["name"], leaf["volume"], leaf["counts"]), ("door.leaf", 6, [8, 12, 6, 0, 1, 0]))
        self.assertEqual((hinge["name"], hinge["limits"], loose["volume"]), ("door.hinge", [0, 90], 1))

    def test_the_grammar_and_completion_follow_define(self):
        self.server.run("DEFINE GIZMO size { RETURN BOX size 1 1 }")
        self.assertIn("GIZMO", [command["name"] for command in self.server.ask("grammar")])
        self.assertEqual(self.server.ask("completions", {"text": "PRINT 1\nGIZ"}),
                         {"typed": "GIZ", "words": [{"word": "GIZMO", "after": " "}]})

    def test_the_net_of_a_cube(self):
        self.assertEqual(self.server.request("POST", "net", {})[0], 422)
        self.server.run("BOX 20 20 20")
        piece, = self.server.ask("net", {"tabs": False, "scale": 2})["pieces"]
        self.assertEqual([len(piece[kind]) for kind in ("faces", "mountain", "cut", "tabs")], [6, 5, 14, 0])
        for ends in piece["cut"]:
            self.assertAlmostEqual(math.dist(*ends), 40)


class Start(ServerTest):
    def test_the_browser_is_given_a_private_file_and_not_the_token(self):
        server, argument = self.serve_with_browser()
        signpost = Path(unquote(urlsplit(argument).path))
        self.assertNotIn(server.prefix.strip("/"), argument)
        self.assertEqual(signpost.stat().st_mode & 0o777, 0o600)
        self.assertIn(server.address, signpost.read_text())
        server.close()
        self.assertFalse(signpost.exists())

    def test_a_script_with_an_error_still_opens(self):
        self.write("bad.wedge", "BOX 1 1 1\nBOX 0 1 1")
        server = self.serve("bad.wedge", status=1)
        self.assertEqual(server.ask("about")["file"], "bad.wedge")
        self.assertEqual(server.output("PRINT volume()"), ["1"])

    def test_an_override_does_not_pin_a_slider(self):
        self.write("a.wedge", "PARAM n = 1; BOX n 1 1")
        server = self.serve("a.wedge", "-D", "n=5")
        self.assertEqual(server.output("PRINT volume()"), ["5"])
        server.run("PARAM n = 2; BOX n 1 1", fresh=True)
        self.assertEqual(server.output("PRINT volume()"), ["2"])

    def test_the_console_serves_the_page_in_the_middle_of_a_line(self):
        console = Terminal(self, "--workbench")
        page = Client(re.search(r"http\S+", console.greeting)[0])
        console.enter("a = BOX 1 2 3")
        console.send("PRINT vol")
        page.run("SCALE a 2")
        self.assertEqual(console.enter("ume(a)"), "48")
        page.start("WHILE true { SCALE a 1 }")
        page.events_until("started")
        console.send("\x03")
        self.assertFalse(page.events_until("finished")[-1]["ok"])
        self.assertEqual(console.leave(), 0)
        self.assertEqual(self.wedge("--recover", "-e", "PRINT volume(a) + 1").stdout.split()[-1], "49")

    def test_it_outlasts_its_input_and_ends_on_an_interrupt(self):
        self.server.process.stdin.close()
        self.server.process.stdin = None
        self.assertEqual(self.server.output("PRINT 1"), ["1"])
        self.server.ask("stop", {})
        self.assertEqual(self.server.output("PRINT 2"), ["2"])
        self.server.process.send_signal(signal.SIGINT)
        self.assertEqual(self.server.process.wait(30), 0)
