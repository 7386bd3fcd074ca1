"""Scenes with unsaved changes, kept as ordinary scene files until the next window has offered them."""

import json
import os
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from viewer.formats.disk import reading, writing
from viewer.formats.scenes.scene_file import write_scene
from viewer.formats.user_folder import user_folder
from viewer.scene.scene import Scene
from viewer.support import limits
from viewer.support.errors import InputError

_HEADING = "# Unsaved changes to "
_NEW, _OFFERED = ".new.toml", ".toml"
_MOST_KEPT = 20


@dataclass(frozen=True)
class KeptScene:
    file: Path
    source: str | None  # what had been opened

    @classmethod
    def new(cls, source: str | None) -> "KeptScene":
        return cls(_folder() / f"{time.strftime('%Y-%m-%d-%H%M%S')}-{os.urandom(3).hex()}{_NEW}", source)

    def write(self, scene: Scene) -> None:
        writing.make_folder(self.file.parent)
        write_scene(scene, self.file, heading=f"{_HEADING}{json.dumps(self.source)}\n")


def take_newest() -> KeptScene | None:
    """Each is offered once. It stays in the folder until there are many newer ones."""
    files = [
        _folder() / name for name, _ in sorted(reading.listing(_folder()), reverse=True) if name.endswith(_OFFERED)
    ]
    for old in files[_MOST_KEPT:]:
        writing.remove(old)
    for file in (file for file in files[:_MOST_KEPT] if file.name.endswith(_NEW)):
        with suppress(OSError, InputError, ValueError):  # another window may have taken it
            offered = file.replace(file.with_name(file.name.removesuffix(_NEW) + _OFFERED))
            heading = reading.read_bytes(offered, limits.SCENE_BYTES).decode().partition("\n")[0]
            return KeptScene(offered, json.loads(heading.removeprefix(_HEADING)))
    return None


def _folder() -> Path:
    return user_folder() / "unsaved"
