"""Turns an obligation into a claim about real variables, one for each norm, sum or function value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.claims.from_sympy import term_of
from proofcheck.claims.text import canonical_name
from proofcheck.kernel.terms import Claim, Relation, Term, num, var
from proofcheck.papers.atoms import ATOMS, OVER_INDEX, OVER_VECTORS, Expr, Inner, Norm, Total
from proofcheck.papers.facts import Fact
from proofcheck.papers.notation import Notation
from proofcheck.papers.settings import Settings
from proofcheck.papers.statement import Obligation
from proofcheck.papers.validation import is_vector_equation

Combination = dict[Expr, Expr]


@dataclass(frozen=True)
class Scalar:
    """An obligation as the prover sees it. `meanings` gives the term behind each variable made for one."""

    obligation: Obligation
    claim: Claim
    meanings: dict[str, Expr]


class _Span:
    """Vectors modulo the equations among the hypotheses, so that equal ones share their variables."""

    def __init__(self, notation: Notation, equations: list[Fact]) -> None:
        self._notation = notation
        self._eliminated: list[tuple[Expr, Combination]] = []
        for equation in equations:
            parts = self.reduced(equation.left - equation.right)
            # Only a number is surely nonzero. An equation with no such coefficient goes unused.
            pivots = [vector for vector, coefficient in parts.items() if coefficient.is_Rational]
            if pivots:
                pivot = max(pivots, key=lambda vector: (vector == equation.left, str(vector)))
                scale = -parts.pop(pivot)
                self._eliminated.append((pivot, {vector: c / scale for vector, c in parts.items()}))

    def reduced(self, vector: Expr) -> Combination:
        parts = dict(self._notation.combination(vector))
        for pivot, replacement in self._eliminated:
            share = parts.pop(pivot, 0)
            for other, coefficient in replacement.items():
                parts[other] = parts.get(other, 0) + share * coefficient
        expanded = {other: sympy.expand(parts[other], power_exp=False) for other in sorted(parts, key=str)}
        return {other: coefficient for other, coefficient in expanded.items() if coefficient != 0}

    def signed(self, vector: Expr) -> tuple[int, tuple[tuple[Expr, Expr], ...]]:
        """A sign and a key, such that v and −v have one key."""
        parts = self.reduced(vector)
        sign = -1 if parts and next(iter(parts.values())).could_extract_minus_sign() else 1
        return sign, tuple((other, sign * coefficient) for other, coefficient in parts.items())


class _Translation:
    def __init__(self, notation: Notation, settings: Settings, obligation: Obligation) -> None:
        self._notation, self._settings, self._opaque = notation, settings, obligation.opaque
        equations = [fact for fact in obligation.hypotheses if is_vector_equation(notation, fact)]
        self._span = _Span(notation, equations)
        self._variables: dict[object, Expr] = {}
        self.meanings: dict[str, Expr] = {}
        self.nonnegative: set[str] = set()

    def _variable(self, key: object, meaning: Expr, is_nonnegative: bool = False) -> Expr:
        if key not in self._variables:
            words = re.findall("[A-Za-z0-9]+", str(meaning).replace("Total", "sum"))
            stem = "_".join([words[0].lower(), *words[1:5]])
            names = (canonical_name(f"{stem}_{n}" if n > 1 else stem) for n in count(1))
            name = next(n for n in names if n not in self.meanings and n not in self._notation.declarations)
            self._variables[key], self.meanings[name] = sympy.Symbol(name), meaning
            if is_nonnegative:
                self.nonnegative.add(name)
        return self._variables[key]

    def _product(self, expr: Expr) -> Expr:
        signs, keys = zip(*map(self._span.signed, expr.args), strict=True)
        if not all(keys):
            return sympy.S.Zero
        if isinstance(expr, Norm):
            return self._variable((Norm, keys[0]), expr, is_nonnegative=True)
        sign = signs[0] * signs[1]
        if keys[0] == keys[1]:
            return sign * self._product(Norm(expr.args[0])) ** 2
        return sign * self._variable((Inner, frozenset(keys)), sign * expr)

    def _sum(self, total: Expr) -> Expr:
        over, parts = self._notation.range(total.args[1]), []
        for term, coefficient in self._notation.terms(total).items():
            is_count, part = term == 1, over.sum(term)
            value = over.size if is_count and over.whole is None else self._variable(part, part, is_count)
            parts.append(self._flat(coefficient) * value)
        return sympy.Add(*parts)

    def _flat(self, expr: Expr) -> Expr:
        if isinstance(expr, OVER_VECTORS):
            return self._product(expr)
        if isinstance(expr, Total):
            return self._sum(expr)
        is_nonnegative = isinstance(expr, AppliedUndef) and self._notation[expr].is_nonnegative
        return self._variable(expr, expr, is_nonnegative) if isinstance(expr, ATOMS) else self._inside(expr)

    def _inside(self, expr: Expr) -> Expr:
        return expr.func(*map(self._flat, expr.args)) if expr.has(*ATOMS) else expr

    def term(self, expr: Expr) -> Term:
        """Atoms and constants go in as kernel terms, so that sympy cancels nothing that may be 0/0."""
        slots = {atom: sympy.Symbol(f"slot_{n}_") for n, atom in enumerate(_outermost(expr))}
        values = {slot.name: term_of(self._flat(atom)) for atom, slot in slots.items()}
        return self._expanded(term_of(expr.xreplace(slots)).substitute(values))

    def _expanded(self, term: Term) -> Term:
        values = {}
        for name in sorted(term.variables & self._notation.declarations.keys()):
            declaration = self._notation.declarations[name]
            if declaration.value is None or sympy.Symbol(name) in self._opaque:
                continue
            if declaration.at:
                written = _Translation(self._notation, self._settings, Obligation("", (), ()))
                point = {symbol.name: written.term(value) for symbol, value in declaration.at}
                values[name] = written.term(declaration.value).substitute(point)
            else:
                values[name] = self._constant(name, self.term(declaration.value))
        return term.substitute(values)

    def _constant(self, name: str, printed: Term) -> Term:
        if name not in self._settings:
            return printed
        own = var(f"{name}?")
        return self._expanded(self._settings[name].substitute({name: own})).substitute({own.value: printed})

    def relations(self, fact: Fact) -> Iterator[Relation]:
        if not is_vector_equation(self._notation, fact):
            yield Relation(self.term(fact.left), fact.op, self.term(fact.right))
            return
        for coefficient in self._span.reduced(fact.left - fact.right).values():
            yield Relation(self.term(coefficient), "==", num(0))

    def hidden(self, expr: Expr) -> Iterator[Expr]:
        """The terms inside atoms that need a value, though the claim does not show them."""
        notation = self._notation
        if notation.is_vector(expr):
            inside = [*notation.combination(expr).values()]
        elif expr.is_Symbol:
            value = notation[expr].value
            yield from () if value is None or expr in self._opaque else self.hidden(value)
            return
        else:
            inside = [expr.args[0]] if isinstance(expr, OVER_INDEX) else [*expr.args]
        for part in inside:
            is_hidden = isinstance(expr, ATOMS) or notation.is_vector(expr)
            if is_hidden and not notation.is_vector(part) and not notation.is_total(part):
                yield part
            yield from self.hidden(part)


def _outermost(expr: Expr) -> list[Expr]:
    if isinstance(expr, ATOMS):
        return [expr]
    return sorted({atom for part in expr.args for atom in _outermost(part)}, key=sympy.default_sort_key)


def scalar_form(notation: Notation, settings: Settings, obligation: Obligation) -> Scalar:
    translation = _Translation(notation, settings, obligation)
    goals = [relation for fact in obligation.goals for relation in translation.relations(fact)]
    known = [
        relation
        for fact in obligation.hypotheses
        if not is_vector_equation(notation, fact)
        for relation in translation.relations(fact)
    ]
    # What a hypothesis holds has a value, so only the rest needs a proof of that.
    valued = {
        part for fact in obligation.hypotheses for side in fact.sides for part in translation.hidden(side)
    }
    for part in dict.fromkeys(p for f in obligation.goals for s in f.sides for p in translation.hidden(s)):
        if part not in valued:
            goals += translation.relations(Fact(part, "==", part))

    domain: list[Relation] = []
    bounded: set[str] = set()
    while fresh := sorted(Claim((*goals, *known, *domain)).variables - bounded):
        bounded.update(fresh)
        for name in fresh:
            if name in translation.nonnegative:
                domain.append(Relation(var(name), ">=", num(0)))
            elif name in notation.declarations:
                domain += (
                    r for fact in notation.declarations[name].bounds for r in translation.relations(fact)
                )
    integers = {declaration.name for declaration in notation.declarations.values() if declaration.is_integer}
    claim = Claim(
        tuple(dict.fromkeys(goals)) or (Relation(num(0), "==", num(0)),),
        tuple(dict.fromkeys(domain + known)),
        frozenset(integers & bounded),
    )
    return Scalar(obligation, claim, {name: m for name, m in translation.meanings.items() if name in bounded})
