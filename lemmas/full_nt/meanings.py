"""Which term of the Jordan algebra each symbol is. The kernel needs these to check a citation."""

from .notation import *

# P(down) is P(w)^(−½), and P(up) is P(w)^½.
down, up = ops.root(ops.inv(w)), ops.root(w)

paper.meanings(
    "(2.5)",
    "The scaling point of the iterate, the scaled iterate, and their eigenvalues.",
    {
        least_x: ops.least(x),
        least_s: ops.least(s),
        w: ops.nt_point(x, s),
        w_inverse: ops.inv(w),
        least_w: ops.least(w),
        least_w_inverse: ops.least(w_inverse),
        v: ops.Q(down, x) / sqrt(mu),
        v_inverse: ops.inv(v),
        v_squared: ops.squared(v),
        lambda_v: ops.eigenvalue(v),
        least_v: ops.least(v),
    },
)
paper.meanings("Images under M", "Those of the three points.", {Mx: M(x), Mx0: M(x0), Mx_star: M(x_star)})
monotone = paper.definition("Monotone matrix", "M has the property (1.1).", states=inner(y, M(y)) >= 0)


def monotone_at(label: str, summary: str, element: Expr, image: Expr) -> Statement:
    return paper.lemma(
        label,
        summary,
        states=inner(element, image) >= 0,
        using=[monotone.at(y=element), paper.unfolding(image)],
    )


paper.meanings(
    "Eigenvalues of the solution",
    "The least and the largest eigenvalues of x* and s*.",
    {
        least_x_star: ops.least(x_star),
        least_s_star: ops.least(s_star),
        x_size: ops.largest(x_star),
        s_size: ops.largest(s_star),
    },
)


def _of_step(step: FullStep, during: str, after: str, scaled: str) -> None:
    moved_x, moved_s = v + alpha * step.dx, v + alpha * step.ds
    paper.meanings(
        during,
        "The image of the step, the scaled directions, their products, and least eigenvalues along the step.",
        {
            step.MDx: M(step.Dx),
            step.dx: ops.Q(down, step.Dx) / sqrt(mu),
            step.ds: ops.Q(up, step.Ds) / sqrt(mu),
            step.v_dx: ops.circ(v, step.dx),
            step.v_ds: ops.circ(v, step.ds),
            step.dxds: ops.circ(step.dx, step.ds),
            step.least_dxds: ops.least(step.dxds),
            step.product: ops.circ(v + step.dx, v + step.ds),
            step.x_path(alpha): ops.least(moved_x),
            step.s_path(alpha): ops.least(moved_s),
            step.product_path(alpha): ops.least(ops.circ(moved_x, moved_s)),
            step.least_x: ops.least(step.x),
            step.least_s: ops.least(step.s),
        },
    )
    # Its least eigenvalue is declared positive, so with no hypothesis this would make the new pair interior.
    mu_new = mu * step.share
    paper.meanings(
        scaled,
        "The new pair's scaled iterate, if that pair is interior.",
        {step.v: ops.Q(ops.root(ops.inv(ops.nt_point(step.x, step.s))), step.x) / sqrt(mu_new)},
        given=[*step.is_interior, mu_new > 0],
    )
    paper.meanings(
        after,
        "What the proofs make of the new pair.",
        {
            step.v_inverse: ops.inv(step.v),
            step.v_squared: ops.squared(step.v),
            step.lambda_v: ops.eigenvalue(step.v),
            step.least_v: ops.least(step.v),
            step.Pxs: ops.symmetrised(step.x, step.s),
            step.lambda_Pxs: ops.eigenvalue(step.Pxs),
            step.least_Pxs: ops.least(step.Pxs),
            step.Pvv: ops.symmetrised(v + step.dx, v + step.ds),
            step.lambda_Pvv: ops.eigenvalue(step.Pvv),
            step.least_Pvv: ops.least(step.Pvv),
        },
    )


_of_step(centring, "(2.6)", "After a centring step", "(2.5), after a centring step")
_of_step(feasibility, "(3.4)", "After a feasibility step", "(3.8)")
