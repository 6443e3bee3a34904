"""A user's kernel function: where it has a value as typed, where it is smooth, and its derivatives."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count

import sympy

from proofcheck.claims.from_sympy import term_of, to_sympy
from proofcheck.claims.name_checks import warnings_about
from proofcheck.claims.printing import ascii_text
from proofcheck.claims.reading import read, read_with_integrals
from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import Claim, E, Relation, Term, call, num, var
from proofcheck.papers.eligibility.conditions import derivative
from proofcheck.papers.symbols.atoms import Expr

T, ZERO, ONE = var("t"), num(0), num(1)
POSITIVE = Relation(T, ">", ZERO)
_ARITHMETIC = ("num", "add", "sub", "mul", "div", "neg", "ipow")
_t = sympy.Symbol("t")


def fresh_variables(stem: str, taken: Collection[str]) -> Iterator[Term]:
    names = chain([stem], (f"{stem}_{n}" for n in count(1)))
    return (var(name) for name in names if name not in taken)


def _integrals_in_t(term: Term, is_linear: bool = True) -> Term:
    """The term with each integral as ±integral(f(t)), which stands for the integral of f from 1 to t."""
    if term.op == "integral":
        integrand, variable, *ends = term.args
        if not is_linear:
            raise InputError("ψ: an integral may only be added, subtracted or multiplied by a constant")
        if ends not in ([ONE, T], [T, ONE]):
            raise InputError("ψ: an integral must run from 1 to t, or from t to 1")
        if variable != T and "t" in integrand.variables:
            raise InputError(f"ψ: an integrand in {variable.value} may not depend on t")
        integral = call("integral", _integrals_in_t(integrand, False).substitute({variable.value: T}), T)
        return integral if ends[0] == ONE else -integral
    moves = ["t" in argument.variables for argument in term.args]
    is_linear &= term.op in ("add", "sub", "neg") or (term.op, moves) in (
        ("mul", [True, False]),
        ("mul", [False, True]),
        ("div", [True, False]),
    )
    return replace(term, args=tuple(_integrals_in_t(argument, is_linear) for argument in term.args))


def _with_integrals_as(term: Term, value: Term | None) -> Term:
    """With no value, each integral gives way to its integrand."""
    if term.op == "integral":
        return value or term.args[0]
    return replace(term, args=tuple(_with_integrals_as(argument, value) for argument in term.args))


def _smoothness(term: Term) -> Iterator[Relation]:
    if "t" not in term.variables:
        return
    for argument in term.args:
        yield from _smoothness(argument)
    if term.op in ("sqrt", "pow"):
        yield Relation(term.args[0], ">", ZERO)
    elif term.op == "asin":
        yield Relation(term.args[0] ** 2, "<", ONE)
    elif term.op in ("abs", "min", "max"):
        yield Relation(term.args[0], "!=", (*term.args, ZERO)[1])


def without_corners(term: Term) -> Term:
    """The same function of t, with abs, min and max written through a root, which has a derivative."""
    if "t" not in term.variables:
        return term
    arguments = tuple(map(without_corners, term.args))
    if term.op == "abs":
        return call("sqrt", arguments[0] ** 2)
    if term.op in ("min", "max"):
        first, second = arguments
        gap = call("sqrt", (first - second) ** 2)
        return (first + second + (gap if term.op == "max" else -gap)) / num(2)
    return replace(term, args=arguments)


class _Calculus:
    """ψ in sympy. Irrational constants become symbols, so that sympy neither evaluates nor rewrites them."""

    def __init__(self, psi: Term) -> None:
        self._slots: dict[Term, Term] = {}
        self._symbols: dict[str, Expr] = {"t": _t}
        self.psi = self._expr(without_corners(psi))

    def _expr(self, term: Term) -> Expr:
        return to_sympy(self._prepared(term), self._symbols)

    def _named(self, term: Term, value: Expr = None) -> Term:
        slot = self._slots.setdefault(term, var(f"slot_{len(self._slots)}"))
        self._symbols[slot.value] = sympy.Symbol(slot.value) if value is None else value
        return slot

    def _prepared(self, term: Term) -> Term:
        if term.op == "integral":
            x = sympy.Symbol("x")
            return self._named(term, sympy.Integral(self._expr(term.args[0]).subs(_t, x), (x, 1, _t)))
        if term == T:
            return term
        if term.op not in _ARITHMETIC and "t" not in term.variables:
            return self._named(term)
        if term.op == "pow" and term.args[0] == E:
            return call("exp", self._prepared(term.args[1]))
        return replace(term, args=tuple(map(self._prepared, term.args)))

    def restored(self, term: Term) -> Term:
        return term.substitute({slot.value: hidden for hidden, slot in self._slots.items()})

    def whole(self) -> Expr:
        """ψ with its constants and parameters back in place."""
        hidden = {slot.value: term for term, slot in self._slots.items() if term.op != "integral"}
        plain = {name: sympy.Symbol(name) for term in hidden.values() for name in term.variables}
        return self.psi.xreplace({sympy.Symbol(name): to_sympy(term, plain) for name, term in hidden.items()})


@dataclass(frozen=True)
class KernelFormula:
    """ψ and the hypotheses on its parameters. `spellings` says how each name was typed."""

    psi: Term
    given: tuple[Relation, ...]
    integers: frozenset[str]
    spellings: dict[str, str]
    warnings: tuple[str, ...]

    @cached_property
    def parameters(self) -> frozenset[str]:
        return self.psi.variables.union(*(relation.variables for relation in self.given)) - {"t"}

    @cached_property
    def beta(self) -> Term:
        """The β of (17-d), under a name that no parameter has."""
        return next(fresh_variables("beta", self.parameters))

    @cached_property
    def has_integral(self) -> bool:
        return self.without_integrals != self.psi

    @cached_property
    def without_integrals(self) -> Term:
        """ψ as typed, with 0 for each integral. That is its value at t = 1."""
        return _with_integrals_as(self.psi, ZERO)

    @cached_property
    def has_value(self) -> Relation:
        """Where this holds for all t > 0, each integrand is continuous, and ψ has a value as typed."""
        pointwise = _with_integrals_as(self.psi, None)
        return Relation(pointwise, "==", pointwise)

    @cached_property
    def smoothness(self) -> tuple[Relation, ...]:
        """Where ψ has a value and these hold, it is analytic."""
        return tuple(dict.fromkeys(_smoothness(self.has_value.left)))

    @cached_property
    def _calculus(self) -> _Calculus:
        return _Calculus(self.psi)

    @property
    def expression(self) -> Expr:
        return self._calculus.whole()

    @cached_property
    def derivatives(self) -> tuple[Term, ...]:
        """ψ′, ψ″ and ψ‴."""
        calculus = self._calculus
        found = [calculus.psi]
        for _ in range(3):
            found.append(derivative(found[-1], _t))
        return tuple(calculus.restored(term_of(f)) for f in found[1:])

    def claim(self, goals: Iterable[Relation], *where: Relation) -> Claim:
        return Claim(tuple(goals), (*self.given, *where), self.integers)

    @property
    def at_one(self) -> Claim:
        """(16-a)."""
        goals = [Relation(f, "==", ZERO) for f in (self.without_integrals, self.derivatives[0])]
        return self.claim(goals, Relation(T, "==", ONE))


Formula = KernelFormula  # It was released under this name.


def read_formula(psi: str, given: Iterable[str], integers: Iterable[str]) -> KernelFormula:
    typed, spellings, warnings = read_with_integrals(psi, "ψ")
    term = _integrals_in_t(typed)
    if "t" not in term.variables:
        raise InputError("ψ must be a function of t, such as (t^2-1)/2 - log(t)")
    hypotheses = read("0 == 0", given, integers)
    conditions = tuple(r for r in hypotheses.claim.given if r not in (POSITIVE, Relation(ZERO, "<", T)))
    for relation in conditions:
        if "t" in relation.variables:
            raise InputError(f"`{ascii_text(relation)}`: a hypothesis may bound a parameter, but not t")
    if "t" in hypotheses.claim.integers:
        raise InputError("t is real: only a parameter can be an integer")
    spellings = hypotheses.spellings | {n: s for n, s in spellings.items() if n in term.variables}
    whole = Claim((Relation(term, "==", term),), (*conditions, POSITIVE), hypotheses.claim.integers)
    warnings += warnings_about(whole, spellings)
    return KernelFormula(term, conditions, whole.integers, spellings, tuple(warnings))
