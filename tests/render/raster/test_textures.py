import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import RECTANGLE, floor_scene, middle, share_changed
from tests.helpers.commands import shadeview
from tests.helpers.models import MAPPED, QUADRANTS, face_on, image_bytes
from viewer.formats.scenes.scene_file import write_scene
from viewer.scene.settings.schema import PATTERNS

WAYS = [{"shading.interpolation": where} for where in ("flat", "gouraud", "phong")]
WAYS += [way | {"shading.method": "raytrace"} for way in WAYS]
each_way = pytest.mark.parametrize("way", WAYS, ids=lambda way: "-".join(way.values()))
M = "objects.0.material"
OVERHEAD = [{"kind": "directional"}]
RAMP = np.tile(np.arange(256, dtype=np.uint8), (256, 1))  # rises along u


@each_way
def test_a_texture_is_upright_and_colours_only_ambient_and_diffuse(renderer, write, way):
    scene = floor_scene(OVERHEAD, 40, diffuse=0.5, specular=0.25, texture=write("t.png", image_bytes()))
    picture = renderer.intensities(scene.replace(way | {"world.ambient": 0.2}))
    assert picture[10::20, 10::20, :3] == approx(QUADRANTS / 255 * 0.6 + 0.25, abs=1e-3)


@each_way
def test_a_specular_texture_colours_only_the_highlight(renderer, write, way):
    scene = floor_scene(OVERHEAD, 40, diffuse=0.5, specular=0.25, specular_texture=write("t.png", image_bytes()))
    assert renderer.intensities(scene.replace(way))[10::20, 10::20, :3] == approx(QUADRANTS / 1020 + 0.5, abs=1e-3)


def test_a_mesh_without_uvs_gets_the_image_face_on(renderer, write):
    scene = viewer.load(write("m.obj", RECTANGLE + "f 1 2 3 4")).replace(
        {f"{M}.texture": write("t.png", image_bytes())}
    )
    assert np.array_equal(renderer.render(face_on(scene))[15::30, 10::20, :3], QUADRANTS)


@each_way
def test_a_fine_pattern_fades_to_its_mean(renderer, way):
    picture = renderer.intensities(floor_scene(OVERHEAD, texture="checker", texture_scale=301).replace(way))
    assert np.abs(picture[..., :3] - 0.625).max() < 0.01


def test_the_checker_has_eight_squares_to_a_tile(renderer):
    for repeats in (1, 2):
        row = renderer.render(floor_scene(OVERHEAD, 128, texture="checker", texture_scale=repeats))[3, :, 0] > 160
        assert np.count_nonzero(np.diff(row)) == 8 * repeats - 1


@each_way
@pytest.mark.parametrize(("heights", "downhill"), [(RAMP, [-1, 0, 0]), (RAMP.T[::-1], [0, 0, 1])])
def test_a_slope_tilts_the_normal_downhill(renderer, write, way, heights, downhill):
    """White is 0.01 of a tile high, so a ramp at strength 100 rises at 45 degrees."""
    bump = write("t.png", image_bytes(heights, enlarged=1))
    for side, expected in ((1, 1), (0, 0.5**0.5), (-1, 0)):
        light = {"kind": "directional", "direction": -np.add([0, 1, 0], side * np.array(downhill))}
        scene = floor_scene([light], bump=bump, bump_strength=100).replace(way | {"objects.0.detail": 5})
        assert middle(renderer.intensities(scene))[0] == approx(expected, abs=0.005)


def test_an_mtl_bump_map_may_hold_normals(renderer, write):
    write("t.png", image_bytes(np.array([[[128 + 44, 128, 128 + 119]]], np.uint8)))
    write("m.mtl", "newmtl m\nKd 1 1 1\nmap_bump -bm 2 t.png\n")
    scene = face_on(viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED)))
    scene = scene.replace({"world.ambient": 0, "lights": [{"kind": "directional", "direction": [-1, 0, 0]}]})
    assert middle(renderer.intensities(scene))[0] == approx(88 / np.hypot(88, 119), abs=0.002)


@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_a_part_with_no_bumps_stays_level_beside_one_that_has_them(renderer, write, method):
    write("m.mtl", "newmtl rough\nKd 1 1 1\nnewmtl smooth\nKd 1 1 1\n")
    faces = "usemtl rough\nf 1 2 3\nusemtl smooth\nf 1 3 4\n"
    mesh = write("m.obj", f"mtllib m.mtl\nv -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\n{faces}")
    parts = [{"name": "rough", "material": {"bump": "brick"}}]
    changes = {"objects.0.mesh": mesh, "objects.0.parts": parts, "shading.method": method}
    assert renderer.intensities(floor_scene([{"kind": "directional"}]).replace(changes))[3, 28, 0] == approx(1)


@pytest.mark.parametrize("name", PATTERNS)
@pytest.mark.parametrize("use", ["texture", "specular_texture", "bump"])
def test_each_pattern_serves_each_use(renderer, name, use):
    plain = floor_scene(
        [{"kind": "directional", "direction": [0.3, -1, 0]}], 64, diffuse=0.4, specular=0.5, shininess=9
    )
    assert share_changed(renderer.render(plain), renderer.render(plain.replace({f"{M}.{use}": name})), by=2) > 0.2


def test_a_bad_texture_names_its_line_and_cause(write):
    with pytest.raises(viewer.InputError, match=r"line 3: .* did you mean 'brick'"):
        viewer.load(write("s.toml", '[[objects]]\n[objects.material]\ntexture = "brik"\n'))
    with pytest.raises(viewer.InputError, match=r"line 3: .*gone\.png: no such file"):
        viewer.load(write("s.toml", '[[objects]]\n[objects.material]\nbump = "gone.png"\n'))


def test_a_scenes_images_are_saved_with_it(renderer, write, tmp_path):
    texture = write("maps/t.png", image_bytes())
    scene = floor_scene(OVERHEAD, texture=texture)
    write_scene(scene, tmp_path / "s.toml")
    assert 'texture = "maps/t.png"' in (tmp_path / "s.toml").read_text()
    assert shadeview("render", "s.toml", "-o", "subframe.png", cwd=tmp_path).returncode == 0
    texture.unlink()
    assert np.array_equal(renderer.render(viewer.load(tmp_path / "subframe.png")), renderer.render(scene))
    assert str(tmp_path).encode() not in (tmp_path / "subframe.png").read_bytes()
