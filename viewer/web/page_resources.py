"""The large things on a page: programs, meshes and maps."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from viewer.formats.images import png
from viewer.formats.images.pixel_files import jpeg_of
from viewer.geometry.bvh import build_bvh
from viewer.geometry.image import Image
from viewer.geometry.mesh import Mesh
from viewer.geometry.vertices import Vertices, smooth_vertices
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.gl.textures import COVER, NORMALS, PATTERN_SIDE, SLOPES, Form, holds_normals, key_of, pattern_variant
from viewer.render.sky.prefiltering import blurred_copies
from viewer.scene.materials.material import TextureMap
from viewer.scene.sky.environment import Environment, no_wider_than
from viewer.support.pixels import as_pixels
from viewer.web.pack import Check, Json, Pack
from viewer.web.shading.glsl_es import LARGEST_TEXTURE, sources_of

_LARGEST_LOSSLESS = 400_000  # bytes
_WIDEST_SKY = 1024  # texels


@dataclass(frozen=True)
class PageProgram:
    """In paragraphs, most of which other programs have too."""

    variant: Variant
    library: ShaderLibrary

    def packed(self, pack: Pack) -> Json:
        stages = _paragraphs(self, pack.check) if self.library.edits else _paragraphs(self)
        return [list(map(pack.add_text, stage)) for stage in stages]


@lru_cache(maxsize=1024)  # a course's pages have most of theirs in common
def _paragraphs(program: PageProgram, *check: Check) -> list[list[str]]:
    return [text.split("\n\n") for text in sources_of(program.variant, program.library, *check)]


@dataclass(frozen=True)
class PageVertices:
    name: Hashable  # equal for equal meshes, which may have been built apart
    mesh: Mesh = field(compare=False)
    build: Callable[..., Vertices]
    arguments: tuple[Any, ...]

    def packed(self, pack: Pack) -> Json:
        vertices = self.build(self.mesh, *self.arguments)
        attributes = {name: pack.floats(values) for name, values in vertices.attributes.items()}
        return {"attributes": attributes, "indices": pack.integers(vertices.indices), "runs": vertices.runs}


@dataclass(frozen=True)
class PageHierarchy:
    """Only the shape of a mesh's tree. The page works out the boxes, so that objects can move."""

    name: Hashable
    mesh: Mesh = field(compare=False)

    def packed(self, pack: Pack) -> Json:
        vertices = smooth_vertices(self.mesh)
        corners = vertices.attributes["position"][vertices.indices]
        nodes = build_bvh(corners) if len(corners) else np.zeros((0, 8), np.int32)
        is_leaf = nodes[:, 3] >= 0
        return {"sizes": pack.integers(nodes[:, 7] - np.arange(len(nodes))), "leaves": pack.integers(nodes[is_leaf, 3])}


@dataclass(frozen=True)
class PageCorners:
    """The polygons' corners in the file's order, for formulas that ask for them."""

    name: Hashable
    mesh: Mesh = field(compare=False)

    def packed(self, pack: Pack) -> Json:
        model, normals = self.mesh.model, self.mesh.normals
        positions = self.mesh.localize(model.positions[model.corners])
        return {"positions": pack.floats(positions), "normals": pack.floats(normals.values[normals.rows])}


@dataclass(frozen=True)
class PageImage:
    image: Image
    is_exact: bool  # heights and normals would show JPEG's blocks

    def packed(self, pack: Pack) -> Json:
        pixels = as_pixels(self.image.pixels)
        while max(pixels.shape) > LARGEST_TEXTURE:
            even = np.pad(pixels, [(0, side % 2) for side in pixels.shape[:2]] + [(0, 0)], "edge")
            pixels = (even.reshape(len(even) // 2, 2, -1, 2, 4).mean(axis=(1, 3)) + 0.5).astype(np.uint8)
        data = png.encode(pixels)
        if len(data) > _LARGEST_LOSSLESS and not self.is_exact and not self.image.has_alpha:
            data = jpeg_of(np.ascontiguousarray(pixels[..., :3]), 92)
        return {"file": pack.blob(data)}


@dataclass(frozen=True)
class PageMap:
    texture_map: TextureMap
    form: Form
    library: ShaderLibrary = field(compare=False)

    def packed(self, pack: Pack) -> Json:
        source, key = self.texture_map.source, key_of(self.texture_map)
        made: dict[str, Any] = {"repeats": key.repeats, "nearest": key.nearest, "is_srgb": self.form == "decoded"}
        is_worked_out = self.form == "normals" and not holds_normals(self.texture_map)
        if isinstance(source, Image):
            made["image"] = PageImage(source, self.form in ("slopes", "normals") or key.nearest)
        else:
            made |= {"pattern": PageProgram(pattern_variant(source), self.library), "side": PATTERN_SIDE}
        if is_worked_out:
            made["normals"] = PageProgram(NORMALS, self.library)
        if self.form == "slopes" or is_worked_out:
            made |= {"slopes": PageProgram(SLOPES, self.library), "holds_normals": holds_normals(self.texture_map)}
        return made


@dataclass(frozen=True)
class PageCover:
    """Where a surface with this alpha map is there."""

    alphas: PageMap
    alpha_channel: tuple[float, ...]
    alpha_cutoff: float

    def packed(self, pack: Pack) -> Json:
        return {
            **{"alphas": self.alphas, "cover": PageProgram(COVER, self.alphas.library)},
            **{"alpha_channel": self.alpha_channel, "alpha_cutoff": self.alpha_cutoff},
            "repeats": key_of(self.alphas.texture_map).repeats,
        }


@dataclass(frozen=True)
class PageSky:
    """Its image or its blurred copies, with a shared exponent as in a .hdr file."""

    sky: Environment
    is_blurred: bool = False
    has_long_tails: bool = False

    def packed(self, pack: Pack) -> Json:
        size, planes = _sky_planes(self)
        return {"size": size, "planes": pack.blob(planes)}


@lru_cache(maxsize=8)
def _sky_planes(page_sky: PageSky) -> tuple[tuple[int, int], bytes]:
    """Each byte is the step from the one before, which is mostly 0."""
    radiance = page_sky.sky.radiance
    image = (
        blurred_copies(radiance, page_sky.has_long_tails)
        if page_sky.is_blurred
        else no_wider_than(radiance, _WIDEST_SKY)
    )
    exponents = np.frexp(image.max(axis=2, keepdims=True) * (256 / 255.4))[1].clip(-100)
    planes = np.concatenate([np.ldexp(image, 8 - exponents).round(), exponents + 128], axis=2).transpose(2, 0, 1)
    return (image.shape[1], len(image)), np.diff(planes.astype(np.uint8).ravel(), prepend=np.uint8(0)).tobytes()
