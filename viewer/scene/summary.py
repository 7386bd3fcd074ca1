"""What was read, as `shadeview info` reports it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from viewer.scene.advice.rooms import room_hint
from viewer.scene.advice.slips import hints_about
from viewer.scene.materials.material import material_of
from viewer.scene.placement import linear_map, to_world
from viewer.scene.scene import Scene


def summarize(scene: Scene) -> dict[str, Any]:
    """Sizes are in world units, after each object's transform."""
    extremes, materials = [], {}
    for placed, mesh in scene.placed_meshes():
        points = to_world(placed, mesh.model.used_positions).T
        extremes += [[axis.min() for axis in points], [axis.max() for axis in points]]
        for own in mesh.model.materials:
            if own.name is not None:
                material = material_of(placed, own, scene.images)
                source = material.texture and material.texture.source
                materials[own.name] = {"diffuse": list(material.diffuse), "texture": getattr(source, "file", source)}
    corners = np.array(extremes or [[0.0, 0.0, 0.0]])
    return {
        "triangles": scene.triangle_count,
        "polygons": sum(len(mesh.model.sizes) for mesh in scene.meshes),
        "area": sum(mesh.area(linear_map(placed)) for placed, mesh in scene.placed_meshes()),
        "bounds": [corners.min(axis=0).tolist(), corners.max(axis=0).tolist()],
        "materials": materials,
        "warnings": list(scene.warnings),
        "hints": [*hints_about(scene.settings, scene.meshes), *_of_a_room(scene)],
    }


def _of_a_room(scene: Scene) -> Iterator[str]:
    if hint := room_hint(scene):
        yield f"{hint.text} Open it in the window, and click “{hint.remedy}”."
