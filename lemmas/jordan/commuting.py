"""An interior pair x̂, ŝ that operator commutes, with G = L(ŝ)⁻¹L(x̂) and H = L(x̂)L(ŝ).

Each fact about the pair has that as its hypothesis.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .calculus import *
from .products import block_inner, x_dot_s
from .quadratic import swap_similar, w, w_interior, w_swapped, w_trace
from .scaling_point import halfway, meet, v, v_from_s
from .spectral import largest_below_trace

Operator = Callable[[Measurements, Algebra, Array, Array], Array]


def commutes(first: Expr, second: Expr) -> Relations:
    """L(x)² − L(x²) vanishes just on the Peirce spaces that join equal eigenvalues of x."""
    return Eq(circ(first, circ(first, second)), circ(squared(first), second))


def _G(at: Measurements, part: Algebra, first: Array, second: Array) -> Array:
    positive(part.eigenvalues(second))
    pairs = zip(part.L(second), part.L(first), strict=True)
    return np.array([at.numbers.solve(*pair) for pair in pairs])


def _H(at: Measurements, part: Algebra, first: Array, second: Array) -> Array:
    return part.L(first) @ part.L(second)


class _Blocks(NamedTuple):
    """An operator on equal blocks: their coordinates, and its eigenvalues and eigenvectors on each."""

    rows: Array
    values: Array
    vectors: Array


def _decomposed(at: Measurements, operator: Operator, first: Array, second: Array) -> list[_Blocks]:
    """Each pair's operator is decomposed once in an iteration, and block by block."""
    known, key = vars(at).setdefault("_operators", {}), (operator, *first.tolist(), *second.tolist())
    if key not in known:
        found = []
        for part, rows in at.algebra.groups:
            matrices = operator(at, part, first[rows], second[rows])
            values, vectors = at.numbers.eigh((matrices + matrices.mT) / 2)
            found.append(_Blocks(rows, positive(values), vectors))
        known[key] = found
    return known[key]


def _spectrum(at: Measurements, operator: Operator, first: Array, second: Array) -> Array:
    return np.sort(np.concatenate([each.values.ravel() for each in _decomposed(at, operator, first, second)]))


def _root_of(name: str, operator: Operator, exponent: float, latex: str) -> Callable[..., Expr]:
    def image(at: Measurements, first: Array, second: Array, vector: Array) -> Array:
        result = np.empty_like(vector)
        for rows, values, vectors in _decomposed(at, operator, first, second):
            scaled = (vector[..., rows[:, None, :]] @ vectors) * values[:, None, :] ** exponent
            result[..., rows[:, None, :]] = scaled @ vectors.mT
        return result

    return paper.operation(
        name,
        "an image under a root of a commuting pair's operator",
        arity=3,
        linear=1,
        measure=lambda at: partial(image, at),
        latex=f"{latex}_{{#1, #2}}(#3)",
    )


def _of_spectrum(
    name: str, meaning: str, latex: str, operator: Operator, of: Callable[[Array], Number]
) -> Callable[..., Expr]:
    return paper.operation(
        name,
        meaning,
        arity=2,
        gives_vector=False,
        measure=lambda at: lambda first, second: of(_spectrum(at, operator, first, second)),
        latex=latex,
    )


def _common_frame(algebra: Algebra, first: Array, second: Array) -> Array:
    """A combination in general position has it. Its order is that of the product's eigenvalues."""
    frame = algebra.spectral(first * 1009 / 1000 + second * 617 / 1000).frame
    return frame[np.argsort(frame @ algebra.product(first, second))]


def _projected(algebra: Algebra, first: Array, second: Array, vector: Array) -> Array:
    frame = _common_frame(algebra, first, second)
    return (frame @ vector) @ frame


lowered = _root_of("lowered", _G, -0.5, "G^{-1/2}")
raised = _root_of("raised", _G, 0.5, "G^{1/2}")
normalised = _root_of("normalised", _H, -0.5, "H^{-1/2}")
condition = _of_spectrum(
    "condition",
    "the condition number of G",
    r"\operatorname{cond}(G_{#1, #2})",
    _G,
    lambda values: values[-1] / values[0],
)
_inverse_largest = _of_spectrum(
    "inverse_norm",
    "the largest eigenvalue of the inverse of H",
    r"\|H_{#1, #2}^{-1}\|",
    _H,
    lambda values: 1 / values[0],
)
common = paper.operation(
    "common_idempotent",
    "a common frame of a commuting pair, in the order of its product's eigenvalues",
    arity=2,
    over=i,
    measure=in_algebra(_common_frame),
    latex="c_i(#1, #2)",
)
on_common_frame = paper.operation(
    "on_common_frame",
    "the projection on the span of that frame",
    arity=3,
    measure=in_algebra(_projected),
    latex=r"\Pi_{#1, #2}(#3)",
)


def _with_frame_of_x(name: str, meaning: str, latex: str) -> Expr:
    return paper.vector(
        f"{name}_hat", meaning, measure=lambda at: at.x_frame.compose(positive(at.given(name))), latex=latex
    )


_pair = (
    _with_frame_of_x("x", "an interior element", r"\hat x"),
    _with_frame_of_x("s", "an interior element that commutes with it", r"\hat s"),
)
paper.arbitrary(*_pair, given=[least(_pair[0]) > 0, least(_pair[1]) > 0, commutes(*_pair)])
x_hat, s_hat, h = (
    with_spectrum(vector, inner(vector, common(*_pair)))
    for vector in (*_pair, named("h", "any element with their frame", "h", on_common_frame(*_pair, Y)))
)
xs_hat = element("xs_hat", "the product x̂∘ŝ", r"\hat x \circ \hat s", circ(*_pair))
w_hat = named("w_hat", "Q(x̂^½)ŝ", r"\hat w", symmetrised(*_pair))
x_s_y = named("x_s_y", "x̂∘(ŝ∘y)", r"L(\hat x)L(\hat s)y", circ(x_hat.vector, circ(s_hat.vector, Y)))
s_x_y = named("s_x_y", "ŝ∘(x̂∘y)", r"L(\hat s)L(\hat x)y", circ(s_hat.vector, circ(x_hat.vector, Y)))

y_down = named("y_down", "an image under a root of G", "G^{-1/2}y", lowered(*_pair, Y))
z_up = named("z_up", "an image under a root of G", "G^{1/2}z", raised(*_pair, Z))
y_bar = named("y_bar", "an image under a root of H", "H^{-1/2}y", normalised(*_pair, Y))
h_bar = named("h_bar", "an image under a root of H", "H^{-1/2}h", normalised(*_pair, h.vector))
newton_bar = named(
    "newton_bar",
    "an image under a root of H",
    r"H^{-1/2}(\hat s \circ y + \hat x \circ z)",
    normalised(*_pair, circ(s_hat.vector, Y) + circ(x_hat.vector, Z)),
)
block_yz = block_inner("block_yz", "y, z", Y, Z)
block_images = block_inner("block_images", "G^{-1/2}y, G^{1/2}z", y_down, z_up)
inverse_largest = paper.quantity(
    "inverse_largest",
    "the largest eigenvalue of the inverse of H",
    stands_for=_inverse_largest(*_pair),
    latex=r"\lambda_{\max}(H^{-1})",
)
cond = paper.quantity(
    "cond",
    "the condition number of G",
    positive=True,
    stands_for=condition(*_pair),
    latex=r"\operatorname{cond}(G)",
)

PEIRCE = f"{FARAUT}, Theorem IV.2.1: G and H are multiples of the identity on each Peirce space"

commute = paper.cited(
    "Common frame",
    "Elements with a common frame operator commute, and their eigenvalues multiply.",
    source=f"{FARAUT}, Lemma X.2.2",
    states=[Eq(x_s_y, s_x_y), Eq(xs_hat.values, x_hat.values * s_hat.values)],
)
_shared = common(*_pair)
is_frame = paper.cited(
    "Common frame, idempotents",
    "That frame is one of the product too, as in Axiom 3.",
    source=commute.source,
    states={
        "unit": Eq(inner(e, Y), i.sum(inner(_shared, Y))),
        "idempotent": Eq(squared(_shared), _shared),
        "eigenvector": Eq(circ(xs_hat.vector, _shared), xs_hat.values * _shared),
        "trace": Eq(inner(e, _shared), 1),
    },
)
projection = paper.definition(
    "Definition of the projection",
    "The projection of y on the span of that frame is Σ⟨y, cᵢ⟩cᵢ.",
    states=Eq(inner(h.vector, Z), i.sum(inner(Y, _shared) * inner(_shared, Z))),
)
w_is_product = paper.cited(
    "Commuting pair, w",
    "For a commuting pair, w is the Jordan product.",
    source="Luo and Xiu, Proposition 2.9, as wide-neighbourhood cites it",
    states=Eq(w_hat, xs_hat.vector),
)
inverse_bound = paper.cited(
    "Commuting pair, inverse of H",
    "No eigenvalue of H is below the least eigenvalue of the product.",
    source="the proofs that arc-search cites for its Lemma 4.1",
    states=inverse_largest <= 1 / xs_hat.least,
)
image_norm = paper.cited(
    "Commuting pair, image under H",
    "The same bound, on the image of any element.",
    source=inverse_bound.source,
    states=norm(y_bar) ** 2 <= norm(y.vector) ** 2 / xs_hat.least,
)
frame_image_norm = paper.cited(
    "Commuting pair, image on the frame",
    "On the common frame, H multiplies by the eigenvalues of the product.",
    source=PEIRCE,
    states=Eq(norm(h_bar) ** 2, i.sum(h.values**2 / xs_hat.values)),
)
images_by_root = paper.cited(
    "Commuting pair, image under G",
    "On a Peirce space G⁻¹ is (sᵢ + sⱼ)/(xᵢ + xⱼ) and Q(ŝ) is sᵢsⱼ, and (xᵢ + xⱼ)sᵢsⱼ is wᵢsⱼ + wⱼsᵢ for the "
    "eigenvalues wᵢ of the product. The same holds for G and Q(x̂).",
    source=f"{PEIRCE}. The comparison of those multiples is ours",
    states=[
        xs_hat.least * norm(y_down) ** 2 <= norm(symmetrised(s_hat.vector, Y)) ** 2,
        xs_hat.least * norm(z_up) ** 2 <= norm(symmetrised(x_hat.vector, Z)) ** 2,
    ],
)
scaled_newton = paper.cited(
    "Commuting pair, Newton equation",
    "H^(−½) takes L(ŝ) to G^(−½) and L(x̂) to G^½.",
    source=PEIRCE,
    states=Eq(newton_bar, y_down + z_up),
)
images_inner = paper.cited(
    "Commuting pair, inner product",
    "G is self-adjoint.",
    source=PEIRCE,
    states=Eq(inner(y_down, z_up), inner(y.vector, z.vector)),
)
images_block_inner = paper.cited(
    "Commuting pair, inner product by blocks",
    "G acts on each block by itself.",
    source=PEIRCE,
    states=Eq(block_images, block_yz),
)
conditioned = paper.cited(
    "Condition number",
    "The images under G bound the product of the norms, up to the root of its condition number.",
    source=f"{SCHMIETA}, Lemma 33",
    states=norm(y.vector) * norm(z.vector) <= sqrt(cond) * norm(y_down) * norm(z_up),
)
_mean_square = (norm(y_down) ** 2 + norm(z_up) ** 2) / 2
conditioned_by_squares = paper.lemma(
    "Condition number, by squares",
    "The same, through the mean of the squared norms.",
    states={
        "images": sqrt(cond) * norm(y_down) * norm(z_up) <= sqrt(cond) * _mean_square,
        "norms": norm(y.vector) * norm(z.vector) <= sqrt(cond) * _mean_square,
    },
    using=[conditioned, have(norm(y_down) * norm(z_up) <= _mean_square)],
)


def _direction(name: str, first: Expr, second: Expr) -> Expr:
    return paper.quantity(
        f"cond_{name}",
        f"cond(G) once x and s have the {name} scaling",
        positive=True,
        stands_for=condition(first, second),
        latex=rf"\operatorname{{cond}}(G_{{\mathrm{{{name}}}}})",
    )


cond_nt = _direction("nt", v.vector, v_from_s)
cond_xs = _direction("xs", w_swapped.vector, e)
cond_sx = _direction("sx", e, w.vector)

equal_pair = paper.cited(
    "Condition number, equal pair",
    "G is the identity if the two elements are equal.",
    source=f"{SCHMIETA}, Lemma 36",
    given=x.least > 0,
    states=Eq(condition(X, X), 1),
)
with_unit = paper.cited(
    "Condition number, pair with e",
    "G is L(x) or its inverse if the other element is e, which leaves the spread of the eigenvalues of x.",
    source=equal_pair.source,
    given=x.least > 0,
    states=[condition(X, e) <= x.largest / x.least, condition(e, X) <= x.largest / x.least],
)
nt_condition = paper.lemma(
    "Condition number, NT direction",
    "The Nesterov-Todd scaling makes G the identity.",
    given=interior,
    states=Eq(cond_nt, 1),
    using=[meet.part("interior"), halfway, equal_pair.at(x=v.vector)],
)
one_sided_condition = paper.lemma(
    "Condition number, xs and sx directions",
    "These scalings take s or x to e, which leaves the spread of the eigenvalues of w.",
    given=interior,
    states=[cond_xs <= w.largest / w.least, cond_sx <= w.largest / w.least],
    using=[
        w_interior,
        w_interior.at(x=S, s=X),
        with_unit.part(1).at(x=w.vector),
        with_unit.part(0).at(x=w_swapped.vector),
        attained(w_swapped.least >= w.least, at=w_swapped.least, using=[swap_similar, bounds_each(w.least)]),
        attained(
            w_swapped.largest <= w.largest, at=w_swapped.largest, using=[swap_similar, bounds_each(w.largest)]
        ),
        attained(w.least <= w.largest, at=w.least, using=[bounds_each(w.largest)]),
    ],
)
one_sided_by_gap = paper.lemma(
    "Condition number, xs and sx directions, by the gap",
    "The largest eigenvalue of w is at most ⟨x, s⟩.",
    given=interior,
    states=[cond_xs <= x_dot_s / w.least, cond_sx <= x_dot_s / w.least],
    using=[w_interior, applied(largest_below_trace, "w", {x: w}), w_trace, one_sided_condition],
)
