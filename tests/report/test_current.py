"""reports/ agrees with the papers' files. `pytest lemmas/` ties those to the computed statuses."""

import re
from pathlib import Path

from proofcheck.api.catalogue import load_all
from proofcheck.papers.checking.status import expected_status
from proofcheck.report.escaping import markdown_escaped

REPORTS = Path(__file__).parents[2] / "reports"
STALE = "reports/ is stale: run `make reports`"


def report_text():
    return (REPORTS / "report.md").read_text(encoding="utf-8")


def test_the_statuses_are_current():
    sections = re.split(r'^## <a id=".*?"></a>(.*)$', report_text(), flags=re.MULTILINE)
    reported = {
        (name, label): status
        for name, text in zip(sections[1::2], sections[2::2], strict=True)
        for label, status in re.findall(r'^\| <a id=".*?"></a>(.*?) \| . (\w+)', text, flags=re.MULTILINE)
    }
    expected = {
        (p.name, markdown_escaped(s.label)): expected_status(s) for p in load_all(None) for s in p.statements
    }
    assert reported == expected, STALE


def test_the_errata_are_current():
    reported = re.findall(r'^#### <a id=".*?"></a>(.*)$', report_text(), flags=re.MULTILINE)
    recorded = [f"{p.name}, {markdown_escaped(e.place)}: {e.kind}" for p in load_all(None) for e in p.errata]
    assert sorted(reported) == sorted(recorded), STALE


def test_every_link_leads_somewhere():
    text = report_text()
    assert set(re.findall(r"\]\(plots/(.*?)\)", text)) == {
        path.name for path in (REPORTS / "plots").iterdir()
    }
    anchors = {*re.findall(r'<a id="(.*?)">', text), "errata", "statuses-and-trust"}
    assert set(re.findall(r"\]\(#(.*?)\)", text)) <= anchors


def test_every_page_is_under_a_megabyte():
    """The pages are not kept, so `make reports` records their sizes."""
    record = REPORTS / "page-sizes.txt"
    assert record.exists(), STALE
    sizes = {
        page: int(size) for size, page in map(str.split, record.read_text(encoding="utf-8").splitlines())
    }
    assert sizes.keys() == {"index.html", *(f"papers/{paper.name}.html" for paper in load_all(None))}, STALE
    assert {page: size for page, size in sizes.items() if size >= 1_000_000} == {}
