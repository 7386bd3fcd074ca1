"""A page draws what Python draws, before and after its controls have moved."""

import re

import numpy as np
import pytest
from PIL import Image

import viewer
from tests.helpers import ROOT, floor_scene, middle, share_changed, strays
from tests.helpers.browser import fragment
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from viewer.scene.lessons import Lesson, Step, Words
from viewer.scene.settings.conventions import Conventions
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.schema import (
    Camera,
    Display,
    Light,
    MaterialOverride,
    Object,
    Output,
    Overlays,
    Shading,
    Terms,
    World,
)
from viewer.teach.explain.pixel import explain
from viewer.web.page import make_page
from viewer.web.panel.notches import STEPPED
from viewer.web.panel.variables import start_of, variable_at

TRACED = {"shading.method": "raytrace", "terms.shadows": True}
PAINTED = {"objects.0.material.texture": "checker", "objects.2.material": {"bump": "brick", "texture": "glaze"}}
SIZE = 120, 90
_GRAZED = 2  # pixels at the rim of an object, where one driver finds a facet that the other misses

_WITHOUT_FLOAT_BLENDING = """const { getExtension } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.getExtension = function (name) {
    return name === "EXT_float_blend" ? null : getExtension.call(this, name);
};"""
_CHOOSE_MATERIAL = """const list = document.querySelector("[data-key='page.material'] select");
list.selectedIndex = arguments[0];
list.dispatchEvent(new Event("change"));"""


def assert_alike(picture, reference, on_edges=0.004):
    """`on_edges` is the share of the pixels that may have a neighbour's colour in place of their own."""
    assert share_changed(picture, reference, by=6) < on_edges
    assert len(strays(picture, reference)) <= _GRAZED


def test_that_comparison_would_notice_a_small_blot(renderer):
    right = renderer.render(showroom(size=SIZE))
    blotted = right.copy()
    blotted[5:7, 5:7, 0] += 20
    with pytest.raises(AssertionError):
        assert_alike(blotted, right)


def test_a_known_answer(browser, export):
    browser.open(
        export(floor_scene([{"kind": "directional", "direction": [3, -4, 0]}], diffuse=[1, 0.5, 0])), "#picture"
    )
    assert middle(browser.picture()).tolist() == [204, 102, 0]


@slow
@pytest.mark.parametrize(
    "changes",
    [
        PAINTED,
        PAINTED | TRACED | {"objects.1.material.reflectivity": [0.9, 0.5, 0.1], "objects.1.exact": True},
        {"shading.interpolation": "flat", "objects.1.scale": [-1, 0.5, 0.6], "world.ground": True} | TRACED,
        {
            "lights.0": {"kind": "area", "position": [-2, 4, 1], "samples": 3},
            "terms.shadows": True,
            "output.samples": 4,
        },
        {"conventions.preset": "caltech", "lights.0.ambient": 0.2, "world.background": "transparent"},
        {"mistakes": ["normal-as-point", "eye-at-origin", "mirrored", "overflow-wraps", "last-object-wins"]},
        {"mistakes": ["position-in-object-space", "normal-in-view-space"], "conventions.unit_vertex_normals": False}
        | TRACED,
        {
            "objects": [{"position": [1e7 + k / 9, 0, 0], "material": {"transparency": 0.9}} for k in range(6)],
            "camera": {},
        },
        {"objects": []},
    ],
    ids=["maps", "traced maps", "flat traced", "area", "course", "mistakes", "traced mistakes", "layers", "nothing"],
)
def test_it_draws_as_python_does(browser, export, renderer, changes):
    scene = showroom(size=SIZE).replace(changes)
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene))


@slow
@pytest.mark.parametrize("kind", ["point", "directional"])
def test_shadows_stay_sharp_on_a_huge_thick_floor(browser, export, renderer, kind):
    slab = {"objects.0.mesh": "cube", "objects.0.scale": [2000, 1, 2000], "objects.0.position": [0, -1, 0]}
    scene = showroom(size=SIZE).replace(slab | {"terms.shadows": True, "lights.0.kind": kind})
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene.replace(TRACED)), on_edges=0.01)


@slow
@pytest.mark.parametrize("changes", [{}, TRACED], ids=["raster", "traced"])
def test_a_models_own_maps_go_with_it(browser, export, renderer, changes):
    scene = viewer.load(ROOT / "tests" / "released" / "format-1-gltf-maps.png").replace(changes)
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene))


@slow
def test_a_large_photograph_is_made_smaller_with_a_warning(browser, pipeline, renderer, write, tmp_path):
    ramp = np.add.outer(np.arange(90), np.arange(4100) // 30)[..., None] * [1, 0.5, 0.2]
    Image.fromarray(ramp.astype(np.uint8)).save(tmp_path / "ramp.png")
    scene = floor_scene([{"kind": "directional"}], texture=str(tmp_path / "ramp.png"))
    page, warnings = make_page(pipeline, scene, "ramp")
    assert "2048 texels" in warnings[0]
    browser.open(write("page.html", page), "#picture")
    assert_alike(browser.picture()[2:-2, 2:-2], renderer.render(scene)[2:-2, 2:-2])


def test_each_key_and_control_does_what_its_setting_does(browser, export, renderer):
    scene = showroom(size=SIZE).replace({"lights.0.attenuation": [1, 0.1, 0], "objects.1.material.emission": 0.2})
    browser.open(export(scene), "#picture")
    moves = [
        ("1", {"shading.interpolation": "flat"}),
        ("2", {"shading.interpolation": "gouraud"}),
        ("4", {"shading.interpolation": "phong", "shading.specular": "blinn"}),
        *(
            (key, {f"terms.{term}": False})
            for key, term in zip("etsa", ("emission", "attenuation", "specular", "ambient"), strict=True)
        ),
        ("sab", {"terms.specular": True, "terms.ambient": True, "terms.shadows": True}),
        (None, {"objects.2.material.shininess": 2}),
        (None, {"lights.0.position.0": 3}),
        (
            None,
            {"lights.0.kind": "spot", "lights.0.direction": scene.extent.centre - (3, *scene.lights[0].position[1:])},
        ),
        ("o", {"terms.spot": False}),
        (None, {"objects.2.material.transparency": 0.7}),
        (None, {"objects.2.material.ior": 1.4}),
        ("y", {"shading.method": "raytrace"}),
        (None, {"objects.0.material.reflectivity": 0.6}),
        (None, {"display.levels": 3}),
        (None, {"display.dither": "ordered"}),
        (None, {"display.dither": "none"}),
        ("g", {"world.ground": True}),
        ("d", {"terms.diffuse": False}),
    ]
    for keys, changes in moves:
        scene = scene.replace(changes)
        if (key := next(iter(changes))).startswith("objects."):
            browser.run(_CHOOSE_MATERIAL, int(key.split(".")[1]))
            browser.settle()
        browser.press(*keys) if keys else browser.enter(*next(iter(changes.items())))
        browser.settle()
        assert_alike(browser.picture(), renderer.render(scene))


def random_value(rng, key, start):
    variable = variable_at(showroom().settled(), key)
    if variable.values and not variable.limits:
        return rng.choice([value for value in variable.values if value != start])
    if variable.is_whole:
        return int(rng.integers(2, 6))
    value = np.abs(np.add(0.3 if start is None else start, rng.uniform(0.1, 0.5, variable.size)))
    return value.clip(*variable.limits).round(3).reshape(-1 if variable.size > 1 else ()).tolist()


_NO_CONTROL = ("table", "list", "text", "matrix", "size", "mistakes")
_TABLES = {
    **{"camera": Camera, "world": World, "shading": Shading, "terms": Terms, "conventions": Conventions},
    **{"display": Display, "overlays": Overlays, "output": Output, "lights.0": Light},
    **{"objects.2": Object, "objects.2.material": MaterialOverride},
}


@slow
@pytest.mark.parametrize("table", _TABLES)
def test_a_lesson_may_have_a_control_for_any_setting(browser, export, renderer, table):
    """Each has a step of its own, and is changed through the address."""
    shining = {"lights.0.kind": "spot", "lights.0.direction": [0.3, -1, -0.5], "lights.0.cutoff": 60}
    slab = {"objects.0.mesh": "cube", "objects.0.scale": [2.4, 0.1, 2.4], "objects.0.position": [0, -0.1, 0]}
    scene, rng = showroom(size=SIZE).replace(shining | slab).settled(), np.random.default_rng(len(table))
    names = [name for name, each in settings_of(_TABLES[table]).items() if each.kind not in _NO_CONTROL]
    keys = [key for name in names if not re.fullmatch(STEPPED, key := f"{table}.{name}")]
    page = export(Lesson("All", tuple(Step(Words(), scene, "", (key,), ()) for key in keys)))
    browser.open(page, "#picture")
    for number, key in enumerate(keys, 1):
        changes = {key: np.asarray(random_value(rng, key, start_of(scene, key))).tolist()}
        if key == "shading.method":  # only a step that is path traced carries the path tracer
            changes[key] = "raytrace"
        browser.run("location.hash = arguments[0]", fragment(changes, f"picture&step={number}"))
        browser.settle()
        assert browser.text("#notice") == "", changes
        is_rough = key.startswith("overlays.") or key == "display.dither"
        picture, wanted = browser.picture(), renderer.render(scene.replace(changes))
        assert share_changed(picture, wanted, by=6) < (0.2 if is_rough else 0.015), changes
        assert is_rough or len(strays(picture, wanted)) <= _GRAZED, changes


def test_a_wireframe_shows_on_a_surface_that_faces_the_eye(browser, export, renderer):
    scene = floor_scene([{"kind": "directional"}], diffuse=1).replace(
        {"overlays.wireframe": True, "objects.0.detail": 5}
    )
    browser.open(export(scene), "#picture")
    ours, theirs = ((picture[..., 0] < 200).mean() for picture in (browser.picture(), renderer.render(scene)))
    assert theirs > 0.02 and ours == pytest.approx(theirs, rel=0.3)


@slow
def test_a_device_that_cannot_blend_floats_adds_up_many_samples_as_exactly(browser, export):
    area = {"kind": "area", "position": [-2, 4, 1], "samples": 16}
    scene = showroom(size=(40, 30)).replace({"lights": [area]})
    browser.open(page := export(scene), "#picture")
    blended = browser.picture()
    with browser.patched(_WITHOUT_FLOAT_BLENDING):
        browser.open(page, "#picture")
    assert not browser.run("return (await shadeview._app).loop.pipeline.gpu.blendsFloats")
    assert share_changed(browser.picture(), blended, by=1) == 0


@slow
@pytest.mark.parametrize(
    "changes", [PAINTED | {"objects.1.material.transparency": 0.4}, TRACED], ids=["raster", "traced"]
)
def test_a_pixel_is_explained_as_the_command_explains_it(browser, export, pipeline, changes):
    area = {"lights.1": {"kind": "area", "position": [-2, 4, 1], "samples": 2}, "output.samples": 4}
    scene = showroom(size=SIZE).replace(changes | area | {"objects.2.material.reflectivity": [0.5, 0.2, 0.1]})
    browser.open(export(scene), "#picture")
    browser.run("location.hash = arguments[0]", fragment(moved := {"camera.position": [1, 3, 6]}, "picture"))
    for pixel in (0, 0), (45, 45), (60, 70), (80, 42):
        wanted = explain(pipeline, scene.replace(moved), *pixel).as_json()
        assert_same_json(browser.run("return shadeview.explain(...arguments)", *pixel), wanted)
    assert "0,0 to 119,89" in browser.run("return shadeview.explain(120, 0).catch((error) => error.message)")


def assert_same_json(got, wanted):
    if isinstance(wanted, dict | list):
        assert len(got) == len(wanted)
        for key in wanted if isinstance(wanted, dict) else range(len(wanted)):
            assert_same_json(got[key], wanted[key])
    else:
        assert got == (pytest.approx(wanted, abs=0.01) if isinstance(wanted, float) else wanted)
