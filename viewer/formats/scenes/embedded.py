"""Models and images embedded in a saved picture, so that it reopens on any machine.

A scene names one as `picture.png#name`. What travels is the model as it was read, never
the original files, whose comments and references may hold the paths of their maker's machine.
"""

import zlib
from pathlib import Path
from typing import Any, Literal

import msgspec
import numpy as np

from viewer.formats.disk import reading
from viewer.formats.images import png
from viewer.formats.images.decoding import image_from, without_metadata
from viewer.geometry.image import Image
from viewer.geometry.model import MAP_NAMES, CornerData, FileMaterial, Model
from viewer.scene.sky.environment import Environment
from viewer.support import limits
from viewer.support.errors import InputError

MODEL_CHUNK, IMAGE_CHUNK = b"svMd", b"svIm"
MARK = "#"
KEYWORD = "shadeview"  # of the text chunk that holds the scene
MOST_TRIANGLES = 250_000
MOST_BYTES = 64 * 2**20  # unpacked, images included
_MOST_BYTES_WITH_NO_FILE = 2**30  # a mesh from memory cannot be left out, and found again


class _PackedImage(msgspec.Struct, forbid_unknown_fields=True):
    file: str
    data: bytes


class _Packed(msgspec.Struct, forbid_unknown_fields=True):
    """Arrays are little-endian: float64 positions, float32 values, int32 for the rest."""

    positions: bytes
    corners: bytes
    sizes: bytes
    materials: msgspec.Raw  # FileMaterials, whose images have no data, and as a file their number in `images`
    images: tuple[_PackedImage, ...]
    normals: tuple[bytes, bytes] | None
    uvs: tuple[bytes, bytes] | None
    colors: tuple[bytes, bytes] | None
    smoothing: bytes | None
    material_rows: bytes | None
    second_uvs: tuple[bytes, bytes] | None = None
    color_channels: Literal[3, 4] = 3
    tangents: tuple[bytes, bytes] | None = None


def scene_chunk(path: Path) -> bytes | None:
    for kind, data in png.chunks(path, reading.read_bytes(path, limits.IMAGE_BYTES)):
        keyword, _, rest = data.partition(b"\0")
        if kind == b"iTXt" and keyword == KEYWORD.encode():
            return rest
    return None


def carries_scene(path: Path) -> bool:
    try:
        return scene_chunk(path) is not None
    except InputError:
        return False


def is_embedded(mesh: str) -> bool:
    return ".png" + MARK in Path(mesh).name.lower() and not reading.is_file(Path(mesh))


def embedded_name(mesh: str) -> str:
    """The model's own file name, whether it is on disk or already inside a picture."""
    return (mesh.rpartition(MARK)[2] if is_embedded(mesh) else Path(mesh).name).replace(MARK, "_")


def pack(name: str, model: Model) -> bytes | None:
    """The contents of a chunk, or None for a model too large to carry."""
    images = list(dict.fromkeys(found.image for material in model.materials for found in material.maps.values()))
    most_bytes = MOST_BYTES if model.files else _MOST_BYTES_WITH_NO_FILE
    if (model.files and model.triangle_count > MOST_TRIANGLES) or sum(len(image.data) for image in images) > most_bytes:
        return None
    materials = msgspec.msgpack.encode(model.materials, enc_hook=lambda i: _PackedImage(str(images.index(i)), b""))
    packed = _Packed(
        model.positions.astype("<f8").tobytes(),
        model.corners.astype("<i4").tobytes(),
        model.sizes.astype("<i4").tobytes(),
        msgspec.Raw(materials),
        tuple(_PackedImage(Path(image.file).name, without_metadata(image)) for image in images),
        _pack_data(model.normals),
        _pack_data(model.uvs),
        _pack_data(model.colors),
        None if model.smoothing is None else model.smoothing.astype("<i4").tobytes(),
        None if model.material_rows is None else model.material_rows.astype("<i4").tobytes(),
        _pack_data(model.second_uvs),
        4 if model.colors and model.colors.values.shape[1] == 4 else 3,
        _pack_data(model.tangents),
    )
    data = msgspec.msgpack.encode(packed)
    return name.encode() + b"\0" + zlib.compress(data, 1) if len(data) <= most_bytes else None


def pack_image(name: str, image: Image | Environment) -> bytes | None:
    if len(image.data) > MOST_BYTES:
        return None
    if isinstance(image, Image):
        return name.encode() + b"\0" + without_metadata(image)
    from viewer.formats.images.skies import sky_without_metadata

    return name.encode() + b"\0" + sky_without_metadata(image)


def read_embedded_model(mesh: str) -> Model:
    data = _contents(mesh, MODEL_CHUNK, "model")
    try:
        return _unpack(
            msgspec.msgpack.decode(zlib.decompressobj().decompress(data, _MOST_BYTES_WITH_NO_FILE), type=_Packed)
        )
    except (ValueError, IndexError, zlib.error, msgspec.DecodeError):
        picture, _, name = mesh.rpartition(MARK)
        raise InputError.at(picture, None, f"the model {name!r} in it is damaged") from None


def read_embedded_image(file: str) -> Image:
    return image_from(file, image_data(file))


def image_data(file: str) -> bytes:
    return _contents(file, IMAGE_CHUNK, "image")


def _contents(place: str, wanted: bytes, noun: str) -> bytes:
    picture, _, name = place.rpartition(MARK)
    label = name.encode() + b"\0"
    for kind, data in png.chunks(Path(picture), reading.read_bytes(Path(picture), limits.IMAGE_BYTES)):
        if kind == wanted and data.startswith(label):
            return data[len(label) :]
    raise InputError.at(picture, None, f"it carries no {noun} {name!r}; an image editor may have removed it")


def _pack_data(data: CornerData | None) -> tuple[bytes, bytes] | None:
    return None if data is None else (data.values.astype("<f4").tobytes(), data.rows.astype("<i4").tobytes())


def _migrated(material: dict[str, Any]) -> dict[str, Any]:
    """In the first release's pictures a map has no `sampling`, but these keys of its own."""
    for name in MAP_NAMES:
        if isinstance(old := material.get(name), dict) and "clamp" in old:
            image, wrap = old.pop("image", None), "clamp" if old.pop("clamp") else "repeat"
            material[name] = {"image": image, "sampling": old | {"wrap": (wrap, wrap)}}
    return material


def _unpack(packed: _Packed) -> Model:
    def integers(data: bytes, count: int | None, low: int, high: int) -> np.ndarray:
        values = np.frombuffer(data, "<i4")
        if count not in (None, len(values)) or not low <= values.min() <= values.max() < high:
            raise ValueError("its indices do not fit together")
        return values

    def table(data: bytes, kind: str, width: int) -> np.ndarray:
        values = np.frombuffer(data, kind).reshape(-1, width)
        if not (np.abs(values) <= limits.COORDINATE).all():
            raise ValueError("it holds numbers out of range")
        return values

    def attached(data: tuple[bytes, bytes] | None, width: int) -> CornerData | None:
        if data is None:
            return None
        values = table(data[0], "<f4", width)
        return CornerData(values, integers(data[1], len(corners), -int(len(values) > 0), len(values)))

    positions = table(packed.positions, "<f8", 3)
    sizes = integers(packed.sizes, None, 3, 2**31)
    corners = integers(packed.corners, int(sizes.sum()), 0, len(positions))
    images = [image_from(image.file, image.data) for image in packed.images]
    materials = msgspec.convert(
        list(map(_migrated, msgspec.msgpack.decode(packed.materials, type=list[dict[str, Any]]))),
        type=tuple[FileMaterial, ...],
        dec_hook=lambda _, image: images[int(msgspec.convert(image, _PackedImage).file)],
    )
    smoothing, rows = packed.smoothing, packed.material_rows
    if rows is None and len(materials) != 1:
        raise ValueError("its materials do not fit its polygons")
    return Model(
        positions,
        corners,
        sizes,
        attached(packed.normals, 3),
        attached(packed.uvs, 2),
        attached(packed.colors, packed.color_channels),
        None if smoothing is None else integers(smoothing, len(sizes), 0, 2**31),
        materials,
        None if rows is None else integers(rows, len(sizes), 0, len(materials)),
        attached(packed.second_uvs, 2),
        attached(packed.tangents, 4),
    )
