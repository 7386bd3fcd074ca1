"""The one seam between a scene and the files that it names."""

from pathlib import Path
from typing import Protocol

from viewer.geometry.image import Image
from viewer.geometry.model import Model
from viewer.scene.settings.schema import Object


class Loader(Protocol):
    def locate(self, name: str, source: Path | None) -> str:
        """The full name of a file. A relative one starts beside the file `source`, or else in the current folder."""

    def exists(self, file: str) -> bool: ...

    def model(self, placed: Object) -> Model: ...

    def image(self, file: str) -> Image: ...
