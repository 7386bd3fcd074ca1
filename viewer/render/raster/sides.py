"""Which sides of its polygons a draw takes."""

from collections.abc import Iterator
from typing import Literal

import moderngl

from viewer.render.frame.instances import Instance
from viewer.scene.materials.material import Material

Sides = Literal["fronts", "both", "fronts first"]
# Polygon offsets that make a rear lose to a front in the same place. Peeling keeps the farthest, and counts depths
# as one if they are as close as this; see shaders/through/transparency.glsl.
REAR_OFFSETS = {"opaque": (1 / 64, 4), "blended": (-1 / 64, -1)}


def sides_of(instance: Instance, material: Material, hides_its_rear: bool) -> Sides:
    if hides_its_rear or not material.two_sided:
        return "fronts"
    return "fronts first" if instance.mesh.may_lie_back_to_back else "both"


def cull_rears(context: moderngl.Context, culls: bool) -> None:
    context.enable_only(moderngl.DEPTH_TEST | (moderngl.CULL_FACE if culls else moderngl.NOTHING))


def each_side(context: moderngl.Context, sides: Sides, is_peeling: bool = False) -> Iterator[None]:
    """Yields whenever the context is ready for the polygons to be drawn."""
    cull_rears(context, sides != "both")
    yield
    if sides == "fronts first":
        context.cull_face, context.polygon_offset = "front", REAR_OFFSETS["blended" if is_peeling else "opaque"]
        try:
            yield
        finally:
            context.cull_face, context.polygon_offset = "back", (0, 0)
