"""The built-in meshes by name."""

from collections.abc import Callable

from viewer.geometry.model import Model, Rgb
from viewer.geometry.shapes import color_solids, primitives, teapot
from viewer.geometry.shapes.color_solids import SOLIDS

# Each with its usual detail.
BUILT_IN: dict[str, tuple[Callable[[int], Model], int]] = {
    "teapot": (teapot.teapot, teapot.DETAIL),
    "sphere": (primitives.sphere, 32),
    "cube": (primitives.cube, 1),
    "plane": (primitives.plane, 1),
    "cylinder": (primitives.cylinder, 32),
    "cone": (primitives.cone, 32),
    "torus": (primitives.torus, 32),
    **{name: (solid.build, color_solids.DETAIL) for name, solid in SOLIDS.items()},
}


def build(name: str, detail: int | None = None, kept: Rgb = (1, 1, 1), mark: Rgb | None = None) -> Model:
    """`kept` and `mark` are for the colour solids."""
    make, usual_detail = BUILT_IN[name]
    return SOLIDS[name].build(detail or usual_detail, kept, mark) if name in SOLIDS else make(detail or usual_detail)
