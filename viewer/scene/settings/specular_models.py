"""The specular models. Each has its GLSL in shaders/specular, under the same name."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

SpecularName = Literal["phong", "blinn", "ward", "ggx"]


@dataclass(frozen=True)
class SpecularModel:
    title: str
    lobe: str  # its formula, in the markup of teach/drawing/formulas.py
    vector: Literal["R", "H"]  # which it uses: the mirror direction, or the half vector
    is_power: bool = False  # the lobe is (V·R)^n or (N·H)^n. Any other brings its own normalisation
    falloff: str = ""  # the lobe at φ from the mirror direction, if that is a short formula
    is_anisotropic: bool = False  # it takes a material's roughness and grain in place of its shininess
    has_own_fresnel: bool = False  # its GLSL defines facet_fresnel, which takes the place of W
    lobe_file: str = ""  # in shaders/lobes, to choose directions by. Any will do, but its own makes the least noise

    @property
    def sampled_as(self) -> str:
        return self.lobe_file or ("phong" if self.vector == "R" else "blinn")

    @property
    def cosine(self) -> Literal["V·R", "N·H", None]:
        """What is raised to the power n, if anything is."""
        if not self.is_power:
            return None
        return "V·R" if self.vector == "R" else "N·H"


SPECULAR_MODELS: dict[SpecularName, SpecularModel] = {
    "phong": SpecularModel("Phong", "(V·R)^n", "R", is_power=True, falloff="cosⁿ φ"),
    "blinn": SpecularModel("Blinn", "(N·H)^n", "H", is_power=True, falloff="cosⁿ (φ/2)"),
    "ward": SpecularModel("Ward", "ward(H)", "H", is_anisotropic=True, lobe_file="ward"),
    "ggx": SpecularModel("GGX", "π (N·L) D Vis", "H", has_own_fresnel=True, lobe_file="ggx"),
}


def models_in_words(wanted: Callable[[SpecularModel], bool], noun: str, joined_by: str) -> str:
    """Such as "Phong's term and Blinn's"."""
    first, *others = (f"{model.title}'s" for model in SPECULAR_MODELS.values() if wanted(model))
    return f" {joined_by} ".join([f"{first} {noun}", *others])
