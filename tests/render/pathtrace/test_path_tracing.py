"""The path tracer, against answers that can be worked out on paper."""

import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import ROOT, floor_scene, scene_of
from tests.helpers.pace import examples, slow, slow_but
from viewer.render.pathtrace.path_pass import PathPass
from viewer.render.tiling import intensity_at, render_intensities
from viewer.scene.sky.environment import directions

MATT = {"diffuse": 1, "specular": 0}


def traced(scene, paths=64, bounces=5):
    return scene.replace({"shading.method": "pathtrace", "shading.paths": paths, "shading.bounces": bounces})


def among(*objects, sky=0, eye=(0.3, 0.6, 4), fov=12, **tables):
    """The first object fills the picture."""
    tables = {"camera": {"position": eye, "target": [0, 0, 0], "fov": fov}, "lights": []} | tables
    return scene_of(world={"ambient": sky, "background": sky}, output={"size": [16, 16]}, objects=objects, **tables)


def mean(renderer, scene):
    return renderer.intensities(scene)[..., :3].mean(dtype=float)


FURNACE = {
    "a ring": {"mesh": "torus", "scale": 0.5, "rotation": [50, 0, 0], "material": MATT},
    "a coarse ball": {"detail": 5, "crease": 180, "material": MATT},
    "bumps": {"material": MATT | {"bump": "orange-peel", "bump_strength": 4}},
    "glass": {"exact": True, "material": {"diffuse": 1, "specular": 0, "transparency": 0.7, "ior": 1.1}},
    "half a mirror": {"mesh": "cube", "material": {"diffuse": 0.4, "specular": 0, "reflectivity": 0.6}},
    "paper": {"mesh": "plane", "rotation": [70, 0, 0], "material": MATT | {"diffuse": 0.8, "translucency": 0.25}},
}


@pytest.mark.parametrize("name", slow_but(FURNACE, "a ring"))
def test_what_absorbs_nothing_vanishes_in_a_white_furnace(renderer, name):
    assert mean(renderer, traced(among(FURNACE[name], sky=0.6), 128, 30)) == pytest.approx(0.6, rel=0.006)


@pytest.mark.parametrize("shape", slow_but(["cube", "sphere"], "cube"))
@pytest.mark.parametrize("bounces", [0, 1, 6])
def test_a_closed_glowing_room_sums_a_geometric_series(renderer, shape, bounces):
    walls = {"mesh": shape, "exact": shape == "sphere", "scale": [6, 5, 9]}
    room = among(walls | {"material": {"diffuse": 0.6, "specular": 0, "emission": 0.25}}, sky=9)
    expected = 0.25 * sum(0.6**k for k in range(bounces + 2))
    assert mean(renderer, traced(room, bounces=bounces)) == pytest.approx(expected, rel=0.005)


def under(lamp):
    """A small patch of white floor, seen from between it and the lamp."""
    lamp = {"position": [0, 2, 0], "material": {"diffuse": 0, "specular": 0, "emission": 10}} | lamp
    return traced(among({"mesh": "plane", "material": MATT}, lamp, eye=(0, 0.5, 0.5), fov=1), 16, 0)


def test_a_square_lamp_gives_its_form_factor(renderer):
    side = 0.25 / np.hypot(1, 0.25)
    expected = 10 * 4 / np.pi * side * np.arctan(side)
    assert mean(renderer, under({"mesh": "plane", "scale": 0.5})) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    "scale", slow_but([((0.01, 0.01, 0.01),), ((0.8, 0.8, 0.8),), ((0.9, 0.3, 0.9),)], (0.9, 0.3, 0.9))
)
def test_a_round_lamp_gives_the_square_of_its_cones_sine(renderer, scale):
    across, up, _ = scale
    expected = 10 * across**2 / (4 - up**2 + across**2)
    assert mean(renderer, under({"exact": True, "scale": scale})) == pytest.approx(expected, rel=0.004)


@slow
def test_a_lamps_map_dims_it_and_glass_lets_its_light_through_only_along_paths(renderer):
    square = under({"mesh": "plane", "scale": 0.5})
    whole, checked = mean(renderer, square), square.replace({"objects.1.material.emission_texture": "checker"})
    lamp = renderer.intensities(floor_scene(size=128, diffuse=0, emission=1, emission_texture="checker"))[
        ..., :3
    ].mean()
    assert mean(renderer, traced(checked, 256, 0)) == pytest.approx(lamp * whole, rel=0.02)
    pane = {"mesh": "plane", "position": [0, 1.5, 0], "material": {"diffuse": 0, "specular": 0, "transparency": 0.5}}
    assert mean(renderer, traced(square.replace({"objects.2": pane}), 16, 0)) == 0
    assert mean(renderer, traced(square.replace({"objects.2": pane}), 1024, 1)) == pytest.approx(whole / 2, rel=0.02)


def highlight_by_hand(model, view, towards, n=20, alphas=(0.15, 0.3)):
    """On the plane y = 0, with k_s = 0.5 and the grain along z."""
    half = (towards + view) / np.linalg.norm(towards + view, axis=-1, keepdims=True)
    (t, up, b), facing, seen, square = np.moveaxis(half, -1, 0), towards[..., 1], view[1], 2 / (n + 2)
    if model == "phong":
        return 0.5 * (towards @ (view * [-1, 1, -1])).clip(0) ** n * facing * (n + 2) / 2
    if model == "blinn":
        return 0.5 * up**n * facing * (n + 2) * (n + 4) / (8 * (2 ** (-n / 2) + n))
    if model == "ward":
        slopes = ((t / alphas[0]) ** 2 + (b / alphas[1]) ** 2) / up**2
        return 0.5 * np.sqrt(facing / seen) * np.exp(-slopes) / (4 * np.prod(alphas))
    hidden = [cosine + np.sqrt(square + (1 - square) * cosine**2) for cosine in (facing, seen)]
    fresnel = 0.5 + 0.5 * (1 - half @ view) ** 5
    return fresnel * facing * square / (up**2 * (square - 1) + 1) ** 2 / (hidden[0] * hidden[1])


@pytest.mark.parametrize("model", slow_but(["phong", "blinn", "ward", "ggx"], "ggx"))
def test_a_highlight_reflects_its_integral_over_the_sky(renderer, model):
    material = {"diffuse": 0, "specular": 0.5, "shininess": 20, "roughness": [0.15, 0.3], "grain": [0, 0, 1]}
    view = np.array([0.48, 0.6, 0.64])
    floor = among({"mesh": "plane", "material": material}, eye=(5 * view).tolist(), fov=0.5)
    floor = floor.replace({"shading.specular": model, "world.environment": "studio", "shading.energy_conserving": True})
    towards = directions(512, 256)[:128]
    weights = (
        highlight_by_hand(model, view, towards) * np.hypot(towards[..., 0], towards[..., 2]) * 2 * np.pi / 512 / 256
    )
    expected = (weights[..., None] * floor.environment.radiance[:128]).sum() / 3
    assert mean(renderer, traced(floor, 256)) == pytest.approx(expected, rel=0.006)
    even = floor.replace({"world.environment": "none", "world.ambient": 1})
    assert mean(renderer, traced(even)) == pytest.approx(weights.sum(), rel=0.006)


@slow
def test_an_edited_term_gives_its_own_mean(renderer, tmp_path):
    """Half-Lambert reflects from behind too. Its integral over the whole sphere is 2 π, and does not depend on k_d."""
    shutil.copy(ROOT / "shaders" / "lighting.glsl", path := tmp_path / "lighting.glsl")
    usual = "material.diffuse * max(dot(N, L), 0.0)"
    path.write_text(path.read_text().replace(usual, "vec3(0.1) * (0.5 + 0.5 * dot(N, L))"))
    with viewer.Renderer(shaders=tmp_path) as edited:
        sheet = among({"mesh": "plane", "material": {"diffuse": 0, "specular": 0}}, sky=1, fov=1)
        assert mean(edited, traced(sheet, 2048)) == pytest.approx(0.2, rel=0.03)


LIGHTS = [
    {"position": [1, 2, 0], "attenuation": [0.5, 0, 0.3]},
    {"kind": "spot", "position": [0, 3, 0], "cutoff": 15, "exponent": 8},
    {"kind": "area", "position": [-1, 3, 1], "samples": 3},
]


@pytest.mark.parametrize("paths", slow_but([20, 2], 20))
def test_with_no_sky_and_nothing_to_bounce_off_it_is_the_ray_tracers_picture(renderer, paths):
    scene = floor_scene(LIGHTS, specular=0.3, shininess=9, ambient=1).replace({"output.samples": 16})
    rays = scene.replace({"shading.method": "raytrace", "shading.energy_conserving": True, "terms.shadows": True})
    assert mean(renderer, traced(scene, paths)) == pytest.approx(mean(renderer, rays), rel=0.003)


@pytest.fixture(scope="module")
def box():
    mirror = {"scale": 0.25, "position": [0.4, 0, 0.4], "material": {"diffuse": 0.2, "reflectivity": 0.5}}
    return viewer.load("cornell-box").replace(
        {"output.size": [24, 24], "shading.paths": 16, "objects.1": mirror, "lights": [{"position": [0, 0.5, 0.5]}]}
    )


def test_the_parts_add_up_to_the_picture(renderer, box):
    def part(name, **changes):
        return renderer.intensities(box.replace({"shading.show": name, **changes}))[..., :3]

    assert part("direct") + part("bounced") == pytest.approx(part("everything"), abs=1e-4)
    terms = sum(part(name) for name in ("emission", "diffuse", "specular"))  # each ends its faint paths in its own way
    assert terms.mean() == pytest.approx(part("everything").mean(), rel=0.005)
    assert part("bounced").mean() > 0.1 and part("bounced", **{"shading.bounces": 0}).max() == 0
    assert (part("ambient") >= part("bounced") - 1e-5).all()


def test_a_seed_settles_each_pixel_wherever_it_is_drawn(pipeline, box):
    picture = render_intensities(pipeline, box)
    assert np.array_equal(picture, render_intensities(pipeline, box))
    assert not np.allclose(picture, render_intensities(pipeline, box.replace({"display.seed": 1})), atol=0.01)
    assert intensity_at(pipeline, box, 7, 13) == pytest.approx(picture[13, 7], rel=0.002)


def test_noise_falls_at_least_as_fast_as_one_over_root_n(renderer, box):
    def noise(paths):
        first, second = (renderer.intensities(box.replace({"shading.paths": paths, "display.seed": k})) for k in (1, 2))
        return np.median(np.abs(first - second)[4:-4, 4:-4, :3])

    assert 3.5 < noise(4) / noise(64) < 9


def test_only_a_ray_straight_from_the_eye_brings_the_background(renderer):
    mirror = {"mesh": "plane", "scale": 0.1, "rotation": [90, 0, 0], "material": {"diffuse": 0, "reflectivity": 1}}
    scene = traced(among(mirror, sky=0.3, eye=(0, 0, 4)), 4).replace({"terms.specular": False})
    picture = renderer.intensities(scene.replace({"world.background": 0.9}))
    assert (picture[8, 8, 0], picture[0, 0, 0]) == pytest.approx((0.3, 0.9))
    assert renderer.intensities(scene.replace({"world.background": "transparent"}))[[8, 0], [8, 0], 3].tolist() == [
        1,
        0,
    ]


@slow
def test_paths_too_long_for_the_drivers_loops_are_taken_fewer_at_a_time(pipeline, monkeypatch):
    counts, draw = set(), PathPass._draw_block

    def spied(self, target, block, variant, uniforms):
        counts.add(uniforms["path_count"])
        return draw(self, target, block, variant, uniforms)

    monkeypatch.setattr(PathPass, "_draw_block", spied)
    dark = [{"position": [k / 9, 1, 0], "intensity": 0} for k in range(16)]
    room = among({"detail": 96, "scale": 9, "material": MATT | {"emission": 0.01}}, lights=dark)
    picture = render_intensities(pipeline, traced(room, 64, 30).replace({"output.size": [4, 2]}))
    assert picture[..., :3].mean() == pytest.approx(0.32, rel=0.01)
    assert 32 in counts and (6 in counts or "llvmpipe" not in pipeline.gpu.info["GL_RENDERER"])


SHARES = st.sampled_from([0, 0.3, 1])


@slow
@examples(12)
@given(SHARES, SHARES, SHARES, SHARES, st.sampled_from([0, 1, 1e6]), st.sampled_from([1e-6, 1, 1e6]))
def test_any_material_at_any_size_gives_finite_light(renderer, diffuse, specular, glass, mirror, shininess, size):
    material = {"diffuse": diffuse, "specular": specular, "transparency": glass, "reflectivity": mirror}
    ball = {"detail": 6, "scale": size, "material": material | {"shininess": shininess, "emission": 1, "ior": 1.4}}
    scene = scene_of(objects=[ball], world={"environment": "day", "ground": True}, output={"size": [24, 16]})
    picture = renderer.intensities(traced(scene, 8))
    assert np.isfinite(picture).all() and picture.min() >= 0 and picture[..., :3].max() > 0
