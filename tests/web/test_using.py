"""A page under real clicks, keys and fingers."""

import numpy as np
import pytest
from selenium.webdriver import Keys

import viewer
from tests.helpers import pixels_of, share_changed, strays
from tests.helpers.browser import SMALL, background_share
from tests.helpers.hostile_lesson import HOSTILE
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from viewer.scene.choices import FOUR_MODES
from viewer.support.arrays import unit
from viewer.teach.view import View


@slow
def test_it_orbits_and_zooms_and_then_draws_nothing(page):
    start = page.picture()
    page.drag(page.centre("#stage"), (80, 20))
    assert share_changed(start, page.picture()) > 0.1
    page.press("r")
    assert np.array_equal(start, page.picture())
    page.command("Input.dispatchMouseEvent", type="mouseWheel", x=200, y=200, deltaX=0, deltaY=200)
    page.settle(4)
    assert background_share(page.picture()) > background_share(start)
    draws = page.run("return draws")
    page.settle(20)
    assert page.run("return draws") == draws
    assert (
        page.run("return performance.getEntriesByType('resource').filter((each) => /^(http|file)/.test(each.name))")
        == []
    )


@slow
def test_a_light_follows_the_pointer(page):
    before, wanted = page.picture(), page.centre("#stage") + np.array([150, -120])
    page.drag(page.centre(".light"), wanted - page.centre(".light"))
    assert np.abs(page.centre(".light") - wanted).max() < 1
    assert share_changed(before, page.picture()) > 0.05 and background_share(before) == background_share(page.picture())


@slow
def test_buttons_and_the_equation_switch_terms(page):
    start = page.picture()
    page.click("#formula [data-term='terms.diffuse']")
    assert page.find("[data-key='terms.diffuse']").get_attribute("aria-pressed") == "false"
    assert page.picture()[..., :3].sum() < start[..., :3].sum()
    page.click("[data-key='terms.diffuse']")
    assert np.array_equal(start, page.picture())
    page.press("4")
    assert "N·H" in page.text("#formula")


@slow
def test_the_keyboard_reaches_labelled_controls_and_tab_hides_the_panel_only_after_a_click(page):
    nodes = page.command("Accessibility.getFullAXTree")["nodes"]
    controls = [node for node in nodes if node.get("role", {}).get("value") in ("slider", "button", "spinbutton")]
    assert len(controls) > 20 and all(node["name"]["value"] for node in controls)
    start = page.picture()
    page.press(Keys.TAB, Keys.LEFT)
    assert share_changed(start, page.picture()) > 0.02
    while page.run("return document.activeElement.ariaLabel") != "Diffuse k_d":
        page.press(Keys.TAB)
    page.press(Keys.HOME)
    assert page.address()["objects.0.material.diffuse"] == [0, 0, 0]
    page.drag(page.centre("#stage"), (0, 0))
    page.press(Keys.TAB, "h")
    assert not page.find("#panel").is_displayed() and "Blinn-Phong" in page.text("#help")


def test_a_lessons_text_stays_text(lesson):
    assert lesson.driver.title == lesson.text("h1") == lesson.text("#words p") == HOSTILE
    assert lesson.run("return document.querySelectorAll('img, b, script').length") == 3
    assert "</svg>" in lesson.text(".pane")


def test_a_ring_is_dragged_and_the_board_follows(lesson):
    assert "1 squares" in lesson.text("#figures")
    start = lesson.centre(".ring")
    lesson.drag(start, 2 * (lesson.centre("#stage") - start))
    assert "9 squares" in lesson.text("#figures")


def test_answers_wait_and_steps_turn(lesson):
    assert "Nine" not in lesson.text("#words")
    lesson.press(Keys.SPACE)
    assert "Answer: Nine." in lesson.text("#words")
    lesson.click("#next")
    assert lesson.text(".pane + .pane .label") == "n = 200" and lesson.find(".pane + .pane .cover").is_displayed()
    lesson.click("#answer")
    assert not lesson.find(".pane + .pane .cover").is_displayed()
    lesson.driver.refresh()
    lesson.rest()
    assert "Step 2 of 2" in lesson.text("#place")


@slow
def test_space_and_page_down_show_the_answer_wherever_the_focus_is(lesson):
    for selector, key in (("#next", Keys.SPACE), ("[type=number]", Keys.SPACE), ("[type=range]", Keys.PAGE_DOWN)):
        lesson.driver.refresh()
        lesson.rest()
        lesson.run("document.querySelector(arguments[0]).focus()", selector)
        lesson.press(key)
        assert lesson.run("return document.activeElement.textContent") == "Answer: Nine."
        assert "Step 1 of 2" in lesson.text("#place")
    lesson.press(Keys.PAGE_DOWN)
    assert "Step 2 of 2" in lesson.text("#place")


def test_a_click_explains_that_point_and_v_follows_the_eye_unless_it_is_held(browser, open_lesson):
    def focus():
        script = """const { figures: { focus }, panes } = await shadeview._app, [{ viewport }] = panes.all;
        return focus && { ...focus.point, eye: viewport.eye, at: viewport.toScreen(focus.point.P) }"""
        return browser.run(script)

    open_lesson("highlight", screen=SMALL)
    browser.drag(place := np.round(browser.centre(".pane")) + np.array([31, -17]), (0, 0))
    first = focus()
    assert first["at"] == pytest.approx(place, abs=0.6)
    browser.press(Keys.LEFT * 4)
    moved = focus()
    assert moved["P"] == pytest.approx(first["P"], abs=1e-4) and np.dot(moved["V"], first["V"]) < 0.95
    assert moved["V"] == pytest.approx(unit(np.subtract(moved["eye"], moved["P"])), abs=1e-4)
    browser.run("document.querySelector('#choosers input').click()")
    browser.find("#stage").send_keys(Keys.RIGHT * 12)
    browser.settle()
    assert focus()["V"] == pytest.approx(moved["V"], abs=1e-4) and "held eye" in browser.text(".pane")
    browser.run("document.querySelector('#choosers input').click()")
    browser.press(Keys.RIGHT * 24)
    assert focus() is None and "cannot be seen from here" in browser.text("#remarks") and not browser.seen(".sum")


@slow
def test_keys_live_on_after_a_box_or_a_list(page):
    box = page.find("[data-key='objects.0.material.shininess'] [type=number]")
    box.send_keys(Keys.CONTROL, "a", Keys.NULL, "12", Keys.ENTER)
    page.press("1")
    page.find("[data-key='page.plot'] select").send_keys("4", "s")
    wanted = {"objects.0.material.shininess": 12, "shading.specular": "blinn", "terms.specular": False}
    assert page.address() == wanted


@slow
def test_a_number_that_cannot_be_is_refused_with_the_reason(page):
    page.enter("objects.0.material.ior", 99)
    assert "cannot be above 10" in page.text("#notice")
    page.enter("lights.0.attenuation.0", 0)
    assert "all zero" in page.text("#notice") and page.address() == {"objects.0.material.ior": 10}
    assert page.find("[data-key='lights.0.attenuation.0'] [type=number]").get_attribute("value") == "1"


@slow
def test_r_resets_only_the_view_and_start_again_all(page):
    page.press("d", Keys.LEFT, "v", "r")
    assert page.address() == {"terms.diffuse": False}
    page.click("#again")
    assert page.address() == {}


@slow
def test_the_view_from_the_light_follows_the_light(page):
    page.press("v")
    page.enter("lights.0.position.0", 2.5)
    assert page.run("return (await shadeview._app).state.sceneOf().camera.position[0]") == 2.5


@slow
def test_k_a_follows_k_d_and_dither_gives_the_levels_back(page):
    page.enter("objects.0.material.diffuse", 0)
    assert page.find("[data-key='objects.0.material.ambient'] [type=color]").get_attribute("value") == "#000000"
    page.enter("display.dither", "halftone")
    assert page.address()["display.levels"] == 2
    page.enter("display.dither", "none")
    assert list(page.address()) == ["objects.0.material.diffuse"]


@slow
def test_one_material_of_a_model_is_changed_alone(browser, export, renderer, write):
    write("pair.mtl", "newmtl left\nKd 1 0 0\nnewmtl right\nKd 0 1 0\n")
    corners = "v -1 0 0\nv 0 0 0\nv 0 1 0\nv 1 0 0\n"
    model = write("pair.obj", f"mtllib pair.mtl\n{corners}usemtl left\nf 1 2 3\nusemtl right\nf 2 4 3\n")
    scene = viewer.load(model).replace({"output": {"size": [60, 40], "samples": 1}})
    browser.open(page := export(scene), screen=SMALL)
    browser.drag(browser.centre("#stage") + np.array([30, 30]), (0, 0))
    assert browser.find("[data-key='page.material'] select").get_attribute("value") == "right"
    browser.open(page, "#picture")
    browser.enter("page.material", "right")
    browser.enter("objects.0.parts.1.material.diffuse", 0.25)
    part = {"name": "right", "material": {"diffuse": [0, 0.25, 0]}}
    assert share_changed(browser.picture(), renderer.render(scene.replace({"objects.0.parts": [part]})), by=2) < 0.01


@slow
def test_k_compares_the_four_modes(browser, export, renderer):
    scene = showroom(size=(60, 45))
    browser.open(export(scene), "#picture")
    browser.press("k")
    wanted = np.hstack([renderer.render(each) for each in View(choices=tuple(FOUR_MODES)).scenes(scene)])
    assert share_changed(browser.picture(), wanted, by=6) < 0.01
    assert browser.seen(".label") == ["Flat", "Gouraud", "Phong", "Blinn-Phong"]


@slow
def test_a_saved_picture_is_what_is_on_the_screen_and_keeps_the_answer_back(lesson, tmp_path):
    lesson.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder := tmp_path / "saved"))
    for _ in range(2):
        assert lesson.run("save.click(); return save.textContent").startswith("Saving…")
        lesson.wait(lambda: list(folder.glob("*.png")))
        lesson.until("saving.hidden")
        saved = pixels_of(path := next(folder.glob("*.png")))[..., :3]
        for selector in ("#stage", "#board") if lesson.find("#board").is_displayed() else ("#stage",):
            box = lesson.run("return document.querySelector(arguments[0]).getBoundingClientRect()", selector)
            area = np.s_[int(box["top"]) + 3 : int(box["bottom"]) - 3, int(box["left"]) + 3 : int(box["right"]) - 3]
            seen = np.asarray(lesson.screen().convert("RGB"))[area]
            assert len(strays(saved[area], seen, by=60)) + len(strays(seen, saved[area], by=60)) < 60
        path.unlink()
        lesson.click("#next")
