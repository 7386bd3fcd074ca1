"""glTF's materials."""

import math
from typing import Any

import numpy as np
from msgspec.structs import replace

from viewer.formats.models.gltf.gltf_document import GltfDocument
from viewer.formats.models.gltf.gltf_schema import (
    Factors,
    GltfMaterial,
    Sampler,
    SpecularGlossiness,
    Texture,
    TextureInfo,
    TextureTransform,
    item,
)
from viewer.geometry.model import FileMaterial, ImageMap, Metal, Sampling, Wrap
from viewer.scene.materials.metal import as_rgb, classic_highlight

_WRAPS: dict[int, Wrap] = {33071: "clamp", 33648: "mirror"}
_NEAREST, _BLACK = 9728, (0.0, 0.0, 0.0)
_CLEAREST = 0.85  # wholly transparent glass would lose its highlights too


class Appearance:
    """A material, and what it needs of the vertices."""

    def __init__(self, document: GltfDocument, number: int | None) -> None:
        self.uv_sets: list[int] = []  # those that its maps lie on: the first, and perhaps a second
        self.heeds_alpha, self.material = False, FileMaterial()
        self._document = document
        if number is not None:
            given = item(document.root.materials, number, "material")
            self.heeds_alpha = given.alpha_mode != "OPAQUE"
            self.material = replace(self._material(given), name=str(given.name or f"material {number}"))

    def _material(self, given: GltfMaterial) -> FileMaterial:
        pbr, older = (
            given.pbr_metallic_roughness,
            given.extension("KHR_materials_pbrSpecularGlossiness", SpecularGlossiness),
        )
        *color, alpha = older.diffuse_factor if older else pbr.base_color_factor
        is_lit = "KHR_materials_unlit" not in given.extensions
        # The normal map comes first, since tangents follow the first UVs.
        bump = self._map(given.normal_texture if is_lit else None, holds_normals=True)
        texture = self._map(older.diffuse_texture if older else pbr.base_color_texture, srgb=True)
        material = FileMaterial(texture=texture, bump=bump, is_literal=True, two_sided=given.double_sided)
        if is_lit:
            material = replace(material, diffuse=as_rgb(color), **self._highlight(given, older), **self._glow(given))
        else:
            material = replace(material, diffuse=_BLACK, specular=_BLACK, emission=as_rgb(color), paint_glows=True)
        if given.occlusion_texture and is_lit:
            strength = min(max(given.occlusion_texture.strength, 0), 1)
            material = replace(material, occlusion_texture=self._map(given.occlusion_texture, strength=strength))
        return _seen_through(material, given, min(max(alpha, 0), 1))

    def _highlight(self, given: GltfMaterial, older: SpecularGlossiness | None) -> dict[str, Any]:
        if older:
            gloss = min(max(older.glossiness_factor, 0), 1)
            if older.specular_glossiness_texture:
                self._document.not_drawn.append("maps of gloss")
                gloss /= 2
            return classic_highlight(np.array(older.specular_factor), 1 - gloss)
        pbr = given.pbr_metallic_roughness
        metal = Metal(*np.clip([pbr.metallic_factor, pbr.roughness_factor], 0, 1).astype(float).tolist())
        color = metal.metallic * np.array(pbr.base_color_factor[:3]) + (1 - metal.metallic) / 2
        maps = {"metal": metal, "metal_texture": self._map(pbr.metallic_roughness_texture)}
        return classic_highlight(color, metal.roughness) | maps

    def _glow(self, given: GltfMaterial) -> dict[str, Any]:
        strength = (given.extension("KHR_materials_emissive_strength", Factors) or Factors()).emissive_strength
        emission = as_rgb(strength * np.array(given.emissive_factor))
        glow = self._map(given.emissive_texture if any(emission) else None, srgb=True)
        # With its map lost it would glow all over.
        return {"emission": _BLACK if given.emissive_texture and not glow else emission, "emission_texture": glow}

    def _map(self, info: TextureInfo | None, **meaning: float) -> ImageMap | None:
        if info is None:
            return None
        document, texture = self._document, item(self._document.root.textures, info.index, "texture")
        source = (
            texture.source
            if texture.source is not None
            else (texture.extension("EXT_texture_webp", Texture) or texture).source
        )
        if source is None:
            document.not_drawn.append("textures that have no PNG, JPEG or WebP image")
        if source is None or (image := document.image(source)) is None:
            return None
        transform = info.extension("KHR_texture_transform", TextureTransform) or TextureTransform()
        if (uv_set := info.tex_coord if transform.tex_coord is None else transform.tex_coord) not in self.uv_sets:
            if len(self.uv_sets) == 2:
                document.not_drawn.append("a material's map on a third set of UVs")
                return None
            self.uv_sets.append(uv_set)
        sampler = Sampler() if texture.sampler is None else item(document.root.samplers, texture.sampler, "sampler")
        # glTF's v runs down the image and ours up, so its origin is our (0, 1).
        (left, top), turn, down = transform.offset, transform.rotation, transform.scale[1]
        sampling = Sampling(
            scale=transform.scale,
            rotation=turn,
            offset=(left + down * math.sin(turn), 1 - top - down * math.cos(turn)),
            wrap=(_WRAPS.get(sampler.wrap_s, "repeat"), _WRAPS.get(sampler.wrap_t, "repeat")),
            nearest=sampler.mag_filter == _NEAREST,
            second_uvs=uv_set != self.uv_sets[0],
            strength=info.scale,
        )
        return ImageMap(image, replace(sampling, **meaning))


def _seen_through(material: FileMaterial, given: GltfMaterial, alpha: float) -> FileMaterial:
    texture, opacity = material.texture, alpha if given.alpha_mode == "BLEND" else 1
    if given.alpha_mode != "OPAQUE" and texture and texture.image.pixels.shape[2] == 4:
        sampling = replace(texture.sampling, srgb=False, channel="alpha")
        material = replace(material, alpha_texture=ImageMap(texture.image, sampling))
    if given.alpha_mode == "MASK":  # the factor goes into the cutoff, where anything over 1 hides all
        material = replace(material, alpha_cutoff=min(max(given.alpha_cutoff, 0) / max(alpha, 1e-9), 2))
    if glass := given.extension("KHR_materials_transmission", Factors):
        opacity *= 1 - _CLEAREST * min(max(glass.transmission_factor, 0), 1)
        if "KHR_materials_volume" in given.extensions:  # without it, a surface is too thin to bend a ray
            material = replace(
                material, ior=min(max((given.extension("KHR_materials_ior", Factors) or glass).ior, 1), 10)
            )
    return replace(material, transparency=1 - opacity) if opacity < 1 else material
