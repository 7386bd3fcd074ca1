"""Whole numbers from text, eight digits at a time. It is several times faster than NumPy's own parser."""

import numpy as np

from viewer.support.arrays import Bools, Ints

MOST_DIGITS = 16


def runs(marked: Bools) -> tuple[Ints, Ints]:
    """Where each run of marked bytes starts and ends. The first and last bytes must not be marked."""
    changes = np.flatnonzero(marked[1:] != marked[:-1])
    return changes[0::2] + 1, changes[1::2] + 1


def is_digit(characters: Ints) -> Bools:
    return characters - np.uint8(ord("0")) < 10


def whole_numbers(text: bytes, ends: Ints, counts: Ints) -> Ints:
    """The value of the `counts` digits before each of the offsets `ends`."""
    padded = bytes(MOST_DIGITS) + text
    words = np.ndarray(len(text) + 9, "V8", padded, strides=(1,))  # as numbers, they would be slow for being unaligned
    if counts.max(initial=0) <= 8:
        return _eight_digits(words[8:][ends], counts)
    high = _eight_digits(words[ends], np.maximum(counts - 8, 0))
    return high * 10**8 + _eight_digits(words[8:][ends], np.minimum(counts, 8))


def _eight_digits(words: Ints, counts: Ints) -> Ints:
    """Each multiplication joins neighbours: digits into pairs, pairs into fours, and fours into eight."""
    words, unwanted = words.view("<u8"), (64 - 8 * counts).astype(np.uint64)
    words &= np.uint64(0x0F0F0F0F0F0F0F0F) >> unwanted << unwanted
    for weight, bits, kept in ((10, 8, 0x00FF00FF00FF00FF), (100, 16, 0x0000FFFF0000FFFF), (10_000, 32, 0xFFFFFFFF)):
        words *= np.uint64(weight << bits | 1)
        words >>= np.uint64(bits)
        words &= np.uint64(kept)
    return words.view("<i8")
