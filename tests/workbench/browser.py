"""Headless Chromium, and the gestures of a person at the workbench."""
import os
import shutil

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from tests.support import SECONDS

FLAGS = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


class Browser:
    def __init__(self, width=1280, height=860, flags=()):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.ignore_local_proxy_environment_variables()
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        for flag in [*FLAGS, *flags, f"--window-size={width},{height}", *["--no-sandbox"] * (os.geteuid() == 0)]:
            options.add_argument(flag)
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.size = self.script("return [innerWidth, innerHeight]")

    def close(self):
        self.driver.quit()

    def open(self, address):
        self.driver.get(address)
        self.until(lambda: self.text("#history-count"))
        self.settle()

    def until(self, condition):
        waiting = WebDriverWait(self.driver, SECONDS / 2, 0.03, [StaleElementReferenceException])
        return waiting.until(lambda _: condition())

    def settle(self):
        """Waits until the page has no request or statement outstanding."""
        self.until(lambda: self.script("return document.body.dataset.state") == "idle")

    def script(self, source, *arguments):
        return self.driver.execute_script(source, *arguments)

    def find(self, selector):
        return self.until(lambda: self.driver.find_elements(By.CSS_SELECTOR, selector))[0]

    def text(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('\\n')",
                           selector)

    def click(self, selector):
        self.until(lambda: self.find(selector).click() is None)
        self.settle()

    def fill(self, selector, *keys):
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.BACKSPACE, *keys)
        self.settle()

    def type_in(self, selector, *keys):
        """Types at the cursor of the editor or the command line."""
        self.script("document.querySelector(arguments[0] + ' .CodeMirror').CodeMirror.focus()", selector)
        self.driver.switch_to.active_element.send_keys(*keys)

    def typed(self, selector):
        return self.script("return document.querySelector(arguments[0] + ' .CodeMirror').CodeMirror.getValue()", selector)

    def enter(self, statement):
        self.type_in("#command-line", statement, Keys.ENTER)
        self.settle()

    def pointer(self, selector, right=0, down=0):
        """Gestures that start so many pixels from an element's middle."""
        return ActionChains(self.driver, duration=0).move_to_element_with_offset(self.find(selector), right, down)

    def mouse(self, action, x, y):
        """One event of the left button, at a place on the screen: Pressed, Moved or Released."""
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": f"mouse{action}", "x": x, "y": y, "button": "left",
                                                                 "buttons": int(action != "Released"), "clickCount": 1})

    def along(self, selector, share):
        place = self.find(selector).rect
        return place["x"] + share * place["width"], place["y"] + place["height"] / 2

    def click_screen(self, *places):
        for place in places:
            self.mouse("Pressed", *place)
            self.mouse("Released", *place)
        self.settle()

    def press(self, *keys, holding=()):
        """Presses each key in turn, wherever the focus is."""
        self.settle()
        presses = ActionChains(self.driver, duration=0)
        for held in holding:
            presses.key_down(held)
        presses.send_keys(*keys)
        for held in holding:
            presses.key_up(held)
        presses.perform()
        self.settle()

    def download_to(self, folder):
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})

    def emulate(self, size=None, scheme="light"):
        """Gives the page a size, by default its first, and the system's choice of light or dark."""
        size = size or self.size
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False})
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def script_errors(self):
        """What the browser has complained of since the last call, but for requests that were refused."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE" and entry["source"] != "network"]
