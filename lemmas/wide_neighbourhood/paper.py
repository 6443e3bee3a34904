"""The whole paper. Importing a section adds its statements, so the order here is theirs."""

from .notation import paper
from . import (
    algorithm,
    meanings,
    citations,
    background,
    frame,
    iterates,
    systems,
    directions,
    gap,
    step_length,
    polynomial_bound,
    feasible_start,
    modified_algorithm,
    dominating_start,
    modified_bound,
    errata,
    runs,
    exhibits,
)
