"""What became of one claim."""

from dataclasses import dataclass, field
from typing import Literal

from proofcheck.kernel.json_values import Json
from proofcheck.kernel.scalars.terms import Claim

Verdict = Literal["proved", "refuted", "undefined", "vacuous", "undecided"]
Witness = dict[str, str | list[str]]


def value_text(value: str | list[str]) -> str:
    """A number, or a vector in brackets."""
    return value if isinstance(value, str) else f"({', '.join(value)})"


@dataclass(frozen=True)
class Sides:
    """The relation that a witness breaks, and its sides there: decimals, or None for no value."""

    relation: str
    left: str | None
    right: str | None


@dataclass(frozen=True)
class Result:
    """A verdict and its evidence. It is `certified` only if the kernel checked that evidence.

    `witness` gives every variable an exact value, in the claim syntax, and a vector a list of them.
    `subgoal` is what an undecided proof had left to show.
    `margin` is the least that sampling saw, relative to the size of the claim's terms.
    `samples` counts the points of the domain at which the claim was tried.
    `satisfiable` says that a point was found at which the hypotheses hold.
    `needless` numbers the job's optional groups of hypotheses without which the proof is still accepted.
    `note` says why a search ended early, if it did.
    `warnings` are about how the claim was typed.
    """

    verdict: Verdict
    certified: bool = False
    seconds: float = 0.0
    witness: Witness | None = None
    sides: Sides | None = None
    steps: tuple[str, ...] = ()
    certificate: dict[str, Json] | None = field(default=None, repr=False)
    subgoal: str | None = None
    margin: float | None = None
    samples: int = 0
    satisfiable: bool = False
    note: str | None = None
    warnings: tuple[str, ...] = ()
    claim: Claim | None = field(default=None, repr=False)
    needless: tuple[int, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        """True only for `proved`, so that `assert prove(...)` means what it says."""
        return self.verdict == "proved"

    def _repr_latex_(self) -> str | None:
        if self.claim is None:
            return None
        from proofcheck.claims.printing import latex_text

        formula = r",\; ".join(latex_text(goal) for goal in self.claim.goals)
        if self.claim.given:
            formula += r" \quad\text{given}\quad " + r",\; ".join(map(latex_text, self.claim.given))
        if self.witness:
            from proofcheck.claims.reading import read_term

            def shown(value: str | list[str]) -> str:
                return (
                    latex_text(read_term(value))
                    if isinstance(value, str)
                    else value_text([*map(shown, value)])
                )

            values = (f"{shown(name)} = {shown(value)}" for name, value in self.witness.items())
            formula += r" \quad\text{at}\quad " + r",\; ".join(values)
        doubt = "" if self.certified or self.verdict == "undecided" else ", not certified"
        return rf"$\displaystyle \textbf{{{self.verdict}{doubt}:}}\quad {formula}$"
