"""glTF and GLB, read from their JSON: trimesh's reader loses too much of them without a word."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np

from viewer.formats.models import sanitize
from viewer.formats.models.gltf.container import KNOWN_EXTENSIONS
from viewer.formats.models.gltf.gltf_document import GltfDocument
from viewer.formats.models.gltf.gltf_materials import Appearance
from viewer.formats.models.gltf.gltf_primitives import LIST, PrimitiveReader, Triangles
from viewer.formats.models.gltf.gltf_schema import FlawError, Primitive, item
from viewer.formats.models.gltf.nodes import Hierarchy
from viewer.formats.models.refusals import checked_model, read_model_file, refusing_damage
from viewer.geometry.model import CornerData, Model
from viewer.support import progress
from viewer.support.arrays import Floats, run_starts
from viewer.support.errors import InputError
from viewer.support.text import printable

Placings = dict[tuple[int, tuple[float, ...], int | None], list[Floats]]  # for a mesh, its morph weights and its skin
_PARTLY_DRAWN = {"KHR_materials_transmission": "the tint and blur of KHR_materials_transmission"}


def read_gltf(path: Path) -> Model:
    data = read_model_file(path)
    with refusing_damage(path, "a glTF"):
        try:
            document = GltfDocument(path, data)
            return _model(document, list(_pieces(document)))
        except FlawError as flaw:
            raise InputError.at(path, None, flaw) from None


def _placings(document: GltfDocument, hierarchy: Hierarchy) -> Placings:
    placings: Placings = defaultdict(list)
    triangles = 0
    for node, matrix in hierarchy.shown():
        mesh = item(document.root.meshes, number := node.mesh or 0, "mesh")
        is_skinned = node.skin is not None and any("JOINTS_0" in each.attributes for each in mesh.primitives)
        # The joints alone say where a skinned mesh is.
        matrices = (np.eye(4) if is_skinned else matrix) @ hierarchy.instances(node)
        matrices = matrices[matrices[:, :3, :3].any(axis=(1, 2))]  # a scale of 0 is a way to hide a part
        weights = tuple(mesh.weights if node.weights is None else node.weights)
        placings[number, weights, node.skin if is_skinned else None].append(matrices)
        triangles += len(matrices) * sum(_triangle_count(document, each) for each in mesh.primitives)
        sanitize.check_triangle_count(document.path, triangles)
    return placings


def _triangle_count(document: GltfDocument, primitive: Primitive) -> int:
    if primitive.mode < LIST or "POSITION" not in primitive.attributes:
        return 0
    count = document.accessor(
        primitive.attributes["POSITION"] if primitive.indices is None else primitive.indices
    ).count
    return count // 3 if primitive.mode == LIST else max(count - 2, 0)


def _pieces(document: GltfDocument) -> Iterator[tuple[Triangles, Appearance]]:
    hierarchy, appearance_of = Hierarchy(document), cache(partial(Appearance, document))
    placings = _placings(document, hierarchy)
    for done, ((mesh, weights, skin), matrices) in enumerate(placings.items()):
        progress.report(f"Reading {document.path.name}", done / len(placings))
        joints = None if skin is None else hierarchy.joint_matrices(skin)
        for primitive in document.root.meshes[mesh].primitives:
            if primitive.mode < LIST:
                document.not_drawn.append("lines" if primitive.mode else "points")
            elif "POSITION" in primitive.attributes:
                appearance = appearance_of(primitive.material)
                triangles = PrimitiveReader(document, primitive, weights).read(appearance, joints)
                yield triangles.copies(np.concatenate(matrices)), appearance


def _model(document: GltfDocument, pieces: list[tuple[Triangles, Appearance]]) -> Model:
    if not (pieces := [piece for piece in pieces if len(piece[0].corners)]):
        others = [noun for noun in ("points", "lines") if noun in document.not_drawn]
        raise FlawError("it has no faces" + (f", only {' and '.join(others)}" if others else ""))
    parts, appearances = [triangles for triangles, _ in pieces], {appearance: None for _, appearance in pieces}
    counts = np.array([len(part.tables["positions"]) for part in parts])
    corners = np.concatenate(
        [part.corners + start for part, start in zip(parts, run_starts(counts), strict=True)]
    ).ravel()

    def joined(name: str, width: int) -> Floats:
        return np.vstack(
            [part.tables.get(name, np.broadcast_to(np.nan, (n, width))) for part, n in zip(parts, counts, strict=True)]
        )

    def attached(name: str, width: int) -> CornerData | None:
        make = sanitize.unit_normals if name == "normals" else sanitize.corner_data
        return make(joined(name, width), corners) if any(name in part.tables for part in parts) else None

    rows = {appearance: row for row, appearance in enumerate(appearances)}
    return checked_model(
        document.path,
        joined("positions", 3),
        corners,
        np.full(len(corners) // 3, 3),
        **{
            name: attached(name, width)
            for name, width in (("normals", 3), ("uvs", 2), ("second_uvs", 2), ("colors", 4), ("tangents", 4))
        },
        materials=tuple(appearance.material for appearance in appearances),
        material_rows=np.repeat([rows[appearance] for _, appearance in pieces], [len(part.corners) for part in parts]),
        has_linear_colors=True,
        warnings=(*document.warnings, *_not_drawn(document)),
    )


def _not_drawn(document: GltfDocument) -> Iterator[str]:
    root = document.root
    extensions = [
        *root.extensions_used,
        *root.extensions_required,
        *(name for material in root.materials for name in material.extensions),
    ]
    unknown = [_PARTLY_DRAWN.get(name, name[:60]) for name in extensions if name not in KNOWN_EXTENSIONS]
    others = [name for name, given in (("its animation", root.animations), ("its cameras", root.cameras)) if given]
    if listed := list(dict.fromkeys([*document.not_drawn, *others, *unknown])):
        yield printable(f"{document.path.name}: drawn without {'; '.join(listed[:30])}")
