"""The rules for numbers and vectors: the scalar kernel's claims, normal forms, and the inner product."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache

from proofcheck.kernel.errors import require, spend
from proofcheck.kernel.logic.nodes import ARITHMETIC, ZERO, ZERO_VECTOR, Node, conjunction
from proofcheck.kernel.logic.normal_forms import Normaliser, scaled
from proofcheck.kernel.logic.sequents import Sequent, Theory
from proofcheck.kernel.logic.signature import REAL
from proofcheck.kernel.scalars.terms import RELATIONS, Claim, Relation, Term, num, var


def _rewrites(equations: Sequence[Sequent]) -> dict[Node, Node]:
    require(all(line.conclusion.op == "==" for line in equations), "only an equation can rewrite")
    return {line.conclusion.args[0]: line.conclusion.args[1] for line in equations}


def scalar_claim(
    theory: Theory,
    goals: Sequence[Node],
    facts: Sequence[Node],
    names: Mapping[str, Node],
    rewrites: Mapping[Node, Node],
) -> Claim:
    """The claim in which each named term is a variable, and all the rest is arithmetic."""
    signature, variables = theory.signature, {term: var(name) for name, term in names.items()}
    require(all(signature.sort(term) == REAL for term in variables), "only a number can be named")
    require(
        all(map(signature.is_comparison, [*goals, *facts])), "a scalar claim has only relations of numbers"
    )

    @cache
    def scalar(term: Node) -> Term:
        spend(1)
        if term in variables:
            return variables[term]
        if (same := rewrites.get(term) or signature.unfolded(term)) is not None:
            return scalar(same)
        require(term.op in ARITHMETIC, "a term is neither arithmetic nor named")
        if term.op == "num":
            return num(term.number)
        return Term(term.op, tuple(map(scalar, term.args)), int(term.number) if term.op == "ipow" else None)

    def relations(formulas: Sequence[Node]) -> tuple[Relation, ...]:
        return tuple(dict.fromkeys(Relation(scalar(f.args[0]), f.op, scalar(f.args[1])) for f in formulas))

    integers = frozenset(name for name, term in names.items() if signature.is_whole(term))
    return Claim(relations(goals), relations(facts), integers)


def scalar(
    theory: Theory,
    goals: Sequence[Node],
    facts: Sequence[Sequent],
    names: Mapping[str, Node],
    equations: Sequence[Sequent],
    using: Sequence[Sequent],
    proof: Callable[[Claim], None],
) -> Sequent:
    """The goals, if the scalar kernel accepts the proof of their claim, and each named term has a value."""
    require(goals, "there is no goal")
    for goal in goals:
        theory.signature.sort(goal)
    proof(scalar_claim(theory, goals, [line.conclusion for line in facts], names, _rewrites(equations)))
    return theory.derived(conjunction(*goals), [*facts, *equations, *using], defined=names.values())


def rearrange(
    theory: Theory,
    goal: Node,
    source: Sequence[Sequent],
    equations: Sequence[Sequent],
    unfolding: Collection[str],
    using: Sequence[Sequent],
) -> Sequent:
    """An equation whose sides have one normal form, or a relation that is a multiple of the one source."""
    theory.signature.sort(goal)
    normal = Normaliser(theory.signature, _rewrites(equations), unfolding)
    relations = [goal, *(line.conclusion for line in source)]
    require(len(source) <= 1 and all(each.op in RELATIONS for each in relations), "it needs relations")
    # Each is now "difference > 0", ">= 0", "== 0" or "!= 0".
    wanted, *known = (scaled(normal(r.args[0] - r.args[1]), -1 if "<" in r.op else 1) for r in relations)
    if wanted or goal.op not in ("==", "<=", ">="):
        require(
            wanted and known and len({r.op.replace("<", ">") for r in relations}) == 1, "it does not follow"
        )
        monomial, c = next(iter(wanted))
        ratio = Fraction(dict(known[0]).get(monomial, 0), c)
        is_allowed = ratio > 0 or (ratio < 0 and goal.op in ("==", "!="))
        require(is_allowed and scaled(wanted, ratio) == known[0], "it does not follow")
    return theory.derived(goal, [*source, *equations, *using], defined=goal.args)


def length(theory: Theory, vector: Node, using: Sequence[Sequent]) -> Sequent:
    """‖v‖ ≥ 0, ⟨v, v⟩ = ‖v‖², and ‖v‖ = 0 ⇒ v = 0."""
    norm = Node("norm", vector)
    theory.signature.sort(norm)
    is_definite = Node("implies", Node("==", norm, ZERO), Node("==", vector, ZERO_VECTOR))
    laws = conjunction(
        Node(">=", norm, ZERO), Node("==", Node("inner", vector, vector), norm**2), is_definite
    )
    return theory.derived(laws, using, defined=[vector])
