"""Turning plain data into Settings, or saying exactly what is wrong with it."""

import math
import os
import re
import reprlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import msgspec
import numpy as np

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.dither import CELL_SIZES
from viewer.scene.materials.material import overrides_of
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.settings.conventions import with_preset_tables
from viewer.scene.settings.declare import Setting, SettingError, Table, settings_of
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.program_shorthands import written_in_full
from viewer.scene.settings.schema import FORMAT, NO_MAP, PATTERNS, SKIES, Object, Settings, kind_of
from viewer.support.colors import css_color, css_names
from viewer.support.errors import did_you_mean, suggestion

_SIZE = re.compile(r"\s*(\d{1,9})\s*[x×*]\s*(\d{1,9})\s*", re.IGNORECASE)
_SMALLEST_SCALE = 1e-18

Locate = Callable[[str], str]  # from a file's name as it was written to its full name


def to_settings(data: Mapping[str, Any], locate: Locate, rest: Settings | None = None) -> Settings:
    """`rest` gives the tables that `data` lacks."""
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        raise SettingError("format", f"is {version}, but this release reads up to {FORMAT}; upgrade shadeview")
    data = with_preset_tables(data)
    expanded = _expand_table(Settings, data, "", locate)
    try:
        settings = msgspec.convert(expanded, Settings)
    except msgspec.ValidationError as error:
        raise _explained(error, data) from None
    if rest is not None:
        settings = msgspec.structs.replace(rest, **{name: getattr(settings, name) for name in data})
    _check_together(settings)
    for number, placed in enumerate(settings.objects if "objects" in data else ()):
        _check_object(number, placed)
    return settings


def to_object(number: int, data: Mapping[str, Any], locate: Locate) -> Object:
    """One alone, so that changing it does not take longer for each other that there is."""
    try:
        placed = msgspec.convert(_expand_table(Object, data, f"objects.{number}.", locate), Object)
    except msgspec.ValidationError as error:
        raise _explained(error, data, Object, ["objects", str(number)]) from None
    _check_object(number, placed)
    return placed


def unknown_key(table: type[Table], prefix: str, name: str) -> SettingError:
    """A name that belongs in another table gets its full key."""
    elsewhere = [key for key in _all_keys(table, prefix) if key.endswith(f".{name}")]
    elsewhere = elsewhere or [key for key in _all_keys(Settings, "") if key.endswith(f".{name}")]
    hint = f"did you mean {' or '.join(map(repr, elsewhere))}?" if elsewhere else suggestion(name, settings_of(table))
    return SettingError(prefix + name, f"is not a setting; {hint}")


def _all_keys(table: type[Table], prefix: str) -> Iterator[str]:
    for name, setting in settings_of(table).items():
        if setting.kind not in ("table", "list"):
            yield prefix + name
        elif name not in ("parts", "annotations"):  # they repeat other tables' keys
            yield from _all_keys(setting.table, f"{prefix}{name}{'.0' if setting.kind == 'list' else ''}.")


def written_out(setting: Setting, value: Any, key: str) -> Any:
    """One value without its shorthands, such as a colour's name. Files' names stay as they are."""
    return _expand(setting, plain(value), key, str)


def _expand_table(table: type[Table], data: Mapping[str, Any], prefix: str, locate: Locate) -> dict[str, Any]:
    """The table with its shorthands written out."""
    settings = settings_of(table)
    expanded = {}
    for name, value in data.items():
        if name not in settings:
            raise unknown_key(table, prefix, str(name))
        if value is not None:
            is_whole = settings[name].kind in ("table", "list")  # its own values are made plain in their turn
            value = value if is_whole and isinstance(value, dict | list) else plain(value)
            is_done = type(value) is list and settings[name].kind in ("vector", "color")
            expanded[name] = value if is_done else _expand(settings[name], value, prefix + name, locate)
    return written_in_full(expanded, locate) if table is Program else expanded


def plain(value: Any) -> Any:
    """NumPy's numbers and arrays, tuples and paths as what a TOML file would give."""
    if type(value) in (bool, int, float, str):
        return value
    if isinstance(value, list | tuple):
        return [item if type(item) is float else plain(item) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value


def _expand(setting: Setting, value: Any, key: str, locate: Locate) -> Any:
    match setting.kind, value:
        case "table", Mapping():
            return _expand_table(setting.table, value, key + ".", locate)
        case "list", list() if all(isinstance(entry, Mapping) for entry in value):
            return [_expand_table(setting.table, entry, f"{key}.{i}.", locate) for i, entry in enumerate(value)]
        case "list", Mapping():
            raise SettingError(key, f"is a list: write [[{setting.name}]], with double brackets")
        case "color" | "backdrop" | "scale", int() | float():
            return [value] * 3
        case "share", int() | float() if not 0 <= value <= 1:
            raise SettingError(key, f"must be {setting.expects}, not {reprlib.repr(value)}")
        case "backdrop", str() if value.strip().lower() in ("transparent", "environment"):
            return value.strip().lower()
        case "color" | "backdrop" | "share", str():
            if (color := css_color(value)) is None:
                hint = did_you_mean(value, css_names())
                raise SettingError(
                    key, f"must be {setting.expects}, not {reprlib.repr(value)}" + (hint and f"; {hint}")
                )
            return color
        case "choice", str() if value.strip().lower() in setting.choices:
            return value.strip().lower()
        case "size", str() if size := _SIZE.fullmatch(value):
            return [int(size[1]), int(size[2])]
        case "whole", float() if value.is_integer():
            return int(value)
        case "text", str() if setting.name == "mesh" and value and value not in BUILT_IN:
            return locate(value)
        case "mistakes", str():
            return _known_mistakes(re.findall(r"[^\s,\[\]'\"]+", value), key)
        case "mistakes", list() if all(isinstance(name, str) for name in value):
            return _known_mistakes(value, key)
        case "formula", list() if any(isinstance(item, list | str) for item in value):
            return ", ".join(map(str, value))
        case "formula", int() | float() | list():
            return str(value)
        case "map" | "sky", str() if not value or "\0" in value:
            raise SettingError(key, f"must be {setting.expects}, not {value!r}")
        case "map", str() if value not in (*PATTERNS, NO_MAP):
            return locate(value)
        case "sky", str() if value not in (*SKIES, NO_MAP):
            return locate(value)
    return value


def _known_mistakes(written: list[str], key: str) -> list[str]:
    names = [name.strip().lower().replace("_", "-").replace("normalized", "normalised") for name in written]
    for name in names:
        if name not in MISTAKES:
            raise SettingError(
                key, f"has {reprlib.repr(name)}, which is no known mistake; {suggestion(name, MISTAKES)}"
            )
    return list(dict.fromkeys(names))


def _explained(
    error: msgspec.ValidationError, data: Any, table: type[Table] = Settings, start: Sequence[str] = ()
) -> SettingError:
    """msgspec says where the fault is; the declaration says what belongs there."""
    steps = re.findall(r"\w+", str(error).rpartition("`$")[2])
    key = [*start]
    for step in steps:
        key.append(step)
        if step.isdigit():
            data = data[int(step)]
            continue
        setting, data = settings_of(table)[step], data[step]
        if setting.kind not in ("table", "list"):
            break
        table = setting.table
    dotted = ".".join(key)
    found = len(data) if setting.kind == "list" and "length" in str(error) else reprlib.repr(data)
    return SettingError(dotted, f"must be {setting.expects}, not {found}")


def _check_together(settings: Settings) -> None:
    """The rules that a range cannot express."""
    camera = settings.camera
    if camera.position is not None and camera.position == camera.target:
        raise SettingError("camera.position", "is the camera's own target, so it has no direction to look in")
    if not math.hypot(*camera.up) > 1e-100:
        raise SettingError("camera.up", "is zero, which is no direction")
    display = settings.display
    if display.cell not in (sizes := CELL_SIZES.get(display.dither, (display.cell,))):
        cause = f'must be {sizes[0]}, {sizes[1]} or {sizes[2]} with dither = "{display.dither}", not {display.cell}'
        raise SettingError("display.cell", cause)
    for number, light in enumerate(settings.lights or ()):
        if not any(light.attenuation):
            raise SettingError(f"lights.{number}.attenuation", "is all zero, which divides by 0; [1, 0, 0] is none")
        if kind_of(light).has_direction and not math.hypot(*light.direction) > 1e-100:
            raise SettingError(f"lights.{number}.direction", "is zero, which is no direction")


def _check_object(number: int, placed: Object) -> None:
    if min(map(abs, placed.scale)) < _SMALLEST_SCALE:
        raise SettingError(f"objects.{number}.scale", "has a zero in it, which flattens the object to nothing")
    if placed.matrix:
        _check_matrix(f"objects.{number}.matrix", np.array(placed.matrix))
    for key, material in overrides_of(number, placed):
        if material.grain is not None and not math.hypot(*material.grain) > 1e-100:
            raise SettingError(f"{key}.grain", "is zero, which is no direction")


def _check_matrix(key: str, matrix: np.ndarray) -> None:
    if not np.allclose(matrix[3], (0, 0, 0, 1), rtol=0, atol=1e-6):
        hint = "" if matrix[:3, 3].any() else "; this one looks transposed"
        raise SettingError(key, f"must have [0, 0, 0, 1] as its last row, and its translation in the last column{hint}")
    stretches = np.linalg.svd(matrix[:3, :3], compute_uv=False)
    if stretches[2] < max(_SMALLEST_SCALE, 1e-12 * stretches[0]):
        raise SettingError(key, "has no inverse, so it flattens the object to nothing")
