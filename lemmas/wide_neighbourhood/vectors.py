"""The paper's elements of the algebra. Jordan products and images under operators have names of their own."""

from typing import Any, NamedTuple

from proofcheck import norm

from .notation import alpha, paper


class Direction(NamedTuple):
    """A scaled direction (Δx̃, Δs̃), and what the proofs make of it."""

    name: str
    dx: Any
    ds: Any
    u: Any
    v: Any
    linear: Any
    image: Any
    slack: Any

    @property
    def size(self) -> Any:
        return norm(self.u) ** 2 + norm(self.v) ** 2


def _direction(name: str, mark: str, meaning: str) -> Direction:
    dx, ds = rf"\Delta\tilde x{mark}", rf"\Delta\tilde s{mark}"
    return Direction(
        name,
        paper.vector(f"dx_{name}", f"Δx̃ of {meaning}", latex=dx),
        paper.vector(f"ds_{name}", "its Δs̃", latex=ds),
        paper.vector(f"u_{name}", "its Δx̃, weighted by G", latex="G^{-1/2}" + dx),
        paper.vector(f"v_{name}", "its Δs̃, weighted by G", latex="G^{1/2}" + ds),
        paper.vector(f"linear_{name}", "its s̃∘Δx̃ + x̃∘Δs̃", latex=rf"(\tilde s\circ{dx}+\tilde x\circ{ds})"),
        paper.vector(f"image_{name}", "its A(Δx), unscaled", latex=rf"\mathcal A(\Delta x{mark})"),
        paper.vector(f"slack_{name}", "its Δs, unscaled", latex=rf"\Delta s{mark}"),
    )


first = _direction("1", "_1", "system (8)")
second = _direction("2", "_2", "system (9)")
predictor = _direction("3", "_3", "the predictor (11)")
corrector = _direction("c", "^c", "the corrector (12)")

e = paper.vector("unit", "the identity element", latex="e")
x_scaled = paper.vector("x_scaled", "the scaled iterate", latex=r"\tilde x")
s_scaled = paper.vector("s_scaled", "its slack", latex=r"\tilde s")
xs = paper.vector("xs", "the product of the scaled iterates", latex=r"\tilde x\circ\tilde s")
h = paper.vector("h", "(τμe − x̃∘s̃)⁻ + √r(τμe − x̃∘s̃)⁺, the right side of (8) and (9)")
h_bar = paper.vector("h_bar", "(L(x̃)L(s̃))^(−½)h", latex=r"\bar h")
p_33, p_3c, p_c3, p_cc = (
    paper.vector(f"p_{name}", meaning, latex=rf"\Delta\tilde x{left}\circ\Delta\tilde s{right}")
    for name, meaning, left, right in (
        ("33", "the predictor's second-order term", "_3", "_3"),
        ("3c", "a third-order term", "_3", "^c"),
        ("c3", "the other", "^c", "_3"),
        ("cc", "the fourth-order term", "^c", "^c"),
    )
)
p_bar = paper.vector("p_bar", "(L(x̃)L(s̃))^(−½)(Δx̃₃∘Δs̃₃)", latex=r"\bar p")
u_least = paper.vector("u_least", "where ζ is attained, weighted by G", latex=r"G^{-1/2}\bar v_1")
v_least = paper.vector("v_least", "its slack, weighted by G", latex=r"G^{1/2}\bar v_2")

s = paper.vector("s", "the slack, unscaled")
Ax = paper.vector("Ax", "the image of the iterate", latex=r"\mathcal A(x)")
q = paper.vector("q", "the problem's constant term")
rho = paper.vector("rho", "the residual")
rho_0 = paper.vector("rho_0", "the residual at the start", latex=r"\rho^0")
rho_next = paper.vector("rho_next", "the next residual", latex=r"\rho^{k+1}")

products = (
    (predictor, predictor, p_33),
    (predictor, corrector, p_3c),
    (corrector, predictor, p_c3),
    (corrector, corrector, p_cc),
)
# x̃(α)∘s̃(α), with (13) multiplied out.
z = (
    xs
    + alpha * predictor.linear
    + alpha**2 * (corrector.linear + p_33)
    + alpha**3 * (p_3c + p_c3)
    + alpha**4 * p_cc
)
T = xs + alpha * h
residual = s - Ax - q
residual_at = (
    (s + alpha * predictor.slack + alpha**2 * corrector.slack)
    - (Ax + alpha * predictor.image + alpha**2 * corrector.image)
    - q
)
