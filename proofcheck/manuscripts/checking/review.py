"""The verdict on each step. Steps are checked side by side, each from the text before it."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial

from proofcheck.manuscripts.argument.facts import CLAIM, HYPOTHESIS, Context, Fact, Step
from proofcheck.manuscripts.checking.findings import CONTRADICTION, Finding, Verdict
from proofcheck.manuscripts.checking.instances import Pool
from proofcheck.manuscripts.checking.premises import Prover
from proofcheck.manuscripts.checking.questions import Allowance
from proofcheck.manuscripts.checking.suspicion import Breach, breach_of
from proofcheck.manuscripts.formulas.terms import all_atoms_of
from proofcheck.manuscripts.source.items import PROOF
from proofcheck.progress import Progress
from proofcheck.prover.result import Result
from proofcheck.prover.workers import Job, run_job

# Every step first gets this share of the time limit. Those that ran out of it then divide what is left of
# a second share for each step, so that a manuscript with many hard steps takes no longer than its length.
_FIRST_TRY, _FOR_EACH_STEP, _FEWEST_STEPS = 0.3, 0.2, 20


@dataclass
class _Review:
    seconds: float
    executor: Executor | None
    cache: bool
    findings: dict[Step, Finding] = field(default_factory=dict)
    allowances: dict[Step, Allowance] = field(default_factory=dict)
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

    def _with_its_proof(self, step: Step, proof: Context) -> Context:
        """A conclusion may use its proof's names and certified steps. Other claims there are only hints."""
        context, outer = step.context, {*step.context.facts}
        spoken_of = frozenset().union(
            *map(all_atoms_of, step.goals), *(f.all_atoms - f.general for f in outer)
        )
        own = [f for f in proof.facts if f not in outer and f.block and f.block.kind == PROOF]
        names = [f for f in own if f.defined and f.defined not in spoken_of and not f.conditions]
        claims = [
            replace(fact, conditions=(*fact.conditions, *self._debts(fact, outer)))
            for fact in own
            if fact.kind == CLAIM and not self._has(fact, "open")
        ]
        return replace(context, facts=(*context.facts, *names, *claims), standing=context.standing | {*names})

    def _leans(self, fact: Fact) -> bool:
        return self._has(fact, "suspect") or any(self.findings[step].leans_on for step in fact.steps)

    def proof_of(self, step: Step, share: float, *, trusts_suspects: bool = True) -> Finding:
        context = self._with_its_proof(step, step.proof) if step.proof else step.context
        facts = [fact for fact in context.facts if trusts_suspects or not self._leans(fact)]
        allowance = self.allowances[step] = Allowance(self._ask, share * self.seconds)
        outcome = Prover(Pool(facts, context, step), allowance).outcome(step.goals)
        if outcome.result.verdict not in ("proved", "vacuous"):
            return Finding(step, "open")
        proved = Finding(step, "proved", "", outcome.result, outcome.premises, outcome.support)
        return proved if outcome.is_proved else replace(proved, verdict="open", note=CONTRADICTION)

    def unproved(self, steps: Sequence[Step]) -> list[Step]:
        return [step for step in steps if self.findings[step] == Finding(step, "open")]

    def second_try(self, steps: Sequence[Step]) -> tuple[list[Step], float]:
        """The steps that ran out of time, and the share that each may have now."""
        late = [step for step in self.unproved(steps) if self.allowances[step].ran_out]
        spent = sum(allowance.spent for allowance in self.allowances.values()) / self.seconds
        left = _FOR_EACH_STEP * max(len(steps), _FEWEST_STEPS) - spent
        late = late[: max(int(left / (2 * _FIRST_TRY)), 0)]
        return late, min(left / len(late), 1) if late else 0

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
        if not (suspects := self._suspects_behind(finding)):
            return finding
        if (alone := self.proof_of(step, _FIRST_TRY, trusts_suspects=False)).verdict == "proved":
            return alone
        if finding.note == CONTRADICTION and (objection := self.objection_to(step)).verdict == "suspect":
            return objection
        return replace(finding, leans_on=suspects) if finding.verdict != "suspect" else finding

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
        links, conclusions = [s for s in checked if not s.proof], [s for s in checked if s.proof]
        run(partial(review.proof_of, share=_FIRST_TRY), links, "steps")
        late, share = review.second_try(links)
        run(partial(review.proof_of, share=share), late, "harder steps")
        run(partial(review.proof_of, share=1.5 * _FIRST_TRY), conclusions, "conclusions")
        run(review.objection_to, review.unproved(checked), "searches for errors")
        for step in checked:
            review.findings[step] = review.settle(step)
    finally:
        review.stop.set()
        threads.shutdown(cancel_futures=True)
    return [review.findings[step] for step in steps]
