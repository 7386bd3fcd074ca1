"""One step of a page: its words, its controls, and its pictures. A lone scene is one step."""

import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from typing import Any

from viewer.geometry.model import MAP_NAMES
from viewer.render.explain.breakdown import RaySegment
from viewer.render.pipeline import Pipeline
from viewer.scene.choices import FOUR_MODES, MODE_KEY
from viewer.scene.lessons import Step
from viewer.scene.lights.lamps import lamps_of
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import PRESET_KEY, with_preset_changes
from viewer.scene.settings.keys import as_data
from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.program_schema import INPUTS
from viewer.scene.settings.schema import MODES, Camera, method_of
from viewer.support.arrays import Floats
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.drawing.formulas import caption_style
from viewer.teach.drawing.prose import pieces_of
from viewer.teach.explain import equation
from viewer.teach.explain.coverage import why_not_explained
from viewer.teach.stepping.exercise import trials
from viewer.teach.view import View, labels_of
from viewer.web.formula_trees import script_data
from viewer.web.pack import Json, Pack
from viewer.web.panel.inputs import input_variables
from viewer.web.panel.notches import STEPPED, cut_notches
from viewer.web.panel.plan import sections_of, with_all_parts
from viewer.web.panel.variables import Variable, start_of, tools_of, variable_at
from viewer.web.scene_data import BODY_KEYS, DISPLAY_KEYS, PROGRAM_KEYS, SETTINGS_KEYS, SceneData
from viewer.web.shading.program_data import with_inputs_of
from viewer.web.shading.widening import Widening
from viewer.web.stills import stills_of
from viewer.web.tables import Tables

_EQUATION_KEYS = r"(shading|conventions)\.\w+|terms\.(shadows|fresnel)|world\.environment"


class _NoAnswers(ShaderAnswers):
    """Enough to find a wrong annotation by, without the wait for a probe shader to compile."""

    def hit(self, start: Floats, direction: Floats) -> None:
        return None

    def tree(self, start: Floats, direction: Floats) -> list[RaySegment]:
        return []

    def reflected_light(self, placed: int, towards_light: Floats, towards_eye: Floats) -> Floats:
        return towards_light + towards_eye  # of the right shape


class PageStep:
    def __init__(self, pipeline: Pipeline, pack: Pack, scene: Scene, step: Step | None) -> None:
        self._pipeline, self._pack, self._step = pipeline, pack, step
        self._scene = scene.settled() if step else with_all_parts(scene.settled())
        self._view = View.of(step, answered=False) if step else View(markers=True)
        self._target = self._view.scenes(self._scene)[1] if step and step.words.solution else None
        solution, program = (
            self._target.program if self._target else None,
            scene.program if scene.settings.program.draws else None,
        )
        program = with_inputs_of(program, solution) if program and solution else program
        self._sections = sections_of(self._scene, step, program)
        self._tools = tools_of(self._scene, self._view) | (input_variables(program) if program else {})
        if solution and scene.program:
            self._tools["program.fragment"] = (
                Variable("the text of a shader", is_text=True),
                scene.program.text.fragment.text,
            )
        if owners := max((len(section.owners) for section in self._sections), default=0):
            self._tools["page.material"] = Variable(f"a whole number below {owners}", (0, owners - 1), is_whole=True), 0
        self._variables = self._settings() | {key: variable for key, (variable, _) in self._tools.items()}
        self._tables = Tables(pack, self._scene, self._variables)
        self._data = SceneData(pack, pipeline.gpu.programs.library, self._variables.keys(), solution)
        self.has_program = any(each.settings.program.draws for each in self._view.scenes(self._scene))
        self.stills = stills_of(pipeline, self._view.scenes(self._scene), self._view.hidden)

    def packed(self) -> Json:
        step, scene, pack = self._step, self._scene, self._pack
        declared = {id(each): each for each in self._variables.values()}  # thousands of objects share a few
        numbers = {name: pack.add(asdict(each)) for name, each in declared.items()}
        unwritten = [key for key in self._variables if key == PRESET_KEY or key.rpartition(".")[2] in MAP_NAMES]
        return {
            "variables": {key: numbers[id(each)] for key, each in self._variables.items()},
            "starts": {key: start for key, (_, start) in self._tools.items()}
            | {key: start_of(scene, key) for key in unwritten},
            "settings": self._tables.of(SETTINGS_KEYS, self._data.settings),
            "panes": list(self._panes(self._view)),
            "trials": self._target and as_data(trials(self._target)),
            "compared": None
            if step or scene.settings.program.draws
            else list(self._panes(replace(self._view, choices=tuple(FOUR_MODES)))),
            "lamps": [lamps_of(scene, light) for light in scene.lights],
            "script": self._script(),
            "equation": self._equation(),
            "sections": [asdict(section) for section in self._sections],
            "words": step and _words_of(step),
            **{"markers": self._view.markers, "hidden": self._view.hidden},
            "stills": [pack.blob(still) for still in self.stills],
        }

    def _keys(self) -> Iterator[str]:
        for section in self._sections:
            for key in section.keys:
                yield from MODES["phong"] if key == MODE_KEY else [] if key.startswith(("page.", INPUTS)) else [key]
        # These are changed by a drag, or along with another.
        yield from (f"camera.{name}" for name in Camera.__struct_fields__)
        for number, light in enumerate(self._scene.lights):
            yield from (f"lights.{number}.{name}" for name in ("position", "direction", "size"))
            yield from (f"objects.{lamp}.position" for lamp in lamps_of(self._scene, light))
        if self._step and "display.dither" in self._step.controls:
            yield from ("display.cell", "display.levels")

    def _settings(self) -> dict[str, Variable]:
        scene = self._scene
        variables = {key: variable_at(scene, key) for key in self._keys()}
        is_chosen = "shading.specular" in (self._step.controls if self._step else ())
        if not is_chosen and not scene.settings.program.draws:  # only the modes change it
            used = dict.fromkeys(
                [*(mode["shading.specular"] for mode in MODES.values()), scene.settings.shading.specular]
            )
            if PRESET_KEY not in variables:
                variables["shading.specular"] = Variable(values=tuple(used))
        if self._step and "shading.method" in variables and not method_of(scene.settings.shading).follows_paths:
            variables["shading.method"] = Variable(values=tuple(x for x in METHODS if not METHODS[x].follows_paths))
        task = self._step.words.task if self._step else ""
        named = {each.setting for section in self._sections for each in section.controls if f"“{each.label}”" in task}
        stepped = {key: start_of(scene, key) for key in variables if re.fullmatch(STEPPED, key)}
        return variables | {
            key: replace(variables[key], values=values) for key, values in cut_notches(stepped, named).items()
        }

    def _panes(self, view: View) -> Iterator[Json]:
        scenes = view.scenes(self._scene)
        for number, label in enumerate(labels_of(view.choices, scenes)):
            yield self._pane(
                replace(view, choices=view.choices[number:][:1]), printable(label) if len(scenes) > 1 else ""
            )

    def _pane(self, view: View, label: str) -> Json:
        """`view` has this picture alone."""
        pinned, data = tuple(self._pinned(view)), self._data

        def table(pattern: str, entry: Callable[[Scene], Json]) -> Json:
            return self._tables.of(pattern, lambda scene: entry(view.scenes(scene)[0]), but_for=pinned)

        return {
            **{"label": [label, caption_style(label)], "pinned": pinned},
            **{"settings": table(SETTINGS_KEYS, data.settings), "bodies": table(BODY_KEYS, data.bodies)},
            **{"programs": table(PROGRAM_KEYS, data.programs), "display": table(DISPLAY_KEYS, data.display)},
        }

    def _pinned(self, view: View) -> Iterator[str]:
        """The keys that this picture has its own value for, whatever the controls say."""
        choice = view.choices[0]
        for key in with_preset_changes(choice.changes) if choice else ():
            yield key
            yield from (each for each in self._variables if each.startswith(f"{key}."))

    def _script(self) -> Json:
        if not self._scene.settings.annotations:
            return None
        for scene in self._view.scenes(self._scene):
            is_refused = why_not_explained(self._pipeline.gpu.programs.library, scene)
            if (
                is_refused or diagram_of(scene, _NoAnswers(self._pipeline, scene)).problems
            ):  # which may be only for want of them
                for problem in diagram_of(scene, ShaderAnswers(self._pipeline, scene)).problems:
                    raise InputError(problem)
        return script_data(self._scene)

    def _equation(self) -> Json:
        if own := self._step and self._step.equation:
            return self._tables.of("", lambda _: {"pieces": [[printable(own), ""]]})
        widening = Widening([key for key in self._variables if key.startswith("lights.")])

        def entry(scene: Scene) -> Json:
            pieces = [[piece.formula, piece.term] for piece in equation.pieces(widening.given(scene))]
            return {"pieces": pieces, "heading": equation.heading(scene.settings)}

        return self._tables.of(_EQUATION_KEYS, entry)


def _words_of(step: Step) -> dict[str, Any]:
    words = step.words
    return {
        "text": _prose(words.text),
        "task": _prose(words.task),
        "answer": _prose(words.answer, bool(words.solution)),
    }


def _prose(text: str, is_code: bool = False) -> list[list[tuple[str, Any]]]:
    """Each paragraph's pieces, with their styles."""
    paragraphs = (printable(" ".join(each.split())) for each in text.split("\n\n") if each.strip())
    return [pieces_of(paragraph, "plain", is_code) for paragraph in paragraphs]
