"""The paper's numbers: parameters, constants, and what is measured in an iteration."""

from sympy import Rational, cbrt, sqrt

from proofcheck import Paper

paper = Paper(
    "wide-neighbourhood",
    "A predictor-corrector infeasible-interior-point method for the Cartesian P*(κ)-LCP over symmetric cones",
    reference="M. Sayadi Shahraki, H. Mansouri and M. Zangiabadi, Optimization, 2016",
)

r = paper.parameter("r", "the rank", at_least=1, integer=True)
N = paper.parameter("N", "the number of blocks", at_least=1, integer=True)
kappa = paper.parameter("kappa", "the handicap of A", at_least=0)
beta = paper.parameter("beta", "the neighbourhood's width", above=0, at_most=Rational(1, 2))
tau = paper.parameter("tau", "the centring parameter", above=0, at_most=Rational(1, 4))
epsilon = paper.parameter("epsilon", "the relative accuracy", above=0)
mu_0 = paper.parameter("mu_0", "the duality gap at the start", above=0, latex=r"\mu^0")
cond_max = paper.parameter(
    "cond_max", "a bound on cond(G) over the run", at_least=1, latex=r"\overline{\operatorname{cond}}(G)"
)
cond_G = paper.quantity("cond_G", "G's condition number", positive=True, latex=r"\operatorname{cond}(G)")

least_share = (1 - beta) * tau
omega = paper.abbreviation("omega", 12 / sqrt(least_share), "12η, the constant of Lemma 4.8")
theta = paper.abbreviation("theta", Rational(21279, 25000) - tau - beta * tau, "the rate at which μ falls")

divisor = 5 * (1 + 2 * kappa) * (1 + beta * tau) ** Rational(3, 4)
printed_alpha_bar = cbrt(least_share) * sqrt(1 - beta * tau - tau) / (divisor * cbrt(cond_G) * cbrt(r))
printed_alpha_hat = sqrt(beta * tau) * cbrt(least_share) / (divisor * sqrt(cond_G) * sqrt(r))
delta_0 = paper.constant("delta_0", 1 / (25 * omega * (1 + 2 * kappa) * sqrt(r)), "Lemma 4.11's bound on δ")
alpha_bar_0 = paper.constant(
    "alpha_bar_0", printed_alpha_bar, "Lemma 4.12's bound on the fall of μ(α)", latex=r"\bar\alpha_0"
)
alpha_hat_0 = paper.constant(
    "alpha_hat_0", printed_alpha_hat, "Lemma 4.14's bound on the step", latex=r"\hat\alpha_0"
)

mu = paper.quantity("mu", "the duality gap", positive=True)
phi = paper.quantity("phi", "the relative infeasibility", latex=r"\varphi")
chi = paper.quantity("chi", "the stopping measure")
delta = paper.quantity("delta", "the weight of the first predictor direction")
alpha_down = paper.quantity("alpha_down", "the step up to which μ(α) falls", latex=r"\alpha_\downarrow")
alpha_bar = paper.quantity("alpha_bar", "the step of Step 5", latex=r"\bar\alpha")
alpha_hat = paper.quantity("alpha_hat", "the step that is taken", nonnegative=True, latex=r"\hat\alpha")
zeta = paper.quantity("zeta", "the root of Lemma 4.5's infimum", nonnegative=True)

nu = paper.index("nu", "a block of the Cartesian product", size=N)
i = paper.index("i", "an element of the Jordan frame that x̃ and s̃ share", size=r)
w_i = paper.quantity("w_i", "an eigenvalue of x̃∘s̃", positive=True, over=i)
p_i = paper.quantity("p_i", "an eigenvalue of (τμe − x̃∘s̃)⁺", nonnegative=True, over=i)
h_i = paper.quantity("h_i", "an eigenvalue of h, the right side of (8) and (9)", over=i)
least_w = i.least(w_i)
shortfall = paper.quantity(
    "shortfall", "what (7) bounds", nonnegative=True, latex=r"\|(\tau\mu e-\tilde x\circ\tilde s)^+\|"
)

alpha = paper.variable("alpha", "a step", samples=[alpha_hat_0, alpha_hat / 2, alpha_hat, 1])
earlier = paper.variable("earlier", "a shorter step", samples=[0, alpha_hat / 2], latex=r"\alpha_1")
later = paper.variable("later", "a longer step", samples=[alpha_down], latex=r"\alpha_2")
t = paper.variable("t", "a weight in (11)", samples=[delta_0, delta, 1])

mu_slope = paper.function("mu_slope", "the derivative of μ(α)", latex=r"\mu'(#1)")
mu_at = paper.function("mu_at", "the duality gap after a step", derivative=mu_slope, latex=r"\mu(#1)")
least_x, least_s, least_z = (
    paper.function(
        f"least_{name}",
        f"the least eigenvalue of {meaning}",
        continuous=True,
        latex=rf"\lambda_{{\min}}({element})",
    )
    for name, meaning, element in (
        ("x", "x̃(α)", r"\tilde x(#1)"),
        ("s", "s̃(α)", r"\tilde s(#1)"),
        ("z", "x̃(α)∘s̃(α)", r"\tilde x(#1)\circ\tilde s(#1)"),
    )
)
T_shortfall, z_shortfall, w_shortfall = (
    paper.function(
        f"{name}_shortfall",
        f"how far {meaning} falls short of τμ(α)e",
        nonnegative=True,
        latex=rf"\|(\tau\mu(#1)e-{element})^+\|",
    )
    for name, meaning, element in (
        ("T", "T(α)", "T(#1)"),
        ("z", "x̃(α)∘s̃(α)", r"\tilde x(#1)\circ\tilde s(#1)"),
        ("w", "w(α) = Q(x̃(α)^½)s̃(α)", "w(#1)"),
    )
)
