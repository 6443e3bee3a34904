"""A refereed manuscript, as the terminal, the JSON and the page show it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import get_args

from proofcheck.json_data import JsonObject
from proofcheck.manuscripts.checking.findings import CONTRADICTION, Finding, Verdict
from proofcheck.manuscripts.formulas import terms
from proofcheck.prover.result import Witness

FORMAT = 1
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(frozen=True)
class Use:
    """A fact as it was used. `kind` is hypothesis, definition, claim, result or reading."""

    file: str
    line: int
    kind: str
    reading: str


@dataclass(frozen=True)
class RefereedStep:
    """`uses` are the facts behind a proof, or those that a witness meets.

    `sides` are the values at the witness.
    `leans_on` has the file and line of each suspect step that this one rests on.
    """

    file: str
    line: int
    source: str
    reading: str
    verdict: Verdict
    uses: list[Use]
    witness: Witness
    sides: dict[str, str | None]
    note: str
    leans_on: list[str]

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    @property
    def is_vacuous(self) -> bool:
        return self.note == CONTRADICTION


def _witness(finding: Finding) -> Witness:
    if finding.breach is None:
        return {}
    values, own = finding.breach.values, frozenset().union(*map(terms.atoms_of, finding.step.goals))
    atoms = sorted(values, key=lambda atom: (atom not in own, terms.name_of(atom)))
    witness = {terms.name_of(atom): values[atom] for atom in atoms}
    sizes = {str(len(value)) for value in witness.values() if isinstance(value, list)}
    dimension = finding.step.context.dimension
    return {dimension: sizes.pop()} | witness if sizes and dimension not in witness else witness


def _shown(finding: Finding) -> RefereedStep:
    step, sides = finding.step, finding.breach and finding.breach.result.sides
    return RefereedStep(
        *step.place,
        source=step.latex,
        reading=" and ".join(map(terms.text, step.goals)),
        verdict=finding.verdict,
        uses=[Use(*each.fact.place, each.fact.kind, terms.text(each.relation)) for each in finding.uses],
        witness=_witness(finding),
        sides={"left": sides.left, "right": sides.right} if sides else {},
        note=finding.note,
        leans_on=[str(each.place) for each in finding.leans_on],
    )


def _names(findings: Sequence[Finding]) -> dict[str, list[str]]:
    atoms = {atom for finding in findings for goal in finding.step.goals for atom in terms.all_atoms_of(goal)}
    names: dict[str, set[str]] = {"scalars": set(), "vectors": set(), "matrices": set(), "functions": set()}
    groups = {terms.SCALAR: "scalars", terms.VECTOR: "vectors", terms.MATRIX: "matrices"}
    for atom in atoms:
        if terms.kind_of(atom) in (terms.FUNCTION, terms.EACH):
            names["functions"].add(atom.value.name)
        elif terms.kind_of(atom) != terms.OPAQUE:
            names[groups[terms.sort_of(atom)]].add(terms.plain_name(atom))
    return {group: sorted(members) for group, members in names.items()}


@dataclass(frozen=True)
class Refereed:
    """It is true if no step is suspect. `names` lists the scalars, vectors, matrices and functions."""

    file: str
    title: str
    steps: list[RefereedStep]
    names: dict[str, list[str]]
    warnings: list[str]
    findings: list[Finding] = field(repr=False)

    @classmethod
    def of(cls, file: str, title: str, findings: list[Finding], warnings: list[str]) -> Refereed:
        return cls(file, title, [*map(_shown, findings)], _names(findings), warnings, findings)

    @property
    def suspects(self) -> list[RefereedStep]:
        return [step for step in self.steps if step.verdict == "suspect"]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(step.verdict for step in self.steps)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    def __bool__(self) -> bool:
        return not self.suspects

    def as_json(self) -> JsonObject:
        return {
            "format": FORMAT,
            "file": self.file,
            "steps": [*map(asdict, self.steps)],
            "counts": {**self.counts},
            "names": {group: [*names] for group, names in self.names.items()},
            "warnings": [*self.warnings],
        }
