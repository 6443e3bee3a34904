"""Proves a claim with each power of a function of t, such as exp(tan t), as one positive variable.

Differentiation keeps such a power as a factor, so that often it matters only that it is above 0 or 1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import takewhile

from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.logic.nodes import ONE, ZERO, Node
from proofcheck.kernel.scalars.terms import Claim, Term
from proofcheck.papers.eligibility.claim_lines import ClaimLines
from proofcheck.papers.eligibility.formula import fresh_variables
from proofcheck.prover.result import Result


def _has_function(term: Term) -> bool:
    return "t" in term.variables and (
        term.op in ("exp", "sin", "cos", "tan") or any(map(_has_function, term.args))
    )


def _powers(term: Term) -> Iterator[Term]:
    if term.op in ("exp", "pow") and any(map(_has_function, term.args)):
        yield term
    else:
        for argument in term.args:
            yield from _powers(argument)


def powers_in(claim: Claim) -> list[Term]:
    sides = (side for goal in claim.goals for side in (goal.left, goal.right))
    return list(dict.fromkeys(power for side in sides for power in _powers(side)))


def proofs_by_naming(claim: Claim, decide: Callable[[Claim], Result]) -> list[Result] | None:
    """The proofs that together give a claim with one such power in it, or None."""
    if len(powers := powers_in(claim)) != 1:
        return None
    lines = ClaimLines(["t"], claim.integers)
    given, power = lines.suppose(lines.formulas(claim.given)), lines.node(powers[0])
    name = next(fresh_variables("power", claim.variables)).value
    try:
        (is_large,) = lines.leaf([Node(">=", power, ONE)], given)
        is_known = all(map(decide, lines.claims_of(is_large)))
        bound = [is_large] if is_known else lines.leaf([Node(">", power, ZERO)], given)
        line = lines.both(lines.leaf(lines.formulas(claim.goals), given + bound, named={power: name}))
    except Rejected:
        return None
    claims = lines.claims_of(line)
    proofs = [*takewhile(bool, map(decide, claims))]
    return proofs if len(proofs) == len(claims) else None
