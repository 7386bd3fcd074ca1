"""What a user's program gets of one material besides its numbers: its maps, their coordinates, and vertex colours."""

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.glsl.inputs.feeds import Feed, Feeds
from viewer.glsl.inputs.roles import TEXELS
from viewer.glsl.inputs.scene_roles import MAPS
from viewer.scene.materials.material import Material, TextureMap
from viewer.support.arrays import Floats

# For each map, its coefficient and the other roles that bring that.
_COEFFICIENTS = {
    "texture": ("diffuse", {"diffuse", "color", "diffuse-product"}),
    "specular-texture": ("specular", {"specular", "specular-product"}),
    "emission-texture": ("emission", {"emission"}),
}


def map_for(role: str | None, material: Material) -> TextureMap | None:
    maps = material.texture, material.specular_texture, material.emission_texture, material.bump
    return dict[str | None, TextureMap | None](zip(MAPS, maps, strict=True)).get(role)


def leading_map(feeds: Feeds, material: Material) -> TextureMap | None:
    """The one whose scale and offset go into the texture coordinates, since a program has only one set of those."""
    return next(filter(None, (map_for(role, material) for role in MAPS if role in feeds.roles)), None)


def coefficient_held(feed: Feed, feeds: Feeds) -> str | None:
    """Where there is no map, a sampler that is all that a shader has for a coefficient holds that coefficient."""
    term, others = _COEFFICIENTS.get(feed.role or "", (None, set()))
    return None if others & feeds.roles else term


def plain_texel(feed: Feed) -> tuple[float, ...]:
    return (
        TEXELS.get(feed.role, TEXELS["flat-normals" if feed.role == "normal-map" else "white"])
        if feed.role
        else feed.value * (4 // len(feed.value))
    )


def texel_for(feed: Feed, feeds: Feeds, material: Material) -> Floats:
    term = coefficient_held(feed, feeds)
    return np.array((*getattr(material, term), 1) if term else plain_texel(feed), float)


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
