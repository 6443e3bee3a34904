"""`proofcheck prove` with only the usual options. Setting typer up takes longer than an easy proof."""

import sys
from collections.abc import Sequence

_REPEATED = ("--given", "--integer", "--vector", "--define")


def run_if_plain(arguments: Sequence[str]) -> None:
    """Exits with the command's status, unless the command line needs typer's parser."""
    as_json = [*arguments[-1:]] == ["--json"]
    words = arguments[: len(arguments) - as_json]
    flags, values = words[::2], words[1::2]
    is_plain = [*flags[:1]] == ["prove"] and len(flags) == len(values) and {*flags[1:]} <= {*_REPEATED}
    if not is_plain or any(value.startswith("-") for value in values):
        return
    from proofcheck.prover.workers import warm_up

    warm_up()
    import typer

    from proofcheck.cli.prove import command

    pairs = [*zip(flags, values, strict=True)]
    given, integers, vectors, definitions = ([v for f, v in pairs if f == flag] for flag in _REPEATED)
    try:
        command(values[0], given, integers, vectors, definitions, as_json=as_json)
    except typer.Exit as stop:
        sys.exit(stop.exit_code)
