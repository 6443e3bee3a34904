"""The term that a formula stands for, given the manuscript's notation."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import count

from proofcheck.claims.known_words import FUNCTIONS, HYPERBOLIC
from proofcheck.claims.vector_terms import EXTREMES, ONES
from proofcheck.kernel.scalars.terms import PI, E, Term, call, num
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.letters import root_of, spelt, stem_of
from proofcheck.manuscripts.formulas.names import (
    COORDINATE_LETTERS,
    Name,
    coordinate_letter,
    is_transpose,
    name_in,
)
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.products import Factor, alike, as_sort, inner, product, transposed
from proofcheck.manuscripts.formulas.terms import MATRIX, OPAQUE, SCALAR, SYMBOL, VECTOR, atom, sort_of
from proofcheck.manuscripts.formulas.trees import NOTHING, Syntax, Unread, starts_with_a_number, written

_NORMS = {"": "norm", "2": "norm", "F": "norm", "1": "norm1", "inf": "norminf"}
_ORDERS = ("O", "o", "Theta", "Omega")
_OCCASIONS = count()  # No O(n) is the same number as another.
_ARRAY_VALUED = {"diag": MATRIX, "Diag": MATRIX, "span": MATRIX, "gradient": VECTOR, "bold": VECTOR}
_MOST_EXPONENT = 200


class _NotCoordinatewise(Unread):
    """A sum's body does more than take its vectors coordinate by coordinate."""


@dataclass(frozen=True)
class Meaning:
    """`index` is the letter that runs over the coordinates, if a sum binds one.

    With `for_all`, a free xᵢ is read as every coordinate of x, and otherwise as an opaque number.
    """

    notation: Notation
    for_all: bool = True
    index: str = ""
    is_nested: bool = False

    def symbol(self, name: str) -> Term:
        return atom(SYMBOL, name, self.notation.sort(name))

    def term(self, syntax: Syntax) -> Term:
        term, is_row = self._factor(syntax)
        return atom(OPAQUE, "transpose", MATRIX, term) if is_row else term

    def _whole(self, syntax: Syntax) -> Term:
        """In a norm or an argument, where a vector is meant as a whole."""
        if self.index and self.index in syntax.names:
            raise _NotCoordinatewise("a coordinate stands where a vector should")
        return replace(self, index="", is_nested=True).term(syntax)

    def _opaque(self, syntax: Syntax, sort: str = SCALAR) -> Term:
        """Known by how it is written, and by the symbols that it may depend on."""
        if self.index in syntax.names:
            raise _NotCoordinatewise("an opaque term varies with the coordinate")
        return atom(OPAQUE, f"[{written(syntax)}]", sort, *map(self.symbol, sorted(syntax.names)))

    def _factor(self, syntax: Syntax) -> Factor:
        parts = syntax.parts
        if name := name_in(self.notation, syntax):
            return self._named(name)
        match syntax.kind:
            case "number":
                return Factor(num(Fraction(syntax.text)))
            case "sum":
                return self._sum(parts)
            case "product":
                return self._product(parts)
            case "script":
                return self._scripted(syntax)
            case "group":
                return self._group(syntax)
            case "fraction":
                return Factor(self._quotient(*map(self.term, parts)))
            case "root" if parts[1]:
                return Factor(self._applied("pow", self.term(parts[0]), num(1) / self.term(parts[1])))
            case "root":
                return Factor(self._applied("sqrt", self.term(parts[0])))
            case "function":
                return self._function(syntax)
            case "operator":
                return Factor(self._operator(syntax))
            case "gradient":
                return Factor(self._opaque(syntax, MATRIX if parts[1] else VECTOR))
        return Factor(self._opaque(syntax, MATRIX if syntax.text == "array" else SCALAR))

    def _constant(self, name: Name) -> Term | None:
        notation, text = self.notation, name.text
        if name.member or text in notation.defined or text in notation.fixed:
            return None
        if text in ("1_bold", "1_bb", "e_bold") or (
            text == "e" and notation.has_ones and not _is_power(name)
        ):
            return ONES if notation.is_componentwise else atom(OPAQUE, "e", VECTOR)
        return {"0_bold": terms.ZERO, "e": E, "pi": PI}.get(text)

    def is_coordinate(self, name: str, index: Syntax) -> bool:
        letters = (self.index,) if self.index else COORDINATE_LETTERS[:2]
        is_vector = self.notation.sort(name) == VECTOR and self.notation.is_componentwise
        return index.is_("name", *letters) and is_vector and stem_of(name) not in self.notation.sequences

    def _coordinate(self, vector: Term, index: Syntax) -> Term:
        is_every = index.text == self.index or (self.for_all and not self.index and not self.is_nested)
        if is_every and index.is_("name", self.index or "i"):
            return vector
        return atom(OPAQUE, "coordinate", SCALAR, vector, self.term(index))

    def _named(self, name: Name) -> Factor:
        constant = self._constant(name)
        if constant == E and name.power:
            return Factor(self._applied("exp", self.term(name.power)))
        base = constant or self.symbol(name.text)
        if self.is_coordinate(name.text, name.member) and name.mark == "_":
            base = self._coordinate(base, name.member)
        elif name.member:
            base = terms.member(name.text + name.mark, sort_of(base), self._whole(name.member))
        elif self.index and (sort_of(base) != SCALAR or name.text == self.index):
            raise _NotCoordinatewise("a whole vector stands among coordinates")
        return self._power(base, name.power)

    def _power(self, base: Term, power: Syntax) -> Factor:
        if not power:
            return Factor(base)
        if is_transpose(power) and (sort_of(base) != SCALAR or "T" not in self.notation.numbers):
            return transposed(base)
        if power.kind == "verbatim":
            return Factor(atom(OPAQUE, spelt(power.source) or "raised", sort_of(base), base))
        exponent = self.term(power)
        value = _constant_value(exponent)
        if value is not None and abs(value) > _MOST_EXPONENT:
            raise Unread(f"an exponent is beyond the limit of {_MOST_EXPONENT}")
        if value is not None and value.denominator == 1 and self._is_componentwise(base):
            return Factor(base ** int(value))
        return Factor(self._applied("pow", base, exponent if value is None else num(value)))

    def _is_componentwise(self, *args: Term) -> bool:
        return {*map(sort_of, args)} <= ({SCALAR, VECTOR} if self.notation.is_componentwise else {SCALAR})

    def _applied(self, function: str, *args: Term) -> Term:
        if self._is_componentwise(*args):
            return call(function, *args)
        return atom(OPAQUE, function, sort_of(call(function, *args)), *args)

    def _quotient(self, top: Term, bottom: Term) -> Term:
        bottom = E if bottom == ONES else bottom
        if sort_of(bottom) == MATRIX:  # Only a number can be a divisor, such as yᵀy.
            return as_sort(top, SCALAR) / as_sort(bottom, SCALAR)
        if top.op == bottom.op == "num" and bottom.value:
            return num(top.value / bottom.value)
        return top / bottom if sort_of(bottom) == SCALAR else self._applied("div", top, bottom)

    def _sum(self, parts: Sequence[Syntax]) -> Factor:
        summands = [*map(self._factor, parts[1::2])]
        if len({summand.is_row for summand in summands}) > 1:
            raise Unread("a transposed vector is added to something else")
        total = -summands[0].term if parts[0].text == "-" else summands[0].term
        for sign, summand in zip(parts[2::2], summands[1:], strict=True):
            total = Term("add" if sign.text == "+" else "sub", alike(total, summand.term))
        return Factor(total, summands[0].is_row)

    def _product(self, parts: Sequence[Syntax]) -> Factor:
        factors: list[Factor] = []
        sign, is_after_slash, k = "", False, 0
        while k < len(parts):
            if parts[k].kind == "times":
                sign, is_after_slash, k = parts[k].text, False, k + 1
                continue
            if is_after_slash:
                raise Unread("a product after `/` may be in the denominator or not")
            value = self._application(parts[k], parts[k + 1]) if k + 1 < len(parts) else None
            factor, k = value or self._factor(parts[k]), k + (2 if value else 1)
            if sign in ("/", "•", "⊗") or (sign == "∘" and not self.notation.is_componentwise):
                left = product(self.notation, factors).term
                factors = [Factor(self._binary(sign, left, factor.term))]
            else:
                factors.append(factor)
            sign, is_after_slash = "", sign == "/"
        return product(self.notation, factors)

    def _binary(self, sign: str, left: Term, right: Term) -> Term:
        if sign == "/":
            return self._quotient(left, right)
        if sign == "∘":
            return product(self.notation, [Factor(left), Factor(right)]).term
        return inner(left, right) if sign == "•" else atom(OPAQUE, "kronecker", MATRIX, left, right)

    def _takes(self, name: Name, arguments: Sequence[Syntax]) -> bool:
        """Whether the brackets after a name hold its arguments, and no factor."""
        notation, text = self.notation, name.text
        if len(arguments) > 1 or (text.endswith("_prime") and stem_of(text) in notation.on_numbers):
            return True
        if text not in notation.functions:
            return False
        if name_in(notation, arguments[0]) or arguments[0].kind == "number":
            return True
        if name.power or text not in notation.numbers:
            return text not in notation.numbers
        # Ψ and Ψ(βv) may both occur, but so may μ(α) and μ(1 − θ). In doubt, a value is the safer reading.
        if sort_of(self.term(arguments[0])) != SCALAR:
            return stem_of(text) in notation.on_vectors
        return stem_of(text) in notation.on_numbers and not starts_with_a_number(arguments[0])

    def _application(self, head: Syntax, argument: Syntax) -> Factor | None:
        group, below, power = argument.parts if argument.kind == "script" else (argument, NOTHING, NOTHING)
        if not group.is_("group", "(") or (argument.kind == "script" and argument.text):
            return None
        name = name_in(self.notation, head.parts[0] if head.kind == "gradient" else head)
        if name is None or self._constant(name):
            return None
        if head.kind == "gradient":
            order = spelt(head.parts[1].source)
            arguments = (*map(self._whole, group.parts), *([self._whole(name.member)] if name.member else []))
            value = atom(terms.FUNCTION, f"grad{order}_{name.text}", MATRIX if order else VECTOR, *arguments)
        elif root_of(name.text) in _ORDERS and name.text not in self.notation.numbers:
            value = atom(OPAQUE, f"[{name.text}{written(group)}]", SCALAR, num(next(_OCCASIONS)))
        elif self._is_entry(name, group.parts):
            vector = replace(self, index="")._named(name._replace(power=NOTHING)).term
            value = self._power(self._coordinate(vector, group.parts[0]), name.power).term
        elif self._takes(name, group.parts):
            is_inverse = name.power.source == ("-", "1")
            function = name._replace(text=name.text + "_inverse" * is_inverse, power=NOTHING)
            value = self._power(
                self._value(function, group.parts), NOTHING if is_inverse else name.power
            ).term
        else:
            return None
        return self._power(self._coordinate(value, below) if below else value, power)

    def _is_entry(self, name: Name, arguments: Sequence[Syntax]) -> bool:
        """As in c(e), for the entry of a bold c."""
        is_vector = "_bold" in name.text and self.notation.sort(name.text) == VECTOR
        first = arguments[0]
        return (
            is_vector
            and len(arguments) == 1
            and (first.is_("name", *COORDINATE_LETTERS) or first.kind == "number")
        )

    def _value(self, name: Name, arguments: Sequence[Syntax]) -> Term:
        notation, text = self.notation, name.text
        if self.is_coordinate(name.text, name.member):
            return self._coordinate(self._value(name._replace(member=NOTHING), arguments), name.member)
        sort = notation.sort(text + "()")
        is_on_numbers = stem_of(text) in notation.on_numbers or self._varies(arguments[0])
        if len(arguments) == 1 and is_on_numbers and not name.member and sort == SCALAR:
            argument = self.term(arguments[0])
            if sort_of(argument) == VECTOR and notation.is_componentwise:
                return atom(terms.EACH, text, VECTOR, argument)
        if name.member and not name.member.names:
            text, name = text + "_" + spelt(name.member.source), name._replace(member=NOTHING)
        args = [*map(self._whole, [*arguments, *([name.member] if name.member else [])])]
        return atom(terms.FUNCTION, text, sort, *args)

    def _varies(self, syntax: Syntax) -> bool:
        """Whether it has a coordinate that stands for each."""
        if self.index:
            return self.index in syntax.names
        names = filter(None, (name_in(self.notation, part) for part in syntax))
        return self.for_all and any(self.is_coordinate(name.text, name.member) for name in names)

    def _scripted(self, syntax: Syntax) -> Factor:
        base, below, above = syntax.parts
        if syntax.text:
            return Factor(self._opaque(syntax))
        if base.is_("group", "\\|"):
            return self._power(self._norm(base, below), above)
        if below.is_("name", *COORDINATE_LETTERS) and base.kind == "group":
            return self._power(self._coordinate(self._whole(base), below), above)
        term = self.term(base) if not below or not self.index else self._whole(base)
        if below.source == ("+",) and self._is_componentwise(term):
            term = call("max", term, terms.ZERO)
        elif below:
            term = atom(OPAQUE, f"sub_{spelt(below.source)}", sort_of(term), term, self._opaque(below))
        return self._power(term, above)

    def _norm(self, group: Syntax, below: Syntax) -> Term:
        if len(group.parts) > 1:
            raise Unread("a norm has a comma in it")
        vector, kind = self._whole(group.parts[0]), spelt(below.source)
        is_known = kind in _NORMS and (kind or self.notation.is_euclidean)
        if not self.notation.is_componentwise:
            is_known = kind in ("", "F")
        if is_known and sort_of(vector) == VECTOR:
            return Term(_NORMS[kind], (vector,))
        at = [] if kind in _NORMS else [self._opaque(below)]
        return call("abs", atom(OPAQUE, f"norm_{kind}".rstrip("_"), SCALAR, vector, *at))

    def _group(self, group: Syntax) -> Factor:
        bracket, parts = group.text, group.parts
        if bracket == "\\|":
            return Factor(self._norm(group, NOTHING))
        if bracket == "\\langle" and len(parts) == 2:
            return Factor(inner(*map(self._whole, parts)))
        if len(parts) > 1 or bracket == "\\langle":
            return Factor(atom(OPAQUE, "tuple", MATRIX, *map(self._whole, parts)))
        function = {"|": "abs", "\\lceil": "ceil", "\\lfloor": "floor"}.get(bracket)
        return Factor(self._applied(function, self.term(parts[0]))) if function else self._factor(parts[0])

    def _function(self, syntax: Syntax) -> Factor:
        name, (argument, below, power) = FUNCTIONS.get(syntax.text, syntax.text), syntax.parts
        arguments = argument.parts if argument.is_("group", "(", "[", "\\{") else (argument,)
        if name not in (*FUNCTIONS.values(), *HYPERBOLIC, "ceil", "floor") or power.source == ("-", "1"):
            args = [*map(self._whole, arguments), *([self._opaque(below)] if below else [])]
            inverse = "_inverse" * (power.source == ("-", "1"))
            value = atom(OPAQUE, name + inverse, _ARRAY_VALUED.get(name, SCALAR), *args)
            return self._power(value, NOTHING if inverse else power)
        args = [*map(self.term, arguments)]
        if name in EXTREMES and len(args) == 1:
            is_vector = sort_of(args[0]) == VECTOR and self.notation.is_componentwise
            value = Term(EXTREMES[name], (self._whole(argument),)) if is_vector else self._opaque(syntax)
        elif name in EXTREMES:
            value = reduce(lambda left, right: self._applied(name, left, right), args)
        elif len(args) > 1 or (below and name != "log"):
            raise Unread(f"`{name}` has more than its one argument")
        elif name in HYPERBOLIC and self._is_componentwise(*args):
            value = HYPERBOLIC[name].body.substitute({"x": args[0]})
        else:
            value = self._applied(name, E if args[0] == ONES else args[0])
        return self._power(value / call("log", self.term(below)) if below else value, power)

    def _operator(self, syntax: Syntax) -> Term:
        body = syntax.parts[0]
        op = {"sum": "sum", **EXTREMES}.get(syntax.text)
        letter = coordinate_letter(self.notation, syntax)
        is_apart = self.index == letter or self.index not in syntax.names
        if op and letter and is_apart and self.notation.is_componentwise:
            with suppress(_NotCoordinatewise):
                term = replace(self, index=letter).term(body)
                if sort_of(term) != MATRIX:
                    return Term(op, (term if sort_of(term) == VECTOR else term * ONES,))
        sort = VECTOR if syntax.text.startswith("arg") else SCALAR
        if syntax.text in ("sum", "lim"):
            with suppress(Unread):
                sort = sort_of(replace(self, for_all=False, index="").term(body))
        return self._opaque(syntax, sort)


def _is_power(name: Name) -> bool:
    return bool(name.power) and not is_transpose(name.power)


def _constant_value(term: Term) -> Fraction | None:
    if term.op == "neg" and term.args[0].op == "num":
        return -Fraction(term.args[0].value)
    return Fraction(term.value) if term.op == "num" else None
