"""The immutable Scene: settings, together with the meshes they name."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from msgspec.structs import replace

from viewer.geometry.image import Image
from viewer.geometry.mesh import Mesh
from viewer.geometry.model import FileMaterial, Model
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.advice.slips import warnings_about
from viewer.scene.camera.framing import framed
from viewer.scene.in_effect import value_in_effect
from viewer.scene.lights.rig import default_rig
from viewer.scene.loader import Loader, is_from_memory
from viewer.scene.materials.material import Material, image_files, material_of
from viewer.scene.materials.metal import reading_of
from viewer.scene.placement import Extent
from viewer.scene.settings import keys
from viewer.scene.settings.declare import SettingError
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.schema import NO_MAP, PATTERNS, SKIES, Camera, Light, Object, Settings, method_of, mode_of
from viewer.scene.sky.environment import Environment
from viewer.support import limits
from viewer.support.errors import blaming, suggestion
from viewer.support.text import counted

if TYPE_CHECKING:
    from viewer.scene.program.user_program import UserProgram


class Writer(Protocol):
    """The seam by which a scene goes out, as a Loader is the one by which files come in."""

    def save(self, scene: "Scene", path: str | os.PathLike[str]) -> None: ...

    def png(self, scene: "Scene") -> bytes | None:
        """Its picture for a notebook, or None if it cannot be drawn."""


class Scene:
    """Everything a picture depends on. Files are read when it is made, never while it is drawn.

    `replace`, `get`, `save` and `warnings` are public; the other members are for shadeview's own use.
    """

    def __init__(
        self,
        settings: Settings,
        loader: Loader,
        reusing: "Scene | None" = None,
        given: Mapping[str, Model] | None = None,
        writer: Writer | None = None,
        rereads_program: bool = False,
    ) -> None:
        """What the scene `reusing` already holds is not loaded again. `given` has meshes from memory, by name.

        Every scene that a user gets has a `writer`.
        """
        self._settings, self._loader, self._writer = settings, loader, writer
        edits = _edits(reusing.settings.objects, settings.objects) if reusing else None
        if reusing and edits is not None and all(_loaded_for(old) == _loaded_for(new) for old, new in edits):
            self._meshes: tuple[Mesh, ...] = reusing.meshes
            self._images: dict[str, Image] = reusing._images
            is_in_place = all(replace(old, material=new.material) == new for old, new in edits)
            self._extent: Extent | None = reusing._extent if is_in_place else None
            self._triangle_count: int = reusing._triangle_count
        else:
            self._meshes = _load_meshes(settings.objects, loader, reusing, given or {})
            self._images = _load_images(settings.objects, loader, reusing._images if reusing else {})
            self._extent, self._triangle_count = None, sum(mesh.model.triangle_count for mesh in self._meshes)
            _check_parts(self)
        self._environment: Environment | None = _load_environment(settings.world.environment, loader, reusing)
        self._program: UserProgram | None = _load_program(
            settings.program, loader, None if rereads_program else reusing
        )
        if settings.camera.position is not None:
            _ = self.camera  # fails now if the eye is at the objects' centre
        if settings.annotations and (reusing is None or settings.annotations is not reusing.settings.annotations):
            from viewer.scene.annotations.script import script_of  # only now, since most scenes have none

            script_of(settings.annotations)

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
        meshes = {key: self._loader.from_memory(value) for key, value in changes.items() if _gives_a_mesh(key, value)}
        named = {**changes, **{key: name for key, (name, _) in meshes.items()}}
        settings = keys.changed(self.settings, named, _locator(self._loader, source))
        return Scene(settings, self._loader, reusing or self, dict(meshes.values()), self._writer)

    def get(self, key: str) -> Any:
        """A dotted key's value, made of numbers, text, lists and dicts. Raises InputError for a bad key.

        Where shadeview chose the camera, the lights or a material's value, it is the one chosen.
        """
        settled = self.settled().settings
        if self.program and key.startswith("program.inputs"):
            inputs = self.program.inputs_in_effect() | settled.program.inputs
            settled = replace(settled, program=replace(settled.program, inputs=inputs))
        return value_in_effect(settled, [mesh.model for mesh in self.meshes], key)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a scene file, whose name must end in .toml. A mesh from memory is written beside it."""
        assert self._writer is not None
        self._writer.save(self, path)

    def _repr_png_(self) -> bytes | None:
        return self._writer.png(self) if self._writer else None

    def with_writer(self, writer: Writer) -> "Scene":
        return Scene(self.settings, self._loader, self, writer=writer)

    def with_loader(self, loader: Loader) -> "Scene":
        """Its program is read anew, from that."""
        return Scene(self.settings, loader, self, writer=self._writer, rereads_program=True)

    def with_tables(self, **tables: Any) -> "Scene":
        """`replace` for whole tables that are known to be valid."""
        return Scene(replace(self.settings, **tables), self._loader, self, writer=self._writer)

    def rereading_program(self, changes: Mapping[str, Any]) -> "Scene":
        settings = keys.changed(self.settings, changes, _locator(self._loader, None))
        return Scene(settings, self._loader, self, writer=self._writer, rereads_program=True)

    def with_program_of(self, other: "Scene") -> "Scene":
        """As it was read then, whatever its files now hold."""
        scene = self.with_tables()
        scene._settings, scene._program = replace(self.settings, program=other.settings.program), other.program
        return scene

    def reloaded(self) -> "Scene":
        """Its models and images."""
        bare = replace(self.settings, program=Program())
        return Scene(bare, self._loader, given=self.models_from_memory, writer=self._writer).with_program_of(self)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was missing, skipped or mended in the files that were read, and settings that look like slips."""
        own = self.program.warnings(self.settings, self.lights) if self.program else ()
        return tuple(dict.fromkeys([*warnings_about(self.settings, self.meshes, lambda: self.extent), *own]))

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
    def environment(self) -> Environment | None:
        return self._environment

    @property
    def program(self) -> "UserProgram | None":
        """The user's shaders, even while they are switched off."""
        return self._program

    @property
    def loaded(self) -> tuple[object, ...]:
        """What it has from files. Scenes with equal settings may differ in this."""
        return self._meshes, self._images, self._environment, self._program

    @property
    def models_from_memory(self) -> dict[str, Model]:
        return {placed.mesh: mesh.model for placed, mesh in self.placed_meshes() if is_from_memory(placed.mesh)}

    @property
    def files(self) -> set[Path]:
        """Those that its models, images and shaders were read from."""
        shaders = self.program.text.paths if self.program else set()
        images = map(Path, filter(None, [*self.images, self.environment.file if self.environment else ""]))
        return {path for mesh in set(self.meshes) for path in mesh.model.files} | set(images) | shaders

    @property
    def triangle_count(self) -> int:
        return self._triangle_count

    def placed_meshes(self) -> Iterator[tuple[Object, Mesh]]:
        return zip(self.settings.objects, self.meshes, strict=True)

    def material(self, placed: Object, own: FileMaterial) -> Material:
        return material_of(placed, own, self.images, reading_of(self.settings))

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
        if self.settings.lights is not None:
            return self.settings.lights
        return () if self.environment else default_rig(self.extent)

    def settled(self) -> "Scene":
        """The same picture, with the camera and lights written down instead of following the objects."""
        is_settled = self.camera is self.settings.camera and self.settings.lights is not None
        return self if is_settled else self.with_tables(camera=self.camera, lights=self.lights)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and self.settings == other.settings

    def __hash__(self) -> int:
        return hash(self.settings)

    def __repr__(self) -> str:
        names = Counter(Path(placed.mesh).name for placed in self.settings.objects)
        listed = [f"{count} × {name}" if count > 1 else name for name, count in names.items()]
        objects = ", ".join([*listed[:4], "…"] if len(listed) > 4 else listed) or "nothing"
        shading, (width, height), lights = self.settings.shading, self.settings.output.size, len(self.lights)
        mode = mode_of(shading) or f"{shading.interpolation} with {shading.specular}"
        how = f"{mode} shading" + (f", {method.participle}" if (method := method_of(shading)).follows_rays else "")
        if self.program and self.settings.program.draws:
            how = f"drawn by {self.program.text.name}"
        facts = f"{self.triangle_count:,} triangles, {counted(lights, 'light')}, {how}"
        return f"<Scene of {objects}: {facts}, {width} × {height}>"


def _edits(before: tuple[Object, ...], after: tuple[Object, ...]) -> list[tuple[Object, Object]] | None:
    """The objects that differ, so that dragging one costs little for the others. None if some have come or gone."""
    if before is after:
        return []
    return (
        [pair for pair in zip(before, after, strict=True) if pair[0] != pair[1]] if len(before) == len(after) else None
    )


def _loaded_for(placed: Object) -> object:
    return _model_key(placed), placed.crease, placed.weighted_normals, placed.parts, list(image_files([placed]))


def _locator(loader: Loader, source: Path | None) -> Callable[[str], str]:
    """A thousand objects may name one file."""
    found: dict[str, str] = {}
    return lambda name: found.get(name) or found.setdefault(name, loader.locate(name, source))


def _gives_a_mesh(key: str, value: object) -> bool:
    return key.endswith(".mesh") and not isinstance(value, str | os.PathLike | None)


def _model_key(placed: Object) -> tuple[Any, ...]:
    if placed.mesh in SOLIDS:
        return placed.mesh, placed.detail, placed.slice, placed.mark
    return placed.mesh, placed.detail if placed.mesh in BUILT_IN else placed.drop_specks and not is_from_memory(
        placed.mesh
    )


def _load_meshes(
    objects: tuple[Object, ...], loader: Loader, reusing: Scene | None, given: Mapping[str, Model]
) -> tuple[Mesh, ...]:
    known = list(reusing.placed_meshes()) if reusing else []
    models = {_model_key(Object(name)): model for name, model in given.items()}
    models |= {_model_key(placed): mesh.model for placed, mesh in known}
    meshes = {(mesh.model, mesh.crease, mesh.weighted): mesh for _, mesh in known}
    loaded, triangles = [], 0
    for number, placed in enumerate(objects):
        if (model := models.get(key := _model_key(placed))) is None:
            with blaming(f"objects.{number}.mesh"):
                model = models[key] = loader.model(placed)
        if (recipe := (model, placed.crease, placed.weighted_normals)) not in meshes:
            meshes[recipe] = Mesh(*recipe)
        loaded.append(meshes[recipe])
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


def _load_environment(name: str, loader: Loader, reusing: Scene | None) -> Environment | None:
    if reusing and reusing.settings.world.environment == name:
        return reusing.environment
    if name == NO_MAP:
        return None
    if name in SKIES:
        from viewer.scene.sky.built_in import built_in_sky

        return built_in_sky(name)
    if not Path(name).suffix and not loader.exists(name):
        name = Path(name).name
        raise SettingError("world.environment", f"is {name!r}, which is no file or sky; {suggestion(name, SKIES)}")
    with blaming("world.environment"):
        return loader.environment(name)


def _load_program(program: Program, loader: Loader, reusing: Scene | None) -> "UserProgram | None":
    if not program.is_named:
        return None
    from viewer.scene.program.user_program import UserProgram  # only now, since most scenes have none

    known, before = (reusing.program, reusing.settings.program) if reusing else (None, program)
    if known and before is program:
        return known
    is_same = all(getattr(before, name) == getattr(program, name) for name in ("vertex", "fragment", "pair", "texts"))
    with blaming("program"):
        text = known.text if known and is_same else loader.program(program)
    return UserProgram.of(text, program)


def _check_parts(scene: Scene) -> None:
    for number, (placed, mesh) in enumerate(scene.placed_meshes()):
        for index, part in enumerate(placed.parts):
            names = [material.name for material in mesh.model.materials if material.name]
            if part.name not in names:
                hint = suggestion(part.name, names) if names else "it has no named materials"
                key = f"objects.{number}.parts.{index}.name"
                raise SettingError(key, f"is {part.name!r}, which is not a material of the mesh; {hint}")
