"""The argument that the paper makes twice: for a centring step, and for a feasibility step."""

from collections.abc import Callable, Sequence

from lemmas.jordan import majorisation, products, quadratic, scaling_point, spectral
from lemmas.jordan import notation as jordan

from .algorithm import *
from .meanings import down, monotone_at, up
from .notation import *
from .preliminaries import cite, scaling, termwise


class StepArgument:
    """`name` turns the label of a fact into the label of its use for this step."""

    def __init__(self, step: FullStep, system: Statement, name: Callable[[str], str]) -> None:
        self.step, self.system, self.name = step, system, name
        self.stays_inside = step.share + step.least_dxds > 0
        self.scaled_inside = [step.x_path(1) > 0, step.s_path(1) > 0]
        self.is_monotone = monotone_at(name("(1.1)"), "M is monotone at the step.", step.Dx, step.MDx)
        self.multiplied = paper.lemma(
            f"{system.label}, multiplied by v",
            "The last equation of the system, multiplied by v.",
            states=Eq(step.v_dx + step.v_ds, step.share * e - v_squared),
            using=[
                system.part("scaled"),
                proximity.part("right side") if step is centring else right_side,
                paper.unfolding(
                    step.v_dx, step.v_ds, v_squared, v_inverse, least_v, keeping=[v, step.dx, step.ds]
                ),
                spectral.inverts.at(x=v),
            ],
        )

    def _have(self, claim: Relations, using: Sequence[Reason]) -> Reason:
        """A step that needs no more of θ than its range."""
        if not self.step.share.has(theta):
            return have(claim, using)
        return have(claim, [theta_range, *using], opaque=[theta])

    def product(self, label: str) -> Statement:
        step = self.step
        multiplied_out = cite(
            f"{label}, bilinearity",
            products.bilinear,
            {products.moved_product: step.product, jordan.xs.vector: v_squared, products.yz: step.dxds}
            | {products.xz: step.v_ds, products.ys: step.v_dx},
            x=v,
            s=v,
            y=step.dx,
            z=step.ds,
        )
        return paper.lemma(
            label,
            "After the step, the scaled product misses its target by the second-order term.",
            states=Eq(step.product, step.share * e + step.dxds),
            using=[multiplied_out, self.multiplied],
        )

    def strict_feasibility(self, label: str, summary: str, path_label: str) -> tuple[Statement, Statement]:
        """That the scaled pair is interior after the step, and that the pair itself is."""
        step, on_step = self.step, [alpha >= 0, alpha <= 1]
        path = Eq(
            v_squared + alpha * (step.v_dx + step.v_ds) + alpha**2 * step.dxds,
            (1 - alpha) * v_squared + alpha * (step.share * e + alpha * step.dxds),
        )
        along = paper.lemma(
            path_label,
            "The scaled product after a share α of the step, multiplied out.",
            states=path,
            using=[self.multiplied],
        )
        convexity = cite(
            f"{label}, convexity",
            products.concave_least,
            {products.mixed_least(jordan.a, jordan.b, jordan.t): step.product_path(alpha)}
            | {jordan.a: 1 - alpha, jordan.b: alpha**2, jordan.t: alpha * step.share}
            | {jordan.x.least: least_v**2, jordan.s.least: step.least_dxds},
            given=path,
            using=[self.multiplied, spectral.square_least.at(x=v)],
            x=ops.squared(v),
            s=ops.circ(step.dx, step.ds),
        )
        product_inside = paper.lemma(
            f"{label}, product",
            "That product is interior all along the step.",
            given=[self.stays_inside, *on_step],
            states=step.product_path(alpha) > 0,
            using=[self._have(step.product_path(alpha) > 0, [along, convexity])],
        )
        begins_at_v = paper.lemma(
            f"{label}, start of the path",
            "Both factors begin at v.",
            states=[Eq(step.x_path(0), least_v), Eq(step.s_path(0), least_v)],
            using=[paper.unfolding(step.x_path(0), step.s_path(0), least_v, keeping=[v, step.dx, step.ds])],
        )
        factors = [("Lemma 2.9", step.x_path), ("Lemma 2.9, other factor", step.s_path)]
        moved = v + alpha * step.dx, v + alpha * step.ds
        regular = [
            cite(
                self.name(fact),
                products.off_boundary,
                {jordan.xs.least: step.product_path(alpha), jordan.x.least: factor(alpha)},
                x=pair[0],
                s=pair[1],
            )
            for (fact, factor), pair in zip(factors, (moved, moved[::-1]), strict=True)
        ]
        scaled = paper.lemma(
            f"{label}, scaled pair",
            "Neither factor meets the boundary, so both are interior at the end.",
            given=self.stays_inside,
            states=self.scaled_inside,
            using=[
                continuity(
                    factor(alpha),
                    variable=alpha,
                    up_to=1,
                    at=1,
                    starts=[begins_at_v],
                    using=[product_inside, fact],
                )
                for (_, factor), fact in zip(factors, regular, strict=True)
            ],
        )
        carried_back = [
            cite(
                f"{label}, scaling of {letter}",
                quadratic.reflects_interior,
                {quadratic.x_scaled.least: factor(1), jordan.x.least: least},
                using=[scaling, spectral.shift.at(x=v + direction, a=sqrt(mu), t=0)],
                x=point,
                u=half,
            )
            for letter, factor, least, direction, point, half in (
                ("x", step.x_path, step.least_x, step.dx, step.x, down),
                ("s", step.s_path, step.least_s, step.ds, step.s, up),
            )
        ]
        return scaled, paper.lemma(
            label, summary, given=self.stays_inside, states=step.is_interior, using=[scaled, *carried_back]
        )

    def new_point(self, label: str) -> None:
        """Lemmas 2.5 and 2.8 for the pair that the step reaches, and the size of its gap."""
        step, nt = self.step, scaling_point
        self.reached = {jordan.x.least: step.least_x, jordan.s.least: step.least_s}
        self.mu_new = mu_new = mu * step.share
        self.measure = paper.definition(
            self.name("(2.10), afterwards"),
            "The proximity of the new pair.",
            given=step.is_interior,
            states=Eq(2 * step.delta, norm(step.v - step.v_inverse)),
        )
        self.lemma_2_5 = cite(
            self.name("Lemma 2.5"),
            nt.v_similar,
            self.reached
            | {jordan.mu: mu_new, jordan.t: mu_new, nt.x_dot_s: inner(step.x, step.s)}
            | {nt.v.least: step.least_v, nt.v.values: step.lambda_v, nt.v.vector: step.v}
            | {nt.v_squared.vector: step.v_squared}
            | {nt.w.least: step.least_Pxs, nt.w.values: step.lambda_Pxs, nt.w.vector: step.Pxs},
            "μv² has the eigenvalues of P(x^½)s, here for the new pair.",
            given=mu_new > 0,
            x=step.x,
            s=step.s,
        )
        new_v = {jordan.x.least: step.least_v, jordan.x.values: step.lambda_v, jordan.x.vector: step.v}
        new_v |= {spectral.inverse: step.v_inverse, spectral.square.vector: step.v_squared}
        self.lemma_2_8 = cite(
            self.name("Lemma 2.8"),
            spectral.inverse_bound,
            new_v,
            "An element is near its inverse if its square is near e. Our copy is damaged here.",
        )
        inverse = cite(
            f"{label}, inverse",
            spectral.inverse_spectrum,
            new_v,
            using=[
                termwise(
                    1 / step.lambda_v**2,
                    of=step.lambda_v,
                    element=step.v,
                    signs=[paper.unfolding(step.least_v, keeping=[step.v]), bounds_each(ops.least(step.v))],
                )
            ],
        )
        length, gap = norm(step.v), inner(step.x, step.s)
        apart = step.v - step.v_inverse
        is_short = (
            chain(length**2)
            .equals(r + inner(step.v, apart), inverse.part("inner"))
            .at_most(r + 2 * step.delta * length, self.measure, cauchy_schwarz(step.v, apart))
        )
        by_length: list[Reason] = [
            self.lemma_2_5.part("gap"),
            have(length**2 <= r * rho_of(step.delta) ** 2, [is_short]),
        ]
        self.gap_bound = paper.lemma(
            label,
            "The proximity of the new pair bounds its gap.",
            given=step.is_interior,
            states=gap <= mu_new * r * rho_of(step.delta) ** 2,
            using=[self._have(gap <= mu_new * r * rho_of(step.delta) ** 2, by_length)],
        )

    def scaled_pair(self, label: str, fact: Statement, *using: Reason) -> Statement:
        """A fact about the new pair and its image under the scaling, which is √μ times (v + dx, v + ds)."""
        step, moved = self.step, v + self.step.dx
        is_interior = have(
            ops.least(moved) > 0,
            [
                paper.unfolding(step.least_x, moved, keeping=[w]),
                scaling,
                quadratic.keeps_interior.at(x=step.x, u=down),
                spectral.shift.at(x=moved, a=sqrt(mu), t=0),
            ],
        )
        stretched = quadratic.w_is_homogeneous.at(x=moved, s=v + step.ds, a=sqrt(mu))
        return cite(
            label,
            fact,
            self.similar,
            using=[scaling, is_interior, stretched, *using],
            x=step.x,
            s=step.s,
            u=down,
        )

    def proximity(self, label: str, product: Statement, scaled: Statement, interior: Statement) -> Statement:
        """The chain of Lemmas 2.5 to 2.10, which bounds the new δ through the second-order term."""
        step, share, mu_new = self.step, self.step.share, self.mu_new
        Pxs, Pvv = quadratic.w, quadratic.w_scaled
        self.similar = self.reached | {Pxs.least: step.least_Pxs, Pvv.least: mu * step.least_Pvv}
        self.similar |= {Pxs.values: step.lambda_Pxs, Pvv.values: mu * step.lambda_Pvv}
        self.similar |= {Pxs.vector: step.Pxs, Pvv.vector: mu * step.Pvv, jordan.t: mu_new}
        same_distance = self.scaled_pair(self.name("Lemma 2.6, distance"), quadratic.scaled_distance)
        stretched = spectral.shift.at(x=step.Pvv, a=mu, t=0)
        same_least = self.scaled_pair(
            self.name("Lemma 2.6, least eigenvalue"), quadratic.scaled_least, stretched
        )
        pair = {jordan.x.least: step.x_path(1), jordan.s.least: step.s_path(1), jordan.t: share}
        pair |= {Pxs.least: step.least_Pvv, Pxs.vector: step.Pvv, jordan.xs.vector: step.product}
        lemma_2_7 = cite(
            self.name("Lemma 2.7"),
            majorisation.w_nearer,
            pair,
            "P(x^½)s is no further from a multiple of e than x∘s is, here for the scaled pair.",
            x=v + step.dx,
            s=v + step.ds,
        )
        lemma_2_10 = cite(
            self.name("Lemma 2.10"),
            majorisation.w_least,
            pair | {jordan.xs.least: share + step.least_dxds},
            "The least eigenvalue of P(x^½)s is at least that of x∘s, here for the scaled pair.",
            given=product.states,
            using=[spectral.shift.at(x=step.dxds, a=1, t=share)],
            x=v + step.dx,
            s=v + step.ds,
        )
        off_new, off_scaled = step.v_squared - e, step.Pvv - share * e
        apart = norm(mu_new * step.v_squared - mu_new * e), norm(mu * step.Pvv - mu_new * e)
        off_inverse = norm(step.v - step.v_inverse)
        bound = off_inverse <= norm(step.dxds) / share / sqrt(1 + step.least_dxds / share)
        by_square = have(off_inverse <= norm(off_new) / step.least_v, [self.lemma_2_8])
        numerator = self._have(
            share * norm(off_new) <= norm(step.dxds),
            [
                self._have(Eq(*apart), [interior, self.lemma_2_5.part("distance"), same_distance]),
                homogeneous(mu_new, off_new),
                homogeneous(mu, off_scaled),
                have(norm(off_scaled) <= norm(step.dxds), [scaled, product, lemma_2_7]),
            ],
        )
        denominator = self._have(
            share * step.least_v**2 >= share + step.least_dxds,
            [interior, scaled, self.lemma_2_5.part("least"), same_least, product, lemma_2_10],
        )
        return paper.lemma(
            label,
            "The second-order term bounds the new proximity.",
            given=self.stays_inside,
            states=bound,
            using=[self._have(bound, [by_square, numerator, denominator])],
        )
