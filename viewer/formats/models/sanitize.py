"""Dropping the degenerate polygons and unusable numbers that files of every format have."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.model import CornerData, Model
from viewer.geometry.specks import specks_of
from viewer.support import limits
from viewer.support.arrays import Bools, Floats, Ints, length
from viewer.support.errors import InputError


def check_triangle_count(path: Path, count: int) -> None:
    if count > limits.TRIANGLES:
        raise InputError.at(path, None, f"it has more than the limit of {limits.TRIANGLES:,} triangles")


def corner_data(values: Floats, rows: Ints) -> CornerData | None:
    """The table with its unusable rows (NaN, infinity) taken away from the corners that named them."""
    usable = np.abs(values) <= limits.COORDINATE
    if not usable.all():
        whole: Any = usable.all(axis=1)
        values, rows = np.where(whole[:, None], values, 0), np.where(whole[rows], rows, -1)
    return CornerData(values.astype(np.float32), rows.astype(np.int32, copy=False)) if (rows >= 0).any() else None


def unit_normals(values: Floats, rows: Ints) -> CornerData | None:
    with np.errstate(all="ignore"):  # a zero normal becomes NaN, and so unusable
        return corner_data(values / length(values)[:, None], rows)


def unit_colors(colors: Floats) -> Floats:
    """RGB in 0..1, from bytes, 16-bit numbers or floats."""
    colors = colors[:, :3]
    if colors.dtype.kind in "ui":
        return colors / (65535 if colors.dtype.itemsize == 2 and colors.max() > 255 else 255)
    # Scanners write 0..255 as text; a float colour may overshoot 1, but not by this much.
    return (colors / 255 if (colors > 2).any() else colors).clip(0, None)


def with_alphas(colors: Floats, alphas: Floats | None) -> Floats:
    """Unless the column is 0 all over, which is an exporter's padding. NaN is none."""
    if alphas is None or not (alphas > 0).any():
        return colors
    return np.hstack([colors, np.nan_to_num(unit_colors(alphas), nan=1).clip(0, 1)])


def tidy(path: Path, model: Model) -> Model:
    """The model without repeated corners, polygons that have no surface, or unused materials."""
    repeated = model.corners == model.corners[model.next_corners()]
    if repeated.any() or model.sizes.min() < 3:
        sizes = np.add.reduceat(~repeated, model.starts, dtype=np.int32)
        kept = sizes >= 3
        if not kept.any():
            raise InputError.at(path, None, "it has no faces with three different corners")
        model = _select(model, model.per_corner(kept) & ~repeated, kept, sizes)
        if skipped := np.count_nonzero(~kept):
            warning = f"{path.name}: skipped {skipped:,} face(s) with fewer than three different corners"
            model = replace(model, warnings=(*model.warnings, warning))
    return _without_unused_materials(_with_alpha_noted(_with_painted_material(model)))


def without_specks(model: Model) -> Model:
    """Its materials stay, since the scene may name them."""
    kept = ~specks_of(Mesh(model, crease=0))
    return _select(model, model.per_corner(kept), kept, model.sizes)


def _select(model: Model, corners: Bools, polygons: Bools, sizes: Ints) -> Model:
    def selected(data: CornerData | None) -> CornerData | None:
        return data and CornerData(data.values, data.rows[corners])

    return replace(
        model,
        corners=model.corners[corners],
        sizes=sizes[polygons],
        normals=selected(model.normals),
        uvs=selected(model.uvs),
        second_uvs=selected(model.second_uvs),
        tangents=selected(model.tangents),
        colors=selected(model.colors),
        smoothing=None if model.smoothing is None else model.smoothing[polygons],
        material_rows=None if model.material_rows is None else model.material_rows[polygons],
    )


def _with_painted_material(model: Model) -> Model:
    """Vertex colours multiply k_d, so polygons that have colours and no k_d get a white one."""
    if model.colors is None:
        return model
    rows = np.zeros(len(model.sizes), np.int32) if model.material_rows is None else model.material_rows
    materials = list(model.materials)
    colored = model.corner_sums((model.colors.rows >= 0).astype(np.int32)) > 0
    for row, material in enumerate(model.materials):
        if material.diffuse is None:
            rows = np.where(colored & (rows == row), len(materials), rows)
            materials.append(msgspec.structs.replace(material, diffuse=(1.0, 1.0, 1.0)))
    return replace(model, materials=tuple(materials), material_rows=rows)


def _with_alpha_noted(model: Model) -> Model:
    """Alpha is slower to draw, so only the materials that have some are marked."""
    if not model.colors or model.colors.values.shape[1] < 4 or model.material_rows is None:
        return model
    values, rows = model.colors.values, model.colors.rows
    if not (marked := set(np.unique(model.per_corner(model.material_rows)[(values[rows, 3] < 1) & (rows >= 0)]))):
        return replace(model, colors=CornerData(np.ascontiguousarray(values[:, :3]), rows))
    materials = (
        msgspec.structs.replace(each, paint_has_alpha=row in marked) for row, each in enumerate(model.materials)
    )
    return replace(model, materials=tuple(materials))


def _without_unused_materials(model: Model) -> Model:
    if model.material_rows is None:
        return model
    used = np.bincount(model.material_rows, minlength=len(model.materials)) > 0
    materials = tuple(material for material, keep in zip(model.materials, used, strict=True) if keep)
    rows = (np.cumsum(used, dtype=np.int32) - 1)[model.material_rows] if len(materials) > 1 else None
    return replace(model, materials=materials, material_rows=rows)
