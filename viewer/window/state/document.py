"""What the window has open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from viewer.formats.disk import reading
from viewer.formats.sources import built_in_names, read_source, scene_in
from viewer.scene.lessons import Lesson, Step
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera


@dataclass(frozen=True)
class Document:
    scene: Scene
    source: str | None
    home: Camera  # the view that it opened with
    lesson: Lesson | None = None
    step: int = 1
    changes: Mapping[str, Any] = field(default_factory=dict)  # from the command line; they outlast steps and reloads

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
        return cls(scene.settled(), source, scene.camera, lesson, step, changes or {})

    @classmethod
    def read(cls, source: str, step: int, changes: Mapping[str, Any] | None = None) -> "Document":
        """A step past the end is the last."""
        opened = read_source(source)
        lesson = opened if isinstance(opened, Lesson) else None
        step = min(step, len(lesson.steps)) if lesson else 1
        return cls.of(scene_in(opened, step).replace(changes or {}), source, lesson, step, changes)

    @property
    def current_step(self) -> Step | None:
        return self.lesson.step(self.step) if self.lesson else None

    def at_step(self, step: int) -> "Document":
        assert self.lesson is not None
        return self.of(self.lesson.step(step).scene.replace(self.changes), self.source, self.lesson, step, self.changes)

    @property
    def scene_file(self) -> Path | None:
        written = self.source and self.source not in built_in_names() and self.source.lower().endswith(".toml")
        return reading.absolute(self.source) if written and self.source else None

    @property
    def files(self) -> set[Path]:
        models = {path for mesh in self.scene.meshes for path in mesh.model.files}
        return models | set(map(Path, self.scene.images)) | ({self.scene_file} if self.scene_file else set())

    def reloaded(self, changed: set[Path]) -> "Document":
        """The view stays where the user put it, unless the scene file now gives another."""
        if self.source is None or self.scene_file not in changed:
            return replace(self, scene=self.scene.reloaded())
        fresh = self.read(self.source, self.step, self.changes)
        if fresh.home != self.home:
            return fresh
        return replace(fresh, scene=fresh.scene.with_tables(camera=self.scene.camera))
