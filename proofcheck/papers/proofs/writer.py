"""Proves relations from facts, by leaving a scalar claim to the prover."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import count
from typing import TypeVar

from proofcheck.claims.reading import canonical_name
from proofcheck.claims.vector_formulas import IMPOSSIBLE
from proofcheck.kernel.errors import Rejected, allowance
from proofcheck.kernel.logic.nodes import ONE, ZERO, ZERO_VECTOR, Node, conjuncts
from proofcheck.kernel.logic.normal_forms import scaled
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import RELATIONS, Claim, Relation, num, var
from proofcheck.papers.model.obligations import Derived, Obligation
from proofcheck.papers.proofs.library import Library
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.papers.symbols.facts import Fact
from proofcheck.prover.lines.abstraction import Abstraction, Span, mentions
from proofcheck.prover.lines.lines import Lines, Pending
from proofcheck.prover.lines.scripts import claims_in, performed
from proofcheck.prover.vectors.obligations import FoundProof
from proofcheck.prover.vectors.problem import Problem, body

VALUES = "that its terms have values"
_WORK_ON_A_MATCH = 3_000
Made = TypeVar("Made")


@dataclass(frozen=True)
class Scalar:
    """An obligation as the prover sees it. `meanings` gives the term behind each variable made for one.

    `signs` gives, by the name of a quantity or a function, the hypotheses that only its declared sign made.
    `problem` gives the whole step, of which the claim is an abstraction.
    A claim from the search has the `steps` that led to it, and the names whose signs were `taken` for them.
    """

    obligation: Obligation
    claim: Claim
    meanings: dict[str, Expr]
    signs: dict[str, list[Relation]] = field(default_factory=dict)
    problem: Callable[[], Problem] | None = None
    steps: tuple[str, ...] = ()
    taken: frozenset[str] = frozenset()


@lru_cache(maxsize=4096)
def _stem(meaning: Expr) -> str:
    words = re.findall("[A-Za-z0-9]+", str(meaning).replace("Total", "sum"))
    return "_".join([words[0].lower(), *words[1:5]])


@lru_cache(maxsize=4096)
def _spelt(stem: str, number: int) -> str:
    return canonical_name(f"{stem}_{number}" if number > 1 else stem)


class ProofWriter(Lines):
    """`scalars` are the claims that its lines leave to the prover. `found` has proofs of whole steps."""

    def __init__(self, library: Library, found: Mapping[Problem, FoundProof] | None = None) -> None:
        super().__init__(library.theory)
        self.library, self.lexicon = library, library.lexicon
        self.scalars: list[Scalar] = []
        self._found = found or {}
        self._done: dict[object, object] = {}

    def once(self, write: Callable[[ProofWriter], Made], key: object = None) -> Made:
        key = key or write
        if key not in self._done:
            self._done[key] = write(self)
        return self._done[key]  # type: ignore[return-value]

    def lines(self, derived: Sequence[Derived]) -> list[Sequent]:
        return [self.once(each.write)[each.place] for each in derived]

    def formulas(self, facts: Sequence[Fact]) -> list[Node]:
        return [self.lexicon.formula(fact) for fact in facts]

    def _shown(self, relations: Sequence[Node]) -> tuple[Fact, ...]:
        """Those that the paper's notation can write."""
        facts = []
        for relation in (
            r
            for r in relations
            if r.op in RELATIONS and not any(n.endswith("_") for n in r.free - {self.lexicon.k.name})
        ):
            with suppress(ValueError, KeyError):
                facts.append(self.lexicon.fact(relation))
        return tuple(facts)

    def establish(self, conditions: Sequence[Node], facts: Sequence[Sequent], purpose: str) -> list[Sequent]:
        """Prove side conditions, each a relation or one at every index. The facts come back with them."""
        facts, groups = [*facts], dict[tuple[str, tuple[Node, ...]], list[Node]]()
        for condition in conditions:
            index, guard, relation = "", tuple[Node, ...](), condition
            if condition.op == "forall":
                index, relation = condition.name, condition.args[0]
                guard, relation = (
                    (relation.args[:1], relation.args[1]) if relation.op == "implies" else ((), relation)
                )
            groups.setdefault((index, guard), []).append(relation)
        for (index, guard), goals in groups.items():
            usable = [each for each in facts if not each.depends_on(index)] + self.suppose(guard)
            if not guard and not any(goal.free for goal in goals):
                # Many statements then share the claim.
                usable = [each for each in usable if not each.conclusion.free]
            where = f" at every index of {self.lexicon.original(Node('var', name=index))}" if index else ""
            shown = self._shown(goals), self._shown([each.conclusion for each in usable])
            lines = self.prove(goals, usable, Obligation(purpose + where, *shown, is_side_condition=True))
            facts += (self.for_all(index, guard, line) if index else line for line in lines)
        return facts

    def valued(self, terms: Sequence[Node], facts: Sequence[Sequent], purpose: str = VALUES) -> list[Sequent]:
        """The facts, and whatever more it takes for the terms to have values."""
        return self.establish(self.missing(terms, facts), facts, purpose)

    def _declared(self, term: Node, using: Sequence[Sequent]) -> list[Sequent]:
        """What any proof knows of a variable."""
        if term is self.lexicon.k:
            return [self.by("counted", term.name)]
        if term.op == "norm":
            return self.length(term.args[0], using)[:1]
        if term.op == "sum" and term.args[0] is ONE:
            (line,) = self.general((), [Node(">=", ONE, ZERO)])
            total = self.by("add_up", self.for_all(term.name, term.args[1:], line))
            return [self.rearranged(Node(">=", term, ZERO), (), total)]
        if (label := self.library.declared(term)) is None:
            return []
        arguments = zip(self.signature.symbols[term.name].arguments, term.args, strict=True)
        return self.parts(self.at(self.opened(label), dict(arguments), using))

    def _names(self, terms: Sequence[Node]) -> tuple[dict[str, Node], dict[str, Expr]]:
        lexicon, names, meanings = self.lexicon, dict[str, Node](), dict[str, Expr]()
        for term in terms:
            meaning = lexicon.expr(term)
            name = meaning.name if meaning.is_Symbol else ""
            if name in ("", *names) or (term is lexicon.k and term.name != name):
                stem = _stem(meaning)
                spellings = (_spelt(stem, n) for n in count(1 + (stem == "k")))
                name = next(n for n in spellings if n not in names and n not in lexicon.notation.declarations)
                meanings[name] = meaning
            names[name] = term
        return names, meanings

    def _matched(self, goal: Node, facts: Sequence[Sequent]) -> Sequent | None:
        """The goal, if it is one of the facts but for the way in which it is written."""
        for fact in facts:
            if fact.conclusion is goal:
                return fact
        if goal.op not in RELATIONS or self.missing(goal.args, facts):
            return None
        normal = self.library.theory.conditions.normal
        for fact in (
            each for each in facts if each.conclusion.op.replace("<", ">") == goal.op.replace("<", ">")
        ):
            with suppress(Rejected), allowance(_WORK_ON_A_MATCH):
                p, q = (normal(r.args[0] - r.args[1]) for r in (goal, fact.conclusion))
                if p and p in (q, scaled(q, -1)):
                    return self.rearranged(goal, facts, fact)
        return None

    def prove(
        self,
        goals: Sequence[Node],
        facts: Sequence[Sequent],
        obligation: Obligation,
        equations: Sequence[Sequent] = (),
        known: Collection[Node] = (),
    ) -> list[Sequent]:
        """A line for each goal. `equations` rewrite them first, and `known` ones may be among the facts."""
        found = {each.conclusion: each for each in facts if each.conclusion in goals}
        found |= {g: line for g in known if g not in found and (line := self._matched(g, facts))}
        if left := [goal for goal in dict.fromkeys(goals) if goal not in found]:
            found |= self._open(left, facts, obligation, equations)
        return [found[goal] for goal in goals]

    def _open(
        self,
        goals: Sequence[Node],
        facts: Sequence[Sequent],
        obligation: Obligation,
        equations: Sequence[Sequent],
    ) -> dict[Node, Sequent]:
        """An equation of vectors holds if each coefficient of the sides' difference is 0."""
        span, found = Span(self, facts), dict[Node, Sequent]()
        for goal in (g for g in goals if not self.signature.is_comparison(g)):
            if (same := span.restating(goal, facts)) is not None:
                found[goal] = self.rearranged(
                    goal, self.valued(goal.args, facts), same, equations=span.solved
                )
        goals = [goal for goal in goals if goal not in found]
        vectors = {
            g: span.coefficients(g.args[0] - g.args[1]) for g in goals if not self.signature.is_comparison(g)
        }
        using = self.valued([side for goal in vectors for side in goal.args], facts)
        vanishing = {c: Node("==", c, ZERO) for parts in vectors.values() for c in parts.values()}
        if scalar_goals := [*dict.fromkeys([*(g for g in goals if g not in vectors), *vanishing.values()])]:
            found |= zip(
                scalar_goals, self.leaf(scalar_goals, using, obligation, span, equations), strict=True
            )
        for goal, parts in vectors.items():
            rewrites = span.solved
            if parts:
                first, *others = (c * vector for vector, c in parts.items())
                combination = sum(others, first)
                zeros = [found[vanishing[c]] for c in parts.values()]
                expanded = Node("==", goal.args[0] - goal.args[1], combination)
                rewrites = [
                    self.rearranged(expanded, [*using, *zeros], equations=span.solved),
                    self.rearranged(Node("==", combination, ZERO_VECTOR), zeros, equations=zeros),
                ]
            found[goal] = self.rearranged(goal, using, equations=rewrites)
        return found

    def _whole_step(
        self,
        goals: Sequence[Node],
        facts: Sequence[Sequent],
        obligation: Obligation,
        opaque: Collection[Node],
    ) -> tuple[Problem, dict[Node, Sequent], dict[Node, str]]:
        """The step for the search, the line for each of its facts, and the name behind each declared sign."""
        facts = [*facts, *(obligation.later(self) if obligation.later else ())]
        facts = [each for each in facts if body(each.conclusion).op in RELATIONS]
        draft = Problem(self.signature, tuple(goals), tuple(each.conclusion for each in facts))
        index, signs = draft.index, dict[Node, str]()
        facts = [f for f in facts if f.conclusion.op != "forall" or f.conclusion.name == index]
        terms = [*draft.symbols(*goals, *draft.facts, *filter(None, [draft.size]))]
        declared: list[Sequent] = []
        for term in terms:  # The list grows with the symbols of each bound.
            lines = [] if self.missing([term], ()) else self._declared(term, ())
            declared += lines
            terms += (t for t in draft.symbols(*(each.conclusion for each in lines)) if t not in terms)
            if (declaration := self.lexicon.declaration(term)) and declaration.role != "parameter":
                signs |= {each.conclusion: declaration.name for each in lines}
        local = {
            f.conclusion: f
            for f in facts
            if f.depends_on(index) and self.signature.is_comparison(f.conclusion)
        }
        general = [each for each in (*declared, *facts) if not each.depends_on(index)]
        general = [self.for_all(index, (), f) if index in f.conclusion.free else f for f in general]
        known = {each.conclusion: each for each in general if each.conclusion not in local}
        problem = Problem(self.signature, tuple(goals), tuple(known), tuple(local), frozenset(opaque))
        return problem, known | local, {f: name for f, name in signs.items() if f not in draft.facts}

    def _as_found(
        self,
        goals: Sequence[Node],
        facts: Sequence[Sequent],
        obligation: Obligation,
        opaque: Collection[Node],
    ) -> Sequent | None:
        """The last line of the search's proof of this step, if it found one."""
        problem, known, signs = self._whole_step(goals, facts, obligation, opaque)
        if (found := self._found.get(problem)) is None:
            return None
        for name in found.variables.keys() - self.signature.variables.keys():
            self.signature.declare(name, found.variables[name])
        lines = performed(self, found.script, known)
        taken = frozenset(signs[f] for line in lines if (f := body(line.conclusion)) in signs)
        claims, law = (
            [*dict.fromkeys(claims_in(found.script))],
            Obligation("a general law", (), (), is_side_condition=True),
        )
        self.scalars += (Scalar(law, claim, {}, taken=taken) for claim in claims[:-1])
        own = law if found.is_vacuous else replace(obligation, hints=())
        self.scalars += (Scalar(own, claim, {}, steps=found.steps, taken=taken) for claim in claims[-1:])
        return lines[-1]

    def leaf(
        self,
        goals: Sequence[Node],
        facts: Sequence[Sequent],
        obligation: Obligation,
        span: Span,
        equations: Sequence[Sequent] = (),
    ) -> list[Sequent]:
        opaque = {self.lexicon.node(constant) for constant in obligation.opaque}
        if self._found and (last := self._as_found(goals, [*facts, *equations], obligation, opaque)):
            if last.conclusion is not IMPOSSIBLE:
                return self.parts(last)
            facts = [*facts, last]  # The scalar prover then sees that the premises contradict each other.
        using = [*facts, *equations]

        def valued(terms: Sequence[Node], besides: Node | None) -> list[Sequent]:
            if missing := self.missing(terms, using):
                # A sum over a part may have a value where its coefficients have none.
                safe = [
                    f
                    for f in using
                    if not (besides and mentions(f.conclusion, besides, self.signature.unfolded))
                ]
                using.extend(self.establish(missing, safe, VALUES)[len(safe) :])
            return using

        abstraction = Abstraction(self, span, valued, opaque, equations)
        known = [each for each in facts if self.signature.is_comparison(each.conclusion)]
        for relation in [*goals, *(each.conclusion for each in known)]:
            for side in relation.args:
                abstraction.read(side)
        declared: dict[Node, list[Sequent]] = {}
        for term in abstraction.named:  # The list grows with the terms of each bound.
            declared[term] = self._declared(term, valued([term], term))
            for line in declared[term]:
                abstraction.read(line.conclusion.args[1])
        names, meanings = self._names(abstraction.named)
        hypotheses = [line for name in sorted(names) for line in declared[names[name]]] + known
        pending, rewrites = Pending(), [*abstraction.equations.values()]
        more = (
            [each for each in using if each not in hypotheses]
            if self.missing(names.values(), hypotheses)
            else []
        )
        line = self.by("scalar", [*goals], hypotheses, names, rewrites, more, pending)
        signs: dict[str, list[Relation]] = {}
        stated = {each.conclusion for each in known}
        for name, term in names.items():
            declaration = self.lexicon.declaration(term)
            if declaration and declaration.role != "parameter":
                for sign in (each.conclusion for each in declared[term] if each.conclusion not in stated):
                    signs.setdefault(declaration.name, []).append(Relation(var(name), sign.op, num(0)))
        problem = cache(lambda: self._whole_step(goals, [*facts, *equations], obligation, opaque)[0])
        self.scalars.append(Scalar(obligation, pending.claim, meanings, signs, problem))
        return self.parts(line)

    def general(
        self, hypotheses: Sequence[Node], goals: Sequence[Node], facts: Sequence[Sequent] = ()
    ) -> list[Sequent]:
        """A law about spare variables, which `instance` can then apply: hypotheses ⇒ each goal."""

        def write(_: ProofWriter) -> list[Sequent]:
            law = Obligation("a general law", (), (), is_side_condition=True)
            return [
                self.discharge(hypotheses, line)
                for line in self.prove(goals, [*facts, *self.suppose(hypotheses)], law)
            ]

        return self.once(write, (*hypotheses, None, *goals))

    def instance(self, law: Sequent, values: Mapping[Node, Node], facts: Sequence[Sequent]) -> Sequent:
        """The law at these values, whose hypotheses are among the facts."""
        line = self.at(law, {spare.name: value for spare, value in values.items()}, facts)
        if line.conclusion.op != "implies":
            return line
        needed = conjuncts(line.conclusion.args[0])
        return self.apply(line, [fact for fact in facts if fact.conclusion in needed])
