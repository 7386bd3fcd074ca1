"""The HTML file: the frame, the style, the script, and the data."""

import base64
import dataclasses
import hashlib
import html
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from string import Template
from typing import Any

from viewer.geometry.image import Image
from viewer.render.gl.programs import Variant
from viewer.render.gpu import WEIGHTED
from viewer.render.pipeline import Pipeline
from viewer.render.raster.overlay_pass import LINES
from viewer.render.raytrace import scene_tables
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.support import limits, progress
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.teach.drawing.palette import BACKDROP, GROUNDS, ON_DARK, ON_LIGHT, OUTLINE
from viewer.web.pack import Json, Pack
from viewer.web.page_resources import PageProgram
from viewer.web.page_steps import PageStep
from viewer.web.script import asset, joined
from viewer.web.shading.glsl_es import LARGEST_TEXTURE, check_on

LARGE_PAGE = 10 * 10**6  # bytes; a lecture hall's network is slow
_THIN_LINES = Variant(tuple(name for name in LINES.files if not name.endswith(".geom")))  # WebGL has no such stage


def title_for(source: str | None) -> str:
    return PurePath(source).stem if source else "shadeview"


def changed_lesson(lesson: Lesson, changes: Mapping[str, Any], title: str | None = None) -> Lesson:
    steps = tuple(dataclasses.replace(step, scene=step.scene.replace(changes)) for step in lesson.steps)
    return dataclasses.replace(lesson, steps=steps, title=title or lesson.title)


def make_page(
    pipeline: Pipeline, subject: Scene | Lesson, title: str, first_step: int = 1, links: Json = None
) -> tuple[bytes, list[str]]:
    """With its warnings. A lesson has a title of its own. `links` lead to other pages of a course."""
    pack, lesson = Pack(check_on(pipeline.context)), subject if isinstance(subject, Lesson) else None
    shown = [(subject, None)] if isinstance(subject, Scene) else [(step.scene, step) for step in subject.steps]
    if (triangles := max(scene.triangle_count for scene, _ in shown)) > limits.PAGE_TRIANGLES:
        cause = f"it has {triangles:,} triangles, and a web page takes at most {limits.PAGE_TRIANGLES:,}"
        raise InputError(f"this scene cannot be exported: {cause}. Use a coarser mesh")
    steps, made = [], []
    for number, (scene, step) in enumerate(shown):
        progress.report("Exporting", number / len(shown))
        with progress.listening(lambda *_: None):
            steps.append(PageStep(pipeline, pack, scene, step))
            made.append(steps[-1].packed())
    title, library = printable(lesson.title if lesson else title), pipeline.gpu.programs.library
    variants = {"copy": WEIGHTED, "resample": scene_tables.RESAMPLE, "lines": _THIN_LINES}
    programs = {name: PageProgram(variant, library) for name, variant in variants.items()}
    script = joined(*["programs/main.js"] * any(each.has_program for each in steps), "main.js")
    root = {"title": title, "chapter": lesson and lesson.chapter, "steps": made, "first_step": first_step - 1}
    data = pack.compressed(root | {"links": links, "programs": programs})
    page = Template(asset("page.html")).substitute(
        title=html.escape(title),
        summary=html.escape(printable(lesson.summary if lesson else "")),
        style=style_sheet(),
        script=script,
        digest=_base64(hashlib.sha256(script.encode()).digest()),
        still=_base64(steps[first_step - 1].stills[0]),
        data=_base64(data),
    )
    return (encoded := page.encode(errors="replace")), [*_about_size(len(encoded)), *_about_maps([s for s, _ in shown])]


def style_sheet() -> str:
    def variables(inks: Mapping[str, Any], theme: str) -> str:
        grounds = dict(zip(("panel", "strip", "control", "warning"), GROUNDS[theme], strict=False))
        colors = {**inks, **grounds, "backdrop": BACKDROP, "outline": OUTLINE}
        return "".join(f"--{name}:#{bytes(round(255 * c) for c in rgb).hex()};" for name, rgb in colors.items())

    light = f"@media (prefers-color-scheme: light) {{ :root {{ {variables(ON_LIGHT, 'light')} }} }}"
    return f":root, #stage {{ {variables(ON_DARK, 'dark')} }}\n{light}\n{asset('page.css')}"


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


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
    if any(max(image.pixels.shape) > LARGEST_TEXTURE for image in images):
        yield f"textures of over {LARGEST_TEXTURE} texels a side are made smaller on the page"
