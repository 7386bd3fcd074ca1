"""COLLADA, through pycollada. trimesh uses that too, but drops its skinned meshes, polygons and Phong materials."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes

import collada
import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.references import Finder
from viewer.formats.disk.text_files import refuse_impostor
from viewer.formats.models import sanitize
from viewer.formats.models.refusals import checked_model, refuse_entities, refusing_damage
from viewer.geometry.model import FileMaterial, ImageMap, Model, Rgb
from viewer.scene.materials.metal import as_rgb
from viewer.support import limits
from viewer.support.arrays import Floats, Ints
from viewer.support.errors import InputError
from viewer.support.text import printable

_X_TO_Y = np.array([[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
_DECIMAL_COMMAS = re.compile(rb">[-+\d\seE]*+,\d[-+\d\s,eE]*+<")
_A_BINDING = re.compile(rb'<instance_material\s[^>]*?\btarget="#([^"]*)"[^>]*/>')
_WIDTHS = {"normals": 3, "uvs": 2, "colors": 3}


@dataclass(frozen=True)
class _Piece:
    """Polygons of one material. The tables have a row for each corner, and are named as a Model's are."""

    sizes: Ints
    tables: dict[str, Floats]
    material: Any  # pycollada's


def read_collada(path: Path) -> Model:
    data = reading.read_bytes(path, limits.MODEL_BYTES)
    if b"COLLADA" not in data[:4096]:
        refuse_impostor(path, data)
    refuse_entities(path, data)
    with refusing_damage(path, "a COLLADA"):
        document = collada.Collada(io.BytesIO(_mended(data)), ignore=[collada.DaeError], aux_file_loader=lambda _: None)
        if document.xmlnode is None:
            raise ValueError("it is not XML")
        faults = [str(error.msg)[:120] for error in document.errors]
        not_drawn = [name for name in ("animations", "cameras", "lights") if len(getattr(document, name))]
        pieces, triangles = [], 0
        for piece in _pieces(document, not_drawn):
            sanitize.check_triangle_count(path, triangles := triangles + int((piece.sizes - 2).sum()))
            pieces.append(piece)
        if not pieces:
            raise InputError.at(path, None, "it has no faces" + (f" that can be read: {faults[0]}" if faults else ""))
        warnings = [f"{path.name}: drawn without its {', '.join(dict.fromkeys(not_drawn))}"] if not_drawn else []
        warnings += [printable(f"{path.name}: part of it cannot be read: {fault}") for fault in faults[:3]]
        return _model(path, pieces, document.assetInfo.upaxis == "Z_UP", warnings)


def _mended(xml: bytes) -> bytes:
    """Some exporters write decimal commas. And pycollada would drop a whole mesh for a material that is missing."""
    xml = _DECIMAL_COMMAS.sub(lambda found: found[0].replace(b",", b"."), xml)
    defined = set(re.findall(rb'<material\s[^>]*?\bid="([^"]*)"', xml))
    return _A_BINDING.sub(lambda found: found[0] if found[1] in defined else b"", xml)


def _pieces(document: Any, not_drawn: list[str]) -> Iterator[_Piece]:
    """A skinned mesh is in the pose that it was modelled in."""
    if (scene := document.scene or next(iter(document.scenes), None)) is None:
        return
    skinned = (getattr(bound, "geometry", None) for bound in scene.objects("controller"))
    upright = _X_TO_Y if document.assetInfo.upaxis == "X_UP" else np.eye(4)
    for bound in (*scene.objects("geometry"), *filter(None, skinned)):
        for primitive in bound.original.primitives:
            if isinstance(primitive, collada.lineset.LineSet):
                not_drawn.append("lines")
            elif len(primitive):
                bindings = bound.materialnodebysymbol  # some exporters do not name the only one
                node = bindings.get(primitive.material or next(iter(bindings), None))
                yield _piece(primitive, upright @ np.array(bound.matrix, float), node and node.target)


def _piece(primitive: Any, matrix: Floats, material: Any) -> _Piece:
    linear, corners = matrix[:3, :3], primitive.vertex_index.ravel()
    sizes = np.asarray(primitive.vcounts) if hasattr(primitive, "vcounts") else np.full(len(corners) // 3, 3)
    tables = {"positions": primitive.vertex[corners] @ linear.T + matrix[:3, 3]}
    if primitive.normal is not None:
        tables["normals"] = primitive.normal[primitive.normal_index.ravel()] @ np.linalg.pinv(linear)
    if len(primitive.texcoordset):
        tables["uvs"] = primitive.texcoordset[0][primitive.texcoord_indexset[0].ravel(), :2]
    for offset, *_, source in primitive.sources.get("COLOR", [])[:1]:
        tables["colors"] = source.data[primitive.index[..., offset].ravel(), :3]
    way = -1 if np.linalg.det(linear) < 0 else 1  # a mirror reverses the winding
    return _Piece(sizes[sizes > 0][::way], {name: table[::way] for name, table in tables.items()}, material)


def _model(path: Path, pieces: list[_Piece], has_z_up: bool, warnings: list[str]) -> Model:
    positions = np.vstack([piece.tables["positions"] for piece in pieces])
    corners, attached = np.arange(len(positions)), {}
    for name, width in _WIDTHS.items():
        if any(name in piece.tables for piece in pieces):
            tables = [each.tables.get(name, np.full((each.sizes.sum(), width), np.nan)) for each in pieces]
            make = sanitize.unit_normals if name == "normals" else sanitize.corner_data
            attached[name] = make(np.vstack(tables), corners)
    rows, finder = (
        {given: row for row, given in enumerate({each.material: 0 for each in pieces})},
        Finder(path, warnings),
    )
    materials = tuple(_material(given, finder) if given else FileMaterial() for given in rows)
    return checked_model(
        path,
        positions,
        corners,
        np.concatenate([piece.sizes for piece in pieces]),
        **attached,
        materials=materials,
        material_rows=np.repeat([rows[each.material] for each in pieces], [len(each.sizes) for each in pieces]),
        has_z_up=has_z_up,
        warnings=tuple(warnings),
    )


def _material(given: Any, finder: Finder) -> FileMaterial:
    """Its ambient colour is left to follow the diffuse one, since most exporters write black."""

    def image(value: Any) -> ImageMap | None:
        if not isinstance(value, collada.material.Map):
            return None
        name = value.sampler.surface.image.path.encode(errors="replace")
        found = finder.image(name if finder.find(name) else unquote_to_bytes(name))
        return ImageMap(found) if found else None

    effect = given.effect
    shininess = effect.shininess if isinstance(effect.shininess, float) and effect.shininess > 0 else None
    is_shiny = effect.shadingtype in ("phong", "blinn") and shininess is not None
    return FileMaterial(
        name=printable(given.name or given.id),
        diffuse=_color(effect.diffuse),
        specular=_color(effect.specular) if is_shiny else (0.0, 0.0, 0.0),
        shininess=shininess and min(max(shininess if shininess > 1 else 128 * shininess, 1), 1e6),  # some write a share
        emission=_color(effect.emission),
        transparency=_transparency(effect),
        texture=image(effect.diffuse),
        specular_texture=image(effect.specular) if is_shiny else None,
        emission_texture=image(effect.emission),
        bump=image(effect.bumpmap),
    ).cut_by_its_texture()


def _color(value: Any) -> Rgb | None:
    return as_rgb(np.nan_to_num(value[:3])) if isinstance(value, tuple) else None


def _transparency(effect: Any) -> float | None:
    """Exporters disagree about which end is opaque, but none means a material to be invisible."""
    if not isinstance(effect.transparent, tuple) or not isinstance(effect.transparency, float):
        return None
    *color, alpha = effect.transparent
    by_color = effect.opaque_mode == collada.material.OPAQUE_MODE.RGB_ZERO
    through = effect.transparency * sum(color) / 3 if by_color else 1 - effect.transparency * alpha
    return through if 0 < through < 1 else None
