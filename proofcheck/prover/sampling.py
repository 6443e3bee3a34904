"""Checking a claim at sample points with mpmath, which shares no arithmetic with the kernel.

The witness search proposes the points. Hypotheses and goals are evaluated here, by an evaluator
of their own, since the purpose is to check the others.
"""

import math
import operator
import random
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import chain, islice
from typing import Literal, NamedTuple

import mpmath
from flint import ctx
from mpmath import MPContext, mpf

from proofcheck.kernel.scalars.terms import Claim, Term
from proofcheck.prover.numeric.balls import NoValue
from proofcheck.prover.resource_limits import check_sampling
from proofcheck.prover.result import Result
from proofcheck.prover.witnesses.confirming import simplest_witness
from proofcheck.prover.witnesses.constraints import Constraint, magnitude, slack
from proofcheck.prover.witnesses.feasible_set import Coordinates, FeasibleSet
from proofcheck.prover.witnesses.points import inhabited, points
from proofcheck.prover.witnesses.trying import Goals
from proofcheck.prover.witnesses.variable_range import Outside

SEEMS_BROKEN = "The claim seems to break"
_MOST_BITS = 60_000
_ESCALATIONS = 4
_LARGEST_ARGUMENT_BITS = 200
_ATTEMPTS_PER_POINT = 12
_WIDEST = 25.0
_ARITHMETIC: dict[str, Callable[..., mpf]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
}


class BrokenPoint(NamedTuple):
    """A point, in decimals, at which the claim fails or has no value, and the kernel's verdict near it."""

    kind: Literal["fails", "undefined"]
    point: dict[str, str]
    confirmed: Result | None


class Sampling(NamedTuple):
    """`tried` counts the points that met the hypotheses. `margin` is relative to the size of the terms."""

    tried: int
    margin: float | None
    violation: BrokenPoint | None


class _BadArgument(Exception):
    """`argument` is the value that an operation does not accept."""

    def __init__(self, argument: mpf) -> None:
        self.argument = argument


class _Evaluation:
    """The values of terms at one point and one precision."""

    def __init__(self, mp: MPContext, point: dict[str, mpf]) -> None:
        self._mp, self._point = mp, point
        self._known: dict[Term, mpf] = {}

    def __call__(self, term: Term) -> mpf:
        value = self._known.get(term)
        if value is None:
            value = self._known[term] = self._compute(term, [self(arg) for arg in term.args])
        return value

    @property
    def spread(self) -> int:
        """How many bits lie between the largest and the smallest value met: what a sum can swallow."""
        sizes = [0, *(self._mp.mag(value) for value in self._known.values() if value)]
        return max(sizes) - min(sizes)

    def _compute(self, term: Term, args: list[mpf]) -> mpf:
        mp, op = self._mp, term.op
        if op in _ARITHMETIC:
            if op == "div" and not args[1]:
                raise _BadArgument(args[1])
            return _ARITHMETIC[op](*args)
        if op == "num":
            return mp.mpf(term.value.numerator) / term.value.denominator
        if not args:
            return self._point[term.value] if op == "var" else +getattr(mp, op)
        x = args[0]
        if op == "ipow":
            if not x and term.value <= 0:
                raise _BadArgument(x)
            return x**term.value
        if (op in ("sqrt", "pow", "log") and x < 0) or (op == "log" and not x):
            raise _BadArgument(x)
        if op == "asin" and abs(x) > 1:
            raise _BadArgument(abs(x) - 1)
        if op == "pow" and not x and args[1] <= 0:
            raise _BadArgument(x)
        if op in ("exp", "pow", "sin", "cos", "tan") and mp.mag(args[-1]) > _LARGEST_ARGUMENT_BITS:
            raise OverflowError
        return x ** args[1] if op == "pow" else getattr(mp, op)(x)


class _Reading(NamedTuple):
    """`margin` is the worst goal's; for `undefined`, it is the offending argument."""

    kind: Literal["holds", "fails", "undefined", "outside"]
    margin: mpf
    evaluation: _Evaluation
    point: dict[str, mpf]


@cache
def _context() -> MPContext:
    """A context of our own, so that the caller's mpmath precision is left alone."""
    return MPContext()


def _margin(condition: Constraint, scale: Term, evaluate: _Evaluation) -> mpf:
    value = evaluate(condition.term)
    return condition.margin(value / evaluate(scale)) if value else value


class _Sampler:
    def __init__(self, domain: FeasibleSet, digits: int) -> None:
        self.domain, claim = domain, domain.claim
        self._bits = math.ceil(digits * math.log2(10))
        self._given, self._goals = (
            [(c, magnitude(c.term)) for c in map(slack, relations)]
            for relations in (claim.given, claim.goals)
        )

    def _read(self, choices: Coordinates, bits: int) -> _Reading:
        mp = _context()
        mp.prec = bits
        with ctx.workprec(bits + 64):
            balls = self.domain.place(choices)
        point = {name: mp.mpf(tuple(map(int, ball.mid().man_exp()))) for name, ball in balls.items()}
        evaluate, noise = _Evaluation(mp, point), mp.ldexp(1, -(3 * bits) // 4)

        def worst(conditions: list[tuple[Constraint, Term]]) -> tuple[bool, mpf]:
            """Whether one is broken, and the least margin. Rounding noise counts as a tie."""
            margins = [_margin(*entry, evaluate) for entry in conditions]
            margins = [margin if abs(margin) > noise else mp.zero for margin in margins]
            strict = [m for m, (c, _) in zip(margins, conditions, strict=True) if c.op in (">", "!=")]
            least = min(margins, default=mp.one)
            return least < 0 or not all(strict), least

        try:
            is_outside, _ = worst(self._given)
        except _BadArgument:
            is_outside = True
        if is_outside:
            return _Reading("outside", None, evaluate, point)
        try:
            is_broken, margin = worst(self._goals)
        except _BadArgument as undefined:
            return _Reading("undefined", undefined.argument, evaluate, point)
        return _Reading("fails" if is_broken else "holds", margin, evaluate, point)

    def _excess(self, reading: _Reading) -> mpf:
        """By how much an alarm misses. Unlike its relative margin, this shrinks if it is only rounding."""
        if reading.kind == "undefined":
            return abs(reading.margin)
        worst, _ = min(self._goals, key=lambda entry: _margin(entry[0], entry[1], reading.evaluation))
        return abs(reading.evaluation(worst.term))

    def reading(self, choices: Coordinates) -> _Reading | None:
        """What the point shows, or None if no precision within reach can tell.

        An alarm stands only if it keeps its value at two precisions, both far above what can cancel.
        """
        reading, bits = self._read(choices, self._bits), self._bits
        for escalation in range(_ESCALATIONS):
            if reading.kind == "holds" or (reading.kind == "outside" and escalation):
                return reading
            bits = max(3 * bits, 4 * (self._bits + reading.evaluation.spread))
            if bits > _MOST_BITS:
                break
            earlier, reading = reading, self._read(choices, bits)
            is_alarm = escalation and reading.kind == earlier.kind
            if is_alarm:
                excess = self._excess(reading)
                if abs(excess - self._excess(earlier)) <= 1e-9 * excess:
                    return reading
        return None


def _violation(
    sampler: _Sampler, choices: Coordinates, reading: _Reading, digits: int, deadline: float
) -> BrokenPoint:
    domain, goals = sampler.domain, Goals(sampler.domain.claim)
    trial = goals.trial(domain, choices)
    witness = simplest_witness(domain, goals, choices, trial.seen, deadline) if trial.is_suspect else None
    decimals = {name: mpmath.nstr(reading.point[name], digits) for name in sorted(reading.point)}
    return BrokenPoint("fails" if reading.kind == "fails" else "undefined", decimals, witness)


def sample(claim: Claim, *, count: int, digits: int, seed: int = 0, timeout: float = math.inf) -> Sampling:
    """Try the claim at up to `count` points: corners, faces and all scales. It stops at a violation."""
    check_sampling(count, digits)
    rng, deadline = random.Random(seed), time.monotonic() + timeout
    domain = inhabited(FeasibleSet(claim), rng, deadline)
    if domain is None:
        return Sampling(0, None, None)
    sampler, seen = _Sampler(domain, digits), set()
    stream = chain(list(domain.known), points(domain, rng, deadline, _WIDEST))
    tried, least = 0, None
    for choices in islice(stream, _ATTEMPTS_PER_POINT * count + 100 if claim.variables else 1):
        if choices is None or choices in seen:
            continue
        seen.add(choices)
        try:
            reading = sampler.reading(choices)
        except (OverflowError, NoValue, Outside):
            continue
        if reading is None or reading.kind == "outside":
            continue
        tried += 1
        if reading.kind != "undefined":
            least = min(float(reading.margin), math.inf if least is None else least)
        if reading.kind != "holds":
            violation = _violation(sampler, choices, reading, digits, deadline)
            # Digits cannot tell a tie from a tiny margin, so a tie counts only once it is confirmed.
            if reading.margin or violation.confirmed is not None:
                return Sampling(tried, least, violation)
        if tried == count:
            break
    return Sampling(tried, least, None)


def sampled(claim: Claim, *, count: int, digits: int, timeout: float) -> Result:
    """Sampling as a verdict: a witness that the kernel confirms, or else undecided."""
    start = time.monotonic()
    tried, margin, violation = sample(claim, count=count, digits=digits, timeout=timeout)
    seconds = time.monotonic() - start
    result = Result("undecided", satisfiable=tried > 0, claim=claim)
    if violation is None:
        result = replace(
            result, note="Sampling was stopped at the time limit." if seconds > timeout else None
        )
    elif violation.confirmed is None:
        place = ", ".join(f"{name} = {value}" for name, value in violation.point.items())
        result = replace(result, note=f"{SEEMS_BROKEN} near {place}, but no exact witness was found.")
    else:
        result = violation.confirmed
    return replace(result, seconds=seconds, margin=margin, samples=tried)
