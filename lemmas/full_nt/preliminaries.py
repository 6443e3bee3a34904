"""Section 2.1 at the iterate: the scaling point, and the facts about v that the proofs use."""

from collections.abc import Sequence

import numpy as np

from lemmas.jordan import axioms, commuting, majorisation, quadratic, scaling_point, spectral
from lemmas.jordan import notation as jordan

from .meanings import down, up
from .notation import *

AT_ITERATE = {jordan.x.least: least_x, jordan.s.least: least_s}


def cite(
    label: str,
    fact: Statement,
    where: dict[Expr, Expr],
    summary: str = "",
    given: Relations = (),
    using: Sequence[Reason] = (),
    **at: Expr,
) -> Statement:
    """A fact about Jordan algebras in this paper's terms, proved from its instance `at` these elements."""
    shared = {jordan.r: r, jordan.i: i, jordan.e: e, jordan.mu: mu}
    return paper.cite(label, fact, where=shared | where, summary=summary, given=given, using=using, at=at)


def termwise(*terms: Expr, of: Expr, element: Expr, signs: Sequence[Reason] = ()) -> Reason:
    """Sums over the symbol `of` are sums over the eigenvalues of the element."""
    same = [Eq(term, term.subs(of, ops.eigenvalue(element))) for term in terms]
    return summed(same, over=i, using=[paper.unfolding(of, keeping=[element]), *signs])


axioms.spectral_theorem(paper, "Theorem 2.1", x, s)
_commuting = v, ops.squared(v)
_frame = commuting.common(*_commuting)
paper.lemma(
    "Theorem 2.3",
    "A pair that operator commutes, here v and v², shares a frame on which its eigenvalues multiply. Neither "
    "this nor its converse is used.",
    states=[
        Eq(ops.circ(v, ops.circ(ops.squared(v), q)), ops.circ(ops.squared(v), ops.circ(v, q))),
        Eq(ops.eigenvalue(ops.circ(*_commuting)), inner(v, _frame) * inner(ops.squared(v), _frame)),
    ],
    using=[
        paper.unfolding(least_v, keeping=[v]),
        spectral.square_least.at(x=v),
        axioms.algebra.part("jordan").at(x=v, y=v),
        commuting.commute.at(x_hat=v, s_hat=ops.squared(v), y=q),
    ],
)

_iterate = paper.unfolding(least_x, least_s, w)
scaling = paper.lemma(
    "(2.5), scaling",
    "The two roots of w invert each other, and they take x and s to one point.",
    states=[
        Eq(ops.inv(down), up),
        Eq(ops.inv(up), down),
        Eq(ops.circ(down, up), e),
        Eq(ops.Q(up, s), ops.Q(down, x)),
    ],
    using=[
        _iterate,
        scaling_point.exists.part("interior").at(x=x, s=s),
        scaling_point.halves.at(x=w),
        scaling_point.halfway.at(x=x, s=s),
    ],
)


def scaling_keeps_inner(label: str, scaled: Expr, unscaled: Expr, using: Sequence[Reason] = ()) -> Statement:
    """P(w)^(−½) on one side and P(w)^½ on the other leave an inner product as it is."""
    theirs = inner(quadratic.x_scaled.vector, quadratic.s_scaled.vector)
    where, (first, second) = {theirs: mu * scaled, quadratic.x_dot_s: unscaled}, unscaled.args
    return cite(
        label,
        quadratic.keeps_inner,
        where,
        using=[*using, scaling, multiplied_out()],
        x=first,
        s=second,
        u=down,
    )


def _w_from_s(at: Measurements) -> Array:
    algebra, frame = at.algebra, at.algebra.spectral(at.s)
    middle = algebra.sqrt(algebra.quadratic(frame.compose(np.sqrt(frame.values)), at.x))
    return algebra.quadratic(frame.compose(1 / np.sqrt(frame.values)), middle)


Pws = paper.vector(
    "Pws",
    "what the scaling point makes of s",
    measure=lambda at: at.algebra.quadratic(at.w, at.s),
    latex="P(w)s",
)
w_from_s = paper.vector(
    "w_from_s", "the second formula for w", measure=_w_from_s, latex="P(s^{-1/2})(P(s^{1/2})x)^{1/2}"
)
xs = paper.vector(
    "xs",
    "the Jordan product of the iterate",
    measure=lambda at: at.algebra.product(at.x, at.s),
    latex=r"x \circ s",
)
paper.meanings(
    "Terms of Lemmas 2.4 and 2.12",
    "P(w)s, the second formula for w, and x∘s.",
    {
        Pws: ops.Q(w, s),
        w_from_s: ops.Q(ops.inv(ops.root(s)), ops.root(ops.symmetrised(s, x))),
        xs: ops.circ(x, s),
    },
)
lemma_2_4 = cite(
    "Lemma 2.4",
    scaling_point.exists,
    AT_ITERATE
    | {scaling_point.p.least: least_w, scaling_point.p.vector: w, scaling_point.p_from_s: w_from_s}
    | {scaling_point.s_carried: Pws, jordan.x.vector: x},
    "The scaling point is interior, carries s to x, and has two formulas. Its uniqueness is not used.",
    s=s,
)

_products = AT_ITERATE | {jordan.xs.vector: xs, quadratic.xs_scaled: mu * v_squared}
paper.whole(
    "Lemma 2.12",
    "A pair is central exactly if its scaled pair is, here under the scaling that the method uses.",
    parts=[
        cite("Lemma 2.12, only if", majorisation.keeps_centre, _products, using=[scaling], x=x, s=s, u=down),
        cite("Lemma 2.12, if", majorisation.reflects_centre, _products, using=[scaling], x=x, s=s, u=down),
    ],
)

_v = {jordan.x.least: least_v, jordan.x.values: lambda_v, jordan.x.vector: v, spectral.inverse: v_inverse}
norm_of_e = cite("Norm of e", spectral.unit_norm, {})
norm_of_v = cite("Norm of v", spectral.frobenius, _v, using=[termwise(lambda_v**2, of=lambda_v, element=v)])
inverse_of_v = cite(
    "Inverse of v", spectral.inverse_spectrum, _v, using=[termwise(1 / lambda_v**2, of=lambda_v, element=v)]
)
distance_of_v = cite(
    "Distance of v from its inverse",
    spectral.inverse_distance,
    _v,
    using=[termwise((lambda_v - 1 / lambda_v) ** 2, of=lambda_v, element=v)],
)
gap_is_scaled = scaling_keeps_inner("Gap", norm(v) ** 2, inner(x, s))
_least = i.least(lambda_v)
_terms_of_v = paper.unfolding(least_v, lambda_v, keeping=[v])
least_of_v = paper.lemma(
    "Least eigenvalue of v",
    "λmin(v) is the least of them.",
    states=Eq(least_v, _least),
    using=[
        attained(least_v <= _least, at=_least, using=[_terms_of_v, bounds_each(ops.least(v))]),
        attained(least_v >= _least, at=ops.least(v), using=[_terms_of_v, bounds_each(_least)]),
    ],
)
