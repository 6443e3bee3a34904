"""Verifies the complexity proofs of interior-point methods.

Names load on first use, so that `replay` and the prover's workers start without sympy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from proofcheck.moved import keep_importable as keep_importable
from proofcheck.released_paths import MOVED

keep_importable(__name__, MOVED)

if TYPE_CHECKING:
    from proofcheck.api.attacking import attack as attack
    from proofcheck.api.bounding import kernel_bounds as kernel_bounds
    from proofcheck.api.catalogue import list_papers as list_papers
    from proofcheck.api.catalogue import list_statements as list_statements
    from proofcheck.api.catalogue import load as load
    from proofcheck.api.checking import check as check
    from proofcheck.api.checking import check_all as check_all
    from proofcheck.api.proving import prove as prove
    from proofcheck.api.proving import prove_batch as prove_batch
    from proofcheck.api.proving import tighten as tighten
    from proofcheck.api.refereeing import referee as referee
    from proofcheck.api.replaying import replay as replay
    from proofcheck.api.replaying import replay_folder as replay_folder
    from proofcheck.api.reporting import write_report as write_report
    from proofcheck.api.running import run as run
    from proofcheck.api.starting import new as new
    from proofcheck.api.tightening import tighten_paper as tighten_paper
    from proofcheck.errors import InputError as InputError
    from proofcheck.kernel.errors import Rejected as Rejected
    from proofcheck.papers.arguments.arranging import by_cases as by_cases
    from proofcheck.papers.arguments.arranging import have as have
    from proofcheck.papers.arguments.arranging import split_at as split_at
    from proofcheck.papers.arguments.arranging import substitute as substitute
    from proofcheck.papers.arguments.bilinearity import equal_vectors as equal_vectors
    from proofcheck.papers.arguments.bilinearity import multiplied_out as multiplied_out
    from proofcheck.papers.arguments.chains import chain as chain
    from proofcheck.papers.arguments.continuity import continuity as continuity
    from proofcheck.papers.arguments.derivatives import diverges as diverges
    from proofcheck.papers.arguments.derivatives import increasing as increasing
    from proofcheck.papers.arguments.induction import contraction as contraction
    from proofcheck.papers.arguments.induction import induction as induction
    from proofcheck.papers.arguments.inner_products import cauchy_schwarz as cauchy_schwarz
    from proofcheck.papers.arguments.inner_products import expand as expand
    from proofcheck.papers.arguments.inner_products import homogeneous as homogeneous
    from proofcheck.papers.arguments.inner_products import triangle as triangle
    from proofcheck.papers.arguments.largest_step import largest_step as largest_step
    from proofcheck.papers.arguments.scope import Reason as Reason
    from proofcheck.papers.arguments.sums import attained as attained
    from proofcheck.papers.arguments.sums import bounds_each as bounds_each
    from proofcheck.papers.arguments.sums import one_term as one_term
    from proofcheck.papers.arguments.sums import split_sum as split_sum
    from proofcheck.papers.arguments.sums import summed as summed
    from proofcheck.papers.eligibility.conditions import kernel_conditions as kernel_conditions
    from proofcheck.papers.eligibility.conditions import kernel_derivatives as kernel_derivatives
    from proofcheck.papers.eligibility.growth import KernelGrowth as KernelGrowth
    from proofcheck.papers.eligibility.verdict import eligibility as eligibility
    from proofcheck.papers.model.runs import Draw as Draw
    from proofcheck.papers.model.runs import Instance as Instance
    from proofcheck.papers.model.runs import Run as Run
    from proofcheck.papers.model.statement import Statement as Statement
    from proofcheck.papers.paper import Paper as Paper
    from proofcheck.papers.symbols.atoms import Expr as Expr
    from proofcheck.papers.symbols.atoms import inner as inner
    from proofcheck.papers.symbols.atoms import norm as norm
    from proofcheck.papers.symbols.facts import ExprLike as ExprLike
    from proofcheck.papers.symbols.facts import Relations as Relations
    from proofcheck.papers.symbols.measuring import Measure as Measure
    from proofcheck.papers.symbols.measuring import Measurements as Measurements
    from proofcheck.papers.symbols.notation import IndexSet as IndexSet

_EXPORTS = {
    "api.attacking": ("attack",),
    "api.bounding": ("kernel_bounds",),
    "api.catalogue": ("list_papers", "list_statements", "load"),
    "api.checking": ("check", "check_all"),
    "api.proving": ("prove", "prove_batch", "tighten"),
    "api.refereeing": ("referee",),
    "api.replaying": ("replay", "replay_folder"),
    "api.reporting": ("write_report",),
    "api.running": ("run",),
    "api.starting": ("new",),
    "api.tightening": ("tighten_paper",),
    "errors": ("InputError",),
    "kernel.errors": ("Rejected",),
    "papers.arguments.arranging": ("by_cases", "have", "split_at", "substitute"),
    "papers.arguments.bilinearity": ("equal_vectors", "multiplied_out"),
    "papers.arguments.chains": ("chain",),
    "papers.arguments.continuity": ("continuity",),
    "papers.arguments.derivatives": ("diverges", "increasing"),
    "papers.arguments.induction": ("contraction", "induction"),
    "papers.arguments.inner_products": ("cauchy_schwarz", "expand", "homogeneous", "triangle"),
    "papers.arguments.largest_step": ("largest_step",),
    "papers.arguments.scope": ("Reason",),
    "papers.arguments.sums": ("attained", "bounds_each", "one_term", "split_sum", "summed"),
    "papers.eligibility.conditions": ("kernel_conditions", "kernel_derivatives"),
    "papers.eligibility.growth": ("KernelGrowth",),
    "papers.eligibility.verdict": ("eligibility",),
    "papers.model.runs": ("Draw", "Instance", "Run"),
    "papers.model.statement": ("Statement",),
    "papers.paper": ("Paper",),
    "papers.symbols.atoms": ("Expr", "inner", "norm"),
    "papers.symbols.facts": ("ExprLike", "Relations"),
    "papers.symbols.measuring": ("Measure", "Measurements"),
    "papers.symbols.notation": ("IndexSet",),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'proofcheck' has no attribute {name!r}")
        return getattr(import_module(f"proofcheck.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
