"""Explaining a pixel that is path traced, or lit by a sky."""

import numpy as np
import pytest

import viewer
from tests.helpers import scene_of
from tests.helpers.pace import slow, slow_but
from viewer.teach.explain.focus import Choosing, Focus
from viewer.teach.explain.pixel import explain
from viewer.teach.explain.plain_text import as_plain_text
from viewer.teach.explain.worked_example import equations

BALL = {"material": {"diffuse": 0.5, "ambient": 0.9, "specular": 0}}


def test_the_light_that_arrives_stands_beside_the_ambient_term(pipeline):
    scene = scene_of(objects=[BALL], lights=[], world={"ambient": 0.4}, shading={"method": "pathtrace", "paths": 32})
    said = explain(pipeline, scene, 640, 360)
    integral = said.rays[0].surface.points[0].integral
    assert [each[0] for each in (said.color, integral.straight, integral.bounced, integral.stand_in)] == pytest.approx(
        [0.2, 0.2, 0, 0.36], abs=1e-4
    )
    assert (integral.paths, [trail.escapes for trail in integral.trails]) == (32, [True] * 6)
    assert "would add (0.360, 0.360, 0.360)" in as_plain_text(said)
    assert equations(Focus.of(scene, said, Choosing()))[-1][-1].numbers == ("0.360",)


@slow
@pytest.mark.parametrize("show", ["everything", "direct", "bounced", "ambient", "diffuse"])
def test_the_working_gives_the_pixel_and_its_paths_end_on_the_walls(renderer, show):
    glass = {"diffuse": 0.5, "specular": 0, "transparency": 0.3, "reflectivity": 0.3}
    changes = {"objects.1": {"mesh": "cube", "scale": 0.2, "position": [0, 0.4, 0.3], "material": glass}}
    changes |= {"lights": [{"kind": "area", "position": [0, 0.2, 0.9], "samples": 2}], "shading.paths": 1024}
    box = viewer.load("cornell-box").replace(changes | {"shading.show": show})
    for pixel in (60, 256), (256, 170):
        answer = renderer.explain(box, pixel)
        assert answer["total"] == pytest.approx(answer["color"], rel=0.08, abs=0.01)
        assert max(answer["color"]) > 0.02
    trails = answer["rays"][0]["surface"]["sites"][0]["integral"]["trails"]
    places = [place for trail in trails for place in trail["places"][: len(trail["places"]) - trail["escapes"]]]
    assert len(answer["rays"]) > 2 and np.abs(places).max(initial=0) < 1.001


@pytest.mark.parametrize("method", slow_but(["raster", "raytrace"], "raster"))
def test_under_a_sky_every_part_is_named(renderer, method):
    world = {"environment": "day", "background": "environment", "environment_rotation": 40}
    shiny = {"detail": 64, "material": {"diffuse": 0.5, "specular": 0.5, "reflectivity": 0.3}}
    scene = scene_of(objects=[shiny], world=world, shading={"method": method}, output={"samples": 1})
    for pixel in (600, 250), (5, 5):
        answer = renderer.explain(scene, pixel)
        assert answer["total"] == pytest.approx(answer["color"], abs=0.002)
    point = renderer.explain(scene, (600, 250))["rays"][0]["surface"]["sites"][0]
    assert point["ambient"] == pytest.approx(np.multiply(point["I_a"], 0.5))
    assert min(point["sky_highlight"]) > 0 and point["other"] == pytest.approx([0, 0, 0], abs=1e-4)
