"""The released view of an iteration under the paper's names."""

from collections.abc import Callable

from lemmas.released_measuring import measurements

from .runs import *


class Observation:
    """Each quantity is computed when it is first asked for."""

    def __init__(self, step: object) -> None:
        self.step, self._measured = step, measurements(paper, step=step)

    def __getattr__(self, name: str) -> Values:
        value = vars(self)[name] = MEASURES[name](self) if name in MEASURES else getattr(self.step, name)
        return value


def _entry(name: str) -> Callable[[Observation], Values]:
    return lambda o: getattr(o._measured, name, None)


def _blocks(kind: str) -> dict[str, Callable[[Observation], Values]]:
    def pair(o: Observation) -> tuple[Array, Array]:
        return getattr(o, f"u_{kind}"), getattr(o, f"v_{kind}")

    return {
        f"block_inner_{kind}": lambda o: o.algebra.block_inner(*pair(o)),
        f"block_square_{kind}": lambda o: o.algebra.block_inner(sum(pair(o)), sum(pair(o))),
    }


MEASURES = (
    {name: _entry(name) for name in paper.notation.measures} | _blocks("1") | _blocks("2") | _blocks("c")
)
