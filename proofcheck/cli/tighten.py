"""`proofcheck tighten`: the best constant of one claim. A paper is handed to `tighten_paper`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from proofcheck.api.statuses import status_of
from proofcheck.cli import terminal
from proofcheck.cli.options import Jobs, NoCache
from proofcheck.cli.terminal import AsJson, Definitions, Given, Integers, Vectors
from proofcheck.errors import InputError
from proofcheck.json_data import JsonObject
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT, check_timeout

if TYPE_CHECKING:
    from proofcheck.prover.constants.best_value import Tightening


def _is_paper(subject: str) -> bool:
    """A bare name has no relation in it, so it cannot be a claim."""
    return re.fullmatch(r"[A-Za-z][\w-]*", subject) is not None or os.path.exists(subject)


def _fields(found: Tightening) -> JsonObject:
    from proofcheck.cli.verdicts import result_json
    from proofcheck.prover.constants.bracket import exact_text

    proof, refutation = found.proof, found.refutation
    return {
        "holds_at": None if found.holds_at is None else exact_text(found.holds_at),
        "fails_at": None if found.fails_at is None else exact_text(found.fails_at),
        "tight": found.is_tight,
        "certified": proof is not None and proof.certified,
        "witness": None if refutation is None else refutation.witness,
        "proof": None if proof is None else result_json(proof),
        "refutation": None if refutation is None else result_json(refutation),
    }


def _remark(found: Tightening) -> str:
    if found.holds_at is None:
        return "No value that was tried holds." if found.verdict == "refuted" else "No value was proved."
    if found.is_tight:
        return (
            "No other value is claimed." if found.refutation is not None else "That is the end of the range."
        )
    if found.verdict == "proved":
        return "No value that was tried fails."
    return "The best value was not pinned down: bolder values were left undecided."


def _lines(found: Tightening, name: str) -> Iterator[str]:
    from proofcheck.cli.verdicts import headline, search_lines
    from proofcheck.prover.constants.bracket import exact_text

    for word, value, result in (
        ("holds", found.holds_at, found.proof),
        ("fails", found.fails_at, found.refutation),
    ):
        if value is not None and result is not None:
            yield f"{word} at {name} = {exact_text(value)}: {headline(result)}"
            yield from (f"  {line}" for line in search_lines(result))
    yield _remark(found)


def command(
    subject: Annotated[
        str, typer.Argument(metavar="CLAIM_OR_PAPER", help="A claim, or a paper's name or path.")
    ],
    minimize: Annotated[
        str | None, typer.Option(metavar="NAME", help="Find the least value that holds.")
    ] = None,
    maximize: Annotated[str | None, typer.Option(metavar="NAME", help="Find the greatest.")] = None,
    vary: Annotated[
        str | None, typer.Option(metavar="NAME", help="A paper's second unknown, chosen for the least bound.")
    ] = None,
    given: Given = None,
    integers: Integers = None,
    vectors: Vectors = None,
    definitions: Definitions = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=EXPRESSION", help="A paper's constant, in terms of the unknown."),
    ] = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS", help=f"The time limit for each claim.  [default: {DEFAULT_TIMEOUT:g}]"
        ),
    ] = None,
    as_json: AsJson = False,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Find a value that is proved and a bolder one that is refuted, within 1e-4 of each other.

    A --given on the unknown alone bounds the search.
    """
    if timeout is not None:
        check_timeout(timeout)
    name = maximize if minimize is None else minimize
    if name is None or (minimize is not None and maximize is not None):
        raise InputError("name one unknown, with either --minimize NAME or --maximize NAME")
    if settings or vary or _is_paper(subject):
        if definitions:
            raise InputError("--define is for a claim: a paper writes its functions in Python")
        if vectors:
            raise InputError("--vector is for a claim: a paper declares its own vectors")
        if integers:
            raise InputError("--integer is for a claim: a paper declares its own integers")
        from proofcheck.cli.tighten_paper import show_best

        asked_of_paper = subject, settings or [], name, maximize is None, given or [], as_json, vary
        raise typer.Exit(show_best(*asked_of_paper, timeout=timeout, jobs=jobs, cache=not no_cache))

    from proofcheck.api.proving import question
    from proofcheck.cli.verdicts import echo
    from proofcheck.prover.certificate import claim_texts

    asked = question(subject, given or (), integers or (), name, definitions or (), vectors or ())
    echo(asked.reading, as_json)
    with terminal.working(f"searching for the best {name}"):
        found = asked.tightened(
            name, minimize=maximize is None, timeout=timeout or DEFAULT_TIMEOUT, cache=not no_cache
        )
    if as_json:
        terminal.print_json(_fields(found) | {"read_as": claim_texts(asked.reading.claim)})
    else:
        terminal.print_lines(_lines(found, name))
    raise typer.Exit(status_of(found.verdict))
