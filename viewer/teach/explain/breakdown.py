"""What explains a pixel. These are also the keys of `shadeview explain --json`. Vectors are in the world."""

import json
import math
from typing import Any, Literal

import numpy as np
from msgspec import Struct, to_builtins

from viewer.scene.settings.declare import Color, Vector
from viewer.scene.settings.schema import Settings

# Each specular term, in the markup of window/widgets/typeset.py.
LOBES = {"phong": "(V·R)^n", "blinn": "(N·H)^n", "ward": "ward(H)", "ggx": "π (N·L) D Vis"}


def coefficient_of(settings: Settings) -> str:
    """The symbol of what multiplies the lobe."""
    return "F" if settings.shading.specular == "ggx" else "W(θ)" if settings.terms.fresnel else "k_s"


class LightPart(Struct, frozen=True):
    """For an area light, the vectors are those of its middle cell and the factors are means."""

    number: int
    kind: str
    L: Vector
    R: Vector
    H: Vector
    distance: float | None
    intensity: Color
    attenuation: float
    spot: float
    visibility: float
    coefficient: Color  # W
    lobe: float
    diffuse: Color  # what each adds to the intensity
    specular: Color
    ambient: Color  # from its own ambient colour
    specular_intensity: Color  # what its highlight has in place of `intensity`


class Site(Struct, frozen=True):
    """A place where the equation is evaluated."""

    where: Literal["pixel", "vertex", "centre"]
    weight: float
    P: Vector
    N: Vector
    V: Vector
    emission: Color
    ambient: Color
    lights: list[LightPart]
    other: Color  # what an edited shader adds beyond these, or clamping takes away
    intensity: Color


class Surface(Struct, frozen=True):
    object: int | None  # None is the ground
    name: str
    k_a: Color  # with the texture's colour in it, like k_d
    k_d: Color
    shininess: float
    transparency: float
    reflectivity: float | Color
    sites: list[Site]
    intensity: Color
    share: float  # of that intensity that counts: 1 − r, unless glass is added


class RayPart(Struct, frozen=True):
    """One ray. A rasterised picture has them too: straight on through each transparent surface."""

    kind: Literal["eye", "reflected", "refracted", "behind"]
    depth: int
    weight: float
    start: Vector
    end: Vector
    surface: Surface | None  # None for the background
    adds: Color
    tint: Color  # of coloured mirrors on its way, which multiplies its weight


class Explanation(Struct, frozen=True):
    pixel: tuple[int, int]
    color: Color  # as drawn
    coverage: float
    total: Color  # of the rays, at the pixel's centre
    method: str
    specular_term: str
    samples: int
    rays: list[RayPart]

    def as_json(self) -> dict[str, Any]:
        """Of dicts and lists, as a JSON parser would give it."""
        return json.loads(json.dumps(to_builtins(self)))

    @property
    def remainder(self) -> tuple[str, Color] | None:
        """Why the drawn pixel is not the total, if it visibly is not."""
        red, green, blue = np.subtract(self.color, self.total).tolist()
        if max(map(abs, (red, green, blue))) < 0.0005:
            return None
        reason = f"averaging {self.samples} samples" if self.samples > 1 else "filtering, faint rays or overlays"
        return reason, (red, green, blue)


def angle(a: Vector, b: Vector) -> float:
    """In degrees."""
    return math.degrees(math.acos(max(min(float(np.dot(a, b)), 1), -1)))
