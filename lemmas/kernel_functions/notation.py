"""The paper's symbols."""

from sympy import Lambda, exp, log

from proofcheck import Paper

paper = Paper(
    "kernel-functions",
    "Kernel-based interior-point methods for Cartesian P*(κ)-linear complementarity problems "
    "over symmetric cones",
    reference="G. Lesaja, 2010",
)

r = paper.parameter("r", "the rank", at_least=1, integer=True)
m = paper.parameter("m", "the number of simple blocks", at_least=1, integer=True)
kappa = paper.parameter("kappa", "the handicap of M", at_least=0)
theta = paper.parameter("theta", "the barrier update", above=0, below=1)
tau = paper.parameter("tau", "the threshold", at_least=1)
epsilon = paper.parameter("epsilon", "the accuracy", above=0)
mu_0 = paper.parameter("mu_0", "the barrier parameter at the start", above=0, latex=r"\mu^0")
row = paper.parameter("row", "the kernel's row in Table 1, or 0 for another", at_least=0, integer=True)
p = paper.parameter("p", "the growth of ψ₉ and ψ₁₀", at_least=0, at_most=1)
q = paper.parameter("q", "the barrier degree of ψ₂, ψ₇, ψ₈ and ψ₁₀", above=1)
Psi_0 = paper.parameter("Psi_0", "a bound on Ψ after each update of μ", above=0)
beta = paper.parameter("beta", "the factor in a step's decrease βΨ^(1−γ)", above=0)
gamma = paper.parameter("gamma", "the exponent in that decrease", above=0, at_most=1)

t = paper.variable("t", "an argument of a kernel")
u = paper.variable("u", "a point between t and a fixed one")
stretch = paper.variable("stretch", "the β of (17-d)", latex=r"\beta")
integral = paper.function(
    "integral",
    "the integral in ψ₆",
    derivative=Lambda(t, exp(1 / t - 1)),
    latex=r"\int_1^{#1} e^{1/\xi - 1}\,d\xi",
)

psi = paper.function("psi", "the kernel of the run", latex=r"\psi(#1)")
dpsi = paper.function("dpsi", "its derivative", latex=r"\psi'(#1)")
d2psi = paper.function("d2psi", "its second derivative", latex=r"\psi''(#1)")
varrho = paper.function("psi_inverse", "the inverse of ψ on [1, ∞)", latex=r"\varrho(#1)")

dx = paper.vector("dx", "the scaled direction", latex="d_x")
ds = paper.vector("ds", "its slack", latex="d_s")
gradient = paper.vector("gradient", "the gradient of the barrier", latex=r"\nabla\Psi(v)")

j = paper.index("j", "a simple block", size=m)
unscaled = paper.quantity(
    "unscaled", "a block's share of ⟨Δx, Δs⟩", over=j, latex=r"\langle\Delta x^{(j)}, \Delta s^{(j)}\rangle"
)
scaled = paper.quantity(
    "scaled", "a block's share of ⟨dx, ds⟩", over=j, latex=r"\langle d_x^{(j)}, d_s^{(j)}\rangle"
)
block_square = paper.quantity(
    "block_square", "a block's share of ‖dx + ds‖²", over=j, latex=r"\|d_x^{(j)} + d_s^{(j)}\|^2"
)
I_plus, I_minus = paper.split(j, scaled > 0, names=("I_plus", "I_minus"), latex=("I^+", "I^-"))

mu = paper.quantity("mu", "the barrier parameter", positive=True)
delta = paper.quantity("delta", "the norm-based proximity", nonnegative=True)
rho = paper.quantity("rho", "the inverse of −ψ′/2 on (0, 1], at cδ", positive=True, latex=r"\rho(c\delta)")
alpha = paper.quantity("alpha", "the default step", latex=r"\tilde\alpha")
Psi = paper.quantity("Psi", "the barrier before the step", nonnegative=True)
Psi_next = paper.quantity("Psi_next", "the barrier after it", nonnegative=True, latex=r"\Psi_+")
Psi_last = paper.quantity(
    "Psi_last", "the barrier after the step before, or 0 at first", nonnegative=True, latex=r"\Psi_-"
)
updates = paper.quantity("updates", "the updates of μ so far", nonnegative=True, latex=r"\ell")
updates_last = paper.quantity(
    "updates_last", "their number at the step before, or 0 at first", nonnegative=True, latex=r"\ell_-"
)

steps = paper.k + 1
log_of_gap = log(r * mu_0 / epsilon)
