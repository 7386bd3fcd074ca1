"""A shader's file while it is being edited. Saving it never loses what another program wrote meanwhile."""

import codecs
import time
from dataclasses import dataclass
from pathlib import Path

from viewer.formats.disk import reading, writing
from viewer.formats.programs.program_files import read_source_text
from viewer.formats.user_folder import user_folder
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.resources import ASSETS


class ChangedOutsideError(InputError):
    """The file is no longer what the edit began from."""


@dataclass
class Draft:
    name: str
    text: str
    saved: str  # as it was read, or last written. If it has no file, as it began

    @classmethod
    def of_file(cls, name: str) -> "Draft":
        return cls(name, text := read_source_text(Path(name)), text)

    @property
    def path(self) -> Path | None:
        """None for one that has no file of the user's own yet."""
        path = Path(self.name)
        return path if path.is_absolute() and ASSETS.resolve() not in path.resolve().parents else None

    @property
    def is_changed(self) -> bool:
        return self.text != self.saved

    def save(self, overwriting: bool = False) -> None:
        """With the line ends and the encoding that the file had."""
        path = Path(self.name)
        before = reading.read_bytes(path, limits.SHADER_BYTES) if reading.is_file(path) else None
        if before is not None and not overwriting and read_source_text(path) not in (self.saved, self.text):
            raise ChangedOutsideError.at(path, None, "it has been changed by another program")
        writing.write_whole(path, _encoded(self.text, before or b""))
        self.saved = self.text

    def keep(self) -> Path:
        """Among the unsaved scenes, for one that would otherwise be lost."""
        writing.make_folder(folder := user_folder() / "unsaved")
        name = Path(self.name)
        with writing.claiming(folder, f"{time.strftime('%Y-%m-%d-%H%M%S')}-{name.stem}", name.suffix) as path:
            writing.write_whole(path, self.text.encode(errors="replace"))
        return path


def _encoded(text: str, before: bytes) -> bytes:
    marks = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
    encoding = next((name for mark, name in marks.items() if before.startswith(mark)), "utf-8")
    has_returns = "\r\n" in before.decode(encoding, "replace")
    return (text.replace("\n", "\r\n") if has_returns else text).encode(encoding, "replace")


def starter() -> dict[str, str]:
    """A pair to begin from, by stage."""
    return {stage: read_source_text(ASSETS / "programs" / f"new.{stage[:4]}") for stage in ("vertex", "fragment")}
