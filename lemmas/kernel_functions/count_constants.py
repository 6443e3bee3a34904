"""Values of Ψ₀, β and γ for a run, which the paper leaves to its references."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise

import numpy as np
import sympy

from numerics import Arithmetic, Kernel, Number, arithmetic_of
from proofcheck import Expr, KernelGrowth

_LEVELS = 8


def _least_decrease(kernel: Kernel, kappa: Number, Psi: Number) -> Number:
    """α̃δ² at the least δ that Ψ allows. By (17-c) it grows with δ, and so with Ψ."""
    delta = kernel.dpsi(kernel.varrho(Psi)) / 2
    rho = kernel.rho(delta * (1 + 1 / np.sqrt(1 + 2 * kappa)))
    return delta * delta / ((1 + 2 * kappa) * kernel.d2psi(rho))


def _most_barrier(kernel: Kernel, r: int, theta: Number, tau: Number) -> Number:
    return r * kernel.psi(kernel.varrho(tau / r) / np.sqrt(1 - theta))


def rounded(expr: Expr, numbers: Arithmetic) -> Number:
    near = sympy.Rational(expr if expr.is_Rational else expr.evalf((numbers.digits or 0) + 30))
    return numbers.number(Fraction(near.p, near.q))


def proved_constants(
    growth: KernelGrowth,
    options: Mapping[str, Fraction],
    kernel: Kernel,
    r: int,
    kappa: Number,
    theta: Number,
    tau: Number,
) -> dict[str, Number]:
    """Those of the scheme, with the constants of `growth` at the `options` p and q."""
    numbers, Psi_0 = arithmetic_of(theta), _most_barrier(kernel, r, theta, tau)
    exact = KernelGrowth(*(each.subs(options) for each in growth))
    slowness = exact.slowness(sympy.Float(str(Psi_0), (numbers.digits or 0) + 30))
    return {name: rounded(value, numbers) for name, value in exact._asdict().items()} | {
        "Psi_0": Psi_0,
        "beta": 1 / ((1 + 2 * kappa) * rounded(slowness, numbers)),
        "gamma": rounded(exact.gamma, numbers),
    }


def count_constants(kernel: Kernel, r: int, kappa: Number, theta: Number, tau: Number) -> dict[str, Number]:
    """For any eligible kernel, from the parameters alone. Of three exponents γ, the best is taken."""
    Psi_0 = _most_barrier(kernel, r, theta, tau)
    levels = [tau * (Psi_0 / tau) ** (n / _LEVELS) for n in range(_LEVELS + 1)]
    bands = [(_least_decrease(kernel, kappa, low), high) for low, high in pairwise(levels)]
    betas = {
        gamma: min(decrease / high ** (1 - gamma) for decrease, high in bands) for gamma in (0.5, 0.75, 1)
    }
    gamma = min(betas, key=lambda gamma: Psi_0**gamma / (betas[gamma] * gamma))
    return {"Psi_0": Psi_0, "beta": betas[gamma], "gamma": gamma}
