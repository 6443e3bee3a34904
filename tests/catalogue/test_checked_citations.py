"""A citation with `at` is proved from the fact's instance, so a wrong one is a gap."""

import json

import pytest
from sympy import Eq

from lemmas.jordan import commuting, products, quadratic, spectral
from lemmas.jordan import notation as J
from lemmas.jordan import operations as ops
from proofcheck import Paper, check, inner, load, norm, replay
from proofcheck.papers.checking.as_text import statement_lines
from proofcheck.papers.checking.status import expected_status
from proofcheck.papers.errors import PaperError


def adopter():
    paper = Paper("mine")
    r = paper.parameter("n", at_least=1, integer=True)
    paper.adopt(ops.paper, {ops.r: r, ops.i: paper.index("i", size=r), ops.e: paper.vector("unit")})
    return paper, *(paper.vector(name) for name in ("a", "b", "ab", "aa"))


@pytest.fixture(scope="module")
def checked():
    paper, a, b, ab, aa = adopter()
    paper.meanings("Products", "", {ab: ops.circ(b, a), aa: ops.circ(a, a)})
    where = {J.X: a, J.S: b}
    paper.cite("right", products.product_norm, where=where | {J.xs.vector: ab}, at={})
    paper.cite("trusted", products.product_norm, where=where | {J.xs.vector: aa})
    paper.cite("wrong product", products.product_norm, where=where | {J.xs.vector: aa}, at={})
    cone = {J.x.least: ops.least(a), J.s.least: ops.least(a)}
    paper.cite("wrong cone", products.self_dual, where=where | cone, at={})
    scaled = {quadratic.x_scaled.least: ops.least(ops.Q(b, a)), J.x.least: ops.least(a)}
    paper.cite("wrong scaling", quadratic.keeps_interior, where=scaled, at={"x": a, "u": b})
    images = {commuting.y_down: commuting.lowered(a, b, a), commuting.z_up: commuting.raised(a, b, b)}
    paper.cite(
        "wrong pair",
        commuting.images_inner,
        where=images | {J.Y: a, J.Z: b},
        given=[ops.least(a) > 0, ops.least(b) > 0],
        at={"x_hat": a, "s_hat": b},
    )
    paper.lemma(
        "premise",
        "",
        states=norm(aa) <= norm(a) ** 2,
        using=[paper.unfolding(aa), products.product_norm.at(x=a, s=a)],
    )
    # The index of a frame may not slip into the sum over the eigenvalues.
    c = ops.idempotent(a)
    paper.lemma(
        "wrong index",
        "",
        states=Eq(inner(ops.e, c), ops.i.sum(ops.eigenvalue(c))),
        using=[spectral.trace.at(x=c)],
    )
    return check(paper, jobs=1)


def test_only_a_true_instance_is_proved(checked):
    statuses = {finding.statement.label: finding.status for finding in checked.findings}
    assert statuses == {
        "Products": "assumed",
        **dict.fromkeys(("right", "premise"), "proved"),
        "trusted": "cited",
        **dict.fromkeys(("wrong product", "wrong cone", "wrong scaling", "wrong pair"), "gap"),
        "wrong index": "undecided",
    }


def test_the_certificate_holds_the_facts_proof_and_names_the_axioms(checked, tmp_path):
    (file := tmp_path / "mine.json").write_text(json.dumps(checked.certificate()), encoding="utf-8")
    theorems = {theorem.label: theorem for theorem in replay(file).theorems}
    assert {"right", "jordan: Norm of a product", "jordan: Peirce equation"} <= theorems.keys()
    assert {*theorems["right"].assumes} == {"Products", *(f"jordan: Axiom {n}" for n in (1, 2, 3))}


def test_a_proved_citation_says_what_it_takes_on_trust():
    lines = [*statement_lines(load("full-nt")["Lemma 2.6, distance"])]
    assert any(line.startswith("trusting") and "Scaled pair" in line for line in lines)


def test_what_is_not_shared_is_refused():
    paper, a, b, *_ = adopter()
    with pytest.raises(PaperError, match="`s` is here"):
        paper.lemma("L", "", states=norm(a) >= 0, using=[products.product_norm.at(x=a)])
    with pytest.raises(PaperError, match="is here"):
        paper.lemma("L", "", states=norm(a) >= 0, using=[products.block_mean.at(x=a, s=b)])
    stranger = Paper("stranger")
    with pytest.raises(PaperError, match="bring it in with cite"):
        stranger.lemma("L", "", states=stranger.parameter("n") > 0, using=[spectral.unit_norm])
    with pytest.raises(PaperError, match="not declared as"):
        stranger.adopt(ops.paper, {ops.r: stranger.parameter("r", at_least=0, integer=True)})


def test_a_range_that_is_left_out_cannot_restrict_a_shared_parameter():
    theirs, ours = Paper("theirs"), Paper("ours")
    n = theirs.parameter("n")
    theirs.parameter("m", above=1, below=n)
    with pytest.raises(PaperError, match="`m` is here"):
        ours.adopt(theirs, {n: ours.parameter("n")})


def test_an_arbitrary_symbol_cannot_be_tied_to_one_value():
    paper = Paper("structure")
    x, y, square = (paper.vector(name) for name in ("x", "y", "square"))
    paper.definition("D", "", states=Eq(y, 0))
    with pytest.raises(PaperError, match="too late"):
        paper.arbitrary(y)
    paper.arbitrary(x)
    with pytest.raises(PaperError, match="must stand for a term"):
        paper.cited("C", "", source="none", states=Eq(norm(square), norm(x) ** 2))


def test_no_citation_of_the_catalogue_is_taken_on_trust():
    names = ("arc-search", "full-nt", "jordan", "kernel-functions", "wide-neighbourhood")
    citations = [s for name in names for s in load(name).statements if s.origin]
    assert [s.label for s in citations if expected_status(s) != "proved"] == []
