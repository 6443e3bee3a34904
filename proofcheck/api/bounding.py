"""The iteration bounds of a kernel function."""

from __future__ import annotations

from collections.abc import Iterable

from proofcheck.papers.eligibility.bounds import Bounds
from proofcheck.papers.eligibility.verdict import eligibility
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT


def kernel_bounds(
    psi: str,
    given: str | Iterable[str] = (),
    integers: str | Iterable[str] = (),
    *,
    timeout: float = DEFAULT_TIMEOUT,
) -> Bounds:
    """The `large_update` and `small_update` bounds of `psi`, for all parameters that meet `given`.

    >>> kernel_bounds("(t - 1/t)^2/2", timeout=60).large_update.r_exponent
    '2/3'
    """
    bounds = eligibility(psi, given, integers, bounds=True, timeout=timeout).bounds
    assert bounds is not None
    return bounds
