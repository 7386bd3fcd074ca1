"""The numbers and tables that the script has in common with the Python. They stand only in the Python."""

from dataclasses import asdict
from types import ModuleType
from typing import Any

import numpy as np

from viewer.glsl.inputs import roles, scene_roles
from viewer.glsl.variants import drawing, printer, tracing
from viewer.render.explain import path_probe, probe, ray_tree
from viewer.render.frame import light_block, map_uniforms, samples
from viewer.render.gl.programs import BLOCK_BINDINGS
from viewer.render.pathtrace import path_pass
from viewer.render.program import stepping
from viewer.render.raster import overlay_pass, sides
from viewer.render.raytrace import packing
from viewer.render.shadows import frusta
from viewer.render.shadows.shadow_maps import SHADOW_BLOCK
from viewer.render.sky import importance
from viewer.scene import dither, ground, shown
from viewer.scene.advice import no_effect
from viewer.scene.annotations import calculator
from viewer.scene.annotations.expressions import parse
from viewer.scene.annotations.maths import HELPERS
from viewer.scene.camera import navigation
from viewer.scene.materials import metal
from viewer.scene.program import feeding
from viewer.scene.settings.keys import as_data
from viewer.scene.settings.light_kinds import LIGHT_KINDS
from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.schema import MODES, Camera, Light
from viewer.scene.settings.specular_models import SPECULAR_MODELS
from viewer.support import colors, limits
from viewer.teach import magnifying
from viewer.teach.annotations import construction, handles, occlusion, projection, ray_diagram, shader_answers
from viewer.teach.drawing import labelling, palette
from viewer.teach.explain import diagram, pixel, worked_example
from viewer.teach.plots import brdf_sampler, curves, physical
from viewer.teach.stepping import exercise, pixel_steps
from viewer.web.formula_trees import tree_of
from viewer.web.pack import Json
from viewer.web.shading import glsl_es

_NAMES: dict[ModuleType, str] = {
    brdf_sampler: "ANSWERS UP GRAIN OVERHEAD",
    calculator: "CURVE_POINTS MOST_CALLS",
    colors: "LUMA",
    construction: "MOST_REPEATS MOST_SHAPES FACETED FARTHEST",
    curves: "TITLES OF_A_LIGHT LOWEST_THAT_FITS",
    diagram: "ANGLES PATCH STEEPEST_VIEW EYE",
    dither: "CELL_SIZES",
    frusta: "BORDER HUGE FURTHER DEPTH_RANGE FLOOR_TOLERANCE WIDEST_CONE",
    drawing: "ENDLESS",
    exercise: "SIZE LEVELS STRAYS WORDS",
    feeding: "FAR_AWAY NO_CONE",
    glsl_es: "LARGEST_TEXTURE",
    ground: "RADIUS GAP",
    handles: "ROUNDS LONGEST_STEP",
    labelling: "TURNS GAPS ON_A_LINE NEEDS_LEADER",
    light_block: "NO_CONE HARD BRIGHTEST",
    limits: "LIGHTS SHADER_TURNS",
    magnifying: "ACROSS",
    map_uniforms: "MAP_SLOTS",
    metal: "COEFFICIENTS",
    navigation: "NEAREST_TO_POLE CLOSEST FARTHEST",
    occlusion: "SIDE LIFT",
    overlay_pass: "EDGE_COLOR EDGE_COLOR_IN_THE_DARK DARK NORMAL_COLOR",
    packing: "MATERIAL_ROW VERTEX_POINTS VERTEX_DIRECTIONS VERTEX_NUMBERS",
    palette: "SERIES RAY_INKS",
    path_pass: "PICKED_OUT",
    path_probe: "MOST_PATHS PLACES",
    importance: "CHANCES_SIZE",
    samples: "MOST_PATHS_AT_ONCE",
    no_effect: "IGNORED_BY_PATHS",
    physical: "INCIDENCES RINGS SPOKES SLACK PAIRS STRIDES LOWEST STRAYS",
    pixel: "MOST_RAYS SAME_PLACE OUT_OF_SIGHT",
    pixel_steps: "SAME_PLACE",
    printer: "BROWSER_HEADER",
    probe: "COLUMNS",
    projection: "DIMMED DIMMED_TEXT WIDTHS STEP LINES_IN_A_PICTURE",
    ray_diagram: "LEGEND ESCAPE",
    ray_tree: "FAINTEST STEP_THROUGH HEAD_START POINT_KINDS TRAILS",
    roles: "SPACES SPANS NUMBERS TEXELS",
    scene_roles: "OF_LIGHTS",
    shader_answers: "MOST_KEPT MOST_IN_A_TREE",
    shown: "TERMS PARTS FACTORS",
    sides: "REAR_OFFSETS",
    stepping: "CELLS",
    tracing: "RECORD SUMMARY SUMMARY_IF_KEPT",
    worked_example: "MOST_ADDENDS SLACK WHERE",
}


def shared_constants() -> Json:
    """The script finds `frusta.BORDER` as `SHARED.frusta.BORDER`."""
    of_modules = {
        module.__name__.rpartition(".")[2]: {name: as_data(getattr(module, name)) for name in names.split()}
        for module, names in _NAMES.items()
    }
    return of_modules | {
        "blocks": {"bindings": BLOCK_BINDINGS, "Lights": _layout(light_block.BLOCK), "Shadows": _layout(SHADOW_BLOCK)},
        "defaults": {"camera": as_data(Camera()), "light": as_data(Light())},
        "helpers": {
            name: {"parameters": each.parameters, "formula": tree_of(parse(each.formula)[0])}
            for name, each in HELPERS.items()
        },
        "light_kinds": {name: asdict(kind) for name, kind in LIGHT_KINDS.items()},
        "methods": {name: {"follows_paths": each.follows_paths} for name, each in METHODS.items()},
        "modes": MODES,
        "specular_models": {name: asdict(each) | {"cosine": each.cosine} for name, each in SPECULAR_MODELS.items()},
    }


def _layout(kind: np.dtype[Any]) -> Json:
    """A uniform block: each member's place in words of four bytes, and whether it is whole or has members itself."""
    members = {
        name: {"at": place // 4, "is_whole": member.base.kind == "i"}
        | (_layout(member.base) if member.base.fields else {})
        for name, (member, place, *_) in (kind.fields or {}).items()
    }
    return {"words": kind.itemsize // 4, "members": members}
