"""Draco, and meshopt, whose library is installed only with the `compressed` extra."""

import numpy as np

from viewer.formats.models.gltf.gltf_schema import FlawError, MeshoptView
from viewer.support import limits
from viewer.support.arrays import Floats, Ints

DRACO, MESHOPT = "KHR_draco_mesh_compression", ("EXT_meshopt_compression", "KHR_meshopt_compression")


def draco_decoded(data: memoryview) -> tuple[dict[int, Floats], Ints]:
    """Its attributes by their numbers, and its triangles' corners."""
    import DracoPy  # only now, since most files are not compressed

    try:
        mesh = DracoPy.decode(bytes(data))
        return {each["unique_id"]: each["data"] for each in mesh.attributes}, np.ravel(mesh.faces)
    except Exception:  # it raises several kinds
        raise FlawError(f"what is compressed with {DRACO} is damaged") from None


def meshopt_decoded(extension: str, view: MeshoptView, data: memoryview) -> memoryview:
    try:
        import meshopt
    except ImportError:
        way_out = 'install shadeview with its extra, as "shadeview[compressed]", or export it without compression'
        raise FlawError(f"it is compressed with {extension}; {way_out}") from None
    if view.count * view.byte_stride > min(limits.MODEL_BYTES, 1000 * len(data)):  # no stream shrinks that much
        raise FlawError(f"what is compressed with {extension} claims to be far larger than it can be")
    try:
        chosen = None if view.filter == "NONE" else view.filter
        rows = meshopt.decode_gltf_buffer(bytes(data), view.count, view.byte_stride, view.mode, chosen)
    except Exception:
        raise FlawError(f"what is compressed with {extension} is damaged") from None
    return memoryview(rows.tobytes())
