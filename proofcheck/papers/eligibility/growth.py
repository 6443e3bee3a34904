"""Eight constants that say how a kernel grows, and the iteration counts that follow from them.

The `kernel-functions` paper proves these counts for all values of the constants, from these very formulas.
"""

from __future__ import annotations

from typing import NamedTuple

import sympy
from sympy import Le, log, sqrt

from proofcheck.papers.eligibility.conditions import KernelCondition
from proofcheck.papers.symbols.atoms import Expr


def _at_most(smaller: Expr, larger: Expr) -> sympy.Rel:
    return Le(smaller, larger, evaluate=False)


class KernelGrowth(NamedTuple):
    """Below 1, ψ″ ≤ A·z^a·(λ + log z)^ν with z = 1 − ψ′. Above 1, (t − 1)·t^(p−1)/B ≤ ψ′ ≤ C·t. ψ″(1) ≤ H."""

    A: Expr
    a: Expr
    H: Expr
    nu: Expr = sympy.S.Zero
    lam: Expr = sympy.S.One
    p: Expr = sympy.S.One
    B: Expr = sympy.S.One
    C: Expr = sympy.S.One

    @property
    def ranges(self) -> list[sympy.Rel]:
        A, a, H, nu, lam, p, B, C = self
        pairs = [(1, a), (a, 2), (0, nu), (1, lam), (nu, lam * (2 - a)), (0, p), (p, 1), (1, B)]
        return [
            *(_at_most(*pair) for pair in pairs),
            *(sympy.Gt(each, 0, evaluate=False) for each in (A, C, H)),
        ]

    def most_curvature(self, z: Expr) -> Expr:
        return self.A * z**self.a * (self.lam + log(z)) ** self.nu

    def least_slope(self, t: Expr) -> Expr:
        return (t - 1) * t ** (self.p - 1) / self.B

    def conditions(self, first: Expr, second: Expr, t: Expr) -> dict[str, KernelCondition]:
        """All that the counts ask of the constants, for a kernel with these first and second derivatives."""
        return {
            "below 1": KernelCondition([t > 0, t <= 1], [_at_most(second, self.most_curvature(1 - first))]),
            "above 1": KernelCondition(
                [t >= 1], [_at_most(self.least_slope(t), first), _at_most(first, self.C * t)]
            ),
            "at 1": KernelCondition([], [_at_most(second.subs(t, 1), self.H), *self.ranges]),
        }

    @property
    def gamma(self) -> Expr:
        """A step lowers Ψ by at least βΨ^(1−γ)."""
        return 1 - (2 - self.a) * self.p / (1 + self.p)

    @property
    def flatness(self) -> Expr:
        """The E for which δ ≥ Ψ^(p/(1+p))/(2E)."""
        return (2 - self.p) * self.B

    def slowness(self, most_barrier: Expr) -> Expr:
        """1/((1 + 2κ)β), while Ψ is at most this."""
        E = self.flatness
        return self.A * E * (4 + 2 * E) ** 2 * (self.lam + log(1 + most_barrier) / 2) ** self.nu

    def reach(self, level: Expr) -> Expr:
        """A bound on the t at which ψ(t) has this level."""
        return 1 + sqrt(2 * self.B * level) + 2 * (1 - self.p) * self.B * level

    def barrier_after(self, update: str) -> Expr:
        """A bound on Ψ₀ for "small" updates, or on Ψ₀/r for "large" ones."""
        return {"small": self.H, "large": self.C}[update] * self.reach(sympy.S.One) ** 2

    def constant(self, update: str) -> Expr:
        """The factor by which the count exceeds (1 + 2κ)·`order`·(1 + log(rμ⁰/ε)) at most."""
        barrier = self.barrier_after(update)
        return 2 * self.slowness(barrier) * barrier**self.gamma / self.gamma

    def exponents(self, update: str) -> tuple[Expr, Expr]:
        """Those of r and of log r in the order."""
        return {"small": (sympy.S.Half, sympy.S.Zero), "large": (self.gamma, self.nu)}[update]

    def order(self, update: str, r: Expr) -> Expr:
        of_r, of_log = self.exponents(update)
        return r**of_r * (1 + log(r)) ** of_log
