"""Model-written manuscripts, clean and with planted errors. The slow ones are left to the benchmark."""

import json

import pytest

from proofcheck import referee


@pytest.mark.parametrize(
    ("name", "proved"),
    [("damped_newton.tex", 24), ("exponential_barrier.tex", 18), ("extragradient.tex", 13)],
)
def test_a_correct_manuscript_raises_no_alarm(data, name, proved):
    counts = referee(data / "manuscripts" / name, timeout=30).counts
    assert counts["suspect"] == counts["unread"] == 0
    assert counts["proved"] >= proved


def test_errors_that_are_planted_together_are_each_found(data, tmp_path):
    lines = (data / "manuscripts" / "damped_newton.tex").read_text().split("\n")
    errors = json.loads((data / "manuscripts" / "damped_newton.key.json").read_text())["errors"]
    apart = [error for error in errors if error["line"] in (26, 47, 63, 83)]
    for error in apart:
        lines[error["line"] - 1] = lines[error["line"] - 1].replace(error["old"], error["new"], 1)
    (tmp_path / "planted.tex").write_text("\n".join(lines))
    assert {26, 47, 63, 83} <= {step.line for step in referee(tmp_path / "planted.tex").suspects}
