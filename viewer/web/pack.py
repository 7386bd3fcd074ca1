"""All of a page's data as one compressed block. client/pack.js reads it."""

import json
import struct
import zlib
from collections.abc import Callable
from typing import Any, Protocol, runtime_checkable

import numpy as np

from viewer.glsl.source import ShaderSource
from viewer.support.arrays import Ints

Json = Any
Check = Callable[[ShaderSource, ShaderSource], None]  # raises ShaderError for a user's pair that a browser would refuse


@runtime_checkable
class Packable(Protocol):
    """Something large, which is packed once however often it is used. Equal ones hash alike."""

    def packed(self, pack: "Pack") -> Json: ...


class Pack:
    def __init__(self, check: Check = lambda *_: None) -> None:
        self.check = check
        self._pool: dict[str, int] = {}
        self._blobs: dict[bytes, list[int]] = {}
        self._packed: dict[Packable, int] = {}
        self._texts: dict[str, int] = {}
        self._size = 0

    def add(self, value: Json) -> int:
        """Its number in the pool. Each Packable inside it becomes such a number too."""
        text = self._text(value)
        return self._pool.setdefault(text, len(self._pool))

    def add_text(self, text: str) -> int:
        """`add`, but quick for a text that it has already."""
        if text not in self._texts:
            self._texts[text] = self.add(text)
        return self._texts[text]

    def blob(self, data: bytes) -> list[int]:
        """Where it starts, and its length."""
        if data not in self._blobs:
            self._blobs[data], self._size = [self._size, len(data)], self._size + len(data)
        return self._blobs[data]

    def integers(self, values: np.ndarray) -> Json:
        """As steps from one to the next, which are small."""
        steps: Ints = np.diff(values.ravel().astype(np.int32), prepend=np.int32(0))
        return self._in_planes(steps << 1 ^ steps >> 31)

    def floats(self, values: np.ndarray) -> Json:
        """Each distinct row once, in the order in which they come."""
        rows = np.ascontiguousarray(values, np.float32)
        whole_rows = rows.view(f"V{4 * rows.shape[1]}").ravel()
        _, firsts, numbers = np.unique(whole_rows, return_index=True, return_inverse=True)
        order = np.argsort(firsts)
        distinct, which = self._in_planes(rows[firsts[order]].T), self.integers(np.argsort(order)[numbers])
        return {"width": rows.shape[1], "columns": distinct, "rows": which}

    def compressed(self, root: Json) -> bytes:
        start = self._text(root)
        text = f'{{"root":{start},"pool":[{",".join(self._pool)}]}}'.encode(errors="replace")
        return zlib.compress(b"".join([struct.pack("<I", len(text)), text, *self._blobs]), 6)

    def _in_planes(self, words: np.ndarray) -> list[int]:
        """All the first bytes, then all the second: those are much more alike than neighbours are."""
        return self.blob(np.ascontiguousarray(words).reshape(-1).view(np.uint8).reshape(-1, 4).T.tobytes())

    def _text(self, value: Json) -> str:
        return json.dumps(value, separators=(",", ":"), ensure_ascii=False, allow_nan=False, default=self._plain)

    def _plain(self, value: object) -> Json:
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        assert isinstance(value, Packable), value
        if value not in self._packed:
            self._packed[value] = self.add(value.packed(self))
        return self._packed[value]
