"""A glTF document's bytes: its buffers, the arrays that its accessors make of them, and its images."""

import base64
import binascii
from functools import cache
from pathlib import Path
from urllib.parse import unquote_to_bytes

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.references import Finder
from viewer.formats.images.decoding import UnusableImageError, image_from
from viewer.formats.models.gltf import container
from viewer.formats.models.gltf.compression import MESHOPT, meshopt_decoded
from viewer.formats.models.gltf.gltf_schema import Accessor, BufferView, FlawError, MeshoptView, SparsePart, item
from viewer.geometry.image import Image
from viewer.support import limits
from viewer.support.arrays import Floats
from viewer.support.text import quoted

_TYPES = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5124: "<i4", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT2": 4, "MAT3": 9, "MAT4": 16}


def as_meant(values: Floats, normalized: bool) -> Floats:
    """Normalised integers stand for 0..1, or for −1..1."""
    if normalized and values.dtype.kind in "iu":
        return np.maximum(values / np.iinfo(values.dtype).max, -1)
    return values


class GltfDocument:
    """Each thing is read when it is first asked for, so what is not shown cannot fail."""

    def __init__(self, path: Path, data: bytes) -> None:
        self.path = path
        self.root, self._attached = container.unpacked(path, data)
        self.warnings: list[str] = []
        self.not_drawn: list[str] = []
        self._finder = Finder(path, self.warnings)
        self.view, self.image, self._buffer = cache(self._view), cache(self._image), cache(self._read_buffer)

    def warn(self, text: str) -> None:
        self.warnings.append(f"{self.path.name}: {text}")

    def _read_buffer(self, number: int) -> memoryview:
        if (uri := item(self.root.buffers, number, "buffer").uri) is None:
            return self._attached
        if uri.startswith("data:"):
            return memoryview(_inline(uri))
        name = unquote_to_bytes(uri.encode(errors="replace"))
        if found := self._finder.find(name) or self._finder.find(uri.encode(errors="replace")):
            return memoryview(reading.read_bytes(found, limits.MODEL_BYTES))
        raise FlawError(f"its geometry is in {quoted(name)}, which is not a file beside it")

    def _span(self, view: BufferView) -> memoryview:
        data = self._buffer(view.buffer)
        if (end := view.byte_offset + view.byte_length) > len(data):
            raise FlawError(f"it is cut short or damaged: buffer {view.buffer} has {len(data):,} bytes, of {end:,}")
        return data[view.byte_offset : end]

    def _view(self, number: int) -> memoryview:
        view = item(self.root.buffer_views, number, "buffer view")
        for name in MESHOPT:
            packed = view.extension(name, MeshoptView)
            if packed and (
                name in self.root.extensions_required or not item(self.root.buffers, view.buffer, "buffer").uri
            ):
                return meshopt_decoded(name, packed, self._span(packed))
        return self._span(view)

    def accessor(self, number: int) -> Accessor:
        return item(self.root.accessors, number, "accessor")

    def array(self, number: int, *widths: int) -> Floats:
        """A row for each element, which must have one of these widths."""
        accessor = self.accessor(number)
        if (width := _WIDTHS[accessor.type]) not in widths:
            raise FlawError(f"accessor {number} is a {accessor.type}, which does not suit its use")
        if accessor.count > (3 if accessor.buffer_view is not None else 1) * limits.TRIANGLES:
            raise FlawError(f"it has more than the limit of {limits.TRIANGLES:,} triangles")

        def rows(place: Accessor | SparsePart, code: int, shape: tuple[int, int]) -> Floats:
            kind = np.dtype(_TYPES[code])
            if place.buffer_view is None or not shape[0]:
                return np.zeros(shape, kind)
            data, size = self.view(place.buffer_view), shape[1] * kind.itemsize
            stride = self.root.buffer_views[place.buffer_view].byte_stride or size
            if stride < size or place.byte_offset + (shape[0] - 1) * stride + size > len(data):
                raise FlawError(f"accessor {number} does not fit in its buffer view")
            return np.ndarray(shape, kind, data, place.byte_offset, (stride, kind.itemsize))

        values = rows(accessor, accessor.component_type, (accessor.count, width))
        if sparse := accessor.sparse:
            places = rows(sparse.indices, sparse.indices.component_type, (sparse.count, 1))[:, 0]
            if (places >= accessor.count).any():
                raise FlawError(f"accessor {number} replaces a row that it does not have")
            values = values.copy()
            values[places] = rows(sparse.values, accessor.component_type, (sparse.count, width))
        return as_meant(values, accessor.normalized)

    def _image(self, number: int) -> Image | None:
        given = item(self.root.images, number, "image")
        if given.uri and not given.uri.startswith("data:"):
            name = given.uri.encode(errors="replace")
            return self._finder.image(name if self._finder.find(name) else unquote_to_bytes(name))
        try:
            data = _inline(given.uri or "") if given.buffer_view is None else bytes(self.view(given.buffer_view))
            return image_from(f"{self.path} (image {number})", data)
        except UnusableImageError as error:
            self.warnings.append(f"{error}; drawn without it")
        except FlawError:
            self.warn(f"image {number} is damaged or cut short; drawn without it")
        return None


def _inline(uri: str) -> bytes:
    kind, _, text = uri.partition(",")
    data = unquote_to_bytes(text.encode(errors="replace"))
    try:
        return base64.b64decode(data + b"==") if kind.endswith("base64") else data
    except binascii.Error:
        raise FlawError("some base64 in it is damaged") from None
