"""Refreshes the parts of the manual that come from the code: `python docs/make.py`.

A marked block, <!-- from: NAME --> … <!-- end -->, holds a table of settings, keys or lessons, or a shader's
function. With --gallery, the pictures of the gallery and of the mistakes are made too, in docs/images.
"""

import itertools
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np

from viewer import Renderer
from viewer.formats.images.pixel_files import write_png
from viewer.formats.scenes import lesson_file
from viewer.scene.annotations.maths import DOCUMENTED, HELPERS
from viewer.scene.annotations.queries import QUERIES
from viewer.scene.annotations.script import parameters_of
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.settings.annotation_schema import Annotation
from viewer.scene.settings.conventions import COURSES
from viewer.scene.settings.declare import Setting, Table, settings_of
from viewer.scene.settings.schema import Settings
from viewer.support.resources import SHADERS
from viewer.window.input.actions import GROUPS, MOUSE

DOCS = Path(__file__).parent
BLOCK = re.compile(r"(<!-- from: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(heads: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, ["---"] * len(heads), *rows])


def default_of(setting: Setting) -> str:
    return "unset" if setting.default is None else f"`{json.dumps(setting.default)}`"


def keys_table(parent: type[Table]) -> str:
    values = [value for value in settings_of(parent).values() if value.kind not in ("table", "list")]
    rows = [[f"`{value.name}`", default_of(value), value.expects, value.help] for value in values]
    return table(["key", "default", "takes", "meaning"], rows)


def settings_tables(parent: type[Table], prefix: str, seen: dict[type, str]) -> str:
    text = ""
    for name, setting in settings_of(parent).items():
        if setting.kind not in ("table", "list"):
            continue
        header = f"[[{prefix}{name}]]" if setting.kind == "list" else f"[{prefix}{name}]"
        text += f"### `{header}`\n\n{setting.help}\n\n"
        if setting.table in seen:
            text += f"Its keys are those of `{seen[setting.table]}`.\n\n"
            continue
        seen[setting.table] = header
        text += (
            "They have [a page of their own](annotations.md).\n" if name == "annotations" else keys_table(setting.table)
        )
        text += "\n"
        text += settings_tables(setting.table, f"{prefix}{name}.", seen)
    return text


def listing(file: str, *functions: str) -> str:
    """Each function with the comment above it."""
    source = (SHADERS / file).read_text(encoding="utf-8")
    found = [re.search(rf"(?ms)^(?://[^\n]*\n)*\w+ {name}\(.*?^}}\n", source)[0] for name in functions]
    return f"```glsl\n// shaders/{file}\n" + "\n".join(found) + "```\n"


def mistakes_tables() -> str:
    def words(name: str) -> str:
        mistake = MISTAKES[name]
        return f"**`{name}`**<br>{mistake.symptom}<br>{mistake.cause}<br>`{mistake.cure}`"

    return "\n".join(
        f"## {group}\n\n"
        + table(
            ["right, and wrong", "symptom, cause and cure"],
            [[f"![](images/mistakes/{n}.png)", words(n)] for n in names],
        )
        for group, names in itertools.groupby(MISTAKES, lambda name: MISTAKES[name].group)
    )


def block(name: str) -> str:
    if name == "settings":
        return f"### At the top\n\n{keys_table(Settings)}\n" + settings_tables(Settings, "", {})
    if name == "keys":
        actions = [(title, action) for title, group in GROUPS.items() for action in group.values()]
        return table(["group", "key", "does"], [[title, ", ".join(a.keys), a.label] for title, a in actions])
    if name == "lessons":
        rows = [
            ["" if number else chapter, f"`{name}`", title]
            for chapter, titles in lesson_file.chapters().items()
            for number, (name, title) in enumerate(titles.items())
        ]
        return table(["chapter", "name", "lesson"], rows)
    if name == "presets":
        courses = {f"`{course}`": keys for course, keys in COURSES.items() if keys}
        keys = sorted({key for keys in courses.values() for key in keys}, key=lambda key: (key[0] == "c", key))
        rows = [
            [f"`{key}`", *(json.dumps(each[key]) if key in each else "" for each in courses.values())] for key in keys
        ]
        return table(["key", *courses], rows)
    if name == "annotations":
        return keys_table(Annotation)
    if name == "functions":
        functions = {function.__name__: function for function in DOCUMENTED} | QUERIES
        helps = {name: each.help for name, each in HELPERS.items()}
        helps |= {name: each.__doc__ for name, each in functions.items()}
        rows = [[f"`{name}({', '.join(parameters_of(name))})`", text] for name, text in helps.items()]
        return table(["function", "gives"], rows)
    if name == "mistakes":
        return mistakes_tables()
    if name == "mouse":
        return table(["mouse", "does"], [list(row) for row in MOUSE.items()])
    return listing(*name.split())


def refreshed(text: str) -> str:
    return BLOCK.sub(lambda found: found[1] + block(found[2]) + found[3], text)


def make_gallery() -> None:
    commands = re.findall(r"(?m)^shadeview (.*)", (DOCS / "gallery.md").read_text("utf-8").replace("\\\n", ""))
    for command in commands:
        subprocess.run([sys.executable, "-m", "viewer", *shlex.split(command)], cwd=DOCS / "images", check=True)


def draw_mistakes() -> None:
    sys.path.insert(0, str(DOCS.parent))
    from tests.helpers.showroom import showroom

    with Renderer() as renderer:
        for name in MISTAKES:
            scene = showroom(name).replace({"output.samples": 1 if name == "shadow-acne" else 9})
            right, wrong = (renderer.render(scene.replace({"mistakes": made})) for made in ([], [name]))
            write_png(DOCS / "images" / "mistakes" / f"{name}.png", np.hstack([right, 0 * right[:, :4], wrong]))


if __name__ == "__main__":
    if "--gallery" in sys.argv:
        make_gallery()
        draw_mistakes()
    for page in DOCS.glob("*.md"):
        page.write_text(refreshed(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
