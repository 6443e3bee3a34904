"""The search for a proof. It is not trusted: the kernel replays whatever it finds."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from proofcheck.kernel.errors import Rejected, allowance
from proofcheck.kernel.json_values import Json
from proofcheck.kernel.scalars.goals import FLOOR, Goal, contradiction_of, goals_of
from proofcheck.kernel.scalars.replay import MOST_WORK
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.prover.gc_tuning import seldom_collecting
from proofcheck.prover.hints import Hint
from proofcheck.prover.search.agenda import Agenda, obstacle
from proofcheck.prover.steps.narration import goal_text, sentence
from proofcheck.prover.steps.partial_proofs import ProofStep, encode
from proofcheck.prover.tactics import TACTICS
from proofcheck.prover.tactics.follow_hints import follow_hints

QUICK_EFFORT = 600
MOST_STEPS_TOLD = 8


class Attempt(NamedTuple):
    """A proof for the kernel and its main steps in words; or no proof, and the subgoal that was left."""

    proof: Json
    steps: tuple[str, ...] = ()
    subgoal: str | None = None


def _tree(step: ProofStep | Goal) -> Json:
    assert isinstance(step, ProofStep)
    arguments = {name: encode(value) for name, value in step.arguments.items()}
    return {"by": step.rule, **arguments, "then": [_tree(child) for child in step.children]}


def _length(step: ProofStep | Goal) -> int:
    return 1 + sum(map(_length, step.children)) if isinstance(step, ProofStep) else 0


def _main_line(step: ProofStep) -> list[str]:
    """The words along the longest branch, which is where the argument is."""
    told, aside = [], ""
    while True:
        if step.words:
            line = sentence(*step.words)
            told.append(aside + line[0].lower() + line[1:] if aside else line)
            aside = ""
        if not step.children:
            return told
        longest = max(reversed(step.children), key=_length)
        assert isinstance(longest, ProofStep)
        if longest is not step.children[-1] and told and step.rule in ("monotone", "have"):
            aside = "To justify that: "
        step = longest


def _told(proofs: list[ProofStep]) -> tuple[str, ...]:
    lines = list(dict.fromkeys(line for proof in proofs for line in _main_line(proof)))
    if len(lines) > MOST_STEPS_TOLD:
        lines[MOST_STEPS_TOLD - 2 : -1] = [f"({len(lines) - MOST_STEPS_TOLD + 1} more steps of these kinds.)"]
    if any(FLOOR in line for line in lines):
        lines.insert(0, f"Name the floors {FLOOR}1, {FLOOR}2, …, with ⌈F⌉ = −⌊−F⌋ and F − 1 < ⌊F⌋ ≤ F.")
    return tuple(lines) or ("Once simplified, the claim is plain from the ranges.",)


def _search(start: Callable[[], list[Goal]], agenda: Agenda, hints: Sequence[Hint], main: int) -> Attempt:
    proofs = []
    try:
        with allowance(MOST_WORK):
            goals = start()
        with np.errstate(all="ignore"), seldom_collecting():
            for goal in goals:
                node = agenda.prove(goal, partial(follow_hints, hints=hints) if hints else None)
                if node.proof is None:
                    return Attempt(None, (), goal_text(obstacle(node)))
                proofs.append(node.proof)
    except Rejected as error:
        return Attempt(None, (), f"the whole claim, because {error}")
    return Attempt([_tree(proof) for proof in proofs], _told(proofs[-main:]))


class ProofSearch:
    """A search that can be taken up again."""

    def __init__(self, claim: Claim, hints: Sequence[Hint] = ()) -> None:
        self._claim, self._hints, self._agenda = claim, hints, Agenda(TACTICS, 0.0, 0.0)

    def attempt(self, deadline: float, *, quick: bool = False) -> Attempt:
        self._agenda.resume(deadline, QUICK_EFFORT if quick else math.inf)
        return _search(partial(goals_of, self._claim), self._agenda, self._hints, len(self._claim.goals))


def find_proof(claim: Claim, *, deadline: float, hints: Sequence[Hint] = (), quick: bool = False) -> Attempt:
    """Looks for a proof until `time.monotonic()` passes the deadline. A quick search gives up early."""
    return ProofSearch(claim, hints).attempt(deadline, quick=quick)


def find_contradiction(claim: Claim, *, deadline: float) -> Attempt:
    """Looks for a proof that the hypotheses hold nowhere."""
    attempt = _search(lambda: [contradiction_of(claim)], Agenda(TACTICS, deadline, 10 * QUICK_EFFORT), (), 1)
    return attempt._replace(steps=("The hypotheses contradict each other.",)) if attempt.proof else attempt
