"""A refereed manuscript as the text of a paper's file, with a statement for each step and fact."""

from __future__ import annotations

import keyword
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from proofcheck.claims.vector_terms import DIMENSION
from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.facts import Fact, Step
from proofcheck.manuscripts.checking.findings import Finding
from proofcheck.manuscripts.checking.instances import Instance
from proofcheck.manuscripts.checking.questions import variable_names
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import SCALAR, SYMBOL, VECTOR, atoms_of, kind_of, sort_of

_HEADER = '''"""A draft that `proofcheck referee` wrote. Compare it with the manuscript.

A proved or suspect step is a lemma. An open step, and each fact that the text only states, is an assumption.
A function's value, a member of a sequence and an opaque term are each one quantity.

    proofcheck check . --set NAME=VALUE    tries another value of a constant
    proofcheck tighten . --maximize NAME   finds the best one
"""

from sympy import {imports}

from proofcheck import Paper

paper = Paper({name!r}, {title!r})
'''
_INFIX = {"add": ("+", 1), "sub": ("-", 1), "mul": ("*", 2), "div": ("/", 2)}
_CALLS = {"abs": "Abs", "min": "Min", "max": "Max", "ceil": "ceiling", "==": "Eq", "!=": "Ne"}
_REDUCTIONS = {
    "dot": "i.sum({} * {})",
    "norm": "sqrt(i.sum({} ** 2))",
    "norm1": "i.sum(Abs({}))",
    "norminf": "i.largest(Abs({}))",
    "sum": "i.sum({})",
    "least": "i.least({})",
    "largest": "i.largest({})",
}
_SYMPY = [
    "Abs",
    "E",
    "Eq",
    "Max",
    "Min",
    "Ne",
    "Rational",
    "S",
    "asin",
    "atan",
    "ceiling",
    "cos",
    "exp",
    "floor",
    "log",
    "pi",
    "sin",
    "sqrt",
    "tan",
]
_TAKEN = {*_SYMPY, *keyword.kwlist, "Paper", "paper", "i", "k", "statements"}
_POWER, _ATOM = 3, 4


def _code(term: Term, names: Mapping[Term, str], level: int = 0) -> str:
    """Python, in brackets if it binds less tightly than the `level`."""
    op, args, own = term.op, term.args, _ATOM
    if op == "atom":
        code = names[term]
    elif op == "num":
        code = (
            f"S({term.value})" if term.value.denominator == 1 else f"Rational{term.value.as_integer_ratio()}"
        )
    elif op in _INFIX:
        sign, own = _INFIX[op]
        left, right = _code(args[0], names, own), _code(args[1], names, own + 1)
        code = f"{_plain(left) if args[1].op != 'num' else left} {sign} {_plain(right)}"
    elif op in ("ipow", "pow"):
        exponent = str(term.value) if op == "ipow" else _code(args[1], names, _ATOM)
        code, own = f"{_code(args[0], names, _ATOM)} ** {exponent}", _POWER
    elif op == "neg":
        code, own = f"-{_code(args[0], names, _POWER)}", 1
    elif op in _REDUCTIONS:
        code = _REDUCTIONS[op].format(*(_code(arg, names, _ATOM * (op in ("dot", "norm"))) for arg in args))
    elif args:
        code = f"{_CALLS.get(op, op)}({', '.join(_code(arg, names) for arg in args)})"
    else:
        code = {"ones": "S(1)", "e": "E"}.get(op, op)
    return code if own >= level else f"({code})"


def _plain(code: str) -> str:
    """Beside a sympy term, an integer needs no wrapping."""
    return code[2:-1] if code.startswith("S(") and code[2:-1].isdigit() else code


def _relation_code(relation: Relation, names: Mapping[Term, str]) -> str:
    left, right = _code(relation.left, names), _plain(_code(relation.right, names))
    return (
        f"{_CALLS[relation.op]}({left}, {right})"
        if relation.op in _CALLS
        else f"{left} {relation.op} {right}"
    )


def _proofs_first(findings: Sequence[Finding]) -> Iterator[Finding]:
    """A conclusion stands before its proof in the text, and after it in a paper's file."""
    by_step, done = {finding.step: finding for finding in findings}, set[Step]()

    def with_its_premises(step: Step) -> Iterator[Finding]:
        if step in by_step and step not in done:
            done.add(step)
            for earlier in by_step[step].earlier:
                yield from with_its_premises(earlier)
            yield by_step[step]

    for finding in findings:
        yield from with_its_premises(finding.step)


class _Draft:
    def __init__(self, findings: Sequence[Finding]) -> None:
        self._findings = [*_proofs_first([f for f in findings if f.verdict in ("proved", "suspect", "open")])]
        relations = [
            r for f in self._findings for r in (*f.step.goals, *(each.relation for each in f.premises))
        ]
        self._context = findings[-1].step.context
        self._atoms = frozenset().union(*map(atoms_of, relations))
        self._free = {
            a: _identifier(name) for a, name in variable_names(self._atoms, self._context.dimension).items()
        }
        self._constants = self._choices()
        # A letter that has a value in one place and is free in another needs two names.
        self._fixed = {atom: self._free[atom] for atom in self._constants}
        for atom in self._constants:
            self._free[atom] += "_free"
        self._labels: dict[str, str] = {}
        self._used: set[str] = set()
        self._statements: list[str] = []

    def _choices(self) -> dict[Term, Fact]:
        """The definitions of numbers by free numbers alone, which `--set` can then change."""
        facts = dict.fromkeys(
            f for finding in self._findings for f in finding.step.context.facts if f.defined
        )
        defined = {fact.relation.left for fact in facts}
        chosen: dict[Term, Fact] = {}
        for fact in facts:
            atom, body = fact.relation.left, fact.relation.right
            is_plain = all(
                kind_of(a) == SYMBOL and sort_of(a) == SCALAR and a in self._atoms - defined
                for a in atoms_of(body)
            )
            if kind_of(atom) == SYMBOL and atom in self._atoms and is_plain and self._free[atom] != DIMENSION:
                chosen.setdefault(atom, fact)
        return chosen

    def _names_in(self, step: Step) -> dict[Term, str]:
        return self._free | {
            a: name for a, name in self._fixed.items() if self._constants[a] in step.context.facts
        }

    def _state(self, kind: str, place: object, summary: str, code: str, using: Sequence[str] = ()) -> str:
        labels = (f"{place}{f', {k}' * (k > 1)}" for k in count(1))
        label = self._labels[code] = next(each for each in labels if each not in self._used)
        self._used.add(label)
        reasons = f"    using=[{', '.join(f'paper[{each!r}]' for each in using)}],\n" * bool(using)
        self._statements.append(
            f"paper.{kind}(\n    {label!r},\n    {summary!r},\n    states={code},\n{reasons})"
        )
        return label

    def _premise(self, premise: Instance, names: Mapping[Term, str]) -> str | None:
        if premise.defined in self._constants and self._constants[premise.relation.left] is premise.fact:
            return None
        code, fact = _relation_code(premise.relation, names), premise.fact
        summary = (
            "A sign that a definition gives." if premise.is_derived_sign else f"A {fact.kind} of the text."
        )
        kind = "definition" if premise.defined else "assumption"
        return self._labels.get(code) or self._state(kind, f"fact at {fact.place}", summary, code)

    def _step(self, finding: Finding) -> None:
        step, names = finding.step, self._names_in(finding.step)
        for goal in step.goals:
            code = _relation_code(goal, names)
            if finding.verdict == "open":
                self._state("assumption", step.place, "An open step.", code)
            else:
                using = dict.fromkeys(filter(None, [self._premise(each, names) for each in finding.premises]))
                self._state("lemma", step.place, f"A {finding.verdict} step.", code, [*using])

    def _declarations(self) -> Iterator[str]:
        whole = {a for f in self._findings for a in self._atoms if a.value.name in f.step.context.integers}
        if self._context.has_vectors or any(sort_of(atom) == VECTOR for atom in self._atoms):
            yield 'n = paper.parameter("n", "the dimension", at_least=1, integer=True)'
            yield 'i = paper.index("i", size=n)'
        elif DIMENSION in self._free.values():
            yield 'n = paper.parameter("n", "n")'
        in_constants = frozenset().union(*(atoms_of(f.relation.right) for f in self._constants.values()))
        for atom, name in sorted(self._free.items(), key=lambda item: item[1]):
            kind = "parameter" if atom in in_constants else "quantity"
            options = ", over=i" * (sort_of(atom) == VECTOR) + ", integer=True" * (atom in whole)
            if name != DIMENSION:
                yield f"{name} = paper.{kind}({name!r}, {terms.name_of(atom)!r}{options})"
        for atom, name in self._fixed.items():
            fact = self._constants[atom]
            value, meaning = _code(fact.relation.right, self._free), f"set at {fact.place}"
            yield f"{name} = paper.constant({name!r}, {value}, {meaning!r})"

    def body(self) -> str:
        for finding in self._findings:
            self._step(finding)
        return "\n".join([*self._declarations(), "", *self._statements])


def _identifier(name: str) -> str:
    return f"{name}_value" if name in _TAKEN else name


def draft_text(name: str, title: str, findings: Sequence[Finding]) -> str:
    """The manuscript's own text stands only inside string literals."""
    body = _Draft(findings).body() if findings else ""
    imports = [
        each
        for each in _SYMPY
        if each in body.replace("(", " ").replace("=", " ").replace(",", " ").replace(")", " ").split()
    ]
    return _HEADER.format(imports=", ".join(imports or ["S"]), name=name, title=title) + f"\n{body}\n"
