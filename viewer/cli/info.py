import json
from collections.abc import Iterator, Sequence
from typing import Any

import click

from viewer.cli.support.common import open_scene, scene_options, showing_progress
from viewer.scene.summary import summarize
from viewer.support.text import printable


@click.command()
@click.argument("source")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@scene_options
def info(as_json: bool, **options: Any) -> None:
    """Say what was read from SOURCE."""
    scene = open_scene(**options)
    with showing_progress():
        summary = summarize(scene)
    click.echo(json.dumps(summary, indent=2) if as_json else printable("\n".join(_lines(summary))))


def _lines(summary: dict[str, Any]) -> Iterator[str]:
    low, high = summary["bounds"]
    yield f"polygons   {summary['polygons']:,}"
    yield f"triangles  {summary['triangles']:,}"
    yield f"area       {summary['area']:.6g}"
    yield f"bounds     {_triple(low)} to {_triple(high)}"
    for name, material in summary["materials"].items():
        texture = f", texture {material['texture']}" if material["texture"] else ""
        yield f"material   {name}: diffuse {_triple(material['diffuse'])}{texture}"
    yield from (f"hint       {hint}" for hint in summary["hints"])


def _triple(values: Sequence[float]) -> str:
    return "(" + ", ".join(f"{value:.9g}" for value in values) + ")"
