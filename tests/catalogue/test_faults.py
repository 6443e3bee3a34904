"""Faults, headlines and aliases, in the catalogue and in a user's file."""

import pytest
from cli.commands import proofcheck

from proofcheck import InputError, Paper, load
from proofcheck.papers.checking.faults import faults_of

SEVERITIES = {
    "arc-search": "DDDE",
    "full-nt": "BBCDDDD",
    "kernel-functions": "CDDE",
    "mehrotra": "BB",
    "wide-neighbourhood": "AADDE",
}
NOTE = """
from proofcheck import Paper

paper = Paper("note")
n = paper.parameter("n", at_least=1, integer=True)
c = paper.constant("c", 1)
printed = paper.lemma("Theorem 1", "", states=n**2 > n)
repaired = paper.lemma("Theorem 1, repaired", "", states=n**2 >= c * n)
paper.main_result(printed, stands=repaired)
"""
PLAIN = """
paper.erratum("(2)", "typo", "")
paper.erratum("(3)", "false step", "")
paper.erratum(printed, "false as stated", "", witness={"n": 1}, repair=repaired)
paper.erratum("(4)", "typo", "")
"""
WEIGHED = """
sign = paper.fault("sign", "E", "A sign.")
strict = paper.fault("strict", "C", "The inequality is not strict.")
paper.erratum("(2)", "typo", "", fault=sign)
paper.erratum(printed, "false as stated", "", witness={"n": 1}, repair=repaired, fault=strict)
paper.headline("Stands, with ≥.")
"""


@pytest.fixture
def checked(tmp_path):
    def check(source, *arguments):
        (tmp_path / "paper.py").write_text(source, encoding="utf-8")
        return proofcheck("check", tmp_path, "--jobs", 1, *arguments)

    return check


@pytest.mark.parametrize("name", SEVERITIES)
def test_each_erratum_of_the_catalogue_has_one_declared_fault(name):
    paper = load(name)
    faults = faults_of(paper)
    assert paper.written_headline and "".join(fault.severity for fault in faults) == SEVERITIES[name]
    assert {*faults} == {*paper.faults} and sum(map(len, faults.values())) == len(paper.errata)
    assert all((e.kind == "typo") == (e.fault.severity == "E") for e in paper.errata)


def test_a_file_that_declares_neither_gets_both(checked):
    (paper,) = checked(NOTE + PLAIN, "--json").json["papers"]
    assert paper["headline"] == "Theorem 1 is refuted; Theorem 1, repaired is proved."
    assert [(f["id"], f["severity"], f["labels"], f["places"]) for f in paper["faults"]] == [
        ("theorem-1", "A", ["Theorem 1"], ["Theorem 1"]),
        ("3", "D", [], ["(3)"]),
        ("typos", "E", [], ["(2)", "(4)"]),
    ]


def test_a_guessed_fault_takes_no_declared_id():
    paper = Paper("note")
    paper.erratum("(1)", "typo", "", fault=paper.fault("typos", "E", "Some."))
    paper.erratum("(2)", "typo", "")
    assert [fault.id for fault in faults_of(paper)] == ["typos", "typos-2"]


def test_the_terminal_shows_the_written_headline_and_the_worst_fault_first(checked):
    shown = "\nStands, with ≥.\n  C  The inequality is not strict. [Theorem 1]\n  E  A sign. [(2)]\n"
    assert shown in checked(NOTE + WEIGHED).out


@pytest.mark.parametrize(
    ("extra", "arguments", "headline"),
    [
        ("", ["--set", "c=1/2"], "With these constants, Theorem 1, repaired is proved."),
        ("", ["--set", "c=2"], "With these constants, Theorem 1, repaired is refuted;"),
        ("", ["--label", "Theorem 1, repaired"], "Only a part of the paper was checked."),
        ('paper.lemma("Lemma 2", "", states=n < 5)', [], "Lemma 2 is worse than recorded."),
        ('paper.erratum(paper.lemma("Lemma 2", "", states=n > 0), "gap", "")', [], "Theorem 1 is refuted;"),
    ],
)
def test_a_written_headline_gives_way_when_the_check_does_not_bear_it_out(
    checked, extra, arguments, headline
):
    (paper,) = checked(NOTE + WEIGHED + extra, *arguments, "--json").json["papers"]
    assert headline in paper["headline"] and "Stands" not in paper["headline"]
    assert not paper["is_headline_written"]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda paper: paper.fault("b", "F", "Text."), "not a severity"),
        (lambda paper: paper.fault("a", "A", "Text."), "declared twice"),
        (lambda paper: paper.fault("b", "A", ""), "not empty"),
        (lambda paper: paper.erratum("(1)", "typo", "", fault="a"), "not a fault of this paper"),
        (lambda paper: paper.headline(None), "one sentence"),
        (lambda paper: paper.alias("Lemma 1", paper["Lemma 1"]), "used twice"),
        (lambda paper: paper.alias("Lemma 2", "Lemma 1"), "a statement of this paper"),
        (lambda paper: paper.lemma("Old", "", states=paper.k >= 0), "used twice"),
    ],
)
def test_a_mistake_in_the_file_is_bad_input(mistake, message):
    paper = Paper("note")
    paper.alias("Old", paper.lemma("Lemma 1", "", states=paper.k >= 0))
    paper.fault("a", "A", "Text.")
    with pytest.raises(InputError, match=message):
        mistake(paper)
