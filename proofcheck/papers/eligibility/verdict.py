"""Decides (16) and (17) for a user's kernel function."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from proofcheck.claims.reading import read_term
from proofcheck.errors import InputError
from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import Claim, Relation, Term
from proofcheck.kernel.scalars.witness import judge
from proofcheck.papers.eligibility import inferences
from proofcheck.papers.eligibility.bounds import Bounds, iteration_bounds
from proofcheck.papers.eligibility.deciding import Decider, concluded
from proofcheck.papers.eligibility.derivations import Derivations
from proofcheck.papers.eligibility.formula import POSITIVE, KernelFormula, T, read_formula
from proofcheck.papers.eligibility.inferences import ENDS, Inference
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT, check_timeout
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.workers import Job, run_job, run_jobs

LABELS = ("16-a", "16-b", "16-c", "17-a", "17-b", "17-c", "17-d")


@dataclass(frozen=True)
class Eligibility:
    """Each condition's result by its label, such as "17-a". With parameters, it is about all their values.

    `bounds` is None unless they were asked for.
    """

    conditions: dict[str, Result]
    warnings: tuple[str, ...]
    _formula: KernelFormula = field(repr=False)
    bounds: Bounds | None = None

    @property
    def eligible(self) -> bool | None:
        """None if no condition fails and some are undecided."""
        verdicts = {result.verdict for result in self.conditions.values()} - {"proved"}
        return None if verdicts == {"undecided"} else not verdicts

    @property
    def psi(self) -> Expr:
        """ψ as a sympy expression in Symbol("t")."""
        return self._formula.expression

    @property
    def parameters(self) -> list[str]:
        """The parameters in ψ, as they were typed."""
        return [self._formula.spellings[name] for name in sorted(self._formula.psi.variables - {"t"})]

    def __bool__(self) -> bool:
        return self.eligible is True


class _ConditionSearch:
    """A condition counts as proved or refuted only once the kernel has derived that from the claims."""

    def __init__(self, formula: KernelFormula, decider: Decider) -> None:
        self._formula, self._decider, self._timeout = formula, decider, decider.timeout
        self._found: dict[str, Result] = {}

    @cached_property
    def _lines(self) -> Derivations:
        return Derivations(self._formula)

    def _claims(self) -> dict[str, Claim]:
        """Each condition but the limits, by label."""
        return {"16-a": self._formula.at_one} | {
            label: self._lines.condition(label)[1] for label in self._lines.conditions
        }

    def _at_once(self, claims: Mapping[str, Claim], *, only_witnesses: bool = False) -> None:
        jobs = [
            Job(claim, self._decider.first_limit(claim), only_witnesses=only_witnesses)
            for claim in claims.values()
        ]
        self._found.update(zip(claims, run_jobs(jobs), strict=True))

    def _proofs_of(self, line: Sequent) -> list[Result]:
        """The results of the claims that the line rests on. All are true if the line holds."""
        return self._decider.results(self._lines.claims_of(line))

    def _confirmed(self, label: str, claim: Claim, result: Result) -> Result:
        """The result for a claim in sympy's derivatives, if it stands for ψ's own too."""
        if result.verdict == "refuted":
            point = {name: read_term(str(value)) for name, value in (result.witness or {}).items()}
            if judge(self._lines.without_sympy(label, claim), point) == "fails":
                return result
        elif result.verdict == "proved":
            self._decider.known[claim] = result
            if all(proofs := self._proofs_of(self._lines.calculus)):
                return replace(result, certified=result.certified and all(each.certified for each in proofs))
        elif result.verdict != "undefined":  # A smooth ψ has its derivatives, however sympy writes them.
            return result
        return Result("undecided", seconds=result.seconds)

    def _first_that_holds(
        self, candidates: Iterable[Inference], verdict: Verdict, decide: Callable[[Claim], Result]
    ) -> Result | None:
        for says, derive, claim, needs, witness, where in candidates:
            if not all(self._found[label] for label in needs):
                continue
            parts = [] if claim is None else [decide(claim)]
            if all(parts):
                self._decider.known.update(dict.fromkeys([claim] if claim else [], *parts))
                line = derive()
                if self._lines.supposes_only(line, where) and all(proofs := self._proofs_of(line)):
                    return concluded(verdict, parts + proofs, steps=(says,), witness=witness)
        return None

    def _suspect_points(self) -> list[dict[str, str]]:
        """Where a limit fails, so does (16-a), (16-b) or (17-a): their witnesses are the places to look."""
        names = sorted(self._formula.parameters)
        witnesses = [self._found[label].witness or {} for label in ("17-a", "16-b", "16-a")]
        points = [tuple((n, str(w[n])) for n in names) for w in witnesses if w.keys() >= set(names)]
        return [dict(point) for point in dict.fromkeys(points)]

    def _limits(self) -> Result:
        lines, first = self._lines, partial(self._first_that_holds, decide=self._decider.guess)
        proofs = {end: first(inferences.for_divergence(lines, end), "proved") for end in ENDS}
        proved = [proof for proof in proofs.values() if proof is not None]
        open_ends = [end for end in ENDS if proofs[end] is None]
        if not open_ends:
            return concluded("proved", proved, steps=tuple(step for p in proved for step in p.steps))
        for end in open_ends:
            for point in self._suspect_points():
                if (
                    bounded := first(inferences.against_divergence(lines, end, point), "refuted")
                ) is not None:
                    return bounded
        near = " or ".join(end.name for end in open_ends)
        return Result("undecided", note=f"No bound on ψ near {near} was proved, from below or from above.")

    def _everywhere(self) -> None:
        claims = self._claims()
        last = claims.pop("17-d")
        self._at_once(claims)
        for label, claim in claims.items():
            self._found[label] = self._confirmed(
                label, claim, self._decider.settled(claim, self._found[label])
            )
        shortcut = self._first_that_holds(inferences.for_17_d(self._lines), "proved", self._decider.settled)
        self._found["17-d"] = shortcut or self._confirmed("17-d", last, run_job(Job(last, self._timeout)))
        self._found["16-c"] = self._limits()

    def _where_smooth(self, note: str) -> None:
        """Prove nothing, and seek witnesses only at points near which ψ is smooth."""
        formula = self._formula

        def smooth_at(point: Term) -> Iterable[Relation]:
            for relation in (formula.has_value, *formula.smoothness):
                left, right = (side.substitute({"t": point}) for side in (relation.left, relation.right))
                yield Relation(left, relation.op, right)

        try:
            claims = self._claims()
        except InputError:  # ψ has a value nowhere, as with 1/0, and sympy made that a symbol of its own.
            claims = {}
        for label, claim in claims.items():
            beyond = smooth_at(formula.beta * T) if label == "17-d" else ()
            claims[label] = replace(claim, given=(*claim.given, *smooth_at(T), *beyond))
        self._at_once(claims, only_witnesses=True)
        refuted = {
            label: self._confirmed(label, claims[label], r)
            for label, r in self._found.items()
            if r.verdict == "refuted"
        }
        self._found = dict.fromkeys(LABELS, Result("undecided", note=note)) | refuted

    def conditions(self) -> dict[str, Result]:
        formula = self._formula
        domain = run_job(Job(formula.claim([formula.has_value], POSITIVE), self._timeout))
        if domain.verdict == "vacuous":
            return dict.fromkeys(LABELS, domain)
        if domain.verdict == "undefined":
            self._where_smooth("ψ is not defined for all t > 0.")
            self._found["16-b"] = replace(domain, sides=None, note="As it was typed, ψ has no value there.")
        elif not domain:
            self._where_smooth("ψ was not proved to have a value for all t > 0.")
        elif formula.smoothness and not run_job(
            Job(formula.claim(formula.smoothness, POSITIVE), self._timeout)
        ):
            self._where_smooth(
                "ψ was not proved smooth: a root, power, asin, abs, min or max may have a corner."
            )
        else:
            self._everywhere()
        return {label: self._found[label] for label in LABELS}


def eligibility(
    psi: str,
    given: str | Iterable[str] = (),
    integers: str | Iterable[str] = (),
    *,
    bounds: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
) -> Eligibility:
    """Decide whether `psi`, a formula in t, is an eligible kernel for all parameters that meet `given`.

    With `bounds`, also bound the method's steps. `timeout` is for each claim. Bad input raises InputError.
    """
    check_timeout(timeout)
    formula = read_formula(psi, given, integers)

    def spelt(result: Result) -> Result:
        witness = result.witness and {formula.spellings.get(n, n): v for n, v in result.witness.items()}
        return replace(result, witness=witness)

    decider = Decider(timeout)
    try:
        found = _ConditionSearch(formula, decider).conditions()
    except Rejected as refusal:
        found = dict.fromkeys(LABELS, Result("undecided", note=f"The kernel refused a step: {refusal}."))
    conditions = {label: spelt(result) for label, result in found.items()}
    return Eligibility(
        conditions, formula.warnings, formula, iteration_bounds(formula, decider, found) if bounds else None
    )
