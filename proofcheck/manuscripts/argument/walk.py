"""Walks through a manuscript, and gives each step what is in scope before it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from proofcheck.errors import InputError
from proofcheck.manuscripts.argument.blocks import Block, Manuscript
from proofcheck.manuscripts.argument.cues import references_in, words_in
from proofcheck.manuscripts.argument.facts import DEFINITION, HYPOTHESIS, RESULT, Fact, Step
from proofcheck.manuscripts.argument.scope import Extent, Scope, Supposition
from proofcheck.manuscripts.argument.sentences import read_sentence
from proofcheck.manuscripts.formulas.grammar import syntax_of
from proofcheck.manuscripts.formulas.meaning import Meaning
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.relations import link_of
from proofcheck.manuscripts.formulas.trees import Unread
from proofcheck.manuscripts.source import items as text
from proofcheck.manuscripts.source.items import Chain, Closing, Directive, Event, Heading, Opening, Sentence

_SAME_HYPOTHESES = (
    r"(assumptions|hypotheses|conditions|setting) of \w+ (\S+ )?@|same (assumptions|hypotheses)"
)


class _Walk:
    def __init__(self, notation: Notation) -> None:
        self.manuscript, self._notation = Manuscript(notation), notation
        self._blocks = [Block(None, Scope())]
        self._sorts: list[dict[str, str]] = []
        # Each theorem that has no proof yet, with the sorts of its names.
        self._unproved: list[tuple[Block, dict[str, str]]] = []
        self._previous = 0  # The number of steps before the last sentence.
        self._theorems: list[Block] = []
        self._proving: dict[Opening, Block] = {}

    def _theorem_of(self, proof: Opening) -> tuple[Block, dict[str, str]] | None:
        named = [t for t in self._unproved if t[0].opening and {*t[0].opening.labels} & {*proof.labels}]
        found = (named if proof.labels else self._unproved)[-1:]
        self._unproved = [each for each in self._unproved if each not in found]
        return found[0] if found else None

    def _scope_of_proof(self, theorem: Block, outer: Scope) -> Scope:
        """The theorem's hypotheses, and all that does not come from its conclusion."""
        scope = theorem.scope.copy()
        own = [fact for fact in scope.facts if fact.kind == RESULT and fact.block is theorem.opening]
        conclusions, known = {fact.relation for fact in own}, {*scope.facts}
        later = [f for f in outer.facts if f not in known and (f.kind == DEFINITION or _is_lemma(f))]
        facts = (*scope.facts, *later)
        scope.facts = [
            f for f in facts if f.kind in (HYPOTHESIS, DEFINITION) or f.relation not in conclusions
        ]
        scope.caveats = [f for f in scope.caveats if f.kind == HYPOTHESIS or f.relation not in conclusions]
        scope.end(lambda fact, _: fact.block is theorem.opening)
        conditions = [c for fact in own for c in fact.conditions if c.block is theorem.opening]
        for fact in dict.fromkeys([*theorem.premises, *conditions]):
            # A hypothesis holds throughout the proof only if every conclusion on its symbols has it.
            is_shared = all(
                fact in f.conditions or (fact.variables and not fact.variables & f.all_atoms) for f in own
            )
            is_whole = is_shared or (
                fact in theorem.premises
                and fact in theorem.scope.suppositions
                and not theorem.scope.suppositions[fact].is_case
            )
            scope.suppose(fact, Supposition(Extent.BLOCK, is_usable=is_whole, is_case=not is_whole))
        return scope

    def _open(self, opening: Opening) -> None:
        outer = self._blocks[-1]
        outer.scope.end_extent(Extent.PARAGRAPH)
        block = Block(opening, outer.scope.copy(), quantified={*outer.quantified})
        self._sorts.append({**self._notation.sorts})
        if opening.kind == text.PROOF and (found := self._theorem_of(opening)):
            theorem, sorts = found
            block.scope = self._scope_of_proof(theorem, outer.scope)
            block.premises = [fact for fact, s in block.scope.suppositions.items() if s.is_usable]
            block.is_about_one_coordinate, block.has_concluded = theorem.is_about_one_coordinate, True
            self._notation.sorts.update(sorts)
            self._proving[opening] = theorem
        self._blocks.append(block)

    def _close(self) -> None:
        block = self._blocks.pop()
        scope, outer = block.scope, self._blocks[-1].scope
        inner_sorts, self._notation.sorts = self._notation.sorts, self._sorts.pop()
        lasting = [f for f in scope.facts if f.block is block.opening and f not in scope.suppositions]
        if block.kind == text.PROOF:
            # Only what has a label can be cited from outside.
            lasting = [fact for fact in lasting if fact.labels]
            if block.opening and (theorem := self._proving.pop(block.opening, None)):
                for step in theorem.conclusions:
                    step.proof = scope.context(self._notation)
        elif block.kind == text.THEOREM:
            self._theorems.append(block)
            self._unproved.append((block, inner_sorts))
        if block.kind in (text.ASSUMPTION, text.DEFINITION):
            self._notation.sorts = inner_sorts
        for fact in lasting if block.kind != text.ASIDE else ():
            if fact.defined and outer.definition_of(fact.defined):
                outer.forget(fact.defined)
            outer.facts.append(fact)
        if block.kind != text.PROOF:
            outer.described |= scope.described - {
                s.value.name for f in outer.facts for s in f.atoms if f.block is None
            }

    def _directive(self, directive: Directive) -> None:
        block = self._blocks[-1]
        chains = [item for item in directive.items if isinstance(item, Chain)]
        if directive.verb == "skip":
            self.manuscript.skips_next = True
        elif directive.verb == "integer":
            block.scope.integers |= {name for chain in chains for name in syntax_of(chain.sides[0]).names}
        elif directive.verb == "assume":
            for fact in (fact for chain in chains for fact in self._assumed(chain, directive)):
                if block.opening:
                    block.scope.suppose(fact, Supposition(Extent.BLOCK))
                    block.premises.append(fact)
                else:
                    block.scope.facts.append(fact)

    def _assumed(self, chain: Chain, directive: Directive) -> list[Fact]:
        meaning, block = Meaning(self._notation), self._blocks[-1].opening
        try:
            if not chain.signs:
                raise Unread("it has no relation sign")
            relations = [relation for k in range(len(chain.signs)) for relation in link_of(meaning, chain, k)]
            return [Fact(relation, HYPOTHESIS, directive.place, block=block) for relation in relations]
        except Unread as reason:
            raise InputError(f"{directive.place}: this `assume` cannot be read: {reason}") from None

    def _sentence(self, sentence: Sentence) -> None:
        block, steps = self._blocks[-1], self.manuscript.steps
        if sentence.starts_paragraph or sentence.starts_item:
            block.scope.end_extent(Extent.PARAGRAPH)
        if sentence.starts_item and block.kind in (text.THEOREM, text.PROOF):
            block.has_concluded = True
            block.scope.end(
                lambda fact, s: (
                    fact not in block.premises
                    and fact.block is block.opening
                    and (s.is_case or block.kind == text.THEOREM)
                )
            )
        if block.kind == text.THEOREM and re.search(_SAME_HYPOTHESES, " ".join(words_in(sentence.items))):
            cited = {*references_in(sentence.items)}
            named = [t for t in self._theorems if t.opening and cited & {*t.opening.labels}]
            for fact in (
                fact for theorem in (named if cited else self._theorems[-1:]) for fact in theorem.premises
            ):
                block.scope.suppose(fact, Supposition(Extent.BLOCK))
                block.premises.append(fact)
        count, known = len(steps), {*block.scope.facts, *block.scope.caveats}
        read_sentence(self.manuscript, block, sentence.items)
        words = {item.text for item in sentence.items[:6] if isinstance(item, text.Word)}
        if words & {"here", "used", "last", "where", "because"}:
            # "Here we used δ ≥ 1" may be all that makes the display before it true.
            reasons = [
                f for f in (*block.scope.facts, *block.scope.caveats) if f not in known and not f.steps
            ]
            for step in steps[self._previous : count]:
                step.hopes += reasons
        self._previous = count

    def read(self, event: Event) -> None:
        if isinstance(event, Sentence):
            self._sentence(event)
        elif isinstance(event, Opening):
            self._open(event)
        elif isinstance(event, Closing):
            self._close()
        elif isinstance(event, Directive):
            self._directive(event)
        elif isinstance(event, Heading):
            self._blocks[-1].is_about_one_coordinate = False
            scope = self._blocks[-1].scope
            ended = [fact for fact, s in scope.suppositions.items() if s.extent is Extent.SECTION]
            scope.end_extent(Extent.SECTION)
            scope.caveats += ended


def _is_lemma(fact: Fact) -> bool:
    return fact.kind == RESULT and fact.block is not None and not fact.block.title.startswith("Cor")


def steps_of(events: Sequence[Event], notation: Notation) -> list[Step]:
    walk = _Walk(notation)
    for event in events:
        walk.read(event)
    return walk.manuscript.steps
