"""A proof's lines as plain data, to send to another process or to store in a certificate."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from proofcheck.json_data import JsonObject
from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.json_values import Json
from proofcheck.kernel.logic.nodes import Node
from proofcheck.kernel.logic.rules import RULES
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.logic.signature import Signature
from proofcheck.kernel.logic.syntax import read, written
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.prover.lines.lines import Lines, Pending


class LineNumber(NamedTuple):
    place: int


Script = list[tuple[str, tuple[object, ...]]]


def _mapped(value: object, change: Callable[[object], object]) -> object:
    if isinstance(value, list):
        return [*map(change, value)]
    return {key: change(item) for key, item in value.items()} if isinstance(value, dict) else change(value)


def needed_for(lines: Lines, last: Sequent) -> list[Sequent]:
    """The lines that this one rests on, in order, and itself."""
    needed = {last}
    for line, (_, arguments) in reversed(lines.steps.items()):
        if line in needed:
            items = (item for each in arguments for item in (each if isinstance(each, list) else [each]))
            needed.update(item for item in items if isinstance(item, Sequent))
    return [line for line in lines.steps if line in needed]


def script_of(lines: Lines, last: Sequent) -> Script:
    numbers: dict[object, LineNumber] = {
        line: LineNumber(k) for k, line in enumerate(needed_for(lines, last))
    }
    return [
        (rule, tuple(_mapped(each, lambda item: numbers.get(item, item)) for each in arguments))
        for line, (rule, arguments) in lines.steps.items()
        if line in numbers
    ]


def claims_in(script: Script) -> list[Claim]:
    return [each.claim for _, arguments in script for each in arguments if isinstance(each, Pending)]


def performed(lines: Lines, script: Script, known: Mapping[Node, Sequent]) -> list[Sequent]:
    """The script's lines, written anew. Where it supposes a formula that is `known`, that line stands in."""
    made: list[Sequent] = []

    def actual(item: object) -> object:
        if isinstance(item, LineNumber):
            return made[item.place]
        return Pending() if isinstance(item, Pending) else item

    for rule, arguments in script:
        first = arguments[0]
        at_hand = known.get(first) if rule == "suppose" and isinstance(first, Node) else None
        made.append(at_hand or lines.by(rule, *(_mapped(each, actual) for each in arguments)))
    return made


def stored(signature: Signature, script: Script, proof_number: Callable[[Claim], int]) -> list[JsonObject]:
    """As a certificate holds it."""

    def plain(item: object) -> object:
        if isinstance(item, Pending):
            return proof_number(item.claim)
        if isinstance(item, LineNumber):
            return item.place
        return written(signature, item) if isinstance(item, Node) else item

    return [
        {
            "by": rule,
            **{name: _mapped(each, plain) for name, each in zip(RULES[rule][1], arguments, strict=True)},
        }
        for rule, arguments in script
    ]


def restored(signature: Signature, lines: list[JsonObject]) -> Script:
    """The script that was `stored`, without its scalar proofs. Only performing it checks it."""

    def argument(kind: str, data: Json) -> object:
        match kind, data:
            case "names", dict():
                return {name: argument("node", text) for name, text in data.items()}
            case "lines" | "nodes" | "texts", list():
                return [argument(kind[:-1], item) for item in data]
            case "node", str(text):
                return read(signature, text)
            case "line", int(place):
                return LineNumber(place)
            case "proof", int():
                return Pending()
            case ("text", str()) | ("number", int()):
                return data
        raise Rejected(f"a {kind} is malformed")

    return [
        (line["by"], tuple(argument(kind, line[name]) for name, kind in RULES[line["by"]][1].items()))
        for line in lines
    ]


def declarations(signature: Signature) -> Iterator[JsonObject]:
    for name in signature.names:
        if variable := signature.variables.get(name):
            size = variable.size and written(signature, variable.size)
            fields: JsonObject = {"variable": name, "kind": variable.kind, "size": size}
        else:
            symbol = signature.symbols[name]
            fields = {"symbol": name, "of": [*symbol.arguments], "sort": symbol.sort}
            fields["value"] = symbol.value and written(signature, symbol.value)
            fields |= {"whole": symbol.is_whole, "continuous": symbol.is_continuous, "linear": symbol.linear}
        yield {key: value for key, value in fields.items() if value not in (None, False)}
    for name, derivative in signature.derivatives.items():
        yield {"derivative": name, "value": written(signature, derivative)}
