"""Relations between a manuscript's terms as a claim for the prover, and its witness read back."""

from __future__ import annotations

import keyword
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count

from proofcheck.claims.known_words import CALLED_FUNCTIONS, FUNCTIONS, OTHER_FUNCTIONS
from proofcheck.claims.reading import canonical_name, read_term
from proofcheck.claims.vector_terms import DIMENSION, VectorClaim, is_about_numbers
from proofcheck.errors import InputError
from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.scalars.terms import Claim, Relation, Term, num, var
from proofcheck.kernel.scalars.witness import judge
from proofcheck.manuscripts.argument.facts import Context
from proofcheck.manuscripts.formulas.terms import (
    SYMBOL,
    VECTOR,
    atoms_of,
    kind_of,
    name_of,
    sort_of,
    with_variables,
)
from proofcheck.prover.result import Result
from proofcheck.prover.vector_certificate import witnessed
from proofcheck.prover.workers import Job

Ask = Callable[[Job], Result]
Value = str | list[str]
_LEAST_SECONDS = 0.05
_TAKEN = {DIMENSION, "e", "pi", "and", "in", *FUNCTIONS, *CALLED_FUNCTIONS, *OTHER_FUNCTIONS, *keyword.kwlist}


def _identifier(atom: Term) -> str:
    words = re.findall(r"[A-Za-z0-9]+", name_of(atom).replace("+", " plus").replace("-", " minus"))
    name = "_".join(words)[:40].rstrip("_")
    try:
        return canonical_name(name)
    except InputError:
        return "term"


def variable_names(atoms: Iterable[Term], dimension: str) -> dict[Term, str]:
    """A different name of the claim syntax for each atom."""
    names: dict[Term, str] = {}
    for atom in sorted(atoms, key=lambda each: (kind_of(each) != SYMBOL, name_of(each), each.value)):
        if kind_of(atom) == SYMBOL and atom.value.name == dimension and sort_of(atom) != VECTOR:
            names[atom] = DIMENSION
        else:
            name, taken = _identifier(atom), {*_TAKEN, *names.values()}
            names[atom] = next(each for k in count(1) if (each := name + f"_{k}" * (k > 1)) not in taken)
    return names


class Question:
    """Each atom is a variable, so a proof holds whatever the atoms stand for."""

    def __init__(self, goals: Sequence[Relation], given: Sequence[Relation], context: Context) -> None:
        self.atoms = frozenset().union(*map(atoms_of, (*goals, *given)))
        self.names = variable_names(self.atoms, context.dimension)
        own = tuple(map(self._relation, goals)), tuple(map(self._relation, dict.fromkeys(given)))
        vectors = frozenset(name for atom, name in self.names.items() if sort_of(atom) == VECTOR)
        whole = [a for a in self.atoms if kind_of(a) == SYMBOL and a.value.name in context.integers]
        integers = frozenset(self.names[atom] for atom in whole) - vectors
        sides = [side for relation in own[0] + own[1] for side in (relation.left, relation.right)]
        self.claim: Claim
        if vectors or not all(map(is_about_numbers, sides)):
            self.claim = VectorClaim(*own, integers, vectors or frozenset(["ones"]))
        elif DIMENSION in self.names.values() and context.has_vectors:
            self.claim = Claim(
                own[0], (Relation(var(DIMENSION), ">=", num(1)), *own[1]), integers | {DIMENSION}
            )
        else:
            self.claim = Claim(*own, integers)

    def _relation(self, relation: Relation) -> Relation:
        return Relation(
            with_variables(relation.left, self.names), relation.op, with_variables(relation.right, self.names)
        )

    def values(self, result: Result) -> dict[Term, Value]:
        witness = result.witness or {}
        return {atom: witness[name] for atom, name in self.names.items() if name in witness}


class Allowance:
    """The prover's time for one step. Only the search counts, so a slow start costs no step its turn."""

    def __init__(self, ask: Ask, seconds: float) -> None:
        self._ask, self._seconds = ask, seconds
        self.spent, self.ran_out = 0.0, False

    @property
    def is_spent(self) -> bool:
        return self._seconds - self.spent < _LEAST_SECONDS

    def decide(self, question: Question, share: float, *, only_witnesses: bool = False) -> Result:
        """A verdict that the kernel did not certify counts as none."""
        result = Result("undecided")
        if not self.is_spent:
            seconds = min(max(share * self._seconds, _LEAST_SECONDS), self._seconds - self.spent)
            result = self._ask(Job(question.claim, seconds, only_witnesses=only_witnesses))
        self.spent += result.seconds
        self.ran_out |= not result.certified
        return result if result.certified else Result("undecided")


def fails_at(relation: Relation, values: Mapping[Term, Value], dimension: Value, context: Context) -> bool:
    """Whether the kernel finds it false or undefined at the values, which cover its atoms."""
    question = Question([relation], [], context)
    point = {name: values[atom] for atom, name in question.names.items()}
    if not isinstance(question.claim, VectorClaim):
        return (
            judge(question.claim, {name: read_term(str(value)) for name, value in point.items()}) != "holds"
        )
    try:
        return bool(witnessed(question.claim, {DIMENSION: dimension} | point).certified)
    except Rejected as reason:
        return "holds there" not in str(reason)
