"""The whole paper. Importing a section adds its statements, so the order here is theirs."""

from .notation import paper
from . import (
    algorithm,
    meanings,
    jordan_facts,
    linear_equations,
    identities,
    arc_derivatives,
    arc_step,
    corrector_step,
    iteration_bound,
    errata,
    runs,
    exhibits,
)
