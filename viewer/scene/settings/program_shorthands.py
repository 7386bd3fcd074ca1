"""A [program] table as people write it, put into the form that its schema has."""

import math
import os
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from viewer.scene.settings.declare import SettingError

_OWN_NAMES = {"vertex": "mine.vert", "fragment": "mine.frag"}


def written_in_full(table: dict[str, Any], locate: Callable[[str], str]) -> dict[str, Any]:
    """A shader's own text goes into `texts`. A bare name that is there stands for no file, and is not looked for."""
    texts = table.get("texts", {})
    if not isinstance(texts, Mapping) or not all(isinstance(text, str | None) for text in texts.values()):
        raise SettingError("program.texts", "must be a table of texts, each under a file's name")

    def located(name: str) -> str:
        return name if name in texts and not os.path.dirname(name) else locate(name)  # noqa: PTH120 (Path drops ./)

    full = {**table, "texts": {located(name): text for name, text in texts.items() if text is not None}}
    for stage, own_name in _OWN_NAMES.items():
        if isinstance(given := table.get(stage), str) and ("\n" in given or ("{" in given and ";" in given)):
            full[stage], full["texts"][own_name] = own_name, given
        elif isinstance(given, str):
            if not given or "\0" in given:
                raise SettingError(f"program.{stage}", f"must be a file's name or a shader's text, not {given!r}")
            full[stage] = located(given)
    if not isinstance(inputs := table.get("inputs", {}), Mapping):
        raise SettingError("program.inputs", "must be a table of roles and values, by name")
    return full | {"inputs": dict(_inputs(inputs, "")), "show": table.get("show") or None}


def _inputs(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, Mapping):  # light.position, without its quotes
            yield from _inputs(value, f"{prefix}{name}.")
        elif isinstance(value, str):
            yield from [] if value.strip() in ("", "?") else [(prefix + name, value.strip())]
        elif value is not None:
            numbers = [*_numbers(value)]
            if not numbers or not all(
                isinstance(x, int | float) and abs(x) < 1e30 and math.isfinite(x) for x in numbers
            ):
                raise SettingError(f"program.inputs.{prefix}{name}", "must be a role, a number, or a list of numbers")
            yield prefix + name, numbers if isinstance(value, list | tuple) else value


def _numbers(value: Any) -> Iterator[Any]:
    if isinstance(value, list | tuple):
        yield from (number for item in value for number in _numbers(item))
    else:
        yield value
