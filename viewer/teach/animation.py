"""Scenes that change from frame to frame, saved as GIF or MP4."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.images.video import write_video
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.camera import navigation
from viewer.scene.choices import MODE_KEY, Choice, choices
from viewer.scene.lights import light_moves
from viewer.scene.lights.lamps import with_lamps
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.program_schema import INPUTS
from viewer.scene.settings.validate import written_out
from viewer.support import progress
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import over
from viewer.teach.drawing.palette import BACKDROP
from viewer.teach.view import View, common_scene

# The changes to make at a frame, given its number and how many there are.
Motion = Callable[[Scene, int, int], dict[str, Any]]


def turntable(scene: Scene, frame: int, count: int) -> dict[str, Any]:
    return navigation.orbit(scene.camera, 360 * frame / count, 0)


def circling(light: int) -> Motion:
    def motion(scene: Scene, frame: int, count: int) -> dict[str, Any]:
        if light >= len(scene.lights):
            raise InputError(f"there is no light {light} to circle: the scene has {len(scene.lights)}, counted from 0")
        return with_lamps(scene, light_moves.circled(scene, [light], 360 * frame / count))

    return motion


def sweep(text: str) -> Motion:
    """KEY=FROM,TO, or more values to pass through on the way."""
    stops = choices(text)
    key = stops[0].key
    given = [key != MODE_KEY and written_out(setting_at(key), stop.changes[key], key) for stop in stops]
    try:
        values = np.array(given)
    except ValueError:  # lists of unequal lengths
        values = np.array([])
    if len(values) < 2 or values.dtype.kind not in "if" or not np.isfinite(values).all():
        raise InputError(
            f"a sweep needs two or more numbers, lists of numbers or colours, as in {key}=0,1, not {text!r}"
        )

    def motion(scene: Scene, frame: int, count: int) -> dict[str, Any]:
        place = frame / max(count - 1, 1) * (len(values) - 1)
        leg = min(int(place), len(values) - 2)
        value = values[leg] * (leg + 1 - place) + values[leg + 1] * (place - leg)
        feed = scene.program and scene.program.feed_named(key.removeprefix(INPUTS))
        is_whole = setting_at(key).kind == "whole" or (feed and feed.type.base in ("int", "uint"))
        return {key: np.rint(value) if is_whole else value}

    return motion


def save_animation(
    path: Path,
    pipeline: Pipeline,
    scene: Scene,
    motions: list[Motion],
    timing: tuple[int, int],
    view: View,
    printed: Sequence[str],
) -> list[str]:
    """`timing` is the number of frames and their rate. The keys in `printed` go under each. Returns warnings."""
    start, (count, rate) = common_scene(scene.settled(), view.choices, view.in_lesson), timing

    def at(frame: int) -> Scene:
        shown = start.replace({"program.time": start.settings.program.time + frame / rate}) if start.program else start
        for motion in motions:
            shown = shown.replace(motion(shown, frame, count))
        if shown.settings.output.size != scene.settings.output.size:
            raise InputError("the frames of an animation must all be the same size")
        return shown

    def frames() -> Iterator[Pixels]:
        for frame in range(count):
            with progress.part_of("Animating", frame, count):
                pixels = _frame(pipeline, at(frame), view, printed)
            yield pixels

    at(count - 1)  # a value out of range fails now, not at the end
    return write_video(path, frames(), count, rate)


def _frame(pipeline: Pipeline, scene: Scene, view: View, printed: Sequence[str]) -> Pixels:
    if view.layout == "single" and not printed and not scene.settings.annotations:
        return over(render_pixels(pipeline, scene), BACKDROP if view.in_lesson else (1, 1, 1))
    from viewer.teach.figures.page import THEMES, Look, own_style
    from viewer.teach.figures.slides import Wording, slide

    values = ",    ".join(Choice(key, _shown(scene.get(key))).label for key in printed)
    with own_style():
        # A plot's axes would jump from frame to frame, so only the pictures are kept.
        pictures = View(view.layout, view.choices, in_lesson=view.in_lesson)
        return over(slide(pipeline, scene, pictures, Wording(values), Look(THEMES["dark"]), sized=True).pixels())


def _shown(value: Any) -> str:
    """With a steady number of digits, so that the line does not jitter."""
    if isinstance(value, list):
        return _shown(value[0]) if len(set(value)) == 1 else f"[{', '.join(map(_shown, value))}]"
    return str(value) if isinstance(value, int) else f"{value:z.{2 if abs(value) < 10 else 1}f}"
