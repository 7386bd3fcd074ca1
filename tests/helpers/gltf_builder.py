"""glTF files made to order. Each starts as the 2 × 3 rectangle, with UVs."""

import base64
import json

import numpy as np

from tests.helpers.models import CORNERS, image_bytes

_CODES = {"int8": 5120, "uint8": 5121, "int16": 5122, "uint16": 5123, "uint32": 5125, "float32": 5126}
_TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}
UVS = np.array([[0, 1], [1, 1], [1, 0], [0, 0]])


class Gltf:
    def __init__(self, **material):
        self.data = b""
        self.node, self.material = {"mesh": 0}, material
        self.primitive = {"material": 0}
        self.tree = {
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [self.node],
            "meshes": [{"primitives": [self.primitive]}],
            "materials": [material],
        }
        self.attributes = {"POSITION": self.accessor(CORNERS), "TEXCOORD_0": self.accessor(UVS)}
        self.primitive |= {"attributes": self.attributes, "indices": self.accessor([0, 1, 2, 0, 2, 3], "uint16")}

    def add(self, kind, entry):
        self.tree.setdefault(kind, []).append(entry)
        return len(self.tree[kind]) - 1

    def view(self, data, **more):
        start, self.data = len(self.data), self.data + data + bytes(-len(data) % 4)
        return self.add("bufferViews", {"buffer": 0, "byteOffset": start, "byteLength": len(data), **more})

    def accessor(self, values, kind="float32", **more):
        values = np.array(values, kind).reshape(len(values), -1)
        shape = {"componentType": _CODES[kind], "count": len(values), "type": _TYPES[values.shape[1]]}
        return self.add("accessors", {"bufferView": self.view(values.tobytes()), **shape, **more})

    def texture(self, image=None, sampler=None, **more):
        source = self.add("images", {"bufferView": self.view(image or image_bytes())})
        return {
            "index": self.add("textures", {"source": source, "sampler": self.add("samplers", sampler or {})}),
            **more,
        }

    def paint(self, *arguments, **options):
        self.material.setdefault("pbrMetallicRoughness", {})["baseColorTexture"] = self.texture(*arguments, **options)
        return self

    def __bytes__(self):
        buffer = {"byteLength": len(self.data), "uri": "data:;base64," + base64.b64encode(self.data).decode()}
        return json.dumps(self.tree | {"buffers": [buffer, *self.tree.get("buffers", [])]}).encode()
