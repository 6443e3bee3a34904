"""`proofcheck tighten PAPER`: the best constant for which the whole paper is proved."""

from __future__ import annotations

from collections.abc import Iterator

from proofcheck.api.catalogue import load
from proofcheck.api.statuses import status_of
from proofcheck.api.tightening import tighten_paper
from proofcheck.cli.terminal import print_json, print_lines, working
from proofcheck.json_data import JsonObject
from proofcheck.papers.checking.as_text import (
    assumed_texts,
    bound_lines,
    bound_text,
    failure_lines,
    setting_lines,
)
from proofcheck.papers.checking.best import Best
from proofcheck.papers.checking.best_pair import BestPair
from proofcheck.papers.display.tables import indented
from proofcheck.papers.model.runs import data_text
from proofcheck.papers.paper import Paper
from proofcheck.prover.constants.bracket import exact_text


def _assumed(best: Best) -> list[str]:
    return assumed_texts(best.checked) if best.checked else []


def _fields(paper: Paper, best: Best) -> JsonObject:
    return {
        "holds_at": None if best.holds_at is None else exact_text(best.holds_at),
        "fails_at": None if best.fails_at is None else exact_text(best.fails_at),
        "tight": best.is_tight,
        "certified": best.certified,
        "binds": best.binding and best.binding.label,
        "witness": best.evidence and best.evidence.result.witness,
        "bound": None if best.settings is None else bound_text(paper, best.settings),
        "unchecked": [statement.label for statement in best.unchecked],
        "assuming": _assumed(best),
    }


def _lines(paper: Paper, best: Best, name: str) -> Iterator[str]:
    if best.holds_at is None or best.settings is None:
        yield f"No value of {name} that was tried leaves {paper.name} proved."
    else:
        certified = "certified" if best.certified else "not all certified"
        yield f"holds at {name} = {exact_text(best.holds_at)}: all that stood is proved ({certified})"
        yield from indented(setting_lines(paper, best.settings))
        yield from indented(bound_lines(paper, best.settings))
        if assumed := _assumed(best):
            yield "  assuming " + "; ".join(assumed)
    if best.binding:
        where = (
            "the ordinary check is undecided"
            if best.fails_at is None
            else f"fails at {name} = {exact_text(best.fails_at)}"
        )
        yield f"{where}: {best.binding.label}"
        yield from indented(failure_lines(best.binding, best.evidence)) if best.evidence else ()
    if best.unchecked:
        yield "Only cited or tested, so not checked again: " + "; ".join(s.label for s in best.unchecked)
    if best.holds_at is not None:
        yield "No other value is claimed." if best.is_tight else "The best value was not pinned down."


def show_best(
    paper: str,
    settings: list[str],
    name: str,
    minimize: bool,
    given: list[str],
    as_json: bool,
    vary: str | None = None,
    *,
    timeout: float | None = None,
    jobs: int | None = None,
    cache: bool = True,
) -> int:
    loaded = load(paper)
    with working(f"searching for the best {name}"):
        best = tighten_paper(
            loaded,
            settings,
            given=given,
            vary=vary,
            minimize=name if minimize else None,
            maximize=None if minimize else name,
            timeout=timeout,
            jobs=jobs,
            cache=cache,
        )
    other = exact_text(best.other) if isinstance(best, BestPair) else None
    if as_json:
        print_json(_fields(loaded, best) | {"vary": other and {vary: other}})
    else:
        if isinstance(best, BestPair) and best.at is not None:
            where = f", comparing bounds at {data_text(best.at)}" if best.at else ""
            print_lines([f"The best that was found has {vary} = {other}{where}."])
        print_lines(_lines(loaded, best, name))
    return status_of(best.verdict)
