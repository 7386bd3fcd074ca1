"""The shaders' files: the built-in ones, and a user's folder of copies to edit."""

import os
import re
import zlib
from functools import cache
from pathlib import Path

from viewer.formats.disk import reading, writing
from viewer.formats.disk.text_files import read_text
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.resources import ASSETS, SHADERS

RELEASED = ASSETS / "released-shaders.txt"
_QUOTED_INCLUDE = re.compile(r'(?m)^\s*#\s*include\s+"([^"]+)"')


class ShaderFolder:
    """A ShaderLibrary. An edited folder is read all at once, so every program is made from the same saves.

    A copy that is still as some release wrote it gives way to today's file. Without that, the first
    change to a uniform would break every folder that `shadeview shaders` has ever made.
    """

    def __init__(self, edited: Path | None = None) -> None:
        self.edited = edited
        self.edits: dict[str, str] = {}
        self._names = shader_names() if edited else []
        for name in self._names:  # which grows, as edits include files of their own
            assert edited is not None
            if reading.is_file(edited / name) and not _is_unedited(name, text := _read(edited / name)):
                self.edits[name] = text
                self._names += [found for found in _QUOTED_INCLUDE.findall(text) if found not in self._names]

    @classmethod
    def named(cls, name: str | os.PathLike[str] | None) -> "ShaderFolder":
        """For a folder that a user gave. None is the built-in shaders alone."""
        if name is None:
            return cls()
        folder = reading.absolute(name)
        if not any(reading.is_file(folder / shader) for shader in shader_names()):
            raise InputError.at(
                name, None, "there are no shaders here; 'shadeview shaders FOLDER' makes a copy to edit"
            )
        return cls(folder)

    @property
    def files(self) -> set[Path]:
        """Those that would matter if they were saved, whether they exist yet or not."""
        return {self.edited / name for name in self._names} if self.edited else set()

    def find(self, name: str) -> tuple[Path, str] | None:
        if self.edited and name in self.edits:
            return self.edited / name, self.edits[name]
        return (SHADERS / name, _read(SHADERS / name)) if reading.is_file(SHADERS / name) else None


def shader_names() -> list[str]:
    return sorted(path.relative_to(SHADERS).as_posix() for path in SHADERS.rglob("*.*"))


def fingerprint(name: str, text: str) -> str:
    """A line of RELEASED. An editor or git may have changed the line ends and the blank space at the end."""
    data = text.rstrip().encode()
    return f"{name} {len(data)} {zlib.crc32(data):08x}"


def todays_fingerprints() -> list[str]:
    return [fingerprint(name, _read(SHADERS / name)) for name in shader_names()]


@cache
def released_fingerprints() -> frozenset[str]:
    return frozenset(_read(RELEASED).splitlines())


def _is_unedited(name: str, text: str) -> bool:
    """A file that today's release lacks must stay, since an edit may include it."""
    return fingerprint(name, text) in released_fingerprints() and reading.is_file(SHADERS / name)


def _read(path: Path) -> str:
    # Some drivers refuse anything but ASCII, even in a comment.
    return read_text(path, limits.SCENE_BYTES).decode("ascii", "replace").replace("\ufffd", "?")


def copy_shaders(folder: Path) -> int:
    """Brings the folder up to date, but for the files that were edited. Gives the number of those."""
    edits = 0
    for name in shader_names():
        copy = folder / name
        if reading.is_file(copy) and not _is_unedited(name, _read(copy)):
            edits += 1
        elif not reading.is_file(copy) or _read(copy) != _read(SHADERS / name):
            writing.make_folder(copy.parent)
            writing.write_whole(copy, reading.read_bytes(SHADERS / name, limits.SCENE_BYTES))
    return edits
