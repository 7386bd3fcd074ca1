"""A picture by their shaders, and the same by ours with no mistake."""

import numpy as np

from viewer.diagnosis.causes import Cause, with_causes
from viewer.diagnosis.likeness import LEVELS, largest_channel
from viewer.diagnosis.pairs.fitting import Fit
from viewer.diagnosis.pairs.harness import GAMMA_TWICE, Harness, Match
from viewer.diagnosis.pairs.hypotheses import Hypothesis, fitted_scene
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.probes import preview_probe
from viewer.diagnosis.pairs.their_program import NOTHING
from viewer.diagnosis.symptoms import describe
from viewer.glsl.inputs.roles import COLORS, NUMBERS
from viewer.render.tiling import render_pixels
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Output
from viewer.support.arrays import Floats, Pixels
from viewer.support.pixels import as_pixels
from viewer.teach.drawing.palette import BACKDROP

_SIZE, _LONGEST, _FOR_WORDS = (640, 480), 960, 200
_AS_FED = np.array(
    [np.multiply(COLORS["ambient"], COLORS["ambient-light"]), (0, 0, 0), *map(COLORS.get, ("diffuse", "specular"))]
)


def previews(
    harness: Harness,
    bindings: InputBindings,
    match: Match | None,
    interpolation: tuple[Cause, ...],
    scene: Scene | None,
    is_seen: bool,
) -> tuple[Pixels, Pixels, str]:
    """Theirs, ours, and their difference in words. Ours has their colours, if those are known."""
    size = scene.settings.output.size if scene and scene.settings.output.size != Output().size else _SIZE
    width, height = (max(round(side * min((_LONGEST if is_seen else _FOR_WORDS) / max(size), 1)), 1) for side in size)
    probe = preview_probe(scene, (2 * width, 2 * height))
    idea = match.idea._replace(mistakes=()) if match else Hypothesis(bindings.is_directional, "phong")
    fit = match.fit if match else Fit(0, NUMBERS["shininess"], "front", np.array([1.0, 0, 0]), True, _AS_FED, 1)
    right = fitted_scene(probe, idea, fit).with_tables(mistakes=())
    encoding = match.encoding.replace(GAMMA_TWICE, "gamma") if match else "linear"
    right = with_causes(right, [*interpolation, Cause(f"display.encoding={encoding}")])
    ours = render_pixels(harness.pipeline, right.replace({"world.background": "transparent"})) / 255
    theirs = harness.theirs(bindings, probe)
    pictures = _finished(theirs, theirs[..., 0] != NOTHING), _finished(ours[..., :3], ours[..., 3] > 0)
    gaps = np.abs(pictures[0].astype(np.int16) - pictures[1])
    words = describe(
        pictures[0][..., :3], pictures[1][..., :3], largest_channel(gaps) > LEVELS, np.zeros(gaps.shape[:2], bool)
    )
    return *pictures, words


def _finished(colors: Floats, covered: np.ndarray) -> Pixels:
    """On the backdrop, and at half the size, for smooth outlines."""
    whole = np.where(covered[..., None], colors.clip(0, 1), BACKDROP).astype(np.float32)
    return as_pixels((whole[::2, ::2] + whole[::2, 1::2] + whole[1::2, ::2] + whole[1::2, 1::2]) / 4)
