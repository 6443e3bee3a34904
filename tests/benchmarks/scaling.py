"""CPU time and peak memory on papers or manuscripts of growing length, each in a new process with no cache.

python tests/benchmarks/scaling.py check 4 260 2600
python tests/benchmarks/scaling.py referee 3 60 600
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

# Sections of 260 statements. Each lemma cites the one before it, and no two claims are equal.
PAPER = """
from sympy import Eq
from proofcheck import Paper, norm

paper = Paper("long")
u = paper.vector("u")
for k in range({count} // 2):
    b = paper.quantity(f"a{{k}}", positive=True)
    if k % 130 == 0:
        last = paper.assumption(f"Start {{k}}", "", states=norm(u) <= b)
    else:
        step = paper.definition(f"({{k}})", "", states=Eq(b, a + a**2 / k))
        last = paper.lemma(f"Lemma {{k}}", "", states=norm(u) <= b, using=[last, step])
    a = b
"""
# Three steps, of which the last is the lemma's conclusion.
LEMMA = r"""
\begin{{lemma}} Let $x > 0$. Then $x + {k}^2/x \ge 2 \cdot {k}$. \end{{lemma}}
\begin{{proof}} We have \[ x + {k}^2/x - 2 \cdot {k} = (x - {k})^2/x \ge 0. \] \end{{proof}}
"""


def measure(command: str, count: int, folder: Path) -> None:
    if command == "check":
        (file := folder / "long.py").write_text(PAPER.format(count=count))
    else:
        (file := folder / "long.tex").write_text("".join(LEMMA.format(k=k + 2) for k in range(count // 3)))
    program = [sys.executable, "-c", "from proofcheck.cli.main import main; main()"]
    process = subprocess.Popen([*program, command, file, "--no-cache"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    print(f"{count}: {seconds:.1f} s, {megabytes:.0f} MB, exit status {status >> 8}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for argument in sys.argv[2:]:
            measure(sys.argv[1], int(argument), Path(scratch))
