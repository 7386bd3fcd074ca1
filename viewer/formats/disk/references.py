"""Finding the files that a model names, on a machine other than the one that named them."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from viewer.formats.disk import reading
from viewer.formats.images.decoding import UnusableImageError, read_image
from viewer.geometry.image import Image
from viewer.support import progress
from viewer.support.text import decodings, folded, quoted

_URL = re.compile(r"[a-z][a-z0-9+.-]+://", re.IGNORECASE)
USUAL_FOLDERS = ("textures", "texture", "tex", "maps", "images", "materials")
_confines: ContextVar[Path | None] = ContextVar("confines", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Meanwhile this thread finds no file outside it."""
    token = _confines.set(folder)
    try:
        yield
    finally:
        _confines.reset(token)


def _is_there(path: Path) -> bool:
    confines = _confines.get()
    return (confines is None or Path(os.path.normpath(path)).is_relative_to(confines)) and reading.is_file(path)


class Finder:
    """Looks beside a model for regular files only: never a device, a URL or a network share."""

    def __init__(self, model: Path, warnings: list[str]) -> None:
        self._warnings = warnings
        self._images: dict[Path, Image | None] = {}
        self._model = model
        self._listings: dict[Path, dict[str, list[str]]] = {}

    def find(self, name: bytes, beside: Path | None = None) -> Path | None:
        """The file that `name` means, looking first in the folder of the file `beside`."""
        folders = dict.fromkeys([(beside or self._model).parent, self._model.parent])
        for decoding in decodings(name):
            for folder in folders:
                if found := self._search(folder, decoding.strip("\"'").replace("\\", "/")):
                    return found
        return None

    def image(self, name: bytes, beside: Path | None = None) -> Image | None:
        """None, with a warning, if it is missing or damaged. Each file is read once."""
        if (path := self.find(name, beside)) is None:
            self._warnings.append(
                f"{(beside or self._model).name}: the image {quoted(name)} was not found; drawn without it"
            )
            return None
        if path not in self._images:
            progress.report(f"Reading {path.name}", 0)
            try:
                self._images[path] = read_image(path)
            except UnusableImageError as error:
                self._warnings.append(f"{error}; drawn without it")
                self._images[path] = None
        return self._images[path]

    def _search(self, folder: Path, name: str) -> Path | None:
        # Merely asking about //host/share makes Windows connect to that host.
        name = re.sub(r"(?i)^file:///(?=\w:)|^file://(?=/)", "", name)
        remote = name.startswith(("//", "/??/")) or _URL.match(name)
        if not remote and _is_there(folder / name):
            return folder / name
        parts = [part for part in name.split("/") if part not in ("", ".")]
        # The end of another machine's path often matches the folders that came in the zip file.
        tails = [parts[start:] for start in range(max(len(parts) - 16, 0), len(parts))]
        usual = [[*up, usual, *parts[-1:]] for up in ([], [".."]) for usual in USUAL_FOLDERS]
        for route in [*tails, *usual, [self._model.stem, *parts[-1:]]]:
            if (found := self._follow(folder, route)) and _is_there(found):
                return found
        return None

    def _follow(self, folder: Path, route: list[str]) -> Path | None:
        for part in route:
            spellings = [part] if part == ".." else self._listing(folder).get(_loosely(part))
            if not spellings:
                return None
            folder /= part if part in spellings else spellings[0]
        return folder

    def _listing(self, folder: Path) -> dict[str, list[str]]:
        if folder not in self._listings:
            listing = self._listings[folder] = {}
            with suppress(OSError):
                for entry in sorted(child.name for child in folder.iterdir()):
                    # A zip file from Windows may unpack to names in a legacy code page.
                    for decoding in decodings(os.fsencode(entry)):
                        listing.setdefault(_loosely(decoding), []).append(entry)
        return self._listings[folder]


def _loosely(name: str) -> str:
    """Exporters also write a space as _ or %20."""
    return folded(name).replace("%20", "_").replace(" ", "_")
