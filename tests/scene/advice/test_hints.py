import shlex

import numpy as np
import pytest

import viewer
from tests.helpers import ROOT
from tests.helpers.downloads import half_metal
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import MAPPED, QUADRANTS, image_bytes, quadrants_of, summary_of
from viewer.scene.advice.hints import hints_for

TEAPOT = (ROOT / "assets" / "meshes" / "teapot.obj").read_text()
BARE = MAPPED.replace("usemtl m\n", "")


def mended(path, words):
    """After the click, which must leave nothing to hint at."""
    scene = viewer.load(path).settled()
    (hint,) = hints_for(scene)
    after = scene.replace(hint.changes)
    assert words in hint.text and not hints_for(after)
    return after


@pytest.mark.parametrize("speck", ["v 900 0 0\nv 900.1 0 0\nv 900 0.1 0\nf -1 -2 -3", "v 0 0 1e9\nf 1 2 -1"])
def test_a_far_speck_is_left_out_and_the_camera_comes_closer(write, speck):
    after = mended(write("a.obj", f"{TEAPOT}\n{speck}\n"), "speck")
    whole = viewer.load(write("b.obj", TEAPOT))
    assert (
        after.triangle_count == whole.triangle_count and after.camera == whole.camera and after.lights == whole.lights
    )


def test_a_wide_floor_is_no_speck(write):
    floor = "v -500 0 -500\nv -500 0 500\nv 500 0 500\nv 500 0 -500\nf -4 -3 -2 -1"
    assert not hints_for(viewer.load(write("a.obj", f"{TEAPOT}\n{floor}\n")))


def test_a_model_with_z_up_is_stood_up(write):
    rows = (line.split() for line in TEAPOT.splitlines())
    turned = (f"{r[0]} {r[1]} {-float(r[3])} {r[2]}" if r[:1] in (["v"], ["vn"]) else " ".join(r) for r in rows)
    after = mended(path := write("a.obj", "\n".join(turned)), "on its side")
    assert after.camera.position == pytest.approx(viewer.load("teapot").camera.position)
    assert summary_of(path)["hints"][0].endswith("Stand it up: --set objects.0.up=z")


def test_a_normal_map_that_holds_a_picture_is_left_out(write):
    gltf = Gltf(pbrMetallicRoughness={"metallicFactor": 0})
    gltf.material["normalTexture"] = gltf.texture(image_bytes(np.full((1, 1, 3), 60, np.uint8)))
    assert (
        mended(write("a.gltf", bytes(gltf)), "does not seem to hold normals").get("objects.0.parts.0.material.bump")
        == "none"
    )
    gltf.material["normalTexture"] = gltf.texture(image_bytes(np.full((1, 1, 3), [128, 128, 255], np.uint8)))
    assert not hints_for(viewer.load(write("b.gltf", bytes(gltf))))


def test_the_image_beside_a_bare_model_is_offered_but_not_its_normals_or_our_own_picture(renderer, write):
    path, _ = write("spot.obj", BARE), write("spot_normal.png", image_bytes())
    renderer.save(viewer.load(path).replace({"output.size": [8, 8]}), path.with_suffix(".png"))
    assert not hints_for(viewer.load(path))
    image = write("textures/spot $(its) texture.png", image_bytes())
    assert np.array_equal(quadrants_of(renderer, mended(path, image.name)), QUADRANTS)
    assert shlex.split(summary_of(path)["hints"][0].partition("--set")[2]) == [f"objects.0.material.texture={image}"]


def test_an_image_among_several_models_is_nobodys(write):
    path, *_ = write("a.obj", BARE), write("b.obj", BARE), write("skin.png", image_bytes())
    assert not hints_for(viewer.load(path))


def test_a_metal_keeps_classic_shading_until_the_click(write):
    path = write("a.gltf", half_metal())
    assert viewer.load(path).get("shading.specular") == "phong"
    after = mended(path, "metal")
    assert (after.get("conventions.preset"), after.get("lights")) == ("gltf", [])
    assert summary_of(path)["hints"][0].endswith("--preset gltf")
