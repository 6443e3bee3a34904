"""The tactics, in the order in which they are tried, each with the delay before its first turn."""

from proofcheck.prover.tactics.bounding import bound_atom
from proofcheck.prover.tactics.boxing import make_box
from proofcheck.prover.tactics.cancelling import cancel
from proofcheck.prover.tactics.cases import take_cases
from proofcheck.prover.tactics.chaining import chain
from proofcheck.prover.tactics.circle import rationalise_angles
from proofcheck.prover.tactics.collecting import collect_terms
from proofcheck.prover.tactics.combination import combine_hypotheses
from proofcheck.prover.tactics.common.agenda import Tactic
from proofcheck.prover.tactics.contraposition import contrapose
from proofcheck.prover.tactics.cuts import cut
from proofcheck.prover.tactics.denominators import clear_denominators
from proofcheck.prover.tactics.division import divide_out
from proofcheck.prover.tactics.edges import split_off_edge
from proofcheck.prover.tactics.elimination import eliminate
from proofcheck.prover.tactics.equalities import solve_equation
from proofcheck.prover.tactics.faces import move_to_face
from proofcheck.prover.tactics.factors import factorise
from proofcheck.prover.tactics.forgetting import forget
from proofcheck.prover.tactics.hypotheses import tidy
from proofcheck.prover.tactics.integers import split_integers
from proofcheck.prover.tactics.monotonicity import differentiate
from proofcheck.prover.tactics.naming import name_argument
from proofcheck.prover.tactics.ordering import order_variables
from proofcheck.prover.tactics.powers import compare_sides
from proofcheck.prover.tactics.radicals import square_out_roots
from proofcheck.prover.tactics.ranging import find_ranges
from proofcheck.prover.tactics.reciprocal import invert
from proofcheck.prover.tactics.relations import rephrase
from proofcheck.prover.tactics.rounding import round_bounds
from proofcheck.prover.tactics.simplices import order_differences
from proofcheck.prover.tactics.square_roots import take_roots
from proofcheck.prover.tactics.squares import complete_square
from proofcheck.prover.tactics.subdivision import subdivide
from proofcheck.prover.tactics.subtraction import subtract
from proofcheck.prover.tactics.sums_of_squares import sum_squares
from proofcheck.prover.tactics.unsquaring import undo_square

TACTICS: tuple[tuple[Tactic, float], ...] = (
    (round_bounds, 0.0),
    (solve_equation, 0.0),
    (tidy, 0.0),
    (rephrase, 0.0),
    (take_cases, 0.0),
    (take_roots, 0.0),
    (undo_square, 0.0),
    (divide_out, 0.0),
    (combine_hypotheses, 0.0),
    (chain, 0.0),
    (eliminate, 0.0),
    (split_integers, 0.0),
    (subtract, 0.0),
    (forget, 0.0),
    (move_to_face, 0.0),
    (factorise, 0.0),
    (compare_sides, 0.0),
    (subdivide, 0.0),
    (square_out_roots, 0.0),
    (name_argument, 0.0),
    (complete_square, 0.0),
    (order_differences, 0.0),
    (sum_squares, 0.0),
    (rationalise_angles, 0.0),
    (differentiate, 0.0),
    (find_ranges, 0.06),
    (cancel, 0.06),
    (collect_terms, 0.06),
    (bound_atom, 0.06),
    (make_box, 0.06),
    (cut, 0.06),
    (invert, 0.06),
    (contrapose, 0.06),
    (clear_denominators, 0.06),
    (split_off_edge, 0.4),
    (order_variables, 0.3),
)
