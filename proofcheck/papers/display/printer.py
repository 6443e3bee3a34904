"""A paper's expressions and relations as Unicode text or as LaTeX."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial, reduce
from itertools import permutations
from weakref import WeakKeyDictionary

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.claims.from_sympy import term_of
from proofcheck.claims.printing import latex_text, unicode_text
from proofcheck.kernel.scalars.terms import Relation, Term, call, num, var
from proofcheck.papers.display.reading_order import ReadingOrder, is_negated
from proofcheck.papers.symbols.atoms import (
    ATOMS,
    OVER_INDEX,
    Carried,
    Expr,
    Inner,
    Largest,
    Least,
    Norm,
    Total,
)
from proofcheck.papers.symbols.facts import Fact
from proofcheck.papers.symbols.notation import Notation


@dataclass(frozen=True)
class Style:
    """How each kind of atom is written. `{0}` and `{1}` stand for its parts."""

    text: Callable[[Term | Relation, Mapping[str, str]], str]
    atoms: Mapping[type, str]
    brackets: str
    member: str
    limit: str
    infinity: str


UNICODE = Style(
    unicode_text,
    {Norm: "‖{0}‖", Inner: "⟨{0}, {1}⟩", Total: "Σ[{1}] {0}", Least: "min[{1}] {0}", Largest: "max[{1}] {0}"}
    | {Carried: "{0} of the iteration before, and {1} at first"},
    "({0})",
    "{0}∈{1}",
    "lim[{1}→{2}] {0} = ∞",
    "∞",
)
LATEX = Style(
    latex_text,
    {
        Norm: r"\left\|{0}\right\|",
        Inner: r"\left\langle {0}, {1}\right\rangle",
        Total: r"\sum_{{{1}}} {0}",
        Least: r"\min_{{{1}}} {0}",
        Largest: r"\max_{{{1}}} {0}",
        Carried: r"{0} \text{{ of the iteration before, and }} {1} \text{{ at first}}",
    },
    r"\left({0}\right)",
    r"{0} \in {1}",
    r"\lim_{{{1} \to {2}}} {0} = \infty",
    r"\infty",
)


_WORD = r"\mathit"
_TRIGONOMETRIC = re.compile(r"(\\(?:sin|cos|tan))(?![A-Za-z^])(.+)")


def _numeral(value: Fraction) -> Term:
    """A number that is not negative, with a long row of zeros as a power of ten."""
    zeros = int(sympy.multiplicity(10, value.numerator)) if value and value.denominator == 1 else 0
    if zeros < 6:
        return num(value)
    return num(10) ** zeros if value == 10**zeros else num(value / 10**zeros) * num(10) ** zeros


def _common_factor(expr: Expr) -> Expr:
    """The 5 in 5 + 10κ, which sympy multiplies in where a paper writes 5(1 + 2κ)."""
    number, rest = expr.as_coeff_Add()
    sizes = [abs(number), abs(rest.as_coeff_Mul()[0])] if number and rest.as_coeff_Mul()[1].is_Symbol else []
    if not sizes or 1 in sizes or any(not (size / min(sizes)).is_Integer for size in sizes):
        return sympy.S.One
    return min(sizes)


def _fitted(text: str) -> str:
    """With brackets that stretch only if there is something tall to hold."""
    is_tall = re.search(r"\\(frac|sum|begin|middle|left\.|right\.)", text)
    return text if is_tall else re.sub(r"\\(left|right)(?![A-Za-z])", "", text)


class _Layout:
    """Builds the term to print. Each symbol and atom becomes a slot, whose text is in `slots`."""

    def __init__(self, printer: Printer) -> None:
        self._printer, self._order = printer, printer.order
        self._is_latex = printer.style is LATEX
        self.slots: dict[str, str] = {}

    def _slot(self, text: str) -> Term:
        # The printer puts a dot after a variable whose name is a word, and a slot's name passes that on.
        name = f"{'word' if text.startswith(_WORD) else 'z'}_{len(self.slots)}"
        self.slots[name] = text
        return var(name)

    def _power(self, base: Expr, exponent: Expr, is_last: bool) -> Term:
        named = base.is_Symbol and _TRIGONOMETRIC.fullmatch(self._printer.name(base.name))
        if named and exponent != sympy.S.Half:
            # A symbol such as sin θ: its power goes on the sine, and a space ends its argument.
            power = "" if exponent == 1 else f"^{{{self._printer.expr(exponent)}}}"
            return self._slot(f"{{{named[1]}{power}{named[2]}}}" + ("" if is_last else r"\,"))
        if exponent == 1:
            return self.term(base, is_last)
        if exponent == sympy.S.Half:
            is_product = base.is_Mul and not is_negated(base)
            return call("sqrt", self._product(base, is_radicand=True) if is_product else self.term(base))
        return self.term(base, is_last=False) ** (
            int(exponent) if exponent.is_Integer else self.term(exponent)
        )

    def _row(self, powers: list[tuple[Expr, Expr]], coefficient: Fraction) -> Term:
        factors = [self._power(*power, power is powers[-1]) for power in powers]
        is_bare = factors and coefficient == 1
        return reduce(operator.mul, factors if is_bare else [_numeral(coefficient), *factors])

    def _product(self, expr: Expr, is_radicand: bool = False) -> Term:
        """Without its sign."""
        number, rest = expr.as_coeff_Mul()
        powers = [f.args if f.is_Pow else (f, sympy.S.One) for f in self._order.factors(rest) if f != 1]
        for place, (base, power) in enumerate([] if is_radicand else powers):
            if abs(power) == 1 and len(powers) > 1 and (common := _common_factor(base)) != 1:
                number, powers[place] = number * common**power, (base / common, power)
        size = abs(Fraction(number.p, number.q))
        below = [(base, -power) for base, power in powers if power.is_Rational and power < 0]
        above = [(base, power) for base, power in powers if not (power.is_Rational and power < 0)]
        is_long = len(above) > 2 or (len(above) == 2 and size.numerator != 1) or rest.has(*OVER_INDEX)
        if not below and (size.denominator == 1 or not above or (self._is_latex and is_long)):
            return self._row(above, size)
        return self._row(above, Fraction(size.numerator)) / self._row(below, Fraction(size.denominator))

    def term(self, expr: Expr, is_last: bool = True) -> Term:
        printer = self._printer
        if expr.is_Symbol:
            return self._slot(printer.name(expr.name))
        if isinstance(expr, ATOMS):
            text = printer.atom(expr)
            if isinstance(expr, OVER_INDEX) and not is_last:
                text = printer.style.brackets.format(text)
            return self._slot(f"{{{text}}}" if self._is_latex and isinstance(expr, OVER_INDEX) else text)
        if not expr.args:
            return term_of(expr)
        if expr.is_Add:
            first, *others = self._order.terms(expr)
            total = self.term(first)
            for other in others:
                total = total - self._product(other) if is_negated(other) else total + self.term(other)
            return total
        if expr.is_Mul or expr.is_Pow:
            return -self._product(expr) if is_negated(expr) else self._product(expr)
        name, arguments = expr.func.__name__.lower(), [self.term(argument) for argument in expr.args]
        return reduce(partial(call, name), arguments) if name in ("min", "max") else call(name, *arguments)


# Each statement repeats the signs of all its premises.
_signs: WeakKeyDictionary[Notation, dict[str, str]] = WeakKeyDictionary()


class Printer:
    """`names` says how to show symbols, in place of the declared LaTeX or their own names."""

    def __init__(
        self, notation: Notation, style: Style = UNICODE, names: Mapping[str, str] | None = None
    ) -> None:
        self._notation, self.style, self.order = notation, style, ReadingOrder(notation)
        declarations = notation.declarations.values() if style is LATEX else ()
        self._names = {d.name: d.latex for d in declarations if d.latex} if names is None else dict(names)

    def name(self, name: str) -> str:
        return self.style.text(var(name), self._names)

    def _enclosed(self, expr: Expr) -> str:
        text = self.expr(expr)
        return self.style.brackets.format(text) if expr.is_Add or is_negated(expr) else text

    def atom(self, atom: Expr) -> str:
        style = self.style
        if isinstance(atom, AppliedUndef):
            name, arguments = self.name(atom.func.__name__), [self.expr(argument) for argument in atom.args]
            if "#" in name:
                values = {str(number): text for number, text in enumerate(arguments, 1)}
                for number, argument in enumerate(atom.args, 1):
                    text = values[str(number)]
                    values[f"#{number}"] = text if argument.is_Symbol else style.brackets.format(text)
                return _fitted(re.sub(r"#(#?\d)", lambda slot: values.get(slot[1], "·"), name))
            return name + style.brackets.format(", ".join(arguments) or "·")
        if isinstance(atom, OVER_INDEX):
            over = self._notation.range(atom.args[1])
            index, part = self.name(over.index.name), self.name(over.symbol.name)
            bound = index if over.whole is None else style.member.format(index, part)
            return style.atoms[atom.func].format(self._enclosed(atom.args[0]), bound)
        return _fitted(style.atoms[atom.func].format(*map(self.expr, atom.args)))

    def expr(self, expr: Expr) -> str:
        layout = _Layout(self)
        return self.style.text(layout.term(expr), layout.slots)

    def _joined(self, left: str, op: str, right: Expr) -> str:
        return self.style.text(Relation(var("a"), op, var("b")), {"a": left, "b": self.expr(right)})

    def fact(self, fact: Fact) -> str:
        if fact.is_limit:
            f, t, point, _ = fact.left.args
            end = self.style.infinity if point == sympy.oo else self.expr(point)
            return self.style.limit.format(self._enclosed(f), self.expr(t), end)
        return self._joined(self.expr(fact.left), fact.op, fact.right)

    def facts(self, facts: Iterable[Fact]) -> list[str]:
        return [self.fact(fact) for fact in facts]

    def signs(self, names: Iterable[str]) -> list[str]:
        """The declared signs of these symbols."""
        known = _signs.setdefault(self._notation, {}) if self.style is UNICODE and not self._names else {}
        return [
            known.get(name) or known.setdefault(name, self.fact(self._notation.declarations[name].sign))
            for name in names
        ]

    def chains(self, facts: Iterable[Fact]) -> list[str]:
        """The facts, with a lower and an upper bound that stand together written as a ≤ b ≤ c."""
        texts, waiting = [], list(facts)
        while waiting:
            first = waiting.pop(0)
            if chain := waiting and _chain(first, waiting[0]):
                texts.append(self._joined(self.fact(chain[0]), chain[1].op, chain[1].right))
                waiting.pop(0)
            else:
                texts.append(self.fact(first))
        return texts

    def scalar(self, item: Term | Relation, meanings: Mapping[str, Expr]) -> str:
        """Part of an obligation's claim, with each variable that stands for an atom shown as that atom."""
        names = {name: self.expr(meaning) for name, meaning in meanings.items()}
        for name, meaning in meanings.items():
            if meaning.is_Mul or isinstance(meaning, OVER_INDEX):
                names[name] = self.style.brackets.format(names[name])
        return self.style.text(item, self._names | names)


def _chain(first: Fact, second: Fact) -> tuple[Fact, Fact] | None:
    for low, high in permutations((first.ascending(), second.ascending())):
        if "<" in low.op and "<" in high.op and low.right == high.left and not low.right.is_number:
            return low, high
    return None
