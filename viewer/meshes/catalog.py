"""Getting the models and images that a scene names."""

from dataclasses import replace
from pathlib import Path

from viewer import files
from viewer.errors import InputError, suggestion
from viewer.meshes import shapes, teapot
from viewer.meshes.carried import is_carried, read_carried, read_carried_image
from viewer.meshes.formats.gltf import read_gltf
from viewer.meshes.formats.off import read_off
from viewer.meshes.formats.ply import read_ply
from viewer.meshes.formats.stl import read_stl
from viewer.meshes.images import Image, read_image
from viewer.meshes.model import Model
from viewer.meshes.obj.reader import read_obj
from viewer.resources import ASSETS

# Each with its usual detail.
BUILT_IN = {
    "teapot": (teapot.teapot, teapot.DETAIL),
    "sphere": (shapes.sphere, 32),
    "cube": (shapes.cube, 1),
    "plane": (shapes.plane, 1),
    "cylinder": (shapes.cylinder, 32),
    "cone": (shapes.cone, 32),
    "torus": (shapes.torus, 32),
}
READERS = {
    ".obj": read_obj,
    ".stl": read_stl,
    ".ply": read_ply,
    ".off": read_off,
    ".gltf": read_gltf,
    ".glb": read_gltf,
}


def load_model(mesh: str, detail: int | None) -> Model:
    if mesh == "teapot" and detail is None:
        return read_obj(ASSETS / "meshes" / "teapot.obj")
    if mesh in BUILT_IN:
        build, usual_detail = BUILT_IN[mesh]
        return build(detail or usual_detail)
    if is_carried(mesh):
        return read_carried(mesh)

    path = Path(mesh)
    if reader := READERS.get(path.suffix.lower()):
        model = reader(path)
        return replace(model, warnings=tuple(dict.fromkeys(model.warnings)))
    if not path.suffix and not path.is_dir() and not files.is_file(path):
        raise InputError(f"there is no file or built-in mesh {path.name!r}; {suggestion(path.name, BUILT_IN)}")
    if not files.is_file(path):
        files.read_bytes(path, 0)  # raises, saying what is there instead
    raise InputError.at(path, None, f"not a kind of model that shadeview reads ({', '.join(READERS)})")


def load_image(file: str) -> Image:
    return read_carried_image(file) if is_carried(file) else read_image(Path(file))
