"""Small scenes whose pixels can be worked out on paper, to tell whether a driver draws each feature correctly."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from viewer.formats.file_loader import scene_from
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels

# A floor of k_d = 0.5 fills 32 × 32 pixels, seen from above, under a light for which N·L = 0.8.
_FLOOR = {
    "camera": {"position": [0, 5, 0], "target": [0, 0, 0], "up": [0, 0, -1], "projection": "orthographic", "height": 2},
    "world": {"ambient": 0.2, "background": 0.6},
    "output": {"size": [32, 32], "samples": 1},
    "lights": [{"kind": "directional", "direction": [0.6, -0.8, 0]}],
    "objects": [{"mesh": "plane", "material": {"diffuse": 0.5, "specular": 0}}],
}
_AMBIENT, _LIT = 0.5 * 0.2, 0.5 * 0.2 + 0.5 * 0.8
# A card that glows by 0.9 floats over pixel (8, 16). Its shadow falls 0.75 to the right, on pixel (20, 16).
_GLOW = {"diffuse": 0, "specular": 0, "emission": 0.9}
_CARD = {"mesh": "plane", "scale": 0.25, "position": [-0.5, 1, 0], "material": _GLOW}
_ON_CARD, _IN_SHADOW, _IN_THE_OPEN = (8, 16), (20, 16), (28, 4)
_GLASS = {"objects.1": _CARD, "objects.1.material.transparency": 0.25}
_TOLERANCE = 2  # levels of 255


@dataclass(frozen=True)
class KnownAnswer:
    changes: Mapping[str, Any]
    greys: Mapping[tuple[int, int], float]  # at some pixels

    def fault(self, pipeline: Pipeline) -> str | None:
        pixels = render_pixels(pipeline, scene_from(_FLOOR).replace(self.changes))
        for (x, y), grey in self.greys.items():
            expected = [round(255 * grey)] * 3 + [255]
            if np.abs(pixels[y, x] - np.array(expected)).max() > _TOLERANCE:
                return f"pixel {x},{y} is {pixels[y, x].tolist()}, not {expected}"
        return None


KNOWN_ANSWERS = {
    "lighting": KnownAnswer(
        {"objects.0.material.specular": 0.25, "objects.0.material.shininess": 2, "output.samples": 4},
        {_IN_THE_OPEN: _LIT + 0.25 * 0.8**2},
    ),
    "shadows": KnownAnswer({"objects.1": _CARD, "terms.shadows": True}, {_IN_SHADOW: _AMBIENT, _IN_THE_OPEN: _LIT}),
    "texture": KnownAnswer(
        {"objects.0.material.texture": "checker", "objects.0.material.texture_scale": 0.25},
        {(8, 24): 0.25 * _LIT, (24, 24): _LIT},
    ),
    "transparency": KnownAnswer(_GLASS, {_ON_CARD: 0.75 * 0.9 + 0.25 * _LIT, _IN_THE_OPEN: _LIT}),
    "ray tracing": KnownAnswer(
        {**_GLASS, "objects.1.material.reflectivity": 0.2, "terms.shadows": True, "shading.method": "raytrace"},
        {_ON_CARD: 0.75 * 0.9 + 0.25 * _LIT + 0.2 * 0.6, _IN_SHADOW: _AMBIENT + 0.25 * 0.5 * 0.8, _IN_THE_OPEN: _LIT},
    ),
}
