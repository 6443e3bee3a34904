"""Cue words do not tell all: the block, and the form of a formula, have a say in its role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.blocks import Reading
from proofcheck.manuscripts.argument.cues import CONDITIONS, HYPOTHESES, Clause, Role
from proofcheck.manuscripts.argument.generality import is_definable
from proofcheck.manuscripts.formulas.terms import (
    FUNCTION,
    MEMBER,
    OPAQUE,
    SCALAR,
    SYMBOL,
    all_atoms_of,
    atoms_of,
    is_simple_bound,
    kind_of,
    sort_of,
)
from proofcheck.manuscripts.source.items import ASSUMPTION, PROOF, THEOREM, Chain

# A system that poses the problem says nothing of the iterates, which reuse its letters.
_POSES_THE_PROBLEM = r"central path|cent(er|re)s?\b|optimal|kkt|problem|complementarity|lcp"
_DEFINES_A_STEP = r"direction|step|newton|update|iterat|lineari"
_ONLY_RESTRICT = ("with", "satisfying", "fix", "given", "consider")
_CHOOSES = ("setting", "putting", "letting")
_REWRITES = ("write", "writing")


class Definition(NamedTuple):
    """`link` is the one of its chain that defines."""

    atom: Term
    body: Term
    link: int = 0


def _are_bounds(relations: Sequence[Relation]) -> bool:
    return bool(relations) and all(map(is_simple_bound, relations))


def _is_defined_as_new(reading: Reading, clause: Clause, atom: Term) -> bool:
    """An equation for a name that has not been seen defines it, unless it is a derivative or a conclusion."""
    name = atom.value.name
    is_derivative = kind_of(atom) == FUNCTION and (name.endswith("_prime") or name.startswith("grad"))
    is_conclusion = clause.role is Role.CLAIM and reading.block.kind == THEOREM
    is_aside = kind_of(atom) == SYMBOL and not clause.chain.is_displayed
    is_new = reading.is_new(atom) if clause.chain.is_displayed else reading.is_in_no_relation(atom)
    return is_new and not is_derivative and (is_aside or not is_conclusion)


def definition_in(reading: Reading, clause: Clause) -> Definition | None:
    """What the first link defines, if it does."""
    chain, role = clause.chain, clause.role
    op = chain.signs[0].op if chain.signs and not (chain.others or chain.is_range) else ""
    if op not in ("==", ":=", "=:") or role in (Role.CASE, Role.EVERY, Role.AIM) or clause.cue == "or":
        return None
    atom, body = (reading.term(side) for side in chain.sides[:2][:: -1 if op == "=:" else 1])
    if atom is None or body is None or not is_definable(atom):
        return None
    if op == "==" and kind_of(atom) == SYMBOL and is_matrix_product(body) and role is not Role.LET:
        return None  # As in Δs = MΔx, which ties two unknowns.
    if role is Role.MENTION:
        return Definition(atom, body) if sort_of(atom) == SCALAR and reading.is_new(atom) else None
    is_named = op != "==" or (role is Role.LET and clause.cue not in _ONLY_RESTRICT)
    is_recurrence = (
        kind_of(atom) == MEMBER
        and role in (Role.NONE, Role.GIVEN, Role.LET)
        and not reading.block.is_argument
    )
    return (
        Definition(atom, body)
        if is_named or is_recurrence or _is_defined_as_new(reading, clause, atom)
        else None
    )


def names_given_in(reading: Reading, chain: Chain) -> Iterator[Definition]:
    """Those of the later links, as in 0 < α ≤ ᾱ := 1/n."""
    for k, sign in enumerate(chain.signs):
        if k and sign.op in (":=", "=:"):
            atom, body = map(reading.term, chain.sides[k : k + 2][:: -1 if sign.op == "=:" else 1])
            yield from [Definition(atom, body, k)] if atom and body and is_definable(atom) else []


def is_matrix_product(term: Term) -> bool:
    return any(kind_of(atom) == OPAQUE and atom.value.name == "times" for atom in atoms_of(term))


def _qualified_by(reading: Reading, clause: Clause) -> list[Clause]:
    """The displays for which this is a condition with no word before it, as in `a ≤ b, t > 0`."""
    chain, subjects = clause.chain, reading.subjects(clause.chain)
    earlier = [c for c in reading.clauses if c.position < clause.position and c.chain.is_displayed]
    earlier = [c for c in earlier if c.role not in CONDITIONS]
    is_free = bool(subjects) and not any(map(reading.scope.is_defined, subjects))
    is_range = is_free and (chain.is_membership or _are_bounds(reading.relations(chain)))
    relations = reading.relations(earlier[-1].chain) if earlier else []
    is_about_it = any({*subjects} <= all_atoms_of(r) and r.left not in subjects for r in relations)
    is_condition = chain.is_beside and is_range and clause.role not in HYPOTHESES and is_about_it
    return earlier if is_condition or chain.is_range else []


def _lacks_a_range(reading: Reading, name: Term, bounds: Sequence[Relation]) -> bool:
    """As γ does where "here γ ∈ (0, 1) is a constant" follows its first use."""
    is_bounded = any(name in (f.relation.left, f.relation.right) for f in reading.scope.facts)
    is_numeric = all(atoms_of(bound) == {name} for bound in bounds)
    return reading.is_new(name) or (is_numeric and not is_bounded and not reading.block.is_argument)


def _without_a_cue(reading: Reading, clause: Clause) -> Role:
    chain, relations = clause.chain, reading.relations(clause.chain)
    names = [atom for atom in reading.subjects(chain) if kind_of(atom) in (SYMBOL, MEMBER)]
    is_last = not any(c.chain.signs for c in reading.clauses if c.position > clause.position)
    may_conclude = reading.block.kind == PROOF or (reading.block.kind == THEOREM and is_last)
    if (
        _are_bounds(relations)
        and any(_lacks_a_range(reading, name, relations) for name in names)
        and not (chain.is_displayed or may_conclude)
    ):
        return Role.LET
    if reading.block.is_argument or not chain.is_displayed:
        return Role.CLAIM if reading.block.is_argument else Role.NONE
    if definition_in(reading, clause):
        return Role.GIVEN
    return Role.GIVEN if _sets_up(reading, clause) else Role.CLAIM


def _sets_up(reading: Reading, clause: Clause) -> bool:
    """Whether a display in the running text brings in a name on one side. An identity has each on both."""
    chain = clause.chain
    if (
        reading.block.is_argument
        or not chain.is_displayed
        or len(chain.signs) > 1
        or not reading.says("[a-z]")
    ):
        return False
    one_sided = (atom for r in reading.relations(chain) for atom in atoms_of(r.left) ^ atoms_of(r.right))
    quantified = [
        s for other in reading.clauses if other is not clause for s in reading.subjects(other.chain)
    ]
    return any(
        kind_of(atom) in (SYMBOL, MEMBER) and reading.is_new(atom) and atom not in quantified
        for atom in one_sided
    )


def _is_calculation(reading: Reading, clause: Clause) -> bool:
    """As after "write the product as", where a cue for a hypothesis leads to a claim."""
    chain = clause.chain
    if definition := definition_in(reading, clause):
        return (
            clause.cue in _REWRITES
            and chain.signs[0].op == "=="
            and reading.scope.is_defined(definition.atom)
        )
    if not chain.signs or chain.is_membership or chain.is_beside or _are_bounds(reading.relations(chain)):
        return False
    is_in_a_proof = reading.block.kind == PROOF and clause.role is not Role.SUPPOSE
    is_long = len(chain.signs) > (1 if is_in_a_proof else 2)
    return clause.cue in _REWRITES or (
        chain.is_displayed
        and (is_long or (is_in_a_proof and (clause.cue == "with" or not clause.follows_cue)))
    )


def _poses_the_problem(reading: Reading, clause: Clause) -> bool:
    if reading.block.is_argument or not reading.says(_POSES_THE_PROBLEM) or reading.says(_DEFINES_A_STEP):
        return False
    lefts = [r.left for r in reading.relations(clause.chain) if r.op == "=="]
    return any(sort_of(t) != SCALAR and not is_definable(t) and kind_of(t) != FUNCTION for t in lefts)


def _gives_a_value(reading: Reading, clause: Clause) -> bool:
    """Whether `x = y` is a value for a cited lemma's x, and says nothing of ours."""
    known = [r.left for r in reading.relations(clause.chain) if r.op == "==" and kind_of(r.left) == SYMBOL]
    known = [atom for atom in known if not reading.is_new(atom)]
    definition = definition_in(reading, clause)
    is_circular = definition is not None and definition.atom in reading.scope.dependencies(
        atoms_of(definition.body)
    )
    if clause.role is Role.PICK:
        return any(reading.cites or reading.scope.is_defined(atom) for atom in known)
    return bool(known and reading.cites) and (is_circular or clause.cue in ("with", "where"))


def settle_role(reading: Reading, clause: Clause) -> None:
    block = reading.block
    if qualified := _qualified_by(reading, clause):
        clause.role, clause.trails = Role.EVERY, qualified
    elif block.kind == ASSUMPTION:
        clause.role = Role.GIVEN if clause.role in (Role.NONE, Role.CLAIM) else clause.role
    elif clause.role is Role.GIVEN and block.is_argument and clause.cue != "solves":
        clause.role = Role.CLAIM
    elif clause.cue == "means" and not block.is_argument and len(clause.chain.signs) == 1:
        clause.role = Role.GIVEN
    elif clause.role is Role.NONE:
        clause.role = _without_a_cue(reading, clause)
    elif clause.role in HYPOTHESES and _is_calculation(reading, clause):
        clause.role, clause.trails = Role.CLAIM, ()
    elif (
        clause.cue in _CHOOSES
        and (chosen := definition_in(reading, clause))
        and not reading.is_new(chosen.atom)
    ):
        clause.role, clause.leads = Role.PICK, True
    if _gives_a_value(reading, clause) or (
        clause.role not in CONDITIONS and _poses_the_problem(reading, clause)
    ):
        clause.role = Role.MENTION
