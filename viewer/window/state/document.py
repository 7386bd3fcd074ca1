"""What the window has open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from viewer.formats.disk import reading
from viewer.formats.sources import LOOSE_SUFFIXES, built_in_names, read_source, scene_in
from viewer.scene.advice.hints import hints_for
from viewer.scene.advice.no_effect import Reason
from viewer.scene.lessons import Lesson, Step
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera, Settings
from viewer.support.text import printable


@dataclass(frozen=True)
class Document:
    scene: Scene
    source: str | None
    home: Camera  # the view that it opened with
    lesson: Lesson | None = None
    step: int = 1
    changes: Mapping[str, Any] = field(default_factory=dict)  # from the command line; they outlast steps and reloads
    saved: Settings | None = None  # as it was opened or last saved
    has_work: bool = False  # more has been done to it than trying keys and moving the view

    @classmethod
    def of(
        cls,
        scene: Scene,
        source: str | None,
        lesson: Lesson | None = None,
        step: int = 1,
        changes: Mapping[str, Any] | None = None,
    ) -> "Document":
        """`scene` has had the changes made already."""
        settled = scene.settled()
        return cls(settled, source, scene.camera, lesson, step, changes or {}, settled.settings)

    @classmethod
    def read(cls, source: str | None, step: int, changes: Mapping[str, Any] | None = None) -> "Document":
        """A step past the end is the last."""
        opened = read_source(source)
        lesson = opened if isinstance(opened, Lesson) else None
        step = min(step, len(lesson.steps)) if lesson else 1
        return cls.of(scene_in(opened, step).replace(changes or {}), source, lesson, step, changes)

    def keeping_program_of(self, before: "Document") -> "Document":
        """A user's own shaders stay on for another model, but a lesson's do not, nor do theirs go into a lesson."""
        if self.lesson or before.lesson or self.scene.program or not before.scene.program:
            return self
        scene = self.scene.with_program_of(before.scene)
        return replace(self, scene=scene, saved=scene.settings, has_work=bool(scene.settings.program.texts))

    @cached_property
    def hints(self) -> list[Reason]:
        return [] if self.lesson else hints_for(self.scene)

    @property
    def current_step(self) -> Step | None:
        return self.lesson.step(self.step) if self.lesson else None

    def at_step(self, step: int) -> "Document":
        assert self.lesson is not None
        return self.of(self.lesson.step(step).scene.replace(self.changes), self.source, self.lesson, step, self.changes)

    @property
    def file(self) -> Path | None:
        return reading.absolute(self.source) if self.source and self.source not in built_in_names() else None

    @property
    def is_changed(self) -> bool:
        return self.scene.settings != self.saved

    @property
    def is_worth_keeping(self) -> bool:
        """Any change to a scene of the user's own is. A lesson's controls are only there to be tried."""
        is_scene = self.file is not None and self.file.suffix.lower() in (".toml", ".png", *LOOSE_SUFFIXES)
        return self.is_changed and not self.lesson and (is_scene or self.has_work)

    @property
    def title(self) -> str:
        name = self.source and printable(Path(self.source).name)
        mark = "*" if self.is_worth_keeping or (self.is_changed and self.file is not None and not self.lesson) else ""
        return f"{mark}{name} - shadeview" if name else f"{mark}shadeview"

    @property
    def scene_file(self) -> Path | None:
        return self.file if self.file and self.file.suffix.lower() == ".toml" else None

    @property
    def files(self) -> set[Path]:
        """But for the shaders', which the workbench watches."""
        shaders = self.scene.program.text.paths if self.scene.program else set()
        return (self.scene.files - shaders) | ({self.scene_file} if self.scene_file else set())

    def reloaded(self, changed: set[Path]) -> "Document":
        """The view stays where the user put it, unless the scene file now gives another."""
        if self.source is None or self.scene_file not in changed:
            return replace(self, scene=self.scene.reloaded())
        fresh = self.read(self.source, self.step, self.changes).keeping_program_of(self)
        if fresh.home != self.home:
            return fresh
        viewed = fresh.scene.with_tables(camera=self.scene.camera)
        return replace(fresh, scene=viewed, saved=viewed.settings)
