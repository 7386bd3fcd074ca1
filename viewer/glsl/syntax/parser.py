"""Reading declarations and statements."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from viewer.glsl.source import Place, ShaderError, Stage
from viewer.glsl.syntax import built_ins, tree
from viewer.glsl.syntax.constants import number_of
from viewer.glsl.syntax.expressions import ExpressionParser, safe_name
from viewer.glsl.syntax.tokens import Token
from viewer.glsl.syntax.types import UNKNOWN, VOID, Type, shaped

_STORAGE = {"const", "uniform", "in", "out", "inout", "attribute", "varying", "buffer"}
_INTERPOLATION = {"flat", "noperspective"}
_PASSED_OVER = {"lowp", "mediump", "highp", "invariant", "precise", "smooth", "centroid", "sample", "readonly"}


@dataclass
class _Qualifiers:
    storage: str = ""
    interpolation: str = ""
    location: int | None = None


class Parser(ExpressionParser):
    def __init__(self, tokens: Sequence[Token], end: Place, stage: Stage) -> None:
        super().__init__(tokens, end)
        self.stage = stage
        self.globals = self.scope.maps[0]
        self.statements: list[tree.Statement] = []
        self._function: tree.Function | None = None
        self._instances: dict[str, dict[str, tree.Variable]] = {}  # of in and out blocks

    def read_all(self) -> None:
        while self.peek().kind != "end":
            if self.peek().text == "}":
                raise ShaderError.on(self.peek().place, "this } closes nothing")
            declared = self._declaration()  # which may itself add to the list
            self.statements += declared

    @contextmanager
    def _inner_scope(self) -> Iterator[None]:
        self.scope = self.scope.new_child()
        yield
        self.scope = self.scope.parents

    def name(self, token: Token) -> tree.Expression:
        if token.text not in self._instances or token.text in self.scope:
            return super().name(token)
        self.expect(".")
        if (variable := self._instances[token.text].get(self.word())) is None:
            raise self.error(f"{token.text} has no member {self.last.text}")
        return tree.Name(variable.type, variable)

    def _is_at_qualifier(self) -> bool:
        """Older shaders have variables called sample or flat."""
        text, following = self.peek().text, self.peek(1)
        if text == "layout":
            return following.text == "("
        if text == "subroutine" and text not in self.scope:
            raise ShaderError.on(self.peek().place, "subroutines are not supported; call the function by its name")
        return text in _STORAGE | _INTERPOLATION | _PASSED_OVER and (
            following.kind == "word" or text in ("in", "uniform")
        )

    def _qualifiers(self) -> _Qualifiers:
        found = _Qualifiers()
        while self._is_at_qualifier():
            if (word := self.take().text) == "layout":
                self._layout(found)
            elif word == "buffer":
                raise self.error("storage buffers are not supported; use a uniform")
            elif word == "attribute" and self.stage == "fragment":
                raise self.error("only a vertex shader has attributes; pass this one on as a varying")
            elif word in _STORAGE:
                varying = "out" if self.stage == "vertex" else "in"
                found.storage = {"attribute": "in", "varying": varying}.get(word, word)
            elif word in _INTERPOLATION:
                found.interpolation = word
        return found

    def _layout(self, found: _Qualifiers) -> None:
        while self.take().text in ("(", ","):
            name = self.word()
            number = number_of(self.conditional()) if self.accept("=") else None
            if name == "location" and number is not None:
                found.location = int(number)
        if self.last.text != ")":
            raise self.error("this layout is not closed with )")

    def _is_at_declaration(self) -> bool:
        if self._is_at_qualifier() or self.peek().text in ("struct", "precision"):
            return True
        ahead, depth = 1, 0
        while (depth or self.peek(ahead).text == "[") and self.peek(ahead).kind != "end":
            depth += {"[": 1, "]": -1}.get(self.peek(ahead).text, 0)
            ahead += 1
        is_variable = isinstance(self.scope.get(self.peek().text), tree.Variable)
        return self.peek().kind == self.peek(ahead).kind == "word" and not is_variable

    def _type(self, definitions: list[tree.Statement]) -> Type:
        place = self.peek().place
        if not self.accept("struct"):
            if (kind := self.type_named((token := self.take()).text)) is None:
                if token.kind == "word" and self.peek().kind == "word" and token.text not in self.scope:
                    self.name(token)  # for its hint at what was meant
                raise self.error(f"a declaration starts with a type, and this starts with {token.shown}")
            return self.with_lengths(kind)
        name = self.word() if self.peek().kind == "word" else ""
        members = tuple((safe_name(each.name), each.type) for each in self._members())
        # Both stages must give a nameless one the same name.
        written = safe_name(name) or "struct_of_" + "_".join(member.strip("_") for member, _ in members)[:200].strip(
            "_"
        )
        kind = self.within_limit(Type(written, members=members))
        if self.scope.maps[0].get(name or written) != kind:
            definitions.append(tree.Struct(place, kind))
        self.scope[name or written] = kind
        return self.with_lengths(kind)

    def _members(self) -> list[tree.Variable]:
        self.expect("{")
        members: list[tree.Variable] = []
        while not members or not self.accept("}"):
            qualifiers, kind = self._qualifiers(), self._type(self.statements)
            while True:
                members.append(self._variable(kind, qualifiers))
                if not self.accept(","):
                    break
            self.expect(";")
        return members

    def _variable(self, kind: Type, qualifiers: _Qualifiers) -> tree.Variable:
        name, place = self.word(), self.last.place
        return tree.Variable(
            name, safe_name(name), self.with_lengths(kind), place, qualifiers.storage, self._function is None, None,
            qualifiers.interpolation, qualifiers.location,
        )  # fmt: skip

    def declare(self, variable: tree.Variable, place: Place) -> tree.Declaration:
        if (earlier := self.scope.maps[0].get(variable.name)) is not None:
            where = f", on line {earlier.place.line}" if isinstance(earlier, tree.Variable) else ""
            raise ShaderError.on(variable.place, f"{variable.name} has been declared already{where}")
        self.scope[variable.name] = variable
        return tree.Declaration(place, variable)

    def _declaration(self) -> list[tree.Statement]:
        place, found = self.peek().place, list[tree.Statement]()
        qualifiers = self._qualifiers()
        if self.peek().text in ("precision", ";") or (self.last.text == "invariant" and self.peek(1).text == ";"):
            while self.take().text not in (";", ""):
                pass
            return []
        if qualifiers.storage and self.peek(1).text == "{" and self.peek().text != "struct":
            return self._interface_block(qualifiers, place)
        kind = self._type(found)
        if self.peek(1).text == "(" and self._function is None and self.peek().kind == "word":
            return [*found, self._definition(kind, place)]
        while self.peek().text != ";" and (self.last.text != "}" or self.peek(1).kind != "word"):
            variable = self._variable(kind, qualifiers)
            if self.accept("="):
                variable.value = self._initialiser(variable.type)
                variable.type = (
                    variable.value.type if variable.type.element and not variable.type.length else variable.type
                )
            if not variable.name.startswith("gl_"):  # GLSL's own may be declared again
                found.append(self.declare(variable, place))
            if not self.accept(","):
                break
        self.expect(";")
        return found

    def _initialiser(self, kind: Type) -> tree.Expression:
        if not self.accept("{"):
            return self.given_to(self.assignment(), kind)
        items: list[tree.Expression] = []
        while not self.accept("}"):
            member = kind.members[len(items) % len(kind.members)][1] if kind.members else None
            items.append(
                self._initialiser(kind.element or member or shaped(kind.base, kind.rows if kind.is_matrix else 1))
            )
            if self.peek().text != "}":
                self.expect(",")
        return self.constructed(kind, items)

    def _interface_block(self, qualifiers: _Qualifiers, place: Place) -> list[tree.Statement]:
        """Its members become variables of their own, or else those of one struct."""
        name, members = self.word(), self._members()
        instance = self._variable(UNKNOWN, qualifiers) if self.peek().kind == "word" else None
        self.expect(";")
        if name == "gl_PerVertex":
            return []
        if instance and qualifiers.storage == "uniform":
            kind = self.within_limit(
                Type(safe_name(name), members=tuple((each.written, each.type) for each in members))
            )
            instance.type = self.within_limit(kind.array(instance.type.length)) if instance.type.element else kind
            return [tree.Struct(place, kind), self.declare(instance, place)]
        for member in members:
            member.storage, member.location = qualifiers.storage, None
            member.interpolation = member.interpolation or qualifiers.interpolation
            if qualifiers.storage != "uniform":
                member.written = safe_name(f"{name}_{member.name}")
            if instance:
                self._instances.setdefault(instance.name, {})[member.name] = member
                member.name = f"{instance.name}.{member.name}"
        declared: list[tree.Statement] = [self.declare(member, member.place) for member in members]
        return [tree.UniformBlock(place, name, members)] if qualifiers.storage == "uniform" else declared

    def _definition(self, kind: Type, place: Place) -> tree.Definition:
        name = self.word()
        written = f"{name}_" if name in built_ins.FUNCTIONS else safe_name(name)
        self._function = function = tree.Function(name, written, kind, [], place)
        with self._inner_scope():
            parameters = list(self._parameters())
            same = (
                f
                for f in self.functions.get(name, ())
                if [p.type for p in f.parameters] == [p.type for p in parameters]
            )
            self._function = function = next(same, function)
            if function not in self.functions.setdefault(name, []):
                self.functions[name].append(function)
            is_prototype = self.accept(";")
            if function.body and not is_prototype:
                raise ShaderError.on(place, f"{name} has been defined already, on line {function.place.line}")
            if not function.body:
                function.parameters, function.place = parameters, place
            if not is_prototype:
                function.body = self._block()
        self._function = None
        return tree.Definition(place, function, is_prototype)

    def _parameters(self) -> Iterator[tree.Variable]:
        self.expect("(")
        if self.peek().text == "void" and self.peek(1).text == ")":
            self.take()
        while self.peek().text != ")":
            qualifiers, kind = self._qualifiers(), self._type([])
            qualifiers.storage = qualifiers.storage if "out" in qualifiers.storage else ""
            if self.peek().kind == "word":
                yield self.declare(self._variable(kind, qualifiers), self.last.place).variable
            else:
                yield tree.Variable("", "", kind, self.last.place, qualifiers.storage)
            if not self.accept(","):
                break
        self.expect(")")

    def _block(self) -> tree.Block:
        self.expect("{")
        place, statements = self.last.place, []
        with self._inner_scope():
            while not self.accept("}"):
                if self.peek().kind == "end" or (self.peek().text == "void" and self.peek(2).text == "("):
                    raise ShaderError.on(place, "this { is never closed with }")
                statements += self._statements()
        return tree.Block(place, statements, self.last.place)

    def _branch(self) -> tree.Statement:
        place = self.peek().place
        with self._inner_scope():
            statements = self._statements()
        return statements[0] if len(statements) == 1 else tree.Block(place, statements, self.last.place)

    def _in_brackets(self) -> tree.Expression:
        self.expect("(")
        expression = self.expression()
        self.expect(")")
        return expression

    def _until(self, end: str) -> tree.Expression | None:
        expression = None if self.peek().text == end else self.expression()
        self.expect(end)
        return expression

    def _statements(self) -> list[tree.Statement]:
        """One as it is written. A declaration gives one for each of its variables."""
        word, place = self.peek().text, self.peek().place
        if word == "{":
            return [self._block()]
        if word == "else":
            raise ShaderError.on(place, "this else has no if; several statements after an if need { }")
        if word in ("if", "for", "while", "do", "switch", "case", "default", "return", "break", "continue", "discard"):
            return [self._control(self.take().text, place)]
        if self._is_at_declaration():
            return self._declaration()
        return [tree.Evaluation(place, expression)] if (expression := self._until(";")) else []

    def _control(self, word: str, place: Place) -> tree.Statement:
        match word:
            case "if":
                return tree.If(
                    place, self._in_brackets(), self._branch(), self._branch() if self.accept("else") else None
                )
            case "for":
                self.expect("(")
                with self._inner_scope():
                    return tree.Loop(place, self._statements(), self._until(";"), self._until(")"), self._branch())
            case "while":
                return tree.Loop(place, [], self._in_brackets(), None, self._branch())
            case "do":
                body = self._branch()
                self.expect("while")
                return tree.Loop(place, [], self._until(";"), None, body, tests_last=True)
            case "switch":
                return tree.Switch(place, self._in_brackets(), self._block())
            case "case" | "default":
                return tree.Case(place, self._until(":"))
        if word == "discard" and self.stage == "vertex":
            raise self.error("only a fragment shader can discard")
        value = self._until(";")
        return tree.Jump(place, word, value and self.given_to(value, self._function.type if self._function else VOID))
