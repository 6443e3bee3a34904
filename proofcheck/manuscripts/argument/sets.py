"""Sets that the text defines by conditions, such as a neighbourhood, and what their members then meet."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.blocks import DefinedSet, Reading
from proofcheck.manuscripts.formulas.grammar import syntax_of
from proofcheck.manuscripts.formulas.relations import members_in, space_in
from proofcheck.manuscripts.formulas.terms import (
    LARGEST,
    SYMBOL,
    all_atoms_of,
    kind_of,
    size_of,
    sort_of,
    with_values,
)
from proofcheck.manuscripts.formulas.trees import Syntax, Unread, written
from proofcheck.manuscripts.source.chains import items_of
from proofcheck.manuscripts.source.items import Chain, Word
from proofcheck.manuscripts.source.prose import words_of
from proofcheck.manuscripts.source.tokens import Token

_SUCH_THAT = (":", "\\mid", "|")


def _name_and_arguments(tokens: Sequence[Token]) -> tuple[str, Sequence[Syntax]]:
    syntax = syntax_of(tokens)
    if syntax.kind == "product" and len(syntax.parts) == 2 and syntax.parts[1].is_("group", "("):
        return written(syntax.parts[0]), syntax.parts[1].parts
    return written(syntax), ()


def _terms(reading: Reading, member: Chain, set_: Sequence[Token]) -> list[Term]:
    """The member's parts, and then the set's arguments."""
    return [
        *map(reading.meaning.term, (*members_in(syntax_of(member.sides[0])), *_name_and_arguments(set_)[1]))
    ]


def learn_set(reading: Reading, chain: Chain) -> None:
    """From N(γ) = {(x, s) ∈ F : …}."""
    if not chain.signs or chain.signs[0].op not in ("==", ":="):
        return
    name, builder = _name_and_arguments(chain.sides[0])[0], chain.sides[1]
    texts = [token.text for token in builder]
    colon = next((texts.index(sign) for sign in _SUCH_THAT if sign in texts), 0)
    if not name or not colon or (texts[0], texts[-1]) != ("\\{", "\\}"):
        return
    head, tail = (items_of(part, False, words_of) for part in (builder[1:colon], builder[colon + 1 : -1]))
    if len(head) != 1 or not isinstance(member := head[0], Chain):
        return
    conditions = [item for item in (*head, *tail) if isinstance(item, Chain) and item.signs]
    is_plain = all(item in (Word(","), Word("and")) for item in tail if not isinstance(item, Chain))
    with suppress(Unread):
        parameters = _terms(reading, member, chain.sides[0])
        if is_plain and all(kind_of(parameter) == SYMBOL for parameter in parameters):
            relations = [
                r for each in conditions for r in membership(reading, each) or reading.relations(each)
            ]
            is_whole = not any(
                isinstance(reading.link(c, k), str) for c in conditions for k in range(len(c.signs))
            )
            is_in_a_space = (
                member.is_membership and "\\times" in texts[:colon] and not space_in(member.sides[1])
            )
            reading.manuscript.sets[name] = DefinedSet(parameters, relations[is_in_a_space:], is_whole)


def _following(reading: Reading, relation: Relation, moving: frozenset[Term]) -> Relation:
    """With each name written out whose definition depends on a moving symbol, as μ does on x and s."""
    if size_of(relation) > LARGEST:
        raise Unread("its definitions are too long")
    for atom in all_atoms_of(relation) - moving:
        definition = reading.scope.definition_of(atom) if reading.scope.is_defined(atom) else None
        if definition and kind_of(atom) == SYMBOL and reading.scope.dependencies([atom]) & moving:
            return _following(reading, with_values(relation, {atom: definition.relation.right}), moving)
    return relation


def membership(reading: Reading, chain: Chain) -> list[Relation]:
    """What the members of a defined set meet. The membership itself stays, if not all of that was read."""
    known = (
        reading.manuscript.sets.get(_name_and_arguments(chain.sides[1])[0]) if chain.is_membership else None
    )
    with suppress(Unread):
        values = _terms(reading, chain, chain.sides[1]) if known else []
        if known and [*map(sort_of, values)] == [*map(sort_of, known.parameters)] and not chain.others:
            changed = {old: new for old, new in zip(known.parameters, values, strict=True) if old != new}
            relations = [
                with_values(_following(reading, r, frozenset(changed)), changed) for r in known.relations
            ]
            return relations + reading.relations(chain) * (not known.is_whole)
    return []
