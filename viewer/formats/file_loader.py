"""Getting the models and images that a scene names."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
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
from viewer.scene.loader import is_from_memory, memory_name
from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.schema import Object
from viewer.scene.settings.validate import to_settings
from viewer.scene.sky.environment import Environment
from viewer.support.errors import InputError, suggestion
from viewer.support.resources import ASSETS

# In "maps\tri.obj", TOML and Python see a tab. No such file is there, so the backslash was meant as it stands.
_UNESCAPED = {ord(control): f"\\{letter}" for control, letter in zip("\a\b\t\n\v\f\r", "abtnvfr", strict=True)}


class FileLoader:
    """The Loader of every scene."""

    def locate(self, name: str, source: Path | None) -> str:
        if is_from_memory(name):
            return name
        if source and source.suffix.lower() == ".png" and name.startswith(embedded.MARK):
            return f"{source}{name}"  # a picture does not store its own name, so it can be renamed
        path = reading.absolute(name, source and source.parent)
        if reading.is_file(path):
            return str(path)
        name = name.translate(_UNESCAPED)
        # A scene from Windows may have its slashes and its careless case.
        found = Finder(source, []).find(name.encode(errors="replace")) if source else None
        slashed = reading.absolute(name.replace("\\", "/"), source and source.parent)
        return str(found or (slashed if reading.is_file(slashed) else reading.absolute(name, source and source.parent)))

    def exists(self, file: str) -> bool:
        return reading.is_file(Path(file))

    def model(self, placed: Object) -> Model:
        if placed.mesh == "teapot" and placed.detail is None:
            return replace(read_model(ASSETS / "meshes" / "teapot.obj"), files=())
        if placed.mesh in BUILT_IN:
            return build(placed.mesh, placed.detail, placed.slice, placed.mark)
        if is_from_memory(placed.mesh):
            raise InputError(f"{placed.mesh} is another scene's mesh from memory; give the mesh itself")
        if embedded.is_embedded(placed.mesh):
            return embedded.read_embedded_model(placed.mesh)
        path = Path(placed.mesh)
        if not path.suffix and not path.is_dir() and not reading.is_file(path):
            raise InputError(f"there is no file or built-in mesh {path.name!r}; {suggestion(path.name, BUILT_IN)}")
        if placed.drop_specks:
            from viewer.formats.models.sanitize import without_specks

            return without_specks(read_model(path))
        return read_model(path)

    def image(self, file: str) -> Image:
        return embedded.read_embedded_image(file) if embedded.is_embedded(file) else read_image(Path(file))

    def environment(self, file: str) -> Environment:
        from viewer.formats.images.skies import read_sky, sky_from  # only now, since most scenes have none

        return sky_from(file, embedded.image_data(file)) if embedded.is_embedded(file) else read_sky(Path(file))

    def program(self, program: Program) -> ProgramText:
        from viewer.formats.programs.program_files import read_program

        return read_program(program)

    def from_memory(self, mesh: object) -> tuple[str, Model]:
        from viewer.formats.models.in_memory import digest_of, model_from

        model = model_from(mesh)
        return memory_name(digest_of(model)), model


def scene_from(tables: Mapping[str, Any], source: Path | None = None) -> Scene:
    """`source` is the file that the tables came from."""
    loader = FileLoader()
    return Scene(to_settings(tables, cache(lambda name: loader.locate(name, source))), loader)
