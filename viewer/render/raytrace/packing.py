"""The scene packed into the arrays that shaders/raytrace/tables.glsl reads."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from viewer.geometry.bvh import build_bvh
from viewer.geometry.image import Image
from viewer.geometry.vertices import Vertices
from viewer.render.frame.instances import Instance, RenderScene
from viewer.render.frame.map_uniforms import alpha_values, map_layout, maps_of, slope_to_uv
from viewer.render.frame.material_uniforms import material_values
from viewer.render.gl.textures import key_of
from viewer.render.gpu import vertex_builder
from viewer.scene.materials.material import TextureMap
from viewer.scene.settings.schema import Shading, Terms
from viewer.support.arrays import Floats, Ints, unit

MATERIAL_TEXELS = 29


def vertex_texels(render_scene: RenderScene) -> int:
    """The sixth is for second UVs and vertex alpha, which few scenes have."""
    has_alpha = any(material.paint_has_alpha for material in render_scene.materials)
    return 5 + (has_alpha or any(instance.mesh.model.second_uvs for instance in render_scene.instances))


@dataclass(frozen=True)
class Geometry:
    """Triangles come in the order in which the rasteriser draws them, which is the same in every mode."""

    nodes: Ints
    corners: Floats

    @staticmethod
    def key(render_scene: RenderScene) -> Hashable:
        return tuple(instance.shape for instance in render_scene.instances)

    @classmethod
    def of(cls, render_scene: RenderScene) -> "Geometry":
        pieces, first_material = [np.zeros((0, 3, 4), np.float32)], 0
        for instance in render_scene.instances:
            model = instance.mesh.model
            rows = np.zeros(len(model.sizes), int) if model.material_rows is None else model.material_rows
            materials = np.repeat(rows, model.sizes - 2)
            order = np.argsort(materials, kind="stable")
            points = instance.transform(instance.mesh.localize(model.positions)).astype(np.float32)
            corners = np.empty((len(order), 3, 4), np.float32)
            corners[..., :3] = points.take(model.corners[_facing(instance, instance.mesh.triangles[order])], axis=0)
            corners[..., 3] = first_material + materials[order, None]
            pieces.append(corners)
            first_material += len(instance.materials)
        corners = np.concatenate(pieces)
        return cls(build_bvh(corners[..., :3]) if len(corners) else np.zeros((0, 8), np.int32), corners)


@dataclass(frozen=True)
class Attributes:
    triangles: Ints
    vertices: Floats

    @staticmethod
    def key(render_scene: RenderScene, shading: Shading) -> Hashable:
        return shading.interpolation == "flat", tuple((p.shape, p.textured, p.bumped) for p in render_scene.instances)

    @classmethod
    def of(cls, render_scene: RenderScene, shading: Shading) -> "Attributes":
        texels = vertex_texels(render_scene)
        triangles, tables = [np.zeros((0, 3), np.int32)], [np.zeros((0, texels, 4), np.float32)]
        for instance in render_scene.instances:
            vertices = vertex_builder(shading)(instance.mesh, instance.textured, instance.bumped)
            triangles.append(_facing(instance, vertices.indices) + sum(map(len, tables)))
            tables.append(_vertex_table(instance, vertices, texels))
        return cls(np.pad(np.concatenate(triangles), ((0, 0), (0, 1))).astype(np.int32), np.concatenate(tables))


def _facing(instance: Instance, triangles: Ints) -> Ints:
    return triangles[:, ::-1] if instance.mirrored else triangles


def _vertex_table(instance: Instance, vertices: Vertices, texels: int) -> Floats:
    given = vertices.attributes
    flat = "polygon_centre" in given
    table = np.zeros((len(given["position"]), texels, 4), np.float32)
    table[:, 0, :3] = instance.transform(given["polygon_centre" if flat else "position"])
    tints = given.get("tint", np.ones((1, 4)))
    table[:, 2, :3] = tints[:, :3]
    if texels > 5:
        table[:, 5, :2], table[:, 5, 2] = given.get("second_uv", 0), tints[:, 3]
    for texel, name in ((1, "polygon_normal" if flat else "normal"), (3, "tangent"), (4, "bitangent")):
        if name in given:
            table[:, texel, :3] = unit(given[name] @ instance.for_normals)
    table[:, 0:2, 3], table[:, 3:5, 3] = given.get("uv", 0), given.get("bump_uv", 0)
    table[:, 2:3, 3] = given.get("polygon_warp", 0) * instance.uniforms["object_size"]
    return table


def material_table(render_scene: RenderScene, terms: Terms, layers: dict[tuple[Hashable, bool], int]) -> Floats:
    """`layers` says where each map is in its array."""
    return np.array(list(_material_rows(render_scene, terms, layers)), np.float32)


def _material_rows(
    render_scene: RenderScene, terms: Terms, layers: dict[tuple[Hashable, bool], int]
) -> Iterator[list[float]]:
    for instance in render_scene.instances:
        for material in instance.materials:
            m = material_values(instance, material, terms)
            row = [*m["emission"], m["shininess"], *m["ambient"], m["transparency"], *m["diffuse"], m["translucency"]]
            row += [*m["specular"], m["reflectivity"], *m["grain"]]
            row += [
                m["transparency"] if instance.placed.casts_shadow else 1,
                m["ior"],
                *m["roughness"],
                m["paint_glows"],
            ]
            alpha = alpha_values(material)
            row += [*slope_to_uv(material), *alpha["alpha_channel"], alpha["alpha_cutoff"], 0, 0, 0]
            for name, texture_map in maps_of(material).items():
                layer = layers[key_of(texture_map), name == "slope"] if texture_map else -1
                at = map_layout(instance, material, texture_map)
                row += [*at["scale_and_turn"], *at["offset"], layer, 0, *at["wrap"], *_blocks(texture_map)]
                row += [at["on_second_uvs"], at["srgb"], 0, 0]
            yield row


def _blocks(texture_map: TextureMap | None) -> tuple[int, ...]:
    """How many texels it has each way, if they are to be seen as blocks."""
    if texture_map and texture_map.sampling.nearest and isinstance(texture_map.source, Image):
        return texture_map.source.pixels.shape[1::-1]
    return 0, 0
