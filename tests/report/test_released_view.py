"""The names that the view was released with."""

from proofcheck.papers.model.errata import GRAVEST_FIRST
from proofcheck.report.view import PaperView, all_errata, plain


def test_errata_by_kind_and_what_a_paper_rests_on():
    kinds = ["typo", GRAVEST_FIRST[0], "typo"]
    errata = [{"kind": kind, "place": "(1)", "statement": None} for kind in kinds]
    statements = [{"label": "A", "kind": "assumption", "trusts": []}]
    view = PaperView({"statements": statements, "errata": errata, "main": None})
    assert view.errata_of("typo") == errata[::2]
    assert plain(view.index_of("typo")) == "(1); (1), no. 2"
    assert [erratum["kind"] for _, erratum in all_errata([view])] == [kinds[1], "typo", "typo"]
    assert [*map(plain, view.support)] == ["The assumption A."]
