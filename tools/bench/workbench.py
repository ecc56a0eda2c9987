"""Loading a model of 100,000 faces in the workbench, in headless Chromium with software graphics."""
import statistics
import time

from tests.workbench.browser import Browser
from tests.workbench.server import Server
from tools.bench import Bench

SIDES = 448
FACES = SIDES * SIDES // 2

# Asking for a pixel waits until the picture has really been drawn.
DRAWN = """const gl = document.querySelector('#solids').getContext('webgl');
           gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));"""


def seconds_to_load(bench: Bench, page: Browser, sides: int) -> float:
    """From opening the page until the model is drawn and measured. The model is made beforehand."""
    server = Server(bench.folder, {**bench.env, "BROWSER": ""})
    try:
        faces = server.output(f"TORUS {sides} 30 10; PRINT counts()[2]")[-1]
        bench.check(int(faces) == sides * sides // 2, f"the torus has {faces} faces")
        start = time.perf_counter()
        page.open(server.address)
        page.script(DRAWN)
        seconds = time.perf_counter() - start
        bench.check(faces in page.text("#tree"), "the page does not show the model")
        return seconds
    finally:
        page.driver.get("about:blank")
        server.close()


def run(bench: Bench) -> None:
    page = Browser()
    try:
        rounds = [[seconds_to_load(bench, page, sides) for sides in (8, SIDES)] for _ in range(bench.runs)]
    finally:
        page.close()
    small, large = (statistics.median(seconds[which] for seconds in rounds) for which in (0, 1))
    bench.figure("the page with 32 faces", small, "s")
    bench.figure(f"the page with {FACES:,} faces", large, "s", at_most=1)
    bench.figure("their ratio", large / small)
