"""The Renderer's life."""

import gc
from concurrent.futures import ThreadPoolExecutor

import pytest

import viewer
from tests.helpers import floor_scene, middle


def test_the_public_names():
    assert sorted(viewer.__all__) == [
        "InputError",
        "OpenGLError",
        "Renderer",
        "Scene",
        "ShadeviewError",
        "load",
        "show",
    ]


def test_renderers_do_not_disturb_each_other(renderer):
    dim, bright = floor_scene(emission=0.2), floor_scene(emission=0.8)
    with viewer.Renderer() as other:
        assert middle(renderer.render(dim))[0] == 51
        assert middle(other.render(bright))[0] == 204
    assert middle(renderer.render(bright))[0] == 204
    other.close()
    with pytest.raises(viewer.ShadeviewError, match="closed"):
        other.render(dim)


def test_a_renderer_can_be_used_from_another_thread(renderer):
    with ThreadPoolExecutor(1) as pool:
        assert middle(pool.submit(renderer.render, floor_scene(emission=0.2)).result())[0] == 51


def test_meshes_that_no_scene_holds_are_freed(renderer):
    gc.collect()
    scene = floor_scene()
    renderer.render(scene)
    held = len(renderer._thread._pipeline.gpu.meshes._drawables)
    for detail in range(2, 30):
        scene = scene.replace({"objects.0.detail": detail})
        renderer.render(scene)
    assert len(renderer._thread._pipeline.gpu.meshes._drawables) <= held
