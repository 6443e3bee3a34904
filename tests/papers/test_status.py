"""Statuses are computed, and they propagate."""

import pytest
from papers.drafts import CHECKER, draft, finding
from sympy import Rational

from proofcheck import InputError, Instance, Paper
from proofcheck.papers.symbols.settings import read_settings


@pytest.fixture
def d():
    d = draft()
    d.paper.solver(lambda run: [{"n": 1, **run.problem}], suite=[])
    return d


def test_a_failed_proof_about_runs_is_a_gap_and_one_about_numbers_is_refuted(d):
    assert finding(d.paper.lemma("L", "", states=d.a > 0)).status == "gap"
    false = finding(d.paper.lemma("M", "", states=d.n > 1))
    assert (false.status, false.certified, false.complaint) == ("refuted", True, "expected proved")
    assert false.failures[0].result.witness == {"n": "1"}


def test_numbers_do_not_refute_what_an_assumption_may_exclude(d):
    assumption = d.paper.assumption("A", "", states=d.a * d.n >= 2)
    assert finding(d.paper.lemma("L", "", states=d.n > 1, using=[assumption])).status == "gap"


def test_what_rests_on_a_refuted_statement_is_a_gap_until_it_is_restated(d):
    false = d.paper.tested("L", "", states=d.a <= 1)
    d.paper.erratum(false, "false as stated", "", witness=Instance({"a": 2}))
    first = d.paper.lemma("M", "", states=d.a <= 2, using=[false])
    second = d.paper.lemma("N", "", states=d.a <= 3, using=[first])
    d.paper.whole("W", "", parts=[false, first])
    d.paper.restate("assumed", replacing={false: d.paper.assumption("A", "", states=d.a <= 1)})
    (checked,) = CHECKER.check([d.paper])
    statuses = {f.statement.label: f.status for f in checked.findings}
    assert [statuses[label] for label in "LMNW"] == ["refuted", "gap", "gap", "refuted"]
    assert statuses["M, assumed"] == statuses["N, assumed"] == "proved"
    assert checked and checked["N"].blame == (first,) and checked["N"].statement is second


def test_a_restated_statement_can_be_restated_with_a_further_hypothesis(d):
    assumed, narrower = (d.paper.assumption(label, "", states=d.a <= 1) for label in "AB")
    d.paper.lemma("N", "", states=d.a <= 3, using=[d.paper.lemma("M", "", states=d.a <= 2, using=[assumed])])
    once = d.paper.restate("once", replacing={assumed: narrower})
    shown = d.paper.lemma("C", "", given=d.a <= 0, states=d.a <= 1)
    last = d.paper.restate("twice", replacing={narrower: shown}, given=d.a <= 0)[once[d.paper["N"]]]
    assert finding(last).status == "proved" and last.given == shown.given and not last.assumptions


def test_a_broken_step_is_noticed_even_below_a_recorded_gap(d):
    gap = d.paper.lemma("L", "", states=d.a <= 1)
    d.paper.erratum(gap, "gap", "")
    assert finding(gap).complaint is None
    assert "broken" in finding(d.paper.lemma("M", "", states=d.a <= 0, using=[gap])).complaint


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ({"a": 1, "b": 1, "c": 1}, "holds there"),
        ({"a": 2, "b": -1, "c": 1}, "hypotheses"),
        ({"a": 2, "b": 1, "c": 0}, "breaks the definition D"),
        ({"a": 1.1, "b": 1, "c": 1}, "as a double"),
    ],
)
def test_a_witness_that_shows_nothing_refutes_nothing(d, data, reason):
    d.paper.definition("D", "", states=d.c >= 1)
    statement = d.paper.tested("L", "", given=d.b > 0, states=d.a <= 1)
    d.paper.erratum(statement, "false as stated", "", witness=Instance(data))
    found = finding(statement)
    assert found.status == "gap" and reason in found.complaint


def test_errata_that_share_a_witness_are_each_judged_on_it(d):
    witness = Instance({"a": 2})
    for label, bound in (("L", 1), ("M", 3), ("N", 0)):
        d.paper.erratum(
            d.paper.tested(label, "", states=d.a <= bound), "false as stated", "", witness=witness
        )
    (checked,) = CHECKER.check([d.paper])
    assert [checked[label].status for label in "LMN"] == ["refuted", "gap", "refuted"]


def test_a_point_is_judged_exactly_and_with_the_printed_constants(d):
    limit = d.paper.constant("limit", Rational(1, 3))
    statement = d.paper.lemma("L", "", states=1 / d.n < limit)
    d.paper.erratum(statement, "false as stated", "", witness={"n": 3})
    (checked,) = CHECKER.check([d.paper], read_settings(["limit=2"]))
    assert checked and (checked["L"].status, checked["L"].certified) == ("refuted", True)
    with pytest.raises(InputError, match="must be an Instance"):
        d.paper.erratum(d.paper.tested("M", "", states=d.a > 0), "typo", "", witness={"a": 0})


def test_a_citation_from_another_paper_carries_its_conditions_and_its_faults(d):
    theirs = Paper("theirs")
    m, z = theirs.parameter("m", at_least=2), theirs.quantity("z")
    sound, unsound = (
        theirs.cited("T", "", source="a book", states=z <= m),
        theirs.lemma("U", "", states=z <= 0),
    )
    ours = d.paper.cite("C", sound, where={m: d.n, z: d.a})
    assert finding(ours).status == "cited"
    assert finding(d.paper.lemma("L", "", states=d.a <= d.n, using=[ours])).status == "gap"
    assert finding(d.paper.lemma("M", "", given=d.n > 1, states=d.a <= d.n, using=[ours])).status == "proved"
    assert finding(d.paper.cite("D", unsound, where={z: d.a})).status == "gap"
    with pytest.raises(InputError, match="`m`"):
        d.paper.cite("E", sound, where={z: d.a})
    with pytest.raises(InputError, match="bring it in with cite"):
        d.paper.lemma("N", "", states=d.a <= 2, using=[sound])


def test_a_label_selects_its_extensions_only(d):
    for label in ("Lemma 1", "Lemma 1, part", "Lemma 10", "Lemma 1.5"):
        d.paper.tested(label, "", states=d.a > 0)
    assert [statement.label for statement in d.paper.select("lemma 1")] == ["Lemma 1", "Lemma 1, part"]
    with pytest.raises(InputError, match="used twice"):
        d.paper.tested("Lemma 1", "", states=d.a > 0)


def test_statements_and_verdicts_display_as_formulas(d):
    statement = d.paper.lemma("<b>L</b>", "", given=d.n >= 2, states=1 / d.n < 1)
    assert r"\frac{1}{n} < 1" in statement._repr_latex_()
    (checked,) = CHECKER.check([d.paper])
    for table in (checked._repr_html_(), checked["<b>L</b>"]._repr_html_()):
        assert "&lt;b&gt;L" in table and "proved" in table


def test_only_a_sign_that_the_proof_needs_is_listed(d):
    mu, size = d.paper.quantity("mu", positive=True), d.paper.function("size", nonnegative=True)
    assert finding(d.paper.lemma("L", "", states=d.a <= d.a + mu + size(1))).signs == ("mu", "size")
    assert finding(d.paper.lemma("M", "", given=d.a >= mu, states=d.a + 1 > mu)).signs == ()
    assert finding(d.paper.lemma("N", "", given=mu > 0, states=2 * mu + 1 > 0)).signs == ()
    assert "size(·) ≥ 0" in finding(d.paper["L"])._repr_html_()


def test_a_run_breaks_a_trusted_statement_only_where_its_hypothesis_holds_at_every_index(d):
    statement = d.paper.tested("L", "", given=d.x > 0, states=d.i.sum(d.x) > 0)
    d.paper.erratum(statement, "false as stated", "", witness=Instance({"n": 2, "x": [1, -5]}))
    assert finding(statement).status == "gap"


def test_a_citation_keeps_its_index_sets_and_its_parameters_as_they_were(d):
    theirs = draft()
    negative = theirs.paper.cited("T", "", source="a book", states=theirs.minus.sum(theirs.x) <= 0)
    assert finding(d.paper.cite("C", negative, where={theirs.minus: d.minus, d.x: d.x})).status == "cited"
    with pytest.raises(InputError, match="does not hold the indices"):
        d.paper.cite("D", negative, where={theirs.minus: d.plus, d.x: d.x})
    linear = theirs.paper.cited(
        "U", "", source="a book", states=theirs.i.sum(d.a * d.x) <= d.a * d.i.sum(d.x)
    )
    with pytest.raises(InputError, match="may not come to depend"):
        d.paper.cite("E", linear, where={theirs.i: d.i, d.x: d.x, d.a: d.y})
