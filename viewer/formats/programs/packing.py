"""A program as settings that need no file, for a saved picture."""

from pathlib import PurePath

from msgspec.structs import replace

from viewer.formats.programs.finding import HOST_SUFFIXES
from viewer.formats.programs.program_files import INCLUDE
from viewer.glsl.source import ShaderText
from viewer.scene.program.program_text import ProgramText
from viewer.scene.settings.program_schema import Program


def self_contained(program: Program, text: ProgramText) -> Program:
    """No folder is named, and of a host file only the two shaders go, each on the lines that it had."""
    names: dict[tuple[str, str], str] = {}
    texts: dict[str, str] = {}

    def stow(shader: ShaderText, suffix: str = "") -> str:
        name = PurePath(shader.file).name
        is_part = (name.lower().endswith(HOST_SUFFIXES) and suffix) or (
            suffix and text.vertex.file == text.fragment.file
        )
        if (key := (shader.file, suffix if is_part else "")) not in names:
            name += key[1]
            while name in names.values():
                name = f"{len(names)}-{name}"
            names[key] = name
            included = {written: stow(each) for written, each in shader.includes.items()}
            texts[name] = INCLUDE.sub(lambda found: f'{found[1]}"{included.get(found[2], "")}"', _on_its_lines(shader))
        return names[key]

    vertex, fragment = stow(text.vertex, ".vert"), stow(text.fragment, ".frag")
    return replace(
        program, vertex=vertex, fragment=fragment, pair=None, texts=texts, inputs={**text.given, **program.inputs}
    )


def _on_its_lines(shader: ShaderText) -> str:
    lines: list[str] = []
    for number, line in enumerate(shader.text.split("\n"), 1):
        if line.strip() or not shader.lines:
            lines += [""] * (shader.place(number).line - len(lines) - 1) + [line]
    return "\n".join(lines)
