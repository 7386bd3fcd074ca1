"""What explains a pixel. It is also what `shadeview explain --json` prints. Vectors are in the world."""

import json
import math
from typing import Any, Literal

import numpy as np
from msgspec import Struct, to_builtins

from viewer.scene.settings.declare import Color, Vector
from viewer.scene.settings.light_kinds import LightKindName
from viewer.scene.settings.methods import METHODS, MethodName
from viewer.scene.settings.specular_models import SPECULAR_MODELS, SpecularModel, SpecularName


class LightTerms(Struct, frozen=True):
    """For an area light, the vectors are those of its middle cell and the factors are means."""

    number: int
    kind: LightKindName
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


class Trail(Struct, frozen=True):
    """The places that one path goes on to."""

    places: list[Vector]
    escapes: bool  # the last is only on the way to the sky


class Integral(Struct, frozen=True):
    """What the path tracer puts in place of the ambient term."""

    straight: Color  # from lamps and the sky
    bounced: Color  # from other surfaces
    stand_in: Color  # k_a I_a, which plays no part
    paths: int  # that these are the means of
    trails: list[Trail]


class ShadingPoint(Struct, frozen=True):
    """A place where the equation is evaluated."""

    where: Literal["pixel", "vertex", "centre"]
    weight: float
    P: Vector
    N: Vector
    V: Vector
    emission: Color
    ambient: Color
    lights: list[LightTerms]
    other: Color  # what an edited shader adds beyond these, or clamping takes away
    intensity: Color
    I_a: Color  # with an environment, it depends on N
    sky_highlight: Color
    integral: Integral | None  # with one, `ambient` is its two parts together

    def cosine(self, name: Literal["V·R", "N·H"], light: LightTerms) -> float:
        return float(np.dot(self.V, light.R) if name == "V·R" else np.dot(self.N, light.H))


class Surface(Struct, frozen=True, rename={"points": "sites"}):
    object: int | None  # None is the ground
    name: str
    k_a: Color  # with the texture's colour in it, like k_d
    k_d: Color
    shininess: float
    transparency: float
    reflectivity: float | Color
    points: list[ShadingPoint]
    intensity: Color
    share: float  # of that intensity that counts: 1 − r, unless glass is added


class RaySegment(Struct, frozen=True):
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
    method: MethodName
    specular_term: SpecularName
    samples: int
    rays: list[RaySegment]

    def as_json(self) -> dict[str, Any]:
        """Of dicts and lists, as a JSON parser would give it."""
        return json.loads(json.dumps(to_builtins(self)))

    @property
    def specular_model(self) -> SpecularModel:
        return SPECULAR_MODELS[self.specular_term]

    @property
    def remainder(self) -> tuple[str, Color] | None:
        """Why the drawn pixel is not the total, if it visibly is not."""
        red, green, blue = np.subtract(self.color, self.total).tolist()
        if max(map(abs, (red, green, blue))) < 0.0005:
            return None
        reason = f"averaging {self.samples} samples" if self.samples > 1 else "filtering, faint rays or overlays"
        if METHODS[self.method].follows_paths:
            reason = "spreading the paths over the pixel"
        return reason, (red, green, blue)


def angle(a: Vector, b: Vector) -> float:
    """In degrees."""
    return math.degrees(math.acos(max(min(float(np.dot(a, b)), 1), -1)))
