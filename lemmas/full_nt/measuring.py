"""The released tables of the paper's quantities, and the objects that look them up."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from lemmas.released_measuring import measurements
from numerics import Array, Number
from proofcheck import Measurements

from .notation import paper

Table = dict[str, Callable[["Measures"], Number]]
_NOW_CALLED = {"J": "algebra", "solution": "solution_frame", "w_spectral": "w_frame"}


class Measures:
    """Finds each attribute through a table of functions, once. It is None where it has no value."""

    def __init__(self, table: Table, outer: Measures | None = None, **known: object) -> None:
        self.table, self.outer = table, outer
        self._known: dict[str, object] = {**(outer._known if outer else {}), **known}
        vars(self).update(known)

    def __getattr__(self, name: str) -> Number:
        value = vars(self)[name] = self._find(name)
        return value

    def _find(self, name: str) -> Number:
        return self.table[name](self) if name in self.table else getattr(self.outer, name, None)

    @cached_property
    def _measured(self) -> Measurements:
        return measurements(paper, instance=self.start.instance, **self._known)

    def spectrum(self, element: Array) -> Array:
        return np.sort(self.J.eigenvalues(element))

    def symmetrised(self, first: Array, second: Array) -> Array:
        return self.J.symmetrised(first, second)


def _table(names: str, *, is_of_step: bool = False) -> Table:
    def entry(name: str) -> Callable[[Measures], Number]:
        def value(at: Measures) -> Number:
            suffix = ("_c" if at.step.is_centring else "_f") if is_of_step else ""
            return getattr(at._measured, _NOW_CALLED.get(name, name) + suffix, None)

        return value

    return {name: entry(name) for name in names.split()}


OF_RUN = _table(
    """J numbers M r unit q rho_p rho_d x0 s0 Mx0 r0 r0_norm M_norm solution x_values s_values x_star s_star
    Mx_star x_size s_size least_x_star least_s_star x_bar s_bar Mx_bar least_x_bar least_s_bar x_mixed
    s_mixed"""
)
OF_ITERATE = _table(
    """objective newton pair x s Mx xs nu mu delta m j least_x least_s w w_spectral w_inverse least_w
    least_w_inverse w_from_s Pws v v_inverse v_squared lambda_v least_v p_v weight g R M_dx least_shifted
    x_distance s_distance x_offset a b nu_next m_next j_next x_next s_next least_x_next least_s_next reached
    mu_next delta_next gap_next residual_next lambda_Psx_c"""
)
OF_STEP = _table("lambda_dxds") | _table(
    """Dx Ds MDx dx ds v_dx v_ds dxds least_dxds largest_dxds product x_path s_path product_path least_x
    least_s delta v v_inverse v_squared lambda_v least_v Pxs lambda_Pxs least_Pxs Pvv lambda_Pvv least_Pvv""",
    is_of_step=True,
)


class Observation(Measures):
    """Only the step that is taken is measured: the symbols of the other kind have no value."""

    def __init__(self, run: Measures, step: object) -> None:
        super().__init__(OF_ITERATE, run, step=step)
        self.taken = Measures(OF_STEP, self)

    def _find(self, name: str) -> Number:
        stem, _, kind = name.rpartition("_")
        if stem in OF_STEP and kind == ("c" if self.step.is_centring else "f"):
            return getattr(self.taken, stem)
        return super()._find(name)
