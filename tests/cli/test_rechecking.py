"""Checking while writing: after a save, and after a new constant."""

import subprocess

from cli.commands import PROGRAM, proofcheck

PAPER = """
from sympy import Rational
from proofcheck import Paper

paper = Paper("note")
a = paper.parameter("a")
c = paper.constant("c", Rational(1, 2))
early = paper.lemma("Lemma 1", "", states=a**2 + 1 >= 4 * c * a)
paper.lemma("Lemma 2", "", states=a**2 + 1 >= {factor} * c * a)
"""


def test_watch_checks_again_after_each_save_and_outlives_an_error(tmp_path):
    file = tmp_path / "note.py"
    file.write_text(PAPER.format(factor=3))
    command = [*PROGRAM, "check", file, "--watch", "--jobs", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:

        def next_check():
            lines = []
            while (line := process.stdout.readline()) and not line.startswith("Waiting"):
                lines.append(line)
            return "".join(lines)

        try:
            assert "2 proved: all as recorded" in next_check()
            file.write_text(PAPER.format(factor="("))
            assert next_check().startswith(f"error: {file}:")
            file.write_text(PAPER.format(factor=5))
            assert "Lemma 2: refuted" in next_check()
        finally:
            process.kill()


def test_watch_needs_a_paper():
    assert proofcheck("check", "--watch").status == proofcheck("check", "no-such", "--watch").status == 2


def test_the_first_break_is_one_that_the_change_makes(tmp_path):
    file = tmp_path / "note.py"
    erratum = 'paper.erratum(early, "false as stated", "It fails at a = 1.", witness={"a": 1})'
    file.write_text(PAPER.replace("4 * c", "5 * c").format(factor=3) + erratum)
    assert proofcheck("check", file).status == 0
    assert "breaks:\n\nLemma 2: refuted" in proofcheck("check", file, "--set", "c=1").out
