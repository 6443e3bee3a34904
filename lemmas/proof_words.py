"""The words that statements, proofs and measures are written in.

A paper's notation takes them all, and passes them on to each section that takes the notation.
"""

from functools import partial

import sympy
from sympy import Abs, Max, Min, Rational, log, sqrt

from numerics import Array, Number, Values
from proofcheck import (
    Expr,
    ExprLike,
    IndexSet,
    Measure,
    Measurements,
    Paper,
    Reason,
    Relations,
    Statement,
    attained,
    bounds_each,
    by_cases,
    cauchy_schwarz,
    chain,
    continuity,
    contraction,
    equal_vectors,
    expand,
    have,
    homogeneous,
    increasing,
    induction,
    inner,
    largest_step,
    multiplied_out,
    norm,
    one_term,
    split_sum,
    summed,
    triangle,
)

# sympy's attempts to decide each equation would take a fifth of the time that a paper needs to load.
Eq = partial(sympy.Eq, evaluate=False)
