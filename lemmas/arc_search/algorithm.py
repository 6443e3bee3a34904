"""Section 3: what holds by the construction of Algorithm 1, and Remark 2's choice of a start."""

from typing import NamedTuple

from .notation import *

cosine = paper.definition(
    "Function g",
    "g(θ) = 1 − cos θ, for θ in [0, π/2].",
    given=[sin_theta >= 0, sin_theta <= 1],
    states={"identity": Eq(sin_theta**2 + g(sin_theta) ** 2, 2 * g(sin_theta)), "range": g(sin_theta) <= 1},
)
gaps = paper.definition(
    "Duality gap",
    "μ = ⟨x, s⟩/r, at the iterate, the next one and the start.",
    states={
        "now": Eq(r * mu, inner(x, s)),
        "next": Eq(r * mu_next, inner(following.x, following.s)),
        "start": Eq(r * mu_0, inner(start.x, start.s)),
    },
)

adjoint = paper.definition(
    "Adjoint", "A* is the adjoint of A.", states=Eq(inner(A(any_x), any_y), inner(any_x, A_star(any_y)))
)


class Triple(NamedTuple):
    """A direction (x̃, y, s̃) under a scaling."""

    x: Expr
    y: Expr
    s: Expr
    scaling: Expr = p

    @property
    def unscaled(self) -> tuple[Expr, Expr]:
        return ops.Q(ops.inv(self.scaling), self.x), ops.Q(self.scaling, self.s)

    def solves(self, primal_side: ExprLike, dual_side: ExprLike) -> list[Relations]:
        """The two linear equations, in the program's own space."""
        x, s = self.unscaled
        return [Eq(A(x), primal_side), Eq(A_star(self.y) + s, dual_side)]


velocity, acceleration = Triple(x_dot, y_dot, s_dot), Triple(x_ddot, y_ddot, s_ddot)
correcting, shortest = Triple(dx, dy, ds, p_1), Triple(u_check, r_check, v_check)
first_system = paper.definition(
    "(10)",
    "The system for the first derivative.",
    states={"last row": Eq(circ(v, x_dot + s_dot), w), "linear": velocity.solves(point.r_p, point.r_d)},
)
second_system = paper.definition(
    "(11)",
    "The system for the second derivative.",
    states={
        "last row": Eq(circ(v, x_ddot + s_ddot), -2 * circ(x_dot, s_dot)),
        "linear": acceleration.solves(0, 0),
    },
)
mixed_products = paper.definition(
    "Vector ξ", "The mixed products.", states=Eq(xi, circ(x_dot, s_ddot) + circ(s_dot, x_ddot))
)
multipliers = paper.definition(
    "(12), multiplier",
    "The multiplier follows the arc too, and then the corrector.",
    states={
        "predicted": Eq(predicted.y, point.y - sin_taken * y_dot + g(sin_taken) * y_ddot),
        "next": Eq(following.y, predicted.y + dy),
    },
)


def is_legal(sine: Expr) -> list[Relations]:
    """(15) and (16)."""
    return [arc_distance(sine) <= 2 * gamma * mu_at(sine), least_x_arc(sine) > 0, least_s_arc(sine) > 0]


predictor_step = paper.step_rule(
    "(15)",
    "θ̄ is the largest angle up to which (15) and (16) hold. We cap its sine at 840/841, so that it exists.",
    step=sin_theta_bar,
    variable=sin_theta,
    keeps=is_legal(sin_theta),
    up_to=LARGEST_SINE,
    throughout=True,
    given=in_neighbourhood,
)
step_taken = paper.definition(
    "Step 3",
    "The corrector follows a step of at most θ̄. Lemmas 4.12 and 4.13 speak of shorter steps too.",
    states={
        "nonnegative": sin_taken >= 0,
        "capped": sin_taken <= sin_theta_bar,
        "cap": sin_theta_bar <= LARGEST_SINE,
    },
)
takes_largest = paper.assumption(
    "Step 2", "Algorithm 1 takes the whole step θ̄.", states=Eq(sin_taken, sin_theta_bar)
)

r_c = mu_theta * e - w_hat
corrector_system = paper.definition(
    "(18)",
    "The system for the corrector.",
    states={"last row": Eq(circ(v_hat, dx + ds), r_c), "linear": correcting.solves(0, 0)},
)
still_running = paper.definition("Step 1", "An iteration begins only while φ > ε.", states=phi > epsilon)


def _update(what: str, now: Expr, then: Expr, first: ExprLike) -> Statement:
    summary = "The next iteration begins where this one ends."
    return paper.sequence(f"Step 4, {what}", summary, now=now, following=then, start=first)


primal_drift, dual_drift = point.r_p - phi * start.r_p, point.r_d - phi * start.r_d
primal_drift_next = following.r_p - phi_next * start.r_p
dual_drift_next = following.r_d - phi_next * start.r_d
shares = _update("φ", phi, phi_next, 1)
gap_sequence = _update("gap", inner(x, s), inner(following.x, following.s), r * mu_0)
primal_drifts = _update("primal residual", norm(primal_drift), norm(primal_drift_next), 0)
dual_drifts = _update("dual residual", norm(dual_drift), norm(dual_drift_next), 0)
positions = [
    _update("distance", distance, distance_next, distance_0),
    _update("least eigenvalue of x", least_x, least_x_next, least_x_0),
    _update("least eigenvalue of s", least_s, least_s_next, least_s_0),
]

is_multiple_of_e = [Eq(start.x, rho_0 * e), Eq(start.s, rho_0 * e)]
remark_2 = paper.assumption(
    "Remark 2",
    "The start is ρ⁰e, where ρ⁰ is at least the spectral norm of the shortest solutions (22), and Ψρ⁰ "
    "at least that of an optimal solution. The paper's ρ* is the least such norm.",
    states={
        "start": is_multiple_of_e,
        "primal least": primal.least_shortest >= -rho_0,
        "dual least": dual.least_shortest >= -rho_0,
        "primal largest": primal.largest_shortest <= rho_0,
        "dual largest": dual.largest_shortest <= rho_0,
        "optimum": [side.largest_star <= Psi * rho_0 for side in (primal, dual)],
    },
)
solution = paper.definition(
    "(3)",
    "An optimal pair is feasible and complementary.",
    states={
        "in cone": [primal.least_star >= 0, dual.least_star >= 0],
        "orthogonal": Eq(inner(primal.star, dual.star), 0),
        "linear": [Eq(A(primal.star), b), Eq(A_star(y_star) + dual.star, c)],
    },
)
residuals_follow_phi = [Eq(norm(primal_drift), 0), Eq(norm(dual_drift), 0)]
offsets = x - phi * rho_0 * e - (1 - phi) * primal.star, s - phi * rho_0 * e - (1 - phi) * dual.star
least_solutions = paper.definition(
    "(22)",
    "The shortest solutions of the linear equations. Only that they solve them is used.",
    states=[Eq(A(primal.shortest), b), Eq(A_star(r_0) + dual.shortest, c)],
)
excess = Triple(phi * primal.scaled, phi * (start.y - r_0), phi * dual.scaled)
attains_zeta = paper.definition(
    "Number ζ",
    "(ǔ, ř, v̌) attains the least size of a solution of the linear equations of (10).",
    states={
        "size": Eq(zeta**2, norm(u_check) ** 2 + norm(v_check) ** 2),
        "linear": shortest.solves(point.r_p, point.r_d),
    },
)
bounds_zeta = paper.definition(
    "Number ζ, other solutions",
    "No other solution is smaller. This is the one that Lemma 4.6 needs.",
    given=excess.solves(point.r_p, point.r_d),
    states=zeta**2 <= norm(excess.x) ** 2 + norm(excess.s) ** 2,
)
