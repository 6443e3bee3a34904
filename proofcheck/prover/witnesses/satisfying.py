"""Points that meet a claim's hypotheses, written as fractions so that they can be kept and checked again."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from flint import arb, ctx, fmpq

from proofcheck.kernel.scalars.terms import Claim, num
from proofcheck.kernel.scalars.witness import judge
from proofcheck.prover.numeric.balls import NoValue, midpoint
from proofcheck.prover.result import Witness
from proofcheck.prover.witnesses.feasible_set import FeasibleSet
from proofcheck.prover.witnesses.variable_range import Outside

_BITS, _LARGEST_DENOMINATOR = 256, 10**30
_MOST_TRIED, _ORDERS = 4, 12


def is_satisfied_at(claim: Claim, point: Mapping[str, Fraction]) -> bool:
    """The kernel's judgement of the hypotheses."""
    return judge(Claim((), claim.given, claim.integers), {n: num(x) for n, x in point.items()}) == "holds"


def is_satisfied_near(claim: Claim, texts: Mapping[str, str]) -> bool:
    """An equation may have no rational point, so the point is then only a lead for the search's own test."""
    values = {name: fmpq(text) for name, text in texts.items()}
    if is_satisfied_at(claim, {name: Fraction(int(x.p), int(x.q)) for name, x in values.items()}):
        return True
    for shuffle in range(_ORDERS):
        domain = FeasibleSet(claim, shuffle=shuffle)
        with ctx.workprec(_BITS):
            choices = domain.locate({name: arb(x) for name, x in values.items()})
        if choices is not None and domain.admits(choices):
            return True
    return False


def plain_point(claim: Claim) -> Witness | None:
    """The point of zeros or that of ones, which may be all that several equations leave."""
    values = (x for x in (0, 1) if is_satisfied_at(claim, dict.fromkeys(claim.variables, Fraction(x))))
    return None if (x := next(values, None)) is None else dict.fromkeys(claim.variables, str(x))


def point_of(domain: FeasibleSet) -> Witness | None:
    """One of the domain's known points, and if possible one that fractions give exactly."""
    points = [] if domain.order else [dict[str, Fraction]()]
    for choices in islice(domain.known, _MOST_TRIED):
        with ctx.workprec(_BITS), suppress(Outside, NoValue):
            values = domain.place(choices).items()
            if all(abs(x) < 1e300 and not 0 < abs(x.mid()) < 1e-300 for _, x in values):
                point = {name: midpoint(x).limit_denominator(_LARGEST_DENOMINATOR) for name, x in values}
                if is_satisfied_at(domain.claim, point):
                    points = [point]
                    break
                points.append(point)
    return {name: str(x) for name, x in points[-1].items()} if points else None
