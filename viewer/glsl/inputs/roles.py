"""What an input of a shader can be fed."""

from typing import Literal, NamedTuple

Space = Literal["object", "world", "view", "clip"]
SPACES: tuple[Space, ...] = ("object", "world", "view", "clip")
LightKind = Literal["point", "directional", "spot"]

# The matrices that take a point from one of SPACES to another.
SPANS = {
    **{"model": (0, 1), "view": (1, 2), "projection": (2, 3)},
    **{"model-view": (0, 2), "view-projection": (1, 3), "model-view-projection": (0, 3)},
}
# Low enough that a shader which clamps seldom needs to.
COLORS = {
    **{"ambient": (0.3, 0.17, 0.11), "diffuse": (0.72, 0.36, 0.18), "specular": (0.3, 0.3, 0.3)},
    **{"color": (0.72, 0.36, 0.18), "ambient-light": (0.4, 0.4, 0.4), "light-color": (1.0, 1.0, 1.0)},
    "light-ambient": (0.4, 0.4, 0.4),
}
NUMBERS = {
    **{"shininess": 12.0, "constant-attenuation": 1.0, "linear-attenuation": 0.05, "quadratic-attenuation": 0.02},
    **{"gamma": 2.2, "far": 1000.0, "farther": 2000.0, "zero": 0.0, "one": 1.0},
}
TEXELS = {"white": (1, 1, 1, 1), "black": (0, 0, 0, 1), "flat-normals": (0.5, 0.5, 1, 1), "first-weight": (1, 0, 0, 0)}
OF_VERTICES = ("position", "normal", "tangent", "bitangent", "uv", "first-weight")
PLACES = ("light-position", "light-direction", "half-vector", "eye-position", "eye-direction")
MATRICES = (*SPANS, *(f"inverse-{name}" for name in SPANS), "normal-matrix", "identity", "shadow-matrix")
OTHERS = ("attenuation", "inner-cutoff", "cutoff", "light-count", "white", "black", "flat-normals")
ROLES = (*OF_VERTICES, *MATRICES, *PLACES, *COLORS, *NUMBERS, *OTHERS)


class Input(NamedTuple):
    """An attribute or uniform that a linked program uses."""

    name: str
    kind: str  # its GLSL type
    elements: int = 1  # of an array
    is_attribute: bool = False
    has_default: bool = False

    @property
    def is_matrix(self) -> bool:
        return self.kind.startswith("mat")

    @property
    def is_place_sized(self) -> bool:
        return self.kind in ("vec3", "vec4")

    @property
    def is_switch(self) -> bool:
        return self.kind in ("bool", "int", "uint")


def components(kind: str) -> int:
    side = int(kind[-1]) if kind[-1].isdigit() else 1
    return 4 if kind.startswith("sampler") else side * side if kind.startswith("mat") else side


def fits(role: str | tuple[float, ...], each: Input) -> bool:
    """Whether an input of this type can be given this role, or these numbers."""
    if isinstance(role, tuple):
        return len(role) in (1, components(each.kind)) or (len(role), components(each.kind)) == (3, 4)
    if each.is_matrix or role in MATRICES:
        return each.is_matrix and role in MATRICES
    return each.is_attribute if role in OF_VERTICES else each.is_place_sized or role not in PLACES
