"""What the script cannot put together, such as a shader or a mesh, is made for every value of its few settings."""

import itertools
import re
from collections.abc import Callable, Mapping
from typing import Any

from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import PRESET_KEY
from viewer.support.errors import InputError
from viewer.web.pack import Json, Pack
from viewer.web.panel.variables import Variable, start_of


class Tables:
    def __init__(self, pack: Pack, scene: Scene, variables: Mapping[str, Variable]) -> None:
        self._pack, self._scene = pack, scene
        self._values = {key: each.values for key, each in variables.items() if len(each.values) > 1}
        self._scenes: dict[str, Scene | None] = {}

    def of(self, pattern: str, entry: Callable[[Scene], Json], but_for: tuple[str, ...] = ()) -> Json:
        """For the keys that match. The last changes fastest. Values that make no valid scene have no entry."""
        keys = [key for key in self._values if re.fullmatch(pattern, key) and key not in but_for]
        values = [self._values[key] for key in keys]
        scenes = (self._with(dict(zip(keys, each, strict=True))) for each in itertools.product(*values))
        return {"keys": keys, "entries": [scene and self._pack.add(entry(scene)) for scene in scenes]}

    def _with(self, values: dict[str, Any]) -> Scene | None:
        """Pictures side by side ask for the same ones, and a mesh is slow to make."""
        if (name := repr(values)) not in self._scenes:
            try:
                preset = values.pop(PRESET_KEY, None)
                scene = _changed(self._scene, {PRESET_KEY: preset}) if preset else self._scene
                self._scenes[name] = _changed(scene, values)
            except InputError:
                self._scenes[name] = None
        return self._scenes[name]


def _changed(scene: Scene, values: Mapping[str, Any]) -> Scene:
    """One that has its value already is left unset, since that can matter: a comparison coarsens only those."""
    changes = {key: value for key, value in values.items() if value != start_of(scene, key)}
    return scene.replace(changes) if changes else scene
