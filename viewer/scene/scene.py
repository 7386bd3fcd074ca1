"""The immutable Scene: settings, together with the meshes they name."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from viewer.geometry.image import Image
from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.camera.framing import framed
from viewer.scene.lights.rig import default_rig
from viewer.scene.loader import Loader
from viewer.scene.materials.material import habit_warnings, image_files
from viewer.scene.placement import Extent
from viewer.scene.settings import keys
from viewer.scene.settings.schema import PATTERNS, Camera, Light, Object, Settings
from viewer.scene.settings.validate import SettingError
from viewer.support import limits
from viewer.support.errors import blaming, suggestion


class Scene:
    """Everything a picture depends on. Files are read when it is made, never while it is drawn.

    `replace` and `warnings` are public; the other members are for shadeview's own use.
    """

    def __init__(self, settings: Settings, loader: Loader, reusing: "Scene | None" = None) -> None:
        """Meshes and images that the scene `reusing` already holds are not loaded again."""
        self._settings, self._loader = settings, loader
        if reusing is not None and reusing.settings.objects == settings.objects:
            self._meshes: tuple[Mesh, ...] = reusing.meshes
            self._images: dict[str, Image] = reusing._images
            self._extent: Extent | None = reusing._extent
        else:
            self._meshes = _load_meshes(settings.objects, loader, reusing)
            self._images = _load_images(settings.objects, loader, reusing._images if reusing else {})
            self._extent = None
            _check_parts(self)
        if settings.camera.position is not None:
            _ = self.camera  # fails now if the eye is at the objects' centre

    def replace(self, changes: Mapping[str, Any]) -> "Scene":
        """A new scene with these dotted keys changed. Raises InputError for a bad key or value."""
        return self.changed(changes)

    def changed(
        self, changes: Mapping[str, Any], source: Path | None = None, reusing: "Scene | None" = None
    ) -> "Scene":
        """`replace`, with relative paths starting beside the file `source`."""
        to_lights = {key: value for key, value in changes.items() if key.startswith("lights.")}
        if to_lights and self.settings.lights is None and "lights" not in changes:
            # The default rig is fitted to the objects as they will be, and only then edited.
            rest = {key: value for key, value in changes.items() if key not in to_lights}
            others = self.changed(rest, source, reusing)
            return others.replace({"lights": others.lights, **to_lights})
        settings = keys.changed(self.settings, changes, lambda name: self._loader.locate(name, source))
        return Scene(settings, self._loader, reusing or self)

    def with_tables(self, **tables: Any) -> "Scene":
        """`replace` for whole tables that are known to be valid."""
        return Scene(replace(self.settings, **tables), self._loader, self)

    def reloaded(self) -> "Scene":
        return Scene(self.settings, self._loader)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was missing, skipped or mended in the files that were read."""
        found = [warning for mesh in self.meshes for warning in mesh.model.warnings]
        for number, (placed, mesh) in enumerate(self.placed_meshes()):
            found += habit_warnings(number, placed, mesh.model.materials)
            if placed.detail is not None and placed.mesh not in BUILT_IN:
                found.append(f"objects.{number}.detail has no effect: only built-in meshes can be divided")
            if (placed.mark or placed.slice != (1, 1, 1)) and placed.mesh not in SOLIDS:
                found.append(f"objects.{number}.slice and mark have no effect: they are for the colour solids")
        return tuple(dict.fromkeys(found))

    @property
    def settings(self) -> Settings:
        return self._settings

    @property
    def meshes(self) -> tuple[Mesh, ...]:
        return self._meshes

    @property
    def images(self) -> Mapping[str, Image]:
        """Those that the settings name, by file. A model holds its own."""
        return self._images

    @property
    def triangle_count(self) -> int:
        return sum(mesh.model.triangle_count for mesh in self.meshes)

    def placed_meshes(self) -> Iterator[tuple[Object, Mesh]]:
        return zip(self.settings.objects, self.meshes, strict=True)

    @property
    def extent(self) -> Extent:
        if self._extent is None:
            self._extent = Extent.of(self.settings.objects, self.meshes)
        return self._extent

    @cached_property
    def camera(self) -> Camera:
        camera, (width, height) = self.settings.camera, self.settings.output.size
        return camera if camera.position and camera.target else framed(camera, self.extent, width / height)

    @cached_property
    def lights(self) -> tuple[Light, ...]:
        return default_rig(self.extent) if self.settings.lights is None else self.settings.lights

    def settled(self) -> "Scene":
        """The same picture, with the camera and lights written down instead of following the objects."""
        return self.with_tables(camera=self.camera, lights=self.lights)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and self.settings == other.settings

    def __hash__(self) -> int:
        return hash(self.settings)

    def __repr__(self) -> str:
        return f"<Scene of {', '.join(placed.mesh for placed in self.settings.objects) or 'nothing'}>"


def _model_key(placed: Object) -> tuple[Any, ...]:
    if placed.mesh in SOLIDS:
        return placed.mesh, placed.detail, placed.slice, placed.mark
    return placed.mesh, placed.detail if placed.mesh in BUILT_IN else None


def _load_meshes(objects: tuple[Object, ...], loader: Loader, reusing: Scene | None) -> tuple[Mesh, ...]:
    known = list(reusing.placed_meshes()) if reusing else []
    models = {_model_key(placed): mesh.model for placed, mesh in known}
    meshes = {(mesh.model, mesh.crease): mesh for _, mesh in known}
    loaded, triangles = [], 0
    for number, placed in enumerate(objects):
        key = _model_key(placed)
        with blaming(f"objects.{number}.mesh"):
            model = models[key] = models.get(key) or loader.model(placed)
        loaded.append(meshes.setdefault((model, placed.crease), Mesh(model, placed.crease)))
        triangles += model.triangle_count
        if triangles > limits.TRIANGLES:
            raise SettingError(f"objects.{number}", f"takes the scene past {limits.TRIANGLES:,} triangles")
    return tuple(loaded)


def _load_images(objects: tuple[Object, ...], loader: Loader, known: Mapping[str, Image]) -> dict[str, Image]:
    images: dict[str, Image] = {}
    for key, file in image_files(objects):
        if not Path(file).suffix and not loader.exists(file):
            name = Path(file).name
            raise SettingError(key, f"is {name!r}, which is no file or pattern; {suggestion(name, PATTERNS)}")
        with blaming(key):
            images[file] = images.get(file) or known.get(file) or loader.image(file)
    return images


def _check_parts(scene: Scene) -> None:
    for number, (placed, mesh) in enumerate(scene.placed_meshes()):
        names = [material.name for material in mesh.model.materials if material.name]
        for index, part in enumerate(placed.parts):
            if part.name not in names:
                hint = suggestion(part.name, names) if names else "it has no named materials"
                key = f"objects.{number}.parts.{index}.name"
                raise SettingError(key, f"is {part.name!r}, which is not a material of the mesh; {hint}")
