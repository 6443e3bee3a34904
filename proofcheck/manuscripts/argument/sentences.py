"""Reads one sentence into the scope: its conditions first, and then its formulas in turn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from proofcheck.kernel.scalars.terms import Relation
from proofcheck.manuscripts.argument.assertions import assert_fact, claim
from proofcheck.manuscripts.argument.blocks import Block, Manuscript, Reading
from proofcheck.manuscripts.argument.cues import CONDITIONS, HYPOTHESES, Clause, Role
from proofcheck.manuscripts.argument.descriptions import described, learn_phrase
from proofcheck.manuscripts.argument.facts import HYPOTHESIS, READING, Fact
from proofcheck.manuscripts.argument.generality import parameters_of
from proofcheck.manuscripts.argument.hypotheses import define, suppose, turn_to_other_case
from proofcheck.manuscripts.argument.roles import (
    definition_in,
    is_matrix_product,
    names_given_in,
    settle_role,
)
from proofcheck.manuscripts.argument.scope import Extent, Supposition
from proofcheck.manuscripts.argument.sets import learn_set, membership
from proofcheck.manuscripts.formulas.terms import (
    MEMBER,
    SCALAR,
    SYMBOL,
    ZERO,
    all_atoms_of,
    kind_of,
    plain_name,
    sort_of,
    text,
)
from proofcheck.manuscripts.source.items import THEOREM, Item

_HYPOTHESIS_IN_WORDS = r"\b(if|suppose|assume|under|when|let)( that)? [a-z@]|\b(algorithm|method|iterat)"


def _singles_out_a_coordinate(reading: Reading, clause: Clause) -> bool:
    """From then on, xᵢ no longer stands for each coordinate."""
    chain = clause.chain
    sides = [[token.text for token in side] for side in chain.sides]
    if sides[0] == ["i"] and chain.is_membership:
        return bool({"_", "^"} & {*sides[1]})
    letters = {letter for side in sides for letter in side}
    is_free = "i" in letters and not letters & {"\\sum", "\\min", "\\max"}
    is_for_all = chain.is_range or reading.says(r"for (all|each)|\bevery\b")
    is_supposed = clause.role in HYPOTHESES or reading.says(r"\bsome\b")
    defines = clause.role is Role.LET and sides[0] != ["i"] and any(s.op in ("==", ":=") for s in chain.signs)
    return is_free and is_supposed and not (is_for_all or defines)


def _presume_counters(reading: Reading, clause: Clause) -> None:
    """The k of xₖ is a whole number, from 0 on."""
    members = [a for r in reading.relations(clause.chain) for a in all_atoms_of(r) if kind_of(a) == MEMBER]
    for counter in sorted({index for member in members for index in parameters_of(member)}, key=text):
        if plain_name(counter) in reading.notation.counters - reading.scope.integers:
            reading.scope.integers.add(plain_name(counter))
            reading.scope.facts.append(Fact(Relation(counter, ">=", ZERO), READING, clause.chain.place))


def _in_order_of_scope(clauses: Sequence[Clause]) -> list[Clause]:
    """A trailing condition, and then a `where`, comes before what it qualifies."""
    explanations = [c for c in clauses if c.role is Role.LET and (c.cue == "where" or c.trails)]
    start = explanations[0].position if explanations else 0
    conditions = [c for c in clauses if c.role in CONDITIONS and (c.trails or c.position < start)]
    return [*dict.fromkeys([*conditions, *explanations, *clauses])]


def _read_clause(reading: Reading, clause: Clause) -> None:
    chain, scope, block = clause.chain, reading.scope, reading.block
    by_words, definition = described(reading, clause), definition_in(reading, clause)
    trailing = [c for c in reading.clauses if clause in c.trails and c.role in CONDITIONS]
    qualifiers = [fact for other in trailing for fact in reading.supposed[other]]
    for fact in qualifiers:
        scope.suppose(fact, Supposition(Extent.CLAUSE))
    learn_set(reading, chain)
    members_meet = membership(reading, chain)
    for named in names_given_in(reading, chain):
        define(reading, clause, named)
    if definition:
        define(reading, clause, definition)
        clause.role = Role.CLAIM if len(chain.signs) > 1 else Role.LET
        claim(reading, clause, 1)
        reading.defining.add(clause)
    elif clause.role in HYPOTHESES:
        suppose(reading, clause, (members_meet or reading.relations(chain)) + by_words)
        claim(reading, clause, len(chain.signs))
    else:
        if by_words and clause.role is Role.NONE and (chain.is_membership or not chain.signs):
            clause.role = Role.GIVEN
        for relation in reading.relations(chain):
            if relation.op == "==" and kind_of(relation.left) == SYMBOL and is_matrix_product(relation.right):
                scope.described.add(plain_name(relation.left))
        claim(reading, clause, 0)
        for relation in by_words + members_meet:
            assert_fact(reading, clause, relation, chain.place, reading.steps[clause])
        block.has_concluded |= clause.role is Role.CLAIM and bool(chain.signs)
    scope.end(lambda fact, _: fact in qualifiers)
    if clause.cue == "or" and block.kind and chain.signs:
        block.doubt = "alternatives that are joined by `or` were not read"
    reading.see(chain)


def _let_linger(reading: Reading) -> None:
    scope, block = reading.scope, reading.block
    # A value that a sentence chooses or speaks of may be meant for the rest of its paragraph.
    for clause in (
        c for c in reading.clauses if c.role in (Role.PICK, Role.NONE) and not c.chain.is_displayed
    ):
        for relation in reading.relations(clause.chain):
            if relation.op == "==" and kind_of(relation.left) == SYMBOL and sort_of(relation.left) == SCALAR:
                scope.suppose(
                    Fact(relation, HYPOTHESIS, clause.chain.place, variables=frozenset([relation.left])),
                    Supposition(Extent.PARAGRAPH, is_usable=False),
                )
    # The "for t > 0" that ends a sentence may be meant for the next one too.
    for clause in (c for c in reading.clauses if c.trails and c.role in CONDITIONS and block.kind != THEOREM):
        sets_up = any(c in reading.defining or c.role is Role.GIVEN for c in clause.trails)
        sets_up |= reading.words[clause.position - 1] == "some"
        is_domain = not block.kind and clause.role is Role.EVERY and sets_up
        caveat = Supposition(Extent.PARAGRAPH, is_usable=False, is_case=True)
        for fact in reading.supposed[clause]:
            # A copy, so that what the condition qualified still needs it.
            scope.suppose(
                *(
                    (fact, Supposition(Extent.BLOCK, is_default=True))
                    if is_domain
                    else (replace(fact), caveat)
                )
            )


def read_sentence(manuscript: Manuscript, block: Block, items: Sequence[Item]) -> None:
    reading, scope = Reading(manuscript, block, items), block.scope
    turn_to_other_case(reading)
    if block.kind == THEOREM and reading.says(_HYPOTHESIS_IN_WORDS):
        block.doubt = "the statement has a hypothesis in words"
    block.speaks_of_orthogonality |= reading.says("orthogonal")
    learn_phrase(reading)
    for clause in reading.clauses:
        settle_role(reading, clause)
        _presume_counters(reading, clause)
    block.is_about_one_coordinate |= any(_singles_out_a_coordinate(reading, c) for c in reading.clauses)
    for clause in _in_order_of_scope(reading.clauses):
        _read_clause(reading, clause)
    scope.end_extent(Extent.CLAUSE)
    _let_linger(reading)
    manuscript.steps += (step for clause in reading.clauses for step in reading.steps[clause])
    block.has_concluded |= reading.says(r"\bthen\b")
    block.recent = [] if any(clause.chain.is_displayed for clause in reading.clauses) else reading.cites
