"""A shader that writes down all that it does at one vertex or pixel.

OpenGL 3.3 and WebGL 2 have nowhere to append to. So the record is a row of words, each a site's number and three
numbers, and the shader is run once for each: it gives the word whose number is sv_wanted.
"""

from viewer.glsl.syntax import tree
from viewer.glsl.syntax.types import VOID
from viewer.glsl.variants.checking import Checking
from viewer.glsl.variants.sites import SiteKind
from viewer.glsl.variants.watching import Noted

# Values of sv_wanted for the summary: sv_label, the triangle, the number of words, and the site of an endless loop.
SUMMARY, SUMMARY_IF_KEPT = -1, -2  # the second lets it discard
VERTEX_WORD = "flat in uvec4 sv_passed_word;\nout uvec4 sv_pixel;\nvoid main() { sv_pixel = sv_passed_word; }\n"
RECORD = """uniform int sv_wanted, sv_label;
int sv_count = 0;
uvec4 sv_word = uvec4(0);
bool sv_is_over = false, sv_has_flagged = false;
int sv_put(int site, uint a, uint b, uint c) {
    if (!sv_is_over && sv_count++ == sv_wanted) sv_word = uvec4(site, a, b, c);
    return 0;
}
int sv_flag(bool is_so, int site) {
    sv_has_flagged = sv_has_flagged || is_so;
    return is_so ? sv_put(site, 0u, 0u, 0u) : 0;
}"""


class Tracing(Checking):
    def reporting(self) -> list[str]:
        return [RECORD]

    def _record(self, kind: SiteKind, text: str = "", noted: Noted | None = None) -> list[str]:
        parts = noted.parts if noted else []
        if noted and not parts and kind != "return":
            return []
        described = tuple((part.name, part.type) for part in parts)
        site = self.site(kind, text, parts=described, variable=noted and noted.variable)
        numbers = [f"uint({index})" for index in (noted.indices if noted else ())]
        numbers += [each for part in parts for each in _bits_of(part)]
        words = (numbers[k : k + 3] for k in range(0, len(numbers) or 1, 3))
        return [f"sv_put({site}, {', '.join([*word, '0u', '0u', '0u'][:3])})" for word in words]

    def note(self, kind: SiteKind, noted: Noted) -> list[str]:
        return super().note(kind, noted) + self._record(kind, self.function.name, noted)

    def test(self, word: str, condition: tree.Expression) -> str:
        text = super().test(word, condition)
        if not condition.type.is_scalar:
            return text
        kept = self.temporary(condition.type)
        return f"({kept} = {text}, {self._record('test', word, Noted('', kept, condition.type))[0]}, {kept})"

    def enter(self, function: tree.Function) -> None:
        if function is not self.shader.main:
            self.run(self._record("call", function.name))
        super().enter(function)

    def leave(self, function: tree.Function) -> None:
        if self.can_fall_off(function) or (function.type == VOID and function is not self.shader.main):
            self.run(self._record("return", function.name))
        super().leave(function)

    def jump(self, jump: tree.Jump) -> None:
        if jump.word == "discard":
            self.run([*self._record("discard"), "sv_is_over = true", f"if (sv_wanted == {SUMMARY_IF_KEPT}) discard"])
        elif jump.word != "return":
            super().jump(jump)
        elif jump.value and jump.value.type.is_data:
            kept = self.temporary(jump.value.type)
            noted = Noted("", kept, jump.value.type)
            self.run([f"{kept} = {self.expression(jump.value)}", *self.note("return", noted), f"return {kept}"])
        else:
            self.run(self._record("return", self.function.name))
            super().jump(jump)

    def finish_checked(self) -> None:
        is_vertex = self.stage == "vertex"
        last = self.shader.variables["gl_Position"] if is_vertex else self.setup.pair.output
        self.run(self._record("return", "main", Noted.of(last)))
        triangle = "0" if is_vertex or self.setup.for_browser else "gl_PrimitiveID"
        word = f"sv_wanted < 0 ? uvec4(sv_label, {triangle}, sv_count, sv_is_over ? 0 : {self.report()}) : sv_word"
        self.need("flat out uvec4 sv_passed_word;" if is_vertex else "out uvec4 sv_pixel;")
        self.add(f"{'sv_passed_word' if is_vertex else 'sv_pixel'} = {word};")
        if is_vertex:
            self.add("gl_Position = vec4(0.0, 0.0, 0.0, 1.0);", "gl_PointSize = 1.0;")


def _bits_of(part: Noted) -> list[str]:
    kind = part.type
    rows = [""] if kind.is_scalar else [f"[{row}]" for row in range(kind.rows)]
    columns = [f"[{column}]" for column in range(kind.columns)] if kind.is_matrix else [""]
    as_bits = "floatBitsToUint" if kind.base == "float" else "uint"
    return [f"{as_bits}({part.text}{column}{row})" for column in columns for row in rows]
