"""The iteration bounds of a user's kernel."""

from fractions import Fraction

import pytest
import sympy

from proofcheck import kernel_bounds, run
from proofcheck.claims.from_sympy import to_sympy
from proofcheck.claims.reading import read_term
from proofcheck.papers.eligibility import growth_search
from proofcheck.papers.eligibility.asymptotics import Sampler
from proofcheck.papers.eligibility.barrier_shapes import barrier_shapes

CUBIC = "(t^2-1)/2 + (t^(-2)-1)/2"


def value(text, **numbers):
    term = read_term(text)
    return to_sympy(term, {name: sympy.Symbol(name) for name in term.variables}).subs(numbers)


def bounds(psi, *given):
    return kernel_bounds(psi, given, timeout=60)


@pytest.mark.parametrize(
    ("psi", "given", "of_r", "of_log"),
    [
        ("t - 2 + exp(1/t-1)", [], "1", "0"),
        ("(t^(p+1)-1)/(p+1) + (t^(1-q)-1)/(q-1)", ["0 <= p <= 1", "q > 1"], "(p+q)/(q*(1+p))", "0"),
        ("(t^2-1)/2 + (exp(t^(-q)-1)-1)/q", ["q >= 1"], "1/2", "1 + 1/q"),
    ],
)
def test_the_exponents_follow_the_growth_at_both_ends(psi, given, of_r, of_log):
    large, small = bounds(psi, *given)
    assert large.certified and small.certified and (small.r_exponent, small.log_exponent) == ("1/2", "0")
    assert sympy.cancel(value(large.r_exponent) - value(of_r)) == 0
    assert sympy.cancel(value(large.log_exponent) - value(of_log)) == 0


def test_a_run_stays_within_the_count():
    for update, bound in zip(("large", "small"), bounds(CUBIC), strict=True):
        options = {"psi": CUBIC, "update": update, "epsilon": Fraction(1, 2)}
        (found,) = run("kernel-functions", "monotone:cone=orthant(2)", options=options)
        numbers = {name: found.parameters[name] for name in ("r", "kappa", "mu_0", "epsilon")}
        assert 0 < found.iterations <= value(bound.iterations, **numbers)


def test_a_parameter_named_r_is_not_taken_for_the_rank():
    count = bounds("(t^2-1)/2 + (t^(1-r)-1)/(r-1)", "r > 1").small_update.iterations
    assert "sqrt(r_1)" in count and "r" in read_term(count).variables


def test_a_wrong_exponent_is_not_proved_and_the_order_of_any_kernel_remains(monkeypatch):
    def too_steep(first, sampler):
        return [shape._replace(k=shape.k + 1) for shape in barrier_shapes(first, sampler)]

    monkeypatch.setattr(growth_search, "barrier_shapes", too_steep)
    monkeypatch.setattr(Sampler, "upper_bounds", lambda *_: [sympy.Integer(2)])
    large, small = bounds(CUBIC)
    assert (large.status, large.r_exponent, large.iterations) == ("undecided", None, None)
    assert "t^4" in large.left and (large.weaker.r_exponent, small.r_exponent) == ("1", "1/2")


def test_a_wrong_constant_at_1_gives_no_bound(monkeypatch):
    monkeypatch.setattr(growth_search.GrowthSearch, "_curvature", sympy.Integer(3))
    assert [bound.status for bound in bounds(CUBIC)] == ["undecided", "undecided"]
