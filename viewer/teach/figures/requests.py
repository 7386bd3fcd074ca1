"""From what `shadeview figure` is asked for to the figure that answers it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import matplotlib
import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.choices import Choice
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import World
from viewer.support.errors import InputError
from viewer.teach.explain.diagram import brightest
from viewer.teach.explain.ray_tree import explain
from viewer.teach.figures import charts, montages
from viewer.teach.figures.montages import Look, label_of
from viewer.teach.figures.sheet import STYLE, THEMES, Sheet
from viewer.teach.plots import curves


@dataclass(frozen=True)
class Request:
    terms: bool
    wipe: bool
    difference: bool
    pixel: Sequence[int] | None
    plot: str | None
    line: Sequence[int] | None
    placed: int
    light: int | None
    incidence: float
    background: str
    title: str | None
    labels: Sequence[str]

    @property
    def kinds(self) -> list[str]:
        return [name for name in ("terms", "wipe", "difference", "pixel", "plot") if getattr(self, name)]


def make_figure(
    path: Path, pipeline: Pipeline, scene: Scene, varied: list[list[Choice]], request: Request, sized: bool
) -> list[str]:
    """Returns warnings. Unless the scene is `sized`, pictures that stand in a row are made smaller."""
    _check(request, varied)
    if not sized and request.kinds in ([], ["terms"]) and (varied or request.terms):
        scene = scene.replace({"output.size": (640, 360) if scene.settings.camera.position else (480, 480)})
    # Objects stand straight on the page, unless the scene has chosen a background or the numbers depend on it.
    if scene.settings.world.background == World().background and request.kinds not in (["plot"], ["pixel"]):
        scene = scene if request.background == "dark" else scene.replace({"world.background": "transparent"})
    if not any(row[0].key.endswith((".mesh", ".up")) or row[0].key == "output.size" for row in varied):
        scene = scene.settled()  # so that only the varied setting changes
    with matplotlib.rc_context(STYLE):
        look = Look(THEMES[request.background], request.title, request.labels)
        return _sheet(pipeline, scene, varied, request, look).save(path)


def _check(request: Request, varied: list[list[Choice]]) -> None:
    kinds = request.kinds
    if len(kinds) > 1:
        raise InputError(f"--{kinds[0]} and --{kinds[1]} are different figures; choose one")
    if not kinds and not varied:
        raise InputError("say what to show: --vary KEY=A,B,C, --modes, --terms, --pixel X,Y or --plot NAME")
    if kinds in (["wipe"], ["difference"]) and list(map(len, varied)) != [2]:
        raise InputError(f"--{kinds[0]} needs one --vary with two values")
    if kinds and len(varied) > (0 if kinds[0] in ("terms", "pixel") else 1):
        raise InputError(f"--{kinds[0]} cannot vary {'two settings' if request.plot else 'a setting'}")
    if request.line and request.plot != "line":
        raise InputError("--line is for --plot line")


def _sheet(pipeline: Pipeline, scene: Scene, varied: list[list[Choice]], request: Request, look: Look) -> Sheet:
    if request.terms:
        return montages.terms(pipeline, scene, look)
    if request.pixel:
        return _vectors(pipeline, scene, request, look)
    if not request.kinds:
        return montages.varied(pipeline, scene, varied[0], varied[1] if len(varied) > 1 else [], look)
    sides = [(label_of(choice), scene.replace(choice.changes)) for row in varied for choice in row]
    if request.plot:
        return charts.chart(_plot(pipeline, sides or [("intensity Y", scene)], request), look)
    return montages.two_in_one(pipeline, sides, 0.5 if request.wipe else None, look)


def _plot(pipeline: Pipeline, sides: list[tuple[str, Scene]], request: Request) -> curves.Plot:
    if request.plot == "line":
        width, height = sides[0][1].settings.output.size
        ends = np.reshape(request.line or (0, height // 2, width - 1, height // 2), (2, 2))
        if not ((ends >= 0) & (ends < (width, height))).all():
            raise InputError(f"--line leaves the picture, which runs from 0,0 to {width - 1},{height - 1}")
        return curves.line_plot([(label, render_intensities(pipeline, scene)) for label, scene in sides], *ends)
    subject = curves.Subject(request.placed, 0, request.light or 0, request.incidence)
    name = request.plot or ""
    return curves.overlaid([(label, curves.plot_of(name, pipeline, scene, subject)) for label, scene in sides])


def _vectors(pipeline: Pipeline, scene: Scene, request: Request, look: Look) -> Sheet:
    x, y = request.pixel or (0, 0)
    explanation = explain(pipeline, scene, x, y)
    if (surface := explanation.rays[0].surface) is None:
        raise InputError(f"pixel {x},{y} shows only the background")
    site = max(surface.sites, key=lambda site: site.weight)
    light = (
        brightest(site) if request.light is None else next((p for p in site.lights if p.number == request.light), None)
    )
    if light is None and request.light is not None:
        raise InputError(f"there is no light {request.light} shining")
    return montages.vector_diagram(pipeline, scene, explanation, (surface, site, light), look)
