"""The text scenes of Caltech's CS171 homework: a camera, lights, named meshes, and then copies of those."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.file_loader import scene_from
from viewer.scene.scene import Scene
from viewer.support import limits
from viewer.support.arrays import Floats, rotated, unit
from viewer.support.errors import InputError, suggestion
from viewer.support.text import decodings

_HEIGHT = 800  # pixels, as the course draws them
_OF_CAMERA = {"position": 3, "orientation": 4, **dict.fromkeys(("near", "far", "left", "right", "top", "bottom"), 1)}
_OF_COPIES = {"ambient": 3, "diffuse": 3, "specular": 3, "shininess": 1, "t": 3, "s": 3, "r": 4}


def read_caltech(path: Path) -> Scene:
    lines = decodings(read_text(path, limits.SCENE_BYTES))[0].splitlines()
    if next((line.strip() for line in lines if line.strip()), "") != "camera:":
        raise InputError.at(path, None, "a .txt scene is read as one of Caltech's CS171, which starts with 'camera:'")
    reader = _Reader()
    for number, line in enumerate(lines, 1):
        try:
            reader.take(*re.split(r"[\s,]+", line.strip()))
        except InputError as error:
            raise InputError.at(path, number, error) from None
    try:
        return scene_from(reader.tables(), path)
    except InputError as error:
        raise InputError.at(path, None, error) from None


def _numbers(word: str, texts: tuple[str, ...], count: int) -> list[float]:
    try:
        numbers = list(map(float, texts))
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(abs(each) < 1e30 for each in numbers):
        raise InputError(f"{word} needs {count} number{'s' * (count > 1)} after it")
    return numbers


def _turn(x: float, y: float, z: float, radians: float) -> Floats:
    """For column vectors."""
    if not any((x, y, z)):
        return np.eye(3)
    return rotated(np.eye(3), np.tile(unit(np.array([x, y, z])), (3, 1)), np.full(3, radians)).T


class _Reader:
    def __init__(self) -> None:
        self._camera: dict[str, list[float]] = {}
        self._lights: list[dict[str, Any]] = []
        self._files: dict[str, str] | None = None
        self._copies: list[dict[str, Any]] = []

    def take(self, word: str, *rest: str) -> None:
        if word in ("", "camera:"):
            return
        if word == "objects:":
            self._files = {}
        elif self._files is None and word == "light":
            numbers = _numbers(word, rest, 7)
            self._lights.append({"position": numbers[:3], "color": numbers[3:6], "attenuation": [1, 0, numbers[6]]})
        elif self._files is None:
            if word not in _OF_CAMERA:
                raise InputError(f"{word!r} is no part of a camera; {suggestion(word, [*_OF_CAMERA, 'light'])}")
            self._camera[word] = _numbers(word, rest, _OF_CAMERA[word])
        elif self._copies and rest:
            self._describe(word, rest)
        elif rest:
            self._files[word] = " ".join(rest)
        elif word in self._files:
            self._copies.append({"mesh": self._files[word], "matrix": np.eye(4), "material": {}})
        else:
            raise InputError(f"there is no object {word!r}; {suggestion(word, self._files)}")

    def _describe(self, word: str, rest: tuple[str, ...]) -> None:
        if word not in _OF_COPIES:
            raise InputError(f"{word!r} is no part of an object; {suggestion(word, _OF_COPIES)}")
        copy, numbers, step = self._copies[-1], _numbers(word, rest, _OF_COPIES[word]), np.eye(4)
        if word == "t":
            step[:3, 3] = numbers
        elif word in ("s", "r"):
            step[:3, :3] = np.diag(numbers) if word == "s" else _turn(*numbers)
        else:
            copy["material"][word] = numbers if numbers[1:] else numbers[0]
        copy["matrix"] = step @ copy["matrix"]

    def tables(self) -> dict[str, Any]:
        if missing := [name for name in _OF_CAMERA if name not in self._camera]:
            raise InputError(f"the camera has no {missing[0]}")
        near, left, right, top, bottom = (self._camera[x][0] for x in ("near", "left", "right", "top", "bottom"))
        if not (near > 0 and top > 0 and right > 0 and math.isclose(left, -right) and math.isclose(bottom, -top)):
            raise InputError("shadeview draws only a centred view: near > 0, left = -right and bottom = -top")
        eye, turn = np.array(self._camera["position"]), _turn(*self._camera["orientation"])
        return {
            "conventions": {"preset": "caltech"},
            "camera": {
                **{"position": eye.tolist(), "target": (eye - turn[:, 2]).tolist(), "up": turn[:, 1].tolist()},
                **{"fov": 2 * math.degrees(math.atan(top / near)), "near": near},
            },
            "world": {"ambient": 1, "background": 0},
            "output": {"size": [round(min(_HEIGHT * right / top, 1e9)), _HEIGHT], "samples": 1},
            "lights": self._lights,
            "objects": [each | {"matrix": each["matrix"].tolist()} for each in self._copies],
        }
