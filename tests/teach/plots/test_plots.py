import numpy as np
import pytest
from pytest import approx

from tests.helpers import floor_scene
from viewer.teach.plots import curves, physical
from viewer.teach.plots.brdf_sampler import BrdfSampler

CONSERVING = {"shading.energy_conserving": True}


def curve(pipeline, name, scene, **subject):
    return curves.plot_of(name, pipeline, scene, curves.Subject(**subject)).curves[0]


def test_curves_match_their_closed_forms(pipeline):
    spot = {"kind": "spot", "cutoff": 40.1, "exponent": 3, "attenuation": [1, 2, 3]}
    scene = floor_scene([spot], specular=0.2, shininess=9).replace({"terms.fresnel": True})
    lobe, fading, cone, w = (curve(pipeline, name, scene) for name in ("highlight", "attenuation", "spot", "fresnel"))
    assert lobe.y == approx(np.cos(np.radians(lobe.x)) ** 9, abs=1e-3)
    assert fading.y == approx(1 / (1 + 2 * fading.x + 3 * fading.x**2), rel=1e-4)
    assert cone.y == approx(np.cos(np.radians(cone.x)) ** 3 * (np.abs(cone.x) < 40.1), abs=1e-4)
    assert w.y == approx(0.2 + 0.8 * (1 - np.cos(np.radians(w.x))) ** 5, abs=1e-4)


def test_the_lobe_peaks_in_the_mirror_direction(pipeline):
    lobe = curve(pipeline, "brdf", floor_scene(diffuse=0.3, specular=0.5, shininess=50), incidence=60)
    peak = np.hypot(lobe.x, lobe.y).argmax()
    assert np.degrees(np.arctan2(lobe.x[peak], lobe.y[peak])) == approx(60, abs=0.2)
    assert np.hypot(lobe.x, lobe.y)[[5, peak]] == approx([0.3 / np.pi, (0.3 + 0.5 / 0.5) / np.pi], rel=1e-3)


@pytest.mark.parametrize("n", [1, 20, 2000])
@pytest.mark.parametrize("term", ["phong", "blinn"])
def test_head_on_a_conserving_surface_reflects_kd_plus_ks(pipeline, term, n):
    scene = floor_scene(diffuse=0.3, specular=0.6, shininess=n).replace(CONSERVING | {"shading.specular": term})
    assert physical.measure(BrdfSampler(pipeline, scene)).energy[0] == approx(0.9, abs=0.003)


def test_classic_energies(pipeline):
    assert physical.measure(BrdfSampler(pipeline, floor_scene(diffuse=0.7))).energy == approx(0.7, abs=0.002)
    classic = floor_scene(diffuse=0.3, specular=0.6, shininess=10)
    assert physical.measure(BrdfSampler(pipeline, classic)).energy[0] == approx(0.3 + 0.6 * 2 / 12, abs=0.002)


@pytest.mark.parametrize(
    ("material", "changes", "holds"),
    [
        ({"diffuse": 1}, {}, [True, True, True]),
        ({"diffuse": 0.5, "specular": 0.3, "shininess": 40}, {}, [True, False, False]),
        ({"diffuse": 0.5, "specular": 0.3, "shininess": 500}, {}, [True, False, False]),
        ({"diffuse": 0.5, "specular": 0.5, "shininess": 40}, CONSERVING, [True, True, True]),
        ({"diffuse": 0.5, "specular": 0.5, "shininess": 5000}, CONSERVING, [True, True, True]),
        ({"diffuse": 0.5, "specular": 0.55, "shininess": 40}, CONSERVING, [True, True, False]),
        ({"diffuse": 0.5, "specular": 0.1}, CONSERVING | {"terms.fresnel": True}, [True, False, True]),
    ],
)
def test_is_it_physical(pipeline, material, changes, holds):
    verdicts = physical.measure(BrdfSampler(pipeline, floor_scene(**material).replace(changes))).verdicts
    assert [verdict.holds for verdict in verdicts] == holds


def test_a_line_reads_the_pictures_under_it():
    ramp = np.arange(50.0)[None, :, None] * np.ones((20, 1, 4))
    (rising, doubled) = curves.line_plot([("a", ramp), ("b", 2 * ramp)], np.array([10, 0]), np.array([14, 3])).curves
    assert (rising.y, doubled.y[-1], rising.x[-1]) == (approx([10, 11, 12, 13, 14]), approx(28), 5)
