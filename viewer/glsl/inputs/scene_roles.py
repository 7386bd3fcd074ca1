"""What of a scene an input's name asks for. It is stricter than a diagnosis: a rimColor is the user's own to choose."""

import re

from viewer.glsl.inputs.naming import role_by_name, words_of
from viewer.glsl.inputs.roles import NUMBERS, Input

MAPS = ("texture", "specular-texture", "emission-texture", "normal-map")
PRODUCTS = ("ambient-product", "diffuse-product", "specular-product", "emission-and-ambient")
MORE_ROLES = ("emission", "opacity", "light-intensity", "spot-exponent", "time", "resolution", *MAPS, *PRODUCTS)
OF_LIGHTS = (
    *("light-position", "light-direction", "half-vector", "light-color", "light-ambient", "light-intensity"),
    *("attenuation", "constant-attenuation", "linear-attenuation", "quadratic-attenuation"),
    *("cutoff", "inner-cutoff", "spot-exponent", *PRODUCTS[:3]),
)
_STAND_INS = ("zero", "one", "far", "farther", "gamma")  # which take nothing from the scene
_EFFECTS = (
    r"\b(rim|outline|edge|fog|warm|cool|line|stripe|shadow|sky|ground|background|bg|fresnel|wave|noise|toon|band)s?\b"
)
_OF_THE_OBJECT = r"((object|obj|base|material|mat|m|surface|model|mesh|main|frag|vertex|paint|fill|cube|sphere|v|f) )*"
_SURELY_SHININESS = r"sh[iy]n|gloss|hardness|spec|phong|\bns$"


def scene_role(each: Input, is_of_a_light: bool = False) -> tuple[str | None, float | None]:
    """Its role; or else none, and perhaps a number that would do no harm."""
    role, words = role_by_name(each, is_of_a_light), words_of(each.name)
    if each.kind.startswith("sampler"):
        return _of_sampler(words, role) if each.kind == "sampler2D" else role, None
    if each.is_matrix or (each.is_attribute and role != "zero"):
        return role, None
    if not is_of_a_light and re.fullmatch(r"(position|translation|translate|offset|shift|rotation|angle)s?", words):
        return None, 0
    if re.search(_EFFECTS, words) and not (role or "").endswith(("position", "direction")):
        return None, NUMBERS.get(role or "") if role in _STAND_INS else None
    if finer := _finer(each, f"light {words}" if is_of_a_light else words, role):
        return finer, None
    if role in _STAND_INS:
        return None, NUMBERS[role]
    if role == "color" and not re.fullmatch(rf"{_OF_THE_OBJECT}(colou?r|col|rgb|cor|couleur|farbe|tint|paint)", words):
        return None, None
    is_vague = role == "color" or (role == "shininess" and not re.search(_SURELY_SHININESS, words))
    return None if is_vague and each.has_default else role, None


def _of_sampler(words: str, role: str | None) -> str | None:
    kinds = {"normal-map": r"norm|nrm|bump", "specular-texture": r"spec|gloss", "emission-texture": r"emi[st]|glow"}
    found = next((name for name, pattern in kinds.items() if re.search(pattern, words)), None)
    return found or (
        role if role == "black" or re.search(r"shadow|depth|\bao\b|occl|rough|noise|ramp|project", words) else "texture"
    )


def _finer(each: Input, words: str, role: str | None) -> str | None:
    is_number, is_color = each.kind == "float", each.kind == "float" or each.is_place_sized
    if is_number and re.fullmatch(
        r"(i |f )?((global|elapsed|current|total|app|anim\w*) )?(time|seconds|t)( elapsed| sec\w*)?", words
    ):
        return "time"
    if each.kind in ("vec2", "vec3", "ivec2") and re.search(
        r"resolution|(screen|window|viewport|canvas) (size|dim)", words
    ):
        return "resolution"
    if "product" in words and is_color:
        return (
            f"{role}-product"
            if role in ("ambient", "diffuse", "specular")
            else PRODUCTS[3]
            if "scene" in words
            else None
        )
    if each.is_place_sized and role == "zero" and re.search(r"emi[st]|\bk ?e\b", words):
        return "emission"
    if not is_number:
        return None
    if re.search(r"(light|spot).*exp(?!os)", words) and "spec" not in words:
        return "spot-exponent"
    if role == "light-color" and re.search(r"intensit|power|strength|bright|energy", words):
        return "light-intensity"
    if role == "ambient" and re.search(r"strength|factor|amount|level", words):
        return "ambient-light"
    return "opacity" if re.fullmatch(rf"{_OF_THE_OBJECT}(opacity|dissolve)", words) else None
