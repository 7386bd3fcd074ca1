"""Ray tracing beside POV-Ray: whole processes, on the same triangles, at 1280 × 720 with one ray a pixel."""

import shutil
import statistics
import sys

import numpy as np
import tomli_w

import viewer
from tests.benchmarks.common import heading, row, run, torus_file
from tests.helpers import pixels_of, share_changed
from viewer.geometry.vertices import smooth_vertices
from viewer.scene.materials.material import material_of
from viewer.scene.placement import linear_map, to_world


def mirrors(mesh):
    def paint(color, reflectivity):
        return {"diffuse": color, "specular": 0.4, "shininess": 30, "reflectivity": reflectivity}

    return {
        "camera": {"position": [0.5, 3.4, 5.3], "target": [0, 0.7, 0], "fov": 38},
        "world": {"background": [0.2, 0.4, 0.6]},
        "shading": {"method": "raytrace", "bounces": 8},
        "terms": {"shadows": True},
        "lights": [{"position": [-2.4, 3.1, 2.4]}],
        "objects": [
            {"mesh": "plane", "scale": 3, "material": paint(0.5, 0.3)},
            {
                "mesh": str(mesh),
                "position": [-1, 1.1, 0],
                "rotation": [60, 20, 0],
                "material": paint([0.6, 0.2, 0.1], 0.6),
            },
            {"mesh": "cube", "scale": 0.6, "position": [1.2, 0.61, 0.3], "material": paint([0.1, 0.2, 0.6], 0.4)},
        ],
    }


def _vectors(rows):
    return ",".join("<{},{},{}>".format(*values) for values in np.reshape(rows, (-1, 3)).tolist())


def as_pov(scene):
    """For point lights and opaque objects of one material each. The camera's `right` makes it right-handed."""
    camera, settings = scene.camera, scene.settings
    viewport = f"direction z*{0.5 / np.tan(np.radians(camera.fov / 2))} right -x*16/9 up y"
    lines = [
        "#version 3.7;",
        f"global_settings {{ assumed_gamma 1 max_trace_level {settings.shading.bounces + 1} }}",
        f"background {{ rgb {_vectors(settings.world.background)} }}",
        f"camera {{ location {_vectors(camera.position)} {viewport} look_at {_vectors(camera.target)} }}",
        *(
            f"light_source {{ {_vectors(lamp.position)} rgb {_vectors(lamp.color)} * {lamp.intensity} }}"
            for lamp in scene.lights
        ),
    ]
    for placed, mesh in scene.placed_meshes():
        vertices, material = smooth_vertices(mesh), material_of(placed, mesh.model.materials[0], {})
        points = to_world(placed, vertices.attributes["position"] * mesh.extent + mesh.origin).round(6)
        normals = (vertices.attributes["normal"] @ np.linalg.inv(linear_map(placed)).T).round(6)
        ambient = np.multiply(material.ambient, settings.world.ambient) / material.diffuse
        tables = {"vertex_vectors": points, "normal_vectors": normals, "face_indices": vertices.indices}
        lines += ["mesh2 {", *(f"{name} {{ {len(table)}, {_vectors(table)} }}" for name, table in tables.items())]
        lines += [f"pigment {{ rgb {_vectors(material.diffuse)} }} finish {{ ambient rgb {_vectors(ambient)} diffuse 1"]
        lines += [
            f"phong {material.specular[0]} phong_size {material.shininess} reflection {material.reflectivity} }} }}"
        ]
    return "\n".join(lines)


def compare(name, path, folder):
    ours = [sys.executable, "-m", "viewer", "render", path, "-o", "ours.png", "--size", "1280x720"]
    commands = [[*ours, "--set", "output.samples=1"]]
    if shutil.which("povray"):
        (folder / "scene.pov").write_text(as_pov(viewer.load(path)))
        commands.append(["povray", "scene.pov", "+Otheirs.png", "+W1280", "+H720", "-D", "-A", "File_Gamma=1"])
    _, *rounds = [[run(command, cwd=folder)[0] for command in commands] for _ in range(4)]
    cells = [f"{statistics.median(times):.2f} s" for times in zip(*rounds, strict=True)]
    if len(commands) > 1:
        unlike = share_changed(pixels_of(folder / "ours.png"), pixels_of(folder / "theirs.png"))
        cells += [f"**{statistics.median(a / b for a, b in rounds):.2f}**", f"{unlike:.1%}"]
    row(name, *cells)


def tracing(folder, scenes=()):
    heading("three mirrors", "shadeview", "POV-Ray", "ratio", "pixels that differ")
    for path in scenes:
        compare(path.name, path.absolute(), folder)
    for triangles in () if scenes else (3_000, 100_000, 1_000_000):
        (folder / "mirrors.toml").write_text(tomli_w.dumps(mirrors(torus_file(folder, triangles))))
        compare(f"{triangles:,} triangles", folder / "mirrors.toml", folder)
