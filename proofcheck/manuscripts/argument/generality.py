"""Which symbols of a fact may be given other values. When in doubt, none may."""

from __future__ import annotations

from collections.abc import Collection

from proofcheck.kernel.scalars.terms import Term
from proofcheck.manuscripts.argument.facts import Fact
from proofcheck.manuscripts.argument.scope import Scope
from proofcheck.manuscripts.formulas.terms import (
    FUNCTION,
    MEMBER,
    OPAQUE,
    SYMBOL,
    kind_of,
    plain_name,
    shifted,
)


def parameters_of(defined: Term) -> frozenset[Term]:
    """The t of ψ(t), and the k of xₖ₊₁."""
    if kind_of(defined) == MEMBER:
        base = (shifted(defined.args[0]) or (None,))[0]
        return frozenset([base] if base else [])
    return frozenset(defined.args)


def counters_in(fact: Fact) -> frozenset[Term]:
    return frozenset().union(*(parameters_of(atom) for atom in fact.all_atoms if kind_of(atom) == MEMBER))


def is_definable(term: Term) -> bool:
    """Whether it is a name, a member of a sequence, or a function at its parameters."""
    is_at_symbols = all(kind_of(arg) == SYMBOL for arg in term.args) and len({*term.args}) == len(term.args)
    return kind_of(term) in (SYMBOL, MEMBER) or (kind_of(term) == FUNCTION and is_at_symbols)


def general_symbols(
    scope: Scope, fact: Fact, quantified: Collection[Term], local: Collection[Term]
) -> frozenset[Term]:
    """The text says "for all" of the `quantified` symbols, and a lemma introduces its `local` ones."""
    atoms = fact.all_atoms.union(*(condition.all_atoms for condition in fact.conditions))
    symbols = {atom for atom in atoms if kind_of(atom) == SYMBOL}
    defined = {symbol for symbol in symbols if scope.is_defined(symbol)}
    # A name such as g = ∇f(x) would not follow its x.
    tied = scope.dependencies(defined)
    free = {s for s in symbols - tied if s.value.name not in scope.described | scope.restricted}
    implicit = {s for s in free if s in local and not scope.constrains(s)}
    others = symbols - implicit - defined - {*quantified}
    is_self_contained = all(scope.constrains(symbol) for symbol in others) and not any(
        kind_of(atom) == OPAQUE or plain_name(atom) in scope.described for atom in atoms
    )
    return frozenset((free & {*quantified}) | (implicit if is_self_contained else set()))
