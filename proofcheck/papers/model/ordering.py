"""The order of things that rest on one another."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Item = TypeVar("Item")


def premises_first(items: Iterable[Item], premises: Callable[[Item], Iterable[Item]]) -> list[Item]:
    """The items and all that they rest on, each once."""
    ordered: dict[int, Item] = {}
    pending = [(item, False) for item in reversed([*items])]  # A chain of lemmas can be too long to recurse.
    while pending:
        item, is_ready = pending.pop()
        if is_ready:
            ordered.setdefault(id(item), item)
        elif id(item) not in ordered:
            pending += [(item, True), *((premise, False) for premise in reversed([*premises(item)]))]
    return [*ordered.values()]
