"""The declared signs that a proof uses. Each is an assumption, though no statement makes it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import sympy

from proofcheck.papers.model.obligations import Recurrence
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.proofs.writer import Scalar
from proofcheck.papers.symbols.notation import Declaration, Notation
from proofcheck.prover.result import Result

_NAMED_NEXT = re.compile(r"(^|_)(next|new|plus)(_|$)")
_MARKED_NEXT = re.compile(r"^\\?\w+([\^_]\{?\+|'|.*k ?\+ ?1)")
_CALLED_NEXT = re.compile(r"\b(next|new) (iterate|point)|after (the|a) step", re.IGNORECASE)


def signs_used(scalar: Scalar, result: Result) -> set[str]:
    """The names whose signs the prover had, less those that its proof is still accepted without."""
    if result.verdict not in ("proved", "vacuous"):
        return set()
    return {*scalar.taken, *(name for place, name in enumerate(scalar.signs) if place not in result.needless)}


def _looks_next(declaration: Declaration) -> bool:
    return bool(
        _NAMED_NEXT.search(declaration.name)
        or _MARKED_NEXT.search(declaration.latex or "")
        or _CALLED_NEXT.search(declaration.meaning)
    )


def _is_like_a_norm(declaration: Declaration) -> bool:
    return declaration.over is None and all(bound.op == ">=" for bound in declaration.bounds)


def next_iterates(notation: Notation, statements: Sequence[Statement]) -> set[str]:
    """The names that seem to describe the next iterate. This guess feeds a warning, and no verdict.

    They are what a sequence goes on to, the coordinates that a definition ties to nothing but these, and
    what is named so. A single number that may be 0 measures an iterate, and is not one.
    """

    def measured(expressions: Iterable[sympy.Expr]) -> set[str]:
        return {d.name for d in notation.mentions(expressions, "quantity", "function", "vector")}

    recurrences = [s.defines for s in statements if isinstance(s.defines, Recurrence)]
    found = {recurrence.following.name for recurrence in recurrences if recurrence.following.is_Symbol}
    for names in [measured(s.sides) for s in statements if s.kind == "definition" and not s.defines]:
        if names & found and len(others := names - found) == 1:
            found |= {name for name in others if notation.declarations[name].over}
    named = {d.name for d in notation.with_role("quantity", "function") if _looks_next(d)}
    found = (found - measured(recurrence.now for recurrence in recurrences)) | named
    return {name for name in found if not _is_like_a_norm(notation.declarations[name])}
