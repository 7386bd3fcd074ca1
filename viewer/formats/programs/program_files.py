"""Reading the files that a [program] names, and those that they include."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import read_text
from viewer.formats.programs.finding import HOST_SUFFIXES, STAGE_SUFFIXES, Found, pairs_among, shaders_in
from viewer.formats.programs.inputs_file import inputs_path, read_inputs
from viewer.glsl.source import STAGES, ShaderError, ShaderText, Stage
from viewer.scene.program.program_text import ProgramText
from viewer.scene.settings.program_schema import Program
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.text import decodings

SHADER_SUFFIXES = (".glsl", ".shader", *dict.fromkeys(suffix for stages in STAGE_SUFFIXES for suffix in stages))
INCLUDE = re.compile(r'(?m)^([ \t]*#[ \t]*include[ \t]*)["<]([^">\n\0]+)[">]')
_MOST_FILES = 64


def read_source_text(path: Path) -> str:
    return decodings(read_text(path, limits.SHADER_BYTES, may_be_page=path.suffix.lower() in HOST_SUFFIXES))[0]


def is_shader(path: str | os.PathLike[str]) -> bool:
    """Or a file that holds some. By its name, or else by its text: courses call these files anything."""
    file = Path(path)
    if file.suffix.lower() in (*SHADER_SUFFIXES, *HOST_SUFFIXES):
        return True
    try:
        return file.suffix.lower() not in (".toml", ".png") and bool(
            re.search(r"\bvoid\s+main\s*\(", read_source_text(file))
        )
    except InputError:
        return False


def partner_of(shader: Path) -> Path | None:
    """The other stage's file, if it lies beside this one under the same name, or with vert for frag."""
    others = [
        other for stages in STAGE_SUFFIXES if shader.suffix in stages for other in stages if other != shader.suffix
    ]
    swaps = [
        pair[::way]
        for pair in (("vertex", "fragment"), ("vert", "frag"), ("Vertex", "Fragment"), ("vs", "fs"))
        for way in (1, -1)
    ]
    names = [*(shader.stem + suffix for suffix in others), *(shader.name.replace(old, new) for old, new in swaps)]
    return next(filter(reading.is_file, (shader.with_name(name) for name in names if name != shader.name)), None)


def stages_of(files: Sequence[str | os.PathLike[str]]) -> dict[Stage, str]:
    """Which of one or two files, in any order, has which stage. One alone may have only one."""
    paths = [reading.absolute(file) for file in files]
    if len(paths) > 2:
        raise InputError(f"a program is one vertex shader and one fragment shader, and here are {len(paths)} files")
    held = {path: {each.stage for each in _shaders_of(str(path), read_source_text(path))} for path in paths}
    for stage in STAGES:
        if len(paths) == 2 and all(stages == {stage} for stages in held.values()):
            other = "vertex shader, which sets gl_Position" if stage == "fragment" else "fragment shader"
            raise InputError(f"{files[0]} and {files[1]} are both {stage} shaders; one must be a {other}")
    ranked = sorted(paths, key=lambda path: len(held[path]))
    return {stage: str(path) for stage in STAGES for path in reversed(ranked) if stage in held[path]}


def program_changes(files: Sequence[str | os.PathLike[str]]) -> dict[str, Any]:
    """What draws a scene with these. A lone shader takes its partner from beside it, or else keeps the scene's."""
    stages = stages_of(files)
    if len(stages) == 1 and (partner := partner_of(reading.absolute(files[0]))):
        stages = stages_of([files[0], partner])
    fresh = {"enabled": True, "pair": None} | ({"texts": None} if len(stages) == 2 else {})
    return {f"program.{name}": value for name, value in (*stages.items(), *fresh.items())}


def _shaders_of(file: str, text: str) -> list[Found]:
    if not (found := shaders_in(file, text)):
        raise InputError.at(file, None, "there is no shader in it: no string or script tag has a void main()")
    return found


def read_program(program: Program, mapping: Path | None = None) -> ProgramText:
    """With no `mapping`, an inputs file beside the fragment shader is read if it is there."""
    reader, names = _Reader(program.texts), {"vertex": program.vertex, "fragment": program.fragment}
    alone = program.vertex or program.fragment or ""
    found = {name: _shaders_of(name, reader.text(name)) for name in dict.fromkeys(filter(None, names.values()))}
    for stage in (stage for stage in STAGES if not names[stage]):
        names[stage] = alone if len({each.stage for each in found[alone]}) > 1 else str(_partner(alone, stage))
    shaders = []
    for stage in STAGES:
        name = names[stage] or alone
        own = [each for each in found.get(name) or _shaders_of(name, reader.text(name)) if each.stage == stage]
        shaders += own or _taken_as(stage, name, reader, is_alone=names["vertex"] == names["fragment"])
    pairs = pairs_among(shaders)
    listed = "; ".join(f"{k}: {vertex.label} with {fragment.label}" for k, (vertex, fragment) in enumerate(pairs, 1))
    if (program.pair or 1) > len(pairs):
        raise InputError(f"there is no pair {program.pair}. The pairs of shaders are {listed}")
    vertex, fragment = (reader.with_includes(each.text) for each in pairs[(program.pair or 1) - 1])
    several = f"{Path(fragment.file).name} has {len(pairs)} pairs of shaders, and the first is used"
    warning = f"{several}. Choose with program.pair: {listed}"
    path = mapping or (inputs_path(fragment.file) if Path(fragment.file).is_absolute() else None)
    return ProgramText(
        vertex,
        fragment,
        reader.read,
        read_inputs(path) if path and (mapping or reading.is_file(path)) else {},
        path,
        tuple(f"{vertex.name or 'vertex'}, {fragment.label}" for vertex, fragment in pairs),
        (warning,) if len(pairs) > 1 and not program.pair else (),
    )


def _partner(name: str, stage: Stage) -> Path:
    if Path(name).is_absolute() and (partner := partner_of(Path(name))):
        return partner
    raise InputError.at(name, None, f"it has no {stage} shader, and none lies beside it. Name both files")


def _taken_as(stage: Stage, name: str, reader: "_Reader", is_alone: bool) -> list[Found]:
    """A file of GLSL that was named for this stage is read as that, so that the error has its line."""
    text = reader.text(name)
    if is_alone or Path(name).suffix.lower() in HOST_SUFFIXES:
        raise InputError.at(name, None, f"there is no {stage} shader in it")
    if stage == "fragment" and "gl_Position" in text:
        raise InputError.at(name, None, "this sets gl_Position, so it is a vertex shader and not a fragment shader")
    return [Found(ShaderText(name, text), stage)]


def with_includes_from(held: Mapping[str, str], shader: ShaderText) -> ShaderText:
    """Only from among these texts, and never from the disk."""
    return _Reader(held, may_open=False).with_includes(shader)


class _Reader:
    def __init__(self, held: Mapping[str, str], may_open: bool = True) -> None:
        self._held, self._done, self._may_open = held, dict[str, ShaderText](), may_open
        self.read: dict[str, str] = {}

    def text(self, name: str) -> str:
        if name not in self.read:
            self.read[name] = self._held[name] if name in self._held else read_source_text(Path(name))
        return self.read[name]

    def with_includes(self, shader: ShaderText, above: tuple[str, ...] = ()) -> ShaderText:
        """One that is missing is an error only if the preprocessor comes to it."""
        includes = {}
        for found in INCLUDE.finditer(shader.text):
            name = os.path.normpath(Path(shader.file).parent / found[2].replace("\\", "/").lstrip("/"))
            if name in self._held or (self._may_open and Path(name).is_absolute() and reading.is_file(Path(name))):
                if len(self.read) > _MOST_FILES:
                    place = shader.place(shader.text.count("\n", 0, found.start()) + 1)
                    raise ShaderError.on(place, f"the shaders include over {_MOST_FILES} files")
                if name not in self._done and name not in (*above, shader.file):
                    self._done[name] = self.with_includes(ShaderText(name, self.text(name)), (*above, shader.file))
                includes[found[2]] = self._done.get(name, ShaderText(name, ""))
        return replace(shader, includes=includes)
