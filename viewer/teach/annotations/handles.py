"""Dragging a point of a diagram: finding the sliders' values that bring it nearest to the pointer."""

import numpy as np

from viewer.scene.annotations.calculator import Calculator, number_at, slider_key
from viewer.scene.annotations.queries import Shaders
from viewer.scene.annotations.script import names_in, script_of
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats

ROUNDS, LONGEST_STEP = 3, 0.25  # of a slider's range, so that a point on a curve does not leap across it


def dragged_to(
    scene: Scene, shaders: Shaders, handle: tuple[int, int], viewport: Viewport, pointer: Floats
) -> dict[str, float]:
    """The changes to make, by the method of Gauss and Newton."""
    annotations, (number, k) = scene.settings.annotations, handle
    numbers = [script_of(annotations).sliders[name] for name in names_in(annotations[number].drags)]
    keys, whole = [slider_key(scene, n) for n in numbers], np.array([annotations[n].whole for n in numbers])
    low, high = np.transpose([annotations[n].range for n in numbers])

    def changes(values: Floats) -> dict[str, float]:
        return dict(zip(keys, np.where(whole, values.round(), values).tolist(), strict=True))

    def seen_at(values: Floats) -> Floats:
        calculator = Calculator(scene.replace(changes(values)), shaders)
        return viewport.to_screen(calculator.all_of(annotations[number].point or "", {"k": np.array([float(k)])})[0])

    values = np.concatenate([number_at(scene, key) for key in keys]).clip(low, high)
    for _ in range(ROUNDS):
        steps = np.where(whole, 1, (high - low) / 1000) * np.where(values > (low + high) / 2, -1, 1)
        here = seen_at(values)
        slopes = np.column_stack([(seen_at(values + nudge) - here) / nudge.sum() for nudge in np.diag(steps)])
        if not np.isfinite(slopes).all():
            break
        most = np.maximum(LONGEST_STEP * (high - low), whole)
        moved = values + np.linalg.lstsq(slopes, pointer - here, rcond=1e-4)[0].clip(-most, most)
        values = np.where(whole, moved.round(), moved).clip(low, high)
    return changes(np.array([float(f"{value:.5g}") for value in values]).clip(low, high))
