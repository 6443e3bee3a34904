import pytest

from proofcheck import referee

PREAMBLE = r"\documentclass{article}\newtheorem{lemma}{Lemma}\newcommand{\R}{\mathbb{R}}\begin{document}"


@pytest.fixture
def refereed(tmp_path):
    """Referees a document's body, whose first line is line 1."""

    def run(body, name="main.tex", **options):
        path = tmp_path / name
        path.write_text(PREAMBLE + body + "\n\\end{document}\n" if name.endswith(".tex") else body)
        return referee(path, **{"jobs": 1, "timeout": 20, **options})

    return run
