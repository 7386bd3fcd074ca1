"""What shaders/mistakes needs."""

from collections.abc import Collection
from typing import Any

import numpy as np

from viewer.render.frame.instances import Instance
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.view import View
from viewer.scene.placement import linear_map, translation
from viewer.scene.settings.schema import Settings

PLACEMENT_TEXELS = 9


def switches(known: Collection[str], settings: Settings) -> dict[str, bool]:
    return {name.replace("-", "_"): name in settings.mistakes for name in sorted(known)}


def world_uniforms(settings: Settings, render_scene: RenderScene, view: View) -> dict[str, Any]:
    return {
        "world_origin": render_scene.to_render_space((0, 0, 0)),
        "world_scale": render_scene.scale,
        "eye_place": np.append(view.place, view.eye[3]),
        "world_to_view": view.frame.T,
        "unit_vertex_normals": settings.conventions.unit_vertex_normals,
    }


def placement_uniforms(instance: Instance, render_scene: RenderScene) -> dict[str, Any]:
    model, to_object = np.eye(4), np.eye(4)
    model[:3, :3], model[3, :3] = linear_map(instance.placed), translation(instance.placed)
    to_object[:3, :3] = np.linalg.inv(model[:3, :3])
    to_object[3, :3] = render_scene.to_render_space((render_scene.centre - model[3, :3]) @ to_object[:3, :3])
    return {"placement.model": model, "placement.to_object": to_object}


def placement_texels(instance: Instance, render_scene: RenderScene) -> list[float]:
    """For the end of a material's row in the tracer's table."""
    place_in_list = next(k for k, each in enumerate(render_scene.in_listed_order) if each is instance)
    return [*np.ravel(list(placement_uniforms(instance, render_scene).values())), place_in_list, 0, 0, 0]
