"""The verdict on each step. Steps are checked side by side, each from the text before it."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Literal

from proofcheck.manuscripts.argument.facts import CLAIM, HYPOTHESIS, Context, Fact, Step
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.premises import Prover
from proofcheck.manuscripts.checking.questions import Allowance
from proofcheck.manuscripts.checking.suspicion import Breach, breach_of
from proofcheck.manuscripts.formulas.terms import all_atoms_of
from proofcheck.progress import Progress
from proofcheck.prover.result import Result
from proofcheck.prover.workers import Job, run_job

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


@dataclass
class _Review:
    seconds: float
    executor: Executor | None
    cache: bool
    findings: dict[Step, Finding] = field(default_factory=dict)
    stop: threading.Event = field(default_factory=threading.Event)
    _answers: dict[Job, Result] = field(default_factory=dict)

    def _ask(self, job: Job) -> Result:
        """Many steps ask the same about a sign or a condition."""
        key = replace(job, timeout=1, only_witnesses=False)
        if key in self._answers:
            return self._answers[key]
        if self.stop.is_set():
            return Result("undecided", seconds=job.timeout)
        job = replace(job, cache=self.cache)
        result = self.executor.submit(run_job, job).result() if self.executor else run_job(job, self.stop)
        if result.certified:
            self._answers[key] = replace(result, seconds=0)
        return result

    def _has(self, fact: Fact, verdict: Verdict) -> bool:
        return any(step in self.findings and self.findings[step].verdict == verdict for step in fact.steps)

    def _debts(self, fact: Fact, outer: Collection[Fact]) -> list[Fact]:
        """The claims of a proof that one of them rests on, and that are not certified."""
        findings = [self.findings[step] for step in fact.steps]
        if not findings or any(finding.verdict != "proved" for finding in findings):
            return [Fact(fact.relation, HYPOTHESIS, fact.place)]
        used = dict.fromkeys(each.fact for finding in findings for each in finding.uses)
        return [debt for f in used if f not in outer and f.kind == CLAIM for debt in self._debts(f, outer)]

    def _with_its_proof(self, step: Step, proof: Context) -> tuple[list[Fact], Context]:
        """A conclusion may use its proof's names and certified steps. Other claims there are only hints."""
        outer = {*step.context.facts}
        spoken_of = frozenset().union(
            *map(all_atoms_of, step.goals), *(fact.all_atoms - fact.general for fact in outer)
        )
        own = [
            fact for fact in proof.facts if fact not in outer and fact.block and fact.block.kind == "proof"
        ]
        names = [
            fact for fact in own if fact.defined and fact.defined not in spoken_of and not fact.conditions
        ]
        claims = [
            replace(fact, conditions=(*fact.conditions, *self._debts(fact, outer)))
            for fact in own
            if fact.kind == CLAIM and not self._has(fact, "suspect") and not self._has(fact, "open")
        ]
        return [*step.context.facts, *names, *claims], replace(
            step.context, standing=step.context.standing | {*names}
        )

    def proof_of(self, step: Step, *, trusts_suspects: bool = True) -> Finding:
        facts, context = (
            self._with_its_proof(step, step.proof) if step.proof else ([*step.context.facts], step.context)
        )
        facts = [fact for fact in facts if trusts_suspects or not self._leans(fact)]
        allowance = Allowance(self._ask, self.seconds / (2 if step.proof else 1))
        outcome = Prover(Pool(facts, context, step), allowance).outcome(step.goals)
        if outcome.result.verdict not in ("proved", "vacuous"):
            return Finding(step, "open")
        proved = Finding(step, "proved", "", outcome.result, outcome.premises, outcome.support)
        return proved if outcome.is_proved else replace(proved, verdict="open", note=CONTRADICTION)

    def _leans(self, fact: Fact) -> bool:
        return self._has(fact, "suspect") or any(
            self.findings[step].leans_on for step in fact.steps if step in self.findings
        )

    def objection_to(self, step: Step) -> Finding:
        context, former = step.context, self.findings[step]
        facts = [
            fact for fact in (*context.facts, *context.caveats, *step.hopes) if not self._is_implied(fact)
        ]
        # A step that no values meet would hide every later error. But the next link shares its fault.
        wrong = [
            fact for fact in facts if self._has(fact, "suspect") and fact.relation.right != step.goals[0].left
        ]
        found = breach_of(step, Pool(facts, context, step), Allowance(self._ask, self.seconds), wrong)
        if isinstance(found, Breach):
            return Finding(step, "suspect", found.note, found.result, found.facts, breach=found)
        return former if former.note else replace(former, note=found.reason)

    def _is_implied(self, fact: Fact) -> bool:
        """A witness that meets the other facts meets this one."""
        is_chain = len(fact.steps) > 1
        return is_chain or (not fact.general and fact.kind == CLAIM and self._has(fact, "proved"))

    def settle(self, step: Step) -> Finding:
        """In the order of the text, since what a step leans on must be settled first."""
        finding = self.findings[step]
        if (
            self._suspects_behind(finding)
            and (alone := self.proof_of(step, trusts_suspects=False)).verdict == "proved"
        ):
            return alone
        if finding.note == CONTRADICTION and self._suspects_behind(finding):
            finding = self.objection_to(step)
        return (
            finding
            if finding.verdict == "suspect"
            else replace(finding, leans_on=self._suspects_behind(finding))
        )

    def _suspects_behind(self, finding: Finding) -> tuple[Step, ...]:
        earlier = [self.findings[step] for step in finding.earlier if step in self.findings]
        return (
            *dict.fromkeys(s for f in earlier for s in ((f.step,) if f.verdict == "suspect" else f.leans_on)),
        )


def _unchecked(step: Step) -> Finding | None:
    if step.unread:
        return Finding(step, "unread", step.unread)
    return Finding(step, "stated") if step.is_stated else None


def reviewed(
    steps: Sequence[Step],
    seconds: float,
    jobs: int | None,
    executor: Executor | None,
    progress: Progress,
    cache: bool = False,
) -> list[Finding]:
    review = _Review(seconds, executor, cache)
    review.findings |= {step: finding for step in steps if (finding := _unchecked(step))}
    checked = [step for step in steps if step not in review.findings]
    threads = ThreadPoolExecutor(jobs or os.cpu_count())

    def run(task: Callable[[Step], Finding], part: Sequence[Step], noun: str) -> None:
        found = [*progress(threads.map(task, part), len(part), noun)]
        review.findings |= zip(part, found, strict=True)

    try:
        run(review.proof_of, [step for step in checked if not step.proof], "steps")
        run(review.proof_of, [step for step in checked if step.proof], "conclusions")
        unproved = [step for step in checked if review.findings[step] == Finding(step, "open")]
        run(review.objection_to, unproved, "searches for errors")
        for step in checked:
            review.findings[step] = review.settle(step)
    finally:
        review.stop.set()
        threads.shutdown(cancel_futures=True)
    return [review.findings[step] for step in steps]
