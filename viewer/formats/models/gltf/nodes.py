"""Where a glTF document's nodes are. Matrices here are for column vectors, as glTF's are."""

from collections.abc import Iterator

import numpy as np

from viewer.formats.models.gltf.gltf_document import GltfDocument
from viewer.formats.models.gltf.gltf_schema import AttributeTable, FlawError, Node, Root, Visibility, item
from viewer.support.arrays import Floats, unit

_MOST_NODES = 1_000_000


def composed(translations: Floats, rotations: Floats, scales: Floats) -> Floats:
    """A matrix for each row."""
    turns = unit(rotations)[:, None]
    twice = 2 * np.cross(turns[..., :3], np.eye(3))
    turned_axes = np.eye(3) + turns[..., 3:] * twice + np.cross(turns[..., :3], twice)
    matrices = np.tile(np.eye(4), (len(translations), 1, 1))
    matrices[:, :3, :3], matrices[:, :3, 3] = turned_axes.swapaxes(1, 2) * scales[:, None], translations
    return matrices


class Hierarchy:
    def __init__(self, document: GltfDocument) -> None:
        self._document, nodes = document, document.root.nodes
        parts = (
            np.array([getattr(node, name) for node in nodes], float) for name in ("translation", "rotation", "scale")
        )
        self._own = composed(*parts) if nodes else np.zeros((0, 4, 4))
        for number, node in enumerate(nodes):
            if node.matrix:
                self._own[number] = np.reshape(node.matrix, (4, 4)).T
        self._parents = {child: number for number, node in enumerate(nodes) for child in node.children}

    def shown(self) -> Iterator[tuple[Node, Floats]]:
        """The nodes of the default scene that have meshes, each with its matrix."""
        root = self._document.root
        if not root.nodes:  # a library of meshes
            yield from ((Node(mesh=number), np.eye(4)) for number in range(len(root.meshes)))
            return
        waiting = [(number, np.eye(4), 0) for number in reversed(self._tops(root))]
        for _ in range(_MOST_NODES):
            if not waiting:
                return
            number, above, depth = waiting.pop()
            node = item(root.nodes, number, "node")
            if depth >= len(root.nodes):
                raise FlawError(f"its nodes go round in a circle, at node {number}")
            if (node.extension("KHR_node_visibility", Visibility) or Visibility()).visible:
                matrix = above @ self._own[number]
                if node.mesh is not None:
                    yield (node, matrix)
                waiting += [(child, matrix, depth + 1) for child in reversed(node.children)]
        raise FlawError(f"it has more than the limit of {_MOST_NODES:,} nodes")

    def _tops(self, root: Root) -> list[int]:
        if len(root.scenes) > 1:
            self._document.not_drawn.append(f"all but one of its {len(root.scenes)} scenes")
        listed = item(root.scenes, root.scene, "scene").nodes if root.scenes else []
        return list(dict.fromkeys(listed)) or [n for n in range(len(root.nodes)) if n not in self._parents]

    def instances(self, node: Node) -> Floats:
        """Within the node's own frame."""
        if not (table := node.extension("EXT_mesh_gpu_instancing", AttributeTable)):
            return np.eye(4)[None]
        defaults = {"TRANSLATION": (0, 0, 0), "ROTATION": (0, 0, 0, 1), "SCALE": (1, 1, 1)}
        counts = {self._document.accessor(number).count for number in table.attributes.values()} or {1}
        if len(counts) > 1 or max(counts) > _MOST_NODES:
            raise FlawError(f"its instances' lists differ in length, or are longer than {_MOST_NODES:,}")
        if table.attributes.keys() - defaults.keys():
            self._document.not_drawn.append("each instance's own values")
        return composed(
            *(
                self._document.array(table.attributes[name], len(unset)).astype(float)
                if name in table.attributes
                else np.tile(np.array(unset, float), (max(counts), 1))
                for name, unset in defaults.items()
            )
        )

    def joint_matrices(self, number: int) -> Floats:
        """Each takes a vertex from the bind pose to where its joint now is."""
        skin = item(self._document.root.skins, number, "skin")
        matrices = np.reshape([self._in_world(joint) for joint in skin.joints], (-1, 4, 4))
        if skin.inverse_bind_matrices is None:
            return matrices
        inverses = self._document.array(skin.inverse_bind_matrices, 16).reshape(-1, 4, 4).swapaxes(1, 2)
        if len(inverses) < len(matrices):
            raise FlawError(f"skin {number} has fewer matrices than joints")
        return matrices @ inverses[: len(matrices)]

    def _in_world(self, number: int) -> Floats:
        nodes, matrix = self._document.root.nodes, np.eye(4)
        item(nodes, number, "node")
        for _ in nodes:
            matrix = self._own[number] @ matrix
            if number not in self._parents:
                return matrix
            number = self._parents[number]
        raise FlawError(f"its nodes go round in a circle, at node {number}")
