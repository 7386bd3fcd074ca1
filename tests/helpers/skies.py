"""Radiance files, as tools write them."""

from itertools import groupby

import numpy as np


def rgbe(colors):
    exponents = np.frexp(np.max(colors, axis=-1, keepdims=True))[1]
    return np.concatenate([np.ldexp(colors, 8 - exponents), exponents + 128], axis=-1).astype(np.uint8)


def _in_runs(values):
    for value, run in ((value, len(list(run))) for value, run in groupby(values.tolist())):
        for part in (min(run - done, 127) for done in range(0, run, 127)):
            yield from (128 + part, value) if part > 2 else (part, *[value] * part)


def hdr_of(colors, in_runs=True, header="#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n", axes="-Y {} +X {}"):
    pixels = rgbe(np.asarray(colors, float))
    start = b"\2\2" + pixels.shape[1].to_bytes(2)
    lines = [
        start + bytes(x for plane in row.T for x in _in_runs(plane)) if in_runs else row.tobytes() for row in pixels
    ]
    return f"{header}\n{axes.format(*pixels.shape)}\n".encode() + b"".join(lines)
