"""An expression as a person would write it: in the user's names, with no more brackets than it needs."""

from viewer.glsl.syntax import tree

_LEVELS = (",", "=", "?", "||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
_RANKS = {sign: rank for rank, signs in enumerate(_LEVELS) for sign in signs.split()}
_PREFIX, _POSTFIX = len(_LEVELS), len(_LEVELS) + 1


def spelt(expression: tree.Expression, within: int = 0) -> str:
    text, rank = _with_rank(expression)
    return f"({text})" if rank < within else text


def _with_rank(expression: tree.Expression) -> tuple[str, int]:
    match expression:
        case tree.Literal(text=text):
            return text, _POSTFIX
        case tree.Name(variable=variable):
            return variable.name, _POSTFIX
        case tree.Member(owner=owner, name=name):
            return f"{spelt(owner, _POSTFIX)}.{name}", _POSTFIX
        case tree.Index(owner=owner, index=index):
            return f"{spelt(owner, _POSTFIX)}[{spelt(index)}]", _POSTFIX
        case tree.Call(name=name, arguments=arguments):
            return f"{name}({', '.join(spelt(each, 1) for each in arguments)})", _POSTFIX
        case tree.Unary(sign=sign, operand=operand):
            return sign + spelt(operand, _POSTFIX), _PREFIX
        case tree.Binary(sign=sign, left=left, right=right):
            return f"{spelt(left, _RANKS[sign])} {sign} {spelt(right, _RANKS[sign] + 1)}", _RANKS[sign]
        case tree.Conditional(condition=condition, then=then, otherwise=otherwise):
            return f"{spelt(condition, 3)} ? {spelt(then, 1)} : {spelt(otherwise, 2)}", _RANKS["?"]
    assert isinstance(expression, tree.Assign)
    target, sign = spelt(expression.target), expression.sign
    if expression.value is None:
        return (target + sign, _POSTFIX) if expression.is_postfix else (sign + target, _PREFIX)
    return f"{target} {sign} {spelt(expression.value, 1)}", _RANKS["="]
