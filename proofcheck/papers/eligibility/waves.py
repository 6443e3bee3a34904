"""Covers a trigonometric claim by pieces of the t axis, on which each sine, cosine and tangent is a variable.

On a piece, a wave f(t) becomes w·t^k. One claim keeps f/t^k within a range, and another is the original
for all w in that range. The range is guessed from samples, and both claims go to the prover.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from flint import ctx

from proofcheck.kernel.terms import Claim, Relation, Term, num
from proofcheck.papers.eligibility.formula import ONE, POSITIVE, ZERO, T, fresh_variables
from proofcheck.prover.result import Result
from proofcheck.prover.witnesses.balls import value_of

_BELOW_ONE, _ABOVE_ONE = Relation(T, "<", ONE), Relation(T, ">", ONE)
_FAR, _SAMPLES, _SLACK = Fraction(10**12), 16, 0.01
_MOST_SPLITS = 7


class _Piece(NamedTuple):
    """low ≤ t ≤ high, where None is the open end 0 or ∞."""

    low: Fraction | None
    high: Fraction | None

    @property
    def limits(self) -> tuple[Relation, ...]:
        ends = ((">=", self.low), ("<=", self.high))
        return (POSITIVE, *(Relation(T, op, num(end)) for op, end in ends if end is not None))

    @property
    def far(self) -> Fraction | None:
        """A point that stands for the open end."""
        return 1 / _FAR if self.low is None else _FAR if self.high is None else None

    def halves(self) -> tuple[_Piece, _Piece]:
        low, high = self.low or Fraction(0), self.high
        middle = 4 * low if high is None else (low + high) / 2 if low else high / 4
        return _Piece(self.low, middle), _Piece(middle, self.high)

    def samples(self) -> Iterator[Fraction]:
        low, high = self.low or 1 / _FAR, self.high or _FAR
        for n in range(_SAMPLES + 1):
            share = Fraction(n, _SAMPLES)
            yield low + (high - low) * share if self.high else 1 / (1 / low + (1 / high - 1 / low) * share)


def _waves(term: Term) -> Iterator[Term]:
    if term.op in ("sin", "cos", "tan") and term.variables == {"t"}:
        yield term
    else:
        for argument in term.args:
            yield from _waves(argument)


def waves_in(claim: Claim) -> list[Term]:
    """The waves to replace, in a claim about all t > 0, all t in (0, 1) or all t > 1."""
    if POSITIVE not in claim.given and _ABOVE_ONE not in claim.given:
        return []
    sides = (side for goal in claim.goals for side in (goal.left, goal.right))
    return list(dict.fromkeys(wave for side in sides for wave in _waves(side)))


def _replaced(term: Term, values: Mapping[Term, Term]) -> Term:
    return values.get(term) or replace(term, args=tuple(_replaced(part, values) for part in term.args))


def _value(term: Term, t: Fraction) -> float:
    with ctx.workprec(256):
        value = value_of(term.substitute({"t": num(t)}))
    return float(value.mid()) if abs(value) > 0 else 0.0


def _order(wave: Term, piece: _Piece) -> int:
    """The power of t that the wave follows at the piece's open end."""
    if piece.far is None:
        return 0
    return round(math.log2(abs(_value(wave, 2 * piece.far) / _value(wave, piece.far))))


def _range(term: Term, piece: _Piece, is_coarse: bool) -> Iterator[tuple[str, Term]]:
    """A whole value at t = 1 is kept as a bound. A coarse range has only that, and the sign."""
    values = {t: _value(term, t) for t in piece.samples()}
    for op, outward, extreme in ((">", -1, min(values.values())), ("<", 1, max(values.values()))):
        if values.get(Fraction(1)) == extreme == round(extreme):
            yield f"{op}=", num(round(extreme))
        elif not is_coarse:
            yield f"{op}=", num(Fraction(f"{extreme + outward * _SLACK * abs(extreme):.2e}"))
        elif outward * extreme < 0:
            yield op, ZERO


def _abstracted(claim: Claim, piece: _Piece, is_coarse: bool) -> list[Claim]:
    """The claim in the new variables, and then the ranges of the waves."""
    values, ranges, facts = {}, [], []
    for wave, w in zip(waves_in(claim), fresh_variables("w", claim.variables), strict=False):
        k = 0 if is_coarse else _order(wave, piece)
        scaled, values[wave] = (wave / T**k, w * T**k) if k else (wave, w)
        for op, bound in _range(scaled, piece, is_coarse):
            ranges.append(Relation(w, op, bound))
            facts.append(Claim((Relation(scaled, op, bound),), piece.limits))
    goals = (Relation(_replaced(g.left, values), g.op, _replaced(g.right, values)) for g in claim.goals)
    return [Claim(tuple(goals), (*claim.given, *piece.limits, *ranges), claim.integers), *facts]


def _on_piece(
    claim: Claim, piece: _Piece, splits: int, decide: Callable[[Claim], Result]
) -> list[Result] | None:
    attempts = [_abstracted(claim, piece, is_coarse) for is_coarse in ((False,) if splits else (True, False))]
    if piece.far is None:
        attempts.append([replace(claim, given=(*claim.given, *piece.limits))])
    for claims in attempts:
        if all(map(decide, claims)):
            return list(map(decide, claims))
    return None if splits == _MOST_SPLITS else _on_pieces(claim, piece.halves(), splits + 1, decide)


def _on_pieces(
    claim: Claim, pieces: tuple[_Piece, ...], splits: int, decide: Callable[[Claim], Result]
) -> list[Result] | None:
    proofs: list[Result] = []
    for piece in pieces:
        if (found := _on_piece(claim, piece, splits, decide)) is None:
            return None
        proofs += found
    return proofs


def proofs_by_pieces(claim: Claim, decide: Callable[[Claim], Result]) -> list[Result] | None:
    """The proofs that together give a claim with waves in it, or None. `decide` remembers its results."""
    sides = {_ABOVE_ONE: _Piece(None, Fraction(1)), _BELOW_ONE: _Piece(Fraction(1), None)}
    pieces = tuple(piece for excluding, piece in sides.items() if excluding not in claim.given)
    try:
        return _on_pieces(claim, pieces, 0, decide)
    except (ArithmeticError, ValueError):  # The samples gave no range.
        return None
