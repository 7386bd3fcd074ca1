"""A shader as a tree. Nodes are told apart by identity, so they can be keys."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from viewer.glsl.source import Place, Stage
from viewer.glsl.syntax.types import Type


@dataclass(eq=False)
class Variable:
    name: str  # as the user knows it
    written: str  # as the driver gets it
    type: Type
    place: Place
    storage: str = ""  # const, uniform, in, out or inout. Of a parameter, in may be left out
    is_global: bool = False
    value: "Expression | None" = None  # its initialiser
    interpolation: str = ""
    location: int | None = None
    is_declared: bool = True  # or else GLSL itself has it


@dataclass(eq=False)
class Function:
    name: str
    written: str
    type: Type
    parameters: list[Variable]
    place: Place
    body: "Block | None" = None


@dataclass(eq=False)
class Expression:
    type: Type


@dataclass(eq=False)
class Literal(Expression):
    text: str
    value: float


@dataclass(eq=False)
class Name(Expression):
    variable: Variable


@dataclass(eq=False)
class Member(Expression):
    """A struct's member, or a swizzle."""

    owner: Expression
    name: str


@dataclass(eq=False)
class Index(Expression):
    owner: Expression
    index: Expression


@dataclass(eq=False)
class Unary(Expression):
    sign: str
    operand: Expression


@dataclass(eq=False)
class Binary(Expression):
    sign: str
    left: Expression
    right: Expression


@dataclass(eq=False)
class Assign(Expression):
    sign: str
    target: Expression
    value: Expression | None  # None for ++ and --
    is_postfix: bool = False


@dataclass(eq=False)
class Conditional(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(eq=False)
class Call(Expression):
    """Of the user's `function`, or else of a built-in function or a constructor."""

    name: str
    arguments: list[Expression]
    function: Function | None = None

    @property
    def is_constructor(self) -> bool:
        return self.name == str(self.type)

    @property
    def outputs(self) -> list[Expression]:
        """The arguments that it writes to."""
        if self.function is None:
            return self.arguments[1:] if self.name in ("modf", "frexp") else []
        pairs = zip(self.arguments, self.function.parameters, strict=True)
        return [argument for argument, parameter in pairs if "out" in parameter.storage]


@dataclass(eq=False)
class Statement:
    place: Place


@dataclass(eq=False)
class Declaration(Statement):
    variable: Variable


@dataclass(eq=False)
class Struct(Statement):
    type: Type


@dataclass(eq=False)
class UniformBlock(Statement):
    name: str
    variables: list[Variable]


@dataclass(eq=False)
class Definition(Statement):
    function: Function
    is_prototype: bool


@dataclass(eq=False)
class Evaluation(Statement):
    expression: Expression


@dataclass(eq=False)
class Block(Statement):
    statements: list[Statement]
    end: Place


@dataclass(eq=False)
class If(Statement):
    condition: Expression
    then: Statement
    otherwise: Statement | None


@dataclass(eq=False)
class Loop(Statement):
    start: list[Statement]
    condition: Expression | None
    step: Expression | None
    body: Statement
    tests_last: bool = False  # do ... while


@dataclass(eq=False)
class Switch(Statement):
    value: Expression
    body: Block


@dataclass(eq=False)
class Case(Statement):
    value: Expression | None


@dataclass(eq=False)
class Jump(Statement):
    word: str  # break, continue, discard or return
    value: Expression | None = None


Node = Expression | Statement


@dataclass(eq=False)
class Shader:
    stage: Stage
    statements: list[Statement]
    main: Function
    version: int | None
    extensions: list[str]
    comments: dict[Place, str]
    variables: dict[str, Variable] = field(default_factory=dict)  # the global ones, by name

    def stored(self, storage: str) -> list[Variable]:
        return [each for each in self.variables.values() if each.storage == storage and each.is_declared]


def children(node: Node) -> Iterator[Node]:
    """In the order in which they are written. A call does not lead on to its function."""
    if isinstance(node, Declaration):
        yield from filter(None, [node.variable.value])
    elif isinstance(node, Definition):
        yield from filter(None, [] if node.is_prototype else [node.function.body])
    else:
        for part in vars(node).values():
            if isinstance(part, Expression | Statement):
                yield part
            elif isinstance(part, list):
                yield from (each for each in part if isinstance(each, Expression | Statement))


def walk(*nodes: Node) -> Iterator[Node]:
    pending = list(reversed(nodes))
    while pending:
        yield (node := pending.pop())
        pending += reversed(list(children(node)))


def root_of(target: Expression) -> Variable | None:
    """The variable of which this is a part."""
    while isinstance(target, Member | Index):
        target = target.owner
    return target.variable if isinstance(target, Name) else None


def written_in(*nodes: Node) -> set[Variable]:
    """The variables that these assign to, or hand to a function to be written."""
    targets: list[Expression] = []
    for node in walk(*nodes):
        targets += [node.target] if isinstance(node, Assign) else node.outputs if isinstance(node, Call) else []
    return set(filter(None, map(root_of, targets)))


def reached_from(shader: Shader) -> list[Node]:
    """Every node that running it may come to: main, the initialisers of globals, and the functions that those call."""
    nodes = list(walk(*(each for each in shader.statements if isinstance(each, Declaration))))
    nodes += walk(shader.main.body) if shader.main.body else ()
    seen = {shader.main}
    for node in nodes:  # which grows
        if isinstance(node, Call) and node.function and node.function.body and node.function not in seen:
            seen.add(node.function)
            nodes += walk(node.function.body)
    return nodes
