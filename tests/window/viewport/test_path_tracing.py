"""Path tracing and skies in the window."""

import numpy as np

from tests.helpers import ROOT
from tests.helpers.downloads import half_metal
from tests.helpers.pace import slow
from tests.helpers.skies import hdr_of
from viewer.render.tiling import render_pixels
from viewer.teach.explain.equation import pieces
from viewer.window.viewport.progressive import ProgressivePicture


def test_one_key_shows_it_and_what_it_does_not_heed_says_so(keys):
    user = keys()
    user.press("Shift+Y")
    assert user["shading.method"] == "pathtrace" and "k_d + k_s is above 1" in user.notices[0][1]
    user.take_remedy()
    assert user["objects.0.material.specular"][0] < 0.2
    for chord, why in (("A", "no ambient term"), ("B", "always has shadows"), ("2", "at each hit")):
        user.press(chord)
        assert why in user.notices[-1][1]
    assert not {"ambient", "shadows"} & {each.term for each in pieces(user.session.scene.settings)}
    user.press("Shift+K")
    assert [side.changes["shading.method"] for side in user.session.tools.choices] == ["raster", "pathtrace"]
    user.press("Shift+K", "Shift+Y")
    assert user["shading.method"] == "raster"


def test_the_count_is_that_of_the_picture_on_show(keys, pipeline):
    scene = keys("cornell-box").session.scene.replace({"shading.paths": 6, "output.size": [24, 24]})
    picture, seen = ProgressivePicture(pipeline, "counted"), {}
    picture.show(scene, (24, 24))
    while picture.done < 1:
        picture.refine(0)
        seen[picture.paths] = picture.shown and picture.shown.read_pixels()
    assert list(seen) == ["a rough sketch", "1 of 6 paths", "2 of 6 paths", "4 of 6 paths", "6 paths"]
    assert np.array_equal(seen["4 of 6 paths"], render_pixels(pipeline, scene.replace({"shading.paths": 4})))


def test_a_room_is_lit_with_one_click(keys):
    user = keys(str(ROOT / "assets" / "meshes" / "cornell-box.obj"))
    user.take_remedy()
    assert (user["shading.method"], user["lights"]) == ("pathtrace", [])


@slow
def test_it_answers_while_it_refines_and_takes_a_dropped_sky(launch, write):
    window = launch("sphere", "--size", "480x360", "--set", "shading.paths=65536")
    window.do("key", "shift+y", rest=False)
    window.until(lambda state: state["scene"]["shading"]["method"] == "pathtrace")
    window.press("shift+y")
    window.drop(write("bad.hdr", b"#?RADIANCE\n\n-Y 4 +X 8\n"))
    window.until(lambda state: "cut short" in str(state["notices"]))
    window.drop(write("green.hdr", hdr_of(np.full((4, 8, 3), [0, 0.5, 0]))))
    window.until(lambda state: state["resting"] and state["scene"]["world"]["background"] == "environment")
    window.press("Escape")
    assert window.screen()[150, 3, :3].tolist() == [0, 128, 0] and window["objects.0.mesh"] == "sphere"


def test_a_metal_model_gets_its_sky_with_one_click_and_can_be_wiped_against_the_classic_picture(keys, write):
    user = keys(str(write("a.gltf", half_metal())))
    classic = user.session.scene
    user.take_remedy()
    assert (user["shading.specular"], user["world.environment"], user["lights"]) == ("ggx", "studio", [])
    user.press("Shift+K")
    left, right = (user.session.scene.replace(side.changes).settled() for side in user.session.tools.choices)
    assert (left, right) == (classic, user.session.scene)
