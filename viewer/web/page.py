"""The HTML file: the frame, the style, the script, and the data."""

import base64
import dataclasses
import hashlib
import html
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path, PurePath
from string import Template
from typing import Any

import numpy as np

from viewer.formats.disk import reading
from viewer.geometry.image import Image
from viewer.render.frame.light_block import BLOCK
from viewer.render.gl.programs import BLOCK_BINDINGS
from viewer.render.gpu import COPY
from viewer.render.pipeline import Pipeline
from viewer.render.raytrace import packing, scene_tables
from viewer.render.shadows.shadow_maps import SHADOW_BLOCK
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.support import limits, progress
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.teach.drawing.palette import BACKDROP, GROUNDS, ON_DARK, ON_LIGHT, OUTLINE
from viewer.teach.magnifying import ACROSS
from viewer.web.pack import Json, Pack
from viewer.web.page_marks import css_ink
from viewer.web.page_resources import LARGEST_MAP, PageProgram
from viewer.web.page_steps import PageStep

LARGE_PAGE = 10 * 10**6  # bytes; a lecture hall's network is slow
_CLIENT = Path(__file__).with_name("client")
_IMPORT = re.compile(r'(?m)^import [^;]* from "([^"]+)";\n')


def title_for(source: str | None) -> str:
    return PurePath(source).stem if source else "shadeview"


def changed_lesson(lesson: Lesson, changes: Mapping[str, Any], title: str | None = None) -> Lesson:
    steps = tuple(dataclasses.replace(step, scene=step.scene.replace(changes)) for step in lesson.steps)
    return dataclasses.replace(lesson, steps=steps, title=title or lesson.title)


def make_page(
    pipeline: Pipeline, subject: Scene | Lesson, title: str, first_step: int = 1, links: Json = None
) -> tuple[bytes, list[str]]:
    """With its warnings. A lesson has a title of its own. `links` lead to other pages of a course."""
    pack, lesson = Pack(), subject if isinstance(subject, Lesson) else None
    shown = [(subject, None)] if isinstance(subject, Scene) else [(step.scene, step) for step in subject.steps]
    if (triangles := max(scene.triangle_count for scene, _ in shown)) > limits.PAGE_TRIANGLES:
        cause = f"it has {triangles:,} triangles, and a web page takes at most {limits.PAGE_TRIANGLES:,}"
        raise InputError(f"this scene cannot be exported: {cause}. Use a coarser mesh")
    steps, made = [PageStep(pipeline, pack, *each) for each in shown], []
    for number, step in enumerate(steps):
        with progress.part_of("Exporting", number, len(steps)):
            made.append(step.packed())
    title, library = printable(lesson.title if lesson else title), pipeline.gpu.programs.library
    programs = {"copy": PageProgram(COPY, library), "resample": PageProgram(scene_tables.RESAMPLE, library)}
    root = {"title": title, "chapter": lesson and lesson.chapter, "steps": made, "first_step": first_step - 1}
    data = pack.compressed(root | {"links": links, "layouts": _layouts(), "programs": programs})
    page = Template(asset("page.html")).substitute(
        title=html.escape(title),
        style=style_sheet(),
        script=_script(),
        digest=_base64(hashlib.sha256(_script().encode()).digest()),
        still=_base64(steps[first_step - 1].still()),
        data=_base64(data),
    )
    return (encoded := page.encode(errors="replace")), [*_about_size(len(encoded)), *_about_maps([s for s, _ in shown])]


def asset(name: str) -> str:
    """With the line ends that a browser will see, whatever git has done to them."""
    return reading.read_bytes(_CLIENT / name, limits.SCENE_BYTES).decode().replace("\r\n", "\n")


def style_sheet() -> str:
    def variables(inks: Mapping[str, Any], theme: str) -> str:
        grounds = dict(zip(("panel", "strip", "control", "warning"), GROUNDS[theme], strict=False))
        colors = {**inks, **grounds, "backdrop": BACKDROP, "outline": OUTLINE}
        return "".join(f"--{name}:{css_ink(color)};" for name, color in colors.items())

    light = f"@media (prefers-color-scheme: light) {{ :root {{ {variables(ON_LIGHT, 'light')} }} }}"
    return f":root, #stage {{ {variables(ON_DARK, 'dark')} }}\n{light}\n{asset('page.css')}"


@cache
def _script() -> str:
    """The modules one after another, each after those that it imports."""
    texts: dict[PurePath, str] = {}

    def add(name: PurePath) -> None:
        text = asset(str(name))
        for imported in _IMPORT.findall(text):
            path = name.parent.parent / imported[3:] if imported.startswith("../") else name.parent / imported
            if path not in texts:
                add(path)
        texts[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))

    add(PurePath("main.js"))
    return "\n".join(texts.values())


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _layout(kind: np.dtype[Any]) -> Json:
    """A uniform block: each member's place in words of four bytes, and whether it is whole or has members itself."""
    members = {
        name: {"at": place // 4, "is_whole": member.base.kind == "i"}
        | (_layout(member.base) if member.base.fields else {})
        for name, (member, place, *_) in (kind.fields or {}).items()
    }
    return {"words": kind.itemsize // 4, "members": members}


def _layouts() -> Json:
    return {
        **{"blocks": BLOCK_BINDINGS, "Lights": _layout(BLOCK), "Shadows": _layout(SHADOW_BLOCK)},
        **{"material_row": packing.MATERIAL_ROW, "table_width": scene_tables.TABLE_WIDTH, "most_lights": limits.LIGHTS},
        **{"points": packing.VERTEX_POINTS, "directions": packing.VERTEX_DIRECTIONS, "numbers": packing.VERTEX_NUMBERS},
        "magnified": ACROSS,
    }


def _about_size(size: int) -> Iterator[str]:
    if size > limits.PAGE_BYTES:
        cause = f"the page would take {size / 1e6:.0f} MB, and the limit is {limits.PAGE_BYTES / 1e6:.0f} MB"
        raise InputError(f"{cause}. Use coarser meshes, or fewer or smaller textures")
    if size > LARGE_PAGE:
        yield f"the page takes {size / 1e6:.0f} MB, which is slow to open on a phone; coarser meshes make it smaller"


def _about_maps(scenes: list[Scene]) -> Iterator[str]:
    models = {mesh.model for scene in scenes for mesh in scene.meshes}
    images: list[Image] = [image for scene in scenes for image in scene.images.values()]
    images += [found.image for model in models for material in model.materials for found in material.maps.values()]
    if any(max(image.pixels.shape) > LARGEST_MAP for image in images):
        yield f"textures of over {LARGEST_MAP} texels a side are made smaller on the page"
