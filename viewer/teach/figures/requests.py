"""From what `shadeview figure` is asked for to the figure that answers it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.choices import MODE_KEY, Choice, coarsening, refining
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Overlays, World
from viewer.support.errors import InputError
from viewer.teach.explain.focus import Choosing
from viewer.teach.explain.pin import Pin
from viewer.teach.figures import charts, montages
from viewer.teach.figures.page import THEMES, Look, Page
from viewer.teach.figures.slides import Wording, slide
from viewer.teach.plots import curves
from viewer.teach.view import View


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

    @property
    def look(self) -> Look:
        return Look(THEMES[self.background], self.title, self.labels)


def figure_for(pipeline: Pipeline, scene: Scene, varied: list[list[Choice]], request: Request, sized: bool) -> Page:
    """Unless the scene is `sized`, the pictures' size and the meshes' detail are chosen to suit the figure."""
    if scene.settings.annotations and not varied and not request.kinds:
        return slide(pipeline, scene, View(), Wording(), request.look, sized)
    _check(request, varied)
    if request.plot:
        return charts.chart(_plot(pipeline, scene.settled(), varied, request), request.look)
    if request.pixel:
        pin = Pin(scene.camera, scene.settings.output.size, (request.pixel[0], request.pixel[1]))
        view = View(explained=pin, choosing=Choosing(light=request.light))
        return slide(pipeline, scene, view, Wording(), request.look, sized)
    keys = [row[0].key for row in varied]
    # Objects stand on the figure's own backdrop, unless the scene has chosen a background.
    if scene.settings.world.background == World().background:
        scene = scene if request.background == "dark" and sized else scene.replace({"world.background": "transparent"})
    if request.wipe or request.difference:
        view = View("wipe" if request.wipe else "difference", tuple(varied[0]))
        return slide(pipeline, scene, view, Wording(), request.look, sized=True)
    if not sized:
        scene = _suited(scene, keys)
    if not any(key.endswith((".mesh", ".up")) or key == "output.size" for key in keys):
        scene = scene.settled()  # so that only the varied setting changes
    if request.terms:
        return montages.terms(pipeline, scene, request.look, trim=not sized)
    return montages.varied(pipeline, scene, varied, request.look, trim=not sized)


def _suited(scene: Scene, keys: list[str]) -> Scene:
    scene = scene.replace({"output.size": (800, 450) if scene.settings.camera.position else (640, 640)})
    if {MODE_KEY, "shading.interpolation"} & set(keys):
        return scene.replace(coarsening(scene))
    shows_polygons = scene.settings.shading.interpolation != "phong" or scene.settings.overlays != Overlays()
    return (
        scene if shows_polygons or any(key.startswith("overlays") for key in keys) else scene.replace(refining(scene))
    )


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


def _plot(pipeline: Pipeline, scene: Scene, varied: list[list[Choice]], request: Request) -> curves.Plot:
    sides = [(choice.label, scene.replace(choice.changes)) for row in varied for choice in row] or [("", scene)]
    if request.plot == "line":
        width, height = sides[0][1].settings.output.size
        ends = np.reshape(request.line or (0, height // 2, width - 1, height // 2), (2, 2))
        if not ((ends >= 0) & (ends < (width, height))).all():
            raise InputError(f"--line leaves the picture, which runs from 0,0 to {width - 1},{height - 1}")
        return curves.line_plot([(label, render_intensities(pipeline, each)) for label, each in sides], *ends)
    subject = curves.Subject(request.placed, 0, request.light or 0, request.incidence)
    return curves.compared(request.plot or "", pipeline, sides, subject)
