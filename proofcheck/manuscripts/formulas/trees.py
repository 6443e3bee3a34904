"""The shape of a formula, before anything is known of what its names stand for.

The claim reader asks its user to settle every ambiguity. A manuscript cannot be asked, so here `f(x)` and
`x^k` stay undecided until the whole text has been surveyed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property


class Unread(Exception):
    """The message says which part of a formula could not be read."""


@dataclass(frozen=True)
class Syntax:
    """`kind` says what `text` and `parts` are.

    number, name, sign     the digits, the name, or + or -
    sum                    signs and terms in turn
    product                factors, with a `times` between those that have a sign between them
    group                  its opening bracket, and what the commas in it separate
    script                 its primes; the base, the subscript and the superscript
    fraction, root         two parts: top and bottom, or the radicand and the degree
    function               its name; the argument, the subscript and the power
    operator               its name; the body, what stands below and what stands above
    gradient               the function's name, with its scripts; and the order
    verbatim               what it is, if that matters; nothing but its `source` is kept
    """

    kind: str
    text: str = ""
    parts: tuple[Syntax, ...] = ()
    source: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.kind)

    def __iter__(self) -> Iterator[Syntax]:
        """Itself and all that is inside it."""
        yield self
        for part in self.parts:
            yield from part

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(part.text for part in self if part.kind == "name")

    @cached_property
    def height(self) -> int:
        """About that of its term, in which a sum or a product nests once for each operand."""
        operands = {"sum": len(self.parts) // 2, "product": len(self.parts)}.get(self.kind, 1)
        return operands + max((part.height for part in self.parts), default=0)

    def is_(self, kind: str, *texts: str) -> bool:
        return self.kind == kind and (not texts or self.text in texts)


NOTHING = Syntax("")


def written(syntax: Syntax) -> str:
    """A text that differs for any two formulas."""
    parts = [*map(written, syntax.parts)]
    if syntax.kind == "verbatim":
        return "".join(f"{text} " if text[1:].isalpha() else text for text in syntax.source).strip()
    if syntax.kind in ("", "name", "number", "sign", "times"):
        return syntax.text
    if syntax.kind in ("sum", "product"):
        return " ".join(parts).removeprefix("+ ")
    if syntax.kind == "group":
        return f"{syntax.text.strip('(')}({', '.join(parts)})"
    if syntax.kind in ("script", "operator", "function"):
        scripts = "".join(f"{mark}{{{part}}}" for mark, part in zip("_^", parts[1:], strict=True) if part)
        return (
            parts[0] + syntax.text + scripts
            if syntax.kind == "script"
            else f"{syntax.text}{scripts}({parts[0]})"
        )
    return f"{syntax.kind}({', '.join(parts)})"


def starts_with_a_number(syntax: Syntax) -> bool:
    """As 1 − θ does."""
    return syntax.kind == "sum" and syntax.parts[1].kind == "number"
