"""Which terms of a picture are right. Each has places where it shows."""

from collections.abc import Mapping

import numpy as np

from viewer.diagnosis.findings import TERMS, UNKNOWN_TERMS, State
from viewer.diagnosis.likeness import LEVELS, bounds_of, largest_channel
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Display
from viewer.support.arrays import Bools, Floats, Pixels

_SEEN = 4 / 255  # a term that is nowhere brighter cannot be judged
_FEWEST = 25  # pixels from which to say anything
_BROAD = {"shininess": 1.5, "specular": 1}
_ORDER: tuple[State | None, ...] = ("wrong", "unknown", "right")


def layers_of(pipeline: Pipeline, scene: Scene) -> dict[str, Floats]:
    """Each term by itself, on black."""
    dark = {f"terms.{term}": False for term in (*TERMS, "emission")} | {"world.background": 0}
    alone = {term: scene.replace(dark | {f"terms.{term}": getattr(scene.settings.terms, term)}) for term in TERMS}
    return {term: render_intensities(pipeline, each)[..., :3] for term, each in alone.items()}


def terms_as_drawn(
    right: Mapping[str, Floats], theirs: Mapping[str, Floats], chosen: Mapping[str, Floats]
) -> dict[str, State]:
    """From the layers of the scene, of that with their choices, and of that with their mistakes too."""

    def state(term: str) -> State:
        if (largest_channel(np.abs(theirs[term] - chosen[term])) > LEVELS / 255).mean() > 0.001:
            return "wrong"
        return (
            "right"
            if chosen[term].max() > _SEEN
            else "absent"
            if right[term].max() > _SEEN or not right[term].any()
            else "unknown"
        )

    return {term: state(term) for term in TERMS}


def terms_by_place(
    pipeline: Pipeline, scene: Scene, theirs: Pixels, ours: Pixels, background: Bools
) -> dict[str, State]:
    """The ambient term is alone where no light falls, and the diffuse term is added to it away from the highlights."""
    low, high = bounds_of(ours)
    is_smooth = (largest_channel(high - low) == 2 * LEVELS) & ~background
    judged, is_plain = (
        is_smooth & (largest_channel(np.maximum(theirs, ours)) < 254),
        scene.settings.display == Display(),
    )
    layers, gaps = layers_of(pipeline, scene), (theirs.astype(float) - ours)[judged]
    ambient, diffuse, specular = (255 * layers[term][judged] for term in TERMS)
    is_all = np.abs(ambient + diffuse + specular - ours[judged]).max(axis=1) < 2  # it has no glow, mirror or glass
    if not is_plain or is_all.sum() < max(0.9 * len(gaps), _FEWEST):
        return dict(UNKNOWN_TERMS)
    broad = {f"objects.{k}.material.{x}": v for k in range(len(scene.meshes)) for x, v in _BROAD.items()}
    nearness = largest_channel(layers_of(pipeline, scene.replace(broad))["specular"])[judged]
    _, paints = np.unique(ambient.round(), axis=0, return_inverse=True)
    parts = [paints == paint for paint in np.flatnonzero(np.bincount(paints) >= _FEWEST)]
    each = [_of_one_paint(gaps[part], diffuse[part], specular[part], nearness[part]) for part in parts]
    states: dict[str, State | None] = {
        term: min((one[k] for one in each if one[k]), key=_ORDER.index, default="unknown")
        for k, term in enumerate(TERMS)
    }
    is_seen = sum(part.sum() for part in parts) > 0.8 * len(gaps)  # as it is not with textures
    return {term: state or "unknown" if state == "wrong" or is_seen else "unknown" for term, state in states.items()}


def _of_one_paint(gaps: Floats, diffuse: Floats, specular: Floats, nearness: Floats) -> list[State | None]:
    """None for a term that does not show on it. `nearness` is to where a highlight might be."""

    def agree(where: Bools, wanted: Floats | float = 0) -> float:
        return float((np.abs(gaps - wanted)[where].max(axis=1) <= LEVELS).mean())

    unlit, lit = diffuse.max(axis=1) < 1, diffuse.max(axis=1) > 20
    ambient: State | None = None
    if unlit.sum() >= _FEWEST and agree(unlit) > 0.25:
        ambient = "right"
    elif unlit.sum() >= _FEWEST:
        ambient = "wrong" if agree(unlit, offset := np.median(gaps[unlit], axis=0)) > 0.9 else "unknown"
        gaps = gaps - offset * (ambient == "wrong")
    if lit.sum() < 4 * _FEWEST or ambient == "unknown":
        return ["unknown"] * 3 if ambient == "unknown" else [ambient, None, None]
    matt, has_highlight = lit & (nearness <= np.percentile(nearness[lit], 25)), specular.max() > 255 * _SEEN
    if agree(matt) > 0.8 and agree(lit) > 0.3:
        is_near = lit & (nearness > np.median(nearness[lit]))
        if agree(lit) > 0.99:
            return [ambient, "right", "right" if has_highlight else None]
        is_highlight = (
            1 - agree(is_near) > 2 * (1 - agree(lit & ~is_near)) and (gaps + specular)[lit].min() > -2 * LEVELS
        )
        return [ambient, "right", "wrong"] if is_highlight else [ambient, "unknown", "unknown"]
    # What is left of the gaps, once all that follows the diffuse term's own strength is taken out.
    shape = np.vander(diffuse.max(axis=1)[lit] / diffuse.max(), 6)
    left = np.abs(gaps[lit] - shape @ np.linalg.lstsq(shape, gaps[lit])[0]).max(axis=1)
    is_even = np.ptp(gaps[lit], axis=0).max() <= 2 * LEVELS
    is_diffuse = np.percentile(left, 99.5) <= LEVELS and ambient is not None
    is_too_dark = ((gaps + specular)[matt].min(axis=1) < -2 * LEVELS).mean() > 0.2 and not is_even
    if is_diffuse and not is_even:
        return [ambient, "wrong", "right" if has_highlight else None]
    return (
        [ambient, "wrong" if is_too_dark and ambient else "unknown", "unknown"]
        if ambient
        else [None, "unknown", "unknown"]
    )
