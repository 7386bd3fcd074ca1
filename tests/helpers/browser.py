"""A student at a web page, in Debian's Chromium."""

import base64
import io
import json
import os
import shutil
from contextlib import contextmanager
from urllib.parse import quote, unquote

import numpy as np
from PIL import Image
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import WebDriverWait

from tests.helpers import unavailable

DESKTOP, PHONE = (1280, 720, 1, False), (390, 780, 2, True)
COARSE = 800, 450, 0.25, False  # laid out as SMALL is, for tests that do not look at the picture
SMALL, SIDEWAYS = (800, 450, 1, False), (780, 360, 2, True)
PATIENCE = float(os.environ.get("BROWSER_PATIENCE", 90))  # seconds
_FLAGS = "--headless=new --no-sandbox --disable-dev-shm-usage --use-angle=swiftshader --enable-unsafe-swiftshader"
_COUNT_DRAWS = """window.draws = 0;
for (const name of ["drawArrays", "drawElements"]) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...values) { window.draws++; draw.apply(this, values); };
}"""

_SEEN = """return [...document.querySelectorAll(arguments[0])].map((each) => {
    const copy = each.cloneNode(true);
    copy.querySelectorAll(".spoken").forEach((hidden) => hidden.remove());
    return copy.textContent;
})"""
_TOO_SMALL = """document.querySelectorAll("details").forEach((each) => (each.open = true));
return [...document.querySelectorAll("main *, #panel *")].filter((each) => {
    const { width, height, left, right } = each.getBoundingClientRect();
    if (!width || each.matches(".spoken, path:not(.handle)")) return false;
    const hasText = [...each.childNodes].some((node) => node.data?.trim());
    const isTarget = each.matches("button, input, select, summary, a, .handle");
    const isCut = (left < -1 || right > innerWidth + 1) && !each.closest(".pane");
    return (hasText && parseFloat(getComputedStyle(each).fontSize) < 14) || (isTarget && Math.min(width, height) < 23.9)
        || (each.type === "range" && width < 70) || isCut;
}).map((each) => each.outerHTML.slice(0, 120))"""
_ENTER = """const input = document.querySelector(`[data-key="${arguments[0]}"] :is(input[type=number], select)`);
input.value = arguments[1];
input.dispatchEvent(new Event("change"));"""


def background_share(picture):
    return (picture[..., :3] == picture[0, 0, :3]).all(axis=-1).mean()


def fragment(changes, start=""):
    return f"#{start}" + "".join(f"&{key}={quote(json.dumps(value))}" for key, value in changes.items())


@contextmanager
def chromium():
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        unavailable("Chromium is not installed (Debian: chromium chromium-driver)")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (*_FLAGS.split(), "--force-color-profile=srgb", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": _COUNT_DRAWS})
        yield Browser(driver)


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def command(self, name, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def open(self, path, fragment="", screen=DESKTOP, theme="dark", rest=True):
        width, height, scale, is_phone = screen
        self.driver.get("about:blank")
        self.command(
            "Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=scale, mobile=is_phone
        )
        self.command("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        self.command("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": theme}])
        self.driver.get(path.as_uri() + fragment)
        if rest:
            self.rest()

    @contextmanager
    def patched(self, script):
        """Pages that are opened meanwhile run it first."""
        added = self.command("Page.addScriptToEvaluateOnNewDocument", source=script)
        try:
            yield
        finally:
            self.command("Page.removeScriptToEvaluateOnNewDocument", **added)

    def wait(self, is_so):
        WebDriverWait(self.driver, PATIENCE, 0.03).until(lambda _: is_so())

    def until(self, condition):
        self.wait(lambda: self.run(f"return {condition}"))

    def rest(self):
        self.until("document.querySelector('[data-drawn=true], #trouble:not(:empty, :has(*))')")
        assert not (trouble := self.text("#trouble")), trouble

    def complaints(self):
        """All that has come to the console, but for the software driver's remarks on its own speed."""
        return [entry["message"] for entry in self.driver.get_log("browser") if "Performance" not in entry["message"]]

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0]).textContent", selector)

    def seen(self, selector):
        """The text of each, without what only a screen reader gets."""
        return self.run(_SEEN, selector)

    def address(self):
        """Its keys and their values."""
        self.run("dispatchEvent(new Event('blur'))")  # as on the way to the address bar
        pairs = (word.partition("=") for word in self.run("return location.hash.slice(1)").split("&") if word)
        return {key: json.loads(unquote(value) or "true") for key, _, value in pairs}

    def too_small(self):
        """Text under 14 pixels, targets under 24, short sliders, and whatever sticks out of the screen's sides."""
        return self.run(_TOO_SMALL)

    def enter(self, key, value):
        """In the box or the list of a control."""
        self.run(_ENTER, key, value)
        self.settle()

    def centre(self, selector):
        box = self.run("return document.querySelector(arguments[0]).getBoundingClientRect()", selector)
        return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])

    def press(self, *keys):
        ActionChains(self.driver, duration=0).send_keys(*keys).perform()
        self.rest()

    def click(self, selector):
        self.run("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", selector)
        self.settle()
        self.find(selector).click()
        self.rest()

    def drag(self, start, by):
        """With the mouse. By nothing, it is a click."""
        moves = [("mouseMoved", share) for share in (0.5, 1) if any(by)]
        for kind, share in (("mousePressed", 0), *moves, ("mouseReleased", 1)):
            x, y = np.add(start, np.multiply(by, share)).tolist()
            self.command("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", buttons=1, clickCount=1)
        self.settle()

    def touch(self, *fingers):
        """Each is where it starts and where it ends."""
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            places = [np.add(start, np.subtract(end, start) * share).tolist() for start, end in fingers]
            points = [{"x": x, "y": y, "id": number} for number, (x, y) in enumerate(places)]
            self.command("Input.dispatchTouchEvent", type=kind, touchPoints=points)
        self.command("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.settle()

    def frames(self, count):
        for _ in range(count):
            self.driver.execute_async_script("requestAnimationFrame(arguments[0])")

    def settle(self, frames=2):
        self.frames(frames)
        self.rest()

    def picture(self):
        """The canvas's own pixels, without what lies over them."""
        address = self.run("return document.querySelector('canvas').toDataURL()")
        return np.asarray(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGBA"))

    def screen(self):
        return Image.open(io.BytesIO(self.driver.get_screenshot_as_png()))
