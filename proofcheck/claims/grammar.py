"""The grammar. Its terminals come from the scanner, and each rule's name is the function that builds it."""

import re
from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, TypeVar, cast

from proofcheck.claims import relation_builders, term_builders
from proofcheck.claims.spans import Token, TypedText
from proofcheck.errors import InputError

if TYPE_CHECKING:
    from lark import Lark

Built = TypeVar("Built", term_builders.Piece, relation_builders.Conjunction)

_GRAMMAR = """
conjunction: _statement ((COMMA | AND | COMMA AND) _statement)*
_statement: chain | membership | number_set
chain: _side (RELATION _side)*
membership: sum IN LOWER _side (COMMA | AND) _side UPPER
number_set: sum IN NUMBERS
_side: sum | infinity
infinity: SIGN? INFINITY

?sum: summand | summand (SIGN summand)+ -> terms
?summand: product | SIGN summand -> signed
?product: factor (factor | TIMES operand)*
?operand: factor | SIGN operand -> signed
?factor: atom
    | atom POWER operand -> power
    | atom RAISED sum CLOSE -> raised
    | FUNCTION operand -> applied
    | BASE atom FUNCTION operand -> based_applied
?atom: NUMBER -> number
    | VULGAR -> number
    | NAME -> name
    | OPEN sum CLOSE -> bracketed
    | OPEN stack CLOSE -> bracketed
    | call
    | BASE atom call -> based
    | FRAC atom atom -> fraction
    | ROOT atom -> square_root
    | NTH_ROOT sum CLOSE atom -> nth_root
call: CALL OPEN (stack | sum (COMMA sum)*) CLOSE
stack: sum OVER sum

%declare NUMBER VULGAR NAME SIGN TIMES POWER RAISED OPEN CLOSE CALL FUNCTION FRAC ROOT NTH_ROOT BASE OVER
%declare RELATION COMMA AND IN NUMBERS LOWER UPPER INFINITY
"""


@cache
def _parser() -> "Lark":
    from lark import Lark  # A worker that reads no text starts without it.
    from lark.lexer import Lexer

    class _Scanned(Lexer):
        """Tells lark to build no lexer of its own."""

        def __init__(self, configuration: object) -> None:
            pass

        def lex(self, tokens: list[Token]) -> Iterator[Token]:  # type: ignore[override]
            return iter(tokens)

    functions = vars(term_builders) | vars(relation_builders)
    rules = {name: functions[name] for name in re.findall("[a-z_]+", _GRAMMAR) if name in functions}
    builders = SimpleNamespace(
        **{name: lambda parts, rule=rule: rule(*parts) for name, rule in rules.items()}
    )
    return Lark(_GRAMMAR, parser="lalr", lexer=_Scanned, start=["conjunction", "sum"], transformer=builders)


def _unexpected(token: Token, first: Token, expected: set[str], start: str) -> InputError:
    if token.type == "INFINITY":
        return token.error(relation_builders.INFINITY_RULE)
    if "LOWER" in expected:
        return token.error("expected an interval, such as (0, 1], or one of the sets R and Z")
    if token.type == "RELATION" and token is first:
        return token.error("the left side is missing")
    if "NUMBER" in expected and "TIMES" not in expected:
        found = "the formula ends" if token.type == "$END" else f"found `{token.shown}`"
        return token.error(f"expected a number, a name or a bracket, but {found}")
    if token.type == "RELATION" and start == "sum":
        return token.error("expected an expression, with no relation in it")
    if token.type == "OVER":
        return token.error(f"put braces round just the two parts, as in `{{a {token.shown} b}}`")
    if token.type == "COMMA":
        return token.error("a comma cannot stand here; a decimal is written with a point")
    return token.error(
        "the formula ends too early" if token.type == "$END" else f"`{token.shown}` cannot stand here"
    )


def parse(source: TypedText, tokens: list[Token], kind: type[Built]) -> Built:
    """The expression, or the conjunction of relations, that all of the tokens make."""
    from lark import UnexpectedToken

    start = "sum" if kind is term_builders.Piece else "conjunction"
    parser, result = _parser().parse_interactive(start=start), None
    for token in (*tokens, Token(source, len(source.text), len(source.text), "$END")):
        try:
            result = parser.feed_token(cast(Any, token))
        except UnexpectedToken as error:
            raise _unexpected(token, (*tokens, token)[0], set(error.expected), start) from None
    assert isinstance(result, kind)
    return result
