"""An annotation's keys. One of the first twelve says what it is, and holds its formulas."""

from typing import Annotated, Literal

from msgspec import Meta

from viewer.scene.settings.declare import Coordinate, Table, about

KINDS = ("let", "slider", "point", "label", "line", "arrow", "angle", "dimension", "guide", "cone", "rays", "note")
# The colours that have names of their own, and follow the theme.
INKS = (
    *("N", "L", "V", "R", "H", "text", "quiet", "accent"),
    *("emission", "ambient", "diffuse", "specular", "attenuation", "spot", "shadows"),
)
_LONGEST = 4000


def _formula(help: str) -> Meta:
    return about(help, "formula", max_length=_LONGEST)


def _words(help: str) -> Meta:
    return about(help, max_length=_LONGEST)


# fmt: off

class Annotation(Table, frozen=True):
    let: Annotated[str, _words(
        "Names for all annotations to use: `name = formula` or `name(a, b) = formula`, one to a line.")] | None = None
    slider: Annotated[str, _words(
        "The name of a number that the panel has a slider for.")] | None = None
    point: Annotated[str, _formula(
        "A dot: its place, and if you like the direction in which its text should go.")] | None = None
    label: Annotated[str, _formula(
        "The same with no dot.")] | None = None
    line: Annotated[str, _formula(
        "A line through two or more points, or along a curve in `t`.")] | None = None
    arrow: Annotated[str, _formula(
        "The same with a head, where its text goes.")] | None = None
    angle: Annotated[str, _formula(
        "An arc: a point, and two directions from it. `value` is the angle.")] | None = None
    dimension: Annotated[str, _formula(
        "A measuring line between two points. `value` is its length.")] | None = None
    guide: Annotated[str, _formula(
        "A see-through polygon: its corners, or a curve. `value` is its area.")] | None = None
    cone: Annotated[str, _formula(
        "A see-through cone or pyramid: its apex, and then its base as for a guide.")] | None = None
    rays: Annotated[str, _formula(
        "All that the tracer makes of one ray: where it starts, and its direction.")] | None = None
    note: Annotated[str, _words(
        "Lines for the board beside the picture.")] | None = None
    text: Annotated[str, _words(
        "Its label. For `rays`, the objects' names, between commas.")] = ""
    color: Annotated[str, _formula(
        "A vector's or term's name, such as N or diffuse; a CSS colour; or a formula.")] = "text"
    opacity: Annotated[float, about(
        "That of a guide or a cone.", ge=0, le=1)] = 0.25
    style: Annotated[Literal["solid", "dashed", "thin", "none"], about(
        "How its lines are drawn.")] = "solid"
    centred: Annotated[bool, about(
        "Put the text right on the place, not clear of the other labels.")] = False
    radius: Annotated[str, _formula(
        "An angle's. Unset, a third of the first direction's length.")] | None = None
    count: Annotated[str, _formula(
        "How many of the `rays` to show. Unset, all.")] | None = None
    repeat: Annotated[str, _formula(
        "Draw it this many times, with `k` counting from 0.")] | None = None
    when: Annotated[str, _formula(
        "Draw it only while this is not 0.")] | None = None
    drags: Annotated[str, _words(
        "The names of one or two sliders, which dragging this point moves.")] = ""
    value: Annotated[float, about(
        "A slider's number.", ge=-1e17, le=1e17)] = 0
    range: Annotated[tuple[Coordinate, Coordinate], about(
        "A slider's ends.")] = (0, 1)
    whole: Annotated[bool, about(
        "Whether a slider takes only whole numbers.")] = False
    key: Annotated[str, _words(
        "The dotted key of a number of the scene, which the slider sets in place of `value`.")] | None = None

# fmt: on


def kinds_of(annotation: Annotation) -> list[str]:
    return [kind for kind in KINDS if getattr(annotation, kind) is not None]
