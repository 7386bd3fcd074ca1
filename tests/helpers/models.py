"""Tiny model files with known answers."""

import base64
import io
import json
import struct

import numpy as np
from PIL import Image

import viewer
from viewer.scene.summary import summarize

# Top row red, green; bottom row blue, white.
QUADRANTS = np.array([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [255, 255, 255]]], np.uint8)
CORNERS = np.array([[0, 0, 0], [2, 0, 0], [2, 3, 0], [0, 3, 0]], float)
MAPPED = "v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4\n"


def image_bytes(pixels=QUADRANTS, kind="PNG", enlarged=16, **options):
    stream = io.BytesIO()
    Image.fromarray(pixels.repeat(enlarged, 0).repeat(enlarged, 1)).save(stream, kind, **options)
    return stream.getvalue()


def summary_of(path):
    return summarize(viewer.load(path))


def face_on(scene, size=(40, 60)):
    """The 2 × 3 rectangle fills the picture, under white ambient light alone."""
    camera = {"position": [1, 1.5, 5], "target": [1, 1.5, 0], "projection": "orthographic", "height": 3}
    return scene.replace({"camera": camera, "lights": [], "world.ambient": 1, "output": {"size": size, "samples": 1}})


def quadrants_of(renderer, scene):
    return renderer.render(face_on(scene))[15::30, 10::20, :3]


def stl(binary, header=b"solid, but binary", attribute=0):
    triangles = CORNERS[[[0, 1, 2], [0, 2, 3]]]
    if binary:
        facets = b"".join(struct.pack("<12fH", 0, 0, 1, *triangle.ravel(), attribute) for triangle in triangles)
        return header.ljust(80) + struct.pack("<I", 2) + facets
    loops = ("".join("vertex {} {} {}\n".format(*corner) for corner in triangle) for triangle in triangles)
    facets = "".join(f"facet normal 0 0 1\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid a\n{facets}endsolid a\n".encode()


def ply(form, faces=((0, 1, 2, 3),)):
    """Its vertices are orange."""
    columns = "".join(f"property float {n}\n" for n in "xyz")
    columns += "".join(f"property uchar {n}\n" for n in ("red", "green", "blue"))
    header = f"ply\nformat {form} 1.0\nelement vertex 4\n{columns}element face {len(faces)}\n"
    header += "property list uchar int vertex_indices\nend_header\n"
    rows = [("3f3B", [*corner, 255, 128, 0]) for corner in CORNERS] + [(f"B{len(f)}i", [len(f), *f]) for f in faces]
    if form == "ascii":
        return (header + "".join(" ".join(map(str, row)) + "\n" for _, row in rows)).encode()
    return header.encode() + b"".join(struct.pack("<>"["big" in form] + layout, *row) for layout, row in rows)


def gltf(binary=False, nodes=({"mesh": 0},), **material):
    uvs = np.array([[0, 1], [1, 1], [1, 0], [0, 0]])
    parts = [CORNERS.astype("<f4"), uvs.astype("<f4"), np.array([0, 1, 2, 0, 2, 3], "<u2")]
    data = b"".join(part.tobytes() for part in parts)
    tree = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": list(nodes),
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "indices": 2, "material": 0}]}],
        "materials": [{"name": "paint", "pbrMetallicRoughness": material}],
        "textures": [{"source": 0}],
        "images": [{"uri": "data:image/png;base64," + base64.b64encode(image_bytes()).decode()}],
        "buffers": [{"byteLength": len(data)}],
        "bufferViews": [{"buffer": 0, "byteOffset": o, "byteLength": n} for o, n in ((0, 48), (48, 32), (80, 12))],
        "accessors": [
            {"bufferView": view, "componentType": code, "count": count, "type": kind}
            for view, (code, count, kind) in enumerate([(5126, 4, "VEC3"), (5126, 4, "VEC2"), (5123, 6, "SCALAR")])
        ],
    }
    if not binary:
        tree["buffers"][0]["uri"] = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
        return json.dumps(tree).encode()
    text = json.dumps(tree).encode()
    text += b" " * (-len(text) % 4)
    body = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN\0") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


def rounded_bar():
    """As OBJ: a 10 × 2 section with corners of radius 0.3 in steps of 30°, drawn out along z."""
    turns = np.radians([90 * quarter + 30 * step for quarter in range(4) for step in range(4)])
    centres = np.repeat([[4.7, 0.7], [-4.7, 0.7], [-4.7, -0.7], [4.7, -0.7]], 4, axis=0)
    section = centres + 0.3 * np.column_stack([np.cos(turns), np.sin(turns)])
    lines = [f"v {x:.6f} {y:.6f} {z}" for z in (-3, 3) for x, y in section]
    return "\n".join(lines + [f"f {k + 1} {(k + 1) % 16 + 1} {(k + 1) % 16 + 17} {k + 17}" for k in range(16)])
