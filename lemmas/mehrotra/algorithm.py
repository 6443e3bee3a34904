"""Section 2: what holds by the construction of Algorithm 1, and its two predictor step rules."""

from .notation import *

arithmetic_mean = paper.definition(
    "Mean product", "μ_g is the mean of the products.", states=Eq(n * mu_g, i.sum(xs))
)
geometric_mean = paper.definition(
    "Geometric mean", "μ_h is their geometric mean.", states=Eq(n * log(mu_h), i.sum(log(xs)))
)
predictor_handicap = paper.definition(
    "P*(κ), predictor",
    "M is a P*(κ) matrix, and it maps the predictor direction to its slack.",
    states=(1 + 4 * kappa) * I_plus.sum(dx_a * ds_a) + I_minus.sum(dx_a * ds_a) >= 0,
)
corrector_handicap = paper.definition(
    "P*(κ), corrector",
    "The same for the corrector direction, whose products are nonnegative on J₊.",
    states=(1 + 4 * kappa) * J_plus.sum(dx * ds) + J_minus.sum(dx * ds) >= 0,
)
predictor_system = paper.definition(
    "(3)", "The predictor's Newton system.", states=Eq(s * dx_a + x * ds_a, -xs)
)
feasible_step = paper.step_rule(
    "(4)",
    "The largest predictor step that stays feasible.",
    step=alpha_max,
    variable=alpha,
    keeps=[x + alpha * dx_a >= 0, s + alpha * ds_a >= 0],
)
largest_predictor = paper.assumption(
    "(4), as the predictor step",
    "Algorithm 1 as printed puts the largest feasible step into (5).",
    states=Eq(alpha_a, alpha_max),
)
printed_range = paper.assumption(
    "Range of σ",
    "Algorithm 1 asks for σ > 4κ + 4. No proof for the default step needs it.",
    states=sigma_as_printed,
)
default_predictor = paper.assumption(
    "(11)",
    "The analysis puts a default value into (5), from Lemma 3.3 on.",
    states=Eq(alpha_a, alpha_default),
)

right_side = mu - xs - alpha_a**2 * dx_a * ds_a
corrector_system = paper.definition(
    "(5)", "The corrector's Newton system.", states=Eq(s * dx + x * ds, right_side)
)
scaled_side = paper.definition(
    "Vector w", "The right side of (5), scaled.", states=Eq(w, right_side / sqrt(xs))
)
second_order_norm = paper.definition(
    "Norm of ΔxΔs", "The Euclidean norm of the products.", states=Eq(dxds_norm**2, i.sum((dx * ds) ** 2))
)


def left_of_8(value: Expr) -> Expr:
    return mu_g / value + log(value / mu_h) - sigma


changes_sign = [left_of_8(gamma * mu_g / 2) >= 0, left_of_8(gamma * mu_g) <= 0]
target = paper.definition(
    "(8)",
    "μ_t is the smaller root, if the left side changes sign below μ_g.",
    given=changes_sign,
    states=[Eq(mu_g / mu_t + log(mu_t / mu_h), sigma), mu_t <= mu_g],
)
aims_at_target = paper.definition("(9)", "The corrector aims at μ_t.", states=Eq(mu, mu_t))

x_after, s_after = x + alpha * dx, s + alpha * ds
mean_after = paper.definition(
    "Mean product after a step",
    "μ_g(α) is the mean there.",
    states=Eq(n * mu_after(alpha), i.sum(x_after * s_after)),
)
corrector_step = paper.step_rule(
    "(10)",
    "The largest corrector step that ends in the neighbourhood.",
    step=alpha_c,
    variable=alpha,
    keeps=[x_after > 0, s_after > 0, x_after * s_after >= gamma * mu_after(alpha)],
)

least_next = i.least((x + alpha_c * dx) * (s + alpha_c * ds))
means = paper.sequence(
    "Update, mean product",
    "The next iterate is the corrector's.",
    now=mu_g,
    following=mu_after(alpha_c),
    start=mu_0,
)
least_products = paper.sequence(
    "Update, least product",
    "The next iterate is the corrector's.",
    now=least,
    following=least_next,
    start=least_0,
)
still_running = paper.definition(
    "Stopping test", "An iteration begins only while xᵀs ≥ ε.", states=n * mu_g >= epsilon
)
