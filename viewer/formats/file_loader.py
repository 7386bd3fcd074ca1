"""Getting the models and images that a scene names."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from viewer.formats.disk import reading
from viewer.formats.disk.references import Finder
from viewer.formats.images.decoding import read_image
from viewer.formats.models.readers import read_model
from viewer.formats.scenes import embedded
from viewer.geometry.image import Image
from viewer.geometry.model import Model
from viewer.geometry.shapes.built_in import BUILT_IN, build
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Object
from viewer.scene.settings.validate import to_settings
from viewer.support.errors import InputError, suggestion
from viewer.support.resources import ASSETS


class FileLoader:
    """The Loader of every scene."""

    def locate(self, name: str, source: Path | None) -> str:
        if source and source.suffix.lower() == ".png" and name.startswith(embedded.MARK):
            return f"{source}{name}"  # a picture does not store its own name, so it can be renamed
        path = reading.absolute(name, source and source.parent)
        if source and not reading.is_file(path):  # a scene from Windows may have its slashes and its careless case
            path = Finder(source, []).find(name.encode(errors="replace")) or path
        return str(path)

    def exists(self, file: str) -> bool:
        return reading.is_file(Path(file))

    def model(self, placed: Object) -> Model:
        if placed.mesh == "teapot" and placed.detail is None:
            return replace(read_model(ASSETS / "meshes" / "teapot.obj"), files=())
        if placed.mesh in BUILT_IN:
            return build(placed.mesh, placed.detail, placed.slice, placed.mark)
        if embedded.is_embedded(placed.mesh):
            return embedded.read_embedded_model(placed.mesh)
        path = Path(placed.mesh)
        if not path.suffix and not path.is_dir() and not reading.is_file(path):
            raise InputError(f"there is no file or built-in mesh {path.name!r}; {suggestion(path.name, BUILT_IN)}")
        return read_model(path)

    def image(self, file: str) -> Image:
        return embedded.read_embedded_image(file) if embedded.is_embedded(file) else read_image(Path(file))


def scene_from(tables: Mapping[str, Any], source: Path | None = None) -> Scene:
    """`source` is the file that the tables came from."""
    loader = FileLoader()
    return Scene(to_settings(tables, lambda name: loader.locate(name, source)), loader)
