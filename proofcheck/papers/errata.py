"""A fault in a paper, as its file records it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, get_args

from proofcheck.papers.runs import Instance
from proofcheck.papers.statement import Statement

if TYPE_CHECKING:
    from proofcheck.papers.paper import Paper

Fault = Literal["false as stated", "missing hypothesis", "gap", "false step", "typo"]
GRAVEST_FIRST: tuple[Fault, ...] = get_args(Fault)


@dataclass(frozen=True, eq=False)
class Erratum:
    """`place` is a label, or where the fault stands if it has no statement.

    The witness is a problem instance, or exact values for a statement about numbers alone.
    """

    paper: Paper
    place: str
    kind: Fault
    explanation: str
    statement: Statement | None = None
    witness: Instance | Mapping[str, Any] | None = None
    consequence: str = ""
    repair: Statement | None = None
