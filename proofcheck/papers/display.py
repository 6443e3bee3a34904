"""A paper's expressions and statements as Unicode text or as LaTeX."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.claims.from_sympy import term_of
from proofcheck.claims.printing import latex_text, unicode_text
from proofcheck.kernel.terms import Relation, Term, var
from proofcheck.papers.atoms import ATOMS, OVER_INDEX, Carried, Expr, Inner, Largest, Least, Norm, Total
from proofcheck.papers.facts import Fact
from proofcheck.papers.notation import Notation
from proofcheck.papers.statement import Statement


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


class Printer:
    def __init__(self, notation: Notation, style: Style = UNICODE) -> None:
        self._notation, self._style = notation, style
        declarations = notation.declarations.values() if style is LATEX else ()
        self._names = {
            declaration.name: declaration.latex for declaration in declarations if declaration.latex
        }

    def name(self, name: str) -> str:
        return self._style.text(var(name), self._names)

    def _enclosed(self, expr: Expr) -> str:
        return self._style.brackets.format(self.expr(expr)) if expr.is_Add else self.expr(expr)

    def _atom(self, atom: Expr) -> str:
        style = self._style
        if isinstance(atom, AppliedUndef):
            name, arguments = self.name(atom.func.__name__), [self.expr(argument) for argument in atom.args]
            if "#" in name:
                return re.sub(r"#(\d)", lambda slot: arguments[int(slot[1]) - 1], name)
            return name + style.brackets.format(", ".join(arguments))
        if isinstance(atom, OVER_INDEX):
            over = self._notation.range(atom.args[1])
            index, part = self.name(over.index.name), self.name(over.symbol.name)
            bound = index if over.whole is None else style.member.format(index, part)
            return style.atoms[atom.func].format(self._enclosed(atom.args[0]), bound)
        return style.atoms[atom.func].format(*map(self.expr, atom.args))

    def _term(self, expr: Expr, names: dict[str, str]) -> Term:
        def slotted(part: Expr, is_operand: bool) -> Expr:
            if isinstance(part, ATOMS):
                text = self._atom(part)
                if is_operand and isinstance(part, OVER_INDEX):
                    text = self._style.brackets.format(text)
                # Named so that it sorts last in a product, where a sum needs no brackets.
                slot = next(
                    (n for n in names if n.startswith("zz") and names[n] == text), f"zz{len(names):04}"
                )
                names[slot] = text
                return sympy.Symbol(slot)
            if not part.has(*ATOMS):
                return part
            is_last = part.is_Add or (part.is_Mul and sum(not a.is_Atom for a in part.args) == 1)
            return part.func(*(slotted(argument, not is_last) for argument in part.args))

        return term_of(slotted(expr, False))

    def expr(self, expr: Expr) -> str:
        names = dict(self._names)
        return self._style.text(self._term(expr, names), names)

    def fact(self, fact: Fact) -> str:
        if fact.is_limit:
            f, t, point, _ = fact.left.args
            end = self._style.infinity if point == sympy.oo else self.expr(point)
            return self._style.limit.format(self._enclosed(f), self.expr(t), end)
        names = dict(self._names)
        return self._style.text(
            Relation(self._term(fact.left, names), fact.op, self._term(fact.right, names)), names
        )

    def facts(self, facts: Iterable[Fact]) -> list[str]:
        return [self.fact(fact) for fact in facts]

    def scalar(self, item: Term | Relation, meanings: Mapping[str, Expr]) -> str:
        """Part of an obligation's claim, with each variable that stands for an atom shown as that atom."""
        names = {name: self.expr(meaning) for name, meaning in meanings.items()}
        for name, meaning in meanings.items():
            if meaning.is_Mul or isinstance(meaning, OVER_INDEX):
                names[name] = self._style.brackets.format(names[name])
        return self._style.text(item, self._names | names)


def _latex(statement: Statement) -> str:
    printer = Printer(statement.notation, LATEX)
    formula = r",\quad ".join(printer.facts(statement.states))
    if statement.given:
        formula += r" \qquad\text{given}\quad " + r",\; ".join(printer.facts(statement.given))
    return formula


def notebook_formula(statement: Statement) -> str:
    parts = statement.uses if statement.kind == "whole" else [statement]
    return "\n\n".join(rf"$\displaystyle {_latex(part)}$" for part in parts)


def notebook_table(rows: Iterable[tuple[Statement, str]]) -> str:
    cells = ((s.label, status, f"${_latex(s)}$" if s.states else "") for s, status in rows)
    lines = (
        "".join(f"<td style='text-align:left'>{html.escape(cell)}</td>" for cell in row) for row in cells
    )
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
