from typing import Any

import click

from viewer.api.renderer import Renderer
from viewer.cli.support.common import (
    has_own_size,
    open_scene,
    output_path,
    scene_options,
    shaders_option,
    showing_progress,
)
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.images.pixel_files import read_pixels, write_png
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.teach.differences import TOLERANCE, Comparison

DIFFERENT = 1


@click.command()
@click.argument("sides", nargs=2, metavar="A B")
@click.option("--tolerance", type=float, default=TOLERANCE, show_default=True, help="In levels of 255.")
@click.option("--allowed", type=float, default=0, help="The share of pixels, from 0 to 1, that may be further off.")
@click.option("-o", "--output", metavar="OUT", help="Save the amplified difference as this .png file.")
@scene_options
@shaders_option
def diff(sides: tuple[str, str], tolerance: float, allowed: float, output: str | None, **options: Any) -> int:
    """Compare two pictures. A side that is not an image is a SOURCE, and is rendered first."""
    path, shaders = output and output_path(output, [".png"]), options.pop("shaders")
    pictures = {side: read_pixels(side) for side in sides if side.lower().endswith((*IMAGE_SUFFIXES, ".npy"))}
    if set(sides) <= set(pictures) and (options["shading"] or options["size"] or options["assignments"] or shaders):
        raise InputError("both sides are images, so there is no scene for --shading, --size, --set or --shaders")
    sizes = [picture.shape[1::-1] for picture in pictures.values()]
    first, second = (pictures[side] if side in pictures else _rendered(side, sizes, shaders, options) for side in sides)
    comparison = Comparison(first, second, tolerance, allowed)
    if path and comparison.same_size:
        write_png(path, comparison.picture())
    click.echo(comparison.report())
    return 0 if comparison.matches else DIFFERENT


def _rendered(source: str, sizes: list[tuple[int, ...]], shaders: str | None, options: dict[str, Any]) -> Pixels:
    """At the size of the other side's image, unless the scene has a size of its own."""
    scene = open_scene(source=source, **options)
    if sizes and not has_own_size(scene, options):
        scene = scene.replace({"output.size": sizes[0]})
    with Renderer(shaders=shaders) as renderer, showing_progress():
        return renderer.render(scene)
