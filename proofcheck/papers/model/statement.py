"""A statement, which is written once and then proved, attacked and watched, and its errata."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Protocol

from proofcheck.papers.display.printer import LATEX, Printer
from proofcheck.papers.errors import PaperError, suggestion
from proofcheck.papers.model.errata import ErratumKind, Fault
from proofcheck.papers.model.obligations import Derived, Recurrence, StepRule
from proofcheck.papers.model.ordering import premises_first
from proofcheck.papers.model.runs import Instance, Solver
from proofcheck.papers.symbols.atoms import OVER_INDEX, Expr
from proofcheck.papers.symbols.facts import ExprLike, Fact, exact, sides_of
from proofcheck.papers.symbols.notation import IndexSet, Notation

Kind = Literal["lemma", "cited", "tested", "definition", "assumption", "whole"]


@dataclass
class Derivation:
    """The plan of a proof: the statements that it cites, its patterns, and the `work` for a writer, in order.

    `sides` is the ordered set of the expressions in its facts. `unconditional` lists the facts that premises
    gave with nothing to be shown for them. `borrowed` are the premises from an adopted paper.
    """

    uses: list[Statement] = field(default_factory=list)
    borrowed: list[Statement] = field(default_factory=list)
    patterns: list[str] = field(default_factory=list)
    work: list[Callable[..., object]] = field(default_factory=list)
    conclusion: list[Derived] = field(default_factory=list)
    sides: dict[Expr, None] = field(default_factory=dict)
    unconditional: list[Derived] = field(default_factory=list)
    has_cases: bool = False


@dataclass(eq=False, repr=False)
class Statement:
    """`states` holds wherever `given` does: in every iteration, at every index, for every variable.

    `source` says where a cited result is from, and `origin` is its statement in another paper's file.
    """

    notation: Notation
    paper: str
    label: str
    summary: str
    kind: Kind
    states: tuple[Fact, ...] = ()
    given: tuple[Fact, ...] = ()
    derivation: Derivation = field(default_factory=Derivation)
    source: str = ""
    origin: Statement | None = None
    defines: StepRule | Recurrence | None = None
    errata: list[Erratum] = field(default_factory=list)
    place: str | None = None
    named_parts: Mapping[str, tuple[Fact, ...]] = field(default_factory=dict)

    @property
    def uses(self) -> list[Statement]:
        return self.derivation.uses

    @property
    def parts(self) -> list[Statement]:
        """The statements that hold its formulas."""
        return self.uses if self.kind == "whole" else [self]

    @property
    def sides(self) -> list[Expr]:
        return sides_of(self.given + self.states)

    @cached_property
    def presumes_throughout(self) -> IndexSet | None:
        """The index set at all of whose indices the hypotheses must hold, if they must.

        "Given xᵢ > 0, Σx > 0" has an index in its hypothesis alone. Only a proof can show that one index
        is enough, so a statement that is taken on trust is read in the weaker sense.
        """
        indices = self.notation.indices(*sides_of(self.given))
        if self.kind == "lemma" or not indices or self.notation.indices(*sides_of(self.states)):
            return None
        return self.notation.range(*indices)

    @property
    def ranges_over_an_index(self) -> bool:
        return bool(self.presumes_throughout) or any(side.has(*OVER_INDEX) for side in self.sides)

    @cached_property
    def rests_on(self) -> tuple[Statement, ...]:
        """All that it cites in its own paper, directly or not, premises first."""
        return tuple(premises_first(self.uses, lambda statement: statement.uses))

    @cached_property
    def adopted_on_trust(self) -> list[Statement]:
        """The axioms and cited results of adopted papers that it rests on."""
        borrowed = [each for s in (*self.rests_on, self) for each in s.derivation.borrowed]
        return [*dict.fromkeys(s for each in borrowed for s in (*each.rests_on, each) if s.kind == "cited")]

    @cached_property
    def assumptions(self) -> list[Statement]:
        return [statement for statement in self.rests_on if statement.kind == "assumption"]

    @cached_property
    def unproved_premises(self) -> list[Statement]:
        """What it rests on that is neither proved, nor cited, nor true by construction."""
        return [statement for statement in self.rests_on if statement.kind in ("assumption", "tested")]

    @property
    def assumed_texts(self) -> list[str]:
        return [s.label + " (only tested)" * (s.kind == "tested") for s in self.unproved_premises]

    @property
    def is_recorded_false(self) -> bool:
        return any(erratum.witness is not None for erratum in self.errata)

    @property
    def is_about_numbers(self) -> bool:
        """Whether values for its symbols are all that a counterexample needs."""
        conditions = [s for s in self.rests_on if s.kind in ("assumption", "definition")]
        is_adopting = any(s.derivation.borrowed for s in (*self.rests_on, self))
        return not conditions and not is_adopting and not self.notation.is_measured(*self.sides)

    @cached_property
    def is_inductive(self) -> bool:
        """Whether it needs its assumptions in all earlier iterations too."""
        return any(
            "induction" in s.derivation.patterns or (s.origin is not None and s.origin.is_inductive)
            for s in (self, *self.rests_on)
        )

    @cached_property
    def holds_in_any_instance(self) -> bool:
        """Whether a paper that adopts its paper's structure may use it as it stands."""
        constants = self.notation.with_role("constant")
        return not (constants or self.is_inductive) and all(
            s.kind in ("lemma", "cited", "definition") and not s.defines and not s.derivation.borrowed
            for s in (self, *self.rests_on)
        )

    def extends(self, label: str) -> bool:
        """Whether this is the statement with that label, or one of its parts, steps or repairs."""
        rest = self.label.casefold().removeprefix(label.casefold())
        return not rest or (len(rest) < len(self.label) and rest[0] in ", (")

    def at(self, **values: ExprLike) -> Citation:
        """This statement as a premise, with the named variables given other values."""
        return Citation(self).at(**values)

    def part(self, *parts: str | int) -> Citation:
        """Only these parts of the statement as a premise: by name, or by a relation's position from 0."""
        for part in parts:
            self.relations(part)
        return Citation(self, parts=parts)

    def relations(self, part: str | int) -> tuple[Fact, ...]:
        if isinstance(part, str):
            if part not in self.named_parts:
                raise PaperError(f"{self.label} has no part {part!r}. {suggestion(part, self.named_parts)}")
            return self.named_parts[part]
        if part not in range(len(self.states)):
            raise PaperError(f"{self.label} has relations 0 to {len(self.states) - 1} only")
        return (self.states[part],)

    def __repr__(self) -> str:
        return f"<{self.paper}: {self.label}>"

    @property
    def latex(self) -> str:
        printer = Printer(self.notation, LATEX)
        formula = r",\quad ".join(printer.chains(self.states))
        if self.given:
            formula += r" \qquad\text{given}\quad " + r",\; ".join(printer.chains(self.given))
        return formula

    def _repr_latex_(self) -> str:
        return "\n\n".join(rf"$\displaystyle {part.latex}$" for part in self.parts)


@dataclass(frozen=True)
class Citation:
    statement: Statement
    values: Mapping[str, Expr] = field(default_factory=dict)
    parts: tuple[str | int, ...] = ()

    def at(self, **values: ExprLike) -> Citation:
        if self.values:
            raise PaperError("give all the values in one call of `at`")
        return replace(self, values={name: exact(value) for name, value in values.items()})


class Contents(Protocol):
    """As much of a paper as it takes to run one of its witnesses."""

    notation: Notation
    statements: list[Statement]
    errata: list[Erratum]
    algorithm: Solver | None


@dataclass(frozen=True, eq=False)
class Erratum:
    """`place` is a label, or where the fault stands if it has no statement.

    The witness is a problem instance, or exact values for a statement about numbers alone.
    """

    paper: Contents
    place: str
    kind: ErratumKind
    explanation: str
    statement: Statement | None = None
    witness: Instance | Mapping[str, ExprLike | str] | None = None
    consequence: str = ""
    repair: Statement | None = None
    fault: Fault | None = None
