"""The material that a polygon ends up with."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from viewer.geometry.image import Image
from viewer.geometry.model import MAP_NAMES, FileMaterial, ImageMap
from viewer.scene.materials.exporter_habits import HABITS, mended
from viewer.scene.settings.declare import Color, Vector
from viewer.scene.settings.schema import NO_MAP, PATTERNS, MaterialOverride, Object


def grey(level: float) -> Color:
    return level, level, level


DEFAULT = MaterialOverride(
    diffuse=(0.8, 0.72, 0.62),
    specular=grey(0.35),
    shininess=40,
    emission=grey(0),
    transparency=0,
    translucency=0,
    reflectivity=0,
    ior=1,
    roughness=(0.1, 0.4),
    grain=(0, 1, 0),
    texture_scale=1,
    bump_strength=1,
)
_UNDER_TEXTURE = MaterialOverride(diffuse=grey(1))


@dataclass(frozen=True)
class TextureMap:
    """An image, or a pattern by its name, and how it lies on the UVs."""

    source: Image | str
    scale: tuple[float, float] = (1, 1)
    offset: tuple[float, float] = (0, 0)
    clamp: bool = False
    strength: float = 1


@dataclass(frozen=True)
class Material:
    """A material with nothing left unset."""

    ambient: Color
    diffuse: Color
    specular: Color
    shininess: float
    emission: Color
    transparency: float
    translucency: float
    reflectivity: float
    ior: float
    roughness: tuple[float, float]
    grain: Vector
    texture: TextureMap | None
    specular_texture: TextureMap | None
    bump: TextureMap | None
    texture_scale: float
    bump_strength: float
    paint_glows: bool


def material_of(placed: Object, own: FileMaterial, images: Mapping[str, Image]) -> Material:
    values = layered_values(placed, own)
    values.update({name: _map(values[name], images) for name in MAP_NAMES})
    return Material(**values, paint_glows=own.paint_glows)


def layered_values(placed: Object, own: FileMaterial) -> dict[str, Any]:
    """Each value from the first that gives it: the part, the object, the mesh's file, the default."""
    parts = [part.material for part in placed.parts if part.name == own.name]
    layers = [*reversed(parts), placed.material, mended(own)[0] if placed.mend_materials else own]

    def first(name: str) -> Any:
        return next((value for layer in layers if (value := getattr(layer, name, None)) is not None), None)

    layers += [DEFAULT] if first("texture") in (None, NO_MAP) else [_UNDER_TEXTURE, DEFAULT]
    values = {name: first(name) for name in MaterialOverride.__struct_fields__}
    values["ambient"] = values["ambient"] or values["diffuse"]
    return values


def _map(given: ImageMap | str | None, images: Mapping[str, Image]) -> TextureMap | None:
    if isinstance(given, ImageMap):
        return TextureMap(given.image, given.scale, given.offset, given.clamp, given.strength)
    if given is None or given == NO_MAP:
        return None
    return TextureMap(given if given in PATTERNS else images[given])


def overrides_of(number: int, placed: Object) -> Iterator[tuple[str, MaterialOverride]]:
    """The object's own table and those of its parts, each with its key."""
    yield f"objects.{number}.material", placed.material
    for index, part in enumerate(placed.parts):
        yield f"objects.{number}.parts.{index}.material", part.material


def image_files(objects: Sequence[Object]) -> Iterator[tuple[str, str]]:
    """Each key that names an image file, and that file."""
    for number, placed in enumerate(objects):
        for key, material in overrides_of(number, placed):
            for name in MAP_NAMES:
                if (value := getattr(material, name)) not in (None, NO_MAP, *PATTERNS):
                    yield f"{key}.{name}", value


def habit_warnings(number: int, placed: Object, materials: Sequence[FileMaterial]) -> Iterator[str]:
    """Why the object does not look as its file says, and how to have it so."""
    found = [(material.name, mended(material)[1]) for material in materials if placed.mend_materials]
    for habit in HABITS:
        if names := [repr(name) for name, habits in found if habit in habits]:
            listed = ", ".join(names[:3]) + f" and {len(names) - 3} more" * (len(names) > 3)
            way_out = f"untick Mend materials, or --set objects.{number}.mend_materials=false"
            yield f"{Path(placed.mesh).name}: in {listed}, {habit.explanation}. For the file's own values, {way_out}"
