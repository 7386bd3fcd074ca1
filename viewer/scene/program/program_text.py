"""A program as it was read."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from viewer.glsl.source import ShaderText

if TYPE_CHECKING:
    from viewer.glsl.inputs.feeds import Feeds


@dataclass(frozen=True)
class ProgramText:
    vertex: ShaderText
    fragment: ShaderText
    files: Mapping[str, str]  # the whole text of each that was read, by name. A bare name is that of no file on disk
    given: Mapping[str, str | tuple[float, ...]]  # by the inputs file
    inputs_file: Path | None  # where that is, or would be
    pairs: tuple[str, ...] = ()  # all that could have been chosen
    warnings: tuple[str, ...] = ()
    interface: "Feeds | None" = None  # another program's, whose inputs it is to get

    @property
    def name(self) -> str:
        return " and ".join(dict.fromkeys(Path(each.file).name for each in (self.vertex, self.fragment)))

    @property
    def paths(self) -> set[Path]:
        """Those that would matter if they were saved."""
        return {path for path in (*map(Path, self.files), self.inputs_file) if path and path.is_absolute()}
