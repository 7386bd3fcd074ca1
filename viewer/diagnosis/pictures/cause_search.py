"""The fewest causes with which a scene's picture is someone else's."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache

import numpy as np

from viewer.diagnosis.causes import Cause, possible_causes, with_causes
from viewer.diagnosis.findings import Finding, Verdict
from viewer.diagnosis.likeness import (
    Likeness,
    bounds_of,
    in_patches,
    largest_channel,
    likeness,
    mean_error,
    outside,
    rgb_of,
)
from viewer.diagnosis.symptoms import describe
from viewer.formats.images.submissions import Submission
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels, render_sparsely
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import method_of
from viewer.support import progress
from viewer.support.arrays import Bools, Floats, Pixels

Causes = frozenset[Cause]

_ALLOWED = 0.004  # the share of the objects' pixels that may be wrong in the same picture
_GLANCE_PIXELS, _GLANCE_ALLOWED = 3000, 0.03
_WIDEST_BOUNDS, _EDGE = 60, 40  # levels
_IN_PATCHES = 0.0001  # of the picture
_FEWEST_PIXELS = 30  # of the objects, away from their outlines
_MOST_TOLD_APART = 24  # objects
_MOST_CHECKED = 8  # at full size, of those that pass at a glance
_LEADERS = 4  # the best single causes, which are paired even with the rare ones
_ACNE, _NO_LIGHT = Cause("shadow-acne"), {Cause("terms.diffuse=false"), Cause("terms.specular=false")}


class CauseSearch:
    def __init__(self, pipeline: Pipeline, submission: Submission, scene: Scene) -> None:
        self._pipeline, self._submission, self._scene = pipeline, submission, scene
        self.theirs = rgb_of(submission.pixels)
        height, width = self.theirs.shape[:2]
        widest = min(int((width * height / _GLANCE_PIXELS) ** 0.5), width, height)
        self._stride = every = max(widest - 1, 0) | 1
        self._sparse = tuple(slice(every // 2, side // every * every, every) for side in (height, width))
        self.glance, self.compared, self.drawn = cache(self._glance), cache(self._compared), lru_cache(4)(self._drawn)

    def run(self) -> tuple[Verdict, tuple[Finding, ...]]:
        if self.is_same():
            return "matches", ()
        singles = list(possible_causes(self._scene))
        found = self._passing([frozenset([cause]) for cause in singles], (0, 0.4))
        if not found:
            singles.sort(key=lambda cause: self.glance(frozenset([cause]))[1])
            found = next(filter(None, self._pairs(singles)), [])
        if not found:
            return "unexplained", ()
        return "explained", tuple(Finding(cause, self._twins(found[0], cause)) for cause in sorted(found[0], key=str))

    def _drawn(self, causes: Causes) -> Pixels:
        with progress.listening(lambda *_: None):
            return rgb_of(render_pixels(self._pipeline, with_causes(self._scene, causes)))

    @cached_property
    def background(self) -> Bools:
        plain = {"world.background": "transparent", "shading.method": "raster", "terms.shadows": False}
        with progress.listening(lambda *_: None):
            return render_pixels(self._pipeline, self._scene.replace(plain))[..., 3] == 0

    @cached_property
    def _their_bounds(self) -> list[np.ndarray]:
        noise = 10 if self._submission.jpeg else 0
        low, high = bounds_of(self.theirs)
        return [low[self._sparse] - noise, high[self._sparse] + noise]

    def _glance(self, causes: Causes) -> tuple[float, float]:
        """From a few thousand pixels: the share that is wrong, and the mean error."""
        ours = rgb_of(render_sparsely(self._pipeline, with_causes(self._scene, causes - {_ACNE}), self._stride))
        theirs, (low, high) = self.theirs[self._sparse], self._their_bounds
        if _ACNE in causes:
            return float(outside(ours, low, high + 255).mean()), mean_error(high.clip(0, 255), ours)
        return float(outside(ours, low, high).mean()), mean_error(theirs, ours)

    def _compared(self, causes: Causes) -> Likeness:
        if _ACNE not in causes:
            return likeness(self._submission, self.theirs, self.drawn(causes))
        # Nobody else's noise is ours. Each pixel must be lit or in shadow, and neighbours must disagree.
        others = frozenset(cause for cause in causes - {_ACNE} if cause.key not in ("terms.diffuse", "terms.specular"))
        lit, dark = self.drawn(causes - {_ACNE}), self.drawn(others | _NO_LIGHT)
        found = likeness(self._submission, self.theirs, lit, dark)
        return found if _is_speckled(self.theirs, lit, dark) else Likeness(np.ones_like(found.wrong), found.error)

    @cached_property
    def judged(self) -> Bools:
        low, high = bounds_of(self.drawn(frozenset()))
        return ~self.background & (largest_channel(high - low) < _WIDEST_BOUNDS)

    @property
    def is_too_small(self) -> bool:
        return bool(self._scene.meshes and self.judged.sum() < _FEWEST_PIXELS)

    @property
    def difference(self) -> str:
        return describe(self.theirs, self.drawn(frozenset()), self.compared(frozenset()).wrong, self.background)

    def is_same(self, causes: Causes = frozenset()) -> bool:
        return self._are_few(self.compared(causes).wrong, is_changed=bool(causes))

    def _are_few(self, wrong: Bools, is_changed: bool) -> bool:
        count, before = np.count_nonzero(wrong), np.count_nonzero(self.compared(frozenset()).wrong)
        on_objects = max(float(np.count_nonzero(~self.background)), self.background.size / 4)
        is_missing = np.count_nonzero(wrong & self.judged) > self.judged.sum() / 4  # objects that are small
        is_missing |= not is_changed and in_patches(wrong) > max(_IN_PATCHES * wrong.size, 3)
        # A cause that only just tips a picture over the line has explained nothing.
        return bool(count <= _ALLOWED * on_objects and not is_missing and (not is_changed or count <= before / 4))

    def is_theirs(self, scene: Scene) -> bool:
        with progress.listening(lambda *_: None):
            ours = rgb_of(render_pixels(self._pipeline, scene))
        return self._are_few(likeness(self._submission, self.theirs, ours).wrong, is_changed=True)

    def gaps(self, scene: Scene) -> Floats:
        ours = rgb_of(render_sparsely(self._pipeline, scene, self._stride))
        return (ours.astype(float) - self.theirs[self._sparse]).ravel()

    @cached_property
    def are_outlines_moved(self) -> bool:
        """Many of the edges in ours are not in theirs."""
        ours, theirs = (
            largest_channel(np.subtract(*bounds_of(x)[::-1])) for x in (self.drawn(frozenset()), self.theirs)
        )
        edges = ours > _EDGE
        return bool((edges & (theirs < _EDGE / 3)).sum() > 0.15 * edges.sum())

    def objects_to_blame(self) -> list[int]:
        """Those that cover most of the wrong pixels first."""
        wrong, count = self.compared(frozenset()).wrong[self._sparse], min(len(self._scene.meshes), _MOST_TOLD_APART)
        dark = {"lights": [], "world.background": 0, "terms.ambient": False, "terms.emission": True, "display": {}}
        shares = []
        for number in range(count):
            glow = {f"objects.{k}.material.emission": float(k == number) for k in range(count)}
            drawn = render_sparsely(self._pipeline, self._scene.replace(dark | glow), self._stride)
            shares.append((drawn[..., 0][wrong] > 0).mean() if wrong.any() else 1)
        least = 0.2 if self.are_outlines_moved else 0.7
        return sorted((k for k in range(count) if shares[k] > least), key=lambda k: -shares[k])

    def _passing(self, tried: Sequence[Causes], span: tuple[float, float] | None = None) -> list[Causes]:
        """Those that give their picture, the closest first. `span` is the part of the progress that this makes."""
        for number, causes in enumerate(tried):
            self.glance(causes)
            if span:
                progress.report("", span[0] + (span[1] - span[0]) * number / len(tried))
        nearest = sorted(tried, key=lambda causes: self.glance(causes)[1])
        # Blurred textures may fail the right one at a glance, so the very nearest is always checked.
        likely = [
            each
            for each in nearest
            if self.glance(each)[0] <= _GLANCE_ALLOWED or (self._is_textured and each is nearest[0])
        ]
        passing = [each for each in likely[:_MOST_CHECKED] if self.is_same(each)]
        return sorted(passing, key=lambda each: self.compared(each).error + 0.002 * _mistakes_in(each))

    def _pairs(self, singles: list[Cause]) -> Iterator[list[Causes]]:
        """For one first cause after another, the pairs that pass."""
        firsts = [cause for rank, cause in enumerate(singles) if rank < _LEADERS or cause.is_common]
        firsts = sorted(firsts, key=lambda cause: cause != _ACNE or not self._may_be_acne)[: self._most_firsts]
        for number, first in enumerate(firsts):
            seconds = [cause for cause in possible_causes(with_causes(self._scene, [first])) if cause.key != first.key]
            pairs = [frozenset([first, cause]) for cause in seconds if number < _LEADERS - 1 or cause.is_common]
            done = [0.4 + 0.6 * k / len(firsts) for k in (number, number + 1)]
            yield self._passing([pair for pair in pairs if _ACNE not in pair or self._may_be_acne], (done[0], done[1]))

    @property
    def _most_firsts(self) -> int:
        """Every pair for a small rasterised scene, and fewer as each drawing costs more."""
        cost = (1 + self._scene.triangle_count / 10_000) * method_of(self._scene.settings.shading).cost
        return max(int(60 / cost), _LEADERS)

    @cached_property
    def _is_textured(self) -> bool:
        return any(instance.textured for instance in self._pipeline.render_scene(self._scene).instances)

    @cached_property
    def _may_be_acne(self) -> bool:
        return self._scene.settings.terms.shadows and _is_grainy(self.theirs)

    def _twins(self, causes: Causes, cause: Cause) -> tuple[Cause, ...]:
        rest = causes - {cause}
        others = [each for each in possible_causes(with_causes(self._scene, rest)) if each not in causes]
        keys = {each.key for each in rest}
        tried = [rest | {each} for each in others if each.key not in keys and (not rest or each.is_common)]
        return tuple(next(iter(twin - rest)) for twin in self._passing(tried))


def _mistakes_in(causes: Causes) -> int:
    """Where a setting does just as well, it is named first."""
    return sum(cause.kind == "mistake" for cause in causes)


def _specks(levels: np.ndarray, step: np.ndarray | float) -> Bools:
    """Where a pixel is darker than both its neighbours in a row, or in a column."""
    middle = levels[1:-1, 1:-1] + step
    return (middle < np.minimum(levels[:-2, 1:-1], levels[2:, 1:-1])) | (
        middle < np.minimum(levels[1:-1, :-2], levels[1:-1, 2:])
    )


def _is_grainy(picture: Pixels) -> bool:
    return bool(_specks(largest_channel(picture).astype(float), 6).sum() > 0.005 * picture[..., 0].size)


def _is_speckled(theirs: Pixels, lit: Pixels, dark: Pixels) -> bool:
    depth = lit.sum(axis=-1, dtype=float) - dark.sum(axis=-1)
    shortfall, clear = theirs.sum(axis=-1, dtype=float) - lit.sum(axis=-1), depth > 24
    inner = clear[1:-1, 1:-1]
    specks = _specks(shortfall, 0.15 * depth[1:-1, 1:-1] + 6) & inner
    darkened = np.count_nonzero((shortfall < -0.15 * depth) & clear)
    return bool(specks.sum() > max(0.1 * darkened, 0.01 * inner.sum(), 10))
