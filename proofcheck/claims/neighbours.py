"""Tokens that the grammar would multiply, although their writer may have meant something else."""

from __future__ import annotations

import re
from itertools import pairwise

from proofcheck.claims.scanner import OPERAND_ENDS, OPERAND_STARTS
from proofcheck.claims.source import Token
from proofcheck.claims.vocabulary import FUNCTIONS
from proofcheck.errors import InputError

_OPENERS, _CLOSERS = ("OPEN", "RAISED", "NTH_ROOT", "LOWER"), ("CLOSE", "UPPER")
_EQUATION_NUMBER = re.compile(r"\([0-9]+(\.[0-9]+)?\)")


def unknown_function(first: Token, last: Token) -> InputError:
    span = first.through(last)
    return span.error(
        f"unknown function `{span.shown}`: write `{span.shown}*(...)` for a product, or give its value "
        f"a name. The functions are {', '.join(FUNCTIONS)}"
    )


def without_punctuation(tokens: list[Token]) -> list[Token]:
    """The tokens without the comma and the set-off equation number that may end a displayed formula."""
    if len(tokens) > 3 and tokens[-3].gap:
        before, span = tokens[-4], tokens[-3].through(tokens[-1])
        if _EQUATION_NUMBER.fullmatch(span.typed) and before.type in (*OPERAND_ENDS, "UPPER", "COMMA"):
            if tokens[-3].gap == "space" and before.type != "COMMA":
                raise span.error(
                    f"`{span.shown}` is ambiguous: remove an equation number, or write `*` before a factor"
                )
            span.warn(f"`{span.shown}` is read as the number of the equation")
            tokens = tokens[:-3]
    return tokens[:-1] if len(tokens) > 1 and tokens[-1].typed in (",", ";") else tokens


def _is_word(token: Token) -> bool:
    return token.type == "NAME" and not token.value.is_letter and token.typed.isalpha()


def _check_product(left: Token, right: Token) -> None:
    span = left.through(right)
    if right.gap in ("wide", "line"):
        raise right.error("a break parts this from what comes before: join them with `*` or with `and`")
    if right.type == "NUMBER":
        raise span.error(f"an operator is missing before `{right.shown}`: write `*` or `^`")
    if left.type == "NAME" and right.value == "(" and not left.value.is_letter:
        raise unknown_function(left, left)
    is_prose = _is_word(left) or (_is_word(right) and left.type == "NAME") or right.typed.startswith("\\text")
    if is_prose and right.gap:
        raise span.error(
            f"an operator is missing in `{span.shown}`: write `*` for a product, and give conditions "
            "as hypotheses"
        )


def _check_products(tokens: list[Token]) -> None:
    """`due` counts the arguments that LaTeX commands still wait for, at each depth of brackets."""
    due = [0]
    for left, right in pairwise([None, *tokens]):
        if left and left.type in OPERAND_ENDS and right.type in OPERAND_STARTS and not due[-1]:
            _check_product(left, right)
        if right.type in OPERAND_STARTS:
            due[-1] = {"FRAC": 2, "ROOT": 1, "NTH_ROOT": 1}.get(right.type, max(due[-1] - 1, 0))
        if right.type in _OPENERS:
            due.append(0)
        elif right.type in _CLOSERS:
            due.pop()


def _check_bars(tokens: list[Token]) -> None:
    """In |2|x|-1|, the second bar could open and the third close."""
    could_open: list[Token | None] = [None]
    for left, right in pairwise(tokens):
        if left.type in _OPENERS:
            could_open.append(None)
        elif left.type in _CLOSERS:
            could_open.pop()
        elif left.type in ("RELATION", "COMMA", "AND"):
            could_open[-1] = None
        if left.type == "CLOSE" and left.typed == "|" and right.type in OPERAND_STARTS and right.typed != "|":
            could_open[-1] = left
        elif right.type == "OPEN" and right.typed == "|" and left.type in OPERAND_ENDS and could_open[-1]:
            raise could_open[-1].through(right).error("these bars pair up in two ways: write `abs(...)`")


def _check_breaks(tokens: list[Token]) -> None:
    """`x > 0` and `-y < 1`, set apart, must not become the chain x > 0 - y < 1."""
    in_relation, suspect, depth = False, None, 0
    for left, right in pairwise([None, *tokens]):
        depth += (right.type in _OPENERS) - (right.type in _CLOSERS)
        if depth or left is None:
            continue
        if right.gap == "line" or right.type in ("COMMA", "AND"):
            suspect = None
        if right.type == "RELATION" and suspect:
            raise suspect.error("this may start a new relation: put `and` before it, or `*` or no break")
        if right.type in ("RELATION", "COMMA", "AND"):
            in_relation = right.type == "RELATION"
        elif in_relation and left.type in OPERAND_ENDS:
            is_set_apart = right.value == "sub" and right.gap in ("wide", "line")
            is_after_bound = left.typed in ("0", "1") and right.type == "NAME" and right.gap
            suspect = right if is_set_apart or is_after_bound else suspect


def _warn_of_calls(tokens: list[Token]) -> None:
    for name, opener, inside, closer in zip(tokens, tokens[1:], tokens[2:], tokens[3:], strict=False):
        if name.type == "NAME" and opener.value == "(" and closer.type == "CLOSE":
            span = name.through(closer)
            span.warn(f"`{span.shown}` is read as the product of {name.shown} and {inside.shown}")


def check_neighbours(tokens: list[Token]) -> None:
    _check_products(tokens)
    _check_bars(tokens)
    _check_breaks(tokens)
    _warn_of_calls(tokens)
