from collections.abc import Iterable, Sequence
from typing import Any, get_args

import click

from viewer.cli.support.common import (
    asks_size,
    changes_from,
    has_own_size,
    open_source,
    output_path,
    scene_options,
    shaders_option,
    showing_progress,
    warn,
    whole_numbers,
)
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import built_in_lessons
from viewer.scene.choices import FOUR_MODES, choices
from viewer.scene.lessons import PlotName
from viewer.support.errors import InputError
from viewer.teach.headless import headless_pipeline

_COUNT = click.IntRange(min=0)


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .png, .pdf or .svg file.")
@click.option("--vary", multiple=True, metavar="KEY=A,B,C", help="A picture for each value. Twice makes a grid.")
@click.option("--modes", is_flag=True, help="The four shading modes; short for --vary shading=flat,gouraud,...")
@click.option("--terms", is_flag=True, help="Ambient + diffuse + specular = result.")
@click.option("--wipe", is_flag=True, help="Two values in one picture, left and right.")
@click.option("--difference", is_flag=True, help="The difference between two values.")
@click.option("--pixel", metavar="X,Y", help="The vectors at this pixel.")
@click.option("--plot", type=click.Choice(get_args(PlotName)), help="A plot, with a curve for each value of --vary.")
@click.option("--line", metavar="X,Y,X,Y", help="The ends of the line for --plot line. Default: the middle row.")
@click.option("--object", "placed", type=_COUNT, default=0, metavar="N", help="Whose material to plot.")
@click.option("--light", type=_COUNT, metavar="N", help="Which light to plot, or to draw the vectors of.")
@click.option("--incidence", type=click.FloatRange(0, 90), default=45, help="The light's angle for --plot brdf.")
@click.option("--words", is_flag=True, help="Put the lesson's title and the step's words on its figure.")
@click.option("--all-steps", is_flag=True, help="The whole lesson as a PDF, with a page for each step.")
@click.option("--course", is_flag=True, help="The same for all the built-in lessons, with no SOURCE.")
@click.option("--questions", is_flag=True, help="Keep a step's answer back. In a PDF of steps it gets the next page.")
@click.option("--background", type=click.Choice(["white", "dark", "transparent"]), default="white")
@click.option("--title", help="A heading.")
@click.option("--label", "labels", multiple=True, help="Your own label for each column or curve, in order.")
@scene_options
@shaders_option
def figure(output: str, vary: Sequence[str], modes: bool, shaders: str | None, **options: Any) -> None:
    """Make a labelled figure for a slide. A lesson's step needs no options. --size is that of each picture."""
    from viewer.teach.figures import course
    from viewer.teach.figures.page import own_style, save_pages
    from viewer.teach.figures.requests import Request, figure_for

    words, asks, all_steps, whole_course = (options.pop(name) for name in ("words", "questions", "all_steps", "course"))
    path = output_path(output, [".pdf"] if all_steps or whole_course else [".png", ".pdf", ".svg"])
    scene_keys = {
        name: options.pop(name) for name in ("source", "step", "shading", "preset", "size", "assignments", "programs")
    }
    varied = [FOUR_MODES] if modes else []
    varied += map(choices, vary)
    if len(varied) > 2:
        raise InputError("a figure can vary one setting or two")
    pixel, line = options.pop("pixel"), options.pop("line")
    request = Request(
        pixel=whole_numbers("--pixel", pixel, "X,Y") if pixel is not None else None,
        line=whole_numbers("--line", line, "X,Y,X,Y") if line is not None else None,
        **options,
    )
    if whole_course and scene_keys["source"]:
        raise InputError("--course takes no SOURCE; for one lesson, use --all-steps")
    if whole_course:
        scene_keys["source"] = next(iter(lesson_file.built_in()))
    scene, lesson = open_source(**scene_keys)
    is_step = lesson is not None and not varied and not request.kinds
    if (words or asks or all_steps or whole_course) and not is_step:
        raise InputError(
            "--words, --questions, --all-steps and --course show a lesson as it is, "
            "so they need one, and no other figure"
        )
    manner = course.Manner(request.look, asks_size(scene_keys), words, asks)
    with headless_pipeline(shaders) as pipeline, showing_progress(), own_style():
        pages: Iterable[Any]
        if lesson is None or not is_step:
            pages = [figure_for(pipeline, scene, varied, request, has_own_size(scene, scene_keys))]
        elif all_steps or whole_course:
            lessons = built_in_lessons() if whole_course else [lesson]
            changes = changes_from(**scene_keys)
            pages = course.pages(pipeline, lessons, changes, manner)
        else:
            pages = [course.step_slide(pipeline, lesson, scene_keys["step"], scene, manner)]
        warnings = save_pages(path, pages)
    warn(warnings)
