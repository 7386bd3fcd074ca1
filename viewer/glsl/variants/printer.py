"""A shader as text that both a core context and WebGL 2 take. Each line remembers the user's line."""

from collections.abc import Iterator
from contextlib import contextmanager

from viewer.glsl.source import Place, ShaderSource
from viewer.glsl.syntax import built_ins, tree

_SAMPLERS = "sampler2D isampler2D usampler2D sampler2DArray sampler2DShadow sampler3D samplerCube"
BROWSER_HEADER = "#version 300 es\n" + "".join(f"precision highp {x};\n" for x in f"float int {_SAMPLERS}".split())
_ES_EXTENSIONS = ("GL_OES_", "GL_EXT_shader_texture_lod", "GL_EXT_frag_depth", "GL_EXT_draw_buffers", "GL_GOOGLE_")


def desktop_header(shaders: tuple[tree.Shader, ...], newest: int) -> str:
    """`newest` is the driver's GLSL version."""
    version = min(max(330, *(shader.version or 0 for shader in shaders)), newest)
    asked = dict.fromkeys(name for shader in shaders for name in shader.extensions)
    enabled = (f"#extension {name} : enable\n" for name in asked if not name.startswith(_ES_EXTENSIONS))
    return f"#version {version} core\n{''.join(enabled)}"


def declared(variable: tree.Variable) -> str:
    return f"{variable.type.name} {variable.written}{str(variable.type).removeprefix(variable.type.name)}"


class Printer:
    """Globals that are not constants get their values at the start of main, as a browser needs."""

    def __init__(self, shader: tree.Shader) -> None:
        self.shader, self.place = shader, shader.main.place
        self.function = shader.main
        self.helpers: dict[str, None] = {}  # declarations of our own, which come before all of the user's
        self.constants: set[tree.Variable] = set()
        self.is_constant = False  # what is being written must stay a constant expression
        self._lines: list[tuple[str, Place]] = []
        self._temporaries: list[str] = []
        self._deferred: list[tree.Declaration] = []

    def source(self, header: str) -> ShaderSource:
        for statement in self.shader.statements:
            self.statement(statement)
        self.function, self.place = self.shader.main, self.shader.main.place
        with self._body("void main()"):
            self.start()
            for declaration in self._deferred:
                self.place = declaration.place
                self.initialise(declaration.variable, is_declared=True)
            self.add("sv_main();")
            self.place = self.shader.main.body.end if self.shader.main.body else self.place
            self.finish()
        ours = [(line, self.shader.main.place) for line in "\n".join([header.rstrip(), *self.helpers]).split("\n")]
        lines = ours + self._lines
        return ShaderSource("".join(f"{text}\n" for text, _ in lines), tuple(place for _, place in lines))

    def start(self) -> None:
        """Before the user's main."""

    def finish(self) -> None:
        """After it."""

    def add(self, *lines: str) -> None:
        self._lines += ((line, self.place) for line in lines)

    def run(self, effects: list[str]) -> None:
        self.add(*(f"{each};" for each in effects))

    def need(self, *declarations: str) -> None:
        self.helpers.update(dict.fromkeys(declarations))

    def temporary(self, kind: object) -> str:
        """A variable of the function that is being written."""
        self._temporaries.append(f"{kind} sv_kept_{len(self._temporaries)};")
        return f"sv_kept_{len(self._temporaries) - 1}"

    @contextmanager
    def _body(self, head: str) -> Iterator[None]:
        at, place, self._temporaries = len(self._lines), self.place, []
        yield
        self._lines.insert(at, (f"{head} {{ {' '.join(self._temporaries)}", place))
        self.add("}")

    @contextmanager
    def braces(self, head: str = "") -> Iterator[None]:
        self.add(f"{head} {{")
        yield
        self.add("}")

    @contextmanager
    def _constant(self) -> Iterator[None]:
        self.is_constant = True
        yield
        self.is_constant = False

    def statement(self, statement: tree.Statement) -> None:
        self.place = statement.place
        match statement:
            case tree.Declaration():
                self.declaration(statement)
            case tree.Struct(type=kind):
                members = (declared(tree.Variable(name, name, each, self.place)) for name, each in kind.members)
                self.add(f"struct {kind} {{ {'; '.join(members)}; }};")
            case tree.UniformBlock():
                self.uniform_block(statement)
            case tree.Definition(function=function):
                self._definition(function, statement.is_prototype)
            case tree.Evaluation(expression=expression):
                self.run(self.effects(expression))
            case tree.Block():
                with self.braces():
                    self._inside(statement)
            case tree.If(condition=condition, then=then, otherwise=otherwise):
                with self.braces(f"if ({self.test('if', condition)})"):
                    self._inside(then)
                if otherwise:
                    with self.braces("else"):
                        self._inside(otherwise)
            case tree.Loop():
                with self.braces():
                    self._loop(statement)
            case tree.Switch(value=value, body=body):
                with self.braces(f"switch ({self.test('switch', value)})"):
                    self._inside(body)
                    self.add(*["break;"] * bool(body.statements))
            case tree.Case(value=value):
                with self._constant():
                    self.add(f"case {self.expression(value)}:" if value else "default:")
            case tree.Jump():
                self.jump(statement)

    def _inside(self, statement: tree.Statement) -> None:
        for each in statement.statements if isinstance(statement, tree.Block) else [statement]:
            self.statement(each)

    def _loop(self, loop: tree.Loop) -> None:
        for each in loop.start:
            self.statement(each)
        self.place = loop.place
        test = self.loop_test(loop)
        step = ", ".join(self.effects(loop.step)) if loop.step else ""
        with self.braces("do" if loop.tests_last else f"for (; {test}; {step})"):
            self._inside(loop.body)
        self.place = loop.place
        self.add(*[f"while ({test});"] * loop.tests_last)

    def loop_test(self, loop: tree.Loop) -> str:
        return self.test("loop", loop.condition) if loop.condition else "true"

    def test(self, word: str, condition: tree.Expression) -> str:
        return self.expression(condition)

    def jump(self, jump: tree.Jump) -> None:
        self.add(f"{jump.word} {self.expression(jump.value) if jump.value else ''};")

    def uniform_block(self, block: tree.UniformBlock) -> None:
        self.add(f"layout(std140) uniform {block.name} {{ {'; '.join(map(declared, block.variables))}; }};")

    def _definition(self, function: tree.Function, is_prototype: bool) -> None:
        parameters = ", ".join(f"{each.storage} {declared(each)}" for each in function.parameters)
        head = f"{function.type} {self.name_of(function)}({parameters})"
        if is_prototype or function.body is None:
            self.add(f"{head};")
            return
        self.function = function
        with self._body(head):
            self.enter(function)
            self._inside(function.body)
            self.place = function.body.end
            self.leave(function)

    def name_of(self, function: tree.Function) -> str:
        return "sv_main" if function is self.shader.main else function.written

    def enter(self, function: tree.Function) -> None:
        """At the start of a function's body."""

    def leave(self, function: tree.Function) -> None:
        """At its closing brace."""

    def declaration(self, declaration: tree.Declaration) -> None:
        variable = declaration.variable
        if variable.storage == "const" and variable.value and self.stays_constant(variable):
            self.constants.add(variable)
            with self._constant():
                self.add(f"const {declared(variable)} = {self.expression(variable.value)};")
        elif not variable.is_global:
            self.initialise(variable, is_declared=False)
        elif (storage := self.storage_of(variable)) == "uniform":
            with self._constant():
                value = self.uniform_value(variable)
                self.add(f"uniform {declared(variable)}{f' = {self.expression(value)}' if value else ''};")
        else:
            self.add(f"{variable.interpolation if storage else ''} {storage} {declared(variable)};")
            self._deferred += [] if variable.storage == "in" else [declaration]

    def stays_constant(self, variable: tree.Variable) -> bool:
        """GLSL 4.20 also lets const stand before what is only not to be changed."""
        return not any(
            (isinstance(node, tree.Name) and node.variable not in self.constants)
            or (isinstance(node, tree.Call) and (node.function or node.name in built_ins.SAMPLING))
            for node in (tree.walk(variable.value) if variable.value else ())
        )

    def storage_of(self, variable: tree.Variable) -> str:
        return "" if variable.storage == "const" else variable.storage

    def uniform_value(self, variable: tree.Variable) -> tree.Expression | None:
        return variable.value

    def initialise(self, variable: tree.Variable, is_declared: bool) -> None:
        value = self.first_value(variable)
        if value or not is_declared:
            self.add(f"{variable.written if is_declared else declared(variable)}{value and ' = '}{value};")

    def first_value(self, variable: tree.Variable) -> str:
        return self.expression(variable.value) if variable.value else ""

    def effects(self, expression: tree.Expression) -> list[str]:
        """For an expression whose value is not used: parts that are to be run in turn."""
        if isinstance(expression, tree.Binary) and expression.sign == ",":
            return self.effects(expression.left) + self.effects(expression.right)
        return [self.expression(expression)]

    def expression(self, expression: tree.Expression) -> str:
        match expression:
            case tree.Literal(text=text):
                return text
            case tree.Unary(sign=sign, operand=operand):
                return f"({sign}{self.expression(operand)})"
            case tree.Binary(sign=sign, left=left):
                return f"({self.expression(left)} {sign} {self.right_side(sign, left, expression.right)})"
            case tree.Assign():
                return self.assignment(expression, self.path(expression.target))
            case tree.Conditional(condition=condition, then=then, otherwise=otherwise):
                return f"({self.expression(condition)} ? {self.expression(then)} : {self.expression(otherwise)})"
            case tree.Call(outputs=outputs):
                given = (self.path(each) if each in outputs else self.expression(each) for each in expression.arguments)
                return self.call(expression, list(given))
        return self.path(expression)

    def path(self, expression: tree.Expression, indices: dict[tree.Index, str] | None = None) -> str:
        """A variable or a part of one, fit to be assigned to. `indices` stand in for those that it has."""
        match expression:
            case tree.Name(variable=variable):
                return self.variable(variable)
            case tree.Member(owner=owner, name=name):
                return f"{self.path(owner, indices)}.{name}"
            case tree.Index(owner=owner):
                return f"{self.path(owner, indices)}[{(indices or {}).get(expression) or self.index(expression)}]"
        return self.expression(expression)

    def variable(self, variable: tree.Variable) -> str:
        return variable.written

    def index(self, element: tree.Index) -> str:
        return self.expression(element.index)

    def right_side(self, sign: str, left: tree.Expression, right: tree.Expression) -> str:
        return self.expression(right)

    def assignment(self, assign: tree.Assign, target: str) -> str:
        if assign.value is None:
            return f"({target}{assign.sign})" if assign.is_postfix else f"({assign.sign}{target})"
        return f"({target} {assign.sign} {self.right_side(assign.sign[:-1], assign.target, assign.value)})"

    def call(self, call: tree.Call, arguments: list[str]) -> str:
        return f"{self.name_of(call.function) if call.function else call.name}({', '.join(arguments)})"
