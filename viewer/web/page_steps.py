"""One step of a page: its words, its controls, and the tables that say what they do. A lone scene is one step."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import numpy as np

from viewer.formats.images.pixel_files import jpeg_of
from viewer.render.frame.render_scene import RenderScene
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.choices import MODE_KEY
from viewer.scene.lessons import Step
from viewer.scene.lights.light_moves import camera_at
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import as_data
from viewer.scene.settings.schema import NO_MAP, Output, method_of
from viewer.support import progress
from viewer.support.errors import InputError
from viewer.support.pixels import over
from viewer.teach.drawing.formulas import caption_style
from viewer.teach.drawing.palette import BACKDROP
from viewer.teach.explain import equation
from viewer.teach.view import View, labels_of
from viewer.web.notches import cut_notches, tabulate
from viewer.web.pack import Json, Pack
from viewer.web.page_controls import OWN, Control, edited
from viewer.web.page_marks import prose_runs, text_runs
from viewer.web.panel_plan import place_key, sections_of
from viewer.web.scene_data import GROUPS, SceneData
from viewer.web.step_figures import StepFigures

# A control of one of these could bring in code that the scene does not yet need.
_WIDEST: dict[str, Any] = {"transparency": 0.5, "translucency": 0.5, "reflectivity": 0.5}
_WIDEST |= dict.fromkeys(("texture", "specular_texture", "emission_texture", "alpha_texture", "bump"), "checker")
# Whether these change a group depends on the others, so trying each alone would not tell.
_ALWAYS = {
    "programs": r"shading(\.(?!bounces).*)?|terms\.(shadows|fresnel|specular)|overlays\..*",
    "display": r"display\.(dither|cell|shuffle)",
}
_MESHES = 30  # for the controls that make new ones
_STILL_WIDTH = 840


class PageStep:
    def __init__(self, pipeline: Pipeline, pack: Pack, scene: Scene, step: Step | None) -> None:
        self._pipeline, self._pack, self._step, self._scene = pipeline, pack, step, scene.settled()
        self._view = View.of(step) if step else View(markers=True)
        self._task = step.words.task if step else ""
        self._figures = StepFigures(pipeline, self._scene, self._view, self._task)
        self._sections = sections_of(self._scene, step)
        self._sections[0].controls[:0] = self._figures.own_controls()
        listed = [control for section in self._sections for control in section.controls]
        self._controls = {control.key: control for control in reversed(listed)}
        self._controls = {control.key: self._controls[control.key] for control in listed}
        self._scenes = self._view.scenes(self._scene)
        of_materials = {key: control for key, control in self._controls.items() if ".material." in key}
        unused = [key for key, control in of_materials.items() if control.start in (0, None, NO_MAP)]
        widest = {key: _WIDEST[name] for key in unused if (name := key.split(".")[-1]) in _WIDEST}
        may_trace = "shading.method" in self._controls or any(
            method_of(s.settings.shading).follows_rays for s in self._scenes
        )
        self._data = SceneData(pipeline.gpu.programs.library, may_trace, widest)

    def packed(self) -> Json:
        links = [self._links(number) for number in range(len(self._scenes))]
        tabled = {key for pane in links for key, link in pane.items() if link["groups"]}
        heavy = [control for key, control in self._controls.items() if key in tabled and not control.values]
        dropped = {control.key for control in heavy} - {
            control.key for control in cut_notches(heavy, _MESHES, self._task)
        }
        self._controls = {key: control for key, control in self._controls.items() if key not in dropped}
        with progress.part_of("", 0, 1):
            figures = self._figure_table() if self._figures.exist else None
        with progress.listening(lambda *_: None):
            panes = [self._pane(number, each) for number, each in enumerate(links)]
        return {
            **{"panes": panes, "figures": figures, "equation": self._equation(), "words": self._words()},
            "controls": {key: self._control(control) for key, control in self._controls.items()},
            "sections": [
                {"title": each.title, "is_folded": each.is_folded, "keys": keys}
                for each in self._sections[:-1]
                if (keys := [control.key for control in each.controls if control.key in self._controls])
            ],
            **{"markers": self._view.markers, "magnified": bool(self._view.magnified)},
            "line": self._view.line if self._view.plot == "line" else None,
            "hidden": self._step.words.hide if self._step else (),
            "still": self._pack.blob(self.still()),
        }

    def still(self) -> bytes:
        """For a browser that cannot draw."""
        (width, height), across = self._scene.settings.output.size, _STILL_WIDTH // len(self._scenes)
        scale = min(across / width, 0.7 * _STILL_WIDTH / height)
        output = Output(
            (max(round(width * scale), 1), max(round(height * scale), 1)), self._scene.settings.output.samples
        )
        with progress.listening(lambda *_: None):
            pictures = [render_pixels(self._pipeline, scene.with_tables(output=output)) for scene in self._scenes]
        return jpeg_of(over(np.hstack(pictures), BACKDROP), 80)

    def _scene_of(self, number: int, moved: Mapping[str, Any]) -> Scene:
        return replace(self._view, choices=self._view.choices[number:][:1]).scenes(edited(self._scene, moved))[0]

    def _group_of(self, number: int, group: str, moved: Mapping[str, Any]) -> Json:
        return self._data.of(group, self._scene_of(number, moved))

    def _links(self, number: int) -> dict[str, Json]:
        """What each control does to one picture, found by moving it.

        Where that only puts its new value in some places, those are its `targets`. Other `groups` need a table.
        """
        before, links = {group: self._data.of(group, self._scenes[number]) for group in GROUPS}, {}
        for key, control in self._controls.items():
            link: dict[str, Any] = {
                "targets": [],
                "groups": [group for group, keys in _ALWAYS.items() if re.fullmatch(keys, key)],
            }
            links[key] = link
            if key.startswith((OWN, "annotations.")):
                continue
            for value in control.values if control.widget == "choice" else [control.other]:
                try:
                    scene = self._scene_of(number, {key: value})
                except InputError:
                    continue
                for group in (group for group in GROUPS if group not in link["groups"]):
                    changes = list(_differences(before[group], self._data.of(group, scene), value, [group]))
                    if group == "programs" and not control.values and not key.endswith((".detail", ".crease")):
                        continue  # they are made wide enough for any number
                    if all(is_copy for _, is_copy in changes):
                        link["targets"] += [path for path, _ in changes if path not in link["targets"]]
                    else:
                        link["groups"].append(group)
            link["targets"] = [path for path in link["targets"] if path[0] not in link["groups"]]
        return links

    def _pane(self, number: int, links: Mapping[str, Json]) -> Json:
        scene, space = self._scenes[number], RenderScene(self._scenes[number])
        tables = {}
        for group in GROUPS:
            controls = [control for key, control in self._controls.items() if group in links[key]["groups"]]
            tables[group] = tabulate(self._pack, controls, partial(self._group_of, number, group))
        label = labels_of(self._view.choices, self._scenes)[number] if len(self._scenes) > 1 else ""
        return {
            **{"label": text_runs(label, caption_style(label)), "tables": tables},
            "targets": {key: link["targets"] for key, link in links.items() if link["targets"]},
            **{"centre": space.centre, "scale": space.scale, "middle": scene.extent.centre},
            "from_light": as_data(camera_at(scene, scene.lights[0])) if scene.lights else None,
        }

    def _figure_table(self) -> Json:
        """It is `stale` once a control has moved that there was no room for."""

        def drawn(moved: Mapping[str, Any]) -> str | None:
            try:
                with progress.listening(lambda *_: None):
                    return json.dumps(self._figures.entry(moved), default=np.ndarray.tolist)
            except InputError:
                return None

        self._figures.entry({})  # an annotation that is wrong as it stands is an error
        start = drawn({})
        telling = [each for each in self._controls.values() if drawn({each.key: each.other}) != start]
        asked = [
            control.key for section in self._sections[:-1] if not section.is_folded for control in section.controls
        ]
        if self._view.markers and self._scene.lights and re.search(r"(Drag|drag|Move) the (light|marker)", self._task):
            own = len(self._sections[0].controls)
            asked[own:own] = [f"{place_key(0, self._scene.lights[0])}.{k}" for k in range(3)]
        wanted = [self._controls[key] for key in dict.fromkeys(asked) if self._controls.get(key) in telling]
        kept = cut_notches(wanted, self._figures.budget, self._task)
        # Those that change the scene go first, so that its answers are kept for as long as can be.
        kept.sort(key=lambda control: control.key.startswith((OWN, "annotations.")))
        return tabulate(self._pack, kept, self._figures.entry) | {"stale": [c.key for c in telling if c not in kept]}

    def _equation(self) -> Json:
        if own := self._step and self._step.equation:
            return tabulate(self._pack, [], lambda _: {"pieces": [[text_runs(own), ""]]})

        def entry(moved: Mapping[str, Any]) -> Json:
            settings = edited(self._scene, moved).settings
            pieces = [[text_runs(piece.formula), piece.term] for piece in equation.pieces(settings)]
            return {"pieces": pieces, "heading": equation.heading(settings) if len(self._scenes) == 1 else None}

        keys = (
            MODE_KEY,
            "shading.method",
            "shading.specular",
            "shading.energy_conserving",
            "terms.shadows",
            "terms.fresnel",
        )
        return tabulate(self._pack, [self._controls[key] for key in keys if key in self._controls], entry)

    def _words(self) -> Json:
        words = self._step and self._step.words
        return words and {name: prose_runs(getattr(words, name)) for name in ("text", "task", "answer")}

    def _control(self, control: Control) -> Json:
        written = asdict(control) | {
            "label": text_runs(control.label),
            "name": f"{control.label} {control.part}".strip(),
        }
        if control.key == "display.dither":  # which cannot be seen at 256 levels
            written["lowers"] = {"key": "display.levels", "from": 256, "to": 2}
        return written


def _differences(before: Json, after: Json, value: Any, path: Sequence[Any]) -> Iterator[tuple[list[Any], bool]]:
    """Where they differ, and whether `after` has just that value there. The ground follows nothing."""
    if before == after:
        return
    if isinstance(after, tuple | list) and list(after) == value and list(before or ()) != value:
        yield [*path], True
    elif isinstance(after, dict) and isinstance(before, dict) and before.keys() == after.keys():
        for key in after:
            if [*path, key] == ["bodies", "ground"] and len(before[key]) == len(after[key]):
                continue
            yield from _differences(before[key], after[key], value, [*path, key])
    elif isinstance(after, tuple | list) and isinstance(before, tuple | list) and len(before) == len(after):
        for k, pair in enumerate(zip(before, after, strict=True)):
            yield from _differences(pair[0], pair[1], value, [*path, k])
    else:
        yield [*path], bool(after == value)
