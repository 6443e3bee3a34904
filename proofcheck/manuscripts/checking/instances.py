"""The instances of the facts in scope that speak of given terms."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from proofcheck.claims.vector_terms import REDUCTIONS
from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.facts import CLAIM, RESULT, Context, Fact, Step
from proofcheck.manuscripts.checking.derivatives import derivative_of
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import (
    EACH,
    FUNCTION,
    MEMBER,
    SCALAR,
    SYMBOL,
    VECTOR,
    all_atoms_of,
    atoms_of,
    kind_of,
    sort_of,
)
from proofcheck.manuscripts.formulas.trees import Unread

Values = Mapping[Term, Term]
_TRIGGERS = ("atom", "log", "exp", "pow", "sqrt", *REDUCTIONS)
_MOST_INSTANCES, _MOST_DERIVATIVES, _MOST_CLAIMS, _MOST_NESTED = 12, 3, 40, 8


@dataclass(frozen=True)
class Instance:
    """A fact at some values. It holds if its `conditions` do."""

    relation: Relation
    fact: Fact
    conditions: tuple[Relation, ...] = ()

    @cached_property
    def atoms(self) -> frozenset[Term]:
        return atoms_of(self.relation)

    @property
    def defined(self) -> Term | None:
        return self.relation.left if self.fact.defined and self.relation.op == "==" else None

    @property
    def is_derived_sign(self) -> bool:
        return self.fact.defined is not None and self.defined is None


def _family(term: Term) -> tuple[str, str]:
    return FUNCTION if kind_of(term) == EACH else kind_of(term), term.value.name


def _matched(pattern: Term, term: Term, general: Collection[Term], values: Values) -> Values | None:
    if pattern in general:
        fits = sort_of(pattern) == sort_of(term) or (sort_of(pattern), sort_of(term)) == (SCALAR, VECTOR)
        return {**values, pattern: term} if fits and values.get(pattern, term) == term else None
    if pattern.op != term.op or len(pattern.args) != len(term.args):
        return None
    if _family(pattern) != _family(term) if term.op == "atom" else pattern.value != term.value:
        return None
    if kind_of(term) == MEMBER and (own := terms.shifted(pattern.args[0])) and own[0] in general:
        other = terms.shifted(term.args[0])
        # An index is never lowered, since the sequence may not reach back so far.
        if own[0] is None or other is None or other[1] < max(own[1], 0):
            return None
        return _matched(own[0], terms.index_of(other[0], other[1] - own[1]), general, values)
    found: Values | None = values
    for part, other_part in zip(pattern.args, term.args, strict=True):
        found = None if found is None else _matched(part, other_part, general, found)
    return found


def _derivatives(fact: Fact, body: Term) -> Iterator[Fact]:
    """A function's definition also defines its derivatives, and a sum's its gradient."""
    defined = fact.relation.left
    if len(defined.args) > 1:
        return
    name, moving = defined.value.name, defined.args[0]
    if sort_of(moving) == VECTOR and body.op == "sum" and (slope := derivative_of(body.args[0], moving)):
        yield replace(
            fact, relation=Relation(terms.atom(FUNCTION, f"grad_{name}", VECTOR, moving), "==", slope)
        )
    for _ in range(_MOST_DERIVATIVES if sort_of(moving) == sort_of(defined) == SCALAR else 0):
        if (slope := derivative_of(body, moving)) is None or terms.size_of(slope) > terms.LARGEST:
            return
        name, body = name + "_prime", slope
        yield replace(fact, relation=Relation(terms.atom(FUNCTION, name, SCALAR, moving), "==", body))


class Pool:
    """`facts` are in the order of the text. `block` and `cites` are those of the step."""

    def __init__(self, facts: Sequence[Fact], context: Context, step: Step) -> None:
        self.context, self.block, self._cites = context, step.block, {*step.cites}
        self._definitions = {fact.defined: fact for fact in facts if fact.defined and not fact.general}
        # Of other theorems' claims, only the latest and the cited are tried, to keep the cost linear.
        others = [f for f in facts if f.kind in (CLAIM, RESULT) and f.block not in (None, step.block)]
        early = {*others[:-_MOST_CLAIMS]}
        facts = [fact for fact in facts if fact not in early or self.is_cited(fact)]
        self.facts = [each for fact in facts for each in self._with_derivatives(fact)]
        self.order = {fact: k for k, fact in enumerate(self.facts)}
        self._made: dict[tuple[Fact, frozenset[tuple[Term, Term]]], Instance | None] = {}
        self._found: dict[tuple[Relation, ...], list[Instance]] = {}

    def is_cited(self, fact: Fact) -> bool:
        return not self._cites.isdisjoint(fact.labels)

    def _with_derivatives(self, fact: Fact) -> list[Fact]:
        if fact.defined is not None and kind_of(fact.defined) == FUNCTION:
            with suppress(Unread):
                return [fact, *_derivatives(fact, self._body(fact, fact.general))]
        return [fact]

    def _body(self, definition: Fact, moving: Collection[Term]) -> Term:
        """In δ(x, s) := ‖v − 1/v‖, the v that is defined by x and s must follow them. Raises Unread."""
        body = definition.relation.right
        dependents = {*moving}
        while more := {a for a, f in self._definitions.items() if f.all_atoms & dependents} - dependents:
            dependents |= more
        for _ in range(_MOST_NESTED):
            if not (names := all_atoms_of(body) & dependents - definition.general):
                return body
            body = terms.substituted(body, {name: self._definitions[name].relation.right for name in names})
        raise Unread("its definitions are nested too deeply")

    def _at(self, fact: Fact, values: Values) -> Instance | None:
        values = {symbol: value for symbol, value in values.items() if symbol != value}
        key = fact, frozenset(values.items())
        if key not in self._made:
            self._made[key] = None
            with suppress(Unread):
                open_ = [
                    c
                    for c in fact.conditions
                    if c not in self.context.standing or c.all_atoms & values.keys()
                ]
                conditions = tuple(terms.with_values(each.relation, values) for each in open_)
                general = (
                    replace(fact.relation, right=self._body(fact, values)) if fact.defined else fact.relation
                )
                relation = terms.with_values(general, values)
                is_whole = all(
                    terms.shifted(values[s]) for s in values if s.value.name in self.context.integers
                )
                # "For all" cannot be shown at one value.
                if (
                    is_whole
                    and not any(each.general or each.conditions for each in open_)
                    and terms.size_of(relation) <= terms.LARGEST
                ):
                    self._made[key] = Instance(relation, fact, conditions)
        return self._made[key]

    def _triggers(self, fact: Fact) -> list[Term]:
        if fact.defined:
            return [fact.defined]
        found = [
            t
            for t in terms.subterms_of(fact.relation)
            if t.op in _TRIGGERS and t.args and all_atoms_of(t) & fact.general
        ]
        if values := [term for term in found if term.op == "atom"]:
            return [*dict.fromkeys(values)]
        # A bare ‖u‖ or log t would match too much.
        return [
            *dict.fromkeys(
                t for t in found if self.is_cited(fact) or kind_of(t.args[0]) != SYMBOL or len(t.args) > 1
            )
        ]

    def _values(self, fact: Fact, subterms: Sequence[Term], known: Collection[Term]) -> Iterator[Values]:
        triggers = self._triggers(fact)
        wanted = fact.general & fact.all_atoms

        def extended(values: Values, rest: Sequence[Term]) -> Iterator[Values]:
            if wanted <= values.keys():
                yield values
                return
            for k, trigger in enumerate(rest):
                if not all_atoms_of(trigger) & wanted <= values.keys():
                    for term in subterms:
                        if (found := _matched(trigger, term, fact.general, values)) is not None:
                            yield from extended(found, rest[k + 1 :])
            if values and all(symbol in known for symbol in wanted - values.keys()):
                yield values

        yield from extended({}, triggers)
        if not fact.defined and all(symbol in known for symbol in wanted):
            yield {}

    def instances(self, relations: Sequence[Relation]) -> list[Instance]:
        """Every fact that has no general symbol, and the others where they match a part of the relations."""
        if (key := (*relations,)) not in self._found:
            self._found[key] = self._instances(relations)
        return self._found[key]

    def _instances(self, relations: Sequence[Relation]) -> list[Instance]:
        subterms = [*dict.fromkeys(t for r in relations for t in terms.subterms_of(r) if t.op in _TRIGGERS)]
        known = frozenset().union(*map(all_atoms_of, relations))
        found: dict[Relation, Instance] = {}
        for fact in self.facts:
            tried = (
                islice(self._values(fact, subterms, known), 20 * _MOST_INSTANCES) if fact.general else [{}]
            )
            for instance in [*dict.fromkeys(filter(None, (self._at(fact, values) for values in tried)))][
                :_MOST_INSTANCES
            ]:
                former = found.get(instance.relation)
                is_better = former is None or (former.conditions and not instance.conditions)
                if instance.atoms and instance.relation.left != instance.relation.right and is_better:
                    found[instance.relation] = instance
        return [*found.values()]
