"""The best value of a constant in one claim."""

import difflib
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from flint import ctx

from proofcheck.claims.vector_terms import DIMENSION, VectorClaim, is_about_numbers
from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import Claim, Relation, Term, num, var
from proofcheck.kernel.scalars.witness import judge
from proofcheck.prover.algebra.folding import folded
from proofcheck.prover.constants.bracket import Bracket, SearchRange, find_bracket
from proofcheck.prover.numeric.balls import NoValue, midpoint
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT, check_timeout
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.witnesses.cells import CellEnd
from proofcheck.prover.witnesses.constraints import slack
from proofcheck.prover.witnesses.variable_range import Outside, own_cells
from proofcheck.prover.workers import Job, run_job

SEARCH_SECONDS = 50.0
_SCREEN_SECONDS = 2.0


@dataclass(frozen=True)
class Tightening(Bracket):
    """A bracket, with the claim's results at `holds_at` and at `fails_at`."""

    proof: Result | None
    refutation: Result | None


def _exact(end: CellEnd | None) -> Fraction | None:
    if end is None:
        return None
    term = folded(end.term) if end.term else None
    return term.value if term and term.op == "num" else midpoint(end.value)


def range_of(name: str, conditions: Sequence[Relation], is_integer: bool = False) -> SearchRange:
    """The values of the variable that meet `conditions`, in which no other variable occurs."""
    try:
        with ctx.workprec(128):
            cells = own_cells(name, [slack(relation) for relation in conditions], is_integer)
    except (Outside, NoValue):
        raise InputError(f"no value of {name} meets the conditions on it") from None
    met = Claim(tuple(conditions))
    return SearchRange(
        _exact(cells[0].low),
        _exact(cells[-1].high),
        lambda value: not conditions or judge(met, {name: num(value)}) == "holds",
        is_integer,
    )


def _is_dimension(claim: Claim, name: str) -> bool:
    return isinstance(claim, VectorClaim) and name == DIMENSION


def _own_conditions(claim: Claim, name: str) -> list[Relation]:
    return [r for r in claim.given if r.variables == {name} and is_about_numbers(r.left - r.right)]


def _with_value(claim: Claim, name: str, value: Term) -> Claim:
    if _is_dimension(claim, name):
        return replace(claim, given=(*claim.given, Relation(var(name), "==", value)))
    goals = tuple(goal.substitute({name: value}) for goal in claim.goals)
    given = tuple(r.substitute({name: value}) for r in claim.given if r not in _own_conditions(claim, name))
    return replace(claim, goals=goals, given=given, integers=claim.integers - {name})


def tighten_claim(
    claim: Claim, name: str, *, minimize: bool, timeout: float = DEFAULT_TIMEOUT, cache: bool = False
) -> Tightening:
    """Bracket the least or greatest value of `name` at which the claim holds. `timeout` is per value."""
    check_timeout(timeout)
    if isinstance(claim, VectorClaim) and name in claim.vectors:
        raise InputError(f"{name} is a vector, and the unknown must be a number")
    if _is_dimension(claim, name):
        has_coordinates = Relation(var(name), ">=", num(1))
        claim = replace(claim, given=(*claim.given, has_coordinates), integers=claim.integers | {name})
    if name not in claim.variables:
        nearest = difflib.get_close_matches(name, claim.variables) or sorted(claim.variables)
        advice = f"; did you mean {' or '.join(nearest)}?" if nearest else ""
        raise InputError(f"the claim has no variable {name}{advice}")
    if not _is_dimension(claim, name) and not any(
        name in r.variables for r in claim.goals + claim.given if r in claim.goals or r.variables != {name}
    ):
        raise InputError(f"the claim does not depend on {name}")
    allowed = range_of(name, _own_conditions(claim, name), name in claim.integers)
    results: dict[Fraction | None, Result] = {}

    def verdict_at(value: Fraction) -> Verdict:
        result = results[value] = run_job(Job(_with_value(claim, name, num(value)), timeout, cache=cache))
        return result.verdict

    def screen(value: Fraction) -> Verdict:
        job = Job(
            _with_value(claim, name, num(value)),
            min(timeout, _SCREEN_SECONDS),
            only_witnesses=True,
            cache=cache,
        )
        result = results[value] = run_job(job)
        return result.verdict if result.satisfiable else verdict_at(value)

    deadline = time.monotonic() + max(SEARCH_SECONDS, 5 * timeout) - timeout
    bracket = find_bracket(verdict_at, minimize=minimize, allowed=allowed, screen=screen, deadline=deadline)
    return Tightening(
        **vars(bracket), proof=results.get(bracket.holds_at), refutation=results.get(bracket.fails_at)
    )
