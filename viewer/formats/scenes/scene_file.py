"""Scenes as TOML."""

import json
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import tomli
from msgspec.structs import replace

from viewer.formats.disk import writing
from viewer.formats.disk.text_files import read_text
from viewer.formats.file_loader import scene_from
from viewer.formats.models.ply.ply_writer import write_ply
from viewer.formats.scenes.lesson_file import parse_lesson
from viewer.geometry.model import MAP_NAMES
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.scene.settings import keys
from viewer.scene.settings.annotation_schema import Annotation
from viewer.scene.settings.loose_toml import tightened
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.schema import Object
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.text import decodings

_HINTS = {
    "^```": "remove the lines of backticks",
    "[“”‘’]": "use straight quotes",
    r'"[^"]*\\': "write paths with / instead of \\",
    r"= *-?\d+,\d": "write decimals with a point",
    "= *(True|False|TRUE|FALSE)": "write true and false in lower case",
    "= *[A-Za-z#]": "put text in quotes",
}
_PLACE: dict[str, Any] = {"scale": (1, 1, 1), "rotation": (0, 0, 0), "position": (0, 0, 0), "matrix": None}
_POSITION = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_NUMBER_LIST = re.compile(r"(?m)^(\w+ = )\[\n((?: +[-+.\w]+,\n)+)\]")


def read_scene(path: Path) -> Scene | Lesson:
    """TOML is UTF-8, so a file in a legacy code page is read in the first one in which its files are found."""
    failures = []
    for text in decodings(read_text(path, limits.SCENE_BYTES)):
        try:
            return parse_scene(text, path)
        except InputError as error:
            failures.append(error)
    raise failures[0]


def parse_scene(text: str, path: Path) -> Scene | Lesson:
    """`path` is the file that the text came from: a scene file or a picture."""
    try:
        text, data = _parsed(text)
    except (ValueError, RecursionError) as error:
        text, position = tightened(text), _POSITION.search(str(error))
        line = int(position[1]) if position and position[1] else text.rstrip().count("\n") + 1
        raise InputError.at(
            path, line, f"this is not valid TOML: {_POSITION.sub('', str(error))}{_hint(text, line)}"
        ) from None
    try:
        lesson, _ = data.pop("lesson", None), data.pop("assignment", None)  # only `mark` reads the second
        scene = scene_from(data, path)
        return scene if lesson is None else parse_lesson(lesson, scene, path)
    except InputError as error:
        raise InputError.at(path, _line_of(error._key or "", text), error) from None


def _parsed(text: str) -> tuple[str, dict[str, Any]]:
    """With the text that the tables came from. Most files need no tightening, which takes a while."""
    with suppress(ValueError):
        return text, tomli.loads(text)
    return (text := tightened(text)), tomli.loads(text)


def _hint(text: str, line: int) -> str:
    written = "".join(text.split("\n")[line - 1 : line])
    return next((f"; {hint}" for pattern, hint in _HINTS.items() if re.search(pattern, written)), "")


def _line_of(key: str, text: str) -> int | None:
    """Where a key is given. tomli keeps no positions, so find the shortest beginning of the file that has it."""
    lines = text.split("\n")
    low, high = 0, len(lines)  # the key is absent from the first `low` lines, and present in the first `high`
    if not _has(tomli.loads(text), key):
        return _line_of(key.rpartition(".")[0], text) if "." in key else None
    while high - low > 1:
        middle = (low + high) // 2
        # A cut inside a value of several lines does not parse; move on to where that value ends.
        present = True
        for end in range(middle, min(middle + 64, len(lines)) + 1):
            with suppress(ValueError):
                present = _has(tomli.loads("\n".join(lines[:end])), key)
                break
        low, high = (low, middle) if present else (middle, high)
    return high


def _has(data: Any, key: str) -> bool:
    try:
        for step in key.split("."):
            data = data[int(step)] if isinstance(data, list) else data[step]
    except (LookupError, TypeError, ValueError):
        return False
    return True


def scene_text(scene: Scene, locate: Callable[[str], str], program: Program | None = None) -> str:
    """Every value is written out, so that the picture does not depend on a release's defaults.

    `program` takes the place of the scene's own.
    """
    settings = scene.settled().settings
    data = keys.as_data(replace(settings, objects=()))
    data["objects"] = None if settings.objects else []
    data["program"], data["mistakes"] = None, data["mistakes"] or None
    if scene.environment and scene.environment.file:
        data["world"]["environment"] = locate(scene.environment.file)
    plain = keys.as_data(Annotation())
    data["annotations"] = [
        {name: value for name, value in each.items() if value != plain[name]} for each in data["annotations"]
    ] or None
    return (
        _as_toml(data)
        + "".join(_objects_text(scene, cache(locate)))
        + _program_text(program or settings.program, locate)
    )


def _program_text(program: Program, locate: Callable[[str], str]) -> str:
    import tomli_w

    def named(name: str) -> str:
        """Without its ./ a name that has a text would stand for no file."""
        place = locate(name) if Path(name).is_absolute() else name
        return f"./{place}" if place != name and name in program.texts and "/" not in place else place

    if not program.is_named:
        return ""
    data = keys.as_data(program) | {
        stage: named(name) for stage in ("vertex", "fragment") if (name := getattr(program, stage))
    }
    data |= {
        "inputs": data["inputs"] or None,
        "texts": {named(name): text for name, text in program.texts.items()} or None,
    }
    return "\n" + tomli_w.dumps({"program": _without_unset(data)}, multiline_strings=True)


def _as_toml(data: Mapping[str, Any]) -> str:
    import tomli_w

    text = tomli_w.dumps(_without_unset(data))
    return _NUMBER_LIST.sub(lambda found: f"{found[1]}[{' '.join(found[2].split())[:-1]}]", text)


def _objects_text(scene: Scene, locate: Callable[[str], str]) -> Iterator[str]:
    """Objects mostly differ only in where they are, so the rest is written once for all that share it."""

    @cache
    def all_but_place(placed: Object) -> str:
        data = {name: value for name, value in keys.as_data(placed).items() if name not in _PLACE}
        data["mesh"] = placed.mesh if placed.mesh in BUILT_IN else locate(placed.mesh)
        for material in (data["material"], *(part["material"] for part in data["parts"])):
            material |= {name: locate(material[name]) for name in MAP_NAMES if material[name] in scene.images}
        return _as_toml({"objects": data | {"parts": data["parts"] or None}}).removeprefix("[objects]\n")

    for placed in scene.settings.objects:
        place = ((name, getattr(placed, name)) for name in _PLACE)
        yield "\n[[objects]]\n" + "".join(f"{name} = {json.dumps(value)}\n" for name, value in place if value)
        yield all_but_place(replace(placed, **_PLACE))


def _without_unset(data: Any) -> Any:
    if isinstance(data, Mapping):
        return {name: _without_unset(value) for name, value in data.items() if value is not None}
    return [_without_unset(item) for item in data] if isinstance(data, list) else data


def relative_path(file: str, folder: Path) -> str:
    """From a folder to a file, with forward slashes so that it reads on every system."""
    target = Path(file)
    try:
        # ".." steps out of where a link leads, not out of the link, so links are followed first.
        return Path(os.path.relpath(target.parent.resolve() / target.name, folder.resolve())).as_posix()
    except ValueError:  # another drive, on Windows
        return target.as_posix()


def write_scene(scene: Scene, path: Path, heading: str = "") -> None:
    """Meshes from memory are written beside it, named for their contents so that they replace nothing else."""
    beside = {name: name.replace("memory", "mesh") + ".ply" for name in scene.models_from_memory}
    text = scene_text(scene, lambda file: beside.get(file) or relative_path(file, path.parent))
    try:
        encoded = (heading + text).encode()
    except UnicodeEncodeError:
        raise InputError.at(path, None, "cannot be written: a file it names has a name that is not Unicode") from None
    for name, model in scene.models_from_memory.items():
        write_ply(path.with_name(beside[name]), model)
    writing.write_whole(path, encoded)
