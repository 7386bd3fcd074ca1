"""What a user's program gets of one material besides its numbers: its maps, their coordinates, and vertex colours."""

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.glsl.inputs.feeds import Feed, Feeds
from viewer.glsl.inputs.roles import TEXELS
from viewer.glsl.inputs.scene_roles import MAPS
from viewer.scene.materials.material import Material, TextureMap
from viewer.support.arrays import Floats


def map_for(role: str | None, material: Material) -> TextureMap | None:
    maps = material.texture, material.specular_texture, material.emission_texture, material.bump
    return dict[str | None, TextureMap | None](zip(MAPS, maps, strict=True)).get(role)


def leading_map(feeds: Feeds, material: Material) -> TextureMap | None:
    """The one whose scale and offset go into the texture coordinates, since a program has only one set of those."""
    return next(filter(None, (map_for(role, material) for role in MAPS if role in feeds.roles)), None)


def texel_for(feed: Feed, feeds: Feeds, material: Material) -> Floats:
    """Where there is no map. A sampler that is all that a shader has for a coefficient holds that coefficient."""
    stands_for = {
        "texture": (material.diffuse, {"diffuse", "color", "diffuse-product"}),
        "specular-texture": (material.specular, {"specular", "specular-product"}),
        "emission-texture": (material.emission, {"emission"}),
    }
    if feed.role in stands_for:
        color, others = stands_for[feed.role]
        return np.ones(4) if others & feeds.roles else np.append(color, 1)
    return np.array(
        TEXELS.get(feed.role or "", TEXELS["flat-normals"]) if feed.role else feed.value * (4 // len(feed.value)), float
    )


def vertex_arrays(feeds: Feeds) -> tuple[bool, bool]:
    """Whether it needs the meshes' texture coordinates or colours, and their tangents."""
    roles = set(feeds.attributes.values())
    return bool(roles - {"position", "normal"}), bool(roles & {"tangent", "bitangent"})


def paints_vertices(feeds: Feeds, mesh: Mesh) -> bool:
    """Whether k_d stands in for the vertex colours: the mesh has none, and the shader would get no paint otherwise."""
    has_paint = any(
        each.role in ("diffuse", "color", "diffuse-product") and not each.is_from_mesh for each in feeds.all
    )
    return not mesh.model.colors and not has_paint
