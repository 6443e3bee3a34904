import math
from dataclasses import replace

import pytest
import sympy

from proofcheck.api.proving import prove
from proofcheck.claims.reading import read_claim, read_term
from proofcheck.errors import InputError
from proofcheck.prover import search, smt
from proofcheck.prover.decision import decide
from proofcheck.prover.hints import Split
from proofcheck.prover.search import Attempt

PATIENCE = 120


def test_a_proof_is_certified_readable_and_not_vacuous():
    result = prove("log(1+t) <= t", "t > -1", timeout=PATIENCE)
    assert result
    assert result.certified and result.satisfiable and result.steps and result.note is None


def test_only_a_proof_is_true():
    assert not prove("x > 0", timeout=PATIENCE)


def test_the_witness_and_the_certificate_keep_what_was_typed():
    result = prove("κ² ≤ \\alpha", ["kappa > 0", "α = 1"], timeout=PATIENCE)
    assert result.witness == {"κ": "2", "\\alpha": "1"}
    assert result.certificate["claim"] == "κ² ≤ \\alpha"
    assert r"\kappa = 2" in result._repr_latex_()


def test_sympy_relations_are_claims_too():
    n = sympy.Symbol("n")
    assert prove(n**2 >= n, [n >= 0], [n], timeout=PATIENCE)
    assert prove(n**2 >= n, n >= 0, timeout=PATIENCE).witness == {"n": "1/2"}


@pytest.mark.parametrize("timeout", [0, -1, math.nan, math.inf])
def test_a_senseless_time_limit_is_refused(timeout):
    with pytest.raises(InputError, match="time limit"):
        prove("1 < 2", timeout=timeout)


@pytest.mark.parametrize("given", [["x^2 + y^2 < 2*x*y"], ["sqrt(x) >= 0", "x < 0"], ["exp(x) < 1", "x > 0"]])
def test_a_true_goal_under_contradictory_hypotheses_is_vacuous(given):
    result = decide(read_claim("x^2 >= 0", given), timeout=PATIENCE)
    assert (result.verdict, result.satisfiable) == ("vacuous", False)


def test_hints_reach_the_search(monkeypatch):
    seen, begin = [], search.ProofSearch
    monkeypatch.setattr(
        search, "ProofSearch", lambda claim, hints: seen.append({"hints": hints}) or begin(claim, hints)
    )
    hints = [Split("x", read_term("1"))]
    assert decide(read_claim("x^2 >= 0"), timeout=PATIENCE, hints=hints).certified
    assert seen[0]["hints"] == hints


def test_z3_decides_what_the_tactics_leave_but_is_not_certified(monkeypatch):
    monkeypatch.setattr(search.ProofSearch, "attempt", lambda *_, **__: Attempt(None))
    result = decide(read_claim("sqrt(x*y) <= (x+y)/2", ["x > 0", "y > 0"]), timeout=PATIENCE)
    assert (result.verdict, result.certified, result.certificate) == ("proved", False, None)


def test_a_proof_that_the_kernel_rejects_is_not_certified(monkeypatch):
    monkeypatch.setattr(
        search.ProofSearch, "attempt", lambda *_, **__: Attempt([{"by": "faith", "then": []}])
    )
    result = decide(read_claim("x^2 >= 0"), timeout=PATIENCE)
    assert not result.certified
    assert "Rejected" in result.note


@pytest.mark.parametrize(
    ("claim", "given", "status"),
    [
        ("x/x == 1", "x >= 0", "sat"),
        ("x/x == 1", "x > 0", "unsat"),
        ("x^0 == 1", "x >= 0", "sat"),
        ("0*x^(-2) == 0", "x >= 0", "sat"),
        ("sqrt(x)^2 == x", "x >= -1", "sat"),
        ("sqrt(x)^2 == x", "sqrt(x) < 5", "unsat"),
        ("x^x >= 0", "x >= 0", "sat"),
        ("x^(2/3) <= x", "x >= 1", "unsat"),
        ("log(x) == log(x)", "x >= 0", "sat"),
        ("tan(x) == tan(x)", "x >= 0", "sat"),
        ("asin(x) == asin(x)", "x >= 0", "sat"),
        ("n^2 >= n", "n >= 0", "unsat"),
    ],
)
def test_z3_is_held_to_our_definitions(claim, given, status):
    assert smt.solve(read_claim(claim, [given], ["n"]), math.inf).status == status


def test_the_same_input_gives_the_same_result():
    claim = read_claim("x*log(x) + (y-x)^2 >= -0.3678794411", ["x > 0"])
    first, second = (replace(decide(claim, timeout=PATIENCE), seconds=0) for _ in range(2))
    assert first == second
    assert first.verdict == "refuted"
