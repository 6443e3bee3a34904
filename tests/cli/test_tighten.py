import json
import sys
from fractions import Fraction
from types import SimpleNamespace

import pytest
from cli.commands import proofcheck

from proofcheck.api.proving import replay, tighten
from proofcheck.errors import InputError
from proofcheck.papers.checking import best
from proofcheck.prover.result import Result

PATIENT = ("--timeout", 120)


def test_the_least_constant_of_the_full_step_is_bracketed(data):
    lines = map(json.loads, (data / "papers.jsonl").read_text().splitlines())
    step = next(line for line in lines if line["id"] == "fullnt/3.19-theta")
    given = [word for condition in [*step["given"], "c >= 1"] for word in ("--given", condition)]
    claim = step["claim"].replace("10*r", "c*r")
    outcome = proofcheck("tighten", claim, *given, "--integer", "r", "--minimize", "c", *PATIENT, "--json")
    holds, fails = (Fraction(outcome.json[key]) for key in ("holds_at", "fails_at"))
    assert fails < Fraction("9.202525") < holds <= fails * Fraction("1.0001")
    assert (outcome.status, outcome.json["certified"]) == (0, True)
    assert outcome.json["witness"] == {"r": "1", "delta": "1/16"}


def test_the_text_shows_both_values_and_the_point_that_binds():
    status, out, err = proofcheck(
        "tighten", "γ*x <= 1", "--given", "0 <= x <= 4", "--maximize", "gamma", *PATIENT
    )
    assert (status, err) == (0, "")
    assert "holds at gamma = 0.25: proved" in out and "fails at gamma = 0.2500" in out and "x = 4" in out


def test_a_hypothesis_on_the_unknown_bounds_the_search():
    outcome = proofcheck("tighten", "c >= 1", "--given", "2 <= c <= 5", "--minimize", "c", *PATIENT, "--json")
    assert (outcome.status, outcome.json["holds_at"], outcome.json["fails_at"]) == (0, "2", None)


def test_no_value_may_hold():
    outcome = proofcheck("tighten", "x <= c", "--given", "c > 0", "--minimize", "c", *PATIENT, "--json")
    assert (outcome.status, outcome.json["holds_at"]) == (1, None)


def test_the_python_function_returns_both_certificates():
    found = tighten("x^2 < 50", "0 <= x <= n", "n", maximize="n", timeout=120)
    assert (found.holds_at, found.fails_at) == (7, 8)
    assert [replay(r.certificate).verdict for r in (found.proof, found.refutation)] == ["proved", "refuted"]
    with pytest.raises(InputError, match="either"):
        tighten("c > 0")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "either --minimize"),
        (["--minimize", "rate", "--maximize", "rate"], "either --minimize"),
        (["--minimize", "rat"], "did you mean rate?"),
        (["--minimize", "rate", "--given", "1 < rate < 0"], "no value of rate"),
        (["--minimize", "c", "--given", "c > 0"], "does not depend on c"),
    ],
)
def test_bad_input_gets_one_message(options, message):
    status, out, err = proofcheck("tighten", "rate >= 1", *options, "--json")
    assert (status, out) == (2, "")
    assert message in err


def test_a_paper_gets_the_time_limit_and_the_number_of_jobs(monkeypatch):
    seen = set()

    def refuted(jobs, workers=None, **_):
        for job in jobs:
            seen.add((job.timeout, workers, job.cache))
            yield Result("refuted", claim=job.claim)

    monkeypatch.setattr(best, "run_jobs", refuted)
    monkeypatch.setattr(best, "problem_behind", lambda *_: None)
    options = "--timeout", "0.75", "--jobs", "3", "--no-cache"
    assert proofcheck("tighten", "mehrotra", "--minimize", "p2", *options).status == 1
    assert seen == {(0.75, 3, False)}


def test_a_paper_is_handed_on(monkeypatch, tmp_path):
    calls = []
    module = SimpleNamespace(show_best=lambda *arguments, **_: calls.append(arguments) or 3)
    monkeypatch.setitem(sys.modules, "proofcheck.cli.tighten_paper", module)
    assert proofcheck("tighten", "full-nt", "--set", "theta=1/(c*r)", "--minimize", "c").status == 3
    assert proofcheck("tighten", tmp_path, "--maximize", "tau", "--given", "tau < 1", "--json").status == 3
    assert calls == [
        ("full-nt", ["theta=1/(c*r)"], "c", True, [], False, None),
        (str(tmp_path), [], "tau", False, ["tau < 1"], True, None),
    ]
