"""The two shaders for each thing that is done with a user's program."""

from typing import Literal

from viewer.glsl.inputs.feeds import Feeds
from viewer.glsl.pair import Pair
from viewer.glsl.source import STAGES, ShaderSource, Stage
from viewer.glsl.variants.checking import Marking
from viewer.glsl.variants.drawing import Drawing, Setup
from viewer.glsl.variants.printer import BROWSER_HEADER, desktop_header
from viewer.glsl.variants.showing import Showing
from viewer.glsl.variants.sites import Shown, Site, SiteKind
from viewer.glsl.variants.tracing import VERTEX_WORD, Tracing
from viewer.glsl.variants.watching import Noted

Use = Literal["draw", "mark", "trace vertex", "trace fragment"]
Constants = tuple[tuple[str, int], ...]


class _MarkingShown(Marking, Showing):
    def note(self, kind: SiteKind, noted: Noted) -> list[str]:
        return Marking.note(self, kind, noted) + Showing.note(self, kind, noted)


def sources_for(
    pair: Pair,
    feeds: Feeds,
    shown: Shown | None,
    use: Use,
    guarded: frozenset[Stage],
    newest: int | None,
    constants: Constants = (),
) -> tuple[ShaderSource, ShaderSource, list[Site]]:
    """`newest` is the driver's GLSL version, or None for a browser."""
    setup = Setup(pair, feeds.attributes, feeds.is_baked, guarded, newest is None, shown, dict(constants))
    header = BROWSER_HEADER if newest is None else desktop_header(pair.shaders, newest)
    if use == "trace vertex":
        return (
            Tracing(setup, "vertex").source(header),
            ShaderSource(header + VERTEX_WORD, (pair.vertex.main.place,)),
            setup.sites,
        )
    if use == "trace fragment":
        return Drawing(setup, "vertex").source(header), Tracing(setup, "fragment").source(header), setup.sites
    printer = {"draw": (Drawing, Showing), "mark": (Marking, _MarkingShown)}[use][shown is not None]
    vertex, fragment = (printer(setup, stage).source(header) for stage in STAGES)
    return vertex, fragment, setup.sites
