"""CPU time and peak memory of `check` on papers of growing length, each in a new process with no cache.

python tests/benchmarks/scaling.py 260 2600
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


def measure(count: int, folder: Path) -> None:
    file = folder / "long.py"
    file.write_text(PAPER.format(count=count))
    command = [
        sys.executable,
        "-c",
        "from proofcheck.cli.main import main; main()",
        "check",
        file,
        "--no-cache",
    ]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    print(f"{count} statements: {seconds:.1f} s, {megabytes:.0f} MB, exit status {status >> 8}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for argument in sys.argv[1:]:
            measure(int(argument), Path(scratch))
