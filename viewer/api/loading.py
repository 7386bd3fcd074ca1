"""Where a program gets its scenes."""

import os
from typing import Any, Protocol

from numpy.typing import ArrayLike

from viewer.api.scene_writer import SceneWriter
from viewer.formats.file_loader import scene_from
from viewer.formats.sources import read_source, scene_in
from viewer.scene.scene import Scene


class HasVerticesAndFaces(Protocol):
    """Such as a trimesh.Trimesh."""

    @property
    def vertices(self) -> Any: ...

    @property
    def faces(self) -> Any: ...


def load(
    source: str | os.PathLike[str] | HasVerticesAndFaces | tuple[ArrayLike, Any] | None = None, *, step: int = 1
) -> Scene:
    """The scene for a mesh file, scene file, saved PNG or built-in name; with none, the opening scene.

    It also takes a mesh from memory: a trimesh.Trimesh, or a pair (vertices, faces).
    For a lesson it is the scene of one `step`. Raises InputError if it cannot be read.
    """
    if source is None or isinstance(source, str | os.PathLike):
        opened = read_source(source)
    else:
        opened = scene_from({"objects": []}).replace({"objects.0.mesh": source})
    return scene_in(opened, step).with_writer(SceneWriter())
