"""glTF and GLB. trimesh decodes the geometry and the tree of nodes; every mesh is then put in its place."""

import io
import json
import struct
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.models import sanitize
from viewer.formats.models.gltf.gltf_document import GltfDocument
from viewer.formats.models.refusals import check_indices, checked_model, read_model_file, refusing_damage
from viewer.geometry.model import CornerData, FileMaterial, Model
from viewer.support import limits
from viewer.support.arrays import Floats, Ints, run_starts
from viewer.support.errors import InputError

_COMPRESSION = {"KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"}
_TRIANGLES, _STRIP = 4, 5

PlacedPrimitive = tuple[dict[str, Any], Floats]  # a primitive, and its matrix for column vectors


def read_gltf(path: Path) -> Model:
    data = read_model_file(path)
    with refusing_damage(path, "a glTF"):
        try:
            document = (
                GltfDocument(path, *_split_glb(data)) if data[:4] == b"glTF" else GltfDocument(path, json.loads(data))
            )
        except json.JSONDecodeError as error:
            raise InputError.at(path, error.lineno, f"this is not valid JSON: {error.msg}") from None
        _check(path, document)
        pieces = list(_pieces(document))
        sanitize.check_triangle_count(path, sum(len(primitive["faces"]) for primitive, _ in pieces))
        if not pieces:
            raise InputError.at(path, None, "it has no faces")
        return _model(path, document, pieces)


def _split_glb(data: bytes) -> tuple[dict[str, Any], bytes]:
    (length,) = struct.unpack_from("<I", data, 12)
    return json.loads(data[20 : 20 + length]), data[28 + length :]


def _check(path: Path, document: GltfDocument) -> None:
    """What trimesh would read wrongly without a word."""
    tree = document.tree
    if compression := _COMPRESSION & set(tree.get("extensionsRequired", ())):
        raise InputError.at(path, None, f"it is compressed with {compression.pop()}; export it without compression")
    accessors = tree.get("accessors", [])
    if sum(accessor["count"] for accessor in accessors) > 15 * limits.TRIANGLES:
        sanitize.check_triangle_count(path, limits.TRIANGLES + 1)
    primitives = [primitive for mesh in tree.get("meshes", ()) for primitive in mesh["primitives"]]
    if any("sparse" in accessors[index] for primitive in primitives for index in primitive["attributes"].values()):
        raise InputError.at(path, None, "its vertices are in sparse accessors; export it without them")
    if skipped := sum(primitive.get("mode", _TRIANGLES) not in (_TRIANGLES, _STRIP) for primitive in primitives):
        document.warnings.append(f"{path.name}: skipped {skipped:,} set(s) of lines, points or fans")
    if tree.get("skins"):
        document.warnings.append(f"{path.name}: its skeleton is ignored, so it is shown in its rest pose")


def _pieces(document: GltfDocument) -> Iterator[PlacedPrimitive]:
    from trimesh.exchange.gltf import load_gltf

    # trimesh rounds colours to bytes, so it gets only the materials' numbers, to hand back as names.
    # It also loses what hangs from a camera.
    tree = {key: document.tree[key] for key in document.tree.keys() - {"images", "textures"}}
    tree["materials"] = [{"name": str(number)} for number in range(len(tree.get("materials", ())))]
    tree["buffers"] = [{"uri": str(number)} for number in range(len(document.buffers))]
    tree["nodes"] = [{key: node[key] for key in node.keys() - {"camera", "name"}} for node in tree.get("nodes", ())]
    buffers = {str(number): data for number, data in enumerate(document.buffers)}
    loaded = load_gltf(io.BytesIO(json.dumps(tree).encode()), resolver=buffers)

    frames = {loaded["base_frame"]: np.eye(4)}
    for edge in loaded["graph"]:
        matrix = frames[edge["frame_to"]] = frames[edge["frame_from"]] @ edge["matrix"]
        if len(loaded["geometry"].get(edge.get("geometry"), {}).get("faces", ())):
            yield loaded["geometry"][edge["geometry"]], matrix


def _model(path: Path, document: GltfDocument, pieces: list[PlacedPrimitive]) -> Model:
    counts = np.array([len(primitive["vertices"]) for primitive, _ in pieces])
    faces: list[Ints] = []
    for (primitive, matrix), count, start in zip(pieces, counts, run_starts(counts), strict=True):
        check_indices(path, primitive["faces"], count)
        faces.append(primitive["faces"][:, :: -1 if np.linalg.det(matrix) < 0 else 1].astype(np.int64) + start)
    corners = np.concatenate(faces).ravel()

    def gathered(get: Callable[[dict[str, Any], Floats], Floats | None], width: int) -> Floats:
        tables = zip((get(*piece) for piece in pieces), counts, strict=True)
        return np.vstack([np.full((n, width), np.nan) if t is None else t.reshape(n, width) for t, n in tables])

    numbers = [int(primitive["visual"].material.name) if "visual" in primitive else -1 for primitive, _ in pieces]
    used = sorted(set(numbers))
    colors: CornerData | None = sanitize.corner_data(gathered(_colors, 3), corners)
    return checked_model(
        path,
        gathered(lambda primitive, matrix: primitive["vertices"] @ matrix[:3, :3].T + matrix[:3, 3], 3),
        corners,
        np.full(len(corners) // 3, 3),
        normals=sanitize.unit_normals(gathered(_normals, 3), corners),
        uvs=sanitize.corner_data(gathered(lambda p, _: p["visual"].uv if "visual" in p else None, 2), corners),
        colors=colors,
        materials=tuple(document.material(number) if number >= 0 else FileMaterial() for number in used),
        material_rows=np.repeat(np.searchsorted(used, numbers), [len(triangles) for triangles in faces]),
        warnings=tuple(document.warnings),
    )


def _normals(primitive: dict[str, Any], matrix: Floats) -> Floats | None:
    return primitive["vertex_normals"] @ np.linalg.pinv(matrix[:3, :3]) if "vertex_normals" in primitive else None


def _colors(primitive: dict[str, Any], _: Floats) -> Floats | None:
    attributes = primitive["visual"].vertex_attributes if "visual" in primitive else {}
    colors = attributes["color"] if "color" in attributes else primitive.get("vertex_colors")
    if colors is not None and colors.dtype == np.uint16:
        return colors[:, :3] / 65535
    return None if colors is None else sanitize.unit_colors(np.asarray(colors))
