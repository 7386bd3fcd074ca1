"""A mesh from memory as a PLY file, for a scene file to name. It holds all that such a mesh can have."""

from pathlib import Path

import numpy as np

from viewer.formats.disk import writing
from viewer.geometry.model import CornerData, Model
from viewer.support.arrays import Floats, run_starts

_CHANNELS = ("red", "green", "blue", "alpha")


def write_ply(path: Path, model: Model) -> None:
    """Its texture goes beside it."""
    header = ["ply", "format binary_little_endian 1.0"]
    if texture := model.materials[0].texture:
        writing.write_whole(path.with_suffix(".png"), texture.image.data)
        header.append(f"comment TextureFile {path.stem}.png")
    vertex = {"x y z": model.positions}
    paint = " ".join(_CHANNELS[: model.colors.values.shape[1] if model.colors else 3])
    attached = {"nx ny nz": model.normals, "s t": model.uvs, paint: model.colors}
    vertex |= {names: _at_vertices(model, data) for names, data in attached.items() if data}
    face_colors = np.zeros((len(model.sizes), 0), "<f4")
    if model.colors and not np.array_equal(vertex[paint][model.corners], _at_corners(model.colors)):
        face_colors = _at_corners(model.colors)[model.starts].astype("<f4")
        del vertex[paint]
    header += [f"element vertex {len(model.positions)}", *(f"property double {n}" for n in " ".join(vertex).split())]
    header += [f"element face {len(model.sizes)}", "property list int int vertex_indices"]
    header += [f"property float {name}" for name in _CHANNELS[: face_colors.shape[1]]]
    text = "\n".join([*header, "end_header\n"])
    writing.write_whole(
        path, text.encode(), np.hstack([*vertex.values()]).astype("<f8").tobytes(), _faces(model, face_colors)
    )


def _at_corners(data: CornerData) -> Floats:
    return np.where(data.rows[:, None] < 0, np.nan, data.values[data.rows])


def _at_vertices(model: Model, data: CornerData) -> Floats:
    table = np.zeros((len(model.positions), data.values.shape[1]))
    table[model.corners] = _at_corners(data)
    return table


def _faces(model: Model, colors: Floats) -> bytes:
    """Each is its size, its corners and its colour, all in four-byte words."""
    lengths = 1 + model.sizes + colors.shape[1]
    words, starts = np.empty(lengths.sum(), "<i4"), run_starts(lengths)
    words[starts] = model.sizes
    words[model.per_corner(starts + 1 - model.starts) + np.arange(len(model.corners))] = model.corners
    words[(starts + 1 + model.sizes)[:, None] + np.arange(colors.shape[1])] = colors.view("<i4")
    return words.tobytes()
