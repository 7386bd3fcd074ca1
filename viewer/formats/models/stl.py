import io
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.models import sanitize
from viewer.formats.models.refusals import checked_model, read_model_file, refusing_damage
from viewer.geometry.model import CornerData, Model
from viewer.support import limits
from viewer.support.arrays import Ints
from viewer.support.errors import InputError

_HEADER, _FACET = 84, 50  # bytes


def read_stl(path: Path) -> Model:
    """STL's normals are those of the facets, so they are left out, and smooth ones computed."""
    from trimesh.exchange import stl

    data = read_model_file(path)
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    end, colors = _HEADER + _FACET * count, None
    with refusing_damage(path, "an STL"):
        # A binary file may begin with "solid" too, and may have padding at its end.
        if count and end <= len(data):
            sanitize.check_triangle_count(path, count)
            solids = [stl.load_stl_binary(io.BytesIO(data[:end]))]
            colors = _facet_colors(data[: _HEADER - 4], solids[0].get("face_attributes", {}).get("stl"))
        elif b"f\0a\0c\0e\0t" not in data[:4096].lower() and b"facet" not in data[:4096].lower():
            raise InputError.at(path, None, "it has no faces, is cut short, or is not an STL file")
        else:
            text = read_text(path, limits.MODEL_BYTES)
            if text.lower().rfind(b"endsolid") < text.lower().rfind(b"vertex"):
                raise InputError.at(path, text.count(b"\n") + 1, "it is cut short: there is no 'endsolid'")
            found = stl.load_stl_ascii(io.BytesIO(text.decode("ascii", "ignore").replace(",", ".").encode()))
            solids = list(found["geometry"].values()) if "geometry" in found else [found]
        positions = np.vstack([np.zeros((0, 3)), *(solid["vertices"] for solid in solids)])
    sizes = np.full(len(positions) // 3, 3)
    return checked_model(path, positions, np.arange(len(positions)), sizes, colors=colors)


def _facet_colors(header: bytes, attributes: Ints | None) -> CornerData | None:
    """Five bits a channel. Materialise and VisCAM order them oppositely, and disagree about the top bit too."""
    if attributes is None:
        return None
    channels = (attributes[:, None] >> np.array([0, 5, 10]) & 31) / 31
    top_bit = (attributes >> 15 == 1)[:, None]
    _, materialise, rest = header.partition(b"COLOR=")
    if materialise and len(rest) >= 3:
        colors = np.where(top_bit, np.frombuffer(rest[:3], np.uint8) / 255, channels)
    else:
        colors = np.where(top_bit, channels[:, ::-1], np.nan)
    return sanitize.corner_data(colors, np.repeat(np.arange(len(colors)), 3))
