"""Opening a SOURCE: a mesh, a scene file, a saved picture, or the name of something built in."""

import os
import re
from pathlib import Path

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.file_loader import FileLoader, scene_from
from viewer.formats.models.readers import READERS
from viewer.formats.scenes import lesson_file
from viewer.formats.scenes.scene_file import read_scene
from viewer.formats.scenes.scene_png import read_scene_png
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.advice.slips import has_srgb_maps
from viewer.scene.lessons import Lesson
from viewer.scene.lights.rig import default_rig
from viewer.scene.placement import Extent
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import World
from viewer.support.colors import from_srgb
from viewer.support.errors import InputError, suggestion
from viewer.support.resources import ASSETS


def _read_toronto(path: Path) -> Scene:
    from viewer.formats.scenes.courses.toronto import read_toronto  # only now, to keep the start short

    return read_toronto(path)


def _read_caltech(path: Path) -> Scene:
    from viewer.formats.scenes.courses.caltech import read_caltech

    return read_caltech(path)


def _under_sky(path: Path) -> Scene:
    return scene_in(read_scene(_SCENES / "under-a-sky.toml"), 1).replace({"world.environment": path})


SKY_SUFFIXES = (".hdr", ".exr")  # the second is refused, with advice
_SCENES, _BUILT_IN_SCENES = ASSETS / "scenes", ("cornell-box",)
_SCENE_READERS = {
    **{".toml": read_scene, ".png": read_scene_png, ".json": _read_toronto, ".txt": _read_caltech},
    **dict.fromkeys(SKY_SUFFIXES, _under_sky),
}
SUFFIXES = (*READERS, *_SCENE_READERS)
LOOSE_SUFFIXES = (".json", ".txt")  # which shaders, and the notes beside a model, may have too
_AS_DARK_IN_SRGB = {"world.background": from_srgb(np.array(World().background)).round(5).tolist()}


def scene_in(opened: Scene | Lesson, step: int) -> Scene:
    if isinstance(opened, Lesson):
        return opened.step(step).scene
    if step != 1:
        raise InputError(f"there is no step {step}: only a lesson has steps")
    return opened


def built_in_names() -> list[str]:
    return [*BUILT_IN, *_BUILT_IN_SCENES, *lesson_file.built_in()]


def built_in_lessons() -> list[Lesson]:
    return [opened for opened in map(read_source, lesson_file.built_in()) if isinstance(opened, Lesson)]


def read_source(source: str | os.PathLike[str] | None) -> Scene | Lesson:
    if source is None:
        return _opening_scene()
    name = os.fspath(source)
    if name in lesson_file.built_in():
        return read_scene(lesson_file.built_in()[name])
    if name in _BUILT_IN_SCENES:
        return read_scene(_SCENES / f"{name}.toml")
    if name not in BUILT_IN and (reader := _SCENE_READERS.get(reading.absolute(name).suffix.lower())):
        return reader(Path(FileLoader().locate(name, None)))
    if name not in BUILT_IN and re.fullmatch(r"[\w-]+", name) and not os.path.lexists(name):
        raise InputError(f"there is no file, built-in mesh or lesson {name!r}; {suggestion(name, built_in_names())}")
    return _as_meant(scene_from({"objects": [{"mesh": name}]}))


def _as_meant(scene: Scene) -> Scene:
    """Upright, and in the encoding that its colours were chosen for. The background stays as it was."""
    model = scene.meshes[0].model
    changes: dict[str, object] = {"objects.0.up": "z"} if model.has_z_up else {}
    if model.has_linear_colors or has_srgb_maps(model):
        changes |= {"display.encoding": "srgb", **_AS_DARK_IN_SRGB}
    return scene.replace(changes) if changes else scene


def _opening_scene() -> Scene:
    """The teapot under the rig that any model gets, and a floor to catch the light."""
    scene = scene_in(read_scene(_SCENES / "opening.toml"), 1)
    teapot = Extent.of(scene.settings.objects[:1], scene.meshes[:1])
    return scene.replace({"lights": default_rig(teapot)})
