"""A diagnosis to keep or to send: theirs, ours, the difference and the words, as a picture or a page."""

import base64
import html
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from viewer.diagnosis.findings import Diagnosis, Passage
from viewer.formats.disk import writing
from viewer.formats.images.png import encode
from viewer.support.arrays import Pixels
from viewer.support.text import printable
from viewer.teach.differences import DIFFERENCE_GAIN, amplified
from viewer.teach.drawing.prose import Paragraph, set_prose

_SIDE, _GAP, _TYPE = 640, 24, 26  # pixels
_TAGS = {"verdict": "h1", "heading": "h2", "text": "p", "code": "pre", "note": "aside"}
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font: 18px/1.45 system-ui, sans-serif; }}
body {{ max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }}
section {{ display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: 1rem; }}
figure {{ margin: 0; text-align: center; }}
img {{ width: 100%; }}
h2 {{ margin-bottom: 0; font-size: 1.15rem; }}
pre {{ padding: 0.7rem 1rem; background: #8882; border-radius: 6px; white-space: pre-wrap; }}
aside {{ margin: 0.5rem 0; opacity: 0.75; }}
</style>
<p>{title}</p>
{parts}
</html>
"""


def save_report(diagnosis: Diagnosis, path: Path) -> list[str]:
    """Returns warnings."""
    if path.suffix.lower() == ".html":
        writing.write_whole(path, _page(diagnosis).encode())
        return []
    return _save_figure(diagnosis, path)


def _pictures(diagnosis: Diagnosis) -> dict[str, Pixels]:
    difference = amplified(diagnosis.theirs, diagnosis.ours)
    return {"Yours": diagnosis.theirs, "shadeview's": diagnosis.ours, f"Difference × {DIFFERENCE_GAIN}": difference}


def as_html(passages: Iterable[Passage]) -> str:
    return "\n".join(
        f"<{_TAGS[style]}>{html.escape(printable(text))}</{_TAGS[style]}>" for style, text in passages if text
    )


def figures_html(pictures: Mapping[str, Pixels]) -> str:
    figures = (
        f'<figure><img alt="{name}" src="data:image/png;base64,{base64.b64encode(encode(pixels)).decode()}">'
        f"<figcaption>{name}</figcaption></figure>\n"
        for name, pixels in pictures.items()
    )
    return f"<section>{''.join(figures)}</section>"


def page_html(title: str, parts: Iterable[str]) -> str:
    return _PAGE.format(title=html.escape(printable(title)), parts="\n".join(parts))


def _page(diagnosis: Diagnosis) -> str:
    verdict, *words = diagnosis.passages()
    return page_html(diagnosis.subject, [as_html([verdict]), figures_html(_pictures(diagnosis)), as_html(words)])


def _resized(pixels: Pixels) -> Pixels:
    """By a whole factor, and with no blur, which would hide speckles."""
    longest = max(pixels.shape[:2])
    times, every = max(_SIDE // longest, 1), -(-longest // (3 * _SIDE // 2))
    return np.ascontiguousarray(pixels[::every, ::every].repeat(times, axis=0).repeat(times, axis=1))


def _save_figure(diagnosis: Diagnosis, path: Path) -> list[str]:
    from viewer.teach.figures.page import THEMES, Page, measure, own_style, save_pages

    pictures = {name: _resized(pixels) for name, pixels in _pictures(diagnosis).items()}
    height, own_width = next(iter(pictures.values())).shape[:2]
    column = max(own_width, _SIDE // 2)
    width, top = 3 * column + 4 * _GAP, height + 2 * _GAP + 2 * _TYPE
    with own_style():
        paragraphs = [Paragraph(diagnosis.subject, "quiet"), *diagnosis.paragraphs()]
        prose = set_prose(paragraphs, width - 2 * _GAP, max(_TYPE, width / 55), measure)
        page = Page(width, top + prose.height + _GAP, THEMES["white"], None, _TYPE)
        for number, (name, pixels) in enumerate(pictures.items()):
            middle = _GAP + number * (column + _GAP) + column / 2
            page.picture(middle - own_width / 2, _GAP, pixels)
            page.text(middle, _GAP + height + _TYPE, name, column, style="plain")
        page.marks(prose.at(_GAP, top))
        return save_pages(path, [page])
