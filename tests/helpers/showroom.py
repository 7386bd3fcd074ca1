"""A scene for each mistake, in which it shows."""

from tests.helpers import scene_of

_ORANGE = {"diffuse": [0.85, 0.42, 0.18], "specular": 0.6, "shininess": 14}
_BLUE = {"diffuse": [0.2, 0.42, 0.85], "specular": 0.6, "shininess": 14}
_GLASS = {"diffuse": 0.1, "specular": 0.6, "shininess": 80, "transparency": 0.9, "ior": 1.5}
_TRACED = {"shading.method": "raytrace", "terms.shadows": True, "shading.bounces": 4}
_CHECKED = {**_TRACED, "objects.0.material.texture": "checker", "objects.0.material.texture_scale": 2}
_SECOND = {"lights.1": {"position": [4, 2, 1], "color": [0.5, 0.5, 0.35]}}
_FADING = {"lights.0.attenuation": [0, 0, 0.07], "lights.0.position": [-3, 3, 1.5]}
_SPOT = {"kind": "spot", "position": [-1, 5, 2], "direction": [1, -5, -2], "cutoff": 19}
_LOW = {"lights.0.position": [0.2, 1.4, 1.2]}
_FROM_THE_SIDE = {"camera.position": [4.2, 2.8, 3.2], "lights.0.position": [-3, 3, 3]}
_NEEDS = {
    "highlight-not-clamped": {"lights.0.position": [1, 3, 6], "objects.2.material.shininess": 4},
    "half-vector-not-unit": {"shading.specular": "blinn"},
    "highlight-from-v-dot-l": {"lights.0.position": [0.5, 4, 5]},
    "highlight-not-attenuated": {"lights.0.attenuation": [0, 0, 0.12]},
    "attenuation-from-eye": _FADING,
    "cutoff-in-degrees": {"lights.0": _SPOT},
    "last-light-only": _SECOND,
    "ambient-per-light": _SECOND,
    "last-object-wins": {"objects.2.position": [-1, 0.72, -1]},
    "shadow-acne": _TRACED,
    "shadow-ray-past-light": {**_TRACED, "lights.0.position": [0.1, 0.9, 0.4]},
    "refraction-ratio-inverted": {**_CHECKED, "objects.2.material": _GLASS, "objects.2.detail": 48},
    "no-total-internal-reflection": {**_CHECKED, "objects.2.material": _GLASS, "objects.2.mesh": "cube"},
    "overflow-wraps": {"lights.0.intensity": 1.2},
    "light-position-as-direction": _LOW,
    "light-in-view-space": _FROM_THE_SIDE,
    "normal-in-view-space": _FROM_THE_SIDE,
    "normal-not-transformed": {"objects.1.rotation": [0, 25, 220], "objects.2.rotation": [0, 0, 110]},
    "position-in-object-space": _LOW,
    "eye-at-origin": {"objects.2.material.shininess": 4},
}


def showroom(mistake=None, size=(200, 150)):
    """The scene does not yet make the mistake."""
    stretched = {"scale": [1.1, 0.5, 0.6], "rotation": [0, 25, 40], "position": [-1, 0.85, 0.3]}
    return scene_of(
        camera={"position": [1.6, 2.8, 5], "target": [0, 0.6, 0], "fov": 34},
        world={"background": [0.27, 0.33, 0.43]},
        output={"size": list(size), "samples": 1},
        lights=[{"position": [-2, 4, 4], "intensity": 0.85}],
        objects=[
            {"mesh": "plane", "scale": 2.4, "material": {"diffuse": 0.6, "specular": 0}},
            {"mesh": "sphere", "detail": 16, "material": _ORANGE, **stretched},
            {"mesh": "sphere", "detail": 16, "material": _BLUE, "scale": 0.7, "position": [1.15, 0.72, 0]},
        ],
    ).replace(_NEEDS.get(mistake, {}))
