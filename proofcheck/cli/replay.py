"""`proofcheck replay`. It loads the grammar and the kernel, and neither sympy nor any search."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from proofcheck.cli import terminal
from proofcheck.cli.terminal import AsJson
from proofcheck.errors import InputError
from proofcheck.kernel.errors import Rejected


def _print_refusal(path: Path, verdict: str, message: str, as_json: bool) -> None:
    if as_json:
        terminal.print_json({"file": str(path), "verdict": verdict, "certified": False, "message": message})
    else:
        terminal.print_lines([f"{verdict}: {message}"])


def _replay(path: Path, as_json: bool, is_one_of_many: bool = False) -> int:
    from proofcheck.cli import verdicts
    from proofcheck.prover.certificate import verify_file

    try:
        result = verify_file(path)
    except Rejected as rejection:
        _print_refusal(path, "rejected", f"{path}: {rejection}", as_json)
        return terminal.FAILS
    assert result.claim is not None
    if as_json:
        fields = verdicts.result_json(result)
        fields.pop("satisfiable", None)  # A proof does not say whether its hypotheses can be met.
        terminal.print_json({"file": str(path)} | fields)
    elif is_one_of_many:
        terminal.print_lines([f"{path.name}: {verdicts.headline(result)}"])
        terminal.print_lines(
            [*verdicts.claim_lines(result.claim), *verdicts.evidence_lines(result)], indent=2
        )
    else:
        terminal.print_lines([*verdicts.claim_lines(result.claim), verdicts.verdict_line(result)])
        terminal.print_lines(verdicts.evidence_lines(result), indent=2)
    # A report holds the witnesses of its errata too, so there only a rejection is a failure.
    return terminal.HOLDS if is_one_of_many else terminal.status_of(result.verdict)


def _replay_folder(folder: Path, as_json: bool) -> int:
    paths = sorted(folder.glob("certificates/*.json"))
    if not paths and folder.resolve().name == "certificates":
        paths = sorted(folder.glob("*.json"))
    if not paths:
        raise InputError(f"{folder} has no certificates/*.json")
    statuses = []
    for path in paths:
        try:
            statuses.append(_replay(path, as_json, is_one_of_many=True))
        except InputError as error:
            _print_refusal(path, "error", str(error), as_json)
            statuses.append(terminal.BAD_INPUT)
    if not as_json:
        print(f"\n{statuses.count(terminal.HOLDS)} of {len(paths)} certificates accepted")
    return terminal.worst(statuses)


def command(
    path: Annotated[Path, typer.Argument(metavar="FILE", help="A certificate, or the folder of a report.")],
    as_json: AsJson = False,
) -> None:
    """Check a certificate with the kernel alone, and print what it shows."""
    raise typer.Exit(_replay_folder(path, as_json) if os.path.isdir(path) else _replay(path, as_json))
