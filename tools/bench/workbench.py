"""Loading a model of 100,000 faces in the workbench, in headless Chromium with software graphics."""
import statistics
import time
from collections.abc import Callable

from tests.workbench.browser import Browser
from tests.workbench.server import Server
from tools.bench import WEDGE, Bench

SIDES = 448
FACES = SIDES * SIDES // 2
FIGURES = [("a page with nothing but a WebGL canvas", None), ("opening the page with 32 faces", None),
           (f"making and showing {FACES:,} faces in it", 1), (f"opening the page with {FACES:,} faces", 1)]

# Asking for a pixel waits until the picture has really been drawn.
DRAWN = """const gl = document.querySelector('#solids').getContext('webgl');
           gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));"""
BARE_CANVAS = """const canvas = Object.assign(document.createElement('canvas'), {id: 'solids', width: 560, height: 560});
                 document.body.append(canvas);"""


def seconds_to_draw(page: Browser, step: Callable[[], object]) -> float:
    start = time.perf_counter()
    step()
    page.script(DRAWN)
    return time.perf_counter() - start


def one_round(bench: Bench, page: Browser) -> list[float]:
    """The seconds for each of FIGURES, until the model is drawn and measured."""
    server = Server(bench.folder, {**bench.env, "BROWSER": ""})

    def open_bare_canvas() -> None:
        page.driver.get(server.address + "about")
        page.script(BARE_CANVAS)

    def make_large_model() -> None:
        server.start(f"NEW; TORUS {SIDES} 30 10")
        page.until(lambda: str(FACES) in page.text("#tree"))
        page.settle()

    try:
        server.run("TORUS 8 30 10")
        seconds = [seconds_to_draw(page, step)
                   for step in (open_bare_canvas, lambda: page.open(server.address), make_large_model)]
        page.driver.get("about:blank")
        seconds.append(seconds_to_draw(page, lambda: page.open(server.address)))
        bench.check(str(FACES) in page.text("#tree"), "the page does not show the model")
        return seconds
    finally:
        page.driver.get("about:blank")
        server.close()


def recording(bench: Bench, count: int) -> list[str]:
    """A command that keeps the history of so many statements, each of which adds a body."""
    script = "".join(f"b{i} = BOX 1 1 1\n" for i in range(count)) + "QUIT\n"
    return [str(WEDGE), "--workbench", str(bench.write(f"{count}.wedge", script))]


def run(bench: Bench) -> None:
    small, large = bench.paired(recording(bench, 5_000), recording(bench, 50_000))
    bench.figure("ten times the bodies in its history", large.seconds / small.seconds, "times", at_most=15)
    page = Browser()
    try:
        rounds = [one_round(bench, page) for _ in range(bench.runs)]
    finally:
        page.close()
    for (name, aim), seconds in zip(FIGURES, zip(*rounds)):
        bench.figure(name, statistics.median(seconds), "s", at_most=aim)
