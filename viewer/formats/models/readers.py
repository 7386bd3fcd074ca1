"""Choosing a model's reader by its file's name."""

import pkgutil
from dataclasses import replace
from pathlib import Path

from viewer.formats.disk import reading
from viewer.geometry.model import Model
from viewer.support.errors import InputError

# The module and the function that read each. A run imports only the one that it needs.
READERS = {
    ".obj": "obj.obj_reader:read_obj",
    ".stl": "stl:read_stl",
    ".ply": "ply.ply_reader:read_ply",
    ".off": "off:read_off",
    ".gltf": "gltf.gltf_reader:read_gltf",
    ".glb": "gltf.gltf_reader:read_gltf",
}


def read_model(path: Path) -> Model:
    if (reader := READERS.get(path.suffix.lower())) is None:
        if not reading.is_file(path):
            reading.read_bytes(path, 0)  # raises, saying what is there instead
        raise InputError.at(path, None, f"not a kind of model that shadeview reads ({', '.join(READERS)})")
    read: list[Path] = []
    with reading.before_each_read(read.append):
        model = pkgutil.resolve_name(f"viewer.formats.models.{reader}")(path)
    return replace(model, warnings=tuple(dict.fromkeys(model.warnings)), files=tuple(read))
