"""A download: a zip that holds a model, and the files that go with it."""

import io
import lzma
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Container
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from viewer.formats.disk import reading, references
from viewer.formats.disk.text_files import refuse_impostor
from viewer.formats.images.decoding import IMAGE_SUFFIXES, read_image
from viewer.formats.models.readers import ARCHIVES, READERS, UNREAD, read_model
from viewer.geometry.model import FileMaterial, ImageMap, Model
from viewer.support import limits, progress
from viewer.support.errors import InputError
from viewer.support.text import decodings, printable

_RICHEST_FIRST = (".glb", ".gltf", ".obj", ".dae", ".ply", ".3mf", ".stl", ".off")
_A_SIDE_PRODUCT = re.compile(r"(?i)lod_?[1-9]|collision|collider|proxy|preview|low_?poly")
_NOT_IN_A_NAME = re.compile(r'[<>:"|?*\x00-\x1f]|^(?i:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)')  # on Windows
_MOST_SQUEEZED, _WORTH_DOUBTING = 200, 2**27  # no large model shrinks that many times
_HAS_UTF_8, _IS_ENCRYPTED = 0x800, 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, NotImplementedError)


def open_zip(path: Path, data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (*_DAMAGE, OSError):
        if not data.startswith(b"PK"):
            refuse_impostor(path, data)
        raise InputError.at(path, None, "this is not a zip archive, or it is damaged or cut short") from None
    if len(archive.infolist()) > limits.ZIPPED_FILES:
        raise InputError.at(path, None, f"it holds more than the limit of {limits.ZIPPED_FILES:,} files")
    return archive


def check_size(path: Path, entry: zipfile.ZipInfo, room: int) -> None:
    """By the size that it gives. zipfile never inflates more than that."""
    is_image = path.suffix.lower() in IMAGE_SUFFIXES
    limit = {".mtl": limits.MATERIAL_LIBRARY_BYTES}.get(path.suffix.lower(), limits.IMAGE_BYTES if is_image else room)
    size = f"it is too large: it would unpack to {entry.file_size / 2**20:,.0f} MiB"
    if entry.file_size > min(limit, room):
        raise InputError.at(path, None, f"{size}, and the limit is {min(limit, room) / 2**20:,.0f} MiB")
    if not is_image and entry.file_size > max(_WORTH_DOUBTING, _MOST_SQUEEZED * entry.compress_size):
        raise InputError.at(path, None, f"{size}, past the limit of {_MOST_SQUEEZED} times its packed size")


class _Unpacking:
    """Every file stands empty in the folder, so that it can be found. It is inflated only when it is read."""

    def __init__(self) -> None:
        self.sizes: dict[Path, int] = {}
        self._waiting: dict[Path, tuple[zipfile.ZipFile, zipfile.ZipInfo]] = {}
        self._room = limits.MODEL_BYTES

    def lay_out(self, path: Path, folder: Path) -> None:
        archive = open_zip(path, reading.read_bytes(path, limits.MODEL_BYTES))
        for entry in archive.infolist():
            if parts := _safe_parts(entry):
                with suppress(OSError, ValueError):  # a name that is too long, or that is taken
                    (file := folder.joinpath(*parts)).parent.mkdir(parents=True, exist_ok=True)
                    file.touch(exist_ok=False)
                    self.sizes[file], self._waiting[file] = entry.file_size, (archive, entry)

    def inflate(self, path: Path) -> None:
        spellings = [path] if path in self._waiting else self._waiting
        if (file := next((each for each in spellings if reading.is_same_file(each, path)), None)) is None:
            return
        archive, entry = self._waiting.pop(file)
        if entry.flag_bits & _IS_ENCRYPTED:
            raise InputError.at(file, None, "it needs a password; unpack the zip yourself")
        check_size(file, entry, self._room)
        self._room -= entry.file_size
        progress.report(f"Unpacking {file.name}", 0)
        try:
            with archive.open(entry) as packed, file.open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        except (*_DAMAGE, OSError) as error:
            raise InputError.at(file, None, f"it cannot be unpacked: {error}") from None

    def with_suffix(self, suffixes: Container[str]) -> list[Path]:
        return [file for file in self.sizes if file.suffix.lower() in suffixes]


def _safe_parts(entry: zipfile.ZipInfo) -> list[str]:
    """Its folders and its name, which cannot lead out of ours. A folder, or what macOS adds, has none."""
    name = entry.filename
    if not entry.flag_bits & _HAS_UTF_8:
        name = decodings(name.encode("cp437", "replace"))[0]
    parts = [_NOT_IN_A_NAME.sub("_", part) for part in re.split(r"[/\\]", name) if part.strip(". ")]
    is_clutter = any(part.startswith(("__MACOSX", "._")) for part in parts)
    return [] if name.endswith(("/", "\\")) or is_clutter else parts


def read_zip(path: Path) -> Model:
    with tempfile.TemporaryDirectory(prefix="shadeview-", ignore_cleanup_errors=True) as private:
        folder, unpacking = Path(private, "unpacked"), _Unpacking()

        def as_zipped(text: str) -> str:
            return text.replace(str(folder), str(path))

        try:
            with reading.before_each_read(unpacking.inflate), references.confined_to(folder):
                model = _model_in(path, folder, unpacking)
        except InputError as error:
            raise InputError(as_zipped(str(error))) from None
    for image in {found.image for material in model.materials for found in material.maps.values()}:
        image.file = as_zipped(image.file)
    return replace(model, warnings=tuple(map(as_zipped, model.warnings)), files=(path,), image_beside=None)


def _model_in(path: Path, folder: Path, unpacking: _Unpacking) -> Model:
    unpacking.lay_out(path, folder)
    if not unpacking.with_suffix(_RICHEST_FIRST):  # Sketchfab puts what its maker sent in a zip of its own
        for inner in unpacking.with_suffix(ARCHIVES)[:4]:
            unpacking.lay_out(inner, inner.parent)
    if not (found := unpacking.with_suffix(_RICHEST_FIRST) or unpacking.with_suffix(UNREAD)):
        kinds = ", ".join(suffix for suffix in READERS if suffix not in ARCHIVES)
        raise InputError.at(path, None, f"there is no model in it ({kinds})")

    def unlikeliness(file: Path) -> tuple[object, ...]:
        rank = (*_RICHEST_FIRST, *UNREAD).index(file.suffix.lower())
        return (
            bool(_A_SIDE_PRODUCT.search(file.stem)),
            file.stem.lower() != path.stem.lower(),
            rank,
            -unpacking.sizes[file],
        )

    chosen, *others = sorted(found, key=unlikeliness)
    model, notes = read_model(chosen), []
    if others:
        opened, *names = (file.relative_to(folder).as_posix() for file in (chosen, *others[:8]))
        listed = ", ".join(names) + (f" and {len(others) - 8:,} more" if len(others) > 8 else "")
        notes.append(f"{path.name}: opened {opened}. It also holds {listed}; unpack it to open another")
    if model.image_beside:  # once the folder is gone, no click could bring it
        with suppress(InputError):
            painted = FileMaterial(texture=ImageMap(read_image(model.image_beside))).cut_by_its_texture()
            notes.append(
                f"{path.name}: its model has no material, so {model.image_beside.name} is taken as its texture"
            )
            model = replace(model, materials=(painted,), material_rows=None)
    return replace(model, warnings=(*map(printable, notes), *model.warnings))
