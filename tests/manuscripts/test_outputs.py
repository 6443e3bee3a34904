"""The terminal, the JSON, the page and the draft."""

import json

import pytest

from proofcheck import InputError, check, referee, replay_folder
from proofcheck.cli.main import run

NOTE = r"""Let $x\in\R^n$ with $n \ge 2$, and put $\theta = 1/(2n)$. Then
\begin{align*}
  \frac{1}{1-\theta} &\le \frac43 \\
  &\le 1 + \theta.
\end{align*}
Also \[ \theta\|x\|^2 \le \|x\|^2 \quad\text{and}\quad f(x) \le \foo{<script>}. \]"""


def test_the_command_points_at_the_line(refereed, tmp_path, capsys):
    refereed(NOTE)
    assert run(["referee", str(tmp_path / "main.tex"), "--jobs", "1"]) == 1
    output = capsys.readouterr().out
    assert "main.tex:4: suspect" in output
    assert "left side  1.333333333" in output
    assert run(["referee", str(tmp_path / "main.tex"), "--jobs", "1", "--json"]) == 1
    content = json.loads(capsys.readouterr().out)
    assert content["format"] == 1
    assert content["names"]["vectors"] == ["x"]
    steps = content["steps"]
    assert [(step["line"], step["verdict"]) for step in steps] == [
        (3, "proved"),
        (4, "suspect"),
        (6, "proved"),
        (6, "unread"),
    ]
    assert {"file": "main.tex", "line": 1, "kind": "definition", "reading": "theta == 1/(2*n)"} in steps[0][
        "uses"
    ]
    assert {"n", "theta"} <= steps[1]["witness"].keys()


def test_the_status_is_0_without_a_suspect_step_and_2_for_bad_input(refereed, tmp_path):
    refereed(r"\[ f(a) \le f(b) \]")
    assert run(["referee", str(tmp_path / "main.tex")]) == 0
    assert run(["referee", str(tmp_path / "absent.tex")]) == 2


def test_the_page_escapes_the_text_and_its_certificates_replay(refereed, tmp_path):
    refereed(NOTE, out=tmp_path / "review")
    page = (tmp_path / "review" / "index.html").read_text()
    assert page.count("<script") == 1
    assert page.count('data-status="suspect"') == 1
    assert "<mfrac>" in page
    verdicts = [result.verdict for result in replay_folder(tmp_path / "review").values()]
    assert verdicts == ["proved", "refuted", "proved"]


def test_the_draft_is_a_paper_whose_constants_can_be_set(refereed, tmp_path):
    refereed(NOTE, draft=tmp_path / "draft")

    def statuses(**options):
        checked = check(str(tmp_path / "draft"), **options)
        return [checked[f"main.tex:{line}"].status for line in (3, 4, 6)]

    assert statuses() == ["proved", "gap", "proved"]
    assert statuses(set={"theta": "1/3"}) == ["gap", "proved", "proved"]
    with pytest.raises(InputError, match="exists already"):
        referee(tmp_path / "main.tex", draft=tmp_path / "draft")
