"""What an input is for, as far as its name and type say."""

import re
from collections import defaultdict
from collections.abc import Iterable

from viewer.glsl.inputs.roles import SPANS, Input, LightKind

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")
_PREFIXES = {"u", "un", "uni", "uniform", "ubo", "g", "in", "attr", "attrib", "builtin", "constant", "my", "osg", "ci"}
_LIGHT = r"light|lamp|\bsun|\bspot|\bluz|licht|lumiere|luce|\bsource|\b(l|lt|lig|lgt|lit)\b"
_EYE = r"eye|view|cam|observ|\bwe\b"
_POSITION, _DIRECTION = r"pos|\bloc|\bpoint$|cent(er|re)|origin|coord|\bp$", r"dir|vec|axis|\bto\b|front|forward"
_SPACE = r"\b(in )?(world|eye|view|camera|cam|object|model) ?(space|coord\w*|frame)\b|\bin (world|eye|view|cam\w*)$"
_SPACE_WORDS = ("obj|local|model|mesh", "world", "view|eye|cam", "clip|proj|screen|ndc|device")

# The first pattern that a name has gives its role.
_OF_VERTICES = {
    "bitangent": r"bi ?tan|bi ?norm",
    "tangent": r"tang|\btan\b",
    "normal": r"norm|nrm|\bnor\b|\bv?n$",
    "uv": r"uv|tex(?<!vertex)|\bst\b|\btc\b",
    "first-weight": r"weight",
    "zero": r"bone|joint|offset|emiss|\bid\b",
    **{"ambient": r"amb", "specular": r"spec", "shininess": r"shin", "color": r"col|diff|albedo|rgb"},
    "position": r"pos|vert|coord|point|\bv?p$|\bv$|xyz",
}
_OF_SAMPLERS = {
    "flat-normals": r"norm|bump|nrm",
    "black": r"emi[st]|glow|height|displace|parallax|env|sky|reflect|metal",
    "white": r"",
}
_OF_SWITCHES = {
    "light-count": rf"(?=.*({_LIGHT}))(?=.*(\bnum|count|\bn\b|\bn[rb]\b|amount|total|size|\bnlight|used))",
    "shininess": r"shin|expon|spec\w* pow",
    "one": rf"(?=.*({_LIGHT}|amb|diff|spec))(?=.*(enable|\bon\b|activ|\buse\b|\bis lit))(?!.*(map|tex))",
}
_OF_NUMBERS = {
    "farther": r"fog (end|far|max)",
    "far": r"fog (start|near|min)|radius|range|\bfar\b|max dist|reach",
    "zero": rf"fog|time|emi[st]|metal|reflectivity|bias|({_LIGHT}|spot).*(exp(?!os)|falloff|focus)|height scale",
    "inner-cutoff": r"inner|(?<!outer )cut ?off in\b",
    "cutoff": r"cut ?off|cone|outer|spot.*(angle|cos)|limit",
    "quadratic-attenuation": r"quad|\b(k|att\w*) (q|2)$|\bkq\b",
    "linear-attenuation": r"\blin(ear)?\b|linear|\b(k|att\w*) (l|1)$|\bkl\b",
    "constant-attenuation": r"const|\b(k|att\w*) (c|0)$|\bkc\b",
    "attenuation": r"\batt|atten|falloff",
    "gamma": r"gamma",
    "shininess": r"sh[iy]n|expo(?!s)|\bexp\b|gloss|hardness|spec\w* ?pow|\b(ns|n|p|s)$|phong",
    "one": r"alpha|opacity|exposure|dissolve|\bao\b|scale",
}
_OF_COLORS = {
    "zero": r"emi[st]|\bk ?e\b|glow|fog",
    "ambient-light": r"(global|scene|world|model) (amb|color)|^amb\w* (light|intensity)|\bi ?a\b",
    "light-ambient": rf"(?=.*({_LIGHT}))(?=.*amb)|\bl ?a\b",
    "light-color": rf"({_LIGHT})(?! product)|\b[li] ?[dsp]\b|\bil\b|\bi$",
    "ambient": r"amb|\b[km] ?a\b",
    "specular": r"spec|\b[km] ?s\b",
    "diffuse": r"dif|\b[km] ?d\b|albedo|lambert",
    "color": r"col|\bcor\b|couleur|farbe|tint|paint|\brgb",
    "one": r"intensit|power|strength|bright|energy|flux",
}


def words_of(name: str) -> str:
    """ "uLight[0].worldPos" is "light world pos"."""
    words = [word.lower() for word in _WORD.findall(re.sub(r"\[\d+\]", ".", name))]
    while len(words) > 1 and words[0] in _PREFIXES and not (words[0] == "constant" and words[1].startswith("att")):
        del words[0]
    return " ".join(words)


def general(name: str) -> str:
    """One name for a member of every struct in an array."""
    return re.sub(r"\[\d+\]", "[]", name)


def light_structs(names: Iterable[str]) -> set[str]:
    """Whatever it is called, a struct with a place and a colour is a light."""
    members: dict[str, str] = defaultdict(str)
    for owner, _, member in (name.rpartition(".") for name in names):
        members[owner] += f" {words_of(member)}"
    looks = r"(?=.*\b(pos|dir))(?=.*(col|dif|intensit))"
    return {
        owner for owner, words in members.items() if owner and re.match(looks, words) and not re.search(_EYE, words)
    }


def role_by_name(each: Input, is_of_a_light: bool = False) -> str | None:
    words = f"light {words_of(each.name)}" if is_of_a_light else words_of(each.name)
    if each.is_matrix:
        role = _matrix_role(words)
        return None if role == "shadow-matrix" and each.kind != "mat4" else role
    if each.kind.startswith("sampler"):
        return _first(_OF_SAMPLERS, words)
    if each.is_attribute:
        return _first(_OF_VERTICES, words)
    if each.is_switch:
        return _first(_OF_SWITCHES, words)
    if each.kind == "float":
        return _first(_OF_NUMBERS, words) or _first(_OF_COLORS, words)
    if re.search(r"\batt|atten|falloff", words):
        return "attenuation"
    if not each.is_place_sized:
        return _first({"zero": "offset", "one": "scale|til|repeat"}, words)
    return _place_role(words) or _first(_OF_COLORS, words)


def is_place(name: str) -> bool:
    return _place_role(words_of(name)) is not None


def is_said_to_be_in_world_space(name: str) -> bool:
    return bool(re.search(r"world|\bws\b", words_of(name)))


def owner_of(name: str) -> LightKind | None:
    """The kind of light whose input it is, where a shader has a set of inputs for each."""
    kinds: dict[LightKind, str] = {
        "spot": r"spot ?l|flash",
        "directional": r"\bdir ?l|directional|\bsun",
        "point": "point",
    }
    return next((kind for kind, pattern in kinds.items() if re.search(pattern, words_of(name))), None)


def _first(patterns: dict[str, str], words: str) -> str | None:
    return next((role for role, pattern in patterns.items() if re.search(pattern, words)), None)


def _place_role(words: str) -> str | None:
    words = " ".join(re.sub(_SPACE, "", words).split())
    if re.search(r"col|amb|dif|spec|intensit|power|strength|emi[st]|radiance", words):
        return None
    if "half" in words:
        return "half-vector"
    if re.search(_LIGHT, words) or re.fullmatch(r"l ?(p|pos|dir)|(position|direction)( \d+)?", words):
        ending = re.sub(r"directional|\b(dir|point)(?= ?l)", "", words)
        if re.search(_DIRECTION, ending) and not re.search("pos", ending):
            return "light-direction"
        is_bare = re.fullmatch(rf"(\w+ )?({_LIGHT})s?( source)?( world| eye| view| [wev]s?)?( \d+)?", words)
        return "light-position" if re.search(_POSITION, ending) or is_bare else None
    if re.search(_EYE, words) and "port" not in words:
        return "eye-direction" if re.search(r"dir|vec\b|vector|front|forward", words) else "eye-position"
    return None


def _matrix_role(words: str) -> str | None:
    words = re.sub(r"matri(x|ces|z|ce)|\b(mat|mtx|mx|xform)\b|\b[34]\b|\bx\b", " ", words).strip()
    is_inverse = bool(re.search(r"inv", words))
    if re.search(r"light|shadow|depth|bias", words):
        return "shadow-matrix"
    if re.search(r"bone|joint|skin|\btex|\buv", words):
        return "identity"
    if re.search(r"norm|nrm|\b(it|ti|mv?it)\b|(^|\b[mu] )n$", words) or (
        is_inverse and re.search(r"\btr|transp|\bt\b", words)
    ):
        return "normal-matrix"
    steps = _steps(re.sub(r"inv\w*", "", words).strip())
    if not steps:
        return None
    name = next(name for name, span in SPANS.items() if span == (min(steps), max(steps)))
    return f"inverse-{name}" if is_inverse != (steps[0] > steps[1]) else name


def _steps(words: str) -> tuple[int, int] | None:
    """The numbers of the spaces that a matrix leads from and to."""
    spaces = "|".join(_SPACE_WORDS)
    if found := re.search(rf"({spaces})[a-z]*? ?(to|2|from) ?({spaces})", words):
        start, end = (next(k for k, word in enumerate(_SPACE_WORDS) if re.match(word, found[n])) for n in (1, 3))
        return None if start == end else (end, start) if found[2] == "from" else (start, end)
    words = re.sub(r"^m (?=\w{2})|^u(?=[mvp]+$)", "", words)  # m_view, and umvp
    letters = "".join(word for word in words.split() if re.fullmatch("[mwvp]{1,3}", word))
    patterns = (r"model|world|obj|inst|local", r"view|cam|eye|look", r"proj|persp|clip|frustum")
    parts = [k for k, own in enumerate(("[mw]", "v", "p")) if re.search(patterns[k], words) or re.search(own, letters)]
    return (min(parts), max(parts) + 1) if parts else None
