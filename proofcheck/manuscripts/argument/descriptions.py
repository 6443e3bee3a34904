"""What words say of the names beside them: "a positive vector v", "let K be their number"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from proofcheck.kernel.scalars.terms import Relation, Term, num
from proofcheck.manuscripts.argument.blocks import Reading
from proofcheck.manuscripts.argument.cues import HYPOTHESES, Clause, Role
from proofcheck.manuscripts.formulas.letters import root_of
from proofcheck.manuscripts.formulas.relations import declared_in, space_in
from proofcheck.manuscripts.formulas.terms import (
    SCALAR,
    VECTOR,
    ZERO,
    atoms_of,
    plain_name,
    sort_of,
    with_values,
)
from proofcheck.manuscripts.source.items import Sign, Word

_SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}
_INTEGERS = {"integer", "integers", "natural"}
_REALS = {"real", "reals", "arbitrary", "number", "numbers", "scalar", "scalars"}
_PLAIN = {*_SIGNS, *_INTEGERS, *_REALS, "non", "strictly", "fixed", "given", "vector", "vectors"}
_PLAIN |= {"a", "an", "two", "three", "any", "all", "every", "each", "parameter", "constant", "constants"}
_PLAIN |= {"feasible", "interior", "point", "points", "pair", "primal", "dual", "current", "iterate"}
_LIMITS = (
    r"neighbou?rhood|\b(near|close|ball|set|unit|lies?|belongs?|simplex)\b|solution of|cent[er]|normali[sz]"
)
_COUNTS = r"(is|be|denotes?) the (dimension|rank|number of (variables|unknowns|constraints))"
_RANGES = {
    r"in \$": ("in",),
    r"at least \$": (">=",),
    r"at most \$": ("<=",),
    r"(greater|larger) than \$": (">",),
    r"(less|smaller) than \$": ("<",),
    r"strictly between \$ and \$": (">", "<"),
}
_VERBS = ("be", "is", "are", "denote", "denotes", "stands", "being")
_ENDS = ("$", "@", ",", ";", ":", "and", "with", "such", "satisfying", "then", "that", "in", "so", "where")
_NAMES_NOTHING = ("", ",", "and", "is", "be", "a", "an", "write", "of")
_EXISTS = re.compile(r"(there (is|are|exists?)|for some)( \w+){0,4}$")
_UNSPECIFIED = {
    "sufficiently",
    "enough",
    "small",
    "large",
    "suitable",
    "appropriate",
    "universal",
    "absolute",
}


def _list_around(reading: Reading, clause: Clause) -> tuple[int, int]:
    """The first and last positions of "a, b and c"."""
    mentions = {c.position for c in reading.clauses if not c.chain.signs}
    first = last = clause.position
    while first - 2 in mentions and reading.words[first - 1] in (",", "and"):
        first -= 2
    while last + 2 in mentions and reading.words[last + 1] in (",", "and"):
        last += 2
    return first, last


def _description(reading: Reading, clause: Clause) -> tuple[list[str], bool]:
    """The words about the chain's names, and whether they say more than a formula here can."""
    words, (first, last) = reading.words, _list_around(reading, clause)
    before = [*takewhile(_PLAIN.__contains__, reversed(words[:first]))][::-1]
    has_verb = last + 1 < len(words) and words[last + 1] in _VERBS
    after = [*takewhile(lambda word: word not in _ENDS, words[last + 2 :])] if has_verb else []
    # "For some κ ≥ 0" brings in a parameter, unless the sentence asserts something with it.
    others = (r for other in reading.clauses if other is not clause for r in reading.relations(other.chain))
    exists = _EXISTS.search(" ".join(words[:first])) and (
        not clause.chain.signs or any(atoms_of(r) & {*reading.subjects(clause.chain)} for r in others)
    )
    # In "positive definite" and "not negative", the sign is not the name's.
    has_no_sign = {"not", "definite", "semidefinite", "semi", "part", "if"} & {*after}
    joined = " ".join(before + after * (not has_no_sign)).replace("non ", "non").split()
    return joined, bool({*after} - _PLAIN or exists)


def _by_phrase(reading: Reading, clause: Clause, subjects: Sequence[Term]) -> list[Relation]:
    """The conditions of a phrase that the text has defined, for the names beside it."""
    before, after = (
        " ".join(reading.words[: clause.position]),
        " ".join(reading.words[clause.position + 1 :]),
    )
    for phrase, (parameters, relations) in reading.manuscript.phrases.items():
        name = re.escape(phrase)
        is_beside = re.search(rf"\b{name}( \w+)?$", before) or re.match(rf"(be|is|are) (an? )?{name}", after)
        if is_beside and not clause.chain.signs and [*map(sort_of, subjects)] == [*map(sort_of, parameters)]:
            return [with_values(each, dict(zip(parameters, subjects, strict=True))) for each in relations]
    return []


def _orthogonality(reading: Reading, clause: Clause, subjects: Sequence[Term]) -> list[Relation]:
    """As in "u and v are orthogonal", or "u is orthogonal to v"."""
    match = re.match(
        r"and \$ (are|be) orthogonal(?! to)|is orthogonal to \$",
        " ".join(reading.words[clause.position + 1 :]),
    )
    later = [c.chain for c in reading.clauses if c.position > clause.position][:1]
    pair = [reading.term(chain.sides[0]) for chain in (clause.chain, *later) if match and not chain.signs]
    vectors = tuple(term for term in pair if term and sort_of(term) == VECTOR)
    return [Relation(Term("dot", vectors), "==", ZERO)] if len(vectors) == 2 else []


def _range_in_words(reading: Reading, clause: Clause, subject: Term) -> list[Relation]:
    """As in "θ lies in (0, 1)", "τ is at least 1" and "n is the dimension"."""
    after = " ".join(reading.words[clause.position + 1 :])
    later = [other.chain for other in reading.clauses if other.position > clause.position]
    if re.match(_COUNTS, after):
        return [Relation(subject, ">=", num(1))]
    for pattern, ops in _RANGES.items():
        if re.match(f"(is |be |are |lies )?{pattern}", after) and not any(c.signs for c in later[: len(ops)]):
            signs = [Sign(op, "", clause.chain.place) for op in ops]
            chains = [
                replace(clause.chain, sides=[clause.chain.sides[0], end.sides[0]], signs=[sign])
                for sign, end in zip(signs, later, strict=False)
            ]
            return [relation for chain in chains for relation in reading.relations(chain)]
    return []


def _asserted(
    reading: Reading, clause: Clause, subjects: Sequence[Term], words: Sequence[str]
) -> list[Relation]:
    """What words other than a sign say of the subjects."""
    relations = _by_phrase(reading, clause, subjects) + _orthogonality(reading, clause, subjects)
    if len(subjects) == 1 and sort_of(subjects[0]) == SCALAR and not clause.chain.signs:
        relations += _range_in_words(reading, clause, subjects[0])
    is_interior = "strictly feasible" in " ".join(words) and reading.notation.is_componentwise
    if is_interior and len(subjects) > 1 and not relations:
        vectors = [subject for subject in subjects if sort_of(subject) == VECTOR]
        return [Relation(vector, ">", ZERO) for vector in vectors if root_of(plain_name(vector)) in "xsz"]
    return relations


def _note_what_is_unknown(reading: Reading, clause: Clause, subjects: Sequence[Term], is_vague: bool) -> None:
    scope, words, position = reading.scope, reading.words, clause.position
    subjects = [subject for subject in subjects if not scope.is_defined(subject)]
    is_new, is_supposed, is_alone = (
        any(map(reading.is_new, subjects)),
        clause.role in HYPOTHESES,
        not clause.chain.signs,
    )
    if not (is_new or is_supposed):
        return
    # As in "has a minimiser x*".
    follows_a_noun = is_alone and not is_supposed and ["", *words][position] not in (*_NAMES_NOTHING, *_PLAIN)
    if is_vague or follows_a_noun:
        scope.described |= {*map(plain_name, subjects)}
    if _UNSPECIFIED & {*words[max(position - 3, 0) : position + 5]}:
        scope.restricted |= {*map(plain_name, subjects)}
    elif is_alone and (is_vague or is_supposed) and reading.says(_LIMITS):
        scope.restricted |= {plain_name(subject) for subject in subjects if sort_of(subject) == VECTOR}


def described(reading: Reading, clause: Clause) -> list[Relation]:
    """Note the sorts of the chain's names and what is said of them, and give what the words assert."""
    chain, scope = clause.chain, reading.scope
    if chain.is_membership and clause.role is not Role.MENTION:
        reading.notation.sorts.update(declared_in(reading.notation, chain))
    subjects = reading.subjects(chain) if not chain.is_displayed or chain.is_membership else []
    words, is_vague = _description(reading, clause)
    if not (relations := _asserted(reading, clause, subjects, words)):
        _note_what_is_unknown(reading, clause, subjects, is_vague)
    space = space_in(chain.sides[1]) if chain.is_membership else None
    if (space and space.is_whole) or _INTEGERS & {*words}:
        scope.integers |= {*map(plain_name, subjects)}
    if not is_vague and (space or _REALS & {*words}):
        scope.reals |= {*map(plain_name, subjects)}
    op = next((_SIGNS[word] for word in words if word in _SIGNS), None)
    sorts = (SCALAR, VECTOR) if op != "!=" and reading.notation.is_componentwise else (SCALAR,)
    return [Relation(each, op, ZERO) for each in subjects if op and sort_of(each) in sorts] + relations


def learn_phrase(reading: Reading) -> None:
    """From a sentence such as "(x, s) is *strictly feasible* if x > 0 and s > 0"."""
    marked = [k for k, item in enumerate(reading.items) if isinstance(item, Word) and item.is_emphasised]
    if not marked or not {"if", "iff", "when"} & {*reading.words[marked[-1] : marked[-1] + 3]}:
        return
    subjects = [s for c in reading.clauses if c.position < marked[-1] and (s := reading.subjects(c.chain))]
    conditions = [c for c in reading.clauses if c.position > marked[-1] and c.chain.signs]
    if subjects and not reading.says(r"\b(or|for|some)\b"):
        relations = [relation for clause in conditions for relation in reading.relations(clause.chain)]
        reading.manuscript.phrases[" ".join(reading.words[k] for k in marked)] = subjects[-1], relations
    for clause in conditions:
        clause.role = Role.MENTION
