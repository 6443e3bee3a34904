"""Section 3: what the symbols mean, and what holds by the construction of Algorithm 1."""

from lemmas.jordan import handicap as by_blocks

from .notation import *


def meets_p_star(u: Expr, v: Expr) -> Relations:
    return by_blocks.handicapped(kappa, u, v, nu) >= 0


handicap = paper.definition("P*(κ)", "A has the Cartesian P*(κ) property.", states=meets_p_star(y, A(y)))
mean_gap = paper.definition("Mean gap", "μ is ⟨x, s⟩/r.", states=Eq(r * mu, inner(x, s)))
lacking = paper.definition(
    "Values below the target", "pᵢ is how far wᵢ is below τμ.", states=Eq(p_i, Max(tau * mu - w_i, 0))
)
shortage = ops.plus(tau * mu * e - xs)
common_frame = paper.definition(
    "Commutative scaling",
    "The right side of (8) and (9) is h = (τμe − x̃∘s̃)⁻ + √r(τμe − x̃∘s̃)⁺, and hᵢ is that function of wᵢ.",
    states={
        "element": Eq(h, tau * mu * e - xs + (sqrt(r) - 1) * shortage),
        "h": Eq(h_i, Min(tau * mu - w_i, 0) + sqrt(r) * p_i),
    },
)
T_i = w_i + alpha * h_i
at_least_one = paper.definition(
    "Condition number", "It is the largest eigenvalue of G = L(s̃)⁻¹L(x̃) over the least.", states=cond_G >= 1
)
infimum = paper.definition(
    "Infimum ζ",
    "It is attained at some (v̄₁, v̄₂) with Ã(v̄₁) − v̄₂ = ρ̃, since these pairs form an affine space.",
    states={
        "value": Eq(zeta**2, norm(u_least) ** 2 + norm(v_least) ** 2),
        "residual": Eq(A(down(dx_least)) - up(ds_least), rho),
    },
)

in_neighbourhood = shortfall <= beta * tau * mu
iterates = paper.definition(
    "(7)",
    "The start is in N(τ, β), and Step 6 keeps every iterate there.",
    states={"near": in_neighbourhood, "interior": [least_x(0) > 0, least_s(0) > 0]},
)
residual_now = paper.definition("Residual", "ρ is what infeasibility is left.", states=Eq(rho, residual))

ROWS = "The first row is unscaled."
system_8 = paper.definition(
    "(8)",
    f"The direction that removes the residual. {ROWS}",
    states={
        "residual": Eq(first.image - first.slack, rho),
        "linear": Eq(first.linear, h),
    },
)
system_9 = paper.definition(
    "(9)",
    f"The direction that leaves the residual as it is. {ROWS}",
    states={
        "residual": Eq(second.image, second.slack),
        "linear": Eq(second.linear, h),
    },
)
mixed_trace = inner(t * first.dx + (1 - t) * second.dx, t * first.ds + (1 - t) * second.ds)
room = Rational(3, 5) * (1 + 2 * kappa) * (1 + beta * tau) * r * mu
step_3 = paper.step_rule(
    "(10)", "Step 3: the largest weight that keeps this.", step=delta, variable=t, keeps=mixed_trace >= -room
)
mixture = paper.definition(
    "(11)",
    "The predictor mixes the two directions.",
    states={
        "scaled": [
            Eq(predictor.dx, delta * first.dx + (1 - delta) * second.dx),
            Eq(predictor.ds, delta * first.ds + (1 - delta) * second.ds),
        ]
    },
)
system_12 = paper.definition(
    "(12)",
    f"The corrector. {ROWS}",
    states={
        "residual": Eq(corrector.image, corrector.slack),
        "linear": Eq(corrector.linear, -p_33),
    },
)
gap_along = paper.definition(
    "(14)",
    "μ(α) is the trace of x̃(α)∘s̃(α) over r, along the curve (13). Its derivative follows term by term.",
    states=[Eq(r * mu_at(alpha), inner(e, z)), Eq(r * mu_slope(alpha), inner(e, z.diff(alpha)))],
)

falling = paper.step_rule(
    "First minimiser",
    "The step that Lemma 4.12 speaks of: the largest up to which μ(α) falls.",
    step=alpha_down,
    variable=alpha,
    keeps=mu_slope(alpha) <= 0,
    throughout=True,
)
step_5 = paper.definition(
    "Step 5",
    "No shorter step has a smaller gap than ᾱ.",
    given=[alpha >= 0, alpha <= alpha_bar],
    states=mu_at(alpha_bar) <= mu_at(alpha),
)
step_5_reading = paper.definition(
    "Step 5, reading",
    "As printed, the step allows ᾱ = 0. It is read as asking for at least the first minimiser, which covers "
    "both that minimiser and the largest legal value.",
    states={"lower": alpha_down <= alpha_bar, "upper": alpha_bar <= 1},
)
step_6 = paper.step_rule(
    "Step 6",
    "The curve stays in N(τ, β) up to α̂, which is read as the largest such step.",
    step=alpha_hat,
    variable=alpha,
    keeps=[least_x(alpha) > 0, least_s(alpha) > 0, w_shortfall(alpha) <= beta * tau * mu_at(alpha)],
    up_to=alpha_bar,
    throughout=True,
)

phi_next = (1 - delta * alpha_hat) * phi
chi_next = Max(mu_at(alpha_hat) / mu_0, phi_next)
NEXT = "The next iterate is the curve's point at α̂."
gaps = paper.sequence("Step 7, gap", NEXT, now=mu, following=mu_at(alpha_hat), start=mu_0)
next_residual = paper.definition(
    "Step 7, residual", NEXT, states=Eq(rho_next, residual_at.subs(alpha, alpha_hat))
)
infeasibilities = paper.sequence(
    "Step 7, infeasibility", "The product of the factors 1 − δα̂ so far.", now=phi, following=phi_next, start=1
)
drift = norm(residual - phi * rho_0)
drifts = paper.sequence(
    "Step 7, drift",
    "How far the residual is from φ times the first.",
    now=drift,
    following=norm(rho_next - phi_next * rho_0),
    start=0,
)
measures = paper.sequence(
    "Step 7, stopping measure", "The larger of the two ratios.", now=chi, following=chi_next, start=1
)
still_running = paper.definition(
    "Step 1",
    "An iteration begins only while χ > ε.",
    states={"test": chi > epsilon, "measure": Eq(chi, Max(mu / mu_0, phi))},
)
