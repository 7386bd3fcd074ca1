"""KEY=VALUE as people type it."""

import re
from typing import Any

import tomli

from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.loose_toml import tightened
from viewer.support.errors import InputError

_SWITCH_WORDS = dict.fromkeys(("true", "on", "yes", "1"), True) | dict.fromkeys(("false", "off", "no", "0"), False)


def split_assignment(text: str) -> tuple[str, str]:
    key, equals, written = (part.strip() for part in text.partition("="))
    if not equals or not key:
        raise InputError(f"{text!r} is not KEY=VALUE, such as terms.specular=false")
    return key, written


def parse_assignment(text: str) -> tuple[str, Any]:
    key, written = split_assignment(text)
    return key, parse_value(key, written)


def parse_value(key: str, written: str) -> Any:
    """The value is TOML, or else text, so words need no quotes."""
    kind = setting_at(key).kind
    if kind == "switch" and written.lower() in _SWITCH_WORDS:
        return _SWITCH_WORDS[written.lower()]
    if kind in ("text", "map", "formula", "shader", "texts") and not written.startswith(('"', "'")):
        return written
    for spelling in (written, f"[{written}]", _as_list(written)):
        try:
            document = tomli.loads(tightened(f"value = {spelling}"))
        except (ValueError, RecursionError):
            continue
        if len(document) == 1:
            return document["value"]
    try:
        return float(written)  # TOML has no 05
    except ValueError:
        return written


def _as_list(written: str) -> str:
    """From (1, 2, 3) as Python prints it, [1 2 3] as NumPy does, or vec3(1, 2, 3)."""
    items = re.sub(r"^(vec\d)?[(\[]|[)\]]$", "", written)
    return f"[{items if ',' in items else ', '.join(items.split())}]"
