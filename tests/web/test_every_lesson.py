"""Every lesson's page, to its end."""

import re

import numpy as np
import pytest
from selenium.webdriver import Keys

from tests.helpers import share_changed, strays
from tests.helpers.commands import shadeview_process
from tests.helpers.pace import slow
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.teach.view import View

pytestmark = slow
SIZE, PATHS = (120, 90), 2
FRAME = 640, 360, 0.25, False  # quick to draw. A page's #picture has its own size, whatever the scale
NAMES = """return [...document.querySelectorAll('#controls :is(input, select, button, label, option)')]
    .map((each) => each.ariaLabel ?? each.firstChild?.data ?? each.textContent)"""
# Every slider to its end, as the End key would take it.
TO_THE_ENDS = """for (const bar of document.querySelectorAll('section input[type=range]')) {
    bar.value = bar.closest('[data-key]').dataset.key === 'shading.paths' ? bar.min : bar.max;
    bar.dispatchEvent(new Event('input'));
}"""

# Those that have no box, or that move in steps although they make no other mesh.
STEPPED_SLIDERS = """const { state } = await shadeview._app;
return [...document.querySelectorAll('.row:has([type=range])')].filter((row) => {
    const { values, is_whole: isWhole } = state.variable(row.dataset.key);
    const isStepped = values.length && !isWhole && !/detail|crease|slice/.test(row.dataset.key);
    return isStepped || !row.querySelector('[type=number]');
}).map((row) => row.dataset.key)"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    quickly = "--size", "{}x{}".format(*SIZE), "--set", "output.samples=1", "--set", f"shading.paths={PATHS}"
    done = shadeview_process("export", "--lessons", "-o", folder, *quickly, seconds=1200)
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr
    return folder


def test_the_index_leads_to_each_and_each_to_the_next(browser, site):
    browser.open(site / "index.html", rest=False)
    links = browser.run("return [...document.links].map((link) => link.getAttribute('href'))")
    assert links == [f"{name}.html" for name in lesson_file.built_in()]
    browser.open(site / links[0], "#step=99", FRAME)
    browser.find("#next").click()
    browser.until(f"location.href.endsWith('{links[1]}')")
    browser.rest()
    browser.find("#back").click()
    browser.until(f"location.href.endsWith('{links[0]}#step=4')")


def test_the_index_says_what_each_is_about(browser, site):
    browser.open(site / "index.html", rest=False)
    assert all(len(browser.seen("li")[k]) > len(title) + 20 for k, title in enumerate(browser.seen("li a")))
    assert "Diffuse" in browser.seen("li:has([href='lambert.html'])")[0]


@pytest.mark.parametrize("name", lesson_file.built_in())
def test_it_steps_to_its_end_and_has_what_each_step_asks_for(browser, renderer, site, name):
    steps = read_source(name).steps
    browser.open(site / f"{name}.html", screen=FRAME)
    for number, step in enumerate(steps, 1):
        assert f"Step {number} of {len(steps)}" in browser.text("#place")
        labels, task = browser.run(NAMES), step.words.task
        assert [q for q in re.findall("“(.*?)”", task) if not any(label.startswith(q) for label in labels)] == []
        if re.search(r"\b[Dd]rag (?!in the plot)", task):
            assert browser.run("return document.querySelector('.handle')"), task
        if step.words.plot or step.words.explain or step.words.magnify:
            assert browser.find("#figures").is_displayed(), task
        if re.search(r"\b[Cc]lick", task):
            browser.press("x")
            assert browser.seen(".sum, #steps li"), task
        assert browser.too_small() == [] and browser.run(STEPPED_SLIDERS) == []
        browser.run(TO_THE_ENDS)
        browser.settle()
        if number < len(steps):
            browser.press(Keys.PAGE_DOWN * (2 if step.asks else 1))

    for number, step in enumerate(steps, 1):
        browser.run(f"location.hash = 'picture&step={number}'")
        browser.settle()
        scene = step.scene.replace({"output": {"size": SIZE, "samples": 1}, "shading.paths": PATHS}).settled()
        ours = np.hstack([renderer.render(each) for each in View.of(step).scenes(scene)])
        # Lines, noise and the edges of shadows fall differently on another driver.
        is_rough = scene.settings.overlays.wireframe or scene.settings.overlays.normals or "acne" in str(step.compared)
        picture = browser.picture()
        assert share_changed(picture, ours, by=12) < (0.1 if is_rough else 0.01), number
        assert len(strays(picture, ours, by=12)) < 0.001 * ours[..., 0].size, number
