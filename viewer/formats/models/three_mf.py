"""3MF, the format of 3D printers, through trimesh."""

import io
import re
from pathlib import Path

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.models import sanitize
from viewer.formats.models.refusals import checked_model, refuse_entities, refusing_damage
from viewer.formats.models.zipped import check_size, open_zip
from viewer.geometry.model import Model
from viewer.support import limits
from viewer.support.errors import InputError

_A_COLOR = re.compile(rb"<(\w+:)?(basematerials|colorgroup|texture2d)\b")


def read_3mf(path: Path) -> Model:
    import trimesh

    data = reading.read_bytes(path, limits.MODEL_BYTES)
    archive, room, has_colors = open_zip(path, data), limits.MODEL_BYTES, False
    for entry in archive.infolist():
        check_size(path / entry.filename.lstrip("/"), entry, room)
        room -= entry.file_size
    with refusing_damage(path, "a 3MF"):
        for text in (archive.read(name) for name in archive.namelist() if name.lower().endswith(".model")):
            refuse_entities(path, text)
            has_colors = has_colors or bool(_A_COLOR.search(text))
        scene = trimesh.load_scene(io.BytesIO(data), "3mf", process=False)
        placed = [(matrix, scene.geometry[name]) for matrix, name in map(scene.graph.get, scene.graph.nodes_geometry)]
        if not placed:
            raise InputError.at(path, None, "it has no faces")
        sanitize.check_triangle_count(path, sum(len(mesh.faces) for _, mesh in placed))
        positions, triangles, first = [], [], 0
        for matrix, mesh in placed:
            positions.append(mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3])
            triangles.append(first + mesh.faces[:, :: -1 if np.linalg.det(matrix) < 0 else 1])
            first += len(mesh.vertices)
        corners = np.concatenate(triangles).ravel()
        warnings = (f"{path.name}: drawn without its colours",) if has_colors else ()
        return checked_model(
            path, np.concatenate(positions), corners, np.full(len(corners) // 3, 3), has_z_up=True, warnings=warnings
        )
