"""Writes the whole proof of one statement."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import sympy

from proofcheck.kernel.errors import Rejected, require
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.papers.model.obligations import Obligation
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.proofs.library import Library
from proofcheck.papers.proofs.writer import ProofWriter, Scalar
from proofcheck.papers.symbols.facts import Fact
from proofcheck.papers.symbols.settings import Settings
from proofcheck.prover.lines.abstraction import Span
from proofcheck.prover.vectors.obligations import FoundProof
from proofcheck.prover.vectors.problem import Problem


@dataclass(frozen=True)
class WrittenProof:
    """`theorem` states the statement, and holds once every claim in `scalars` is proved.

    A statement that is taken on trust has none. `refusal` says why the kernel refused a line, if it did.
    """

    writer: ProofWriter
    theorem: Sequent | None = None
    refusal: str | None = None

    @property
    def scalars(self) -> list[Scalar]:
        return self.writer.scalars


def new_values_in(statement: Statement, settings: Settings) -> frozenset[str]:
    """The changed constants that it or its proof mentions."""
    if not settings:
        return frozenset()
    sides = [*statement.sides, *statement.derivation.sides]
    return statement.notation.leaves_with_domains(sides).intersection(settings)


def _new_values_exist(statement: Statement, library: Library) -> Iterator[Obligation]:
    """A premise about a constant is taken to have a value, which a new value could make untrue."""
    notation, settings = statement.notation, library.lexicon.settings
    if not (mentioned := new_values_in(statement, settings)):
        return
    unchanged = [
        fact
        for fact in statement.given
        if notation.is_fixed(*fact.sides) and notation.leaves_with_domains(fact.sides).isdisjoint(settings)
    ]
    for name in sorted(mentioned):
        new, printed = sympy.Symbol(name), notation.declarations[name].value
        purpose, hypotheses = f"that {name} has a value", (*unchanged, Fact(printed, "==", printed))
        yield Obligation(purpose, (Fact(new, "==", new),), hypotheses, is_side_condition=True)


def _leave(writer: ProofWriter, obligation: Obligation) -> None:
    facts = writer.suppose(writer.formulas(obligation.hypotheses))
    writer.leaf(writer.formulas(obligation.goals), facts, obligation, Span(writer, facts))


def claim_about_numbers(library: Library, goal: Fact, given: tuple[Fact, ...]) -> Claim:
    writer = ProofWriter(library)
    _leave(writer, Obligation("", (goal,), given))
    return writer.scalars[-1].claim


def _inhabited(writer: ProofWriter, statement: Statement, line: Sequent) -> Sequent:
    """The line, without its hypotheses that index sets have indices."""
    signature, theory = writer.signature, writer.library.theory
    given, derivation = writer.formulas(statement.given), statement.derivation
    sizes = {theory.inhabited(name): name for name, each in signature.variables.items() if each.size}
    for size in (size for size in sizes if size in line.hypotheses and size not in given):
        facts = writer.suppose(given) + writer.lines(derivation.unconditional)
        fixed = [each for each in facts if not each.conclusion.free and each.hypotheses <= {*given}]
        fixed = [each for each in fixed if not signature.index_sets(each.conclusion)]
        if label := writer.library.declared(size.args[0]):
            fixed += writer.parts(writer.opened(label))
        proof = writer.establish([size], fixed, f"that there is an index {sizes[size]}")[-1]
        line = writer.apply(writer.discharge([size], line), [proof])
    return line


def _theorem(writer: ProofWriter, statement: Statement) -> Sequent:
    library = writer.library
    if statement.kind == "whole":
        labels = map(library.label, statement.uses)
        return writer.both(
            [writer.by("cite", label, n) for label in labels for n in range(len(library.formulas[label]))]
        )
    line = _inhabited(writer, statement, writer.both(writer.lines(statement.derivation.conclusion)))
    line = writer.discharge(writer.formulas(statement.given), line)
    for name in reversed(library.free_variables(line.conclusion)):
        line = writer.by("generalise", name, line)
    return line


def write_proof(
    statement: Statement, library: Library, found: Mapping[Problem, FoundProof] | None = None
) -> WrittenProof:
    writer = ProofWriter(library, found)
    try:
        for obligation in _new_values_exist(statement, library):
            _leave(writer, obligation)
        for write in statement.derivation.work:
            writer.once(write)
        stated = library.formulas[library.label(statement)]
        if statement.kind not in ("lemma", "whole"):
            return WrittenProof(writer)
        theorem = _theorem(writer, statement)
        require(stated == (theorem.conclusion,) and not theorem.hypotheses, "its proof shows something else")
    except Rejected as refusal:
        return WrittenProof(writer, refusal=str(refusal))
    return WrittenProof(writer, theorem)
