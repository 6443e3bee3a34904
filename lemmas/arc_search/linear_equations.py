"""What follows from the linear equations of the systems: residuals, orthogonality and the paths' starts."""

from lemmas.jordan import frames, quadratic, spectral

from .algorithm import *
from .jordan_facts import p_1_inverts, p_inverts
from .meanings import correction, first_scaling, prediction, second_scaling
from .notation import *


def _trace_forms(
    label: str, summary: str, pairs: dict[str, tuple[Expr, Expr]], given: Relations = ()
) -> Statement:
    return paper.lemma(
        label,
        summary,
        given=given,
        states={name: Eq(inner(*pair), inner(circ(*pair), e)) for name, pair in pairs.items()},
        using=[
            have(
                Eq(inner(*pair), inner(circ(*pair), e)),
                [paper.unfolding(circ(*pair)), frames.product_trace.at(x=pair[0], y=pair[1])],
            )
            for pair in pairs.values()
        ],
    )


arc_traces = _trace_forms(
    "Inner product, predictor",
    "⟨a, b⟩ is the trace of a∘b, which is ⟨a∘b, e⟩.",
    {"arc": arc(sin_theta), "v": (v, v), "second derivative": (x_ddot, s_ddot)},
    [sin_theta >= 0, sin_theta <= 1],
)
line_traces = _trace_forms(
    "Inner product, corrector", "The same for the corrector's vectors.", {"point": line(1), "step": (dx, ds)}
)

_no_turn = have(Eq(g(0), 0), [cosine.at(sin_theta=0)])
arc_start = paper.lemma(
    "(12), start",
    "The arc starts at the scaled iterate.",
    states=[Eq(least_x_arc(0), least_v), Eq(least_s_arc(0), least_v)],
    using=[
        *(
            have(
                Eq(ops.least(half), ops.least(v)),
                [equal_vectors(half, v, [_no_turn, multiplied_out()]), spectral.same_least.at(x=half, y=v)],
            )
            for half in arc(0)
        ),
        paper.unfolding(least_x_arc(0), least_s_arc(0), least_v),
    ],
)
line_start = paper.lemma(
    "(19), start",
    "The corrector starts at the scaled predicted point.",
    states=[Eq(least_x_line(0), least_v_hat), Eq(least_s_line(0), least_v_hat)],
    using=[paper.unfolding(least_x_line(0), least_s_line(0), least_v_hat)],
)
_cosine = sqrt(1 - sin_theta**2)
_centres = [(v + second, second, first) for first, second in ((x_dot, x_ddot), (s_dot, s_ddot))]
paper.lemma(
    "Lemma 3.1",
    "The arc (12) has the form (6) of an ellipse about x̃ + ẍ. The analysis takes (12) as its definition.",
    given=[sin_theta >= 0, sin_theta <= 1],
    states=[
        Eq(half, centre - _cosine * second - sin_theta * first)
        for half, (centre, second, first) in zip(arc(sin_theta), _centres, strict=True)
    ],
    using=[
        equal_vectors(
            half,
            centre - _cosine * second - sin_theta * first,
            [have(Eq(g(sin_theta), 1 - _cosine), [cosine]), multiplied_out()],
        )
        for half, (centre, second, first) in zip(arc(sin_theta), _centres, strict=True)
    ],
)


def _unscaled(
    pair: UnscaledPoint, scaling: Expr, scaled: Expr, definition: Statement, inverts: Reason
) -> Reason:
    return have(
        [Eq(pair.x, ops.Q(ops.inv(scaling), scaled)), Eq(pair.s, ops.Q(scaling, scaled))],
        [
            inverts,
            definition.part("x", "s"),
            quadratic.undone.at(u=scaling, x=pair.x),
            quadratic.redone.at(u=scaling, x=pair.s),
        ],
    )


def _images(*points: UnscaledPoint) -> Reason:
    return paper.unfolding(*(image for each in points for image in (each.Ax, each.Ay)))


arc_residuals = paper.lemma(
    "(12), linear equations",
    "The first derivative has the residuals as its images, and the second has none.",
    states={
        "primal": Eq(predicted.Ax, point.Ax - sin_taken * point.r_p),
        "dual": Eq(predicted.Ay + predicted.s, point.Ay + s - sin_taken * point.r_d),
    },
    using=[
        _unscaled(point, p, v, first_scaling, p_inverts),
        prediction,
        multipliers.part("predicted"),
        _images(point, predicted),
        first_system.part("linear"),
        second_system.part("linear"),
    ],
)
line_residuals = paper.lemma(
    "(18), linear equations",
    "The corrector leaves the residuals as they are.",
    states={
        "primal": Eq(following.Ax, predicted.Ax),
        "dual": Eq(following.Ay + following.s, predicted.Ay + predicted.s),
    },
    using=[
        _unscaled(predicted, p_1, v_hat, second_scaling, p_1_inverts),
        correction,
        multipliers.part("next"),
        _images(predicted, following),
        corrector_system.part("linear"),
    ],
)


def _are_orthogonal(first: Expr, multiplier: Expr, second: Expr, *rows: Reason) -> Reason:
    """`rows` put the first in the kernel of A, and the second in the range of A*."""
    return have(
        Eq(inner(first, second), 0),
        [
            have([Eq(A(first), 0), Eq(A_star(multiplier) + second, 0)], rows),
            adjoint.at(any_x=first, any_y=multiplier),
            multiplied_out(),
        ],
    )


def _scaled_are_orthogonal(triple: Triple, inverts: Reason, *rows: Reason) -> Reason:
    first, second = triple.unscaled
    return have(
        is_orthogonal(triple.x, triple.s),
        [
            _are_orthogonal(first, triple.y, second, *rows),
            inverts,
            quadratic.keeps_inner.at(x=triple.s, s=triple.x, u=triple.scaling),
            multiplied_out(),
        ],
    )


second_is_orthogonal = paper.lemma(
    "(11), orthogonality",
    "The system puts ẍ in the kernel of Ã and s̈ in the range of Ã*.",
    states=is_orthogonal(x_ddot, s_ddot),
    using=[_scaled_are_orthogonal(acceleration, p_inverts, second_system.part("linear"))],
)
corrector_is_orthogonal = paper.lemma(
    "(18), orthogonality",
    "The same holds for the corrector.",
    states=is_orthogonal(dx, ds),
    using=[_scaled_are_orthogonal(correcting, p_1_inverts, corrector_system.part("linear"))],
)
_rest = Triple(x_dot - u_check, y_dot - r_check, s_dot - v_check)
zeta_is_attained = paper.lemma(
    "Number ζ, attained",
    "(ǔ, v̌) solves the same linear equations as (ẋ, ṡ), so the two differences are orthogonal.",
    states={"size": attains_zeta.relations("size"), "orthogonal": is_orthogonal(_rest.x, _rest.s)},
    using=[
        attains_zeta.part("size"),
        _scaled_are_orthogonal(_rest, p_inverts, first_system.part("linear"), attains_zeta.part("linear")),
    ],
)

_on_course: list[Reason] = [
    equal_vectors(primal_drift, 0),
    equal_vectors(dual_drift, 0),
    _images(start, point),
]
offsets_are_orthogonal = paper.lemma(
    "(3), linear equations",
    "The mixture of φ parts of the start and 1 − φ of an optimal pair has φ times the start's residuals. A "
    "point with the same residuals differs from it within the kernel of A and the range of A*.",
    given=[*is_multiple_of_e, *residuals_follow_phi],
    states=Eq(inner(*offsets), 0),
    using=[
        _are_orthogonal(
            offsets[0],
            point.y - phi * start.y - (1 - phi) * y_star,
            offsets[1],
            *_on_course,
            solution.part("linear"),
        )
    ],
)
zeta_is_least = paper.lemma(
    "Number ζ, least",
    "The start's excess over (22) has the start's residuals as its images. So φ times it, scaled, is one "
    "of the pairs over which ζ is least.",
    given=[*is_multiple_of_e, *residuals_follow_phi],
    states=zeta**2 <= phi**2 * (norm(primal.scaled) ** 2 + norm(dual.scaled) ** 2),
    using=[
        have(
            excess.solves(point.r_p, point.r_d),
            [
                *_on_course,
                least_solutions,
                p_inverts,
                paper.unfolding(primal.scaled, dual.scaled),
                quadratic.undone.at(u=p, x=primal.excess),
                quadratic.redone.at(u=p, x=dual.excess),
            ],
        ),
        bounds_zeta,
        expand(norm(excess.x), norm(excess.s)),
    ],
)
