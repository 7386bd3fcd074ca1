"""The value that a key has in the picture, whether or not the scene gives one."""

from collections.abc import Sequence
from typing import Any

from viewer.geometry.model import MAP_NAMES, Model
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.materials.material import layered_values
from viewer.scene.settings import keys
from viewer.scene.settings.conventions import PRESET_KEY
from viewer.scene.settings.schema import Object, Settings


def value_in_effect(settled: Settings, models: Sequence[Model], key: str) -> Any:
    tables = keys.as_data(settled)
    tables["conventions"]["preset"] = keys.course_of(settled) if key == PRESET_KEY else None
    if key.startswith("objects"):
        for table, placed, model in zip(tables["objects"], settled.objects, models, strict=True):
            table["material"] = _agreed_values(placed, model) | {
                name: value for name, value in table["material"].items() if value is not None or name in MAP_NAMES
            }
            table["detail"] = placed.detail or (BUILT_IN[placed.mesh][1] if placed.mesh in BUILT_IN else None)
    return keys.data_at(tables, key)


def _agreed_values(placed: Object, model: Model) -> dict[str, Any]:
    """None where the mesh's own materials differ."""
    first, *others = (layered_values(placed, own) for own in model.materials)
    return {
        name: keys.as_data(value) if all(other[name] == value for other in others) else None
        for name, value in first.items()
        if name not in MAP_NAMES
    }
