"""How a paper's algorithm is run: the problem, the options, the precision and the constants."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol, TypeVar

import sympy

from proofcheck.errors import InputError
from proofcheck.papers.errors import suggestion
from proofcheck.papers.model.precision import Value, numbers_with
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.papers.symbols.facts import ExprLike
from proofcheck.papers.symbols.measuring import Measure, Measurements
from proofcheck.papers.symbols.notation import Notation
from proofcheck.papers.symbols.settings import Settings, written_out

# Numbers, arrays and text, as the paper's own solver reads them.
Options = Mapping[str, Any]
Problem = str | Options
Option = TypeVar("Option")
_SPARE_DIGITS = 30


@dataclass(frozen=True)
class Run:
    """What a paper's solver is given. `digits` is None for doubles."""

    problem: Problem
    options: Options
    digits: int | None
    _notation: Notation = field(repr=False)
    _settings: Settings = field(repr=False)
    notes: list[str] = field(default_factory=list)
    left_out: set[str] = field(default_factory=set)

    def constant(self, constant: Expr, **parameters: ExprLike) -> Fraction:
        """A constant's value in this run, as `--set` leaves it. An irrational one is amply rounded."""
        value = written_out(self._notation, self._settings, constant)
        value = value.subs({sympy.Symbol(name): sympy.Rational(v) for name, v in parameters.items()})
        if value.free_symbols:
            missing = ", ".join(sorted(map(str, value.free_symbols)))
            raise InputError(f"the algorithm needs a number for {constant}, which here depends on {missing}")
        if not value.is_Rational:
            value = value.evalf((self.digits or 0) + _SPARE_DIGITS)
            if not value.is_Float:
                raise InputError(f"{constant} has no real value in this run")
        return Fraction(*sympy.Rational(value).as_numer_denom())

    def number(self, value: Value) -> Value:
        """A number, or an array of them, at this run's precision."""
        return numbers_with(self.digits).of(value)

    def note(self, text: str) -> None:
        """Tell the user something about this run, such as how a bound on the solution was obtained."""
        self.notes.append(text)

    def leave_out(self, *labels: str) -> None:
        """Say that this run follows another algorithm, which these statements do not describe.

        Neither they nor what rests on them is watched.
        """
        self.left_out.update(labels)


# Yields one observation for each iteration: a mapping or an object that holds the quantities by name.
# A ValueError before the first means bad input, and an ArithmeticError that the run broke down.
Iterate = Callable[[Run], Iterable[object]]
# Takes a run's first iteration, and the `checkpoint` of any iteration of that run in doubles. Yields the
# observations from that iteration on, at the first one's precision. The first of them need not be legal.
Resume = Callable[[Measurements, object], Iterable[object]]


@dataclass(frozen=True)
class Instance:
    """A problem, with options for the solver.

    As a witness it also names the `iteration` that breaks a statement, counted from 0, and the `digits`
    at which to replay it. `through` stands in for the paper's solver.
    """

    problem: Problem
    options: Options = field(default_factory=dict)
    iteration: int = 0
    digits: int = 60
    through: Iterate | None = None

    @property
    def title(self) -> str:
        return self.problem if isinstance(self.problem, str) else data_text(self.problem)

    @property
    def full_title(self) -> str:
        return f"{self.title} ({data_text(self.options)})" if self.options else self.title


class Draw(Protocol):
    """The choices that make an instance. The attack steers them, then rounds them to simple values."""

    def real(self, low: float, high: float) -> Fraction: ...

    def scale(self, low: float, high: float) -> Fraction:
        """A positive number, spread evenly over the orders of magnitude from `low` to `high`."""

    def integer(self, low: int, high: int) -> int: ...

    def choice(self, options: Sequence[Option]) -> Option: ...


Family = Callable[[Draw], Instance]


def data_text(data: object) -> str:
    """Problem data or options as a reader would write them."""
    if isinstance(data, Mapping):
        return ", ".join(f"{name} = {data_text(value)}" for name, value in data.items())
    return f"[{', '.join(map(data_text, data))}]" if isinstance(data, list | tuple) else str(data)


@dataclass(frozen=True)
class Solver:
    """A paper's algorithm. `options` holds each option's default, and a problem runs once per variant."""

    iterate: Iterate
    suite: tuple[Instance, ...]
    options: Options
    variants: tuple[Options, ...]
    resume: Resume | None = None
    # About how many numbers an observation holds. To give it is to promise that none changes once yielded.
    footprint: Measure | None = None

    def cases(self, problems: Sequence[str] = (), chosen: Options | None = None) -> list[Instance]:
        """The runs for these problems, or for the suite, with the chosen options in force."""
        for name in chosen or {}:
            if name not in self.options:
                raise InputError(f"the solver has no option `{name}`. {suggestion(name, self.options)}")
        cases: list[Instance] = []
        for case in [Instance(problem) for problem in problems] or self.suite:
            for variant in self.variants:
                varied = Instance(case.problem, {**variant, **case.options, **(chosen or {})})
                if varied not in cases:
                    cases.append(varied)
        return cases


def observations(solver: Solver | None, run: Run, through: Iterate | None) -> Iterator[object]:
    iterate = through or (solver and solver.iterate)
    if not iterate:
        raise InputError("the paper has no solver: give it one with paper.solver, or watch a trace")
    yield from iterate(run)
