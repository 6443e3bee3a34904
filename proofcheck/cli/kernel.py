"""`proofcheck kernel`: whether a function is an eligible kernel, and its iteration bounds."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Annotated

import typer

from proofcheck.api.statuses import FAILS, HOLDS, UNDECIDED, worst
from proofcheck.cli import terminal
from proofcheck.cli.terminal import AsJson, Given, Integers, Timeout
from proofcheck.json_data import JsonObject
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT

if TYPE_CHECKING:
    from proofcheck.papers.eligibility.bounds import Bound, Bounds
    from proofcheck.papers.eligibility.verdict import Eligibility

_CONDITIONS = {
    "16-a": "ψ(1) = ψ′(1) = 0",
    "16-b": "ψ″ > 0",
    "16-c": "ψ → ∞ at 0 and at ∞",
    "17-a": "tψ″ + ψ′ > 0 for t < 1",
    "17-b": "ψ‴ < 0",
    "17-c": "2ψ″² − ψ′ψ‴ > 0 for t < 1",
    "17-d": "ψ″(t)ψ′(βt) − βψ′(t)ψ″(βt) > 0 for t, β > 1",
}
_UPDATES = ("Large updates, θ = 1/2 and τ = r", "Small updates, θ = 1/(2√r) and τ = 1")
_STATUS = {True: HOLDS, False: FAILS, None: UNDECIDED}


def _fields(found: Eligibility) -> JsonObject:
    from proofcheck.cli.verdicts import result_json

    conditions = [
        {"label": label, **result_json(result), "witness": result.witness}
        for label, result in found.conditions.items()
    ]
    fields: JsonObject = {"eligible": found.eligible, "conditions": conditions, "warnings": found.warnings}
    if found.bounds:
        fields["bounds"] = {update: asdict(bound) for update, bound in found.bounds._asdict().items()}
    return fields


def _proved_lines(bound: Bound) -> Iterator[str]:
    yield f"  exponents   {bound.r_exponent} of r, {bound.log_exponent} of log r"
    yield f"  steps       at most {bound.iterations}"


def _bound_lines(bounds: Bounds) -> Iterator[str]:
    for title, bound in zip(_UPDATES, bounds, strict=True):
        yield f"{title}: {bound.status}{', not certified' * (bool(bound) and not bound.certified)}"
        if bound:
            yield from _proved_lines(bound)
        else:
            yield f"  left to show: {bound.left}"
        if bound.weaker:
            yield "  A weaker bound is proved:"
            yield from _proved_lines(bound.weaker)
    if bounds.small_update:
        constants = ", ".join(f"{name} = {value}" for name, value in bounds.small_update.growth.items())
        yield f"The growth constants are {constants}."


def _conclusion(found: Eligibility, psi: str) -> Iterator[str]:
    names = ", ".join(found.parameters)
    if any(result.verdict == "vacuous" for result in found.conditions.values()):
        yield "The hypotheses contradict each other."
    elif found.eligible is None:
        yield "Undecided: no condition is known to fail. A longer --timeout may settle it."
    elif not found.eligible:
        yield f"ψ is not eligible for all {names}." if names else "ψ is not eligible."
    else:
        first = f", first give numbers to {names}" if names else ""
        yield f"ψ is eligible. To run the method with it{first}:"
        yield f"  proofcheck run kernel-functions --kernel {shlex.quote(psi)}"


def _lines(found: Eligibility) -> Iterator[str]:
    from proofcheck.cli.verdicts import evidence_lines

    width = max(map(len, _CONDITIONS.values()))
    for label, result in found.conditions.items():
        is_doubtful = result.verdict != "undecided" and not result.certified
        yield f"({label})  {_CONDITIONS[label]:{width}}  {result.verdict}{', not certified' * is_doubtful}"
        # The prover's own steps are in the JSON. Those of a trusted argument are shown.
        shown = result if result.claim is None else replace(result, steps=())
        yield from (f"          {line}" for line in evidence_lines(shown))


def command(
    psi: Annotated[str, typer.Argument(metavar="PSI", help="A function of t, in ASCII, Unicode or LaTeX.")],
    given: Given = None,
    integers: Integers = None,
    timeout: Timeout = DEFAULT_TIMEOUT,
    as_json: AsJson = False,
    bounds: Annotated[
        bool,
        typer.Option("--bounds", help="Also prove the order and an explicit count of the method's steps."),
    ] = False,
) -> None:
    """Decide conditions (16) and (17) of an eligible kernel, for all parameters that meet the hypotheses.

    Write an integral as integral(exp(1/x-1), x, 1, t).
    """
    from proofcheck.prover.workers import warm_up

    warm_up()
    from proofcheck.papers.eligibility.verdict import eligibility

    with terminal.working("deciding the conditions"):
        found = eligibility(psi, given or (), integers or (), bounds=bounds, timeout=timeout)
    for warning in found.warnings:
        terminal.warn(warning)
    if as_json:
        terminal.print_json(_fields(found))
    else:
        counts = _bound_lines(found.bounds) if found.bounds and found.eligible is not False else ()
        terminal.print_lines([*_lines(found), *counts, *_conclusion(found, psi)])
    raise typer.Exit(worst([_STATUS[found.eligible], HOLDS if all(found.bounds or ()) else UNDECIDED]))
