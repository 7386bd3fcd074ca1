"""A PNG that carries its scene, and reopens as one."""

import zlib
from pathlib import Path

from viewer.formats.disk import writing
from viewer.formats.images import png
from viewer.formats.scenes import embedded
from viewer.formats.scenes.scene_file import parse_scene, relative_path, scene_text
from viewer.geometry.image import Image
from viewer.geometry.model import Model
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.lessons import Lesson
from viewer.scene.loader import is_from_memory
from viewer.scene.scene import Scene
from viewer.scene.sky.environment import Environment
from viewer.support import limits
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError


def write_scene_png(path: Path, pixels: Pixels, scene: Scene) -> list[str]:
    """Returns warnings."""
    cargo, program = _Cargo(scene, path.parent), None
    if scene.program:
        from viewer.formats.programs.packing import self_contained

        program = self_contained(scene.settings.program, scene.program.text)
    text = embedded.KEYWORD.encode() + bytes(5) + scene_text(scene, cargo.locate, program).encode(errors="replace")
    writing.write_whole(path, png.encode(pixels, [(b"iTXt", text)], cargo.chunks))
    return cargo.warnings


class _Cargo:
    """The files that a picture's scene needs: inside the picture, or else named without giving a path away."""

    def __init__(self, scene: Scene, folder: Path) -> None:
        self.chunks: list[tuple[bytes, bytes]] = []
        self.warnings: list[str] = []
        self._folder = folder
        self._places: dict[str, str] = {}
        for placed, mesh in scene.placed_meshes():
            if placed.mesh not in BUILT_IN and placed.mesh not in self._places:
                self._places[placed.mesh] = self._stow(placed.mesh, mesh.model)
        for file, image in scene.images.items():
            self._places[file] = self._stow(file, image)
        if (sky := scene.environment) and sky.file and sky.file not in self._places:
            self._places[sky.file] = self._stow(sky.file, sky)

    def locate(self, file: str) -> str:
        return self._places[file]

    def _stow(self, file: str, contents: Model | Image | Environment) -> str:
        name = embedded.embedded_name(file).encode(errors="replace").decode()
        while embedded.MARK + name in self._places.values():
            name = f"{len(self.chunks)}-{name}"
        if isinstance(contents, Model):
            kind, chunk = embedded.MODEL_CHUNK, embedded.pack(name, contents)
        else:
            kind, chunk = embedded.IMAGE_CHUNK, embedded.pack_image(name, contents)
        if chunk:
            self.chunks.append((kind, chunk))
            return embedded.MARK + name
        if is_from_memory(file):
            raise InputError(
                "the mesh from memory is too large to go inside a PNG; save a JPEG, or save it to a file first"
            )
        place = _discreet_path(file, self._folder)
        self.warnings.append(f"{name} is too large to go inside the picture, which will look for it at {place}")
        return "./" + place


def _discreet_path(file: str, folder: Path) -> str:
    """The relative path, unless it would spell out the way from the root or into someone's home."""
    route = Path(relative_path(file, folder))
    turning_point = folder.resolve().joinpath(*[".."] * route.parts.count("..")).resolve()
    above_home = turning_point in Path.home().resolve().parents
    if route.is_absolute() or above_home or turning_point == turning_point.parent:
        return route.name
    return route.as_posix()


def read_scene_png(path: Path) -> Scene | Lesson:
    if (chunk := embedded.scene_chunk(path)) is None:
        cause = "it carries no scene: shadeview did not save it, or an image editor has rewritten it"
        raise InputError.at(path, None, cause)
    return parse_scene(_text_of(path, chunk), path)


def _text_of(path: Path, chunk: bytes) -> str:
    """After its keyword, an iTXt chunk has two bytes on compression and two unused strings."""
    try:
        _, _, text = chunk[2:].split(b"\0", 2)
        if chunk[0]:  # PNG optimisers compress text
            text = zlib.decompressobj().decompress(text, limits.SCENE_BYTES)
        return text.decode()
    except (ValueError, zlib.error):
        raise InputError.at(path, None, "the scene in it is damaged") from None
