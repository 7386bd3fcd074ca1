"""Refusing a file that cannot be a model, with the cause."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import refuse_impostor
from viewer.formats.models import sanitize
from viewer.geometry.model import Model
from viewer.support import limits, progress
from viewer.support.arrays import Floats, Ints
from viewer.support.errors import InputError

# With no handler at all, logging would print the tracebacks of faults that trimesh gets over.
logging.getLogger("trimesh").addHandler(logging.NullHandler())


def read_model_file(path: Path) -> bytes:
    progress.report(f"Reading {path.name}", 0)
    data = reading.read_bytes(path, limits.MODEL_BYTES)
    refuse_impostor(path, data)
    return data


def refuse_entities(path: Path, xml: bytes) -> None:
    """No exporter writes them, and a few lines of them can swell to fill the memory."""
    if any("<!ENTITY".encode(encoding) in xml for encoding in ("ascii", "utf-16-le", "utf-32-le")):
        raise InputError.at(path, None, "it declares XML entities, which shadeview does not read")


@contextmanager
def refusing_damage(path: Path, kind: str) -> Iterator[None]:
    """For damage that no check foresaw. What Python says of it would mean nothing to a user."""
    try:
        with np.errstate(all="ignore"):
            yield
    except (InputError, MemoryError, CancelledError):
        raise
    except Exception:
        raise InputError.at(path, None, f"this is not {kind} file, or it is damaged or cut short") from None


def checked_model(path: Path, positions: Floats, corners: Ints, sizes: Ints, **attached: Any) -> Model:
    if not len(corners):
        raise InputError.at(
            path, None, "it has no faces" + (f", only {len(positions):,} points" if len(positions) else "")
        )
    sanitize.check_triangle_count(path, len(corners) - 2 * len(sizes))
    if sizes.min() < 1:
        raise InputError.at(path, None, f"face {sizes.argmin()} has no corners")
    if not (np.abs(positions) <= limits.COORDINATE).all():
        raise InputError.at(path, None, f"a vertex is not a finite number within ±{limits.COORDINATE:g}")
    check_indices(path, corners, len(positions))
    positions = np.ascontiguousarray(positions, np.float64)
    return sanitize.tidy(path, Model(positions, corners.astype(np.int32), sizes.astype(np.int32), **attached))


def check_indices(path: Path, corners: Ints, count: int) -> None:
    if (wrong := ~((corners >= 0) & (corners < count))).any():
        raise InputError.at(path, None, f"vertex index {corners[wrong][0]:g} is out of range: there are {count:,}")
