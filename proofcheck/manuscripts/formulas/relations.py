"""A link of a chain as relations between terms, and what a membership says of its members."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from proofcheck.kernel.scalars.terms import Relation, Term, num
from proofcheck.manuscripts.formulas.grammar import parsed, syntax_of
from proofcheck.manuscripts.formulas.meaning import Meaning
from proofcheck.manuscripts.formulas.names import name_in
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.products import alike
from proofcheck.manuscripts.formulas.terms import (
    MATRIX,
    OPAQUE,
    SCALAR,
    VECTOR,
    ZERO,
    Head,
    all_atoms_of,
    atom,
    linear,
    sort_of,
)
from proofcheck.manuscripts.formulas.trees import Syntax, Unread
from proofcheck.manuscripts.source.items import Chain
from proofcheck.manuscripts.source.tokens import Token, text_of

_LOEWNER = {"⪯": "<=", "⪰": ">=", "≺": "<", "≻": ">"}
_SPACE = re.compile(r"(?:mathbb|mathbf|Bbb|bf)?(R|Re|N|Z|S)((?:[_^](?:<[^<>]*>|[^<_^]))*)")


class Space(NamedTuple):
    """A set such as ℝⁿ₊₊. `sign` compares its members with 0."""

    sizes: tuple[str, ...]
    sign: str
    is_whole: bool


def space_in(tokens: Sequence[Token]) -> Space | None:
    text = (
        text_of(tokens).replace("\\times", "×").replace("\\geq", "≥").replace("\\ge", "≥").replace(">", "≻")
    )
    text = re.sub(r"([_^])\{([^{}]*)\}", r"\1<\2>", text.replace(" ", ""))
    match = _SPACE.fullmatch(re.sub(r"[{}\\]", "", text))
    if match is None or (match[1] == "S" and "^" not in text) or (match[1] in "NZ" and "math" not in text):
        return None
    scripts = {mark: script.strip("<>") for mark, script in re.findall(r"([_^])(<[^<>]*>|.)", match[2])}
    signs = {"+": ">=", "≥0": ">=", "++": ">", "≻0": ">"}
    sign = signs.get(scripts.get("_", ""), ">=" * (match[1] == "N"))
    size = "" if scripts.get("^") == "+" else scripts.get("^", "")
    sizes = (size, size) if match[1] == "S" else tuple(filter(None, size.split("×")))
    return Space(sizes, sign or ">=" * (scripts.get("^") == "+"), match[1] in "NZ")


def members_in(syntax: Syntax) -> tuple[Syntax, ...]:
    return syntax.parts if syntax.is_("group", "(") else (syntax,)


def _interval(meaning: Meaning, member: Term, tokens: Sequence[Token]) -> list[Relation] | None:
    texts = [token.text for token in tokens]
    if len(texts) < 5 or texts[0] not in "([]" or texts[-1] not in ")[]":
        return None
    try:
        ends = parsed([Token("(", tokens[0].place), *tokens[1:-1], Token(")", tokens[0].place)]).parts
    except Unread:
        return None
    finite = [(k, end) for k, end in enumerate(ends) if not any(p.is_("verbatim", "infty") for p in end)]
    bounds = [(k, meaning.term(end)) for k, end in finite]
    if len(ends) != 2 or any(sort_of(bound) != SCALAR for _, bound in bounds):
        return None
    ops = ">=" if texts[0] == "[" else ">", "<=" if texts[-1] == "]" else "<"
    return [Relation(member, ops[k], bound) for k, bound in bounds]


def _membership(meaning: Meaning, left: Sequence[Token], right: Sequence[Token]) -> list[Relation]:
    syntax = parsed(left)
    if space := space_in(right):
        members = map(meaning.term, members_in(syntax))
        return [_ordered(each, space.sign, ZERO) for each in members if space.sign]
    member = meaning.term(syntax)
    if (bounds := _interval(meaning, member, right)) is not None:
        return bounds
    return [Relation(atom(OPAQUE, f"in[{text_of(right)}]", SCALAR, member), "==", num(1))]


def _ordered(left: Term, op: str, right: Term) -> Relation:
    """In the order of a cone, which an opaque linear form stands for."""
    if MATRIX not in (sort_of(left), sort_of(right)):
        return Relation(left, op, right)
    left, right = (linear(Head(OPAQUE, "form", SCALAR), (), side) for side in (left, right))
    return Relation(left, op, right)


def _relations_of(meaning: Meaning, left: Sequence[Token], op: str, right: Sequence[Token]) -> list[Relation]:
    """Raises Unread. A membership of ℝⁿ gives none."""
    if op == "in":
        return _membership(meaning, left, right)
    if op in ("other", "←"):
        raise Unread("its sign is no equation or inequality")
    syntaxes = parsed(left), parsed(right)
    op = {":=": "==", "=:": "=="}.get(op, op)
    pairs = [syntaxes]
    if all(each.is_("group", "(") for each in syntaxes) and len(syntaxes[0].parts) == len(syntaxes[1].parts):
        pairs = [*zip(syntaxes[0].parts, syntaxes[1].parts, strict=True)] if op == "==" else pairs
    elif syntaxes[0].is_("group", "(") and syntaxes[1].kind == "number" and op != "!=":
        pairs = [(part, syntaxes[1]) for part in syntaxes[0].parts]
    return [_relation(meaning, *map(meaning.term, pair), op=op) for pair in pairs]


def _relation(meaning: Meaning, *sides: Term, op: str) -> Relation:
    left, right = alike(*sides)
    sort = sort_of(left - right)
    if op == "!=" and sort != SCALAR:
        # Arrays differ if one coordinate does.
        size = Term("norm", (left if right == ZERO else left - right,))
        return Relation(size if sort == VECTOR else atom(OPAQUE, "norm_F", SCALAR, left - right), ">", ZERO)
    if sort == VECTOR and op != "==" and not meaning.notation.is_componentwise:
        left, right = (linear(Head(OPAQUE, "form", SCALAR), (), side) for side in (left, right))
    return _ordered(left, _LOEWNER[op], right) if op in _LOEWNER else Relation(left, op, right)


def link_of(meaning: Meaning, chain: Chain, k: int) -> list[Relation]:
    """What the chain's sign number k says. Raises Unread."""
    op, right = chain.signs[k].op, chain.sides[k + 1]
    if chain.is_range and k == len(chain.signs) - 1:
        op, right = ">=", [*takewhile(lambda token: token.text != ",", right)]
    lefts = [*chain.others * (k == 0), chain.sides[k]]
    relations = [relation for left in lefts for relation in _relations_of(meaning, left, op, right)]
    # In xᵢ ≤ λᵢ(A), the right side would not follow an xᵢ that stood for each coordinate.
    if meaning.for_all and any(meaning.symbol("i") in all_atoms_of(relation) for relation in relations):
        return link_of(replace(meaning, for_all=False), chain, k)
    return relations


def declared_in(notation: Notation, chain: Chain) -> dict[str, str]:
    """The sort of each name in a membership such as x, y ∈ ℝⁿ. A matrix that is not square is noted."""
    if (space := space_in(chain.sides[1])) is None:
        return {}
    members = (member for side in (*chain.others, chain.sides[0]) for member in members_in(syntax_of(side)))
    names = [name.text for member in members if (name := name_in(notation, member)) and not name.power]
    notation.wide.update(names if len({*space.sizes}) > 1 else ())
    return dict.fromkeys(names, {(): SCALAR, (notation.dimension,): VECTOR}.get(space.sizes, MATRIX))
