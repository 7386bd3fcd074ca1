"""Cut-outs, their shadows, and glow maps."""

import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import floor_scene
from tests.helpers.downloads import fence
from tests.helpers.models import MAPPED, face_on, image_bytes, quadrants_of
from tests.helpers.pace import slow, slow_but
from viewer.render.frame.render_scene import RenderScene
from viewer.teach.explain.pixel import explain

ALPHAS = np.array([[0, 51], [204, 255]], np.uint8)
GREEN_LEAF = image_bytes(np.dstack([np.full((2, 2, 3), (0, 255, 0), np.uint8), ALPHAS]))
CENTRES = np.s_[8::16, 8::16]
each_method = pytest.mark.parametrize("method", ["raster", "raytrace"])


@pytest.fixture
def leaves(write):
    """Over a white floor, and seen from above."""

    def leaves(method, heights, lights=()):
        material = {"texture": str(write("leaf.png", GREEN_LEAF)), "specular": 0}
        cards = {
            f"objects.{k}": {"mesh": "plane", "position": [0, y, 0], "material": material}
            for k, y in enumerate(heights, 1)
        }
        return floor_scene(lights, size=32).replace(
            cards | {"shading.method": method, "world.ambient": 0 if lights else 1}
        )

    return leaves


@each_method
@pytest.mark.parametrize("mode", slow_but(["flat", "gouraud", "phong"], "phong"))
def test_layers_multiply(renderer, leaves, method, mode):
    red = renderer.intensities(leaves(method, [1, 2, 3]).replace({"shading.interpolation": mode}))[CENTRES][..., 0]
    assert red == approx((1 - ALPHAS / 255) ** 3, abs=0.002)


def test_a_hole_costs_a_ray_no_bounce_and_bends_nothing(renderer, leaves):
    scene = leaves("raytrace", np.linspace(1, 2, 12)).replace(
        {"shading.bounces": 0, "objects.12.material.reflectivity": 1}
    )
    assert renderer.intensities(scene)[8, 8, :3] == approx([1, 1, 1])


@pytest.mark.parametrize(("method", "lit"), [("raster", [[1, 1], [0, 0]]), ("raytrace", [[1, 0.8], [0.2, 0]])])
def test_shadows_are_cut_too(renderer, leaves, method, lit):
    scene = leaves(method, [7], [{"kind": "directional"}]).replace({"terms.shadows": True})  # behind the eye
    assert renderer.intensities(scene)[CENTRES][..., 0] == approx(np.array(lit), abs=0.002)
    solid = scene.replace({"objects.1.material.alpha_texture": "none"})
    assert renderer.intensities(solid)[CENTRES][..., 0] == approx(0)


@slow
@each_method
def test_explain_agrees(pipeline, leaves, method):
    scene = leaves(method, [1], [{"kind": "directional"}]).replace({"terms.shadows": True})
    hole, half, _, solid = found = [explain(pipeline, scene, x, y) for y in (8, 24) for x in (8, 24)]
    assert [each.total for each in found] == [approx(each.color, abs=0.002) for each in found]
    assert [[ray.surface.object for ray in each.rays] for each in (hole, half, solid)] == [[0], [1, 0], [1]]
    assert half.rays[0].surface.transparency == approx(0.8, abs=0.002)


def test_the_inside_of_a_solid_shows_through_its_holes(renderer, write):
    cut = {"alpha_texture": str(write("leaf.png", GREEN_LEAF))}
    scene = floor_scene(size=32, emission=1, **cut).replace({"objects.0.mesh": "cube"})
    # Under the top's hole is the solid quarter of the bottom.
    assert renderer.intensities(scene.replace({"objects.0.rotation": [90, 0, 0]}))[8, 8, 0] == approx(1)


@pytest.mark.parametrize(("window", "is_blended"), [(0, False), (12, True)])
def test_soft_edges_are_cut_but_a_small_window_is_blended(write, window, is_blended):
    alphas = (255 * (40 - np.hypot(*np.mgrid[-64:64, -64:64])) / 2).clip(0, 255).astype(np.uint8)
    alphas[60 : 60 + window, 60 : 60 + window] = 100
    scene = floor_scene(alpha_texture=str(write("disc.png", image_bytes(alphas, enlarged=1))))
    assert RenderScene(scene).materials[0].is_blended == is_blended


@pytest.mark.parametrize(
    ("statements", "levels"),
    [
        ("map_Kd leaf.png", [0, 51, 204, 255]),
        ("map_Kd leaf.png\nmap_d leaf.png", [0, 51, 204, 255]),
        ("Kd 1 1 1\nd 0.2\nmap_d grey.png", [0, 10, 41, 51]),
        ("Kd 1 1 1\nmap_d -imfchan g leaf.png", [255] * 4),
        ("map_Kd padded.tga", [255] * 4),
        ("Kd 0 0 0\nKe 0.2 0.2 0.2\nmap_Ke grey.png", [0, 10, 41, 51]),
        ("Kd 0 0 0\nmap_Ke grey.png", [0, 51, 204, 255]),
        ("Kd 0 0 0\nKe 1 1 1\nmap_Ke lost.png", [0] * 4),
    ],
)
def test_mtl(renderer, write, statements, levels):
    write("leaf.png", GREEN_LEAF)
    write("grey.png", image_bytes(ALPHAS))
    write("padded.tga", image_bytes(np.full((2, 2, 4), (0, 255, 0, 0), np.uint8), "TGA"))
    write("m.mtl", f"newmtl m\n{statements}\n")
    scene = viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED)).replace({"world.background": 0})
    assert quadrants_of(renderer, scene)[..., 1].ravel().tolist() == levels


def test_mtl_names_what_it_leaves_out(write):
    write("t.png", image_bytes())
    write("m.mtl", "newmtl m\nmap_Ka t.png\nmap_Kd -mm 0.5 1 t.png\nmap_Ns t.png\ndisp t.png\nPm 0.0\n")
    warnings = viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED)).warnings
    assert warnings == ("m.obj: drawn without its materials' -mm, map_Ns, disp",)


@pytest.mark.parametrize(
    ("texel", "tilts"), [((230, 128, 204), True), ((201, 201, 201), False), ((150, 90, 160), False)]
)
def test_a_bump_image_that_leans_is_still_known_for_normals(renderer, write, texel, tilts):
    scene = floor_scene(bump=str(write("b.png", image_bytes(np.array([[texel]], np.uint8)))))
    normal = 2 * renderer.intensities(scene.replace({"shading.show": "normals"}))[16, 16, :3] - 1
    assert normal == approx([0.8, 0.6, 0] if tilts else [0, 1, 0], abs=0.01)


@pytest.mark.parametrize(("wire", "solid", "hole"), [(1, 255, 0), (4, 255, 0), (2, 140, 110)])
@pytest.mark.parametrize("size", [(14, 21), (22, 33)])
def test_a_distant_fence_neither_thins_out_nor_sparkles(renderer, write, wire, solid, hole, size):
    scene = face_on(viewer.load(fence(write, wire, solid, hole)), size)
    scene = scene.replace({"output.samples": 4, "world.background": 0, "display.encoding": "linear"})
    here, aside = (
        renderer.render(scene.replace({"conventions.pixel_offset": [shift, 0]}))[2:-2, 2:-2, 0] / 255
        for shift in (0, 0.2)
    )
    assert here.mean() == pytest.approx(1 - (1 - wire / 16) ** 2, abs=0.02)
    assert np.ptp(here) < 0.26 and np.abs(here - aside).mean() < 0.01
