"""The stage as the arrays that shaders/raytrace/tables.glsl reads."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from viewer.geometry.bvh import build_hierarchy
from viewer.geometry.vertices import Vertices
from viewer.render.frame.instances import Prop, Stage
from viewer.render.frame.material_uniforms import maps_of, material_values, placement, slope_scale
from viewer.render.gl.textures import key_of
from viewer.render.gpu import vertex_builder
from viewer.scene.settings.schema import Shading, Terms
from viewer.support.arrays import Floats, Ints, unit

VERTEX_TEXELS, MATERIAL_TEXELS = 5, 12


@dataclass(frozen=True)
class Geometry:
    """Triangles come in the order in which the rasteriser draws them, which is the same in every mode."""

    nodes: Ints
    corners: Floats

    @staticmethod
    def key(stage: Stage) -> Hashable:
        return tuple(prop.shape for prop in stage.props)

    @classmethod
    def of(cls, stage: Stage) -> "Geometry":
        pieces, first_material = [np.zeros((0, 3, 4), np.float32)], 0
        for prop in stage.props:
            model = prop.mesh.model
            rows = np.zeros(len(model.sizes), int) if model.material_rows is None else model.material_rows
            materials = np.repeat(rows, model.sizes - 2)
            order = np.argsort(materials, kind="stable")
            points = prop.on_stage(prop.mesh.localize(model.positions)).astype(np.float32)
            corners = np.empty((len(order), 3, 4), np.float32)
            corners[..., :3] = points.take(model.corners[_facing(prop, prop.mesh.triangles[order])], axis=0)
            corners[..., 3] = first_material + materials[order, None]
            pieces.append(corners)
            first_material += len(prop.finishes)
        corners = np.concatenate(pieces)
        return cls(build_hierarchy(corners[..., :3]) if len(corners) else np.zeros((0, 8), np.int32), corners)


@dataclass(frozen=True)
class Attributes:
    triangles: Ints
    vertices: Floats

    @staticmethod
    def key(stage: Stage, shading: Shading) -> Hashable:
        return shading.interpolation == "flat", tuple((p.shape, p.textured, p.bumped) for p in stage.props)

    @classmethod
    def of(cls, stage: Stage, shading: Shading) -> "Attributes":
        triangles, tables = [np.zeros((0, 3), np.int32)], [np.zeros((0, VERTEX_TEXELS, 4), np.float32)]
        for prop in stage.props:
            vertices = vertex_builder(shading)(prop.mesh, prop.textured, prop.bumped)
            triangles.append(_facing(prop, vertices.indices) + sum(map(len, tables)))
            tables.append(_vertex_table(prop, vertices))
        return cls(np.pad(np.concatenate(triangles), ((0, 0), (0, 1))).astype(np.int32), np.concatenate(tables))


def _facing(prop: Prop, triangles: Ints) -> Ints:
    return triangles[:, ::-1] if prop.mirrored else triangles


def _vertex_table(prop: Prop, vertices: Vertices) -> Floats:
    given = vertices.attributes
    flat = "polygon_centre" in given
    table = np.zeros((len(given["position"]), VERTEX_TEXELS, 4), np.float32)
    table[:, 0, :3] = prop.on_stage(given["polygon_centre" if flat else "position"])
    table[:, 2, :3] = given.get("tint", 1)
    for texel, name in ((1, "polygon_normal" if flat else "normal"), (3, "tangent"), (4, "bitangent")):
        if name in given:
            table[:, texel, :3] = unit(given[name] @ prop.for_normals)
    table[:, 0:2, 3], table[:, 3:5, 3] = given.get("uv", 0), given.get("bump_uv", 0)
    table[:, 2:3, 3] = given.get("polygon_warp", 0) * prop.uniforms["object_size"]
    return table


def material_table(stage: Stage, terms: Terms, layers: dict[tuple[Hashable, bool], int]) -> Floats:
    """`layers` says where each map is in its array."""
    return np.array(list(_material_rows(stage, terms, layers)), np.float32)


def _material_rows(stage: Stage, terms: Terms, layers: dict[tuple[Hashable, bool], int]) -> Iterator[list[float]]:
    for prop in stage.props:
        for finish in prop.finishes:
            m = material_values(prop, finish, terms)
            row = [*m["emission"], m["shininess"], *m["ambient"], m["transparency"], *m["diffuse"], m["translucency"]]
            row += [*m["specular"], m["reflectivity"], *m["grain"]]
            row += [m["transparency"] if prop.placed.casts_shadow else 1, m["ior"], *m["roughness"], m["paint_glows"]]
            for name, placed in maps_of(finish).items():
                layer = layers[key_of(placed), name == "slope"] if placed else -1
                row += [*placement(prop, finish, placed), layer, bool(placed and placed.clamp), *slope_scale(finish)]
            yield row
