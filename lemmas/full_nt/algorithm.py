"""What holds by the construction of Algorithm 1, and by the meaning of its symbols."""

from collections.abc import Sequence

from .notation import *

theta_range = paper.lemma(
    "Algorithm 1, range of θ", "The algorithm asks for a θ between 0 and 1.", states=[theta > 0, theta < 1]
)
tau_range = paper.lemma("Algorithm 1, range of τ", "It asks for a positive τ.", states=tau > 0)

interior_point = paper.assumption(
    "Assumption 1",
    "The problem has a strictly feasible pair. The paper assumes so throughout, and so does every statement "
    "that is refuted here. The repaired proof does not need it.",
    states=[Eq(s_inner, Mx_inner + q), least_x_inner > 0, least_s_inner > 0],
)
solution = paper.assumption(
    "Solution",
    "(x*, s*) solves the problem.",
    states={
        "slack": Eq(s_star, Mx_star + q),
        "orthogonal": Eq(inner(x_star, s_star), 0),
        "x in cone": least_x_star >= 0,
        "s in cone": least_s_star >= 0,
    },
)
start = paper.definition(
    "(3.14)", "The start is a pair of multiples of e.", states=[Eq(x0, rho_p * e), Eq(s0, rho_d * e)]
)
first_residual = paper.definition(
    "First residual",
    "r⁰ is the residual of the start.",
    states={"vector": Eq(r0, s0 - Mx0 - q), "norm": Eq(norm(r0), r0_norm)},
)
coupling = paper.definition("Barrier parameter", "μ and ν fall together.", states=Eq(mu, nu * mu_0))
proximity = paper.definition(
    "(2.10)",
    "The proximity measure.",
    states={"right side": Eq(p_v, v_inverse - v), "norm": Eq(2 * delta, norm(v_inverse - v))},
)
right_side = paper.definition(
    "Vector g", "The right side of a feasibility step.", states=Eq(g, (1 - theta) * v_inverse - v)
)


def _newton_system(label: str, summary: str, step: FullStep, scaled_side: Expr) -> Statement:
    return paper.definition(
        label,
        summary,
        states={
            "linear": Eq(step.Ds, step.MDx - (1 - step.share) * nu * r0),
            "scaled": Eq(step.dx + step.ds, scaled_side),
        },
    )


centring_system = _newton_system("(2.7)", "The Newton system of a centring step.", centring, p_v)
feasibility_system = _newton_system("(3.5)", "That of a feasibility step.", feasibility, g)

nu_next = paper.quantity(
    "nu_next",
    "ν after the step that is taken",
    positive=True,
    measure=lambda at: at.step.nu_next,
    latex=r"\nu^+",
)
delta_next = paper.quantity(
    "delta_next",
    "δ after it",
    nonnegative=True,
    measure=lambda at: at.reached.proximity(at.mu_next),
    latex=r"\delta'",
)
m_next = paper.quantity(
    "m_next",
    "the main iterations begun, this one included",
    integer=True,
    measure=lambda at: at.m + (not at.step.is_centring),
    latex="m^+",
)
j_next = paper.quantity(
    "j_next",
    "j after the step",
    integer=True,
    measure=lambda at: at.j + 1 if at.step.is_centring else 0,
    latex="j^+",
)
gap_next = paper.quantity(
    "gap_next",
    "the gap after it",
    measure=lambda at: at.algebra.inner(at.x_next, at.s_next),
    latex=r"\langle x', s' \rangle",
)
residual_next = paper.vector(
    "residual_next",
    "the residual after it",
    measure=lambda at: at.instance.residual(at.x_next, at.s_next),
    latex="r_q'",
)
least_x_next, least_s_next = least("x_next", "x'"), least("s_next", "s'")
defect_next = residual_next - nu_next * r0
centres, advances = delta > tau, delta <= tau


def _branch(
    label: str, summary: str, condition: Relations, step: FullStep, main: Expr, since: ExprLike
) -> Statement:
    return paper.definition(
        label,
        summary,
        given=condition,
        states={
            "nu": Eq(nu_next, step.share * nu),
            "delta": Eq(delta_next, step.delta),
            "m": Eq(m_next, main),
            "j": Eq(j_next, since),
            "residual": Eq(residual_next, step.s - (Mx + step.MDx) - q),
            "gap": Eq(gap_next, inner(step.x, step.s)),
            "least": [Eq(least_x_next, step.least_x), Eq(least_s_next, step.least_s)],
        },
    )


if_centring = _branch(
    "Algorithm 1, centring step",
    "While δ > τ, the next iterate is a centring step's.",
    centres,
    centring,
    m,
    j + 1,
)
if_advancing = _branch(
    "Algorithm 1, feasibility step",
    "Otherwise a main iteration begins, with a feasibility step.",
    advances,
    feasibility,
    m + 1,
    0,
)
still_running = paper.definition(
    "Algorithm 1, loop",
    "A main iteration begins only while max(ωrμ, ν‖r⁰‖) > ε.",
    given=advances,
    states=nu * size > epsilon,
)


def _carried(name: str, now: Expr, following: Expr, first: ExprLike) -> Statement:
    summary = "The next step begins where this one ends."
    return paper.sequence(f"Update, {name}", summary, now=now, following=following, start=first)


nus, deltas = _carried("ν", nu, nu_next, nu_0), _carried("δ", delta, delta_next, delta_0)
main_counts, centring_counts = _carried("m", m, m_next, 0), _carried("j", j, j_next, 0)
defects = _carried("residual", norm(defect), norm(defect_next), 0)


def in_either_step(
    claim: Relations, parts: Sequence[str], centring: Sequence[Reason] = (), advancing: Sequence[Reason] = ()
) -> Reason:
    """A claim about the next iterate, from these parts of each branch and from that branch's reasons."""
    return by_cases(
        claim,
        on=centres,
        then=[*centring, if_centring.part(*parts)],
        otherwise=[*advancing, if_advancing.part(*parts)],
    )


# The released names for the positions of a branch's relations.
NU, DELTA, MAIN, SINCE, RESIDUAL, GAP, LEAST_X, LEAST_S = range(8)
