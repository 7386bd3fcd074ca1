"""Saving a scene's picture, as `shadeview render` and `Renderer.save` both do."""

from pathlib import Path

from viewer.formats.images.pixel_files import write_npy
from viewer.formats.outputs import save_picture
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities, render_pixels
from viewer.scene.scene import Scene


def save_render(pipeline: Pipeline, scene: Scene, path: Path) -> list[str]:
    """Returns warnings."""
    warnings = []
    if scene.settings.annotations:
        warnings.append("annotations are not drawn in a render; 'shadeview figure' draws them")
    if scene.settings.program.draws and scene.settings.program.mark_undefined:
        from viewer.teach.stepping.pixel_steps import in_words, undefined_in

        warnings += (in_words(*fault, share) for fault, share in undefined_in(pipeline, scene).items())
    if path.suffix.lower() != ".npy":
        return warnings + save_picture(path, render_pixels(pipeline, scene), scene)
    write_npy(path, render_intensities(pipeline, scene))
    return warnings
