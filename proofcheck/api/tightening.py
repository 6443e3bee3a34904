"""The best constant for which a whole paper is proved."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from proofcheck.api.catalogue import NewValues, PaperLike, load, settings_of
from proofcheck.claims.reading import canonical_name, read_relations
from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import var
from proofcheck.papers.checking.best import Best, best_value
from proofcheck.papers.checking.best_pair import best_pair
from proofcheck.papers.checking.checker import OBLIGATION_SECONDS, Checker
from proofcheck.papers.symbols.facts import exact
from proofcheck.prover.constants.best_value import range_of
from proofcheck.prover.resource_limits import check_timeout


def tighten_paper(
    paper: PaperLike,
    set: NewValues = None,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    vary: str | None = None,
    given: Iterable[str] = (),
    timeout: float | None = None,
    jobs: int | None = None,
    cache: bool = True,
) -> Best:
    """Bracket the best value of an unknown in `set`, or of a constant, for which the paper stays proved.

    `vary` names a second one, which is moved to wherever the first gives the least iteration bound.
    `timeout` is for each claim, in the search and in the ordinary check that confirms it.
    """
    if timeout is not None:
        check_timeout(timeout)
    checker = Checker(timeout or OBLIGATION_SECONDS, jobs, cache=cache)
    if (minimize is None) == (maximize is None):
        raise InputError("name one unknown, with either minimize or maximize")
    loaded, name, settings = load(paper), canonical_name(minimize or maximize or ""), dict(settings_of(set))
    conditions = [
        each for text in ([given] if isinstance(given, str) else given) for each in read_relations(text)
    ]
    if any(relation.variables != {name} for relation in conditions):
        raise InputError(f"for a paper, --given may only bound the unknown {name}")
    allowed = range_of(name, conditions)
    constants = {each.name: exact(each.value) for each in loaded.notation.with_role("constant")}
    other = vary and canonical_name(vary)
    if other == name:
        raise InputError(f"--vary needs another unknown than {name}")
    if name not in settings and name in constants:
        # The unknown is the constant itself.
        settings[name], name = var("value_"), "value_"
    if not other:
        return best_value(
            loaded,
            settings,
            name,
            minimize=maximize is None,
            allowed=allowed,
            checker=checker,
            timeout=timeout,
        )
    start = Fraction(1)
    if other not in settings and other in constants:
        if not (constants[other].is_Rational and constants[other] > 0):
            raise InputError(
                f'--vary {other}: it is no positive number, so write, say, --set "{other}=d*{other}" --vary d'
            )
        start, settings[other], other = Fraction(str(constants[other])), var("other_"), "other_"
    elif other in loaded.notation.declarations or not any(
        other in value.variables for value in settings.values()
    ):
        raise InputError(
            f"--vary {other}: it is neither a constant of {loaded.name} nor a new unknown in a --set"
        )
    return best_pair(
        loaded,
        settings,
        name,
        other,
        minimize=maximize is None,
        allowed=allowed,
        start=start,
        checker=checker,
        timeout=timeout,
    )
