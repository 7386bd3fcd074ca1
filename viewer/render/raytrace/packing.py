"""The scene packed into the arrays that shaders/raytrace/tables.glsl reads."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from viewer.geometry.bvh import build_bvh
from viewer.geometry.image import Image
from viewer.geometry.vertices import Vertices
from viewer.render.frame.instances import Instance, vertex_builder
from viewer.render.frame.map_uniforms import MAP_SLOTS, alpha_values, map_layout, maps_of, slope_to_uv
from viewer.render.frame.material_uniforms import material_uniforms
from viewer.render.frame.mistake_uniforms import PLACEMENT_TEXELS, placement_texels
from viewer.render.frame.render_scene import RenderScene
from viewer.render.gl.textures import key_of
from viewer.scene.materials.material import Material, TextureMap
from viewer.scene.settings.schema import Settings, Terms
from viewer.scene.shader_overrides import shader_overrides
from viewer.support.arrays import Floats, Ints, length, unit

_MAP_FIELDS = ("scale_and_turn", "offset", "layer", None, "wrap", "blocks", "on_second_uvs", "srgb", None, None)
# A material's row, by the names of `material_fields`. None is a zero. A sphere's texels and a placement's follow.
MATERIAL_ROW = (
    *(f"material.{name}" for name in ("emission", "shininess", "ambient", "transparency", "diffuse", "translucency")),
    *("material.specular", "material.reflectivity", "material.grain", "light_passed"),
    *("material.ior", "material.roughness", "material.paint_glows"),
    *("slope_to_uv", "alpha_channel", "alpha_cutoff", "mirror_tint"),
    *("metal.base", "metal.metallic", "metal.gives", "two_sided", "is_outline", "metal.roughness", "metal.occlusion"),
    *(field and f"{name}_layout.{field}" for name in MAP_SLOTS for field in _MAP_FIELDS),
)
# Where each attribute starts in a vertex's row, counted in floats. Of two with the same place, the later wins.
VERTEX_POINTS = {"position": 0, "polygon_centre": 0}
VERTEX_DIRECTIONS = {"normal": 4, "polygon_normal": 4, "tangent": 12, "bitangent": 16}
# The same for each component, and the value of one that is not given.
VERTEX_NUMBERS = {
    **{"uv": ((3, 7), 0), "bump_uv": ((15, 19), 0), "second_uv": ((20, 21), 0)},
    **{"tint": ((8, 9, 10, 22), 1), "polygon_warp": ((11,), 0)},
}


def material_texels(render_scene: RenderScene) -> int:
    return 46 + PLACEMENT_TEXELS if render_scene.is_mistaken else 46


def vertex_texels(render_scene: RenderScene) -> int:
    """The sixth is for second UVs and vertex alpha, which few scenes have."""
    has_alpha = any(material.paint_has_alpha for material in render_scene.materials)
    return 5 + (has_alpha or any(instance.mesh.model.second_uvs for instance in render_scene.instances))


@dataclass(frozen=True)
class Geometry:
    """Triangles come in the order in which the rasteriser draws them, which is the same in every mode."""

    nodes: Ints
    corners: Floats

    @classmethod
    def of(cls, render_scene: RenderScene) -> "Geometry":
        pieces, first_material = [np.zeros((0, 3, 4), np.float32)], 0
        for instance in render_scene.instances:
            pieces.append((_box_of_sphere if instance.is_exact else corners_of)(instance, first_material))
            first_material += len(instance.materials)
        corners = np.concatenate(pieces)
        return cls(build_bvh(corners[..., :3]) if len(corners) else np.zeros((0, 8), np.int32), corners)


def corners_of(instance: Instance, first_material: int) -> Floats:
    model = instance.mesh.model
    rows = np.zeros(len(model.sizes), int) if model.material_rows is None else model.material_rows
    materials = np.repeat(rows, model.sizes - 2)
    order = np.argsort(materials, kind="stable")
    points = instance.transform(instance.mesh.localize(model.positions)).astype(np.float32)
    corners = np.empty((len(order), 3, 4), np.float32)
    corners[..., :3] = points.take(model.corners[_facing(instance, instance.mesh.triangles[order])], axis=0)
    corners[..., 3] = first_material + materials[order, None]
    return corners


def _sphere_frame(instance: Instance) -> tuple[Floats, Floats]:
    """The axes of the unit sphere in render space, as rows, and its centre."""
    return instance.matrix[:3, :3] / instance.mesh.extent, instance.box.mean(axis=0)


def _box_of_sphere(instance: Instance, material: int) -> Floats:
    axes, centre = _sphere_frame(instance)
    low, high = centre - length(axes.T), centre + length(axes.T)
    return np.array([[[*low, material], [*high, -1], [*low, material]]], np.float32)


@dataclass(frozen=True)
class Attributes:
    triangles: Ints
    vertices: Floats

    @staticmethod
    def key(render_scene: RenderScene, settings: Settings) -> Hashable:
        shapes = render_scene.shapes, bytes(each.textured + each.bumped for each in render_scene.instances)
        return settings.shading.interpolation == "flat", "long_normals" in shader_overrides(settings), shapes

    @classmethod
    def of(cls, render_scene: RenderScene, settings: Settings) -> "Attributes":
        texels, long_normals, first_material = (
            vertex_texels(render_scene),
            "long_normals" in shader_overrides(settings),
            0,
        )
        build, first_vertex = cache(vertex_builder(settings.shading)), 0
        triangles, tables = [np.zeros((0, 3), np.int32)], [np.zeros((0, texels, 4), np.float32)]
        for instance in render_scene.instances:
            if instance.is_exact:
                triangles.append(np.array([[-1, first_material, 0]]))
            else:
                vertices = build(instance.mesh, instance.textured, instance.bumped)
                triangles.append(_facing(instance, vertices.indices) + first_vertex)
                first_vertex += len(vertices.attributes["position"])
                tables.append(_vertex_table(instance, vertices, texels))
                if long_normals:
                    tables[-1][:, 1, :3] = vertices.attributes["normal"] @ instance.for_normals
            first_material += len(instance.materials)
        return cls(np.pad(np.concatenate(triangles), ((0, 0), (0, 1))).astype(np.int32), np.concatenate(tables))


def _facing(instance: Instance, triangles: Ints) -> Ints:
    return triangles[:, ::-1] if instance.mirrored else triangles


def _vertex_table(instance: Instance, vertices: Vertices, texels: int) -> Floats:
    given = dict(vertices.attributes)
    table = np.zeros((len(given["position"]), 4 * texels), np.float32)
    if "polygon_warp" in given:
        given["polygon_warp"] = given["polygon_warp"] * instance.uniforms["object_size"]
    for name, start in (VERTEX_POINTS | VERTEX_DIRECTIONS).items():
        if name in given:
            is_point, values = name in VERTEX_POINTS, given[name]
            table[:, start : start + 3] = (
                instance.transform(values) if is_point else unit(values @ instance.for_normals)
            )
    for name, (places, unset) in VERTEX_NUMBERS.items():
        for component, place in enumerate(place for place in places if place < 4 * texels):
            table[:, place] = given[name][:, component] if name in given else unset
    return table.reshape(-1, texels, 4)


def material_fields(instance: Instance, material: Material, terms: Terms) -> dict[str, Any]:
    """By the names of the rasteriser's uniforms, where it has them. The maps' layers are left out."""
    fields = material_uniforms(instance, material, terms) | alpha_values(material)
    for name, texture_map in maps_of(material).items():
        layout = map_layout(instance, material, texture_map) | {"blocks": _blocks(texture_map)}
        fields |= {f"{name}_layout.{member}": value for member, value in layout.items()}
    return fields | {
        **{"slope_to_uv": slope_to_uv(material), "mirror_tint": material.mirroring[1]},
        "light_passed": instance.light_passed(material),
        **{"two_sided": material.two_sided, "is_outline": instance.is_outline(material)},
    }


def material_table(render_scene: RenderScene, terms: Terms, layers: dict[tuple[Hashable, bool], int]) -> Floats:
    """`layers` says where each map is in its array."""
    return np.array(list(_material_rows(render_scene, terms, layers)), np.float32)


def _material_rows(
    render_scene: RenderScene, terms: Terms, layers: dict[tuple[Hashable, bool], int]
) -> Iterator[list[float]]:
    for instance in render_scene.instances:
        placement = placement_texels(instance, render_scene) if render_scene.is_mistaken else []
        for material in instance.materials:
            fields, row = material_fields(instance, material, terms), list[float]()
            for name, found in maps_of(material).items():
                fields[f"{name}_layout.layer"] = layers[key_of(found), name == "slope"] if found else -1
            for value in (fields[name] if name else 0 for name in MATERIAL_ROW):
                row += value if isinstance(value, tuple) else [value]
            yield row + (_sphere_texels(instance) if instance.is_exact else [0] * 24) + placement


def _sphere_texels(instance: Instance) -> list[float]:
    axes, centre = _sphere_frame(instance)
    return np.vstack([np.column_stack([axes, centre]), np.pad(np.linalg.inv(axes), ((0, 0), (0, 1)))]).ravel().tolist()


def _blocks(texture_map: TextureMap | None) -> tuple[int, ...]:
    """How many texels it has each way, if they are to be seen as blocks."""
    if texture_map and texture_map.sampling.nearest and isinstance(texture_map.source, Image):
        return texture_map.source.pixels.shape[1::-1]
    return 0, 0
