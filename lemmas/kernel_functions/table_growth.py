"""Section 6: the ten kernels of Table 1 meet the growth conditions, for all p in [0, 1] and q > 1."""

from sympy import exp, sympify

from proofcheck import kernel_derivatives

from .growth_bounds import *
from .kernels import KERNELS, area
from .notation import *


def _growth(**constants: ExprLike) -> KernelGrowth:
    return KernelGrowth(**{name: sympify(value, strict=True) for name, value in constants.items()})


GROWTH = {
    1: _growth(A=2, a=2, H=2),
    2: _growth(A=3 * q, a=1 + 1 / q, H=2),
    3: _growth(A=4, a=Rational(3, 2), H=4, C=1),
    4: _growth(A=4, a=Rational(4, 3), H=4),
    5: _growth(A=1, a=1, nu=2, lam=2, H=4),
    6: _growth(A=1, a=1, nu=2, lam=2, H=2),
    7: _growth(A=q + 1, a=1 + 1 / q, H=q + 1),
    8: _growth(A=q, a=2, H=q, p=0),
    9: _growth(A=2, a=2, H=2, p=p),
    10: _growth(A=q + 1, a=1 + 1 / q, H=q + 1, p=p),
}
# The rows whose bound below 1 is proved in two steps, and the function of t that stands between them.
_RATIOS = {2: 2 / (3 * t), 3: 1 / t, 5: (1 + 1 / t) ** 2, 6: (1 + 1 / t) ** 2, 7: 1 / t, 10: 1 / t}
_derivatives = {number: kernel_derivatives(formula, t)[:2] for number, formula in KERNELS.items()}
kernel_of_row = {
    number: paper.definition(
        f"Table 1, ψ{number}, formula",
        "The kernel of this row, with its derivatives.",
        given=[Eq(row, number), t > 0],
        states={
            "value": Eq(psi(t), formula.xreplace({area: integral(t)}), evaluate=False),
            "derivatives": [
                Eq(f(t), each, evaluate=False)
                for f, each in zip((dpsi, d2psi), _derivatives[number], strict=True)
            ],
        },
    )
    for number, formula in KERNELS.items()
}
constants_of_row = {
    number: paper.definition(
        f"Table 1, ψ{number}, constants",
        "Our choice of the growth constants for this row.",
        given=Eq(row, number),
        states=[Eq(symbol, value, evaluate=False) for symbol, value in zip(rates, constants, strict=True)],
    )
    for number, constants in GROWTH.items()
}
in_table = [row >= 1, row <= 10]
takes_constants_of_row = paper.definition(
    "Table 1, β and γ",
    "For these rows, they are chosen from those constants.",
    given=in_table,
    states=constants_of_growth,
)
_logarithms = paper.lemma("Table 1, logarithms", "For ψ₅ and ψ₆.", given=u >= exp(t), states=log(u) >= t)


def _through_power(number: int) -> list[Reason]:
    """With z = 1 − ψ′, the ratio ψ″/z is at most a power of 1/t, and z bounds that power."""
    growth, (first, second) = GROWTH[number], _derivatives[number]
    z, power = 1 - first, _RATIOS[number]
    rest = z ** (growth.a - 1) * (growth.lam + log(z)) ** growth.nu
    is_large = have(log(z) >= 1 / t - 1, [_logarithms.at(t=1 / t - 1, u=z)]) if growth.nu else have(z >= 1)
    return [
        chain(second)
        .at_most(growth.A * z * power)
        .at_most(growth.most_curvature(z), is_large, have(power <= rest, [is_large]))
    ]


def _in_row(number: int, place: str) -> list[Reason]:
    growth, formula = GROWTH[number], kernel_of_row[number].part("derivatives")
    is_row = have(Eq(row, number))
    if place == "at 1":
        return [is_row, constants_of_row[number], formula.at(t=1)]
    given, states = growth.conditions(*_derivatives[number], t)[place]
    in_symbols = growth.conditions(dpsi(t), d2psi(t), t)[place].states
    if place == "above 1":
        return [is_row, constants_of_row[number], have(in_symbols, [is_row, formula, have(states)])]
    for_formula = paper.lemma(
        f"Table 1, ψ{number}, {place}",
        GROWTH_SUMMARIES[place],
        given=given,
        states=states,
        using=_through_power(number) if number in _RATIOS else [],
    )
    return [
        is_row,
        constants_of_row[number],
        slope_below_one,
        have(in_symbols, [is_row, formula, for_formula]),
    ]


def _by_rows(place: str, first: int, last: int) -> list[Reason]:
    if first == last:
        return _in_row(first, place)
    middle = (first + last) // 2
    halves = _by_rows(place, first, middle), _by_rows(place, middle + 1, last)
    return [by_cases(growth_conditions[place].states, on=row <= middle, then=halves[0], otherwise=halves[1])]


_rows_grow = {
    grows[place]: paper.lemma(
        f"Growth conditions, {place}, Table 1",
        "Every row meets this condition.",
        given=[*in_table, *given],
        states=states,
        using=_by_rows(place, 1, 10),
    )
    for place, (given, states) in growth_conditions.items()
}
_restated = paper.restate(
    "Table 1",
    replacing=_rows_grow | {takes_constants: takes_constants_of_row},
    only=[*orders_of_growth.values()],
    given=in_table,
)
orders_of_rows = {update: _restated[statement] for update, statement in orders_of_growth.items()}
