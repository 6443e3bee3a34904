"""The sign that a term's form suggests. Authors never say that a norm or a root is not negative."""

from __future__ import annotations

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.checking.instances import Pool
from proofcheck.manuscripts.formulas.terms import ZERO

_FLIPPED = {"<": ">", "<=": ">="}
_NEVER_NEGATIVE = ("sqrt", "pow", "norm", "norm1", "norminf", "abs")
_MOST_DEPTH = 4


def sign_in(relation: Relation, atom: Term) -> str | None:
    """> or >=, if the relation bounds the atom from below by a number that is not negative."""
    left, op, right = relation.left, relation.op, relation.right
    if op in _FLIPPED:
        left, op, right = right, _FLIPPED[op], left
    if left != atom or op not in (">", ">=") or right.op != "num":
        return None
    return op if right == ZERO else ">"


def likely_sign(pool: Pool, term: Term, depth: int = 0) -> str | None:
    """Only a guess, which the prover has to confirm."""
    if term.op == "atom":
        instances = pool.instances([Relation(term, ">", ZERO)])
        signs = {sign_in(each.relation, term) for each in instances}
        bodies = [each.relation.right for each in instances if each.defined == term and depth < _MOST_DEPTH]
        signs |= {likely_sign(pool, body, depth + 1) for body in bodies}
        return next((op for op in (">", ">=") if op in signs), None)
    if term.op in ("num", "ones", "exp"):
        return ">=" if term == ZERO else ">"
    if term.op == "sub" and term.args[0].op == "num":  # As in 1 − θ.
        return ">" if depth or likely_sign(pool, term.args[1], depth) else None
    parts = [likely_sign(pool, arg, depth) for arg in term.args[: 1 if term.op == "pow" else None]]
    if term.op in ("mul", "div", "add", "ipow", "sqrt", "pow", "sum", "dot", "least", "largest") and all(
        parts
    ):
        return ">" if ">=" not in parts or (term.op == "add" and ">" in parts) else ">="
    return ">=" if term.op in _NEVER_NEGATIVE or (term.op == "ipow" and term.value % 2 == 0) else None
