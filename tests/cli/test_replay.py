import json

import pytest
from cli.commands import modules_loaded_by, proofcheck


@pytest.fixture
def report(tmp_path):
    (tmp_path / "certificates").mkdir()
    for name, claim in (("proof", "√(1+2κ) ≤ 1 + κ"), ("witness", "κ² ≤ κ")):
        path = tmp_path / "certificates" / f"{name}.json"
        proofcheck("prove", claim, "--given", "κ ≥ 0", "--timeout", 120, "--certificate", path)
    return tmp_path


@pytest.fixture
def proof(report):
    return report / "certificates" / "proof.json"


def test_replay_prints_what_it_proves(proof):
    status, out, _ = proofcheck("replay", proof)
    assert status == 0
    assert out.startswith("claim    sqrt(1 + 2*kappa) <= 1 + kappa\ngiven    kappa >= 0\nproved (certified")


def test_replay_loads_neither_sympy_nor_a_search(proof):
    searches = {"proofcheck.prover.search", "proofcheck.prover.witnesses.hunt"}
    assert modules_loaded_by("replay", proof).isdisjoint({"sympy", "z3", "numpy", "mpmath", *searches})


def test_a_witness_replays_as_a_refutation(report):
    outcome = proofcheck("replay", report / "certificates" / "witness.json", "--json")
    assert (outcome.status, outcome.json["verdict"], outcome.json["witness"]) == (
        1,
        "refuted",
        {"kappa": "2"},
    )


def test_a_proof_of_other_text_is_rejected(proof):
    proof.write_text(json.dumps(json.loads(proof.read_text()) | {"claim": "√(1+2κ) < 1 + κ"}))
    status, out, _ = proofcheck("replay", proof)
    assert (status, out[:9]) == (1, "rejected:")


def test_a_file_saved_on_windows_replays(proof):
    text = json.dumps(json.loads(proof.read_text()), indent=1, ensure_ascii=False)
    proof.write_text(text, encoding="utf-16", newline="\r\n")
    assert proofcheck("replay", proof).status == 0


def test_a_folder_is_accepted_only_if_every_certificate_is(report, proof):
    status, out, _ = proofcheck("replay", report)
    assert (status, out.splitlines()[-1]) == (0, "2 of 2 certificates accepted")
    proof.write_text(json.dumps(json.loads(proof.read_text()) | {"given": []}))
    assert proofcheck("replay", report).status == 1
    proof.write_text("{")
    outcome = proofcheck("replay", report, "--json")
    assert (outcome.status, [line["verdict"] for line in outcome.json_lines]) == (2, ["error", "refuted"])


@pytest.mark.parametrize("name", ["", "missing.json"])
def test_nothing_to_replay_is_bad_input(tmp_path, name):
    status, out, err = proofcheck("replay", tmp_path / name)
    assert (status, out) == (2, "")
    assert str(tmp_path) in err
