"""Which of a shader's inputs belong to its first light, and which to its second."""

import re
from collections.abc import Mapping

from viewer.glsl.inputs.naming import owner_of, words_of
from viewer.glsl.inputs.roles import LightKind

_DESCRIBING = re.compile(
    r"(light|lamp|source|pos|loc|dir|vec|col|diff|spec|amb|intens|power|strength|att|const|lin|quad|cut|off|outer|"
    r"inner|cone|angle|cos|exp|spot|point|world|view|eye|cam|space|front|product|half|coord)\w*|[a-z]{1,2}"
)


def slots_of(roles: Mapping[str, str | None]) -> dict[str, tuple[LightKind | None, int]]:
    """The kind of light, if the shader has inputs for several kinds, and the number among those of that kind."""
    places = [name for name, role in roles.items() if role in ("light-position", "light-direction")]
    has_kinds = len({owner_of(name) or "point" for name in places}) > 1
    kinds = {name: (owner_of(name) or "point") if has_kinds else None for name in roles}
    slots = {}
    for name, kind in kinds.items():
        own = [each for each in places if kinds[each] == kind]
        positions = [each for each in own if roles[each] == "light-position"]
        labels = sorted(dict.fromkeys(map(_label, positions or own)), key=_numbers_in)
        index = re.search(r"\[(\d+)\]", name)
        slots[name] = kind, int(index[1]) if index else labels.index(_label(name)) if _label(name) in labels else 0
    return slots


def _label(name: str) -> tuple[str, ...]:
    """What tells one light from another, such as the key of keyLightColor or the 2 of light2.position."""
    return tuple(word for word in words_of(name).split() if not _DESCRIBING.fullmatch(word))


def _numbers_in(label: tuple[str, ...]) -> list[int]:
    return [int(word[:9]) for word in label if word.isdigit()]
