"""A picture of a path-traced scene. Two right programs have different noise, so no cause is looked for."""

import numpy as np

from viewer.diagnosis.findings import Diagnosis
from viewer.diagnosis.likeness import LEVELS, largest_channel
from viewer.formats.images.submissions import Submission
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.scene import Scene
from viewer.support.pixels import as_pixels

_NOISY = "The scene is path traced, and no two programs have the same noise, so no cause was looked for."


def of_noisy_picture(pipeline: Pipeline, submission: Submission, scene: Scene, notes: tuple[str, ...]) -> Diagnosis:
    theirs, ours = as_pixels(submission.pixels), render_pixels(pipeline, scene)
    if largest_channel(np.abs(theirs.astype(np.int16) - ours)).max() <= LEVELS:
        return Diagnosis(submission.name, "matches", (), theirs, ours, notes=notes, correct=True)
    yours, own = (", ".join(f"{level:.1f}" for level in each[..., :3].mean(axis=(0, 1))) for each in (theirs, ours))
    difference = f"The mean levels of red, green and blue are {yours} in your picture, and {own} in shadeview's."
    return Diagnosis(submission.name, "unexplained", (), theirs, ours, difference, notes, doubts=(_NOISY,))
