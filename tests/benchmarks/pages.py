"""Exporting the lessons, and how long a page takes to redo a step's figures."""

import statistics
import sys

from tests.benchmarks.common import heading, row, run
from tests.helpers.browser import chromium
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source

# As in a drag, the step's first slider is moved again and again, and the camera orbits too.
# Each of the later rounds gives the milliseconds that the script takes to redo the figures,
# and those spent waiting for the driver's numbers.
_REDO = """const app = await shadeview._app, gl = app.loop.gl, rounds = [];
const [bar, read] = [document.querySelector("section .row:not([hidden]) [type=range]:enabled"), gl.readPixels];
let waited;
gl.readPixels = (...given) => {
    const start = performance.now();
    read.apply(gl, given);
    waited += performance.now() - start;
};
for (let round = 0; round < 24; round++) {
    if (bar) Object.assign(bar, { value: bar.max * (0.9 - round / 40) }).dispatchEvent(new Event("input"));
    const key = `Arrow${["Left", "Up", "Right", "Down"][(round >> 1) % 4]}`;
    stage.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    const start = performance.now();
    waited = 0;
    app.layOut();
    app.drawn();
    rounds.push([performance.now() - start - waited, waited]);
    await new Promise(setTimeout);
}
return rounds.slice(12);"""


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
                    browser.press(" ")
                    browser.run("(await shadeview._app).loop.stop()")  # or the driver would be drawing meanwhile
                    times[f"`{name}` {number}"] = [*map(statistics.median, zip(*browser.run(_REDO), strict=True))]
    ranked = sorted(times, key=times.get)
    heading(f"redoing the figures, of {len(times)} steps", "script", "waiting for SwiftShader")
    for title, step in (("the median", ranked[len(ranked) // 2]), ("the slowest", ranked[-1])):
        row(f"{title}, {step}", *(f"{each:.1f} ms" for each in times[step]))
