"""Verifies the complexity proofs of interior-point methods.

Names load on first use, so that `replay` and the prover's workers start without sympy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from proofcheck.cli.attack import attack as attack
    from proofcheck.cli.catalogue import load as load
    from proofcheck.cli.check import check as check
    from proofcheck.cli.new import new as new
    from proofcheck.cli.report import write_report as write_report
    from proofcheck.cli.run import run as run
    from proofcheck.cli.tighten_paper import tighten_paper as tighten_paper
    from proofcheck.errors import InputError as InputError
    from proofcheck.kernel.errors import Rejected as Rejected
    from proofcheck.papers.atoms import inner as inner
    from proofcheck.papers.atoms import norm as norm
    from proofcheck.papers.eligibility.conditions import kernel_conditions as kernel_conditions
    from proofcheck.papers.eligibility.decide import eligibility as eligibility
    from proofcheck.papers.paper import Paper as Paper
    from proofcheck.papers.patterns.calculus import diverges as diverges
    from proofcheck.papers.patterns.calculus import increasing as increasing
    from proofcheck.papers.patterns.continuity import continuity as continuity
    from proofcheck.papers.patterns.induction import contraction as contraction
    from proofcheck.papers.patterns.induction import induction as induction
    from proofcheck.papers.patterns.inner_products import cauchy_schwarz as cauchy_schwarz
    from proofcheck.papers.patterns.inner_products import expand as expand
    from proofcheck.papers.patterns.inner_products import homogeneous as homogeneous
    from proofcheck.papers.patterns.inner_products import triangle as triangle
    from proofcheck.papers.patterns.largest_step import largest_step as largest_step
    from proofcheck.papers.patterns.steps import by_cases as by_cases
    from proofcheck.papers.patterns.steps import have as have
    from proofcheck.papers.patterns.steps import split_at as split_at
    from proofcheck.papers.patterns.steps import substitute as substitute
    from proofcheck.papers.patterns.sums import attained as attained
    from proofcheck.papers.patterns.sums import bounds_each as bounds_each
    from proofcheck.papers.patterns.sums import one_term as one_term
    from proofcheck.papers.patterns.sums import split_sum as split_sum
    from proofcheck.papers.patterns.sums import summed as summed
    from proofcheck.papers.runs import Draw as Draw
    from proofcheck.papers.runs import Instance as Instance
    from proofcheck.papers.runs import Run as Run
    from proofcheck.papers.statement import Statement as Statement
    from proofcheck.prover.api import prove as prove
    from proofcheck.prover.api import replay as replay
    from proofcheck.prover.api import tighten as tighten

_EXPORTS = {
    "cli.attack": ("attack",),
    "cli.catalogue": ("load",),
    "cli.check": ("check",),
    "cli.new": ("new",),
    "cli.report": ("write_report",),
    "cli.run": ("run",),
    "cli.tighten_paper": ("tighten_paper",),
    "errors": ("InputError",),
    "kernel.errors": ("Rejected",),
    "papers.atoms": ("inner", "norm"),
    "papers.eligibility.conditions": ("kernel_conditions",),
    "papers.eligibility.decide": ("eligibility",),
    "papers.paper": ("Paper",),
    "papers.patterns.calculus": ("diverges", "increasing"),
    "papers.patterns.continuity": ("continuity",),
    "papers.patterns.induction": ("contraction", "induction"),
    "papers.patterns.inner_products": ("cauchy_schwarz", "expand", "homogeneous", "triangle"),
    "papers.patterns.largest_step": ("largest_step",),
    "papers.patterns.steps": ("by_cases", "have", "split_at", "substitute"),
    "papers.patterns.sums": ("attained", "bounds_each", "one_term", "split_sum", "summed"),
    "papers.runs": ("Draw", "Instance", "Run"),
    "papers.statement": ("Statement",),
    "prover.api": ("prove", "replay", "tighten"),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'proofcheck' has no attribute {name!r}")
        return getattr(import_module(f"proofcheck.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
