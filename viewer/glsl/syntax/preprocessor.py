"""#define, #if and #include. What a macro stands for takes the line on which it is used."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from viewer.glsl.source import Place, ShaderError, ShaderText
from viewer.glsl.syntax.constants import number_of
from viewer.glsl.syntax.expressions import ExpressionParser
from viewer.glsl.syntax.tokens import Token, lines_of, stray_error
from viewer.support import limits

_Pending = list[tuple[Token, frozenset[str]]]  # each with the macros that it came from, which it cannot name again


@dataclass(frozen=True)
class _Macro:
    parameters: list[str] | None
    body: list[Token]


@dataclass
class _Branch:
    place: Place
    is_taken: bool
    is_settled: bool  # no later #elif or #else can be taken


class Preprocessor:
    def __init__(self, defined: Mapping[str, int]) -> None:
        self.version: int | None = None
        self.extensions: list[str] = []
        self.comments: dict[Place, str] = {}
        self._macros: dict[str, _Macro] = {}
        self._included: set[str] = set()
        self._spent = 0
        for name, value in {"__VERSION__": 110, **defined}.items():
            self._define_number(name, value)

    def tokens_of(self, shader: ShaderText) -> list[Token]:
        """Each file is included once."""
        self._included.add(shader.file)
        done: list[Token] = []
        run: list[Token] = []  # since the last directive. A macro's arguments may span lines
        branches: list[_Branch] = []
        for line in lines_of(shader, self.comments):
            is_live = all(branch.is_taken for branch in branches)
            if line[0].text != "#":
                run += line if is_live else ()
            elif len(line) > 1:
                done += self._expanded(run)
                run = []
                if line[1].text in ("if", "ifdef", "ifndef", "elif", "else", "endif"):
                    self._branch(line[1], line[2:], branches, is_live)
                elif is_live:
                    done += self._directive(line[1], line[2:], shader)
        if branches:
            raise ShaderError.on(branches[-1].place, "this #if has no #endif")
        return done + self._expanded(run)

    def _define_number(self, name: str, value: int) -> None:
        self._macros[name] = _Macro(None, [Token("number", str(value), Place("", 0))])

    def _branch(self, word: Token, rest: list[Token], branches: list[_Branch], is_live: bool) -> None:
        if word.text.startswith("if"):
            branches.append(_Branch(word.place, False, not is_live))
        elif not branches:
            raise ShaderError.on(word.place, f"this #{word.text} has no #if before it")
        if word.text == "endif":
            branches.pop()
            return
        branch = branches[-1]
        branch.is_taken = not branch.is_settled and (word.text == "else" or self._holds(word, rest))
        branch.is_settled |= branch.is_taken

    def _holds(self, word: Token, rest: list[Token]) -> bool:
        if word.text.endswith("def"):
            return bool(rest and rest[0].text in self._macros) == (word.text == "ifdef")
        tokens, pending = [], list(rest)
        while pending:
            if (token := pending.pop(0)).text == "defined" and pending:
                named, pending = (pending[1:2], pending[3:]) if pending[0].text == "(" else (pending[:1], pending[1:])
                token = Token("number", str(int(any(each.text in self._macros for each in named))), token.place)
            tokens.append(token)
        numbers = [Token("number", "0", each.place) if each.kind == "word" else each for each in self._expanded(tokens)]
        if (value := number_of(ExpressionParser(numbers, word.place).expression())) is None:
            raise ShaderError.on(word.place, f"this #{word.text} cannot be worked out")
        return bool(value)

    def _directive(self, word: Token, rest: list[Token], shader: ShaderText) -> list[Token]:
        if word.text != "error" and (strays := [each for each in (word, *rest[:2]) if not each.text.isascii()]):
            raise stray_error(strays[0])
        match word.text, rest:
            case "version", [Token(text=number), *_] if number.isdigit() and len(number) == 3:
                self.version = int(number)
                self._define_number("__VERSION__", self.version)
                self._define_number("GL_ES" if rest[-1].text in ("es", "100") else "GL_core_profile", 1)
            case "extension", [name, *_]:
                self.extensions.append(name.text)
            case "define", [Token(kind="word", text=name), *body]:
                self._macros[name] = _macro(body, word.place)
            case "undef", [name, *_]:
                self._macros.pop(name.text, None)
            case "include", [_, *_]:
                written = "".join(each.text for each in rest)[1:-1]
                if (included := shader.includes.get(written)) is None:
                    raise ShaderError.on(word.place, f"there is no file {written} beside this one to include")
                return [] if included.file in self._included else self.tokens_of(included)
            case "error", _:
                raise ShaderError.on(word.place, f"#error {' '.join(each.text for each in rest)}")
            case "pragma" | "line", _:
                pass
            case _:
                raise ShaderError.on(word.place, f"GLSL cannot use this #{word.text}")
        return []

    def _expanded(self, tokens: list[Token]) -> list[Token]:
        return [token for token, _ in self._expansion([(token, frozenset()) for token in tokens])]

    def _expansion(self, tokens: _Pending) -> _Pending:
        done: _Pending = []
        pending = tokens[::-1]
        while pending:
            token, hidden = pending.pop()
            self._spent += 1
            if self._spent > limits.SHADER_TOKENS:
                cause = f"with its macros written out, the shader has over {limits.SHADER_TOKENS:,} words and signs"
                raise ShaderError.on(token.place, cause)
            macro = None if token.text in hidden else self._macros.get(token.text)
            if token.text == "__LINE__":
                done.append((Token("number", str(token.place.line), token.place), hidden))
            elif macro is None or (macro.parameters is not None and not (pending and pending[-1][0].text == "(")):
                done.append((token, hidden))
            else:
                given = {} if macro.parameters is None else _arguments(token, macro.parameters, pending)
                pending += reversed(list(self._filled(macro.body, given, token.place, hidden | {token.text})))
        return done

    def _filled(
        self, body: list[Token], given: Mapping[str, _Pending], place: Place, hidden: frozenset[str]
    ) -> _Pending:
        filled: _Pending = []
        for k, token in enumerate(body):
            follows, precedes = (0 <= n < len(body) and body[n].text == "##" for n in (k - 1, k + 1))
            own = given.get(token.text, [] if token.text == "##" else [(token._replace(place=place), hidden)])
            if token.text in given and not (follows or precedes):
                own = [(each, names | hidden) for each, names in self._expansion(own)]
            if follows and own and filled:
                joined = filled.pop()[0].text + own[0][0].text
                if len(joined) > limits.SHADER_NAME:
                    raise ShaderError.on(place, f"## makes a name of over {limits.SHADER_NAME:,} letters")
                own = [*((each, hidden) for each in _tokens_in(joined, place)), *own[1:]]
            filled += own
        return filled


def _tokens_in(text: str, place: Place) -> Iterator[Token]:
    return (token for line in lines_of(ShaderText(place.file, text, (place.line,))) for token in line)


def _macro(body: list[Token], place: Place) -> _Macro:
    if not body or body[0].text != "(" or body[0].follows_space:
        return _Macro(None, body)
    if ")" not in (texts := [token.text for token in body]):
        raise ShaderError.on(place, "this macro's parameters are never closed with )")
    return _Macro(texts[1 : texts.index(")") : 2], body[texts.index(")") + 1 :])


def _arguments(name: Token, parameters: list[str], pending: _Pending) -> dict[str, _Pending]:
    """Takes them off the end of `pending`."""
    arguments: list[_Pending] = [[]]
    depth = 0
    pending.pop()
    while pending and (pending[-1][0].text != ")" or depth):
        item = pending.pop()
        depth += (item[0].text == "(") - (item[0].text == ")")
        if item[0].text == "," and not depth:
            arguments.append([])
        else:
            arguments[-1].append(item)
    if not pending or (len(arguments) != len(parameters) and (parameters or arguments != [[]])):
        raise ShaderError.on(
            name.place, f"the macro is used as {name.text}({', '.join(parameters)}), and not like this"
        )
    pending.pop()
    return dict(zip(parameters, arguments, strict=False))
