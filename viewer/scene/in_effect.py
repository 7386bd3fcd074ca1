"""The value that a key has in the picture, whether or not the scene gives one."""

import re
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from viewer.geometry.model import MAP_NAMES, Model
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.materials.material import layered_values
from viewer.scene.materials.metal import Reading, reading_of
from viewer.scene.settings import keys
from viewer.scene.settings.conventions import PRESET_KEY
from viewer.scene.settings.schema import Object, Settings


def value_in_effect(settled: Settings, models: Sequence[Model], key: str) -> Any:
    tables = keys.as_data(replace(settled, objects=()))
    tables["conventions"]["preset"] = keys.course_of(settled) if key == PRESET_KEY else None
    if key.startswith("objects"):
        step = [*key.split("."), ""][1]
        asked = int(step) if re.fullmatch("[0-9]{1,9}", step) else None
        pairs, reading = enumerate(zip(settled.objects, models, strict=True)), reading_of(settled)
        tables["objects"] = [_table_of(*pair, reading) if asked in (None, number) else None for number, pair in pairs]
    return keys.data_at(tables, key)


def detail_of(placed: Object) -> int | None:
    return placed.detail or (BUILT_IN[placed.mesh][1] if placed.mesh in BUILT_IN else None)


def _table_of(placed: Object, model: Model, reading: Reading) -> dict[str, Any]:
    table = keys.as_data(placed)
    given = {name: value for name, value in table["material"].items() if value is not None or name in MAP_NAMES}
    return table | {"material": _agreed_values(placed, model, reading) | given, "detail": detail_of(placed)}


def _agreed_values(placed: Object, model: Model, reading: Reading) -> dict[str, Any]:
    """None where the mesh's own materials differ."""
    first, *others = (layered_values(placed, own, reading) for own in model.materials)
    return {
        name: keys.as_data(value) if all(other[name] == value for other in others) else None
        for name, value in first.items()
        if name not in MAP_NAMES
    }
