"""Matching the names after `usemtl` with the materials in the libraries after `mtllib`."""

import re
import unicodedata
from pathlib import Path

from msgspec.structs import replace

from viewer.formats.disk.references import Finder
from viewer.formats.models.obj.mtl import Definition, read_mtl, to_material
from viewer.geometry.model import FileMaterial
from viewer.support.text import decodings, folded, quoted

_NO_MATERIAL = (b"", b"(null)", b"none")  # as Blender writes it
_BETWEEN_LIBRARIES = re.compile(rb"(?i)(?:(?<=\.mtl)|(?<=\.mtl[\"'])) +")


def find_materials(
    model: Path, statements: list[bytes], names: list[bytes], used: set[int], warnings: list[str]
) -> tuple[FileMaterial, ...]:
    """A material for each name. Only those in use are looked into, so only they can fail or warn."""
    finder = Finder(model, warnings)
    libraries, missing = _find_libraries(finder, statements)
    wanted = [names[row] for row in sorted(used) if names[row].lower() not in _NO_MATERIAL]
    # Renaming a model and its library leaves the old name inside the model.
    fallback = finder.find(model.with_suffix(".mtl").name.encode(errors="replace"))
    if wanted and fallback and fallback not in libraries and (missing or not libraries):
        libraries.append(fallback)
        outcome = f"using {fallback.name} instead"
    else:
        outcome = "its materials get the default look"
    warnings += [f"{model.name}: the material library {quoted(name)} was not found; {outcome}" for name in missing]

    index: dict[str, Definition] = {}
    definitions = [definition for library in libraries for definition in read_mtl(library, warnings)]
    for definition in reversed(definitions):  # the first library to define a name wins
        index |= dict.fromkeys(_spellings(definition.name), definition)

    materials, undefined, not_drawn = [], [], list[str]()
    for row, name in enumerate(names):
        found = next((index[spelling] for spelling in _spellings(name) if spelling in index), None)
        material = FileMaterial()
        if row in used and name and found:
            material = replace(to_material(found, finder, not_drawn), name=_shown(name, found.name))
        elif row in used and name.lower() not in _NO_MATERIAL:
            material = FileMaterial(name=decodings(name)[0])
            undefined.append(quoted(name))
        materials.append(material)
        if row in used and found and any(rest.lower().startswith(b"spectral") for _, rest in found.statements.values()):
            warnings.append(f"{found.library.name}: spectral colours are not read, so {quoted(name)} has default ones")
    if not_drawn:
        warnings.append(f"{model.name}: drawn without its materials' {', '.join(list(dict.fromkeys(not_drawn))[:20])}")
    if undefined and not missing:
        listed = ", ".join([*undefined[:5], "…"] if len(undefined) > 5 else undefined)
        warnings.append(f"{model.name}: no material library defines {listed}; using the default look")
    return tuple(materials)


def _find_libraries(finder: Finder, statements: list[bytes]) -> tuple[list[Path], list[bytes]]:
    """A statement may name one file with spaces in its name, or several files."""
    found: list[Path] = []
    missing: list[bytes] = []
    for statement in dict.fromkeys(filter(None, statements)):
        statement = statement.replace(b"\\ ", b" ")
        names = _BETWEEN_LIBRARIES.split(statement)
        if len(names) == 1 and not finder.find(statement) and all(map(finder.find, statement.split())):
            names = statement.split()
        for name in names:
            if path := finder.find(name) or finder.find(name.partition(b"#")[0]):
                found.append(path)
            else:
                missing.append(name)
    return list(dict.fromkeys(found)), missing


def _spellings(name: bytes) -> list[str]:
    """Keys to match a name by, strictest first. The prefixes keep a loose match from hiding an exact one."""
    exact = decodings(name)
    bare = decodings(name.partition(b"#")[0].strip(b"\"' "))
    return [
        *(f"={decoding}" for decoding in exact),
        *(f"~{folded(decoding)}" for decoding in exact),
        *(f"#{folded(decoding)}" for decoding in bare if not re.search(rb"#\d", name)),
    ]


def _shown(used: bytes, defined: bytes) -> str:
    """The decoding of a name that both files agree on."""
    agreed = [decoding for decoding in decodings(used) if decoding in decodings(defined)]
    name = (agreed or decodings(used.partition(b"#")[0] or used))[0]
    return unicodedata.normalize("NFC", " ".join(name.strip("\"'").split()))
