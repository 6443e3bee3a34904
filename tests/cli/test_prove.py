import json
import re
import shlex
from pathlib import Path

import pytest
from cli.commands import modules_loaded_by, proofcheck

PATIENT = ("--timeout", 120)


def batch(tmp_path, lines, *options):
    path = tmp_path / "claims.jsonl"
    path.write_text("\n".join(line if isinstance(line, str) else json.dumps(line) for line in lines))
    return proofcheck("prove", "--batch", path, *PATIENT, *options)


@pytest.mark.parametrize(
    ("arguments", "status", "fields"),
    [
        (["-x^2 <= 0"], 0, {"verdict": "proved", "satisfiable": True}),
        (["n^2 >= n", "--given", "-1 <= n", "--integer", "n"], 0, {"verdict": "proved"}),
        (["κ^2 <= κ", "--given", "kappa > 0"], 1, {"verdict": "refuted", "witness": {"κ": "2"}}),
        (["1 > 2"], 1, {"verdict": "refuted", "witness": {}}),
        (["x/x == 1"], 1, {"verdict": "undefined", "witness": {"x": "0"}}),
        (["x >= 5", "--given", "x > 1", "--given", "x < 0"], 1, {"verdict": "vacuous"}),
    ],
)
def test_each_verdict_has_its_status_and_fields(arguments, status, fields):
    outcome = proofcheck("prove", *arguments, *PATIENT, "--json")
    assert outcome.status == status
    assert (fields | {"certified": True}).items() <= outcome.json.items()
    assert outcome.json["seconds"] >= 0


def test_undecided_says_what_is_left():
    outcome = proofcheck("prove", "x <= 1/2", "--given", "x*exp(x) == 1", "--timeout", 0.5, "--json")
    assert (outcome.status, outcome.json["verdict"], outcome.json["certified"]) == (3, "undecided", False)
    assert {"subgoal", "margin"} <= outcome.json.keys()


def test_a_refutation_shows_the_reading_the_warnings_and_both_sides():
    status, out, err = proofcheck("prove", "2θ ≤ thetta", "--given", "0 < θ ≤ 1/2", *PATIENT)
    lines = out.splitlines()
    assert (status, lines[:2]) == (1, ["claim    2*theta <= thetta", "given    0 < theta, theta <= 1/2"])
    assert lines[2].startswith("refuted (certified")
    assert lines[3:] == ["  witness     θ = 1/2, thetta = 0", "  left side   1", "  right side  0"]
    assert "no hypothesis constrains `thetta`" in err and "typo" in err


def test_a_proof_shows_its_steps():
    assert "\n  1. " in proofcheck("prove", "log(1+t) <= t", "--given", "t > -1", *PATIENT).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give a CLAIM"),
        (["1/10r <= 1"], "1/(10*r)"),
        (["x > 0", "--given", "x >"], "hypothesis 1"),
        (["x > 0", "--timeout", "0"], "time limit"),
        (["x > 0", "--digits", "30"], "--sample"),
        (["x > 0", "--sample", "0"], "at least 1"),
        (["x > 0", "--batch", "claims.jsonl"], "takes no CLAIM"),
        (["--batch", "missing.jsonl"], "missing.jsonl"),
        (["1 > 2", "--certificate", "missing/proof.json"], "cannot write"),
    ],
)
def test_bad_input_gets_one_message(arguments, message):
    status, out, err = proofcheck("prove", *arguments, "--json")
    assert (status, out) == (2, "")
    assert err.startswith("error: ") and message in err


def test_sampling_refutes_but_never_proves():
    options = ("--given", "0 <= x <= 1", "--sample", 40, "--digits", 30, *PATIENT, "--json")
    true, false = proofcheck("prove", "x <= 3", *options), proofcheck("prove", "x < 1", *options)
    assert (true.status, true.json["verdict"], true.json["margin"], true.json["samples"]) == (
        3,
        "undecided",
        0.5,
        40,
    )
    assert (false.status, false.json["certified"], false.json["witness"]) == (1, True, {"x": "1"})


def test_a_file_is_left_alone_when_there_is_no_certificate(tmp_path):
    path = tmp_path / "proof.json"
    path.write_text("earlier")
    assert "not written" in proofcheck("prove", "1 < 2", "--sample", 1, "--certificate", path).err
    assert path.read_text() == "earlier"


def test_a_bad_line_does_not_stop_a_batch(tmp_path):
    lines = [
        {"id": 7, "claim": "1 < 2", "truth": False},
        "{oops",
        {"id": "b", "claim": "x <"},
        {"id": "c", "claim": "2 < 1"},
    ]
    outcome = batch(tmp_path, lines, "--json")
    verdicts = [(line["id"], line["verdict"]) for line in outcome.json_lines]
    assert verdicts == [(7, "proved"), ("line 2", "error"), ("b", "error"), ("c", "refuted")]
    assert "claims.jsonl, line 3" in outcome.json_lines[2]["message"]
    assert (outcome.status, outcome.err) == (2, "")


@pytest.mark.parametrize(("claims", "status"), [(["1 < 2"], 0), (["1 < 2", "2 < 1"], 1)])
def test_a_batch_has_the_status_of_its_worst_line(tmp_path, claims, status):
    outcome = batch(tmp_path, [{"id": "\x1b[2J", "claim": claim} for claim in claims])
    assert outcome.status == status
    assert outcome.out.startswith("\\x1b[2J: proved") and "1 proved" in outcome.out.splitlines()[-1]


def test_every_trap_gets_an_expected_verdict(data):
    traps = [json.loads(line) for line in (data / "traps.jsonl").read_text(encoding="utf-8").splitlines()]
    results = proofcheck("prove", "--batch", data / "traps.jsonl", *PATIENT, "--json").json_lines
    assert [result["id"] for result in results] == [trap["id"] for trap in traps]
    assert [r for r, trap in zip(results, traps, strict=True) if r["verdict"] not in trap["expect"]] == []
    assert len(results) == 45


def test_the_manuals_examples_print_what_it_shows(tmp_path, monkeypatch):
    def steady(text):
        """Without times, and without a proof's steps, which are the search's choice."""
        return re.sub(r"[0-9.]+ s\)|  \d\. .*\n", "", text)

    page = (Path(__file__).parents[2] / "docs" / "proving.md").read_text(encoding="utf-8")
    examples = re.findall(r"^\$ proofcheck (.*)\n((?:[^$`].*\n)*)", page, re.MULTILINE)
    monkeypatch.chdir(tmp_path)
    assert len(examples) == 5
    for command, shown in examples:
        patience = () if command.startswith("replay") else PATIENT
        assert steady(proofcheck(*shlex.split(command), *patience).out) == steady(shown)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})


@pytest.mark.parametrize("options", [["--given", "x > 0", "--integer", "x"], ["--given", "x > 0", "--json"]])
def test_the_usual_options_are_read_as_typer_reads_them(options):
    plain, parsed = (proofcheck("prove", "x >= 1", *more, *options) for more in ([], ["--timeout", "60"]))
    untimed = [re.sub(r"\d+\.\d+(e-\d+)?", "", each.out) for each in (plain, parsed)]
    assert (plain.status, untimed[0]) == (parsed.status, untimed[1])
    assert "pydantic" not in modules_loaded_by("prove", "x >= 1", *options)
