"""Imports run one way, files are opened in one place, and kinds are not told apart by name."""

import ast
import graphlib
import re
import subprocess
import sys
from functools import cache

import pytest

from tests.helpers import ROOT
from viewer.render.integrators.by_name import integrator_class
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.light_kinds import LIGHT_KINDS
from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.schema import Light, Shading
from viewer.scene.settings.specular_models import SPECULAR_MODELS

PACKAGE = ROOT / "viewer"
LAYERS = [
    "support",
    "glsl",
    "geometry",
    "scene",
    "formats",
    "render",
    "teach",
    "diagnosis",
    "marking",
    "web",
    "window",
    "api",
    "cli",
]
LOWEST_USER = {
    **dict.fromkeys(("PIL", "trimesh", "tomli_w", "shutil", "subprocess"), "formats"),
    **{"moderngl": "render", "matplotlib": "teach", "imgui_bundle": "window", "glfw": "window", "click": "cli"},
}
EXCEPTION = "colors.py", "PIL", "ImageColor"  # CSS's names
each_layer = pytest.mark.parametrize("layer", LAYERS)


@cache
def nodes_in(path):
    """At any depth, so that an import inside a function or under TYPE_CHECKING counts like any other."""
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def nodes_of(layer):
    return [(path, node) for path in (PACKAGE / layer).rglob("*.py") for node in nodes_in(path)]


def imports_of(layer):
    for path, node in nodes_of(layer):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from ((path, (prefix + alias.name).split(".")) for alias in node.names)


def test_the_layers_are_all_there_is():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    assert {path.stem for path in PACKAGE.glob("*.py")} == {"__init__", "__main__", "testing", "version"}


@each_layer
def test_no_layer_imports_a_higher_one(layer):
    higher = LAYERS[LAYERS.index(layer) + 1 :]
    for path, (package, *rest) in imports_of(layer):
        if (path.name, package, *rest[:1]) == EXCEPTION:
            continue
        assert (rest[0] if package == "viewer" else LOWEST_USER.get(package)) not in higher, path


def import_graph(package):
    """Each module, with those of the package that it imports."""
    dotted = {path: ".".join(path.relative_to(package.parent).with_suffix("").parts) for path in package.rglob("*.py")}
    modules = {name.removesuffix(".__init__"): path for path, name in dotted.items()}
    graph = {name: set() for name in modules}
    for name, path in modules.items():
        for node in nodes_in(path):
            if isinstance(node, ast.Import):
                graph[name] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                members = (f"{node.module}.{alias.name}" for alias in node.names)
                graph[name] |= {member if member in modules else node.module for member in members}
    return {name: imported & modules.keys() for name, imported in graph.items()}


def circle_in(package):
    try:
        graphlib.TopologicalSorter(import_graph(package)).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def test_no_imports_go_round_in_a_circle():
    assert "viewer.scene.annotations.script" in import_graph(PACKAGE)["viewer.scene.scene"]
    assert circle_in(PACKAGE) is None


@pytest.mark.parametrize(
    "way_back",
    ["import ring.a", "def later():\n    from ring import a", "if TYPE_CHECKING:\n    from ring.a import A"],
)
def test_a_circle_would_be_found(write, tmp_path, way_back):
    write("ring/a.py", "from ring.b import B")
    write("ring/b.py", way_back)
    assert set(circle_in(tmp_path / "ring")) == {"ring.a", "ring.b"}


def test_methods_specular_models_and_kinds_of_light_are_not_compared_by_name():
    """Code asks their records. "phong" and "spot" also name other things, so it is what is compared that tells."""
    names = {*METHODS, *SPECULAR_MODELS, *LIGHT_KINDS}
    subject = re.compile(r"\b(method|specular|specular_term|kind)\b")
    comparisons = [
        f"{path.name}: {ast.unparse(node)}"
        for layer in LAYERS
        for path, node in nodes_of(layer)
        if isinstance(node, ast.Compare)
        and names & {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)}
        and subject.search(ast.unparse(node))
    ]
    assert comparisons == []


def test_each_method_has_its_integrator_and_each_specular_model_its_shader():
    assert (tuple(METHODS), tuple(SPECULAR_MODELS), tuple(LIGHT_KINDS)) == tuple(
        settings_of(table)[key].choices for table, key in ((Shading, "method"), (Shading, "specular"), (Light, "kind"))
    )
    assert [integrator_class(name).method for name in METHODS] == list(METHODS.values())
    assert [name for name in SPECULAR_MODELS if not (ROOT / "shaders" / "specular" / f"{name}.glsl").exists()] == []


def test_drawing_never_reaches_a_reader():
    assert [path for path, names in imports_of("render") if names[:2] == ["viewer", "formats"]] == []


@pytest.mark.parametrize("layer", [layer for layer in LAYERS if layer != "formats"])
def test_only_formats_opens_files(layer):
    calls = [(path, ast.unparse(node.func)) for path, node in nodes_of(layer) if isinstance(node, ast.Call)]
    opening = (
        r"open|.*(path|file)\.open|(?!reading\.).*\.((read|write)_(text|bytes)|r?glob|scandir|iterdir|mkdir|unlink)"
    )
    assert [(path, name) for path, name in calls if re.fullmatch(opening, name)] == []


@pytest.mark.parametrize("init", sorted(PACKAGE.rglob("__init__.py")), ids=lambda path: path.parent.name)
def test_a_folder_is_small_and_says_what_belongs_in_it(init):
    assert ast.get_docstring(ast.parse(init.read_text(encoding="utf-8")))
    assert len([path for path in init.parent.glob("*.py") if path != init]) <= 13


def test_the_tests_have_the_same_shape():
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").rglob("test_*.py")}
    assert [folder for folder in folders if not (PACKAGE / folder).is_dir()] == []


def test_the_guide_names_real_files():
    named = re.findall(r"`(\w+/[\w/.-]*)`", (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8"))
    places = [ROOT, ROOT / "shaders", PACKAGE, *(PACKAGE / layer for layer in LAYERS)]
    assert [name for name in named if "NAME" not in name and not any((at / name).exists() for at in places)] == []


def test_the_command_line_starts_without_the_heavy_libraries():
    code = "import sys, viewer.cli; print({'imgui_bundle', 'glfw', 'trimesh', 'matplotlib', 'PIL'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"
