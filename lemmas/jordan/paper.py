"""All the facts. Importing a section adds its statements, so the order here is theirs."""

from .notation import paper
from . import (
    axioms,
    frames,
    calculus,
    spectral,
    products,
    positive_parts,
    quadratic,
    majorisation,
    scaling_point,
    commuting,
    right_sides,
    handicap,
    runs,
)
