"""What was read, as `shadeview info` reports it."""

import shlex
from typing import Any

import numpy as np

from viewer.scene.advice.hints import hints_for
from viewer.scene.advice.no_effect import Reason
from viewer.scene.placement import linear_map, to_world
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import PRESET_KEY


def summarize(scene: Scene) -> dict[str, Any]:
    """Sizes are in world units, after each object's transform."""
    extremes, materials = [], {}
    for placed, mesh in scene.placed_meshes():
        points = to_world(placed, mesh.model.used_positions).T
        extremes += [[axis.min() for axis in points], [axis.max() for axis in points]]
        for own in mesh.model.materials:
            if own.name is not None:
                material = scene.material(placed, own)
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
        "hints": [f"{hint.text} {_way_to(hint)}" for hint in hints_for(scene)],
    }


def _way_to(hint: Reason) -> str:
    """What the window does for the camera and lights, a command does by itself."""
    changes = {key: value for key, value in hint.changes.items() if isinstance(value, bool | str)}
    if not 0 < len(changes) <= 2 or "shading.method" in changes:
        return f"Open it in the window, and click “{hint.remedy}”."
    if PRESET_KEY in changes:
        return f"{hint.remedy}: --preset {changes[PRESET_KEY]}"
    written = (f"{key}={'true' if value is True else value}" for key, value in changes.items())
    return f"{hint.remedy}: {' '.join(f'--set {shlex.quote(each)}' for each in written)}"
