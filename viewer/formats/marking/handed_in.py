"""What a student handed in: a folder, a zip or a file. Nothing outside it is read, and nothing is unpacked to disk."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import as_text
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.programs.finding import Found, pairs_among, shaders_in
from viewer.formats.programs.program_files import with_includes_from
from viewer.glsl.source import STAGES
from viewer.scene.program.program_text import ProgramText
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.text import decodings

PICTURE_SUFFIXES = (*IMAGE_SUFFIXES, ".ppm")
_MOST_FILES, _MOST_BYTES, _LARGEST_PICTURE = 5000, 256 * 2**20, 64 * 2**20
_NOT_THEIRS = re.compile(r"(^|/)(\.[^/.][^/]*|__MACOSX|node_modules|__pycache__)(/|$)")
Entry = tuple[str, int, Callable[[], bytes]]  # a name, a size, and how to read it


def name_of(path: Path) -> str:
    whole = Path(os.path.normpath(path.absolute()))
    return whole.name if whole.is_dir() else whole.stem


def _entries(path: Path, leaving_out: Collection[Path]) -> Iterator[Entry]:
    root = Path(os.path.realpath(path))
    if not root.exists():
        raise InputError("there is no such file or folder")
    for file in _files_under(root) if root.is_dir() else [root]:
        name = file.relative_to(root).as_posix() if root.is_dir() else path.name
        is_inside = Path(os.path.realpath(file)).is_relative_to(root)
        if is_inside and reading.is_file(file) and not any(reading.is_same_file(file, each) for each in leaving_out):
            if name.lower().endswith(".zip"):
                yield from _zipped(name, reading.read_bytes(file, _MOST_BYTES))
            else:
                yield name, file.stat().st_size, lambda file=file: reading.read_bytes(file, _MOST_BYTES)  # type: ignore[misc]


def _files_under(root: Path) -> Iterator[Path]:
    for folder, inner, names in os.walk(root):
        inner[:] = sorted(name for name in inner if not _NOT_THEIRS.search(name))
        yield from (Path(folder, name) for name in sorted(names) if not _NOT_THEIRS.search(name))


def _zipped(name: str, data: bytes) -> Iterator[Entry]:
    """zipfile never inflates more than the size that an entry gives."""

    def read(entry: zipfile.ZipInfo) -> bytes:
        try:
            with archive.open(entry) as stream:
                return stream.read(entry.file_size)
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError) as error:
            raise InputError(f"{entry.filename} cannot be taken out of {name}: {error}") from None

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        raise InputError(f"{name} is damaged, or is not a zip") from None
    for entry in sorted(archive.infolist(), key=lambda each: each.filename):
        parts = [part for part in entry.filename.replace("\\", "/").split("/") if part not in ("", ".", "..")]
        if parts and not entry.is_dir() and not _NOT_THEIRS.search(inner := "/".join(parts)):
            yield f"{name}/{inner}", entry.file_size, lambda entry=entry: read(entry)  # type: ignore[misc]


def _read(path: Path, is_wanted: Callable[[str, int], bool], leaving_out: Collection[Path] = ()) -> dict[str, bytes]:
    files, total = dict[str, bytes](), 0
    for count, (name, size, read) in enumerate(_entries(path, leaving_out)):
        total += size * is_wanted(name, size)
        if count >= _MOST_FILES or total > _MOST_BYTES:
            raise InputError(f"it has over {_MOST_FILES:,} files, or over {_MOST_BYTES // 2**20} MiB to look through")
        files |= {name: read()} if is_wanted(name, size) else {}
    return files


def _is_picture(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() in PICTURE_SUFFIXES


def pictures_in(path: Path) -> dict[str, bytes]:
    if not (found := _read(path, lambda name, size: _is_picture(name) and size <= _LARGEST_PICTURE)):
        raise InputError("there is no picture in it")
    return found


def programs_in(path: Path, starter: ProgramText | None, leaving_out: Collection[Path]) -> list[ProgramText]:
    """Each pair of shaders in it. A stage that it lacks is the starter's, and untouched starters come last."""
    texts = {}
    for name, data in _read(
        path, lambda name, size: not _is_picture(name) and size <= limits.SHADER_BYTES, leaving_out
    ).items():
        if b"\0" not in (text := as_text(data)):
            texts[os.path.normpath(name.replace(":", "_"))] = decodings(text)[0]
    has_main = [name for name, text in texts.items() if re.search(r"\bvoid\s+main\s*\(", text) and _may_be_code(name)]
    found = [
        replace(each, text=with_includes_from(texts, each.text))
        for name in has_main
        for each in shaders_in(name, texts[name])
    ]
    if not found:
        raise InputError("there is no shader in it")
    for stage in (stage for stage in STAGES if all(each.stage != stage for each in found)):
        if starter is None:
            raise InputError(f"there is no {stage} shader in it")
        found.append(Found(getattr(starter, stage), stage))
    programs = [ProgramText(vertex.text, fragment.text, {}, {}, None) for vertex, fragment in pairs_among(found)]
    return sorted(programs, key=lambda each: bool(starter and each.fragment.text == starter.fragment.text))


def _may_be_code(name: str) -> bool:
    return Path(name).suffix.lower() not in (".md", ".toml", ".json", ".tex", ".rst", ".ipynb")
