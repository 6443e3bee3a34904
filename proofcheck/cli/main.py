"""The `proofcheck` program. It imports only the command that was asked for, so it starts fast."""

from __future__ import annotations

import gc
import importlib
import io
import os
import sys
import traceback
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from proofcheck.api.statuses import BAD_INPUT, CLOSED_PIPE, INTERNAL_ERROR, INTERRUPTED
from proofcheck.cli.plain_prove import run_if_plain
from proofcheck.errors import InputError
from proofcheck.prover.gc_tuning import collect_seldom

if TYPE_CHECKING:
    import typer


class Entry(NamedTuple):
    """A module of this package whose `command` is a typer function, which ends by `typer.Exit`."""

    module: str
    summary: str
    example: str
    takes_formula: bool = False


COMMANDS = {
    "prove": Entry(
        "prove", "Prove or refute a claim.", '"log(1+t) <= t" --given "t > -1"', takes_formula=True
    ),
    "referee": Entry("referee", "Check the steps of a LaTeX manuscript.", "paper.tex --out review"),
    "replay": Entry("replay", "Check certificates again, with no search.", "proof.json"),
    "list": Entry("list_", "List the papers, or one paper's statements.", "full-nt"),
    "check": Entry("check", "Check every statement of a paper.", 'full-nt --set "theta=1/(8*r)"'),
    "run": Entry("run", "Run a paper's algorithm and watch its bounds.", "mehrotra"),
    "attack": Entry("attack", "Search for an instance that breaks a statement.", 'mehrotra "Lemma 3.5"'),
    "report": Entry("report", "Write the report as HTML, Markdown and JSON.", "--out report"),
    "new": Entry("new", "Start a paper of your own.", "my-paper"),
    "tighten": Entry(
        "tighten",
        "Find the best constant of a claim or a paper.",
        '"log(x) <= c*x" --given "x > 0" --minimize c',
        takes_formula=True,
    ),
    "kernel": Entry(
        "kernel",
        "Decide whether a kernel function is eligible, and bound its steps.",
        '"(t^2-1)/2 - log(t)"',
        takes_formula=True,
    ),
}
OVERVIEW = "\n\n".join(
    [
        "Verifies the complexity proofs of interior-point methods.",
        "\b\nExamples:\n" + "\n".join(f"  proofcheck {name} {e.example}" for name, e in COMMANDS.items()),
        "Exit status: 0 holds, 1 fails, 2 bad input, 3 undecided.",
    ]
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print("proofcheck", version("ipm-proofcheck"))
        sys.exit()


def _listed_only() -> None:
    """Stands in the list of commands for one that was not asked for."""


def _application(chosen: str | None) -> typer.Typer:
    import typer

    def program(
        version: bool = typer.Option(False, "--version", callback=_show_version, help="Show the version."),
    ) -> None:
        """The options that come before a command."""

    app = typer.Typer(
        add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False
    )
    app.callback(help=OVERVIEW)(program)
    for name, entry in COMMANDS.items():
        module = f"proofcheck.cli.{entry.module}"
        app.command(
            name,
            short_help=entry.summary,
            epilog=f"\b\nExample:\n  proofcheck {name} {entry.example}",
            # A formula may start with a minus sign.
            context_settings={"ignore_unknown_options": entry.takes_formula},
        )(importlib.import_module(module).command if name == chosen else _listed_only)
    return app


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    chosen = next((word for word in arguments if not word.startswith("-")), None)
    try:
        run_if_plain(arguments)
        _application(chosen)(list(arguments), prog_name="proofcheck")
    except SystemExit as stop:
        # typer reports a closed pipe as status 1, which here would mean "refuted".
        return CLOSED_PIPE if isinstance(stop.__context__, BrokenPipeError) else int(stop.code or 0)
    except InputError as error:
        from proofcheck.cli.terminal import printable

        print(f"error: {printable(str(error))}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        return CLOSED_PIPE
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception:  # Python's own status would be 1 too.
        traceback.print_exc()
        return INTERNAL_ERROR
    return 0


def tune_process() -> None:
    """Settings for the whole process, which a library could not make."""
    collect_seldom()
    os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")  # A paper has far more than sympy's 1,000 expressions.


def main() -> None:
    tune_process()
    output = sys.stdout
    if isinstance(output, io.TextIOWrapper):
        output.reconfigure(errors="backslashreplace")
    status = run(sys.argv[1:])
    try:
        output.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), output.fileno())
        status = CLOSED_PIPE
    gc.freeze()  # Python would otherwise walk through every object before it exits.
    sys.exit(status)
