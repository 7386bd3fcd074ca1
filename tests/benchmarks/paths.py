"""Path tracing beside Mitsuba 3, by time × squared error. Halving either one is worth the same."""

import statistics
import time

import numpy as np

import viewer
from tests.benchmarks.common import heading, row
from tests.helpers import ROOT, scene_of
from viewer.scene.materials.material import material_of
from viewer.scene.placement import linear_map, translation

_OUTSIDE = {"room-glowing-lamp": "a room with a glowing lamp", "sun-and-sky": "a ball and a box, under sun and sky"}
_PATHS, _SEEDS = (256,), 4


def _ring():
    matt, place = {"specular": 0}, {"position": [0, 0.7, 0], "rotation": [30, 0, 0]}
    return scene_of(
        camera={"position": [0.5, 2.6, 3.6], "target": [0, 0.3, 0]},
        world={"ambient": [0.2, 0.25, 0.35], "background": [0.2, 0.25, 0.35]},
        shading={"method": "pathtrace", "bounces": 8},
        output={"size": [128, 96]},
        lights=[{"kind": "directional", "direction": [-1, -1.4, -0.8], "color": 0.75}],
        objects=[
            {"mesh": "plane", "scale": 3, "material": {"diffuse": 0.5, **matt}},
            {"mesh": "torus", "detail": 317, **place, "material": {"diffuse": [0.7, 0.4, 0.2], **matt}},
        ],
    )


def _for_mitsuba(mi, scene):
    """For matt scenes under directional lights, lamps and an even sky."""

    def rgb(value):
        return {"type": "rgb", "value": [float(each) for each in value]}

    settings, camera = scene.settings, scene.camera
    film = {"type": "hdrfilm", "width": settings.output.size[0], "height": settings.output.size[1]}
    parts = {
        "integrator": {"type": "path", "max_depth": settings.shading.bounces + 2},
        "sensor": {
            **{"type": "perspective", "fov": camera.fov, "fov_axis": "y", "film": film | {"rfilter": {"type": "box"}}},
            "to_world": mi.ScalarTransform4f().look_at(camera.position, camera.target, camera.up),
        },
    }
    if any(settings.world.ambient):
        parts["sky"] = {"type": "constant", "radiance": rgb(settings.world.ambient)}
    for k, light in enumerate(scene.lights):
        irradiance = rgb(np.pi * light.intensity * np.array(light.color))
        parts[f"light_{k}"] = {"type": "directional", "direction": list(light.direction), "irradiance": irradiance}
    for k, (placed, mesh) in enumerate(scene.placed_meshes()):
        material = material_of(placed, mesh.model.materials[0], {})
        own = {"bsdf": {"type": "twosided", "bsdf": {"type": "diffuse", "reflectance": rgb(material.diffuse)}}}
        own |= {"emitter": {"type": "area", "radiance": rgb(material.emission)}} if any(material.emission) else {}
        sphere = {"type": "sphere", "center": list(placed.position), "radius": placed.scale[0], **own}
        parts[f"object_{k}"] = sphere if placed.exact else _mesh(mi, placed, mesh, own)
    return mi.load_dict({"type": "scene", **parts})


def _mesh(mi, placed, mesh, own):
    properties, is_smooth = mi.Properties(), placed.mesh == "torus"
    for name, part in own.items():
        properties[name] = mi.load_dict(part)
    points, triangles = (
        mesh.model.positions @ linear_map(placed) + translation(placed),
        mesh.model.corners[mesh.triangles],
    )
    made = mi.Mesh("mesh", len(points), len(triangles), props=properties, has_vertex_normals=is_smooth)
    values = mi.traverse(made)
    values["vertex_positions"], values["faces"] = points.ravel().astype(np.float32), triangles.ravel().astype(np.uint32)
    values.update()
    return made


def _measured(draw):
    """The seconds, the squared error of what a screen would show, and the mean. The first drawing is not counted."""
    pictures, seconds = [], []
    for seed in range(_SEEDS + 1):
        start = time.perf_counter()
        pictures.append(np.array(draw(seed))[..., :3].clip(0, 1))
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds[1:]), float(np.var(pictures, axis=0, ddof=1).mean()), np.mean(pictures)


def paths(folder):
    import mitsuba as mi

    mi.set_variant("scalar_rgb")
    files = {title: ROOT.parent / "shared" / "paths" / f"{name}.toml" for name, title in _OUTSIDE.items()}
    scenes = {title: viewer.load(path) for title, path in files.items() if path.exists()}
    scenes[f"a ring of {_ring().triangle_count:,} triangles"] = _ring()
    heading("scene", "paths", "shadeview", "its squared error", "Mitsuba", "its squared error", "ratio")
    for name, scene in scenes.items():
        theirs = _for_mitsuba(mi, scene)
        for count in _PATHS:
            with viewer.Renderer() as renderer:
                own = scene.replace({"shading.paths": count})
                ours = _measured(lambda seed, own=own: renderer.intensities(own.replace({"display.seed": seed})))
            peer = _measured(lambda seed, theirs=theirs, count=count: mi.render(theirs, spp=count, seed=seed))
            assert abs(ours[2] / peer[2] - 1) < 0.01, "the two do not draw the same scene"
            figures = (text for seconds, error, _ in (ours, peer) for text in (f"{seconds:.2f} s", f"{error:.1e}"))
            row(name, f"{count:,}", *figures, f"**{ours[0] * ours[1] / (peer[0] * peer[1]):.2f}**")
