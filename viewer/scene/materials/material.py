"""The material that a polygon ends up with."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any

from viewer.geometry.image import Image
from viewer.geometry.model import FILE_MAP_NAMES, MAP_NAMES, FileMaterial, ImageMap, Sampling
from viewer.scene.materials.exporter_habits import HABITS, mended
from viewer.scene.materials.metal import PixelMetal, Reading, as_read, varying_coefficients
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
    two_sided=True,
)
_UNDER_TEXTURE, _UNDER_GLOW = MaterialOverride(diffuse=grey(1)), MaterialOverride(emission=grey(1))
_PLAINLY, _maps_in = Sampling(), attrgetter(*MAP_NAMES)


@dataclass(frozen=True)
class TextureMap:
    """An image, or a pattern by its name, and how it lies on the UVs."""

    source: Image | str
    sampling: Sampling = _PLAINLY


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
    reflectivity: float | Color
    ior: float
    roughness: tuple[float, float]
    grain: Vector
    texture: TextureMap | None
    specular_texture: TextureMap | None
    emission_texture: TextureMap | None
    alpha_texture: TextureMap | None
    bump: TextureMap | None
    texture_scale: float
    bump_strength: float
    alpha_cutoff: float | None
    paint_glows: bool
    paint_has_alpha: bool
    two_sided: bool
    metal: PixelMetal | None  # with one, the coefficients that it gives are only their means
    metal_texture: TextureMap | None
    occlusion_texture: TextureMap | None

    @property
    def mirroring(self) -> tuple[float, Color]:
        """Its reflectivity as the largest share, and a tint for that."""
        red, green, blue = self.reflectivity if isinstance(self.reflectivity, tuple) else grey(self.reflectivity)
        most = max(red, green, blue)
        return most, (red / most, green / most, blue / most) if most else grey(1)

    @property
    def is_mapped(self) -> bool:
        return any(_maps_in(self)) or self.has_alpha or bool(self.metal_texture or self.occlusion_texture)

    @property
    def has_alpha(self) -> bool:
        """Its alpha says where it is there at all, and multiplies its opacity, 1 − r."""
        return bool(self.alpha_texture or self.paint_has_alpha or (self.alpha_cutoff or 0) > 1)

    @property
    def is_blended(self) -> bool:
        """Some of it may both show, and show what is behind it."""
        return self.transparency > 0 or (self.has_alpha and self.alpha_cutoff is None)


def material_of(
    placed: Object, own: FileMaterial, images: Mapping[str, Image], reading: Reading = "classic"
) -> Material:
    values = layered_values(placed, own, reading)
    paint = images.get(values["texture"]) if isinstance(values["texture"], str) else None
    if paint and paint.has_alpha and not isinstance(values["alpha_texture"], str):
        values["alpha_texture"] = values["texture"]
    values.update({name: _map(values[name], images) for name in MAP_NAMES})
    values.update(
        {name: _map(getattr(own, name), images) for name in FILE_MAP_NAMES}, metal=_metal(placed, own, reading)
    )
    cutoff = _cutoff(own, values["alpha_texture"])
    return Material(**values, alpha_cutoff=cutoff, paint_glows=own.paint_glows, paint_has_alpha=own.paint_has_alpha)


def _overrides(placed: Object, own: FileMaterial) -> list[MaterialOverride]:
    return [*(part.material for part in reversed(placed.parts) if part.name == own.name), placed.material]


def _metal(placed: Object, own: FileMaterial, reading: Reading) -> PixelMetal | None:
    if not (own.metal and own.diffuse and (varying := varying_coefficients(own, reading))):
        return None
    chosen = {name for name in varying for each in _overrides(placed, own) if getattr(each, name) is not None}
    chosen |= {"ambient"} if "diffuse" in chosen else set()  # which follows it
    return PixelMetal(own.diffuse, own.metal, tuple(name for name in varying if name not in chosen))


def _cutoff(own: FileMaterial, alpha_map: TextureMap | None) -> float | None:
    """Where a file leaves it open, leaves are cut, not blended: peeling their soft edges is many times slower."""
    if own.is_literal or own.paint_has_alpha or not alpha_map or alpha_map.sampling.channel:
        return own.alpha_cutoff
    return 0.5 if isinstance(alpha_map.source, Image) and alpha_map.source.is_cut_out else None


def layered_values(placed: Object, own: FileMaterial, reading: Reading, fill_ambient: bool = True) -> dict[str, Any]:
    """Each value from the first that gives it: the part, the object, the mesh's file, the default."""
    layers = [*_overrides(placed, own), as_read(mended(own)[0] if placed.mend_materials else own, reading)]

    def first(name: str) -> Any:
        return next((value for layer in layers if (value := getattr(layer, name, None)) is not None), None)

    if first("texture") not in (None, NO_MAP):
        layers.append(_UNDER_TEXTURE)
    if first("emission_texture") not in (None, NO_MAP):
        layers.append(_UNDER_GLOW)
    layers.append(DEFAULT)
    values = {name: first(name) for name in MaterialOverride.__struct_fields__}
    if fill_ambient:
        values["ambient"] = values["ambient"] or values["diffuse"]
    return values


def _map(given: ImageMap | str | None, images: Mapping[str, Image]) -> TextureMap | None:
    if isinstance(given, ImageMap):
        return TextureMap(given.image, given.sampling)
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
            if any(values := _maps_in(material)):
                named = zip(MAP_NAMES, values, strict=True)
                yield from ((f"{key}.{name}", value) for name, value in named if value not in (None, NO_MAP, *PATTERNS))


def habit_warnings(number: int, placed: Object, materials: Sequence[FileMaterial]) -> Iterator[str]:
    """Why the object does not look as its file says, and how to have it so."""
    found = [(material.name, mended(material)[1]) for material in materials if placed.mend_materials]
    for habit in HABITS:
        if names := [repr(name) for name, habits in found if habit in habits]:
            listed = ", ".join(names[:3])
            if len(names) > 3:
                listed += f" and {len(names) - 3} more"
            way_out = f"untick Mend materials, or --set objects.{number}.mend_materials=false"
            yield f"{Path(placed.mesh).name}: in {listed}, {habit.explanation}. For the file's own values, {way_out}"
