"""Someone's own vertex and fragment shader, as a diagnosis takes them."""

from pathlib import Path

from viewer.formats.programs.program_files import read_program, stages_of
from viewer.scene.program.program_text import ProgramText
from viewer.scene.settings.program_schema import Program


def read_pair(
    first: Path | str, second: Path | str | None = None, mapping: Path | None = None, number: int | None = None
) -> ProgramText:
    """In either order. `number` chooses among the pairs of a file that has several."""
    stages = stages_of([first, second] if second else [first])
    return read_program(Program(stages.get("vertex"), stages.get("fragment"), pair=number), mapping)
