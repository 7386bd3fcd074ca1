"""Reading faces' corners, such as 7, 7/2, 7//3 and 7/2/3, in bulk."""

import re

import numpy as np

from viewer.formats.models.obj.digits import MOST_DIGITS, is_digit, runs, whole_numbers
from viewer.formats.models.obj.lines import SPACE, LineError, Rows
from viewer.formats.models.obj.numbers import LIST_COMMA, Tokens, count_per_row, with_plain_minus
from viewer.support.arrays import Ints
from viewer.support.text import quoted

_INDEX = rb"[+-]?\d{1,%d}" % MOST_DIGITS
_CORNER = re.compile(rb"%s(?:/(?:%s)?){0,2}" % (_INDEX, _INDEX))
_WHOLE_DECIMALS = re.compile(rb"(?<=\d)\.0*(?=[ /\n])")
_NEEDLESS = re.compile(rb"\+|/+(?=[ \n])")
_SLASH, _MINUS = b"/-"


def read_corners(rows: Rows) -> tuple[Ints, Ints]:
    """The position, UV and normal index of each face corner, 0 where it has none; and each face's size."""
    if plain := _plain_corners(rows.text):
        return plain
    words = Tokens(_WHOLE_DECIMALS.sub(b"", LIST_COMMA.sub(b" ", with_plain_minus(rows.text))))
    for word, line in words.with_lines(rows.lines):
        if not _CORNER.fullmatch(word):
            raise LineError(line, f"{quoted(word)} is not a face corner such as 7, 7/2, 7//3 or 7/2/3")
    plain = _plain_corners(_NEEDLESS.sub(b"", words.text))
    assert plain is not None
    return plain


def _plain_corners(text: bytes) -> tuple[Ints, Ints] | None:
    """None unless every byte is accounted for, as a digit, a blank, a number's sign or a slash between numbers."""
    characters = np.frombuffer(text, np.uint8)
    starts, ends = runs(is_digit(characters))
    counts = ends - starts
    negative = characters.take(starts - 1) == _MINUS
    starts -= negative
    before = characters.take(starts - 1)
    follows = before != SPACE  # a number after the first of its corner
    gaps = np.zeros(len(starts) + 1, np.int8)  # the slashes before each, after a leading 0
    gaps[2:] = np.minimum(starts[1:] - ends[:-1], 3)
    gaps[1:] *= follows
    places = gaps[1:] + gaps[:-1] * follows
    firsts = np.flatnonzero(~follows)
    per_row = count_per_row(characters, starts.take(firsts))
    slashes = np.count_nonzero(characters == _SLASH)
    others = counts.sum() + np.count_nonzero(negative) + np.count_nonzero(characters == SPACE) + len(per_row)
    if (
        others + slashes != len(text)
        or gaps.sum() != slashes
        or (follows & (before != _SLASH)).any()
        or follows[:1].any()
        or (follows[1:] & (characters.take(ends[:-1]) != _SLASH)).any()
        or (follows[2:] & follows[1:-1] & follows[:-2]).any()
        or places.max(initial=0) > 2
        or counts.max(initial=0) > MOST_DIGITS
    ):
        return None
    values = whole_numbers(text, ends, counts)
    np.negative(values, values, where=negative)
    indices = np.zeros((3, len(firsts)), np.int64)
    each = len(values) // max(len(firsts), 1)
    if each and len(values) == each * len(firsts) and (places[each:] == places[:-each]).all():
        indices[places[:each]] = values.reshape(-1, each).T  # all corners have one form, as in most files
    else:
        indices[places, np.cumsum(~follows) - 1] = values
    return indices, per_row
