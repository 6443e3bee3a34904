"""Declaring a paper's statements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import sympy

from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.papers.arguments.borrowing import Borrowed
from proofcheck.papers.arguments.meanings import Meanings
from proofcheck.papers.arguments.scope import Reason, Reasons, Scope, reasons_of
from proofcheck.papers.errors import PaperError, current_place
from proofcheck.papers.model.obligations import Recurrence, StepRule
from proofcheck.papers.model.record import Record
from proofcheck.papers.model.statement import Kind, Statement
from proofcheck.papers.proofs.writer import VALUES, ProofWriter
from proofcheck.papers.symbols.atoms import Carried, Expr
from proofcheck.papers.symbols.facts import ExprLike, Fact, Relations, between, facts_of, sides_of
from proofcheck.papers.symbols.notation import IndexSet
from proofcheck.papers.symbols.validation import (
    checked_closed,
    checked_facts,
    checked_fixed,
    checked_variable,
)
from proofcheck.prover.hints import Hint

# It plans a proof in a scope. That of a lemma takes further premises after it.
Proof = Callable[..., object]
# One relation or several, or a map from the name of each part to its relations.
States: TypeAlias = "Relations | Mapping[str, Relations]"


class Paper(Record):
    """Declare the symbols, then the statements, each after those that it cites."""

    def __init__(self, name: str, title: str = "", *, reference: str = "") -> None:
        super().__init__(name, title, reference=reference)
        self._proofs: dict[Statement, tuple[Proof, Mapping[Statement, Statement]]] = {}
        self._meanings = Meanings()

    def arbitrary(self, *symbols: Expr, given: Relations = ()) -> None:
        for statement in self.statements:
            if any(self.notation.spelt_out(side).has(*symbols) for side in statement.sides):
                raise PaperError(f"{statement.label} is about one value, so it is too late for `arbitrary`")
        super().arbitrary(*symbols, given=given)

    def _draft(self, kind: Kind, label: str, summary: str, states: States, given: Relations) -> Statement:
        named = states if isinstance(states, Mapping) else {}
        parts = {name: checked_facts(self.notation, part) for name, part in named.items()}
        facts = checked_facts(self.notation, [*parts.values()] if isinstance(states, Mapping) else states)
        hypotheses = checked_facts(self.notation, given)
        hypotheses = facts_of([hypotheses, self.notation.domain(sides_of(hypotheses + facts))])
        statement = Statement(
            self.notation, self.name, label, summary, kind, facts, hypotheses, named_parts=parts
        )
        if not facts and kind != "whole":
            raise PaperError(f"{label} states nothing")
        if len(self.notation.indices(*statement.sides)) > 1:
            raise PaperError(f"{label} has two free indices, and a statement may have one")
        _refuse_mixture(statement)
        return statement

    def _planned(
        self, statement: Statement, proof: Proof, replacing: Mapping[Statement, Statement], *more: Statement
    ) -> Statement:
        scope = Scope(self.notation, statement.given, replacing=dict(replacing))
        proof(scope, *more)
        scope.show_premises_agree()
        return replace(statement, derivation=scope.derivation, errata=[], place=current_place())

    def _add(self, statement: Statement, proof: Proof, replacing: Mapping[Statement, Statement]) -> Statement:
        self._check_new(statement.label)
        added = self._planned(statement, proof, replacing)
        self.statements.append(added)
        self._labels.add(added.label)
        self._proofs[added] = proof, dict(replacing)
        return added

    def with_premise(self, lemma: Statement, premise: Statement) -> Statement:
        """A copy of the lemma that cites one more premise. It does not become part of the paper."""
        return self._planned(
            replace(lemma, label=f"{lemma.label}, with {premise.label}"), *self._proofs[lemma], premise
        )

    def _unproved(
        self, statement: Statement, using: Sequence[Statement] = (), more: Proof | None = None
    ) -> Statement:
        premises = reasons_of(using)

        def proof(scope: Scope) -> None:
            for premise in premises:
                scope.use(premise)
            if statement.kind != "assumption":
                _show_no_hidden_restriction(scope, statement)
            if more:
                more(scope)

        return self._add(statement, proof, {})

    def lemma(
        self,
        label: str,
        summary: str,
        *,
        states: States,
        given: Relations = (),
        using: Reasons = (),
        opaque: Iterable[Expr] = (),
        hints: Iterable[Hint] = (),
    ) -> Statement:
        """A statement to be proved from `using`: earlier statements, and argument patterns."""
        return self._proved(self._draft("lemma", label, summary, states, given), using, opaque, hints)

    def _proved(
        self, draft: Statement, using: Reasons, opaque: Iterable[Expr] = (), hints: Iterable[Hint] = ()
    ) -> Statement:
        reasons, kept, advice = reasons_of(using), tuple(opaque), tuple(hints)

        def proof(scope: Scope, *more: Statement) -> None:
            # A premise can meet the hypotheses of later ones, and have its own met by earlier ones.
            using = [*(s for s in more if not s.given), *reasons, *(s for s in more if s.given)]
            scope.derivation.conclusion = scope.show(
                draft.states, using, "the conclusion", opaque=kept, hints=advice, is_conclusion=True
            )

        return self._add(draft, proof, {})

    def definition(
        self,
        label: str,
        summary: str,
        *,
        states: States,
        given: Relations = (),
        using: Sequence[Statement] = (),
    ) -> Statement:
        """What holds by the algorithm's construction. A run that breaks it has a faulty solver.

        One that describes only a variant of the algorithm names that variant's assumption in `using`.
        """
        return self._unproved(self._draft("definition", label, summary, states, given), using)

    def meanings(
        self, label: str, summary: str, terms: Mapping[Expr, Expr], *, given: Relations = ()
    ) -> Statement:
        """A definition that says which term each symbol is. A function is given at a variable."""
        states = {symbol.name: Fact(symbol, "==", term) for symbol, term in terms.items()}
        statement = self.definition(label, summary, states=states, given=given)
        self._meanings.add(statement, terms)
        return statement

    def unfolding(self, *expressions: Expr, keeping: Iterable[Expr] = ()) -> Reason:
        """The `meanings` of the symbols in these, and in their meanings, up to the symbols in `keeping`."""
        return self._meanings.of(expressions, keeping)

    def assumption(self, label: str, summary: str, *, states: States, given: Relations = ()) -> Statement:
        """A condition that may fail. What rests on it is watched only where it holds."""
        return self._unproved(self._draft("assumption", label, summary, states, given))

    def tested(
        self,
        label: str,
        summary: str,
        *,
        states: States,
        given: Relations = (),
        using: Sequence[Statement] = (),
    ) -> Statement:
        """A statement of the paper's own that is not proved here, only attacked and watched."""
        return self._unproved(self._draft("tested", label, summary, states, given), using)

    def cited(
        self,
        label: str,
        summary: str,
        *,
        source: str,
        states: States,
        given: Relations = (),
        using: Sequence[Statement] = (),
    ) -> Statement:
        """A result from the literature, which is attacked and watched."""
        return self._unproved(
            replace(self._draft("cited", label, summary, states, given), source=source), using
        )

    def cite(
        self,
        label: str,
        origin: Statement,
        *,
        where: Mapping[Expr | IndexSet, ExprLike | IndexSet],
        summary: str = "",
        given: Relations = (),
        using: Reasons = (),
        at: Mapping[str, ExprLike] | None = None,
    ) -> Statement:
        """Another paper's statement, with its symbols or whole terms replaced by ours as `where` says.

        It is taken on trust, unless `at` is given. Then it is proved from `using`, from our `meanings`,
        and from the statement at the values that `at`, or else `where`, gives to its arbitrary symbols.
        """
        if not isinstance(origin, Statement) or origin.kind in ("whole", "assumption"):
            raise PaperError(f"{origin!r} is not a single result that can be cited")
        borrowed = Borrowed(self.notation, origin, where)
        draft = self._draft(
            "cited", label, summary or origin.summary, borrowed.states, [given, borrowed.given]
        )
        draft = replace(draft, named_parts=borrowed.named_parts)
        source, premises = origin.source or f"{origin.paper}, {origin.label}", reasons_of(using)
        if at is not None:
            instance = borrowed.instance(at)
            meanings = self._meanings.of(draft.sides, keeping=instance.values.values())
            return self._proved(
                replace(draft, kind="lemma", source=source, origin=origin), [meanings, *premises, instance]
            )
        if not all(isinstance(premise, Statement) for premise in premises):
            raise PaperError("a citation that is taken on trust may use whole statements only")
        return self._unproved(
            replace(draft, source=source, origin=origin),
            [premise for premise in premises if isinstance(premise, Statement)],
            lambda scope: borrowed.justify(scope, premises),
        )

    def whole(self, label: str, summary: str, *, parts: Sequence[Statement]) -> Statement:
        """A statement that consists of others. It is as good as the worst of them."""
        if not parts:
            raise PaperError(f"{label} has no parts")
        return self._unproved(self._draft("whole", label, summary, (), ()), parts)

    def step_rule(
        self,
        label: str,
        summary: str,
        *,
        step: Expr,
        variable: Expr,
        keeps: Relations,
        up_to: ExprLike = 1,
        throughout: bool = False,
        given: Relations = (),
        using: Sequence[Statement] = (),
    ) -> Statement:
        """Define `step` as the largest value of `variable` in [0, `up_to`] at which `keeps` holds.

        It states 0 ≤ step, step ≤ `up_to`, and then `keeps`: at the step or, if `throughout`, at every
        value from 0 to the step. These parts are named "nonnegative", "capped" and "keeps".
        """
        facts, cap = checked_facts(self.notation, keeps), checked_closed(self.notation, up_to, "a step's cap")
        checked_variable(self.notation, variable)
        checked_closed(self.notation, step, "a step")
        others = self.notation.mentions((side for fact in facts for side in fact.sides), "variable")
        if [declaration.name for declaration in others] != [variable.name]:
            raise PaperError(f"the condition of {label} must depend on {variable} and on no other variable")
        kept = facts if throughout else [fact.at({variable: step}) for fact in facts]
        parts = dict(zip(("nonnegative", "capped", "keeps"), (*between(0, step, cap), kept), strict=True))
        hypotheses = [given, between(0, variable, step) if throughout else ()]
        draft = self._draft("definition", label, summary, parts, hypotheses)
        rule = StepRule(step, variable, facts, cap, checked_facts(self.notation, given))
        for side in (side for fact in rule.given for side in fact.sides):
            checked_closed(self.notation, side, "the hypothesis of a step rule")
        return self._unproved(replace(draft, defines=rule), using)

    def sequence(
        self, label: str, summary: str, *, now: Expr, following: ExprLike, start: ExprLike
    ) -> Statement:
        """Define how `now` passes from one iteration to the next, for use in an induction."""
        checked_closed(self.notation, now, "a sequence")
        if not (now.is_Symbol or now.is_Function) or self.notation.is_fixed(now) or now == self.k:
            raise PaperError(f"a sequence is one quantity, norm, sum or extreme, and `{now}` is not")
        recurrence = Recurrence(
            now,
            checked_closed(self.notation, following, "the next term of a sequence"),
            checked_fixed(self.notation, start, "the start of a sequence"),
            self.k,
        )
        link = Fact(now, "==", Carried(recurrence.following, recurrence.start))
        return self._unproved(
            replace(self._draft("definition", label, summary, link, ()), defines=recurrence)
        )

    def restate(
        self,
        suffix: str,
        *,
        replacing: Mapping[Statement, Statement],
        only: Sequence[Statement] = (),
        given: Relations = (),
    ) -> dict[Statement, Statement]:
        """State again what rests on the replaced premises, each label extended by `suffix`.

        With `only`, just those statements and what they need. Each gains the hypotheses `given`, which the
        new premises may need. Returns the new one for each old one.
        """
        copies, more = dict(replacing), checked_facts(self.notation, given)
        needed = set(only)
        for statement in reversed(self.statements):
            if statement in needed and statement not in replacing:
                needed.update(statement.uses)
        sources = {premise for new in replacing.values() for premise in (new, *new.rests_on)}
        for old in [s for s in self.statements if s not in copies and s not in sources]:
            if (not only or old in needed) and any(premise in copies for premise in old.uses):
                proof, replaced = self._proofs[old]
                copy = replace(old, label=f"{old.label}, {suffix}", given=facts_of([more, old.given]))
                # A copy of a copy follows the earlier replacements too.
                chained = {first: copies.get(second, second) for first, second in replaced.items()}
                copies[old] = self._add(copy, proof, copies | chained)
        return copies


def _refuse_mixture(statement: Statement) -> None:
    """A measured symbol is one value in a proof, so it cannot follow an arbitrary one."""
    notation = statement.notation
    sides = [notation.spelt_out(side) for side in statement.sides] if notation.arbitrary else []
    if any(side.has(*notation.arbitrary) for side in sides):
        for declaration in notation.mentions(sides, "quantity", "function", "vector"):
            symbol, measuring = sympy.Symbol(declaration.name), notation.measures.get(declaration.name)
            if not (
                declaration.operation or symbol in notation.arbitrary or (measuring and measuring.is_per_run)
            ):
                raise PaperError(
                    f"{statement.label} holds for arbitrary elements, so `{symbol}` must stand for a term, "
                    "or be measured once in a run"
                )


def _show_no_hidden_restriction(scope: Scope, statement: Statement) -> None:
    """A statement that is taken on trust may not narrow the parameters by lacking a value at some.

    Otherwise the definition μ⁺ = (1 − θ)μ with θ = 1/log n would tell the prover that n ≠ 1.
    """
    stated = [fact for fact in statement.states if not fact.is_limit]
    if isinstance(sequence := statement.defines, Recurrence):
        stated = [Fact(sequence.start, "==", sequence.following)]

    def write(w: ProofWriter) -> list[Sequent]:
        facts, formulas = scope.supposed(w), w.formulas(stated)
        missing = w.missing([side for formula in formulas for side in formula.args], facts)
        return w.establish([each for each in missing if w.lexicon.k.name not in each.free], facts, VALUES)

    scope.yields([], write)
