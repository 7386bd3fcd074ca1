import numpy as np
import pytest
import trimesh
from PIL import Image

import viewer
from tests.helpers import RECTANGLE, middle, pixels_of, share_changed
from viewer.formats.scenes import embedded

SMALL = {"output.size": [48, 32]}
CORNERS = [[0, 0, 0], [2, 0, 0], [2, 3, 0], [0, 3, 0]]
UNLIT = SMALL | {"lights": [], "world.ambient": 1}


def card(**options):
    return trimesh.Trimesh(CORNERS, [[0, 1, 2], [0, 2, 3]], process=False, **options)


def textured(color):
    uv = np.array(CORNERS)[:, :2] / (2, 3)
    return card(visual=trimesh.visual.TextureVisuals(uv, image=Image.new("RGB", (2, 2), color)))


MESHES = {
    "mixed polygons": lambda: ([*CORNERS, [4, 0, 1]], [[0, 1, 2, 3], [1, 4, 2]]),
    "vertex colours": lambda: card(vertex_colors=[[255, 0, 0], [0, 255, 0], [0, 0, 255], [9, 9, 9]]),
    "face colours": lambda: card(face_colors=[[255, 0, 0], [0, 255, 0]]),
    "normals": lambda: card(vertex_normals=[[0.6, 0, 0.8]] * 4),
    "texture": lambda: textured((20, 200, 90)),
}


def test_arrays_are_drawn_as_the_same_file_is_and_are_copied(renderer, write):
    vertices = np.array(CORNERS, float)
    scene = viewer.load((vertices, np.array([[0, 1, 2, 3]], np.uint8))).replace(SMALL)
    assert scene == viewer.load((CORNERS, [[0, 1, 2, 3]])).replace(SMALL) != viewer.load(card()).replace(SMALL)
    vertices *= 0
    from_file = viewer.load(write("m.obj", RECTANGLE + "f 1 2 3 4\n")).replace(SMALL)
    assert np.array_equal(renderer.render(scene), renderer.render(from_file))


def test_a_trimeshs_colours_texture_and_normals_are_used(renderer):
    for mesh in (card(vertex_colors=[20, 200, 90]), card(face_colors=[20, 200, 90]), textured((20, 200, 90))):
        assert middle(renderer.render(viewer.load(mesh).replace(UNLIT))).tolist() == [20, 200, 90]
    normals = viewer.load(MESHES["normals"]()).replace(SMALL | {"shading.show": "normals"})
    assert middle(renderer.intensities(normals)) == pytest.approx([0.8, 0.5, 0.9], abs=1e-5)


@pytest.mark.parametrize("painted", ["vertex_colors", "face_colors"])
def test_their_alpha_is_drawn_and_saved(renderer, tmp_path, painted):
    scene = viewer.load(card(**{painted: [200, 0, 0, 51]})).replace(UNLIT | {"world.background": 0})
    scene.save(tmp_path / "s.toml")
    for each in (scene, viewer.load(tmp_path / "s.toml")):
        assert middle(renderer.render(each)).tolist() == [40, 0, 0]


@pytest.mark.parametrize("kind", MESHES)
def test_it_survives_in_a_png_of_any_size_and_beside_a_scene_file(renderer, tmp_path, monkeypatch, kind):
    monkeypatch.setattr(embedded, "MOST_TRIANGLES", 1)
    scene = viewer.load("cube").replace(SMALL | {"objects.1.mesh": MESHES[kind](), "objects.0.scale": 0.2})
    renderer.save(scene, tmp_path / "a.png")
    renderer.save(viewer.load(tmp_path / "a.png"), tmp_path / "a.png")
    scene.save(tmp_path / "s.toml")
    assert np.array_equal(pixels_of(tmp_path / "a.png"), renderer.render(scene.reloaded()))
    for name in ("a.png", "s.toml"):
        assert viewer.load(tmp_path / name).warnings == ()
        assert share_changed(renderer.render(viewer.load(tmp_path / name)), renderer.render(scene), by=1) == 0


@pytest.mark.parametrize(
    ("mesh", "message"),
    [
        ((CORNERS, [[1, 2, 4]]), "vertex index 4 is out of range"),
        ((CORNERS, [[0, 1, -1]]), "out of range"),
        ((CORNERS, [[0, 1, 1.5]]), "whole numbers"),
        ((CORNERS, [0, 1, 2]), "a list of indices for each face"),
        ((CORNERS, []), "no faces, only 4 points"),
        ((CORNERS, [[0, 1]]), "three different corners"),
        ((np.zeros((3, 4)), [[0, 1, 2]]), r"shape \(n, 3\), not \(3, 4\)"),
        (([[0, 0, np.nan], *CORNERS], [[0, 1, 2]]), "finite"),
        (("a", "b"), "must be numbers"),
        (trimesh.Trimesh(), "no faces"),
        (trimesh.Scene(), "to_mesh"),
        (np.zeros((3, 3)), "a Trimesh or a pair"),
        (7, "a Trimesh or a pair"),
    ],
)
def test_a_bad_mesh_is_refused_with_its_cause(mesh, message):
    with pytest.raises(viewer.InputError, match=message):
        viewer.load(mesh)
