"""A glTF document's buffers and images, and its metallic-roughness materials as Phong ones."""

import base64
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.references import Finder
from viewer.formats.images.decoding import UnusableImageError, image_from
from viewer.geometry.image import Image
from viewer.geometry.model import FileMaterial, ImageMap, Rgb
from viewer.support import limits
from viewer.support.errors import InputError

_CLAMP_TO_EDGE = 33071


class GltfDocument:
    def __init__(self, path: Path, tree: dict[str, Any], attached: bytes = b"") -> None:
        self.tree = tree
        self.warnings: list[str] = []
        self._path = path
        self._finder = Finder(path, self.warnings)
        self._images: dict[int, Image | None] = {}
        self.buffers = [self._buffer(b["uri"]) if "uri" in b else attached for b in tree.get("buffers", ())]

    def _buffer(self, uri: str) -> bytes:
        if uri.startswith("data:"):
            return base64.b64decode(uri.partition(",")[2])
        if found := self._finder.find(unquote_to_bytes(uri)):
            return reading.read_bytes(found, limits.MODEL_BYTES)
        raise InputError.at(self._path, None, f"its geometry is in {uri[:200]!r}, which is not a file beside it")

    def material(self, number: int) -> FileMaterial:
        given = self.tree["materials"][number]
        pbr = given.get("pbrMetallicRoughness", {})
        older = given.get("extensions", {}).get("KHR_materials_pbrSpecularGlossiness", {})
        *color, alpha = pbr.get("baseColorFactor", older.get("diffuseFactor", (1, 1, 1, 1)))
        metallic, roughness = np.clip([pbr.get("metallicFactor", 1), pbr.get("roughnessFactor", 1)], 0, 1)
        if "metallicRoughnessTexture" in pbr:  # the factors only scale a map that is not drawn
            metallic, roughness = metallic / 2, roughness / 2
        return FileMaterial(
            name=str(given.get("name") or f"material {number}"),
            diffuse=_rgb(color),
            specular=_rgb((1 - roughness) * (metallic * np.array(color) + (1 - metallic) / 2)),
            shininess=float(np.clip(0.5 / max(roughness, 0.1) ** 4, 2, 1000)),  # a lobe about as wide as GGX's
            emission=None if "emissiveTexture" in given else _rgb(given.get("emissiveFactor", (0, 0, 0))),
            transparency=1 - float(np.clip(alpha, 0, 1)) if given.get("alphaMode") == "BLEND" else None,
            texture=self._map(pbr.get("baseColorTexture", older.get("diffuseTexture"))),
            bump=self._map(given.get("normalTexture")),
        )

    def _map(self, reference: dict[str, Any] | None) -> ImageMap | None:
        if reference is None:
            return None
        texture = self.tree["textures"][reference["index"]]
        number = texture.get("source", texture.get("extensions", {}).get("EXT_texture_webp", {}).get("source"))
        transform = reference.get("extensions", {}).get("KHR_texture_transform", {})
        if number is None or reference.get("texCoord") or transform.get("rotation"):
            self.warnings.append(f"{self._path.name}: left out a texture that is compressed, rotated or on second UVs")
            return None
        if number not in self._images:
            self._images[number] = self._image(number)
        if (image := self._images[number]) is None:
            return None
        (across, down), (left, top) = map(float, transform.get("scale", (1, 1))), transform.get("offset", (0, 0))
        sampler = self.tree["samplers"][texture["sampler"]] if "sampler" in texture else {}
        # glTF's v runs down the image, and ours up.
        offset = float(left), 1 - down - top
        clamp = sampler.get("wrapS") == sampler.get("wrapT") == _CLAMP_TO_EDGE
        return ImageMap(image, (across, down), offset, clamp, float(reference.get("scale", 1)))

    def _image(self, number: int) -> Image | None:
        given = self.tree["images"][number]
        if "bufferView" in given:
            view = self.tree["bufferViews"][given["bufferView"]]
            start = view.get("byteOffset", 0)
            data = self.buffers[view["buffer"]][start : start + view["byteLength"]]
        elif given["uri"].startswith("data:"):
            data = self._buffer(given["uri"])
        else:
            return self._finder.image(unquote_to_bytes(given["uri"]))
        try:
            return image_from(f"{self._path} (image {number})", data)
        except UnusableImageError as error:
            self.warnings.append(f"{error}; drawn without it")
            return None


def _rgb(values: Any) -> Rgb:
    red, green, blue = np.nan_to_num(np.array(values, float)).clip(0, 1e6).tolist()
    return red, green, blue
