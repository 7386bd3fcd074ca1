import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from viewer.cli.support.common import changes_from, open_scene, output_path, scene_options, showing_progress, warn
from viewer.diagnosis.findings import REPORT_SUFFIXES, Diagnosis, refusal_as_json
from viewer.diagnosis.pairs.pair_search import diagnose_pair, offer_mapping
from viewer.diagnosis.picture_search import diagnose_picture
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.images.submissions import read_submission
from viewer.formats.programs.program_files import is_shader
from viewer.formats.programs.shader_pair import read_pair
from viewer.glsl.source import ShaderError
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.teach.headless import headless_pipeline

DIFFERENT = 1
_PICTURES = (*IMAGE_SUFFIXES, ".ppm", ".npy")


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="PICTURE SOURCE | VERT FRAG [SOURCE] | FILE [SOURCE]")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@click.option("-o", "--output", metavar="REPORT", help="Save the pictures and the words: .png, .svg, .pdf or .html.")
@click.option("--inputs", metavar="FILE", help="Says what the shaders' inputs are, in place of FRAG's .inputs.toml.")
@scene_options
def diagnose(files: tuple[str, ...], as_json: bool, output: str | None, inputs: str | None, **options: Any) -> int:
    """Say what is wrong with your own picture of SOURCE, or with your own vertex and fragment shader."""
    path, shaders = output and output_path(output, REPORT_SUFFIXES), [is_shader(file) for file in files]
    if shaders in ([True], [True, True], [True, False], [True, True, False]):
        own, sources = files[: sum(shaders)], files[sum(shaders) :]
        try:
            diagnosis = _of_shaders(own, next(iter(sources), None), inputs, bool(path), options)
        except ShaderError as error:
            if as_json:
                click.echo(json.dumps(refusal_as_json(error), indent=2))
            raise
    elif shaders == [False, False] and not inputs:
        diagnosis = _of_picture(files[0], files[1], options)
    elif shaders == [False, False]:
        raise InputError("--inputs is for a pair of shaders, and this is a picture")
    elif any(shaders) and not shaders[0]:
        raise InputError(f"give the shaders first, and {files[0]} after them")
    else:
        raise InputError("give a picture and the SOURCE that it should show, or else a vertex and a fragment shader")
    if path:
        from viewer.diagnosis.reports import save_report

        warn(save_report(diagnosis, path))
    click.echo(json.dumps(diagnosis.as_json(), indent=2) if as_json else printable(diagnosis.as_text()))
    return 0 if diagnosis.verdict == "matches" else DIFFERENT


def _of_shaders(
    files: Sequence[str], source: str | None, inputs: str | None, is_seen: bool, options: dict[str, Any]
) -> Diagnosis:
    changes = changes_from(**options)
    number, mapping = changes.pop("program.pair", None), Path(inputs) if inputs else None
    if number is not None and (not isinstance(number, int) or number < 1):
        raise InputError(f"program.pair must be a whole number from 1, not {number!r}")
    warn((pair := read_pair(files[0], files[-1] if files[1:] else None, mapping, number)).warnings)
    rest = {"assignments": [each for each in options["assignments"] if not each.startswith("program.pair")]}
    scene = open_scene(source=source or "teapot", **options | rest) if source or changes else None
    with headless_pipeline() as pipeline, showing_progress():
        return offer_mapping(pair, diagnose_pair(pipeline, pair, scene, is_seen=is_seen))


def _of_picture(picture: str, source: str, options: dict[str, Any]) -> Diagnosis:
    if Path(source).suffix.lower() in _PICTURES and Path(picture).suffix.lower() not in _PICTURES:
        raise InputError(f"give your picture first, and the scene after it: shadeview diagnose {source} {picture}")
    submission, scene = read_submission(picture), open_scene(source=source, **options)
    with headless_pipeline() as pipeline, showing_progress():
        return diagnose_picture(pipeline, submission, scene)
