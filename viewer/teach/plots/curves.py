"""The plots as plain numbers, for the window and for figures to draw."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light, specular_model_of
from viewer.support.arrays import Floats, length
from viewer.support.colors import LUMA
from viewer.support.errors import InputError
from viewer.teach.explain.coverage import check_explained
from viewer.teach.plots import physical
from viewer.teach.plots.brdf_sampler import UP, BrdfSampler, direction

TITLES = {
    "line": "Intensity along a line",
    "highlight": "The highlight's falloff",
    "attenuation": "Attenuation",
    "irradiance": "Irradiance",
    "spot": "The spot's profile",
    "fresnel": "The coefficient W",
    "brdf": "The BRDF's lobe",
    "energy": "Is it physical?",
}
OF_A_LIGHT = ("attenuation", "irradiance", "spot")
LOWEST_THAT_FITS = 72  # degrees: a lobe's plot keeps the scale that this incidence needs, so that it is seen to grow
_ANGLES = np.linspace(-90, 90, 721)


@dataclass(frozen=True)
class Curve:
    label: str
    x: Floats
    y: Floats
    guide: bool = False  # drawn faintly, as something to judge the others by


@dataclass(frozen=True)
class Plot:
    x_label: str
    y_label: str
    curves: list[Curve]
    polar: bool = False  # x and y are to the same scale, and the axes mean nothing
    verdicts: Sequence[physical.Verdict] = ()
    limit: float = np.inf  # of y, or of the radius; a curve that passes it leaves the plot

    @property
    def top(self) -> float:
        highest = max(float(np.nanmax(curve.y, initial=0)) for curve in self.curves) or 1
        return 1.08 * (self.limit if self.polar else min(highest, self.limit))


@dataclass(frozen=True)
class Subject:
    """Which material and light of a scene a plot is about."""

    object: int = 0
    part: int = 0
    light: int = 0
    incidence: float = 45


def plot_of(name: str, pipeline: Pipeline, scene: Scene, subject: Subject) -> Plot:
    """Any of TITLES but "line"."""
    if not 0 <= subject.object < len(scene.meshes):
        raise InputError(f"there is no object {max(subject.object, 0)} to plot")
    sampler = BrdfSampler(pipeline, scene, subject.object, subject.part)
    if name in OF_A_LIGHT:
        if not 0 <= subject.light < len(scene.lights):
            raise InputError(f"there is no light {max(subject.light, 0)} to plot")
        light = scene.lights[subject.light]
        return _spot(sampler, light) if name == "spot" else _falloff(name, sampler, light, scene)
    return _brdf(sampler, subject.incidence) if name == "brdf" else _PLAIN[name](sampler)


def _highlight(sampler: BrdfSampler) -> Plot:
    model = specular_model_of(sampler.settings.shading)
    lobe = sampler.surface("highlight", UP, direction(np.radians(_ANGLES * 0.999)))[:, 0]
    label = (
        f"α_t = {sampler.material.roughness[0]:g}" if model.is_anisotropic else f"n = {sampler.material.shininess:g}"
    )
    formula = None if sampler.settings.shading.energy_conserving else model.falloff
    return Plot("φ, from the mirror direction (degrees)", formula or "the highlight", [Curve(label, _ANGLES, lobe)])


def _fresnel(sampler: BrdfSampler) -> Plot:
    angles = _ANGLES[_ANGLES >= 0]
    coefficient = sampler.surface("W", direction(np.radians(angles)), direction(-0.9999 * np.radians(angles))) @ LUMA
    curves = [Curve("W", angles, coefficient), Curve("a mirror", angles, np.ones_like(angles), guide=True)]
    return Plot("θ, the angle of incidence (degrees)", "W", curves)


def _falloff(name: str, sampler: BrdfSampler, light: Light, scene: Scene) -> Plot:
    reach = max(float(length(scene.extent.centre - light.position)), scene.extent.radius / 2)
    distances = np.linspace(0, 2.5 * reach, 501)
    distances = distances if light.attenuation[0] else distances[60:]  # without a0 it has no bound near the light
    values = sampler.attenuation(light, distances)
    if name == "irradiance":  # on a surface that faces the light
        name, values = "irradiance E", values * light.intensity * (LUMA @ light.color)
    limit = float(values[len(values) // 12]) if name != "attenuation" and not light.attenuation[0] else np.inf
    return Plot("d, the distance from the light", name, [Curve(name, distances, values)], limit=limit)


def _spot(sampler: BrdfSampler, light: Light) -> Plot:
    return Plot(
        "φ, from the spot's axis (degrees)",
        "spot factor",
        [Curve("spot factor", _ANGLES, sampler.spot(light, np.radians(_ANGLES)))],
    )


def _brdf(sampler: BrdfSampler, incidence: float) -> Plot:
    """In the plane of incidence, with the light coming from the left."""
    eyes = direction(np.radians(_ANGLES * 0.995))
    light, lowest, overhead = (direction(-np.radians(angle)) for angle in (min(incidence, 89.5), LOWEST_THAT_FITS, 0))
    radii, *extremes = ((sampler.brdf(each, eyes) @ LUMA).clip(0) for each in (light, lowest, overhead))
    outline, reach = np.vstack([[0, 0], (eyes * radii[:, None])[:, :2], [0, 0]]), float(np.max(extremes)) or 1
    span, guides = np.array([0, 0.9 * reach]), {"L": light, "N": UP, "R": light * (-1, 1, 1)}
    curves = [Curve(name, way[0] * span, way[1] * span, guide=True) for name, way in guides.items()]
    lobe = Curve(f"BRDF, up to {radii.max():.3g}", outline[:, 0], outline[:, 1])
    return Plot("", "", [lobe, *curves], polar=True, limit=reach)


def _energy(sampler: BrdfSampler) -> Plot:
    physics, angles = physical.measure(sampler), physical.INCIDENCES
    curves = [
        Curve("reflected", angles, physics.energy.clip(None, 100)),
        Curve("all that arrives", angles, angles * 0 + 1, True),
    ]
    return Plot("θ, the angle of incidence (degrees)", "share of the light", curves, verdicts=physics.verdicts, limit=2)


_PLAIN = {"highlight": _highlight, "fresnel": _fresnel, "energy": _energy}


def compared(name: str, pipeline: Pipeline, sides: Sequence[tuple[str, Scene]], subject: Subject) -> Plot:
    """`plot_of` for some labelled scenes."""
    for _, scene in sides:
        check_explained(pipeline.gpu.programs.library, scene)
    return _overlaid([(label, plot_of(name, pipeline, scene, subject)) for label, scene in sides])


def _overlaid(plots: Sequence[tuple[str, Plot]]) -> Plot:
    """One plot with the main curve of each, under its label."""
    if len(plots) == 1:
        return plots[0][1]
    largest = max((plot for _, plot in plots), key=lambda plot: plot.top)
    curves = [replace(plot.curves[0], label=label) for label, plot in plots]
    y_label = largest.y_label if len({plot.y_label for _, plot in plots}) == 1 else "the highlight"
    return replace(largest, y_label=y_label, curves=curves + [c for c in largest.curves if c.guide], verdicts=())


def line_plot(pictures: Sequence[tuple[str, Floats]], start: Floats, end: Floats) -> Plot:
    """The luminance Y of some labelled pictures' intensities, between two pixels."""
    distance = float(length(end - start))
    shares = np.linspace(0, 1, max(int(np.abs(end - start).max()) + 1, 2))
    curves = []
    for label, picture in pictures:
        x, y = (
            np.rint(start + shares[:, None] * (end - start)).clip(0, np.subtract(picture.shape[1::-1], 1)).astype(int).T
        )
        curves.append(Curve(label if len(pictures) > 1 else "intensity Y", shares * distance, picture[y, x, :3] @ LUMA))
    return Plot("pixels along the line", "intensity Y", curves)
