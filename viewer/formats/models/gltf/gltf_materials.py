"""glTF's physically based materials as Phong ones."""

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
from viewer.geometry.model import FileMaterial, ImageMap, Rgb, Sampling, Wrap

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
        material = FileMaterial(texture=texture, bump=bump, is_literal=True)
        if is_lit:
            material = replace(material, diffuse=_rgb(color), **self._highlight(given, older), **self._glow(given))
        else:
            material = replace(material, diffuse=_BLACK, specular=_BLACK, emission=_rgb(color), paint_glows=True)
        if given.occlusion_texture and is_lit:
            self._document.not_drawn.append("occlusion maps")
        return _seen_through(material, given, min(max(alpha, 0), 1))

    def _highlight(self, given: GltfMaterial, older: SpecularGlossiness | None) -> dict[str, Any]:
        pbr = given.pbr_metallic_roughness
        metallic, roughness = np.clip(
            [pbr.metallic_factor, 1 - older.glossiness_factor if older else pbr.roughness_factor], 0, 1
        )
        if older.specular_glossiness_texture if older else pbr.metallic_roughness_texture:
            self._document.not_drawn.append("maps of gloss" if older else "maps of metal and roughness")
            metallic, roughness = metallic / 2, (1 + roughness) / 2 if older else roughness / 2  # half of each factor
        color = (
            np.array(older.specular_factor)
            if older
            else metallic * np.array(pbr.base_color_factor[:3]) + (1 - metallic) / 2
        )
        shininess = float(np.clip(0.5 / max(roughness, 0.1) ** 4, 2, 1000))  # a lobe about as wide as GGX's
        return {"specular": _rgb((1 - roughness) * color), "shininess": shininess}

    def _glow(self, given: GltfMaterial) -> dict[str, Any]:
        strength = (given.extension("KHR_materials_emissive_strength", Factors) or Factors()).emissive_strength
        emission = _rgb(strength * np.array(given.emissive_factor))
        glow = self._map(given.emissive_texture if any(emission) else None, srgb=True)
        # With its map lost it would glow all over.
        return {"emission": _BLACK if given.emissive_texture and not glow else emission, "emission_texture": glow}

    def _map(self, info: TextureInfo | None, **meaning: bool) -> ImageMap | None:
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


def _rgb(values: Any) -> Rgb:
    red, green, blue = np.clip(values, 0, 1e6).tolist()
    return red, green, blue
