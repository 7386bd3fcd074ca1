"""Ready-made materials."""

from typing import Any

from msgspec.structs import replace

from viewer.scene.materials.material import DEFAULT, grey
from viewer.scene.settings.schema import MaterialOverride


def _preset(**values: Any) -> MaterialOverride:
    """It hides all of a mesh's own material but for its maps and its sides."""
    preset = replace(DEFAULT, **values)
    return replace(preset, ambient=preset.diffuse, texture_scale=None, bump_strength=None, two_sided=None)


PRESETS = {
    "chalk": _preset(diffuse=(0.9, 0.89, 0.85), specular=grey(0), shininess=1),
    "terracotta": _preset(diffuse=(0.78, 0.38, 0.24), specular=grey(0.08), shininess=6),
    "rubber": _preset(diffuse=(0.16, 0.16, 0.18), specular=grey(0.22), shininess=8),
    "red plastic": _preset(diffuse=(0.8, 0.1, 0.09), specular=grey(0.6), shininess=60),
    "blue plastic": _preset(diffuse=(0.12, 0.32, 0.85), specular=grey(0.6), shininess=60),
    "porcelain": _preset(diffuse=(0.82, 0.84, 0.86), specular=grey(0.7), shininess=200),
    "jade": _preset(diffuse=(0.2, 0.6, 0.45), specular=grey(0.45), shininess=90),
    "paper": _preset(diffuse=(0.9, 0.85, 0.7), specular=grey(0), shininess=1, translucency=0.7),
    "glass": _preset(
        diffuse=(0.45, 0.62, 0.66), specular=grey(1), shininess=150, transparency=0.72, ior=1.5, reflectivity=0.1
    ),
    "mirror": _preset(diffuse=grey(0.08), specular=grey(0.9), shininess=300, reflectivity=0.85),
    # A metal's highlight takes the metal's colour; a plastic's takes the light's.
    "gold": _preset(diffuse=(0.5, 0.35, 0.08), specular=(1, 0.8, 0.38), shininess=22, reflectivity=0.2),
    "copper": _preset(diffuse=(0.48, 0.2, 0.1), specular=(0.96, 0.6, 0.42), shininess=18, reflectivity=0.15),
    "steel": _preset(diffuse=(0.3, 0.32, 0.35), specular=(0.85, 0.87, 0.9), shininess=35, reflectivity=0.35),
    "brushed metal": _preset(diffuse=(0.28, 0.3, 0.33), specular=grey(0.16), roughness=(0.09, 0.5)),
    "lamp": _preset(diffuse=grey(0.3), specular=grey(0.2), shininess=40, emission=(0.8, 0.68, 0.4)),
}
# What else a preset needs in order to look like its name.
PRESET_SETTINGS: dict[str, dict[str, Any]] = {"brushed metal": {"shading.specular": "ward"}}
