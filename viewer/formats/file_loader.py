"""Getting the models and images that a scene names."""

import pkgutil
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from viewer.formats.disk import files
from viewer.formats.images.decoding import Image, read_image
from viewer.formats.scenes.embedded import is_carried, read_carried, read_carried_image
from viewer.geometry.model import Model, Rgb
from viewer.geometry.shapes import color_solids, primitives, teapot
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.support.errors import InputError, suggestion
from viewer.support.resources import ASSETS

# Each with its usual detail.
BUILT_IN: dict[str, tuple[Callable[[int], Model], int]] = {
    "teapot": (teapot.teapot, teapot.DETAIL),
    "sphere": (primitives.sphere, 32),
    "cube": (primitives.cube, 1),
    "plane": (primitives.plane, 1),
    "cylinder": (primitives.cylinder, 32),
    "cone": (primitives.cone, 32),
    "torus": (primitives.torus, 32),
    **{name: (solid.build, color_solids.DETAIL) for name, solid in SOLIDS.items()},
}
# The module and the function that read each. A run imports only the one that it needs.
READERS = {
    ".obj": "obj.obj_reader:read_obj",
    ".stl": "stl:read_stl",
    ".ply": "ply:read_ply",
    ".off": "off:read_off",
    ".gltf": "gltf.gltf_reader:read_gltf",
    ".glb": "gltf.gltf_reader:read_gltf",
}


def _read(path: Path) -> Model:
    return pkgutil.resolve_name(f"viewer.formats.models.{READERS[path.suffix.lower()]}")(path)


def load_model(mesh: str, detail: int | None, kept: Rgb = (1, 1, 1), mark: Rgb | None = None) -> Model:
    if mesh in SOLIDS:
        return SOLIDS[mesh].build(detail or color_solids.DETAIL, kept, mark)
    if mesh == "teapot" and detail is None:
        return _read(ASSETS / "meshes" / "teapot.obj")
    if mesh in BUILT_IN:
        build, usual_detail = BUILT_IN[mesh]
        return build(detail or usual_detail)
    if is_carried(mesh):
        return read_carried(mesh)

    path = Path(mesh)
    if path.suffix.lower() in READERS:
        with files.noting_reads() as read:
            model = _read(path)
        return replace(model, warnings=tuple(dict.fromkeys(model.warnings)), files=tuple(read))
    if not path.suffix and not path.is_dir() and not files.is_file(path):
        raise InputError(f"there is no file or built-in mesh {path.name!r}; {suggestion(path.name, BUILT_IN)}")
    if not files.is_file(path):
        files.read_bytes(path, 0)  # raises, saying what is there instead
    raise InputError.at(path, None, f"not a kind of model that shadeview reads ({', '.join(READERS)})")


def load_image(file: str) -> Image:
    return read_carried_image(file) if is_carried(file) else read_image(Path(file))
