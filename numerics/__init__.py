"""Jordan algebras, problems and the papers' solvers."""

from numerics.algebras import (
    Algebra,
    ComplexHermitian,
    Exceptional,
    Orthant,
    Product,
    QuaternionHermitian,
    RealSymmetric,
    SecondOrder,
)
from numerics.arithmetic import arithmetic_of
from numerics.errors import Breakdown, ProblemError
from numerics.problems.cones import cone_of
from numerics.problems.conic import ConicProgram
from numerics.problems.lcp import LCP
from numerics.problems.loading import load_problem
from numerics.problems.skew import as_lcp
from numerics.solvers.arc_search import arc_search
from numerics.solvers.full_nt import full_nt
from numerics.solvers.kernel_functions import kernel_functions
from numerics.solvers.kernels import Kernel, integral_from_1, table_kernel
from numerics.solvers.mehrotra import mehrotra
from numerics.solvers.wide_neighbourhood import wide_neighbourhood

__all__ = [
    "LCP",
    "Algebra",
    "Breakdown",
    "ComplexHermitian",
    "ConicProgram",
    "Exceptional",
    "Kernel",
    "Orthant",
    "ProblemError",
    "Product",
    "QuaternionHermitian",
    "RealSymmetric",
    "SecondOrder",
    "arc_search",
    "arithmetic_of",
    "as_lcp",
    "cone_of",
    "full_nt",
    "integral_from_1",
    "kernel_functions",
    "load_problem",
    "mehrotra",
    "table_kernel",
    "wide_neighbourhood",
]
