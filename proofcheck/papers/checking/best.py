"""The best value of a constant for which a whole paper is still proved."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

import sympy

from proofcheck.errors import InputError
from proofcheck.kernel.logic.nodes import Node, number
from proofcheck.kernel.scalars.terms import Claim, num, var
from proofcheck.papers.checking.checker import Checked, Checker
from proofcheck.papers.checking.searching import problem_behind, with_vectors
from proofcheck.papers.checking.status import Evidence, expected_status
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.paper import Paper
from proofcheck.papers.proofs.lexicon import Lexicon
from proofcheck.papers.proofs.library import Library
from proofcheck.papers.proofs.statements import new_values_in, write_proof
from proofcheck.papers.proofs.writer import Scalar
from proofcheck.papers.symbols.facts import sides_of
from proofcheck.papers.symbols.notation import Notation
from proofcheck.papers.symbols.settings import Settings, shared_out
from proofcheck.prover.constants.bracket import Bracket, SearchRange, find_bracket
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.vectors.counterexamples import Counterexample
from proofcheck.prover.vectors.obligations import Searched
from proofcheck.prover.workers import Job, run_job, run_jobs

SEARCH_SECONDS = 50.0
PROOF_SECONDS, _SCREEN_SECONDS = 10.0, 1.0
_UNKNOWN = "unknown_"  # No paper's symbol ends in an underscore.
_PROBES = tuple(Fraction(10) ** power for power in (0, 1, -1, 3, -3, 9, -9))


@dataclass(frozen=True)
class Best(Bracket):
    """A bracket for a paper. At `holds_at`, with these `settings`, the ordinary check passes.

    `binding` is the statement that fails at `fails_at`, and `evidence` its witness.
    `unchecked` lists statements that mention the unknown but are only cited or tested.
    `checked` is the ordinary check at the best value that the search found. If it fails, none is claimed.
    """

    settings: Settings | None
    certified: bool
    binding: Statement | None
    evidence: Evidence | None
    unchecked: tuple[Statement, ...]
    checked: Checked | None = None


@dataclass(frozen=True, eq=False)
class _Step:
    statement: Statement
    scalar: Scalar
    lexicon: Lexicon

    def at(self, value: Fraction) -> Claim:
        return self.scalar.claim.substitute({_UNKNOWN: num(value)})


def _is_in_declarations(notation: Notation, settings: Settings) -> bool:
    """An index set or a derivative can bring a constant into a proof that does not mention it."""
    declarations = notation.declarations.values()
    sets = [each.over for each in declarations if each.over]
    hidden = [
        *(each.size for each in sets if each.size is not None),
        *(side for each in sets for side in sides_of(each.contains)),
    ]
    slopes = (sympy.sympify(d.derivative(sympy.Dummy()), strict=True) for d in declarations if d.derivative)
    hidden += (symbol for slope in slopes for symbol in slope.free_symbols if not symbol.is_Dummy)
    return not notation.leaves_with_domains(hidden).isdisjoint(settings)


def open_steps(paper: Paper, settings: Settings, unknowns: set[str]) -> list[_Step]:
    """The steps in which the settings' unknowns occur, of the statements that have no erratum."""
    library, steps = Library(paper.notation, settings), dict[Claim, _Step]()
    is_general = _is_in_declarations(paper.notation, settings)
    changed = {
        statement for statement in paper.statements if is_general or new_values_in(statement, settings)
    }
    for statement in (s for s in paper.statements if not s.errata and not changed.isdisjoint([s, *s.uses])):
        for scalar in write_proof(statement, library).scalars:
            if unknowns & scalar.claim.variables:
                steps.setdefault(scalar.claim, _Step(statement, scalar, library.lexicon))
    return [*steps.values()]


def _with(settings: Settings, name: str, value: Fraction | None) -> Settings:
    term = var(_UNKNOWN) if value is None else num(value)
    return {constant: new.substitute({name: term}) for constant, new in settings.items()}


class _ConstantSearch:
    """Brackets the steps that are known to bind, then proves all the others at the value found."""

    def __init__(self, steps: list[_Step], checker: Checker, deadline: float, timeout: float) -> None:
        self._steps, self._workers, self._deadline = steps, checker.workers, deadline
        self._timeout, self._uses_cache = timeout, checker.cache
        self._as_printed = cache(lambda statement: checker.silenced().findings([statement], {})[0])
        self._binding: list[_Step] = []
        self._is_slow = False
        self._results: dict[tuple[_Step, Fraction], Result] = {}
        self._screened: set[tuple[_Step, Fraction]] = set()

    def _searched(self, step: _Step, value: Fraction, job: Job, plain: Result) -> Result:
        """A step that needed the search on vectors as printed needs it at every other value too."""
        problem = problem_behind(step.scalar, plain)
        if problem is None or not any(
            each.scalar.steps for each in self._as_printed(step.statement).evidence
        ):
            return plain
        fixed = Node("==", step.lexicon.node(sympy.Symbol(_UNKNOWN)), number(value))
        problem = replace(problem, facts=(*problem.facts, fixed))
        result = run_job(replace(job, problem=problem))
        found = result.found() if isinstance(result, Searched) else None
        if isinstance(found, Counterexample):
            shown = with_vectors(step.lexicon, problem, found)
            return replace(shown, witness={n: x for n, x in (shown.witness or {}).items() if n != _UNKNOWN})
        return replace(result, verdict="vacuous" if found.is_vacuous else "proved") if found else result

    def _each(
        self, steps: list[_Step], value: Fraction, only_witnesses: bool
    ) -> Iterator[tuple[_Step, Result]]:
        fresh = []
        for step in steps:
            key = step, value
            if key in self._results and (only_witnesses or key not in self._screened):
                yield step, self._results[key]
            else:
                fresh.append(step)
        left = max(self._deadline - time.monotonic(), _SCREEN_SECONDS)
        timeout = min(self._timeout, _SCREEN_SECONDS if only_witnesses else left)
        jobs = [
            Job(
                s.at(value),
                timeout,
                s.scalar.obligation.hints,
                only_witnesses=only_witnesses,
                cache=self._uses_cache,
            )
            for s in fresh
        ]
        with closing(run_jobs(jobs, workers=self._workers)) as results:
            for step, job, plain in zip(fresh, jobs, results, strict=True):
                found = self._searched(step, value, job, plain)
                result = self._results[step, value] = replace(
                    found, verdict=Evidence(step.scalar, found).verdict
                )
                if only_witnesses and result.verdict == "undecided":
                    self._screened.add((step, value))
                else:
                    self._screened.discard((step, value))
                yield step, result

    def _verdict(self, value: Fraction, only_witnesses: bool = False) -> Verdict:
        # A screen uses all its time on a true claim, so it pays only where a proof takes longer.
        results = [result for _, result in self._each(self._binding, value, only_witnesses and self._is_slow)]
        self._is_slow |= any(result.seconds > 2 * _SCREEN_SECONDS for result in results)
        verdicts = [result.verdict for result in results]
        gravest: tuple[Verdict, ...] = ("refuted", "undefined", "vacuous", "undecided", "proved")
        return next(verdict for verdict in gravest if verdict in verdicts)

    def _grows_at(self, value: Fraction) -> bool:
        """Try every step. Of those that are not proved, the simplest one with a witness joins the binding."""
        unproved = [(step, r) for step, r in self._each(self._steps, value, False) if r.verdict != "proved"]
        fresh = [(step, result) for step, result in unproved if step not in self._binding]
        if fresh:
            ranked = min(fresh, key=lambda pair: (not pair[1].witness, len(pair[0].scalar.claim.variables)))
            self._binding.append(ranked[0])
        return bool(fresh)

    def bracket(self, minimize: bool, allowed: SearchRange, start: Fraction | None) -> Bracket:
        bold = Fraction(1, 4) if minimize else Fraction(4)
        probes = [start * bold**power for power in (1, 3, 9)] if start else _PROBES
        for value in [*(p for p in probes if p in allowed), *filter(None, [allowed.low, allowed.high])]:
            if value in allowed and self._grows_at(value):
                break
        self._binding = self._binding or self._steps[:1]
        while True:
            found = find_bracket(
                self._verdict,
                minimize=minimize,
                allowed=allowed,
                start=start,
                screen=lambda value: self._verdict(value, only_witnesses=True),
                deadline=self._deadline,
            )
            if found.holds_at is None or not self._grows_at(found.holds_at):
                return found

    def failure(self, value: Fraction | None) -> tuple[Statement | None, Evidence | None]:
        for step in self._binding if value is not None else ():
            result = self._results.get((step, value or Fraction(0)))
            if result is not None and result.verdict in ("refuted", "undefined"):
                return step.statement, Evidence(
                    replace(step.scalar, claim=step.at(value or Fraction(0))), result
                )
        return None, None


def best_value(
    paper: Paper,
    settings: Settings,
    name: str,
    *,
    minimize: bool,
    allowed: SearchRange | None = None,
    start: Fraction | None = None,
    seconds: float | None = None,
    workers: int | None = None,
    checker: Checker | None = None,
    timeout: float | None = None,
) -> Best:
    """Bracket the unknown `name` in `settings`, respecting every step that has no erratum.

    `timeout` is for each claim of the search, and `seconds` for all of it.
    """
    timeout = timeout or PROOF_SECONDS
    deadline = time.monotonic() + (max(SEARCH_SECONDS, 5 * timeout) if seconds is None else seconds)
    if name in paper.notation.declarations:
        raise InputError(f"{name} is a symbol of {paper.name}: give the unknown another name")
    if not any(name in value.variables for value in settings.values()):
        raise InputError(f'no --set uses the unknown {name}: write, say, --set "theta=1/({name}*r)"')
    shared_out([paper.notation], _with(settings, name, Fraction(1)))
    steps = open_steps(paper, _with(settings, name, None), {_UNKNOWN})
    if not steps:
        raise InputError(f"no proved statement of {paper.name} depends on {name}")

    checker = checker or Checker(workers=workers)
    search = _ConstantSearch(steps, checker, deadline, timeout)
    found = search.bracket(minimize, allowed or SearchRange(), start)
    binding, evidence = search.failure(found.fails_at)
    unchecked = tuple(
        s
        for s in paper.statements
        if expected_status(s) in ("cited", "tested")
        and s.kind != "whole"
        and any(not paper.notation.leaves(side).isdisjoint(settings) for side in s.sides)
    )
    best = Best(
        **vars(found), settings=None, certified=False, binding=binding, evidence=evidence, unchecked=unchecked
    )
    if found.holds_at is None:
        return best
    return _confirmed(best, checker.check([paper], _with(settings, name, found.holds_at))[0])


def _confirmed(best: Best, checked: Checked) -> Best:
    """The search sees only the steps that hold the unknown, so the ordinary check has the last word."""
    if checked:
        certified = all(finding.certified for finding in checked.findings if finding.status == "proved")
        return replace(best, settings=checked.settings, certified=certified, checked=checked)
    first = min(
        checked.complaints, key=lambda finding: (not finding.is_at_fault, finding.is_merely_undecided)
    )
    return replace(
        best,
        holds_at=None,
        fails_at=None if first.is_merely_undecided else best.holds_at,
        is_tight=False,
        verdict="undecided" if first.is_merely_undecided else "refuted",
        binding=first.statement,
        evidence=next(iter(first.failures), None),
        checked=checked,
    )


def best_factor(
    paper: Paper,
    constant: str,
    *,
    seconds: float = SEARCH_SECONDS,
    workers: int | None = None,
    checker: Checker | None = None,
) -> Best:
    """The boldest multiple of a constant's printed value, with the other constants as printed."""
    return best_value(
        paper,
        {constant: var("factor_") * var(constant)},
        "factor_",
        minimize=paper.notation.declarations[constant].is_smaller_better,
        allowed=SearchRange(low=Fraction(0), admits=lambda value: value > 0),
        start=Fraction(1),
        seconds=seconds,
        workers=workers,
        checker=checker,
    )
