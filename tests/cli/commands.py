"""Running the program from a test."""

import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from typing import NamedTuple

from proofcheck.cli.main import run

PROGRAM = [sys.executable, "-c", "from proofcheck.cli.main import main; main()"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def json_lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


def proofcheck(*arguments):
    """One command line, run in this process."""
    with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        status = run(list(map(str, arguments)))
    return Outcome(status, out.getvalue(), err.getvalue())


def modules_loaded_by(*arguments):
    """What a fresh process has imported once it has run this command line."""
    code = "import sys; from proofcheck.cli.main import run; run(sys.argv[1:])"
    command = [sys.executable, "-c", f"{code}; print(*sys.modules, file=sys.stderr)", *map(str, arguments)]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())
