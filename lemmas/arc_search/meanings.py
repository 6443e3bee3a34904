"""The two scalings, and which term of the Jordan algebra each symbol is. Citations are checked by these."""

from collections.abc import Callable

from .notation import *


def _scaling(label: str, name: str, scaling: Expr, pair: UnscaledPoint, scaled: Expr) -> Statement:
    return paper.definition(
        f"{label}, scaling",
        f"{name} is the Nesterov-Todd scaling: the interior element that takes the pair to one point. "
        "An iteration cannot go on without it.",
        states={
            "interior": ops.least(scaling) > 0,
            "x": Eq(ops.Q(scaling, pair.x), scaled),
            "s": Eq(ops.Q(ops.inv(scaling), pair.s), scaled),
        },
    )


def _unscaling(
    label: str, summary: str, scaling: Expr, pair: UnscaledPoint, scaled: tuple[Expr, Expr]
) -> Statement:
    states = {"x": Eq(pair.x, ops.Q(ops.inv(scaling), scaled[0])), "s": Eq(pair.s, ops.Q(scaling, scaled[1]))}
    return paper.definition(label, summary, states=states)


first_scaling = _scaling("(24)", "p", p, point, v)
prediction = _unscaling(
    "Step 2, predicted point", "It is the arc's point, unscaled.", p, predicted, arc(sin_taken)
)
second_scaling = _scaling("(25)", "p₁", p_1, predicted, v_hat)
correction = _unscaling("Step 3, next iterate", "It is the point (19), unscaled.", p_1, following, line(1))

paper.meanings(
    "Images under A",
    "Those of the four points, and of their multipliers.",
    {
        image: term
        for each in (start, point, predicted, following)
        for image, term in ((each.Ax, A(each.x)), (each.Ay, A_star(each.y)))
    },
)
paper.meanings(
    "Jordan products",
    "The products of the scaled points and directions.",
    {circ(*factors): ops.circ(*factors) for factors in FACTORS},
)
paper.meanings(
    "Least eigenvalues",
    "Those of the iterate, of the next one, and of the scaled points and their squares.",
    {
        least_x: ops.least(x),
        least_s: ops.least(s),
        least_x_next: ops.least(following.x),
        least_s_next: ops.least(following.s),
        least_v: ops.least(v),
        least_w: ops.least(w),
        least_v_hat: ops.least(v_hat),
        least_w_hat: ops.least(w_hat),
    },
)


def _along(label: str, at: Expr, pair: tuple[Expr, Expr], *least: Callable[..., Expr]) -> None:
    terms = (*pair, ops.circ(*pair))
    paper.meanings(
        f"{label}, least eigenvalues",
        "Those of the path's two halves and of their product.",
        {function(at): ops.least(term) for function, term in zip(least, terms, strict=True)},
    )


_along("(12)", sin_theta, arc(sin_theta), least_x_arc, least_s_arc, least_xs_arc)
_along("(19)", alpha, line(alpha), least_x_line, least_s_line, least_xs_line)
paper.meanings(
    "(14)",
    "w is Q(x^½)s, at the iterate and the next one, and for the two scaled pairs between them.",
    {
        distance: norm(ops.symmetrised(x, s) - mu * e),
        distance_next: norm(ops.symmetrised(following.x, following.s) - mu_next * e),
        w_bar: ops.symmetrised(*arc(sin_taken)),
        w_next: ops.symmetrised(*line(1)),
    },
)
for _name, _side, _half in (("primal", primal, p), ("dual", dual, ops.inv(p))):
    paper.meanings(
        f"Remark 2, {_name} terms",
        "The start's scaled excess over (22), and the extreme eigenvalues that Lemma 4.6 needs.",
        {
            _side.least_shortest: ops.least(_side.shortest),
            _side.largest_shortest: ops.largest(_side.shortest),
            _side.least_star: ops.least(_side.star),
            _side.largest_star: ops.largest(_side.star),
            _side.least_excess: ops.least(_side.excess),
            _side.scaled: ops.Q(_half, _side.excess),
            _side.least_scaled: ops.least(_side.scaled),
        },
    )
paper.meanings(
    "Term of Lemma 4.1",
    "The primal scaled excess under Q(v^½).",
    {weighted: ops.symmetrised(v, primal.scaled)},
)
