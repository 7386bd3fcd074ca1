"""A model as its file describes it: polygons, whatever is attached to their corners, and materials."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

import msgspec
import numpy as np

from viewer.geometry.image import Image
from viewer.support.arrays import Floats, Ints, run_starts

Rgb = tuple[float, float, float]
Wrap = Literal["repeat", "clamp", "mirror"]
Channel = Literal["red", "green", "blue", "alpha", "luminance"]
MAP_NAMES = ("texture", "specular_texture", "emission_texture", "alpha_texture", "bump")
FILE_MAP_NAMES = ("metal_texture", "occlusion_texture")  # which only a model's file can give


class Sampling(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """How a map lies on the UVs, and what its texels mean. UVs are scaled, then turned, then offset."""

    scale: tuple[float, float] = (1, 1)
    rotation: float = 0  # radians
    offset: tuple[float, float] = (0, 0)
    wrap: tuple[Wrap, Wrap] = ("repeat", "repeat")
    nearest: bool = False  # magnified texels are flat blocks
    second_uvs: bool = False
    srgb: bool = False  # of a colour map
    channel: Channel | None = None  # of an alpha map. Unset, the image's alpha, or else its luminance
    holds_normals: bool = False  # of a bump map. If not known to, the image is judged by its looks
    strength: float = 1  # of a bump map or an occlusion map


class ImageMap(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """An image laid over a surface by its UVs."""

    image: Image
    sampling: Sampling = Sampling()


class Metal(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """glTF's two factors."""

    metallic: float
    roughness: float


class FileMaterial(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """What a file says of a material. None is what it leaves unsaid."""

    name: str | None = None
    ambient: Rgb | None = None
    diffuse: Rgb | None = None
    specular: Rgb | None = None
    emission: Rgb | None = None
    shininess: float | None = None
    ior: float | None = None
    transparency: float | None = None
    illumination: int | None = None
    texture: ImageMap | None = None
    specular_texture: ImageMap | None = None
    emission_texture: ImageMap | None = None
    alpha_texture: ImageMap | None = None
    bump: ImageMap | None = None
    alpha_cutoff: float | None = None  # with one, an alpha counts as 0 below it, and otherwise as 1
    paint_glows: bool = False  # its texture and vertex colours multiply its emission too
    paint_has_alpha: bool = False  # some of its vertex colours do
    is_literal: bool = False  # its values are meant as they stand, and are no habits of MTL's exporters
    two_sided: bool | None = None
    metal: Metal | None = None
    metal_texture: ImageMap | None = None  # green multiplies its roughness, and blue how metallic it is
    occlusion_texture: ImageMap | None = None  # red multiplies k_a

    @property
    def reflectivity(self) -> float | None:
        """MTL's ray-traced models mirror by Ks. Maya writes model 4, glass, for everything, so that needs a `d` too."""
        mirrors = self.illumination in (3, 5, 6, 7, 8) or (self.illumination in (4, 9) and self.transparency)
        return min(sum(self.specular) / 3, 1) if mirrors and self.specular else None

    @property
    def maps(self) -> dict[str, ImageMap]:
        return {name: found for name in (*MAP_NAMES, *FILE_MAP_NAMES) if (found := getattr(self, name))}

    def cut_by_its_texture(self) -> "FileMaterial":
        """For formats that do not say whether a texture's alpha counts."""
        if self.alpha_texture or not (self.texture and self.texture.image.has_alpha):
            return self
        return msgspec.structs.replace(self, alpha_texture=self.texture)


@dataclass(frozen=True, eq=False)
class CornerData:
    """Normals, UVs or colours: a table, and each corner's row in it, or -1 for a corner that has none."""

    values: Floats
    rows: Ints


@dataclass(frozen=True, eq=False)
class Model:
    """Polygons, stored as one run of corners after another."""

    positions: Floats  # float64, because survey coordinates have more digits than float32
    corners: Ints  # each corner's row in `positions`
    sizes: Ints  # each polygon's number of corners
    normals: CornerData | None = None
    uvs: CornerData | None = None
    colors: CornerData | None = None  # RGB, or RGBA
    smoothing: Ints | None = None  # each polygon's smoothing group; 0 is faceted
    materials: tuple[FileMaterial, ...] = (FileMaterial(),)
    material_rows: Ints | None = None  # each polygon's row in `materials`
    second_uvs: CornerData | None = None
    tangents: CornerData | None = None  # the way u grows; and ±1, which times N × T is the way v grows
    has_linear_colors: bool = False  # its format says so, and they are meant to be shown as sRGB
    has_z_up: bool = False  # its file says so
    image_beside: Path | None = None  # that may be meant for it, if it has UVs and no material
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()  # all that it was read from

    @cached_property
    def starts(self) -> Ints:
        """Each polygon's first corner."""
        return run_starts(self.sizes).astype(np.int32)

    @property
    def triangle_count(self) -> int:
        return len(self.corners) - 2 * len(self.sizes)

    @cached_property
    def used_positions(self) -> Floats:
        used = np.zeros(len(self.positions), bool)
        used[self.corners] = True
        return self.positions if used.all() else self.positions[used]

    @cached_property
    def bounds(self) -> Floats:
        columns = self.used_positions.T
        return np.array([[column.min() for column in columns], [column.max() for column in columns]])

    def per_corner(self, values: np.ndarray) -> np.ndarray:
        """A value of each polygon, repeated for each of its corners."""
        return np.repeat(values, self.sizes, axis=0)

    def corner_sums(self, values: Floats) -> Floats:
        """A value of each corner, summed over each polygon."""
        if self.triangle_count == len(self.sizes):
            return values[0::3] + values[1::3] + values[2::3]  # much faster than reduceat
        return np.add.reduceat(values, self.starts)

    def next_corners(self) -> Ints:
        """The corner that follows each one around its polygon."""
        following = np.arange(1, len(self.corners) + 1, dtype=np.int32)
        following[self.starts + self.sizes - 1] = self.starts
        return following
