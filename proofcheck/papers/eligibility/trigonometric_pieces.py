"""Covers a trigonometric claim by pieces of the t axis, on which each sine, cosine and tangent is a variable.

Such a wave becomes w·z^k, where z is its angle's distance from a multiple of π/2. Some claims keep z and w
within ranges, and one is the original for all w in its range. The ranges are guessed from samples,
and the kernel derives the original claim from those that are proved.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

from flint import ctx

from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.logic.nodes import Node, opposite
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import PI, Claim, Relation, Term, call, num
from proofcheck.papers.eligibility.claim_lines import ClaimLines
from proofcheck.papers.eligibility.formula import ONE, POSITIVE, ZERO, T, fresh_variables
from proofcheck.prover.numeric.balls import value_of
from proofcheck.prover.result import Result

_ABOVE_ONE = Relation(T, ">", ONE)
_FAR, _SAMPLES, _SLACK = Fraction(10**12), 16, 0.01
_MOST_SPLITS = 7
# Whether a wave has a zero, a pole or neither, at an even and at an odd multiple of π/2.
_ORDERS = {"sin": (1, 0), "cos": (0, 1), "tan": (1, -1)}
# tan(h) is h/(π/2 − h) times a number between 2/π and π/2.
_STEEP = Fraction(5, 8), Fraction(8, 5)
Bounds = list[tuple[str, Term]]


class _WaveRange(NamedTuple):
    """By the `facts`, a wave is `factor` times a number within the `bounds`.

    With a `ratio`, the first fact bounds z, and the others bound the ratio as a function of z, called t.
    """

    factor: Term | None
    bounds: Bounds
    facts: list[Claim]
    z: Term | None = None
    ratio: Term | None = None


class _Piece(NamedTuple):
    """low ≤ t ≤ high, where None is the open end 0 or ∞. `up_to` is "<" if high is left out."""

    low: Fraction | None
    high: Fraction | None
    up_to: str = "<="

    @property
    def limits(self) -> tuple[Relation, ...]:
        ends = ((">=", self.low), (self.up_to, self.high))
        return (POSITIVE, *(Relation(T, op, num(end)) for op, end in ends if end is not None))

    @property
    def far(self) -> Fraction | None:
        """A point that stands for the open end."""
        if self.low is None:
            return 1 / _FAR
        return _FAR if self.high is None else None

    def halves(self) -> tuple[_Piece, _Piece]:
        low, high = self.low or Fraction(0), self.high
        if high is None:
            middle = 4 * low
        else:
            middle = (low + high) / 2 if low else high / 4
        return _Piece(self.low, middle), _Piece(middle, self.high)

    def samples(self) -> Iterator[Fraction]:
        low, high = self.low or 1 / _FAR, self.high or _FAR
        for n in range(_SAMPLES + 1):
            share = Fraction(n, _SAMPLES)
            yield low + (high - low) * share if self.high else 1 / (1 / low + (1 / high - 1 / low) * share)


def _waves(term: Term) -> Iterator[Term]:
    if (term.op in ("sin", "cos") and term.variables == {"t"}) or (
        term.op == "tan" and "t" in term.variables
    ):
        yield term
    else:
        for argument in term.args:
            yield from _waves(argument)


def waves_in(claim: Claim) -> list[Term]:
    """The waves to replace, in a claim about all t > 0, or about all on one side of 1."""
    if POSITIVE not in claim.given and _ABOVE_ONE not in claim.given:
        return []
    sides = (side for goal in claim.goals for side in (goal.left, goal.right))
    return list(dict.fromkeys(wave for side in sides for wave in _waves(side)))


def _value(term: Term, t: Fraction) -> float:
    with ctx.workprec(256):
        value = value_of(term.substitute({"t": num(t)}))
    return float(value.mid()) if abs(value) > 0 else 0.0


def _padded(values: list[float]) -> Bounds:
    ends = ((">=", -1, min(values)), ("<=", 1, max(values)))
    return [(op, num(Fraction(f"{end + outward * _SLACK * abs(end):.2e}"))) for op, outward, end in ends]


def _within(term: Term, bounds: Bounds) -> tuple[Relation, ...]:
    return tuple(Relation(term, op, bound) for op, bound in bounds)


def _coarse(wave: Term, piece: _Piece) -> _WaveRange:
    """Only the wave's sign, or its value at t = 1 if that is whole and extreme."""
    values, bounds = {t: _value(wave, t) for t in piece.samples()}, []
    for op, outward, extreme in ((">", -1, min(values.values())), ("<", 1, max(values.values()))):
        if values[Fraction(1)] == extreme == round(extreme):
            bounds.append((f"{op}=", num(round(extreme))))
        elif outward * extreme < 0:
            bounds.append((op, ZERO))
    return _WaveRange(None, bounds, [Claim((fact,), piece.limits) for fact in _within(wave, bounds)])


def _fine(wave: Term, piece: _Piece) -> _WaveRange:
    """The claims about w are in z alone, for which they reuse the name t."""
    angle, points = wave.args[0], list(piece.samples())
    reference = piece.far or points[_SAMPLES // 2]
    turns = round(_value(angle, reference) / (math.pi / 2))
    anchor = num(Fraction(turns, 2)) * PI
    z, turned = (
        (angle - anchor, anchor + T)
        if _value(angle - anchor, reference) > 0
        else (anchor - angle, anchor - T)
    )
    distances = [_value(z, t) for t in points]
    z_bounds, k = _padded(distances), 0
    if min(distances) > 0:
        k = _ORDERS[wave.op][turns % 2]
        z_bounds[0] = (">", ZERO) if min(distances) < _SLACK else z_bounds[0]
    ratio = call(wave.op, turned) / T**k if k else call(wave.op, turned)
    widest = [Fraction(distance * (1 + side * 2 * _SLACK)) for distance in distances for side in (-1, 1)]
    bounds = _padded([_value(ratio, distance) for distance in widest])
    facts = [Claim((fact,), _within(T, z_bounds)) for fact in _within(ratio, bounds)]
    return _WaveRange(
        z**k if k else None, bounds, [Claim(_within(z, z_bounds), piece.limits), *facts], z, ratio
    )


def _by_angle(
    sign: int, is_steep: bool, given: tuple[Relation, ...], wave: Term, piece: _Piece
) -> _WaveRange:
    """For a tangent with a parameter in its angle, which has this sign and is up to π/4 or π/2 in size."""
    angle, (outward, inward) = wave.args[0], (">", "<")[::sign]
    end = num(Fraction(sign, 2 if is_steep else 4)) * PI
    if is_steep:
        angles, factor = [(outward, ZERO), (inward, end)], T / (end - T)
        ratio, sizes = call("tan", T) / factor, _STEEP
    else:
        angles, factor = [(f"{outward}=", ZERO), (f"{inward}=", end)], None
        ratio, sizes = call("tan", T), (Fraction(0), Fraction(1))
    bounds = [(f"{op}=", num(sign * size)) for op, size in zip((outward, inward), sizes, strict=True)]
    facts = [Claim((fact,), _within(T, angles)) for fact in _within(ratio, bounds)]
    of_angle = Claim(_within(angle, angles), (*given, *piece.limits))
    return _WaveRange(factor and factor.substitute({"t": angle}), bounds, [of_angle, *facts], angle, ratio)


def _has_parameter(claim: Claim) -> bool:
    return any(wave.variables != {"t"} for wave in waves_in(claim))


class _Cover(ClaimLines):
    """Derives the claim's goals. A line about a piece supposes that t is within the piece's limits."""

    def __init__(self, claim: Claim, decide: Callable[[Claim], Result]) -> None:
        super().__init__(["t"], claim.integers)
        self._claim, self._decide = claim, decide
        self.given = self.suppose(self.formulas(claim.given))

    def _within_range(self, wave: Term, found: _WaveRange) -> tuple[Node, list[Sequent], list[Sequent]]:
        """The number that stands for the wave, its bounds, and any equation that brings it in."""
        node = self.node(wave)
        if found.z is None or found.ratio is None:
            return node, [line for fact in found.facts for line in self.claimed(fact)], []
        z, (of_z, *of_ratio) = self.node(found.z), found.facts
        z_bounds = self.claimed(of_z)
        bounds = [
            self.granted(self.claimed(fact)[0], self.formulas(fact.given), z_bounds, {"t": z})
            for fact in of_ratio
        ]
        w = self.node(found.ratio).substitute({"t": z})
        turned = w if found.factor is None else w.args[0]
        is_same = self.rearranged(Node("==", node, turned), bounds)
        if found.factor is None:
            return w, bounds, [is_same]
        scaled = Node("==", node, w * self.node(found.factor))
        return (
            w,
            bounds,
            self.leaf(
                [scaled], bounds[:1], equations=[is_same], named={turned: "wave_", z: "z_"}, using=z_bounds
            ),
        )

    def _abstracted(self, piece: _Piece, guess: Callable[[Term, _Piece], _WaveRange]) -> Sequent:
        facts, named, equations = self.given + self.suppose(self.formulas(piece.limits)), {}, list[Sequent]()
        for wave, name in zip(
            waves_in(self._claim), fresh_variables("w", self._claim.variables), strict=False
        ):
            w, bounds, equation = self._within_range(wave, guess(wave, piece))
            facts, named[w], equations = facts + bounds, name.value, equations + equation
        goals = self.formulas(self._claim.goals)
        return self.both(self.leaf(goals, facts, equations=equations, named=named, using=self.given))

    def on_piece(self, piece: _Piece, splits: int) -> Sequent | None:
        guesses: list[Callable[[Term, _Piece], _WaveRange]] = [_fine] if splits else [_coarse, _fine]
        if has_parameter := _has_parameter(self._claim):
            kinds = product((1, -1), (False, True))
            guesses = [partial(_by_angle, *kind, self._claim.given) for kind in kinds]
        for guess in guesses:
            with suppress(Rejected):
                line = self._abstracted(piece, guess)
                if all(map(self._decide, self.claims_of(line))):
                    return line
        if has_parameter or splits == _MOST_SPLITS:
            return None
        return self.on_pieces(piece.halves(), self.suppose(self.formulas(piece.limits)), splits + 1)

    def on_pieces(self, pieces: tuple[_Piece, ...], facts: list[Sequent], splits: int) -> Sequent | None:
        """One piece, or two that meet, which cover the values of t that the facts allow."""
        is_lower = Node(pieces[0].up_to, self.node(T), self.node(num(pieces[0].high or 0)))
        cases = [[is_lower], [opposite(is_lower)]] if pieces[1:] else [[]]
        lines = []
        for piece, case in zip(pieces, cases, strict=True):
            if (line := self.on_piece(piece, splits)) is None:
                return None
            line = self.granted(line, self.formulas(piece.limits), facts + self.suppose(case))
            lines.append(self.discharge(case, line))
        return self.by("cases", *lines, []) if pieces[1:] else lines[0]


def proofs_by_pieces(claim: Claim, decide: Callable[[Claim], Result]) -> list[Result] | None:
    """The proofs that together give a claim with waves in it, or None. `decide` remembers its results."""
    limits = {each.op[0] for each in claim.given if (each.left, each.right) == (T, ONE)}
    sides = {">": _Piece(None, Fraction(1)), "<": _Piece(Fraction(1), None)}
    pieces = tuple(piece for excluding, piece in sides.items() if excluding not in limits)
    if _has_parameter(claim):
        # Such an angle often vanishes at t = 1, which then goes with the upper piece.
        lower, upper = _Piece(None, Fraction(1), "<"), _Piece(Fraction(1), None)
        pieces = (
            (upper,) if ">" in limits else (lower, upper)[: 1 if Relation(T, "<", ONE) in claim.given else 2]
        )
    cover = _Cover(claim, decide)
    try:
        line = cover.on_pieces(pieces, cover.given, 0)
    except (ArithmeticError, ValueError):  # The samples gave no range.
        return None
    if line is None or not line.hypotheses <= {each.conclusion for each in cover.given}:
        return None
    proofs = [*map(decide, cover.claims_of(line))]
    return proofs if all(proofs) else None
