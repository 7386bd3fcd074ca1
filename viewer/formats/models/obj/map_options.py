"""An MTL statement that names an image: its options, then the file."""

import math
import re

from viewer.formats.models.obj.lines import LineError, name_of
from viewer.formats.models.obj.numbers import read_number
from viewer.geometry.model import Channel, Sampling

# How many words each option may take.
_OPTIONS = {
    **dict.fromkeys((b"-o", b"-s", b"-t"), 3),
    **dict.fromkeys((b"-blendu", b"-blendv", b"-cc", b"-clamp", b"-imfchan", b"-type", b"-colorspace"), 1),
    **dict.fromkeys((b"-bm", b"-boost", b"-texres"), 1),
    b"-mm": 2,
}
_CHANNELS: dict[bytes, Channel] = {b"r": "red", b"g": "green", b"b": "blue", b"m": "alpha", b"l": "luminance"}


def parse_map(rest: bytes, line: int) -> tuple[bytes, Sampling, list[str]]:
    """The file's name, how it lies, and the options that are not drawn. They may come before the name or after it."""
    text = name_of(rest)
    words = list(re.finditer(rb"\S+", text))
    options: dict[bytes, list[bytes]] = {}
    named = []
    while words:
        word = words.pop(0)
        if (option := word[0].lower()) not in _OPTIONS:
            named.append(word)
            continue
        taken = options[option] = []
        while words and len(taken) < _OPTIONS[option] and (_OPTIONS[option] == 1 or _is_number(words[0][0])):
            taken.append(words.pop(0)[0])

    def numbers(option: bytes, *defaults: float) -> tuple[float, ...]:
        given = [read_number(word, line) for word in options.get(option, [])]
        if not all(math.isfinite(number) and abs(number) <= 1e9 for number in given):
            raise LineError(line, f"{option.decode()} needs finite numbers")
        return (*given, *defaults[len(given) :])[: len(defaults)]

    def word_after(option: bytes) -> bytes:
        return b"".join(options.get(option, [])).lower()

    (across, up), (left, bottom) = numbers(b"-s", 1, 1), numbers(b"-o", 0, 0)
    sampling = Sampling(
        scale=(across, up),
        offset=(left, bottom),
        wrap=("clamp", "clamp") if word_after(b"-clamp") == b"on" else ("repeat", "repeat"),
        channel=_CHANNELS.get(word_after(b"-imfchan")),
        strength=numbers(b"-bm", 1)[0],
    )
    not_drawn = [] if numbers(b"-mm", 0, 1) == (0, 1) else ["-mm"]
    if any(numbers(b"-t", 0, 0, 0)):
        not_drawn.append("-t")
    return text[named[0].start() : named[-1].end()] if named else b"", sampling, not_drawn


def _is_number(word: bytes) -> bool:
    try:
        read_number(word, 0)
    except LineError:
        return False
    return True
