"""What the controls are called, and their keys, in the window and on a web page alike."""

from typing import NamedTuple

from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.specular_models import SPECULAR_MODELS


class Shortcut(NamedTuple):
    label: str
    key: str


MODE_SHORTCUTS = {
    **{"flat": Shortcut("Flat", "1"), "gouraud": Shortcut("Gouraud", "2")},
    **{"phong": Shortcut("Phong", "3"), "blinn-phong": Shortcut("Blinn-Phong", "4")},
}
# Each switches between a setting's two values.
SHORTCUTS = {
    "terms.ambient": Shortcut("Ambient", "A"),
    "terms.diffuse": Shortcut("Diffuse", "D"),
    "terms.specular": Shortcut("Specular", "S"),
    "terms.emission": Shortcut("Emission", "E"),
    "terms.attenuation": Shortcut("Attenuation", "T"),
    "terms.spot": Shortcut("Spot cones", "O"),
    "terms.shadows": Shortcut("Shadows", "B"),
    "terms.fresnel": Shortcut("Fresnel W", "J"),
    "world.ground": Shortcut("Ground", "G"),
    "shading.method": Shortcut("Ray tracing", "Y"),
    "shading.energy_conserving": Shortcut("Conserve energy", "Shift+E"),
    "overlays.wireframe": Shortcut("Wireframe", "W"),
    "overlays.clipping": Shortcut("Mark clipping", "Shift+C"),
    "overlays.normals": Shortcut("Normals", "N"),
}
PATH_TRACING = Shortcut("Path tracing", "Shift+Y")
# A choice's values, where they are not shown as they are written.
SHOWN_AS: dict[str, str] = {
    **{name: model.title for name, model in SPECULAR_MODELS.items()},
    **{name: method.title for name, method in METHODS.items()},
    **{"srgb": "sRGB", "reinhard": "Reinhard", "gouraud": "Gouraud", "n-dot-l": "N·L", "rgb": "RGB"},
    **{"y": "Y", "i": "I", "q": "Q", "i-color": "I in colour", "q-color": "Q in colour"},
}
# Those of any other setting are x, y and z.
COMPONENTS = {
    **{"attenuation": ("a₀", "a₁", "a₂"), "roughness": ("αt", "αb"), "size": ("width", "height")},
    "pixel_offset": ("x", "y"),
}
