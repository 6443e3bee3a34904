"""Turns a statement's list of reasons into obligations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import sympy

from proofcheck.papers.atoms import Expr, Total
from proofcheck.papers.errors import PaperError
from proofcheck.papers.facts import Fact
from proofcheck.papers.notation import Notation
from proofcheck.papers.statement import Citation, Derivation, Obligation, Statement
from proofcheck.papers.validation import checked_facts, checked_scalar, checked_variable, is_vector_equation

if TYPE_CHECKING:
    from proofcheck.prover.hints import Hint


@dataclass(frozen=True)
class Step:
    """One use of an argument pattern. `derive` records its obligations and returns the facts it yields."""

    pattern: str | None
    derive: Callable[[Scope], Iterable[Fact]]


Reason = Statement | Citation | Step
# Any, because a type checker infers a mixed list of reasons as a list of objects.
Reasons = Sequence[Any]


def reasons_of(using: Any) -> tuple[Reason, ...]:
    """A copy of the list, so that no later change to it can make a citation circular."""
    reasons = tuple(using) if isinstance(using, list | tuple) else (using,)
    for reason in reasons:
        if isinstance(reason, str):
            raise PaperError(
                f"cite the statement itself, not the label {reason!r}: "
                "only an earlier statement can be cited, so that no citation is circular"
            )
        if not isinstance(reason, Statement | Citation | Step):
            raise PaperError(f"`{reason}` is not a premise: state it as a lemma or an assumption first")
    return reasons


@dataclass(frozen=True)
class Scope:
    """A point in a proof, at which `given` may be assumed. `replacing` swaps premises for others."""

    notation: Notation
    given: tuple[Fact, ...] = ()
    derivation: Derivation = field(default_factory=Derivation)
    replacing: Mapping[Statement, Statement] = field(default_factory=dict)
    is_case: bool = False

    def in_case(self, fact: Fact) -> Scope:
        return replace(self.assuming([fact]), is_case=True)

    def assuming(self, facts: Iterable[Fact]) -> Scope:
        return replace(self, given=tuple(dict.fromkeys((*self.given, *facts))))

    def keeping(self, is_kept: Callable[[Expr], bool]) -> Scope:
        return replace(self, given=tuple(fact for fact in self.given if all(map(is_kept, fact.sides))))

    def for_every(self, *symbols: Expr) -> Scope:
        """The scope in which these indices and variables are arbitrary again."""
        names, notation = {symbol.name for symbol in symbols}, self.notation
        variables = {name for name in names if notation.declarations[name].role == "variable"}
        return self.keeping(
            lambda side: (
                variables.isdisjoint(notation.leaves(side)) and notation.indices(side).isdisjoint(symbols)
            )
        )

    def use(self, statement: Any) -> Statement:
        """Record a premise, and return the statement that stands for it here."""
        if not isinstance(statement, Statement):
            raise PaperError(f"expected a statement, not {statement!r}")
        statement = self.replacing.get(statement, statement)
        if statement.notation is not self.notation:
            raise PaperError(f"{statement.label} is a statement of {statement.paper}: bring it in with cite")
        if statement not in self.derivation.uses:
            self.derivation.uses.append(statement)
        return statement

    def _trust(self, pattern: str) -> None:
        if pattern not in self.derivation.patterns:
            self.derivation.patterns.append(pattern)

    def _cite(self, citation: Citation, known: Sequence[Fact]) -> list[Fact]:
        statement = self.use(citation.statement)
        if statement.kind == "whole":
            raise PaperError(f"cite the parts of {statement.label}, not the whole")
        if not set(citation.parts) <= set(range(len(statement.states))):
            raise PaperError(f"{statement.label} has relations 0 to {len(statement.states) - 1} only")
        values = {
            checked_variable(self.notation, sympy.Symbol(name)): checked_scalar(self.notation, value)
            for name, value in citation.values.items()
        }
        self._refuse_capture(statement, values)
        needed = checked_facts(self.notation, [fact.at(values) for fact in statement.given])
        self._oblige(Obligation(f"the hypotheses of {statement.label}", needed, (*self.given, *known)))
        states = [statement.states[number] for number in citation.parts] or statement.states
        return [*checked_facts(self.notation, [fact.at(values) for fact in states])]

    def _refuse_capture(self, statement: Statement, values: Mapping[Expr, Expr]) -> None:
        """A value put under a sum or a limit would change its meaning if it held the bound symbol."""
        binders = {
            self.notation[symbol].name
            for side in statement.sides
            for symbol in side.free_symbols
            if self.notation[symbol].role == "range"
        }
        if binders and self.notation.indices(*values.values()):
            raise PaperError(f"{statement.label} ranges over an index, so no value may depend on one")
        if any(fact.is_limit for fact in statement.states) and self.notation.mentions(
            values.values(), "variable"
        ):
            raise PaperError(f"{statement.label} takes a limit, so no value may depend on a variable")

    def _gather(self, using: Reasons) -> list[Fact]:
        known: list[Fact] = []
        for reason in using:
            if isinstance(reason, Step):
                if reason.pattern:
                    self._trust(reason.pattern)
                known += checked_facts(self.notation, list(reason.derive(self)))
            else:
                known += self._cite(reason if isinstance(reason, Citation) else Citation(reason), known)
        return known

    def _oblige(self, obligation: Obligation) -> None:
        hypotheses = tuple(dict.fromkeys(obligation.hypotheses))
        known = {fact.ascending() for fact in hypotheses}
        goals = tuple(goal for goal in obligation.goals if goal.ascending() not in known)
        if any(goal.is_limit for goal in goals):
            raise PaperError("a limit can be proved only by the pattern `diverges`")
        if not goals:
            return
        hypotheses = tuple(fact for fact in hypotheses if not fact.is_limit)
        if any(is_vector_equation(self.notation, fact) for fact in goals + hypotheses):
            self._trust("inner products")
        if any(side.has(Total) for fact in goals + hypotheses for side in fact.sides):
            self._trust("sums")
        for constant in obligation.opaque:
            # A hypothesis that holds has a value, which shows that the constant has one too.
            if not any(constant in side.free_symbols for fact in hypotheses for side in fact.sides):
                raise PaperError(f"`{constant}` can stay opaque only if a premise speaks of it")
        recorded = replace(obligation, goals=goals, hypotheses=hypotheses, is_case=self.is_case)
        self.derivation.obligations.append(recorded)

    def show(
        self,
        goals: Any,
        using: Reasons,
        purpose: str,
        *,
        opaque: Iterable[Expr] = (),
        hints: Iterable[Hint] = (),
        is_conclusion: bool = False,
    ) -> tuple[Fact, ...]:
        """Record the obligation that `goals` follow here from `using`, and return them."""
        facts = checked_facts(self.notation, goals)
        hypotheses = (*self.given, *self._gather(using))
        self._oblige(Obligation(purpose, facts, hypotheses, frozenset(opaque), tuple(hints), is_conclusion))
        return facts

    def show_defined(self, terms: Iterable[Expr]) -> None:
        """Record the obligation that these terms have values here, unless they plainly do."""
        doubtful = [Fact(term, "==", term) for term in terms if not self.notation.is_total(term)]
        self.show(doubtful, (), "that its terms have values")
