"""Models as they are found on the web."""

import io
import zipfile

import numpy as np

from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import image_bytes
from viewer.geometry.shapes.built_in import build

GREEN_AND_RED = "newmtl front\nKd 0 1 0\nnewmtl rear\nKd 1 0 0\nnewmtl ink\nKd 0 0 0\n"
# Left: roughness 0.6 and no metal. Right: roughness 0.8 and metal. Red, the occlusion, is 1 and 0.2.
PACKED = np.array([[[255, 153, 0], [51, 204, 255]]] * 2, np.uint8)


def zip_of(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return stream.getvalue()


def back_to_back(write, rear_first=False, normals=False):
    """A ball of over 2,000 triangles, with each face there twice: green outwards, and red inwards."""
    ball, lines = build("sphere", 40, (1, 1, 1), None), ["mtllib both.mtl"]
    lines += [f"{kind} {x} {y} {z}" for kind in ("v", "vn") for x, y, z in ball.positions.tolist()]
    for face in np.split(ball.corners + 1, ball.sizes.cumsum()[:-1]):
        corners = [f"{k}//{k}" if normals else str(k) for k in face]
        twins = [f"usemtl front\nf {' '.join(corners)}", f"usemtl rear\nf {' '.join(corners[::-1])}"]
        lines += twins[:: -1 if rear_first else 1]
    write("both.mtl", GREEN_AND_RED)
    return write("both.obj", "\n".join(lines))


def cartoon():
    """A green ball, and a black shell a fifth larger that is turned inside out."""
    inked = {"material": {"diffuse": 0, "specular": 0, "two_sided": False}}
    ball = build("sphere", 24, (1, 1, 1), None)
    faces = [face[::-1].tolist() for face in np.split(ball.corners, ball.sizes.cumsum()[:-1])]
    return {
        "objects": [{"material": {"diffuse": [0, 0.8, 0], "specular": 0}}, inked],
        "objects.1.mesh": (1.2 * ball.positions, faces),
    }


def half_metal():
    gltf = Gltf().paint(image_bytes(np.full((1, 1, 3), [255, 188, 0], np.uint8)))  # 188 is 0.503 of the light
    packed = gltf.texture(image_bytes(PACKED))
    gltf.material["pbrMetallicRoughness"] |= {"baseColorFactor": [0.8, 0.8, 0.8, 1], "metallicRoughnessTexture": packed}
    gltf.material["occlusionTexture"] = packed | {"strength": 0.5}
    return bytes(gltf)


def fence(write, wire=2, solid=255, hole=0):
    """Wires of this width, every 16 texels each way."""
    is_wire = np.arange(512) % 16 < wire
    alphas = np.where(is_wire | is_wire[:, None], solid, hole)
    gltf = Gltf(alphaMode="MASK").paint(
        image_bytes(np.dstack([np.full((512, 512, 3), 255), alphas]).astype(np.uint8), enlarged=1)
    )
    return write("fence.gltf", bytes(gltf))
