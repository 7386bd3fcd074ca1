"""Random scenes for property tests."""

import numpy as np
from hypothesis import strategies as st

from tests.helpers import scene_of


def random_scene(seed):
    """From NumPy's generator, since Hypothesis's round numbers put pixel centres exactly on edges."""
    rng = np.random.default_rng(seed)

    def pick(*options):
        return options[rng.integers(len(options))]

    def around(radius):
        direction = rng.normal(size=3)
        return direction / np.linalg.norm(direction) * radius

    def light():
        position = around(rng.uniform(3, 5))
        return {
            "kind": pick("point", "directional", "spot"),
            "enabled": rng.random() < 0.9,
            "position": position,
            "direction": around(0.7) - position,
            "color": rng.random(3),
            "intensity": rng.uniform(0.3, 2),
            "attenuation": rng.random(3) * (1, 0.2, 0.1) + (0.1, 0, 0),
            "cutoff": rng.uniform(10, 60),
            "exponent": pick(0, rng.uniform(0, 20)),
        }

    def placed():
        colors = {name: rng.random(3) for name in ("ambient", "diffuse", "specular")}
        return {
            "mesh": pick("sphere", "cube", "plane", "torus", "cone", "cylinder"),
            "detail": int(rng.integers(3, 7)),
            "scale": rng.uniform(0.6, 1.4, 3) * rng.choice([-1, 1], 3),
            "rotation": rng.uniform(-180, 180, 3),
            "position": around(0.8),
            "material": colors | {"emission": rng.random(3) / 5, "shininess": pick(0, 1, rng.uniform(2, 80))},
        }

    return scene_of(
        camera={
            "position": around(rng.uniform(3.5, 6)),
            "target": around(0.3),
            "projection": pick("perspective", "perspective", "orthographic"),
            "fov": rng.uniform(25, 60),
            "height": 3,
        },
        world={"ambient": rng.random(3) / 3, "background": rng.random(3)},
        shading={
            "interpolation": pick("flat", "gouraud", "phong"),
            "specular": pick("phong", "blinn"),
            "perspective_correct": rng.random() < 0.6,
        },
        terms={
            name: rng.random() < 0.8 for name in ("emission", "ambient", "diffuse", "specular", "attenuation", "spot")
        },
        output={"size": [40, 30], "samples": 1},
        lights=[light() for _ in range(pick(1, 2, 3, 16))],
        objects=[placed() for _ in range(pick(1, 2))],
    )


scenes = st.integers(0, 2**32 - 1).map(random_scene)


def with_surfaces(seed):
    """A random scene that also uses what goes beyond the first lesson, shadows and textures aside."""
    scene, rng = random_scene(seed), np.random.default_rng([seed, 1])
    changes = {
        "lights": scene.lights[:3],
        "shading.specular": str(rng.choice(["phong", "blinn", "ward"])),
        "shading.energy_conserving": rng.random() < 0.5,
        "terms.fresnel": rng.random() < 0.5,
        "lights.0.kind": "area",
        "lights.0.size": rng.uniform(0.5, 3, 2),
        "lights.0.samples": int(rng.integers(1, 4)),
    }
    for number in range(len(scene.meshes)):
        values = {"transparency": rng.choice([0, rng.random()]), "translucency": rng.choice([0, rng.random()])}
        values |= {"roughness": rng.uniform(0.2, 0.6, 2), "grain": rng.normal(size=3)}
        changes |= {f"objects.{number}.material.{name}": value for name, value in values.items()}
    return scene.replace(changes)


rich_scenes = st.integers(0, 2**32 - 1).map(with_surfaces)


def with_conventions(seed):
    """A random scene with some of what other courses do."""
    scene, rng = random_scene(seed), np.random.default_rng([seed, 2])
    switches = ("highlight_behind", "clamp_vertices", "unit_vertex_normals", "position_on_screen", "distant_viewer")
    changes = {"lights": scene.lights[:3]} | {f"conventions.{name}": rng.random() < 0.5 for name in switches}
    changes |= {
        "conventions.pixel_offset": rng.uniform(-1, 1, 2),
        "conventions.glass": str(rng.choice(["blend", "add", "fresnel"])),
        "conventions.glass_shadows": str(rng.choice(["partial", "full"])),
        "shading.specular": str(rng.choice(["phong", "blinn", "ggx"])),
        "lights.0.ambient": rng.random(3) / 3,
        "lights.0.inner_cutoff": scene.lights[0].cutoff * rng.random(),
    }
    matrix = np.eye(4)
    matrix[:3] += rng.uniform(-0.3, 0.3, (3, 4))
    sometimes = {"lights.0.specular": rng.random(3), "objects.0.matrix": matrix, "camera.near": rng.uniform(3, 4.5)}
    return scene.replace(changes | {key: value for key, value in sometimes.items() if rng.random() < 0.5})


other_courses = st.integers(0, 2**32 - 1).map(with_conventions)


def for_fixed_function(seed):
    """Three lights of three colours each, on solids, with every term on."""
    scene, rng = random_scene(seed), np.random.default_rng([seed, 3])
    changes = {"conventions.preset": "opengl", "terms": {}, "output.size": [120, 90], "lights": (scene.lights * 3)[:3]}
    for n in range(3):
        changes |= {f"lights.{n}.enabled": True, f"lights.{n}.ambient": rng.random(3) / 4}
        changes[f"lights.{n}.specular"] = rng.random(3)
    for n, placed in enumerate(scene.settings.objects):
        changes[f"objects.{n}.mesh"] = placed.mesh.replace("plane", "sphere")
        changes[f"objects.{n}.material.shininess"] = rng.uniform(1, 80)
    return scene.replace(changes)
