"""Opening a SOURCE: a mesh, a scene file, a saved picture, or the name of something built in."""

import os

from viewer import files
from viewer.meshes.catalog import BUILT_IN, READERS
from viewer.resources import ASSETS
from viewer.scene.pictures import read_picture
from viewer.scene.placement import Extent
from viewer.scene.rig import default_rig
from viewer.scene.scene import Scene
from viewer.scene.scene_file import read_scene
from viewer.scene.validate import to_settings

_SCENE_READERS = {".toml": read_scene, ".png": read_picture}
SUFFIXES = (*READERS, *_SCENE_READERS)


def load(source: str | os.PathLike[str] | None = None) -> Scene:
    """The scene for a mesh file, scene file, saved PNG or built-in name; with none, the opening scene.

    Raises InputError if it cannot be read.
    """
    if source is None:
        return _opening_scene()
    name = os.fspath(source)
    if name not in BUILT_IN and (reader := _SCENE_READERS.get(files.absolute(name).suffix.lower())):
        return reader(files.absolute(name))
    return Scene(to_settings({"objects": [{"mesh": name}]}))


def _opening_scene() -> Scene:
    """The teapot under the rig that any model gets, and a floor to catch the light."""
    scene = read_scene(ASSETS / "scenes" / "opening.toml")
    teapot = Extent.of(scene.settings.objects[:1], scene.meshes[:1])
    return scene.replace({"lights": default_rig(teapot)})
