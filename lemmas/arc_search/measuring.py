"""The released functions that give the paper's quantities as dictionaries."""

from types import SimpleNamespace

from lemmas.released_measuring import measurements, values_of
from numerics import ArcSearchIteration, ConicPoint, ConicProgram, Number

from .notation import FACTORS, paper, product_name
from .runs import known_pair

Measured = dict[str, object]

_OF_ITERATION = """x_dot s_dot x_ddot s_ddot xi v v_hat dx ds g mu mu_next phi objective sin_theta_bar
    zeta u_check v_check x s Ax Ay x_bar s_bar Ax_bar Ay_bar x_next s_next Ax_next Ay_next least_x_next
    least_s_next distance_next least_x_arc least_s_arc least_xs_arc least_x_line least_s_line least_xs_line
    w_bar w_next x_scaled s_scaled weighted least_v least_v_hat least_x_scaled least_s_scaled least_w
    least_w_hat sin_taken"""
_OF_START = """r gamma unit b cost rho_0 mu_0 x_0 s_0 Ax_0 Ay_0 least_x_0 least_s_0 distance_0 u_0 least_u_0
    largest_u_0 least_x_excess v_0 least_v_0 largest_v_0 least_s_excess"""


def of_point(point: ConicPoint, suffix: str) -> Measured:
    at = measurements(paper, step=SimpleNamespace(start=point, instance=point.instance))
    return {name + suffix: getattr(at, f"{name}_0") for name in ("x", "s", "Ax", "Ay")}


def position(point: ConicPoint, suffix: str) -> Measured:
    at = measurements(paper, step=SimpleNamespace(start=point))
    return {name + suffix: getattr(at, f"{name}_0", None) for name in ("least_x", "least_s", "distance")}


def of_iteration(step: ArcSearchIteration, with_misprints: bool) -> Measured:
    names = [_OF_ITERATION, *(product_name(*pair) for pair in FACTORS)]
    names += ["sin_any", "product_norm", "least_inverse"] * with_misprints
    return values_of(measurements(paper, step=step, with_misprints=with_misprints), " ".join(names))


def mean_eigenvalue(point: ConicPoint) -> Number:
    return point.instance.e @ point.x / point.instance.r


def of_start(step: ArcSearchIteration) -> Measured:
    return values_of(measurements(paper, step=step), _OF_START)


def largest_eigenvalues(pair: ConicPoint) -> Measured:
    return dict(zip(("largest_x_star", "largest_s_star"), pair.spectra.max(axis=-1), strict=True))


def known_optimum(program: object, digits: int | None) -> Measured:
    optimum = known_pair(program, digits) if isinstance(program, ConicProgram) else None
    if optimum is None:
        return {}
    found: Measured = dict(zip(("largest_x_star", "largest_s_star"), optimum.sizes, strict=True))
    if pair := optimum.exact:
        least_x, least_s = (max(spectrum.min(), 0) for spectrum in pair.spectra)
        found |= {"x_star": pair.x, "s_star": pair.s, "least_x_star": least_x, "least_s_star": least_s}
    return found
