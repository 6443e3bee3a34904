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
from numerics.algebras.block_rows import ascending_frame
from numerics.algebras.interface import Spectral
from numerics.arithmetic import Arithmetic, Array, Number, Values, arithmetic_of
from numerics.arithmetic import arithmetic as arithmetic_for
from numerics.failures import Breakdown, ProblemError
from numerics.problems.cone_text import cone_of
from numerics.problems.conic import ConicProgram, as_conic
from numerics.problems.lcp import LCP
from numerics.problems.load_problem import load_problem
from numerics.problems.skew import as_lcp
from numerics.released_paths import register_released_paths
from numerics.solvers.arc_search import ArcSearchIteration, arc_search
from numerics.solvers.arc_search.conic_instance import ConicInstance, ConicPoint
from numerics.solvers.arc_search.ellipse import one_minus_cos
from numerics.solvers.full_nt import full_nt
from numerics.solvers.full_nt.first_iterate import FullNTStart
from numerics.solvers.kernel_functions import kernel_functions
from numerics.solvers.kernel_functions.kernel_table import Kernel, integral_from_1, table_kernel
from numerics.solvers.mehrotra import mehrotra
from numerics.solvers.mehrotra import printed_tables as mehrotra_tables
from numerics.solvers.nt_step import ScaledPair
from numerics.solvers.starts import central_point
from numerics.solvers.wide_neighbourhood import wide_neighbourhood

register_released_paths()

__all__ = [
    "LCP",
    "Algebra",
    "ArcSearchIteration",
    "Arithmetic",
    "Array",
    "Breakdown",
    "ComplexHermitian",
    "ConicInstance",
    "ConicPoint",
    "ConicProgram",
    "Exceptional",
    "FullNTStart",
    "Kernel",
    "Number",
    "Orthant",
    "ProblemError",
    "Product",
    "QuaternionHermitian",
    "RealSymmetric",
    "ScaledPair",
    "SecondOrder",
    "Spectral",
    "Values",
    "arc_search",
    "arithmetic_for",
    "arithmetic_of",
    "as_conic",
    "as_lcp",
    "ascending_frame",
    "central_point",
    "cone_of",
    "full_nt",
    "integral_from_1",
    "kernel_functions",
    "load_problem",
    "mehrotra",
    "mehrotra_tables",
    "one_minus_cos",
    "table_kernel",
    "wide_neighbourhood",
]
