"""Scenes that change from frame to frame, saved as GIF or MP4."""

import itertools
import subprocess
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.disk import files
from viewer.formats.scenes.scene_png import on_white
from viewer.render.pipeline import Pipeline
from viewer.scene.camera import navigation
from viewer.scene.choices import choices
from viewer.scene.lights import light_moves
from viewer.scene.lights.lamps import with_globes
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import setting_at
from viewer.support import progress
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError

SUFFIXES = (".gif", ".mp4")
_MOST_GIF_PIXELS = 2**31  # Pillow holds every frame until the end

# The changes to make at a frame, given its number and how many there are.
Motion = Callable[[Scene, int, int], dict[str, Any]]


def turntable(scene: Scene, frame: int, count: int) -> dict[str, Any]:
    return navigation.orbit(scene.camera, 360 * frame / count, 0)


def circling(light: int) -> Motion:
    def motion(scene: Scene, frame: int, count: int) -> dict[str, Any]:
        if light >= len(scene.lights):
            raise InputError(f"there is no light {light} to circle: the scene has {len(scene.lights)}, counted from 0")
        return with_globes(scene, light_moves.circled(scene, [light], 360 * frame / count))

    return motion


def sweep(text: str) -> Motion:
    """KEY=FROM,TO, or more values to pass through on the way."""
    stops = choices(text)
    key = stops[0].key
    given = [stop.changes.get(key) for stop in stops]
    try:
        values = np.array(given)
    except ValueError:  # lists of unequal lengths
        values = np.array([])
    if len(values) < 2 or values.dtype.kind not in "if" or not np.isfinite(values).all():
        raise InputError(f"a sweep needs two or more numbers, or lists of numbers, as in {key}=0,1, not {text!r}")

    def motion(_: Scene, frame: int, count: int) -> dict[str, Any]:
        place = frame / max(count - 1, 1) * (len(values) - 1)
        leg = min(int(place), len(values) - 2)
        value = values[leg] * (leg + 1 - place) + values[leg + 1] * (place - leg)
        return {key: np.rint(value) if setting_at(key).kind == "whole" else value}

    return motion


def save_animation(path: Path, pipeline: Pipeline, scene: Scene, motions: list[Motion], count: int, rate: int) -> None:
    start, size = scene.settled(), scene.settings.output.size

    def at(frame: int) -> Scene:
        shown = start
        for motion in motions:
            shown = shown.replace(motion(shown, frame, count))
        if shown.settings.output.size != size:
            raise InputError("the frames of an animation must all be the same size")
        return shown

    def frames() -> Iterator[Pixels]:
        for frame in range(count):
            with progress.part_of("Animating", frame, count):
                yield on_white(pipeline.pixels(at(frame)))

    at(count - 1)  # a value out of range fails now, not at the end
    if path.suffix.lower() == ".mp4":
        _write_mp4(path, frames(), size, rate)
    elif count * size[0] * size[1] > _MOST_GIF_PIXELS:
        raise InputError("that is too much for a GIF; ask for fewer or smaller frames, or for an MP4")
    else:
        _write_gif(path, frames(), rate)


def _write_gif(path: Path, frames: Iterator[Pixels], rate: int) -> None:
    from PIL import Image

    def indexed(pixels: Pixels) -> Image.Image:
        image = Image.fromarray(pixels)
        # Pillow dithers only to a given palette. Undithered, smooth shading would show as bands.
        return image.quantize(palette=image.quantize()) if image.getcolors() is None else image.quantize()

    first, *rest = map(indexed, frames)
    # A GIF counts hundredths of a second, so the frames' times are rounded and their gaps differ.
    times = [10 * round(100 * frame / rate) for frame in range(len(rest) + 2)]
    durations = [later - earlier for earlier, later in itertools.pairwise(times)]
    with files.replacing(path) as stream:
        first.save(
            stream, "GIF", save_all=True, append_images=rest, loop=0, duration=durations if rest else durations[0]
        )


def _write_mp4(path: Path, frames: Iterator[Pixels], size: tuple[int, int], rate: int) -> None:
    try:
        from imageio_ffmpeg import get_ffmpeg_exe
    except ImportError:
        raise InputError("MP4 needs imageio-ffmpeg: 'pip install imageio-ffmpeg', or save a GIF") from None
    source = f"-v error -y -f rawvideo -pix_fmt rgb24 -s {size[0]}x{size[1]} -r {rate} -i -"
    # Slide programs play only 4:2:0, which needs even sides.
    encoding = "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2 -c:v libx264 -crf 17 -pix_fmt yuv420p -f mp4"
    with files.replacing(path) as draft:
        command = [get_ffmpeg_exe(), *source.split(), *encoding.split(), f"file:{draft.name}"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as encoder:
            assert encoder.stdin is not None
            with suppress(BrokenPipeError):  # then it has a complaint to make
                for pixels in frames:
                    encoder.stdin.write(pixels.tobytes())
            complaint = encoder.communicate()[1].decode(errors="replace").strip()
        if encoder.returncode:
            raise InputError.at(path, None, f"cannot be written: ffmpeg says {complaint[-200:]}")
