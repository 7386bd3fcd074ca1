"""A program's own mesh as a Model: a trimesh.Trimesh, or a pair of arrays."""

import hashlib
import io
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.images.decoding import image_from
from viewer.formats.models import sanitize
from viewer.formats.models.refusals import check_indices, checked_model
from viewer.geometry.model import FileMaterial, ImageMap, Model
from viewer.support.arrays import Floats, Ints
from viewer.support.errors import InputError

_MESH = Path("the mesh")  # what messages call it


def model_from(mesh: Any) -> Model:
    """It has arrays of its own, so it does not change when the program's do."""
    is_pair = isinstance(mesh, tuple | list) and len(mesh) == 2
    if not is_pair and not (hasattr(mesh, "vertices") and hasattr(mesh, "faces")):
        hint = "; its to_mesh() gives one" if hasattr(mesh, "to_mesh") else ""
        raise InputError(f"a mesh must be a Trimesh or a pair (vertices, faces), not a {type(mesh).__name__}{hint}")
    vertices, faces = mesh if is_pair else (mesh.vertices, mesh.faces)
    positions, (corners, sizes) = _positions(vertices), _polygons(faces)
    check_indices(_MESH, corners, len(positions))
    corners = corners.astype(np.int32)
    attached = _of_trimesh(mesh, corners, sizes) if hasattr(mesh, "visual") and len(corners) else {}
    return checked_model(_MESH, positions, corners, sizes, **attached)


def digest_of(model: Model) -> str:
    digest = hashlib.sha256()
    attached = [array for data in (model.normals, model.uvs, model.colors) if data for array in vars(data).values()]
    for array in (model.positions, model.corners, model.sizes, *attached):
        digest.update(np.ascontiguousarray(array).data)
    for material in model.materials:
        digest.update(material.texture.image.data if material.texture else b"")
    return digest.hexdigest()


def _positions(vertices: Any) -> Floats:
    try:
        positions = np.array(vertices, np.float64)
    except (TypeError, ValueError):
        raise InputError("the mesh's vertices must be numbers, three for each") from None
    if positions.size and (positions.ndim != 2 or positions.shape[1] != 3):
        raise InputError(f"the mesh's vertices must have the shape (n, 3), not {positions.shape}")
    return positions.reshape(-1, 3)


def _polygons(faces: Any) -> tuple[Ints, Ints]:
    """The faces may have any numbers of corners."""
    try:
        if isinstance(faces, np.ndarray) and faces.ndim == 2:
            corners, sizes = np.array(faces).ravel(), np.full(len(faces), faces.shape[1])
        else:
            corners, sizes = np.array([index for face in faces for index in face]), np.array(list(map(len, faces)))
    except (TypeError, ValueError):
        raise InputError("the mesh's faces must be a list of indices for each face, such as [[0, 1, 2]]") from None
    if corners.ndim != 1 or corners.dtype.kind not in "iuf" or (corners != np.round(corners)).any():
        raise InputError("the mesh's faces must be whole numbers, which count the vertices from 0")
    return corners, sizes


def _of_trimesh(mesh: Any, corners: Ints, sizes: Ints) -> dict[str, Any]:
    attached: dict[str, Any] = {}
    # Asking for normals would have trimesh compute them, slowly and across creases. Its own exporters look here too.
    if "vertex_normals" in getattr(mesh, "_cache", ()):
        attached["normals"] = sanitize.unit_normals(np.array(mesh.vertex_normals), corners)
    visual, colors, rows = mesh.visual, None, corners
    if visual.kind == "vertex":
        colors = visual.vertex_colors
    elif visual.kind == "face":
        colors, rows = visual.face_colors, np.repeat(np.arange(len(sizes)), sizes)
    elif visual.kind == "texture":
        if visual.uv is not None and len(visual.uv) == len(mesh.vertices):
            attached["uvs"] = sanitize.corner_data(np.array(visual.uv), corners)
        if picture := getattr(visual.material, "image", None) or getattr(visual.material, "baseColorTexture", None):
            picture.convert("RGBA").save(encoded := io.BytesIO(), "PNG")
            texture = ImageMap(image_from("texture.png", encoded.getvalue()))
            attached["materials"] = (FileMaterial(texture=texture).cut_by_its_texture(),)
        elif hasattr(visual.material, "main_color"):
            colors, rows = [visual.material.main_color], np.zeros_like(corners)
    if colors is not None:
        colors = np.array(colors)
        attached["colors"] = sanitize.corner_data(
            sanitize.with_alphas(sanitize.unit_colors(colors), colors[:, 3:]), rows
        )
    return attached
