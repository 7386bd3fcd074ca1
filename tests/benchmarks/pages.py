"""Exporting the lessons, and how long a page takes to redo a step's figures."""

import statistics
import sys

from tests.benchmarks.common import heading, row, run
from tests.helpers.browser import chromium
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source

# As in a drag, the step's first slider or the camera is moved again and again, never to where it has just been.
# Each of the later rounds gives the script's milliseconds, and those spent waiting for the driver's numbers.
_REDO = """const app = await shadeview._app, gl = app.loop.gl, rounds = [];
const bar = arguments[0] && document.querySelector("section .row:not([hidden]) [type=range]:enabled");
let waited;
gl.readPixels = (...given) => {
    const start = performance.now();
    WebGL2RenderingContext.prototype.readPixels.apply(gl, given);
    waited += performance.now() - start;
};
for (let round = 0; round < 20; round++) {
    const key = `Arrow${["Left", "Up", "Right", "Down"][Math.floor(round / 5)]}`;
    if (bar) Object.assign(bar, { value: bar.max * (1 - round / 30) }).dispatchEvent(new Event("input"));
    else stage.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    const start = performance.now();
    waited = 0;
    app.layOut();
    app.drawn();
    rounds.push([performance.now() - start - waited, waited]);
    await new Promise(setTimeout);
}
return rounds.slice(9);"""


def _milliseconds(browser):
    """For the orbit or the slider, whichever is slower."""
    browser.press(" ")
    browser.run("(await shadeview._app).loop.stop()")  # or the driver would be drawing meanwhile
    rounds = (browser.run(_REDO, is_slider) for is_slider in (False, True))
    return max([*map(statistics.median, zip(*each, strict=True))] for each in rounds)


def pages(folder):
    command = [sys.executable, "-m", "viewer", "export", "--lessons", "-o", folder / "site"]
    heading("exporting", "first run", "with Mesa's shader cache")
    row("every lesson", f"{run(command, cache=False)[0]:.0f} s", f"{min(run(command)[0] for _ in range(2)):.0f} s")

    times = {}
    with chromium() as browser:
        for name in lesson_file.built_in():
            for number, step in enumerate(read_source(name).steps, 1):
                if step.scene.settings.annotations or step.words.plot or step.words.explain:
                    browser.open(folder / "site" / f"{name}.html", f"#step={number}")
                    times[f"`{name}` {number}"] = _milliseconds(browser)
    ranked = sorted(times, key=times.get)
    heading(f"redoing the figures, of {len(times)} steps", "script", "waiting for SwiftShader")
    for title, step in (("the median", ranked[len(ranked) // 2]), ("the slowest", ranked[-1])):
        row(f"{title}, {step}", *(f"{each:.1f} ms" for each in times[step]))
