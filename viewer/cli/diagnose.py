import json
from pathlib import Path
from typing import Any

import click

from viewer.cli.common import changes_from, open_scene, output_path, scene_options, showing_progress, warn
from viewer.diagnosis.findings import REPORT_SUFFIXES
from viewer.diagnosis.pairs.pair_search import diagnose_pair, offer_mapping
from viewer.diagnosis.picture_search import diagnose_picture
from viewer.formats.images.submissions import read_submission
from viewer.formats.programs.program_files import is_shader
from viewer.formats.programs.shader_pair import read_pair
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.teach.headless import headless_pipeline

DIFFERENT = 1


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="PICTURE SOURCE | VERT FRAG [SOURCE]")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@click.option("-o", "--output", metavar="REPORT", help="Save the pictures and the words: .png, .svg, .pdf or .html.")
@click.option("--inputs", metavar="FILE", help="Says what the shaders' inputs are, in place of FRAG's .inputs.toml.")
@scene_options
def diagnose(files: tuple[str, ...], as_json: bool, output: str | None, inputs: str | None, **options: Any) -> int:
    """Say what is wrong with your own picture of SOURCE, or with your own vertex and fragment shader."""
    path, shaders = output and output_path(output, REPORT_SUFFIXES), [is_shader(file) for file in files]
    if shaders[:2] == [True, True] and shaders[2:] in ([], [False]):
        pair = read_pair(files[0], files[1], Path(inputs) if inputs else None)
        scene = (
            open_scene(source=(*files[2:], "teapot")[0], **options) if files[2:] or changes_from(**options) else None
        )
        with headless_pipeline() as pipeline, showing_progress():
            diagnosis = offer_mapping(pair, diagnose_pair(pipeline, pair, scene))
    elif shaders == [False, False] and not inputs:
        submission, scene = read_submission(files[0]), open_scene(source=files[1], **options)
        with headless_pipeline() as pipeline, showing_progress():
            diagnosis = diagnose_picture(pipeline, submission, scene)
    elif shaders == [False, False]:
        raise InputError("--inputs is for a pair of shaders, and this is a picture")
    else:
        raise InputError("give a picture and the SOURCE that it should show, or else a vertex and a fragment shader")
    if path:
        from viewer.diagnosis.reports import save_report

        warn(save_report(diagnosis, path))
    click.echo(json.dumps(diagnosis.as_json(), indent=2) if as_json else printable(diagnosis.as_text()))
    return 0 if diagnosis.verdict == "matches" else DIFFERENT
