"""Writes meshes/teapot.obj from the curves in viewer/geometry/shapes/teapot.py."""

from pathlib import Path

import numpy as np

from viewer.geometry.shapes.teapot import DETAIL, teapot

model = teapot(DETAIL)
lines = ["# The shadeview teapot, made by assets/make_teapot.py"]
for keyword, table in (("v", model.positions), ("vt", model.uvs.values), ("vn", model.normals.values)):
    lines += [" ".join([keyword, *(f"{x:z.5f}" for x in row)]) for row in table]
for polygon in np.split(model.corners + 1, model.starts[1:]):
    lines.append(" ".join(["f", *(f"{i}/{i}/{i}" for i in polygon)]))
(Path(__file__).parent / "meshes" / "teapot.obj").write_text("\n".join(lines) + "\n", newline="\n")
