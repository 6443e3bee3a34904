"""Reads one sentence into the scope: its hypotheses, then its definitions, then its claims and steps."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument import descriptions
from proofcheck.manuscripts.argument.cues import (
    CONDITIONS,
    HYPOTHESES,
    Clause,
    Role,
    clauses_of,
    references_in,
    words_in,
)
from proofcheck.manuscripts.argument.facts import CLAIM, DEFINITION, HYPOTHESIS, READING, RESULT, Fact, Step
from proofcheck.manuscripts.argument.generality import (
    counters_in,
    general_symbols,
    is_definable,
    parameters_of,
)
from proofcheck.manuscripts.argument.scope import Extent, Scope, Supposition
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.meaning import Meaning
from proofcheck.manuscripts.formulas.names import name_in
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.relations import members_in, relations_of, space_in
from proofcheck.manuscripts.formulas.survey import declared_in, syntax_of
from proofcheck.manuscripts.formulas.syntax import Unread, parsed
from proofcheck.manuscripts.formulas.terms import SYMBOL, ZERO, all_atoms_of, atoms_of, kind_of, sort_of
from proofcheck.manuscripts.source import items as text
from proofcheck.manuscripts.source.items import Chain, Opening, Sentence
from proofcheck.manuscripts.source.tokens import Token

# A system that poses the problem says nothing of the iterates, which reuse its letters.
_POSES_THE_PROBLEM = re.compile(
    r"central path|cent(er|re)s?\b|optimality|kkt|problem|complementarity|lcp|optimal"
)
_DEFINES_A_STEP = re.compile(r"direction|step|newton|update|iterat|lineari")
_FOR_GOOD = re.compile(r"throughout|from (now|here) on|always|paper|sequel|what follows|standing|henceforth")
_ORDER = {"<": "<", "<=": "<", ">": ">", ">=": ">"}


@dataclass
class Block:
    """What is known in the running text, or in one theorem, proof or remark."""

    opening: Opening | None
    scope: Scope
    conclusions: list[Step] = field(default_factory=list)
    has_concluded: bool = False
    premises: list[Fact] = field(default_factory=list)
    quantified: set[Term] = field(default_factory=set)
    local: set[Term] = field(default_factory=set)
    is_about_one_coordinate: bool = False
    is_by_orthogonality: bool = False
    has_prose_hypothesis: bool = False
    recent: list[str] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.opening.kind if self.opening else ""


@dataclass
class Manuscript:
    """What all blocks share. `phrases` has the names and conditions of each, such as "strictly feasible"."""

    notation: Notation
    steps: list[Step] = field(default_factory=list)
    seen: set[str] = field(default_factory=set)
    phrases: dict[str, tuple[tuple[Term, ...], list[Relation]]] = field(default_factory=dict)
    skips_next: bool = False


def is_bound(relation: Relation) -> bool:
    """Such as t > 0 or 0 < θ: an inequality with one symbol alone on a side."""
    is_plain = all(term.op not in ("norm", "dot", "sum") for term in terms.subterms_of(relation))
    sides = (relation.left, relation.right)
    return relation.op != "==" and is_plain and any(kind_of(side) in (SYMBOL, terms.MEMBER) for side in sides)


def _joined(relations: Sequence[Relation]) -> Relation | None:
    """What a chain says of its two ends."""
    ops = [relation.op for relation in relations]
    directions = {_ORDER.get(op, op) for op in ops} - {"=="}
    if len(directions) > 1 or "!=" in directions:
        return None
    op = next((op for op in ("<", ">", "<=", ">=") if op in ops), "==")
    return Relation(relations[0].left, op, relations[-1].right)


class SentenceReader:
    def __init__(self, manuscript: Manuscript, block: Block, sentence: Sentence) -> None:
        self._manuscript, self._block, self._scope = manuscript, block, block.scope
        self._notation, self._items = manuscript.notation, sentence.items
        self._words = " ".join(words_in(sentence.items))
        self._clauses = clauses_of(sentence.items)
        self._cites = references_in(sentence.items)
        self._facts: dict[Clause, list[Fact]] = {}
        self._steps: dict[Clause, list[Step]] = {}
        self._quantified: set[Term] = set()
        self._doubt = ""

    def _meaning(self, chain: Chain) -> Meaning:
        return Meaning(self._notation, not self._block.is_about_one_coordinate, f" at {chain.place}")

    def _term(self, chain: Chain, side: Sequence[Token]) -> Term | None:
        with suppress(Unread):
            return self._meaning(chain).term(parsed(side))
        return None

    def _link(self, chain: Chain, k: int) -> list[Relation] | str:
        """Its relations, or why it cannot be read."""
        lefts, op = [*chain.others * (k == 0), chain.sides[k]], chain.signs[k].op
        try:
            if chain.is_range and k == len(chain.signs) - 1:
                first = [*iter(chain.sides[-1])][: [t.text for t in chain.sides[-1]].index(",")]
                return relations_of(self._meaning(chain), chain.sides[k], ">=", first) if op == "==" else []
            return [
                r for left in lefts for r in relations_of(self._meaning(chain), left, op, chain.sides[k + 1])
            ]
        except Unread as reason:
            return str(reason)

    def _relations(self, chain: Chain) -> list[Relation]:
        links = (self._link(chain, k) for k in range(len(chain.signs)))
        return [relation for link in links if not isinstance(link, str) for relation in link]

    def _named(self, chain: Chain) -> list[Term]:
        """The symbols that a mention, a membership or a bound is about."""
        syntaxes = [m for side in (*chain.others, *chain.sides) for m in members_in(syntax_of(side))]
        names = [s for s in syntaxes if (name := name_in(self._notation, s)) and not name.power]
        found = []
        for syntax in names[:1] if chain.signs and chain.signs[0].op != "in" and not chain.others else names:
            with suppress(Unread):
                found.append(self._meaning(chain).term(syntax))
        return [term for term in found if term.op == "atom"]

    def _is_new(self, term: Term) -> bool:
        return term.op == "atom" and _key(term) not in self._manuscript.seen

    def _settle_role(self, clause: Clause) -> None:
        """Cue words do not tell all: the block and the formula's own form have a say."""
        chain, kind = clause.chain, self._block.kind
        relations = self._relations(chain)
        is_simple = bool(relations) and len(chain.signs) < 3 and all(map(is_bound, relations))
        named = self._named(chain)
        is_free = bool(named) and not any(map(self._scope.is_defined, named))
        is_membership = bool(chain.signs) and chain.signs[0].op == "in"
        earlier = [c for c in self._clauses if c.position < clause.position and c.chain.is_displayed]
        if chain.is_range or (
            chain.is_beside
            and (is_simple or is_membership)
            and is_free
            and clause.role not in HYPOTHESES
            and earlier
            and not all(map(is_bound, self._relations(earlier[-1].chain)))
        ):
            clause.role, clause.trails = Role.EVERY, [c for c in earlier if c.role not in CONDITIONS]
        elif kind == text.ASSUMPTION and clause.role in (Role.NONE, Role.CLAIM):
            clause.role = Role.GIVEN
        elif clause.role is Role.GIVEN and kind in (text.THEOREM, text.PROOF) and clause.cue != "solves":
            clause.role = Role.CLAIM
        elif (
            clause.role is Role.NONE
            and not chain.is_displayed
            and is_simple
            and any(map(self._is_new, named))
            and kind != text.PROOF
        ):
            clause.role = Role.LET
        elif clause.role is Role.NONE and kind not in (text.THEOREM, text.PROOF):
            has_new = any(
                self._is_new(atom) for r in relations for atom in atoms_of(r) if kind_of(atom) != terms.OPAQUE
            )
            is_given = (
                has_new
                and len(chain.signs) == 1
                and any(re.fullmatch(r"[a-z]+", w) for w in self._words.split())
            )
            clause.role = (
                (Role.GIVEN if is_given and self._is_system(relations) else Role.CLAIM)
                if chain.is_displayed
                else Role.NONE
            )
        elif clause.role is Role.NONE:
            clause.role = Role.CLAIM
        if clause.role in HYPOTHESES and kind != text.ASSUMPTION and self._is_calculation(clause, is_simple):
            clause.role, clause.trails = Role.CLAIM, ()
        is_problem = _POSES_THE_PROBLEM.search(self._words) and not _DEFINES_A_STEP.search(self._words)
        is_about_vectors = any(
            r.op == "=="
            and sort_of(r.left) != terms.SCALAR
            and not is_definable(r.left)
            and kind_of(r.left) != terms.FUNCTION
            for r in relations
        )
        if (
            is_problem
            and is_about_vectors
            and kind not in (text.THEOREM, text.PROOF)
            and clause.role not in CONDITIONS
        ):
            clause.role = Role.MENTION
        if (
            clause.role is Role.LET
            and clause.cue in ("with", "where")
            and self._cites
            and self._is_instance(relations)
        ):
            clause.role = Role.MENTION
        if (
            clause.role is Role.PICK
            and self._is_instance(relations)
            and (self._cites or any(map(self._scope.is_defined, named)))
        ):
            clause.role = Role.MENTION

    def _is_calculation(self, clause: Clause, is_simple: bool) -> bool:
        """As after "write the product as", where a cue for a hypothesis leads to a claim."""
        chain, definition = clause.chain, self._defined_by(clause)
        if definition:
            return (
                clause.cue in ("write", "writing")
                and self._scope.is_defined(definition[0])
                and chain.signs[0].op == "=="
            )
        if not chain.signs or is_simple or chain.signs[0].op == "in" or chain.is_beside:
            return False
        is_far = self._block.kind == text.PROOF and not clause.follows_cue and clause.role is not Role.SUPPOSE
        is_long = len(chain.signs) > 2 or (
            len(chain.signs) > 1 and self._block.kind == text.PROOF and clause.role is not Role.SUPPOSE
        )
        return (chain.is_displayed and (is_far or is_long)) or clause.cue in ("write", "writing")

    def _is_system(self, relations: Sequence[Relation]) -> bool:
        """Whether a display without a cue sets something up. An identity has the same names on both sides."""
        return any(atoms_of(r.left) != atoms_of(r.right) for r in relations)

    def _is_instance(self, relations: Sequence[Relation]) -> bool:
        """Whether `x = y` may be a value for a cited lemma's x, and nothing about ours."""
        return any(r.op == "==" and kind_of(r.left) == SYMBOL and not self._is_new(r.left) for r in relations)

    def _defined_by(self, clause: Clause) -> tuple[Term, Term] | None:
        """What the first link defines, and as what."""
        chain = clause.chain
        op = chain.signs[0].op if chain.signs else ""
        if (
            op not in ("==", ":=", "=:")
            or chain.others
            or chain.is_range
            or clause.role in (*CONDITIONS[:2], Role.AIM)
        ):
            return None
        left, right = (self._term(chain, side) for side in chain.sides[:2][:: -1 if op == "=:" else 1])
        if left is None or right is None or not is_definable(left):
            return None
        if clause.role is Role.MENTION and (
            clause.cue == "or" or sort_of(left) != terms.SCALAR or not self._is_new(left)
        ):
            return None
        is_named = op != "==" or (
            clause.role is Role.LET and clause.cue not in ("with", "satisfying", "fix", "given", "consider")
        )
        is_set_up = self._block.kind not in (text.PROOF, text.THEOREM) and clause.role in (
            Role.NONE,
            Role.GIVEN,
        )
        is_recurrence = kind_of(left) == terms.MEMBER and is_set_up
        is_derivative = (
            left.value.name.endswith("_prime") and kind_of(left) == terms.FUNCTION
        ) or left.value.name.startswith("grad")
        is_new = (
            self._is_new(left)
            and not is_derivative
            and (
                clause.role is not Role.CLAIM
                or self._block.kind != text.THEOREM
                or (kind_of(left) == SYMBOL and not chain.is_displayed)
            )
        )
        return (left, right) if is_named or is_recurrence or is_new else None

    def _define(self, clause: Clause, left: Term, right: Term) -> None:
        scope, chain, name = self._scope, clause.chain, left.value.name
        if left in all_atoms_of(right):  # An assignment, as in x := x + Δx.
            scope.forget(left)
            return
        key = name + "()" if kind_of(left) == terms.FUNCTION else name.rstrip("_^")
        if (
            sort_of(right) != sort_of(left)
            and right != ZERO
            and key not in self._notation.fixed
            and sort_of(right) != terms.MATRIX
        ):
            self._notation.sorts[key] = sort_of(right)
            left = self._term(chain, chain.sides[chain.signs[0].op == "=:"]) or left
        relation = (
            Relation(left, "==", right)
            if sort_of(left) == sort_of(right) or right == ZERO
            else self._relations(chain)[0]
        )
        former = scope.definition_of(left)
        if former and former.relation == relation:
            return
        if former:
            scope.forget(left)
        general = parameters_of(left)
        if kind_of(left) == terms.MEMBER:
            general -= scope.dependencies(
                a for a in all_atoms_of(right) if kind_of(a) == SYMBOL and scope.is_defined(a)
            )
        conditions = scope.conditions_for(all_atoms_of(relation))
        if kind_of(left) == terms.FUNCTION and not former:
            # Whoever writes ψ(u) takes u to be in the domain.
            conditions = tuple(
                c
                for c in conditions
                if not (c.atoms <= general and c.relation.op == ">" and c.relation.right == ZERO)
            )
        # A name needs no hypothesis of its theorem, but each case of a function needs its own.
        conditions = tuple(
            c
            for c in conditions
            if c.all_atoms & general
            or (scope.suppositions[c].is_case and self._block.kind != text.THEOREM and bool(former))
        )
        fact = Fact(
            relation,
            DEFINITION,
            chain.signs[0].place,
            conditions,
            general,
            (*chain.labels,),
            block=self._block.opening,
        )
        is_choice = (
            self._block.kind in (text.THEOREM, text.ASIDE)
            and not self._is_new(left)
            and chain.signs[0].op == "=="
            and kind_of(left) == SYMBOL
            and clause.cue != "where"
        )
        if (
            is_choice
            or (clause.role is Role.PICK and not self._is_new(left))
            or self._block.kind == text.PROOF
        ):
            fact.variables = (
                frozenset([left])
                if self._block.kind == text.PROOF and not scope.constrains(left) and self._is_new(left)
                else frozenset()
            )
            fact.variables = frozenset([left]) if self._block.kind == text.PROOF else fact.variables
            scope.suppose(fact, Supposition(Extent.BLOCK))
            self._block.premises += [fact] * (not self._block.has_concluded)
        else:
            scope.facts.append(fact)
        scope.described.discard(name)

    def _supposition(self, clause: Clause) -> Supposition | None:
        """None for a hypothesis that never ends."""
        kind, role = self._block.kind, clause.role
        if role in CONDITIONS:
            if clause.trails:
                return Supposition(Extent.CLAUSE, is_case=True)
            concludes = any(
                c.position > clause.position and c.role not in CONDITIONS
                for c in self._clauses
                if c.chain.signs
            )
            is_usable = (
                (clause.leads and concludes)
                or (kind == text.THEOREM and (clause.leads or not self._block.has_concluded))
                or (clause.cue == "case" and clause.leads)
            )
            if role is Role.PICK:
                return Supposition(
                    Extent.PARAGRAPH if not concludes else Extent.CLAUSE, clause.leads, is_case=True
                )
            is_long = kind == text.THEOREM or (
                kind == text.PROOF and is_usable and (role is Role.EVERY or clause.cue == "case")
            )
            return Supposition(Extent.BLOCK if is_long else Extent.PARAGRAPH, is_usable, is_case=True)
        if kind in (text.THEOREM, text.PROOF, text.ASIDE, text.DEFINITION):
            return Supposition(
                Extent.BLOCK,
                is_case=role is Role.SUPPOSE and (kind != text.THEOREM or self._block.has_concluded),
            )
        if clause.trails and any(each.role in (Role.MENTION, Role.AIM) for each in clause.trails):
            return Supposition(Extent.PARAGRAPH, is_usable=False)
        is_lasting = role is Role.LET or kind == text.ASSUMPTION or _FOR_GOOD.search(self._words)
        return None if is_lasting else Supposition(Extent.SECTION, is_case=True)

    def _suppose(self, clause: Clause, relations: Sequence[Relation]) -> None:
        scope, block, chain = self._scope, self._block, clause.chain
        named, supposition = self._named(chain), self._supposition(clause)
        variables = frozenset(s for s in named if kind_of(s) == SYMBOL and not scope.is_defined(s))
        if clause.role in (Role.LET, Role.EVERY) and clause.cue in (
            "let",
            "fix",
            "for",
            "every",
            "any",
            "each",
        ):
            for symbol in named:  # A lemma's abbreviation gives way when its letter is introduced again.
                if (
                    (former := scope.definition_of(symbol))
                    and former.block not in (None, block.opening)
                    and former.block
                    and former.block.kind == text.THEOREM
                    and former not in block.premises
                    and block.kind != text.PROOF
                ):
                    scope.forget(symbol)
                    variables |= {symbol}
        if (
            clause.role is Role.EVERY
            and not descriptions.description_at(self._items, clause.position).is_vague
        ):
            self._quantified |= variables
            block.quantified |= variables
        elif clause.role is not Role.EVERY:
            block.quantified -= variables
        block.local |= {atom for r in relations for atom in atoms_of(r)} | variables
        atoms = frozenset().union(*map(atoms_of, relations))
        if supposition and (supposition.is_case or clause.role is Role.LET) and not clause.trails:
            own = [fact for facts in self._facts.values() for fact in facts]
            scope.end(
                lambda f, s: (
                    s.is_case
                    and f not in own
                    and f not in block.premises
                    and f.atoms <= atoms
                    and bool(f.atoms)
                )
            )
        for relation in relations:
            fact = Fact(relation, HYPOTHESIS, chain.place, labels=(*chain.labels,), block=block.opening)
            fact.variables = variables if clause.role in (Role.EVERY, Role.PICK) else frozenset()
            self._facts.setdefault(clause, []).append(fact)
            if supposition is None:
                scope.facts.append(fact)
            elif not clause.trails or clause.role not in CONDITIONS:
                scope.suppose(fact, supposition)

    def _declare(self, clause: Clause) -> list[Relation]:
        """Note the sorts and descriptions of its names, and give what the words assert of them."""
        chain, scope = clause.chain, self._scope
        is_membership = bool(chain.signs) and chain.signs[0].op == "in"
        if is_membership and clause.role is not Role.MENTION:
            self._notation.sorts.update({name: sort for name, sort in declared_in(self._notation, chain)})
        named = self._named(chain) if not chain.is_displayed else []
        names = {term.value.name.rstrip("_^") for term in named}
        description = descriptions.description_at(self._items, clause.position)
        phrase = self._phrase(clause, named)
        space = space_in(chain.sides[1]) if is_membership else None
        is_introduced = clause.role in HYPOTHESES or any(map(self._is_new, named))
        is_first_mention = not chain.signs and any(map(self._is_new, named)) and clause.role not in HYPOTHESES
        is_first_mention &= clause.position > 0 and self._words.split()[clause.position - 1] not in (
            ",",
            "and",
            "is",
            "be",
            "a",
            "an",
            "write",
            "of",
        )
        if is_introduced and (
            (description.is_vague and not phrase) or (is_first_mention and not description.words)
        ):
            scope.described |= {t.value.name.rstrip("_^") for t in named if not scope.is_defined(t)}
        if (space and space.is_whole) or {*description.words} & {*descriptions.INTEGERS}:
            scope.integers |= names
        if not description.is_vague and (space or {*description.words} & {*descriptions.REALS}):
            scope.reals |= names
        ops = [descriptions.SIGNS[word] for word in description.words if word in descriptions.SIGNS]
        if description.is_vague and description.is_predicate and "definite" in self._words:
            ops = []
        is_plain = not description.is_vague or description.words[:1] in (("a",), ("an",))
        signed = [
            t
            for t in named
            if sort_of(t) == terms.SCALAR
            or (sort_of(t) == terms.VECTOR and ops != ["!="] and self._notation.is_componentwise)
        ]
        return [*(Relation(term, op, ZERO) for op in ops[:1] * is_plain for term in signed), *phrase]

    def _phrase(self, clause: Clause, named: Sequence[Term]) -> list[Relation]:
        """The conditions of a phrase that the text has defined, for the names beside it."""
        words = words_in(self._items)
        beside = " ".join(words[max(clause.position - 4, 0) : clause.position + 6])
        for phrase, (parameters, relations) in self._manuscript.phrases.items():
            is_beside = re.search(
                rf"{re.escape(phrase)}( \w+)? \$|\$ (be|is|are) (an? )?{re.escape(phrase)}", beside
            )
            if is_beside and not clause.chain.signs and [*map(sort_of, named)] == [*map(sort_of, parameters)]:
                return [terms.with_values(r, dict(zip(parameters, named, strict=True))) for r in relations]
        return []

    def _learn_phrase(self) -> bool:
        if (found := descriptions.defined_phrase(self._items)) is None:
            return False
        subjects = [c for c in self._clauses if c.position < found[1] and self._named(c.chain)]
        conditions = [c for c in self._clauses if c.position > found[1] and c.chain.signs]
        if subjects and all(c.role is Role.CASE for c in conditions):
            relations = [relation for c in conditions for relation in self._relations(c.chain)]
            self._manuscript.phrases[found[0]] = (*self._named(subjects[-1].chain),), relations
        for clause in conditions:
            clause.role = Role.MENTION
        return True

    def _assert(
        self, clause: Clause, relation: Relation, steps: Sequence[Step], k: int | None = None
    ) -> None:
        scope, block, chain = self._scope, self._block, clause.chain
        kind = RESULT if block.kind == text.THEOREM else HYPOTHESIS if clause.role is Role.GIVEN else CLAIM
        place = chain.place if k is None else chain.signs[k].place
        labels = (*chain.labels, *(block.opening.labels if block.opening and kind == RESULT else ()))
        conditions = scope.conditions_for(atoms_of(relation))
        fact = Fact(relation, kind, place, conditions, labels=labels, steps=(*steps,), block=block.opening)
        if block.kind == text.PROOF:
            fact.general = general_symbols(scope, fact, self._quantified, ())
        else:
            remembered = {s for s in block.quantified if not scope.constrains(s)}
            quantified = self._quantified | remembered | counters_in(fact)
            fact.general = general_symbols(scope, fact, quantified, block.local if kind == RESULT else ())
        is_doubtful = clause.role in (Role.AIM, Role.NONE) or clause.cue == "or"
        if not is_doubtful and clause.role is not Role.MENTION:
            scope.facts.append(fact)
        elif clause.role is Role.AIM or (clause.role is Role.NONE and relation.op != "=="):
            scope.caveats.append(fact)
        for step in (
            s
            for c, each in self._steps.items()
            if c.position < clause.position and not chain.is_displayed
            for s in each
        ):
            step.hopes.append(fact)

    def _step(self, clause: Clause, k: int, link: list[Relation] | str, is_stated: bool) -> Step:
        block, chain, sign = self._block, clause.chain, clause.chain.signs[k]
        step = Step(sign.place, chain.latex(k), block.opening, is_stated=is_stated, is_continued=k > 0)
        if isinstance(link, str):
            step.unread = link
        else:
            step.goals, step.is_stated = (*link,), is_stated or not link
        step.context = self._scope.context(self._notation)
        step.cites = (*sign.cites, *self._cites, *block.recent)
        step.doubt = self._doubt
        block.is_by_orthogonality |= "orthogonal" in self._words
        if block.is_by_orthogonality and not any(
            f.relation.left.op == "dot" and f.relation.right == ZERO for f in step.context.facts
        ):
            step.doubt = "the text speaks of orthogonality, and no formula for it was read"
        if block.kind == text.THEOREM and block.has_prose_hypothesis:
            step.doubt = "the statement has a hypothesis in words"
        if (clause.role is Role.AIM and k == 0) or (
            clause.role is Role.AIM and clause.cue in ("iff", "equivalent", "need", "want", "suffices")
        ):
            step.doubt = "the text may state it as an aim, and not as a claim"
        return step

    def _claim(self, clause: Clause, first: int) -> None:
        """The links from the `first` on are claimed, and those before it were only stated."""
        chain, block = clause.chain, self._block
        is_conclusion = block.kind == text.THEOREM and clause.role is Role.CLAIM
        made: list[tuple[Relation, list[Step]]] = []
        for k in range(len(chain.signs)):
            link = self._link(chain, k)
            steps = []
            if chain.is_displayed or (is_conclusion and k >= first):
                is_stated = k < first or (
                    clause.role in (Role.GIVEN, Role.MENTION)
                    and (k == 0 or clause.role is Role.MENTION or chain.signs[0].op != "==")
                )
                steps = [
                    self._step(
                        clause,
                        k,
                        link,
                        is_stated or chain.signs[k].op in (":=", "=:") or self._manuscript.skips_next,
                    )
                ]
                self._steps.setdefault(clause, []).extend(steps)
                block.conclusions += steps * is_conclusion
            if isinstance(link, str):
                made = []
                self._cannot_read(chain, k)
                continue
            claimed = [step for step in steps if not step.is_stated]
            for relation in link if k >= first else ():
                self._assert(clause, relation, claimed, k)
            made = [*made, (link[0], claimed)] if len(link) == 1 and chain.signs[k].op != "in" else []
        if (
            len(made) > 1
            and first < len(chain.signs)
            and (whole := _joined([relation for relation, _ in made]))
        ):
            self._assert(clause, whole, [step for _, steps in made for step in steps])
        self._manuscript.skips_next &= not chain.is_displayed

    def _cannot_read(self, chain: Chain, k: int) -> None:
        """Whatever it says of its names is not known."""
        letters = {
            name for side in chain.sides[k : k + 2] for token in side for name in syntax_of([token]).names
        }
        self._scope.described |= letters

    def _note_coordinates(self) -> None:
        """Once the text singles out a coordinate, xᵢ no longer stands for each."""
        for clause in self._clauses:
            chain = clause.chain
            letters = {token.text for side in chain.sides for token in side}
            is_free = "i" in letters and not letters & {"\\sum", "\\min", "\\max"}
            is_about_i = [token.text for token in chain.sides[0]] == ["i"]
            is_all = chain.is_range or re.search(r"for (all|every|each)|\bevery\b", self._words)
            is_part = (
                is_about_i
                and chain.signs
                and chain.signs[0].op == "in"
                and any(t.text in "_^" for t in chain.sides[1])
            )
            is_picked = (
                is_free and (clause.role in HYPOTHESES or "some" in self._words.split()) and not is_all
            )
            defines = (
                clause.role is Role.LET
                and not is_about_i
                and bool(chain.signs)
                and chain.signs[0].op in ("==", ":=")
            )
            self._block.is_about_one_coordinate |= bool(is_part or (is_picked and not defines))

    def _presume_counters(self) -> None:
        atoms = {a for c in self._clauses for r in self._relations(c.chain) for a in all_atoms_of(r)}
        for counter in sorted(
            {p for a in atoms if kind_of(a) == terms.MEMBER for p in parameters_of(a)}, key=terms.text
        ):
            if (
                counter.value.name in self._notation.counters
                and counter.value.name not in self._scope.integers
            ):
                self._scope.integers.add(counter.value.name)
                self._scope.facts.append(
                    Fact(Relation(counter, ">=", ZERO), READING, self._clauses[0].chain.place)
                )

    def _ordered(self) -> Iterator[Clause]:
        """A `where` comes before what it explains."""
        first = [c for c in self._clauses if c.role is Role.LET and (c.cue == "where" or c.trails)]
        leading = [
            c
            for c in self._clauses
            if c.role in HYPOTHESES
            and not c.trails
            and first
            and c.position < first[0].position
            and c.role is not Role.LET
        ]
        yield from dict.fromkeys(
            [
                *leading,
                *(c for c in self._clauses if c.trails and c.role in CONDITIONS),
                *first,
                *self._clauses,
            ]
        )

    def _read_clause(self, clause: Clause) -> None:
        chain, scope, block = clause.chain, self._scope, self._block
        by_words = self._declare(clause)
        definition = self._defined_by(clause)
        qualifiers = [
            f
            for c in self._clauses
            if clause in c.trails and c.role in CONDITIONS
            for f in self._facts.get(c, ())
        ]
        for fact in qualifiers:
            scope.suppose(fact, Supposition(Extent.CLAUSE, is_case=True))
        if definition:
            self._define(clause, *definition)
            self._claim(Clause(chain, Role.CLAIM, clause.position) if len(chain.signs) > 1 else clause, 1)
        elif clause.role in HYPOTHESES:
            self._suppose(clause, [*self._relations(chain), *by_words])
            self._claim(clause, len(chain.signs))
        else:
            is_set_up = clause.role is Role.NONE and any(map(self._is_new, self._named(chain)))
            for relation in by_words:
                self._assert(
                    Clause(chain, Role.GIVEN, clause.position) if is_set_up else clause, relation, ()
                )
            self._claim(clause, 0)
        scope.end(lambda fact, _: fact in qualifiers)
        if clause.cue == "or" and block.kind:
            self._doubt = "a hypothesis with `or` was not read"
            scope.described |= {a.value.name for r in self._relations(chain) for a in atoms_of(r)}
        if block.kind == text.THEOREM and not block.has_concluded:
            block.premises += self._facts.get(clause, []) * (not clause.trails or clause.role is Role.LET)
        block.has_concluded |= clause.role is Role.CLAIM and not definition
        for side in (*chain.others, *chain.sides):
            self._manuscript.seen |= {_key(atom) for atom in all_atoms_of(self._term(chain, side) or ZERO)}

    def read(self) -> None:
        block, scope = self._block, self._scope
        if re.match(
            r"(otherwise|conversely|in the (other|opposite|second|remaining) case|(. )?(the )?case)\b",
            self._words,
        ):
            scope.end(lambda fact, s: s.is_case and fact not in block.premises)
        block.has_prose_hypothesis |= bool(
            re.search(
                r"\b(if|suppose|assume|under|when|let|algorithm|method)( that)? [a-z@]|\$ (be|is|are) ",
                self._words,
            )
        )
        if not self._learn_phrase():
            self._note_coordinates()
        for clause in self._clauses:
            self._settle_role(clause)
        self._presume_counters()
        for clause in self._ordered():
            self._read_clause(clause)
        for first, second in descriptions.orthogonal_pairs(self._items):
            pair = [self._term(chain, chain.sides[0]) for chain in (first, second)]
            clause = next(c for c in self._clauses if c.chain is first)
            if (
                pair[0]
                and pair[1]
                and {*map(sort_of, pair)} == {terms.VECTOR}
                and clause.role not in (Role.MENTION, Role.AIM)
            ):
                relation = Relation(Term("dot", (pair[0], pair[1])), "==", ZERO)
                if clause.role in HYPOTHESES:
                    self._suppose(clause, [relation])
                    block.premises += self._facts[clause][-1:] * (
                        block.kind == text.THEOREM and not block.has_concluded
                    )
                else:
                    self._assert(Clause(first, Role.CLAIM, clause.position), relation, ())
        scope.end(lambda _, s: s.extent is Extent.CLAUSE, lingers=False)
        for clause in self._clauses:
            if clause.trails and clause.role in CONDITIONS and block.kind != text.THEOREM:
                for fact in self._facts.get(clause, ()):
                    scope.suppose(fact, Supposition(Extent.PARAGRAPH, is_usable=False, is_case=True))
        block.has_concluded |= "then" in self._words.split()
        self._manuscript.steps += (
            step
            for chain in (c.chain for c in self._clauses)
            for c, steps in self._steps.items()
            if c.chain is chain
            for step in steps
        )
        block.recent = self._cites if not any(c.chain.is_displayed for c in self._clauses) else []


def _key(atom: Term) -> str:
    return f"{kind_of(atom)} {atom.value.name}"
