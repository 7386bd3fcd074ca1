"""A scene file's [assignment] table."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any

import msgspec
import tomli
from msgspec import Meta

from viewer.formats.disk import reading, writing
from viewer.formats.disk.text_files import read_text
from viewer.formats.programs.program_files import program_changes
from viewer.formats.scenes.lesson_file import dotted
from viewer.formats.scenes.scene_file import read_scene
from viewer.scene.assignments import Assignment, Test
from viewer.scene.scene import Scene
from viewer.scene.settings.loose_toml import tightened
from viewer.scene.shown import is_path_traced
from viewer.support import limits
from viewer.support.errors import InputError, suggestion
from viewer.support.resources import ASSETS
from viewer.support.text import decodings

Files = Annotated[tuple[str, ...], Meta(min_length=1, max_length=2)]


class _Test(msgspec.Struct, forbid_unknown_fields=True):
    name: Annotated[str, Meta(min_length=1)]
    points: Annotated[float, Meta(ge=0, le=1e6)] = 1
    set: dict[str, Any] = {}


class _Written(msgspec.Struct, forbid_unknown_fields=True):
    tests: Annotated[tuple[_Test, ...], Meta(min_length=1, max_length=100)]
    title: str = ""
    solution: Files | str | None = None
    starter: Files | str | None = None


@cache
def built_in() -> dict[str, Path]:
    folder = ASSETS / "assignments"
    return {name: folder / name / "assignment.toml" for name, _ in sorted(reading.listing(folder))}


def read_assignment(name: str) -> Assignment:
    path = reading.absolute(name)
    if not reading.is_file(path) and not path.suffix:
        if name not in built_in():
            raise InputError(f"there is no file or built-in assignment {name!r}; {suggestion(name, built_in())}")
        path = built_in()[name]
    if not isinstance(scene := read_scene(path), Scene):
        raise InputError.at(path, None, "this is a lesson, and not an assignment")
    try:
        table = tomli.loads(tightened(decodings(read_text(path, limits.SCENE_BYTES))[0])).get("assignment")
        if table is None:
            raise InputError("it has no [assignment] table")
        return _assignment(msgspec.convert(table, _Written), scene, path)
    except msgspec.ValidationError as error:
        raise InputError.at(path, None, str(error).replace("`$", "`assignment")) from None
    except InputError as error:
        raise InputError.at(path, None, error) from None


def _assignment(written: _Written, scene: Scene, path: Path) -> Assignment:
    def drawn_by(files: Files | str) -> Scene:
        names = [files] if isinstance(files, str) else files
        return scene.replace(program_changes([reading.absolute(name, path.parent) for name in names]))

    if written.starter and not written.solution:
        raise InputError("assignment.starter is for shaders, and so needs an assignment.solution")
    solved, tests = drawn_by(written.solution) if written.solution else scene, list[Test]()
    for each in written.tests:
        if each.name in (other.name for other in tests):
            raise InputError(f"two tests are called {each.name!r}")
        try:
            changed = solved.changed(dict(dotted(each.set)), path).replace({"output.samples": 1}).settled()
        except InputError as error:
            raise InputError(f"in the test {each.name!r}, {error}") from None
        if is_path_traced(changed.settings):
            raise InputError(f"the test {each.name!r} is path traced, and no two programs have the same noise")
        tests.append(Test(each.name, each.points, changed))
    programs = (
        solved.program if written.solution else None,
        drawn_by(written.starter).program if written.starter else None,
    )
    solution, starter = (each.text if each else None for each in programs)
    return Assignment(path, written.title or path.parent.name, tuple(tests), solution, starter)


def copy_built_in(name: str, folder: Path) -> list[Path]:
    """Nothing is replaced."""
    if name not in built_in():
        raise InputError(f"there is no built-in assignment {name!r}; {suggestion(name, built_in())}")
    source = built_in()[name].parent
    copies = {source / file: folder / file for file, _ in sorted(reading.listing(source))}
    for copy in filter(reading.is_file, copies.values()):
        raise InputError.at(copy, None, "this is there already; choose another folder")
    writing.make_folder(folder)
    for original, copy in copies.items():
        writing.write_whole(copy, reading.read_bytes(original, limits.SCENE_BYTES))
    return list(copies.values())
