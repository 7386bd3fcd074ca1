"""Saving a scene, or its picture as `shadeview render` and `Renderer.save` both do."""

import os
from pathlib import Path

from viewer.formats.disk import reading, writing
from viewer.formats.images.pixel_files import write_npy
from viewer.formats.outputs import save_picture
from viewer.formats.scenes.scene_file import write_scene
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities, render_pixels
from viewer.scene.scene import Scene


def save_render(pipeline: Pipeline, scene: Scene, path: Path) -> list[str]:
    """Returns warnings."""
    warnings = ["annotations are not drawn in a render; 'shadeview figure' draws them"] * bool(
        scene.settings.annotations
    )
    if path.suffix.lower() != ".npy":
        return warnings + save_picture(path, render_pixels(pipeline, scene), scene)
    write_npy(path, render_intensities(pipeline, scene))
    return warnings


def save_scene(scene: Scene, path: str | os.PathLike[str]) -> None:
    target = reading.absolute(path)
    writing.check_output(target, [".toml"], scene.files)
    write_scene(scene, target)
