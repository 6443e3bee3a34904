"""The whole paper. Importing a section adds its statements, so the order here is theirs."""

from .notation import paper
from . import (
    algorithm,
    eligible,
    key_lemma,
    scheme,
    analysis,
    kernels,
    growth_bounds,
    table_growth,
    orders,
    errata,
    runs,
    exhibits,
)
