"""Choosing a model's reader by its file's name."""

import pkgutil
from dataclasses import replace
from pathlib import Path

from viewer.formats.disk import reading
from viewer.geometry.model import Model
from viewer.support.errors import InputError

ARCHIVES = (".zip", ".zae", ".kmz")  # the others are zips of COLLADA
# The module and the function that read each. A run imports only the one that it needs.
READERS = {
    ".obj": "obj.obj_reader:read_obj",
    ".stl": "stl:read_stl",
    ".ply": "ply.ply_reader:read_ply",
    ".off": "off:read_off",
    ".gltf": "gltf.gltf_reader:read_gltf",
    ".glb": "gltf.gltf_reader:read_gltf",
    ".dae": "collada:read_collada",
    ".3mf": "three_mf:read_3mf",
    **dict.fromkeys(ARCHIVES, "zipped:read_zip"),
}
_TO_GLTF = "export it as glTF with File > Export > glTF 2.0"
_THROUGH_BLENDER = f"Import it into Blender, which is free, and {_TO_GLTF}"
# Formats that are often downloaded, and the way from each to one that is read.
UNREAD = {
    **dict.fromkeys((".fbx", ".usdz", ".usd", ".usda", ".usdc", ".abc"), _THROUGH_BLENDER),
    ".blend": f"Open it in Blender, and {_TO_GLTF}",
    ".max": "Open it in 3ds Max 2023 or later, and export it as glTF with File > Export",
    **dict.fromkeys(
        (".3ds", ".c4d", ".ma", ".mb", ".skp", ".3dm"), "Open it in its own program, and export it as glTF or OBJ"
    ),
}


def read_model(path: Path) -> Model:
    if (reader := READERS.get(suffix := path.suffix.lower())) is None:
        if not reading.is_file(path):
            reading.read_bytes(path, 0)  # raises, saying what is there instead
        if suffix in UNREAD:
            cause = (
                f"shadeview does not read {suffix} files. {UNREAD[suffix]}. Or see if its site offers a glTF download"
            )
            raise InputError.at(path, None, cause)
        raise InputError.at(path, None, f"not a kind of model that shadeview reads ({', '.join(READERS)})")
    read: list[Path] = []
    with reading.before_each_read(read.append):
        model: Model = pkgutil.resolve_name(f"viewer.formats.models.{reader}")(path)
    if model.uvs and not model.files and not any(each.diffuse or each.maps for each in model.materials):
        from viewer.formats.images.beside import image_beside

        model = replace(model, image_beside=image_beside(path))
    return replace(model, warnings=tuple(dict.fromkeys(model.warnings)), files=model.files or tuple(read))
