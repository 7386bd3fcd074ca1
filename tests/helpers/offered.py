"""All that shadeview offers by name, which later releases must go on offering.

python -m tests.helpers.offered > tests/released/offered-N.txt
"""

import inspect

import click

import viewer
from viewer import cli, testing
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.schema import Settings

_METHODS = {
    viewer.Scene: ("replace", "get", "save"),
    viewer.Renderer: ("__init__", "render", "intensities", "save", "explain", "diagnose", "close"),
}


def _flags():
    for name in cli.COMMANDS:
        yield f"command {name}"
        for option in cli.shadeview.get_command(None, name).params:
            for flag in option.opts + option.secondary_opts:
                takes = "nothing" if getattr(option, "is_flag", False) else option.nargs
                yield f"command {name} {flag} takes {takes}"
                choices = option.type.choices if isinstance(option.type, click.Choice) else ()
                yield from (f"command {name} {flag} {choice}" for choice in choices)


def _keys(table, prefix=""):
    for name, setting in settings_of(table).items():
        if setting.kind in ("table", "list"):
            yield from _keys(setting.table, f"{prefix}{name}.0." if setting.kind == "list" else f"{prefix}{name}.")
        else:
            yield f"key {prefix}{name}"
            yield from (f"key {prefix}{name} = {choice}" for choice in setting.choices)


def _arguments():
    methods = [getattr(owner, name) for owner, names in _METHODS.items() for name in names]
    for function in (viewer.load, viewer.show, testing.assert_image_matches, *methods):
        for place, each in enumerate(inspect.signature(function).parameters.values()):
            how = "by name" if each.kind == each.KEYWORD_ONLY else f"at {place}"
            yield f"argument {function.__qualname__} {each.name} {how}"


def _fields(prefix, value):
    if isinstance(value, dict):
        for name, inner in value.items():
            yield f"{prefix}.{name}"
            yield from _fields(f"{prefix}.{name}", inner)
    elif isinstance(value, list):
        yield from (field for item in value for field in _fields(prefix, item))


def _json_fields(renderer):
    scene = viewer.load("sphere").replace({"output": {"size": [48, 48], "samples": 1}})
    yield from _fields("field explain", renderer.explain(scene, (24, 24)))
    yield from _fields("field diagnose", renderer.diagnose(renderer.render(scene)[::-1], scene))


def offered(renderer):
    """A line for each thing."""
    steps = (f"lesson {name} {k + 1}" for name in lesson_file.built_in() for k in range(len(read_source(name).steps)))
    names = [*(f"name {name}" for name in viewer.__all__), *(f"mistake {name}" for name in MISTAKES), *steps]
    return list(dict.fromkeys([*names, *_flags(), *_keys(Settings), *_arguments(), *_json_fields(renderer)]))


if __name__ == "__main__":
    with viewer.Renderer() as made:
        print("\n".join(offered(made)))
