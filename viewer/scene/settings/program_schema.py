"""The [program] table: a user's own shaders, in place of the built-in ones."""

from typing import Annotated, Any

import msgspec
from msgspec.structs import force_setattr

from viewer.scene.settings.declare import Table, about

INPUTS, TEXTS = "program.inputs.", "program.texts."  # the rest of such a key is one name, whatever dots it has


class Named(dict[str, Any]):
    """A table whose keys are the user's. It is never changed, so it can be hashed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


# fmt: off
class Program(Table, frozen=True):
    vertex: Annotated[str, about(
        "The vertex shader: its file, a file that holds it as a string, or its own text.", "shader")] | None = None
    fragment: Annotated[str, about(
        "The fragment shader, likewise.", "shader")] | None = None
    enabled: Annotated[bool, about(
        "Off, the built-in shaders draw.", label="Draw with my shaders")] = True
    pair: Annotated[int, about(
        "Which pair to take from a file that has several, counted from 1.", ge=1, le=999)] | None = None
    show: Annotated[str, about(
        "A variable to draw in place of the colour. `total:22` is its value on line 22.")] | None = None
    mark_undefined: Annotated[bool, about(
        "Stripe the pixels where a result is undefined or not a number.", label="Mark what is undefined")] = False
    time: Annotated[float, about(
        "What an input for the time is fed, in seconds.", slider=(0, 10), ge=-1e9, le=1e9)] = 0
    inputs: Annotated[dict[str, Any], about(
        "By an input's name: a role, or a value.", "inputs")] = msgspec.field(default_factory=Named)
    texts: Annotated[dict[str, str], about(
        "By a file's name: text that is used in place of the file.", "texts")] = msgspec.field(default_factory=Named)
    # fmt: on

    def __post_init__(self) -> None:
        inputs = {name: tuple(value) if isinstance(value, list) else value for name, value in self.inputs.items()}
        force_setattr(self, "inputs", Named(inputs))
        force_setattr(self, "texts", Named(self.texts))

    @property
    def is_named(self) -> bool:
        return bool(self.vertex or self.fragment)

    @property
    def draws(self) -> bool:
        return self.enabled and self.is_named
