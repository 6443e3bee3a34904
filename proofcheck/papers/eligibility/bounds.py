"""The iteration bounds of a user's kernel: the catalogue's theorem, at growth constants that are proved."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import sympy

from proofcheck.claims.from_sympy import term_of
from proofcheck.claims.printing import ascii_text
from proofcheck.errors import InputError
from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.scalars.terms import call, num
from proofcheck.papers.eligibility.asymptotics import as_term
from proofcheck.papers.eligibility.deciding import Decider
from proofcheck.papers.eligibility.derivations import Derivations
from proofcheck.papers.eligibility.formula import KernelFormula, fresh_variables
from proofcheck.papers.eligibility.growth import KernelGrowth
from proofcheck.papers.eligibility.growth_search import GrowthSearch, text_of, tidy
from proofcheck.prover.result import Result

# The theorem does without (17-c), which gives constants that do not depend on the shape of the barrier.
_NEEDED = ("16-a", "16-b", "16-c", "17-a", "17-b", "17-d")


@dataclass(frozen=True)
class Bound:
    """For rμ⁰ ≥ ε the method takes at most `iterations` steps. All texts are in the claim syntax.

    That is `constant`·(1 + 2κ)·r^`r_exponent`·(1 + log r)^`log_exponent`·(1 + log(rμ⁰/ε)). `growth` has the
    constants behind it. If none is proved, `left` says which step is left, and a `weaker` bound may hold.
    """

    status: Literal["proved", "undecided", "not eligible"]
    certified: bool = False
    r_exponent: str | None = None
    log_exponent: str | None = None
    constant: str | None = None
    iterations: str | None = None
    growth: Mapping[str, str] = field(default_factory=dict)
    left: str | None = None
    weaker: Bound | None = None

    def __bool__(self) -> bool:
        return self.status == "proved"


class Bounds(NamedTuple):
    """Large updates have θ = 1/2 and τ = r, and small ones θ = 1/(2√r) and τ = 1."""

    large_update: Bound
    small_update: Bound


def _bound(search: GrowthSearch, growth: KernelGrowth, update: str, taken: Collection[str]) -> Bound:
    """A name that is `taken` by a parameter gives way to another, such as r_1."""
    r, kappa, mu, epsilon = (next(fresh_variables(name, taken)) for name in ("r", "kappa", "mu_0", "epsilon"))
    of_r, of_log = (tidy(sympy.cancel(each)) for each in growth.exponents(update))
    constant, rank = search.shortened(growth.constant(update)), sympy.Symbol(r.value)
    order = term_of(rank**of_r * (1 + sympy.log(rank)) ** of_log)
    count = as_term(constant) * (num(1) + num(2) * kappa) * order * (num(1) + call("log", r * mu / epsilon))
    constants = {name: text_of(value) for name, value in growth._asdict().items()}
    texts = text_of(of_r), text_of(of_log), text_of(constant), ascii_text(count)
    return Bound("proved", search.is_certified, *texts, constants)


def _neither(status: Literal["undecided", "not eligible"], left: str) -> Bounds:
    return Bounds(Bound(status, left=left), Bound(status, left=left))


def _searched(formula: KernelFormula, decider: Decider, conditions: Mapping[str, Result]) -> Bounds:
    search = GrowthSearch(Derivations(formula), decider)
    search.is_certified = all(result.certified for result in conditions.values() if result)

    def both(growth: KernelGrowth) -> Bounds:
        return Bounds(*(_bound(search, growth, update, formula.parameters) for update in ("large", "small")))

    shaped, power = search.by_shape(), search.power_at_infinity
    if shaped and shaped.nu and power == 0 and conditions["17-c"]:
        shaped = search.by_17_c() or shaped  # The order is r either way, and this one has no logarithm.
    if shaped and (sharp := search.completed(shaped, power)):
        return both(sharp)
    # Small updates have the order √r with any constants, so coarser ones are tried.
    left = search.left[-1 if shaped else 0]
    below = shaped or (search.by_17_c() if conditions["17-c"] else None)
    if below and (coarse := search.completed(below, sympy.S.Zero)):
        weaker, small = both(coarse)
        return Bounds(Bound("undecided", left=left, weaker=weaker), small)
    return _neither("undecided", left)


def iteration_bounds(formula: KernelFormula, decider: Decider, conditions: Mapping[str, Result]) -> Bounds:
    """`decider` is the one that decided the `conditions` of eligibility."""
    for label, result in conditions.items():
        if result.verdict not in ("proved", "undecided"):
            return _neither("not eligible", f"condition ({label}), which is {result.verdict}")
    if unproved := [f"({label})" for label in _NEEDED if not conditions[label]]:
        return _neither("undecided", f"eligibility: {', '.join(unproved)}")
    try:
        return _searched(formula, decider, conditions)
    except Rejected as refusal:
        return _neither("undecided", f"a step that the kernel refused: {refusal}")
    except (InputError, OverflowError) as error:  # A guessed constant has no value, or is beyond doubles.
        return _neither("undecided", f"growth constants that can be written down: {error}")
