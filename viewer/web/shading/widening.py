"""Shaders leave out what a scene does not use. A page's must have all that its controls could bring in."""

import re
from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from viewer.geometry.model import MAP_NAMES
from viewer.render.frame.render_scene import RenderScene
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import NO_MAP, Object, Settings
from viewer.scene.shown import as_shown
from viewer.support import limits

_OF_MATERIALS: dict[str, Any] = {"transparency": 0.5, "translucency": 0.5, "reflectivity": (0.5, 0.4, 0.4)}
_OF_MATERIALS |= {"emission": (0.5, 0.5, 0.5), "two_sided": False}
_OF_MATERIALS |= dict.fromkeys(MAP_NAMES, "checker")
_OF_LIGHTS: dict[str, dict[str, Any]] = {
    "ambient": {"ambient": (1, 1, 1), "enabled": True},
    "specular": {"specular": (1, 1, 1), "enabled": True},
    "inner_cutoff": {"inner_cutoff": 1, "kind": "spot"},
    "enabled": {"enabled": True},
    "kind": {"kind": "spot"},
}


class Widening:
    def __init__(self, keys: Collection[str]) -> None:
        """`keys` are those that the page can change."""
        self._keys = keys
        self._materials: dict[int, set[str]] = {}
        for found in filter(None, (re.fullmatch(r"objects\.(\d+)\.material\.(\w+)", key) for key in keys)):
            self._materials.setdefault(int(found[1]), set()).update({found[2]} & _OF_MATERIALS.keys())
        self._last: tuple[Scene, Scene] | None = None
        self._render_scene: RenderScene | None = None

    def with_ground(self, scene: Scene) -> Scene:
        if "world.ground" not in self._keys:
            return scene
        return scene.with_tables(world=replace(scene.settings.world, ground=True))

    def given(self, scene: Scene) -> Settings:
        return self._widened(scene).settings

    def settings(self, scene: Scene) -> Settings:
        """As they are drawn."""
        return as_shown(self._widened(scene)).settings

    def render_scene(self, scene: Scene) -> RenderScene:
        shown = as_shown(self._widened(scene))
        if not (self._render_scene and self._render_scene.holds(shown)):
            self._render_scene = RenderScene(shown)
        return self._render_scene

    def _widened(self, scene: Scene) -> Scene:
        if not self._last or self._last[0] is not scene:
            lights, shading = list(scene.lights), scene.settings.shading
            for number, light in enumerate(lights):
                wanted = [changes for name, changes in _OF_LIGHTS.items() if f"lights.{number}.{name}" in self._keys]
                lights[number] = replace(light, **{name: value for each in wanted for name, value in each.items()})
            if "shading.bounces" in self._keys:
                shading = replace(shading, bounces=limits.BOUNCES)
            objects = tuple(self._object(number, placed) for number, placed in enumerate(scene.settings.objects))
            tables = {"lights": tuple(lights), "shading": shading, "objects": objects}
            self._last = scene, self.with_ground(scene).with_tables(**tables)
        return self._last[1]

    def _object(self, number: int, placed: Object) -> Object:
        names = self._materials.get(number, set())
        # An image stays, since how it lies on the mesh makes demands of its own.
        names = {name for name in names if name not in MAP_NAMES or getattr(placed.material, name) in (None, NO_MAP)}
        if not names:
            return placed
        unset = dict.fromkeys(names - set(MAP_NAMES))
        parts = tuple(replace(part, material=replace(part.material, **unset)) for part in placed.parts)
        material = replace(placed.material, **{name: _OF_MATERIALS[name] for name in names})
        return replace(placed, material=material, parts=parts)
