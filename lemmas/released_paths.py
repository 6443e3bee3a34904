"""Where each module and each name that was released under another path now is."""

from importlib import import_module

MOVED: dict[str, str] = {
    "arc_search.citations": "arc_search.jordan_facts",
    "arc_search.complexity": "arc_search.iteration_bound",
    "arc_search.corrector": "arc_search.corrector_step",
    "arc_search.directions": "arc_search.arc_derivatives",
    "arc_search.families": "arc_search.runs",
    "arc_search.faults": "arc_search.errata",
    "arc_search.predictor": "arc_search.arc_step",
    "arc_search.watching": "arc_search.runs",
    "full_nt.complexity": "full_nt.step_count",
    "full_nt.directions": "full_nt.direction_bounds",
    "full_nt.faults": "full_nt.errata",
    "full_nt.traces": "full_nt.trace_bounds",
    "full_nt.watching": "full_nt.runs",
    "jordan.watching": "jordan.runs",
    "kernel_functions.faults": "kernel_functions.errata",
    "kernel_functions.typos": "kernel_functions.errata",
    "kernel_functions.watching": "kernel_functions.runs",
    "mehrotra.faults": "mehrotra.errata",
    "mehrotra.watching": "mehrotra.runs",
    "wide_neighbourhood.complexity": "wide_neighbourhood.polynomial_bound",
    "wide_neighbourhood.families": "wide_neighbourhood.runs",
    "wide_neighbourhood.faults": "wide_neighbourhood.errata",
    "wide_neighbourhood.steps": "wide_neighbourhood.step_length",
    "wide_neighbourhood.vectors": "wide_neighbourhood.notation",
}
RENAMED: dict[str, str] = {
    "arc_search.algorithm.arc_residuals": "arc_search.linear_equations.arc_residuals",
    "arc_search.algorithm.arc_start": "arc_search.linear_equations.arc_start",
    "arc_search.algorithm.arc_traces": "arc_search.linear_equations.arc_traces",
    "arc_search.algorithm.line_residuals": "arc_search.linear_equations.line_residuals",
    "arc_search.algorithm.line_start": "arc_search.linear_equations.line_start",
    "arc_search.algorithm.line_traces": "arc_search.linear_equations.line_traces",
    "arc_search.algorithm.offsets_are_orthogonal": "arc_search.linear_equations.offsets_are_orthogonal",
    "arc_search.algorithm.zeta_is_attained": "arc_search.linear_equations.zeta_is_attained",
    "arc_search.algorithm.zeta_is_least": "arc_search.linear_equations.zeta_is_least",
    "arc_search.notation.Point": "arc_search.notation.UnscaledPoint",
    "full_nt.algorithm.least_of_v": "full_nt.preliminaries.least_of_v",
    "full_nt.centring.chain": "full_nt.centring.proximity_chain",
    "full_nt.centring_count.in_either_step": "full_nt.algorithm.in_either_step",
    "full_nt.feasibility.chain": "full_nt.feasibility.proximity_chain",
    "full_nt.full_step.Argument": "full_nt.full_step.StepArgument",
    "full_nt.notation.Step": "full_nt.notation.FullStep",
    "full_nt.repair.ROTATING": "full_nt.errata.ROTATING",
    "full_nt.repair.SCALAR": "full_nt.errata.SCALAR",
    "full_nt.repair.TIGHT_START": "full_nt.errata.TIGHT_START",
    "full_nt.repair.UNIT_START": "full_nt.errata.UNIT_START",
    "jordan.quadratic.keeps_centre": "jordan.majorisation.keeps_centre",
    "jordan.quadratic.reflects_centre": "jordan.majorisation.reflects_centre",
    "jordan.quadratic.w_least": "jordan.majorisation.w_least",
    "jordan.quadratic.w_nearer": "jordan.majorisation.w_nearer",
    "jordan.quadratic.w_shortfall": "jordan.majorisation.w_shortfall",
    "kernel_functions.analysis.scalar_problem": "kernel_functions.errata.scalar_problem",
    "mehrotra.complexity.theorem_3_2_step_4": "mehrotra.step_4.theorem_3_2_step_4",
    "wide_neighbourhood.algorithm.duality_gap": "wide_neighbourhood.frame.duality_gap",
    "wide_neighbourhood.algorithm.shortfall_now": "wide_neighbourhood.frame.shortfall_now",
    "wide_neighbourhood.algorithm.shortfall_of_T": "wide_neighbourhood.frame.shortfall_of_T",
    "wide_neighbourhood.algorithm.traces": "wide_neighbourhood.frame.traces",
    "wide_neighbourhood.citations.inverse_on_frame": "wide_neighbourhood.frame.inverse_on_frame",
    "wide_neighbourhood.notation.products": "wide_neighbourhood.notation.direction_products",
}


def keep_released_names(package: str) -> None:
    """Give the modules of a paper, which must be loaded, the names that they were released with."""
    for old, new in RENAMED.items():
        (module, name), (home, present_name) = (f"lemmas.{path}".rsplit(".", 1) for path in (old, new))
        if module.startswith(f"{package}."):
            setattr(import_module(module), name, getattr(import_module(home), present_name))
