"""What seems wrong with the models that have just been opened, and the changes that would put it right."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.specks import specks_of
from viewer.scene.advice.no_effect import Reason
from viewer.scene.advice.rooms import room_hint
from viewer.scene.lights.rig import default_rig
from viewer.scene.materials.metal import mean_metal, reading_of
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import PRESET_KEY
from viewer.scene.settings.schema import NO_MAP, Object
from viewer.support.arrays import length

_MOST_JUDGED = 20  # objects
_METALLIC = 0.05  # a material's mean, from which some of it will look like plastic


def hints_for(scene: Scene) -> list[Reason]:
    """They take some working out, so a render does not ask."""
    files = [(number, *pair) for number, pair in enumerate(scene.placed_meshes()) if pair[0].mesh not in BUILT_IN]
    hints = [hint for each in files[:_MOST_JUDGED] for hint in _of_an_object(scene, *each)]
    return [*hints, *(_of_a_lone_model(scene) if len(files) == len(scene.meshes) == 1 else ())]


def refitting(scene: Scene) -> dict[str, Any]:
    """The changes that let the camera, and the default lights, follow a model whose shape is about to change."""
    camera = dict.fromkeys(("camera.position", "camera.target", "camera.height"))
    return camera | ({"lights": None} if _has_default_lights(scene) else {})


def _has_default_lights(scene: Scene) -> bool:
    return scene.lights == default_rig(scene.extent)


def _of_an_object(scene: Scene, number: int, placed: Object, mesh: Mesh) -> Iterator[Reason]:
    key, model, name = f"objects.{number}", mesh.model, Path(placed.mesh).name
    if mesh.looks_dented:
        text = f"{name}: small faces make its large ones look dented; weighted normals would keep them flat."
        yield Reason(text, "Use weighted normals", {f"{key}.weighted_normals": True})
    if model.image_beside and placed.material.texture is None:
        text = f"{name} has UVs but no material, and the image {model.image_beside.name} lies beside it."
        yield Reason(text, "Use it as the texture", {f"{key}.material.texture": str(model.image_beside)})
    bumps = {own.name: scene.material(placed, own).bump for own in model.materials if own.bump}
    images = {part: bump.source for part, bump in bumps.items() if bump and bump.sampling.holds_normals}
    if wrong := [
        part for part, image in images.items() if part and not (isinstance(image, str) or image.is_normal_map)
    ]:
        changes: dict[str, Any] = {}
        for index, part in enumerate(wrong, len(placed.parts)):
            changes |= {f"{key}.parts.{index}.name": part, f"{key}.parts.{index}.material.bump": NO_MAP}
        text = f"{name}: the normal map of {wrong[0]!r} does not seem to hold normals, so it is lit wrongly."
        yield Reason(text, "Leave the map out", changes)


def _of_a_lone_model(scene: Scene) -> Iterator[Reason]:
    placed, mesh = scene.settings.objects[0], scene.meshes[0]
    if mesh.model.files and not placed.drop_specks and specks_of(mesh).any():
        text = "A speck, far from the rest, makes this model look tiny."
        yield Reason(text, "Leave the speck out", {"objects.0.drop_specks": True} | refitting(scene))
    elif room := room_hint(scene):
        yield room
    elif placed.up == "y" and not (any(placed.rotation) or placed.matrix) and _lies_on_its_side(mesh):
        text = "This model seems to lie on its side: it may have been made with Z up."
        yield Reason(text, "Stand it up", {"objects.0.up": "z"} | refitting(scene))
    is_metal = any(own.metal and mean_metal(own).metallic > _METALLIC for own in mesh.model.materials)
    if is_metal and reading_of(scene.settings) == "classic" and not scene.settings.program.draws:
        text = "This model has metal in it, which classic shading draws as plastic. The gltf preset gives it a sky."
        yield Reason(
            text, "Show it as on the web", {PRESET_KEY: "gltf"} | ({"lights": []} if _has_default_lights(scene) else {})
        )


def _lies_on_its_side(mesh: Mesh) -> bool:
    """A model is made standing on the origin, or has a flat base. This one has such a foot along Z alone."""
    low, high = mesh.model.bounds
    if (sizes := high - low)[2] < 0.15 * sizes.max():  # a plaque is best seen from the front, as it is
        return False
    areas, heights = length(mesh.area_vectors), mesh.polygon_centres() * mesh.extent + mesh.origin - low
    has_foot = [
        abs(low[axis]) < 0.01 * sizes[axis] or areas[heights[:, axis] < 0.002 * sizes[axis]].sum() > 0.02 * areas.sum()
        for axis in (1, 2)
    ]
    return bool(np.array_equal(has_foot, [False, True]))
