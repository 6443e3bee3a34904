"""Times the commands from a cold start, and a batch of small claims, against Python's own start.

python tests/benchmarks/startup.py
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROGRAM = str(Path(sys.executable).with_name("proofcheck"))
SMALL_CLAIMS = 1000


def best_time(command, repeats=5):
    def once():
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def main():
    with tempfile.TemporaryDirectory() as folder:
        certificate, batch = Path(folder, "proof.json"), Path(folder, "claims.jsonl")
        given = ["0 <= a <= 1", "mu > 0", "b == a*mu"]
        lines = ({"claim": f"b^2 <= {k}*mu^2", "given": given} for k in range(1, SMALL_CLAIMS + 1))
        batch.write_text("\n".join(map(json.dumps, lines)))
        commands = {
            "--help": ["--help"],
            "prove --help": ["prove", "--help"],
            "prove": ["prove", "log(1+t) <= t", "--given", "t > -1", "--certificate", certificate],
            "replay": ["replay", certificate],
            f"prove --batch, {SMALL_CLAIMS} claims": ["prove", "--batch", batch, "--json"],
        }
        bare = best_time([sys.executable, "-c", "import typer"])
        print(f"{'python -c `import typer`':32}{bare:6.2f} s")
        for name, arguments in commands.items():
            seconds = best_time([PROGRAM, *arguments], repeats=1 if batch in arguments else 5)
            print(f"{name:32}{seconds:6.2f} s{seconds / bare:7.1f} times that")


if __name__ == "__main__":
    main()
