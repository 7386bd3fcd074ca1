"""Instances that one draw can take together, so that a thousand copies cost Python no more than one."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import has_cover, map_macros
from viewer.render.frame.material_uniforms import material_uniforms
from viewer.render.gl.buffers import InstanceAttributes
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Terms
from viewer.support.arrays import Floats

# Fewer are drawn one by one, in their own order, which decides between surfaces in one plane.
_FEWEST = 16
# An instance's row, as shaders/instancing.glsl names its attributes.
_INSTANCE_ATTRIBUTES = {
    "instance_to_world": 16,
    "instance_normals": 9,
    "instance_ambient": 4,
    "instance_diffuse": 3,
    "instance_specular": 3,
}
_COLORED = ("ambient", "diffuse", "specular")
_MAY_DIFFER = {*_COLORED, "shininess", "reflectivity"}  # the last is only for the tracer
_all_but_colors = attrgetter(*(each.name for each in fields(Material) if each.name not in _MAY_DIFFER))


@dataclass(frozen=True, eq=False)
class Batch:
    members: Sequence[Instance]
    _materials: dict[Terms, list[dict[str, Any]]] = field(default_factory=dict)
    _tables: dict[tuple[bool, ...], Floats] = field(default_factory=dict)  # by which of _COLORED are switched on

    @property
    def first(self) -> Instance:
        """It stands for them all, but for their transforms and colours."""
        return self.members[0]

    @cached_property
    def boxes(self) -> Floats:
        return np.array([member.box for member in self.members])

    @cached_property
    def box(self) -> Floats:
        """Points that surround them all."""
        if len(self.members) == 1:
            return self.first.box
        ends = self.boxes.min(axis=(0, 1)), self.boxes.max(axis=(0, 1))
        return np.stack(np.meshgrid(*np.transpose(ends)), axis=-1).reshape(-1, 3)

    @cached_property
    def has_own_colors(self) -> bool:
        return any(member.materials is not self.first.materials for member in self.members)

    @cached_property
    def needs(self) -> Hashable:
        """Equal for batches that take the same programs."""
        is_translucent = any(material.translucency for material in self.first.materials)
        is_cut = any(map(has_cover, self.first.materials))
        return *map_macros([self.first]).values(), is_translucent, is_cut, len(self.members) > 1, self.has_own_colors

    def materials(self, terms: Terms) -> list[dict[str, Any]]:
        if terms not in self._materials:
            self._materials[terms] = [material_uniforms(self.first, each, terms) for each in self.first.materials]
        return self._materials[terms]

    def attributes(self, terms: Terms) -> InstanceAttributes | None:
        """None if there is only one. The same table each time."""
        if len(self.members) == 1:
            return None
        if (key := tuple(getattr(terms, name) for name in _COLORED)) not in self._tables:
            table = self._tables[key] = self._full_table.copy()
            for name, start in zip(_COLORED, (25, 29, 32), strict=True):
                table[:, start : start + 3] *= getattr(terms, name)
        return InstanceAttributes(self._tables[key], _INSTANCE_ATTRIBUTES)

    @cached_property
    def _full_table(self) -> Floats:
        to_world = np.array([member.matrix for member in self.members])
        to_world[:, 0, 3] = [member.size for member in self.members]
        normals = np.array([member.for_normals for member in self.members]).reshape(-1, 9)
        paints = (member.materials[0] for member in self.members)
        colors = [(*paint.ambient, paint.shininess, *paint.diffuse, *paint.specular) for paint in paints]
        return np.hstack([to_world.reshape(-1, 16), normals, colors]).astype(np.float32)


def instancing_macros(batch: Batch, replacements: str | int = "") -> dict[str, str | int]:
    if len(batch.members) == 1:
        return {}
    return {"replacements": f"{replacements} instancing.glsl".strip(), "OWN_COLORS": batch.has_own_colors}


def batches_of(instances: Sequence[Instance], colors_may_differ: bool) -> list[Batch]:
    groups: dict[Hashable, list[Instance]] = {}
    kinds: dict[int, Hashable] = {}
    for instance in instances if len(instances) >= _FEWEST else ():
        if (paint := id(instance.materials)) not in kinds:
            kinds[paint] = _kind(instance, colors_may_differ)
        if (kind := kinds[paint]) is not None:
            key = instance.mesh, instance.mirrored, instance.placed.casts_shadow, kind
            groups.setdefault(key, []).append(instance)
    together = {id(member): group for group in groups.values() if len(group) >= _FEWEST for member in group}
    listed = (together.get(id(instance), [instance]) for instance in instances)
    return [Batch(group) for group, instance in zip(listed, instances, strict=True) if group[0] is instance]


def _kind(instance: Instance, colors_may_differ: bool) -> Hashable:
    """All of its materials that a copy cannot bring with it."""
    if instance.bumped or instance.mesh.model.second_uvs:  # there would be more than OpenGL's 16 attributes
        return None
    is_one = colors_may_differ and len(instance.materials) == 1
    return _all_but_colors(instance.materials[0]) if is_one else id(instance.materials)
