"""Saving a scene's picture in the format that its file's name asks for."""

from pathlib import Path

from viewer.formats.images.pixel_files import write_jpeg
from viewer.formats.scenes.scene_png import write_scene_png
from viewer.scene.scene import Scene
from viewer.support.arrays import Pixels

SUFFIXES = (".png", ".jpg", ".jpeg", ".npy")


def save_picture(path: Path, pixels: Pixels, scene: Scene) -> list[str]:
    """Writes a PNG or a JPEG, and returns warnings."""
    if path.suffix.lower() == ".png":
        return write_scene_png(path, pixels, scene)
    write_jpeg(path, pixels)
    transparent, dithered = scene.settings.world.background == "transparent", scene.settings.display.dither != "none"
    warnings = []
    if transparent:
        warnings.append("JPEG has no transparency, so the background is white; save a PNG to keep it")
    if dithered:
        warnings.append("JPEG blurs dither patterns; save a PNG to keep them")
    return warnings
