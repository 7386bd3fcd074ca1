"""The user's shaders as they are being edited. The scene gets each version that draws, and keeps the last of those."""

import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from viewer.formats.disk import reading
from viewer.formats.disk.watching import Watcher
from viewer.formats.programs.drafts import ChangedOutsideError, Draft, starter
from viewer.formats.programs.program_files import program_changes
from viewer.glsl.source import ShaderError
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import SettingError
from viewer.scene.settings.program_schema import INPUTS
from viewer.scene.settings.schema import Output
from viewer.support.errors import InputError
from viewer.window.state.document import Document
from viewer.window.state.history import History

_PAUSE = 0.3  # seconds after the last key, before what was typed is tried
_TRIAL = Output((32, 24), 1)


class Workbench:
    def __init__(
        self, history: History[Document], pipeline: Pipeline, record: Callable[[Scene, str | None], None]
    ) -> None:
        self.drafts: dict[str, Draft] = {}
        self.error: InputError | None = None  # why the drafts are not what is drawing
        self.conflict: Draft | None = None  # was to be saved, but its file has been changed by another program
        self.is_open = False
        self.plays = True  # the time runs, for a shader that is fed it
        self.tab = ""  # a draft's name, or "" for the inputs
        self._history, self._pipeline, self._record = history, pipeline, record
        self._watcher, self._due = Watcher(), 0.0
        self._wanted: dict[str, Any] = {}  # names shaders that have not drawn yet
        self._seen: object = None  # the text that the scene had at the last look
        self._page: object = self._page_now()
        self._put_aside: dict[object, list[Draft]] = {}  # changed drafts, by the page that they were left on

    @property
    def _scene(self) -> Scene:
        return self._history.present.scene

    @property
    def is_typing(self) -> bool:
        return bool(self._due)

    @property
    def is_waiting(self) -> bool:
        """For a first version that draws."""
        return bool(self._wanted)

    def _page_now(self) -> object:
        """Each step of a lesson has drafts of its own."""
        document = self._history.present
        return (document.source, document.step) if document.lesson else None

    def open_files(self, files: Iterable[str | Path]) -> None:
        changes = program_changes(list(files))
        names = dict.fromkeys(changes[key] for key in ("program.vertex", "program.fragment") if key in changes)
        kept = {} if "program.texts" in changes else self.drafts
        self._begin(changes, {**kept, **{name: Draft.of_file(name) for name in names}})
        self.is_open |= self.error is not None

    def start_new(self) -> None:
        drafts = {(name := f"mine.{stage[:4]}"): Draft(name, text, text) for stage, text in starter().items()}
        self._begin({"program": {"vertex": "mine.vert", "fragment": "mine.frag"}}, drafts)
        self.is_open = True

    def _begin(self, changes: dict[str, Any], drafts: dict[str, Draft]) -> None:
        self._set_aside(object(), [each for each in self.drafts.values() if drafts.get(each.name) is not each])
        self._wanted, self.drafts, self.tab, self.conflict = changes, drafts, list(drafts)[-1], None
        self._watcher = Watcher(self._paths())
        self.apply(None)

    def _set_aside(self, page: object, drafts: Iterable[Draft]) -> None:
        self._put_aside[page] = [each for each in drafts if each.is_changed]

    def typed(self, draft: Draft, text: str) -> None:
        draft.text, self._due = text, time.monotonic() + _PAUSE

    def _paths(self) -> set[Path]:
        blamed = self.error.place.file if isinstance(self.error, ShaderError) and self.error.place else ""
        named = {path for path in map(Path, (*self.drafts, blamed)) if path.is_absolute()}
        return named | (self._scene.program.text.paths if self._scene.program else set())

    def look(self) -> bool:
        """Catches up with the scene, the files and the typing. Says whether there was anything."""
        is_new = self._follow_scene()
        if changed := self._watcher.changed(self._paths()):
            for draft in (each for each in self.drafts.values() if Path(each.name) in changed and not each.is_changed):
                self.take_theirs(draft, at_once=False)
        if changed or 0 < self._due < time.monotonic():
            self.apply(None if changed else "typing")
            return True
        return is_new

    def _follow_scene(self) -> bool:
        """After an undo, or with another scene, the drafts are the scene's own texts again."""
        program, page = self._scene.program, self._page_now()
        if (text := program and program.text) is self._seen and page == self._page:
            return False
        files, before = text.files if text else {}, self.drafts
        is_lost = self.error is not None or self.is_typing  # no scene holds what was typed last
        left = [each for each in before.values() if page != self._page or is_lost or each.name not in files]
        self._set_aside(object() if page == self._page else self._page, left)
        resumed = [each for each in self._put_aside.get(page, []) if page != self._page and each.name in files]
        self._put_aside[page] = [each for each in self._put_aside.get(page, []) if each not in resumed]
        self.drafts = {
            name: Draft(name, own, self._saved(name, own, before if page == self._page else {}))
            for name, own in files.items()
        }
        self.drafts |= {each.name: each for each in resumed}
        if self.tab not in files or page != self._page:
            self.tab = text.fragment.file if text else ""
        self._seen, self._page, self._wanted, self._due, self.conflict = text, page, {}, 0, None
        self.is_open &= text is not None
        self.error = self._fault_in(self._scene) if text else None
        if resumed:
            self.apply(None)
        return True

    def _saved(self, name: str, text: str, before: Mapping[str, Draft]) -> str:
        if name in before:
            return before[name].saved
        is_edit = name in self._scene.settings.program.texts and Path(name).is_absolute()
        return Draft.of_file(name).saved if is_edit and reading.is_file(Path(name)) else text

    def _fault_in(self, scene: Scene) -> InputError | None:
        """Only the driver can find some, and an endless loop shows only when it runs."""
        try:
            program = scene.replace({"program.enabled": True}).settings.program
            render_pixels(self._pipeline, scene.with_tables(program=program, output=_TRIAL))
        except InputError as error:
            return error
        return None

    def apply(self, gesture: str | None) -> None:
        self._due = 0
        texts = {
            name: each.text for name, each in self.drafts.items() if each.is_changed or not Path(name).is_absolute()
        }
        try:
            scene = self._rereading(
                {**{k: v for k, v in self._wanted.items() if k != "program.texts"}, "program.texts": texts}
            )
        except InputError as error:
            self.error = error
        else:
            self.error = self._fault_in(scene)
            if not self.error and scene.program:
                self._wanted, self._seen = {}, scene.program.text
                for name, text in scene.program.text.files.items():
                    self.drafts.setdefault(name, Draft(name, text, text))
                self._record(scene, gesture)
        if isinstance(self.error, ShaderError) and self.error.place and not gesture:
            self.show_file(self.error.place.file)

    def _rereading(self, changes: dict[str, Any]) -> Scene:
        """A shown variable that has gone, or a value for an input that has changed its type, is let go."""
        while True:
            try:
                return self._scene.rereading_program(changes)
            except SettingError as error:
                if (key := error._key or "") in changes or not key.startswith(("program.show", INPUTS)):
                    raise
                changes[key] = None

    def choose_pair(self, number: int) -> None:
        self._wanted["program.pair"] = number
        self.apply(None)

    def show_file(self, name: str) -> None:
        if name not in self.drafts and reading.is_file(Path(name)):
            self.drafts[name] = Draft.of_file(name)
        self.tab = name if name in self.drafts else self.tab

    def take_theirs(self, draft: Draft, at_once: bool = True) -> None:
        self._set_aside(object(), [Draft(draft.name, draft.text, draft.saved)])
        self.conflict = None
        try:
            draft.text = draft.saved = Draft.of_file(draft.name).text
        except InputError as error:
            self.error = error
        if at_once:
            self.apply(None)

    def save(self, overwriting: Draft | None = None) -> list[Path]:
        """Those that have changed. It stops at a conflict."""
        saved, self.conflict = [], None
        for draft in self.drafts.values():
            if draft.is_changed and draft.path:
                try:
                    draft.save(overwriting=draft is overwriting)
                except ChangedOutsideError:
                    self.conflict = draft
                    break
                saved.append(draft.path)
                self._watcher.accept(draft.path)
        self.apply(None)
        return saved

    def places_for(self, path: Path) -> dict[str, Path]:
        """Where each draft that has no file would go. The two stages take the stem of `path`."""
        program = self._scene.settings.program
        stages = (
            {program.vertex: ".vert", program.fragment: ".frag"}
            if not self._wanted
            else {"mine.vert": ".vert", "mine.frag": ".frag"}
        )
        homeless = (name for name, draft in self.drafts.items() if not draft.path)
        return {
            name: path.with_suffix(stages[name]) if name in stages else path.with_name(Path(name).name)
            for name in homeless
        }

    def save_as(self, path: Path) -> list[Path]:
        places, program = self.places_for(path), self._scene.settings.program
        for name, place in places.items():
            (draft := Draft(str(place), self.drafts[name].text, "")).save(overwriting=True)
            self.drafts = {
                draft.name if each == name else each: draft if each == name else own
                for each, own in self.drafts.items()
            }
            self._watcher.accept(place)
        names = self._wanted.get("program") or {"vertex": program.vertex, "fragment": program.fragment}
        self._wanted |= {f"program.{stage}": str(places[name]) for stage, name in names.items() if name in places}
        self.tab = str(places.get(self.tab, self.tab))
        return [*places.values(), *self.save()]

    def keep_unsaved(self) -> list[Path]:
        """At the end, those that were changed and that no kept scene holds."""
        is_held = not (self.error or self.is_typing or self._history.present.lesson)
        drafts = [
            *(each for left in self._put_aside.values() for each in left),
            *(() if is_held else self.drafts.values()),
        ]
        return [each.keep() for each in {(each.name, each.text): each for each in drafts}.values() if each.is_changed]
