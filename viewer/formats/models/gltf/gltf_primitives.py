"""One primitive of a glTF mesh as triangles: unpacked, morphed, skinned and put in its places."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from viewer.formats.models.gltf.compression import DRACO, draco_decoded
from viewer.formats.models.gltf.gltf_document import GltfDocument, as_meant
from viewer.formats.models.gltf.gltf_materials import Appearance
from viewer.formats.models.gltf.gltf_schema import AttributeTable, FlawError, Primitive
from viewer.support.arrays import Floats, Ints, dot, length

LIST, STRIP, FAN = 4, 5, 6


@dataclass(frozen=True)
class Triangles:
    """The tables have a row for each vertex, and are named as a Model's are."""

    corners: Ints  # three to a row
    tables: dict[str, Floats]

    def copies(self, matrices: Floats) -> "Triangles":
        count, linear = len(self.tables["positions"]), matrices[:, :3, :3]
        tables = {
            name: np.tile(self.tables[name], (len(matrices), 1))
            for name in self.tables.keys() - {"positions", "normals"}
        }
        tables["positions"] = (self.tables["positions"] @ linear.swapaxes(1, 2) + matrices[:, None, :3, 3]).reshape(
            -1, 3
        )
        for_normals, mirrored = _for_normals(linear)
        if "normals" in self.tables:
            tables["normals"] = (self.tables["normals"] @ for_normals.swapaxes(1, 2)).reshape(-1, 3)
        if "tangents" in self.tables:
            own = self.tables["tangents"]
            tables["tangents"] = _tangents(
                (own[:, :3] @ linear.swapaxes(1, 2)).reshape(-1, 3), tables["tangents"], mirrored.repeat(count)
            )
        corners = np.where(mirrored[:, None, None], self.corners[:, ::-1], self.corners)
        return Triangles((corners + count * np.arange(len(matrices))[:, None, None]).reshape(-1, 3), tables)


def _for_normals(linear: Floats) -> tuple[Floats, Ints]:
    """Inverse transposes, but for their size, which exist even for a flattening; and which matrices mirror."""
    cofactors = np.cross(linear[:, [1, 2, 0]], linear[:, [2, 0, 1]])
    mirrored = dot(cofactors[:, 0], linear[:, 0]) < 0
    return np.where(mirrored[:, None, None], -cofactors, cofactors), mirrored


def _tangents(moved: Floats, given: Floats, mirrored: Ints) -> Floats:
    """A mirror changes their handedness."""
    return np.column_stack([moved / length(moved)[:, None], np.where((given[:, 3] < 0) != mirrored, -1, 1)])


class PrimitiveReader:
    def __init__(self, document: GltfDocument, primitive: Primitive, weights: Sequence[float]) -> None:
        self._document, self._primitive, self._weights = document, primitive, weights
        self._unpacked: dict[str, Floats] = {}
        indices, positions = None, document.accessor(primitive.attributes["POSITION"])
        if (draco := primitive.extension(DRACO, AttributeTable)) and positions.buffer_view is None:
            tables, indices = draco_decoded(document.view(draco.buffer_view))
            self._unpacked = {name: tables[number] for name, number in draco.attributes.items() if number in tables}
        elif primitive.indices is not None:
            indices = document.array(primitive.indices, 1)[:, 0]
            if indices.dtype.kind == "f":
                raise FlawError(f"the indices in accessor {primitive.indices} are not whole numbers")
        self._count = len(self._unpacked["POSITION"]) if "POSITION" in self._unpacked else positions.count
        self._rows: Ints | slice = slice(None)
        if indices is None:
            indices = np.arange(len(document.array(primitive.attributes["POSITION"], 3)))
        elif len(wrong := indices[(indices >= self._count) | (indices < 0)]):
            raise FlawError(f"vertex index {wrong[0]} is out of range: there are {self._count:,}")
        elif len(indices) < self._count:  # it shares its vertices with other primitives
            self._rows, indices = np.unique(indices, return_inverse=True)
        self._corners = self._triangles(indices.astype(np.int64), LIST if self._unpacked else primitive.mode)

    def _triangles(self, indices: Ints, mode: int) -> Ints:
        if mode == LIST:
            if len(indices) % 3:
                self._document.not_drawn.append("vertices left over after its last triangle")
            return indices[: len(indices) // 3 * 3].reshape(-1, 3)
        k = np.arange(len(indices) - 2)
        corners = indices[
            np.column_stack([k, k + 1 + k % 2, k + 2 - k % 2] if mode == STRIP else [0 * k, k + 1, k + 2])
        ]
        return corners[(corners != np.roll(corners, 1, axis=1)).all(axis=1)]  # strips are joined by empty triangles

    def _attribute(self, name: str, *widths: int) -> Floats | None:
        document, number = self._document, self._primitive.attributes.get(name)
        if number is None:
            return None
        if name in self._unpacked:
            values = as_meant(self._unpacked[name], document.accessor(number).normalized)
        else:
            values = document.array(number, *widths)
        if name == "COLOR_0":  # whether or not the exporter said so
            values = as_meant(values, normalized=True)
        values = self._own_rows(values, name, widths)
        for target, weight in zip(self._primitive.targets, self._weights, strict=False):
            if weight and name in target:
                fitting = (3,) if name == "TANGENT" else widths  # a morph leaves its handedness alone
                offsets = self._own_rows(document.array(target[name], *fitting), name, fitting)
                values[:, : offsets.shape[1]] += weight * offsets[:, : values.shape[1]]
        return values

    def _own_rows(self, values: Floats, name: str, widths: Sequence[int]) -> Floats:
        if len(values) < self._count or values.shape[1] not in widths:
            raise FlawError(f"a mesh has {self._count:,} vertices, but its {name} does not fit them")
        return values[: self._count][self._rows].astype(float)

    def read(self, appearance: Appearance, joints: Floats | None) -> Triangles:
        tables = {"positions": self._attribute("POSITION", 3), "normals": self._attribute("NORMAL", 3)}
        if appearance.material.bump and tables["normals"] is not None:
            tables["tangents"] = self._attribute("TANGENT", 4)
        for name, uv_set in zip(("uvs", "second_uvs"), appearance.uv_sets or [0], strict=False):
            if (uvs := self._attribute(f"TEXCOORD_{uv_set}", 2)) is not None:
                tables[name] = uvs * (1, -1) + (0, 1)
            elif appearance.uv_sets:
                self._document.warn(f"a textured mesh has no TEXCOORD_{uv_set}, so its texture lies wrongly")
        if (colors := self._attribute("COLOR_0", 3, 4)) is not None:
            alphas = (
                colors[:, 3:].clip(0, 1)
                if appearance.heeds_alpha and colors.shape[1] == 4
                else np.ones((len(colors), 1))
            )
            tables["colors"] = np.hstack([colors[:, :3].clip(0, None), alphas])
        triangles = Triangles(self._corners, {name: table for name, table in tables.items() if table is not None})
        return triangles if joints is None else self._skinned(triangles, joints)

    def _skinned(self, triangles: Triangles, joints: Floats) -> Triangles:
        tables = dict(triangles.tables)
        blends, totals = np.zeros((len(tables["positions"]), 3, 4)), np.zeros(len(tables["positions"]))
        for number in itertools.count():
            chosen, weights = self._attribute(f"JOINTS_{number}", 4), self._attribute(f"WEIGHTS_{number}", 4)
            if chosen is None or weights is None:
                break
            chosen = np.where(weights != 0, chosen, 0)
            if not ((chosen >= 0) & (chosen < len(joints))).all():
                raise FlawError("a vertex hangs from a joint that its skin does not have")
            for joint, weight in zip(chosen.astype(int).T, weights.T, strict=True):
                blends += weight[:, None, None] * joints[joint, :3]
                totals += weight
        blends = np.where(totals[:, None, None] > 0, blends / totals[:, None, None], np.eye(4)[:3])
        tables["positions"] = dot(blends[..., :3], tables["positions"][:, None]) + blends[..., 3]
        for_normals, mirrored = _for_normals(blends[..., :3])
        if "normals" in tables:
            tables["normals"] = dot(for_normals, tables["normals"][:, None])
        if "tangents" in tables:
            tables["tangents"] = _tangents(
                dot(blends[..., :3], tables["tangents"][:, None, :3]), tables["tangents"], mirrored
            )
        corners = triangles.corners
        return replace(triangles, corners=np.where(mirrored[corners[:, :1]], corners[:, ::-1], corners), tables=tables)
