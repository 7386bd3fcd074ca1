"""Dotted keys, such as lights.0.position: reading one, and changing some."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import msgspec
from msgspec.structs import replace

from viewer.scene.settings.conventions import COURSES, keys_of, with_preset_changes
from viewer.scene.settings.declare import Setting, SettingError, Table, settings_of
from viewer.scene.settings.program_schema import INPUTS, TEXTS
from viewer.scene.settings.schema import Settings
from viewer.scene.settings.validate import Locate, plain, to_object, to_settings, unknown_key
from viewer.support.errors import suggestion

_WITHIN_AN_OBJECT = re.compile(r"objects\.([0-9]{1,9})\.")


def steps_of(key: str) -> list[str]:
    own = next((start for start in (INPUTS, TEXTS) if key.startswith(start) and key != start), None)
    return [*own.split(".")[:2], key.removeprefix(own)] if own else key.split(".")


@lru_cache(maxsize=1024)
def setting_at(key: str) -> Setting:
    table: type[Table] | None = Settings
    setting, prefix = None, ""
    for step in steps_of(key)[: 2 if key.startswith((INPUTS, TEXTS)) and key[-1] != "." else None]:
        if not (step.isascii() and step.isdigit() and setting):
            if table is None:
                raise SettingError(key, f"is not a setting: {prefix[:-1]} is a single value")
            if step not in settings_of(table):
                raise unknown_key(table, prefix, step)
            setting = settings_of(table)[step]
            table = setting.table if setting.kind in ("table", "list") else None
        prefix += step + "."
    assert setting is not None
    return setting


def value_at(settings: Settings, key: str) -> Any:
    value: Any = settings
    for step in steps_of(key):
        value = (
            value.get(step) if isinstance(value, dict) else value[int(step)] if step.isdigit() else getattr(value, step)
        )
    return value


def data_at(tables: dict[str, Any], key: str) -> Any:
    """`value_at` for settings that `as_data` has made plain, and for a key that a user gave."""
    setting_at(key)
    value: Any = tables
    for depth, step in enumerate(steps := steps_of(key)):
        if value is None:
            break
        is_name = isinstance(value, dict) and not step.isdigit()
        if is_name and step not in value:
            raise SettingError(key, f"does not exist; {suggestion(step, value)}" if value else "does not exist")
        value = value[step if is_name else _index(value, step, ".".join(steps[:depth]), spare=0)]
    return value


def changed(settings: Settings, changes: Mapping[str, Any], locate: Locate) -> Settings:
    """A value of None unsets a key or removes a list's entry; the index after the last adds one."""
    changes = with_preset_changes(changes)
    # Changes within objects that are there leave all the others as they are.
    within = [_WITHIN_AN_OBJECT.match(key) for key in changes if key.partition(".")[0] == "objects"]
    numbers = {int(found[1]) for found in within if found}
    if not all(within) or max(numbers, default=0) >= len(settings.objects):
        numbers.clear()
    touched = {key.partition(".")[0] for key in changes} & set(Settings.__struct_fields__)
    data = {name: as_data(getattr(settings, name)) for name in touched if name != "objects" or not numbers}
    if numbers:
        data["objects"] = [as_data(placed) if k in numbers else placed for k, placed in enumerate(settings.objects)]
    for key, value in changes.items():
        setting_at(key)
        *route, last = steps_of(key)
        holder: Any = data
        for depth, step in enumerate(route):
            holder = _child(holder, step, ".".join(route[:depth]))
        if isinstance(holder, dict) and not last.isdigit():
            holder[last] = as_data(value)
        elif value is None:
            del holder[_index(holder, last, ".".join(route), spare=0)]
        else:
            index = _index(holder, last, ".".join(route), spare=1)
            holder[index : index + 1] = [as_data(value)]
    if numbers:
        objects = data.pop("objects")
        for number in sorted(numbers):
            objects[number] = to_object(number, objects[number], locate)
        settings = msgspec.structs.replace(settings, objects=tuple(objects))
    return to_settings(data, locate, settings)


def as_data(value: Any) -> Any:
    """A fresh copy made of dicts, lists and plain values."""
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, Table):
        value = msgspec.structs.asdict(value)
    if isinstance(value, Mapping):
        return {name: as_data(item) for name, item in value.items()}
    return [as_data(item) for item in value] if isinstance(value, list | tuple) else plain(value)


def _child(holder: Any, step: str, key: str) -> Any:
    if isinstance(holder, dict) and not step.isdigit():
        if holder.get(step) is None:
            holder[step] = {"table": {}, "inputs": {}, "texts": {}, "list": []}.get(
                setting_at(f"{key}.{step}".lstrip(".")).kind
            )
        return holder.get(step)
    index = _index(holder, step, key, spare=1)
    if index == len(holder):
        holder.append({})
    return holder[index]


def _index(holder: Any, step: str, key: str, spare: int) -> int:
    if not isinstance(holder, list):
        raise SettingError(f"{key}.{step}", f"is not a setting of its own; use the whole of {key}")
    if not step.isdigit():
        raise SettingError(f"{key}.{step}", f"needs a number, as in {key}.0.{step}")
    if len(step) > 9 or int(step) >= len(holder) + spare:
        raise SettingError(f"{key}.{step}", f"does not exist: {key} has {len(holder)}, counted from 0")
    return int(step)


def course_of(settings: Settings) -> str | None:
    """The preset whose keys all have its values, if any."""
    if settings.conventions.position_on_screen:  # Caltech's scenes were first saved without its culling
        settings = replace(settings, conventions=replace(settings.conventions, cull_back_faces=True))
    ranked = sorted(COURSES, key=lambda course: -len(COURSES[course]))
    return next((c for c in ranked if all(value_at(settings, key) == value for key, value in keys_of(c).items())), None)
