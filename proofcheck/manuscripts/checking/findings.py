"""What became of one step."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from proofcheck.manuscripts.argument.facts import Step
from proofcheck.manuscripts.checking.instances import Instance
from proofcheck.manuscripts.checking.suspicion import Breach
from proofcheck.prover.result import Result

Verdict = Literal["proved", "suspect", "open", "stated", "unread"]
CONTRADICTION = "the facts in scope contradict each other, so they prove nothing"


@dataclass(frozen=True)
class Finding:
    """`premises` are those of the certified claim, and `support` is what their conditions follow from.

    `leans_on` are the suspect steps that a proof rests on, however indirectly.
    """

    step: Step
    verdict: Verdict
    note: str = ""
    result: Result | None = None
    premises: tuple[Instance, ...] = ()
    support: tuple[Instance, ...] = ()
    breach: Breach | None = None
    leans_on: tuple[Step, ...] = ()

    @property
    def uses(self) -> list[Instance]:
        """The text's own statements. A sign that was only derived from a definition is left out."""
        used = (each for each in (*self.premises, *self.support) if each.conditions != (each.relation,))
        return sorted({each.relation: each for each in used}.values(), key=lambda each: each.fact.place)

    @property
    def earlier(self) -> list[Step]:
        return [step for each in (*self.premises, *self.support) for step in each.fact.steps]
