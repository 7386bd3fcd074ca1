"""The JSON scenes of the University of Toronto's CSC317 ray tracing assignment."""

import json
import math
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.file_loader import scene_from
from viewer.scene.scene import Scene
from viewer.support import limits
from viewer.support.arrays import unit
from viewer.support.errors import InputError, suggestion
from viewer.support.text import decodings

Vector = tuple[float, float, float]
Positive = Annotated[float, msgspec.Meta(gt=0)]
_HEIGHT = 360  # pixels, as the course draws them
_PLANE = 10_000  # half the side of the square that stands for an endless plane


class _Camera(msgspec.Struct):
    type: Literal["perspective"]
    focal_length: Positive
    eye: Vector
    up: Vector
    look: Vector
    width: Positive
    height: Positive


class _Material(msgspec.Struct):
    name: str
    ka: Vector
    kd: Vector
    ks: Vector
    km: Vector = (0, 0, 0)
    phong_exponent: float = 1


class _Directional(msgspec.Struct, tag="directional"):
    direction: Vector
    color: Vector


class _Point(msgspec.Struct, tag="point"):
    position: Vector
    color: Vector


class _Object(msgspec.Struct, kw_only=True):
    material: str = ""


class _Sphere(_Object, tag="sphere"):
    center: Vector
    radius: Positive


class _Plane(_Object, tag="plane"):
    point: Vector
    normal: Vector


class _Triangle(_Object, tag="triangle"):
    corners: tuple[Vector, Vector, Vector]


class _Soup(_Object, tag="soup"):
    stl: str


class _File(msgspec.Struct):
    camera: _Camera
    objects: list[_Sphere | _Plane | _Triangle | _Soup]
    materials: list[_Material] = []
    lights: list[_Directional | _Point] = []


def read_toronto(path: Path) -> Scene:
    try:
        read = msgspec.convert(json.loads(decodings(read_text(path, limits.SCENE_BYTES))[0]), _File)
    except json.JSONDecodeError as error:
        raise InputError.at(path, error.lineno, f"this is not valid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError.at(path, None, f"this is not a scene of Toronto's ray tracing course: {error}") from None
    try:
        triangles = {
            f"objects.{number}.mesh": (np.array(each.corners), [[0, 1, 2]])
            for number, each in enumerate(read.objects)
            if isinstance(each, _Triangle)
        }
        return scene_from(_tables(read), path).replace(triangles)
    except InputError as error:
        raise InputError.at(path, None, error) from None


def _tables(read: _File) -> dict[str, Any]:
    camera, materials = read.camera, {each.name: each for each in read.materials}
    return {
        "conventions": {"preset": "toronto"},
        "camera": {
            **{"position": camera.eye, "target": np.add(camera.eye, camera.look).tolist(), "up": camera.up},
            "fov": 2 * math.degrees(math.atan(camera.height / 2 / camera.focal_length)),
            "near": camera.focal_length,  # its rays start at the image plane
        },
        "world": {"background": 0},
        "output": {"size": [round(min(_HEIGHT * camera.width / camera.height, 1e9)), _HEIGHT], "samples": 1},
        "lights": [{"kind": each.__struct_config__.tag, **msgspec.structs.asdict(each)} for each in read.lights],
        "objects": [_shape(each) | {"material": _material(each.material, materials)} for each in read.objects],
    }


def _material(name: str, materials: dict[str, _Material]) -> dict[str, Any]:
    if name and name not in materials:
        raise InputError(f"there is no material {name!r}; {suggestion(name, materials)}")
    if (own := materials.get(name)) is None:
        return {}
    colors = {"ambient": own.ka, "diffuse": own.kd, "specular": own.ks, "reflectivity": own.km}
    return colors | {"shininess": own.phong_exponent}


def _shape(shape: _Object) -> dict[str, Any]:
    if isinstance(shape, _Sphere):
        return {"mesh": "sphere", "exact": True, "position": shape.center, "scale": shape.radius}
    if isinstance(shape, _Soup):
        return {"mesh": shape.stl, "crease": 0}
    if not isinstance(shape, _Plane):
        return {}
    if not any(shape.normal):
        raise InputError("a plane's normal is zero")
    x, y, z = unit(np.array(shape.normal, float))
    turns = math.degrees(math.atan2(math.hypot(x, z), y)), math.degrees(math.atan2(x, z)), 0
    return {"mesh": "plane", "scale": _PLANE, "rotation": turns, "position": shape.point}
