import pytest
import sympy

from proofcheck import InputError, eligibility, kernel_conditions, prove
from proofcheck.claims.reading import read_claim
from proofcheck.papers.eligibility import formula
from proofcheck.papers.eligibility.derivations import Derivations
from proofcheck.papers.eligibility.formula import read_formula
from proofcheck.papers.eligibility.inferences import for_17_d
from proofcheck.papers.eligibility.named_powers import proofs_by_naming
from proofcheck.papers.eligibility.trigonometric_pieces import proofs_by_pieces
from proofcheck.prover.certificate import claim_texts
from proofcheck.prover.result import Result
from proofcheck.prover.workers import Job, run_job

LOG = "(t^2-1)/2 - log(t)"


def decided(psi, *given):
    return eligibility(psi, given, timeout=300)


def failures(found):
    return {label: result.verdict for label, result in found.conditions.items() if not result}


@pytest.mark.parametrize(
    ("psi", "given"),
    [
        (LOG, ["t > 0"]),
        ("(t^2-1)/2 - log(abs(t))", []),
        ("(t^(p+1)-1)/(p+1) + (t^(1-q)-1)/(q-1)", ["0 <= p <= 1", "q > 1"]),
        ("(t^2-1)/2 + (t^(1-n)-1)/(n-1)", ["n in Z", "n > 1"]),
        ("(t^2-1)/2 + (exp(beta*(1/t-1))-1)/beta", ["beta >= 1"]),
        ("(t^2-1)/2 + integral(1/x, x, t, 1)", []),
        ("(t^2-1)/2 - integral(exp(1/x-1), x, 1, t)", []),
        (r"\frac{t^2-1}{2} - \int_{1}^{t} e^{\frac{1}{\xi}-1}\,\mathrm{d}\xi", []),
        ("(t²−1)/2 − ∫₁ᵗ (e−1)/(e^ξ−1) dξ", []),
    ],
)
def test_eligible(psi, given):
    found = decided(psi, *given)
    assert found.eligible is True and all(result.certified for result in found.conditions.values())


@pytest.mark.parametrize(
    ("psi", "given", "broken"),
    [
        (f"{LOG} + 1e-30", [], ["16-a"]),
        ("(t-1)^2/2", [], ["16-c", "17-a", "17-b"]),
        ("(t^2-1)/2 + (exp(σ*(1-t))-1)/σ", ["σ >= 1"], ["16-c", "17-a"]),
        ("(t^2-1)/2 - integral(1/sqrt(x), x, 1, t)", [], ["16-c", "17-a", "17-c"]),
        ("(t^3-1)/3 - log(t)", [], ["17-b"]),
        ("8*t^2 - 11*t + 1 + 2/sqrt(t) - 4*log(t)", [], ["17-c"]),
        ("(1-1/t)^2", [], ["16-b", "16-c", "17-b"]),
    ],
)
def test_exactly_the_false_conditions_are_refuted(psi, given, broken):
    found = decided(psi, *given)
    assert found.eligible is False and failures(found) == dict.fromkeys(broken, "refuted")
    assert all(set(found.conditions[label].witness) == {"t", *found.parameters} for label in broken)


def test_a_witness_against_17_d_breaks_it_as_the_paper_states_it():
    witness = decided("(t^3-1)/6 + (1/t-1)/2 + t - 1 - log(t)").conditions["17-d"].witness
    t, beta = sympy.symbols("t beta")
    psi = (t**3 - 1) / 6 + (1 / t - 1) / 2 + t - 1 - sympy.log(t)
    (relation,) = kernel_conditions(psi, t, beta)["17-d"].states
    assert relation.lhs.subs({t: sympy.Rational(witness["t"]), beta: sympy.Rational(witness["beta"])}) <= 0


@pytest.mark.parametrize(
    ("psi", "given", "point"),
    [
        (f"{LOG} + (t-2)/(t-2) - 1", [], {"t": "2"}),
        ("integral(x - 1/x + 0/(x-3), x, 1, t)", [], {"t": "3"}),
        ("(t^2-1)/2 + (t^(1-q)-1)/(q-1)", ["q >= 1"], {"q": "1"}),
        (f"{LOG} + 1/0", [], {}),
    ],
)
def test_psi_must_have_a_value_as_typed(psi, given, point):
    found = decided(psi, *given)
    assert found.eligible is False and found.conditions["16-b"].verdict == "undefined"
    assert point.items() <= found.conditions["16-b"].witness.items()
    assert not any(found.conditions.values())


def test_a_wrong_derivative_from_sympy_gives_no_verdict(monkeypatch):
    true_derivative = formula.derivative
    monkeypatch.setattr(formula, "derivative", lambda f, t: true_derivative(f, t) + t - 1)
    assert {result.verdict for result in eligibility(LOG, timeout=0.3).conditions.values()} == {"undecided"}


def test_a_corner_is_never_proved_away():
    assert decided(f"{LOG} + abs(t-2) - abs(2-t)").eligible is None
    assert decided("(t-1)^2 + abs(t-1)^3").conditions["17-b"].verdict == "refuted"


def test_contradictory_hypotheses_are_no_proof():
    assert set(failures(decided(f"q*({LOG})", "q > 1", "q < 0")).values()) == {"vacuous"}


@pytest.mark.parametrize(
    ("psi", "given", "message"),
    [
        ("x^2", [], "a function of t"),
        ("__import__('os')", [], "column 1"),
        (LOG, ["t > 1"], "not t"),
        ("integral(1/x, x, 1)", [], "integrand, x, 1, t"),
        ("integral(1/x, x, 0, t)", [], "from 1 to t"),
        (r"\int_0^t x dx", [], "from 1 to t"),
        (r"\int_1^t x", [], "never closed"),
        ("integral(t/x, x, 1, t)", [], "may not depend on t"),
        ("t*integral(1/x, x, 1, t)", [], "by a constant"),
        ("integral(integral(y, y, 1, x), x, 1, t)", [], "by a constant"),
    ],
)
def test_bad_input(psi, given, message):
    with pytest.raises(InputError, match=message):
        decided(psi, *given)


def test_claims_still_have_no_integrals():
    with pytest.raises(InputError, match="unknown function"):
        prove("integral(x, x, 1, t) > 0")


def test_the_identities_behind_the_steps_to_17_d():
    t, beta = sympy.symbols("t beta", positive=True)
    psi = sum(c * t**k for k, c in zip((-2, 1, 2, 5), sympy.symbols("a b c d"), strict=True))
    first, second, third = (psi.diff(t, n) for n in (1, 2, 3))
    left = kernel_conditions(psi, t, beta)["17-d"].states[0].lhs
    arguments = for_17_d(Derivations(read_formula("a/t^2 + b*t + c*t^2 + d*t^5", (), ())))
    excess, fall = (
        sympy.parse_expr(claim_texts(a.claim)["claim"].split(">")[0].replace("^", "**"), {"t": t})
        for a in arguments
    )
    growth = second.subs(t, beta * t) * excess - beta * t * first * third.subs(t, beta * t)
    assert sympy.expand(left.diff(beta) - growth) == 0 == sympy.expand(left.subs(beta, 1))
    assert sympy.cancel((t * second / first).diff(t) + fall / first**2) == 0


def test_the_steps_can_still_be_asked_of_a_formula():
    psi = read_formula(LOG, (), ())
    assert [each.claim for each in for_17_d(psi)] == [each.claim for each in for_17_d(Derivations(psi))]


@pytest.mark.parametrize(("factor", "holds"), [("1", True), ("1/2", False)])
def test_a_named_power_keeps_only_a_bound_that_is_proved(factor, holds):
    claim = read_claim(f"exp(sin(t) + 2*{factor} - 2) >= 1", ["t > 0", "t < 1"])
    assert bool(proofs_by_naming(claim, lambda each: run_job(Job(each, 60)))) is holds


def by_pieces(claim, *given):
    return proofs_by_pieces(read_claim(claim, given), lambda claim: run_job(Job(claim, 300)))


def test_pieces_cover_a_pole_and_an_unbounded_exponent():
    assert by_pieces("tan(pi/(2*t+2))^p >= 1", "t > 0", "t < 1", "p >= 2")
    assert by_pieces("t*tan(pi/(2*t+2)) > 1/2", "t > 0")


@pytest.mark.parametrize(
    "claim", ["t*tan(pi/(2*t+2)) > 0.6367", "t*tan(pi/(2*t+2)) < 1.5707", "sin(pi*t/(1+t)) < 1"]
)
def test_pieces_prove_no_claim_that_fails_only_at_an_end_or_a_joint(claim):
    assert by_pieces(claim, "t > 0") is None


def test_pieces_cover_a_tangent_with_a_parameter_only_where_its_angle_is_in_range():
    claim = "a*t*tan(pi*(1-t)/(a*t+2)) >= 1/2 - 2*a*t"
    assert by_pieces(claim, "t > 0", "a >= 4") and by_pieces(claim, "t > 0", "a >= 1") is None


def test_pieces_need_their_ranges_proved():
    def only_abstract(claim):
        return Result("proved" if "w" in claim.variables else "undecided")

    assert proofs_by_pieces(read_claim("tan(1/(1+t)) > 0", ["t > 0"]), only_abstract) is None
