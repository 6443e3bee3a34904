"""What the paper uses silently of x̃∘s̃ and of the right sides on its frame: traces, norms and shortfalls."""

from collections.abc import Callable
from typing import NamedTuple

from lemmas.jordan import commuting, frames, positive_parts, quadratic, right_sides, spectral

from .algorithm import *
from .citations import commutes, hats
from .meanings import is_scaled, pair
from .notation import *

_product = ops.circ(*pair)


def _in_our_words(term: Expr) -> Reason:
    """A sum over the eigenvalues of x̃∘s̃ is the same sum over the wᵢ and the pᵢ."""
    value = ops.eigenvalue(_product)
    spelt_out = term.xreplace({w_i: value, p_i: Max(tau * mu - value, 0)})
    return summed(Eq(term, spelt_out), over=i, using=[paper.unfolding(w_i), lacking])


product_trace = paper.lemma(
    "Trace of x̃∘s̃",
    "Scaling keeps the inner product, which is the trace of the Jordan product.",
    states=Eq(inner(e, xs), r * mu),
    using=[
        is_scaled,
        mean_gap,
        paper.unfolding(xs),
        quadratic.keeps_inner.at(x=x, s=s, u=scaling),
        frames.product_trace.at(x=x_scaled, y=s_scaled),
    ],
)
duality_gap = paper.lemma(
    "Duality gap",
    "μ is the mean eigenvalue of x̃∘s̃.",
    states=Eq(r * mu, i.sum(w_i)),
    using=[product_trace, paper.unfolding(xs), spectral.trace.at(x=_product), _in_our_words(w_i)],
)
shortfall_now = paper.lemma(
    "Shortfall",
    "Scaling keeps the eigenvalues of w, and by Lemma 2.3 the scaled w is x̃∘s̃.",
    states=Eq(shortfall**2, i.sum(p_i**2)),
    using=[
        chain(shortfall**2)
        .equals(
            ops.lack(tau * mu, _product) ** 2,
            *commutes,
            is_scaled,
            paper.unfolding(shortfall),
            quadratic.scaled_shortfall.at(x=x, s=s, u=scaling, t=tau * mu),
            commuting.w_is_product.at(**hats),
        )
        .equals(i.sum(p_i**2), positive_parts.shortfall.at(x=_product, t=tau * mu), _in_our_words(p_i**2))
    ],
)


class Side(NamedTuple):
    """The element ae + b·x̃∘s̃ + d(τμe − x̃∘s̃)⁺, and the reasons that compute with its eigenvalues."""

    a: ExprLike
    b: ExprLike
    d: ExprLike

    @property
    def element(self) -> Expr:
        return self.a * e + self.b * xs + self.d * shortage

    @property
    def value(self) -> Expr:
        return self.a + self.b * w_i + self.d * p_i

    def after(self, step: Expr) -> "Side":
        """T(α), if this is h."""
        return Side(step * self.a, 1 + step * self.b, step * self.d)

    def _by(self, fact: Statement, left: Expr, term: Expr, *first: Reason, **at: Expr) -> Reason:
        instance = fact.at(**self._asdict(), t=tau * mu, **at)
        return have(Eq(left, i.sum(term)), [*first, paper.unfolding(xs), instance, _in_our_words(term)])

    def trace(self) -> Reason:
        return self._by(right_sides.side_trace, inner(e, self.element), self.value, x=_product)

    def shortfall(self, level: Expr) -> Reason:
        left, term = ops.lack(level, self.element) ** 2, Max(level - self.value, 0) ** 2
        return self._by(right_sides.side_shortfall, left, term, x=_product, level=level)

    def size(self) -> Reason:
        """Its squared norm under (L(x̃)L(s̃))^(−½)."""
        left = norm(commuting.normalised(*pair, self.element)) ** 2
        return self._by(
            right_sides.side_image, left, self.value**2 / w_i, *commutes, product_is_interior, **hats
        )


product_is_interior = have(
    ops.least(_product) > 0,
    [attained(ops.least(_product) > 0, at=ops.least(_product), using=[paper.unfolding(w_i)])],
)
_h = Side(tau * mu, -1, sqrt(r) - 1)


def _with_h_i(term: Callable[[Expr], Expr]) -> list[Reason]:
    values = have(Eq(h_i, _h.value), [lacking, common_frame.part("h")])
    return [common_frame.part("element"), summed(Eq(term(h_i), term(_h.value)), over=i, using=[values])]


traces = paper.lemma(
    "Traces",
    "A trace is the sum of the eigenvalues.",
    states=[Eq(inner(e, xs), i.sum(w_i)), Eq(inner(e, h), i.sum(h_i))],
    using=[product_trace, duality_gap, _h.trace(), *_with_h_i(lambda value: value)],
)
inverse_on_frame = paper.lemma(
    "Right side of (8)",
    "On the common frame, L(x̃)L(s̃) multiplies by the eigenvalues of the product.",
    states=Eq(norm(h_bar) ** 2, i.sum(h_i**2 / w_i)),
    using=[paper.unfolding(h_bar), _h.size(), *_with_h_i(lambda value: value**2 / w_i)],
)
_level = tau * mu_at(alpha)
shortfall_of_T = paper.lemma(
    "Shortfall of T(α)",
    "T(α) = x̃∘s̃ + αh lies on the same frame.",
    states=Eq(T_shortfall(alpha) ** 2, i.sum(Max(_level - T_i, 0) ** 2)),
    using=[
        paper.unfolding(T_shortfall(alpha), keeping=[xs]),
        _h.after(alpha).shortfall(_level),
        *_with_h_i(lambda value: Max(_level - w_i - alpha * value, 0) ** 2),
    ],
)


def weighted_row(a: Direction, right_side: Expr, row: Reason) -> Reason:
    """The second row of a system, multiplied by (L(x̃)L(s̃))^(−½)."""
    return have(
        Eq(a.u + a.v, commuting.normalised(*pair, right_side)),
        [
            *commutes,
            row,
            paper.unfolding(a.u, a.v, a.linear),
            commuting.scaled_newton.at(y=a.dx, z=a.ds, **hats),
        ],
    )
