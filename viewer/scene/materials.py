"""The material that a polygon ends up with, and ready-made ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from viewer.meshes.mending import HABITS, mended
from viewer.meshes.model import FileMaterial, ImageMap
from viewer.scene.declare import Color
from viewer.scene.schema import Material, Object


def _grey(level: float) -> Color:
    return level, level, level


DEFAULT = Material(diffuse=(0.8, 0.72, 0.62), specular=_grey(0.35), shininess=40, emission=_grey(0))

_UNDER_TEXTURE = Material(diffuse=_grey(1))

_PRESETS = {
    "chalk": Material(diffuse=(0.9, 0.89, 0.85), specular=_grey(0), shininess=1),
    "terracotta": Material(diffuse=(0.78, 0.38, 0.24), specular=_grey(0.08), shininess=6),
    "rubber": Material(diffuse=(0.16, 0.16, 0.18), specular=_grey(0.22), shininess=8),
    "red plastic": Material(diffuse=(0.8, 0.1, 0.09), specular=_grey(0.6), shininess=60),
    "blue plastic": Material(diffuse=(0.12, 0.32, 0.85), specular=_grey(0.6), shininess=60),
    "porcelain": Material(diffuse=(0.82, 0.84, 0.86), specular=_grey(0.7), shininess=200),
    "jade": Material(diffuse=(0.2, 0.6, 0.45), specular=_grey(0.45), shininess=90),
    # A metal's highlight takes the metal's colour; a plastic's takes the light's.
    "gold": Material(diffuse=(0.5, 0.35, 0.08), specular=(1, 0.8, 0.38), shininess=22),
    "copper": Material(diffuse=(0.48, 0.2, 0.1), specular=(0.96, 0.6, 0.42), shininess=18),
    "steel": Material(diffuse=(0.3, 0.32, 0.35), specular=(0.85, 0.87, 0.9), shininess=35),
    "lamp": Material(diffuse=_grey(0.3), specular=_grey(0.2), shininess=40, emission=(0.8, 0.68, 0.4)),
}
# A preset hides all of a mesh's own material, its Ka and Ke too.
PRESETS = {
    name: replace(preset, ambient=preset.diffuse, emission=preset.emission or _grey(0))
    for name, preset in _PRESETS.items()
}


@dataclass(frozen=True)
class Finish:
    """A material with nothing left unset."""

    ambient: Color
    diffuse: Color
    specular: Color
    shininess: float
    emission: Color
    texture: ImageMap | None


def finish_of(placed: Object, own: FileMaterial) -> Finish:
    """Each value from the first that gives it: the part, the object, the mesh's file, the default."""
    parts = [part.material for part in placed.parts if part.name == own.name]
    own = mended(own)[0] if placed.mend_materials else own
    layers = [*reversed(parts), placed.material, own, _UNDER_TEXTURE if own.texture else None, DEFAULT]

    def first(name: str) -> Any:
        return next((value for layer in layers if (value := getattr(layer, name, None)) is not None), None)

    values = {name: first(name) for name in Material.__struct_fields__}
    values["ambient"] = values["ambient"] or values["diffuse"]
    return Finish(**values, texture=own.texture)


def habit_warnings(number: int, placed: Object, materials: Sequence[FileMaterial]) -> Iterator[str]:
    """Why the object does not look as its file says, and how to have it so."""
    found = [(material.name, mended(material)[1]) for material in materials if placed.mend_materials]
    for habit in HABITS:
        if names := [repr(name) for name, habits in found if habit in habits]:
            listed = ", ".join(names[:3]) + f" and {len(names) - 3} more" * (len(names) > 3)
            way_out = f"untick Mend materials, or --set objects.{number}.mend_materials=false"
            yield f"{Path(placed.mesh).name}: in {listed}, {habit.explanation}. For the file's own values, {way_out}"
