"""Text, marks and shapes as the script paints them."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from viewer.support.arrays import Bools, Floats
from viewer.support.text import printable
from viewer.teach.annotations.shapes import Dot, Patch, Path, Shape
from viewer.teach.drawing import outlines
from viewer.teach.drawing.formulas import runs_of
from viewer.teach.drawing.marks import Label, Mark, Style
from viewer.teach.drawing.palette import Ink
from viewer.teach.drawing.prose import pieces_of
from viewer.teach.figures.page import measure
from viewer.web.pack import Json

_WIDTH_STEP = 40
_TESTED = 24  # points along a line, at least, for being hidden


def text_runs(text: str, style: Style = "formula") -> Json:
    """Each is its text and its classes."""
    runs = runs_of(printable(text), style)
    return [[run.text, run.face + _shift_of(run.drop)] for run in runs if run.text]


def _shift_of(drop: float) -> str:
    return " sub" if drop > 0 else " sup" if drop < 0 else ""


def prose_runs(text: str) -> Json:
    """For each paragraph."""
    paragraphs = (" ".join(each.split()) for each in text.split("\n\n") if each.strip())
    return [[run for piece in pieces_of(each, "plain") for run in text_runs(*piece)] for each in paragraphs]


def css_ink(ink: Ink) -> str:
    red, green, blue = (0, 0, 0) if isinstance(ink, str) else np.round(255 * np.nan_to_num(ink).clip(0, 1)).astype(int)
    return f"var(--{ink})" if isinstance(ink, str) else f"#{red:02x}{green:02x}{blue:02x}"


def drawing_of(marks: Iterable[Mark], narrowest: float) -> Json:
    """Cut to what the marks take. Its width goes in steps, so that a number which gains a digit does not shake it."""
    written, corners = [], []
    for mark in marks:
        common = {"ink": css_ink(mark.ink), **({"opacity": round(mark.opacity, 2)} if mark.opacity < 1 else {})}
        if isinstance(mark, Label):
            place = {
                "at": [round(float(mark.x)), round(float(mark.y))],
                "size": round(mark.size),
                "anchor": mark.anchor,
            }
            written.append(common | place | {"runs": text_runs(mark.text, mark.style)})
            width = measure(printable(mark.text), mark.size, mark.style)
            corners += [(mark.x + (k - mark.anchor) * width, mark.y + (k - 0.5) * mark.size) for k in (0, 1)]
        else:
            points = np.nan_to_num(mark.points).clip(-1e4, 1e4).round(1)
            written.append(common | {"points": points.ravel(), "width": round(mark.width, 1)})
            corners += [points.min(axis=0), points.max(axis=0)]
    if not written:
        return None
    (left, top), (right, bottom) = np.min(corners, axis=0) - 4, np.max(corners, axis=0) + 4
    across = max(-(-(right - left) // _WIDTH_STEP) * _WIDTH_STEP, narrowest)
    return {"box": np.round([(left + right - across) / 2, top, across, bottom - top]).astype(int), "marks": written}


def shapes_of(
    shapes: Iterable[Shape],
    local: Callable[[Floats], Floats],
    hides: Callable[[Floats], Bools],
    drags: dict[int, list[str]],
) -> Iterator[Json]:
    """Points are `local` ones. What is `dim` is hidden from the first point of view."""
    for shape in shapes:
        ink = css_ink(shape.ink)
        if isinstance(shape, Path):
            yield from _paths(shape, local, hides)
        elif isinstance(shape, Patch):
            patch = {"patch": local(shape.points), "opacity": round(shape.opacity, 2), "is_solid": shape.is_solid}
            yield patch | {"ink": ink, "dim": bool(hides(shape.points).all())}
        elif isinstance(shape, Dot):
            handle = {"handle": shape.handle, "drags": drags[shape.handle[0]]} if shape.handle else {}
            yield {"dot": local(shape.point), "ink": ink, "dim": bool(hides(shape.point[None])[0]), **handle}
        else:
            way = {} if shape.way is None else {"way": np.round(shape.way / (np.abs(shape.way).max() or 1), 2)}
            manner = {"sideways": shape.sideways, "centred": shape.centred}
            yield {"tag": local(shape.point), "ink": ink, "runs": text_runs(shape.text), **way, **manner}


def _paths(path: Path, local: Callable[[Floats], Floats], hides: Callable[[Floats], Bools]) -> Iterator[Json]:
    fine = outlines.subdivided(path.points, np.full(len(path.points) - 1, -(-_TESTED // len(path.points))))
    hidden, common = hides(fine), {"ink": css_ink(path.ink), "style": path.style}
    if hidden.all() or not hidden.any() or path.ends == "bars":
        yield common | {"path": local(path.points), "ends": path.ends, "dim": bool(hidden.all())}
        return
    runs = list(outlines.runs(fine, hidden))
    for number, (run, is_hidden) in enumerate(runs, 1):
        points = run[[0, -1]] if len(path.points) == 2 else run
        yield common | {
            "path": local(points),
            "ends": path.ends if number == len(runs) else "plain",
            "dim": bool(is_hidden),
        }
