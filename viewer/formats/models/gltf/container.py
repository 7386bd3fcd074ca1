"""A .gltf or .glb file as its JSON and its attached buffer, unless it is of a kind that cannot be read."""

import json
import re
import struct
from pathlib import Path
from typing import Any

from viewer.formats.models.gltf.compression import DRACO, MESHOPT
from viewer.formats.models.gltf.gltf_schema import FlawError, Root, converted
from viewer.support.errors import InputError
from viewer.support.text import printable

# Those that are drawn, and then those that do not change the look.
KNOWN_EXTENSIONS = {
    *(DRACO, *MESHOPT),
    *("KHR_texture_transform", "KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "EXT_texture_webp"),
    *("KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_materials_pbrSpecularGlossiness"),
    *("KHR_materials_ior", "KHR_node_visibility", "KHR_xmp", "KHR_xmp_json_ld"),
}
# Those that are left out, with a warning, even if the file requires them. The shapes are whole without them.
_DISPENSABLE = re.compile(r"[A-Z]+_(lights|materials|animation|texture|audio|physics|interactivity|node)(_\w+)?")
_VERSION_1 = "it is glTF 1, and only glTF 2 is read; convert it, or export it again"


def unpacked(path: Path, data: bytes) -> tuple[Root, memoryview]:
    text, attached = _chunks(data) if data[:4] == b"glTF" else (data, memoryview(b""))
    try:
        tree = json.loads(text.decode(json.detect_encoding(text), "replace").rstrip("\0"), strict=False)
    except json.JSONDecodeError as error:
        cause = "it is cut short" if error.pos >= len(error.doc.rstrip()) else "this is not valid JSON"
        raise InputError.at(path, error.lineno, f"{cause}, at column {error.colno}") from None
    _check_version(tree)
    root = converted(tree, Root)
    unknown = (name for name in root.extensions_required if name not in KNOWN_EXTENSIONS)
    if lacking := [name for name in unknown if not _DISPENSABLE.fullmatch(name)]:
        names = printable(", ".join(lacking))[:300]
        raise FlawError(f"it requires {names}, which shadeview does not read; export it without that")
    return root, attached


def _chunks(data: bytes) -> tuple[bytes, memoryview]:
    if data[4:8] == struct.pack("<I", 1):
        raise FlawError(_VERSION_1)
    found: dict[bytes, memoryview] = {}
    start = 12
    while start + 8 <= len(data) and len(found) < 8 and b"BIN\0" not in found:
        size, kind = struct.unpack_from("<I4s", data, start)
        if kind in found or (start + 8 + size > len(data) and kind != b"BIN\0"):
            break
        found[kind], start = memoryview(data)[start + 8 : start + 8 + size], start + 8 + size
    if b"JSON" not in found:
        raise FlawError("it is cut short or damaged: its JSON is not all there")
    return bytes(found[b"JSON"]), found.get(b"BIN\0", memoryview(b""))


def _check_version(tree: Any) -> None:
    if not isinstance(tree, dict) or not tree.keys() & {"asset", "meshes"}:
        raise FlawError("this is JSON, but not glTF")
    asset = tree["asset"] if isinstance(tree.get("asset"), dict) else {}
    version = str(asset.get("minVersion") or asset.get("version") or "2.0")
    # Version 1 need not say so, but it has tables by name where 2 has lists.
    if version.startswith(("0", "1")) or (not asset.get("version") and isinstance(tree.get("meshes"), dict)):
        raise FlawError(_VERSION_1)
    if not version.startswith("2") or (asset.get("minVersion") and version not in ("2", "2.0")):
        raise FlawError(f"it needs a reader of glTF {printable(version[:20])}, and shadeview reads 2.0")
