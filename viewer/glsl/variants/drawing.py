"""A user's shader made ready to draw with, in our meshes, tiles and samples, and alike on every driver.

What GLSL would leave to chance starts at zero, as in WebGL, and an index is kept inside its array.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from viewer.glsl.loops import turns_of
from viewer.glsl.pair import Pair
from viewer.glsl.source import Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of, value_of
from viewer.glsl.syntax.types import INT, UINT, VOID, zero_of
from viewer.glsl.variants.printer import Printer, declared
from viewer.glsl.variants.sites import Shown, Site, SiteKind
from viewer.support import limits

ENDLESS = (
    f"this loop is endless: it was still going after {limits.SHADER_TURNS:,} turns. Does its test ever become false?"
)
_MOST_ZEROED = 256  # numbers in one variable
_GUARD = f"""int sv_turns = 0, sv_longest = 0, sv_endless = 0;
bool sv_turn(inout int own, int site) {{
    if (++sv_turns <= {limits.SHADER_TURNS}) return ++own > 0;
    if (own > sv_longest && (own & 0xFFFFF) > 0) {{ sv_longest = own; sv_endless = site; }}
    return false;
}}"""
# Our own attributes, and what makes each role of them. All give a vec4.
_ATTRIBUTES = {
    "position": "vec3",
    "normal": "vec3",
    "uv": "vec2",
    "tint": "vec4",
    "tangent": "vec3",
    "bitangent": "vec3",
}
_OF_VERTICES = {
    "position": "vec4(sv_to_object[0].x * sv_position + sv_to_object[3].xyz, 1.0)",  # it only scales and moves
    "normal": "vec4(sv_normal, 0.0)",
    "tangent": "vec4(sv_tangent, dot(cross(sv_normal, sv_tangent), sv_bitangent) < 0.0 ? -1.0 : 1.0)",
    "bitangent": "vec4(sv_bitangent, 0.0)",
    "uv": "vec4(sv_uv_turn * sv_uv + sv_uv_offset, 0.0, 1.0)",
    "color": "sv_paint * sv_tint",
}
_IN_THE_WORLD = {
    "position": "sv_to_object * vec4(sv_position, 1.0)",
    "normal": "vec4(normalize(sv_for_normals * sv_normal), 0.0)",
    "tangent": f"vec4(normalize(mat3(sv_to_object) * sv_tangent), {_OF_VERTICES['tangent']}.w)",
    "bitangent": "vec4(normalize(mat3(sv_to_object) * sv_bitangent), 0.0)",
}
_UNIFORMS = """uniform mat4 sv_to_object, sv_crop;
uniform mat3 sv_for_normals;
uniform mat2 sv_uv_turn;
uniform vec2 sv_uv_offset;
uniform vec4 sv_paint;"""


@dataclass(frozen=True)
class Setup:
    """What the two stages of one program share."""

    pair: Pair
    attributes: Mapping[str, str] = field(default_factory=dict)  # roles, by name. Any other becomes a uniform
    is_baked: bool = False  # it has no matrix for the object, and takes its vertices in the world
    guarded: frozenset[Stage] = frozenset()  # those whose loops may not end
    for_browser: bool = False
    shown: Shown | None = None
    constants: Mapping[str, int] = field(default_factory=dict)  # for uniforms, so that a driver can unroll a loop
    sites: list[Site] = field(default_factory=list)


class Drawing(Printer):
    """Where it has something to report, a pixel's alpha is minus the site's number."""

    def __init__(self, setup: Setup, stage: Stage) -> None:
        super().__init__(getattr(setup.pair, stage))
        self.setup, self.stage = setup, stage

    def site(self, kind: SiteKind, text: str = "", **more: object) -> int:
        self.setup.sites.append(Site(kind, self.stage, self.place, text, **more))  # type: ignore[arg-type]
        return len(self.setup.sites)

    def uniform_block(self, block: tree.UniformBlock) -> None:
        self.add(*(f"uniform {declared(each)};" for each in block.variables))

    def uniform_value(self, variable: tree.Variable) -> tree.Expression | None:
        """One that we can work out is fed."""
        return variable.value if variable.value and value_of(variable.value) is None else None

    def storage_of(self, variable: tree.Variable) -> str:
        passed = self.setup.pair.passed
        if variable.storage == "in" and self.stage == "vertex":
            return "" if variable.written in self.setup.attributes else "uniform"
        if variable.storage in ("in", "out") and variable not in passed and variable not in passed.values():
            return ""
        return super().storage_of(variable)

    def first_value(self, variable: tree.Variable) -> str:
        is_zeroed = variable.type.is_data and variable.type.size <= _MOST_ZEROED
        return super().first_value(variable) or (zero_of(variable.type) if is_zeroed else "")

    def variable(self, variable: tree.Variable) -> str:
        if variable.written == "gl_FragCoord":
            self.need("uniform vec2 sv_corner;")
            return "(gl_FragCoord + vec4(sv_corner, 0.0, 0.0))"
        if variable.storage == "uniform" and variable.written in self.setup.constants:
            return str(self.setup.constants[variable.written])
        return variable.written

    def length_to_keep_within(self, element: tree.Index) -> int:
        """0 if the index needs no care."""
        kind = element.owner.type
        if not element.type.is_data or element.index.type not in (INT, UINT) or self.is_constant:
            return 0
        return 0 if number_of(element.index) is not None else kind.size // element.type.size

    def index(self, element: tree.Index) -> str:
        index, length = super().index(element), self.length_to_keep_within(element)
        return f"clamp(int({index}), 0, {length - 1})" if length else index

    def enter(self, function: tree.Function) -> None:
        for each in function.parameters:
            if each.storage == "out" and each.written:
                self.initialise(each, is_declared=True)

    def leave(self, function: tree.Function) -> None:
        if self.can_fall_off(function):
            self.add(f"return {zero_of(function.type)};")

    def can_fall_off(self, function: tree.Function) -> bool:
        """One with no return at all is left for the driver to refuse."""
        assert function.body is not None
        returns = [node for node in tree.walk(function.body) if isinstance(node, tree.Jump) and node.word == "return"]
        return (
            function.type != VOID and function.type.is_data and returns[-1:] not in ([], function.body.statements[-1:])
        )

    def loop_test(self, loop: tree.Loop) -> str:
        if self.stage not in self.setup.guarded:
            return super().loop_test(loop)
        # The blame goes to the loop that has turned most, and to one that counts only if there is no other.
        self.need(_GUARD)
        own, site = self.temporary("int"), self.site("endless", ENDLESS)
        self.add(f"{own} = {2**20 if turns_of(loop, {}) == math.inf else 0};")
        return f"sv_turn({own}, {site}) && {super().loop_test(loop)}"

    @property
    def reports_from_vertices(self) -> bool:
        return "vertex" in self.setup.guarded

    def report(self) -> str:
        """The number of the site to report, or 0."""
        if self.stage not in self.setup.guarded:
            return "0"
        self.need(_GUARD)
        return "sv_endless"

    def start(self) -> None:
        if self.stage == "fragment":
            return
        self.need(_UNIFORMS, *(f"in {kind} sv_{name};" for name, kind in _ATTRIBUTES.items()))
        made = _OF_VERTICES | (_IN_THE_WORLD if self.setup.is_baked else {})
        for each in self.shader.stored("in"):
            if role := self.setup.attributes.get(each.written):
                self.add(f"{each.written} = {each.type}({made[role]});")
        self.add("gl_Position = vec4(0.0);")

    def finish(self) -> None:
        if self.stage == "fragment":
            self.finish_pixel()
            return
        self.add("gl_Position.xy = vec2(sv_crop[0].x, sv_crop[1].y) * gl_Position.xy + sv_crop[3].xy * gl_Position.w;")
        if self.reports_from_vertices:
            # Drawn as points with sv_only_reports, a vertex is seen only if it has something to report.
            self.need("flat out int sv_reported;", "uniform bool sv_only_reports;")
            self.add(f"sv_reported = {self.report()};", "gl_PointSize = 1.0;")
            self.add("if (sv_only_reports) gl_Position = vec4(sv_reported > 0 ? 0.0 : 2.0, 0.0, 0.0, 1.0);")

    def color(self) -> str:
        output = self.setup.pair.output
        return f"vec3({output.written}{', 0.0' * max(3 - output.type.rows, 0)})"

    def finish_pixel(self) -> None:
        """A screen shows what is not a number as black."""
        self.need("out vec4 sv_pixel;")
        self.add(f"vec3 sv_color = {self.color()};", "sv_pixel = vec4(mix(sv_color, vec3(0.0), isnan(sv_color)), 1.0);")
        if self.reports_from_vertices:
            self.need("flat in int sv_reported;")
        if (site := self.report()) != "0" or self.reports_from_vertices:
            self.add(
                f"int sv_site = {f'sv_reported > 0 ? sv_reported : {site}' if self.reports_from_vertices else site};"
            )
            self.mark()

    def mark(self) -> None:
        self.add("if (sv_site > 0) sv_pixel.a = -float(sv_site);")

    def jump(self, jump: tree.Jump) -> None:
        if jump.word != "discard" or not self.setup.guarded:
            super().jump(jump)
            return
        if self.reports_from_vertices:
            self.need("flat in int sv_reported;")
        self.add(f"if ({self.report()}{' + sv_reported' * self.reports_from_vertices} == 0) discard;")
