"""Hypotheses and definitions: how long each holds, and what it puts an end to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.blocks import Reading
from proofcheck.manuscripts.argument.cues import CONDITIONS, Clause, Role
from proofcheck.manuscripts.argument.facts import DEFINITION, HYPOTHESIS, Fact
from proofcheck.manuscripts.argument.generality import counters_in, general_symbols, parameters_of
from proofcheck.manuscripts.argument.roles import Definition, definition_in
from proofcheck.manuscripts.argument.scope import Extent, Supposition
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import SYMBOL, ZERO, all_atoms_of, atoms_of, kind_of, sort_of
from proofcheck.manuscripts.source.items import ASIDE, ASSUMPTION, PROOF, THEOREM

_FOR_GOOD = r"throughout|from (now|here) on|always|paper|sequel|what follows|standing|henceforth"
_FOR_NOW = r"\b(now|section|moment|first|next|case|here|temporarily)\b"
_ANOTHER_CASE = r"^(\w+ (, )?)?(conversely|in general|in the general case)\b|^(the )?case\b"
_THE_OPPOSITE_CASE = (
    r"^(\w+ (, )?)?(otherwise|if not|(in )?the (other|opposite|second|remaining) case"
    r"|for (larger|smaller|other|the remaining|all other))\b"
)
_DISMISSES = r"nothing (to|is left)|trivial|obvious|is (clear|immediate)|are done"
_INTRODUCES = ("let", "fix", "for", "every", "any", "each")


def _condition(reading: Reading, clause: Clause) -> Supposition:
    block = reading.block
    later = [c for c in reading.clauses if c.position > clause.position and c.chain.signs]
    later = [c for c in later if c.role not in CONDITIONS]
    if clause.trails or clause.cue == "given that" or (clause.role is Role.PICK and later):
        return Supposition(Extent.CLAUSE, clause.leads or bool(clause.trails), is_case=True)
    if block.kind == THEOREM:
        return Supposition(Extent.BLOCK, clause.leads or not block.has_concluded, is_case=True)
    # A condition with no formula for its conclusion may open no case for what follows.
    is_usable = clause.leads and (bool(later) or clause.cue == "case" or clause.role is Role.PICK)
    sets_up = any(c.role is Role.GIVEN or definition_in(reading, c) for c in later)
    if not block.kind and clause.role is Role.EVERY and sets_up and is_usable:
        return Supposition(Extent.BLOCK, is_default=True)
    is_long = block.kind == PROOF and is_usable and (clause.role is Role.EVERY or clause.cue == "case")
    return Supposition(Extent.BLOCK if is_long else Extent.PARAGRAPH, is_usable, is_case=True)


def _supposition(reading: Reading, clause: Clause) -> Supposition | None:
    """None for a hypothesis that never ends."""
    block = reading.block
    if clause.role in CONDITIONS:
        return _condition(reading, clause)
    if block.kind not in ("", ASSUMPTION):
        is_case = clause.role is Role.SUPPOSE and (block.kind != THEOREM or block.has_concluded)
        return Supposition(Extent.BLOCK, is_case=is_case)
    is_lasting = clause.role is Role.LET or block.kind == ASSUMPTION or reading.says(_FOR_GOOD)
    is_lasting |= reading.says(r"\bwe (\w+ )?assume|assumed") and not reading.says(_FOR_NOW)
    return None if is_lasting else Supposition(Extent.SECTION, is_case=True)


def _introduce_again(reading: Reading, symbols: Sequence[Term]) -> None:
    """A letter's usual range, or another theorem's meaning for it, gives way."""
    scope, block = reading.scope, reading.block
    scope.end(lambda fact, supposition: supposition.is_default and not fact.variables.isdisjoint(symbols))
    for symbol in symbols if block.kind != PROOF else ():
        home = former.block if (former := scope.definition_of(symbol)) else None
        if home and home.kind == THEOREM and home is not block.opening:
            scope.forget(symbol)


def _end_former_cases(reading: Reading, clause: Clause, atoms: frozenset[Term]) -> None:
    """A new case on some symbols ends the last one on them, unless the two stand in one list."""
    listed = list[Fact]()
    for other in reading.clauses[: reading.clauses.index(clause)]:
        is_conclusion = other.chain.signs and not reading.supposed[other]
        listed = [] if is_conclusion else listed + reading.supposed[other]
    kept = {*listed, *reading.block.premises}

    def gives_way(fact: Fact, supposition: Supposition) -> bool:
        # One "if" after another is seldom nested in it, so a shared symbol is enough.
        is_brief = supposition.extent is Extent.PARAGRAPH and clause.role is Role.CASE
        is_replaced = bool(fact.atoms & atoms) if is_brief else fact.atoms <= atoms
        return supposition.is_case and fact not in kept and is_replaced

    reading.scope.end(gives_way)


def turn_to_other_case(reading: Reading) -> None:
    """After "otherwise" the last case is false. If no formula can say that, the block is in doubt."""
    scope, block, is_opposite = reading.scope, reading.block, reading.says(_THE_OPPOSITE_CASE)
    if not (is_opposite or reading.says(_ANOTHER_CASE)):
        return
    cases = [fact for fact, each in scope.suppositions.items() if each.is_case and fact not in block.premises]
    scope.end(lambda fact, _: fact in cases)
    has_own = any(
        clause.role in (Role.CASE, Role.SUPPOSE) and clause.chain.signs for clause in reading.clauses
    )
    if not is_opposite or has_own:
        return
    if len(cases) == 1 and sort_of(cases[0].relation.left - cases[0].relation.right) == terms.SCALAR:
        opposite = replace(cases[0].relation, op=terms.OPPOSITES[cases[0].relation.op])
        fact = Fact(opposite, HYPOTHESIS, cases[0].place, block=block.opening)
        scope.suppose(fact, Supposition(Extent.BLOCK if block.kind else Extent.PARAGRAPH, is_case=True))
    elif block.kind:
        block.doubt = "the case that it belongs to was not read"


def _is_dismissed(reading: Reading, clause: Clause, relations: Sequence[Relation]) -> bool:
    """After "if α = 0 there is nothing to prove", the proof is about the other case."""
    is_alone = len(relations) == 1 and sum(bool(other.chain.signs) for other in reading.clauses) == 1
    is_case = clause.role is Role.CASE and reading.block.kind == PROOF and reading.says(_DISMISSES)
    return is_alone and is_case and sort_of(relations[0].left - relations[0].right) == terms.SCALAR


def suppose(reading: Reading, clause: Clause, relations: Sequence[Relation]) -> None:
    scope, block, chain = reading.scope, reading.block, clause.chain
    subjects, supposition = reading.subjects(chain), _supposition(reading, clause)
    if _is_dismissed(reading, clause, relations):
        relations = [replace(relations[0], op=terms.OPPOSITES[relations[0].op])]
        supposition = Supposition(Extent.BLOCK)
    if clause.cue in _INTRODUCES and (chain.signs or reading.says(r"\b(real|arbitrary|be)\b")):
        _introduce_again(reading, subjects)
    variables = frozenset(s for s in subjects if kind_of(s) == SYMBOL and not scope.is_defined(s))
    if clause.role is Role.EVERY and not reading.says(r"\bfor (an?|some|the|small|large|sufficiently)\b"):
        reading.quantified |= variables
        block.quantified |= variables
    else:
        block.quantified -= variables
    atoms = frozenset(subjects).union(*map(atoms_of, relations))
    block.local |= atoms
    if supposition and not clause.trails and chain.signs:
        _end_former_cases(reading, clause, atoms)
    named = variables if clause.role in (Role.EVERY, Role.PICK) else frozenset()
    for relation in relations:
        fact = Fact(
            relation, HYPOTHESIS, chain.place, labels=(*chain.labels,), variables=named, block=block.opening
        )
        reading.supposed[clause].append(fact)
        if clause.role in CONDITIONS and clause.trails:
            continue  # It is in force only for the clauses that it qualifies.
        if clause.role not in CONDITIONS:
            _generalise(reading, fact, is_lasting=supposition is None)
        if supposition is None:
            scope.facts.append(fact)
        else:
            scope.suppose(fact, supposition)
            block.premises += [fact] * (block.kind == THEOREM and not block.has_concluded)


def _generalise(reading: Reading, fact: Fact, *, is_lasting: bool) -> None:
    """As in "assume that aₖ > 0 for all k ≥ 1", or "a sequence of positive numbers"."""
    scope = reading.scope
    qualifiers = [
        each for each, supposition in scope.suppositions.items() if supposition.extent is Extent.CLAUSE
    ]
    ranges = [each for each in scope.conditions_for(fact.atoms) if each.variables & fact.all_atoms]
    fact.conditions = (*dict.fromkeys(qualifiers + ranges * is_lasting),)
    is_for_all = is_lasting or reading.says(r"\bsequences?\b|\$ (, )?for (all|every|each|any) \$")
    quantified = reading.quantified | counters_in(fact) if is_for_all else set()
    fact.general = general_symbols(scope, fact, quantified, ())


def _with_sort_of_body(reading: Reading, clause: Clause, definition: Definition) -> Relation:
    """A definition settles its name's sort, unless the sort of its body is only a guess."""
    chain, (atom, body, k) = clause.chain, definition
    key = atom.value.name + "()" * (kind_of(atom) == terms.FUNCTION)
    is_guess = any(
        kind_of(a) in (terms.FUNCTION, terms.OPAQUE) for a in atoms_of(body) if sort_of(a) != terms.VECTOR
    )
    is_sure = sort_of(body) == terms.VECTOR or not (is_guess or body == ZERO or sort_of(body) == terms.MATRIX)
    if is_sure and kind_of(atom) != terms.MEMBER:
        reading.notation.sorts[key] = sort_of(body)
    link = reading.link(chain, k)
    relation = Relation(atom, "==", body) if isinstance(link, str) else link[0]
    is_reversed = chain.signs[k].op == "=:" and not isinstance(link, str)
    return Relation(relation.right, "==", relation.left) if is_reversed else relation


def _conditions(
    reading: Reading, relation: Relation, parameters: frozenset[Term], is_again: bool
) -> tuple[Fact, ...]:
    """A name needs no hypothesis, but each case of a function needs its own."""
    scope = reading.scope

    def is_needed(fact: Fact) -> bool:
        if is_again:
            return bool(fact.atoms & parameters) or (
                scope.suppositions[fact].is_case and reading.block.kind != THEOREM
            )
        # Whoever writes ψ(u), for a ψ that is defined where t > 0, takes u to be positive.
        is_domain = fact.relation.op == ">" and fact.relation.right == ZERO and fact.atoms <= parameters
        return bool(fact.atoms & parameters) and not is_domain

    return tuple(filter(is_needed, scope.conditions_for(all_atoms_of(relation))))


def define(reading: Reading, clause: Clause, definition: Definition) -> None:
    scope, block, chain = reading.scope, reading.block, clause.chain
    if definition.atom in all_atoms_of(definition.body):  # An assignment, as in x := x + Δx.
        scope.forget(definition.atom)
        return
    relation = _with_sort_of_body(reading, clause, definition)
    atom, former = relation.left, scope.definition_of(definition.atom)
    if former and former.relation == relation:
        return
    if former:
        scope.forget(definition.atom)
    # A sequence's definition holds for every index, unless an abbreviation in it is tied to this one.
    tied = scope.dependencies(
        filter(scope.is_defined, (a for a in all_atoms_of(relation.right) if kind_of(a) == SYMBOL))
    )
    general = parameters_of(atom) - (tied if kind_of(atom) == terms.MEMBER else set())
    conditions = _conditions(reading, relation, general, is_again=former is not None)
    kind = DEFINITION if atom.op == "atom" else HYPOTHESIS
    fact = Fact(
        relation,
        kind,
        chain.signs[definition.link].place,
        conditions,
        general,
        (*chain.labels,),
        block=block.opening,
    )
    # "Let θ = 1/√n" chooses a value for a letter that is in use, and only for this theorem.
    is_in_use = (
        kind_of(atom) == SYMBOL and not reading.is_new(atom) and chain.signs[definition.link].op == "=="
    )
    is_choice = is_in_use and (
        clause.role is Role.PICK or (block.kind in (THEOREM, ASIDE) and clause.cue != "where")
    )
    if is_choice or block.kind == PROOF:
        fact.variables = frozenset([atom] if block.kind == PROOF else [])
        scope.suppose(fact, Supposition(Extent.BLOCK))
        block.premises += [fact] * (not block.has_concluded)
    else:
        scope.facts.append(fact)
    scope.described.discard(definition.atom.value.name)
