"""What the tests of the page share: one browser for a class, and a new shell for each test."""
import math
import unittest

from selenium.webdriver import Keys

from tests.support import SANITIZED
from tests.workbench.browser import Browser
from tests.workbench.server import ServerTest

FIT_MARGIN = 1.16  # the view's shorter side holds so much of the model's diagonal
PIXELS_PER_GRID_STEP = 20
# The imitated graphics card is kept for WebGL. The rest of a page is painted far faster without it.
PLAIN_PAINTING = ["--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"]


@unittest.skipIf(SANITIZED, "test_server.py calls every route under the sanitizers")
class PageTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.page = Browser(flags=PLAIN_PAINTING)
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        super().setUp()
        self.downloads = self.home / "downloads"
        self.page.download_to(self.downloads)
        self.page.open(self.server.address)

    def tearDown(self):
        self.assertEqual(self.page.script_errors(), [])
        self.page.driver.get("about:blank")

    def assert_prints(self, expressions, expected):
        self.page.settle()
        self.assertEqual(self.server.output(f"PRINT {expressions}"), [expected])
        self.page.until(lambda: self.page.text("#history-statement").startswith("PRINT"))
        self.page.settle()

    def number(self, expression):
        """Asks the shell, and leaves no step in its history."""
        self.page.settle()
        return float(self.server.ask("evaluate", {"text": f"PRINT {expression}"})["line"])

    def wait_for(self, selector, text):
        self.page.until(lambda: text in self.page.text(selector))
        self.page.settle()

    def run_script(self, text):
        self.page.script("document.querySelector('#editor .CodeMirror').CodeMirror.setValue(arguments[0])", text)
        self.page.click("#run")

    def set_parameter(self, name, value):
        self.page.fill(f"#parameters [data-name={name}] [type=text]", str(value), Keys.ENTER)

    def open_form(self, command):
        self.page.click("[data-panel=forms]")
        self.page.fill("#command-search", command, Keys.ENTER)
        self.wait_for("#form h3", command)

    def sketch(self, *points):
        """Clicks on the grid, where the points were on the screen before the first click."""
        pad = self.page.find("#sketch-pad").rect
        self.page.click_screen(*[(pad["x"] + pad["width"] / 2 + (x - 8) * PIXELS_PER_GRID_STEP,
                                  pad["y"] + pad["height"] / 2 + (5 - y) * PIXELS_PER_GRID_STEP) for x, y in points])

    def look_at(self, size):
        """Fits the isometric view to a model that reaches from the origin to this corner."""
        self.page.click("[data-view=iso]")
        self.size = size

    def on_screen(self, point):
        view = self.page.find("#overlay").rect
        scale = min(view["width"], view["height"]) / (FIT_MARGIN * math.hypot(*self.size))
        x, y, z = (scale * (own - whole / 2) for own, whole in zip(point, self.size))
        return (view["x"] + view["width"] / 2 + (x + y) / math.sqrt(2),
                view["y"] + view["height"] / 2 - (y - x + 2 * z) / math.sqrt(6))

    def pick(self, *points):
        for point in points:
            self.page.click_screen(self.on_screen(point))

    def readings(self):
        """The measures, those of the pair or the first pick before the others."""
        pairs = self.page.script("""return [...document.querySelectorAll('#readings dt')].map(
            (term) => [term.textContent, term.nextSibling.textContent])""")
        return dict(reversed(pairs))

    def downloaded(self, name):
        path = self.downloads / name
        self.page.until(lambda: path.exists() and path.stat().st_size and not list(self.downloads.glob("*.crdownload")))
        return path.read_bytes()

    def pixels(self, *places):
        """Of the picture that the page saves: how many pixels are not white, its shorter side, and some colours."""
        view = self.page.find("#overlay").rect
        return self.page.driver.execute_async_script("""
            const [places, done] = arguments;
            const {createObjectURL} = URL;
            HTMLAnchorElement.prototype.click = () => {
                URL.createObjectURL = createObjectURL;
                delete HTMLAnchorElement.prototype.click;
            };
            URL.createObjectURL = (blob) => createImageBitmap(blob).then((picture) => {
                const brush = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
                brush.drawImage(picture, 0, 0);
                const pixels = new Uint32Array(brush.getImageData(0, 0, picture.width, picture.height).data.buffer);
                done([pixels.filter((pixel) => pixel !== 0xffffffff).length, Math.min(picture.width, picture.height),
                      ...places.map(([x, y]) => [...brush.getImageData(x, y, 1, 1).data.slice(0, 3)])]);
            });
            document.querySelector('#save-picture').click();""", [(x - view["x"], y - view["y"]) for x, y in places])
